package guard

// The relaxation of a sum keeps only the edges of the plan's forest, and lets vertices share an image unless
// they are siblings, or a step and its grandparent. Without that exception the cheapest path would go back and forth on one
// edge. Dynamic programming from the leaves up then gives the cheapest image of every subtree, in one pass
// over the target for each step.

import (
	"cmp"
	"context"
	"slices"

	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/iso/internal/match"
)

// maxRelaxedPairs bounds the pairs of a step and an image in the tables of one sum, at 24 bytes each.
const maxRelaxedPairs = 1 << 23

// RelaxationWork returns about what the tables of one sum cost.
func RelaxationWork(r *match.Rules) int64 {
	return int64(r.N) * int64(10*r.Targets+5*len(r.Target.Near.To))
}

// cheapest is the least cost of a step's subtree, given the image of its parent.
type cheapest struct {
	first, second      int // the second is for when the step cannot have the image that gives the first
	image, secondImage int32
}

// chain is roots of the forest whose images must increase, as those of equal components do.
type chain struct {
	steps  []int32
	cost   []int   // for each image, the least cost of a tree of the chain from there
	images []int32 // those of them that are possible, the cheapest first
	prefix []int   // the sums of their first costs
}

// relax fills the tables of a sum.
func (b *Bounds) relax(ctx context.Context, s *sumBound) {
	if s.Weights != nil && s.prices == nil && !slices.ContainsFunc(s.terms, func(t term) bool { return t.times > 1 }) {
		s.lightest, s.prefix = byCost(s.Weights)
	}
	if b.N > maxRelaxedPairs/b.Targets {
		return
	}
	subtree, ofRoot := make([]subtreeCost, b.Targets), make([][]int, b.N)
	for depth := b.N - 1; depth >= 0; depth-- {
		if ctx.Err() != nil {
			return
		}
		b.fillSubtrees(s, depth, subtree)
		if s.terms[depth].parent >= 0 {
			s.terms[depth].cheapest = b.cheapestBelow(s, depth, subtree)
			continue
		}
		ofRoot[depth] = make([]int, b.Targets)
		for v := range subtree {
			ofRoot[depth][v] = subtree[v].cost
		}
	}
	b.chainRoots(s, ofRoot)
}

// subtreeCost is the least cost of a step's subtree, given the step's image and less the edge to its parent.
type subtreeCost struct {
	cost int
	// wanted has a bit for each image, modulo 64, that gives the first cost of a child. If the parent has
	// another, the cost stands.
	wanted uint64
}

// fillSubtrees gives the costs of a step's subtree, from the tables of its children.
func (b *Bounds) fillSubtrees(s *sumBound, depth int, subtree []subtreeCost) {
	t, step := &s.terms[depth], &b.Steps[depth]
	u, others, domains := int(step.Vertex), s.leastOfEdges(t, t.parent), b.options.Domains
	for v := range subtree {
		subtree[v].cost = impossible
	}
	for _, v := range b.Candidates(u) {
		if domains.Bits != nil && !domains.Has(u, int(v)) || domains.Bits == nil && !step.AllSuitable && !b.Suitable(u, int(v)) {
			continue
		}
		own := subtreeCost{cost: plus(others+s.ofVertex(t, v), s.ofChildren(t, v, -1))}
		for _, child := range t.children {
			own.wanted |= 1 << (s.terms[child].cheapest[v].image & 63)
		}
		subtree[v] = own
	}
}

func plus(a, b int) int {
	if a == impossible || b == impossible {
		return impossible
	}
	return a + b
}

// cheapestBelow returns the table of a step that has a parent.
func (b *Bounds) cheapestBelow(s *sumBound, depth int, subtree []subtreeCost) []cheapest {
	t, link := &s.terms[depth], b.Steps[depth].Back[0]
	lists, increasing := b.Target.Out(), slices.Contains(b.Steps[depth].After, t.parent)
	if link.Out == csr.NoEdge {
		lists = b.Target.In()
	}
	edge := slices.IndexFunc(t.edges, func(e edgeTerm) bool { return e.earlier == t.parent })
	table := make([]cheapest, b.Targets)
	for v := range int32(b.Targets) {
		best := cheapest{first: impossible, second: impossible}
		for i := lists.Start[v]; i < lists.Start[v+1]; i++ {
			x := lists.To[i]
			cost := subtree[x].cost
			if cost == impossible || increasing && x < v || !b.Simple && !b.Allows(link.Link, int(v), int(x)) {
				continue
			}
			if subtree[x].wanted>>(v&63)&1 != 0 {
				cost = plus(cost-s.ofChildren(t, x, -1), s.ofChildren(t, x, v))
			}
			if edge >= 0 && b.Target.Directed() {
				cost = plus(cost, s.ofEdge(t.edges[edge], v, x))
			} else if edge >= 0 {
				cost = plus(cost, (t.edges[edge].from+t.edges[edge].to)*s.EdgeWeights.Out[i])
			}
			if cost < best.first {
				best = cheapest{cost, best.first, x, best.image}
			} else if cost < best.second {
				best.second, best.secondImage = cost, x
			}
		}
		table[v] = best
	}
	return table
}

// maxRivalSiblings is the number of its first siblings with which a child is compared.
const maxRivalSiblings = 4

// ofChildren returns the least cost of the subtrees of a step's children, given its image and one that is taken.
// Of the children that want the same image, all but the one with most to lose make do with their second.
func (s *sumBound) ofChildren(t *term, image, taken int32) (cost int) {
	for i, child := range t.children {
		own := &s.terms[child].cheapest[image]
		yields := own.image == taken
		for j, sibling := range t.children[:min(len(t.children), maxRivalSiblings)] {
			if other := &s.terms[sibling].cheapest[image]; j != i && other.image == own.image {
				yields = yields || other.regret() > own.regret() || other.regret() == own.regret() && j < i
			}
		}
		if yields {
			cost = plus(cost, own.second)
		} else {
			cost = plus(cost, own.first)
		}
	}
	return cost
}

// regret is what it costs to lose the first image.
func (c *cheapest) regret() int { return plus(c.second, -c.first) }

// chainRoots puts each root in a chain, given the costs of its tree.
func (b *Bounds) chainRoots(s *sumBound, costs [][]int) {
	s.chains = make([]chain, 0, b.N)
	for depth, cost := range costs {
		if cost == nil {
			continue
		}
		t := &s.terms[depth]
		for _, earlier := range b.Steps[depth].After {
			if c := s.terms[earlier].chain; c != nil && c.steps[len(c.steps)-1] == earlier {
				t.chain = c
			}
		}
		if t.chain == nil {
			s.chains = append(s.chains, chain{cost: cost})
			t.chain = &s.chains[len(s.chains)-1]
		}
		t.chain.steps = append(t.chain.steps, int32(depth))
		for v, own := range cost {
			t.chain.cost[v] = min(t.chain.cost[v], own)
		}
	}
	for i := range s.chains {
		c := &s.chains[i]
		c.images, c.prefix = byCost(c.cost)
	}
}

// byCost returns the images that are possible, the cheapest first, and the sums of their first costs. Those
// of more images than the pattern has vertices may have overflowed, but their differences have not.
func byCost(cost []int) (images []int32, prefix []int) {
	type priced struct {
		cost  int
		image int32
	}
	all := make([]priced, 0, len(cost))
	for v, own := range cost {
		if own != impossible {
			all = append(all, priced{own, int32(v)})
		}
	}
	slices.SortFunc(all, func(a, b priced) int { return cmp.Compare(a.cost, b.cost) })
	images, prefix = make([]int32, len(all)), make([]int, len(all)+1)
	for i, p := range all {
		images[i], prefix[i+1] = p.image, prefix[i]+p.cost
	}
	return images, prefix
}

// pending returns the roots of the chain from a depth on.
func (c *chain) pending(depth int) int {
	matched, _ := slices.BinarySearch(c.steps, int32(depth))
	return len(c.steps) - matched
}

// withLeastRoots adds to a total the least that the roots from a depth on could cost, were no image taken.
func withLeastRoots(chains []chain, depth, total int) int {
	for i := range chains {
		wanted := chains[i].pending(depth)
		if wanted > len(chains[i].images) {
			return impossible
		}
		total += chains[i].prefix[wanted]
	}
	return total
}

// withRoots adds to a total the least that the roots after a depth cost: those of a chain take the cheapest
// images that are free, and greater than that of the root before them. It may stop once past the limit.
func (g *Guard) withRoots(chains []chain, depth, total, limit int) int {
	total = withLeastRoots(chains, depth+1, total)
	for i := 0; i < len(chains) && total != impossible && total <= limit; i++ {
		c, floor := &chains[i], int32(-1)
		wanted := c.pending(depth + 1)
		if wanted < len(c.steps) {
			floor = g.images[c.steps[len(c.steps)-wanted-1]]
		}
		// The total counts the images from at on, so each one that is passed over gives way to one more.
		for at := 0; wanted > 0 && total <= limit; at++ {
			g.meter.Count(2)
			switch v := c.images[at]; {
			case v > floor && g.owner[v] == 0 && v != g.images[depth]:
				wanted--
			case at+wanted == len(c.images):
				return impossible
			default:
				total += c.cost[c.images[at+wanted]] - c.cost[v]
			}
		}
	}
	return total
}

// CheapRoots returns the images of the first step, the most promising first, or nil if it does not know.
func (b *Bounds) CheapRoots() []int32 {
	if b.objective == nil || b.objective.terms[0].chain == nil {
		return nil
	}
	return b.objective.terms[0].chain.images
}

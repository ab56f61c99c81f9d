package hom

// Counting by a cycle cutset of one vertex (Dechter, 1990). If all cycles of a part go through one vertex, the
// apex, then for each image of it the rest is a forest. That is summed from its leaves, which are neighbours of
// the apex, in sparse vectors. So a cycle costs the walks from each image to halfway round, and needs no cache.

import (
	"cmp"
	"slices"

	"github.com/giso-dev/giso/internal/bitset"
	"github.com/giso-dev/giso/internal/natural"
	"github.com/giso-dev/giso/internal/work"
)

// apexSum counts a part that has an apex.
type apexSum struct {
	*part
	s       *Solver
	weights []weights // of the pattern's vertices
	apex    int32
	forest  []int32 // the other vertices, each before its parent
	up      []arc   // of each vertex to its parent, or to -1

	vectors [][]term         // of each vertex, the ways to map what has been summed into it; empty before that
	spare   [][]term         // the memory of vectors that are done with
	sums    []natural.Number // scratch, for each image; zero between uses
	reached []int32          // scratch: the images whose sums are not zero
}

// term is an image of a vertex, and a number of ways that is not zero.
type term struct {
	image int32
	ways  natural.Number
}

// newApexSum returns nil unless the part has an apex. The part must be untied, and have no vertex of degree one.
func (s *Solver) newApexSum(p *part, all []weights) *apexSum {
	// An apex has more neighbours than the part has independent cycles. Unless the part is one cycle, at most two
	// vertices do.
	cycles := len(p.arcs)/2 - len(p.vertices) + 1
	var candidates []int32
	sizes := make([]int, p.order())
	for u := range p.order() {
		if len(p.of(u)) > cycles {
			candidates, sizes[u] = append(candidates, u), bitset.Count(p.domains[u])
		}
	}
	slices.SortStableFunc(candidates, func(u, w int32) int { return cmp.Compare(sizes[u], sizes[w]) })
	for _, apex := range candidates {
		gone := make([]bool, p.order())
		gone[apex] = true
		if forest, up := p.peel(gone, nil); len(forest) == len(p.vertices)-1 {
			return &apexSum{
				part: p, s: s, weights: all, apex: apex, forest: forest, up: up,
				vectors: make([][]term, p.order()), sums: make([]natural.Number, s.targets),
			}
		}
	}
	return nil
}

func (c *apexSum) count() (total natural.Number) {
	s := c.s
	for v := range bitset.Members(c.domains[c.apex]) {
		if !s.meter.Spend(10 * len(c.forest)) {
			break
		}
		if twins := s.twins.standsFor(v); twins > 0 {
			work.CountNode(s.meter.Context(), &s.Stats.Nodes)
			own := s.weight(c.weights[c.vertices[c.apex]], v).Times(natural.Of(twins))
			total = total.Plus(own.Times(c.countForest(int32(v))))
		}
	}
	return total
}

// countForest returns the ways to map the forest when the apex has the given image.
func (c *apexSum) countForest(image int32) natural.Number {
	for _, u := range c.forest {
		c.release(u)
	}
	product := natural.Of(1)
	for _, a := range c.of(c.apex) {
		if !c.send([]term{{image, product}}, a) {
			return natural.Number{}
		}
	}
	for _, u := range c.forest {
		if c.up[u].to < 0 {
			var tree natural.Sum
			for _, t := range c.vectors[u] {
				tree.Add(t.ways)
			}
			product = product.Times(tree.Take())
		} else if !c.send(c.vectors[u], c.up[u]) {
			return natural.Number{}
		}
		c.release(u)
	}
	return product
}

// release gives up a vertex's vector, so that a long cycle holds a few at a time and not one for each vertex.
func (c *apexSum) release(u int32) {
	if vector := c.vectors[u]; vector != nil {
		c.spare, c.vectors[u] = append(c.spare, vector[:0]), nil
	}
}

// send multiplies the vector at the end of an arc by the ways that the vector at its start gives each image. It
// reads the lists of whichever has the shorter ones, and reports whether any image and any time is left.
func (c *apexSum) send(from []term, a arc) bool {
	s, to := c.s, c.vectors[a.to]
	switch {
	case len(to) == 0:
		if last := len(c.spare) - 1; last >= 0 {
			to, c.spare = c.spare[last], c.spare[:last]
		}
		c.spread(from, a.relation)
		for _, x := range c.reached {
			if bitset.Has(c.domains[a.to], int(x)) {
				to = append(to, term{x, c.sums[x].Times(s.weight(c.weights[c.vertices[a.to]], int(x)))})
			}
		}
	case c.degree(from) <= c.degree(to):
		c.spread(from, a.relation)
		for i, t := range to {
			to[i].ways = t.ways.Times(c.sums[t.image])
		}
	default:
		for _, t := range from {
			c.sums[t.image], c.reached = t.ways, append(c.reached, t.image)
		}
		for i, t := range to {
			var sum natural.Sum
			for _, v := range s.rowList(s.Reverse[a.relation], int(t.image)) {
				sum.Add(c.sums[v])
			}
			to[i].ways = t.ways.Times(sum.Take())
		}
	}
	for _, x := range c.reached {
		c.sums[x] = natural.Number{}
	}
	c.reached = c.reached[:0]
	c.vectors[a.to] = slices.DeleteFunc(to, func(t term) bool { return t.ways.IsZero() })
	return len(c.vectors[a.to]) > 0 && s.meter.Check()
}

// spread adds the ways of each term to the sums of the images that a relation gives it.
func (c *apexSum) spread(from []term, relation int32) {
	for _, t := range from {
		for _, x := range c.s.rowList(relation, int(t.image)) {
			if c.sums[x].IsZero() {
				c.reached = append(c.reached, x)
			}
			c.sums[x] = c.sums[x].Plus(t.ways)
		}
	}
}

// degree returns the total length of the target's lists at the images of a vector.
func (c *apexSum) degree(vector []term) (total int) {
	for _, t := range vector {
		total += c.s.Degree(int(t.image))
	}
	return total
}

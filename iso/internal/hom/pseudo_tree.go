package hom

// A pseudo-tree of a part, from an order of its vertices. The context of a vertex is the earlier
// vertices that it or its descendants touch, and its parent is the last of those. The ways to map a
// subtree depend only on the images of that context.

import (
	"math"
	"slices"

	"github.com/giso-dev/giso/internal/bfs"
	"github.com/giso-dev/giso/internal/bitset"
	"github.com/giso-dev/giso/internal/bucket"
)

const (
	// maxContext is the largest context that a pseudo-tree may have.
	maxContext = 48
	// The work that the minimum degree order may take: some for the part and some for each arc.
	eliminationSteps, eliminationStepsPerArc = 1 << 22, 200
)

type pseudoTree struct {
	order    []int32
	context  [][]int32 // of each vertex, as places in order, increasing
	children [][]int32 // of each vertex; those of the extra last one hang from tied vertices or from none
	earlier  [][]arc   // of each vertex, its arcs to vertices before it in the order
	cost     float64   // a guess at the number of states
}

// bestPseudoTree returns the cheapest of a few pseudo-trees that start with the tied vertices, or nil if all are too wide.
func (s *Solver) bestPseudoTree(p *part) (best *pseudoTree) {
	periphery, hub := int32(0), int32(0)
	for u := range p.order() {
		if len(p.of(u)) < len(p.of(periphery)) {
			periphery = u
		}
		if len(p.of(u)) > len(p.of(hub)) {
			hub = u
		}
	}
	for _, order := range [...][]int32{s.maxCardinalityOrder(p, hub), s.maxCardinalityOrder(p, periphery), p.sweepOrder(periphery), s.minDegreeOrder(p)} {
		if next := s.newPseudoTree(p, order); next != nil && (best == nil || next.cost < best.cost) {
			best = next
		}
	}
	return best
}

func (s *Solver) newPseudoTree(p *part, order []int32) *pseudoTree {
	if len(order) < len(p.vertices) || s.meter.Err() != nil {
		return nil
	}
	n, tied := len(order), int32(len(p.tied))
	tree := &pseudoTree{order: order, context: make([][]int32, n), children: make([][]int32, n+1)}
	var place []int32
	place, tree.earlier = p.earlierArcs(order)
	for _, u := range slices.Backward(order[tied:]) {
		context := tree.context[u]
		for _, a := range tree.earlier[u] {
			context = append(context, place[a.to])
		}
		slices.Sort(context)
		context = slices.Compact(context)
		if len(context) > maxContext || !s.meter.Spend(100+20*len(context)) {
			return nil
		}
		parent := int32(n)
		if last := len(context) - 1; last >= 0 && context[last] >= tied {
			parent = order[context[last]]
			tree.context[parent] = append(tree.context[parent], context[:last]...)
		}
		tree.context[u], tree.children[parent] = context, append(tree.children[parent], u)
	}
	tree.cost = s.estimate(p, tree, place)
	return tree
}

// earlierArcs returns the place of each vertex in an order, and its arcs to the vertices before it.
func (p *part) earlierArcs(order []int32) (place []int32, earlier [][]arc) {
	place, earlier = make([]int32, len(order)), make([][]arc, len(order))
	for i, u := range order {
		place[u] = int32(i)
	}
	all := make([]arc, 0, len(p.arcs)/2)
	for u := range p.order() {
		start := len(all)
		for _, a := range p.of(u) {
			if place[a.to] < place[u] {
				all = append(all, a)
			}
		}
		earlier[u] = all[start:]
	}
	return place, earlier
}

// estimate guesses the states that AND/OR search will meet, as if the target were a random graph. A vertex has
// no more than its parent leads to, nor than the ways to map its context with the edges inside it.
func (s *Solver) estimate(p *part, tree *pseudoTree, place []int32) (cost float64) {
	targets := float64(s.targets)
	pairs := float64(len(s.Target.Near.To))
	if s.Target.HasLoops() {
		pairs++
	}
	density := pairs / max(targets*targets, 1)
	reached, sizes := make([]float64, len(tree.order)), make([]float64, len(tree.order))
	for u, domain := range p.domains {
		sizes[u] = float64(bitset.Count(domain))
	}
	// shares guesses how much of a domain goes with so many mapped neighbours. Their images are seldom
	// independent, so each further one rules out less.
	var shares [maxContext + 1]float64
	for neighbours := range shares {
		shares[neighbours] = math.Pow(density, math.Sqrt(float64(neighbours)))
	}
	choices := func(u int32, neighbours int) float64 { return max(sizes[u]*shares[min(neighbours, maxContext)], 0.5) }
	inContext := bitset.NewMarks(len(place))
	for _, u := range tree.order[len(p.tied):] {
		contexts := 1.0
		inContext.Reset(tree.context[u])
		for _, i := range tree.context[u] {
			w, neighbours := tree.order[i], 0
			for _, a := range tree.earlier[w] {
				if inContext.Has(place[a.to]) {
					neighbours++
				}
			}
			contexts *= choices(w, neighbours)
		}
		states := max(min(reached[u], contexts), 1)
		next := states * choices(u, len(tree.earlier[u]))
		for _, child := range tree.children[u] {
			reached[child] = next
		}
		cost += states + next
	}
	return cost
}

// maxCardinalityOrder is maximum cardinality search: next comes the vertex with the most neighbours so far,
// and of equals the one that has waited longest.
func (s *Solver) maxCardinalityOrder(p *part, root int32) []int32 {
	order, connections := make([]int32, 0, p.order()), make([]int, p.order())
	waiting := bucket.Queue{HighestFirst: true} // by connections; a vertex stays under its lower counts too
	waiting.Push(root, 0)
	for u := range p.order() {
		waiting.Push(u, 0)
	}
	add := func(u int32) {
		order, connections[u] = append(order, u), -1
		s.meter.Spend(10 * len(p.of(u)))
		for _, a := range p.of(u) {
			if count := connections[a.to] + 1; count > 0 {
				connections[a.to] = count
				waiting.Push(a.to, count)
			}
		}
	}
	for _, u := range p.tied {
		add(u)
	}
	for waiting.Len() > 0 && s.meter.Err() == nil {
		u, _ := waiting.Pop()
		if connections[u] >= 0 {
			add(u)
		}
	}
	return order
}

// sweepOrder is breadth-first search from the far end of the part, as in the order of Cuthill and McKee. On a
// lattice its front is straight, where that of maximum cardinality search bends round a corner.
func (p *part) sweepOrder(root int32) []int32 {
	search := bfs.New(len(p.vertices))
	sweep := func(roots ...int32) []int32 {
		search.Reset()
		search.Start(roots...)
		for u := range search.Queue() {
			for _, a := range p.of(u) {
				search.Reach(a.to)
			}
		}
		return search.Order()
	}
	if len(p.tied) > 0 {
		return sweep(p.tied...)
	}
	order := sweep(root)
	return sweep(order[len(order)-1])
}

// minDegreeOrder is the reverse of the minimum degree order. It gives up, with nil, when that gets expensive.
func (s *Solver) minDegreeOrder(p *part) []int32 {
	neighbours, taken := make([][]int32, p.order()), make([]bool, p.order())
	var waiting bucket.Queue // by degree; an entry lapses when the degree changes
	enqueue := func(u int32) {
		if degree := len(neighbours[u]); degree <= maxContext && (p.tied == nil || !s.tied[p.vertices[u]]) {
			waiting.Push(u, degree)
		}
	}
	for u := int32(0); u < p.order() && s.meter.Spend(20*len(p.of(u))); u++ {
		for _, a := range p.of(u) {
			neighbours[u] = append(neighbours[u], a.to)
		}
		enqueue(u)
	}
	var order []int32
	limit := s.meter.Spent() + eliminationSteps + eliminationStepsPerArc*int64(len(p.arcs))
	for waiting.Len() > 0 && s.meter.Spent() < limit && s.meter.Err() == nil {
		u, degree := waiting.Pop()
		if !taken[u] && len(neighbours[u]) == degree {
			taken[u], order = true, append(order, u)
			for _, w := range neighbours[u] {
				joined := append(neighbours[w], neighbours[u]...)
				s.meter.Spend(8 * len(joined))
				slices.Sort(joined)
				neighbours[w] = slices.DeleteFunc(slices.Compact(joined), func(x int32) bool { return x == u || x == w })
				enqueue(w)
			}
		}
	}
	if len(order)+len(p.tied) < len(p.vertices) {
		return nil
	}
	slices.Reverse(order)
	return slices.Concat(p.tied, order)
}

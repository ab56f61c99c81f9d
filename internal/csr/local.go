package csr

import "slices"

const (
	minOrderToRenumber = 1 << 18 // about where a graph's arrays outgrow the processor's caches
	maxLayerWidth      = 1 << 15 // a graph that spreads wider than this has no close numbering
	minThinOrder       = 1 << 14 // and where they outgrow the nearest caches, which matters if the graph is thin
	maxThinWidth       = 1 << 7  // the layers of a thin graph, in which each splitter waits for the one before
	maxEdgesPerVertex  = 8       // on a denser graph the copy costs more than it saves
	verticesPerCheck   = 4096    // between two calls of stop
)

// Local returns g renumbered breadth first, so that neighbours lie close in memory, and for each new
// vertex the old one. Refinement follows edges one after another, and on a large shuffled graph it
// would wait for memory at each. A graph that gains nothing is returned as it is, with a nil order.
// So is any graph once stop, which is asked now and then, says so.
func (g *Graph) Local(stop func() bool) (*Graph, []int32) {
	if g.n < minThinOrder || g.matrix.Bits != nil || g.edges < g.n/2 || g.edges/maxEdgesPerVertex > g.n {
		return g, nil
	}
	return g.breadthFirst(stop)
}

func (g *Graph) breadthFirst(stop func() bool) (*Graph, []int32) {
	order, position := make([]int32, 0, g.n), make([]int32, g.n) // positions count from 1 here
	place := func(v int32) int32 {
		if position[v] == 0 {
			order = append(order, v)
			position[v] = int32(len(order))
		}
		return position[v] - 1
	}
	old, in, widest := g.Out(), g.In(), maxLayerWidth
	if g.n < minOrderToRenumber {
		widest = maxThinWidth
	}
	out := Lists{Start: make([]int32, g.n+1), To: make([]int32, 0, len(old.To))}
	for head, root := 0, int32(0); head < g.n; head++ {
		if len(order)-head > widest || head%verticesPerCheck == 0 && stop() {
			return g, nil
		}
		for ; head == len(order); root++ {
			place(root)
		}
		v := int(order[head])
		for _, w := range old.Of(v) {
			out.To = append(out.To, place(w))
		}
		if list := out.To[out.Start[head]:]; !increasing(list) {
			slices.Sort(list)
		}
		out.Start[head+1] = int32(len(out.To))
		if g.directed {
			for _, w := range in.Of(v) {
				place(w)
			}
		}
	}
	if old.Kind != nil {
		return g.Reordered(order), order
	}
	return g.reordered(nil, order).withLists(nil, out), order
}

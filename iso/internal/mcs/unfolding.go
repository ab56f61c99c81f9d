package mcs

// A bound on connected subgraphs that sees where things lie. What a subgraph adds beyond a pair of halves has a
// spanning tree, so it is no larger than what the two graphs share there when their cycles are unrolled into
// trees. That follows from the same figure for the pairs of halves that come next, as in Matula, "Subtree
// Isomorphism in O(n^5/2)". The bound is exact for trees, and nearly so for chains with rings at their sides, such
// as peptides, and says nothing where most edges lie on cycles.

import (
	"math"

	"github.com/giso-dev/giso/internal/bfs"
)

const (
	// maxUnfoldedEdges keeps a table within 64 MB.
	maxUnfoldedEdges = 1 << 11
	// maxUnfoldingWork is the most entries that the making of a table may read: a few tenths of a second.
	maxUnfoldingWork = 1 << 27
	// maxUnrolled keeps the stack within some 20 MB. Two cycles lead back to a pair of halves only after the least
	// common multiple of their lengths, which may be millions of steps. No way through a tree is this long.
	maxUnrolled = 16 * maxUnfoldedEdges
	// readsPerNode is how many of those reads cost as much as a node.
	readsPerNode = 64
	// The bound is tried this many times for each node that it refutes, and beyond that at one node in so many.
	triesPerRefutation, nodesPerTry = 16, 32
	// A try may read the whole graph, so in a large one it waits instead for a node for each edgesPerNode edges.
	edgesPerNode = 4
)

// unfolding holds, for each pair of halves of one kind, the most that a connected subgraph gains by matching
// them and by all that it reaches through them.
type unfolding struct {
	*edgeProblem
	mostEdges bool
	behind    [2][]int32 // for each half, the size of what its far end reaches without its near end
	gains     []int32    // 0 until it is known
	unrolled  int        // the entries that are being worked out, each for the one before
	matrices  []int32    // scratch for assign, as a stack
	assigner  assigner
}

// nodesBeforeUnfolding returns the nodes that cost as much as a table.
func (e *edgeProblem) nodesBeforeUnfolding(eager bool) int64 {
	switch reads := e.unfoldingWork(); {
	case reads > maxUnfoldingWork:
		return math.MaxInt64
	case eager:
		return 0
	default:
		return int64(reads / readsPerNode)
	}
}

// unfoldingWork estimates the reads that a table takes: a search behind each half, and for each pair of halves of
// one kind an assignment among those that come next.
func (e *edgeProblem) unfoldingWork() (reads float64) {
	const assignmentPower = 1.5 // of each side's halves
	weights := make([][2]float64, len(e.kinds))
	for side := range e.graphs {
		g := &e.graphs[side]
		reads += math.Pow(float64(len(g.halves)), 2)
		for _, h := range g.halves {
			weights[h.kind][side] += math.Pow(float64(len(g.at(h.to))), assignmentPower)
		}
	}
	for _, weight := range weights {
		reads += weight[0] * weight[1]
	}
	return reads
}

func newUnfolding(e *edgeProblem, mostEdges bool) *unfolding {
	u := &unfolding{edgeProblem: e, mostEdges: mostEdges, gains: make([]int32, len(e.graphs[0].halves)*len(e.graphs[1].halves))}
	for side := range e.graphs {
		g := &e.graphs[side]
		search := bfs.New(len(g.moving))
		for _, h := range g.halves {
			u.behind[side] = append(u.behind[side], u.sizeBehind(g, h, search))
		}
	}
	return u
}

func (u *unfolding) sizeBehind(g *halfGraph, h half, search *bfs.Search) (size int32) {
	search.Reset()
	search.Start(h.to)
	for v := range search.Queue() {
		for _, next := range g.at(v) {
			if next.to == h.from {
				continue
			}
			search.Reach(next.to)
			if next.to <= v {
				size += next.weight
			}
		}
	}
	if u.mostEdges {
		return size
	}
	return int32(len(search.Order()) - 1)
}

// gain returns the entry of a pair of halves.
func (u *unfolding) gain(halves pair) int32 {
	entry := &u.gains[int(halves[0])*len(u.graphs[1].halves)+int(halves[1])]
	if *entry > 0 {
		return *entry
	}
	x, y, own := &u.graphs[0].halves[halves[0]], &u.graphs[1].halves[halves[1]], int32(1)
	if u.mostEdges {
		own = min(x.weight, y.weight)
	}
	if x.from == x.to {
		return own
	}
	bySize := own + min(u.behind[0][halves[0]], u.behind[1][halves[1]])
	if u.unrolled == maxUnrolled {
		return bySize
	}
	*entry = bySize // it stands for itself when a cycle leads back here
	from := pair{x.from, y.from}
	onward := func(side int, i int32) bool { return u.graphs[side].halves[i].to != from[side] }
	u.unrolled++
	*entry = min(bySize, own+u.around(pair{x.to, y.to}, onward))
	u.unrolled--
	return *entry
}

// around bounds what can be gained through the open halves at a pair of vertices.
func (u *unfolding) around(p pair, open func(side int, half int32) bool) (gain int32) {
	for fans := range u.fansAt(p) {
		gain += u.assign(fans, open)
	}
	return gain
}

// assign returns the gain of the best way to pair off the open halves of two fans.
func (u *unfolding) assign(fans pair, open func(side int, half int32) bool) int32 {
	left, right := u.graphs[0].lists[fans[0]], u.graphs[1].lists[fans[1]]
	start, rows := len(u.matrices), 0
	for i := left.from; i < left.to; i++ {
		if !open(0, i) {
			continue
		}
		rows++
		for j := right.from; j < right.to; j++ {
			if open(1, j) {
				gain := u.gain(pair{i, j}) // it may move the stack
				u.matrices = append(u.matrices, gain)
			}
		}
	}
	matrix := u.matrices[start:]
	u.matrices = u.matrices[:start]
	return u.assigner.best(matrix, rows, len(matrix)/max(rows, 1))
}

// unfolder decides for one search when the bound is worth its cost.
type unfolder struct {
	*unfolding         // nil until it is first due
	tries, refutations int64
}

// due reports whether to try the bound after so many nodes.
func (u *unfolder) due(p *problem, nodes int64) bool {
	if nodes < p.unfoldAfter {
		return false
	}
	interval := int64(max(nodesPerTry, min(p.given[0].Size(), p.given[1].Size())/edgesPerNode))
	if u.tries > triesPerRefutation*u.refutations+nodes/interval && !p.Eager {
		return false
	}
	if u.unfolding == nil {
		u.unfolding = newUnfolding(p.edges, p.MostEdges)
	}
	u.tries++
	return true
}

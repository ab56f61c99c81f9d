// Package mcs finds largest common subgraphs, by branch and bound on the cp kernel.
//
// For an induced subgraph, the unmatched vertices fall into classes, by their labels and their edges to each
// matched vertex. A vertex can be matched only within its class, so each class adds at most its
// smaller side (McCreesh, Prosser and Trimble, "A Partitioning Algorithm for Maximum Common Subgraph
// Problems"). A node costs time linear in the classes, or beyond 64 vertices in the degrees of its pair.
//
// A subgraph with the most edges has a search of its own (edge_brancher.go), on the same schedule (schedule.go).
// Both bound a connected subgraph by what it can still grow to (unfolding.go).
package mcs

import (
	"context"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/internal/work"
)

// Options says which common subgraphs count, and how to search.
type Options struct {
	Connected bool // in a directed graph, through arcs in either direction
	MostEdges bool // the subgraph need not be induced, and its size is the number of its edges
	Threads   int
	// Vertex and Edge, if set, must accept the vertices and the edges of the subgraph, as in [match.Problem].
	Vertex func(u, v int) bool
	Edge   func(u, w, imageU, imageW int) bool
	// These switch off shortcuts, for tests. NoTwins stands for all symmetry, and NoReach for all bounds on
	// connected subgraphs. The others from NoDegrees on bear on MostEdges.
	Lists, NoTwins, NoDegrees, NoDominance, NoMemo, NoReach, NoNames bool
	// Eager starts at once the methods that otherwise wait for the search to get long. It is for tests.
	Eager bool
}

// Result is the largest common subgraph that a search met, and the work it did.
type Result struct {
	Size    int
	Bound   int   // no common subgraph is larger
	Mapping []int // -1 for a vertex that is left out
	work.Stats
}

// problem is what the workers share.
type problem struct {
	Options
	progress    *work.Progress
	given       [2]*graph.Graph // in the caller's order
	sides       [2]*side        // the smaller graph first
	callbacks   *callbacks      // nil without Vertex and Edge
	edges       *edgeProblem    // nil unless MostEdges or the unfolding needs it
	unfoldAfter int64           // the nodes that a search tries before it uses the unfolding
	stepWork    int             // the most work of one try; 0 for masks, whose levels are too short to need a pause
	best        atomic.Int32    // result.Size
	ceiling     atomic.Int32    // no common subgraph is larger

	mu      sync.Mutex // guards what follows
	result  Result
	claimed map[[2]pair]bool // the nodes with two pairs that some worker has taken
}

// pair is a vertex of each side.
type pair [2]int32

// Largest returns a largest common subgraph of two graphs, both directed or both not, or the
// context's error and the largest so far.
func Largest(ctx context.Context, a, b *graph.Graph, options Options) (Result, error) {
	p, err := newProblem(ctx, a, b, options, work.ProgressOf(ctx))
	if err == nil {
		p.progress.Proved(int(p.ceiling.Load()))
		err = work.Parallel(ctx, options.Threads, func(ctx context.Context, index int) error { return p.solve(ctx, index == 0) })
	}
	p.result.Bound = p.result.Size
	if err != nil {
		p.result.Bound = max(p.result.Size, int(p.ceiling.Load()))
	}
	if a.Order() > b.Order() {
		p.result.Mapping = inverse(p.result.Mapping, a.Order())
	}
	return p.result, err
}

// newProblem returns a problem with a first subgraph and a ceiling, even if the context ends.
func newProblem(ctx context.Context, a, b *graph.Graph, options Options, progress *work.Progress) (*problem, error) {
	graphs, first := [2]*graph.Graph{a, b}, 0
	if a.Order() > b.Order() {
		graphs, first = [2]*graph.Graph{b, a}, 1
	}
	p := &problem{Options: options, progress: progress, given: [2]*graph.Graph{a, b}, claimed: map[[2]pair]bool{}}
	hasCallbacks := options.Vertex != nil || options.Edge != nil
	p.NoTwins = p.NoTwins || hasCallbacks
	p.sides = newSides(ctx, graphs, p.Options)
	if hasCallbacks {
		p.callbacks = newCallbacks(a, b, options, p.sides, first)
	}
	p.offer(0, nil)
	err := p.prepare(ctx, graphs)
	if err == nil && p.MostEdges && !p.NoNames {
		p.offerNamesakes(a, b, first)
	}
	return p, err
}

// tryWork is the work of a try, beside looking at the neighbours of its pair.
const tryWork = 16

// prepare readies the problem for its search and sets the ceiling, which holds even if the context ends.
func (p *problem) prepare(ctx context.Context, graphs [2]*graph.Graph) error {
	p.ceiling.Store(int32(graphs[0].Order()))
	if p.MostEdges {
		p.ceiling.Store(int32(min(graphs[0].Size(), graphs[1].Size())))
	}
	if ctx.Err() != nil && p.ceiling.Load() > 0 {
		return ctx.Err() // the sides may be unfinished
	}
	if p.MostEdges || !p.fitsMasks() {
		p.stepWork = tryWork + p.sides[0].maxDegree() + p.sides[1].maxDegree()
	}
	unfolds := p.Connected && !p.NoReach && max(graphs[0].Size(), graphs[1].Size()) <= maxUnfoldedEdges
	if p.MostEdges || unfolds {
		p.edges = newEdgeProblem(ctx, graphs, p.sides)
		if p.edges == nil {
			return ctx.Err()
		}
	}
	p.unfoldAfter = math.MaxInt64
	if unfolds {
		p.unfoldAfter = p.edges.nodesBeforeUnfolding(p.Eager)
	}
	if !p.MostEdges {
		if p.callbacks != nil {
			p.callbacks.splitColours(ctx)
		}
		p.ceiling.Store(inducedCeiling(p.sides))
		return nil
	}
	p.ceiling.Store(newEdgeState(p).bound)
	for side := 0; side < len(graphs) && !p.NoTwins; side++ {
		p.edges.graphs[side].findSymmetries(ctx, graphs[side], p.sides[side])
	}
	return nil
}

func (p *problem) fitsMasks() bool { return len(p.sides[1].original) <= maxMaskOrder && !p.Lists }

func inverse(mapping []int, n int) []int {
	back := unmapped(n)
	for u, v := range mapping {
		if v >= 0 {
			back[v] = u
		}
	}
	return back
}

func unmapped(n int) []int { return slices.Repeat([]int{-1}, n) }

// offer keeps a common subgraph if it is the largest yet.
func (p *problem) offer(size int, pairs []pair) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.result.Mapping != nil && size <= p.result.Size {
		return
	}
	p.result.Size, p.result.Mapping = size, unmapped(len(p.sides[0].original))
	for _, matched := range pairs {
		p.result.Mapping[p.sides[0].original[matched[0]]] = int(p.sides[1].original[matched[1]])
	}
	p.best.Store(int32(size))
	p.progress.Found(size)
}

// wanted returns the least size that beats the best and reaches a goal.
func (p *problem) wanted(goal int32) int32 {
	best := p.best.Load()
	if best >= p.ceiling.Load() {
		return math.MaxInt32
	}
	return max(best+1, goal)
}

// claim reports whether the caller is the first worker to reach a node with two pairs.
func (p *problem) claim(node [2]pair) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	taken := p.claimed[node]
	p.claimed[node] = true
	return !taken
}

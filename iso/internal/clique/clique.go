// Package clique finds largest cliques, by branch and bound on the cp kernel.
//
// Every clique has a last vertex in the reverse of a degeneracy order, and lies among that vertex's
// earlier neighbours, which are no more than the graph's degeneracy (Eppstein, Löffler and Strash,
// "Listing All Maximal Cliques in Sparse Graphs in Near-Optimal Time"). So each vertex gives one
// subproblem on a small bit matrix, a large sparse graph is never squared, and workers share out the
// vertices. A dense graph may be searched in the order of a partition into independent sets instead.
package clique

import (
	"context"

	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/work"
)

// Result is the largest clique that a search met, and the work it did.
type Result struct {
	Vertices []int // in increasing order
	Bound    int   // no clique is larger
	work.Stats
}

// Largest returns a largest clique, or the context's error and the largest so far. In a directed
// graph a clique has arcs both ways. Loops, labels and parallel edges play no part.
func Largest(ctx context.Context, g *csr.Graph, threads int) (Result, error) {
	return solve(ctx, g, question{least: 1, enough: unbounded, techniques: usual, threads: threads, progress: work.ProgressOf(ctx)})
}

// LargestWithin is [Largest] on one thread, which also stops once the budget is used up.
func LargestWithin(ctx context.Context, budget *work.Budget, g *csr.Graph) (Result, error) {
	return solve(ctx, g, question{least: 1, enough: unbounded, techniques: usual, threads: 1, budget: budget})
}

// OfSize returns a clique of the given size, which is at least 1, or no vertices if there is none.
func OfSize(ctx context.Context, g *csr.Graph, size, threads int) (Result, error) {
	return ofSize(ctx, g, size, question{techniques: usual, threads: threads})
}

// OfSizeWithin is [OfSize] on one thread, which also stops once the budget is used up.
func OfSizeWithin(ctx context.Context, budget *work.Budget, g *csr.Graph, size int) (Result, error) {
	return ofSize(ctx, g, size, question{techniques: usual, threads: 1, budget: budget})
}

func ofSize(ctx context.Context, g *csr.Graph, size int, q question) (Result, error) {
	if size > g.Order() {
		return Result{}, ctx.Err()
	}
	q.least, q.enough = size, size
	result, err := solve(ctx, g, q)
	if len(result.Vertices) < size {
		result.Vertices = nil
		return result, err
	}
	result.Vertices = result.Vertices[:size]
	return result, nil
}

func solve(ctx context.Context, g *csr.Graph, q question) (Result, error) {
	meter := work.NewMeter(ctx, q.budget)
	p := newProblem(&meter, mutual(g), q)
	err := meter.Err()
	if err == nil {
		err = p.solve(ctx, &meter)
	}
	return Result{Vertices: p.best, Bound: int(p.limit.Load()), Stats: p.total}, err
}

// solve searches the problem, whole or in parts.
func (p *problem) solve(ctx context.Context, meter *work.Meter) error {
	if p.settled() || p.byDegeneracy.lists != nil {
		return p.search(ctx)
	}
	if p.uses(splitting) {
		if components := p.byDegeneracy.complementComponents(); len(components) > 1 {
			return p.searchApart(ctx, meter, components)
		}
	}
	if p.uses(transitivity) && p.budget == nil && p.byDegeneracy.transitive(ctx) {
		return p.searchApart(ctx, meter, p.byDegeneracy.firstAndNeighbours())
	}
	return p.search(ctx)
}

// mutual returns the lists of the pairs that are joined both ways.
func mutual(g *csr.Graph) *csr.Lists {
	if !g.Directed() {
		return g.Out()
	}
	both := &csr.Lists{Start: make([]int32, g.Order()+1)}
	for v := range g.Order() {
		for _, w := range g.Out().Of(v) {
			if g.Kind(int(w), v) != csr.NoEdge {
				both.To = append(both.To, w)
			}
		}
		both.Start[v+1] = int32(len(both.To))
	}
	return both
}

// Package symmetry finds automorphism groups and canonical labellings, exactly.
//
// A graph is first made smaller, for as long as that works: pendant trees and twins are folded into
// the vertices that stay (fold.go), paths become edges unless the order is to be stored (contract.go),
// and parts that cannot affect each other are taken apart (parts.go). What is left goes to a search
// tree of individualised and refined partitions, first for its group (tree.go) and then, with that to
// prune by, for its canonical leaf (canonical.go). Threads share a search that lasts (share.go). A sparse
// graph with a shallow tree gets its leaf in one pass (onepass.go), and one that fits one word a row has a
// search of its own that allocates nothing (small.go).
package symmetry

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/perm"
	"github.com/giso-dev/giso/internal/work"
)

// Group is the automorphism group of a graph.
type Group struct {
	Generators [][]perm.Move
	Orbits     []int32    // the least vertex of each vertex's orbit
	Stats      work.Stats // a fail is a node that its trace, or at a leaf its edges, ruled out
	factors    []int32    // of the order
}

// Automorphisms returns the automorphisms of g that keep the colours, which may be nil. The result
// depends on nothing but the arguments.
func Automorphisms(ctx context.Context, g *csr.Graph, colour []int32) (*Group, error) {
	return AutomorphismsWithin(ctx, nil, g, colour)
}

// AutomorphismsWithin is like [Automorphisms], but gives up with [work.ErrOverBudget] once the budget
// is used up.
func AutomorphismsWithin(ctx context.Context, budget *work.Budget, g *csr.Graph, colour []int32) (*Group, error) {
	return automorphisms(solver{meter: work.NewMeter(ctx, budget)}, g, colour)
}

// AutomorphismsOn is like [Automorphisms], but shares a hard search among some threads. The generators
// depend on their number.
func AutomorphismsOn(ctx context.Context, threads int, g *csr.Graph, colour []int32) (*Group, error) {
	return automorphisms(solver{meter: work.NewMeter(ctx, nil), sharing: usualSharing(threads)}, g, colour)
}

func automorphisms(s solver, g *csr.Graph, colour []int32) (*Group, error) {
	s.anyOrder = true
	r, err := s.solveLocally(g, colour, wantGroup)
	group := &Group{Stats: s.stats}
	if err != nil {
		return group, err
	}
	group.Generators, group.factors, group.Orbits = r.generators, r.factors, make([]int32, g.Order())
	orbits := perm.NewOrbits(g.Order())
	for _, moves := range r.generators {
		orbits.Add(moves)
	}
	least := make([]int32, g.Order())
	for v := int32(g.Order()) - 1; v >= 0; v-- {
		least[orbits.Root(v)] = v
	}
	for v := range group.Orbits {
		group.Orbits[v] = least[orbits.Root(int32(v))]
	}
	return group, nil
}

// Order returns the number of automorphisms.
func (g *Group) Order() *big.Int { return product(g.factors) }

// product multiplies halves, which keeps a million factors quick.
func product(factors []int32) *big.Int {
	const maxHalf = 8 // so few factors make just a few words
	if half := len(factors) / 2; half > maxHalf {
		left := product(factors[:half])
		return left.Mul(left, product(factors[half:]))
	}
	result, factor := big.NewInt(1), new(big.Int)
	for _, f := range factors {
		result.Mul(result, factor.SetInt64(int64(f)))
	}
	return result
}

// Labeller finds canonical orders, and keeps its memory from one graph to the next. The zero value
// is ready to use.
type Labeller struct {
	solver solver
}

// Order returns the vertices of g in canonical order. The slice is valid until the next call. A hard search
// is shared among the threads.
func (l *Labeller) Order(ctx context.Context, threads int, g *csr.Graph) ([]int32, error) {
	l.solver.sharing = usualSharing(threads)
	l.solver.meter.Resume(ctx, nil)
	l.solver.arena.Recycle()
	r, err := l.solver.solveLocally(g, nil, wantOrder)
	return r.order, err
}

// Stats returns the work behind all the orders so far.
func (l *Labeller) Stats() work.Stats { return l.solver.stats }

// TakeStats is like [Labeller.Stats], and starts counting afresh.
func (l *Labeller) TakeStats() work.Stats {
	stats := l.solver.stats
	l.solver.stats = work.Stats{}
	return stats
}

// Align returns an order of each graph's vertices such that, if any isomorphism keeps the colours,
// then taking each vertex of a to the one at its place in b is one. It is quicker than two canonical
// orders, as it needs no best leaf: the caller compares the graphs to learn the answer. The orders are nil
// if it has seen that there is no isomorphism.
func Align(ctx context.Context, threads int, a *csr.Graph, colourA []int32, b *csr.Graph, colourB []int32, stats *work.Stats) (orderA, orderB []int32, err error) {
	s := solver{meter: work.NewMeter(ctx, nil), sharing: usualSharing(threads), anyOrder: true, aligning: true, stats: *stats}
	defer func() { *stats = s.stats }()
	first, err := s.solve(a, colourA, wantOrder, 0)
	if err != nil {
		return nil, nil, err
	}
	orderA = slices.Clone(first.order)
	s.inSecond = true
	second, err := s.solve(b, colourB, wantOrder, 0)
	if errors.Is(err, errUnlike) {
		return nil, nil, nil
	}
	return orderA, second.order, err
}

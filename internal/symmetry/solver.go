package symmetry

import (
	"slices"

	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/partition"
	"github.com/giso-dev/giso/internal/perm"
	"github.com/giso-dev/giso/internal/work"
)

// solver holds what the pieces of one graph share.
type solver struct {
	meter   work.Meter // counts the work outside partitions, each of which has a fork of it
	stats   work.Stats
	sharing sharing

	// The memory that one piece leaves to the next.
	small      *small
	onePass    *onePass
	partitions []*partition.Partition // by the number of reductions
	arena      csr.Arena

	// anyOrder says that no order is stored, so that one which is canonical by other rules will do.
	anyOrder bool
	// general keeps graphs from the search for small ones, so that brute force can judge the other.
	general bool

	// When aligning, an order need only agree with those of the isomorphic pieces met in this run.
	aligning        bool
	inSecond        bool // the first graph is done, so there will be no more representatives
	representatives []representative
}

// want says which parts of a result are needed.
type want uint8

const (
	wantGroup want = 1 << iota
	wantOrder
)

// result is the group and the canonical order of a coloured graph.
type result struct {
	order      []int32 // may be reused by the next solve
	generators [][]perm.Move
	factors    []int32 // of the group's order
}

// solveLocally solves a whole graph, by way of a copy that is laid out better if it is large.
func (s *solver) solveLocally(g *csr.Graph, colour []int32, w want) (result, error) {
	local, original := g.Local(func() bool { return !s.meter.Check() })
	if original == nil {
		return s.solve(g, colour, w, 0)
	}
	inner, err := s.solve(local, csr.Picked(colour, original), w, 0)
	r := result{order: csr.Picked(original, inner.order)}
	r.addRenamed(inner, original)
	return r, err
}

// solve handles a coloured graph that is the outcome of the given number of reductions.
func (s *solver) solve(g *csr.Graph, colour []int32, w want, reductions int) (result, error) {
	if s.loadSmall(g, colour) {
		return s.small.solve(&s.meter, w, &s.stats)
	}
	p := s.partition(reductions).Reset(s.meter.Fork(), g, colour)
	p.Refine(&partition.Trace{})
	return s.solvePartition(p, w, reductions)
}

// solveEquitable is like solve, for colours that refinement would not split. See
// [partition.Partition.ResetEquitable] for sorted.
func (s *solver) solveEquitable(g *csr.Graph, colour, sorted []int32, w want, reductions int) (result, error) {
	if s.loadSmall(g, colour) {
		return s.small.solve(&s.meter, w, &s.stats)
	}
	return s.solvePartition(s.partition(reductions).ResetEquitable(s.meter.Fork(), g, colour, sorted), w, reductions)
}

// loadSmall reports whether the search for small graphs has taken a graph.
func (s *solver) loadSmall(g *csr.Graph, colour []int32) bool {
	if !g.FitsWord() || s.general {
		return false
	}
	if s.small == nil {
		s.small = new(small)
	}
	return s.small.load(g, colour)
}

// partition returns the last one that was used after as many reductions, for its memory.
func (s *solver) partition(reductions int) *partition.Partition {
	for len(s.partitions) <= reductions {
		s.partitions = append(s.partitions, nil)
	}
	if s.partitions[reductions] == nil {
		s.partitions[reductions] = new(partition.Partition)
	}
	return s.partitions[reductions]
}

// solvePartition handles a partition that is equitable, unless the context has ended.
func (s *solver) solvePartition(p *partition.Partition, w want, reductions int) (result, error) {
	defer p.Meter().Check() // charges the budget for the rest
	if p.Err() != nil {
		return result{}, p.Err()
	}
	if p.Discrete() {
		return result{order: p.Order()}, nil
	}
	if reductions < maxReductions {
		open := p.OpenVertices(s.arena.Ints(len(p.Order())))
		if w == wantOrder && independent(p.Graph().Out(), open, func(v int32) bool { return !p.Alone(v) }) {
			return result{order: p.Order()}, nil
		}
		if f := (fold{Arena: &s.arena, open: open}); f.find(p) {
			return s.solveFolded(p, &f, w, reductions+1)
		}
		if s.anyOrder {
			if c := findContraction(p); c != nil {
				return s.solveContracted(c, w, reductions+1)
			}
		}
		if parts := findParts(p, open, &s.arena); parts != nil {
			return s.solveParts(p, parts, w, reductions+1)
		}
	}
	if p.Err() == nil && s.aligning {
		if order, ok := s.align(p); ok {
			return result{order: order}, p.Err()
		}
	}
	if w == wantOrder && suitsOnePass(p) {
		return s.searchSparse(p)
	}
	return s.solveTree(s.treeWithInvariants(p, w), w)
}

// independent reports whether no edge joins two of the candidates that are open. If those are the vertices of an
// equitable partition that are not alone, each cell holds twins, and all orders within the cells are alike.
func independent(lists *csr.Lists, candidates []int32, open func(v int32) bool) bool {
	return !slices.ContainsFunc(candidates, func(v int32) bool { return open(v) && slices.ContainsFunc(lists.Of(int(v)), open) })
}

// searchSparse finds the canonical order of an equitable partition in one pass, or failing that by its group.
func (s *solver) searchSparse(p *partition.Partition) (result, error) {
	if !p.ApplyInvariants(partition.CanonicalEffort, &partition.Trace{}) || p.Discrete() {
		return result{order: p.Order()}, p.Err()
	}
	if s.onePass == nil {
		s.onePass = new(onePass)
	}
	if order := s.onePass.order(p, onePassEffort, &s.stats); order != nil || p.Err() != nil {
		return result{order: order}, p.Err()
	}
	return s.solveTree(s.settledTree(p, wantOrder), wantOrder)
}

// solveTree takes a settled tree, or nil if the context ended.
func (s *solver) solveTree(t *tree, w want) (result, error) {
	if t == nil {
		s.meter.Check()
		return result{}, s.meter.Err()
	}
	var r result
	if w&wantGroup != 0 {
		r = t.result()
	}
	switch {
	case w&wantOrder == 0:
	case t.uniform && !t.first.narrowed: // all leaves are alike
		r.order = t.first.leaf
	default:
		r.order = t.canonicalOrder(usualPace())
	}
	return r, t.p.Err()
}

// result returns the group of a settled tree.
func (t *tree) result() (r result) {
	for c := t.group(); c != nil; c = c.Below {
		r.factors = append(r.factors, c.Orbit)
		for _, g := range c.Generators {
			r.generators = append(r.generators, g.Moves)
		}
	}
	return r
}

// treeWithInvariants returns the settled tree of a partition under the vertex invariants. They cannot split
// a cell that is one orbit, so they are put off until the search starts to fail, or ends with other orbits.
func (s *solver) treeWithInvariants(p *partition.Partition, w want) *tree {
	t := newTree(p, &s.stats, s.sharing, w)
	if t == nil {
		return nil
	}
	var finer *partition.Partition
	invariantsSplit := func() bool {
		finer = p.Clone()
		finer.Undo(t.root)
		return !finer.ApplyInvariants(partition.CanonicalEffort, &partition.Trace{}) || finer.Mark() > t.root
	}
	t.shouldRestart = invariantsSplit
	if t.settle() && (finer != nil || w&wantOrder == 0 || t.cellsAreOrbits() || !invariantsSplit()) {
		return t
	}
	if p.Err() != nil || finer.Err() != nil {
		return nil
	}
	return s.settledTree(finer, w)
}

// settledTree returns the tree of a partition with its group, or nil if the context ended.
func (s *solver) settledTree(p *partition.Partition, w want) *tree {
	if t := newTree(p, &s.stats, s.sharing, w); t != nil && t.settle() {
		return t
	}
	return nil
}

// cellsAreOrbits reports whether the root of a settled tree is its orbit partition.
func (t *tree) cellsAreOrbits() bool {
	for c := int32(0); int(c) < len(t.p.Order()); c += t.p.Size(c) {
		if t.orbits.Size(t.p.Order()[c]) != t.p.Size(c) {
			return false
		}
	}
	return true
}

package symmetry

// Linear algebra (package linear) as one more method that takes turns with the search of a subtree. At each
// turn it catches up with the search's path, and ends the search beneath the first node whose equations
// have no solution. The equations are eliminated at the shallowest level whose cells suit them, once
// search has failed for as long beneath one node of that level.

import (
	"context"
	"errors"
	"math"

	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/linear"
	"github.com/giso-dev/giso/internal/partition"
	"github.com/giso-dev/giso/internal/work"
)

const (
	// A level is looked at after each planDelay refinements of failed work, so an easy graph plans nothing.
	planDelay = 16
	// Once it has begun, an elimination may take eliminationFactor times the failed work, since its plan
	// leaves out the fill. If it pauses, it goes on when the failed work has grown by its resumeDivisor-th part.
	eliminationFactor, resumeDivisor = 4, 4
	// Filtering may take the failed work since the elimination, and filterFactor times what that took.
	filterFactor = 2
)

// linearMethod filters the searches of one tree by the equations.
type linearMethod struct {
	tree  *tree
	eager bool
	level int          // the shallowest whose cells may suit the equations
	plan  *linear.Plan // of that level, once it is known to

	p       *partition.Partition // in which the search runs
	way     []int32              // the vertices from the root to the last node that was seen
	entered int64                // the tree's failed work when the search reached the plan's level
	due     int64                // the failed work since then at which to eliminate
	solver  *linear.Solver       // while it is paused
	filter  *linear.Filter       // of that node and those below it on the way, or nil
	credit  int64                // what the filter may spend beyond the tree's failed work
}

// init has the search pause at every node if the equations are to filter every node.
func (m *linearMethod) init(t *tree) {
	m.tree, m.eager = t, linear.Eager(t.p.Meter().Context())
	if m.eager {
		t.turns.schedule.Length = 1
	}
}

func (s *turns) filter(work.Turn) (bool, error) {
	if s.outcome == paused && len(s.search.lead.frames) > 0 && s.search.lead.p.Err() == nil {
		s.linear.run(s.search.lead)
	}
	return false, nil
}

// run takes the method's turn, while a search is paused.
func (m *linearMethod) run(w *subtreeSearch) {
	t, depth := m.tree, w.frames[len(w.frames)-1].level
	if !m.findPlan(w.p, depth) {
		return
	}
	m.follow(w, depth)
	if m.filter == nil && depth >= m.level && t.failedWork-m.entered >= m.due {
		m.eliminate()
	}
	f := m.filter
	if f == nil || !m.eager && m.credit+t.failedWork < 0 {
		return
	}
	var marks []int
	for _, l := range t.first.levels[min(m.level+f.Depth(), depth+1) : depth+1] {
		marks = append(marks, l.mark)
	}
	before := w.p.Work()
	f.Narrow(t.first.position, w.p, marks...)
	m.credit -= w.p.Work() - before
	if f.Failed() {
		f.NoteFailure(t.stats)
		w.refute(m.level + max(f.Depth()-1, 0))
	}
}

// findPlan looks for the level of the equations, down to the given one, and reports whether it is known.
func (m *linearMethod) findPlan(p *partition.Partition, depth int) bool {
	t := m.tree
	for m.plan == nil && m.level <= depth && (m.eager || t.failedWork > int64(m.level+1)*planDelay*t.first.size()) {
		if plan := linear.NewPlan(p, t.first.levels[m.level].mark); plan != nil {
			m.plan = plan
			m.due = m.wait()
		} else {
			m.level++
		}
	}
	return m.plan != nil
}

// wait returns the failed work beneath one node after which to eliminate.
func (m *linearMethod) wait() int64 {
	if m.eager {
		return 0
	}
	return m.plan.Cost()
}

// follow notes the search's path, and takes the filter back to the last node that is still on it.
func (m *linearMethod) follow(w *subtreeSearch, depth int) {
	top, shared := w.frames[0].level, 0
	vertexAt := func(level int) int32 {
		if level < top {
			return w.first.levels[level].base
		}
		return w.frames[level-top].vertex
	}
	for shared < min(len(m.way), depth) && m.way[shared] == vertexAt(shared) {
		shared++
	}
	m.way = m.way[:shared]
	for level := shared; level < depth; level++ {
		m.way = append(m.way, vertexAt(level))
	}
	switch {
	case m.p == nil && top >= m.level: // all failure so far was beneath this node of the plan's level
	case m.p != w.p || shared < m.level:
		m.solver, m.filter, m.entered, m.due = nil, nil, m.tree.failedWork, m.wait()
	case m.filter != nil:
		m.filter.Undo(shared - m.level + 1)
	}
	m.p = w.p
}

// eliminate tries to make the filter, unless the caller of [AlignUnless] does something better.
func (m *linearMethod) eliminate() {
	t, meter := m.tree, m.p.Meter()
	failed := t.failedWork - m.entered
	steps, err := eliminationFactor*failed, linear.ErrUnsuited
	if m.eager {
		steps = math.MaxInt64
	}
	if offer, ok := meter.Context().Value(offerKey{}).(func(int64) error); ok {
		err = offer(steps)
	}
	if errors.Is(err, linear.ErrUnsuited) {
		if m.solver == nil {
			a, b := linear.Side{Graph: t.first.graph, Order: t.first.leaf}, linear.Side{Graph: m.p.Graph(), Order: m.p.Order()}
			m.solver = linear.NewSolver(m.plan, a, b, meter)
		}
		m.filter, err = m.solver.Run(steps)
		m.credit = filterFactor*m.solver.Spent() - t.failedWork
	}
	if errors.Is(err, work.ErrOverBudget) {
		m.due = failed + failed/resumeDivisor
	} else {
		m.solver, m.due = nil, math.MaxInt64
	}
	meter.Check()
}

type offerKey struct{}

// AlignUnless is like [Align], but when the time has come for linear algebra it first calls takeOver, with the
// steps that it may take. If that returns nil, the alignment ends with [context.Canceled]. If it returns
// [work.ErrOverBudget] it is called again later, and after [linear.ErrUnsuited] the search helps itself.
func AlignUnless(ctx context.Context, threads int, takeOver func(steps int64) error, a *csr.Graph, colourA []int32, b *csr.Graph, colourB []int32, stats *work.Stats) (orderA, orderB []int32, err error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	offer := func(steps int64) error {
		err := takeOver(steps)
		if err == nil {
			cancel()
		}
		return err
	}
	return Align(context.WithValue(ctx, offerKey{}, offer), threads, a, colourA, b, colourB, stats)
}

package hom

import (
	"math"

	"github.com/giso-dev/giso/cp"
	"github.com/giso-dev/giso/cp/presolve"
	"github.com/giso-dev/giso/internal/work"
)

const (
	// firstTurn is the work that a method gets in the first round, with firstTurnPerArc more for each
	// arc when deciding. It doubles with each round.
	firstTurn, firstTurnPerArc = 20_000, 4
	// mergeAllowance is the work that merging may take before search has spent any.
	mergeAllowance = 1_000_000
	// largePart is the number of arcs beyond which a model costs so much to build, and to keep a trail
	// for, that quick attempts without them come first.
	largePart = 100_000
	// earlyTabuPerArc is the work of such an attempt by tabu search.
	earlyTabuPerArc = 200
	// unlimited is more work than any run does, with room to add to it.
	unlimited = 1 << 62
)

// decision is the methods that take turns on one part.
type decision struct {
	*Brancher
	schedule work.Schedule
	started  int64 // the solver's work at the outset
	search   *cp.Search
	andOr    *andOrSearch
	tabu     *tabu
	merged   *presolve.Merged
	onMerged *cp.Search // nil unless merging took much away

	clique []int32 // the largest that was met, if the search gains by branching on it first
	found  []int32 // the images of a solution
}

// decide returns the images of an untied part's vertices, or nil if there are none or time has run out.
func (s *Solver) decide(p *part) []int32 {
	large := len(p.arcs) > largePart || s.hurried
	var early *tabu
	if large && s.twins.classes == 1 && s.targets > 2 && s.uses(byTabu) {
		// An easy colouring of a large part is found in less time than its model takes to build.
		early = s.newTabu(p)
		solved := early != nil && early.run(s.meter.Context(), earlyTabuPerArc*int64(len(p.arcs)))
		if solved {
			s.Stats.Note(TabuMoves, early.moves+int64(p.order()))
			return early.images
		}
		if !s.meter.Check() {
			return nil
		}
	}
	e := s.post(cp.NewModel(), p)
	if e == nil {
		return nil
	}
	if images, settled := e.prepare(); settled {
		return images
	}
	if large && !s.sparse && s.uses(byTreeSearch) {
		if e.descend() {
			return e.images()
		}
		e = s.post(cp.NewModel(), p)
		if e == nil {
			return nil
		}
	}
	defer s.record(e.m)
	d := e.newDecision()
	d.tabu = early
	return d.run()
}

// descend gives each vertex its first image with no way back, and reports whether that solved the part.
// If not, the model is spoilt. On a large easy part the way back would be most of the memory.
func (e *edges) descend() bool {
	s, b := e.s, e.brancher(false)
	for consistent := true; consistent; {
		choice, open := b.Choose(e.m)
		if !open {
			return true
		}
		b.Try(e.m, &choice)
		s.Stats.Nodes++
		var err error
		consistent, err = e.m.Propagate(s.meter.Context())
		s.meter.Stop(err)
	}
	if s.meter.Err() == nil {
		s.Stats.Fails++
	}
	return false
}

// run holds rounds until a method settles the part or time runs out. With a second thread, tabu search
// goes on beside them.
func (d *decision) run() []int32 {
	s := d.s
	outer := s.meter.Context()
	background, ctx := work.NewWorkers(outer)
	defer background.Stop()
	s.meter.Resume(ctx, nil)
	settled := false
	for !settled && s.meter.Err() == nil {
		settled = d.round()
		if t := d.tabu; !settled && t != nil && s.Threads > 1 && !t.concurrent {
			t.concurrent = true
			background.Go(func() { t.run(ctx, math.MaxInt64) })
		}
		if !settled && s.betweenRounds != nil {
			s.betweenRounds()
		}
	}
	background.Stop()
	stopped := s.meter.Err()
	s.meter.Resume(outer, nil)
	if !settled {
		s.meter.Stop(stopped)
	}
	return d.conclude()
}

func (e *edges) newDecision() *decision {
	d := &decision{Brancher: e.brancher(true), started: e.s.meter.Spent()}
	d.search = cp.NewSearch(e.m, d.Brancher)
	// The methods take turns in this order, and the first to finish decides.
	methods := []work.Method{
		{Run: d.setUpMethods},
		{Run: d.mergedSearch},
		{Run: d.sparseAndOrSearch, Share: 8},
		{Run: d.treeSearch},
		{Run: d.andOrSearch, Share: 0.5, HalveEvery: 8},
		{Run: d.tabuSearch, HalveEvery: 12},
	}
	d.schedule = work.Schedule{Methods: methods, Length: firstTurn + firstTurnPerArc*int64(len(d.arcs))}
	if e.s.hurried {
		d.schedule.Length = 1
	}
	return d
}

// spent returns the work that the decision has taken so far, to which its side tasks are held.
func (d *decision) spent() int64 { return d.s.meter.Spent() - d.started }

// conclude records the work of the other methods beside the tree search, and returns the solution if there is one.
func (d *decision) conclude() []int32 {
	if d.merged != nil {
		d.s.record(d.merged.Model())
	}
	if d.tabu != nil {
		if d.tabu.moves > 0 {
			d.s.Stats.Note(TabuMoves, d.tabu.moves)
		}
		if d.found == nil && d.tabu.solved() {
			d.found = d.tabu.images
			d.s.forgetStop()
		}
	}
	return d.found
}

// round gives each method a turn, and reports whether one settled the part.
func (d *decision) round() bool {
	settled, err := d.schedule.Round()
	d.s.meter.Stop(err)
	return settled
}

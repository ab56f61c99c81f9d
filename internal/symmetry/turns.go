package symmetry

// A search of a subtree takes turns with the recorder, the prober and linear algebra. Those are paid from the work
// that has gone into failure, and not by the round: a search that succeeds needs neither, and search and
// record together never cost more than twice the better division of the tree between them.

import (
	"math"

	"github.com/giso-dev/giso/internal/perm"
	"github.com/giso-dev/giso/internal/work"
)

const (
	// searchTurn is long enough that changing turns costs nothing beside it.
	searchTurn = 1 << 15
	// The failed work, in whole refinements, after which a tree asks whether to restart. A graph that has
	// shown automorphisms is likely to have large orbits, and so to gain nothing from a restart.
	restartIfRigid, restartIfSymmetric = 4, 128
)

// turns is the schedule of one tree, and the state of the search that it is running.
type turns struct {
	tree     *tree
	schedule work.Schedule

	search  *crew
	outcome outcome
	probed  []perm.Move // the automorphism behind the outcome probeFound
	linear  linearMethod
}

func (s *turns) init(t *tree) {
	s.tree, s.schedule = t, work.Schedule{
		Methods: []work.Method{{Run: s.record}, {Run: s.advance}, {Run: s.probe}, {Run: s.restart}, {Run: s.filter}},
		Length:  searchTurn,
		Grow:    func(last, _ int64) int64 { return last },
	}
	s.linear.init(t)
}

// run takes a search to its answer. It returns paused if the context ends, the tree is to be abandoned,
// or the tree's failed work passes the limit.
func (s *turns) run(search *crew, limit int64) outcome {
	s.search = search
	for {
		interrupted, _ := s.schedule.Round() // no method returns an error
		if interrupted || s.outcome != paused || search.lead.p.Err() != nil || s.tree.failedWork > limit {
			return s.outcome
		}
	}
}

func (s *turns) record(work.Turn) (bool, error) {
	s.tree.recorder.run(s.tree.failedWork)
	return false, nil
}

// advance does not end the round even with an answer, since the work that it took may call for a restart.
func (s *turns) advance(turn work.Turn) (bool, error) {
	t, fails := s.tree, s.tree.stats.Fails
	var spent int64
	if t.lasting() && s.linear.filter == nil { // the equations follow one search, and gain more than threads
		s.outcome, spent = s.search.runRound(t.sharing, math.MaxInt64)
	} else {
		s.outcome, spent = s.search.runAlone(turn.Steps)
	}
	if t.stats.Fails > fails && s.outcome != found {
		t.failedWork += spent
	}
	return false, nil
}

func (s *turns) probe(work.Turn) (bool, error) {
	if s.outcome != paused || s.tree.prober == nil {
		return false, nil
	}
	s.probed = s.tree.prober.run()
	if s.probed != nil {
		s.outcome = probeFound
	}
	return s.probed != nil, nil
}

func (s *turns) restart(work.Turn) (bool, error) {
	t, refinements := s.tree, int64(restartIfRigid)
	if t.generators > 0 {
		refinements = restartIfSymmetric
	}
	abandon := false
	switch ask := t.shouldRestart; {
	case ask == nil:
		abandon = t.deepen()
	case t.failedWork > refinements*t.first.size():
		t.shouldRestart, abandon = nil, ask()
	}
	if abandon {
		s.outcome = paused
	}
	return abandon, nil
}

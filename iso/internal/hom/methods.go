package hom

import (
	"github.com/giso-dev/giso/cp"
	"github.com/giso-dev/giso/internal/work"
)

// The methods that take turns to decide a part. Each reports whether it settled the part, and leaves a
// solution in the decision.

// The rounds, from 0, at which the tree search changes its ways. A restart uses what the failures have
// shown and loses the rest, so restarts thin out.
const (
	cliqueRound = 1 // cliques are sought, and the other methods set up, once the part is not trivial
	orbitRound  = 2 // the target's automorphisms are sought
	// Every round up to lastEagerRestart restarts, and then one in restartPeriod.
	lastEagerRestart, restartPeriod = 4, 3
	// The hard core may lie away from the largest clique. So a restart does not branch on that first
	// in round cliqueFreeRound of every cliqueFreePeriod.
	cliqueFreeRound, cliqueFreePeriod = 3, 10
)

const (
	nodesPerRun, stepsPerRun = 4, 100 // the tree search looks at its meter after so many nodes, and counts so much for them
	// minFailsPerTurn lets a descent that meets few failures go on past its turn, however large the part.
	minFailsPerTurn = 4
)

// The search for automorphisms may take orbitAllowance, and orbitShare times the work of the decision so far.
const orbitAllowance, orbitShare = 4_000_000, 4

// setUpMethods readies AND/OR search and tabu search, once the part has outlasted a round. On a sparse
// target, where AND/OR search is the likely winner, it does so at once.
func (d *decision) setUpMethods(turn work.Turn) (settled bool, err error) {
	s := d.s
	if due := turn.Round == cliqueRound || turn.Round == 0 && (s.sparse || s.only != anyMethod); !due {
		return false, nil
	}
	if d.andOr == nil && s.uses(byAndOr) {
		d.andOr = s.newAndOrSearch(d.part, nil)
		if d.andOr != nil {
			d.andOr.decides = true
			d.andOr.start()
		}
	}
	if d.tabu == nil && s.uses(byTabu) && len(d.tied) == 0 {
		d.tabu = s.newTabu(d.part)
	}
	return false, s.meter.Err()
}

// treeSearch is backtracking with arc consistency, on the cp kernel.
func (d *decision) treeSearch(turn work.Turn) (settled bool, err error) {
	s := d.s
	if s.only == byAndOr && d.andOr != nil || s.only == byTabu && turn.Round < orbitRound {
		return false, nil
	}
	d.restart(turn.Round)
	stop, minFails := s.meter.Spent()+turn.Steps, d.m.Stats().Fails+minFailsPerTurn
	for s.meter.Err() == nil && (s.meter.Spent() < stop || d.m.Stats().Fails < minFails && !s.sparse && !s.hurried) {
		outcome, err := d.search.Run(s.meter.Context(), nodesPerRun)
		if outcome == cp.Solved {
			d.found = d.images()
		}
		if outcome != cp.Paused || err != nil {
			return outcome != cp.Paused, err
		}
		s.meter.Count(stepsPerRun)
	}
	return false, s.meter.Err()
}

// restart starts the tree search again if the round calls for that, with whatever new aids it brings.
func (d *decision) restart(round int) {
	if round > lastEagerRestart && round%restartPeriod != lastEagerRestart%restartPeriod {
		return
	}
	d.search.Restart()
	if round == cliqueRound {
		d.clique = d.useCliques()
	}
	if round == orbitRound && len(d.tied) == 0 {
		d.orbits = d.s.targetOrbits(work.NewBudget(orbitAllowance + orbitShare*d.spent()))
	}
	d.first = d.clique
	if round%cliqueFreePeriod == cliqueFreeRound {
		d.first = nil
	}
}

// sparseAndOrSearch is a further turn of AND/OR search on a sparse target, where a node of the tree
// search costs a pass over a domain and one of this does not.
func (d *decision) sparseAndOrSearch(turn work.Turn) (settled bool, err error) {
	if !d.s.sparse {
		return false, nil
	}
	return d.andOrSearch(turn)
}

func (d *decision) andOrSearch(turn work.Turn) (settled bool, err error) {
	settled = d.andOr != nil && d.andOr.resume(turn.Steps)
	if settled && !d.andOr.result.IsZero() {
		d.found = d.andOr.images[:d.order()]
	}
	return settled, d.s.meter.Err()
}

func (d *decision) tabuSearch(turn work.Turn) (settled bool, err error) {
	return d.tabu != nil && !d.tabu.concurrent && d.tabu.run(d.s.meter.Context(), turn.Steps), nil
}

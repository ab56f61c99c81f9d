package subgraph

// Forward checking in the race.

import (
	"github.com/giso-dev/giso/cp"
	"github.com/giso-dev/giso/internal/work"
	"github.com/giso-dev/giso/iso/internal/subgraph/forward"
)

// forwardStride is the work between two looks at the context.
const forwardStride = 1 << 20

// startForward starts the forward checking, if it takes part.
func (w *worker) startForward() {
	if w.task == listing || w.conditions != nil || !w.uses(ForwardChecking) || !w.solver.Eager && !forward.Suits(w.Rules) {
		return
	}
	w.forward = forward.New(w.Rules, w.domains, forward.Options{Plan: w.plan, NextRoot: &w.checking.nextRoot, Counting: w.task == counting, Seed: w.seed()})
	w.forwardRuns = w.forward != nil
}

// probe gives the random descents of the forward checking a turn.
func (w *worker) probe(turn work.Turn) error {
	if w.task != finding || !w.forwardLeads() || !w.uses(Restarts) {
		return nil
	}
	if images := w.forward.Probe(turn.Steps + 1); images != nil {
		return w.found(images)
	}
	return nil
}

// checkForward gives the forward checking a turn.
func (w *worker) checkForward(turn work.Turn) error {
	for left := turn.Steps + 1; w.forwardRuns && left > 0 && w.ctx.Err() == nil; left -= forwardStride {
		switch w.forward.Run(min(left, forwardStride)) {
		case cp.Solved:
			return w.found(w.forward.Images())
		case cp.Exhausted:
			w.forwardRuns = false
			return w.exhausted(&w.checking, w.forward.Total().Times(w.factor))
		}
	}
	return w.ctx.Err()
}

package subgraph

// The extension's head start, which settles the easy questions before anything is set up for the hard.

import (
	"github.com/giso-dev/giso/internal/work"
	"github.com/giso-dev/giso/iso/internal/subgraph/guard"
	"github.com/giso-dev/giso/iso/internal/subgraph/plan"
)

const (
	// The first part of the head start is minHeadStart, and headStartPerEntry for each vertex and list entry.
	minHeadStart, headStartPerEntry = 300_000, 30
	// A head start of more than replanAbove is long enough to be worth a search for a better prefix.
	replanAbove = 4 * plan.PrefixWork
	// An extension that is on course to finish within headStartOverrun head starts may do so.
	headStartOverrun = 8
	// Sums are relaxed after the first part, and the second is longer by relaxedHeadStart times what that costs.
	relaxedHeadStart = 4
	// The adaptive search costs about spacePerEntry to set up for each vertex and list entry. It is so often the
	// quickest where it applies that its head start is adaptiveOverrun times the usual one.
	spacePerEntry, adaptiveOverrun = 4, 8
	// headStartLooks is how often in a head start its progress is looked at.
	headStartLooks = 4
)

// headStart runs the extension, and for a path or a cycle the rotations, for about what the next stage would
// cost to set up, or a few times that if the extension is then on course to finish.
func (w *worker) headStart() error {
	if w.adapts() {
		return w.adaptiveHeadStart()
	}
	if !w.extends() {
		return nil
	}
	w.startExtension()
	w.extending.running = 1
	steps := w.budget(minHeadStart + headStartPerEntry*sizeOf(w.Rules))
	if w.relaxes() && !w.optimises() { // the tables can wait until the search has cost as much
		steps = max(steps, w.budget(guard.RelaxationWork(w.Rules)))
	}
	if err := w.extendFor(steps); err != nil {
		return err
	}
	typicalCandidates := len(w.Candidates(int(w.plan.Steps[w.N/2].Vertex)))
	steps += min(w.Target.CommonNeighboursCost(), maxCommonNeighboursWork)/2 + int64(w.N)*int64(typicalCandidates)
	if w.relaxes() {
		steps += relaxedHeadStart * guard.RelaxationWork(w.Rules)
	}
	if (steps > w.budget(replanAbove) || w.relaxes()) && w.last == nil {
		if err := w.replan(); err != nil {
			return err
		}
	}
	steps = w.budget(steps)
	overrun := headStartOverrun * steps
	for w.sinceMatch() < steps || w.sinceMatch() < overrun && w.projected() < float64(overrun) {
		if err := w.rotate(work.Turn{Steps: int64(rotationShare * float64(steps/headStartLooks))}); err != nil {
			return err
		}
		if err := w.extendFor(steps/headStartLooks + 1); err != nil {
			return err
		}
	}
	return nil
}

// adaptiveHeadStart runs the extension for about what the adaptive search costs to set up, and then that
// search for a few times what the next stage would.
func (w *worker) adaptiveHeadStart() error {
	if w.extends() {
		w.startExtension()
		w.extending.running = 1
		if err := w.extendFor(w.budget(minHeadStart + spacePerEntry*sizeOf(w.Rules))); err != nil {
			return err
		}
	}
	if err := w.makeSpace(); err != nil {
		return err
	}
	filtering := minHeadStart + headStartPerEntry*sizeOf(w.Rules) + min(w.Target.CommonNeighboursCost(), maxCommonNeighboursWork)/2
	return w.adaptFor(w.budget(adaptiveOverrun * filtering))
}

// sinceMatch returns the extension's work since its last match.
func (w *worker) sinceMatch() int64 { return w.extension.Spent() - w.lastMatchAt }

// replan starts the extension again, with the best prefix, and if there are sums with symmetry and
// the strong bounds.
func (w *worker) replan() error {
	w.record()
	prefix, _ := plan.BestPrefix(w.Rules, w.candidateCounts())
	err := w.makeFirstPlan(w.ctx, prefix, w.relaxes())
	w.extending = effort{running: 1}
	w.startExtension()
	return err
}

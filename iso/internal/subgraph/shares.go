package subgraph

// How a worker shares out its time.

import (
	"math"

	"github.com/giso-dev/giso/internal/work"
)

const (
	// The first rounds are firstRound long. Later ones are a roundGrowth-th of all before, up to maxRound,
	// so that the shares can follow the searches' progress.
	firstRound, roundGrowth, maxRound = 200_000, 8, 1 << 24

	// The extension's share of a round. The propagation has the rest.
	randomTargetShare = 15.0 / 16 // while the nodes are within the forecast for a random target
	onCourseShare     = 2.0 / 3
	usualShare        = 1.0 / 3
	farOffShare       = 1.0 / 12

	// maxForecast is the most nodes of a forecast that is worth waiting for.
	maxForecast = 1e9
	// The extension is on course if its projected work is below onCourse times the worker's so far, and far
	// off beyond farOff times. Before minWorkToJudge it is never far off: its first roots are the hardest.
	onCourse, farOff, minWorkToJudge = 16, 128, 1 << 23

	// While forward checking leads, its probes take over much of the round from the other two tree searches.
	probeShare, trailingPropagationShare, trailingExtensionShare = 1.0 / 2, 1.0 / 3, 1.0 / 24
	// Forward checking itself has a whole round once its projected work is within forwardHorizon times the
	// worker's so far. Its share is in proportion, between these bounds.
	forwardHorizon, minForwardShare, maxForwardShare = 64, 1.0 / 8, 16

	// adaptiveShare is large, as that search is so often the quickest where it applies.
	adaptiveShare = 4

	// The local search has a whole round if it has come within evenConflicts vertices of a match. Its share
	// falls with the square of that distance, between these bounds.
	evenConflicts, minLocalShare, maxLocalShare = 4, 1.0 / 32, 2
	// rotationShare is small, as that search either succeeds far sooner than the others or cannot.
	rotationShare = 1.0 / 2
)

// schedule returns the worker's turns. The methods without a share act only when they are due.
func (w *worker) schedule() work.Schedule {
	return work.Schedule{
		Methods: []work.Method{
			{Run: untilError(w.matchNeighbourhoods)},
			{Run: untilError(w.rotate), Share: rotationShare},
			{Run: untilError(w.adapt), Share: adaptiveShare},
			{Run: untilError(w.checkForward), Adapt: w.forwardShare},
			{Run: untilError(w.probe), Share: probeShare},
			{Run: untilError(w.extend), Adapt: w.chooseExtensionShare},
			{Run: untilError(w.propagate), Adapt: w.propagationShare},
			{Run: untilError(w.useCliquesAndGroups)},
			{Run: untilError(w.searchLocally), Adapt: w.localShare},
		},
		Length: w.budget(firstRound),
		Grow:   func(last, total int64) int64 { return max(last, min(total/roundGrowth, maxRound)) },
	}
}

// untilError adapts a method that ends the schedule only by an error, which may be errSettled.
func untilError(method func(work.Turn) error) func(work.Turn) (bool, error) {
	return func(turn work.Turn) (bool, error) { return false, method(turn) }
}

// chooseExtensionShare splits a round between the two tree searches. The extension gets nearly all while
// the target behaves like a random one, in which propagation finds little. Otherwise it gets more if it is
// on course to finish, and less if it has long been far from that.
func (w *worker) chooseExtensionShare(turn work.Turn) float64 {
	switch {
	case !w.extensionRuns:
		w.extensionShare = 0
	case w.forwardLeads():
		w.extensionShare = trailingExtensionShare
	case float64(w.extension.Stats().Nodes) < w.forecast && w.forecast < maxForecast:
		w.extensionShare = randomTargetShare
	case w.projected() < onCourse*float64(turn.Before+turn.Steps):
		w.extensionShare = onCourseShare
	case turn.Before < minWorkToJudge || w.projected() < farOff*float64(turn.Before):
		w.extensionShare = usualShare
	default:
		w.extensionShare = farOffShare
	}
	return w.extensionShare
}

// propagationShare returns what the other tree searches leave of a round.
func (w *worker) propagationShare(work.Turn) float64 {
	if w.forwardLeads() {
		return trailingPropagationShare
	}
	return 1 - w.extensionShare
}

// forwardLeads reports whether forward checking promises to finish before the extension. It does not once the
// extension counts matches by arithmetic, which forward checking would have to visit.
func (w *worker) forwardLeads() bool {
	multiplies := w.extension != nil && w.plan.Core < w.N-1 && !w.extension.Total().IsZero()
	return w.forwardRuns && !multiplies && w.forward.Projected() < w.projected()
}

// forwardShare gives forward checking more as its end comes into sight.
func (w *worker) forwardShare(turn work.Turn) float64 {
	if !w.forwardLeads() {
		return minForwardShare
	}
	nearness := forwardHorizon * float64(turn.Before+turn.Steps) * float64(w.workers) / w.forward.Projected()
	return max(min(nearness, maxForwardShare), minForwardShare)
}

// projected estimates the extension's whole work from the share of its roots that has been tried.
func (w *worker) projected() float64 {
	done := w.extending.nextRoot.Load() - int64(w.workers)
	if w.extension == nil || done <= 0 {
		return math.Inf(1)
	}
	return float64(w.extension.Spent()) * float64(len(w.plan.Roots)) / float64(done)
}

// localShare gives the local search more the nearer it has come to a match.
func (w *worker) localShare(work.Turn) float64 {
	conflicts := w.N
	if w.local != nil {
		conflicts = w.local.MinConflicts()
	}
	nearness := evenConflicts / float64(max(conflicts, 1))
	return max(min(nearness*nearness, maxLocalShare), minLocalShare)
}

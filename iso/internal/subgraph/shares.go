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
			{Run: untilError(w.extend), Adapt: w.chooseExtensionShare},
			{Run: untilError(w.propagate), Adapt: func(work.Turn) float64 { return 1 - w.extensionShare }},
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

package symmetry

// Where a graph is very symmetric, the first descent beneath a candidate nearly always gives an automorphism.
// A dive makes that descent by the path's scripts, at a fraction of the cost of refining. The matcher checks
// what it finds edge by edge, and a dive that finds nothing proves nothing: the search then runs as usual.

import (
	"slices"

	"github.com/giso-dev/giso/internal/work"
)

// In a larger cell than maxRetriedCell, the search gains more from its pruning than a dive does from the scripts.
const maxRetriedCell = 64

// Where automorphisms move many vertices, a guess costs more than the maxUnguessedLevels that it could spare.
const maxUnguessedLevels = 16

// missPenalty is how many times its work a dive that fails takes from the credit, which the work of finding
// automorphisms at the first descent adds to. Dives thus waste a small part of that at most, and one more dive.
const missPenalty = 16

// dive looks for an automorphism that takes the base of a level to v, unless dives have not paid. It starts at
// the level's node, and ends there unless it returns true, with the mapping in the lead's matcher.
func (t *tree) dive(level int, v int32) bool {
	if t.diveCredit < 0 {
		return false
	}
	w := t.searcher.lead
	mark, before := w.p.Mark(), w.p.Work()
	if w.dive(level, v, !t.movesMany || len(t.first.levels)-level > maxUnguessedLevels) {
		t.diveCredit += w.p.Work() - before
		return true
	}
	t.diveCredit -= missPenalty * (w.p.Work() - before)
	w.p.Undo(mark)
	return false
}

// dive goes straight to the leaf unless it is to guess on the way.
func (w *subtreeSearch) dive(level int, v int32, guess bool) bool {
	p := w.p
	w.matcher.begin(p.Mark())
	for i := level; i < len(w.first.levels); i++ {
		l := &w.first.levels[i]
		if p.Mark() != l.mark || !l.fits(p) {
			return false
		}
		if i > level {
			v = w.likeliest(l)
		}
		if !w.replay(l, v) && (i == level || i+1 < len(w.first.levels) || !w.replayAny(l)) {
			return false
		}
		if (guess || p.Discrete()) && w.matcher.matches(p, true) {
			return true
		}
	}
	return false
}

func (w *subtreeSearch) replay(l *level, v int32) bool {
	work.CountNode(w.p.Meter().Context(), &w.stats.Nodes)
	return w.p.Replay(v, w.first.script[l.firstCue:l.endCue], l.trace)
}

// replayAny tries the vertices of the last level in turn. That is often the only one with several orbits, as in
// a plane, and a wrong vertex there costs little beside the way down.
func (w *subtreeSearch) replayAny(l *level) bool {
	return l.size <= maxRetriedCell && slices.ContainsFunc(slices.Clone(w.p.Order()[l.cell:][:l.size]), func(v int32) bool {
		w.p.Undo(l.mark)
		return w.replay(l, v)
	})
}

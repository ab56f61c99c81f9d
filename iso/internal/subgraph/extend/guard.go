package extend

// Where the search meets its guard: each image must be admitted, and under an objective the most promising
// images are tried first.

import (
	"cmp"
	"slices"

	"github.com/giso-dev/giso/internal/bitset"
)

// admitted asks the guard about an image, and puts the steps that it blames in a failing set.
func (e *Search) admitted(depth int, v int32, failing []uint64) bool {
	ok, culprits := e.guard.Admit(depth, v)
	if !ok && culprits == nil {
		bitset.Fill(failing, e.backjumpDepth)
	}
	for _, culprit := range culprits {
		e.addCulprit(failing, culprit)
	}
	return ok
}

// promise is an image with a lower bound on the objective below it.
type promise struct {
	estimate int
	image    int32
}

// sortByPromise keeps the pending candidates of a step that fit, the most promising first.
func (e *Search) sortByPromise(depth int) {
	const sortWork = 20 // for each candidate
	level := &e.levels[depth]
	if len(level.pending) < 2 {
		return
	}
	e.promises = e.promises[:0]
	for v := e.scan(depth, depth); v >= 0; v = e.scan(depth, depth) {
		e.promises = append(e.promises, promise{e.guard.Estimate, v})
	}
	e.meter.Count(sortWork * len(e.promises))
	slices.SortFunc(e.promises, func(a, b promise) int { return cmp.Compare(a.estimate, b.estimate) })
	level.buffer = level.buffer[:0]
	for _, p := range e.promises {
		level.buffer = append(level.buffer, p.image)
	}
	level.pending = level.buffer
}

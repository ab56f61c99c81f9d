package network

import (
	"context"
	"iter"
	"sync"
	"sync/atomic"

	"github.com/giso-dev/giso/internal/natural"
	"github.com/giso-dev/giso/internal/sorted"
	"github.com/giso-dev/giso/internal/work"
)

// Team runs passes over a network on several threads. Once its context has ended, passes stop early and
// what they return means nothing, so the caller must look at the context before it trusts a result.
type Team struct {
	*Network
	Ctx   context.Context
	Nodes int64 // the partial matches that were visited
}

// Worker is one thread's part in a pass.
type Worker struct {
	_ Padding
	work.Meter
	Sum   natural.Sum // what the worker adds to the result of the pass
	Nodes int64

	net  *Network
	next *atomic.Int64 // the first arc that no worker has taken
	turn int64         // how many arcs a worker takes at a time
	_    Padding
}

const (
	// stepsPerTurn is the mean work of a turn: enough to outweigh taking it. Turns must be short, since the
	// few arcs between the greatest hubs can hold much of all the work.
	stepsPerTurn = 10_000
	// minSharedSteps is the least cost of a pass that is worth waking other threads for.
	minSharedSteps = 200_000
)

// Pass calls job on each thread, or on one if the estimated cost is small, and adds up the workers' sums.
func (t *Team) Pass(steps float64, job func(w *Worker)) natural.Number {
	threads, turn := 1, len(t.To)+1
	if t.threads > 1 && steps >= minSharedSteps {
		threads, turn = t.threads, 1+int(float64(len(t.To))*stepsPerTurn/steps)
	}
	var (
		total natural.Number
		next  atomic.Int64
		lock  sync.Mutex
	)
	_ = work.Parallel(t.Ctx, threads, func(ctx context.Context, _ int) error { // the only error is the context's
		w := &Worker{Meter: work.NewMeter(ctx, nil), net: t.Network, next: &next, turn: int64(turn)}
		if w.Check() {
			job(w)
		}
		lock.Lock()
		defer lock.Unlock()
		total, t.Nodes = total.Plus(w.Sum.Take()), t.Nodes+w.Nodes
		return nil
	})
	return total
}

// Span is a range of arcs: the entries of To from From up to but not including To.
type Span struct{ From, To int32 }

// Spans yields the worker's share of the arcs, a run with one tail at a time. The arcs of a hub are split
// among the workers.
func (w *Worker) Spans() iter.Seq2[int32, Span] {
	return func(yield func(int32, Span) bool) {
		start, arcs := w.net.Start, int64(len(w.net.To))
		for end := w.next.Add(w.turn); end-w.turn < arcs; end = w.next.Add(w.turn) {
			from, to := int32(end-w.turn), int32(min(end, arcs))
			for v := int32(sorted.Rank(start, from+1) - 1); from < to; v++ {
				span := Span{from, min(to, start[v+1])}
				if !w.Spend(int(span.To-from)) || !yield(v, span) {
					return
				}
				from = span.To
			}
		}
	}
}

// Vertices yields the worker's share of the vertices that have a neighbour.
func (w *Worker) Vertices() iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for v, span := range w.Spans() {
			if span.From == w.net.Start[v] && !yield(v) {
				return
			}
		}
	}
}

// Add adds to a word that other workers of the pass may add to as well.
func (w *Worker) Add(word *uint64, amount uint64) {
	if w.turn > int64(len(w.net.To)) {
		*word += amount
	} else {
		atomic.AddUint64(word, amount)
	}
}

// AddReverses adds to each arc's entry in a table that of its reverse.
func (t *Team) AddReverses(table []uint64) {
	reverse := t.Reverse()
	t.Pass(float64(len(table)), func(w *Worker) {
		for v, span := range w.Spans() {
			for arc := max(span.From, t.Split[v]); arc < span.To; arc++ {
				table[arc] += table[reverse[arc]]
				table[reverse[arc]] = table[arc]
			}
		}
	})
}

// Padding keeps what one worker writes out of the cache lines that another reads. Small allocations lie side by side.
type Padding [128]byte

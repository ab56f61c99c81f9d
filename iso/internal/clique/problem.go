package clique

import (
	"context"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/degeneracy"
	"github.com/giso-dev/giso/internal/work"
)

// unbounded is a size that no clique reaches.
const unbounded = math.MaxInt32

// A graph gets bit rows if at least one pair in denseOneIn is an edge: the rows are then no larger than the lists.
const denseOneIn = 16

// technique is a set of the ways to speed up a search. Tests switch them one by one.
type technique uint16

const (
	maxSAT technique = 1 << iota
	localSearch
	orderChoice
	descent
	splitting
	denseRows
	reductions
	transitivity
	// eagerness makes turns so short that even a tiny graph meets every method. It is for tests.
	eagerness

	usual = eagerness - 1
)

// question is what is asked of a graph, and how.
type question struct {
	least, enough int // sizes below least are of no interest, and the search stops at enough
	techniques    technique
	threads       int
	budget        *work.Budget   // needs a single thread
	progress      *work.Progress // nil unless the largest clique is the answer
}

func (q *question) uses(t technique) bool { return q.techniques&t != 0 }

// problem is what the workers share.
type problem struct {
	question
	byDegeneracy *order
	pass         atomic.Pointer[pass]
	wanted       atomic.Int32 // the least size that is still of interest
	limit        atomic.Int32 // no clique is larger

	// Only the first worker uses the order of the best partition, and the bound that its colours give.
	byPartition    *order
	partitionBound int

	// others is the size of a clique that is joined to this whole graph, and othersLimit a bound on it.
	others, othersLimit int

	mu    sync.Mutex // guards best and total
	best  []int      // the graph's vertices
	total work.Stats
}

// newProblem ranks and colours a graph, and finds a first clique. If the meter stops it, the problem only has
// a clique and a limit.
func newProblem(meter *work.Meter, g *csr.Lists, q question) *problem {
	p := &problem{question: q}
	p.wanted.Store(int32(q.least))
	p.limit.Store(int32(len(g.Start) - 1))
	ranking, err := degeneracy.Rank(meter, g)
	if err != nil || len(ranking.Vertex) == 0 {
		return p
	}
	o := &order{vertex: ranking.Vertex, lists: &ranking.Earlier}
	p.offer(o, greedy(&ranking))
	p.prove(int(ranking.Core[0]) + 1)
	n := 0
	for n < len(o.vertex) && ranking.Core[n] >= p.wanted.Load()-1 {
		n++
	}
	o.vertex = o.vertex[:n]
	if p.settled() || !o.colour(meter) {
		return p
	}
	p.prove(o.highest())
	if !p.settled() && p.uses(denseRows) && int64(n)*int64(n)/2 <= denseOneIn*int64(o.lists.Start[n]) {
		o.rows, o.lists = o.firstRows(meter, n), nil
	}
	p.byDegeneracy = o
	return p
}

// search runs the workers until the problem is settled, or returns why they stopped.
func (p *problem) search(ctx context.Context) error {
	if p.settled() {
		return nil
	}
	p.pass.Store(&pass{order: p.byDegeneracy})
	err := work.Parallel(ctx, p.threads, func(ctx context.Context, index int) error { return p.work(ctx, p.budget, index) })
	p.prove(p.pass.Load().order.highest())
	if p.settled() {
		return nil
	}
	return err
}

// settled reports whether no clique of interest is left to find.
func (p *problem) settled() bool { return int(p.wanted.Load()) > min(int(p.limit.Load()), p.enough) }

// offer keeps a clique, given by its ranks in an order, if it is the largest so far.
func (p *problem) offer(o *order, clique []int32) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if len(clique) <= len(p.best) {
		return
	}
	p.best = p.best[:0]
	for _, v := range clique {
		p.best = append(p.best, int(o.vertex[v]))
	}
	slices.Sort(p.best)
	p.progress.Found(p.others + len(clique))
	p.wanted.Store(int32(max(p.least, len(clique)+1)))
}

// prove records a bound on the cliques of an order, which leaves out only vertices that are of no interest.
func (p *problem) prove(bound int) {
	lower(&p.limit, max(bound, int(p.wanted.Load())-1))
	p.progress.Proved(p.othersLimit + int(p.limit.Load()))
}

// greedy returns the first vertex, and each next that is adjacent to all those taken.
func greedy(r *degeneracy.Ranking) (clique []int32) {
	taken := make([]bool, len(r.Vertex))
	for v := range taken {
		if int(r.Core[v]) < len(clique) {
			break
		}
		adjacent := 0
		for _, w := range r.Earlier.Of(v) {
			if taken[w] {
				adjacent++
			}
		}
		if adjacent == len(clique) {
			taken[v], clique = true, append(clique, int32(v))
		}
	}
	return clique
}

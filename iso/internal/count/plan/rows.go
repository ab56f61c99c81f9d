package plan

// Runs a program on the bit rows of a local graph: the neighbourhood of the first image, or a whole
// network that is small and dense. Rows have no colours, so the shape must accept all.

import (
	"math/bits"

	"github.com/giso-dev/giso/internal/bitset"
	"github.com/giso-dev/giso/internal/sorted"
	"github.com/giso-dev/giso/iso/internal/count/network"
)

const (
	// maxRowOrder is the most vertices of a local graph. Its rows then fill a second-level cache.
	maxRowOrder = 2048
	// minRowDepth is the fewest levels with which the operations outweigh the building of rows.
	minRowDepth = 3
)

// whole reports whether the network is so dense that a row is no longer than a list.
func (q *question) whole() bool {
	return q.rows && q.plain && q.net.Order <= maxRowOrder && q.net.Order*bitset.Words(q.net.Order) <= len(q.net.To)/2
}

// rowRun is one worker's run of a program. Its images are numbered as in the local graph.
type rowRun struct {
	*program
	*network.Local
	worker  *network.Worker
	root    int32    // whose neighbourhood is loaded
	inside  bool     // whether the first image is in the local graph, which then is the whole network
	all     []uint64 // the row of a first image that is outside
	images  images
	sets    []uint64
	lengths []int
	found   []int // the sizes
}

// newRowRun returns nil if the program cannot use rows.
func (pr *program) newRowRun(w *network.Worker) *rowRun {
	if pr.byWedges || pr.depth < minRowDepth || !pr.cone() && !pr.whole() {
		return nil
	}
	words := bitset.Words(maxRowOrder)
	r := &rowRun{
		program: pr, Local: pr.net.NewLocal(), worker: w, root: -1, inside: !pr.cone(), all: make([]uint64, words),
		sets: make([]uint64, words*len(pr.operations)), lengths: padded[int](len(pr.operations)),
		found: padded[int](len(pr.sizes)),
	}
	if r.inside {
		vertices := make([]int32, pr.net.Order)
		for v := range vertices {
			vertices[v] = int32(v)
		}
		r.Load(vertices)
	}
	return r
}

func (r *rowRun) set(i int) []uint64 { return r.sets[i*r.Words:][:r.Words] }

// from is [listRun.from], and reports false if the neighbourhood is too large for rows.
func (r *rowRun) from(v, low, high int32) bool {
	if !r.inside && v != r.root {
		if len(r.net.Of(v)) > maxRowOrder {
			return false
		}
		r.root = v
		r.worker.Count(r.Load(r.net.Of(v)))
		bitset.Fill(r.all[:r.Words], len(r.Members))
	}
	if r.place(0, sorted.Rank(r.Members, v)) {
		r.run(1, sorted.Rank(r.Members, low), sorted.Rank(r.Members, high))
	}
	return true
}

// run tries the images from low up to but not including high.
func (r *rowRun) run(level, low, high int) {
	l, last := &r.loops[level], level == r.depth-1
	if !r.worker.Spend(r.lengths[l.over] * r.Words) {
		return
	}
	for i, word := range r.set(l.over) {
		for ; word != 0; word &= word - 1 {
			switch v := i<<6 + bits.TrailingZeros64(word); {
			case v >= high:
				return
			case v < low || r.images.holds(int32(v), l.clash) || !r.place(level, v):
			case last:
				r.finish()
			default:
				r.run(level+1, 0, len(r.Members))
			}
		}
	}
}

// place is [listRun.place]. A first image outside the local graph is given as the number of members before it.
func (r *rowRun) place(level, v int) bool {
	r.images[level] = int32(v)
	r.worker.Nodes++
	row, after := r.all[:r.Words], v
	if level > 0 || r.inside {
		row, after = r.Row(v), v+1
	}
	for _, i := range r.loops[level].operations {
		op, result := &r.operations[i], r.set(i)
		source, length := row, 0
		if op.source >= 0 {
			source = r.set(op.source)
		}
		if op.relation != nil {
			length = bitset.And(result, source, row)
		} else {
			length = r.lengths[op.source]
			copy(result, source)
		}
		for levels := op.subtract; levels != 0; levels &= levels - 1 {
			length = bitset.AndNot(result, result, r.Row(int(r.images[levels.First()])))
		}
		switch {
		case op.source < 0 && level > 0 && op.after|op.before != 0: // the cuts of earlier levels were put off
			low, high := r.images.bounds(&op.demand)
			length = keepRange(result, int(low), int(high))
		case op.after.Has(level):
			length = keepRange(result, after, len(r.Members))
		case op.before.Has(level):
			length = keepRange(result, 0, v)
		}
		r.lengths[i] = length
		if op.needed && length == 0 {
			return false
		}
	}
	return true
}

// keepRange removes the members outside low <= v < high, and returns how many are left.
func keepRange(set []uint64, low, high int) (size int) {
	for i := range set {
		from, to := uint(max(low-i<<6, 0)), uint(max(high-i<<6, 0))
		set[i] &= ^uint64(0) << from &^ (^uint64(0) << to)
		size += bits.OnesCount64(set[i])
	}
	return size
}

func (r *rowRun) finish() {
	for i, s := range r.sizes {
		r.found[i] = r.lengths[s.set] - s.sure
		for levels := s.maybe; levels != 0; levels &= levels - 1 {
			if bitset.Has(r.set(s.set), int(r.images[levels.First()])) {
				r.found[i]--
			}
		}
	}
	r.addWays(&r.worker.Sum, r.found)
}

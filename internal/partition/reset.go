package partition

// Making and copying partitions, in old memory where there is any.

import (
	"context"

	"github.com/giso-dev/giso/internal/bitset"
	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/headroom"
	"github.com/giso-dev/giso/internal/work"
)

// New returns the partition of g's vertices by the given colours (nil for none), their labels and
// their loops, with every cell queued for the first Refine. Work stops when the context ends.
func New(ctx context.Context, g *csr.Graph, colour []int32) *Partition {
	return NewMetered(work.NewMeter(ctx, nil), g, colour)
}

// NewMetered is like [New], but counts its work on the given meter, and stops when that says so.
func NewMetered(meter work.Meter, g *csr.Graph, colour []int32) *Partition {
	return new(Partition).Reset(meter, g, colour)
}

// Reset makes p what [NewMetered] would return, in the memory that it has, and returns it. Its clones
// are then of no more use.
func (p *Partition) Reset(meter work.Meter, g *csr.Graph, colour []int32) *Partition {
	if !p.resetToOneCell(meter, g) {
		return p
	}
	p.enqueue(0)
	if colour != nil {
		p.splitByValue(colour)
	}
	if label := g.Vertices().Label; label != nil {
		p.splitByValue(label)
	}
	if g.HasLoops() {
		for v := range p.count {
			p.count[v] = g.Loop(v)
		}
		p.splitByValue(p.count)
	}
	return p
}

// ResetEquitable takes the place of Reset and the first Refine, for colours that are known to be equitable and
// to tell labels and loops apart. It takes the vertices in the order of their colours, or nil to sort them.
func (p *Partition) ResetEquitable(meter work.Meter, g *csr.Graph, colour, sorted []int32) *Partition {
	if !p.resetToOneCell(meter, g) {
		return p
	}
	n := int32(g.Order())
	if sorted == nil {
		copy(p.count, colour)
		p.sortByCount(0, n)
		clear(p.count)
	}
	copy(p.order, sorted)
	order, cells, log := p.order, p.cells, p.log[:n]
	cuts, end := 0, n
	for i := n - 1; i > 0; i-- { // no branch here or below depends on the colours
		log[cuts], cells[i].size = split{i, 0}, end-i
		if colour[order[i-1]] != colour[order[i]] {
			cuts, end = cuts+1, i
		}
	}
	p.log, cells[0].size, end = log[:cuts], end, 0
	start := int32(0)
	for i, v := range order {
		if int32(i) == end {
			start = end
		}
		size := cells[start].size
		p.position[v], p.cellOf[v], end = int32(i), cellEntry(start, size), start+size
	}
	return p
}

// resetToOneCell reports whether the graph has any vertices.
func (p *Partition) resetToOneCell(meter work.Meter, g *csr.Graph) bool {
	p.allocate(meter, g.Order())
	p.adjacency = newAdjacency(g, &p.kindGroups)
	p.sides.forget(-1)
	for v := range p.order {
		p.order[v], p.position[v] = int32(v), int32(v)
	}
	if g.Order() == 0 {
		return false
	}
	p.cells[0].size = int32(g.Order())
	if g.Order() == 1 {
		p.cellOf[0] = ^0
	}
	return true
}

func (p *Partition) allocate(meter work.Meter, n int) {
	const spareCounts = 63 // the vector kernel fills whole words
	entries := 6*(n+1) + n + spareCounts
	headroom.Need(4 * int64(entries-cap(p.slab)))
	p.slab = resized(p.slab, entries)
	slab := p.slab
	take := func() []int32 {
		part := slab[: n+1 : n+1] // one spare slot lets a loop store before it decides to keep
		slab = slab[n+1:]
		return part
	}
	p.order, p.position, p.cellOf = take()[:n], take()[:n], take()[:n]
	p.reached, p.touched, p.buffer = take(), take(), take()
	p.count, p.cells, p.bitmap = slab[:n], resized(p.cells, n), resized(p.bitmap, bitset.Words(n))
	p.log, p.root, p.queue.waiting, p.meter = resized(p.log, n)[:0], 0, 0, meter
}

// resized returns n zeros, in the memory of an old slice if they fit.
func resized[T any](old []T, n int) []T {
	if cap(old) < n {
		return make([]T, n)
	}
	clear(old[:n])
	return old[:n]
}

// Clone returns an independent copy of a partition whose queue is empty.
func (p *Partition) Clone() *Partition {
	q := new(Partition)
	q.allocate(p.meter.Fork(), len(p.order))
	q.CopyFrom(p)
	return q
}

// CopyFrom takes over the state of another partition of as many vertices. Both queues must be empty.
func (p *Partition) CopyFrom(q *Partition) {
	copy(p.order, q.order)
	copy(p.position, q.position)
	copy(p.cellOf, q.cellOf)
	copy(p.cells, q.cells)
	p.log, p.root, p.adjacency = append(p.log[:0], q.log...), q.root, q.adjacency
	p.sides = q.sides
}

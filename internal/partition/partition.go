// Package partition is the refinement engine under gip, automorphism groups and canonical forms: an
// ordered partition of a graph's vertices that is split until it is equitable, and merged again on
// backtracking.
//
// A cell is known by the position of its first vertex. Every decision here depends on positions and
// counts alone, never on vertex numbers, so isomorphic graphs get the same cells at the same
// positions. Stored canonical forms depend on those decisions: see docs/canonical-forms.md.
package partition

import (
	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/work"
)

// Partition is an ordered partition of the vertices of one graph.
type Partition struct {
	order    []int32 // the vertices, cell after cell; their order inside a cell means nothing
	position []int32 // the inverse of order
	cellOf   []int32 // each vertex's cell, or its complement (so negative) if the vertex is alone in it
	cells    []cell  // meaningful at the first position of each cell
	log      []split // every split so far, so there are len(log)+1 cells
	root     int     // the mark of the search tree's root

	sides sideState
	queue queue
	adjacency
	scratch

	meter work.Meter

	// The memory that Reset uses again.
	slab       []int32
	kindGroups [2]kindGroups
}

type cell struct {
	size int32
	hits int32 // its vertices that the current splitter has reached; 0 between splitters
	next int32 // its link in the queue, or unqueued
}

// split says that the cell at start was cut from the end of the cell at parent.
type split struct{ start, parent int32 }

// scratch is reused by every splitter.
type scratch struct {
	count   []int32  // for each vertex, its neighbours in the splitter; 0 between splitters
	reached []int32  // the vertices with a count
	touched []int32  // their cells
	buffer  []int32  // room for a permutation of the vertices
	buckets []int32  // of the counting sort
	packed  []uint64 // pairs being sorted, or the bit rows of a neighbourhood
	keys    []uint64 // of a vertex invariant
	bitmap  []uint64 // a bit a position; clear between uses

	loneStep    uint64 // the last step of a lone splitter
	prefetchSum int32  // keeps the reads of prefetch from being compiled away
	kindBuckets kindBuckets
}

// Graph returns the graph whose vertices these are.
func (p *Partition) Graph() *csr.Graph { return p.graph }

// Cells returns the number of cells.
func (p *Partition) Cells() int { return min(len(p.log)+1, len(p.order)) }

// Discrete reports whether every vertex is alone in its cell.
func (p *Partition) Discrete() bool { return len(p.log)+1 >= len(p.order) }

// Order returns the vertices by position. It changes with the partition.
func (p *Partition) Order() []int32 { return p.order }

// Positions returns the position of each vertex. It changes with the partition.
func (p *Partition) Positions() []int32 { return p.position }

// CellOf returns the cell of vertex v.
func (p *Partition) CellOf(v int32) int32 {
	c := p.cellOf[v]
	return c ^ c>>31
}

// cellEntry returns what cellOf holds for the vertices of a cell of the given size.
func cellEntry(c, size int32) int32 { return c ^ (size-2)>>31 }

// CellAt returns the cell that covers a position.
func (p *Partition) CellAt(position int32) int32 { return p.CellOf(p.order[position]) }

// Size returns the number of vertices in cell c.
func (p *Partition) Size(c int32) int32 { return p.cells[c].size }

// Members returns the vertices of cell c. Any split may reorder them.
func (p *Partition) Members(c int32) []int32 { return p.order[c : c+p.cells[c].size] }

// Alone reports whether v is the only vertex in its cell.
func (p *Partition) Alone(v int32) bool { return p.cellOf[v] < 0 }

// OpenVertices returns the vertices that are not alone, in increasing order, in room for all vertices.
func (p *Partition) OpenVertices(room []int32) []int32 {
	k := 0
	for v, c := range p.cellOf {
		room[k] = int32(v)
		k += int(uint32(^c) >> 31) // 1 unless v is alone
	}
	return room[:k]
}

// Colours returns a new slice with the cell of each vertex.
func (p *Partition) Colours() []int32 {
	colour := make([]int32, len(p.order))
	for v := range colour {
		colour[v] = p.CellOf(int32(v))
	}
	return colour
}

// Mark names the current state, for Undo.
func (p *Partition) Mark() int { return len(p.log) }

// SplitAt returns the cell that was cut off in the state with the given mark.
func (p *Partition) SplitAt(mark int) int32 { return p.log[mark].start }

// Undo merges cells until the state is that of the mark.
func (p *Partition) Undo(mark int) {
	p.clearQueue()
	p.sides.forget(mark)
	order, cellOf, cells := p.order, p.cellOf, p.cells
	for i := len(p.log) - 1; i >= mark; i-- {
		s := p.log[i]
		size := cells[s.start].size
		cellOf[order[s.parent]] = s.parent // it may have been alone
		for _, v := range order[s.start : s.start+size] {
			cellOf[v] = s.parent
		}
		cells[s.parent].size += size
	}
	p.log = p.log[:min(mark, len(p.log))]
}

// Individualize gives v a cell of its own, at the end of the cell that it shared.
func (p *Partition) Individualize(v int32) {
	order, position, cellOf := p.order, p.position, p.cellOf
	c := cellOf[v]
	rest := p.cells[c].size - 1
	last := c + rest
	from, other := position[v], order[last]
	order[from], position[other] = other, from
	order[last], position[v] = v, last
	p.cells[c].size, p.cells[last].size = rest, 1
	cellOf[v], cellOf[order[c]] = ^last, cellEntry(c, rest)
	p.log = append(p.log, split{last, c})
	if p.sides.summed != 0 {
		p.resum(c, last, last+1)
	}
	p.enqueueIn(0, last)
}

// cut makes a new cell of the vertices of cell c from position start on.
func (p *Partition) cut(c, start int32) {
	end := c + p.cells[c].size
	p.cells[c].size, p.cells[start].size = start-c, end-start
	p.log = append(p.log, split{start, c})
	if p.sides.summed != 0 {
		p.resum(c, start, end)
	}
	order, cellOf := p.order, p.cellOf
	for _, v := range order[start+1 : end] {
		cellOf[v] = start
	}
	cellOf[order[start]], cellOf[order[c]] = cellEntry(start, end-start), cellEntry(c, start-c)
}

// overheadSteps is the work counted for a splitter or a list, beside that of its entries.
const overheadSteps = 8

// Work returns the effort spent so far, roughly in edges visited. Budgets are counted in it, so that
// no decision depends on a clock.
func (p *Partition) Work() int64 { return p.meter.Spent() }

// Meter returns the meter that counts the partition's work.
func (p *Partition) Meter() *work.Meter { return &p.meter }

// Err returns why the work had to stop, once the meter has noticed it. Refinement then stops short,
// and what it reports means nothing.
func (p *Partition) Err() error { return p.meter.Err() }

// Spend adds to the work done, and reports whether it may go on.
func (p *Partition) Spend(steps int) bool { return p.meter.Spend(steps) }

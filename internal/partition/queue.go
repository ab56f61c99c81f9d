package partition

import "math/bits"

// queue holds the cells that have yet to serve as splitters. Small ones go first, as they are cheap
// and show a difference soonest: there is a first-in, first-out list for each power of two, and a
// cell stays in the list of the size that it had when it joined.
type queue struct {
	head, tail [32]int32
	waiting    uint32 // the lists that are not empty
}

// The links in cell.next. Any other value is the next cell plus one.
const (
	unqueued    = 0
	lastInQueue = -1
)

func (p *Partition) enqueue(c int32) { p.enqueueIn((bits.Len32(uint32(p.cells[c].size))-1)&31, c) }

func (p *Partition) enqueueIn(list int, c int32) {
	q := &p.queue
	if q.waiting>>list&1 == 0 {
		q.waiting |= 1 << list
		q.head[list] = c
	} else {
		p.cells[q.tail[list]].next = c + 1
	}
	q.tail[list], p.cells[c].next = c, lastInQueue
}

// dequeue takes the next splitter from a queue that is not empty.
func (p *Partition) dequeue() int32 {
	q := &p.queue
	list := bits.TrailingZeros32(q.waiting) & 31
	c := q.head[list]
	if next := p.cells[c].next; next == lastInQueue {
		q.waiting &^= 1 << list
	} else {
		q.head[list] = next - 1
	}
	p.cells[c].next = unqueued
	return c
}

func (p *Partition) dequeueAll() (splitters []span) {
	for p.queue.waiting != 0 {
		c := p.dequeue()
		splitters = append(splitters, span{c, c + p.cells[c].size})
	}
	return splitters
}

func (p *Partition) clearQueue() {
	for p.queue.waiting != 0 {
		p.dequeue()
	}
}

// enqueueFragments queues the cells into which cell c, which ended at end, has just been cut. If c
// was not itself waiting, the first of the largest is left out: the others and c imply it (Hopcroft).
func (p *Partition) enqueueFragments(c, end int32) {
	skip := c
	if p.cells[c].next == unqueued {
		for f := c; f < end; f += p.cells[f].size {
			if p.cells[f].size > p.cells[skip].size {
				skip = f
			}
		}
	}
	for f := c; f < end; f += p.cells[f].size {
		if f != skip {
			p.enqueue(f)
		}
	}
}

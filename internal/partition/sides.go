package partition

// Sides. In a complete bipartite graph with labelled edges, such as the distances in a bipartite graph, all
// vertices of one side have the same neighbours but for the kinds. Once those neighbours are whole cells, the
// last kind at a lone splitter splits nothing that the other kinds have not, and its step of the trace is
// the sum over all the neighbours less that over the other kinds. That sum is kept up as cells are cut.

import (
	"math"
	"math/bits"
	"slices"

	"github.com/giso-dev/giso/internal/csr"
)

// maxSides keeps the cost of following the sides to nothing. With more, a side's last kind is seldom most of it.
const maxSides = 4

// minSideList is the shortest list that makes a side. A shorter one is as quickly gone through.
const minSideList = 48

// sides is the first few sets of vertices that have the same long list.
type sides struct {
	lists     [][]int32 // of each side
	side      []uint8   // of each vertex, from 1, or 0 for none
	reachedBy []uint8   // for each vertex, a bit for each side of which it is a neighbour
}

func (s *sides) find(lists *csr.Lists) {
	n := len(lists.Start) - 1
	s.side, s.reachedBy = resized(s.side, n), resized(s.reachedBy, n)
	known := s.lists[:0]
	for v := range n {
		list := lists.Of(v)
		if len(list) < minSideList {
			continue
		}
		side := slices.IndexFunc(known, func(other []int32) bool { return slices.Equal(list, other) })
		if side < 0 && len(known) < maxSides {
			side, known = len(known), append(known, list)
			for _, w := range list {
				s.reachedBy[w] |= 1 << side
			}
		}
		s.side[v] = uint8(side + 1)
	}
	s.lists = known
}

// sideState is what a partition knows of the neighbours of each side, along the arcs.
type sideState struct {
	wholeFrom [maxSides]int // the mark from which they are whole cells
	sideSums
	saved     sideSums // at the last node that was branched from
	savedMark int
}

// sideSums is the sums of the terms of each side's neighbours.
type sideSums struct {
	sum    [maxSides]uint64
	summed uint8 // a bit for each sum that is up to date
}

// saveSums brings the sums up to date and keeps them, so that each child of a node need not add them up again.
func (p *Partition) saveSums() {
	s, k := &p.sides, p.out.byKind
	if k == nil {
		return
	}
	for side, list := range k.lists {
		if s.summed>>side&1 == 0 && s.wholeFrom[side] <= p.Mark() {
			s.sum[side], s.summed = p.sumOfTerms(list), s.summed|1<<side
		}
	}
	s.saved, s.savedMark = s.sideSums, p.Mark()
}

// forget notes that the partition is going back to a mark.
func (s *sideState) forget(mark int) {
	if mark < s.savedMark {
		s.saved.summed = 0
	}
	s.sideSums = s.saved
	if mark > s.savedMark {
		s.summed = 0
	}
	for side, from := range s.wholeFrom {
		if from > mark {
			s.wholeFrom[side] = math.MaxInt
		}
	}
}

// splitByKindsAt serves a lone splitter.
func (p *Partition) splitByKindsAt(k *kindGroups, v int32, t *Trace) bool {
	side := int(k.side[v]) - 1
	known := side >= 0 && k == p.out.byKind
	whole := known && p.sides.wholeFrom[side] <= p.Mark()
	mark, steps := p.Mark(), uint64(0)
	for i, last := k.first[v], k.first[v+1]-1; i <= last; i++ {
		if !t.step(uint64(k.groups[i].kind), 0) {
			return false
		}
		if i == last && whole {
			if p.Mark() == mark && p.sides.summed>>side&1 != 0 { // nothing was cut, so the steps are the terms' sums still
				return t.step(p.sides.sum[side]-steps, 1)
			}
			return t.mode == ignoring || t.step(p.lastStep(side, k.to[k.groups[k.first[v]].start:k.groups[i].start], k.list(i)), 1)
		}
		if !p.splitBySingleton(k.list(i), t) {
			return false
		}
		steps += p.loneStep
	}
	if known {
		p.sides.wholeFrom[side] = p.Mark()
	}
	return true
}

// lastStep returns the step for the last part of a side's list, given the part before.
func (p *Partition) lastStep(side int, before, last []int32) uint64 {
	if len(last) <= len(before) {
		return p.sumOfTerms(last)
	}
	s, others := &p.sides, p.sumOfTerms(before)
	if s.summed>>side&1 == 0 {
		s.sum[side], s.summed = others+p.sumOfTerms(last), s.summed|1<<side
	}
	return s.sum[side] - others
}

func (p *Partition) sumOfTerms(vertices []int32) (sum uint64) {
	for _, w := range vertices {
		sum += term(p.cellOf[w], 1)
	}
	p.meter.Count(len(vertices) / 2)
	return sum
}

// resum keeps the sums up to date when cell c, which ends at end, is cut at start.
func (p *Partition) resum(c, start, end int32) {
	sumOver := func(c, size int32) uint64 { return uint64(size) * term(cellEntry(c, size), 1) }
	for rest := p.sides.summed & p.out.byKind.reachedBy[p.order[c]]; rest != 0; rest &= rest - 1 {
		p.sides.sum[bits.TrailingZeros8(rest)] += sumOver(c, start-c) + sumOver(start, end-start) - sumOver(c, end-c)
	}
}

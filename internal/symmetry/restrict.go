package symmetry

// What the reductions share: the way to a smaller graph, and back from its order.

import (
	"slices"

	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/partition"
)

// placed returns the vertices cell by cell, and within a cell in the order of the sequence.
func (s *solver) placed(p *partition.Partition, sequence []int32) []int32 {
	order, used := s.arena.Ints(len(p.Order())), s.arena.Ints(len(p.Order()))
	copy(order, p.Order())
	for _, v := range sequence {
		c := p.CellOf(v)
		order[c+used[c]] = v
		used[c]++
	}
	return order
}

// restricted returns the lists of some vertices in increasing order, renumbered by index and without those whose
// index is none.
func (s *solver) restricted(lists *csr.Lists, vertices, index []int32) csr.Lists {
	result := *lists
	if len(vertices) < len(index) {
		result = s.filtered(lists, vertices, index)
	}
	if !slices.ContainsFunc(result.Kind, func(kind int32) bool { return kind != result.Kind[0] }) {
		result.Kind = nil // one kind is as good as plain edges
	}
	return result
}

// filtered takes the lists of consecutive vertices in one loop, as the end of each short one would be mispredicted.
func (s *solver) filtered(lists *csr.Lists, vertices, index []int32) csr.Lists {
	const maxRun = 256 // entries, unless one list has more
	start, total := s.arena.Ints(len(vertices)+1), int32(0)
	for i, v := range vertices {
		total += int32(lists.Degree(int(v)))
		start[i+1] = total
	}
	to, kind := s.arena.Ints(int(total)), []int32(nil)
	if lists.Kind != nil {
		kind = s.arena.Ints(int(total))
	}
	var keptUpTo [maxRun]int32
	kept, read := int32(0), int32(0)
	for i, end := 0, 1; i < len(vertices); i, end = end, end+1 {
		for end < len(vertices) && vertices[end] == vertices[end-1]+1 && start[end+1]-read < maxRun {
			end++
		}
		first, length := lists.Start[vertices[i]], start[end]-read
		keptUpTo[0] = kept
		for k, w := range lists.To[first:][:length] {
			to[kept] = index[w]
			if kind != nil {
				kind[kept] = lists.Kind[int(first)+k]
			}
			kept += int32(isSome(index[w]))
			keptUpTo[uint(k+1)%maxRun] = kept
		}
		for k := i + 1; k <= end; k++ {
			start[k] = keptUpTo[uint(start[k]-read)%maxRun]
		}
		read += length
	}
	if kind != nil {
		kind = kind[:kept]
	}
	return csr.Lists{Start: start, To: to[:kept], Kind: kind}
}

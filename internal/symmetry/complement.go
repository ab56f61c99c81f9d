package symmetry

import (
	"slices"

	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/partition"
)

// cellKind is a kind of edge to a cell.
type cellKind struct{ cell, kind int32 }

// essentialEdges makes the lists in which, between each two cells, the commonest kind of edge has traded places
// with no edge. For plain edges that takes the complement wherever more than half are there. Singletons lose
// their edges if anything changes. Lists are made one by one, since a few often show that none are wanted.
type essentialEdges struct {
	*csr.Lists
	p       *partition.Partition
	common  map[int32][]cellKind // for each cell that has any; nil if nothing changes
	entries int64                // in all the lists, if anything changes
	kind    []int32              // for each vertex, its kind in the list in hand
}

func findEssentialEdges(p *partition.Partition) essentialEdges {
	out, n := p.Graph().Out(), int32(len(p.Order()))
	e := essentialEdges{Lists: out, p: p}
	edges := make([]uint64, 0, 16) // on the stack, for a sparse graph
	for c := int32(0); c < n; c += p.Size(c) {
		if p.Size(c) == 1 {
			continue
		}
		edges = appendCellEdges(edges[:0], p, p.Order()[c])
		kinds, saved := commonKinds(p, c, edges)
		e.entries += int64(p.Size(c)) * int64(len(edges)-saved)
		if kinds != nil {
			if e.common == nil {
				e.common = map[int32][]cellKind{}
			}
			e.common[c] = kinds
		}
	}
	if e.common != nil {
		room := e.entries + int64(n)
		e.Lists, e.kind = &csr.Lists{Start: make([]int32, 1, n+1), To: make([]int32, 0, room)}, make([]int32, n)
		if out.Kind != nil {
			e.Kind = make([]int32, 0, e.entries)
		}
	}
	return e
}

// list makes and returns the list of a vertex that is not alone. Those vertices must come in increasing order.
func (e *essentialEdges) list(v int32) []int32 {
	p, kind, first := e.p, e.kind, len(e.To)
	if e.common == nil {
		return e.Of(int(v))
	}
	out, to := p.Graph().Out(), e.To
	for i := out.Start[v]; i < out.Start[v+1]; i++ {
		if w := out.To[i]; !p.Alone(w) {
			kind[w], to = out.KindAt(i), append(to, w)
		}
	}
	for _, c := range e.common[p.CellOf(v)] {
		for _, w := range p.Members(c.cell) {
			switch was := kind[w]; {
			case was != csr.NoEdge:
				kind[w] = was & (-(was ^ c.kind) >> 31) // no edge if it was of that kind
			case w != v:
				kind[w], to = c.kind, append(to, w)
			}
		}
	}
	list := present(to[first:], kind)
	for _, w := range list {
		if out.Kind != nil {
			e.Kind = append(e.Kind, kind[w])
		}
		kind[w] = csr.NoEdge
	}
	for len(e.Start) <= int(v) {
		e.Start = append(e.Start, int32(first))
	}
	e.To = to[:first+len(list)]
	e.Start = append(e.Start, int32(len(e.To)))
	p.Spend(6 * out.Degree(int(v)))
	return list
}

// present returns, in order and in the list's memory, the vertices that have a kind. All are in the list.
func present(list, kind []int32) []int32 {
	const sortCost = 16 // sorting an entry costs about as much as scanning so many vertices
	if sortCost*len(list) < len(kind) {
		list = slices.DeleteFunc(list, func(w int32) bool { return kind[w] == csr.NoEdge })
		slices.Sort(list)
		return list
	}
	k := 0
	for w := 0; w < len(kind) && k < len(list); w++ {
		list[k] = int32(w)
		k += int(uint32(-kind[w]) >> 31) // 1 if there is an edge
	}
	return list[:k]
}

// appendCellEdges appends, in order, the cell above the kind for each edge from v, singletons aside.
func appendCellEdges(edges []uint64, p *partition.Partition, v int32) []uint64 {
	out := p.Graph().Out()
	for i := out.Start[v]; i < out.Start[v+1]; i++ {
		if w := out.To[i]; !p.Alone(w) {
			edges = append(edges, uint64(p.CellOf(w))<<32|uint64(out.KindAt(i)))
		}
	}
	slices.Sort(edges)
	return edges
}

// commonKinds returns the cells to which a vertex of cell c, with these edges, has some kind of edge
// more often than none, each with the least of its commonest kinds, and how many edges trading those saves.
func commonKinds(p *partition.Partition, c int32, edges []uint64) (common []cellKind, saved int) {
	for i := 0; i < len(edges); {
		best, bestCount := cellKind{cell: int32(edges[i] >> 32)}, int32(0)
		absent := p.Size(best.cell)
		if best.cell == c {
			absent--
		}
		for i < len(edges) && int32(edges[i]>>32) == best.cell {
			edge, count := edges[i], int32(0)
			for ; i < len(edges) && edges[i] == edge; i++ {
				count++
			}
			absent -= count
			if count > bestCount {
				best.kind, bestCount = int32(edge), count
			}
		}
		if bestCount > absent {
			common, saved = append(common, best), saved+int(bestCount-absent)
		}
	}
	return common, saved
}

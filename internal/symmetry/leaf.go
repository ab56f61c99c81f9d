package symmetry

import (
	"slices"

	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/partition"
)

// leafOrder keeps the least of the leaves that it is offered. Leaves compare by their vertices' lists
// of successors, position by position: each list as its sorted positions, with their kinds.
type leafOrder struct {
	order, position []int32
	seen            []uint64 // for each position, the last list that had it, above its kind there
}

// offer takes a leaf of the partition's graph, and returns how it compares with the least before it: -1, 0 or 1.
func (l *leafOrder) offer(p *partition.Partition, order, position []int32) int {
	versus := -1
	if len(l.order) > 0 {
		versus = l.compare(p, order, position)
	}
	if versus < 0 {
		l.order, l.position = append(l.order[:0], order...), append(l.position[:0], position...)
	}
	return versus
}

// compare sorts just the first lists that differ, as most leaves that get so far are equal.
func (l *leafOrder) compare(p *partition.Partition, order, position []int32) int {
	out := p.Graph().Out()
	p.Spend(len(order) + 2*len(out.To))
	l.seen = append(l.seen[:0], make([]uint64, len(order))...)
	for at, v := range order {
		if u := l.order[at]; !l.sameLists(out, u, v, position, uint64(at)<<32) {
			return slices.Compare(appendSuccessors(nil, out, v, position), appendSuccessors(nil, out, u, l.position))
		}
	}
	return 0
}

// sameLists reports whether u has the list in the least leaf that v has in another.
func (l *leafOrder) sameLists(out *csr.Lists, u, v int32, position []int32, stamp uint64) bool {
	seen, kept, to := l.seen, l.position, out.To
	for i, end := out.Start[u], out.Start[u+1]; i < end; i++ {
		seen[kept[to[i]]] = stamp | uint64(out.KindAt(i))
	}
	for i, end := out.Start[v], out.Start[v+1]; i < end; i++ {
		if seen[position[to[i]]] != stamp|uint64(out.KindAt(i)) {
			return false
		}
	}
	return out.Degree(int(u)) == out.Degree(int(v))
}

package symmetry

import (
	"math/bits"

	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/partition"
)

// hangTwins looks each vertex up by a hash of its neighbours, without itself and with.
func (f *fold) hangTwins(p *partition.Partition) {
	g := p.Graph()
	f.twins = true
	slots := 2 << bits.Len(uint(len(f.open)+len(f.open)/2)) // each vertex takes two
	hashes, vertices := f.Ints(slots), f.Ints(slots)        // a vertex is stored plus one
	key := f.Ints(g.Order())
	for v := range key {
		key[v] = int32(partition.Mix(1, uint64(v)) >> 32)
	}
	sum := func(lists *csr.Lists, v int32) (hash int32) {
		if lists.Kind == nil {
			for _, w := range lists.Of(int(v)) {
				hash += key[w]
			}
			return hash
		}
		for i := lists.Start[v]; i < lists.Start[v+1]; i++ {
			hash += key[lists.To[i]] * (2*lists.Kind[i] - 1)
		}
		return hash
	}
	const inFactor = 0x1e3779b1 // any odd number: hashes only propose twins, so they do not bear on the form
	for _, v := range f.open {
		if !p.Spend(g.Out().Degree(int(v))/2 + 8) {
			return
		}
		hash, self := sum(g.Out(), v)+key[p.CellOf(v)]*3, key[v]
		if g.Directed() {
			hash, self = hash+sum(g.In(), v)*inFactor, self+self*inFactor
		}
		for _, hash := range [2]int32{hash, hash + self} {
			i := int(hash) & (slots - 1)
			for ; vertices[i] != 0 && f.parent[v] == none; i = (i + 1) & (slots - 1) {
				if u := vertices[i] - 1; hashes[i] == hash && u != v && f.parent[u] == none && areTwins(p, u, v) {
					f.parent[v], f.hanging = u, append(f.hanging, v)
				}
			}
			if f.parent[v] == none {
				hashes[i], vertices[i] = hash, v+1
			}
		}
	}
}

// areTwins reports whether two vertices of one cell have the same edges with all others, and between
// them nothing, or one plain edge each way.
func areTwins(p *partition.Partition, u, v int32) bool {
	g := p.Graph()
	between := g.Kind(int(u), int(v))
	return p.CellOf(u) == p.CellOf(v) && between <= csr.PlainEdge && between == g.Kind(int(v), int(u)) &&
		sameOthers(g.Out(), u, v) && (!g.Directed() || sameOthers(g.In(), u, v))
}

func sameOthers(lists *csr.Lists, u, v int32) bool {
	for i, j := lists.Start[u], lists.Start[v]; ; i, j = i+1, j+1 {
		if i < lists.Start[u+1] && lists.To[i] == v {
			i++
		}
		if j < lists.Start[v+1] && lists.To[j] == u {
			j++
		}
		if i == lists.Start[u+1] || j == lists.Start[v+1] {
			return i == lists.Start[u+1] && j == lists.Start[v+1]
		}
		if lists.To[i] != lists.To[j] || lists.KindAt(i) != lists.KindAt(j) {
			return false
		}
	}
}

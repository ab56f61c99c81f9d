package clique

// Every clique has a last vertex in an order, and lies among that vertex's earlier neighbours. Each vertex
// keeps a bound on the cliques that end at it, which starts from a colouring and falls as searches end.

import (
	"slices"
	"sync/atomic"

	"github.com/giso-dev/giso/internal/bitset"
	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/work"
)

// order ranks the vertices that can be in a clique of interest. It has bit rows or lists.
type order struct {
	vertex []int32    // the graph's vertex at each rank
	rows   csr.Matrix // of a dense graph
	lists  *csr.Lists // of a sparse graph: the lower ranks among each rank's neighbours, unsorted
	bound  []atomic.Int32
}

// earlier appends the earlier neighbours of v to an empty list.
func (o *order) earlier(list []int32, v int) []int32 {
	if o.lists != nil {
		return append(list, o.lists.Of(v)...)
	}
	for w := range bitset.Members(o.rows.Row(v)) {
		if w > v {
			break
		}
		list = append(list, int32(w))
	}
	return list
}

// colour colours greedily, and bounds each vertex by the colours of its earlier neighbours.
func (o *order) colour(meter *work.Meter) bool {
	n := len(o.vertex)
	o.bound = make([]atomic.Int32, n)
	colour, seenBy := make([]int32, n), make([]int32, n+1)
	var earlier []int32
	for v := range n {
		earlier = o.earlier(earlier[:0], v)
		colours := int32(0)
		for _, w := range earlier {
			if seenBy[colour[w]] != int32(v+1) {
				colours++
			}
			seenBy[colour[w]] = int32(v + 1)
		}
		for seenBy[colour[v]] == int32(v+1) {
			colour[v]++
		}
		o.bound[v].Store(colours + 1)
		if !meter.Spend(stepsPerNode + 2*len(earlier)) {
			return false
		}
	}
	return true
}

// lower records that no clique of more than so many vertices ends at v.
func (o *order) lower(v, bound int) { lower(&o.bound[v], bound) }

func lower(x *atomic.Int32, bound int) {
	for old := x.Load(); int(old) > bound && !x.CompareAndSwap(old, int32(bound)); {
		old = x.Load()
	}
}

// allows reports whether a clique of the size may still end at v.
func (o *order) allows(v, size int) bool { return int(o.bound[v].Load()) >= size }

// highest returns a bound on all cliques among the order's vertices.
func (o *order) highest() (bound int) {
	for v := range o.bound {
		bound = max(bound, int(o.bound[v].Load()))
	}
	return bound
}

// induced returns the bit rows among some ranks, in the memory of old. The ranks of a sparse graph must
// increase, and local is then a zero for every rank.
func (o *order) induced(meter *work.Meter, old csr.Matrix, ranks, local []int32) csr.Matrix {
	n, words := len(ranks), bitset.Words(len(ranks))
	rows := csr.Matrix{Words: words, Bits: resized(old.Bits, n*words)}
	clear(rows.Bits)
	if o.lists == nil {
		for i, v := range ranks {
			gather(rows.Row(i), o.rows.Row(int(v)), ranks[:i])
		}
		rows.Mirror(n)
		meter.Count(n * n / 2)
		return rows
	}
	for i, v := range ranks {
		local[v] = int32(i + 1)
		meter.Count(stepsPerNode + o.lists.Degree(int(v)))
		for _, w := range o.lists.Of(int(v)) {
			if j := int(local[w]) - 1; j >= 0 {
				rows.Set(i, j)
				rows.Set(j, i)
			}
		}
	}
	for _, v := range ranks {
		local[v] = 0
	}
	return rows
}

// gather makes bit i of a row the bit columns[i] of another.
func gather(row, from []uint64, columns []int32) {
	for i := 0; i < len(columns); i += 64 {
		word := uint64(0)
		for j, w := range columns[i:min(i+64, len(columns))] {
			word |= from[w>>6] >> (w & 63) & 1 << (j & 63)
		}
		row[i>>6] = word
	}
}

// rearranged returns the order of some ranks of a dense graph, or nil if the meter stops it.
func (o *order) rearranged(meter *work.Meter, ranks []int32) *order {
	other := &order{vertex: make([]int32, len(ranks)), rows: o.induced(meter, csr.Matrix{}, ranks, nil)}
	for i, v := range ranks {
		other.vertex[i] = o.vertex[v]
	}
	if !other.colour(meter) {
		return nil
	}
	return other
}

// firstRows returns the bit rows among the first n ranks of a sparse graph.
func (o *order) firstRows(meter *work.Meter, n int) csr.Matrix {
	rows := csr.NewMatrix(n)
	for v := range n {
		for _, w := range o.lists.Of(v) {
			rows.Set(v, int(w))
		}
	}
	rows.Mirror(n)
	meter.Count(int(o.lists.Start[n]) + len(rows.Bits))
	return rows
}

func resized(words []uint64, length int) []uint64 { return slices.Grow(words[:0], length)[:length] }

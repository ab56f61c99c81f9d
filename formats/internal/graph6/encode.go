package graph6

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/giso-dev/giso/internal/csr"
)

// AppendGraph6 appends the graph6 code of an undirected graph, without a line end. Loops, labels and
// multiplicities are left out.
func AppendGraph6(dst []byte, g *csr.Graph) []byte { return appendDense(dst, g, false) }

// AppendDigraph6 appends the digraph6 code of a graph, without a line end. An undirected edge
// becomes two arcs. Labels and multiplicities are left out.
func AppendDigraph6(dst []byte, g *csr.Graph) []byte {
	return appendDense(append(dst, markDirected), g, true)
}

func appendOrder(dst []byte, n int) []byte {
	digits := 1
	if n > 258047 {
		dst, digits = append(dst, '~', '~'), 6
	} else if n > 62 {
		dst, digits = append(dst, '~'), 3
	}
	for i := digits - 1; i >= 0; i-- {
		dst = append(dst, byte(int64(n)>>(6*i)&63)+bias)
	}
	return dst
}

// spread is the inverse of squeeze, and ignores the top 16 bits.
func spread(x uint64) uint64 {
	x = x&0xffffff | x&0xffffff000000<<8
	x = x&0x00000fff00000fff | x&0x00fff00000fff000<<4
	return x&0x003f003f003f003f | x&0x0fc00fc00fc00fc0<<2
}

func appendEight(dst []byte, stream uint64) []byte {
	return binary.LittleEndian.AppendUint64(dst, reverseSixes(spread(stream))+bias*eachByte)
}

func appendDense(dst []byte, g *csr.Graph, directed bool) []byte {
	n := g.Order()
	dst = appendOrder(dst, n)
	end := len(dst) + int((denseBits(int64(n), directed)+5)/6)
	dst = slices.Grow(dst, end-len(dst)+8)
	m, isMatrix := g.Matrix()
	var scratch []uint64
	if !isMatrix || directed && g.HasLoops() {
		var small [4]uint64
		scratch = slices.Grow(small[:0], (n+63)/64)[:(n+63)/64]
	}
	pending, held := uint64(0), 0 // fewer than 48 bits, the first one lowest
	for u := range n {
		row, width := scratch, u
		if scratch == nil {
			row = m.Row(u)
		} else {
			fillRow(row, g, u)
		}
		if directed {
			width = n
		}
		for at := 0; at < width; at += 32 {
			count := min(32, width-at)
			half := row[at>>6] >> (at & 32) & (1<<(count&63) - 1)
			pending |= half << (held & 63)
			held += count
			if held >= 48 {
				held -= 48
				dst, pending = appendEight(dst, pending), half>>((count-held)&63)
			}
		}
	}
	return appendEight(dst, pending)[:end]
}

// fillRow sets row to the successors of u, with its loop.
func fillRow(row []uint64, g *csr.Graph, u int) {
	if m, isMatrix := g.Matrix(); isMatrix {
		copy(row, m.Row(u))
	} else {
		clear(row)
		for _, v := range g.Out().Of(u) {
			row[v>>6] |= 1 << (v & 63)
		}
	}
	if g.Loop(u) != csr.NoEdge {
		row[u>>6] |= 1 << (u & 63)
	}
}

// lowerEdges visits each edge u <= v of an undirected graph, parallel ones too, by v and then u.
func lowerEdges(g *csr.Graph, visit func(u, v int)) {
	m, isMatrix := g.Matrix()
	bundles := g.Bundles()
	for v := range g.Order() {
		if isMatrix {
			for i, word := range m.Row(v)[:v>>6+1] {
				if i == v>>6 {
					word &= 1<<(v&63) - 1
				}
				for ; word != 0; word &= word - 1 {
					visit(i<<6+bits.TrailingZeros64(word), v)
				}
			}
		} else {
			out := g.Out()
			for i := out.Start[v]; i < out.Start[v+1] && int(out.To[i]) < v; i++ {
				for range bundles[out.KindAt(i)] {
					visit(int(out.To[i]), v)
				}
			}
		}
		for range bundles[g.Loop(v)] {
			visit(v, v)
		}
	}
}

// AppendSparse6 appends the sparse6 code of an undirected graph, without a line end. Labels are left
// out.
func AppendSparse6(dst []byte, g *csr.Graph) []byte {
	n := g.Order()
	w := sparseWriter{text: appendOrder(append(dst, markSparse), n), k: vertexBits(n)}
	if _, isMatrix := g.Matrix(); isMatrix || g.HasLoops() || !g.PlainEdges() {
		lowerEdges(g, w.edge)
	} else {
		out := g.Out()
		for v := range n {
			for _, u := range out.Of(v) {
				if int(u) > v {
					break
				}
				w.edge(int(u), v)
			}
		}
	}
	if pad := 6 - w.held; w.held > 0 {
		ones := uint64(1)<<pad - 1
		if n == 1<<w.k && w.current == n-2 && pad > w.k { // all ones would read as a loop at n-1
			ones >>= 1
		}
		w.put(ones, pad)
	}
	return w.text
}

// sparseWriter writes the (step, vertex) pairs of sparse6.
type sparseWriter struct {
	text    []byte
	pending uint64 // bits not yet written, the low held of them
	held, k uint
	current int
}

func (w *sparseWriter) edge(u, v int) {
	k := w.k & 63
	step := uint64(v-w.current) << k
	if v > w.current+1 {
		w.put(1<<k|uint64(v), k+1)
		step = 0
	}
	w.put(step|uint64(u), k+1)
	w.current = v
}

// put takes at most 32 bits. It writes eight characters, and keeps those that are complete.
func (w *sparseWriter) put(value uint64, count uint) {
	pending, held := w.pending<<(count&63)|value, w.held+count
	complete := len(w.text) + int(held/6)
	w.text = binary.BigEndian.AppendUint64(w.text, spread(pending<<((48-held)&63))+bias*eachByte)[:complete]
	w.pending, w.held = pending, held%6
}

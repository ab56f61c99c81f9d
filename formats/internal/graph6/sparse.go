package graph6

import (
	"errors"
	"fmt"
	"math/bits"
	"slices"

	"github.com/giso-dev/giso/internal/csr"
)

// maxReservedEdges is the most edges for which room is made on an estimate.
const maxReservedEdges = 1 << 24

// vertexBits returns the width of a vertex in sparse6. It is 0 for one vertex, as in nauty.
func vertexBits(n int) uint { return uint(bits.Len(uint(max(n-1, 0)))) }

func (d *Decoder) sparse(n int) (*csr.Graph, error) {
	if err := d.sparseEdges(n); err != nil {
		return nil, err
	}
	return d.fromEdges(n)
}

// sparseState is a place in the sequence of (step, vertex) pairs.
type sparseState struct {
	pending uint64 // bits not yet decoded, the low held of them
	held    uint
	v       uint64
}

// sparseEdges decodes the rest of the line into d.from and d.to.
func (d *Decoder) sparseEdges(n int) error {
	k := vertexBits(n)
	d.from, d.to = d.from[:0], d.to[:0]
	if !d.last { // the line may be the rest of the file, but in a stream of small graphs it is not
		pairs := min(int64(n)*int64(n)/2, maxReservedEdges)
		d.reserve(min(d.pieces.Remaining()/int(k+1), int(pairs/6)) * 6)
	}
	var state sparseState
	for text := d.peek(1); len(text) > 0; text = d.peek(1) {
		text = text[:min(len(text), 1<<16)]
		if err := d.sparsePiece(&state, text, uint64(n), k); err != nil {
			return err
		}
		if err := d.admitEdges(len(d.from)); err != nil {
			return err
		}
		d.used += len(text)
	}
	// What is left must be padding: ones, perhaps after a zero.
	if ones := uint64(1)<<state.held - 1; (state.pending^ones)&(ones>>1|ones&^31) != 0 {
		return errors.New("the line is cut short: it ends within an edge")
	}
	return nil
}

func pastTheEnd(n int) error { return fmt.Errorf("the edges go past the last of %d vertices", n) }

func (d *Decoder) reserve(edges int) {
	if len(d.from)+edges > cap(d.from) {
		room := max(edges, len(d.from))
		d.from = append(make([]int32, 0, len(d.from)+room), d.from...)
		d.to = append(make([]int32, 0, len(d.to)+room), d.to...)
	}
}

func (d *Decoder) sparsePiece(state *sparseState, text []byte, n uint64, k uint) error {
	d.reserve(6*len(text)/int(k+1) + 1) // a pair may have begun in the piece before
	from, to, m := d.from[:cap(d.from)], d.to[:cap(d.from)], len(d.from)
	pending, held, v := state.pending, state.held, state.v
	mask := uint64(1)<<k - 1
	for _, c := range text {
		if isStray(c) {
			return d.strayIn(text)
		}
		pending, held = pending<<6|uint64(c-bias), held+6
		for held > k {
			held -= k + 1
			pair := pending >> (held & 63)
			x := pair & mask
			v += pair >> (k & 63) & 1
			from[m], to[m] = int32(x), int32(v)
			if x <= v && v < n {
				m++
			}
			v = max(v, x)
			if v >= n && ^pair&(2*mask+1) != 0 { // only padding, which some writers make too long, may leave the range
				return pastTheEnd(int(n))
			}
		}
	}
	d.from, d.to, *state = from[:m], to[:m], sparseState{pending, held, v}
	return nil
}

// fromEdges makes a matrix of a small graph without parallel edges, and lists of any other.
func (d *Decoder) fromEdges(n int) (*csr.Graph, error) {
	if n <= 64 {
		m, repeated := d.matrix(n), uint64(0)
		for i, u := range d.from {
			v := d.to[i]
			repeated |= m.Bits[u] >> (v & 63)
			m.Bits[u] |= 1 << (v & 63)
			m.Bits[v] |= 1 << (u & 63)
		}
		if repeated&1 == 0 {
			return d.fromMatrix(n, false, m)
		}
	}
	edges := csr.Edges{From: d.from, To: d.to}
	if d.Reuse {
		d.arena.Recycle()
		edges.Arena = &d.arena
	}
	return csr.Assemble(n, edges, csr.Vertices{}), nil
}

// incremental decodes a line that lists the edges in which a graph differs from the one before.
func (d *Decoder) incremental() (*csr.Graph, error) {
	old := d.Previous
	switch {
	case old == nil:
		return nil, errors.New("a line that opens with ; alters the graph before it, and there is none")
	case old.Directed() || !old.PlainEdges():
		return nil, errors.New("a line that opens with ; cannot alter a directed graph or parallel edges")
	}
	n := old.Order()
	if err := d.sparseEdges(n); err != nil {
		return nil, err
	}
	pairs := make([]uint64, 0, len(d.from)+old.Size())
	for i, u := range d.from {
		pairs = append(pairs, uint64(d.to[i])<<32|uint64(u))
	}
	lowerEdges(old, func(u, v int) { pairs = append(pairs, uint64(v)<<32|uint64(u)) })
	slices.Sort(pairs)
	d.from, d.to = d.from[:0], d.to[:0]
	d.reserve(len(pairs))
	for i := 0; i < len(pairs); i++ {
		if i+1 < len(pairs) && pairs[i+1] == pairs[i] {
			i++
			continue
		}
		d.from, d.to = append(d.from, int32(uint32(pairs[i]))), append(d.to, int32(pairs[i]>>32))
	}
	if err := d.admitEdges(len(d.from)); err != nil {
		return nil, err
	}
	return d.fromEdges(n)
}

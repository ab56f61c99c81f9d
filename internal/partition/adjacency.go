package partition

import (
	"math/bits"

	"github.com/giso-dev/giso/internal/csr"
)

// entryBits is the bits in an entry of a list, and so the vertices that a bit row covers in its space.
const entryBits = 32

// adjacency gives the engine a graph's edges as lists or as bit rows, and builds the form that the
// graph lacks only once that would have paid. A random dense graph is discrete after a few hundred
// rows, long before lists would.
type adjacency struct {
	graph     *csr.Graph
	out, in   arcs // in is used only if the graph is directed
	dense     bool // the edges are plain, and rows are no larger than lists
	degree    int  // the mean, rounded up
	rowsSpent int  // rows decoded for want of lists
}

// arcs is the edges from each vertex, or those to it.
type arcs struct {
	lists  *csr.Lists  // nil while bit rows stand in for them
	rows   csr.Matrix  // Bits is nil until they are wanted
	byKind *kindGroups // nil unless the lists have kinds
}

// newAdjacency may take its memory from old groups of edges.
func newAdjacency(g *csr.Graph, groups *[2]kindGroups) adjacency {
	n := max(g.Order(), 1)
	a := adjacency{graph: g, degree: g.Size()/n + 1}
	if !g.Directed() {
		a.degree *= 2
	}
	rows, fromMatrix := g.Matrix()
	a.dense, a.out.rows = fromMatrix || g.PlainEdges() && a.degree > n/entryBits, rows
	if fromMatrix {
		a.Rows()
		return a
	}
	a.out.lists, a.in.lists = g.Out(), g.In()
	if g.Out().Kind != nil {
		a.out.byKind = groups[0].regroup(g.Out(), len(g.Bundles()))
		if g.Directed() {
			a.in.byKind = groups[1].regroup(g.In(), len(g.Bundles()))
		}
	}
	return a
}

// Rows returns the bit rows of the successors and of the predecessors in a dense graph with plain edges,
// and false for any other.
func (a *adjacency) Rows() (out, in csr.Matrix, ok bool) {
	if a.dense && a.in.rows.Bits == nil {
		a.out.rows = a.graph.Rows()
		a.in.rows = a.out.rows
		if a.graph.Directed() {
			a.in.rows = a.out.rows.Transposed(a.graph.Order())
		}
	}
	return a.out.rows, a.in.rows, a.dense
}

// successors returns v's list, which may live in p.buffer.
func (p *Partition) successors(v int32) []int32 { return p.listOf(&p.out, v) }

// listOf returns the far ends of v's arcs, which may live in p.buffer.
func (p *Partition) listOf(a *arcs, v int32) []int32 {
	if a.lists != nil {
		return a.lists.Of(int(v))
	}
	p.rowsSpent++
	if p.rowsSpent > len(p.order)/2 {
		p.out.lists, p.in.lists = p.graph.Out(), p.graph.In()
	}
	list, k := p.buffer, 0
	for i, word := range a.rows.Row(int(v)) {
		for ; word != 0; word &= word - 1 {
			list[k] = int32(i<<6 + bits.TrailingZeros64(word))
			k++
		}
	}
	return list[:k]
}

// kindsAt returns the kinds of the edges in v's list, or nil if all edges are plain.
func (a *arcs) kindsAt(v int32) []int32 {
	if a.byKind == nil {
		return nil
	}
	return a.lists.Kind[a.lists.Start[v]:a.lists.Start[v+1]]
}

// Package csr holds the storage behind graph.Graph: compressed adjacency lists, or bit rows for a
// graph that was read as a matrix. The engines convert a *graph.Graph to a *csr.Graph, which costs
// nothing, and read the flat arrays directly. They must never write to them.
//
// Each adjacent pair of vertices is stored once a direction, with a kind that names the bundle of
// parallel, labelled edges between the two. Loops are kept apart from the lists, as a kind for each
// vertex. Label and kind numbers follow the order of the texts, so two isomorphic graphs number
// theirs alike, whatever order their files gave.
package csr

import (
	"strconv"
	"sync"
)

// The two kinds that every graph has.
const (
	NoEdge    int32 = 0 // the vertices are not adjacent
	PlainEdge int32 = 1 // one edge, without a label
)

// Graph is an immutable graph. The zero value has no vertices.
type Graph struct {
	n        int
	edges    int
	directed bool

	matrix   Matrix    // Bits is nil unless the graph was made from a matrix
	listed   sync.Once // fills out from the matrix
	reversed sync.Once // fills in, unless the graph was made with it
	out, in  Lists     // in is used only when directed
	loops    []int32   // the kind of each vertex's loop; nil without loops
	bundles  [][]string

	vertices Vertices
	indexed  sync.Once // fills byName
	byName   map[string]int32
}

// Vertices is what a graph knows of its vertices apart from their edges.
type Vertices struct {
	Label      []int32             // an index into LabelText for each vertex; nil without labels
	LabelText  []string            // sorted, without repeats, "" first; nil without labels
	Names      []string            // nil when vertices are numbered
	Base       int                 // the number of the first vertex
	Attributes map[string][]string // a value for each vertex; "" where it has none
	// EdgeAttributes is kept here since it names edges by their ends, and goes wherever the vertices go.
	EdgeAttributes map[string]EdgeValues
}

var plainBundles = [][]string{NoEdge: nil, PlainEdge: {""}}

// Order returns the number of vertices.
func (g *Graph) Order() int { return g.n }

// Size returns the number of edges, with every loop and every parallel edge counted once.
func (g *Graph) Size() int { return g.edges }

// Directed reports whether the edges are arcs.
func (g *Graph) Directed() bool { return g.directed }

// Out returns the successors of every vertex. The first call on a matrix graph builds them.
func (g *Graph) Out() *Lists {
	g.listed.Do(g.list)
	return &g.out
}

// In returns the predecessors of every vertex, which are its successors when undirected.
func (g *Graph) In() *Lists {
	if !g.directed {
		return g.Out()
	}
	g.reversed.Do(g.reverse)
	return &g.in
}

func (g *Graph) list() {
	if g.out.Start == nil {
		g.out = g.matrix.lists(g.n)
	}
}

func (g *Graph) reverse() {
	switch {
	case g.in.Start != nil:
	case g.matrix.Bits != nil:
		g.in = g.matrix.Transposed(g.n).lists(g.n)
	default:
		g.in = g.Out().transposed(nil)
	}
}

// Matrix returns the bit rows of a graph that was made from them. Such a graph has only plain
// edges, and its diagonal is clear: see Loop.
func (g *Graph) Matrix() (Matrix, bool) { return g.matrix, g.matrix.Bits != nil }

// Rows returns the adjacency as bit rows with a clear diagonal, building them if need be: n² bits.
func (g *Graph) Rows() Matrix {
	if g.matrix.Bits != nil {
		return g.matrix
	}
	return g.Out().Matrix()
}

// HasLoops reports whether any vertex has a loop.
func (g *Graph) HasLoops() bool { return g.loops != nil }

// Loop returns the kind of the loop at v.
func (g *Graph) Loop(v int) int32 {
	if g.loops == nil {
		return NoEdge
	}
	return g.loops[v]
}

// Kind returns the kind of the edges from u to v.
func (g *Graph) Kind(u, v int) int32 {
	switch {
	case u == v:
		return g.Loop(u)
	case g.matrix.Bits == nil:
		return g.out.Find(u, v)
	case g.matrix.Has(u, v):
		return PlainEdge
	}
	return NoEdge
}

// Bundles returns, for each kind, the sorted labels of its parallel edges. Past NoEdge and
// PlainEdge it holds just the kinds that occur, in lexical order.
func (g *Graph) Bundles() [][]string {
	if g.bundles == nil {
		return plainBundles
	}
	return g.bundles
}

// PlainEdges reports whether no edge or loop has a label or a parallel.
func (g *Graph) PlainEdges() bool { return len(g.bundles) <= len(plainBundles) }

// FitsWord reports whether g has vertices and one word holds all the edges at each. Canonical forms
// depend on this rule.
func (g *Graph) FitsWord() bool { return 0 < g.n && g.n <= maxWordOrder && g.PlainEdges() }

// Vertices returns the labels, names and attributes.
func (g *Graph) Vertices() *Vertices { return &g.vertices }

// Label returns the number of v's label, 0 for none.
func (g *Graph) Label(v int) int32 {
	if g.vertices.Label == nil {
		return 0
	}
	return g.vertices.Label[v]
}

// Lookup returns the vertex with the given name.
func (g *Graph) Lookup(name string) (int, bool) {
	if g.vertices.Names == nil {
		number, err := strconv.Atoi(name)
		v := number - g.vertices.Base
		if err != nil || v < 0 || v >= g.n || strconv.Itoa(number) != name {
			return 0, false
		}
		return v, true
	}
	g.indexed.Do(func() {
		g.byName = make(map[string]int32, g.n)
		for v, name := range g.vertices.Names {
			g.byName[name] = int32(v)
		}
	})
	v, ok := g.byName[name]
	return int(v), ok
}

// WithVertices returns a graph that shares g's edges and has the given vertex data.
func (g *Graph) WithVertices(vertices Vertices) *Graph {
	h := &Graph{
		n: g.n, edges: g.edges, directed: g.directed,
		matrix: g.matrix, loops: g.loops, bundles: g.bundles, vertices: vertices,
	}
	if g.matrix.Bits == nil {
		h.out, h.in = *g.Out(), *g.In()
	}
	return h
}

// Ends returns the number of edges from v to other vertices, or to v from them, parallel ones included.
func (g *Graph) Ends(v int, inward bool) int {
	if g.matrix.Bits != nil && !inward {
		return Matrix{Bits: g.matrix.Row(v)}.count()
	}
	lists := g.Out()
	if inward {
		lists = g.In()
	}
	if lists.Kind == nil {
		return lists.Degree(v)
	}
	total := 0
	for i := lists.Start[v]; i < lists.Start[v+1]; i++ {
		total += len(g.Bundles()[lists.KindAt(i)])
	}
	return total
}

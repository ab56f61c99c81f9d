package iso

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"math/bits"
	"slices"
	"sync"

	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/symmetry"
)

// Form is the canonical form of a graph: two graphs have the same one just when they are isomorphic.
// It covers direction, loops, parallel edges and labels, but not names or attributes. It is the same
// on every platform and run, and version 1 of it is the same in every release, so it can be stored.
// A Form is for one goroutine at a time.
type Form struct {
	source *csr.Graph
	order  []int32 // the source's vertices in canonical order

	graph     *csr.Graph // nil until asked for
	bytes     []byte
	labelling []int

	// The canonical graph, if it is small and plain, lives here and costs no allocation.
	small csr.Graph
	rows  [64]uint64
	// In a workspace, any other lives in the first of these. The second holds the one before, which may be the source.
	arenas [2]*csr.Arena
}

// Canonical returns the canonical form of g. It refuses [MatchVertices] and [MatchEdges], which relate two
// graphs, and not always transitively: round values into labels instead.
func Canonical(ctx context.Context, g *graph.Graph, options ...Option) (*Form, error) {
	s := gather(options)
	if err := s.only("canonical forms", 0); err != nil {
		return nil, err
	}
	w := workspaces.Get().(*Workspace)
	w.SetThreads(s.threads)
	form, err := w.Canonical(ctx, g)
	s.stats.Add(w.labeller.TakeStats())
	if err != nil {
		return nil, err
	}
	own := &Form{source: form.source, order: slices.Clone(form.order)}
	own.Graph() // now, as a reader may reuse g
	if g.Order() <= maxPooledSize && g.Size() <= maxPooledSize {
		workspaces.Put(w)
	}
	return own, nil
}

// workspaces keeps the memory of [Canonical] for its next call.
var workspaces = sync.Pool{New: func() any { return new(Workspace) }}

// maxPooledSize bounds the vertices and the edges of a graph whose workspace is kept. A larger one would hold
// much memory, and save next to no time.
const maxPooledSize = 1 << 14

// Workspace finds canonical forms in memory that it keeps, for callers who label millions of graphs:
// a small or sparse one without labels mostly takes no allocation. The zero value is ready to
// use. It is for one goroutine at a time.
type Workspace struct {
	labeller symmetry.Labeller
	threads  int
	form     Form
}

// SetThreads lets the search for one form use up to n goroutines, as [Threads] does. The default is one.
func (w *Workspace) SetThreads(n int) { w.threads = n }

// Canonical returns the canonical form of g. The form, and all that its methods return but the hash,
// is valid until the next call, or until a reader reuses g.
func (w *Workspace) Canonical(ctx context.Context, g *graph.Graph) (*Form, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	f := &w.form
	if f.arenas[0] == nil {
		f.arenas = [2]*csr.Arena{{}, {}}
	}
	if (*csr.Graph)(g) == &f.small { // the last form's graph, which is about to be overwritten
		g, _ = g.Permuted(Permutation(nil).Images(g.Order()))
	}
	order, err := w.labeller.Order(ctx, w.threads, (*csr.Graph)(g))
	if err != nil {
		return nil, err
	}
	f.source, f.order, f.graph = (*csr.Graph)(g), order, nil
	f.bytes, f.labelling = f.bytes[:0], f.labelling[:0]
	return f, nil
}

// Stats returns the work behind all the workspace's forms so far.
func (w *Workspace) Stats() Stats {
	return Stats(w.labeller.Stats())
}

// Labelling returns, for each vertex of the graph, the vertex of the canonical graph that it becomes.
// Where the graph has automorphisms, it is one of several that give the same canonical graph.
func (f *Form) Labelling() []int {
	if len(f.labelling) < len(f.order) {
		f.labelling = append(f.labelling, make([]int, len(f.order))...)
		for at, v := range f.order {
			f.labelling[v] = at
		}
	}
	return f.labelling
}

// Graph returns the canonical graph. Its vertices are numbered, from the same number as the original's.
func (f *Form) Graph() *graph.Graph {
	if f.graph != nil {
		return (*graph.Graph)(f.graph)
	}
	if g := f.source; g.FitsWord() && g.Vertices().Label == nil && g.Vertices().Base == 0 {
		f.small.SetMatrix(g.Order(), g.Directed(), csr.Matrix{Words: 1, Bits: f.wordRows()})
		f.graph = &f.small
	} else {
		f.arenas[0], f.arenas[1] = f.arenas[1], f.arenas[0]
		f.arenas[0].Recycle()
		f.graph = g.ReorderedIn(f.arenas[0], f.order)
	}
	return (*graph.Graph)(f.graph)
}

// Bytes returns the canonical graph as bytes that are equal just when the forms are: an exact key.
// They start with the form's version, and must not be changed.
func (f *Form) Bytes() []byte {
	if len(f.bytes) == 0 {
		f.bytes = appendForm(f.bytes, (*csr.Graph)(f.Graph()))
	}
	return f.bytes
}

// Hash returns "v1:" and the SHA-256 of [Form.Bytes] in hexadecimal.
func (f *Form) Hash() string {
	sum := sha256.Sum256(f.Bytes())
	return hashPrefix + hex.EncodeToString(sum[:])
}

// wordRows returns the canonical adjacency matrix, loops included, of a graph that fits a word.
func (f *Form) wordRows() []uint64 {
	g, rows := f.source, f.rows[:len(f.order)]
	var bit [64]uint8
	for at, v := range f.order {
		bit[v&63] = uint8(at)
	}
	matrix, fromMatrix := g.Matrix()
	for at, v := range f.order {
		row := uint64(g.Loop(int(v))) << (at & 63)
		if fromMatrix {
			for old := matrix.Bits[v]; old != 0; old &= old - 1 {
				row |= 1 << (bit[bits.TrailingZeros64(old)&63] & 63)
			}
		} else {
			for _, w := range g.Out().Of(int(v)) {
				row |= 1 << (bit[w&63] & 63)
			}
		}
		rows[at] = row
	}
	return rows
}

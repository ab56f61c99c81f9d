package build

import (
	"github.com/giso-dev/giso/formats/internal/config"
	"github.com/giso-dev/giso/formats/internal/input"
	"github.com/giso-dev/giso/formats/internal/lex"
	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/headroom"
)

// Builder holds a graph as far as it has been read. It applies the limits and the options that all
// formats share, so that a parser only says what the file holds.
type Builder struct {
	*input.Source
	Stated       config.Direction // the direction that the file states
	Parallel     bool             // the format defines parallel edges
	Simple       bool             // the format has no parallel edges, whatever the options say
	MergeQuietly bool             // repeats are how the format is written, and merge without a note

	Order, Base int // the number of vertices, and the number that the file gives to the first
	Names       NameTable
	From, To    []int32 // by edge
	TwoWay      []int32 // the edges that have no direction even if the graph has

	VertexLabel, edgeLabel   []int32 // numbers in the label tables; they may stop short of the last vertex or edge
	VertexLabels, EdgeLabels LabelTable
	Attributes               Attributes
	edgeValues               []edgeValue // see KeepEdgeValue
	edgeValueKeys            KeySet
}

// maxRecycledLabels bounds the label tables that are passed on, since each graph pays for their length.
const maxRecycledLabels = 256

// Recycle takes over the memory of a builder that is done with. It reports whether that includes the
// label tables, whose numbers then stay valid.
func (b *Builder) Recycle(old *Builder) bool {
	b.From, b.To, b.VertexLabel, b.edgeLabel = old.From[:0], old.To[:0], old.VertexLabel[:0], old.edgeLabel[:0]
	if len(old.VertexLabels.spellings)+len(old.VertexLabels.Text())+len(old.EdgeLabels.Text()) > maxRecycledLabels {
		return false
	}
	b.VertexLabels, b.EdgeLabels = old.VertexLabels, old.EdgeLabels
	return true
}

// A graph in the making takes at least so many bytes: where each list starts, and the two ends of each edge.
const minVertexBytes, minEdgeBytes = 4, 8

// SetOrder declares the vertices of a format that numbers them from base.
func (b *Builder) SetOrder(n int64, base int) {
	if b.Check(b.Limits.AdmitVertices(n)) && b.Check(headroom.Admit(n*minVertexBytes)) {
		b.Order, b.Base = int(n), base
	}
}

// ExpectEdges makes room for a stated number of edges, but for no more than the rest of the input
// can hold at the given bytes each.
func (b *Builder) ExpectEdges(m int64, bytesEach int) {
	room := min(m, int64(b.Remaining()/bytesEach+1))
	if b.Check(b.Limits.AdmitEdges(m)) && b.Check(headroom.Admit(room*minEdgeBytes)) {
		b.Reserve(int(room))
	}
}

// Reserve makes room for a number of edges in all, within the limit.
func (b *Builder) Reserve(edges int) {
	edges = min(edges, b.Limits.Edges)
	if edges > cap(b.From) {
		b.From = append(make([]int32, 0, edges), b.From...)
		b.To = append(make([]int32, 0, edges), b.To...)
	}
}

// ReadVertex takes the next field as the number of a declared vertex.
func (b *Builder) ReadVertex(f *lex.Fields) int32 {
	number, ok := f.Natural()
	if !ok {
		b.FailExpected("a vertex number", f.Next())
		return 0
	}
	return b.InRange(number)
}

// InRange returns the vertex with a number of the file, and fails if there is none.
func (b *Builder) InRange(number int64) int32 {
	if v := number - int64(b.Base); uint64(v) < uint64(b.Order) {
		return int32(v)
	}
	b.failRange(number)
	return 0
}

func (b *Builder) failRange(number int64) {
	switch {
	case number == lex.TooLarge:
		b.Failf("a vertex number is far out of range")
	case b.Order == 0:
		b.Failf("vertex %d is out of range: the graph has no vertices", number)
	default:
		b.Failf("vertex %d is out of range: the vertices are %d to %d", number, b.Base, b.Base+b.Order-1)
	}
}

// AddEdge adds an edge, and fails past the limit.
func (b *Builder) AddEdge(u, v int32) {
	if len(b.From) < cap(b.From) || b.grow() {
		b.From, b.To = append(b.From, u), append(b.To, v)
	}
}

func (b *Builder) grow() bool {
	b.Reserve(max(2*len(b.From), minCapacity))
	return b.Check(b.Limits.AdmitEdges(int64(len(b.From)) + 1))
}

// LabelEdge labels the edge last added.
func (b *Builder) LabelEdge(label []byte) {
	if !b.IgnoreLabels {
		b.SetEdgeLabel(len(b.From)-1, b.EdgeLabels.Intern(b.Source, label))
	}
}

// SetEdgeLabel gives an edge a label by its number in EdgeLabels.
func (b *Builder) SetEdgeLabel(edge int, number int32) {
	if b.Ok() && (number != 0 || edge < len(b.edgeLabel)) {
		if edge >= cap(b.edgeLabel) {
			b.edgeLabel = append(make([]int32, 0, max(cap(b.From), 2*edge+1)), b.edgeLabel...)
		}
		b.edgeLabel = Padded(b.edgeLabel, edge+1)
		b.edgeLabel[edge] = number
	}
}

// EdgeLabel returns the number in EdgeLabels of an edge's label.
func (b *Builder) EdgeLabel(edge int) int32 {
	if uint(edge) >= uint(len(b.edgeLabel)) {
		return 0
	}
	return b.edgeLabel[edge]
}

// KeepEdges drops the other edges. It assumes that there are no edge labels.
func (b *Builder) KeepEdges(keep func(edge int) bool) {
	kept := 0
	for edge := range b.From {
		if keep(edge) {
			b.From[kept], b.To[kept] = b.From[edge], b.To[edge]
			kept++
		}
	}
	b.From, b.To = b.From[:kept], b.To[:kept]
}

// RenumberEnds replaces both ends of every edge.
func (b *Builder) RenumberEnds(vertex func(end int32) int32) {
	for edge := range b.From {
		b.From[edge], b.To[edge] = vertex(b.From[edge]), vertex(b.To[edge])
	}
}

// MarkTwoWay says that the edge last added has no direction.
func (b *Builder) MarkTwoWay() { b.TwoWay = append(b.TwoWay, int32(len(b.From)-1)) }

// BeginArcs makes the graph directed at its first arc. The edges before it go both ways.
func (b *Builder) BeginArcs() {
	if b.Stated != config.Directed {
		for edge := range b.From {
			b.TwoWay = append(b.TwoWay, int32(edge))
		}
		b.Stated = config.Directed
	}
}

// LabelVertex labels a vertex, unless labels are to be ignored.
func (b *Builder) LabelVertex(v int32, label []byte) {
	if !b.IgnoreLabels {
		b.SetVertexLabel(v, b.VertexLabels.Intern(b.Source, label))
	}
}

// SetVertexLabel gives a vertex a label by its number in VertexLabels.
func (b *Builder) SetVertexLabel(v, number int32) {
	b.VertexLabel = Padded(b.VertexLabel, int(v)+1)
	b.VertexLabel[v] = number
}

// ResolveMixed sets the direction of a format in which each edge has its own. If any is an arc, the
// others become two arcs each.
func (b *Builder) ResolveMixed() {
	b.joinEdgeParts()
	switch {
	case len(b.From) == 0 || !b.Ok():
	case len(b.TwoWay) == len(b.From):
		b.Stated = config.Undirected
	default:
		b.Stated = config.Directed
		if len(b.TwoWay) > 0 && b.Direction != config.Undirected {
			b.Notef(0, "the graph has both arcs and undirected edges; each edge was read as two arcs")
		}
		for _, edge := range b.TwoWay {
			if u, v := b.From[edge], b.To[edge]; u != v {
				b.AddEdge(v, u)
				if int(edge) < len(b.edgeLabel) {
					b.SetEdgeLabel(len(b.From)-1, b.edgeLabel[edge])
				}
			}
		}
	}
}

func (b *Builder) hasArcs() bool {
	return b.Stated == config.Directed || b.Stated == config.Unstated && b.Direction == config.Directed
}

// Vertices returns the names, labels and attributes, for a reader that stores its edges itself.
func (b *Builder) Vertices() csr.Vertices {
	vertices := csr.Vertices{Base: b.Base, Attributes: b.resolveAttributes()}
	b.Names.store(&vertices)
	if len(b.VertexLabel) > 0 && b.VertexLabels.Text() != nil {
		vertices.SetLabels(Padded(b.VertexLabel, b.Order), b.VertexLabels.Text())
	}
	return vertices
}

// Build returns what was read, or nil after a fault.
func (b *Builder) Build() *graph.Graph {
	if !b.Ok() {
		return nil
	}
	vertices := b.Vertices()
	if !b.Ok() {
		return nil
	}
	vertices.EdgeAttributes = b.resolveEdgeValues()
	edges := csr.Edges{Directed: b.hasArcs(), Merge: b.Simple || !b.Parallel && !b.Multigraph, From: b.From, To: b.To}
	if len(b.edgeLabel) > 0 {
		edges.Label, edges.LabelText = Padded(b.edgeLabel, len(b.From)), b.EdgeLabels.Text()
	}
	if edges.Directed && edges.Merge && b.Direction == config.Undirected {
		edges.Directed, b.MergeQuietly = false, true // spares making the digraph first
	}
	g := (*graph.Graph)(csr.Assemble(b.Order, edges, vertices))
	if repeats := len(b.From) - g.Size(); repeats > 0 && !b.MergeQuietly {
		advice := "--multigraph keeps them"
		if !edges.Directed && b.Stated == config.Unstated && b.Direction == config.Unstated {
			advice += ", and --directed tells u v from v u"
		}
		b.Notef(0, "merged %s; %s", lex.Counted(repeats, "repeated edge"), advice)
	}
	return g
}

// CheckEdgeCount warns if a header's count fits neither the edges nor both their directions.
func (b *Builder) CheckEdgeCount(line int, stated int64) {
	found := int64(len(b.From))
	if found == stated || 2*found == stated || found == 2*stated {
		return
	}
	doubt := ""
	if found < stated {
		doubt = ": the file may be cut short"
	}
	b.Notef(line, "the header promises %d edges, and there are %d%s", stated, found, doubt)
}

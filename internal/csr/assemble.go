package csr

import (
	"math"
	"slices"
)

// MaxEntries is the most vertices, and the most list entries, that a graph can hold. An undirected
// edge takes two entries.
const MaxEntries = math.MaxInt32 - 2

// Edges is a graph in the making: edges in any order, with ends in range and within MaxEntries.
type Edges struct {
	Directed  bool
	Merge     bool // count edges with the same ends and label as one
	From, To  []int32
	Label     []int32  // an index into LabelText for each edge; nil without labels
	LabelText []string // without repeats, in any order
	Arena     *Arena   // of the graph; may be nil
}

// Assemble returns the graph of n vertices with the given edges, in time linear in both but for
// sorting those lists that do not come out sorted.
func Assemble(n int, edges Edges, vertices Vertices) *Graph {
	g := edges.Arena.graph(n, edges.Directed)
	g.vertices = vertices
	if edges.Label != nil && g.assembleLabelled(&edges) {
		return g
	}
	if edges.Label != nil || !g.assemblePlain(&edges) {
		g.loops, g.edges = nil, 0
		g.assembleBundles(&edges)
	}
	if g.directed {
		g.in = g.out.transposed(edges.Arena)
	}
	return g
}

// cursors counts each vertex's entries, loops left out or not, in the layout of accumulate.
func (e *Edges) cursors(n int, withLoops bool) []int32 {
	next := e.Arena.Ints(n + 2)
	for i, u := range e.From {
		v := e.To[i]
		if u != v || withLoops {
			next[u+2]++
		}
		if u != v && !e.Directed {
			next[v+2]++
		}
	}
	accumulate(next)
	return next
}

// assemblePlain assumes that there are no labels, and gives up on meeting parallel edges to keep.
func (g *Graph) assemblePlain(e *Edges) bool {
	next := e.cursors(g.n, false)
	to := e.Arena.Ints(int(next[g.n+1]))
	for i, u := range e.From {
		v := e.To[i]
		if u == v {
			if g.Loop(int(u)) == NoEdge {
				g.setLoop(u, PlainEdge)
				g.edges++
			} else if !e.Merge {
				return false
			}
			continue
		}
		to[next[u+1]] = v
		next[u+1]++
		if !e.Directed {
			to[next[v+1]] = u
			next[v+1]++
		}
	}
	g.out = Lists{Start: next[:g.n+1], To: to}
	if !g.out.increasing() && !g.out.sort(e.Merge) {
		return false
	}
	if e.Directed {
		g.edges += len(g.out.To)
	} else {
		g.edges += len(g.out.To) / 2
	}
	return true
}

// sort puts lists without kinds in order. It drops repeats if merge is set, and else gives up on meeting one.
func (l *Lists) sort(merge bool) bool {
	var read, kept int32
	for v, end := range l.Start[1:] {
		list := l.To[read:end]
		if !increasing(list) {
			slices.Sort(list)
			distinct := slices.Compact(list)
			if len(distinct) < len(list) && !merge {
				return false
			}
			list = distinct
		}
		if kept != read {
			copy(l.To[kept:], list)
		}
		kept += int32(len(list))
		read, l.Start[v+1] = end, kept
	}
	l.To = l.To[:kept]
	return true
}

func increasing(list []int32) bool {
	for i := 1; i < len(list); i++ {
		if list[i-1] >= list[i] {
			return false
		}
	}
	return true
}

// assembleLabelled gives up on meeting parallel edges. It sorts by transposing, and sets both directions.
func (g *Graph) assembleLabelled(e *Edges) bool {
	next := e.cursors(g.n, false)
	out := Lists{Start: next[:g.n+1], To: make([]int32, next[g.n+1]), Kind: make([]int32, next[g.n+1])}
	kinds := newKindTable(e.LabelText)
	for i, u := range e.From {
		v, kind := e.To[i], kinds.single[e.Label[i]]
		if kind == NoEdge {
			kind = kinds.of([]uint64{uint64(e.Label[i])})
		}
		if u == v {
			if g.Loop(int(u)) != NoEdge {
				return false
			}
			g.setLoop(u, kind)
			continue
		}
		out.To[next[u+1]], out.Kind[next[u+1]] = v, kind
		next[u+1]++
		if !e.Directed {
			out.To[next[v+1]], out.Kind[next[v+1]] = u, kind
			next[v+1]++
		}
	}
	out.dropPlainKinds()
	sorted, in := out.increasing(), out
	if e.Directed || !sorted {
		in = out.transposed(e.Arena)
	}
	switch {
	case sorted:
	case !in.increasing():
		return false
	case e.Directed:
		out = in.transposed(e.Arena)
	default:
		out = in
	}
	g.out, g.in, g.edges = out, in, len(e.From)
	if e.Directed {
		g.bundles = kinds.sort(out.Kind, in.Kind, g.loops)
	} else {
		g.bundles = kinds.sort(out.Kind, g.loops)
	}
	return true
}

// assembleBundles groups the edges between each two vertices, and numbers the groups' kinds.
func (g *Graph) assembleBundles(e *Edges) {
	next := e.cursors(g.n, true)
	entries := make([]uint64, next[g.n+1]) // the far end above the label
	for i, u := range e.From {
		v, label := e.To[i], uint64(0)
		if e.Label != nil {
			label = uint64(e.Label[i])
		}
		entries[next[u+1]] = uint64(v)<<32 | label
		next[u+1]++
		if u != v && !e.Directed {
			entries[next[v+1]] = uint64(u)<<32 | label
			next[v+1]++
		}
	}
	kinds := newKindTable(e.LabelText)
	out := Lists{Start: make([]int32, g.n+1), To: make([]int32, 0, len(entries)), Kind: make([]int32, 0, len(entries))}
	for u := range int32(g.n) {
		list := entries[next[u]:next[u+1]]
		slices.Sort(list)
		if e.Merge {
			list = slices.Compact(list)
		}
		for len(list) > 0 {
			v, size := int32(list[0]>>32), 1
			for size < len(list) && int32(list[size]>>32) == v {
				size++
			}
			if kind := kinds.of(list[:size]); u == v {
				g.setLoop(u, kind)
			} else {
				out.To, out.Kind = append(out.To, v), append(out.Kind, kind)
			}
			if e.Directed || u <= v {
				g.edges += size
			}
			list = list[size:]
		}
		out.Start[u+1] = int32(len(out.To))
	}
	g.bundles = kinds.sort(out.Kind, g.loops)
	out.dropPlainKinds()
	g.out = out
}

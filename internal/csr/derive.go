package csr

// Derive returns the graph with the given lists, whose kinds and direction are those of g. It has no
// loops, labels or names, and its Size counts adjacent pairs.
func (g *Graph) Derive(a *Arena, out Lists) *Graph {
	h := a.graph(len(out.Start)-1, g.directed)
	h.edges = len(out.To)
	if out.Kind != nil {
		h.bundles = g.bundles
	}
	if !g.directed {
		h.edges /= 2
	}
	return h.withLists(a, out)
}

// FromLists is like [Graph.Derive], for lists whose kinds have no labels and go up to the given one.
func FromLists(out Lists, directed bool, greatestKind int) *Graph {
	out.dropPlainKinds()
	like := Graph{directed: directed, bundles: make([][]string, greatestKind+1)}
	return like.Derive(nil, out)
}

func (g *Graph) withLists(a *Arena, out Lists) *Graph {
	g.out = out
	if g.directed {
		g.in = out.transposed(a)
	}
	return g
}

// Reordered returns a copy of g whose vertex i is g's vertex order[i], without names or attributes.
func (g *Graph) Reordered(order []int32) *Graph { return g.ReorderedIn(nil, order) }

// ReorderedIn is like [Graph.Reordered], in the memory of an arena.
func (g *Graph) ReorderedIn(a *Arena, order []int32) *Graph {
	h := g.reordered(a, order)
	if m := g.matrix; m.Bits != nil {
		if g.directed {
			m = m.Transposed(g.n)
		}
		h.matrix = m.reordered(order)
		return h
	}
	h.out = g.In().reversed(a, g.Out(), order)
	return h
}

// reordered returns the copy without its edges.
func (g *Graph) reordered(a *Arena, order []int32) *Graph {
	h := a.graph(g.n, g.directed)
	h.edges, h.bundles, h.loops = g.edges, g.bundles, Picked(g.loops, order)
	h.vertices = Vertices{Label: Picked(g.vertices.Label, order), LabelText: g.vertices.LabelText, Base: g.vertices.Base}
	return h
}

func inverse(order []int32) []int32 {
	position := make([]int32, len(order))
	for i, v := range order {
		position[v] = int32(i)
	}
	return position
}

// Picked returns the values at the given indices, or nil if there are no values.
func Picked(values, order []int32) []int32 {
	if values == nil {
		return nil
	}
	result := make([]int32, len(order))
	for i, v := range order {
		result[i] = values[v]
	}
	return result
}

// reversed returns the renumbered lists of the reversed arcs, which have the lengths of those in
// like. Filling them in the new order leaves them sorted.
func (l *Lists) reversed(a *Arena, like *Lists, order []int32) Lists {
	start, next := a.Ints(len(order)+1), a.Ints(len(order)) // next goes by the old numbers
	for i, v := range order {
		next[v], start[i+1] = start[i], start[i]+int32(like.Degree(int(v)))
	}
	to := a.Ints(len(l.To))
	if l.Kind == nil {
		for u, old := range order {
			for _, w := range l.Of(int(old)) {
				to[next[w]] = int32(u)
				next[w]++
			}
		}
		return Lists{Start: start, To: to}
	}
	kind := a.Ints(len(l.To))
	for u, old := range order {
		kinds := l.Kind[l.Start[old]:]
		for i, w := range l.Of(int(old)) {
			at := next[w]
			to[at], kind[at], next[w] = int32(u), kinds[i], at+1
		}
	}
	return Lists{Start: start, To: to, Kind: kind}
}

// reordered permutes the rows and columns of a matrix's transpose: it takes 64 rows at a time in the
// new order, and stores them as columns in rows that are in the new order too.
func (m Matrix) reordered(order []int32) Matrix {
	n := len(order)
	result, position := NewMatrix(n), inverse(order)
	var block [64]uint64
	for i := range m.Words {
		rows := order[64*i : min(n, 64*i+64)]
		for j := range m.Words {
			for k, v := range rows {
				block[k] = m.Bits[int(v)*m.Words+j]
			}
			clear(block[len(rows):])
			transpose(&block)
			for k, to := range position[64*j : min(n, 64*j+64)] {
				result.Bits[int(to)*m.Words+i] = block[k]
			}
		}
	}
	return result
}

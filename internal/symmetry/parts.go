package symmetry

// Parts. In an equitable partition the edges at a singleton say nothing that the cells do not, and
// the edges between two cells say as much as their complement. So singletons are dropped and every
// pair of cells is complemented if that has fewer edges (complement.go). The connected components of what
// is left are solved one by one, and put in the order of their canonical forms.

import (
	"cmp"
	"slices"

	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/partition"
	"github.com/giso-dev/giso/internal/perm"
)

// parts is the components of a graph's essential edges.
type parts struct {
	edges *csr.Lists // from each vertex that is not alone; entries for singletons are to be passed over
	all   []part
	index []int32 // of each vertex in its part, or none for a singleton
}

type part struct {
	vertices []int32 // in increasing order; once solved for an order, in that
	cell     int32   // the first that it meets. Parts that share one cell share them all.
	form     []uint64
}

// minListToJoinAhead is where a list is followed to later vertices too, which may soon connect all. A shorter one
// leaves those edges to their other ends.
const minListToJoinAhead = 16

// findParts returns the parts of an equitable partition, given the vertices that are not alone, or nil if there is just
// one and it is not much simpler than the graph.
func findParts(p *partition.Partition, open []int32, a *csr.Arena) *parts {
	g := p.Graph()
	edges := findEssentialEdges(p)
	sets := perm.Orbits(a.Filled(g.Order(), -1))
	worthwhile := edges.common != nil && 100*edges.entries <= maxPercentOfEdges*int64(len(g.Out().To)) ||
		len(open) <= g.Order()/partShareDivisor
	connected := false
	for _, v := range open {
		list := edges.list(v)
		for i := 0; i < len(list) && !connected && (list[i] < v || g.Directed() || len(list) >= minListToJoinAhead); i++ {
			if w := list[i]; !p.Alone(w) {
				sets.Join(v, w)
			}
		}
		connected = int(sets.Size(v)) == len(open)
		if connected && !worthwhile || !p.Spend(2*len(list)) {
			return nil
		}
	}
	found := &parts{edges: edges.Lists, index: a.Filled(g.Order(), none)}
	number, room := a.Ints(g.Order()), a.Ints(len(open))
	for _, v := range open {
		root := sets.Root(v)
		if number[root] == 0 {
			size := sets.Size(root)
			found.all, room = append(found.all, part{vertices: room[:0:size], cell: p.CellOf(v)}), room[size:]
			number[root] = int32(len(found.all))
		}
		in := &found.all[number[root]-1]
		found.index[v] = int32(len(in.vertices))
		in.vertices, in.cell = append(in.vertices, v), min(in.cell, p.CellOf(v))
	}
	return found
}

func (s *solver) solveParts(p *partition.Partition, parts *parts, w want, reductions int) (result, error) {
	byShape := func(a, b part) int {
		return cmp.Or(cmp.Compare(a.cell, b.cell), cmp.Compare(len(a.vertices), len(b.vertices)))
	}
	slices.SortStableFunc(parts.all, byShape)
	var r result
	for rest := parts.all; len(rest) > 0; {
		count := 1
		for count < len(rest) && byShape(rest[0], rest[count]) == 0 {
			count++
		}
		if err := s.solveAlike(p, parts, rest[:count], w, reductions, &r); err != nil {
			return result{}, err
		}
		rest = rest[count:]
	}
	if w&wantOrder != 0 {
		sequence := s.arena.Ints(len(p.Order()))[:0]
		for _, part := range parts.all {
			sequence = append(sequence, part.vertices...)
		}
		r.order = s.placed(p, sequence)
	}
	return r, p.Err()
}

// solveAlike solves parts that have the same cells and size, and so may be isomorphic, and sorts them.
func (s *solver) solveAlike(p *partition.Partition, parts *parts, alike []part, w want, reductions int, r *result) error {
	need := w
	if len(alike) > 1 {
		need |= wantOrder
	}
	if len(alike[0].vertices) == 1 {
		need = 0
	}
	for i := 0; i < len(alike) && need != 0; i++ {
		part := &alike[i]
		g, colour := p.Graph().Derive(&s.arena, s.restricted(parts.edges, part.vertices, parts.index)), s.arena.Ints(len(part.vertices))
		for k, v := range part.vertices {
			colour[k] = p.CellOf(v)
		}
		inner, err := s.solveEquitable(g, colour, nil, need, reductions)
		if !s.meter.Stop(err) || !s.meter.Check() {
			return s.meter.Err()
		}
		if w&wantGroup != 0 {
			r.addRenamed(inner, part.vertices)
		}
		if len(alike) > 1 {
			part.form = form(g, colour, inner.order)
		}
		if need&wantOrder != 0 {
			for k, v := range inner.order {
				colour[k] = part.vertices[v]
			}
			part.vertices = colour
		}
	}
	slices.SortStableFunc(alike, func(a, b part) int { return slices.Compare(a.form, b.form) })
	for i, count := 1, int32(1); i < len(alike) && w&wantGroup != 0; i++ {
		count++
		if slices.Equal(alike[i-1].form, alike[i].form) {
			r.addExchange(alike[i-1].vertices, alike[i].vertices, count)
		} else {
			count = 1
		}
	}
	return nil
}

// addRenamed adds the group of a part, whose vertex i is vertices[i].
func (r *result) addRenamed(inner result, vertices []int32) {
	for _, moves := range inner.generators {
		for i, m := range moves {
			moves[i] = perm.Move{From: vertices[m.From], To: vertices[m.To]}
		}
	}
	r.generators, r.factors = append(r.generators, inner.generators...), append(r.factors, inner.factors...)
}

// form writes out a coloured graph in the given order, so that equal forms mean isomorphic graphs.
func form(g *csr.Graph, colour, order []int32) []uint64 {
	out, position := g.Out(), make([]int32, len(order))
	for at, v := range order {
		position[v] = int32(at)
	}
	words := make([]uint64, 0, len(order)+len(out.To))
	for _, v := range order {
		words = append(words, uint64(colour[v])<<32|uint64(out.Degree(int(v))))
		words = appendSuccessors(words, out, v, position)
	}
	return words
}

// appendSuccessors appends the positions of v's successors in order, each above its kind.
func appendSuccessors(words []uint64, out *csr.Lists, v int32, position []int32) []uint64 {
	first := len(words)
	for i := out.Start[v]; i < out.Start[v+1]; i++ {
		words = append(words, uint64(position[out.To[i]])<<32|uint64(out.KindAt(i)))
	}
	slices.Sort(words[first:])
	return words
}

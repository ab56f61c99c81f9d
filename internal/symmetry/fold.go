package symmetry

// Folding. A vertex with one neighbour hangs from it, and so in turn does a whole pendant tree; a
// twin, which can trade places with another vertex while all else stays, hangs from the first of its
// kind. In an equitable partition the cell of a vertex tells all that hangs from it, so the rest of
// the graph is solved with the cells as colours, and what hangs follows its vertex in a fixed layout.

import (
	"slices"

	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/partition"
	"github.com/giso-dev/giso/internal/perm"
)

// fold is a forest over a graph's vertices, whose roots stay.
type fold struct {
	*csr.Arena
	open    []int32 // the vertices that are not alone in their cells
	parent  []int32 // none for a vertex that stays
	hanging []int32 // the other vertices, each before its parent
	twins   bool    // a vertex trades places with its parent too

	kept, index []int32 // the vertices that stay, and the index of each among them, or none
	layout      []int32 // each vertex that stays, followed by all that hangs from it
	start, size []int32 // of the stretch of layout that each vertex heads
}

// find looks for the pendant trees of an equitable partition, or else its twins, and reports whether
// there are any.
func (f *fold) find(p *partition.Partition) bool {
	n := len(p.Order())
	f.parent, f.hanging = f.Filled(n, none), f.Ints(len(f.open))[:0]
	f.hangTrees(p)
	if len(f.hanging) == 0 {
		f.hangTwins(p)
	}
	return len(f.hanging) > 0
}

// hangTrees takes leaves off in rounds. Two that have only each other both stay.
func (f *fold) hangTrees(p *partition.Partition) {
	g := p.Graph()
	out, in := g.Out(), g.In()
	leaves := f.hanging
	for _, v := range f.open {
		if out.Degree(int(v)) <= 1 && in.Degree(int(v)) <= 1 {
			if count, _ := neighbours(out.Of(int(v)), in.Of(int(v))); count == 1 {
				leaves = append(leaves, v)
			}
		}
	}
	if len(leaves) == 0 {
		return
	}
	leaves = append(f.Ints(len(leaves))[:0], leaves...)
	next, degree, others := f.Ints(len(leaves)), f.Ints(g.Order()), f.Ints(g.Order())
	if g.Directed() {
		for v := range degree {
			degree[v], others[v] = neighbours(out.Of(v), in.Of(v))
		}
	} else {
		for _, v := range f.open { // a vertex that is alone loses all its neighbours in a cell at once
			degree[v], others[v] = neighbours(out.Of(int(v)), nil)
		}
	}
	for len(leaves) > 0 && p.Spend(8*len(leaves)) {
		leaves = slices.DeleteFunc(leaves, func(v int32) bool { return degree[v] != 1 || degree[others[v]] == 1 })
		next = next[:0]
		for _, v := range leaves {
			parent := others[v]
			f.parent[v], f.hanging, others[parent] = parent, append(f.hanging, v), others[parent]^v
			degree[parent]--
			if degree[parent] == 1 && !p.Alone(parent) {
				next = append(next, parent)
			}
		}
		leaves, next = next, leaves
	}
}

// neighbours returns the size of the union of two sorted lists, and the exclusive or of its members.
func neighbours(out, in []int32) (count, xor int32) {
	for _, w := range out {
		for ; len(in) > 0 && in[0] <= w; in = in[1:] {
			if in[0] < w {
				count, xor = count+1, xor^in[0]
			}
		}
		count, xor = count+1, xor^w
	}
	for _, w := range in {
		count, xor = count+1, xor^w
	}
	return count, xor
}

// solveFolded solves the vertices that stay, and carries the result over to all.
func (s *solver) solveFolded(p *partition.Partition, f *fold, w want, reductions int) (result, error) {
	if p.Err() != nil {
		return result{}, p.Err()
	}
	f.layOut(p)
	inner, err := s.solveKept(p, f, w, reductions)
	if err != nil {
		return result{}, err
	}
	r := result{factors: inner.factors}
	if w&wantOrder != 0 {
		sequence := f.Ints(len(f.layout))[:0]
		for _, i := range inner.order {
			if v := f.kept[i]; f.size[v] == 1 {
				sequence = append(sequence, v)
			} else {
				sequence = append(sequence, f.stretch(v)...)
			}
		}
		r.order = s.placed(p, sequence)
	}
	if w&wantGroup != 0 {
		for _, moves := range inner.generators {
			lifted := make([]perm.Move, 0, len(moves))
			for _, m := range moves {
				lifted = appendMoves(lifted, f.stretch(f.kept[m.From]), f.stretch(f.kept[m.To]))
			}
			r.generators = append(r.generators, lifted)
		}
		f.addExchanges(p, &r)
	}
	return r, nil
}

// solveKept solves the subgraph on the vertices that stay.
func (s *solver) solveKept(p *partition.Partition, f *fold, w want, reductions int) (result, error) {
	sorted, count := f.Ints(len(f.kept)+1), 0 // by their cells
	for _, v := range p.Order() {
		sorted[count] = f.index[v]
		count += isSome(f.index[v])
	}
	sorted = sorted[:count]
	// If whole cells of an undirected graph have gone, or each cell has lost twins evenly, the rest is equitable.
	colour, equitable, discrete := f.colours(p), f.twins || !p.Graph().Directed(), true
	staying, last := f.Ints(len(f.index)), f.Ints(len(f.index)) // of each cell, how many stay, and the colour of the last
	for _, v := range f.open {
		if i, c := f.index[v], p.CellOf(v); i != none {
			if staying[c] > 0 {
				discrete, equitable = false, equitable && colour[i] == last[c]
			}
			staying[c], last[c] = staying[c]+1, colour[i]
		}
	}
	open := func(v int32) bool { return f.index[v] != none && staying[p.CellOf(v)] > 1 }
	if discrete || equitable && w == wantOrder && independent(p.Graph().Out(), f.open, open) {
		return result{order: sorted}, nil
	}
	g := p.Graph().Derive(&s.arena, s.restricted(p.Graph().Out(), f.kept, f.index))
	if equitable {
		return s.solveEquitable(g, colour, sorted, w, reductions)
	}
	return s.solve(g, colour, w, reductions)
}

// isSome returns 0 for none and 1 for an index, without a branch to mispredict.
func isSome(index int32) int { return int(uint32(^index) >> 31) }

func (f *fold) stretch(v int32) []int32 { return f.layout[f.start[v]:][:f.size[v]] }

// layOut lists the vertices that stay, and follows each vertex with the stretches of its children, cell by cell.
func (f *fold) layOut(p *partition.Partition) {
	n := len(f.parent)
	layout, start, size := f.Ints(n), f.Ints(n), f.Filled(n, 1)
	for _, v := range f.hanging {
		size[f.parent[v]] += size[v]
	}
	byCell, count := f.Ints(len(f.hanging)+1), 0
	for _, v := range p.Order() {
		byCell[count] = v
		count += isSome(f.parent[v])
	}
	used := layout // until the layout itself is written
	for _, v := range byCell[:count] {
		start[v] = 1 + used[f.parent[v]]
		used[f.parent[v]] += size[v]
	}
	kept, index, next := f.Ints(n-len(f.hanging)+1), f.Ints(n), int32(0)
	count = 0
	for v, parent := range f.parent {
		stays := parent >> 31 // all ones or 0
		kept[count], index[v], start[v] = int32(v), int32(count)|^stays, start[v]|next&stays
		count, next = count-int(stays), next+size[v]&stays
	}
	for _, v := range slices.Backward(f.hanging) {
		start[v] += start[f.parent[v]]
	}
	for v, at := range start {
		layout[at] = int32(v)
	}
	f.layout, f.start, f.size, f.kept, f.index = layout, start, size, kept[:count], index
}

// colours orders the vertices that stay by their cells, the number of their twins, and whether those
// are adjacent.
func (f *fold) colours(p *partition.Partition) []int32 {
	colour, scale := f.Ints(len(f.kept)), int32(1)
	if f.twins { // a cell has two colours for each of its positions, and more positions than a vertex has twins
		scale = 2
		for _, v := range f.open {
			if f.size[v] > 1 {
				colour[f.index[v]] = 2*(f.size[v]-1) + p.Graph().Kind(int(v), int(f.stretch(v)[1]))
			}
		}
	}
	for i, v := range f.kept {
		colour[i] += scale * p.CellOf(v)
	}
	return colour
}

// addExchanges adds the automorphisms that exchange each child with the one before it, if they are
// in the same cell, or a twin with its parent.
func (f *fold) addExchanges(p *partition.Partition, r *result) {
	previous, alike := make([]int32, len(f.parent)), make([]int32, len(f.parent))
	for _, v := range p.Order() {
		parent := f.parent[v]
		if parent == none {
			continue
		}
		var before []int32
		switch {
		case alike[parent] > 0 && p.CellOf(previous[parent]) == p.CellOf(v):
			before = f.stretch(previous[parent])
		case f.twins:
			before, alike[parent] = f.stretch(parent)[:1], 1
		default:
			alike[parent] = 0
		}
		previous[parent] = v
		alike[parent]++
		if before != nil {
			r.addExchange(before, f.stretch(v), alike[parent])
		}
	}
}

// addExchange adds the automorphism that exchanges the last two of count interchangeable sequences.
func (r *result) addExchange(a, b []int32, count int32) {
	moves := appendMoves(appendMoves(make([]perm.Move, 0, 2*len(a)), a, b), b, a)
	r.generators, r.factors = append(r.generators, moves), append(r.factors, count)
}

func appendMoves(moves []perm.Move, from, to []int32) []perm.Move {
	for i, v := range from {
		moves = append(moves, perm.Move{From: v, To: to[i]})
	}
	return moves
}

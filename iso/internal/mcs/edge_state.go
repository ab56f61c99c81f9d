package mcs

// A half is open while its edge is not left out and its far end is not matched. The edges that can still be
// gained are bounded in two parts. Two fans of one kind at a matched pair give at most the smaller of their
// numbers of open halves. The fans of one kind at unmatched vertices give most if they are paired in
// the order of those numbers (Raymond, Gardiner and Willett, "RASCAL: Calculation of Graph Similarity
// using Maximum Common Edge Subgraphs"). Both parts are kept up to date, at a cost linear in the degrees
// of the vertices that are matched.

// edgeState is a partial mapping, with the edges that are left out and a bound.
type edgeState struct {
	*edgeProblem
	callbacks   *callbacks
	noDominance bool

	halfStates [2]halfState
	pairs      []pair
	frontier   []pair // the pairs of fans of one kind at matched pairs, oldest first
	score      int32  // the edges that the pairs have in common
	bound      int32  // on the edges that can be added

	tallies []tally    // for each kind
	atLeast [][2]int32 // for each kind and each i, the fans at unmatched vertices with more than i open halves
	stride  int32      // 1, or 0 to count all i together, which leaves a bound by the numbers of each kind
}

type halfState struct {
	image   []int32 // of each vertex, or -1
	leftOut []bool  // for each half
	fans    []fanState
	broken  []int32 // for each symmetry, the matched vertices that it moves
}

type fanState struct {
	open int32 // the weight of its open halves
	mate int32 // the fan of its kind at its vertex's image, or noMate, or unmatched
}

const noMate, unmatched = -1, -2

// tally sums up the open halves of one kind at unmatched vertices.
type tally struct {
	kind
	base   int32    // where the kind begins in atLeast
	open   [2]int32 // on each side
	paired int32    // the most that can be matched
}

func newEdgeState(p *problem) edgeState {
	s := edgeState{edgeProblem: p.edges, callbacks: p.callbacks, noDominance: p.NoDominance, tallies: make([]tally, len(p.edges.kinds))}
	s.frontier = make([]pair, 0, len(s.graphs[0].fanKind))
	if !p.NoDegrees {
		s.stride = 1
	}
	widest := make([]int32, len(s.kinds))
	for side, g := range s.graphs {
		own := halfState{
			image: make([]int32, len(g.moving)), leftOut: make([]bool, len(g.halves)),
			fans: make([]fanState, len(g.fanKind)), broken: make([]int32, g.symmetries),
		}
		for v := range own.image {
			own.image[v] = -1
		}
		for _, h := range g.halves {
			own.fans[h.fan] = fanState{own.fans[h.fan].open + h.weight, unmatched}
			widest[h.kind] = max(widest[h.kind], own.fans[h.fan].open)
		}
		s.halfStates[side] = own
	}
	base := int32(0)
	for k, width := range widest {
		s.tallies[k], base = tally{kind: s.kinds[k], base: base}, base+width
	}
	s.atLeast = make([][2]int32, base)
	for side, g := range s.graphs {
		for fan, k := range g.fanKind {
			s.count(side, k, 0, s.halfStates[side].fans[fan].open, 1)
		}
	}
	return s
}

// count adds to the tally of a kind, or with sign -1 takes from it, the halves of a fan from low up to high.
func (s *edgeState) count(side int, k, low, high, sign int32) {
	t, change := &s.tallies[k], int32(0)
	t.open[side&1] += sign * (high - low)
	for i := low; i < high; i++ {
		fans := &s.atLeast[t.base+i*s.stride]
		change -= min(fans[0], fans[1])
		fans[side&1] += sign
		change += min(fans[0], fans[1])
	}
	back := &s.tallies[t.back]
	s.bound -= min(t.paired, back.paired) >> (t.shift & 1)
	t.paired += change
	s.bound += min(t.paired, back.paired) >> (t.shift & 1)
}

// reopen counts a half as open, or with sign -1 as no longer so.
func (s *edgeState) reopen(side int, h *half, sign int32) {
	fan := &s.halfStates[side&1].fans[h.fan]
	before := fan.open
	fan.open += sign * h.weight
	if fan.mate == unmatched {
		s.count(side, h.kind, min(before, fan.open), max(before, fan.open), sign)
	} else if fan.mate != noMate {
		other := s.halfStates[1-side&1].fans[fan.mate].open
		s.bound += min(fan.open, other) - min(before, other)
	}
}

// leaveOut leaves out the edge of a half, or takes that back.
func (s *edgeState) leaveOut(side int, i int32, out bool) {
	own, halves, sign := &s.halfStates[side], s.graphs[side].halves, int32(1)
	if out {
		sign = -1
	}
	for _, j := range [2]int32{i, halves[i].back} {
		if own.leftOut[j] == out {
			continue // the one half of a loop
		}
		own.leftOut[j] = out
		if own.image[halves[j].to] < 0 {
			s.reopen(side, &halves[j], sign)
		}
	}
}

// mark is a state to go back to.
type mark struct {
	pairs, frontier int
	score           int32
}

func (s *edgeState) mark() mark { return mark{len(s.pairs), len(s.frontier), s.score} }

// match adds a pair, and reports whether the state is worth searching. It is not if an edge that was left
// out is now in common, for that mapping was searched with the edge in.
func (s *edgeState) match(p pair) bool {
	s.pairs = append(s.pairs, p)
	for side, v := range p {
		s.halfStates[side].image[v] = p[1-side]
		s.setFans(side, v, noMate, -1)
		s.reopenAround(side, v, -1)
	}
	worthwhile := true
	for fans := range s.fansAt(p) {
		x, y := &s.halfStates[0].fans[fans[0]], &s.halfStates[1].fans[fans[1]]
		x.mate, y.mate, s.frontier = fans[1], fans[0], append(s.frontier, fans)
		s.bound += min(x.open, y.open)
		worthwhile = s.gain(fans[0], fans[1]) && worthwhile
	}
	return worthwhile
}

// gain scores the edges that two fans have in common, and reports as match does.
func (s *edgeState) gain(f, g int32) bool {
	a, b := &s.graphs[0], &s.graphs[1]
	for i := a.lists[f].from; i < a.lists[f].to; i++ {
		image := s.halfStates[0].image[a.halves[i].to]
		if image < 0 {
			continue
		}
		j := b.find(g, image)
		switch {
		case j < 0 || s.callbacks != nil && !s.accepted(pair{i, j}):
		case !s.halfStates[0].leftOut[i] && !s.halfStates[1].leftOut[j]:
			s.score += min(a.halves[i].weight, b.halves[j].weight)
		case !s.noDominance:
			return false
		}
	}
	return true
}

// ends returns the two pairs of vertices that match a pair of halves.
func (s *edgeState) ends(halves pair) (from, to pair) {
	x, y := &s.graphs[0].halves[halves[0]], &s.graphs[1].halves[halves[1]]
	return pair{x.from, y.from}, pair{x.to, y.to}
}

// accepted asks the caller's function about a pair of halves.
func (s *edgeState) accepted(halves pair) bool {
	from, to := s.ends(halves)
	if s.kinds[s.graphs[0].halves[halves[0]].kind].direction == inward {
		from, to = to, from
	}
	return s.callbacks.acceptEdge(from, to)
}

// unmatch takes back the pairs since a mark.
func (s *edgeState) unmatch(to mark) {
	for _, fans := range s.frontier[to.frontier:] {
		x, y := &s.halfStates[0].fans[fans[0]], &s.halfStates[1].fans[fans[1]]
		x.mate, y.mate = noMate, noMate
		s.bound -= min(x.open, y.open)
	}
	for _, p := range s.pairs[to.pairs:] {
		for side, v := range p {
			s.reopenAround(side, v, 1)
		}
	}
	for _, p := range s.pairs[to.pairs:] {
		for side, v := range p {
			s.setFans(side, v, unmatched, 1)
			s.halfStates[side].image[v] = -1
		}
	}
	s.pairs, s.frontier, s.score = s.pairs[:to.pairs], s.frontier[:to.frontier], to.score
}

// setFans takes a vertex out of the tallies and breaks its symmetries, with sign -1, or does the opposite.
func (s *edgeState) setFans(side int, v, mate, sign int32) {
	g, own := &s.graphs[side], &s.halfStates[side]
	for f := g.fansAt[v]; f < g.fansAt[v+1]; f++ {
		fan := &own.fans[f]
		fan.mate = mate
		if fan.open > 0 {
			s.count(side, g.fanKind[f], 0, fan.open, sign)
		}
	}
	for _, symmetry := range g.moving[v] {
		own.broken[symmetry] -= sign
	}
}

// reopenAround calls reopen for the halves that lead to a vertex.
func (s *edgeState) reopenAround(side int, v, sign int32) {
	g, leftOut := &s.graphs[side], s.halfStates[side].leftOut
	for i := g.halvesAt[v]; i < g.halvesAt[v+1]; i++ {
		if !leftOut[i] {
			s.reopen(side, &g.halves[g.halves[i].back], sign)
		}
	}
}

// redundant reports whether a symmetry that fixes the matched vertices takes a half to an earlier one.
// Each subgraph with this half then has an equal one that is searched before it.
func (s *edgeState) redundant(side int, i int32) bool {
	for _, symmetry := range s.graphs[side].lowering[i] {
		if s.halfStates[side].broken[symmetry] == 0 {
			return true
		}
	}
	return false
}

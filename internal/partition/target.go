package partition

// The choice of the target cell, whose vertices a search tries in turn.
//
// Two cells are joined when the edges between them are neither none nor all. Cells that no chain of
// joins connects cannot affect each other, so the search finishes one such component, the smallest,
// before it enters the next, and never multiplies their trees (Junttila and Kaski, Conflict
// Propagation and Component Recursion for Canonical Labeling). Within a component it takes the cell
// with the most joins; or, where there are many small cells, it follows a plan: see plan.go.

import (
	"cmp"
	"slices"
)

// Agenda is what a node of the search tree hands down to its children: the cells that are still to
// be split, in order. The zero value stands for all cells. An agenda is never changed.
type Agenda struct {
	task *task
	at   int // the spans of a plan that are done
}

// task is one component or one plan.
type task struct {
	spans   []span
	planned bool
	then    Agenda
}

// Selector chooses target cells.
type Selector struct {
	// NoLookahead makes plans without looking ahead, for a search that hopes not to backtrack or whose
	// partitions are not equitable. The choice is then not canonical.
	NoLookahead bool
	// Hasty stops looking ahead at the first cell that splits much of its component, since few levels can
	// follow. The choice is then not that of the stored form.
	Hasty bool

	open    []span  // the cells of the component in hand
	index   []int32 // for the position of each of them, its index in open plus one; else 0
	joins   []int32 // the cells joined to open[i] are joins[first[i]:first[i+1]]
	first   []int32
	hits    []int32
	touched []int32
	root    []int32 // a forest over open, one tree a component
	planner planner
}

// Choose returns the target cell of a partition that is not discrete, and the agenda for the node's
// children. If the partition is equitable, both depend on nothing but its isomorphism class.
func (s *Selector) Choose(p *Partition, agenda Agenda) (int32, Agenda) {
	for {
		t := agenda.task
		if t == nil {
			t = &task{spans: []span{{0, int32(len(p.order))}}}
		}
		if t.planned {
			for ; agenda.at < len(t.spans); agenda.at++ {
				if c, ok := p.firstOpen(t.spans[agenda.at]); ok {
					return c, agenda
				}
			}
			agenda = t.then
			continue
		}
		s.open = s.open[:0]
		for _, within := range t.spans {
			s.open = p.appendOpen(s.open, within)
		}
		if len(s.open) == 0 {
			agenda = t.then
			continue
		}
		if len(s.open) == 1 || p.Err() != nil {
			return s.open[0].start, s.task(t.then)
		}
		s.findJoins(p)
		if s.connect() > 1 {
			agenda = s.components(t.then)
		} else if plan := s.plan(p); plan != nil {
			agenda = Agenda{task: &task{spans: plan, planned: true, then: s.task(t.then)}}
		} else {
			return s.maxJoinsCell(), s.task(t.then)
		}
	}
}

// Free reports whether a cell of an equitable partition is joined to none, so that its vertices can be
// permuted at will.
func (p *Partition) Free(c int32) bool {
	v := p.order[c]
	return p.unjoined(c, p.successors(v)) && (!p.graph.Directed() || p.unjoined(c, p.listOf(&p.in, v)))
}

// unjoined reports whether the neighbours of a vertex of cell c are whole cells, but for itself.
func (p *Partition) unjoined(c int32, neighbours []int32) bool {
	for _, w := range neighbours {
		p.count[p.CellOf(w)]++
	}
	if p.count[c] > 0 {
		p.count[c]++
	}
	whole := true
	for _, w := range neighbours {
		d := p.CellOf(w)
		whole = whole && (p.Alone(w) || p.graph.PlainEdges() && (p.count[d] == 0 || p.count[d] == p.Size(d)))
		p.count[d] = 0
	}
	return whole
}

// DiscretizeFree leaves each vertex of a free cell alone. That can split no other cell.
func (p *Partition) DiscretizeFree(c int32) {
	p.discretize(span{c, c + p.cells[c].size})
	p.clearQueue()
}

func (s *Selector) task(then Agenda) Agenda {
	return Agenda{task: &task{spans: slices.Clone(s.open), then: then}}
}

// firstOpen returns the first cell in a span that has several vertices.
func (p *Partition) firstOpen(within span) (int32, bool) {
	for c := within.start; c < within.end; c++ {
		if p.cells[c].size > 1 {
			return c, true
		}
	}
	return 0, false
}

// appendOpen appends the cells in a span that have several vertices.
func (p *Partition) appendOpen(open []span, within span) []span {
	for c := within.start; c < within.end; c += p.cells[c].size {
		if size := p.cells[c].size; size > 1 {
			open = append(open, span{c, c + size})
		}
	}
	return open
}

// findJoins lists the joins of the open cells, from one vertex of each.
func (s *Selector) findJoins(p *Partition) {
	if len(s.index) < len(p.order) {
		s.index = make([]int32, len(p.order))
	}
	for i, cell := range s.open {
		s.index[cell.start] = int32(i) + 1
	}
	s.hits = append(s.hits[:0], make([]int32, len(s.open))...)
	s.joins, s.first = s.joins[:0], append(s.first[:0], 0)
	for i, cell := range s.open {
		v := p.order[cell.start]
		s.addJoins(p, i, p.successors(v), p.out.kindsAt(v))
		if p.graph.Directed() {
			s.addJoins(p, i, p.listOf(&p.in, v), p.in.kindsAt(v))
		}
		s.first = append(s.first, int32(len(s.joins)))
	}
	for _, cell := range s.open {
		s.index[cell.start] = 0
	}
}

// addJoins counts the edges to each cell that are of the first kind met there: all of them just if
// the cells are not joined.
func (s *Selector) addJoins(p *Partition, from int, neighbours, kinds []int32) {
	touched, firstKind := s.touched[:0], p.touched
	for k, w := range neighbours {
		if c := p.cellOf[w]; c >= 0 && s.index[c] != 0 {
			i := s.index[c] - 1
			if kinds != nil {
				if s.hits[i] == 0 {
					firstKind[i] = kinds[k]
				} else if firstKind[i] != kinds[k] {
					continue
				}
			}
			s.hits[i]++
			if s.hits[i] == 1 {
				touched = append(touched, i)
			}
		}
	}
	for _, i := range touched {
		all := s.open[i].size()
		if int(i) == from {
			all--
		}
		if s.hits[i] < all {
			s.joins = append(s.joins, i)
		}
		s.hits[i] = 0
	}
	s.touched = touched
	p.Spend(len(neighbours) + overheadSteps)
}

func (s span) size() int32 { return s.end - s.start }

func (s *Selector) joined(i int32) []int32 { return s.joins[s.first[i]:s.first[i+1]] }

// connect sets root to the first cell of each open cell's component, and returns their number.
func (s *Selector) connect() int {
	s.root = s.root[:0]
	for range s.open {
		s.root = append(s.root, -1)
	}
	components := 0
	for first := range int32(len(s.open)) {
		if s.root[first] >= 0 {
			continue
		}
		components++
		stack := append(s.touched[:0], first)
		s.root[first] = first
		for len(stack) > 0 {
			i := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			for _, j := range s.joined(i) {
				if s.root[j] < 0 {
					s.root[j], stack = first, append(stack, j)
				}
			}
		}
		s.touched = stack
	}
	return components
}

// components returns an agenda with a task for each component: fewest vertices first, and then by
// position.
func (s *Selector) components(then Agenda) Agenda {
	vertices := s.hits
	byComponent := make([]int32, len(s.open))
	for i, cell := range s.open {
		vertices[s.root[i]] += cell.size()
		byComponent[i] = int32(i)
	}
	slices.SortFunc(byComponent, func(i, j int32) int {
		a, b := s.root[i], s.root[j]
		return cmp.Or(cmp.Compare(vertices[a], vertices[b]), cmp.Compare(a, b), cmp.Compare(i, j))
	})
	spans, end := make([]span, len(s.open)), len(s.open)
	for k := len(spans) - 1; k >= 0; k-- {
		spans[k] = s.open[byComponent[k]]
		if k == 0 || s.root[byComponent[k-1]] != s.root[byComponent[k]] {
			then, end = Agenda{task: &task{spans: spans[k:end], then: then}}, k
		}
	}
	return then
}

// maxJoinsCell returns the first of the largest of the cells with the most joins.
func (s *Selector) maxJoinsCell() int32 {
	best := int32(0)
	for i := range int32(len(s.open)) {
		more := cmp.Compare(len(s.joined(i)), len(s.joined(best)))
		if cmp.Or(more, cmp.Compare(s.open[i].size(), s.open[best].size())) > 0 {
			best = i
		}
	}
	return s.open[best].start
}

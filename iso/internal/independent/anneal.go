package independent

// Sets come from rounding the relaxation, and from simulated annealing that the relaxation steers. A move
// brings a vertex in and evicts what is in its way. The higher its value, the more often it is tried.

import "slices"

const (
	// An annealing has so many stages. The odds against a move that loses a vertex start at firstOdds, and
	// grow by a quarter from stage to stage.
	stages    = 16
	firstOdds = 30
	// baseChance is the chance of a move for a vertex of no value.
	baseChance = one / 32
)

// annealer holds an independent set of a component.
type annealer struct {
	*Search
	c           *component
	memberships [][]int32
	in          []bool
	size        int
	conflicts   []int32 // of each vertex: its neighbours in the set, and the forbidden sets that it would complete
	missing     []int32 // of each forbidden set, how many members are not in
	absentees   []int32 // and the exclusive or of those
}

// improve rounds the component's relaxation, and anneals the result for about so many steps or until it has
// the target size. It keeps the best set.
func (s *Search) improve(c *component, target int, steps int64) {
	n := len(c.Neighbours)
	a := annealer{
		Search: s, c: c, memberships: s.transposed(c.Forbidden, n), in: make([]bool, n), conflicts: make([]int32, n),
		missing: make([]int32, len(c.Forbidden)), absentees: make([]int32, len(c.Forbidden)),
	}
	for i, set := range c.Forbidden {
		a.missing[i] = int32(len(set))
		for _, v := range set {
			a.absentees[i] ^= v
		}
	}
	for _, v := range s.byFallingValue(c) {
		if a.conflicts[v] == 0 && s.meter.Spend(1) {
			a.insert(v)
		}
	}
	a.record()
	odds := int64(firstOdds)
	for stage := 0; stage < stages && s.uses(Annealing); stage++ {
		for left := steps / stages; left > 0 && c.size < target && s.goOn(); {
			before := s.meter.Spent()
			a.sweep(odds)
			a.record()
			left -= s.meter.Spent() - before
		}
		odds += odds / 4
	}
}

// byFallingValue sorts the vertices roughly, in linear time.
func (s *Search) byFallingValue(c *component) []int32 {
	const grades = 64
	grade, lists := make([]int32, len(c.anchor)), make([][]int32, len(c.anchor))
	for v, value := range c.anchor {
		grade[v] = int32((one - value) * (grades - 1) / one)
		lists[v] = grade[v : v+1]
	}
	return slices.Concat(s.transposed(lists, grades)...)
}

func (a *annealer) record() {
	if a.size > a.c.size {
		a.c.best, a.c.size = append(a.c.best[:0], a.in...), a.size
	}
}

// sweep offers each vertex a move.
func (a *annealer) sweep(odds int64) {
	for v, conflicts := range a.conflicts {
		if conflicts > 2 || a.in[v] {
			continue
		}
		draw := int64(a.random.Uint64() % one)
		if conflicts == 2 {
			draw *= odds
		}
		if conflicts > 0 && draw >= a.c.anchor[v]+baseChance {
			continue
		}
		if !a.meter.Spend(20) {
			return
		}
		a.makeRoom(int32(v))
		a.insert(int32(v))
	}
	a.meter.Count(8 * len(a.conflicts))
}

// makeRoom evicts the neighbours of v, and some other member of each set that it would complete.
func (a *annealer) makeRoom(v int32) {
	for _, w := range a.c.Neighbours[v] {
		if a.in[w] {
			a.evict(w)
		}
	}
	for _, set := range a.memberships[v] {
		for members := a.c.Forbidden[set]; a.missing[set] == 1; {
			if w := members[a.random.IntN(len(members))]; w != v {
				a.evict(w)
			}
		}
	}
}

func (a *annealer) insert(v int32) {
	a.in[v] = true
	a.size++
	a.meter.Count(2*len(a.c.Neighbours[v]) + 4*len(a.memberships[v]))
	for _, w := range a.c.Neighbours[v] {
		a.conflicts[w]++
	}
	for _, set := range a.memberships[v] {
		a.missing[set]--
		a.absentees[set] ^= v
		if a.missing[set] == 1 {
			a.conflicts[a.absentees[set]]++
		}
	}
}

func (a *annealer) evict(v int32) {
	a.in[v] = false
	a.size--
	a.meter.Count(2*len(a.c.Neighbours[v]) + 4*len(a.memberships[v]))
	for _, w := range a.c.Neighbours[v] {
		a.conflicts[w]--
	}
	for _, set := range a.memberships[v] {
		if a.missing[set] == 1 {
			a.conflicts[a.absentees[set]]--
		}
		a.missing[set]++
		a.absentees[set] ^= v
	}
}

package hom

import (
	"slices"

	"github.com/giso-dev/giso/internal/symmetry"
	"github.com/giso-dev/giso/internal/work"
)

// twins are the classes of interchangeable images: swapping two of one class takes solutions to
// solutions. So of the members that are not in use, one stands for all.
type twins struct {
	class   []int32 // of each image
	rank    []int32 // of each image within its class
	members [][]int32
	classes int
}

// Twins are sought in a target of up to maxTwinOrder vertices, and in a larger one if it has a hub of
// minHubDegree, whose neighbours would make a search quadratic.
const maxTwinOrder, minHubDegree = 1 << 15, 1 << 10

func (s *Solver) newTwins() *twins {
	var next []int32
	if s.targets <= maxTwinOrder || s.Degree(int(s.Target.ByDegree()[0])) >= minHubDegree {
		next = s.Twins()
	}
	t := &twins{class: slices.Repeat([]int32{-1}, s.targets)}
	for first := range int32(s.targets) {
		if t.class[first] >= 0 {
			continue
		}
		t.class[first] = int32(t.classes)
		for v := first; next != nil && next[v] != first; v = next[v] {
			t.class[next[v]] = int32(t.classes)
		}
		t.classes++
	}
	return t
}

// within returns the twins that also have the same colour: all if colour is nil, and none unless known.
func (t *twins) within(colour []int32, known bool) *twins {
	if known && colour == nil || !t.exist() {
		return t
	}
	finer, numbers := t.clone(), map[[2]int32]int32{}
	for v, class := range t.class {
		key := [2]int32{class, int32(v)}
		if known {
			key[1] = colour[v]
		}
		if _, met := numbers[key]; !met {
			numbers[key] = int32(len(numbers))
		}
		finer.class[v] = numbers[key]
	}
	finer.classes = len(numbers)
	finer.index()
	return finer
}

// clone returns the classes, to be split and then indexed.
func (t *twins) clone() *twins { return &twins{class: slices.Clone(t.class), classes: t.classes} }

// targetOrbits returns the orbits of the target's automorphisms, if they take solutions of an untied
// part to solutions, say more than the twins, and can be found within the budget.
func (s *Solver) targetOrbits(budget *work.Budget) []int32 {
	if s.orbits != nil || len(s.Lists) > 0 || s.narrowed || s.Vertex != nil || s.Edge != nil || s.twins.classes == 1 {
		return s.orbits
	}
	if group, err := symmetry.AutomorphismsWithin(s.meter.Context(), budget, s.Target.Graph, nil); err == nil {
		s.orbits = group.Orbits
	}
	return s.orbits
}

// exist reports whether some two images are twins.
func (t *twins) exist() bool { return t.classes < len(t.class) }

// standsFor returns the size of the class of an image that is its first member, and 0 for the other members.
func (t *twins) standsFor(v int) int {
	switch {
	case !t.exist():
		return 1
	case t.rank[v] > 0:
		return 0
	}
	return len(t.members[t.class[v]])
}

// split parts the images inside a set from those outside it.
func (t *twins) split(inside func(v int) bool) {
	if !t.exist() {
		return
	}
	numbers := make([]int32, 2*t.classes) // from 1
	t.classes = 0
	for v, class := range t.class {
		number := &numbers[2*class]
		if inside(v) {
			number = &numbers[2*class+1]
		}
		if *number == 0 {
			t.classes++
			*number = int32(t.classes)
		}
		t.class[v] = *number - 1
	}
}

// index fills in the ranks and members, if there are any twins.
func (t *twins) index() {
	if !t.exist() {
		return
	}
	t.rank, t.members = make([]int32, len(t.class)), make([][]int32, t.classes)
	for v, class := range t.class {
		t.rank[v], t.members[class] = int32(len(t.members[class])), append(t.members[class], int32(v))
	}
}

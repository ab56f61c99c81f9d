package condition

import (
	"errors"
	"fmt"
	"slices"

	"github.com/giso-dev/giso/cp"
	"github.com/giso-dev/giso/cp/constraint"
	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/internal/bitset"
)

// Fix requires that the image of u is one of the given vertices.
func Fix(u int, images ...int) Condition { return membership("Fix", u, images, true) }

// Forbid requires that the image of u is none of the given vertices.
func Forbid(u int, images ...int) Condition { return membership("Forbid", u, images, false) }

func membership(name string, u int, images []int, inside bool) Condition {
	propagator, negation := constraint.NotIn, func() Condition { return Fix(u, images...) }
	if inside {
		propagator, negation = constraint.In, nil
	}
	return Condition{name, func(q question) (rule, error) {
		return rule{
			vertices:    []int{u},
			negation:    negation,
			listed:      len(images),
			restrictive: inside && len(images) <= largeDomain,
			holds:       func(image []int) bool { return slices.Contains(images, image[0]) == inside },
			post:        func(p *Posted, vars []cp.Var) { p.m.Post(propagator(vars[0], images...)) },
			members: func() ([]uint64, bool) {
				set := bitset.New(q.second.Order())
				for _, v := range images {
					bitset.Add(set, v)
				}
				return set, inside
			},
			colour: func() []int {
				colour := make([]int, q.second.Order())
				for _, v := range images {
					colour[v] = 1
				}
				return colour
			},
		}, InRange(images, q.second, "second")
	}}
}

// AllowTuples requires that the images of the vertices are one of the tuples.
func AllowTuples(vertices []int, tuples [][]int) Condition {
	return tabulated("AllowTuples", vertices, tuples, true)
}

// ForbidTuples requires that the images of the vertices are none of the tuples.
func ForbidTuples(vertices []int, tuples [][]int) Condition {
	return tabulated("ForbidTuples", vertices, tuples, false)
}

func tabulated(name string, vertices []int, tuples [][]int, allowed bool) Condition {
	propagator, negation := constraint.Forbidden, func() Condition { return AllowTuples(vertices, tuples) }
	var partners func(from, to int) Partners
	if allowed {
		propagator, negation, partners = constraint.Allowed, nil, partnersIn(tuples)
	}
	sorted := slices.SortedFunc(slices.Values(tuples), slices.Compare)
	return Condition{name, func(q question) (rule, error) {
		return rule{
			vertices:    vertices,
			negation:    negation,
			listed:      len(tuples),
			partners:    partners,
			restrictive: allowed && len(tuples) <= largeDomain,
			holds: func(images []int) bool {
				_, found := slices.BinarySearchFunc(sorted, images, slices.Compare)
				return found == allowed
			},
			post: func(p *Posted, vars []cp.Var) { p.m.Post(propagator(vars, sorted)) },
			// An automorphism that fixes every vertex in the table keeps the table.
			colour: func() []int {
				colour := make([]int, q.second.Order())
				for _, v := range slices.Concat(tuples...) {
					colour[v] = v + 1
				}
				return colour
			},
		}, checkTuples(tuples, len(vertices), q.second)
	}}
}

// partnersIn returns the partners of a table of allowed tuples.
func partnersIn(tuples [][]int) func(from, to int) Partners {
	return func(from, to int) Partners {
		lists := map[int32][]int32{}
		for _, tuple := range tuples {
			lists[int32(tuple[from])] = append(lists[int32(tuple[from])], int32(tuple[to]))
		}
		for image, list := range lists {
			slices.Sort(list)
			lists[image] = slices.Compact(list)
		}
		return func(image int32) []int32 { return lists[image] }
	}
}

func checkTuples(tuples [][]int, arity int, second *graph.Graph) error {
	for i, tuple := range tuples {
		if len(tuple) != arity {
			return fmt.Errorf("tuple %d has %d images for %d vertices", i+1, len(tuple), arity)
		}
		if err := InRange(tuple, second, "second"); err != nil {
			return fmt.Errorf("tuple %d: %w", i+1, err)
		}
	}
	return nil
}

// maxPredicateTuples is the most combinations of images on which the function of [Satisfy] is tried at
// one search node: with a cheap function, a fraction of a millisecond.
const maxPredicateTuples = 1 << 14

var errNoFunction = errors.New("its function is nil")

// Satisfy requires that holds accepts the images of the vertices. It is given a copy, which it may change.
func Satisfy(vertices []int, holds func(images []int) bool) Condition {
	return Condition{"Satisfy", func(question) (rule, error) {
		if holds == nil {
			return rule{}, errNoFunction
		}
		return rule{
			vertices: vertices,
			holds:    func(images []int) bool { return holds(slices.Clone(images)) },
			post: func(p *Posted, vars []cp.Var) {
				p.m.Post(constraint.DeferredPredicate(vars, holds, maxPredicateTuples))
			},
			breaksSymmetry: true,
			callsBack:      true,
		}, nil
	}}
}

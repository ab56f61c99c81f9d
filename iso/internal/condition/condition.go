// Package condition holds the side constraints on a mapping from one graph to another. Package iso
// states the contract of each.
//
// A [Condition] knows no graphs. [Bind] checks some against two graphs and gives a [Set] of rules. Each
// rule is a plain predicate, which verifies answers, and a way to post propagators that shares nothing
// with it. [Set.Post] adds the propagators to a model beside a graph constraint, and a [Search] of that
// model finds, lists or counts the mappings, or the best of them if there is an objective.
//
// To add a condition, write a function that returns its rule, and wrap it in package iso.
package condition

import (
	"fmt"

	"github.com/giso-dev/giso/cp"
	"github.com/giso-dev/giso/graph"
)

// Condition is a side constraint that is not yet bound to graphs. The zero value always holds.
type Condition struct {
	name string // of the function that made it, for errors
	// bind checks the condition against the graphs of one question.
	bind func(q question) (rule, error)
}

// Validate returns the error that the condition would cause in a question on these graphs, or nil.
func (c Condition) Validate(first, second *graph.Graph) error {
	_, err := c.rule(newQuestion(first, second, false))
	return err
}

func (c Condition) rule(q question) (rule, error) {
	if c.bind == nil {
		return constant(true), nil
	}
	r, err := c.bind(q)
	if err != nil {
		return r, err
	}
	return r, InRange(r.vertices, q.first, "first")
}

// question is what a condition knows of the mappings that are sought.
type question struct {
	first, second *graph.Graph
	injective     bool
	// inFirst and inSecond give distances. The rules share them, as each takes memory for every vertex.
	inFirst, inSecond *distanceOracle
}

func newQuestion(first, second *graph.Graph, injective bool) question {
	return question{first, second, injective, &distanceOracle{g: first}, &distanceOracle{g: second}}
}

// isomorphism reports whether every mapping is one: it leaves out no vertex and no edge.
func (q question) isomorphism() bool {
	return q.injective && q.first.Order() == q.second.Order() && q.first.Size() == q.second.Size()
}

// rule is a condition on two known graphs.
type rule struct {
	source   Condition // set by [Bind]
	vertices []int     // those whose images it reads; one may occur twice
	// holds is the plain predicate, on the images of vertices. It shares nothing with post.
	holds func(images []int) bool
	// post adds the propagators, on the variables of vertices. Any variable that it makes must be
	// fixed by propagation once those are, so that a mapping stays one solution.
	post func(p *Posted, vars []cp.Var)
	// colour gives each image a colour, such that an automorphism of the second graph that keeps the
	// colours keeps the rule. It is nil if every automorphism does.
	colour func() []int
	// breaksSymmetry is set if the rule has no known colouring, so that no automorphism may prune.
	breaksSymmetry bool
	// restrictive is set if the rule leaves its vertices only a few images.
	restrictive bool
	// negation, if not nil, gives the condition that holds just where the rule does not.
	negation func() Condition
	// listed is the number of images, or tuples of them, that the rule lists; 0 if it has no list.
	listed int
	// increasing is set if the rule puts the image of its first vertex before that of its second.
	increasing bool
	// objective is set if the rule asks for the best mappings.
	objective bool

	// The other fields serve [Checks].

	// numeric is set if limits and variances say all that the rule asks.
	numeric   bool
	limits    []Limit
	variances []Variance
	// members, if not nil, gives a set that the one vertex's image must be inside, or outside.
	members func() (set []uint64, inside bool)
	// parts, if not nil, gives new predicates that together are holds, and share no memory with it.
	parts func() []Predicate
	// partners, if not nil, is [Tie.NewPartners].
	partners func(from, to int) Partners
	// interchangeable, if not nil, lists the vertices so that an automorphism of the first graph keeps the
	// rule if it keeps how often each is listed.
	interchangeable []int
	callsBack       bool // holds calls a function of the user's
	probes          bool // it is [Consistency]
}

// asObjective returns the rule as one that asks for the best mappings. Its post must set the cost, unless
// it is a constant.
func (r rule) asObjective() rule {
	r.objective, r.numeric = true, true
	if len(r.vertices) == 0 {
		r.post = func(p *Posted, _ []cp.Var) { p.cost = p.m.NewInterval(0, 0) }
	}
	return r
}

// constant is the rule of a condition that every mapping meets, or none.
func constant(answer bool) rule {
	return rule{holds: func([]int) bool { return answer }, post: func(p *Posted, _ []cp.Var) {
		if !answer {
			p.m.Fail()
		}
	}}
}

// InRange returns an error unless all the vertices are in g, which the message calls by the given word.
func InRange(vertices []int, g *graph.Graph, which string) error {
	for _, v := range vertices {
		if v < 0 || v >= g.Order() {
			return fmt.Errorf("no vertex %d among the %d of the %s graph", v, g.Order(), which)
		}
	}
	return nil
}

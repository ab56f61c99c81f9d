package count

import (
	"context"
	"errors"
	"math/big"

	"github.com/giso-dev/giso/internal/work"
	"github.com/giso-dev/giso/iso/internal/count/network"
	"github.com/giso-dev/giso/iso/internal/count/plan"
	"github.com/giso-dev/giso/iso/internal/count/shape"
	"github.com/giso-dev/giso/iso/internal/count/table"
	"github.com/giso-dev/giso/iso/internal/match"
	"github.com/giso-dev/giso/iso/internal/subgraph/filter"
)

// ErrDeclined says that a question is better left to the subgraph search.
var ErrDeclined = errors.New("the question is one for the search")

const (
	// A search that is expected to take fewer nodes than minNodes, plus nodesPerArc for each arc of the
	// target, ends before a network is built and a plan chosen.
	minNodes, nodesPerArc = 1 << 16, 2
	// The target's structure is looked at if a count costs more than expensiveStepsPerArc, its group for groupStepsPerArc.
	expensiveStepsPerArc, groupStepsPerArc = 4000, 200
	// searchSlowdown is about how much longer than a plan the search takes for the same loops.
	searchSlowdown = 4
)

// Solver counts the matches of a problem in an injective mode.
type Solver struct {
	match.Problem
	Threads int
	Stats   work.Stats

	always bool // take every question that can be answered, for tests
	forcing
}

// Count returns the number of matches, or [ErrDeclined]. It declines most patterns of more than ten vertices,
// callbacks and lists of allowed images, and questions on which the search is expected to be quicker.
func (s *Solver) Count(ctx context.Context) (*big.Int, error) {
	n := s.Pattern.Order()
	if n > s.Target.Order() {
		return nil, ErrDeclined
	}
	if n > shape.MaxOrder {
		return s.countLarge(ctx)
	}
	if n < 2 || !s.always && s.quickToSearch(nil) {
		return nil, ErrDeclined
	}
	rules := match.NewRules(s.Problem)
	if !rules.Symmetric() || !s.always && (s.quickToSearch(rules) || rules.FailsByCounting()) {
		return nil, ErrDeclined
	}
	return s.evaluate(ctx, rules, func(c *counter, pattern shape.Shape) *table.Table { return s.choose(c, rules, pattern) })
}

// evaluate turns a question into a shape and a network, and computes the table that choose returns for them.
// A nil table declines the question.
func (s *Solver) evaluate(ctx context.Context, rules *match.Rules, choose func(*counter, shape.Shape) *table.Table) (*big.Int, error) {
	pattern, colours, ok := translate(rules)
	switch {
	case !ok:
		return nil, ErrDeclined
	case hopeless(rules, &pattern):
		return new(big.Int), ctx.Err()
	}
	team := &network.Team{Network: network.New(s.Target.Near, colours, s.Threads), Ctx: ctx}
	if len(team.To) == 0 {
		return nil, ErrDeclined
	}
	c := newCounter(team, []shape.Link{{Forth: team.AllArcs, Back: team.AllArcs}}, s.forcing)
	matches := choose(c, pattern)
	if matches == nil {
		return nil, ErrDeclined
	}
	count := matches.Counts(team).At(0)
	s.Stats.Nodes += team.Nodes
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return new(big.Int).Set(count.Big()), nil
}

// choose returns the table of the matches, or nil if the search is expected to be quicker.
func (s *Solver) choose(c *counter, rules *match.Rules, pattern shape.Shape) (matches *table.Table) {
	switch induced := s.Mode == match.Induced; {
	case !pattern.Connected() && !s.always:
		matches = c.inComponents(&pattern, induced)
	case induced:
		matches = c.induced(c.lookUp(pattern))
	default:
		matches = c.matches(c.lookUp(pattern))
	}
	cost := matches.Cost()
	if !s.always && cost > expensiveStepsPerArc*float64(len(c.To)) && c.structureHelps(rules, pattern, cost) {
		return nil
	}
	return matches
}

// inComponents returns the identity for a shape that is not connected, and so has no plan. It returns nil if
// that costs more than a search would, which tries about every combination of the components' matches.
func (c *counter) inComponents(s *shape.Shape, induced bool) *table.Table {
	const stepsPerCombination, maxInducedOrder = 20, 7 // beyond it, the shapes with more links are too many
	if induced && s.Order > maxInducedOrder {
		return nil
	}
	relaxed, apart := c.relaxed(s)
	combinations, _ := relaxed.Counts(c.Team).At(0).Big().Float64()
	if combinations == 0 {
		return relaxed
	}
	relaxed.Order()
	limit := stepsPerCombination * combinations / float64(s.Automorphisms())
	if induced {
		return c.withoutExtensions(c.lookUp(*s), limit)
	}
	for u := range s.Order {
		if s.Neighbours(u) == 0 { // the search does not try the images of such a vertex
			limit /= float64(c.Order)
		}
	}
	return c.withoutQuotients(s, relaxed, apart, limit)
}

// quickToSearch reports whether a search would try few nodes even if each component of the pattern were a
// star, which of all trees has the most matches. With rules it allows for the share of the vertices that each
// label admits.
func (s *Solver) quickToSearch(rules *match.Rules) bool {
	outline := shape.Shape{Order: s.Pattern.Order()}
	for u := range outline.Order {
		for _, w := range s.Pattern.Neighbours(u) {
			outline.Link[u][w] = 1
		}
	}
	nodes := 1.0
	for _, component := range outline.Components(outline.All()) {
		if component.Len() > 1 {
			nodes *= network.Stars(s.Target.Near.Start, component.Len())
		} else if s.Mode == match.Induced { // otherwise the search only multiplies
			nodes *= float64(s.Target.Order())
		}
	}
	for u := 0; rules != nil && u < rules.N; u++ {
		nodes *= float64(len(s.Target.WithLabel(rules.Labels[u], 0))) / float64(rules.Targets)
	}
	return nodes < minNodes+nodesPerArc*float64(len(s.Target.Near.To))
}

// structureHelps reports whether the search beats a count of some cost: it refutes a pattern that does not
// fit the sides of a bipartite target, and tries just one first image from each orbit of the target.
func (c *counter) structureHelps(rules *match.Rules, pattern shape.Shape, cost float64) bool {
	if filter.RefutedBySides(rules) {
		return true
	}
	if !pattern.Connected() {
		return false
	}
	group, err := rules.Target.Automorphisms(c.Ctx, work.NewBudget(groupStepsPerArc*int64(len(c.To))))
	if err != nil {
		return false
	}
	orbits := 0
	for v, first := range group.Orbits {
		if int(first) == v {
			orbits++
		}
	}
	loops := plan.Rough(&c.meter, c.Network, pattern, plan.Options{Induced: rules.Mode == match.Induced}).Cost
	return searchSlowdown*loops*float64(orbits)/float64(rules.Targets) < cost
}

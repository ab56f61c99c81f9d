// Package guard cuts off the partial matches of a plan that are sound edge by edge, but lead to no match
// that is wanted.
//
// A predicate is tested at the first step at which all its vertices have images. A sum of weights is
// bounded from below at every step (sum.go, relaxation.go, prices.go), and so is a variance (variance.go). In a target
// that the pattern nearly fills, the vertices that are left must hold enough disjoint edges (matching.go).
// A condition that ties two components together lists the candidates of the later one (ties.go).
package guard

import (
	"context"
	"slices"
	"sync/atomic"

	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/work"
	"github.com/giso-dev/giso/iso/internal/condition"
	"github.com/giso-dev/giso/iso/internal/match"
	"github.com/giso-dev/giso/iso/internal/subgraph/plan"
)

// Options says what to guard.
type Options struct {
	Conditions *condition.Checks // nil if there are none
	// MaxCost is the greatest value of the objective that is wanted. It may fall during a search.
	MaxCost *atomic.Int64
	// Relax bounds sums by tables, which take [RelaxationWork] to fill. They heed Domains, unless that has no Bits.
	Relax   bool
	Domains csr.Matrix
	// PricingWork is what may be spent on the prices of a relaxed sum.
	PricingWork int64
	// Matching turns on the bound by maximum matching, where it is likely to pay or, with Eager, always.
	Matching, Eager bool
}

// Bounds is what the guards of one plan share. It does not change.
type Bounds struct {
	*match.Rules
	*plan.Plan
	options   Options
	floors    []int32 // see [plan.Plan.Floors]
	sums      []*sumBound
	objective *sumBound      // one of sums, or nil
	matching  *matchingBound // nil if there is none
}

// New returns the bounds for a plan, or nil if there is nothing to guard. The conditions name no vertex of
// the plan's tail. The result means nothing once the context has ended.
func New(ctx context.Context, r *match.Rules, p *plan.Plan, options Options) *Bounds {
	if options.Conditions == nil && !options.Matching {
		return nil
	}
	b := &Bounds{Rules: r, Plan: p, options: options, floors: p.Floors()}
	if options.Matching {
		b.matching = b.newMatchingBound(ctx)
	}
	if options.Conditions == nil && b.matching == nil {
		return nil
	}
	for i := 0; options.Conditions != nil && i < len(options.Conditions.Limits); i++ {
		sum := b.newSumBound(ctx, options.Conditions.Limits[i], nil)
		b.sums = append(b.sums, sum)
		if priced := b.priced(ctx, sum); priced != nil {
			b.sums = append(b.sums, priced)
		}
		if sum.Objective {
			b.objective = sum
		}
	}
	return b
}

// Strong reports whether there are bounds that [Options.Relax] or [Options.Matching] asked for. They may be nil.
func (b *Bounds) Strong() bool { return b != nil && (b.options.Relax || b.matching != nil) }

// Guard follows one search.
type Guard struct {
	*Bounds
	images []int32 // of each step
	owner  []int32 // the search's: not zero at the images of the earlier steps
	meter  *work.Meter

	tests     [][]test // for each step, those whose last vertex it matches
	ties      []*tie   // for each step, or nil
	arguments []int
	sums      []sumState
	variances []variance
	matching  *matchingState

	// Estimate grows with a lower bound on the objective below the image that was admitted last.
	Estimate int
}

// test is a predicate on the images of some steps.
type test struct {
	steps []int32
	holds func(images []int) bool
}

// NewGuard returns a guard for a search that marks its images in owner, and counts its work on meter.
func (b *Bounds) NewGuard(owner []int32, meter *work.Meter) *Guard {
	g := &Guard{Bounds: b, images: make([]int32, b.N), owner: owner, meter: meter, tests: make([][]test, b.N), ties: make([]*tie, b.N)}
	if b.matching != nil {
		g.matching = b.matching.newState(b.Target, owner)
	}
	conditions := b.options.Conditions
	if conditions == nil {
		return g
	}
	for _, predicate := range conditions.NewPredicates() {
		t := test{holds: predicate.Holds}
		for _, u := range predicate.Vertices {
			t.steps = append(t.steps, b.DepthOf[u])
		}
		last := slices.Max(t.steps)
		g.tests[last] = append(g.tests[last], t)
	}
	for _, t := range conditions.Ties {
		g.addTie(t)
	}
	for _, sum := range b.sums {
		g.sums = append(g.sums, sum.newState())
	}
	for _, v := range conditions.Variances {
		g.variances = append(g.variances, b.newVariance(v))
	}
	return g
}

// testWork is the work of a predicate for each of its vertices.
const testWork = 15

// Admit reports whether a step may have an image that fits the earlier ones, each of which was the last
// that its step admitted. If not, it gives the steps that are to blame, or nil for all.
func (g *Guard) Admit(depth int, v int32) (ok bool, culprits []int32) {
	g.images[depth] = v
	for i := range g.sums {
		if !g.admitSum(&g.sums[i], depth, v) {
			return false, nil
		}
	}
	for i := range g.variances {
		if !g.admitVariance(&g.variances[i], depth, v) {
			return false, nil
		}
	}
	for _, t := range g.tests[depth] {
		g.meter.Count(testWork * len(t.steps))
		g.arguments = g.arguments[:0]
		for _, step := range t.steps {
			g.arguments = append(g.arguments, int(g.images[step]))
		}
		if !t.holds(g.arguments) {
			return false, t.steps
		}
	}
	return g.matching == nil || g.admitMatching(depth, v), nil
}

// floor returns the least image that symmetry breaking leaves to the steps after a depth.
func (g *Guard) floor(depth int) int32 {
	if step := g.floors[depth]; step >= 0 {
		return g.images[step] + 1
	}
	return 0
}

// maxCost returns the greatest value that is wanted of the objective, or of another sum with its own limit.
func (b *Bounds) maxCost(objective bool, limit int) int {
	if objective {
		return int(b.options.MaxCost.Load())
	}
	return limit
}

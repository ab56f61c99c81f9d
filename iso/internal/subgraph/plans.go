package subgraph

// The plans of a race: the first for the head start, and the second for the workers.

import (
	"context"

	"github.com/giso-dev/giso/internal/bitset"
	"github.com/giso-dev/giso/iso/internal/subgraph/guard"
	"github.com/giso-dev/giso/iso/internal/subgraph/plan"
)

const (
	// maxChainWork is the most that a count or an objective spends on the pattern's stabilisers.
	maxChainWork = 1 << 28
	// groupWork is what a count may spend on the target's group, for each vertex and list entry.
	groupWork = 200
	// groupPayoff is how many times that work the count must be projected to take, for the group to be sought.
	groupPayoff = 8
)

// makeFirstPlan orders the pattern for the head start, which uses no group unless it must or is symmetric.
func (r *race) makeFirstPlan(ctx context.Context, prefix []int32, symmetric bool) error {
	r.makePlan(r.candidateCounts(), prefix)
	if r.distinct || symmetric {
		r.breakSymmetry(ctx)
	} else if r.task != counting && !r.optimises() && r.usesSymmetry() {
		r.plan.ResumeTwins()
	}
	r.guardPlan(ctx, symmetric || r.optimises() && guard.RelaxationWork(r.Rules) <= r.budget(minHeadStart))
	return ctx.Err()
}

// makeSecondPlan orders the pattern for a question that the head start did not settle.
func (r *race) makeSecondPlan(ctx context.Context, headStart *worker) error {
	counts := r.candidateCounts()
	prefix, forecast := plan.BestPrefix(r.Rules, counts)
	r.forecast = forecast
	r.makePlan(counts, prefix)
	if r.task == counting && r.usesSymmetry() && r.isPlain() {
		if steps := groupWork * sizeOf(r.Rules); r.solver.Eager || headStart.projected() > float64(groupPayoff*steps) {
			r.plan.MergeRoots(ctx, groupBudget(steps))
		}
	}
	r.breakSymmetry(ctx)
	r.guardPlan(ctx, true)
	return ctx.Err()
}

// breakSymmetry orders the plan's images, as far as the task allows and it is worth.
func (r *race) breakSymmetry(ctx context.Context) {
	switch {
	case r.distinct:
		r.plan.BreakSymmetry(ctx, nil)
	case r.task == listing || !r.usesSymmetry():
	case r.task == counting || r.optimises():
		r.factor = r.plan.BreakSymmetry(ctx, groupBudget(maxChainWork))
	default:
		r.plan.BreakSymmetry(ctx, groupBudget(0))
	}
}

func (r *race) makePlan(counts []int, prefix []int32) {
	var ties [][]int
	for i := 0; r.conditions != nil && i < len(r.conditions.Ties); i++ {
		ties = append(ties, r.conditions.Ties[i].Vertices)
	}
	r.plan = plan.New(r.Rules, counts, prefix, ties...)
	r.plan.AnyMatch, r.plan.Roles = r.task == finding, r.roles
	if r.task == counting && r.uses(Multiplying) {
		var named []bool
		if r.conditions != nil {
			named = r.conditions.Named()
		}
		r.plan.SplitTail(named)
	}
}

// candidateCounts returns the number of images that each pattern vertex may still have.
func (r *race) candidateCounts() []int {
	counts := make([]int, r.N)
	for u := range counts {
		if r.domains.Bits != nil {
			counts[u] = bitset.Count(r.domains.Row(u))
		} else {
			counts[u] = len(r.Candidates(u))
		}
	}
	return counts
}

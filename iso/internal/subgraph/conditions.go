package subgraph

// Side constraints. The extension tests and bounds them as it goes (package guard), and the first worker's
// propagation posts them on its model. The two share the cost of the best match so far. The pattern's
// automorphisms still prune, as far as they keep each vertex's role in the conditions.

import (
	"context"
	"math/big"
	"slices"

	"github.com/giso-dev/giso/cp"
	"github.com/giso-dev/giso/internal/bitset"
	"github.com/giso-dev/giso/internal/symmetry"
	"github.com/giso-dev/giso/iso/internal/subgraph/guard"
	"github.com/giso-dev/giso/iso/internal/subgraph/propagate"
)

// roles colours the pattern so that the automorphisms that keep the colours take matches to matches of the
// same cost, callbacks aside. It is nil if all do.
func (s *Solver) roles() []int32 {
	if s.Conditions == nil && s.Allowed == nil {
		return nil
	}
	type role struct {
		inConditions int32
		allowed      int // the first vertex with the same allowed images, or -1
	}
	roles := make([]int32, s.Pattern.Order())
	if s.Conditions != nil {
		roles = s.Conditions.Roles()
	}
	numbers, restricted := map[role]int32{}, []int{}
	for u := range roles {
		own := role{roles[u], -1}
		if s.Allowed != nil && s.Allowed[u] != nil {
			own.allowed = slices.IndexFunc(restricted, func(w int) bool { return slices.Equal(s.Allowed[u], s.Allowed[w]) })
			if own.allowed < 0 {
				own.allowed, restricted = len(restricted), append(restricted, u)
			}
		}
		if _, known := numbers[own]; !known {
			numbers[own] = int32(len(numbers))
		}
		roles[u] = numbers[own]
	}
	if len(numbers) <= 1 {
		return nil
	}
	return roles
}

// Symmetries returns how many matches each one stands for that [Solver.All] yields with distinct. It also
// reports whether no two of those differ by any automorphism of the pattern. The problem has no callbacks.
func (s *Solver) Symmetries(ctx context.Context) (order *big.Int, all bool, err error) {
	roles := s.roles()
	if roles == nil {
		order, err = s.Pattern.GroupOrder(ctx)
		return order, true, err
	}
	used, err := symmetry.Automorphisms(ctx, s.Pattern.Graph, roles)
	if err != nil {
		return nil, false, err
	}
	// An automorphism that takes one match to another fixes each vertex that has just one allowed image.
	pinned := make([]int32, len(roles))
	for u, allowed := range s.Allowed {
		if bitset.Count(allowed) == 1 {
			pinned[u] = int32(u + 1)
		}
	}
	possible, err := symmetry.Automorphisms(ctx, s.Pattern.Graph, pinned)
	if err != nil {
		return nil, false, err
	}
	return used.Order(), used.Order().Cmp(possible.Order()) == 0, nil
}

func (s *Solver) hasCost() bool { return s.Conditions != nil && s.Conditions.HasCost() }

// keepBest leaves a race only the matches of least cost, and reports whether there may be any.
func (r *race) keepBest(ctx context.Context) (possible bool, err error) {
	if !r.solver.hasCost() {
		return true, nil
	}
	best, err := r.solver.Find(ctx)
	if best == nil || err != nil {
		return false, err
	}
	r.maxCost.Store(int64(r.conditions.Cost(best)))
	return true, nil
}

// optimises reports whether each match that is found only sets the cost to beat.
func (r *race) optimises() bool { return r.task == finding && r.solver.hasCost() }

// improve keeps a match if it is the best so far.
func (r *race) improve(mapping []int) {
	cost := int64(r.conditions.Cost(mapping))
	r.mu.Lock()
	defer r.mu.Unlock()
	if cost <= r.maxCost.Load() {
		r.mapping = slices.Clone(mapping)
		r.maxCost.Store(cost - 1)
		r.progress.FoundMapping(r.mapping)
	}
}

// relaxes reports whether there are sums to bound by a relaxation.
func (r *race) relaxes() bool {
	return r.conditions != nil && len(r.conditions.Limits) > 0 && r.uses(Relaxations)
}

// maxPricingWork is the most that is spent on the prices of one sum: some tens of milliseconds.
const maxPricingWork = 1 << 26

// guardPlan makes the bounds for the plan. The strong ones take a few passes over the target.
func (r *race) guardPlan(ctx context.Context, strong bool) {
	pricingWork := int64(0)
	if r.domains.Bits != nil { // the head start is over
		pricingWork = maxPricingWork
	}
	r.bounds = guard.New(ctx, r.Rules, r.plan, guard.Options{
		Conditions: r.conditions, MaxCost: &r.maxCost, Domains: r.domains, Eager: r.solver.Eager, PricingWork: pricingWork,
		Relax: strong && r.relaxes(), Matching: strong && r.uses(Shapes),
	})
	if r.optimises() {
		if roots := r.bounds.CheapRoots(); roots != nil {
			r.plan.Roots = roots
		}
	}
}

// postConditions is the [propagate.Options.Side] of the race.
func (r *race) postConditions(m *cp.Model, variable func(u int) cp.Var) propagate.Side {
	posted := r.conditions.Post(m, variable)
	if r.conditions.HasCost() {
		posted.BoundCost(&r.maxCost)
	}
	return posted
}

package subgraph

import (
	"cmp"
	"context"
	"errors"
	"math"
	"sync"
	"sync/atomic"

	"github.com/giso-dev/giso/internal/bitset"
	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/natural"
	"github.com/giso-dev/giso/internal/work"
	"github.com/giso-dev/giso/iso/internal/condition"
	"github.com/giso-dev/giso/iso/internal/match"
	"github.com/giso-dev/giso/iso/internal/subgraph/adaptive"
	"github.com/giso-dev/giso/iso/internal/subgraph/filter"
	"github.com/giso-dev/giso/iso/internal/subgraph/guard"
	"github.com/giso-dev/giso/iso/internal/subgraph/plan"
	"github.com/giso-dev/giso/iso/internal/subgraph/propagate"
)

type task uint8

const (
	finding task = iota
	counting
	listing
)

const (
	// maxDomainWords is the most words that the domains of root filtering may take.
	maxDomainWords = 8 << 20
	// maxCommonNeighboursWork is the most that is spent on counting common neighbours.
	maxCommonNeighboursWork = 1 << 26
	// maxRelatedPairs bounds the pairs of pattern vertices that supplemental graphs relate.
	maxRelatedPairs = 1 << 22
	// minGroupWork is what any search for a group may spend, which is enough for most small graphs.
	minGroupWork = 1 << 22

	// Neighbourhoods are matched once the search has cost matchingDelay times the estimate for that. The
	// matching stops short at matchingOverrun times the estimate, plus minMatchingWork.
	matchingDelay, matchingOverrun, minMatchingWork = 2, 16, 1 << 20
	// blossomWork is what the graphs' maximum matchings may cost, for each vertex and list entry.
	blossomWork = 100
	// eagerWork is the most that an eager solver allows for anything.
	eagerWork = 50
)

// race is one question, and what the workers on it share.
type race struct {
	*match.Rules
	solver   *Solver
	task     task
	workers  int
	distinct bool
	yield    func(mapping []int) bool

	conditions *condition.Checks // nil if there are none beyond Allowed
	roles      []int32           // see [Solver.roles]
	maxCost    atomic.Int64      // the greatest value of the objective that is wanted
	progress   *work.Progress    // where each better match is reported

	plan     *plan.Plan
	bounds   *guard.Bounds  // of the plan; nil if there are none
	forecast float64        // of the plan's nodes, were the target random; 0 if there is none
	factor   natural.Number // the matches that each one found stands for

	domains          csr.Matrix                 // after the cheap filtering; no Bits if they would be too large
	commonThreshold  int32                      // see [match.NewRelations]
	matchingDueAt    int64                      // the work of a worker after which it calls filterByMatching
	filterByMatching func() (csr.Matrix, error) // the expensive filtering, done once; errSettled if it refutes
	nogoods          propagate.NogoodStore

	space       *adaptive.Space  // nil unless the adaptive search takes part
	spaceFactor natural.Number   // the factor of its count
	headStarted *adaptive.Search // the one that had the head start, for the first worker to go on with

	extending, propagating, adapting, checking effort
	mu                                         sync.Mutex // guards the efforts' totals, the answer, and the solver's Stats
	mapping                                    []int
	total                                      natural.Number
	counted                                    bool // the total is final: what a worker reports once it has been stopped is not true
}

// effort is the progress of one model across all workers.
type effort struct {
	nextRoot atomic.Int64 // the roots of the plan that have been taken
	running  int          // the workers that have not finished their part
	total    natural.Number
}

// errSettled ends the work on a question that has been answered.
var errSettled = errors.New("settled")

func (s *Solver) newRace(p match.Problem, t task) *race {
	r := &race{Rules: match.NewRules(p), solver: s, task: t, workers: 1, factor: natural.Of(1), conditions: s.Conditions, roles: s.roles()}
	r.maxCost.Store(math.MaxInt)
	return r
}

func (r *race) uses(s Shortcut) bool { return r.solver.Off&s == 0 }

// extends reports whether the extension takes part. A consistency level asks for the propagation alone.
func (r *race) extends() bool {
	return r.uses(Extending) && !(r.conditions != nil && r.conditions.Probes() && r.uses(Propagating) && r.domainsFit())
}

func (r *race) domainsFit() bool { return r.N > 0 && r.N <= maxDomainWords/bitset.Words(r.Targets) }

// isPlain reports whether all automorphisms of both graphs take matches to matches.
func (r *race) isPlain() bool { return r.Symmetric() && r.conditions == nil }

// usesSymmetry reports whether the automorphisms of the pattern that keep its roles may prune.
func (r *race) usesSymmetry() bool { return r.Vertex == nil && r.Edge == nil && r.uses(Symmetry) }

// budget returns an amount of work, or next to none if the solver is eager.
func (r *race) budget(steps int64) int64 {
	if r.solver.Eager {
		return min(steps, eagerWork)
	}
	return steps
}

// groupBudget returns the budget of a search for automorphisms that is worth so much work.
func groupBudget(steps int64) *work.Budget { return work.NewBudget(minGroupWork + steps) }

// sizeOf returns the number of vertices and list entries in both graphs.
func sizeOf(r *match.Rules) int64 {
	return int64(r.N+r.Targets) + int64(len(r.Pattern.Near.To)) + int64(len(r.Target.Near.To))
}

func (r *race) run(ctx context.Context) error {
	if err := r.stages(ctx); !errors.Is(err, errSettled) {
		return err
	}
	return nil
}

// stages takes the steps that the package comment lists.
func (r *race) stages(ctx context.Context) error {
	if err := r.makeFirstPlan(ctx, nil, false); err != nil {
		return err
	}
	first := r.newWorker(ctx, 0)
	defer first.close()
	if err := first.headStart(); err != nil {
		return err
	}
	if r.task == finding && r.uses(Cliques) && r.conditions == nil {
		if g := asClique(r.Rules); g != nil {
			return r.findClique(ctx, g)
		}
	}
	if err := r.filterByDegrees(ctx); err != nil {
		return err
	}
	if first.last != nil || r.task == listing && r.space != nil { // matches may have been listed, so the order must stay
		first.strengthenGuard()
		return first.run()
	}
	if err := r.makeSecondPlan(ctx, first); err != nil {
		return err
	}
	r.extending = effort{}
	r.headStarted, first.adaptive = first.adaptive, nil
	if r.task == listing || r.conditions != nil && (r.conditions.CallsBack() || !r.extends()) {
		return r.runWorkers(ctx, 1)
	}
	return r.runWorkers(ctx, max(r.solver.Threads, 1))
}

// filterByDegrees applies the cheap filtering, and readies the expensive.
func (r *race) filterByDegrees(ctx context.Context) error {
	matchingBudget := work.NewBudget(minMatchingWork + blossomWork*sizeOf(r.Rules))
	if r.uses(Shapes) && (filter.RefutedBySides(r.Rules) || filter.RefutedByMatching(ctx, matchingBudget, r.Rules)) {
		return errSettled
	}
	if !r.domainsFit() {
		return ctx.Err()
	}
	r.domains = filter.FirstDomains(ctx, r.Rules)
	if r.uses(Supplements) && r.Target.CommonNeighboursCost() <= maxCommonNeighboursWork && r.Pattern.CommonNeighboursCost() <= maxRelatedPairs {
		r.commonThreshold = r.Target.CommonThreshold()
	}
	if !r.uses(Filtering) {
		return ctx.Err()
	}
	f, err := filter.ByDegrees(ctx, r.Rules, r.domains, r.commonThreshold)
	if f == nil {
		return cmp.Or(err, errSettled)
	}
	cost := f.MatchingCost()
	r.matchingDueAt = r.budget(matchingDelay * cost)
	r.filterByMatching = sync.OnceValues(func() (csr.Matrix, error) {
		domains, ok := f.ByMatching(ctx, work.NewBudget(matchingOverrun*cost+minMatchingWork))
		if !ok {
			return domains, cmp.Or(ctx.Err(), errSettled)
		}
		return domains, ctx.Err()
	})
	return ctx.Err()
}

// runWorkers returns what the first worker to stop returned, once all have.
func (r *race) runWorkers(ctx context.Context, count int) error {
	r.workers, r.extending.running, r.propagating.running, r.adapting.running = count, count, count, count
	r.checking.running = count
	if r.conditions != nil {
		r.propagating.running = 1
	}
	return work.Parallel(ctx, count, func(ctx context.Context, index int) error {
		w := r.newWorker(ctx, index)
		defer w.close()
		if r.extends() {
			w.startExtension()
		}
		w.startForward()
		if index == 0 {
			w.adaptive, w.adaptiveRuns = r.headStarted, r.headStarted != nil
		} else if r.space != nil {
			w.startAdaptive()
		}
		return w.run()
	})
}

// found takes a match. It returns errSettled if no more are wanted.
func (r *race) found(mapping []int) error {
	if r.task == listing {
		if r.yield(mapping) {
			return nil
		}
		return errSettled
	}
	if r.optimises() {
		r.improve(mapping)
		return nil
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	r.mapping = mapping
	return errSettled
}

// exhausted notes that a worker has done its part of an effort. It returns errSettled if it was the last.
func (r *race) exhausted(e *effort, total natural.Number) error {
	r.mu.Lock()
	defer r.mu.Unlock()
	e.total = e.total.Plus(total)
	e.running--
	if e.running > 0 {
		return nil
	}
	if !r.counted {
		r.total, r.counted = e.total, true
	}
	return errSettled
}

package subgraph

import (
	"cmp"
	"context"
	"errors"
	"math"

	"github.com/giso-dev/giso/cp"
	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/random"
	"github.com/giso-dev/giso/internal/work"
	"github.com/giso-dev/giso/iso/internal/match"
	"github.com/giso-dev/giso/iso/internal/subgraph/adaptive"
	"github.com/giso-dev/giso/iso/internal/subgraph/extend"
	"github.com/giso-dev/giso/iso/internal/subgraph/forward"
	"github.com/giso-dev/giso/iso/internal/subgraph/localsearch"
	"github.com/giso-dev/giso/iso/internal/subgraph/propagate"
	"github.com/giso-dev/giso/iso/internal/subgraph/rotation"
)

const (
	// stride is the number of nodes between two looks at the work done.
	stride = 8
	// restartUnit is the number of fails after which the propagation first restarts.
	restartUnit = 200

	// Cliques and groups are first sought after structureDelay work for each vertex and list entry. Each
	// search for one may take a part of the work so far, and if one runs out, all are tried again once that
	// work has grown structureRetry times.
	structureDelay, cliquePart, groupPart, structureRetry = 300, 8, 4, 8
)

// worker gives turns to the searches, on one goroutine. The extensions of all workers share out the
// images of the first vertex, and so do the propagations when counting; when finding, those differ in
// their random choices and share their nogoods.
type worker struct {
	*race
	ctx   context.Context
	index int

	extension      *extend.Search // nil until it starts, like the other searches
	extensionRuns  bool           // it has started, and has something left to do
	extensionShare float64        // of the current round
	lastMatchAt    int64          // the extension's work at the last match that it listed
	last           []int          // a copy of that match
	extended       int64          // the matches that it has listed
	repeating      bool           // the extension has started again, and has yet to get past that match

	adaptive     *adaptive.Search
	adaptiveRuns bool
	images       []int // its match

	forward     forward.Search
	forwardRuns bool

	propagation     *propagate.Search
	propagationDone bool

	local         *localsearch.Search
	rotation      *rotation.Search // nil unless the pattern is a path or a cycle
	rotationTried bool

	matchedDomains csr.Matrix // no Bits until neighbourhoods have been matched
	structureDueAt int64      // the work at which to look for cliques and groups
}

func (r *race) newWorker(ctx context.Context, index int) *worker {
	return &worker{race: r, ctx: ctx, index: index, structureDueAt: r.budget(structureDelay * sizeOf(r.Rules))}
}

// run works until the question is settled, or there is nothing left for this worker to do.
func (w *worker) run() (err error) {
	if w.extension != nil {
		w.extension.Domains = w.domains
	}
	schedule := w.schedule()
	for err == nil && (w.extensionRuns || w.adaptiveRuns || w.forwardRuns || w.canPropagate()) {
		_, err = schedule.Round()
	}
	return err
}

// matchNeighbourhoods applies the expensive filtering, once the search has cost as much.
func (w *worker) matchNeighbourhoods(turn work.Turn) error {
	if w.matchedDomains.Bits != nil || w.filterByMatching == nil || turn.Before < w.matchingDueAt {
		return nil
	}
	domains, err := w.filterByMatching()
	if err != nil {
		return err
	}
	w.matchedDomains = domains
	if w.extension != nil {
		w.extension.Domains = domains
	}
	if w.propagation != nil {
		w.propagation.Restrict(domains)
	}
	return w.ctx.Err()
}

// canPropagate reports whether the propagation is yet to start, or has something left to do. The
// propagators of side constraints are for one goroutine.
func (w *worker) canPropagate() bool {
	return !w.propagationDone && w.uses(Propagating) && w.domains.Bits != nil && (w.index == 0 || w.conditions == nil)
}

func (w *worker) startPropagation() {
	options := propagate.Options{Seed: w.seed(), Stride: w.oneIfEager(stride), RestartUnit: w.oneIfEager(restartUnit), PackDense: w.solver.Eager}
	if w.conditions != nil {
		options.Side, options.Optimising = w.postConditions, w.optimises()
	}
	if w.task == finding {
		options.PruneSymmetric = w.usesSymmetry() && w.isPlain()
	} else {
		options.Plan = w.plan
	}
	if w.task == counting {
		options.NextRoot, options.Multiply = &w.propagating.nextRoot, w.uses(Multiplying) && w.conditions == nil
	} else if w.uses(Restarts) && !w.optimises() {
		options.Nogoods = &w.nogoods
	}
	rowWords := 0
	if w.uses(RowCache) {
		rowWords = match.MaxRowWords / w.workers
	}
	domains := w.domains
	if w.matchedDomains.Bits != nil {
		domains = w.matchedDomains
	}
	w.propagation = propagate.NewSearch(w.ctx, match.NewRelations(w.Rules, w.commonThreshold, rowWords), domains, options)
}

func (w *worker) propagate(turn work.Turn) error {
	if !w.canPropagate() {
		return nil
	}
	if w.propagation == nil {
		w.startPropagation()
	}
	p := w.propagation
	for end := p.Spent() + turn.Steps; ; {
		switch outcome, err := p.RunUntil(end); {
		case err != nil || outcome == cp.Paused:
			return err
		case outcome == cp.Exhausted && w.task == counting:
			w.propagationDone = true
			return w.exhausted(&w.propagating, p.Total().Times(w.factor))
		case outcome == cp.Exhausted:
			return errSettled
		}
		if err := w.takePropagatedMatch(); err != nil {
			return err
		}
	}
}

// takePropagatedMatch passes on a match unless another search has listed it. The first match that is passed
// on ends the others, which could not tell what the propagation lists.
func (w *worker) takePropagatedMatch() error {
	images := w.propagation.Images()
	if w.optimises() {
		return w.found(images)
	}
	if w.last != nil && w.extension.Passed(images, w.last) || w.adaptive != nil && w.adaptive.Passed(images) {
		return nil
	}
	w.extensionRuns, w.adaptiveRuns = false, false
	w.propagation.StopRestarting()
	return w.found(images)
}

// useCliquesAndGroups compares the graphs' cliques, and gives the propagation their groups, once the
// search has cost about as much. What takes longer than that is tried again later.
func (w *worker) useCliquesAndGroups(turn work.Turn) error {
	spent := turn.Before
	if spent < w.structureDueAt {
		return nil
	}
	var cliqueErr, groupErr error
	if w.index == 0 && w.uses(Cliques) {
		cliqueErr = compareCliques(w.ctx, w.Rules, spent/cliquePart)
	}
	if errors.Is(cliqueErr, errSettled) {
		return errSettled
	}
	if w.propagation != nil {
		groupErr = w.propagation.UseGroups(groupBudget(spent/groupPart), groupBudget(spent/groupPart))
	}
	w.structureDueAt = math.MaxInt64
	if cmp.Or(cliqueErr, groupErr) != nil {
		w.structureDueAt = structureRetry * spent
	}
	return w.ctx.Err()
}

// searchLocally gives the local search a turn, once the other searches have cost as much as its set-up.
func (w *worker) searchLocally(turn work.Turn) error {
	if w.local == nil {
		if w.task != finding || w.conditions != nil || !w.uses(LocalSearch) || !localsearch.Suits(w.Rules) || turn.Before < w.budget(localsearch.SetupWork(w.Rules)) {
			return nil
		}
		w.local = localsearch.New(w.Rules, w.domains, w.seed())
	}
	if images := w.local.Run(turn.Steps + 1); images != nil {
		return w.found(images)
	}
	return nil
}

// rotate gives the search for a path or a cycle a turn.
func (w *worker) rotate(turn work.Turn) error {
	if w.task != finding || w.conditions != nil || !w.uses(LocalSearch) {
		return nil
	}
	if !w.rotationTried {
		w.rotation, w.rotationTried = rotation.New(w.Rules, w.seed()), true
	}
	if w.rotation == nil {
		return nil
	}
	if images := w.rotation.Run(turn.Steps + 1); images != nil {
		return w.found(images)
	}
	return nil
}

func (w *worker) seed() uint64 { return random.Mix(uint64(w.index) + 1) }

// oneIfEager returns a number of nodes, or 1 if the solver is eager.
func (w *worker) oneIfEager(nodes int64) int64 {
	if w.solver.Eager {
		return 1
	}
	return nodes
}

// close ends the worker's searches, and records their counts.
func (w *worker) close() {
	w.record()
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.adaptive != nil {
		w.adaptive.Close()
		w.solver.Stats.Add(w.adaptive.Stats())
	}
	if w.forward != nil {
		w.solver.Stats.Add(w.forward.Stats())
	}
}

// record adds the counts of the extension and the propagation to the solver's.
func (w *worker) record() {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.extension != nil {
		w.solver.Stats.Add(w.extension.Stats())
	}
	if w.propagation != nil {
		w.solver.Stats.Add(w.propagation.Stats())
	}
}

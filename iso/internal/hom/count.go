package hom

import (
	"context"
	"math/big"

	"github.com/giso-dev/giso/internal/natural"
	"github.com/giso-dev/giso/internal/work"
)

// Count returns the number of homomorphisms, or with an objective of the best ones.
func (s *Solver) Count(ctx context.Context) (*big.Int, error) {
	s.meter = work.NewMeter(ctx, nil)
	var total natural.Product
	gone := make([]bool, s.whole.order())
	all := s.foldTrees(gone, &total)
	trees := total.Take()
	if trees.IsZero() && s.meter.Err() == nil {
		return new(big.Int), nil
	}
	total.Times(trees)
	parts := s.parts(gone)
	for _, p := range parts {
		if s.meter.Err() == nil && s.refutes(p, len(parts) > 1) {
			return new(big.Int), nil
		}
	}
	for i := len(parts) - 1; i >= 0 && s.meter.Err() == nil; i-- {
		count := s.countPart(parts[i], all)
		total.Times(count)
		if count.IsZero() {
			break
		}
	}
	if s.meter.Err() != nil {
		return nil, s.meter.Err()
	}
	return total.Take().Big(), nil
}

// refutes reports whether a part has no solution, if that is worth asking before any part is counted.
// It spares counting the others, and a tied part is decided with twins that its count cannot use.
func (s *Solver) refutes(p *part, hasOthers bool) bool {
	if len(p.tied) == 0 {
		return hasOthers && s.decideUntied(p) == nil && s.meter.Err() == nil
	}
	return !s.Side.Optimises() && s.decideTied(p) == nil && s.meter.Err() == nil
}

// counter counts a part in turns, and reports whether it has finished.
type counter func(steps int64) (count natural.Number, done bool)

const (
	// maxCountTurn ends the growth of the turns. No method of counting restarts, so longer ones gain nothing.
	maxCountTurn = firstTurn << 10
	// With fewer than maxNarrowStates expected, or a sparse target, AND/OR search is nearly sure to win,
	// and gets narrowShare times the work of the tree search.
	maxNarrowStates, narrowShare = 1e9, 8
	// imagesPerClass is the mean number of twins from which AND/OR search counts a part that has an apex.
	imagesPerClass = 8
)

// countPart has AND/OR search, which suits a narrow part, take turns with tree search, which suits a
// tight one. A part with an apex needs neither, unless most images are twins, which AND/OR search tells apart less.
func (s *Solver) countPart(p *part, all []weights) (count natural.Number) {
	if len(p.tied) == 0 && (s.only == byApex || s.only == anyMethod && s.twins.classes > s.targets/imagesPerClass) {
		if sum := s.newApexSum(p, all); sum != nil {
			return sum.count()
		}
	}
	schedule := work.Schedule{Length: firstTurn, Grow: func(last, _ int64) int64 { return min(2*last, maxCountTurn) }}
	add := func(firstRound int, share float64, newCounter func() counter) {
		var next counter
		run := func(turn work.Turn) (done bool, err error) {
			if turn.Round == firstRound {
				next = newCounter()
			}
			if turn.Round >= firstRound && s.meter.Err() == nil {
				count, done = next(turn.Steps)
			}
			return done, s.meter.Err()
		}
		schedule.Methods = append(schedule.Methods, work.Method{Run: run, Share: share})
	}
	var w *andOrSearch
	if s.uses(byAndOr) {
		w = s.newAndOrSearch(p, all)
		if w == nil && 0 < len(p.tied) && len(p.tied) < len(p.vertices) {
			w = s.andOrSearchOn(s.bestPseudoTree(p), p, all)
		}
	}
	if w != nil {
		share := 1.0
		if w.cost < maxNarrowStates || s.sparse {
			share = narrowShare
		}
		add(0, share, func() counter { return s.andOrCounter(w) })
	}
	if w == nil || s.uses(byTreeSearch) { // from the second round, so that an easy part needs no model
		add(1, 1, func() counter { return s.treeCounter(p, all) })
	}
	s.meter.Stop(schedule.Run())
	return count
}

// andOrCounter returns a counter that searches the tied vertices, if any, and counts the rest by AND/OR search.
func (s *Solver) andOrCounter(w *andOrSearch) counter {
	if len(w.p.tied) == 0 {
		w.start()
		return func(steps int64) (natural.Number, bool) {
			done := w.resume(steps)
			return w.result, done
		}
	}
	leaves := s.newLeaves(w.p, func(int32) bool { return true })
	var total, factor natural.Number
	return func(steps int64) (natural.Number, bool) {
		for stop := s.meter.Spent() + steps; s.meter.Spent() < stop && s.meter.Err() == nil; {
			if len(w.stack) > 0 {
				if w.resume(stop - s.meter.Spent()) {
					total = total.Plus(factor.Times(w.result))
				}
			} else if leaves.next(stop) {
				factor = leaves.weigh(w.p.tied, w.weights)
				for _, u := range w.p.tied {
					w.images[u] = int32(leaves.m.Min(leaves.vars[u]))
				}
				w.start()
			} else if leaves.exhausted {
				return total, true
			}
		}
		return total, false
	}
}

// treeCounter returns a counter that searches until no two open vertices are neighbours, and multiplies.
func (s *Solver) treeCounter(p *part, all []weights) counter {
	var leaves *leaves
	leaves = s.newLeaves(p, func(next int32) bool { return leaves.scores[next] >= isolated })
	if leaves == nil {
		return nil
	}
	if clique := leaves.useCliques(); len(p.tied) == 0 {
		leaves.first = clique
	}
	everyone := make([]int32, p.order())
	for u := range everyone {
		everyone[u] = int32(u)
	}
	var total natural.Number
	return func(steps int64) (natural.Number, bool) {
		for stop := s.meter.Spent() + steps; leaves.next(stop); {
			total = total.Plus(leaves.weigh(everyone, all))
		}
		return total, leaves.exhausted
	}
}

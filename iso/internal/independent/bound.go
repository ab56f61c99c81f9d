package independent

import (
	"math"

	"github.com/giso-dev/giso/internal/work"
)

const (
	// quickRounds without cuts come close to the bound of the cliques and sets.
	quickRounds = 3
	// A round stalls if, at its pace, the bound would need more rounds than the patience to pass the target.
	// So many stalls in a row end the work on a relaxation. Rows found at the root serve the whole tree.
	rootPatience = 200
	rootStalls   = 6
	nodePatience = 16
	nodeStalls   = 2
	// A bound within one closeEnough-th of the target counts as that far from it, or one that converges to the
	// target itself would never stall.
	closeEnough = 4
	// annealingPercent is the work of one annealing, in percent of that on the relaxation so far.
	annealingPercent = 30
	// firstAnnealing is the round of the first annealing, unless the relaxation stalls before. The next comes
	// after twice as many.
	firstAnnealing = 8
)

// relaxQuickly holds a few rounds without cuts.
func (s *Search) relaxQuickly(c *component) {
	for round := 0; round < quickRounds && c.size < c.bound && s.uses(LinearBound) && s.goOn(); round++ {
		s.separate(c)
		s.descend(c, c.size+1)
	}
}

// estimate gives a component a first bound and a first set.
func (s *Search) estimate(c *component) {
	s.relaxQuickly(c)
	s.improve(c, c.bound, 0)
}

// relax adds rows and improves the prices until the component's bound is below the target, or falls too slowly
// to get there. Now and then it looks for a set of the target size.
func (s *Search) relax(c *component, target int) {
	patience, maxStalls := int64(nodePatience), nodeStalls
	if s.depth == 0 {
		patience, maxStalls = rootPatience, rootStalls
	}
	least, effort := int64(math.MaxInt64), int64(0)
	for round, stalls := 1, 0; stalls < maxStalls && c.size < target && c.bound >= target && s.goOn(); round++ {
		before, dual := s.meter.Spent(), least
		if s.uses(LinearBound) {
			s.separate(c)
			if round > 1 && s.uses(Cuts) {
				s.addZeroHalfCuts(c)
			}
			dual = min(least, s.descend(c, target))
		}
		stalls++
		if least-dual > max(dual-int64(target)*worth, worth/closeEnough)/patience {
			stalls = 0
		}
		least, effort = dual, effort+s.meter.Spent()-before
		if c.bound >= target && (stalls == maxStalls || round >= firstAnnealing && round&(round-1) == 0) {
			s.improve(c, target, effort*annealingPercent/100)
		}
	}
}

// Relaxation is the linear relaxation of a whole problem, without cuts, for a caller that has more forbidden sets than
// it can list and wants to learn which of them matter.
type Relaxation struct {
	search *Search
	whole  component
}

// NewRelaxation returns the relaxation of a problem, not yet solved.
func NewRelaxation(meter *work.Meter, p Problem, options Options) *Relaxation {
	n := len(p.Neighbours)
	x := &Relaxation{search: newSearch(meter, p, options), whole: component{bound: n}}
	x.whole.Neighbours = x.search.transposed(p.Neighbours, n)
	x.whole.inheritValues(&component{}, make([]int32, n))
	return x
}

// Solve goes on from the last solution with these forbidden sets, which must include the earlier ones,
// and returns a size that no independent set exceeds.
func (x *Relaxation) Solve(forbidden [][]int32) int {
	x.whole.Forbidden = forbidden
	x.search.relaxQuickly(&x.whole)
	return x.whole.bound
}

// Value returns how much of v is in the solution, from 0 to 1.
func (x *Relaxation) Value(v int) float64 { return float64(x.whole.anchor[v]) / one }

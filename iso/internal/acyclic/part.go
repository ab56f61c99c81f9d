package acyclic

import (
	"math"

	"github.com/giso-dev/giso/internal/work"
)

// The rounds of a part are measured in sweeps of the annealer. A search node costs about as much as one.
const (
	firstSweeps = 4
	// shortRound is the length up to which a round is four times as long as the last, and not twice.
	shortRound = 1024
	maxSweeps  = 1 << 29 // fits an int
	// maxProvableOrder is the size of a part up to which the precedence constraint is likely to find a
	// proof. It gets provableShare there, and its turns keep growing fourfold. On a larger part it gets
	// unprovableShare.
	maxProvableOrder               = 150
	provableShare, unprovableShare = 8, 0.5
	// The hitting sets get provableShare while the best set is within maxProvableGap of the bound, and within
	// one vertex in verticesPerGap.
	maxProvableGap, verticesPerGap = 12, 50
	// stepsPerSweep is what a sweep costs for each vertex and arc.
	stepsPerSweep = 60
	// On a part that is too large for the precedence constraint, the hitting sets have a head start of so many
	// sweeps, which settles most parts that they ever will, but of no more than so many steps.
	headStartSweeps, maxHeadStart = 256, 1 << 28
)

// part is a subproblem of its own, with vertices numbered from 0.
type part struct {
	vertices       []int32 // their numbers in the whole graph
	arcs, requires relation
	best           []bool
	size           int // of best
	bound          int // no set is larger
	stats          work.Stats

	methods *methods // nil before the first round, and once the part is closed
}

// round gives each method a turn on the part.
func (p *part) round(meter *work.Meter, options Options) {
	if p.methods == nil {
		p.methods = &methods{part: p, meter: meter, options: options}
		p.methods.plan()
	}
	proved, err := p.methods.schedule.Round()
	meter.Stop(err)
	if proved {
		p.bound = p.size
		p.close()
	}
}

// close ends the searches on the part, and counts their work.
func (p *part) close() {
	if p.methods == nil {
		return
	}
	if h := p.methods.hitting; h != nil {
		h.close()
	}
	if b := p.methods.exact; b != nil {
		p.stats.Add(work.Stats{Nodes: b.model.Stats().Nodes, Fails: b.model.Stats().Fails})
	}
	p.methods = nil
}

// methods holds the state of the methods that take turns on a part. Each is set up at its first turn.
type methods struct {
	*part
	meter    *work.Meter
	options  Options
	schedule work.Schedule
	annealer *annealer
	hitting  *hittingSets
	exact    *branchAndBound

	dependent   bool  // the part has dependencies, of which the hitting sets know nothing
	hittingDone bool  // the hitting sets can do no more
	sweepSteps  int64 // the cost of a sweep
}

func (m *methods) plan() {
	for v, out := range m.arcs.out {
		m.sweepSteps += stepsPerSweep * int64(1+len(out))
		m.dependent = m.dependent || len(m.requires.out.of(int32(v))) > 0
	}
	m.hittingDone = m.options.NoHitting
	exact := work.Method{Run: m.branchAndBound, Share: unprovableShare}
	if len(m.vertices) <= maxProvableOrder {
		exact.Share = provableShare
		exact.Adapt = func(turn work.Turn) float64 { return max(1, float64(turn.Steps)/(provableShare*shortRound)) }
	}
	hitting := work.Method{Run: m.hitCycles, Adapt: m.hittingShare}
	m.schedule = work.Schedule{Methods: []work.Method{hitting, {Run: m.anneal}, exact}, Length: firstSweeps, Grow: nextSweeps}
}

func (m *methods) hittingShare(work.Turn) float64 {
	if m.bound-m.size <= min(maxProvableGap, len(m.vertices)/verticesPerGap) && !m.dependent {
		return provableShare
	}
	return unprovableShare
}

func (m *methods) hitCycles(turn work.Turn) (proved bool, err error) {
	if m.hittingDone {
		return false, nil
	}
	steps := min(turn.Steps, math.MaxInt64/2/m.sweepSteps) * m.sweepSteps
	if m.hitting == nil {
		m.hitting = newHittingSets(m.meter, m.part, m.options.Without)
		if len(m.vertices) > maxProvableOrder {
			steps = max(steps, min(headStartSweeps*m.sweepSteps, maxHeadStart))
		}
	}
	before := m.size
	m.hittingDone = !m.hitting.run(steps)
	if m.size > before {
		m.annealer = nil // so that it goes on from the better set
	}
	m.meter.Check()
	return m.size == m.bound, m.meter.Err()
}

func nextSweeps(last, _ int64) int64 {
	if last < shortRound {
		return 4 * last
	}
	return min(2*last, maxSweeps)
}

func (m *methods) anneal(turn work.Turn) (proved bool, err error) {
	if m.options.NoHeuristics {
		return false, nil
	}
	if m.annealer == nil {
		m.annealer = newAnnealer(m.part, m.meter)
	}
	m.annealer.run(int(turn.Steps))
	return m.size == m.bound, m.meter.Err()
}

func (m *methods) branchAndBound(turn work.Turn) (proved bool, err error) {
	if !m.dependent && !m.hittingDone && len(m.vertices) > maxProvableOrder {
		return false, nil
	}
	if m.exact == nil {
		m.exact, err = newBranchAndBound(m.meter, m.part, m.options)
		if err != nil {
			return false, err
		}
	}
	proved, err = m.exact.run(m.meter.Context(), turn.Steps)
	return proved || m.size == m.bound, err
}

package symmetry

// Long graphs. In a nanotube only the caps tell one ring from another, so a vertex is refuted by refining as
// far as the nearer cap, and the search is quadratic; so too in a lattice or a Cayley graph with one defect. Distance
// labels that are deep enough to see a cap find it in linear time, and refinement then numbers the rings. The
// canonical form has fixed the depth of its labels, but the group is the same under any invariant. So a tree that
// fails at length on a long graph tries deeper labels, paid from its failed work, and if they split a cell takes its
// group from that partition.

import "github.com/giso-dev/giso/internal/partition"

const (
	// minLongDistance is how far some vertex must be from the base in a long graph. In a shorter one the
	// refutations end soon, so labels pay only if minOrbitsLeft are still to be refuted. Below minDistance, as in
	// a plane or a design, labels of a few steps already cost a search of the whole graph each.
	minLongDistance, minDistance, minOrbitsLeft = 16, 5, 1024
	// The first deeper labels have deepeningFactor times the canonical effort, and each later attempt as many
	// times that of the one before.
	deepeningFactor = 4
)

// deepening is a tree's attempts at deeper distance labels.
type deepening struct {
	orbitsLeft int64                // an estimate of those in the target cell that are yet to be refuted
	effort     int64                // of the last attempt, or 0 before the first
	farthest   int32                // the greatest distance from the base, or 0 before it is needed
	finer      *partition.Partition // once an attempt has split a cell
	trace      []uint64             // of that attempt
	tree       *tree                // of finer, once it is settled
}

// failsOnLongGraph reports whether the graph is long, and so much of the tree's work has gone into failure
// that little is lost by starting again.
func (t *tree) failsOnLongGraph() bool {
	const minFailedPercent = 66
	if t.failedWork < t.p.Work()/100*minFailedPercent {
		return false
	}
	d := &t.deepening
	if d.farthest == 0 {
		d.farthest = max(t.p.Eccentricity(t.first.levels[0].base), 1)
	}
	return d.farthest >= minLongDistance || d.farthest >= minDistance && d.orbitsLeft >= minOrbitsLeft
}

// deepen makes an attempt if the failed work pays for one, and reports whether it split a cell.
func (t *tree) deepen() bool {
	d := &t.deepening
	effort := deepeningFactor * max(d.effort, partition.CanonicalEffort)
	if t.level == 0 || t.failedWork/t.first.size() < effort/deepeningFactor || !t.failsOnLongGraph() {
		return false
	}
	p, trace := t.copyAt(0), partition.Record(nil)
	d.effort = effort
	if p.ApplyDistances(effort, &trace) && p.Mark() > t.root {
		d.finer, d.trace = p, trace.Steps()
	}
	return d.finer != nil
}

// settleFiner takes the group from the tree of the finer partition.
func (t *tree) settleFiner() bool {
	finer := newTree(t.deepening.finer, t.stats, sharing{}, wantGroup)
	if finer == nil {
		return t.p.Meter().Check() // false, as the context has ended
	}
	finer.deepening.effort, finer.sharing = t.deepening.effort, t.sharing
	if !finer.settle() {
		return t.p.Meter().Check()
	}
	t.deepening.tree, t.level, t.uniform = finer, 0, false
	t.chains[0], t.orbits = finer.group(), finer.orbits
	return true
}

// leaf returns the order to which a partition's corresponds after a match.
func (t *tree) leaf() []int32 {
	for t.deepening.tree != nil {
		t = t.deepening.tree
	}
	return t.first.leaf
}

// followLabels gives another partition the deeper labels that split this tree's, and reports whether they
// split it alike.
func (d *deepening) followLabels(p *partition.Partition) bool {
	trace := partition.Match(d.trace, 0)
	return p.ApplyDistances(d.effort, &trace) && trace.Complete()
}

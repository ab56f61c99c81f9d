package symmetry

// The automorphism group, from the search tree. One path is taken to a leaf. Then, from its deepest
// node up, each vertex of the target cell that is not yet known to be like the path's is either shown
// to be, by an automorphism, or refuted together with its orbit. What is found are strong generators
// for the base of the path, and the order is the product of the orbits' sizes (McKay, Practical Graph
// Isomorphism). Nothing is taken on probability, and every run is the same.

import (
	"math"

	"github.com/giso-dev/giso/internal/partition"
	"github.com/giso-dev/giso/internal/perm"
	"github.com/giso-dev/giso/internal/work"
)

// tree is the search tree of one equitable partition, and what is known of its automorphisms.
type tree struct {
	p        *partition.Partition
	root     int // the partition's mark at the root
	selector partition.Selector
	first    *path
	stats    *work.Stats
	sharing  sharing
	probing  probing

	searcher   crew
	level      int           // the levels from this one down are settled
	chains     []*perm.Chain // for each settled level, the group that fixes its node
	generators int
	batch      []int32 // the candidates that are searched together
	orbits     perm.Orbits
	movesMany  bool // the last generator moves half of the vertices or more
	uniform    bool // every settled target cell is one orbit

	recorder      recorder
	prober        *prober // of the level in hand, or nil
	turns         turns
	deepening     deepening
	failedWork    int64       // the work that has gone into subtrees without an automorphism
	diveCredit    int64       // see dive.go
	lastProgress  int64       // the failed work when the last level was settled or generator found
	shouldRestart func() bool // if set, it is asked once, when failure starts to cost, whether to abandon the tree
}

// newTree takes the first path of an equitable partition. It returns nil if the context ended.
func newTree(p *partition.Partition, stats *work.Stats, s sharing, w want) *tree {
	p.SetRoot()
	t := &tree{p: p, root: p.Mark(), stats: stats, sharing: s.forOrder(len(p.Order())), probing: usualProbing(), uniform: true}
	t.selector.Hasty = w&wantOrder == 0
	t.first = descend(p, &t.selector)
	if t.first == nil {
		return nil
	}
	t.level = len(t.first.levels)
	stats.Nodes += int64(t.level)
	t.chains, t.orbits = make([]*perm.Chain, t.level+1), perm.NewOrbits(len(p.Order()))
	t.searcher.lead = newSubtreeSearch(p, t.first, stats, searching)
	t.recorder.tree = t
	t.turns.init(t)
	return t
}

// copyAt returns a partition of its own at a node of the first path, unless the context ends.
func (t *tree) copyAt(level int) *partition.Partition {
	p := t.p.Clone()
	p.Undo(t.root)
	for _, l := range t.first.levels[:level] {
		if !p.Branch(l.base, &partition.Trace{}) {
			break
		}
	}
	return p
}

// group returns the automorphism group, once all levels are settled.
func (t *tree) group() *perm.Chain { return t.chains[0] }

// settle finds the group and leaves the partition at the root. It gives up, and returns false, if
// the context ends or shouldRestart says so; the tree is then of no more use.
func (t *tree) settle() bool {
	defer t.p.Undo(t.root)
	for t.level > 0 {
		if !t.settleLevel(t.level - 1) {
			return t.deepening.finer != nil && t.settleFiner()
		}
		t.level--
	}
	return true
}

// lasting reports whether the search has failed for long enough to be shared out: since its last progress, or
// in the mean for each level and generator.
func (t *tree) lasting() bool {
	stretches := int64(len(t.first.levels) - t.level + t.generators + 1)
	return t.sharing.threads > 1 && max(t.failedWork-t.lastProgress, t.failedWork/stretches) >= t.sharing.delay
}

// match looks for an isomorphism from the graph of a settled tree to that of another partition, of
// which some automorphisms may be known. It gives up once the given work has gone into failure.
// After found, the partition's order corresponds to the tree's leaf.
func (t *tree) match(p *partition.Partition, known *perm.Chain, limit int64) outcome {
	if d := &t.deepening; d.tree != nil {
		if !d.followLabels(p) {
			return refuted
		}
		return d.tree.match(p, known, limit)
	}
	p.SetRoot()
	w := newSubtreeSearch(p, t.first, t.stats, comparing)
	if len(t.first.levels) == 0 {
		if p.Discrete() && w.matcher.matches(p, false) {
			return found
		}
		return refuted
	}
	w.begin(0, nil, known)
	t.lastProgress = t.failedWork
	return t.turns.run(&crew{lead: w}, t.failedWork+min(limit, math.MaxInt64-t.failedWork))
}

package symmetry

import (
	"errors"
	"math"
	"slices"

	"github.com/giso-dev/giso/internal/partition"
)

// Each representative costs a later piece a comparison, and one with the same cells a search that may fail
// at length. Past these numbers, canonical orders are cheaper.
const maxRepresentatives, maxAlikeRepresentatives = 64, 2

// errUnlike ends an alignment whose second graph has a piece that the first lacks.
var errUnlike = errors.New("the graphs are not isomorphic")

// representative is a piece that later ones are aligned with, if they are isomorphic to it.
type representative struct {
	cells []int32 // the cell at each position of the root
	tree  *tree
}

// align returns an order that agrees with that of any isomorphic piece met before, by a search for a
// leaf like its first. Each such search may fail at length, so past a few pieces with the same cells
// it leaves the rest to canonical orders, and returns false.
func (s *solver) align(p *partition.Partition) ([]int32, bool) {
	beforeInvariants := p.Mark()
	if !p.ApplyInvariants(partition.CanonicalEffort, &partition.Trace{}) || p.Discrete() {
		return p.Order(), true
	}
	cells, root := p.Colours(), p.Mark()
	slices.Sort(cells)
	var own *tree
	alike := 0
	for _, e := range s.representatives {
		if e.tree.first.graph.Size() != p.Graph().Size() || !slices.Equal(e.cells, cells) {
			continue
		}
		alike++
		result := paused
		if own == nil {
			result = e.tree.match(p, nil, e.tree.limitWithoutGroup())
		}
		if result == paused && own == nil {
			p.Undo(root)
			own = s.settledTree(p, wantGroup)
			if own == nil {
				return nil, true
			}
		}
		if result == paused {
			result = e.tree.match(p, own.group(), math.MaxInt64)
		}
		if result != refuted {
			return p.Order(), true
		}
		p.Undo(root)
	}
	if alike >= maxAlikeRepresentatives || len(s.representatives) >= maxRepresentatives {
		p.Undo(beforeInvariants)
		return nil, false
	}
	if s.inSecond { // the first graph would have made a representative of a piece like this
		p.Meter().Stop(errUnlike)
		return nil, true
	}
	if own == nil {
		own = s.settledTree(p, wantGroup)
		if own == nil {
			return nil, true
		}
	}
	s.partitions = nil // the representative keeps p
	s.representatives = append(s.representatives, representative{cells, own})
	return own.leaf(), true
}

// limitWithoutGroup returns the work for which a match may fail before the other graph's group is worth
// finding. That costs about as much as this tree did, and gains little if this tree's group is trivial.
func (t *tree) limitWithoutGroup() int64 {
	const rigidFactor, symmetricDivisor = 8, 2
	if t.group() == nil {
		return rigidFactor * t.p.Work()
	}
	return t.p.Work() / symmetricDivisor
}

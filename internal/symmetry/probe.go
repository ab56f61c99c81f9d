package symmetry

// One thread's part of the random probes: see prober.go.

import (
	"slices"

	"github.com/giso-dev/giso/internal/partition"
	"github.com/giso-dev/giso/internal/perm"
	"github.com/giso-dev/giso/internal/random"
	"github.com/giso-dev/giso/internal/work"
)

const (
	// Going down is the expensive part, so each of the familySize descents of a family differs from the one
	// before from its last step on.
	familySize = 16
	// probeSearchEffort is the refinements that it may take to turn two descents into an automorphism.
	probeSearchEffort = 8
)

// probe makes random descents from a node of the first path, on a partition of its own.
type probe struct {
	first    *path
	level    int
	p        *partition.Partition
	selector partition.Selector
	stats    work.Stats
}

// descent is a way down to a leaf, or to the first node that deviates from the first path's trace.
type descent struct {
	way       []int32
	signature uint64
}

// appendFamily appends the descents of the family with a number.
func (s *probe) appendFamily(descents []descent, number int64) []descent {
	p, source := s.p, random.Source(random.Mix(uint64(number)))
	var way []int32
	for range familySize {
		way = slices.Clone(way[:max(len(way)-1, 0)])
		levels, signature := s.first.levels[s.level+len(way):], uint64(0)
		p.Undo(levels[0].mark)
		for _, l := range levels {
			if !p.Spend(1) || !l.fits(p) {
				break
			}
			work.CountNode(p.Meter().Context(), &s.stats.Nodes)
			v, trace := randomMember(p, l.cell, &source), partition.Match(l.trace, s.first.signatureLength())
			way = append(way, v)
			if !p.Branch(v, &trace) {
				signature = trace.Signature()
				break
			}
		}
		descents = append(descents, descent{way, partition.Mix(uint64(len(way)), signature)})
	}
	return descents
}

// randomMember picks a vertex of a cell, whatever the order in which earlier descents have left them.
func randomMember(p *partition.Partition, cell int32, source *random.Source) int32 {
	members, n := p.Members(cell), len(p.Order())
	if len(members) < n/len(members) { // sorting is quicker than drawing until one is in the cell
		return slices.Sorted(slices.Values(members))[source.IntN(len(members))]
	}
	for {
		if v := int32(source.IntN(n)); p.CellOf(v) == cell {
			return v
		}
	}
}

// goTo takes the partition to the end of a descent, and reports whether it got there.
func (s *probe) goTo(vertices []int32) bool {
	s.p.Undo(s.first.levels[s.level].mark)
	for _, v := range vertices {
		if !s.p.Branch(v, &partition.Trace{}) {
			return false
		}
	}
	return true
}

// automorphism makes a short search for one that takes a descent to another.
func (s *probe) automorphism(one, other []int32) []perm.Move {
	p := s.p
	if !s.goTo(one) {
		return nil
	}
	from := descend(p, &s.selector)
	if from == nil || !s.goTo(other) {
		return nil
	}
	w := newSubtreeSearch(p, from, &s.stats, comparing)
	switch {
	case p.Discrete() != (len(from.levels) == 0):
		return nil
	case p.Discrete():
		if !w.matcher.matches(p, false) {
			return nil
		}
	default:
		w.begin(0, nil, nil)
		if w.run(p.Work()+probeSearchEffort*from.size()) != found {
			return nil
		}
	}
	return slices.DeleteFunc(w.matcher.moves, func(m perm.Move) bool { return m.From == m.To })
}

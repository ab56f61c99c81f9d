package symmetry

import (
	"iter"
	"math"
	"math/bits"
	"slices"

	"github.com/giso-dev/giso/internal/perm"
)

// Settling one level of the first path: see tree.go.

// settlement is what is known so far of one level's target cell.
type settlement struct {
	*level
	index      int
	group      *perm.Chain // that fixes the level's node
	generators []*perm.Perm
	refuted    refutedOrbits
	scatter    bool // see candidates
}

func (t *tree) settleLevel(level int) bool {
	s := settlement{level: &t.first.levels[level], index: level, group: t.chains[level+1]}
	t.prober, t.lastProgress, t.batch = t.newProber(level), t.failedWork, t.batch[:0]
	for v := range t.candidates(s.level, &s.scatter) {
		if t.orbits.Size(s.base)+s.refuted.size == s.size {
			break
		}
		if !t.open(&s, v) {
			continue
		}
		// Threads share as many candidates as have been refuted, so most likely no automorphism cuts them short.
		t.batch = append(t.batch, v)
		if (!t.lasting() || len(t.batch) > len(s.refuted.roots)) && !t.settleBatch(&s) {
			return false
		}
	}
	if !t.settleBatch(&s) {
		return false
	}
	t.chains[level], t.uniform, t.prober = s.group, t.uniform && s.refuted.size == 0, nil
	return true
}

// open reports whether v is neither known to be like the base, nor known not to be.
func (t *tree) open(s *settlement, v int32) bool {
	root := t.orbits.Root(v)
	return root != t.orbits.Root(s.base) && !s.refuted.roots[root]
}

// settleBatch searches until no candidate of the batch is open, and returns false as settle does.
func (t *tree) settleBatch(s *settlement) bool {
	for {
		t.batch = slices.DeleteFunc(t.batch, func(v int32) bool { return !t.open(s, v) })
		if len(t.batch) == 0 {
			return true
		}
		if len(t.batch) > 1 {
			slices.SortFunc(t.batch, func(v, w int32) int { return int(t.orbits.Root(v) - t.orbits.Root(w)) })
			t.batch = slices.CompactFunc(t.batch, func(v, w int32) bool { return t.orbits.Root(v) == t.orbits.Root(w) })
		}
		t.p.Undo(s.mark)
		if len(t.batch) == 1 && t.dive(s.index, t.batch[0]) {
			t.addGenerator(s, slices.Clone(t.searcher.lead.matcher.moves))
			continue
		}
		fails, before := t.stats.Fails, t.p.Work()
		t.searcher.begin(s.index, t.batch, s.group)
		result := t.turns.run(&t.searcher, math.MaxInt64)
		if result == found && t.stats.Fails == fails {
			t.diveCredit += t.p.Work() - before
		}
		switch {
		case result == paused:
			return false
		case result == refuted:
			t.noteRefuted(s, nil)
		case len(t.batch) > 1:
			t.noteRefuted(s, t.searcher.unfinished())
		}
		switch result {
		case found:
			t.addGenerator(s, slices.Clone(t.searcher.lead.matcher.moves))
		case probeFound:
			t.addGenerator(s, t.turns.probed)
		}
	}
}

// noteRefuted takes all candidates of the batch as refuted, but for some.
func (t *tree) noteRefuted(s *settlement, except map[int32]bool) {
	for _, v := range t.batch {
		if !except[v] {
			s.refuted.add(t.orbits, v)
			s.scatter = true
		}
	}
	t.deepening.orbitsLeft = int64(s.size-s.refuted.size) * int64(len(s.refuted.roots)) / int64(max(s.refuted.size, 1))
	for _, v := range t.searcher.lead.alike {
		if !except[v] {
			s.unlike = append(s.unlike, v)
		}
	}
}

func (t *tree) addGenerator(s *settlement, moves []perm.Move) {
	t.orbits.Add(moves)
	s.generators = append(s.generators, &perm.Perm{Moves: moves})
	t.generators, t.lastProgress = t.generators+1, t.failedWork
	t.movesMany = len(moves) >= len(t.first.leaf)/2
	s.scatter = s.scatter || t.movesMany
	s.group = t.chains[s.index+1].Extend(s.base, t.orbits.Size(s.base), s.generators)
	s.refuted.update(t.orbits)
}

// candidates yields the vertices of a level's target cell, some of them twice. Those next to the base
// in the leaf were split from it last, and are the likeliest to be exchanged with it by an automorphism
// that moves little else. But neighbours there tend to share an orbit, and to give generators of
// small order, so once that hope has failed the rest are taken scattered.
func (t *tree) candidates(l *level, scatter *bool) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		cell := t.first.leaf[l.cell : l.cell+l.size]
		for i := len(cell) - 1; i >= 0 && !*scatter; i-- {
			if !yield(cell[i]) {
				return
			}
		}
		width := bits.Len32(uint32(len(cell) - 1))
		for k := range uint32(1) << width {
			if i := bits.Reverse32(k) >> (32 - width); int(i) < len(cell) && !yield(cell[i]) {
				return
			}
		}
	}
}

// refutedOrbits is the orbits in a target cell that are known to be unlike the base.
type refutedOrbits struct {
	roots map[int32]bool
	size  int32
}

func (r *refutedOrbits) add(orbits perm.Orbits, v int32) {
	if r.roots == nil {
		r.roots = map[int32]bool{}
	}
	if root := orbits.Root(v); !r.roots[root] {
		r.roots[root], r.size = true, r.size+orbits.Size(root)
	}
}

// update follows orbits that have merged.
func (r *refutedOrbits) update(orbits perm.Orbits) {
	old := r.roots
	*r = refutedOrbits{}
	for v := range old {
		r.add(orbits, v)
	}
}

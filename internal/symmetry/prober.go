package symmetry

// Random probes. To refute a vertex in a wide tree takes a search of its whole subtree, less what the known
// automorphisms prune, so it pays to have all of those first. Two random descents that meet the same
// traces are likely to be images of each other, and among N unlike nodes two meet after about √N
// descents (Anders and Schweitzer, Engineering a Fast Probabilistic Isomorphism Test). What the prober
// finds is checked, and what it misses is left to the search, so chance bears on nothing but time.
//
// The descents come in numbered families, each of which depends on its number alone. Threads share the families
// out, so the same descents meet on any number of them.

import (
	"context"
	"slices"

	"github.com/giso-dev/giso/internal/perm"
	"github.com/giso-dev/giso/internal/work"
)

const (
	// With minProbedCell vertices in the first target cell, refuting one of each known orbit is slow however
	// short the tree.
	minProbedCell = 1 << 10
	// Until there is an automorphism, the share of the probes is divided by rigidShareDivisor.
	rigidShareDivisor = 8
	// After maxKnownInARow automorphisms that were known, there are most likely no others.
	maxKnownInARow = 2
	// maxDescents bounds the memory of the descents that are kept.
	maxDescents = 1 << 16
	// A round of probes on several threads is probeRoundFactor times the shortest of the search.
	probeRoundFactor = 8
)

// probing says where and when a tree is probed. It bears on time alone.
type probing struct {
	// A tree with fewer levels, or smaller target cells on the first two, is quickly searched in full.
	minLevels int
	minWidth  int32
	// Probes get as much as the search's failed work beyond so many refinements, so that an easy graph never
	// pays for them.
	delay int64
}

func usualProbing() probing { return probing{minLevels: 3, minWidth: 32, delay: 32} }

// prober looks for automorphisms that fix one node of the first path.
type prober struct {
	tree  *tree
	level int
	start int64 // the tree's failed work when the level was reached
	spent int64

	probes   []*probe           // one a thread, made when it is needed
	families int64              // that have been dealt out
	descents map[uint64][]int32 // by their signatures; nil where two have met, as many unlike nodes may have that one
	meetings [][2][]int32       // pairs of descents with one signature, yet to be compared
	found    [][]perm.Move      // automorphisms, yet to be offered
	known    int                // the automorphisms in a row that enlarged nothing
}

// newProber returns the prober of a level, or nil if the tree is too narrow there to need one.
func (t *tree) newProber(level int) *prober {
	levels := t.first.levels[level:]
	wide := len(levels) >= t.probing.minLevels && min(levels[0].size, levels[1].size) >= t.probing.minWidth
	if !wide && levels[0].size < minProbedCell {
		return nil
	}
	return &prober{tree: t, level: level, start: t.failedWork, descents: map[uint64][]int32{}}
}

// run returns an automorphism that enlarges the orbit of the level's base, or nil once it has had its share of
// the work. At least half of all automorphisms enlarge it until all are known.
func (s *prober) run() []perm.Move {
	t := s.tree
	allowance := t.failedWork - s.start - t.probing.delay*t.first.size()
	if t.generators == 0 { // the graph may well be rigid
		allowance /= rigidShareDivisor
	}
	for {
		if moves := s.takeFound(); moves != nil {
			return moves
		}
		if s.spent >= allowance || s.known >= maxKnownInARow || len(s.descents) >= maxDescents || !t.p.Meter().Check() {
			return nil
		}
		if t.lasting() {
			s.round(t.sharing.threads, probeRoundFactor*t.sharing.round*s.families/max(s.spent, 1)+1)
		} else {
			s.round(1, 1)
		}
	}
}

// takeFound goes through the automorphisms that have been found, up to one that enlarges the base's orbit.
func (s *prober) takeFound() []perm.Move {
	orbits := s.tree.orbits
	base := orbits.Root(s.tree.first.levels[s.level].base)
	for len(s.found) > 0 {
		moves := s.found[0]
		s.found = s.found[1:]
		if slices.ContainsFunc(moves, func(m perm.Move) bool { return orbits.Root(m.From) == base && orbits.Root(m.To) != base }) {
			s.known = 0
			return moves
		}
		s.known++
	}
	return nil
}

// round has each of some probes compare the descents of one meeting, or if none is left make some families.
func (s *prober) round(threads int, families int64) {
	t := s.tree
	for len(s.probes) < threads {
		s.probes = append(s.probes, &probe{first: t.first, level: s.level, p: t.copyAt(s.level)})
	}
	meetings := s.meetings[:min(len(s.meetings), threads)]
	found, descents := make([][]perm.Move, threads), make([][]descent, threads)
	_ = work.Parallel(t.p.Meter().Context(), threads, func(_ context.Context, i int) error {
		if i < len(meetings) {
			found[i] = s.probes[i].automorphism(meetings[i][0], meetings[i][1])
			return nil
		}
		for k := range families {
			descents[i] = s.probes[i].appendFamily(descents[i], s.families+int64(i-len(meetings))*families+k)
		}
		return nil // a meter holds the only error that there can be
	})
	s.meetings, s.families, s.spent = s.meetings[len(meetings):], s.families+int64(threads-len(meetings))*families, 0
	s.found = append(s.found, slices.DeleteFunc(found, func(moves []perm.Move) bool { return moves == nil })...)
	for _, d := range slices.Concat(descents...) {
		s.keep(d)
	}
	for _, w := range s.probes {
		t.stats.Add(w.stats)
		s.spent, w.stats = s.spent+w.p.Work(), work.Stats{}
	}
}

func (s *prober) keep(d descent) {
	switch earlier, met := s.descents[d.signature]; {
	case !met:
		s.descents[d.signature] = d.way
	case earlier != nil && !slices.Equal(earlier, d.way):
		s.meetings, s.descents[d.signature] = append(s.meetings, [2][]int32{d.way, earlier}), nil
	}
}

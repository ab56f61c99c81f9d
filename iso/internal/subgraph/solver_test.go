package subgraph

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/giso-dev/giso/cp"
	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/internal/oracle"
	"github.com/giso-dev/giso/internal/work/worktest"
	"github.com/giso-dev/giso/iso/internal/condition"
	"github.com/giso-dev/giso/iso/internal/match"
	"github.com/giso-dev/giso/iso/internal/subgraph/propagate"
)

// instance is a small problem, with its matches by brute force.
type instance struct {
	match.Problem
	pattern, target *graph.Graph
	seed            int
	conditions      string // for messages
	matches         [][]int
}

func (in instance) String() string {
	return fmt.Sprintf("seed %d, mode %d\npattern %s\ntarget %s\n%s", in.seed, in.Mode, oracle.Describe(in.pattern), oracle.Describe(in.target), in.conditions)
}

func randomInstance(seed int, mode match.Mode) instance {
	r := oracle.Rand(seed)
	f := oracle.AllFeatures()[seed/2%32*(seed%2)]
	patternFeatures := f
	if r.IntN(3) == 0 {
		patternFeatures = oracle.Features{Directed: f.Directed}
	}
	draw := func(n int, density float64, f oracle.Features) *graph.Graph {
		if n > 0 && r.IntN(2) == 0 {
			return oracle.Symmetric(r, n, f)
		}
		return oracle.Random(r, n, density, f)
	}
	in := instance{seed: seed, pattern: draw(r.IntN(7), 0.6*r.Float64(), patternFeatures)}
	in.target = draw(max(in.pattern.Order()+r.IntN(4)-r.IntN(2), 0), 0.2+0.8*r.Float64(), f)
	in.Problem = match.Problem{Pattern: match.Prepare(in.pattern), Target: match.Prepare(in.target), Mode: mode}
	if r.IntN(8) == 0 {
		in.Vertex = func(u, v int) bool { return (u+2*v+seed)%5 != 0 }
	}
	if r.IntN(8) == 0 {
		in.Edge = func(u, w, x, y int) bool { return (u+2*w+3*x+5*y+seed)%7 != 0 }
	}
	if r.IntN(6) == 0 && in.target.Order() > 0 {
		in.Allowed = make([][]uint64, in.pattern.Order())
		for u := range in.Allowed {
			some := r.Uint64() % (1 << in.target.Order())
			in.Allowed[u] = [][]uint64{nil, nil, {some}, {some & -some}}[r.IntN(4)]
		}
	}
	if r.IntN(2) == 0 {
		in.VertexWildcards, in.EdgeWildcards = randomWildcards(r), randomWildcards(r)
	}
	in.matches = oracle.Mappings(in.pattern.Order(), in.target.Order(), in.fits)
	return in
}

func randomWildcards(r *rand.Rand) match.Wildcards {
	w := match.Wildcards{Any: [][]string{nil, nil, {""}, {"a"}, {"a", "b"}, {"", "a", "b"}}[r.IntN(6)]}
	if r.IntN(3) > 0 {
		w.Covers = oracle.RandomCovers(r)
	}
	return w
}

func agree(w match.Wildcards, pattern, target string) bool {
	return pattern == target || slices.Contains(w.Any, pattern) || w.Covers != nil && w.Covers(pattern, target)
}

func (in instance) fits(u, w, x, y int) bool {
	if u != w && x == y {
		return false
	}
	if u == w && (in.pattern.HasVertexLabels() && !agree(in.VertexWildcards, in.pattern.Label(u), in.target.Label(x)) || in.Vertex != nil && !in.Vertex(u, x)) {
		return false
	}
	if in.Allowed != nil && in.Allowed[u] != nil && in.Allowed[u][0]>>x&1 == 0 {
		return false
	}
	wanted, offered := in.pattern.EdgeLabels(u, w), in.target.EdgeLabels(x, y)
	if len(wanted) > 0 && in.Edge != nil && (u <= w || in.pattern.Directed()) && !in.Edge(u, w, x, y) {
		return false
	}
	return (in.Mode != match.Induced || len(wanted) == len(offered)) && oracle.EachHasItsOwn(wanted, offered, func(a, b string) bool {
		return !in.pattern.HasEdgeLabels() || agree(in.EdgeWildcards, a, b)
	})
}

func (in instance) list(t *testing.T, s *Solver, distinct bool) (all [][]int) {
	require.NoError(t, s.All(t.Context(), distinct, func(mapping []int) bool {
		all = append(all, slices.Clone(mapping))
		return true
	}))
	slices.SortFunc(all, slices.Compare)
	return all
}

// orbitsOf returns the matches composed with each automorphism of the pattern.
func (in instance) orbitsOf(matches [][]int) (all [][]int) {
	for _, automorphism := range oracle.Isomorphisms(in.pattern, in.pattern) {
		for _, mapping := range matches {
			moved := make([]int, len(mapping))
			for u := range moved {
				moved[u] = mapping[automorphism[u]]
			}
			all = append(all, moved)
		}
	}
	slices.SortFunc(all, slices.Compare)
	return all
}

func sameMatches(a, b [][]int) bool { return slices.EqualFunc(a, b, slices.Equal) }

// describe returns the message for a failure of the solver.
func (in instance) describe(s *Solver) []any {
	return []any{"off %b, eager %t, %d threads, %v", s.Off, s.Eager, s.Threads, in}
}

func (in instance) checkFindAndCount(t *testing.T, s *Solver) {
	context := in.describe(s)
	mapping, err := s.Find(t.Context())
	require.NoError(t, err)
	_, known := slices.BinarySearchFunc(in.matches, mapping, slices.Compare)
	require.True(t, mapping == nil && in.matches == nil || mapping != nil && known, context...)
	count, err := s.Count(t.Context())
	require.NoError(t, err)
	require.EqualValues(t, len(in.matches), count.Int64(), context...)
}

func (in instance) check(t *testing.T, s *Solver) {
	in.checkFindAndCount(t, s)
	context := in.describe(s)
	require.True(t, sameMatches(in.matches, in.list(t, s, false)), context...)
	if in.Vertex != nil || in.Edge != nil {
		return
	}
	distinct := in.list(t, s, true)
	order, all, err := s.Symmetries(t.Context())
	require.NoError(t, err)
	require.EqualValues(t, len(in.matches), int64(len(distinct))*order.Int64(), context...)
	orbits := in.orbitsOf(distinct)
	if all {
		require.Len(t, slices.CompactFunc(slices.Clone(orbits), slices.Equal), len(orbits), context...)
	}
	require.True(t, isSubset(distinct, in.matches) && isSubset(in.matches, orbits), context...)
}

// isSubset compares sorted lists of matches.
func isSubset(some, all [][]int) bool {
	return !slices.ContainsFunc(some, func(mapping []int) bool {
		_, found := slices.BinarySearchFunc(all, mapping, slices.Compare)
		return !found
	})
}

func TestEveryShortcutAgreesWithBruteForce(t *testing.T) {
	for seed := range worktest.Rounds(1000) {
		in := randomInstance(seed, match.Mode(seed/64%2))
		if len(in.matches) > 2000 {
			continue
		}
		in.checkShortcuts(t, nil)
	}
}

// checkShortcuts checks the usual solver, and eager ones with each search alone and with other shortcuts off.
func (in instance) checkShortcuts(t *testing.T, conditions *condition.Checks) {
	r := oracle.Rand(in.seed)
	in.check(t, &Solver{Problem: in.Problem, Conditions: conditions, Off: BitRows * Shortcut(r.IntN(2))})
	for i, searches := range []Shortcut{0, Extending, Propagating} {
		alone := ForwardChecking * Shortcut(min(i, 1))
		others := []Shortcut{0, AllShortcuts, Shortcut(r.Uint32()), Shortcut(r.Uint32() & r.Uint32())}[(in.seed/2+i)%4]
		in.check(t, &Solver{Problem: in.Problem, Conditions: conditions, Off: searches | alone | others&^(Extending|Propagating), Eager: true, Threads: 1 + r.IntN(3)})
	}
}

func TestPostedConstraintAgreesWithBruteForce(t *testing.T) {
	for seed := range worktest.Rounds(900) {
		in := randomInstance(seed, match.Mode(seed/64%2))
		if len(in.matches) > 5000 {
			continue
		}
		m := cp.NewModel()
		c, err := Post(t.Context(), m, in.Problem)
		require.NoError(t, err)
		var branchers []cp.Brancher
		if seed%5 > 0 {
			branchers = append(branchers, propagate.NewBrancher(c, 1))
		}
		var all [][]int
		for _, err := range cp.NewSearch(m, branchers...).Solutions(t.Context()) {
			require.NoError(t, err)
			mapping, complete := c.Images()
			require.True(t, complete)
			all = append(all, mapping)
		}
		slices.SortFunc(all, slices.Compare)
		require.True(t, sameMatches(in.matches, all), in)
	}
}

package hom

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/giso-dev/giso/internal/gen"
	"github.com/giso-dev/giso/internal/oracle"
	"github.com/giso-dev/giso/internal/work/worktest"
)

// Short turns bring restarts, cliques, orbits, merging, tabu search and its thread to problems that brute force can settle.
func TestLateMethodsEqualBruteForce(t *testing.T) {
	var moves, merged int64
	answers := map[bool]int{}
	for seed := range worktest.Rounds(192) {
		r, f := oracle.Rand(seed), oracle.AllFeatures()[seed%32]
		a, b := oracle.Random(r, 7, 0.4+0.4*r.Float64(), oracle.Features{Directed: f.Directed}), oracle.Random(r, 4, 0.7, f)
		switch seed / 32 % 3 {
		case 0:
			a, b = oracle.Random(r, 10, 0.65, oracle.Features{}), oracle.Must(gen.Complete(4+r.IntN(2)))
		case 1:
			f.Loops = false
			a, b = oracle.Random(r, 7, 0.5, f), oracle.Random(r, 5, 0.85, f)
		}
		p, want := problemOf(a, b), bruteForce(a, b, nil)
		if r.IntN(3) == 0 {
			side := randomTies(r, a.Order(), r.IntN(2) == 0)
			p.Side, want = side, slices.DeleteFunc(want, side.brokenBy)
		}
		answers[len(want) > 0]++
		about := oracle.Describe(a) + " to " + oracle.Describe(b)
		for variant := range 12 {
			p.hurried, p.only, p.Presolve, p.Threads = true, method(variant%4), Presolve(variant/4), 1+r.IntN(2)
			s := solverOf(t, p)
			s.sparse = r.IntN(4) == 0
			found, err := s.Find(t.Context())
			about := fmt.Sprintf("seed %d, variant %d: %s", seed, variant, about)
			require.NoError(t, err)
			require.Equal(t, len(want) > 0, found != nil, about)
			require.True(t, found == nil || slices.ContainsFunc(want, func(m []int) bool { return slices.Equal(m, found) }), about)
			moves, merged = moves+s.Stats.Extra[TabuMoves], merged+s.Stats.Extra[valuesMerged]
		}
	}
	require.Greater(t, min(answers[false], answers[true]), 30)
	require.Positive(t, min(moves, merged))
}

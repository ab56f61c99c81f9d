package acyclic

import (
	"context"
	"fmt"
	"math/bits"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/oracle"
	"github.com/giso-dev/giso/internal/verify"
	"github.com/giso-dev/giso/internal/work/worktest"
	"github.com/giso-dev/giso/iso/internal/independent"
)

// largest tries every set: one is acyclic if it is so without a member that has no predecessor in it.
func largest(g *graph.Graph, requires [][2]int) (best int) {
	n := g.Order()
	before, acyclic := make([]int, n), make([]bool, 1<<n)
	for e := range g.Edges() {
		before[e.To] |= 1 << e.From
	}
	acyclic[0] = true
	for set := range acyclic {
		for v := 0; v < n && !acyclic[set]; v++ {
			acyclic[set] = set>>v&1 == 1 && before[v]&set == 0 && acyclic[set&^(1<<v)]
		}
		closed := acyclic[set]
		for _, pair := range requires {
			closed = closed && set>>pair[0]&1 <= set>>pair[1]&1
		}
		if closed {
			best = max(best, bits.OnesCount(uint(set)))
		}
	}
	return best
}

func randomInstance(r *rand.Rand, n int, degree float64) (*graph.Graph, [][2]int) {
	var arcs, requires [][2]int
	mutual := r.IntN(3)
	for range int(degree * float64(n)) {
		u, v := r.IntN(n), r.IntN(n)
		if u != v || r.IntN(8) == 0 {
			arcs = append(arcs, [2]int{u, v})
		}
		if u != v && r.IntN(3) < mutual {
			arcs = append(arcs, [2]int{v, u})
		}
	}
	for range r.IntN(2) * r.IntN(n+1) {
		requires = append(requires, [2]int{r.IntN(n), r.IntN(n)})
	}
	return oracle.Must(graph.NewDirected(n, arcs...)), requires
}

// solved returns the size of the verified result.
func solved(ctx context.Context, t *testing.T, g *graph.Graph, options Options, about string) (int, error) {
	result, err := Solve(ctx, (*csr.Graph)(g), options)
	require.NoError(t, verify.Acyclic((*csr.Graph)(g), result.Keep, options.Requires), about)
	require.GreaterOrEqual(t, result.Bound, size(result.Keep), about)
	if err == nil {
		require.Equal(t, size(result.Keep), result.Bound, about)
	}
	return size(result.Keep), err
}

func TestOptimumEqualsBruteForce(t *testing.T) {
	for seed := range worktest.Rounds(700) {
		r := oracle.Rand(seed)
		g, requires := randomInstance(r, r.IntN(14), 5*r.Float64())
		want := largest(g, requires)
		for off := range 16 {
			options := Options{Requires: requires, NoReductions: off&1 != 0, NoHeuristics: off&2 != 0, NoClosure: off&4 != 0, NoHitting: off&8 != 0}
			if options.NoClosure {
				options.Without = independent.Rules(r.IntN(independent.AllRules + 1))
			}
			about := fmt.Sprintf("seed %d, %+v: %s", seed, options, oracle.Describe(g))
			size, err := solved(t.Context(), t, g, options, about)
			require.NoError(t, err)
			require.Equal(t, want, size, about)
		}
	}
}

func TestShortcutsAgreeOnRowsOfSeveralWords(t *testing.T) {
	for seed := range worktest.Rounds(30) {
		r := oracle.Rand(seed)
		g, requires := randomInstance(r, 65+r.IntN(10), 0.6+0.6*r.Float64())
		want, err := solved(t.Context(), t, g, Options{Requires: requires, NoReductions: true, NoHitting: true}, "")
		require.NoError(t, err)
		size, err := solved(t.Context(), t, g, Options{Requires: requires, NoHeuristics: true}, "")
		require.NoError(t, err)
		require.Equal(t, want, size, "seed %d", seed)
	}
}

func TestHittingSetsAgreeWithThePrecedenceConstraint(t *testing.T) {
	for seed := range worktest.Rounds(60) {
		r := oracle.Rand(seed)
		g, _ := randomInstance(r, 25+r.IntN(15), 2+3*r.Float64())
		want, err := solved(t.Context(), t, g, Options{NoHitting: true}, "")
		require.NoError(t, err)
		size, err := solved(t.Context(), t, g, Options{NoHeuristics: true, NoReductions: seed%2 == 0}, "")
		require.NoError(t, err)
		require.Equal(t, want, size, "seed %d", seed)
	}
}

// The rings are too long for the listing and for the precedence constraint, so the search must find them in its own solutions.
func TestLongCyclesAreAddedAsTheyAreViolated(t *testing.T) {
	const rings, length = 5, maxProvableOrder + maxListedLength
	var arcs [][2]int
	for v := range rings * length {
		arcs = append(arcs, [2]int{v, v/length*length + (v+1)%length})
	}
	result, err := Solve(t.Context(), (*csr.Graph)(oracle.Must(graph.NewDirected(rings*length, arcs...))), Options{NoReductions: true, NoHeuristics: true})
	require.NoError(t, err)
	require.Equal(t, rings*(length-1), size(result.Keep))
	require.Zero(t, result.Nodes)
}

func TestTheBoundHoldsWheneverTimeRunsOut(t *testing.T) {
	cutShort := 0
	for seed := range 25 {
		r := oracle.Rand(seed)
		g, requires := randomInstance(r, 40, 4)
		options := Options{Requires: requires[:len(requires)/8]}
		want, err := solved(t.Context(), t, g, options, "")
		require.NoError(t, err)
		for checks := int64(0); checks < 200; checks += 1 + checks/2 {
			result, err := Solve(worktest.CancelAfter(t.Context(), checks), (*csr.Graph)(g), options)
			require.NoError(t, verify.Acyclic((*csr.Graph)(g), result.Keep, options.Requires), "seed %d", seed)
			require.GreaterOrEqual(t, result.Bound, want, "seed %d after %d checks", seed, checks)
			if err != nil && result.Bound < g.Order()-5 {
				cutShort++
			}
		}
	}
	require.Positive(t, cutShort)
}

func TestTheSetIsValidWheneverTimeRunsOut(t *testing.T) {
	for seed := range 60 {
		r := oracle.Rand(seed)
		g, requires := randomInstance(r, []int{300, 3000}[seed%2], 4)
		size, err := solved(worktest.CancelAfter(t.Context(), int64(seed)), t, g, Options{Requires: requires[:len(requires)/8]}, fmt.Sprint("seed ", seed))
		require.ErrorIs(t, err, context.Canceled, "seed %d", seed)
		require.Greater(t, size, g.Order()/5, "seed %d", seed)
	}
}

func TestLargeStructuredGraphsNeedLittleSearch(t *testing.T) {
	const n = 6001
	var ring, twoWayRing, hubs, clique [][2]int
	for v := range n {
		ring = append(ring, [2]int{v, (v + 1) % n})
		twoWayRing = append(twoWayRing, [2]int{v, (v + 1) % n}, [2]int{(v + 1) % n, v})
		if v >= 4 { // half lead from 0 to 1 and half back, and so for 2 and 3
			hubs = append(hubs, [2]int{v % 4, v}, [2]int{v, v%4 ^ 1})
		}
		for w := 0; w < v && v < 200; w++ {
			clique = append(clique, [2]int{v, w}, [2]int{w, v})
		}
	}
	for want, arcs := range map[int][][2]int{n - 1: ring, n / 2: twoWayRing, n - 2: hubs, n - 199: clique} {
		size, err := solved(t.Context(), t, oracle.Must(graph.NewDirected(n, arcs...)), Options{}, "")
		require.NoError(t, err)
		require.Equal(t, want, size)
	}
}

package count

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/internal/gen"
	"github.com/giso-dev/giso/internal/natural"
	"github.com/giso-dev/giso/internal/oracle"
	"github.com/giso-dev/giso/internal/work"
	"github.com/giso-dev/giso/internal/work/worktest"
	"github.com/giso-dev/giso/iso/internal/count/network"
	"github.com/giso-dev/giso/iso/internal/count/plan"
	"github.com/giso-dev/giso/iso/internal/match"
	"github.com/giso-dev/giso/iso/internal/subgraph"
)

func TestEveryPatternOfUpToFiveVertices(t *testing.T) {
	t.Parallel()
	for seed := range 2 {
		target := skewed(oracle.Rand(seed), 10, oracle.Features{})
		for order := 2; order <= 5; order++ {
			for i, pattern := range allGraphs(t, order) {
				for _, induced := range []bool{false, true} {
					require.True(t, checkMethods(t, 100*seed+i, pattern, target, induced, big.NewInt(bruteForce(pattern, target, induced))))
				}
			}
		}
	}
}

func TestSamplesOfSixAndSevenVertices(t *testing.T) {
	t.Parallel()
	for seed := range worktest.Rounds(42) {
		r := oracle.Rand(seed)
		target := skewed(r, 10, oracle.Features{})
		pattern, induced := oracle.Random(r, 6+seed%2, 0.3+0.4*r.Float64(), oracle.Features{}), seed%6 < 2
		if induced || seed%6 == 2 {
			pattern = piece(r, target, pattern.Order(), 1)
		}
		require.True(t, checkMethods(t, seed, pattern, target, induced, big.NewInt(bruteForce(pattern, target, induced))))
	}
}

func TestLabelsDirectionLoopsAndParallelEdges(t *testing.T) {
	t.Parallel()
	matched, each := 0, worktest.Rounds(12)
	for i, f := range oracle.AllFeatures() {
		for seed := each * i; seed < each*(i+1); seed++ {
			r := oracle.Rand(seed)
			target, induced := skewed(r, 9, f), seed%4 == 0
			pattern := piece(r, target, 3+r.IntN(3), []float64{1, 0.5, 0.8, 1}[seed%4])
			if seed%3 == 0 { // a pattern that asks for less than the target has
				pattern = oracle.Random(r, pattern.Order(), 0.6, oracle.Features{Directed: f.Directed})
			}
			want := bruteForce(pattern, target, induced)
			if checkMethods(t, seed, pattern, target, induced, big.NewInt(want)) && want > 0 {
				matched++
			}
		}
	}
	assert.Greater(t, matched, 250, "questions that the engine took and that have matches")
}

// Rows of several words, long lists and hubs that are split among threads need more than brute force can do.
func TestLargerTargetsAgainstTheSearch(t *testing.T) {
	t.Parallel()
	var patterns []*graph.Graph
	for order := 3; order <= 5; order++ {
		patterns = append(patterns, allGraphs(t, order)...)
	}
	for seed := 0; seed < worktest.Rounds(len(patterns)); seed += 2 {
		r, pattern := oracle.Rand(seed), patterns[(seed+seed/len(patterns))%len(patterns)]
		target := skewed(r, 66, oracle.Features{})
		if seed%8 == 0 {
			target = oracle.Random(r, 66, 0.15, oracle.Features{})
		}
		induced := seed%3 == 0 && pattern.Order() < 5
		want, err := (&subgraph.Solver{Problem: problemOf(pattern, target, induced)}).Count(t.Context())
		require.NoError(t, err)
		require.True(t, checkMethods(t, seed, pattern, target, induced, want))
	}
}

func TestTwoThreadsBuildTheSameNetwork(t *testing.T) {
	t.Parallel()
	g := match.Prepare(oracle.Must(gen.RandomDirected(oracle.Rand(1), 400, 0.1)))
	one, two := (&Census{Graph: g}).network(), (&Census{Graph: g, Threads: 2}).network()
	assert.Equal(t, one.Relation, two.Relation)
	assert.Equal(t, one.Colouring, two.Colouring)
	assert.Equal(t, one.Reverse(), two.Reverse())
}

// Here the engine also declines what it would decline for a user.
func TestTheLargestPatternsAgainstTheSearch(t *testing.T) {
	t.Parallel()
	taken := 0
	for seed := range worktest.Rounds(36) {
		r := oracle.Rand(seed)
		target := skewed(r, 13, oracle.Features{Directed: seed%4 == 3})
		p := problemOf(piece(r, target, 8+seed%3, []float64{1, 0.8}[seed%2]), target, seed%4 == 0)
		want, err := (&subgraph.Solver{Problem: p}).Count(t.Context())
		require.NoError(t, err)
		for _, forced := range []forcing{{}, methods(seed)["arbitrary plans"]} {
			got, err := (&Solver{Problem: p, forcing: forced}).Count(t.Context())
			if !errors.Is(err, ErrDeclined) {
				require.NoError(t, err)
				require.Equal(t, want.String(), got.String(), "seed %d", seed)
				taken++
			}
		}
	}
	assert.Greater(t, taken, 24)
}

func TestPatternsInPieces(t *testing.T) {
	t.Parallel()
	const n = 100_000
	twoEdges, ring := oracle.Must(graph.New(4, [2]int{0, 1}, [2]int{2, 3})), oracle.Must(gen.Cycle(n))
	for induced, want := range map[bool]int64{false: 4 * n * (n - 3), true: 4 * n * (n - 5)} {
		got, err := (&Solver{Problem: problemOf(twoEdges, ring, induced)}).Count(t.Context())
		require.NoError(t, err)
		assert.Equal(t, want, got.Int64())
	}
}

// The hub's neighbourhood is too large for bit rows, and the others' are not.
func TestRowsAndListsInOneCount(t *testing.T) {
	t.Parallel()
	const rim = 2100
	var edges [][2]int
	for v := range rim {
		edges = append(edges, [2]int{v, rim}, [2]int{v, (v + 1) % rim}, [2]int{v, (v + 2) % rim})
	}
	target := oracle.Must(graph.New(rim+1, edges...))
	gem := oracle.Must(graph.New(5, [2]int{0, 1}, [2]int{1, 2}, [2]int{2, 3}, [2]int{0, 4}, [2]int{1, 4}, [2]int{2, 4}, [2]int{3, 4}))
	want := count(t, gem, target, false, forcing{identities: true})
	assert.Equal(t, want, count(t, gem, target, false, forcing{plans: true}))
	assert.Equal(t, count(t, gem, target, true, forcing{identities: true}), count(t, gem, target, true, forcing{plans: true}))
}

func TestLargeCliquesByPivots(t *testing.T) {
	t.Parallel()
	for seed := range 12 {
		n := []int{24, 90}[seed%2]
		target, pattern := oracle.Random(oracle.Rand(seed), n, []float64{0.85, 0.45}[seed%2], oracle.Features{}), oracle.Must(gen.Complete(4+seed/2))
		assert.Equal(t, count(t, pattern, target, false, forcing{plans: true, noCliques: true, noRows: true}), count(t, pattern, target, false, forcing{}))
	}
	assert.Equal(t, natural.Falling(300, 10).Big().String(), count(t, oracle.Must(gen.Complete(10)), oracle.Must(gen.Complete(300)), false, forcing{}))
}

func TestCliquesBeyondAShapeAgainstTheSearch(t *testing.T) {
	t.Parallel()
	for seed := range worktest.Rounds(6) {
		target := oracle.Random(oracle.Rand(seed), 22, 0.92, oracle.Features{VertexLabels: true, Loops: seed%2 == 1})
		pattern, induced := oracle.Must(gen.Complete(11+seed%3)), seed%4 == 0
		want, err := (&subgraph.Solver{Problem: problemOf(pattern, target, induced)}).Count(t.Context())
		require.NoError(t, err)
		require.Equal(t, want.String(), count(t, pattern, target, induced, forcing{}), "seed %d", seed)
	}
	assert.Equal(t, natural.Falling(90, 40).Big().String(), count(t, oracle.Must(gen.Complete(40)), oracle.Must(gen.Complete(90)), false, forcing{}))
}

func TestARareLabelDoesNotMakeAPlanLookFree(t *testing.T) {
	t.Parallel()
	labelled := func(g *graph.Graph, isRare func(v int) bool) *graph.Graph {
		var b graph.Builder
		b.AddVertices(g.Order())
		for v := range g.Order() {
			b.SetLabel(v, fmt.Sprint(isRare(v)))
		}
		for e := range g.Edges() {
			b.AddEdge(e.From, e.To)
		}
		return oracle.Must(b.Build())
	}
	target := labelled(oracle.Must(gen.Regular(oracle.Rand(1), 3000, 6)), func(v int) bool { return v%1000 == 500 })
	pattern, colours, _ := translate(match.NewRules(problemOf(labelled(oracle.Must(gen.Path(5)), func(v int) bool { return v == 0 }), target, false)))
	meter := work.NewMeter(t.Context(), nil)
	team := &network.Team{Network: network.New(match.Prepare(target).Near, colours, 1), Ctx: t.Context()}
	rough := plan.Rough(&meter, team.Network, pattern, plan.Options{})
	rough.Count(team)
	assert.Greater(t, rough.Cost, float64(team.Nodes))
}

// matchingsByBruteForce counts the ways to choose so many disjoint edges that avoid some vertices.
func matchingsByBruteForce(edges []graph.Edge, size int, covered uint) (count int64) {
	if size == 0 {
		return 1
	}
	for i, e := range edges {
		if ends := uint(1)<<e.From | 1<<e.To; e.From != e.To && ends&covered == 0 {
			count += matchingsByBruteForce(edges[i+1:], size-1, covered|ends)
		}
	}
	return count
}

func TestDisjointEdgesBeyondAShape(t *testing.T) {
	t.Parallel()
	matchings := func(size int, target *graph.Graph) string {
		pattern := oracle.Must(gen.Union(slices.Repeat([]*graph.Graph{oracle.Must(gen.Path(2))}, size)...))
		matches, _ := new(big.Int).SetString(count(t, pattern, target, false, forcing{}), 10)
		return matches.Quo(matches.Rsh(matches, uint(size)), natural.Falling(size, size).Big()).String()
	}
	for seed := range worktest.Rounds(20) {
		r := oracle.Rand(seed)
		target, size := oracle.Random(r, 14+r.IntN(4), 0.1+0.25*r.Float64(), oracle.Features{Loops: true, VertexLabels: true}), 6+seed%2
		require.Equal(t, fmt.Sprint(matchingsByBruteForce(slices.Collect(target.Edges()), size, 0)), matchings(size, target), "seed %d", seed)
	}
	assert.Equal(t, "12988816", matchings(32, oracle.Shuffled(oracle.Rand(1), oracle.Must(gen.Mesh(8, 8)))), "domino tilings of a chessboard")
}

func TestLargePatternsWithoutAMatchAreRefutedAtOnce(t *testing.T) {
	t.Parallel()
	const checks = 1000 // of the context, which neither count would finish within
	board := oracle.Must(gen.Mesh(15, 15))
	for name, graphs := range map[string][2]*graph.Graph{
		"clique": {oracle.Must(gen.Complete(40)), oracle.Must(gen.Random(oracle.Rand(1), 150, 0.8))},
		"disjoint edges": {
			oracle.Must(gen.Union(slices.Repeat([]*graph.Graph{oracle.Must(gen.Path(2))}, board.Order())...)),
			oracle.Must(gen.Union(board, board)),
		},
	} {
		got, err := (&Solver{Problem: problemOf(graphs[0], graphs[1], false)}).Count(worktest.CancelAfter(t.Context(), checks))
		require.NoError(t, err, name)
		assert.Zero(t, got.Sign(), name)
	}
}

func TestCountsPastAWord(t *testing.T) {
	t.Parallel()
	const side = 40_000
	target := oracle.Must(gen.CompleteBipartite(2, side))
	twice := func(n natural.Number) string {
		_, fits := n.Uint64()
		require.False(t, fits)
		return n.Times(natural.Of(2)).Big().String()
	}
	star, thick := oracle.Must(gen.CompleteBipartite(1, 6)), oracle.Must(gen.CompleteBipartite(2, 5))
	broom := oracle.Must(graph.New(7, [2]int{0, 1}, [2]int{0, 2}, [2]int{0, 3}, [2]int{0, 4}, [2]int{0, 5}, [2]int{5, 6}))
	for _, forced := range []forcing{{}, {identities: true}} {
		assert.Equal(t, twice(natural.Falling(side, 6)), count(t, star, target, false, forced))
		assert.Equal(t, twice(natural.Falling(side, 5)), count(t, broom, target, false, forced))
	}
	assert.Equal(t, twice(natural.Falling(side, 5)), count(t, thick, target, false, forcing{}))
}

func TestInterruptionGivesNoCount(t *testing.T) {
	t.Parallel()
	r := oracle.Rand(1)
	target := skewed(r, 40, oracle.Features{})
	for seed := range 6 {
		pattern, induced := oracle.Random(r, 5, 0.5, oracle.Features{}), seed%2 == 0
		for _, forced := range []forcing{{identities: true}, {plans: true}} {
			want := count(t, pattern, target, induced, forced)
			for checks, finished := int64(0), false; !finished; checks += 1 + checks/2 {
				s := Solver{Problem: problemOf(pattern, target, induced), always: true, forcing: forced}
				got, err := s.Count(worktest.CancelAfter(t.Context(), checks))
				finished = err == nil
				if finished {
					require.Positive(t, checks)
					require.Equal(t, want, got.String())
				} else {
					require.ErrorIs(t, err, context.Canceled)
				}
			}
		}
	}
}

func TestQuestionsThatAreLeftToTheSearch(t *testing.T) {
	t.Parallel()
	network, cycle := skewed(oracle.Rand(1), 200, oracle.Features{}), oracle.Must(gen.Cycle(5))
	restricted := problemOf(cycle, network, false)
	restricted.Vertex = func(u, v int) bool { return u != v }
	for name, p := range map[string]match.Problem{
		"a small target":  problemOf(cycle, oracle.Must(gen.Petersen()), false),
		"a large pattern": problemOf(oracle.Must(gen.Cycle(11)), network, false),
		"many pieces":     problemOf(oracle.Must(gen.Edgeless(9)), network, true),
		"a callback":      restricted,
		"parity":          problemOf(oracle.Must(gen.Cycle(9)), oracle.Must(gen.Torus(4, 4, 4, 6)), true),
		"symmetry":        problemOf(oracle.Must(gen.Cycle(9)), oracle.Must(gen.Torus(5, 5, 5, 5)), true),
	} {
		_, err := (&Solver{Problem: p}).Count(t.Context())
		assert.ErrorIs(t, err, ErrDeclined, name)
	}
	_, err := (&Solver{Problem: problemOf(cycle, network, false)}).Count(t.Context())
	assert.NoError(t, err)
}

package subgraph

import (
	"context"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/gen"
	"github.com/giso-dev/giso/internal/oracle"
	"github.com/giso-dev/giso/internal/verify"
	"github.com/giso-dev/giso/internal/work/worktest"
	"github.com/giso-dev/giso/iso/internal/match"
)

// plainest is the solver with no shortcut, which the small instances check against brute force.
const plainest = AllShortcuts &^ Extending

// largerInstance has rows of several words, or needs enough search for restarts and nogoods to matter.
func largerInstance(seed int) instance {
	r := oracle.Rand(seed)
	f := oracle.AllFeatures()[seed/2%32*(seed%2)]
	in := instance{seed: seed}
	switch seed % 3 {
	case 0:
		in.target = oracle.Random(r, 70+r.IntN(200), 0.008+0.015*r.Float64(), f)
		in.pattern = oracle.Must(gen.Subgraph(r, in.target, 4+r.IntN(3)))
	case 1:
		in.pattern, in.target = oracle.Random(r, 8, 0.5, f), oracle.Random(r, 15, 0.45, f)
	default:
		in.pattern, in.target = oracle.Symmetric(r, 7, f), oracle.Symmetric(r, 11, f)
	}
	in.Problem = match.Problem{Pattern: match.Prepare(in.pattern), Target: match.Prepare(in.target), Mode: match.Mode(r.IntN(2))}
	return in
}

func TestShortcutsAgreeOnLargerGraphs(t *testing.T) {
	const maxMatches = 5000
	for seed := range worktest.Rounds(150) {
		in := largerInstance(seed)
		require.NoError(t, (&Solver{Problem: in.Problem, Off: plainest}).All(t.Context(), false, func(mapping []int) bool {
			in.matches = append(in.matches, slices.Clone(mapping))
			return len(in.matches) <= maxMatches
		}))
		if len(in.matches) > maxMatches {
			continue
		}
		slices.SortFunc(in.matches, slices.Compare)
		for i, off := range []Shortcut{0, Extending | LocalSearch | ForwardChecking, Propagating | ForwardChecking, Extending | Filtering | RowCache | LocalSearch | ForwardChecking} {
			in.check(t, &Solver{Problem: in.Problem, Off: off, Eager: true, Threads: 1 + (seed+i)%3})
		}
	}
}

func count(t *testing.T, pattern, target *graph.Graph, mode match.Mode) *big.Int {
	t.Helper()
	total, err := (&Solver{Problem: match.Problem{Pattern: match.Prepare(pattern), Target: match.Prepare(target), Mode: mode}}).Count(t.Context())
	require.NoError(t, err)
	return total
}

func TestCountsBeyondListing(t *testing.T) {
	product := func(from, to int64) *big.Int { return new(big.Int).MulRange(from, to) }
	star := func(leaves int) *graph.Graph { return oracle.Must(gen.CompleteBipartite(1, leaves)) }
	complete := func(n int) *graph.Graph { return oracle.Must(gen.Complete(n)) }
	require.Equal(t, product(101, 200), count(t, star(100), star(200), match.NonInduced))
	require.Equal(t, product(11, 80), count(t, oracle.Must(gen.Edgeless(70)), complete(80), match.NonInduced))
	require.Equal(t, product(3, 32), count(t, complete(30), complete(32), match.Induced))

	var edges [][2]int // two adjacent hubs with twenty leaves each
	for leaf := 2; leaf < 42; leaf++ {
		edges = append(edges, [2]int{leaf % 2, leaf})
	}
	hubs := oracle.Must(graph.New(42, append(edges, [2]int{0, 1})...))
	require.Equal(t, product(4, 45), count(t, hubs, complete(45), match.NonInduced))
}

func TestLongPatternInLargeSparseTarget(t *testing.T) {
	const length = 5096 // longer than the part of a plan that keeps failing sets
	pattern, target := oracle.Must(gen.Path(length)), oracle.Must(gen.Cycle(200_000))
	mapping, err := (&Solver{Problem: match.Problem{Pattern: match.Prepare(pattern), Target: match.Prepare(target), Mode: match.Induced}}).Find(t.Context())
	require.NoError(t, err)
	require.NoError(t, verify.NewSubgraph((*csr.Graph)(pattern), (*csr.Graph)(target), true).Check(mapping))
}

func TestOddCycleIsRefutedInBipartiteTarget(t *testing.T) {
	s := Solver{Problem: match.Problem{Pattern: match.Prepare(oracle.Must(gen.Cycle(21))), Target: match.Prepare(oracle.Must(gen.Hypercube(8)))}}
	mapping, err := s.Find(worktest.CancelAfter(t.Context(), 1_000_000))
	require.NoError(t, err)
	require.Nil(t, mapping)
}

// TestEveryStageStopsWithItsContext ends the context at ever later polls. An answer must be true.
func TestEveryStageStopsWithItsContext(t *testing.T) {
	for seed := range 12 {
		in := largerInstance(3*seed + 1)
		want := count(t, in.pattern, in.target, in.Mode)
		for polls := 0; polls < 3000; polls += 1 + polls/3 {
			s := &Solver{Problem: in.Problem, Eager: true}
			if mapping, err := s.Find(worktest.CancelAfter(t.Context(), int64(polls))); err == nil {
				require.Equal(t, want.Sign() > 0, mapping != nil, "%d polls, %v", polls, in)
			} else {
				require.ErrorIs(t, err, context.Canceled)
			}
			if total, err := s.Count(worktest.CancelAfter(t.Context(), int64(polls))); err == nil {
				require.Zero(t, want.Cmp(total), "%d polls, %v", polls, in)
			} else {
				require.ErrorIs(t, err, context.Canceled)
			}
		}
	}
}

func TestCountsUseTheTargetsSymmetry(t *testing.T) {
	const side = 60 // of a torus, in which 5,916 walks of eight steps from each vertex avoid themselves
	var edges [][2]int
	for v := range side * side {
		edges = append(edges, [2]int{v, (v + side) % (side * side)}, [2]int{v, v - v%side + (v+1)%side})
	}
	s := Solver{Problem: match.Problem{Pattern: match.Prepare(oracle.Must(gen.Path(9))), Target: match.Prepare(oracle.Must(graph.New(side*side, edges...)))}}
	total, err := s.Count(t.Context())
	require.NoError(t, err)
	require.EqualValues(t, 5916*side*side, total.Int64())
	require.Less(t, s.Stats.Nodes, int64(100*side*side))
}

func TestDistinctMatchesOfALargeStarNeedNoDeadEnds(t *testing.T) {
	const leaves = 300
	star := func(leaves int) *match.Graph { return match.Prepare(oracle.Must(gen.CompleteBipartite(1, leaves))) }
	s, listed := Solver{Problem: match.Problem{Pattern: star(leaves), Target: star(leaves + 1)}}, 0
	require.NoError(t, s.All(t.Context(), true, func([]int) bool { listed++; return true }))
	require.Equal(t, leaves+1, listed)
	require.Zero(t, s.Stats.Fails)
}

func TestCyclesThroughALargeHub(t *testing.T) {
	const rim = 400
	var wheel [][2]int
	for v := range rim {
		wheel = append(wheel, [2]int{v, rim}, [2]int{v, (v + 1) % rim})
	}
	p := match.Problem{Pattern: match.Prepare(oracle.Must(gen.Cycle(5))), Target: match.Prepare(oracle.Must(graph.New(rim+1, wheel...)))}
	for _, off := range []Shortcut{Extending, Propagating} {
		total, err := (&Solver{Problem: p, Off: off | ForwardChecking, Eager: true}).Count(t.Context())
		require.NoError(t, err)
		require.EqualValues(t, 10*rim, total.Int64())
	}
}

func TestLargePatternsInSparseTargetsNeedLittleSearch(t *testing.T) {
	r := oracle.Rand(1)
	mesh := oracle.Shuffled(r, oracle.Must(gen.Mesh(30, 30)))
	for name, c := range map[string]struct {
		pattern, target *graph.Graph
		mode            match.Mode
	}{
		"a Hamiltonian path":  {oracle.Must(gen.Path(900)), mesh, match.NonInduced},
		"a Hamiltonian cycle": {oracle.Must(gen.Cycle(600)), oracle.Must(gen.Regular(r, 600, 3)), match.NonInduced},
		"an induced path":     {oracle.Must(gen.Path(295)), oracle.Must(gen.Random(r, 1000, 0.006)), match.Induced},
	} {
		s := Solver{Problem: match.Problem{Pattern: match.Prepare(c.pattern), Target: match.Prepare(c.target), Mode: c.mode}}
		mapping, err := s.Find(worktest.CancelAfter(t.Context(), 1_000_000))
		require.NoError(t, err, name)
		require.NoError(t, verify.NewSubgraph((*csr.Graph)(c.pattern), (*csr.Graph)(c.target), c.mode == match.Induced).Check(mapping), name)
		require.Less(t, s.Stats.Nodes, int64(200_000), name)
		t.Log(name, s.Stats.Nodes)
	}
}

func TestLongestWalksBoundPathsInAcyclicDigraphs(t *testing.T) {
	const layers, width = 30, 4
	arcs := func(layers, width int) *match.Graph {
		b := graph.Builder{Directed: true}
		b.AddVertices(layers * width)
		for v := range (layers - 1) * width {
			for x := range width {
				b.AddEdge(v, v-v%width+width+x)
			}
		}
		return match.Prepare(oracle.Must(b.Build()))
	}
	for length, fits := range map[int]bool{layers: true, layers + 1: false} {
		r := new(Solver).newRace(match.Problem{Pattern: arcs(length, 1), Target: arcs(layers, width)}, finding)
		err := r.filterByDegrees(t.Context())
		if fits {
			require.NoError(t, err)
			require.Equal(t, slices.Repeat([]int{width}, length), r.candidateCounts())
		} else {
			require.ErrorIs(t, err, errSettled)
		}
	}
}

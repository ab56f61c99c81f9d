package mcs

import (
	"math/rand/v2"
	"runtime/debug"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/gen"
	"github.com/giso-dev/giso/internal/oracle"
	"github.com/giso-dev/giso/internal/verify"
	"github.com/giso-dev/giso/internal/work/worktest"
)

func TestAssignmentsAgreeWithBruteForce(t *testing.T) {
	var a assigner
	for seed := range worktest.Rounds(300) {
		r := oracle.Rand(seed)
		rows, columns := 1+r.IntN(5), 1+r.IntN(5)
		matrix := make([]int32, rows*columns)
		for i := range matrix {
			matrix[i] = r.Int32N(9)
		}
		want := int32(0)
		for _, mapping := range oracle.Mappings(rows, max(rows, columns), func(u, w, x, y int) bool { return (u == w) == (x == y) }) {
			sum := int32(0)
			for i, j := range mapping {
				if j < columns {
					sum += matrix[i*columns+j]
				}
			}
			want = max(want, sum)
		}
		require.Equal(t, want, a.best(matrix, rows, columns), "seed %d", seed)
	}
}

// nearTree returns a tree with a few more edges, some of which may be loops or parallel.
func nearTree(r *rand.Rand, n int, f oracle.Features) *graph.Graph {
	b := graph.Builder{Directed: f.Directed}
	b.AddVertices(n)
	label := func(has bool) string {
		if has && r.IntN(4) == 0 {
			return "x"
		}
		return ""
	}
	for v := 1; v < n; v++ {
		b.SetLabel(v, label(f.VertexLabels))
		b.AddLabelledEdge(v, max(v-1-r.IntN(3), 0), label(f.EdgeLabels))
	}
	for range r.IntN(5) {
		v := r.IntN(n)
		b.AddLabelledEdge(v, min(v+r.IntN(5), n-1), label(f.EdgeLabels))
	}
	return oracle.Shuffled(r, oracle.Must(b.Build()))
}

func TestLateMethodsKeepTheOptimumOfNearTrees(t *testing.T) {
	var nodes [2]int64
	for seed := range worktest.Rounds(200) {
		r, f := oracle.Rand(seed), oracle.AllFeatures()[seed/2%32]
		a, b := nearTree(r, 8+r.IntN(10), f), nearTree(r, 8+r.IntN(10), f)
		o := Options{Connected: seed%7 > 0 || seed%2 == 0, MostEdges: seed%2 == 0, NoReach: true}
		if seed%5 == 0 {
			o.Vertex = func(u, v int) bool { return (u*3+v+seed)%5 != 0 }
		}
		plain, err := Largest(t.Context(), a, b, o)
		require.NoError(t, err)
		o.NoReach, o.Eager, o.Lists, o.Threads = false, true, seed%3 == 0, 1+r.IntN(2)
		eager, err := Largest(t.Context(), a, b, o)
		require.NoError(t, err)
		require.Equal(t, plain.Size, eager.Size, "seed %d\n%s\n%s", seed, oracle.Describe(a), oracle.Describe(b))
		if !o.MostEdges {
			require.NoError(t, verify.CommonSubgraph((*csr.Graph)(a), (*csr.Graph)(b), eager.Mapping, o.Connected), "seed %d", seed)
		}
		nodes[0], nodes[1] = nodes[0]+plain.Nodes, nodes[1]+eager.Nodes
	}
	require.Less(t, nodes[1], nodes[0])
}

func TestCommonSubtreesTakeFewNodes(t *testing.T) {
	const n = 80
	r := oracle.Rand(1)
	a, b := oracle.Must(gen.Tree(r, n)), oracle.Must(gen.Tree(r, n))
	induced, err := Largest(t.Context(), a, b, Options{Connected: true})
	require.NoError(t, err)
	byEdges, err := Largest(t.Context(), a, b, Options{Connected: true, MostEdges: true})
	require.NoError(t, err)
	require.Equal(t, induced.Size-1, byEdges.Size)
	require.Less(t, max(induced.Nodes, byEdges.Nodes), int64(20*n*n))
}

func TestLongCyclesUnfoldOnASmallStack(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(64 << 20))
	const n = 600
	p, err := newProblem(t.Context(), oracle.Must(gen.Cycle(n)), oracle.Must(gen.Cycle(n+1)), Options{Connected: true}, nil)
	require.NoError(t, err)
	require.EqualValues(t, n-1, newUnfolding(p.edges, false).gain(pair{0, 0}))
}

func TestTwoVersionsOfARegularGraphShareMostVertices(t *testing.T) {
	const n, changes = 300, 5
	r := oracle.Rand(1)
	before := oracle.Must(gen.Regular(r, n, 3))
	after := oracle.Must(gen.AddEdges(r, oracle.Must(gen.RemoveEdges(r, before, changes)), changes))
	for _, connected := range []bool{false, true} {
		result, _ := Largest(worktest.CancelAfter(t.Context(), 50*n), before, after, Options{Connected: connected})
		require.NoError(t, verify.CommonSubgraph((*csr.Graph)(before), (*csr.Graph)(after), result.Mapping, connected))
		require.GreaterOrEqual(t, result.Size, n-2*changes)
	}
}

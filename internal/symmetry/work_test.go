package symmetry

// Graphs on which the search must stay short, by its count of nodes.

import (
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/gen"
	"github.com/giso-dev/giso/internal/oracle"
	"github.com/giso-dev/giso/internal/work"
)

// Each cell of a memory array has two halves. Both are on its word line, and each on a bit line of its column.
func TestAnArrayTakesFewNodesAGenerator(t *testing.T) {
	const rows, columns = 20, 24
	var edges [][2]int
	for cell := range rows * columns {
		word, bit, half := cell/columns, rows+2*(cell%columns), rows+2*columns+2*cell
		edges = append(edges, [2]int{half, half + 1}, [2]int{half, word}, [2]int{half + 1, word}, [2]int{half, bit}, [2]int{half + 1, bit + 1})
	}
	g := oracle.Shuffled(oracle.Rand(1), oracle.Must(graph.New(rows+2*columns+2*rows*columns, edges...)))
	group, err := Automorphisms(t.Context(), (*csr.Graph)(g), nil)
	require.NoError(t, err)
	want := new(big.Int).Mul(new(big.Int).MulRange(1, rows), new(big.Int).MulRange(1, columns))
	require.Equal(t, want.Lsh(want, columns), group.Order())
	require.Less(t, group.Stats.Nodes, int64(3*len(group.Generators)))
}

// pancake returns the graph of the orders of n things, adjacent if one is the other with its start reversed.
// With a defect, two edges exchange their ends.
func pancake(n int, defect bool) *csr.Graph {
	orders, edges := []string{"abcdefgh"[:n]}, [][2]int{}
	index := map[string]int{orders[0]: 0}
	for u := 0; u < len(orders); u++ {
		for k := 2; k <= n; k++ {
			next := []byte(orders[u])
			slices.Reverse(next[:k])
			if _, met := index[string(next)]; !met {
				index[string(next)], orders = len(orders), append(orders, string(next))
			}
			if v := index[string(next)]; u < v {
				edges = append(edges, [2]int{u, v})
			}
		}
	}
	if last := len(edges) - 1; defect {
		edges[0][1], edges[last][1] = edges[last][1], edges[0][1]
	}
	return (*csr.Graph)(oracle.Shuffled(oracle.Rand(n), oracle.Must(graph.New(len(orders), edges...))))
}

// Refuting the vertices one by one takes a node for each of the 5,040.
func TestOneDefectInACayleyGraphTakesFewNodes(t *testing.T) {
	whole, marred := pancake(7, false), pancake(7, true)
	for _, c := range []struct {
		a, b     *csr.Graph
		maxNodes int64
	}{{whole, marred, 20}, {marred, whole, 500}} {
		var stats work.Stats
		order, _, err := Align(t.Context(), 1, c.a, nil, c.b, nil, &stats)
		require.NoError(t, err)
		require.Nil(t, order)
		require.Less(t, stats.Nodes, c.maxNodes)
	}
}

// Which of the prober's descents meet depends on the numbering.
func TestTheGroupOfAHallPlane(t *testing.T) {
	plane := oracle.Must(gen.HallPlane(4))
	for seed := range 6 {
		g := (*csr.Graph)(oracle.Shuffled(oracle.Rand(seed), plane))
		group, err := AutomorphismsOn(t.Context(), 1+seed%3, g, nil)
		require.NoError(t, err)
		require.Equal(t, big.NewInt(921600), group.Order(), "seed %d", seed)
		again, err := AutomorphismsOn(t.Context(), 1+seed%3, g, nil)
		require.NoError(t, err)
		require.Equal(t, group, again, "seed %d", seed)
	}
}

// A CFI graph fails at the root, and never beneath the level of the equations. They would cost many times the search.
func TestFailureAtTheRootStartsNoLinearAlgebra(t *testing.T) {
	g := oracle.Must(gen.CFI(oracle.Must(gen.Regular(oracle.Rand(1), 400, 3)), false))
	for seed := range 3 {
		tree := sharedTree(t.Context(), oracle.Shuffled(oracle.Rand(seed), g), sharing{})
		require.Len(t, tree.result().generators, 400/2+1)
		require.Zero(t, tree.turns.linear.credit, "seed %d", seed)
	}
}

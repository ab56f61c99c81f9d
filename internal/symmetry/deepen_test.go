package symmetry

import (
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/gen"
	"github.com/giso-dev/giso/internal/oracle"
	"github.com/giso-dev/giso/internal/work"
)

// A search that refutes each ring of a tube takes a node for each.
func TestTheGroupOfATubeTakesFewNodes(t *testing.T) {
	for _, around := range []int{5, 6, 9} {
		g := oracle.Shuffled(oracle.Rand(around), oracle.Must(gen.Nanotube(around, 500)))
		group, err := Automorphisms(t.Context(), (*csr.Graph)(g), nil)
		require.NoError(t, err)
		require.Equal(t, big.NewInt(int64(4*around)), group.Order())
		require.Less(t, group.Stats.Nodes, int64(150))
	}
}

func TestDeeperLabelsChangeNeitherGroupNorForm(t *testing.T) {
	for seed := range 12 {
		r := oracle.Rand(seed)
		g, other := oracle.Must(gen.Nanotube(3+seed%4, 12+seed)), oracle.Must(gen.Prism((3+seed%4)*(12+seed)))
		plain := newTree(refined(t.Context(), g), new(work.Stats), sharing{}, wantOrder)
		plain.deepening.farthest = 1
		require.True(t, plain.settle())

		eager := newTree(refined(t.Context(), g), new(work.Stats), sharing{}, wantOrder)
		eager.failedWork = 1000 * eager.first.size()
		require.True(t, eager.settle())
		require.NotNil(t, eager.deepening.tree, "seed %d", seed)
		require.Equal(t, product(plain.result().factors), product(eager.result().factors), "seed %d", seed)
		require.Equal(t, canonical(g, plain.canonicalOrder(usualPace())), canonical(g, eager.canonicalOrder(usualPace())), "seed %d", seed)

		shuffled := oracle.Shuffled(r, g)
		p := refined(t.Context(), shuffled)
		require.Equal(t, found, eager.match(p, nil, math.MaxInt64), "seed %d", seed)
		require.Equal(t, canonical(g, eager.leaf()), canonical(shuffled, p.Order()), "seed %d", seed)
		require.Equal(t, refuted, eager.match(refined(t.Context(), other), nil, math.MaxInt64), "seed %d", seed)
	}
}

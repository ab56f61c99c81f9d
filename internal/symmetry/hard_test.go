package symmetry

import (
	"cmp"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/gen"
	"github.com/giso-dev/giso/internal/oracle"
	"github.com/giso-dev/giso/internal/partition"
	"github.com/giso-dev/giso/internal/verify"
	"github.com/giso-dev/giso/internal/work"
	"github.com/giso-dev/giso/internal/work/worktest"
)

// aligned reports whether the orders of Align give an isomorphism.
func aligned(t *testing.T, a, b *graph.Graph) bool {
	orderA, orderB, err := Align(t.Context(), 1, (*csr.Graph)(a), nil, (*csr.Graph)(b), nil, new(work.Stats))
	require.NoError(t, err)
	image := make([]int32, len(orderA))
	for at, u := range orderA {
		image[u] = orderB[at]
	}
	return orderA != nil && verify.Isomorphism((*csr.Graph)(a), (*csr.Graph)(b), image)
}

// A CFI graph is never isomorphic to its twisted form, which refinement cannot tell from it.
func TestAlignTellsLookAlikesApart(t *testing.T) {
	must := oracle.Must
	for seed := range 6 {
		r := oracle.Rand(seed)
		base := must(gen.Regular(r, 12+4*seed, 3))
		plain, twisted := must(gen.CFI(base, false)), must(gen.CFI(base, true))
		other := must(gen.CFI(must(gen.Regular(r, base.Order(), 3)), false))
		union := func(parts ...*graph.Graph) *graph.Graph { return oracle.Shuffled(r, must(gen.Union(parts...))) }
		require.True(t, aligned(t, twisted, union(twisted)), "seed %d", seed)
		require.False(t, aligned(t, twisted, union(plain)), "seed %d", seed)
		require.True(t, aligned(t, union(plain, other, twisted, plain), union(twisted, plain, plain, other)), "seed %d", seed)
		require.False(t, aligned(t, union(plain, twisted, plain), union(twisted, twisted, plain)), "seed %d", seed)
	}
	for _, g := range []*graph.Graph{must(gen.HallPlane(3)), must(gen.SwitchedHadamard(gen.Rand(1), 32, 4)), must(gen.Multipede(gen.Rand(1), 30, false))} {
		require.True(t, aligned(t, g, oracle.Shuffled(oracle.Rand(1), g)))
	}
}

func TestThePaceDoesNotChangeTheCanonicalLeaf(t *testing.T) {
	must := oracle.Must
	for seed := range worktest.Rounds(16) {
		r := oracle.Rand(seed)
		var parts []*graph.Graph
		for range 1 + seed%2 {
			parts = append(parts, must(gen.Regular(r, 16, 3)), must(gen.RandomLatin(r, 5)), must(gen.Multipede(r, 6, false)))
		}
		g, want := must(gen.Union(parts...)), ""
		for _, at := range []pace{usualPace(), {1, 2, 16}, {8, 1 << 21, -7}, {64, 1 << 21, 16}} {
			shuffled := oracle.Shuffled(r, g)
			p := partition.New(t.Context(), (*csr.Graph)(shuffled), nil)
			require.True(t, p.Refine(&partition.Trace{}))
			got := canonical(shuffled, new(solver).settledTree(p, wantOrder).canonicalOrder(at))
			want = cmp.Or(want, got)
			require.Equal(t, want, got, "seed %d, pace %v", seed, at)
		}
	}
}

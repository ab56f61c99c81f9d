package partition

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/oracle"
)

func TestCliquesCountedOnceAreThoseOnEachEdge(t *testing.T) {
	for seed, density := range []float64{0, 0.05, 0.3, 0.6, 0.9} {
		g := (*csr.Graph)(oracle.Random(oracle.Rand(seed), 90, density, oracle.Features{Loops: seed%2 == 0}))
		want := make([]uint64, g.Order())
		for v := range want {
			for _, u := range g.Out().Of(v) {
				var common []int
				for _, w := range g.Out().Of(v) {
					if w != u && g.Kind(int(u), int(w)) != csr.NoEdge {
						common = append(common, int(w))
					}
				}
				arcs := uint64(0)
				for i, w := range common {
					for _, x := range common[:i] {
						if g.Kind(w, x) != csr.NoEdge {
							arcs += 2
						}
					}
				}
				want[v] += Mix(uint64(len(common)), arcs)
			}
		}
		require.Equal(t, want, New(t.Context(), g, nil).allCliqueLabels(), "density %v", density)
	}
}

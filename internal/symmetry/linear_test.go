package symmetry

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/gen"
	"github.com/giso-dev/giso/internal/linear"
	"github.com/giso-dev/giso/internal/oracle"
	"github.com/giso-dev/giso/internal/verify"
	"github.com/giso-dev/giso/internal/work"
	"github.com/giso-dev/giso/internal/work/worktest"
)

func TestGroupsWithTheEquationsForcedOnAgreeWithBruteForce(t *testing.T) {
	for seed := range worktest.Rounds(640) {
		g := oracle.Symmetric(oracle.Rand(seed), 3+seed/32%5, oracle.AllFeatures()[seed%32])
		s := solver{meter: work.NewMeter(linear.Eagerly(t.Context()), nil), general: true}
		found, err := s.solve((*csr.Graph)(g), nil, wantGroup, maxReductions)
		require.NoError(t, err)
		require.Equal(t, big.NewInt(int64(len(oracle.Isomorphisms(g, g)))), product(found.factors), "seed %d: %s", seed, oracle.Describe(g))
	}
}

// Graphs that brute force can judge are too small for the equations to refute much.
func TestTheEquationsChangeNoGroupAndNoAlignment(t *testing.T) {
	must, eager := oracle.Must, linear.Eagerly(t.Context())
	var stats work.Stats
	for seed := range 15 {
		r, modulus := oracle.Rand(seed), 2+seed%3
		plain := must(gen.CyclicMultipede(oracle.Rand(seed), 3+seed/3, modulus, false))
		twisted := must(gen.CyclicMultipede(oracle.Rand(seed), 3+seed/3, modulus, true))
		for _, g := range []*graph.Graph{plain, twisted, must(gen.CFI(must(gen.Regular(r, 8+2*(seed%4), 3)), false))} {
			about, shuffled := fmt.Sprint("seed ", seed), (*csr.Graph)(oracle.Shuffled(r, g))
			want, err := Automorphisms(t.Context(), shuffled, nil)
			require.NoError(t, err)
			got, err := Automorphisms(eager, shuffled, nil)
			require.NoError(t, err)
			require.Equal(t, want.Order(), got.Order(), about)
			require.Equal(t, want.Orbits, got.Orbits, about)
			stats.Add(got.Stats)

			orderA, orderB, err := Align(eager, 1, (*csr.Graph)(g), nil, shuffled, nil, &stats)
			require.NoError(t, err)
			image := make([]int32, len(orderA))
			for at, u := range orderA {
				image[u] = orderB[at]
			}
			require.True(t, verify.Isomorphism((*csr.Graph)(g), shuffled, image), about)
		}
	}
	require.Positive(t, stats.Extra["refuted modulo 2"])
	require.Positive(t, stats.Extra["refuted modulo 3"])
}

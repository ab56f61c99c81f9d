package iso_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/giso-dev/giso/internal/gen"
	"github.com/giso-dev/giso/internal/oracle"
	"github.com/giso-dev/giso/iso"
)

func TestCountsMultiplyOverOrbits(t *testing.T) {
	const n = 24
	complete := oracle.Must(gen.Complete(n))
	// By inclusion and exclusion over three forbidden images.
	want := new(big.Int).MulRange(1, n-3)
	want.Mul(want, big.NewInt(n*(n-1)*(n-2)-3*(n-1)*(n-2)+3*(n-2)-1))
	var stats iso.Stats
	count, err := iso.CountIsomorphisms(t.Context(), complete, complete,
		iso.Where(iso.Forbid(0, 0), iso.Forbid(1, 1), iso.Forbid(2, 2)), iso.RecordStats(&stats))
	require.NoError(t, err)
	require.Equal(t, want, count)
	require.Less(t, stats.Nodes, int64(n*n*n/8))
}

// The group of this graph has 2^61 elements, too many for a stabiliser chain.
func TestTheFirstOfVeryManyIsomorphismsCostsWhatOneDoes(t *testing.T) {
	r := oracle.Rand(1)
	a := oracle.Must(gen.CFI(oracle.Must(gen.Regular(r, 120, 3)), false))
	b := oracle.Shuffled(r, a)
	var one iso.Stats
	_, err := iso.Check(t.Context(), a, b, iso.Threads(1), iso.RecordStats(&one))
	require.NoError(t, err)
	for _, wanted := range []int{1, 20} {
		seen, stats := map[string]bool{}, iso.Stats{}
		for mapping, err := range iso.Isomorphisms(t.Context(), a, b, iso.Threads(1), iso.RecordStats(&stats)) {
			require.NoError(t, err)
			require.NotContains(t, seen, fmt.Sprint(mapping))
			seen[fmt.Sprint(mapping)] = true
			if len(seen) == wanted {
				break
			}
		}
		require.Len(t, seen, wanted)
		require.Equal(t, wanted == 1, stats.Nodes == one.Nodes)
	}
}

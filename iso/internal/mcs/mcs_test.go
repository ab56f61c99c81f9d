package mcs

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/giso-dev/giso/cp"
	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/gen"
	"github.com/giso-dev/giso/internal/oracle"
	"github.com/giso-dev/giso/internal/verify"
	"github.com/giso-dev/giso/internal/work/worktest"
)

// bruteForce returns the size of a largest common induced subgraph. Image b.Order() is "left out".
func bruteForce(a, b *graph.Graph, connected bool) (largest int) {
	out := b.Order()
	for _, mapping := range oracle.Mappings(a.Order(), out+1, func(u, w, x, y int) bool {
		return x == out || y == out ||
			(u == w) == (x == y) && a.Label(u) == b.Label(x) && slices.Equal(a.EdgeLabels(u, w), b.EdgeLabels(x, y))
	}) {
		size := 0
		for u, v := range mapping {
			size++
			if v == out {
				mapping[u], size = -1, size-1
			}
		}
		if size > largest && (!connected || verify.CommonSubgraph((*csr.Graph)(a), (*csr.Graph)(b), mapping, true) == nil) {
			largest = size
		}
	}
	return largest
}

func TestLargestAgreesWithBruteForce(t *testing.T) {
	for seed := range worktest.Rounds(600) {
		r := oracle.Rand(seed)
		f := oracle.AllFeatures()[seed/2%32*(seed%2)]
		a, b := oracle.Random(r, r.IntN(7), r.Float64(), f), oracle.Random(r, r.IntN(7), r.Float64(), f)
		connected := r.IntN(2) == 0
		want := bruteForce(a, b, connected)
		for i := range 16 {
			options := Options{Connected: connected, Threads: 1 + i&1, Lists: i&2 != 0, NoTwins: i&4 != 0, Eager: i&8 != 0}
			result, err := Largest(t.Context(), a, b, options)
			require.NoError(t, err)
			require.NoError(t, verify.CommonSubgraph((*csr.Graph)(a), (*csr.Graph)(b), result.Mapping, connected), "seed %d", seed)
			require.Equal(t, want, result.Size, "seed %d, %+v\n%s\n%s", seed, options, oracle.Describe(a), oracle.Describe(b))
		}
	}
}

func TestLongSearchesAgree(t *testing.T) {
	for seed := range 6 {
		r := oracle.Rand(seed)
		a, b := oracle.Random(r, 15, 0.3, oracle.Features{}), oracle.Random(r, 16, 0.3, oracle.Features{})
		plain, err := Largest(t.Context(), a, b, Options{Connected: seed%2 == 0, Lists: true, NoTwins: true})
		require.NoError(t, err)
		require.Greater(t, plain.Nodes, int64(roundNodes))
		quick, err := Largest(t.Context(), b, a, Options{Connected: seed%2 == 0, Threads: 3})
		require.NoError(t, err)
		require.Equal(t, plain.Size, quick.Size, "seed %d", seed)
	}
}

func TestCopiesAreMatchedWhole(t *testing.T) {
	r := oracle.Rand(1)
	a := oracle.Random(r, 120, 0.2, oracle.Features{})
	result, err := Largest(t.Context(), a, oracle.Shuffled(r, a), Options{})
	require.NoError(t, err)
	require.Equal(t, 120, result.Size)
}

// countedClasses counts the steps of a search.
type countedClasses struct {
	classes
	passes int
}

func (c *countedClasses) take(level int, adjacentOnly bool) (side int, v int32) {
	c.passes++
	return c.classes.take(level, adjacentOnly)
}

func (c *countedClasses) next(level, side int, v int32) int32 {
	c.passes++
	return c.classes.next(level, side, v)
}

func TestSearchPausesAmongManyTwins(t *testing.T) {
	const leaves = 3000
	star, path := oracle.Must(gen.CompleteBipartite(1, leaves)), oracle.Must(gen.Path(leaves))
	graphs := [2]*graph.Graph{path, star}
	p := &problem{Options: Options{Connected: true}, sides: newSides(t.Context(), graphs, Options{})}
	require.NoError(t, p.prepare(t.Context(), graphs))
	b := p.newBrancher(false)
	counted := &countedClasses{classes: b.classes}
	b.classes = counted
	search := b.start(0)
	for range 100 {
		counted.passes = 0
		outcome, err := search.Run(t.Context(), 1)
		require.NoError(t, err)
		require.Equal(t, cp.Paused, outcome)
		require.Less(t, counted.passes, leaves/2)
	}
}

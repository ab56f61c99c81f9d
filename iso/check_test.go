package iso_test

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/internal/gen"
	"github.com/giso-dev/giso/internal/oracle"
	"github.com/giso-dev/giso/internal/work/worktest"
	"github.com/giso-dev/giso/iso"
)

var everyFilter = []iso.Filter{iso.FilterAuto, iso.FilterDegree, iso.FilterDistance, iso.FilterILL}

func TestEveryFilterAgreesWithBruteForce(t *testing.T) {
	for seed := range worktest.Rounds(1280) {
		r := oracle.Rand(seed)
		features, n := oracle.AllFeatures()[seed%32], seed/32%8
		a := oracle.Symmetric(r, n, features)
		if seed%5 == 0 {
			a = oracle.Random(r, n, 0.4, features)
		}
		b := oracle.Shuffled(r, a)
		if r.IntN(2) == 0 {
			b = oracle.Rewired(r, b)
		}
		want := oracle.Isomorphisms(a, b)
		for _, filter := range everyFilter {
			about := fmt.Sprintf("seed %d, filter %d\nA: %s\nB: %s", seed, filter, oracle.Describe(a), oracle.Describe(b))
			result, err := iso.Check(t.Context(), a, b, iso.WithFilter(filter))
			require.NoError(t, err, about)
			require.Equal(t, len(want) > 0, result.Isomorphic, about)
			require.Equal(t, result.Isomorphic, result.Reason == "", about)
			_, known := slices.BinarySearchFunc(want, result.Mapping, slices.Compare)
			require.Equal(t, result.Isomorphic, known, about)

			count, err := iso.CountIsomorphisms(t.Context(), a, b, iso.WithFilter(filter))
			require.NoError(t, err, about)
			require.Equal(t, int64(len(want)), count.Int64(), about)

			var listed [][]int
			for mapping, err := range iso.Isomorphisms(t.Context(), a, b, iso.WithFilter(filter)) {
				require.NoError(t, err, about)
				listed = append(listed, mapping)
			}
			slices.SortFunc(listed, slices.Compare)
			require.True(t, slices.EqualFunc(want, listed, slices.Equal), about)
		}
	}
}

func TestReasons(t *testing.T) {
	edges := func(n int, pairs ...[2]int) *graph.Graph { return oracle.Must(graph.New(n, pairs...)) }
	labelled := func(vertex, edge string) *graph.Graph {
		var b graph.Builder
		b.AddVertices(2)
		b.SetLabel(0, vertex)
		b.SetLabel(1, "x")
		b.AddLabelledEdge(0, 1, edge)
		return oracle.Must(b.Build())
	}
	path := func(n int) *graph.Graph { return oracle.Must(gen.Path(n)) }
	cycle := func(n int) *graph.Graph { return oracle.Must(gen.Cycle(n)) }
	union := func(parts ...*graph.Graph) *graph.Graph { return oracle.Must(gen.Union(parts...)) }
	for reason, pair := range map[string][2]*graph.Graph{
		"A has 1 vertex, B has 2":                                           {edges(1), edges(2)},
		"A has 3 edges, B has 2":                                            {cycle(3), path(3)},
		"A has 1 loop, B has 0":                                             {edges(2, [2]int{0, 0}), path(2)},
		`A has 1 vertex labelled "a", B has 0`:                              {labelled("a", ""), labelled("b", "")},
		`A has 0 pairs of vertices joined by an edge labelled "a", B has 1`: {labelled("", "b"), labelled("", "a")},
		"A has 1 pair of vertices joined by 2 parallel edges, B has 0":      {edges(3, [2]int{0, 1}, [2]int{0, 1}), path(3)},
		"A has 2 vertices of degree 1, B has 3":                             {path(4), edges(4, [2]int{0, 1}, [2]int{0, 2}, [2]int{0, 3})},
		"the classes differ in round 2":                                     {union(path(2), path(6)), union(path(4), path(4))},
		"the classes differ in round 3":                                     {union(path(5), path(9)), union(path(7), path(7))},
		"the distances between vertices differ":                             {cycle(60), union(cycle(57), cycle(3))},
		"search exhausted after 6 nodes":                                    {cycle(6), union(cycle(3), cycle(3))},
	} {
		result, err := iso.Check(t.Context(), pair[0], pair[1])
		require.NoError(t, err)
		assert.Equal(t, iso.Result{Reason: reason}, result)
	}
}

// hardPairs returns pairs that refinement cannot tell apart, and that are not isomorphic.
func hardPairs() map[string][2]*graph.Graph {
	must := oracle.Must
	base := must(gen.Regular(gen.Rand(1), 30, 3))
	rook, shrikhande := must(gen.Rook(4, 4)), must(gen.Shrikhande())
	return map[string][2]*graph.Graph{
		"CFI":       {must(gen.CFI(base, false)), must(gen.CFI(base, true))},
		"multipede": {must(gen.Multipede(gen.Rand(2), 60, false)), must(gen.Multipede(gen.Rand(2), 60, true))},
		"Latin":     {must(gen.RandomLatin(gen.Rand(3), 9)), must(gen.RandomLatin(gen.Rand(4), 9))},
		"Steiner":   {must(gen.Steiner(gen.Rand(5), 21)), must(gen.Steiner(gen.Rand(6), 21))},
		"unions": {
			must(gen.Union(rook, rook, rook, rook, shrikhande, shrikhande, shrikhande)),
			must(gen.Union(rook, rook, rook, shrikhande, shrikhande, shrikhande, shrikhande)),
		},
	}
}

func TestHardPairs(t *testing.T) {
	for name, pair := range hardPairs() {
		r := oracle.Rand(1)
		for _, a := range pair {
			for _, b := range pair {
				result, err := iso.Check(t.Context(), oracle.Shuffled(r, a), oracle.Shuffled(r, b))
				require.NoError(t, err, name)
				assert.Equal(t, a == b, result.Isomorphic, name)
			}
		}
	}
}

func TestListingGoesOnPastHardFailures(t *testing.T) {
	must := oracle.Must
	g := must(gen.Union(must(gen.RandomLatin(gen.Rand(3), 9)), must(gen.RandomLatin(gen.Rand(4), 9)), must(gen.Cycle(5))))
	want, err := iso.CountIsomorphisms(t.Context(), g, g)
	require.NoError(t, err)
	seen := map[string]int{}
	for mapping, err := range iso.Isomorphisms(t.Context(), g, oracle.Shuffled(oracle.Rand(1), g)) {
		require.NoError(t, err)
		seen[fmt.Sprint(mapping)]++
		require.Equal(t, 1, seen[fmt.Sprint(mapping)])
	}
	assert.Equal(t, big.NewInt(10), want)
	assert.Len(t, seen, 10)
}

func TestCheckRefusesWhatItCannotAnswer(t *testing.T) {
	undirected, directed := oracle.Must(graph.New(1)), oracle.Must(graph.NewDirected(1))
	_, err := iso.Check(t.Context(), undirected, directed)
	require.ErrorIs(t, err, iso.ErrDirection)
	_, err = iso.Check(t.Context(), undirected, undirected, iso.WithFilter(99))
	require.ErrorContains(t, err, "no filter 99")
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = iso.Check(ended, undirected, undirected)
	require.ErrorIs(t, err, context.Canceled)
}

func TestEndingAtAnyPointNeverGivesAWrongAnswer(t *testing.T) {
	for name, pair := range hardPairs() {
		a, b := pair[0], oracle.Shuffled(oracle.Rand(1), pair[0])
		group, err := iso.Automorphisms(t.Context(), a)
		require.NoError(t, err)
		form, err := iso.Canonical(t.Context(), a)
		require.NoError(t, err)
		for left, finished := int64(0), 0; finished < 3; left += 1 + left/4 {
			finished = 0
			judge := func(err error, right func() bool) {
				if err != nil {
					require.ErrorIs(t, err, context.Canceled)
					return
				}
				finished++
				require.True(t, right(), "%s, ended after %d", name, left)
			}
			result, err := iso.Check(worktest.CancelAfter(t.Context(), left), a, b)
			judge(err, func() bool { return result.Isomorphic })
			other, err := iso.Automorphisms(worktest.CancelAfter(t.Context(), left), b)
			judge(err, func() bool { return other.Order.Cmp(group.Order) == 0 })
			same, err := iso.Canonical(worktest.CancelAfter(t.Context(), left), b)
			judge(err, func() bool { return same.Hash() == form.Hash() })
		}
	}
}

func TestLargeGraphsAreAnsweredInTheirOwnNumbering(t *testing.T) {
	const n = 1 << 18
	r, path := oracle.Rand(1), oracle.Must(gen.Path(n))
	first, second := r.Perm(n), r.Perm(n)
	a, b := oracle.Must(path.Permuted(first)), oracle.Must(path.Permuted(second))
	result, err := iso.Check(t.Context(), a, b)
	require.NoError(t, err)
	require.Contains(t, []int{second[7], second[n-8]}, result.Mapping[first[7]])
	group, err := iso.Automorphisms(t.Context(), a)
	require.NoError(t, err)
	require.Equal(t, first[n-8], group.Generators[0].Images(n)[first[7]])
	formA, err := iso.Canonical(t.Context(), a)
	require.NoError(t, err)
	formB, err := iso.Canonical(t.Context(), b)
	require.NoError(t, err)
	require.Equal(t, formA.Hash(), formB.Hash())
}

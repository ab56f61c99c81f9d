package hom

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/internal/gen"
	"github.com/giso-dev/giso/internal/oracle"
	"github.com/giso-dev/giso/internal/work/worktest"
)

// walkIn returns a tree with a few chords, most of them at vertex 0. It copies the labels and directions of walks in
// a graph, so that it often has homomorphisms to that.
func walkIn(r *rand.Rand, g *graph.Graph, n int) *graph.Graph {
	b := graph.Builder{Directed: g.Directed()}
	b.AddVertices(n)
	images := []int{r.IntN(g.Order())}
	join := func(u, w int) bool {
		for _, ends := range [][2]int{{u, w}, {w, u}} {
			if labels := g.EdgeLabels(images[ends[0]], images[ends[1]]); len(labels) > 0 {
				b.AddLabelledEdge(ends[0], ends[1], labels[0])
				return true
			}
		}
		return false
	}
	for u := 1; u < n; u++ {
		images = append(images, 0)
		for tries, joined := 0, false; tries < 10*g.Order() && !joined; tries++ {
			images[u] = r.IntN(g.Order())
			joined = join(u-1-r.IntN(2)*r.IntN(u), u)
		}
		join(r.IntN(2)*r.IntN(2)*r.IntN(u), u)
	}
	for u, v := range images {
		b.SetLabel(u, g.Label(v))
	}
	return oracle.Must(b.Build())
}

func TestCountsWithAnApexAndListedWeightsEqualBruteForce(t *testing.T) {
	apexes := 0
	for seed := range worktest.Rounds(192) {
		r, f := oracle.Rand(seed), oracle.AllFeatures()[seed%32]
		b := oracle.Random(r, 36, 0.06, f)
		if seed/32%2 == 0 {
			b = twinned(r, f)
		}
		a := walkIn(r, b, 6)
		p := problemOf(a, b)
		if seed%3 == 0 {
			p.Lists = []List{{r.IntN(a.Order()), func(v int) bool { return v%20 == 1 }}}
		}
		want := len(bruteForce(a, b, p.Lists))
		for variant := range 4 {
			p.only = []method{byApex, byAndOr}[variant%2]
			s := solverOf(t, p)
			s.sparse = variant >= 2
			count, err := s.Count(t.Context())
			require.NoError(t, err)
			require.EqualValues(t, want, count.Int64(), "seed %d, variant %d: %s to %s", seed, variant, oracle.Describe(a), oracle.Describe(b))
		}
		s, gone := solverOf(t, p), make([]bool, a.Order())
		s.whole.peel(gone, nil)
		if parts := s.parts(gone); want > 0 && len(parts) > 0 && s.newApexSum(parts[0], nil) != nil {
			apexes++
		}
	}
	require.Greater(t, apexes, 20)
}

func TestACycleTakesOneNodeForEachImage(t *testing.T) {
	const n = 2001
	s := solverOf(t, problemOf(oracle.Must(gen.Cycle(8)), oracle.Must(gen.Cycle(n))))
	count, err := s.Count(t.Context())
	require.NoError(t, err)
	require.EqualValues(t, 70*n, count.Int64()) // four steps of the eight go left
	require.EqualValues(t, n, s.Stats.Nodes)
}

func TestALongCycleHoldsFewVectors(t *testing.T) {
	const n = 200
	s := solverOf(t, problemOf(oracle.Must(gen.Cycle(n)), oracle.Must(gen.Cycle(4))))
	sum := s.newApexSum(s.whole, make([]weights, n))
	require.Equal(t, n+2, sum.count().Big().BitLen()) // the closed walks number 2ⁿ + (-2)ⁿ
	held := slices.DeleteFunc(slices.Concat(sum.vectors, sum.spare), func(vector []term) bool { return vector == nil })
	require.LessOrEqual(t, len(held), 3)
}

func TestATreeWithManyLabelsIsNotWeighedOnEveryImage(t *testing.T) {
	const n = 4000
	var b graph.Builder
	b.AddVertices(n)
	for v := 1; v < n; v++ {
		b.AddLabelledEdge(v-1, v, fmt.Sprint(v))
	}
	path := oracle.Must(b.Build())
	s := solverOf(t, problemOf(path, path))
	count, err := s.Count(t.Context())
	require.NoError(t, err)
	require.EqualValues(t, 1, count.Int64())
	require.Less(t, s.meter.Spent(), int64(n*n/8))
}

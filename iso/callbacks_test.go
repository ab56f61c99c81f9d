package iso_test

import (
	"context"
	"fmt"
	"log"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/giso-dev/giso/cp"
	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/internal/gen"
	"github.com/giso-dev/giso/internal/oracle"
	"github.com/giso-dev/giso/internal/random"
	"github.com/giso-dev/giso/internal/work/worktest"
	"github.com/giso-dev/giso/iso"
)

// callbackCase is two graphs with random relations, each given in two halves that must add up.
type callbackCase struct {
	a, b    *graph.Graph
	options []iso.Option
	accepts func(u, w, x, y int) bool // for [oracle.Mappings]
	about   string
}

func newCallbackCase(t *testing.T, r *rand.Rand, a, b *graph.Graph) callbackCase {
	c := callbackCase{a: a, b: b, about: oracle.Describe(a) + "\n" + oracle.Describe(b)}
	relation := func() func(numbers ...int) bool {
		salt, oneIn := r.Uint64(), []uint64{math.MaxUint64, math.MaxUint64, 40, 12, 5}[r.IntN(5)]
		return func(numbers ...int) bool {
			hash := salt
			for _, number := range numbers {
				hash = random.Mix(hash + uint64(number))
			}
			return hash%oneIn != 0
		}
	}
	vertices, edges := [2]func(...int) bool{relation(), relation()}, [2]func(...int) bool{relation(), relation()}
	sorts := 1 + r.IntN(3)
	for i := range 2 {
		if sorts&1 != 0 {
			c.options = append(c.options, iso.MatchVertices(func(u, v int) bool { return vertices[i](u, v) }))
		}
		if sorts&2 != 0 {
			c.options = append(c.options, iso.MatchEdges(func(u, w, x, y int) bool {
				if !a.HasEdge(u, w) || !b.HasEdge(x, y) || u > w && !a.Directed() {
					t.Errorf("asked about %d-%d and %d-%d in\n%s", u, w, x, y, c.about)
				}
				return edges[i](u, w, x, y)
			}))
		}
	}
	c.accepts = func(u, w, x, y int) bool {
		return (u == w) == (x == y) && a.Label(u) == b.Label(x) && slices.Equal(a.EdgeLabels(u, w), b.EdgeLabels(x, y)) &&
			(sorts&1 == 0 || vertices[0](u, x) && vertices[1](u, x)) &&
			(sorts&2 == 0 || !a.HasEdge(u, w) || u > w && !a.Directed() || edges[0](u, w, x, y) && edges[1](u, w, x, y))
	}
	return c
}

func TestIsomorphismsWithCallbacksAgreeWithBruteForce(t *testing.T) {
	for seed := range worktest.Rounds(900) {
		r, f := oracle.Rand(seed), oracle.AllFeatures()[seed/2%32*(seed%2)]
		a := oracle.Symmetric(r, 2+r.IntN(5), f)
		if seed%5 == 0 {
			a = oracle.Must(gen.Union(oracle.Symmetric(r, 3, f), oracle.Symmetric(r, 4, f)))
		}
		b := oracle.Shuffled(r, a)
		if seed%17 == 0 {
			b = oracle.Symmetric(r, a.Order(), f)
		}
		c := newCallbackCase(t, r, a, b)
		about := fmt.Sprintf("seed %d\n%s", seed, c.about)
		want := oracle.Mappings(a.Order(), b.Order(), c.accepts)
		c.options = append(c.options, iso.WithFilter(iso.Filter(r.IntN(4)*r.IntN(2))))
		switch seed % 7 {
		case 0:
			c.options = append(c.options, iso.Where(iso.Less(0, 1)))
			want = slices.DeleteFunc(want, func(m []int) bool { return m[0] > m[1] })
		case 1:
			c.options = append(c.options, iso.Where(iso.Minimize([]int{1}, []int{0, 1, 2, 3, 4, 5, 6}[:b.Order()])))
			want = slices.DeleteFunc(slices.Clone(want), func(m []int) bool {
				return slices.ContainsFunc(want, func(other []int) bool { return other[1] < m[1] })
			})
		}
		result, err := iso.Check(t.Context(), a, b, c.options...)
		require.NoError(t, err, about)
		_, known := slices.BinarySearchFunc(want, result.Mapping, slices.Compare)
		require.True(t, result.Isomorphic && known || len(want) == 0 && result.Reason != "", about)
		count, err := iso.CountIsomorphisms(t.Context(), a, b, c.options...)
		require.NoError(t, err, about)
		require.EqualValues(t, len(want), count.Int64(), about)
		var listed [][]int
		for mapping, err := range iso.Isomorphisms(t.Context(), a, b, c.options...) {
			require.NoError(t, err, about)
			listed = append(listed, mapping)
		}
		slices.SortFunc(listed, slices.Compare)
		require.True(t, slices.EqualFunc(want, listed, slices.Equal), about)
		if seed%7 != 1 {
			require.True(t, slices.EqualFunc(want, c.posted(t, seed%3 == 0), slices.Equal), about)
		}
	}
}

// posted returns the solutions of a model with the isomorphism constraint, whose search is paused again and again.
func (c callbackCase) posted(t *testing.T, withVariable bool) (all [][]int) {
	m := cp.NewModel()
	f, err := iso.PostIsomorphism(m, c.a, c.b, c.options...)
	require.NoError(t, err)
	var branchers []cp.Brancher
	if withVariable {
		branchers = append(branchers, cp.InOrder(f.Var(1)))
	}
	search := cp.NewSearch(m, branchers...)
	for polls := int64(0); ; polls++ {
		found, err := search.Next(worktest.CancelAfter(t.Context(), polls))
		if !found && err == nil {
			slices.SortFunc(all, slices.Compare)
			return all
		}
		if found {
			images, err := f.Images()
			require.NoError(t, err, c.about)
			all = append(all, images)
		}
	}
}

func TestCommonSubgraphsWithCallbacksAgreeWithBruteForce(t *testing.T) {
	for seed := range worktest.Rounds(400) {
		r, f := oracle.Rand(seed), oracle.AllFeatures()[seed/2%32*(seed%2)]
		a, b := oracle.Symmetric(r, 2+r.IntN(4), f), oracle.Symmetric(r, 2+r.IntN(4), f)
		if seed%5 == 0 {
			b = oracle.Shuffled(r, a)
		}
		c, largest, out := newCallbackCase(t, r, a, b), 0, b.Order()
		for _, mapping := range oracle.Mappings(a.Order(), out+1, func(u, w, x, y int) bool { return x == out || y == out || c.accepts(u, w, x, y) }) {
			largest = max(largest, len(slices.DeleteFunc(mapping, func(v int) bool { return v == out })))
		}
		common, err := iso.CommonSubgraph(t.Context(), a, b, append(c.options, iso.Threads(1+seed%2))...)
		require.NoError(t, err, c.about)
		require.Equal(t, largest, common.Size, "seed %d\n%s", seed, c.about)
	}
}

// measured is a graph with random numbers on its vertices and edges, and a shuffled copy whose numbers are off a little.
type measured struct {
	a, b            *graph.Graph
	vertices, edges iso.Option
}

// newMeasured makes each number agree with the given share of the others. If it is spoilt, one of a's numbers of
// each sort agrees with none.
func newMeasured(a *graph.Graph, share float64, spoilt bool) measured {
	r := oracle.Rand(a.Order())
	image := r.Perm(a.Order())
	source := make([]int, len(image))
	for u, v := range image {
		source[v] = u
	}
	number := func(u, w, salt int) float64 {
		return float64(random.Mix(random.Mix(uint64(min(u, w))<<32|uint64(max(u, w)))+uint64(salt))>>11) / (1 << 53)
	}
	near := func(u, w, x, y int) bool {
		x, y = source[x], source[y]
		return math.Abs(number(u, w, 0)-number(x, y, 0)-share*(number(x, y, 1)-0.5)) <= share/2 && !(spoilt && w == a.Order()-1)
	}
	return measured{a, oracle.Must(a.Permuted(image)), iso.MatchVertices(func(u, v int) bool { return near(u, u, v, v) }), iso.MatchEdges(near)}
}

func symmetricFamilies(n int) map[string]*graph.Graph {
	r, side := oracle.Rand(n), int(math.Sqrt(float64(n)))
	joined := func(order int, neighbours func(v int) []int) *graph.Graph {
		b := graph.Builder{MergeRepeats: true}
		b.AddVertices(order)
		for v := range order {
			for _, w := range neighbours(v) {
				if w != v {
					b.AddEdge(v, w)
				}
			}
		}
		return oracle.Must(b.Build())
	}
	return map[string]*graph.Graph{
		"star":        joined(n, func(int) []int { return []int{0} }),
		"spider":      joined(n+1, func(v int) []int { return []int{(v - 1) * (1 - v%2) * min(v, 1)} }),
		"binary tree": joined(n, func(v int) []int { return []int{max(v-1, 0) / 2} }),
		"random tree": joined(n, func(v int) []int { return []int{r.IntN(max(v, 1))} }),
		"edges":       joined(n/2*2, func(v int) []int { return []int{v ^ 1} }),
		"triangles":   joined(n/3*3, func(v int) []int { return []int{v/3*3 + (v+1)%3} }),
		"hexagons":    joined(n/6*6, func(v int) []int { return []int{v/6*6 + (v+1)%6} }),
		"cycle":       joined(n, func(v int) []int { return []int{(v + 1) % n} }),
		"torus":       joined(side*side, func(v int) []int { return []int{v/side*side + (v+1)%side, (v + side) % (side * side)} }),
		"complete":    oracle.Must(oracle.Must(graph.New(4 * side)).Complement()),
	}
}

func TestAToleranceOnSymmetricGraphsTakesFewNodes(t *testing.T) {
	const n = 100
	for name, g := range symmetricFamilies(n) {
		for _, spoilt := range []bool{false, true} {
			c := newMeasured(g, 0.05, spoilt)
			for _, option := range []iso.Option{c.vertices, c.edges} {
				var stats iso.Stats
				result, err := iso.Check(t.Context(), c.a, c.b, option, iso.RecordStats(&stats))
				require.NoError(t, err, name)
				assert.Equal(t, !spoilt, result.Isomorphic, name)
				assert.Less(t, stats.Nodes, int64(20*n), name)
			}
		}
	}
}

func TestALooseToleranceOnACompleteGraphTakesFewNodes(t *testing.T) {
	const n = 60
	for _, spoilt := range []bool{false, true} {
		c, stats := newMeasured(oracle.Must(oracle.Must(graph.New(n)).Complement()), 0.1, spoilt), iso.Stats{}
		result, err := iso.Check(t.Context(), c.a, c.b, c.edges, iso.RecordStats(&stats))
		require.NoError(t, err)
		assert.Equal(t, !spoilt, result.Isomorphic)
		assert.Less(t, stats.Nodes, int64(20*n))
	}
}

// A cycle with a tolerance has few mappings, which are easy to list, and rows long enough for every filter.
func TestAToleranceOnCyclesLosesNoMapping(t *testing.T) {
	for seed := range 200 {
		n := 12 + seed%20
		g, oneIn := symmetricFamilies(n)["cycle"], uint64(2+seed%5)
		near := func(u, w, x, y int) bool { // accepts some rotations, and other pairs at random
			return (x-u+n)%n == (y-w+n)%n && (x-u+n)%n%7 == seed%8 || random.Mix(uint64(seed<<24|u<<18|w<<12|x<<6|y))%oneIn == 0
		}
		want := int64(0)
		for i := range 2 * n {
			image, accepted := func(v int) int { return (i/2 + n + v*(1-i%2*2)) % n }, true
			for e := range g.Edges() {
				accepted = accepted && near(e.From, e.To, image(e.From), image(e.To))
			}
			if accepted {
				want++
			}
		}
		count, err := iso.CountIsomorphisms(t.Context(), g, g, iso.MatchEdges(near))
		require.NoError(t, err)
		require.Equal(t, want, count.Int64(), "seed %d", seed)
	}
}

func BenchmarkTolerance(b *testing.B) {
	for name, g := range symmetricFamilies(3000) {
		for _, share := range []float64{0.002, 0.1} {
			c := newMeasured(g, share, false)
			for sort, option := range map[string]iso.Option{"vertices": c.vertices, "edges": c.edges} {
				b.Run(fmt.Sprint(name, "/", sort, "/", share), func(b *testing.B) {
					for b.Loop() {
						result, err := iso.Check(b.Context(), c.a, c.b, option)
						require.NoError(b, err)
						require.True(b, result.Isomorphic)
					}
				})
			}
		}
	}
}

func TestACountWithCallbacksMultiplies(t *testing.T) {
	// The leaves of a star, in runs of three: the ends of a run cannot change places, which leaves 3 of 6 ways.
	star := symmetricFamilies(301)["star"]
	near := iso.MatchVertices(func(u, v int) bool { return (u+2)/3 == (v+2)/3 && max(u-v, v-u) <= 1 })
	count, err := iso.CountIsomorphisms(t.Context(), star, star, near)
	require.NoError(t, err)
	assert.Equal(t, new(big.Int).Exp(big.NewInt(3), big.NewInt(100), nil), count)

	tree := symmetricFamilies(300)["binary tree"]
	want, err := iso.CountIsomorphisms(t.Context(), tree, tree, iso.Where(iso.Less(298, 297)))
	require.NoError(t, err)
	count, err = iso.CountIsomorphisms(t.Context(), tree, tree, iso.Where(iso.Less(298, 297)), iso.MatchEdges(func(_, _, _, _ int) bool { return true }))
	require.NoError(t, err)
	assert.Equal(t, want, count)
	assert.Greater(t, count.BitLen(), 64)
}

func TestAPanicInACallbackReachesTheCaller(t *testing.T) {
	r, ctx := oracle.Rand(1), t.Context()
	small, large := oracle.Random(r, 40, 0.5, oracle.Features{}), oracle.Random(r, 150, 0.5, oracle.Features{})
	for name, ask := range map[string]func(...iso.Option){
		"sub":    func(options ...iso.Option) { _, _ = iso.CountSubgraphs(ctx, small, large, options...) },
		"hom":    func(options ...iso.Option) { _, _, _ = iso.FindHomomorphism(ctx, large, small, options...) },
		"common": func(options ...iso.Option) { _, _ = iso.CommonSubgraph(ctx, small, large, options...) },
	} {
		for _, calls := range []int64{1, 200_000, 300_000} {
			var left atomic.Int64
			left.Store(calls)
			failing := iso.MatchEdges(func(_, _, _, _ int) bool {
				if left.Add(-1) == 0 {
					panic("boom")
				}
				return true
			})
			assert.PanicsWithValue(t, "boom", func() { ask(failing, iso.Threads(4)) }, name)
		}
	}
}

func TestSatisfyMaySortItsArgument(t *testing.T) {
	g := oracle.Must(oracle.Must(graph.New(5)).Complement())
	consecutive := iso.Where(iso.Satisfy([]int{0, 1, 2}, func(images []int) bool {
		slices.Sort(images)
		return images[0]+1 == images[1] && images[1]+1 == images[2]
	}))
	for _, count := range []func(context.Context, *graph.Graph, *graph.Graph, ...iso.Option) (*big.Int, error){
		iso.CountIsomorphisms, iso.CountSubgraphs, iso.CountHomomorphisms,
	} {
		got, err := count(t.Context(), g, g, consecutive)
		require.NoError(t, err)
		assert.EqualValues(t, 3*6*2, got.Int64())
	}
}

func TestPostingCanBeCancelledAndThenLeavesTheModelAlone(t *testing.T) {
	pattern, target := oracle.Must(gen.Cycle(4)), oracle.Must(gen.Cycle(4))
	for _, post := range []func(context.Context, *cp.Model, *graph.Graph, *graph.Graph, ...iso.Option) (*iso.Mapping, error){
		iso.PostSubgraphContext, iso.PostHomomorphismContext,
	} {
		polls := int64(0)
		for ; ; polls++ {
			m := cp.NewModel()
			_, err := post(worktest.CancelAfter(t.Context(), polls), m, pattern, target)
			if err == nil {
				break
			}
			require.ErrorIs(t, err, context.Canceled)
			require.False(t, m.Failed())
			require.Zero(t, m.NewVar(0, 0), "the first variable")
		}
		assert.NotZero(t, polls)
	}
}

func ExampleMatchEdges() {
	triangle, err := graph.New(3, [][2]int{{0, 1}, {1, 2}, {2, 0}}...)
	if err != nil {
		log.Fatal(err)
	}
	planned := [3][3]float64{{0, 3, 4}, {3, 0, 5}, {4, 5, 0}}
	built := [3][3]float64{{0, 5.02, 2.99}, {5.02, 0, 4.01}, {2.99, 4.01, 0}}

	near := iso.MatchEdges(func(u, w, x, y int) bool { return math.Abs(planned[u][w]-built[x][y]) <= 0.05 })
	result, err := iso.Check(context.Background(), triangle, triangle, near)
	fmt.Println(result.Isomorphic, result.Mapping, err)
	// Output: true [2 0 1] <nil>
}

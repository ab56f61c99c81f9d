package clique

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/gen"
	"github.com/giso-dev/giso/internal/oracle"
	"github.com/giso-dev/giso/internal/verify"
	"github.com/giso-dev/giso/internal/work"
	"github.com/giso-dev/giso/internal/work/worktest"
)

// mutualArcs tabulates the pairs that may share a clique.
func mutualArcs(g *graph.Graph) [][]bool {
	joined := make([][]bool, g.Order())
	for v := range joined {
		joined[v] = make([]bool, g.Order())
		for w := range g.Successors(v) {
			joined[v][w] = g.HasEdge(w, v)
		}
	}
	return joined
}

// bruteForce returns the size of a largest clique among the candidates.
func bruteForce(joined [][]bool, candidates []int) (largest int) {
	for i, v := range candidates {
		var rest []int
		for _, w := range candidates[:i] {
			if joined[v][w] {
				rest = append(rest, w)
			}
		}
		if len(rest) >= largest {
			largest = max(largest, 1+bruteForce(joined, rest))
		}
	}
	return largest
}

func TestCliquesAgreeWithBruteForce(t *testing.T) {
	for seed := range worktest.Rounds(400) {
		r := oracle.Rand(seed)
		n, density := r.IntN(22), r.Float64()
		if seed%40 == 0 {
			n, density = 170, 0.45 // rows of several words
		}
		g := oracle.Random(r, n, density, oracle.AllFeatures()[seed%32])
		want, threads := bruteForce(mutualArcs(g), r.Perm(n)), 1+r.IntN(3)
		result, err := Largest(t.Context(), (*csr.Graph)(g), threads)
		require.NoError(t, err)
		require.NoError(t, verify.Clique((*csr.Graph)(g), result.Vertices), "seed %d", seed)
		require.Len(t, result.Vertices, want, "seed %d: %s", seed, oracle.Describe(g))
		for size := max(want-1, 1); size <= want+1; size++ {
			result, err := OfSize(t.Context(), (*csr.Graph)(g), size, threads)
			require.NoError(t, err)
			require.NoError(t, verify.Clique((*csr.Graph)(g), result.Vertices), "seed %d", seed)
			require.Equal(t, size <= want, len(result.Vertices) == size, "seed %d, size %d", seed, size)
		}
	}
}

// randomJoin returns a graph in which a few random graphs are joined by nearly all edges, or by all.
func randomJoin(seed int) *graph.Graph {
	r := oracle.Rand(seed)
	n, density, across := 2+r.IntN(34), 0.3+0.65*r.Float64(), 1-0.05*float64(r.IntN(2))
	parts := 1 + r.IntN(4)
	var edges [][2]int
	for v := range n {
		for w := range v {
			if x := r.Float64(); v%parts == w%parts && x < density || v%parts != w%parts && x < across {
				edges = append(edges, [2]int{v, w})
			}
		}
	}
	return oracle.Must(graph.New(n, edges...))
}

// largestClique is [bruteForce] for a dense graph of at most 64 vertices, given by its rows.
func largestClique(rows []uint64, candidates uint64) int {
	if candidates == 0 {
		return 0
	}
	v := bits.TrailingZeros64(candidates)
	rest := candidates &^ (1 << v)
	with := 1 + largestClique(rows, rest&rows[v])
	if bits.OnesCount64(rest&^rows[v]) <= 1 {
		return with // v can replace the one vertex that it lacks
	}
	return max(with, largestClique(rows, rest))
}

func TestEveryMixOfTechniquesFindsTheOptimumAndTrueBounds(t *testing.T) {
	for seed := range worktest.Rounds(3 * int(usual+1)) {
		g, techniques := (*csr.Graph)(randomJoin(seed)), technique(seed)&usual|eagerness
		want := largestClique(g.Rows().Bits, 1<<g.Order()-1)
		q := question{least: 1, enough: unbounded, techniques: techniques, threads: 1 + seed%3, progress: new(work.Progress)}
		result, err := solve(t.Context(), g, q)
		require.NoError(t, err)
		require.NoError(t, verify.Clique(g, result.Vertices), "seed %d", seed)
		shown := q.progress.Snapshot()
		require.Equal(t, []int{want, want, want, want}, []int{len(result.Vertices), result.Bound, shown.Best, shown.Bound}, "seed %d", seed)
		for size := max(want-2, 1); size <= want+1; size++ {
			result, err := ofSize(t.Context(), g, size, question{techniques: techniques, threads: q.threads})
			require.NoError(t, err)
			require.NoError(t, verify.Clique(g, result.Vertices), "seed %d", seed)
			require.Equal(t, size <= want, len(result.Vertices) == size, "seed %d, size %d", seed, size)
		}
		for steps := int64(100); steps < 1e5; steps *= 3 {
			q.threads, q.budget = 1, work.NewBudget(steps)
			result, err := solve(t.Context(), g, q)
			require.NoError(t, verify.Clique(g, result.Vertices), "seed %d", seed)
			require.GreaterOrEqual(t, result.Bound, want, "seed %d, %d steps", seed, steps)
			require.True(t, err != nil || len(result.Vertices) == want, "seed %d, %d steps", seed, steps)
		}
	}
}

// circulant returns a random graph that every rotation of its vertices keeps.
func circulant(r *rand.Rand, n int, density float64) *graph.Graph {
	var edges [][2]int
	for step := 1; step <= n/2; step++ {
		for v, joined := 0, r.Float64() < density; joined && v < n; v++ {
			edges = append(edges, [2]int{v, (v + step) % n})
		}
	}
	return oracle.Shuffled(r, oracle.Must(graph.New(n, edges...)))
}

func TestRegularGraphsAgreeWithBruteForce(t *testing.T) {
	for seed := range worktest.Rounds(150) {
		r := oracle.Rand(seed)
		g := circulant(r, 8+r.IntN(40), 0.3+0.5*r.Float64())
		if seed%3 == 0 {
			g = oracle.Must(gen.Regular(r, 24, 8+r.IntN(10)))
		}
		want := largestClique((*csr.Graph)(g).Rows().Bits, 1<<g.Order()-1)
		q := question{least: 1, enough: unbounded, techniques: technique(r.Uint32())&usual | transitivity | denseRows | eagerness, threads: 1 + seed%2}
		result, err := solve(t.Context(), (*csr.Graph)(g), q)
		require.NoError(t, err)
		require.NoError(t, verify.Clique((*csr.Graph)(g), result.Vertices), "seed %d", seed)
		require.Equal(t, []int{want, want}, []int{len(result.Vertices), result.Bound}, "seed %d", seed)
		for size := want; size <= want+1; size++ {
			result, err := ofSize(t.Context(), (*csr.Graph)(g), size, q)
			require.NoError(t, err)
			require.Equal(t, size == want, len(result.Vertices) == size, "seed %d, size %d", seed, size)
		}
	}
}

func TestATransitiveGraphIsSearchedAroundOneEdge(t *testing.T) {
	progress := new(work.Progress)
	q := question{least: 1, enough: unbounded, techniques: usual | eagerness, threads: 1, progress: progress}
	result, err := solve(t.Context(), (*csr.Graph)(oracle.Must(gen.Paley(401))), q)
	require.NoError(t, err)
	shown := progress.Snapshot()
	require.Equal(t, []int{9, 9, 9, 9}, []int{len(result.Vertices), result.Bound, shown.Best, shown.Bound})
	require.Less(t, result.Nodes, int64(5000))
}

func TestBranchesMeetEveryCliqueThatIsLargeEnough(t *testing.T) {
	spared := 0
	for seed := range worktest.Rounds(1500) {
		r := oracle.Rand(seed)
		n := 20 + r.IntN(30)
		rows := (*csr.Graph)(oracle.Random(r, n, 0.6+0.33*r.Float64(), oracle.Features{})).Rows()
		all, plain, branches := []uint64{1<<n - 1}, []uint64{0}, []uint64{0}
		tooFew := largestClique(rows.Bits, all[0]) - 1 - r.IntN(2)
		var b bounder
		b.use(rows, n)
		require.Equal(t, tooFew+1, b.branches(plain, all, tooFew, false), "seed %d", seed)
		require.Equal(t, tooFew+1, b.branches(branches, all, tooFew, true), "seed %d", seed)
		require.LessOrEqual(t, largestClique(rows.Bits, all[0]&^branches[0]), tooFew, "seed %d", seed)
		spared += bits.OnesCount64(plain[0] &^ branches[0])
	}
	require.Greater(t, spared, 1500)
}

func TestTechniquesAgreeOnRowsOfSeveralWords(t *testing.T) {
	for seed, density := range []float64{0.3, 0.5, 0.6, 0.7, 0.98} {
		g := (*csr.Graph)(oracle.Random(oracle.Rand(seed), 260-35*seed, density, oracle.Features{}))
		plain, err := solve(t.Context(), g, question{least: 1, enough: unbounded, techniques: 0, threads: 1})
		require.NoError(t, err)
		for _, techniques := range []technique{maxSAT, maxSAT | denseRows, usual | eagerness} {
			result, err := solve(t.Context(), g, question{least: 1, enough: unbounded, techniques: techniques, threads: 2})
			require.NoError(t, err)
			require.Len(t, result.Vertices, len(plain.Vertices), "seed %d", seed)
		}
	}
}

func TestAHiddenColouringIsFoundAndProvesTheClique(t *testing.T) {
	const classes, n = 20, 200
	r := oracle.Rand(1)
	name := r.Perm(n)
	var edges [][2]int
	for v := range n {
		for w := range v {
			if v < classes || v%classes != w%classes && r.Float64() < 0.85 {
				edges = append(edges, [2]int{name[v], name[w]})
			}
		}
	}
	result, err := LargestWithin(t.Context(), work.NewBudget(1e8), (*csr.Graph)(oracle.Must(graph.New(n, edges...))))
	require.NoError(t, err)
	require.Len(t, result.Vertices, classes)
}

func TestASparseComplementIsReduced(t *testing.T) {
	// The complement is a random graph with each edge drawn out into a path of three. That adds one to the
	// independence number for each edge, and hides the graph from colourings but not from folding.
	base := oracle.Random(oracle.Rand(1), 50, 0.16, oracle.Features{})
	rows, n := (*csr.Graph)(base).Rows().Bits, base.Order()
	apart := map[[2]int]bool{}
	for v := range base.Order() {
		for w := range base.Successors(v) {
			if w < v {
				apart[[2]int{n, v}], apart[[2]int{n + 1, n}], apart[[2]int{n + 1, w}] = true, true, true
				n += 2
			}
		}
	}
	var edges [][2]int
	for v := range n {
		for w := range v {
			if !apart[[2]int{v, w}] {
				edges = append(edges, [2]int{v, w})
			}
		}
	}
	inverse := make([]uint64, len(rows))
	for v, row := range rows {
		inverse[v] = ^row
	}
	g, want := (*csr.Graph)(oracle.Must(graph.New(n, edges...))), largestClique(inverse, 1<<base.Order()-1)+(n-base.Order())/2
	result, err := solve(t.Context(), g, question{least: 1, enough: unbounded, techniques: denseRows | reductions | eagerness, threads: 1, budget: work.NewBudget(1e8)})
	require.NoError(t, err)
	require.NoError(t, verify.Clique(g, result.Vertices))
	require.Len(t, result.Vertices, want)
	_, err = solve(t.Context(), g, question{least: 1, enough: unbounded, techniques: denseRows, threads: 1, budget: work.NewBudget(1e8)})
	require.ErrorIs(t, err, work.ErrOverBudget)
}

func TestTabuSearchFindsTrueAndLargeCliques(t *testing.T) {
	g := (*csr.Graph)(oracle.Random(oracle.Rand(1), 90, 0.8, oracle.Features{}))
	exact, err := Largest(t.Context(), g, 1)
	require.NoError(t, err)
	tabu, best := newTabuSearch(g.Rows(), false, 1), []int{}
	tabu.start([]uint64{1<<64 - 1, 1<<26 - 1})
	for range 10_000 {
		tabu.move()
		if len(tabu.set) > len(best) {
			best = best[:0]
			for _, v := range slices.Sorted(slices.Values(tabu.set)) {
				best = append(best, int(v))
			}
		}
	}
	require.NoError(t, verify.Clique(g, best))
	require.Len(t, best, len(exact.Vertices))
}

func TestABudgetStopsTheSearch(t *testing.T) {
	g := oracle.Random(oracle.Rand(1), 90, 0.8, oracle.Features{})
	exact, err := LargestWithin(t.Context(), work.NewBudget(1<<40), (*csr.Graph)(g))
	require.NoError(t, err)
	for _, steps := range []int64{0, 50_000} {
		result, err := LargestWithin(t.Context(), work.NewBudget(steps), (*csr.Graph)(g))
		require.ErrorIs(t, err, work.ErrOverBudget)
		require.NoError(t, verify.Clique((*csr.Graph)(g), result.Vertices))
		_, err = OfSizeWithin(t.Context(), work.NewBudget(steps), (*csr.Graph)(g), len(exact.Vertices)+1)
		require.ErrorIs(t, err, work.ErrOverBudget)
	}
}

package mcs

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/gen"
	"github.com/giso-dev/giso/internal/oracle"
	"github.com/giso-dev/giso/internal/verify"
	"github.com/giso-dev/giso/internal/work/worktest"
)

// mostEdgesByBruteForce tries every injection of the smaller graph into the larger. It returns the most
// edges that one keeps, and the most in one component.
func mostEdgesByBruteForce(a, b *graph.Graph, o Options) (most map[bool]int) {
	most = map[bool]int{}
	edges := slices.Collect(a.Edges())
	for _, mapping := range oracle.Mappings(a.Order(), max(a.Order(), b.Order()), func(u, w, x, y int) bool { return (u == w) == (x == y) }) {
		fits := func(u int) bool {
			return mapping[u] < b.Order() && a.Label(u) == b.Label(mapping[u]) && (o.Vertex == nil || o.Vertex(u, mapping[u]))
		}
		component, sizes, total, copies := make([]int, a.Order()), make([]int, a.Order()), 0, 0
		for u := range component {
			component[u] = u
		}
		for i, e := range edges {
			copies++
			if i == 0 || e != edges[i-1] {
				copies = 1
			}
			x, y := mapping[e.From], mapping[e.To]
			if !fits(e.From) || !fits(e.To) || len(slices.DeleteFunc(b.EdgeLabels(x, y), func(l string) bool { return l != e.Label })) < copies ||
				o.Edge != nil && !o.Edge(e.From, e.To, x, y) {
				continue
			}
			kept, merged := component[e.From], component[e.To]
			if kept != merged {
				sizes[kept] += sizes[merged]
			}
			for u := range component {
				if component[u] == merged {
					component[u] = kept
				}
			}
			sizes[kept]++
			total++
			most[false], most[true] = max(most[false], total), max(most[true], sizes[kept])
		}
	}
	return most
}

func requireMostEdges(t *testing.T, a, b *graph.Graph, o Options, want int, seed int) {
	t.Helper()
	result, err := Largest(t.Context(), a, b, o)
	require.NoError(t, err)
	var edges []verify.Edge
	for _, e := range SharedEdges(a, b, result.Mapping, o.Edge) {
		edges = append(edges, verify.Edge(e))
	}
	fault := verify.CommonEdges((*csr.Graph)(a), (*csr.Graph)(b), result.Mapping, edges, o.Connected, o.Edge)
	if fault != nil || result.Size != want || result.Bound != want || len(edges) != want {
		require.Fail(t, fmt.Sprintf("seed %d: want %d edges, got %+v, %v\n%+v\n%s\n%s", seed, want, result, fault, o, oracle.Describe(a), oracle.Describe(b)))
	}
}

// switched returns the options with all shortcuts on, all off, and each alone on and alone off.
func switched(o Options) (all []Options) {
	for _, off := range []int{0, 15, 1, 2, 4, 8, 14, 13, 11, 7} {
		o.NoTwins, o.NoDegrees, o.NoDominance, o.NoMemo, o.NoReach = off&1 != 0, off&2 != 0, off&4 != 0, off&8 != 0, off&8 != 0
		o.NoNames, o.Eager = off != 0, off != 0
		all = append(all, o)
	}
	return all
}

func TestMostEdgesAgreeWithBruteForce(t *testing.T) {
	for seed := range worktest.Rounds(500) {
		r, f := oracle.Rand(seed), oracle.AllFeatures()[seed/2%32*(seed%2)]
		a, b := oracle.Random(r, r.IntN(7), r.Float64(), f), oracle.Random(r, r.IntN(7), r.Float64(), f)
		if seed%3 == 0 {
			a, b = oracle.Symmetric(r, 2+r.IntN(5), f), oracle.Symmetric(r, 2+r.IntN(5), f)
		}
		o := Options{MostEdges: true, Threads: 1 + r.IntN(2)}
		if seed%5 == 0 {
			o.Vertex = func(u, v int) bool { return (u*3+v+seed)%5 != 0 }
			o.Edge = func(u, w, x, y int) bool { return (u+2*w+3*x+5*y)%4 != 0 }
		}
		most := mostEdgesByBruteForce(a, b, o)
		for _, o.Connected = range []bool{false, true} {
			for _, o := range switched(o) {
				requireMostEdges(t, a, b, o, most[o.Connected], seed)
			}
		}
	}
}

func TestShortcutsKeepTheMostEdgesOfLargerGraphs(t *testing.T) {
	for seed := range worktest.Rounds(60) {
		r := oracle.Rand(seed)
		sparse := func() *graph.Graph {
			part := oracle.Must(gen.Label(r, oracle.Must(gen.AddEdges(r, oracle.Must(gen.Tree(r, 5)), r.IntN(2))), seed%3, seed%2*2))
			return oracle.Shuffled(r, oracle.Must(gen.AddEdges(r, oracle.Must(gen.Union(part, part)), r.IntN(3))))
		}
		a, b := sparse(), sparse()
		all := switched(Options{MostEdges: true, Connected: seed%4 == 0})
		plain, err := Largest(t.Context(), a, b, all[1])
		require.NoError(t, err)
		for i, o := range all {
			o.Threads = 1 + i%2
			requireMostEdges(t, a, b, o, plain.Size, seed)
		}
	}
}

func TestTwoVersionsOfAGraphAreMatchedByName(t *testing.T) {
	r := oracle.Rand(1)
	before := oracle.Must(gen.Regular(r, 500, 4))
	for _, connected := range []bool{false, true} {
		result, err := Largest(t.Context(), before, oracle.Must(gen.RemoveEdges(r, before, 20)), Options{MostEdges: true, Connected: connected})
		require.NoError(t, err)
		require.Equal(t, before.Size()-20, result.Size)
		require.Zero(t, result.Nodes)
	}
}

// countdown is a context that ends once it has been asked so many times.
type countdown struct {
	context.Context
	left int
}

func (c *countdown) Err() error {
	c.left--
	if c.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestTheBoundHoldsWheneverTheSearchStops(t *testing.T) {
	lowered := 0
	for seed := range 24 {
		r, o := oracle.Rand(seed), Options{MostEdges: seed%2 == 0, Connected: seed%3 == 0, Lists: seed%4 == 1, Eager: seed%8 < 2}
		n := map[bool]int{false: 17, true: 10}[o.MostEdges]
		f := oracle.Features{Directed: seed%5 == 0, Loops: seed%7 == 0}
		a, b := oracle.Random(r, n, 0.3, f), oracle.Random(r, n, 0.35, f)
		optimum, err := Largest(t.Context(), a, b, o)
		require.NoError(t, err)
		last := 0
		for checks := 0; ; checks = 2*checks + 1 {
			result, err := Largest(&countdown{t.Context(), checks}, a, b, o)
			require.LessOrEqual(t, result.Size, optimum.Size, "seed %d", seed)
			require.GreaterOrEqual(t, result.Bound, optimum.Size, "seed %d", seed)
			if err == nil {
				break
			}
			if result.Nodes > roundNodes && result.Bound < last {
				lowered++
			}
			last = result.Bound
		}
	}
	require.Positive(t, lowered)
}

// easyPairs returns pairs of graphs in which the first, with n+1 vertices, is an induced subgraph of the second.
func easyPairs(n int) map[string][2]*graph.Graph {
	star := func(leaves, labels int) *graph.Graph {
		var b graph.Builder
		b.AddVertices(leaves + 1)
		for leaf := range leaves {
			b.AddLabelledEdge(0, leaf+1, fmt.Sprint(leaf%labels))
		}
		return oracle.Must(b.Build())
	}
	path := func(order int) *graph.Graph { return oracle.Shuffled(oracle.Rand(order), oracle.Must(gen.Path(order))) }
	windmill := func(blades int) *graph.Graph {
		var edges [][2]int
		for v := 1; v < 2*blades; v += 2 {
			edges = append(edges, [2]int{0, v}, [2]int{0, v + 1}, [2]int{v, v + 1})
		}
		return oracle.Shuffled(oracle.Rand(blades), oracle.Must(graph.New(2*blades+1, edges...)))
	}
	return map[string][2]*graph.Graph{
		"windmills": {windmill(n / 2), windmill(n/2 + 1)},
		"stars":     {star(n, 1), star(n+1, 1)}, "labelled stars": {star(n, n), star(n+1, n)}, "paths": {path(n + 1), path(n + 2)},
	}
}

func BenchmarkLargeEasyGraphs(b *testing.B) {
	for name, graphs := range easyPairs(100_000) {
		for _, byEdges := range []bool{false, true} {
			b.Run(fmt.Sprint(name, ",edges=", byEdges), func(b *testing.B) {
				for b.Loop() {
					_, err := Largest(b.Context(), graphs[0], graphs[1], Options{MostEdges: byEdges, NoNames: true})
					require.NoError(b, err)
				}
			})
		}
	}
}

func TestLargeEasyGraphsTakeFewNodes(t *testing.T) {
	const n = 3000
	for name, graphs := range easyPairs(n) {
		for i := range 4 {
			result, err := Largest(t.Context(), graphs[0], graphs[1], Options{MostEdges: i < 2, Connected: i%2 == 0, NoNames: true})
			require.NoError(t, err)
			require.Equal(t, map[bool]int{true: graphs[0].Size(), false: n + 1}[i < 2], result.Size, name)
			require.Less(t, result.Nodes, int64(3*n), name)
		}
	}
}

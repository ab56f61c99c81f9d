package partition

import (
	"fmt"
	"math/bits"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/gen"
	"github.com/giso-dev/giso/internal/oracle"
)

// leaders names each vertex's class by the least vertex in it.
func leaders[K comparable](class []K) []int {
	first, result := map[K]int{}, make([]int, len(class))
	for v, key := range class {
		if _, ok := first[key]; !ok {
			first[key] = v
		}
		result[v] = first[key]
	}
	return result
}

// relabel is one round of ILL by its definition.
func relabel(g *graph.Graph, class []int) []int {
	next := make([]string, len(class))
	for v := range class {
		var seen []string
		for w := range class {
			if w != v && (g.HasEdge(v, w) || g.HasEdge(w, v)) {
				for _, edges := range []string{fmt.Sprintf(">%q", g.EdgeLabels(v, w)), fmt.Sprintf("<%q", g.EdgeLabels(w, v))} {
					if len(edges) > len(">[]") {
						seen = append(seen, fmt.Sprint(class[w], edges))
					}
				}
			}
		}
		slices.Sort(seen)
		next[v] = fmt.Sprint(class[v], seen)
	}
	return leaders(next)
}

func fixedPoint(g *graph.Graph, class []int) []int {
	for {
		next := relabel(g, class)
		if slices.Equal(next, class) {
			return class
		}
		class = next
	}
}

func TestRoundsAndRefinementFollowTheDefinition(t *testing.T) {
	for seed := range 160 {
		r := oracle.Rand(seed)
		g := oracle.Symmetric(r, 1+r.IntN(18), oracle.AllFeatures()[seed%32])
		about := fmt.Sprintf("seed %d: %s", seed, oracle.Describe(g))
		p := New(t.Context(), (*csr.Graph)(g), nil)
		class := leaders(p.Colours())
		for range 3 {
			p.Round(&Trace{})
			class = relabel(g, class)
			require.Equal(t, class, leaders(p.Colours()), about)
		}
		require.True(t, p.Refine(&Trace{}))
		require.Equal(t, fixedPoint(g, class), leaders(p.Colours()), about)

		root, colours := p.Mark(), p.Colours()
		for !p.Discrete() {
			cell, _ := new(Selector).Choose(p, Agenda{})
			p.Individualize(p.Members(cell)[0])
			class = leaders(p.Colours())
			p.Refine(&Trace{})
			require.Equal(t, fixedPoint(g, class), leaders(p.Colours()), about)
		}
		p.Undo(root)
		require.Equal(t, colours, p.Colours(), about)
	}
}

func TestRoundThreeOfThePapersExample(t *testing.T) {
	var edges [][2]int
	for _, edge := range strings.Fields("AB AC AD AF BF BJ CD CE DG DH EG EH FH FJ GI HI IJ") {
		edges = append(edges, [2]int{int(edge[0] - 'A'), int(edge[1] - 'A')})
	}
	p := New(t.Context(), (*csr.Graph)(oracle.Must(graph.New(10, edges...))), nil)
	for range 3 {
		p.Round(&Trace{})
	}
	require.Equal(t, leaders([]byte("ABBDEDGHGE")), leaders(p.Colours())) // A, BC, DF, EJ, GI, H
}

// descent records the traces and target cells down a path that takes the vertex of least rank.
func descent(t *testing.T, p *Partition, rank []int) (steps []uint64, byRank []int) {
	trace, selector, agenda := Record(nil), new(Selector), Agenda{}
	require.True(t, p.Refine(&trace) && p.ApplyInvariants(CanonicalEffort, &trace))
	for p.SetRoot(); !p.Discrete(); {
		var cell int32
		cell, agenda = selector.Choose(p, agenda)
		require.True(t, p.Branch(slices.MinFunc(p.Members(cell), func(v, w int32) int { return rank[v] - rank[w] }), &trace))
	}
	for _, v := range p.Order() {
		byRank = append(byRank, rank[v])
	}
	return trace.Steps(), byRank
}

func TestNeitherNumberingNorStorageChangesADescent(t *testing.T) {
	must := oracle.Must
	graphs := []*graph.Graph{
		must(gen.Multipede(gen.Rand(1), 20, false)), must(gen.CFI(must(gen.Prism(8)), false)), must(gen.Paley(101)),
		must(gen.Hadamard(20)), must(gen.SwitchedHadamard(gen.Rand(1), 136, 9)), must(gen.Regular(gen.Rand(1), 100, 40)),
		must(gen.Steiner(gen.Rand(1), 25)), must(gen.Regular(gen.Rand(1), 300, 3)), must(gen.Mesh(30, 30)),
	}
	for seed := range 60 {
		graphs = append(graphs, oracle.Symmetric(oracle.Rand(seed), 40+3*seed, oracle.Features{Directed: seed%2 == 1}))
	}
	for i, g := range graphs {
		n := g.Order()
		rank := oracle.Rand(i).Perm(n)
		steps, leaf := descent(t, New(t.Context(), (*csr.Graph)(g), nil), rank)

		renumbered, identity := (*csr.Graph)(must(g.Permuted(rank))), slices.Sorted(slices.Values(rank))
		var matrix csr.Graph
		matrix.SetMatrix(n, g.Directed(), renumbered.Rows())
		lists := New(t.Context(), renumbered, nil)
		lists.dense = false
		for _, p := range []*Partition{lists, New(t.Context(), &matrix, nil)} {
			otherSteps, otherLeaf := descent(t, p, identity)
			require.Equal(t, steps, otherSteps, "graph %d", i)
			require.Equal(t, leaf, otherLeaf, "graph %d", i)
		}
	}
}

// The graphs are labelled circulants that are complete, or complete bipartite.
func TestKnowingTheSidesChangesNoDescent(t *testing.T) {
	for seed := range 8 {
		r, half := oracle.Rand(seed), int32(minSideList+seed)
		edges, label := csr.Edges{Directed: seed%4 == 3, LabelText: []string{"a", "b", "c"}}, make([]int32, 2*half)
		for range 9 {
			label[r.IntN(len(label))] = int32(-1 - r.IntN(2))
		}
		for u := range 2 * half {
			for step := int32(1); step < 2*half; step += int32(1 + seed%2) {
				if v := (u + step) % (2 * half); edges.Directed || u < v {
					edges.From, edges.To = append(edges.From, u), append(edges.To, v)
					edges.Label = append(edges.Label, 2+min(label[step], label[2*half-step]))
				}
			}
		}
		g := csr.Assemble(int(2*half), edges, csr.Vertices{})
		quick, plain := New(t.Context(), g, nil), New(t.Context(), g, nil)
		clear(plain.out.byKind.side)
		for range 2 {
			rank := r.Perm(g.Order())
			steps, leaf := descent(t, plain, rank)
			quickSteps, quickLeaf := descent(t, quick, rank)
			require.Equal(t, steps, quickSteps, "seed %d", seed)
			require.Equal(t, leaf, quickLeaf, "seed %d", seed)
			plain.Undo(0)
			quick.Undo(0)
		}
	}
}

func TestWordsReachTheSameCells(t *testing.T) {
	for seed := range 300 {
		r := oracle.Rand(seed)
		g := oracle.Symmetric(r, 64-r.IntN(64), oracle.Features{Directed: seed%2 == 0})
		w := WordGraph{Order: g.Order(), Directed: g.Directed()}
		for e := range g.Edges() {
			w.Out[e.From] |= 1 << e.To
			w.In[e.To] |= 1 << e.From
			if !g.Directed() {
				w.Out[e.To] |= 1 << e.From
			}
		}
		var words WordPartition
		words.Reset(g.Order())
		words.Refine(&w)
		class := make([]int, g.Order())
		for at := 0; at < g.Order(); at += bits.OnesCount64(words.Cell[at]) {
			for cell := words.Cell[at]; cell != 0; cell &= cell - 1 {
				class[bits.TrailingZeros64(cell)] = at
			}
		}
		p := New(t.Context(), (*csr.Graph)(g), nil)
		p.Refine(&Trace{})
		require.Equal(t, leaders(p.Colours()), leaders(class), "seed %d: %s", seed, oracle.Describe(g))
	}
}

func TestTracesCompareLexically(t *testing.T) {
	follow := func(trace Trace, steps ...uint64) (Trace, bool) {
		for _, step := range steps {
			if !trace.step(step, 1) {
				return trace, false
			}
		}
		ok := trace.finish(7)
		return trace, ok
	}
	same, ok := follow(Improve([]uint64{5, 5, 7}), 5, 5)
	require.True(t, ok && !same.Improved())
	better, ok := follow(Improve([]uint64{5, 5, 7}), 6, 1, 1)
	require.True(t, ok && better.Improved())
	require.Equal(t, []uint64{6, 1, 1, 7}, better.Steps())
	_, ok = follow(Improve([]uint64{5, 5, 7}), 5, 4)
	require.False(t, ok)

	first, ok := follow(Match([]uint64{5, 5, 7}, 3), 4, 1)
	require.False(t, ok)
	second, _ := follow(Match([]uint64{5, 5, 7}, 3), 4, 2)
	require.NotEqual(t, first.Signature(), second.Signature())
}

// A path takes a round for every few vertices from its ends.
func TestRoundsOfDistancesTakeLinearWorkOnAPath(t *testing.T) {
	const n, depth = 3000, 3
	p := New(t.Context(), (*csr.Graph)(oracle.Must(gen.Path(n))), nil)
	for range n / depth {
		p.DistanceRound(depth)
	}
	require.Equal(t, n/2, p.Cells())
	require.Less(t, p.Work(), int64(100*n))
}

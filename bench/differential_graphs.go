package main

import (
	"math/rand/v2"
	"slices"

	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/internal/gen"
	"github.com/giso-dev/giso/internal/oracle"
)

// Random graphs have no symmetry to get wrong, so most of these are built to have some, with the
// features spread along its orbits. Their parameters are always possible, so no error is expected.

// graphSource is a source of graphs for the differential run.
type graphSource struct {
	name string
	make func(r *rand.Rand, f oracle.Features) *graph.Graph
}

func graphSources() []graphSource {
	return []graphSource{
		{"tiny random", func(r *rand.Rand, f oracle.Features) *graph.Graph { return oracle.Random(r, r.IntN(8), r.Float64(), f) }},
		{"sparse random", func(r *rand.Rand, f oracle.Features) *graph.Graph {
			n := 8 + r.IntN(130)
			return oracle.Random(r, n, (0.5+2*r.Float64())/float64(n), f)
		}},
		{"orbits of a permutation", func(r *rand.Rand, f oracle.Features) *graph.Graph {
			return oracle.Symmetric(r, 1+r.IntN(1+r.IntN(90)), f)
		}},
		{"lift", func(r *rand.Rand, f oracle.Features) *graph.Graph { return lift(r, 1+r.IntN(5), 2+r.IntN(20), f) }},
		{"classic", func(r *rand.Rand, f oracle.Features) *graph.Graph { return addSparseFeatures(r, classic(r), f) }},
		{"hard", func(r *rand.Rand, f oracle.Features) *graph.Graph { return addSparseFeatures(r, hard(r), f) }},
		{"multipede", func(r *rand.Rand, f oracle.Features) *graph.Graph { return addSparseFeatures(r, multipede(r), f) }},
		{"nanotube", func(r *rand.Rand, f oracle.Features) *graph.Graph {
			return addSparseFeatures(r, oracle.Must(gen.Nanotube(5+r.IntN(2), 1+r.IntN(1+r.IntN(150)))), f)
		}},
		{"subdivided", func(r *rand.Rand, f oracle.Features) *graph.Graph { return addSparseFeatures(r, subdivided(r), f) }},
		{"labelled edges", labelledEdges},
		{"dense digraph", denseDigraph},
		{"union", union},
		{"complement", func(r *rand.Rand, f oracle.Features) *graph.Graph { return oracle.Must(gen.Complement(union(r, f))) }},
		{"twins and pendants", func(r *rand.Rand, f oracle.Features) *graph.Graph {
			g := lift(r, 1+r.IntN(3), 1+r.IntN(6), f)
			for range 1 + r.IntN(3) {
				g = addPendantsAndTwins(r, g, f)
			}
			return g
		}},
	}
}

func classic(r *rand.Rand) *graph.Graph {
	small, must := 2+r.IntN(5), oracle.Must
	makers := []func() (*graph.Graph, error){
		gen.Shrikhande, gen.Petersen,
		func() (*graph.Graph, error) { return gen.Regular(r, 6+2*r.IntN(40), 2+r.IntN(3)) },
		func() (*graph.Graph, error) { return gen.Tree(r, 1+r.IntN(100)) },
		func() (*graph.Graph, error) { return gen.Torus(small, 2+r.IntN(5), 1+r.IntN(3)) },
		func() (*graph.Graph, error) { return gen.Rook(small, 2+r.IntN(5)) },
		func() (*graph.Graph, error) { return gen.Hypercube(small) },
		func() (*graph.Graph, error) { return gen.Triangular(small + 3) },
		func() (*graph.Graph, error) { return gen.Kneser(small+2, 2+r.IntN(2)) },
		func() (*graph.Graph, error) { return gen.CompleteBipartite(small, r.IntN(8)) },
		func() (*graph.Graph, error) { return gen.GeneralisedPetersen(2*small+1+r.IntN(12), small) },
		func() (*graph.Graph, error) { return gen.RandomLatin(r, small+2) },
		func() (*graph.Graph, error) { return gen.CyclicLatin(small + 2) },
		func() (*graph.Graph, error) { return gen.Steiner(r, []int{9, 13, 15, 19}[r.IntN(4)]) },
		func() (*graph.Graph, error) { return gen.Paley([]int{9, 13, 25, 49, 81}[r.IntN(5)]) },
		func() (*graph.Graph, error) { return gen.Hadamard(4 * small) },
		func() (*graph.Graph, error) { return gen.ProjectivePlane(2 + r.IntN(4)) },
		func() (*graph.Graph, error) { return gen.CFI(must(gen.Regular(r, 2*small, 3)), r.IntN(2) == 0) },
		func() (*graph.Graph, error) { return gen.Multipede(r, small, r.IntN(2) == 0) },
	}
	return must(makers[r.IntN(len(makers))]())
}

// hard returns a graph that is large enough for the methods that small graphs skip, such as vertex
// invariants and random probes.
func hard(r *rand.Rand) *graph.Graph {
	must := oracle.Must
	makers := []func() (*graph.Graph, error){
		func() (*graph.Graph, error) { return gen.SwitchedHadamard(r, 24+8*r.IntN(2), r.IntN(6)) },
		func() (*graph.Graph, error) { return gen.Hadamard(20 + 4*r.IntN(6)) },
		func() (*graph.Graph, error) { return gen.HallPlane(3) },
		func() (*graph.Graph, error) { return gen.Regular(r, 80+2*r.IntN(20), 32+r.IntN(8)) },
		func() (*graph.Graph, error) { return gen.RandomLatin(r, 8+r.IntN(4)) },
		func() (*graph.Graph, error) { return gen.Multipede(r, 8+r.IntN(16), r.IntN(2) == 0) },
		func() (*graph.Graph, error) { return gen.CFI(must(gen.Regular(r, 14+2*r.IntN(10), 3)), r.IntN(2) == 0) },
	}
	return must(makers[r.IntN(len(makers))]())
}

// multipede returns one of any family, small enough for the peers.
func multipede(r *rand.Rand) *graph.Graph {
	const maxVertices = 400
	families := multipedeFamilies()
	family := families[r.IntN(len(families))]
	maker := family.plain
	if family.twisted != nil && r.IntN(2) == 0 {
		maker = family.twisted
	}
	return oracle.Must(maker(r, 2+r.IntN(maxVertices/family.unit)))
}

// lift covers a small random graph so that a rotation of the sheets is an automorphism.
func lift(r *rand.Rand, n, sheets int, f oracle.Features) *graph.Graph {
	base := oracle.Random(r, n, 0.7, oracle.Features{
		Directed: true, Loops: true, Parallel: true, VertexLabels: f.VertexLabels, EdgeLabels: f.EdgeLabels,
	})
	b := graph.Builder{Directed: f.Directed, MergeRepeats: !f.Parallel}
	b.AddVertices(n * sheets)
	for v := range b.Order() {
		b.SetLabel(v, base.Label(v/sheets))
	}
	for e := range base.Edges() {
		shift := r.IntN(sheets)
		for sheet := 0; sheet < sheets && (f.Loops || shift > 0 || e.From != e.To); sheet++ {
			b.AddLabelledEdge(e.From*sheets+sheet, e.To*sheets+(sheet+shift)%sheets, e.Label)
		}
	}
	return oracle.Must(b.Build())
}

// union repeats a few components of one size.
func union(r *rand.Rand, f oracle.Features) *graph.Graph {
	n, sheets := 1+r.IntN(2), 1+r.IntN(8)
	var parts []*graph.Graph
	for range 1 + r.IntN(3) {
		part := lift(r, n, sheets, f)
		if n*sheets == 16 {
			part = addSparseFeatures(r, oracle.Must(gen.Shrikhande()), f)
		}
		parts = append(parts, slices.Repeat([]*graph.Graph{part}, 1+r.IntN(3))...)
	}
	return oracle.Must(gen.Union(parts...))
}

// builderWith returns a builder with the vertices of g and the given edges.
func builderWith(g *graph.Graph, edges []graph.Edge) *graph.Builder {
	b := &graph.Builder{Directed: g.Directed()}
	b.AddVertices(g.Order())
	for v := range g.Order() {
		b.SetLabel(v, g.Label(v))
	}
	for _, e := range edges {
		b.AddLabelledEdge(e.From, e.To, e.Label)
	}
	return b
}

// addSparseFeatures puts each feature on one or two places of a plain graph, which leaves a subgroup.
func addSparseFeatures(r *rand.Rand, g *graph.Graph, f oracle.Features) *graph.Graph {
	edges := slices.Collect(g.Edges())
	for i := 0; f.Directed && i < g.Size(); i++ {
		if r.IntN(g.Size()) > 0 {
			edges = append(edges, graph.Edge{From: edges[i].To, To: edges[i].From})
		}
	}
	for range 1 + r.IntN(2) {
		if f.Loops {
			v := r.IntN(g.Order())
			edges = append(edges, graph.Edge{From: v, To: v})
		}
		if f.EdgeLabels && len(edges) > 0 {
			edges[r.IntN(len(edges))].Label = "a"
		}
		if f.Parallel && len(edges) > 0 {
			edges = append(edges, edges[r.IntN(len(edges))])
		}
	}
	b := builderWith(g, edges)
	b.Directed = f.Directed
	for i := r.IntN(2); f.VertexLabels && i < 2; i++ {
		b.SetLabel(r.IntN(g.Order()), "a")
	}
	return oracle.Must(b.Build())
}

// addPendantsAndTwins gives about half of the vertices a pendant vertex, a twin or an adjacent twin.
func addPendantsAndTwins(r *rand.Rand, g *graph.Graph, f oracle.Features) *graph.Graph {
	edges := slices.Collect(g.Edges())
	b, kind, all := builderWith(g, edges), r.IntN(3), r.IntN(2) == 0
	copies := make([][]int, g.Order())
	for v := range copies {
		copies[v] = []int{v}
		if !all && r.IntN(2) == 0 {
			continue
		}
		added := b.AddVertices(1)
		b.SetLabel(added, g.Label(v))
		if kind > 0 {
			copies[v] = append(copies[v], added)
		}
		if kind < 2 {
			b.AddEdge(v, added)
		}
		if kind < 2 && f.Directed && (all || r.IntN(2) == 0) {
			b.AddEdge(added, v)
		}
	}
	for _, e := range edges {
		for i, u := range copies[e.From] {
			for j, v := range copies[e.To] {
				if i+j > 0 && (e.From != e.To || i == j) {
					b.AddLabelledEdge(u, v, e.Label)
				}
			}
		}
	}
	return oracle.Must(b.Build())
}

// mutated makes a small change that keeps the counts: two edges trade an end or a label, an arc turns
// round, or two vertices trade labels. The result may well be isomorphic to g.
func mutated(r *rand.Rand, g *graph.Graph) *graph.Graph {
	edges := slices.Collect(g.Edges())
	if len(edges) == 0 {
		return g
	}
	e, f := &edges[r.IntN(len(edges))], &edges[r.IntN(len(edges))]
	switch kind := r.IntN(4); {
	case kind == 0 && g.HasEdgeLabels():
		e.Label, f.Label = f.Label, e.Label
	case kind == 1 && g.Directed():
		e.From, e.To = e.To, e.From
	case kind == 2 && g.HasVertexLabels():
		b := builderWith(g, edges)
		b.SetLabel(e.From, g.Label(f.To))
		b.SetLabel(f.To, g.Label(e.From))
		return oracle.Must(b.Build())
	default:
		e.To, f.To = f.To, e.To
	}
	return oracle.Must(builderWith(g, edges).Build())
}

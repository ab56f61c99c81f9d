package main

import (
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/internal/oracle"
)

// These sources reach the methods for long chains, many edge labels and dense digraphs.

// subdivided puts vertices on the edges of a symmetric graph: as many on each, or a few more on some.
func subdivided(r *rand.Rand) *graph.Graph {
	g, inner, uneven := classic(r), 1+r.IntN(3), r.IntN(3) == 0
	if r.IntN(4) == 0 {
		g, inner = hard(r), 1
	}
	var b graph.Builder
	b.AddVertices(g.Order())
	for e := range g.Edges() {
		last, count := e.From, inner
		if uneven && r.IntN(g.Size()) < 2 {
			count = r.IntN(inner + 2)
		}
		for range count {
			next := b.AddVertices(1)
			b.AddEdge(last, next)
			last = next
		}
		b.AddEdge(last, e.To)
	}
	return oracle.Must(b.Build())
}

// labelledEdges labels each pair of a symmetric graph's vertices by how many neighbours they share,
// or each pair of a cyclic group's elements by their difference.
func labelledEdges(r *rand.Rand, f oracle.Features) *graph.Graph {
	const maxVertices = 64 // the peers get a vertex or two for each edge
	labels := 2 + r.IntN(1+r.IntN(12))
	g := classic(r)
	n, label := g.Order(), func(u, v int) int {
		shared := 0
		for w := range g.Successors(u) {
			shared += g.Multiplicity(w, v)
		}
		return 2*shared + g.Multiplicity(u, v)
	}
	if n > maxVertices || r.IntN(2) == 0 {
		n = 2 + r.IntN(maxVertices-1)
		label = circulant(r, n, labels)
	}
	b, complete := graph.Builder{Directed: f.Directed}, r.IntN(2) == 0
	b.AddVertices(n)
	for u := range n {
		for v := range n {
			number := label(u, v)
			if !f.Directed {
				number += label(v, u)
			}
			if (u < v || u > v && f.Directed || u == v && f.Loops) && (complete || number > 0) {
				b.AddLabelledEdge(u, v, strconv.Itoa(number))
			}
		}
	}
	return oracle.Must(b.Build())
}

// circulant gives each difference modulo n a random number below a bound. It is the same for a difference
// and its multiples by a random factor, which makes for more symmetry than the rotations.
func circulant(r *rand.Rand, n, bound int) func(u, v int) int {
	numbers, factor := slices.Repeat([]int{-1}, n), 1+r.IntN(n)
	for start := range numbers {
		number := r.IntN(bound)
		for d := start; numbers[d] < 0; d = d * factor % n {
			numbers[d] = number
		}
	}
	return func(u, v int) int { return numbers[(v-u+n)%n] }
}

// denseDigraph returns a Paley tournament, a circulant digraph or a random one, with about half of all arcs.
func denseDigraph(r *rand.Rand, f oracle.Features) *graph.Graph {
	n := 2 + r.IntN(80)
	arc := circulant(r, n, 2)
	switch r.IntN(3) {
	case 0:
		n = []int{7, 11, 19, 23, 31, 43, 67, 71}[r.IntN(8)]
		square := make([]int, n)
		for x := 1; x < n; x++ {
			square[x*x%n] = 1
		}
		arc = func(u, v int) int { return square[(v-u+n)%n] }
	case 1:
		arc = func(int, int) int { return r.IntN(2) }
	}
	b := graph.Builder{Directed: true}
	b.AddVertices(n)
	for u := range n {
		for v := range n {
			if (u != v || f.Loops) && arc(u, v) == 1 {
				b.AddEdge(u, v)
			}
		}
	}
	if f.VertexLabels {
		b.SetLabel(r.IntN(n), "a")
	}
	return oracle.Must(b.Build())
}

package mcs

import (
	"slices"

	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/perm"
)

// SharedEdges returns the edges of a to which a partial mapping gives an edge of their own in b, with the
// same label. The function, unless it is nil, must accept each.
func SharedEdges(a, b *graph.Graph, mapping []int, accept func(u, w, imageU, imageW int) bool) (shared []graph.Edge) {
	var offered []string // the labels between the images of the current ends, sorted, from the first that is unused
	target, last := (*csr.Graph)(b), graph.Edge{From: -1}
	for e := range a.Edges() {
		x, y := mapping[e.From], mapping[e.To]
		if x < 0 || y < 0 {
			continue
		}
		if e.From != last.From || e.To != last.To {
			offered, last = target.Bundles()[target.Kind(x, y)], e
		}
		for len(offered) > 0 && offered[0] < e.Label {
			offered = offered[1:]
		}
		if len(offered) > 0 && offered[0] == e.Label && (accept == nil || accept(e.From, e.To, x, y)) {
			shared, offered = append(shared, e), offered[1:]
		}
	}
	return shared
}

// offerNamesakes offers the subgraph that matching equal names gives. Between two versions of one graph it
// is the best or close to it, and where it is the best, it is the answer that a reader of a diff expects.
func (p *problem) offerNamesakes(a, b *graph.Graph, first int) {
	mapping := unmapped(a.Order())
	for u := range mapping {
		if v, named := b.Vertex(a.Name(u)); named && a.Label(u) == b.Label(v) && (p.Vertex == nil || p.Vertex(u, v)) {
			mapping[u] = v
		}
	}
	edges := SharedEdges(a, b, mapping, p.Edge)
	if p.Connected {
		edges = largestComponent(a.Order(), edges)
	}
	pairs := make([]pair, 2*len(edges))
	for i, e := range edges {
		for end, u := range [2]int{e.From, e.To} {
			pairs[2*i+end][first], pairs[2*i+end][1-first] = p.sides[first].index[u], p.sides[1-first].index[mapping[u]]
		}
	}
	p.offer(len(edges), pairs)
}

// largestComponent keeps the edges of the component that has the most.
func largestComponent(order int, edges []graph.Edge) []graph.Edge {
	components := perm.NewOrbits(order)
	for _, e := range edges {
		components.Add([]perm.Move{{From: int32(e.From), To: int32(e.To)}})
	}
	return inLargestComponent(edges, order, func(e graph.Edge) int32 { return components.Root(int32(e.From)) })
}

// inLargestComponent keeps the items of the component that has the most. The components are numbered below an order.
func inLargestComponent[T graph.Edge | pair](items []T, order int, componentOf func(T) int32) []T {
	sizes, largest := make([]int, order), int32(0)
	for _, item := range items {
		component := componentOf(item)
		sizes[component]++
		if sizes[component] > sizes[largest] {
			largest = component
		}
	}
	return slices.DeleteFunc(items, func(item T) bool { return componentOf(item) != largest })
}

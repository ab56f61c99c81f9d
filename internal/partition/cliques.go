package partition

// The clique labels of all vertices of an undirected graph at once. Each clique is met only at its least vertex,
// which takes a sixth of the steps that it does to look around each vertex by itself.

import (
	"math/bits"
	"slices"

	"github.com/giso-dev/giso/internal/bitset"
	"github.com/giso-dev/giso/internal/headroom"
)

// minDegreeToCountOnce is the mean degree from which that repays a count for each edge.
const minDegreeToCountOnce = 16

// onEdge is what [countWithin] gives for the common neighbours of an edge's ends: their number, and the arcs
// between them.
type onEdge struct{ vertices, arcs uint32 }

// localEdge is an edge between two later neighbours of a vertex: their indices among those, and its own in the lists.
type localEdge struct{ i, j, arc int32 }

// allCliqueLabels is [Partition.cliqueLabels] for an undirected graph in which every vertex gets one.
func (p *Partition) allCliqueLabels() []uint64 {
	out, index := p.graph.Out(), p.count
	headroom.Need(8 * int64(len(out.To)))
	counts, later := make([]onEdge, len(out.To)), make([]int32, len(p.order))
	for v := range later {
		earlier, _ := slices.BinarySearch(out.Of(v), int32(v))
		later[v] = out.Start[v] + int32(earlier)
	}
	key := p.newKeys()
	var edges []localEdge
	for v := range key {
		neighbours, own := out.To[later[v]:out.Start[v+1]], counts[later[v]:out.Start[v+1]]
		for i, u := range neighbours {
			index[u] = int32(i) + 1
		}
		found, steps := 0, 0
		for i, u := range neighbours {
			list := out.To[later[u]:out.Start[u+1]]
			edges = slices.Grow(edges[:found], len(list))[:found+len(list)]
			for k, w := range list {
				edges[found] = localEdge{int32(i), index[w] - 1, later[u] + int32(k)}
				found += int(uint32(-index[w]) >> 31) // 1 if w is among the neighbours
			}
			steps += len(list)
		}
		p.clearCounts(neighbours)
		if !p.Spend(steps + p.addCliques(edges[:found], own, counts)) {
			return nil
		}
		for i, u := range neighbours { // no later vertex adds to these edges
			label := Mix(uint64(own[i].vertices), uint64(own[i].arcs))
			key[v], key[u] = key[v]+label, key[u]+label
		}
	}
	return key
}

// addCliques takes the edges among the later neighbours of a vertex, and adds the cliques of which it is the least
// to the counts of its own edges and of those. It returns the work done.
func (p *Partition) addCliques(edges []localEdge, own, counts []onEdge) int {
	words := bitset.Words(len(own))
	p.packed = resized(p.packed, len(own)*words)
	rows := p.packed
	for _, e := range edges {
		bitset.Add(rows[int(e.i)*words:], int(e.j))
		bitset.Add(rows[int(e.j)*words:], int(e.i))
	}
	for _, e := range edges {
		cliques := uint32(0)
		for k := range words {
			cliques += uint32(bits.OnesCount64(rows[int(e.i)*words+k] & rows[int(e.j)*words+k]))
		}
		own[e.i] = onEdge{own[e.i].vertices + 1, own[e.i].arcs + cliques}
		own[e.j] = onEdge{own[e.j].vertices + 1, own[e.j].arcs + cliques}
		counts[e.arc] = onEdge{counts[e.arc].vertices + 1, counts[e.arc].arcs + 2*cliques}
	}
	return len(edges) * (words + 2)
}

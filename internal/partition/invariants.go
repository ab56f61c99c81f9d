package partition

// Vertex invariants: labels that cost more than refinement, tried on the large cells that it leaves. Each
// has a budget in proportion to the graph's size, so that a graph on which it fails loses little.

import (
	"math"
	"math/bits"
	"slices"

	"github.com/giso-dev/giso/internal/bitset"
)

// ApplyInvariants tries to split the large cells of an equitable partition: by distance labels on the
// smallest of them, where they can go deepest, then on all, and then by triangles and cliques, unless
// the effort is below [CanonicalEffort]. It refines after each label that splits something. It returns
// false if the trace stopped it or the context ended.
func (p *Partition) ApplyInvariants(effort int64, t *Trace) bool {
	smallest, largest := int32(math.MaxInt32), int32(0)
	for c, n := int32(0), int32(len(p.order)); c < n; c += p.cells[c].size {
		if size := p.cells[c].size; size >= minInvariantCell {
			smallest, largest = min(smallest, size), max(largest, size)
		}
	}
	if largest == 0 {
		return true
	}
	if smallest < largest && !p.splitByGrowingDistances(sizeRange{minInvariantCell, smallest}, effort, t) || !p.splitByGrowingDistances(sizeRange{minInvariantCell, largest}, effort, t) {
		return false
	}
	for _, labels := range []func() []uint64{p.triangleLabels, p.cliqueLabels} {
		if effort < CanonicalEffort || p.Discrete() {
			break
		}
		if key := labels(); key != nil && !p.splitAndRefine(key, t) {
			return false
		}
	}
	return p.Err() == nil
}

// ApplyDistances is like [Partition.ApplyInvariants], with nothing but the distance labels on all large cells.
func (p *Partition) ApplyDistances(effort int64, t *Trace) bool {
	return p.splitByGrowingDistances(sizeRange{minInvariantCell, math.MaxInt32}, effort, t) && p.Err() == nil
}

// splitByGrowingDistances splits cells of the given sizes by distance labels of depth 2, 3 and so on, while the edges
// that those visit stay under effort times the graph's size.
func (p *Partition) splitByGrowingDistances(among sizeRange, effort int64, t *Trace) bool {
	budget := effort * int64(len(p.order)+p.graph.Size())
	for depth, visited := firstDistanceDepth, int64(0); ; depth++ {
		vertices, edges := p.inCells(among)
		visited = max(visited, edges)
		if vertices == 0 || visited > budget/(edges/vertices+1) {
			return true
		}
		key, last, ok := p.newKeys(), visited, false
		visited, ok = p.distanceLabels(key, depth, among, budget)
		if !ok {
			return p.Err() == nil
		}
		if !p.splitAndRefine(key, t) {
			return false
		}
		budget -= visited + int64(len(key))
		if visited == last {
			return true
		}
	}
}

// newKeys returns a zero for each vertex, in the place of the last keys.
func (p *Partition) newKeys() []uint64 {
	p.keys = resized(p.keys, len(p.order))
	return p.keys
}

func (p *Partition) splitAndRefine(key []uint64, t *Trace) bool {
	mark := p.Mark()
	return p.splitByKey(key, t) && (p.Mark() == mark || p.Refine(t))
}

// inCells counts the vertices in cells of the given sizes, and the edges from them.
func (p *Partition) inCells(among sizeRange) (vertices, edges int64) {
	for c, n := int32(0), int32(len(p.order)); c < n; c += p.cells[c].size {
		if among.includes(p.cells[c].size) {
			vertices += int64(p.cells[c].size)
			edges += int64(p.cells[c].size) * int64(len(p.successors(p.order[c])))
		}
	}
	return vertices, edges
}

// triangleLabels hashes, for each vertex in a large cell, the number of triangles on each of its edges,
// along the arcs. It returns nil unless the graph is so dense that bit rows make that far cheaper than
// cliques.
func (p *Partition) triangleLabels() []uint64 {
	out, n := p.graph.Out(), len(p.order)
	if len(out.To)/n < max(n/triangleDensityDivisor, minTriangleDegree) {
		return nil
	}
	rows, _, dense := p.Rows()
	if !dense {
		rows = p.graph.Rows()
	}
	key := p.newKeys()
	for v := range key {
		if p.Size(p.CellOf(int32(v))) < minInvariantCell {
			continue
		}
		for _, w := range out.Of(v) {
			key[v] += Mix(uint64(bitset.CountAnd(rows.Row(v), rows.Row(int(w)))), invariantSalt)
		}
		if !p.Spend(out.Degree(v) * rows.Words / 2) {
			return nil
		}
	}
	return key
}

// cliqueLabels hashes, for each vertex in a large cell, the numbers of cliques of three and of four
// vertices on each of its edges, along the arcs. They differ within most strongly regular graphs,
// where distances cannot. It returns nil if that would take too long.
func (p *Partition) cliqueLabels() []uint64 {
	out, budget := p.graph.Out(), cliqueEffort*int64(len(p.order)+p.graph.Size())
	wanted := func(v int) bool {
		return p.Size(p.CellOf(int32(v))) >= minInvariantCell && out.Degree(v) <= maxCliqueDegree
	}
	all := true
	for v := range p.order {
		all = all && wanted(v)
		if wanted(v) {
			for _, u := range out.Of(v) {
				budget -= int64(out.Degree(int(u)))
			}
		}
	}
	if budget < 0 {
		return nil
	}
	if all && !p.graph.Directed() && len(out.To)/len(p.order) >= minDegreeToCountOnce {
		return p.allCliqueLabels()
	}
	key := p.newKeys()
	for v := range key {
		if !wanted(v) || p.Err() != nil {
			continue
		}
		neighbours := out.Of(v)
		words := bitset.Words(len(neighbours))
		p.packed = resized(p.packed, len(neighbours)*words)
		if !p.edgesAmong(neighbours, p.packed, words) {
			key[v] = uint64(len(neighbours)) * Mix(0, 0)
			continue
		}
		for row := range slices.Chunk(p.packed, words) {
			key[v] += Mix(countWithin(row, p.packed))
		}
	}
	if p.Err() != nil {
		return nil
	}
	return key
}

// edgesAmong fills in the bit rows of the subgraph on some vertices, and reports whether it has any edge.
func (p *Partition) edgesAmong(vertices []int32, rows []uint64, words int) bool {
	out, index, found, steps, edges := p.graph.Out(), p.count, p.reached, 0, 0
	for i, u := range vertices {
		index[u] = int32(i) + 1
	}
	for i, u := range vertices {
		list, k := out.Of(int(u)), 0
		for _, w := range list {
			j := index[w]
			found[k] = j - 1
			k += int(uint32(-j) >> 31) // 1 if w is among the vertices
		}
		for _, j := range found[:k] {
			bitset.Add(rows[i*words:], int(j))
		}
		steps, edges = steps+len(list), edges+k
	}
	p.Spend(steps + edges*words)
	p.clearCounts(vertices)
	return edges > 0
}

// countWithin counts the vertices of a row, and the arcs between them.
func countWithin(row, rows []uint64) (vertices, arcs uint64) {
	for i, word := range row {
		for ; word != 0; word &= word - 1 {
			other := rows[(i<<6+bits.TrailingZeros64(word))*len(row):][:len(row)]
			for k, shared := range row {
				arcs += uint64(bits.OnesCount64(shared & other[k]))
			}
			vertices++
		}
	}
	return vertices, arcs
}

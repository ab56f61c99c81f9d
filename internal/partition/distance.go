package partition

// Distance labels (Sorlin and Solnon, A Global Constraint for Graph Isomorphism Problems). The label
// of a vertex counts, for each distance and each cell, the vertices of that cell at that distance
// from it, along the arcs. Unbounded, that costs a breadth-first search a vertex, O(nm). Bounded to a
// small depth it is nearly linear on a sparse graph, and still finds the few vertices on short
// cycles that let refinement take a regular graph apart.

import "math"

// Unbounded is the depth of the full distance labels.
const Unbounded = math.MaxInt32

// sizeRange is a range of sizes of cells, with both its ends.
type sizeRange struct{ min, max int32 }

func (s sizeRange) includes(size int32) bool { return s.min <= size && size <= s.max }

// SplitByDistances splits every cell by its vertices' distance labels to the given depth, and queues
// the fragments. It returns false if the trace stopped it or the context ended.
func (p *Partition) SplitByDistances(depth int32, t *Trace) bool {
	key := p.newKeys()
	_, ok := p.distanceLabels(key, depth, sizeRange{2, math.MaxInt32}, math.MaxInt64)
	return ok && p.splitByKey(key, t)
}

// SplitByDistanceFrom splits every cell by the distance from v.
func (p *Partition) SplitByDistanceFrom(v int32, t *Trace) bool {
	p.explore(v, Unbounded, 1, func(layer []int32, distance int32) {
		for _, w := range layer {
			p.count[w] = distance + 1
		}
	})
	return p.splitAll(1, t)
}

// Eccentricity returns the greatest distance from v, along the arcs, to a vertex that it reaches.
func (p *Partition) Eccentricity(v int32) (farthest int32) {
	p.explore(v, Unbounded, 1, func(layer []int32, distance int32) {
		if len(layer) > 0 {
			farthest = distance
		}
	})
	clear(p.count)
	return farthest
}

// distanceLabels hashes the distance labels of the vertices in cells of the given sizes. It
// returns the edges visited, and false if they are over the budget or the context ended.
func (p *Partition) distanceLabels(key []uint64, depth int32, among sizeRange, budget int64) (visited int64, ok bool) {
	defer clear(p.count)
	cellOf := p.cellOf
	for v, c := range cellOf {
		if c < 0 || !among.includes(p.cells[c].size) {
			continue
		}
		hash := uint64(0)
		visited += p.explore(int32(v), depth, int32(v)+1, func(layer []int32, distance int32) {
			for _, w := range layer {
				hash += term(cellOf[w], distance)
			}
		})
		key[v] = hash
		if visited > budget || p.Err() != nil {
			return visited, false
		}
	}
	return visited, true
}

// explore visits the layers around v to the given depth, and returns the number of edges from all
// but the last. It marks a vertex as seen by raising its count to the stamp.
func (p *Partition) explore(v, depth, stamp int32, visit func(layer []int32, distance int32)) (edges int64) {
	lists, queue, seen := p.graph.Out(), p.reached, p.count
	queue[0], seen[v] = v, stamp
	for head, tail, distance := 0, 1, int32(1); head < tail && distance <= depth; distance++ {
		layer := tail
		for ; head < layer; head++ {
			list := lists.Of(int(queue[head]))
			edges += int64(len(list))
			if tail == len(p.order) {
				continue
			}
			for _, w := range list {
				before := seen[w]
				seen[w], queue[tail] = max(before, stamp), w
				tail += int(uint32(before-stamp) >> 31) // 1 if w is new
			}
		}
		visit(queue[layer:tail], distance)
	}
	p.Spend(int(min(edges, math.MaxInt32/2)) + overheadSteps)
	return edges
}

package partition

// Distance labels (Sorlin and Solnon, A Global Constraint for Graph Isomorphism Problems). The label
// of a vertex counts, for each distance and each cell, the vertices of that cell at that distance
// from it, along the arcs. Unbounded, that costs a breadth-first search a vertex, O(nm). Bounded to a
// small depth it is nearly linear on a sparse graph, and still finds the few vertices on short
// cycles that let refinement take a regular graph apart.

import (
	"cmp"
	"math"
	"slices"

	"github.com/giso-dev/giso/internal/bitset"
	"github.com/giso-dev/giso/internal/csr"
)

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

// DistanceRound is to distance labels what [Partition.Round] is to ILL. The cells that are not in the queue tell
// nothing new, so it searches back from the vertices of the others, unless those outnumber the vertices to label.
func (p *Partition) DistanceRound(depth int32) {
	splitters, sources := p.dequeueAll(), 0
	for _, s := range splitters {
		sources += int(s.size())
	}
	if sources > 2*(len(p.order)-p.Cells()) || sources == len(p.order) { // a bound on the vertices that are not alone
		p.SplitByDistances(depth, &Trace{})
		return
	}
	if len(p.keys) != len(p.order) {
		p.newKeys()
	}
	key, seen, stamp := p.keys, p.touched[:0], int32(0)
	see := func(v int32) {
		if !bitset.Has(p.bitmap, int(v)) {
			bitset.Add(p.bitmap, int(v))
			key[v], seen = 0, append(seen, v)
		}
	}
	for _, s := range splitters {
		for i := s.start; i < s.end && p.Err() == nil; i++ {
			stamp++
			see(p.order[i])
			p.explore(p.graph.In(), p.order[i], depth, stamp, func(layer []int32, distance int32) {
				for _, v := range layer {
					see(v)
					key[v] += term(s.start, distance)
				}
			})
		}
	}
	reached := p.reached[:0]
	for _, v := range seen {
		p.count[v], p.bitmap[v>>6] = 0, 0
		if key[v] != 0 && !p.Alone(v) {
			reached = append(reached, v)
		}
	}
	slices.SortFunc(reached, func(v, w int32) int { return cmp.Compare(key[v], key[w]) })
	for i, v := range reached {
		p.count[v] = int32(i) + 1
		if i > 0 && key[v] == key[reached[i-1]] {
			p.count[v] = p.count[reached[i-1]]
		}
	}
	p.splitReached(len(reached), 1, &Trace{})
}

// SplitByDistanceFrom splits every cell by the distance from v.
func (p *Partition) SplitByDistanceFrom(v int32, t *Trace) bool {
	p.explore(p.graph.Out(), v, Unbounded, 1, func(layer []int32, distance int32) {
		for _, w := range layer {
			p.count[w] = distance + 1
		}
	})
	return p.splitAll(1, t)
}

// Eccentricity returns the greatest distance from v, along the arcs, to a vertex that it reaches.
func (p *Partition) Eccentricity(v int32) (farthest int32) {
	p.explore(p.graph.Out(), v, Unbounded, 1, func(layer []int32, distance int32) {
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
		visited += p.explore(p.graph.Out(), int32(v), depth, int32(v)+1, func(layer []int32, distance int32) {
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
func (p *Partition) explore(lists *csr.Lists, v, depth, stamp int32, visit func(layer []int32, distance int32)) (edges int64) {
	queue, seen := p.reached, p.count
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

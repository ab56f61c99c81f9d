package plan

// The greedy order of RI: always the vertex with the most neighbours already matched (Bonnici and others,
// "A subgraph isomorphism algorithm and its application to biochemical data"). It takes O(m log m) for a
// pattern of m edges.

import (
	"slices"

	"github.com/giso-dev/giso/iso/internal/match"
)

// ranked is an entry of the queue of vertices to be ordered. The greatest rank is first.
type ranked struct {
	rank   uint64
	vertex int32
}

// rankHeap is a binary heap. Ranks take a whole word, which is too wide for a bucket queue.
type rankHeap []ranked

func (h *rankHeap) push(entry ranked) {
	heap := append(*h, entry)
	for i := len(heap) - 1; i > 0 && heap[(i-1)/2].rank < heap[i].rank; i = (i - 1) / 2 {
		heap[i], heap[(i-1)/2] = heap[(i-1)/2], heap[i]
	}
	*h = heap
}

func (h *rankHeap) pop() ranked {
	heap, last := (*h)[:len(*h)-1], (*h)[len(*h)-1]
	top := (*h)[0]
	i := 0
	for child := 1; child < len(heap); i, child = child, 2*child+1 {
		if child+1 < len(heap) && heap[child+1].rank > heap[child].rank {
			child++
		}
		if heap[child].rank <= last.rank {
			break
		}
		heap[i] = heap[child]
	}
	(*h)[i] = last
	*h = heap
	return top
}

// ordering is a plan in the making.
type ordering struct {
	pattern  *match.Graph
	queue    rankHeap
	depth    []int32  // -1 until the vertex is ordered
	matched  []uint32 // the number of ordered neighbours
	frontier []uint32 // the number of other neighbours that have an ordered neighbour
	rarity   []uint32 // high for many neighbours and few candidates
}

func (o *ordering) rank(u int32) uint64 {
	const maxCount = 1<<16 - 1
	return uint64(min(o.matched[u], maxCount))<<48 | uint64(min(o.frontier[u], maxCount))<<32 | uint64(o.rarity[u])
}

// touch changes a counter of u's rank, unless u is ordered or is not yet next to a vertex that is.
func (o *ordering) touch(u int32, counter *uint32, change int32) {
	*counter += uint32(change)
	if o.depth[u] < 0 && o.matched[u] > 0 {
		o.queue.push(ranked{o.rank(u), u})
	}
}

// firstTied returns a vertex that is not ordered but is tied to one that is, or -1.
func (o *ordering) firstTied(ties [][]int) int32 {
	for _, tied := range ties {
		open := slices.IndexFunc(tied, func(u int) bool { return o.depth[u] < 0 })
		if open >= 0 && slices.ContainsFunc(tied, func(u int) bool { return o.depth[u] >= 0 }) {
			return int32(tied[open])
		}
	}
	return -1
}

// take puts u at a depth of the order, and raises the ranks of the vertices near it.
func (o *ordering) take(u int32, depth int) {
	o.depth[u] = int32(depth)
	for _, w := range o.pattern.Near.Of(int(u)) {
		if o.depth[w] >= 0 {
			continue
		}
		if o.matched[u] > 0 {
			o.frontier[w]--
		}
		o.touch(w, &o.matched[w], 1)
		if o.matched[w] == 1 {
			for _, x := range o.pattern.Near.Of(int(w)) {
				o.touch(x, &o.frontier[x], 1)
			}
		}
	}
}

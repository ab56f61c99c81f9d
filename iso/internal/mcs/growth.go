package mcs

// The classes count vertices wherever they lie, but a connected subgraph gains only those that it can grow to.

import "github.com/giso-dev/giso/internal/bfs"

// growth is what the search for a connected induced subgraph needs for its further bounds.
type growth struct {
	unfolder
	searches [2]*bfs.Search
	unpaired []int32 // for each class, the vertices reached on side 0 that have none on side 1; 0 between calls
}

// canGrow reports whether the subgraph, with the pair of the last split, may gain so many more vertices.
func (b *brancher) canGrow(last pair, needed int32) bool {
	if needed <= 0 || !b.growth.due(b.problem, b.stats.Nodes) {
		return true
	}
	pairs := append(b.pairs, last)
	if b.reachable(pairs) >= needed && b.unfoldsTo(pairs, needed) {
		return true
	}
	b.growth.refutations++
	return false
}

// reachable returns the bound of the classes, without the vertices that no path within the classes leads to.
func (b *brancher) reachable(pairs []pair) (bound int32) {
	unpaired := b.growth.unpaired
	for side, search := range b.growth.searches {
		search.Reset()
		for _, matched := range pairs {
			search.Start(matched[side])
		}
		for v := range search.Queue() {
			for _, x := range b.sides[side].neighbours[v] {
				if search.Seen(x.vertex) {
					continue
				}
				class := b.classOf(len(pairs), side, x.vertex)
				if class == nowhere {
					continue
				}
				search.Reach(x.vertex)
				for int(class) >= len(unpaired) {
					unpaired = append(unpaired, 0)
				}
				if side == 0 {
					unpaired[class]++
				} else if unpaired[class] > 0 {
					unpaired[class]--
					bound++
				}
			}
		}
	}
	clear(unpaired)
	b.growth.unpaired = unpaired
	return bound
}

// unfoldsTo reports whether the unfolding allows a gain.
func (b *brancher) unfoldsTo(pairs []pair, needed int32) bool {
	open := func(side int, i int32) bool {
		return b.classOf(len(pairs), side, b.edges.graphs[side].halves[i].to) != nowhere
	}
	for i := len(pairs) - 1; i >= 0 && needed > 0; i-- {
		needed -= b.growth.around(pairs[i], open)
	}
	return needed <= 0
}

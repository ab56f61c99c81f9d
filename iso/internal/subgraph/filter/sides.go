package filter

// Bounds from the shape of whole graphs, which a search would learn only by trying every way to fill the
// target. A match takes a matching to a matching, and each connected component into one component. If
// that one is bipartite, so is the pattern's, and each of its sides goes into one side. Loops, labels and
// directions play no part.

import (
	"context"
	"slices"

	"github.com/giso-dev/giso/internal/bfs"
	"github.com/giso-dev/giso/internal/work"
	"github.com/giso-dev/giso/iso/internal/match"
	"github.com/giso-dev/giso/iso/internal/subgraph/blossom"
)

// RefutedByMatching reports whether the pattern has more disjoint edges than the target, as far as it can
// tell within the budget.
func RefutedByMatching(ctx context.Context, budget *work.Budget, r *match.Rules) bool {
	meter, wanted := work.NewMeter(ctx, budget), blossom.New(r.Pattern.Near)
	wanted.Grow(r.N/2, &meter)
	return !blossom.New(r.Target.Near).Grow(wanted.Size(), &meter)
}

// shape is the sizes of a component's two sides, the smaller first. If it has an odd cycle, only their sum counts.
type shape struct {
	sides    [2]int32
	oddCycle bool
}

// fits reports whether one component may go into another.
func (s shape) fits(into shape) bool {
	if into.oddCycle {
		return s.sides[0]+s.sides[1] <= into.sides[0]+into.sides[1]
	}
	return !s.oddCycle && s.sides[0] <= into.sides[0] && s.sides[1] <= into.sides[1]
}

// components is the shapes in a graph.
type components struct {
	shapes []shape // without repeats, so there are O(n^⅔)
	copies []int   // the components of each shape
}

func componentsOf(g *match.Graph) components {
	var c components
	search, numbers := bfs.New(g.Order()), map[shape]int32{}
	for root := range int32(g.Order()) {
		if search.Seen(root) {
			continue
		}
		var s shape
		search.Start(root)
		for v := range search.Queue() {
			neighbours := g.Near.Of(int(v))
			s.sides[search.Depth(v)&1]++
			s.oddCycle = s.oddCycle || slices.ContainsFunc(neighbours, func(x int32) bool { return search.Depth(x) == search.Depth(v) })
			search.Reach(neighbours...)
		}
		if s.sides[0] > s.sides[1] {
			s.sides = [2]int32{s.sides[1], s.sides[0]}
		}
		if _, known := numbers[s]; !known {
			numbers[s], c.shapes, c.copies = int32(len(c.shapes)), append(c.shapes, s), append(c.copies, 0)
		}
		c.copies[numbers[s]]++
	}
	return c
}

// RefutedBySides reports whether some component of the pattern fits nowhere, or all do not fit together.
func RefutedBySides(r *match.Rules) bool {
	pattern, target := componentsOf(r.Pattern), componentsOf(r.Target)
	useful := make([]bool, len(target.shapes))
	for _, wanted := range pattern.shapes {
		fits := false
		for i, offered := range target.shapes {
			if wanted.fits(offered) {
				fits, useful[i] = true, useful[i] || wanted.sides[0] > 0
			}
		}
		if !fits {
			return true
		}
	}
	var hosts int
	var room [2]int
	for i, offered := range target.shapes {
		if useful[i] && offered.oddCycle {
			return false
		}
		if copies := target.copies[i]; useful[i] {
			hosts, room[0], room[1] = hosts+copies, room[0]+copies*int(offered.sides[0]), room[1]+copies*int(offered.sides[1])
		}
	}
	return !pattern.fitTogether(room, hosts == 1)
}

// maxSubsetSumWork bounds the work on choosing which way round each component lies.
const maxSubsetSumWork = 1 << 24

// fitTogether reports whether the components that have edges may fit into bipartite components, whose
// smaller sides and larger sides have so much room in all. With a single one that is a subset sum: each
// component that is crossed moves the difference of its sides from the larger side to the smaller.
func (c components) fitTogether(room [2]int, single bool) bool {
	var differences []int
	for i, s := range c.shapes {
		for copies := c.copies[i]; s.sides[0] > 0 && copies > 0; copies-- {
			room[0], room[1] = room[0]-int(s.sides[0]), room[1]-int(s.sides[1])
			differences = append(differences, int(s.sides[1]-s.sides[0]))
		}
	}
	switch {
	case room[0] < 0 || room[0]+room[1] < 0:
		return false
	case room[1] >= 0 || !single || room[0] > maxSubsetSumWork/len(differences):
		return true
	}
	movable := make([]bool, room[0]+1)
	movable[0] = true
	for _, difference := range differences {
		for sum := room[0]; sum >= difference; sum-- {
			movable[sum] = movable[sum] || movable[sum-difference]
		}
	}
	return slices.Contains(movable[-room[1]:], true)
}

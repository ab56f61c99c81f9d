package mcs

// In large graphs the search for an induced subgraph never gets back to its first choices, since its bound is
// blind to the edges between unmatched vertices. The search for most edges sees those, and starts from the
// vertices' names. So it runs beside the other, and its mappings are cut down to induced ones.

import (
	"context"
	"slices"

	"github.com/giso-dev/giso/internal/perm"
	"github.com/giso-dev/giso/internal/work"
)

const (
	// The guide waits for so many nodes a vertex, in which an easy question is settled.
	nodesBeforeGuide = 4
	// It then takes a round in each of the first guideHeadStart, and after those in one of guideRatio.
	guideHeadStart, guideRatio = 256, 32
)

// guide returns a method that offers what it can of the subgraphs with most edges. The effort is the main search's.
func (p *problem) guide(ctx context.Context, effort *work.Stats) work.Method {
	var (
		byEdges  *problem
		schedule *work.Schedule
		settled  bool
		offered  int // the edges of the last subgraph
	)
	rounds := 0
	return work.Method{Run: func(turn work.Turn) (_ bool, err error) {
		early := effort.Nodes < nodesBeforeGuide*int64(len(p.sides[0].original)) && !p.Eager
		if settled || early || rounds > guideHeadStart+turn.Round/guideRatio {
			return false, nil
		}
		rounds++
		if byEdges == nil {
			byEdges, err = newProblem(ctx, p.given[0], p.given[1], Options{MostEdges: true, Connected: p.Connected, Eager: p.Eager}, nil)
			if err != nil {
				return false, err
			}
			schedule, _ = byEdges.schedule(ctx, true)
		} else {
			settled, err = schedule.Round()
		}
		if byEdges.result.Size > offered {
			offered = byEdges.result.Size
			pairs := p.inducedPart(byEdges.result.Mapping)
			p.offer(len(pairs), pairs)
		}
		return false, err
	}}
}

// inducedPart returns many pairs of a mapping from the smaller graph that make an induced subgraph. It takes
// them greedily, beginning with those that clash with the fewest others.
func (p *problem) inducedPart(mapping []int) []pair {
	a, b := p.sides[0], p.sides[1]
	image, used, codes := slices.Repeat([]int32{-1}, len(a.original)), make([]bool, len(b.original)), make([]int32, len(b.original))
	clashes := func(at pair) (count int32) {
		for _, y := range b.neighbours[at[1]] {
			if used[y.vertex] {
				codes[y.vertex], count = y.code, count+1
			}
		}
		for _, x := range a.neighbours[at[0]] {
			if y := image[x.vertex]; y >= 0 && codes[y] == x.code {
				count--
			} else if y >= 0 && codes[y] == 0 {
				count++
			}
		}
		for _, y := range b.neighbours[at[1]] {
			codes[y.vertex] = 0
		}
		return count
	}
	var pairs []pair
	for u, v := range mapping {
		if v >= 0 && a.colour[a.index[u]] == b.colour[b.index[v]] {
			pairs, image[a.index[u]], used[b.index[v]] = append(pairs, pair{a.index[u], b.index[v]}), b.index[v], true
		}
	}
	counts := make([]int32, len(image))
	for _, at := range pairs {
		counts[at[0]] = clashes(at)
	}
	slices.SortStableFunc(pairs, func(x, y pair) int { return int(counts[x[0]] - counts[y[0]]) })
	for _, at := range pairs {
		image[at[0]], used[at[1]] = -1, false
	}
	components, kept := perm.NewOrbits(len(image)), pairs[:0]
	for _, at := range pairs {
		if clashes(at) > 0 {
			continue
		}
		kept, image[at[0]], used[at[1]] = append(kept, at), at[1], true
		for _, x := range a.neighbours[at[0]] {
			if p.Connected && image[x.vertex] >= 0 {
				components.Add([]perm.Move{{From: at[0], To: x.vertex}})
			}
		}
	}
	if p.Connected {
		return inLargestComponent(kept, len(image), func(at pair) int32 { return components.Root(at[0]) })
	}
	return kept
}

package partition

// Plans. Where a component has many small cells, as in a multipede, the size of the search tree is
// decided by how few of them must be branched on before refinement does the rest. That takes
// looking ahead, and a canonical form may not look ahead through any one vertex. But discretizing a
// whole cell into singletons, in any order, refines to the same unordered partition. So a greedy
// plan that counts the cells gained by discretizing is the same for isomorphic nodes.

import (
	"cmp"
	"math"
	"slices"
)

// scoreScale keeps unequal quotients of gain and cost unequal as integers. Any scale above the square of
// the greatest cost gives the same plans.
const scoreScale = 1 << 20

// A hasty plan is just one cell, if that makes the missing cells over hastyShareDivisor.
const hastyShareDivisor = 8

// planner is the state of one plan in the making. Cells are known by their index in open.
type planner struct {
	*Selector
	p        *Partition
	discrete int   // the partition's mark once the whole component is discrete
	budget   int64 // the cells that looking ahead may still make: a measure of effort that is invariant

	owner     []int32 // for each position, its cell
	scores    tournament
	stale     []int32 // the cells whose gain the last step may have changed
	changed   []int32 // for each cell, the last step that did so; steps count from 1
	dominated []int32 // for each cell, the last step before which a cell no larger discretized it too
	steps     []int32
}

// plan returns cells to split in order, or nil if the component should be scored node by node.
func (s *Selector) plan(p *Partition) []span {
	var small, inSmall, inAll int32
	for _, cell := range s.open {
		inAll += cell.size()
		if cell.size() <= maxPlannedCell {
			small, inSmall = small+1, inSmall+cell.size()
		}
	}
	suited := small >= minPlannedCells && inSmall >= inAll/plannedShareDivisor && len(s.joins)/len(s.open) <= maxMeanJoins
	if suited && s.NoLookahead || !suited && len(s.open) > maxScoredCells {
		return slices.Clone(s.open)
	}
	if !suited {
		return nil
	}
	g := &s.planner
	if len(g.owner) < len(p.order) {
		g.owner = make([]int32, len(p.order))
	}
	*g = planner{
		Selector: s, p: p, discrete: p.Mark() + int(inAll) - len(s.open), budget: lookaheadPerVertex * int64(inAll),
		scores: g.scores.reset(len(s.open)), changed: resized(g.changed, len(s.open)), dominated: resized(g.dominated, len(s.open)),
		owner: g.owner, stale: g.stale[:0], steps: g.steps[:0],
	}
	for i, cell := range s.open {
		for position := cell.start; position < cell.end; position++ {
			g.owner[position] = int32(i)
		}
		g.stale = append(g.stale, int32(i))
	}
	return g.nearestFirst(g.choose())
}

// choose takes the cell that gains most for its cost, until no small cell is left. It returns, for
// each step, the last earlier one that bore on it.
func (g *planner) choose() (causes []int32) {
	p := g.p
	defer p.Undo(p.Mark())
	for step := int32(1); p.Err() == nil; step++ {
		finished := false
		for _, i := range g.stale {
			finished = g.score(i, step)
			if finished {
				g.scores.set(i, math.MaxInt64)
				break
			}
		}
		i, ok := g.scores.winner()
		if !ok {
			break
		}
		g.steps, causes = append(g.steps, i), append(causes, g.changed[i])
		if finished {
			break
		}
		mark := p.Mark()
		p.discretizeAndRefine(g.open[i])
		g.findStale(mark, step)
	}
	return causes
}

// score sets the score of cell i, and reports whether discretizing it leaves nothing to plan.
func (g *planner) score(i, step int32) (finishes bool) {
	p, cell := g.p, g.open[i]
	largest := p.largestIn(cell)
	if cell.size() > maxPlannedCell || largest == 1 {
		g.scores.set(i, 0)
		return false
	}
	mark, gain := p.Mark(), 0
	if g.budget > 0 && g.dominated[i] != step {
		p.discretizeAndRefine(cell)
		gain = p.Mark() - mark
		for _, s := range p.log[mark:] {
			j := g.owner[s.start]
			if other := g.open[j]; g.dominated[j] != step && other.size() >= cell.size() && other.size() <= maxPlannedCell && p.largestIn(other) == 1 {
				g.dominated[j] = step
			}
		}
		p.Undo(mark)
		g.budget -= int64(gain)
	}
	g.scores.set(i, 1+int64(gain)*scoreScale/branchingCost[largest-2])
	return mark+gain == g.discrete || g.Hasty && step == 1 && gain > (g.discrete-mark)/hastyShareDivisor
}

// findStale lists, in order, the cells that were split since the mark and those joined to them.
func (g *planner) findStale(mark int, step int32) {
	g.stale = g.stale[:0]
	add := func(i int32) {
		if g.changed[i] != step {
			g.changed[i], g.stale = step, append(g.stale, i)
		}
	}
	for _, s := range g.p.log[mark:] {
		add(g.owner[s.start])
	}
	for _, i := range g.stale {
		for _, j := range g.joined(i) {
			add(j)
		}
	}
	slices.Sort(g.stale)
}

// nearestFirst returns the steps' cells with each step soon after its cause, the shortest line of
// consequences first. A greedy choice leaves cells of little gain to the end, and they may be just the ones that
// show an early choice to be wrong.
func (g *planner) nearestFirst(causes []int32) []span {
	weight := make([]int32, len(causes)+1)
	for step := len(causes); step > 0; step-- {
		weight[step]++
		weight[causes[step-1]] += weight[step]
	}
	byWeight := make([]int32, len(causes))
	for i := range byWeight {
		byWeight[i] = int32(i + 1)
	}
	slices.SortStableFunc(byWeight, func(a, b int32) int { return cmp.Compare(weight[a], weight[b]) })
	place, used := make([]int32, len(causes)+1), make([]int32, len(causes)+1)
	for _, step := range byWeight {
		cause := causes[step-1]
		place[step], used[cause] = 1+used[cause], used[cause]+weight[step]
	}
	plan := make([]span, len(causes))
	for i, cause := range causes {
		place[i+1] += place[cause]
		plan[place[i+1]-1] = g.open[g.steps[i]]
	}
	return plan
}

// largestIn returns the size of the largest cell in a span.
func (p *Partition) largestIn(within span) int32 {
	largest := int32(1)
	for c := within.start; c < within.end; c += p.cells[c].size {
		largest = max(largest, p.cells[c].size)
	}
	return largest
}

// discretizeAndRefine leaves every vertex in a span alone in its cell, and refines.
func (p *Partition) discretizeAndRefine(within span) {
	p.discretize(within)
	p.Refine(&Trace{})
}

func (p *Partition) discretize(within span) {
	for position := within.end - 1; position > within.start; position-- {
		if v := p.order[position]; !p.Alone(v) {
			p.Individualize(v)
		}
	}
}

// tournament keeps the greatest of some scores: a complete binary tree with the scores as its leaves.
type tournament []int64

// reset returns a tournament without scores, in the memory of t.
func (t tournament) reset(players int) tournament {
	leaves := 1
	for leaves < players {
		leaves *= 2
	}
	return resized(t, 2*leaves)
}

func (t tournament) set(player int32, score int64) {
	for i := len(t)/2 + int(player); i > 0 && t[i] != score; i /= 2 {
		t[i], score = score, max(score, t[i^1])
	}
}

// winner returns the first player with the greatest score, unless that is 0.
func (t tournament) winner() (int32, bool) {
	i := 1
	for i < len(t)/2 {
		i *= 2
		if t[i] != t[1] {
			i++
		}
	}
	return int32(i - len(t)/2), t[1] > 0
}

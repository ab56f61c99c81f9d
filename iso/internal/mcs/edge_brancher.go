package mcs

// The search for most edges takes an edge, matches it with each partner in turn, and then leaves it out.
// Matching two edges matches their ends, so a mapping of vertices always lies behind the edges, and a
// triangle is never taken for a claw, as it is in a line graph. A component grows for as long as it can
// before the next is begun. Every rule that prunes points to an equal subgraph that comes earlier in
// the tree, so the first of the largest ones survives them all.

import (
	"github.com/giso-dev/giso/cp"
	"github.com/giso-dev/giso/internal/work"
)

// edgeBrancher decides one edge at each node.
type edgeBrancher struct {
	*problem
	state   edgeState
	sharing bool // the first edges are shared out among several workers
	goal    int32
	stats   work.Stats

	levels   []edgeLevel
	first    [2][]int32 // for each list, a place before which no half is available
	memo     *memo      // nil where it does not apply
	reach    *reach     // likewise
	unfolder unfolder
}

type edgeLevel struct {
	mark           mark // the state on this level
	frontier, seed int  // the pairs of fans and the seeds before these have nothing to match

	lists, oldFirst pair // the lists that the halves come from, with their first places on the level before
	taken           int  // the side of the half whose partners are tried, or -1 if there is none
	halves          pair // the last pair tried
	next            int32
	leftOut         bool // whether the last alternative has been reached
}

func (p *problem) newEdgeBrancher(sharing bool) *edgeBrancher {
	b := &edgeBrancher{problem: p, state: newEdgeState(p), sharing: sharing}
	b.levels = make([]edgeLevel, 0, len(p.edges.graphs[0].halves)/2+1)
	for side, g := range p.edges.graphs {
		b.first[side] = make([]int32, len(g.lists))
		for i, list := range g.lists {
			b.first[side][i] = list.from
		}
	}
	if p.Connected && !p.NoReach {
		b.reach = newReach(p.edges)
	} else if !p.Connected && !p.NoMemo {
		b.memo = newMemo(p.edges)
	}
	return b
}

func (b *edgeBrancher) start(goal int32) *cp.Search {
	b.goal, b.levels = goal, b.levels[:0]
	if b.memo != nil {
		clear(b.memo.scores)
	}
	b.descend(0, 0)
	return cp.NewSearch(cp.NewModel(), b)
}

func (b *edgeBrancher) effort() *work.Stats { return &b.stats }

func (b *edgeBrancher) improve() {
	if b.state.score > b.best.Load() {
		b.offer(int(b.state.score), b.state.pairs)
	}
}

// Choose implements [cp.Brancher].
func (b *edgeBrancher) Choose(*cp.Model) (cp.Choice, bool) {
	return cp.Choice{Subject: len(b.levels) - 1}, true
}

// Undo implements [cp.Undoer].
func (b *edgeBrancher) Undo(depth int) {
	b.improve()
	if below := &b.levels[depth+1]; below.taken >= 0 {
		b.first[0][below.lists[0]], b.first[1][below.lists[1]] = below.oldFirst[0], below.oldFirst[1]
	}
	b.levels = b.levels[:depth+1]
	b.retract(&b.levels[depth])
}

// retract takes back the alternative that a level tried last.
func (b *edgeBrancher) retract(l *edgeLevel) {
	if l.leftOut {
		b.state.leaveOut(l.taken, l.halves[l.taken], false)
	} else {
		b.state.unmatch(l.mark)
	}
}

// Try implements [cp.Brancher]. It passes over the alternatives that their bounds refute.
func (b *edgeBrancher) Try(m *cp.Model, c *cp.Choice) bool {
	s, l := &b.state, &b.levels[c.Subject]
	wanted := b.wanted(b.goal)
	for spent := 0; spent < pauseWork; spent += b.stepWork {
		if l.taken < 0 || l.leftOut || s.score+s.bound < wanted {
			return false
		}
		other := &s.graphs[1-l.taken]
		worthwhile := true
		if l.next < other.lists[l.lists[1-l.taken]].to {
			l.halves[1-l.taken] = other.members[l.next]
			l.next++
			if !b.eligible(l) {
				continue
			}
			worthwhile = b.matchHalves(l.halves)
		} else {
			l.leftOut = true
			s.leaveOut(l.taken, l.halves[l.taken], true)
		}
		b.stats.Nodes++
		if worthwhile && b.promising(l, wanted) {
			b.descend(l.frontier, l.seed)
			m.OnUndo(b, c.Subject)
			return true
		}
		b.stats.Fails++
		b.retract(l)
	}
	m.Fail() // an empty alternative, so that the search can pause
	return true
}

// eligible reports whether the level's pair of halves is one to try.
func (b *edgeBrancher) eligible(l *edgeLevel) bool {
	s, side := &b.state, 1-l.taken
	if !b.available(side, l.lists[side], l.halves[side]) || s.redundant(side, l.halves[side]) {
		return false
	}
	if b.callbacks != nil {
		from, to := s.ends(l.halves)
		if !b.callbacks.acceptVertex(from) || !b.callbacks.acceptVertex(to) || !s.accepted(l.halves) {
			return false
		}
	}
	return !b.sharing || len(s.pairs) > 0 || b.claim([2]pair{l.halves})
}

// available reports whether a half of a list can still be matched.
func (b *edgeBrancher) available(side int, list, i int32) bool {
	g, own := &b.state.graphs[side], &b.state.halfStates[side]
	h := &g.halves[i]
	return !own.leftOut[i] && own.image[h.to] < 0 && (list == h.fan || own.image[h.from] < 0)
}

// matchHalves matches those ends of two halves that are not matched, and reports as [edgeState.match] does.
func (b *edgeBrancher) matchHalves(halves pair) bool {
	s := &b.state
	from, to := s.ends(halves)
	if from != to && s.halfStates[0].image[from[0]] < 0 && !s.match(from) {
		return false
	}
	return s.match(to)
}

// promising reports whether the bounds let the state, which an alternative of l made, reach the size wanted.
func (b *edgeBrancher) promising(l *edgeLevel, wanted int32) bool {
	s := &b.state
	if s.score+s.bound < wanted {
		return false
	}
	if len(s.pairs) == 0 || s.score >= wanted {
		return true
	}
	if b.unfolder.due(b.problem, b.stats.Nodes) && s.score+b.unfoldedGain(l.frontier) < wanted {
		b.unfolder.refutations++
		return false
	}
	return b.reach == nil || s.score+b.reach.bound(s, l.frontier) >= wanted
}

// unfoldedGain returns the most edges that can be added. The frontier before the given place has nothing to match.
func (b *edgeBrancher) unfoldedGain(frontier int) (gain int32) {
	s := &b.state
	open := func(side int, i int32) bool { return b.available(side, s.graphs[side].halves[i].fan, i) }
	for _, fans := range s.frontier[frontier:] {
		if counts := s.openIn(fans); min(counts[0], counts[1]) > 0 {
			gain += b.unfolder.assign(fans, open)
		}
	}
	return gain
}

// descend adds a level for the state, and picks its half: one at a matched vertex if there is any. It comes
// from the side with fewer, so that leaving it out lowers the bound.
func (b *edgeBrancher) descend(frontier, seed int) {
	s := &b.state
	b.levels = append(b.levels, edgeLevel{mark: s.mark(), frontier: frontier, seed: seed, taken: -1})
	l := &b.levels[len(b.levels)-1]
	open, found := b.pickFans(l)
	if !found {
		if b.Connected && len(s.pairs) > 0 || b.memo != nil && b.memo.seen(s, b.levels) {
			return
		}
		open, found = b.pickKind(l)
	}
	if !found {
		return
	}
	for side, list := range l.lists {
		first, members := &b.first[side][list], s.graphs[side].members
		l.oldFirst[side] = *first
		for !b.available(side, list, members[*first]) {
			*first++
		}
		l.halves[side] = members[*first]
	}
	l.taken = 0
	if open[1] < open[0] {
		l.taken = 1
	}
	list := l.lists[1-l.taken]
	l.next = b.first[1-l.taken][list]
	if s.redundant(l.taken, l.halves[l.taken]) {
		l.next = s.graphs[1-l.taken].lists[list].to
	}
}

// recentFans is how many of the newest pairs of fans compete with the oldest: those of a few small vertices.
const recentFans = 8

// pickFans gives a level a pair of fans that both have an open half, and returns how many they have. It is
// the oldest, unless a recent one has fewer. So the short cycles at a hub are closed before the hub goes on.
func (b *edgeBrancher) pickFans(l *edgeLevel) (open [2]int32, found bool) {
	s := &b.state
	for ; l.frontier < len(s.frontier); l.frontier++ {
		l.lists = s.frontier[l.frontier]
		open = s.openIn(l.lists)
		if min(open[0], open[1]) > 0 {
			break
		}
	}
	if l.frontier == len(s.frontier) {
		return open, false
	}
	for _, fans := range s.frontier[max(l.frontier+1, len(s.frontier)-recentFans):] {
		if other := s.openIn(fans); min(other[0], other[1]) > 0 && max(other[0], other[1]) < max(open[0], open[1]) {
			l.lists, open = fans, other
		}
	}
	return open, true
}

// openIn returns the weights of the open halves of a pair of fans.
func (s *edgeState) openIn(fans pair) [2]int32 {
	return [2]int32{s.halfStates[0].fans[fans[0]].open, s.halfStates[1].fans[fans[1]].open}
}

// pickKind is like pickFans for the rarest kind that both sides have between unmatched vertices.
func (b *edgeBrancher) pickKind(l *edgeLevel) (open [2]int32, found bool) {
	for s := &b.state; l.seed < len(s.seeds); l.seed++ {
		k := s.seeds[l.seed]
		if open := s.tallies[k].open; min(open[0], open[1]) > 0 {
			l.lists = pair{s.graphs[0].listOfKind(k), s.graphs[1].listOfKind(k)}
			return open, true
		}
	}
	return open, false
}

package mcs

import (
	"github.com/giso-dev/giso/cp"
	"github.com/giso-dev/giso/internal/bfs"
	"github.com/giso-dev/giso/internal/work"
)

// classes keeps the classes of every level of the search. Level k follows k pairs.
type classes interface {
	// reset makes level 0, and returns its bound: the sum of the classes' smaller sides.
	reset() (bound int32)
	// take picks a class with the smallest larger side, which becomes the level's current class, and
	// removes the least vertex of its smaller side. It returns -1 if there is no class to pick.
	take(level int, adjacentOnly bool) (side int, v int32)
	// next returns the least vertex on a side of the current class that is greater than v, or -1.
	next(level, side int, v int32) int32
	// split makes the next level by matching the vertex taken with its partner, on the side given, and
	// returns its bound. It need not make the level if the bound is less than enough.
	split(level, side int, p pair, enough int32) (bound int32)
	// classOf returns the class of v on the level that was last made, or nowhere if v can have no partner.
	classOf(level, side int, v int32) int32
}

// brancher matches one more pair at each node. A level takes a vertex, tries each partner for it, and
// goes on without it. That lowers the bound, since the vertex is from the smaller side of its class.
// The brancher hands its subgraphs to the problem, so the model never holds a solution.
type brancher struct {
	*problem
	classes
	sharing bool  // the nodes with two pairs are shared out among several workers
	goal    int32 // the least size that is of interest, beside beating the best

	pairs   []pair
	levels  []level
	used    [2][]bool
	partner []int32 // of each used vertex of side 0
	stats   work.Stats
	growth  growth // only in a connected search
}

type level struct {
	pair         // the last one tried
	taken  int   // the side of the vertex whose partners are being tried, or -1 between vertices
	futile bool  // whether that vertex is not worth a partner
	bound  int32 // of the level, while that vertex is still in its class
}

func (p *problem) newBrancher(sharing bool) *brancher {
	small, large := len(p.sides[0].original), len(p.sides[1].original)
	b := &brancher{
		problem: p, sharing: sharing, levels: make([]level, small+1), used: [2][]bool{make([]bool, small), make([]bool, large)},
		partner: make([]int32, small), pairs: make([]pair, 0, small),
	}
	if p.Connected {
		b.growth.searches = [2]*bfs.Search{bfs.New(small), bfs.New(large)}
	}
	if p.fitsMasks() {
		b.classes = newMasks(p.sides)
	} else {
		b.classes = newLists(p.sides, p.Connected)
	}
	return b
}

func (b *brancher) start(goal int32) *cp.Search {
	b.goal, b.levels[0] = goal, level{taken: -1, bound: b.reset()}
	return cp.NewSearch(cp.NewModel(), b)
}

func (b *brancher) effort() *work.Stats { return &b.stats }

// Choose implements [cp.Brancher].
func (b *brancher) Choose(*cp.Model) (cp.Choice, bool) { return cp.Choice{Subject: len(b.pairs)}, true }

// Undo implements [cp.Undoer].
func (b *brancher) Undo(size int) {
	b.improve()
	last := b.pairs[size]
	b.used[0][last[0]], b.used[1][last[1]], b.pairs = false, false, b.pairs[:size]
}

func (b *brancher) improve() {
	if len(b.pairs) > int(b.best.Load()) {
		b.offer(len(b.pairs), b.pairs)
	}
}

// pauseWork is the number of vertices that may be looked at between two looks at the context.
const pauseWork = 1 << 18

// Try implements [cp.Brancher]. It passes over the pairs that their bounds refute.
func (b *brancher) Try(m *cp.Model, c *cp.Choice) bool {
	size := c.Subject
	l, needed := &b.levels[size], b.wanted(b.goal)-int32(size)
	for spent := 0; spent < pauseWork; spent += b.stepWork {
		if l.bound < needed {
			return false
		}
		if l.taken < 0 {
			b.begin(size, l)
		}
		if l.taken < 0 {
			return false
		}
		onPair := b.advance(size, l)
		if !onPair || b.callbacks != nil && !b.callbacks.accept(l.pair, b.used[0], b.partner) {
			continue
		}
		if b.sharing && size == 1 && !b.claim([2]pair{b.pairs[0], l.pair}) {
			continue
		}
		b.stats.Nodes++
		bound := b.split(size, 1-l.taken, l.pair, needed-1)
		if bound+1 < needed || b.Connected && !b.canGrow(l.pair, needed-1) {
			b.stats.Fails++
			continue
		}
		b.pairs, b.used[0][l.pair[0]], b.used[1][l.pair[1]] = append(b.pairs, l.pair), true, true
		b.partner[l.pair[0]], b.levels[size+1] = l.pair[1], level{taken: -1, bound: bound}
		m.OnUndo(b, size)
		return true
	}
	m.Fail() // an empty alternative, so that the search can pause
	return true
}

// begin takes the next vertex of a level, if it has one.
func (b *brancher) begin(size int, l *level) {
	side, v := b.take(size, b.Connected && size > 0)
	if v < 0 {
		return
	}
	l.taken, l.pair[side], l.pair[1-side] = side, v, -1
	l.futile = !b.usable(side, v)
}

// advance moves a level to the next partner of its vertex, or past the vertex if there is none, and
// reports whether it then stands on a pair to try. It takes one step, so that a long run of twins
// cannot keep the search from pausing.
func (b *brancher) advance(size int, l *level) bool {
	if side := 1 - l.taken; !l.futile {
		if v := b.next(size, side, l.pair[side]); v >= 0 {
			l.pair[side] = v
			return b.usable(side, v)
		}
	}
	l.taken, l.bound = -1, l.bound-1
	return false
}

// usable reports whether v is the first of its twins that is not matched. Using a later one would give
// a subgraph that is searched with the two swapped.
func (b *brancher) usable(side int, v int32) bool {
	twin := b.sides[side].twin[v]
	return twin < 0 || b.used[side][twin]
}

package clique

// Branch and bound on the earlier neighbours of one vertex at a time. The branches of a node are tried from
// the last in the order, each without those before it, so the order shapes the whole tree.

import (
	"math/bits"
	"slices"

	"github.com/giso-dev/giso/cp"
	"github.com/giso-dev/giso/internal/bitset"
	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/work"
)

// brancher searches one subproblem. It hands its cliques to the problem, so the model never holds a solution.
type brancher struct {
	*problem
	*effort
	order *order
	floor int // cliques below this size are passed over, even if they would be the best so far

	members []int32    // the ranks of the subproblem's vertices
	packed  bool       // the subproblem's vertices are indexes into members, and not ranks
	own     csr.Matrix // the rows of a packed subproblem
	local   []int32    // scratch for order.induced
	words   int        // the length of a set of the subproblem's vertices
	bounder bounder

	clique  []int32 // ranks; levels[len(clique)-1] extends it
	levels  []level
	scratch level // for a probe
}

// effort is what one goroutine has done.
type effort struct {
	meter work.Meter
	stats work.Stats
}

// stepsPerNode is the work of a node apart from its bound.
const stepsPerNode = 30

type level struct {
	candidates, branches []uint64
	target               int // the size for which the branches were chosen
}

// target returns the least size that the search looks for.
func (b *brancher) target() int { return max(b.floor, int(b.wanted.Load())) }

// load readies the subproblem of v, and reports whether it needs a search.
func (b *brancher) load(v int) bool {
	o := b.order
	if !o.allows(v, b.target()) {
		return false
	}
	b.members = o.earlier(b.members[:0], v)
	b.meter.Count(2 * len(b.members))
	b.clique = append(b.clique[:0], int32(v))
	if o.lists == nil {
		first := b.shareRows(v)
		if words := bitset.Words(len(b.members)); words > 1 && words+1 >= b.words {
			return b.enterRoot(v, first) // rows of its own would be hardly shorter
		}
		// A colouring costs far less than new rows, and may make them needless.
		if !b.allowed(v, b.bound(first, b.target(), false)) {
			return false
		}
	}
	return b.enterRoot(v, b.packRows())
}

func (b *brancher) enterRoot(v int, first *level) bool {
	return b.allowed(v, b.enter(first, len(b.members)))
}

// allowed reports whether the subproblem of v needs a search, and otherwise records the bound that refutes it.
func (b *brancher) allowed(v, bound int) bool {
	if bound < b.target() {
		b.order.lower(v, bound)
		return false
	}
	return true
}

// shareRows returns the first level of v's subproblem in the rows of a dense order.
func (b *brancher) shareRows(v int) *level {
	b.packed, b.words = false, bitset.Words(v)
	b.bounder.use(b.order.rows, v)
	first := b.level()
	bitset.Fill(first.candidates, v)
	bitset.And(first.candidates, first.candidates, b.order.rows.Row(v)[:b.words])
	return first
}

// packRows gives the members rows of their own, and returns the first level.
func (b *brancher) packRows() *level {
	o, n := b.order, len(b.members)
	if o.lists != nil {
		slices.Sort(b.members)
		if b.local == nil {
			b.local = make([]int32, len(o.vertex))
		}
	}
	b.packed, b.words = true, bitset.Words(n)
	b.own = o.induced(&b.meter, b.own, b.members, b.local)
	b.bounder.use(b.own, n)
	first := b.level()
	bitset.Fill(first.candidates, n)
	return first
}

// level returns the level that extends the clique.
func (b *brancher) level() *level {
	if len(b.levels) < len(b.clique) {
		b.levels = append(b.levels, level{})
	}
	l := &b.levels[len(b.clique)-1]
	if len(l.candidates) != b.words {
		l.candidates, l.branches = resized(l.candidates, b.words), resized(l.branches, b.words)
	}
	return l
}

// enter chooses the branches of a node with so many candidates. If there are none it returns a bound on
// the node's cliques, which is below the target, and otherwise unbounded.
func (b *brancher) enter(l *level, candidates int) (bound int) {
	b.stats.Nodes++
	b.meter.Count(stepsPerNode)
	size := len(b.clique)
	if candidates == 0 && size >= int(b.wanted.Load()) {
		b.offer(b.order, b.clique)
	}
	l.target, bound = b.target(), size+candidates
	if bound >= l.target {
		bound = b.bound(l, l.target, b.uses(maxSAT))
	}
	if bound != unbounded {
		b.stats.Fails++
	}
	return bound
}

// bound is the part of [brancher.enter] that colours the candidates.
func (b *brancher) bound(l *level, target int, reason bool) int {
	tooFew := max(target-len(b.clique)-1, 0)
	b.bounder.steps = 0
	bound := b.bounder.branches(l.branches, l.candidates, tooFew, reason)
	b.meter.Count(b.bounder.steps)
	if bound > tooFew {
		return unbounded
	}
	return len(b.clique) + bound
}

// descend adds v to the clique, and reports whether the new node has branches.
func (b *brancher) descend(candidates []uint64, v int) bool {
	rank := int32(v)
	if b.packed {
		rank = b.members[v]
	}
	b.clique = append(b.clique, rank)
	next := b.level()
	return b.enter(next, bitset.And(next.candidates, candidates, b.bounder.rows.Row(v)[:b.words])) == unbounded
}

// Choose implements [cp.Brancher].
func (b *brancher) Choose(*cp.Model) (cp.Choice, bool) {
	return cp.Choice{Subject: len(b.clique)}, true
}

// Undo implements [cp.Undoer].
func (b *brancher) Undo(size int) { b.clique = b.clique[:size] }

// maxStepsPerTry is the work after which refuted branches give the search a chance to pause.
const maxStepsPerTry = 1 << 14

// Try implements [cp.Brancher]. It passes over the branches that their bounds refute.
func (b *brancher) Try(m *cp.Model, c *cp.Choice) bool {
	size := c.Subject
	for due := b.meter.Spent() + maxStepsPerTry; b.meter.Spent() < due; b.Undo(size) {
		l := &b.levels[size-1]
		if target := b.target(); target > l.target {
			if !b.order.allows(int(b.clique[0]), target) || b.enter(l, bitset.Count(l.candidates)) != unbounded {
				return false
			}
		}
		v := l.takeBranch()
		if v < 0 {
			return false
		}
		if b.descend(l.candidates, v) {
			m.OnUndo(b, size)
			return true
		}
	}
	return !m.Fail() // an empty alternative
}

// takeBranch removes the last branch from the branches and the candidates, or returns -1.
func (l *level) takeBranch() int {
	for i := len(l.branches) - 1; i >= 0; i-- {
		if word := l.branches[i]; word != 0 {
			v := i<<6 + bits.Len64(word) - 1
			bitset.Remove(l.branches, v)
			bitset.Remove(l.candidates, v)
			return v
		}
	}
	return -1
}

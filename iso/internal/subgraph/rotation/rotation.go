// Package rotation looks for a long path or cycle by local search. It cannot refute.
//
// A tree search that has walked into a dead end tries every way to fill it before it comes out. This search keeps
// one path, and extends it to the neighbour that has the fewest ways on (Warnsdorff's rule). An end without a
// free neighbour rotates: it is joined to a neighbour on the path, the pivot, and the stretch between them is
// reversed, which gives a path of the same length with another end (Pósa, "Hamiltonian circuits in random
// graphs"). In a digraph that stretch has become a cycle, which the vertex before the pivot enters at another
// place. Ends that only come round again are dropped, and are tabu for a while.
package rotation

import (
	"math"
	"slices"

	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/random"
	"github.com/giso-dev/giso/internal/work"
	"github.com/giso-dev/giso/iso/internal/match"
)

const (
	// An end is stale if it has been one within the last staleShare-th of the moves since the path last grew, so
	// that a trap of any size is noticed in time. After patience stale ends in a row, they are dropped.
	staleShare, patience = 32, 12
	// maxTenure is the most moves for which a dropped vertex is tabu. Fewer let the path back into a dead end of a
	// road map, and more keep it from filling a lattice.
	maxTenure = 256
	// The two ends take turns of minTurn work, and turnPerVertex for each vertex of the path to pay for reversing it.
	minTurn, turnPerVertex = 4096, 32
	// moveWork is the work of a move, beside that on lists.
	moveWork = 20
)

// Search is a path in the target.
type Search struct {
	*match.Rules
	pattern []int32 // its vertices from one end to the other, or once round
	closed  bool    // the pattern is a cycle
	usable  []int32 // the target vertices with its label; the others are tabu for good

	path          []int32
	ahead, behind *csr.Lists // the arcs along the path and against it, which change places when it is reversed
	place         []int32    // of each vertex on the path, counted from 1, or 0
	free          []int32    // the number of each vertex's usable neighbours that are not on the path
	endAt         []int64    // the move at which each vertex was last the end
	tabuUntil     []int64

	moves, stale int64 // stale counts the stale ends in a row
	grewAt       int64 // the move that last extended the path
	turnEndsAt   int64 // the work at which the other end takes over
	pivot        int32 // of the last rotation
	random       random.Source
	meter        work.Meter
}

// New returns a search, or nil unless the pattern is a path or a cycle that asks the same label of each image,
// and nothing more. The seed fixes its choices.
func New(r *match.Rules, seed uint64) *Search {
	p := r.Pattern
	if !r.ArcsSuffice || r.Mode != match.NonInduced || !r.Symmetric() || p.HasLoops() || p.Degree(int(p.ByDegree()[0])) != 2 ||
		slices.ContainsFunc(r.Labels, func(label match.Label) bool { return label != r.Labels[0] }) {
		return nil
	}
	pattern, closed := follow(p)
	usable := r.Candidates(int(p.ByDegree()[r.N-1]))
	if pattern == nil || len(usable) < r.N {
		return nil
	}
	s := &Search{
		Rules: r, pattern: pattern, closed: closed, usable: usable, ahead: r.Target.Out(), behind: r.Target.In(),
		place: make([]int32, r.Targets), free: make([]int32, r.Targets), endAt: make([]int64, r.Targets),
		tabuUntil: slices.Repeat([]int64{math.MaxInt64}, r.Targets), random: random.Source(seed),
	}
	for _, v := range usable {
		s.tabuUntil[v] = 0
		s.setPlace(v, 0, 1)
	}
	return s
}

// follow returns the vertices of a graph whose greatest degree is two in the order of a path or a cycle, if it is
// one. In a digraph all its arcs must lead one way.
func follow(g *match.Graph) (vertices []int32, closed bool) {
	first := 0
	for u := range g.Order() {
		if g.Directed() && (g.Out().Degree(u) > 1 || g.In().Degree(u) > 1) {
			return nil, false
		}
		if g.Degree(u) == 1 && g.Out().Degree(u) == 1 {
			first = u
		}
	}
	vertices = append(vertices, int32(first))
	for before, u := first, first; len(vertices) < g.Order(); {
		successors := g.Out().Of(u)
		i := slices.IndexFunc(successors, func(w int32) bool { return int(w) != before && int(w) != first })
		if i < 0 {
			return nil, false
		}
		before, u, vertices = u, int(successors[i]), append(vertices, successors[i])
	}
	return vertices, g.Degree(first) == 2
}

// Run makes moves for an amount of work, and returns a match if it comes upon one. That is the last stretch of
// the path, which for a cycle may have grown longer than the pattern.
func (s *Search) Run(steps int64) []int {
	for end := s.meter.Spent() + steps; s.meter.Spent() < end; {
		s.move()
		first := len(s.path) - s.N
		if first < 0 || s.closed && s.ahead.Find(int(s.end()), int(s.path[first])) == csr.NoEdge {
			continue
		}
		mapping := make([]int, s.N)
		for i, u := range s.pattern {
			mapping[u] = int(s.path[first+i])
		}
		return mapping
	}
	return nil
}

func (s *Search) end() int32 { return s.path[len(s.path)-1] }

func (s *Search) move() {
	s.moves++
	s.meter.Count(moveWork)
	if len(s.path) == 0 {
		s.extend(s.usable[s.random.IntN(len(s.usable))])
		return
	}
	end := s.end()
	s.stale++
	if s.moves-s.endAt[end] > patience+(s.moves-s.grewAt)/staleShare {
		s.stale = 0
	}
	s.endAt[end] = s.moves
	switch next, pivot := s.choose(end); {
	case s.meter.Spent() > s.turnEndsAt:
		s.turnRound()
	case next >= 0:
		s.extend(next)
	case pivot >= 0 && s.stale < patience:
		s.rotate(pivot)
	default:
		s.drop()
	}
}

// choose returns the free neighbour of the end that has the fewest free neighbours, and a pivot, or -1 for each
// that there is not. Ties are broken at random.
func (s *Search) choose(end int32) (next, pivot int32) {
	next, pivot = -1, -1
	leastNext, leastPivot, salt := uint64(math.MaxUint64), uint64(math.MaxUint64), s.random.Uint64()
	s.meter.Count(4 * s.ahead.Degree(int(end)))
	for _, v := range s.ahead.Of(int(end)) {
		noise := random.Mix(salt+uint64(v)) >> 32
		if v == s.pivot { // it would undo the last rotation
			noise = math.MaxUint32
		}
		switch key := uint64(s.free[v])<<32 | noise; {
		case s.place[v] == 0 && s.tabuUntil[v] <= s.moves && key < leastNext:
			next, leastNext = v, key
		case s.place[v] != 0 && int(s.place[v]) < len(s.path)-1 && noise < leastPivot:
			pivot, leastPivot = v, noise
		}
	}
	return next, pivot
}

func (s *Search) extend(v int32) {
	s.path, s.grewAt = append(s.path, v), s.moves
	s.setPlace(v, len(s.path), -1)
}

func (s *Search) drop() {
	v := s.end()
	s.path, s.tabuUntil[v] = s.path[:len(s.path)-1], s.moves+int64(s.random.IntN(maxTenure))
	s.setPlace(v, 0, 1)
}

// setPlace puts a vertex on the path or takes it off, which changes the free neighbours of those next to it.
func (s *Search) setPlace(v int32, place int, change int32) {
	s.place[v] = int32(place)
	s.meter.Count(s.Target.Degree(int(v)))
	for _, x := range s.Target.Neighbours(int(v)) {
		s.free[x] += change
	}
}

// turnRound gives the other end its turn.
func (s *Search) turnRound() {
	s.reverse(0, len(s.path))
	slices.Reverse(s.pattern)
	s.ahead, s.behind = s.behind, s.ahead
	s.turnEndsAt = s.meter.Spent() + minTurn + turnPerVertex*int64(len(s.path))
}

// rotate joins the end to a pivot. In a digraph it does nothing if the cycle that this closes has no other entry.
func (s *Search) rotate(pivot int32) {
	s.pivot = pivot
	at, length := int(s.place[pivot])-1, len(s.path)
	if !s.Target.Directed() {
		s.reverse(at+1, length)
		return
	}
	entries := s.path[at+1:] // a cycle through the whole path may start anywhere
	if at > 0 {
		entries = s.ahead.Of(int(s.path[at-1]))
	}
	for i, offset := 0, s.random.IntN(len(entries)); i < len(entries); i++ {
		s.meter.Count(2)
		if entry := int(s.place[entries[(offset+i)%len(entries)]]) - 1; entry > at {
			s.reverse(at, entry)
			s.reverse(entry, length)
			s.reverse(at, length)
			return
		}
	}
}

// reverse reverses a stretch of the path.
func (s *Search) reverse(from, to int) {
	slices.Reverse(s.path[from:to])
	for i := from; i < to; i++ {
		s.place[s.path[i]] = int32(i + 1)
	}
	s.meter.Count(to - from)
}

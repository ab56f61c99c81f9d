// Package adaptive lists and counts the non-induced matches of a small pattern whose labels leave each
// vertex few candidates. It follows Han and others, "Efficient Subgraph Matching: Harmonizing Dynamic
// Programming, Adaptive Matching Order, and Failing Set Together".
//
// Arc consistency first narrows the candidates (space.go). The search keeps a list for each vertex next to
// a matched one, matches the vertex with the shortest, and jumps back by failing sets (search.go). A count
// multiplies over the parts of what is left that cannot affect each other (count.go). A set of pattern
// vertices is one word, so a node costs little more than the lists that it shortens.
package adaptive

import (
	"context"
	"math/bits"
	"slices"

	"github.com/giso-dev/giso/internal/work"
	"github.com/giso-dev/giso/iso/internal/match"
	"github.com/giso-dev/giso/iso/internal/subgraph/plan"
)

// MaxOrder is the most vertices that a pattern may have.
const MaxOrder = 64

// maxPasses bounds the passes over the target. Later ones remove little, except along a long thin target.
const maxPasses = 8

// set is a set of pattern vertices.
type set uint64

func only(u int) set             { return 1 << (u & (MaxOrder - 1)) }
func (s set) has(u int) bool     { return s&only(u) != 0 }
func (s set) first() int         { return bits.TrailingZeros64(uint64(s)) & (MaxOrder - 1) }
func (s set) rest() set          { return s & (s - 1) }
func (s set) size() int          { return bits.OnesCount64(uint64(s)) }
func everyVertexBelow(n int) set { return set(1)<<n - 1 }

// Space is the candidates of a problem, and how its vertices bear on each other. It does not change.
type Space struct {
	*match.Rules
	takers     []set     // for each target vertex, the pattern vertices whose candidate it is
	firstPair  []int32   // for each target vertex, how many takers those before it have
	candidates [][]int32 // of each pattern vertex, in increasing order
	root       int       // the vertex that is matched first

	neighbours      [MaxOrder]set
	rivals          [MaxOrder]set // the other vertices with which it shares a candidate
	lesser, greater [MaxOrder]set // the vertices whose images must be less than its own, or greater
	ordered         set           // the vertices that have any of those
	twins           [MaxOrder]set // those that always have the same candidates, itself included
}

// NewSpace narrows the candidates, in a few passes over the target. The images keep the order that the plan,
// if there is one, asks of them. The result means nothing once the context has ended.
func NewSpace(ctx context.Context, r *match.Rules, p *plan.Plan) *Space {
	s := &Space{Rules: r, takers: make([]set, r.Targets), firstPair: make([]int32, r.Targets+1), candidates: make([][]int32, r.N)}
	for u := range r.N {
		for _, w := range r.Pattern.Near.Of(u) {
			s.neighbours[u] |= only(int(w))
		}
		plain := r.AllSuitable(u)
		for _, v := range r.Candidates(u) {
			if plain || r.Suitable(u, int(v)) {
				s.takers[v] |= only(u)
			}
		}
	}
	meter := work.NewMeter(ctx, nil)
	for pass := 0; pass < maxPasses && s.narrow(&meter); pass++ {
	}
	for v, takers := range s.takers {
		s.firstPair[v+1] = s.firstPair[v] + int32(takers.size())
		for rest := takers; rest != 0; rest = rest.rest() {
			u := rest.first()
			s.candidates[u] = append(s.candidates[u], int32(v))
			s.rivals[u] |= takers &^ only(u)
		}
	}
	s.relate(p)
	return s
}

// narrow keeps a candidate only if each neighbour of its taker has a candidate next to it, and there are
// enough of those for all. It reports whether it removed any.
func (s *Space) narrow(meter *work.Meter) (removed bool) {
	for v, takers := range s.takers {
		if takers == 0 {
			continue
		}
		neighbours := s.Target.Near.Of(v)
		if !meter.Spend(len(neighbours)) {
			return false
		}
		var once, twice set // the vertices that have at least so many candidates next to v
		for _, x := range neighbours {
			once, twice = once|s.takers[x], twice|once&s.takers[x]
		}
		for rest := takers; rest != 0; rest = rest.rest() {
			wanted := s.neighbours[rest.first()]
			if wanted&^once != 0 || (wanted&^twice).rest() != 0 && s.collide(neighbours, wanted&^twice) {
				s.takers[v], removed = s.takers[v]&^only(rest.first()), true
			}
		}
	}
	return removed
}

// collide reports whether two of some vertices, each with just one candidate in a list, have the same.
func (s *Space) collide(list []int32, vertices set) bool {
	for _, x := range list {
		if (s.takers[x] & vertices).rest() != 0 {
			return true
		}
	}
	return false
}

// relate finds the twins and the root, and takes over the plan's order of images.
func (s *Space) relate(p *plan.Plan) {
	for u := range s.N {
		s.twins[u] = only(u)
		for rest := s.rivals[u]; rest != 0 && s.Edge == nil; rest = rest.rest() {
			w := rest.first()
			if s.neighbours[u] == s.neighbours[w] && slices.Equal(s.candidates[u], s.candidates[w]) && s.Pattern.AreTwins(u, w) {
				s.twins[u] |= only(w)
			}
		}
		if s.rootScore(u) < s.rootScore(s.root) {
			s.root = u
		}
	}
	for i := 0; p != nil && i < s.N; i++ {
		u := int(p.Steps[i].Vertex)
		for _, depth := range p.Steps[i].After {
			w := int(p.Steps[depth].Vertex)
			s.lesser[u], s.greater[w] = s.lesser[u]|only(w), s.greater[w]|only(u)
			s.ordered |= only(u) | only(w)
		}
	}
}

// rootScore is least for the best vertex to start from: one with few candidates and many neighbours, and no
// leaf, since a count computes the images of those.
func (s *Space) rootScore(u int) float64 {
	const leafPenalty = 1 << 32 // outweighs any number of candidates
	degree := s.Pattern.Degree(u)
	if degree <= 1 && len(s.candidates[u]) > 1 {
		return leafPenalty + float64(len(s.candidates[u]))
	}
	return float64(len(s.candidates[u])) / float64(max(degree, 1))
}

// pair numbers a vertex with one of its candidates.
func (s *Space) pair(u int, v int32) int {
	return int(s.firstPair[v]) + (s.takers[v] & (only(u) - 1)).size()
}

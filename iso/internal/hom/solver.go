// Package hom finds, lists and counts graph homomorphisms, on the network of package subgraph.
//
// A question is first cut down: vertices that can always be given an image are eliminated, or for a
// count the trees are summed up, and what is left falls into independent parts. Each part then gets
// several methods in turns of growing length, since none is best everywhere: search on the cp kernel,
// AND/OR search along a pseudo-tree, tabu search, and broken-triangle merging.
//
// A tie is a side constraint that is more than a list of images for one vertex. The vertices that ties
// name are tied, and their components make one part.
package hom

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/giso-dev/giso/cp"
	"github.com/giso-dev/giso/internal/bitset"
	"github.com/giso-dev/giso/internal/work"
	"github.com/giso-dev/giso/iso/internal/match"
)

// Problem is a question about the homomorphisms from a pattern to a target.
type Problem struct {
	match.Problem
	Lists    []List
	Side     Side // nil unless there are conditions beyond the lists
	Presolve Presolve
	Threads  int

	// For tests:
	only    method
	hurried bool // every part counts as large and the first turns are short, so that what comes late comes at once
}

// List restricts the images of one vertex.
type List struct {
	Vertex int
	Allows func(image int) bool
}

// Side is the conditions that tie vertices together.
type Side interface {
	// Vertices returns the tied vertices.
	Vertices() []int
	// Colours says which images the conditions tell apart: none if colour is nil, all unless known.
	Colours() (colour []int32, known bool)
	Ties() []Tie
	Optimises() bool
	Post(m *cp.Model, variable func(u int) cp.Var) Posted
}

// Tie is one condition as a plain predicate, on the images of its vertices.
type Tie struct {
	Vertices   []int
	Holds      func(images []int) bool
	Increasing bool // it only puts one image before another
}

// Posted is the conditions in one model.
type Posted interface {
	// Best returns a best solution or nil, or with an error the best so far.
	Best(ctx context.Context, b *Brancher) ([]int, error)
	// KeepBest narrows the model to its best solutions.
	KeepBest(ctx context.Context, b *Brancher) error
}

// Presolve says when to simplify a problem before it is searched.
type Presolve uint8

const (
	// Auto merges values when that costs little beside the search so far.
	Auto Presolve = iota
	// Always merges until no values can be merged.
	Always
	// Never leaves everything to search.
	Never
)

// method is one of the ways to settle a part.
type method uint8

const (
	anyMethod method = iota
	byTreeSearch
	byAndOr
	byTabu
	byApex
)

func (p *Problem) uses(m method) bool { return p.only == anyMethod || p.only == m }

// The names of the extra counters in a solver's statistics. All but the first appear only once they count something.
const (
	valuesMerged   = "values_merged"
	TabuMoves      = "tabu_moves"
	maxClosedParts = "max_closed_parts"
	minClosedParts = "min_closed_parts"
)

// Solver answers one question.
type Solver struct {
	Problem
	*match.Network
	Stats *work.Stats

	targets  int
	sparse   bool   // the target's lists are quicker to read than its rows
	whole    *part  // all of the pattern
	tied     []bool // of each vertex, whether a tie names it
	twins    *twins
	orbits   []int32                 // see targetOrbits
	losses   []int32                 // see loss; -1 until known
	closures []*closure              // of each relation; nil until known
	supports [recentSupports]support // the latest first
	rowLists *rowLists
	meter    work.Meter

	relaxedTwins  *twins // the twins if there were no ties
	narrowed      bool   // some domains are narrower than the problem says
	betweenRounds func() // if set, is called between the rounds of a decision

	local []int32 // for each vertex of the pattern, its number in its part

	// Scratch space.
	list     []int32
	mapped   []arc
	row, met []uint64
}

const (
	// maxDomainBits bounds the domains of all vertices, at a bit for each image.
	maxDomainBits = 1 << 34
	// maxAlwaysDense is the order of a target up to which a row is too short for a list to be quicker.
	maxAlwaysDense = 512
	// wordsPerListEntry is the words of a row that can be read in the time of one edge in the lists.
	wordsPerListEntry = 8
)

// New returns a solver, or an error if the domains would not fit in memory or the context ends.
func New(ctx context.Context, p Problem) (*Solver, error) {
	n, targets := p.Pattern.Order(), p.Target.Order()
	if int64(n)*int64(targets) > maxDomainBits {
		return nil, fmt.Errorf("%d vertices with %d images each would take more than %d GB", n, targets, maxDomainBits>>33)
	}
	s := &Solver{
		Problem: p, Stats: new(work.Stats), meter: work.NewMeter(ctx, nil), targets: targets, tied: make([]bool, n),
		sparse: targets > maxAlwaysDense && p.Target.Size()/targets*wordsPerListEntry < bitset.Words(targets),
		local:  make([]int32, n), row: bitset.New(targets), met: bitset.New(targets),
	}
	s.Stats.Note(valuesMerged, 0)
	s.Network = match.NewNetwork(p.Problem, s.meter.Spend)
	if s.meter.Err() != nil {
		return nil, s.meter.Err()
	}
	s.losses, s.closures = slices.Repeat([]int32{-1}, len(s.Reverse)), make([]*closure, len(s.Reverse))
	s.rowLists = &rowLists{places: make([][]int32, len(s.Reverse))}
	s.whole = &part{vertices: make([]int32, n), start: s.Near.Start, arcs: make([]arc, len(s.Relation)), domains: make([][]uint64, n)}
	for u := range int32(n) {
		if !s.meter.Spend(50 + 20*s.Near.Degree(int(u))) {
			return nil, s.meter.Err()
		}
		for i := s.Near.Start[u]; i < s.Near.Start[u+1]; i++ {
			s.whole.arcs[i] = arc{s.Near.To[i], s.Relation[i]}
		}
		s.whole.vertices[u], s.whole.domains[u] = u, s.Domain(int(u))
		if len(s.Reverse) > 1 {
			slices.SortStableFunc(s.whole.of(u), func(a, b arc) int { return cmp.Compare(a.relation, b.relation) })
		}
	}
	s.twins = s.newTwins()
	for _, list := range p.Lists {
		s.restrict(list)
		if !s.meter.Spend(10 * targets) {
			return nil, s.meter.Err()
		}
	}
	s.twins.index()
	s.relaxedTwins = s.twins
	if p.Side != nil {
		s.twins = s.twins.within(p.Side.Colours())
		for _, u := range p.Side.Vertices() {
			s.tied[u] = true
		}
	}
	return s, nil
}

func (s *Solver) restrict(list List) {
	domain := slices.Clone(s.whole.domains[list.Vertex])
	for v := range bitset.Members(domain) {
		if !list.Allows(v) {
			bitset.Remove(domain, v)
		}
	}
	s.whole.domains[list.Vertex] = domain
	s.twins.split(func(v int) bool { return bitset.Has(domain, v) })
}

// record adds the search of a model to the statistics.
func (s *Solver) record(m *cp.Model) {
	s.Stats.Nodes += m.Stats().Nodes
	s.Stats.Fails += m.Stats().Fails
}

// forgetStop clears the meter's error, when the work has an answer although it was told to stop.
func (s *Solver) forgetStop() { s.meter.Resume(s.meter.Context(), nil) }

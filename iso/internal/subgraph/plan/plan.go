// Package plan fixes the order in which a search matches the pattern's vertices, and the shortcuts that
// go with that order.
//
// After a prefix (prefix.go) and by the rule of RI (order.go), each step takes the vertex with the most
// neighbours already matched. A count leaves the last steps to arithmetic (tail.go), and the graphs'
// automorphisms order the images of some steps (symmetry.go).
package plan

import (
	"math"
	"slices"

	"github.com/giso-dev/giso/internal/natural"
	"github.com/giso-dev/giso/iso/internal/match"
)

// Step is one pattern vertex in a plan.
type Step struct {
	Vertex      int32
	AllSuitable bool       // see [match.Rules.AllSuitable]
	Back        []BackLink // to the neighbours of earlier steps, the earliest first
	After       []int32    // earlier steps whose images must be smaller
	Followers   int        // later vertices with the same candidates whose images must be greater
	// Increasing, at the first step of one of several equal components, is the candidates in increasing order.
	Increasing []int32
	// Resumes is set if the vertex is a twin of the previous step's. The step may then go on from the
	// candidate that the previous step has reached, if one match is enough or that step has its first image.
	Resumes bool
	Copies  int // in the tail: how many vertices have this step's candidates
}

// BackLink leads from the vertex of an earlier step to that of this one.
type BackLink struct {
	match.Link
	Depth int32
}

// Plan is the steps of a search. The first Core of them, the core, are searched. The rest, the tail, are not
// adjacent to each other, so their images are counted and not tried.
type Plan struct {
	rules *match.Rules
	// Roles, if not nil, colours the pattern by numbers below its order. Only the automorphisms that keep the
	// colours take matches to matches.
	Roles []int32

	Steps    []Step
	Core     int
	AnyMatch bool    // whether one match is enough
	DepthOf  []int32 // the step of each vertex

	Roots []int32 // the images of the first step, which workers share out
	// orbitSize, if not nil, tells for how many target vertices each root stands in a count.
	orbitSize []int32
}

// Weight returns the number of matches that one with the given root stands for.
func (p *Plan) Weight(root int) natural.Number {
	if p.orbitSize == nil {
		return natural.Of(1)
	}
	return natural.Of(p.orbitSize[root])
}

// fewCandidates is the most with which a vertex starts a component though a tie offers another.
const fewCandidates = 16

// New orders the pattern, given the number of candidates of each vertex and perhaps the first few. Each of
// ties lists vertices of which any one's image leaves the others few.
func New(r *match.Rules, candidates []int, first []int32, ties ...[]int) *Plan {
	counters := make([]uint32, 3*r.N)
	o := ordering{
		pattern: r.Pattern, queue: make(rankHeap, 0, 4*r.N), depth: slices.Repeat([]int32{-1}, r.N),
		matched: counters[:r.N], frontier: counters[r.N : 2*r.N], rarity: counters[2*r.N:],
	}
	for u := range int32(r.N) {
		degree := float32(r.Pattern.Degree(int(u)))
		o.rarity[u] = math.Float32bits(degree * degree / float32(candidates[u]+1))
		o.queue.push(ranked{o.rank(u), u})
	}
	p := &Plan{rules: r, Steps: make([]Step, 0, r.N), Core: r.N, DepthOf: o.depth}
	add := func(u int32) {
		o.take(u, len(p.Steps))
		p.Steps = append(p.Steps, Step{Vertex: u, AllSuitable: r.AllSuitable(int(u)), Copies: 1})
	}
	for _, u := range first {
		add(u)
	}
	for len(p.Steps) < r.N {
		next := o.queue.pop()
		if o.depth[next.vertex] >= 0 || next.rank != o.rank(next.vertex) {
			continue
		}
		if o.matched[next.vertex] == 0 && candidates[next.vertex] > fewCandidates {
			if u := o.firstTied(ties); u >= 0 {
				o.queue.push(next)
				next.vertex = u
			}
		}
		add(next.vertex)
	}
	p.linkBack(o.matched)
	p.Roots = r.Candidates(int(p.Steps[0].Vertex))
	return p
}

// linkBack fills in the back links, given the number of earlier neighbours of each vertex.
func (p *Plan) linkBack(earlier []uint32) {
	r := p.rules
	links := make([]BackLink, len(r.Pattern.Near.To)/2)
	for u, count := range earlier {
		p.Steps[p.DepthOf[u]].Back, links = links[:0:count], links[count:]
	}
	for depth, s := range p.Steps {
		for _, w := range r.Pattern.Near.Of(int(s.Vertex)) {
			if later := &p.Steps[p.DepthOf[w]]; int(p.DepthOf[w]) > depth {
				later.Back = append(later.Back, BackLink{r.LinkOf(int(s.Vertex), int(w)), int32(depth)})
			}
		}
	}
}

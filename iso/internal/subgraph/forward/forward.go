// Package forward is the subgraph search for small targets without structure: plain forward checking, with
// the smallest domain first (Haralick and Elliott, "Increasing Tree Search Efficiency for Constraint
// Satisfaction Problems").
//
// In a random target stronger filtering removes next to nothing, but a fixed order meets many times the
// nodes. So all that counts is the price of a node. A domain is an array of a few words, each level has its
// own copy of those that are open, and a node is one AND for each, up to the first that comes out empty.
package forward

import (
	"math"
	"math/bits"
	"sync/atomic"

	"github.com/giso-dev/giso/cp"
	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/natural"
	"github.com/giso-dev/giso/internal/work"
	"github.com/giso-dev/giso/iso/internal/match"
	"github.com/giso-dev/giso/iso/internal/subgraph/plan"
)

// The largest graphs that are taken: a set of pattern vertices is one word, and a domain at most sixteen.
const maxPattern, maxTarget = 64, 1024

const nodeWork, domainWork = 24, 2 // besides one step for each word

// Search is a search for a match, or a count of them.
type Search interface {
	// Run searches until it has a match, has nothing left to try, or pauses after so much work.
	Run(steps int64) cp.Outcome
	// Probe makes random descents for so much work, and returns a match if it comes upon one. It leaves Run's
	// place in the tree as it is.
	Probe(steps int64) []int
	// Images returns the match that the search stands on.
	Images() []int
	// Total returns the matches that a count has added up.
	Total() natural.Number
	// Projected estimates the work that all the plan's roots take together.
	Projected() float64
	Stats() work.Stats
}

// Options says what a [Search] is for.
type Options struct {
	// Plan gives the first vertex, its images, and the images that must be in order.
	Plan *plan.Plan
	// NextRoot counts the plan's roots that have been taken, by this search and any that share the work.
	NextRoot *atomic.Int64
	Counting bool
	Seed     uint64 // of the probes
}

// variable is a pattern vertex with its domain.
type variable[S set] struct {
	domain S
	vertex uint8
}

// level is the choice of an image for one vertex.
type level[S set] struct {
	variable[S]               // the images that are yet to be tried
	others      []variable[S] // the other open vertices
	open        uint64        // the same as bits
	size        int           // of the domain at first
	place       int           // of the current image
}

// search is the [Search] for one width of domain.
type search[S set] struct {
	Options
	tables[S]
	prober *prober[S] // nil until the first probe

	levels       []level[S]
	depth        int
	roots        S     // the domain of the first vertex
	rootsTaken   int   // by this search
	rootMatches  int64 // below the current root, and not yet in the total
	rootWeight   natural.Number
	total        natural.Number
	spent        int64
	nodes, fails int64
}

// New returns a search within the domains, or nil if the problem is too large.
func New(r *match.Rules, domains csr.Matrix, options Options) Search {
	switch {
	case r.N > maxPattern || r.Targets > maxTarget:
		return nil
	case domains.Words == 1:
		return newSearch[[1]uint64](r, domains, options)
	case domains.Words == 2:
		return newSearch[[2]uint64](r, domains, options)
	case domains.Words == 3:
		return newSearch[[3]uint64](r, domains, options)
	case domains.Words == 4:
		return newSearch[[4]uint64](r, domains, options)
	case domains.Words <= 6:
		return newSearch[[6]uint64](r, domains, options)
	case domains.Words <= 8:
		return newSearch[[8]uint64](r, domains, options)
	}
	return newSearch[[16]uint64](r, domains, options)
}

func newSearch[S set](r *match.Rules, domains csr.Matrix, options Options) Search {
	s := &search[S]{Options: options, levels: make([]level[S], r.N)}
	if !s.fill(r, options.Plan) {
		return nil
	}
	first := &s.levels[0]
	for u := range r.N {
		s.levels[u].others = make([]variable[S], 0, r.N-u)
	}
	for u := range r.N {
		domain := s.setOf(domains.Row(u), func(int) bool { return true })
		if u == int(s.Plan.Steps[0].Vertex) {
			first.vertex, s.roots = uint8(u), domain
		} else {
			first.others, first.open = append(first.others, variable[S]{domain, uint8(u)}), first.open|1<<u
		}
	}
	return s
}

func (s *search[S]) Run(steps int64) cp.Outcome {
	for end := s.spent + steps; s.spent < end; {
		l := &s.levels[s.depth]
		l.place = takeFirst(&l.domain)
		switch {
		case l.place < 0 && s.depth > 0:
			s.depth--
		case l.place < 0:
			if !s.takeRoot() {
				return cp.Exhausted
			}
		case len(l.others) > 0:
			s.try(l)
		case s.Counting:
			s.rootMatches += int64(1 + sizeOf(&l.domain))
			l.domain = *new(S)
		default:
			return cp.Solved
		}
	}
	return cp.Paused
}

// takeRoot adds up the matches of the last root, and gives the first level another if there is one.
func (s *search[S]) takeRoot() bool {
	s.total, s.rootMatches = s.total.Plus(natural.Of(s.rootMatches).Times(s.rootWeight)), 0
	next := s.NextRoot.Add(1)
	if next > int64(len(s.Plan.Roots)) {
		return false
	}
	root := s.Plan.Roots[next-1]
	place := s.placeOf[root]
	s.levels[0].domain[place>>6] = s.roots[place>>6] & (1 << (place & 63))
	s.rootWeight = s.Plan.Weight(int(root))
	s.rootsTaken++
	return true
}

// try narrows the open domains to the current image of a level, and descends unless one comes out empty. That
// one moves to the front, as it is likely to refute the next image too.
func (s *search[S]) try(l *level[S]) {
	below, others := &s.levels[s.depth+1], l.others
	rows, kindOf, narrowed := s.rows[l.place*s.kinds:], &s.kindOf[l.vertex], below.others[:len(others)]
	s.nodes++
	for i := range others {
		from, to := &others[i], &narrowed[i]
		row, left := &rows[kindOf[from.vertex%maxPattern]], uint64(0)
		for j := range len(*row) {
			word := from.domain[j] & (*row)[j]
			to.domain[j], left = word, left|word
		}
		if left == 0 {
			others[0], others[i] = others[i], others[0]
			s.fails++
			s.spent += int64(nodeWork + (i+1)*(domainWork+len(*row))/2)
			return
		}
		to.vertex = from.vertex
	}
	s.spent += int64(nodeWork + len(others)*(domainWork+len(l.domain)))
	best, last := s.choose(narrowed, l.open), len(narrowed)-1
	below.variable, narrowed[best] = narrowed[best], narrowed[last]
	below.others, below.open, below.size = narrowed[:last], l.open&^(1<<below.vertex), sizeOf(&below.domain)
	s.depth++
}

// choose returns the index of the variable to match next.
func (s *search[S]) choose(variables []variable[S], open uint64) int {
	least := uint32(math.MaxUint32)
	for i := range variables {
		x := &variables[i]
		score := float32(sizeOf(&x.domain)) * s.discount[bits.OnesCount64(s.neighbours[x.vertex%maxPattern]&open)%maxPattern]
		least = min(least, math.Float32bits(score)&^(maxPattern-1)|uint32(i)) // positive floats are in the order of their bits
	}
	return int(least % maxPattern)
}

func (s *search[S]) Images() []int {
	images := make([]int, len(s.levels))
	for _, l := range s.levels {
		images[l.vertex] = int(s.vertexAt[l.place])
	}
	return images
}

func (s *search[S]) Total() natural.Number { return s.total }

func (s *search[S]) Stats() work.Stats {
	stats := work.Stats{Nodes: s.nodes, Fails: s.fails}
	if s.prober != nil {
		stats.Add(s.prober.Stats())
	}
	return stats
}

// Projected takes the subtrees of a node to be of one size.
func (s *search[S]) Projected() float64 {
	done, part := float64(s.rootsTaken-1), 1.0
	for _, l := range s.levels[1 : s.depth+1] {
		part /= float64(l.size)
		done += part * float64(max(l.size-sizeOf(&l.domain)-1, 0))
	}
	if done <= 0 {
		return math.Inf(1)
	}
	return float64(s.spent) * float64(len(s.Plan.Roots)) / done
}

package condition

// The propagator stores no distance: the images that one end supports are found by breadth-first search from
// the images of the other, no deeper than the bounds ask. From a few images that is done one by one,
// and is exact. From many it is done at once, which heeds only the upper bound, and again only when
// their number has halved. Memory is linear in the graph.

import (
	"math"
	"slices"

	"github.com/giso-dev/giso/cp"
	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/internal/bfs"
	"github.com/giso-dev/giso/internal/bitset"
	"github.com/giso-dev/giso/internal/csr"
)

// Distance requires that the distance from the image of u to that of w is from lo to hi.
func Distance(u, w, lo, hi int) Condition {
	return Condition{"Distance", func(q question) (rule, error) {
		if err := InRange([]int{u, w}, q.first, "first"); err != nil {
			return rule{}, err
		}
		// A mapping takes a path to a walk, so it lengthens no distance; an isomorphism keeps each.
		before := q.inFirst.between(u, w, infinite)
		if q.isomorphism() || u == w || lo > min(hi, before) || hi < 0 || lo <= 0 && hi >= before {
			return constant(lo <= before && before <= hi), nil
		}
		return rule{
			vertices: []int{u, w},
			partners: ballsOf((*csr.Graph)(q.second), hi),
			holds:    func(images []int) bool { return q.inSecond.within(images[0], images[1], lo, hi) },
			parts: func() []Predicate {
				rings := &ringCache{oracle: distanceOracle{g: q.second}, lo: lo, hi: hi}
				return []Predicate{{Vertices: []int{u, w}, Holds: rings.holds}}
			},
			post: func(p *Posted, vars []cp.Var) {
				if p.ball == nil {
					p.ball = bfs.New(q.second.Order())
				}
				p.m.Post(&distanceBound{g: (*csr.Graph)(q.second), ball: p.ball, visited: &p.visited, ends: [2]cp.Var(vars), lo: lo, hi: hi})
			},
		}, nil
	}}
}

// ballsOf returns the partners of a greatest distance, or nil if that is infinite.
func ballsOf(g *csr.Graph, radius int) func(from, to int) Partners {
	if radius == infinite {
		return nil
	}
	return func(end, _ int) Partners {
		ball, lists := bfs.New(g.Order()), listsFrom(g, end)
		return func(image int32) []int32 {
			ball.Reset()
			ball.Start(image)
			growBall(ball, lists, radius)
			return ball.Order()
		}
	}
}

// listsFrom returns the arcs that lead from one end of a distance, 0 or 1, towards the other.
func listsFrom(g *csr.Graph, end int) *csr.Lists {
	if end == 1 {
		return g.In()
	}
	return g.Out()
}

// growBall reaches the vertices within a radius of the roots.
func growBall(ball *bfs.Search, lists *csr.Lists, radius int) {
	for v := range ball.Queue() {
		if int(ball.Depth(v)) >= radius {
			break
		}
		ball.Reach(lists.Of(int(v))...)
	}
}

// infinite is the distance where there is no path.
const infinite = math.MaxInt

// distanceOracle gives single distances. It searches only as far as it is asked, and goes on from there
// if the next question has the same source, or without direction the same goal.
type distanceOracle struct {
	g        *graph.Graph
	search   *bfs.Search // made on first need
	lastGoal int
}

// within reports whether a distance is from lo to hi.
func (o *distanceOracle) within(from, to, lo, hi int) bool {
	if hi == infinite {
		return o.between(from, to, lo) >= lo
	}
	distance := o.between(from, to, hi)
	return lo <= distance && distance <= hi
}

// between returns a distance. One above the limit may be given as infinite.
func (o *distanceOracle) between(from, to, limit int) int {
	if o.search == nil {
		o.search = bfs.New(o.g.Order())
	}
	sameGoal := to == o.lastGoal
	o.lastGoal = to
	if sameGoal && !o.g.Directed() && o.search.Depth(int32(from)) != 0 {
		from, to = to, from
	}
	s, goal := o.search, int32(to)
	if s.Depth(int32(from)) != 0 {
		s.Reset()
		s.Start(int32(from))
	}
	if !s.Seen(goal) {
		out := (*csr.Graph)(o.g).Out()
		for v := range s.Queue() {
			s.Reach(out.Of(int(v))...)
			if s.Seen(goal) || int(s.Depth(v)) >= limit {
				break
			}
		}
	}
	if !s.Seen(goal) {
		return infinite
	}
	return int(s.Depth(goal))
}

// smallDomain is the largest domain from whose images the distance is searched one by one.
const smallDomain = 16

// distanceBound is the propagator of [Distance].
type distanceBound struct {
	g      *csr.Graph
	ends   [2]cp.Var
	lo, hi int       // at least one is a restriction
	seen   [2]cp.Int // the size of each end when it last filtered the other

	ball             *bfs.Search
	visited          *int64
	outside, allowed []uint64 // sets of images
}

func (d *distanceBound) Cost() cp.Cost { return cp.Expensive }

func (d *distanceBound) Subscribe(s cp.Subscription) {
	s.Watch(cp.OnDomain, d.ends[:]...)
	d.seen = [2]cp.Int{s.Model().NewInt(infinite), s.Model().NewInt(infinite)}
	d.outside, d.allowed = bitset.New(d.g.Order()), bitset.New(d.g.Order())
}

func (d *distanceBound) Propagate(m *cp.Model) cp.Status {
	first := 0
	if m.Size(d.ends[1]) < m.Size(d.ends[0]) {
		first = 1
	}
	for _, end := range [2]int{first, 1 - first} {
		size, seen := m.Size(d.ends[end]), m.Int(d.seen[end])
		if size == seen || size > smallDomain && (size > seen/2 || d.hi == infinite) {
			continue
		}
		if !d.findSupported(m, end) {
			return cp.Unfinished
		}
		m.SetInt(d.seen[end], size)
		if !m.Intersect(d.ends[1-end], d.allowed) {
			return cp.Failed
		}
		if size == 1 {
			return cp.Entailed
		}
		return cp.Unfinished
	}
	return cp.Stable
}

// findSupported sets allowed to the images that one end supports, and reports whether there was time to.
func (d *distanceBound) findSupported(m *cp.Model, end int) bool {
	lists, x := listsFrom(d.g, end), d.ends[end]
	clear(d.allowed)
	d.ball.Reset()
	if m.Size(x) > smallDomain {
		for v := range m.Values(x) {
			d.ball.Start(int32(v))
		}
		d.allowRing(lists, 0)
		return true
	}
	for v := range m.Values(x) {
		if m.Context().Err() != nil {
			return false
		}
		d.ball.Reset()
		d.ball.Start(int32(v))
		d.allowRing(lists, d.lo)
	}
	return true
}

// allowRing allows the images whose distance from the roots of the ball is from lo to d.hi.
func (d *distanceBound) allowRing(lists *csr.Lists, lo int) {
	ball, radius := d.ball, d.hi
	if d.hi == infinite {
		radius = lo - 1 // all that lies outside this ball is allowed
	}
	growBall(ball, lists, radius)
	*d.visited += int64(len(ball.Order()) + len(d.allowed))
	if d.hi != infinite {
		for _, v := range slices.Backward(ball.Order()) {
			if int(ball.Depth(v)) < lo {
				break
			}
			bitset.Add(d.allowed, int(v))
		}
		return
	}
	bitset.Fill(d.outside, d.g.Order())
	for _, v := range ball.Order() {
		bitset.Remove(d.outside, int(v))
	}
	bitset.Or(d.allowed, d.allowed, d.outside)
}

// equalDistances is a redundant constraint: an isomorphism keeps the distances between the vertices that
// have few images. Refinement would find the same, but a wrong image then costs a pass of it over
// both graphs, where this takes a breadth-first search of one.
type equalDistances struct {
	vertices      []int
	vars          []cp.Var
	done          []cp.Int // 1 once the vertex has been fixed and tested
	first, second *distanceOracle
}

func (p *Posted) postEqualDistances() {
	k := &equalDistances{first: p.question.inFirst, second: p.question.inSecond}
	for _, r := range p.rules {
		for _, u := range r.vertices {
			if r.restrictive && !p.m.Fixed(p.vars[u]) && len(k.vars) < smallDomain {
				k.vertices, k.vars, k.done = append(k.vertices, u), append(k.vars, p.vars[u]), append(k.done, p.m.NewInt(0))
			}
		}
	}
	if len(k.vars) > 1 {
		p.m.Post(k)
	}
}

// Cost is the lowest there is, so that the propagator runs before refinement.
func (k *equalDistances) Cost() cp.Cost               { return cp.Constant }
func (k *equalDistances) Subscribe(s cp.Subscription) { s.Watch(cp.OnFixed, k.vars...) }

func (k *equalDistances) Propagate(m *cp.Model) cp.Status {
	for i, x := range k.vars {
		if !m.Fixed(x) || m.Int(k.done[i]) != 0 {
			continue
		}
		m.SetInt(k.done[i], 1)
		for j, y := range k.vars {
			if m.Fixed(y) || m.Size(y) > largeDomain {
				continue
			}
			distance := k.first.between(k.vertices[i], k.vertices[j], infinite)
			for v := range m.Values(y) {
				if k.second.between(m.Min(x), v, distance) != distance && !m.Remove(y, v) {
					return cp.Failed
				}
			}
		}
		return cp.Unfinished
	}
	return cp.Stable
}

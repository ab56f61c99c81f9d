package count

// Sorts sets of vertices by the shape that they induce, one set at a time. The connected sets are each met
// once, from their first vertex (Wernicke, "Efficient Detection of Network Motifs"). That is the best way to
// a census of a graph whose degrees are low.

import (
	"math"
	"math/bits"
	"sync"

	"github.com/giso-dev/giso/internal/sorted"
	"github.com/giso-dev/giso/iso/internal/count/network"
	"github.com/giso-dev/giso/iso/internal/count/shape"
)

// sorting is one pass over the sets of some order.
type sorting struct {
	order  int
	rooted bool
	links  []shape.Link // by the colour of an arc

	lock sync.Mutex
	// found holds the number of sets for each canonical shape that occurs. A rooted one has, for each vertex,
	// the sets in which that is in the root's orbit.
	found map[shape.Shape]*network.Counts
}

func newSorting(order int, rooted bool, links []shape.Link) *sorting {
	return &sorting{order: order, rooted: rooted, links: links, found: map[shape.Shape]*network.Counts{}}
}

// sets returns what was found for a shape.
func (s *sorting) sets(net *network.Network, of shape.Shape) *network.Counts {
	if s.found[of] == nil {
		return zeros(net, s.rooted)
	}
	return s.found[of]
}

// connectedCost estimates the steps for the connected sets. No tree has more homomorphisms than the star.
func (s *sorting) connectedCost(net *network.Network) float64 {
	const stepsPerSet = 4
	k := float64(s.order)
	steps := stepsPerSet * network.Stars(net.Start, s.order) * math.Pow(k, k-2) / math.Gamma(k+1)
	if s.rooted {
		return steps * k / 2
	}
	return steps
}

// class is the sets with one code: a field for each two members, in the order in which they joined, that
// holds one more than the colour of the arc from the earlier to the later, or zero.
type class struct {
	counts []*network.Counts // one for each member if the sorting is rooted
	met    uint64            // if it is not, the sets that are yet to be added there
}

// maxIndexedBits is the longest code that is looked up in an array.
const maxIndexedBits = 21

// sorter is one worker's part in a sorting.
type sorter struct {
	*sorting
	*network.Worker
	net     *network.Network
	width   int // of a field
	members [shape.MaxOrder]int32
	joined  []uint32 // for each vertex, the fields that it would add to the code
	waiting []int32  // the vertices that may join, for all depths
	classes []class
	indexed []int32 // for each code, one more than its class
	hashed  map[uint32]int32
}

// connected sorts the connected sets.
func (s *sorting) connected(team *network.Team) {
	team.Pass(s.connectedCost(team.Network), func(w *network.Worker) {
		r := &sorter{sorting: s, Worker: w, net: team.Network, width: bits.Len(uint(len(s.links))), joined: make([]uint32, team.Order)}
		if length := r.shift(s.order); length <= maxIndexedBits {
			r.indexed = make([]int32, 1<<length)
		} else {
			r.hashed = map[uint32]int32{}
		}
		for v, span := range r.Spans() {
			r.members[0] = v
			if split := r.net.Split[v]; span.To > split {
				r.grow(0, 0, int(max(span.From, split)-split), int(span.To-split))
			}
		}
		for _, c := range r.classes {
			w.Add(&c.counts[0].Words[0], c.met)
		}
	})
}

// shift returns where the fields of a member start in a code.
func (r *sorter) shift(member int) int { return r.width * member * (member - 1) / 2 }

// finish records the sets that each of some vertices completes.
func (r *sorter) finish(code uint32, last []int32) {
	shift := r.shift(r.order - 1)
	r.Nodes += int64(len(last))
	for _, v := range last {
		whole, index := code|r.joined[v]<<shift, int32(0)
		if r.indexed != nil {
			index = r.indexed[whole]
		} else {
			index = r.hashed[whole]
		}
		if index == 0 {
			index = r.newClass(whole)
		}
		c := &r.classes[index-1]
		if !r.rooted {
			c.met++
			continue
		}
		r.members[r.order-1] = v
		for i, counts := range c.counts {
			r.Add(&counts.Words[r.members[i]], 1)
		}
	}
}

func (r *sorter) newClass(code uint32) int32 {
	s := shape.Shape{Order: r.order}
	for i := range r.order {
		s.Vertex[i] = 1
		for j := range i {
			if field := code >> (r.shift(i) + r.width*j) & (1<<r.width - 1); field != 0 {
				s.Join(j, i, r.links[field-1])
			}
		}
	}
	var c class
	if r.rooted {
		for i := range r.order {
			c.counts = append(c.counts, r.countsOf(s.RootedAt(i, s.All())))
		}
	} else {
		c.counts = append(c.counts, r.countsOf(s))
	}
	r.classes = append(r.classes, c)
	if r.indexed != nil {
		r.indexed[code] = int32(len(r.classes))
	} else {
		r.hashed[code] = int32(len(r.classes))
	}
	return int32(len(r.classes))
}

func (r *sorter) countsOf(s shape.Shape) *network.Counts {
	s = s.Canonical()
	r.Count(formSteps(s.Order))
	r.lock.Lock()
	defer r.lock.Unlock()
	r.found[s] = r.sets(r.net, s)
	return r.found[s]
}

// join notes an arc from the member at a depth.
func (r *sorter) join(depth int, arc int32) {
	r.joined[r.net.To[arc]] |= uint32(1+r.net.ArcColour(arc)) << (r.width * depth)
}

// leave forgets the arcs from the member at a depth to some vertices.
func (r *sorter) leave(depth int, vertices []int32) {
	for _, v := range vertices {
		r.joined[v] &= 1<<(r.width*depth) - 1
	}
}

// grow lets the new neighbours of the member at a depth wait too. It then tries as the next member the
// waiting vertices from first up to but not including end.
func (r *sorter) grow(depth int, code uint32, first, end int) {
	v, before := r.members[depth], len(r.waiting)
	skipped := sorted.Rank(r.net.Of(v), r.members[0]+1)
	for arc := r.net.Start[v] + int32(skipped); arc < r.net.Start[v+1]; arc++ {
		if r.joined[r.net.To[arc]] == 0 {
			r.waiting = append(r.waiting, r.net.To[arc])
		}
		r.join(depth, arc)
	}
	end = min(end, len(r.waiting))
	if depth+2 == r.order {
		r.finish(code, r.waiting[first:end])
	}
	for i := first; r.Spend(end-first) && depth+2 < r.order && i < end; i++ {
		next := r.waiting[i]
		r.members[depth+1] = next
		r.grow(depth+1, code|r.joined[next]<<r.shift(depth+1), i+1, math.MaxInt)
	}
	r.leave(depth, r.net.Of(v)[skipped:])
	r.waiting = r.waiting[:before]
}

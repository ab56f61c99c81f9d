package mcs

// Each side of a class is a doubly linked list of increasing vertices. Matching a pair moves only its
// neighbours, into new classes, and going back puts them where they were. A node so costs time linear in
// the degrees of its pair, and a logarithm for each class that changes. The memory is linear in the graphs.

import (
	"math"
	"slices"
)

// lists keeps the classes of graphs of any size.
type lists struct {
	sides     [2]*side
	connected bool
	links     [2][]link   // of each vertex
	classes   []listClass // of the level that was last used; the first is nowhere
	bound     int32       // the sum of their smaller sides
	log       []move
	levels    []listLevel

	order   tournament // of the classes, by their keys
	changed []int32    // the classes whose keys are out of date

	near    [2][]neighbour // of the pair being matched, those that still have a partner
	touched []int32        // their classes
}

// nowhere is the class of the vertices that are matched or left out. It has no lists.
const nowhere = 0

// link is the place of a vertex in a list. There is -1 beyond the ends.
type link struct{ class, previous, next int32 }

// move records the place that a vertex has left.
type move struct {
	side, vertex int32
	from         link
}

type listLevel struct {
	classes, log int // their lengths on this level
	current      int32
}

type listClass struct {
	size, first, last [2]int32
	adjacent          bool // to a matched vertex
	changed           bool // whether it is in lists.changed

	near       [2]int32 // its vertices in lists.near; 0 between calls
	part, code int32    // the class that was last split off it, and for which code; 0 between calls
}

func (c *listClass) smaller() int32 { return min(c.size[0], c.size[1]) }

func newLists(sides [2]*side, connected bool) *lists {
	n := len(sides[0].original)
	l := &lists{
		sides: sides, connected: connected, levels: make([]listLevel, n+1),
		classes: make([]listClass, 1, n+1), log: make([]move, 0, 4*n), // about what one descent in a sparse graph takes
	}
	ofColour := make([]int32, colourCount(sides))
	for i, s := range sides {
		l.links[i] = make([]link, len(s.colour))
		for v, colour := range s.colour {
			if ofColour[colour] == nowhere {
				ofColour[colour] = l.newClass(false)
			}
			l.place(i, int32(v), l.endOf(ofColour[colour], i))
		}
	}
	l.levels[0].classes = len(l.classes)
	return l
}

func (l *lists) newClass(adjacent bool) int32 {
	l.classes = append(l.classes, listClass{first: [2]int32{-1, -1}, last: [2]int32{-1, -1}, adjacent: adjacent})
	return int32(len(l.classes) - 1)
}

// endOf returns the place after the last vertex on a side of a class.
func (l *lists) endOf(class int32, side int) link {
	return link{class, l.classes[class].last[side], -1}
}

// place takes v out of its list, and puts it at a place in another.
func (l *lists) place(side int, v int32, to link) {
	if from := l.links[side][v]; from.class != nowhere {
		l.join(from.class, side, from.previous, from.next)
		l.resize(from.class, side, -1)
	}
	l.links[side][v] = to
	if to.class != nowhere {
		l.join(to.class, side, to.previous, v)
		l.join(to.class, side, v, to.next)
		l.resize(to.class, side, 1)
	}
}

// join makes w follow v in a list.
func (l *lists) join(class int32, side int, v, w int32) {
	if v < 0 {
		l.classes[class].first[side] = w
	} else {
		l.links[side][v].next = w
	}
	if w < 0 {
		l.classes[class].last[side] = v
	} else {
		l.links[side][w].previous = v
	}
}

func (l *lists) resize(class int32, side int, change int32) {
	c := &l.classes[class]
	l.bound -= c.smaller()
	c.size[side] += change
	l.bound += c.smaller()
	if !c.changed {
		c.changed, l.changed = true, append(l.changed, class)
	}
}

// move is place with a record for going back.
func (l *lists) move(side int, v int32, to link) {
	l.log = append(l.log, move{int32(side), v, l.links[side][v]})
	l.place(side, v, to)
}

func (l *lists) reset() int32 {
	l.levels[0].log = 0
	l.rewind(0)
	return l.bound
}

// rewind goes back to a level, and returns it.
func (l *lists) rewind(level int) *listLevel {
	to := &l.levels[level]
	for _, m := range slices.Backward(l.log[to.log:]) {
		l.place(int(m.side), m.vertex, m.from)
	}
	l.classes, l.log = l.classes[:to.classes], l.log[:to.log]
	return to
}

// smallerSide returns the side from which a vertex is taken.
func (c *listClass) smallerSide() int {
	if c.size[1] < c.size[0] {
		return 1
	}
	return 0
}

// key orders the classes by their larger side and then by the vertex to take. In a connected search
// the adjacent ones come first.
func (l *lists) key(class int32) uint64 {
	if int(class) >= len(l.classes) || l.classes[class].smaller() == 0 {
		return math.MaxUint64
	}
	c := &l.classes[class]
	side := c.smallerSide()
	key := uint64(c.size[1-side])<<32 | uint64(c.first[side])
	if l.connected && !c.adjacent {
		key |= 1 << 63
	}
	return key
}

func (l *lists) take(level int, adjacentOnly bool) (side int, v int32) {
	at := l.rewind(level)
	for _, class := range l.changed {
		l.order.set(int(class), l.key(class))
		if int(class) < len(l.classes) {
			l.classes[class].changed = false
		}
	}
	l.changed = l.changed[:0]
	class, found := l.order.least()
	if !found || adjacentOnly && !l.classes[class].adjacent {
		return 0, -1
	}
	side = l.classes[class].smallerSide()
	v = l.classes[class].first[side]
	l.move(side, v, link{})
	at.current, at.log = int32(class), len(l.log)
	return side, v
}

func (l *lists) next(level, side int, v int32) int32 {
	at := l.rewind(level)
	if v < 0 {
		return l.classes[at.current].first[side]
	}
	return l.links[side][v].next
}

func (l *lists) split(level, side int, p pair, enough int32) (bound int32) {
	bound = l.boundByDegrees(p)
	if bound < enough {
		return bound
	}
	l.rewind(level)
	l.move(side, p[side], link{})
	bound = l.gather(p)
	if bound >= enough {
		l.divide()
		bound, l.levels[level+1] = l.bound, listLevel{classes: len(l.classes), log: len(l.log)}
	}
	for _, class := range l.touched {
		c := &l.classes[class]
		c.near, c.code = [2]int32{}, 0
	}
	return bound
}

func (l *lists) classOf(_, side int, v int32) int32 {
	if class := l.links[side][v].class; l.classes[class].smaller() > 0 {
		return class
	}
	return nowhere
}

// boundByDegrees refutes a hub with a partner of few neighbours, without a look at the hub's.
func (l *lists) boundByDegrees(p pair) int32 {
	a, b := l.sides[0], l.sides[1]
	left, right := len(a.neighbours[p[0]]), len(b.neighbours[p[1]])
	return int32(min(left, right) + min(len(a.original)-left, len(b.original)-right) - 1)
}

// gather fills near and touched, and returns the bound that a split would give if all codes were equal.
func (l *lists) gather(p pair) (bound int32) {
	l.touched = l.touched[:0]
	for side, v := range p {
		near, links := l.near[side][:0], l.links[side]
		for _, x := range l.sides[side].neighbours[v] {
			class := links[x.vertex].class
			c := &l.classes[class]
			if c.size[1-side] == 0 {
				continue
			}
			if c.near[0]|c.near[1] == 0 {
				l.touched = append(l.touched, class)
			}
			c.near[side]++
			near = append(near, x)
		}
		l.near[side] = near
	}
	bound = l.bound
	for _, class := range l.touched {
		c := &l.classes[class]
		bound += min(c.near[0], c.near[1]) + min(c.size[0]-c.near[0], c.size[1]-c.near[1]) - c.smaller()
	}
	return bound
}

// divide moves the gathered vertices, by increasing code, to a new class for each old class and code.
func (l *lists) divide() {
	for near := l.near; len(near[0])+len(near[1]) > 0; {
		side := 0
		if len(near[0]) == 0 || len(near[1]) > 0 && near[1][0].code < near[0][0].code {
			side = 1
		}
		x := near[side][0]
		near[side] = near[side][1:]
		old := l.links[side][x.vertex].class
		if c := &l.classes[old]; c.near[1-side] == 0 {
			l.move(side, x.vertex, link{})
			continue
		}
		if l.classes[old].code != x.code {
			part := l.newClass(true)
			l.classes[old].part, l.classes[old].code = part, x.code
		}
		l.move(side, x.vertex, l.endOf(l.classes[old].part, side))
	}
}

package mcs

import (
	"math/bits"
	"slices"
)

// maxMaskOrder is the most vertices that fit a word.
const maxMaskOrder = 64

// masks keeps each side of a class in one word, for graphs of at most maxMaskOrder vertices.
type masks struct {
	colours []maskClass
	coded   [2][][]codeMask         // for each vertex, by increasing code; code 0 holds its non-neighbours
	near    [2][maxMaskOrder]uint64 // the neighbours of each vertex, whatever their codes
	plain   bool                    // whether all neighbours have the same code
	levels  []maskLevel
}

type maskLevel struct {
	classes []maskClass
	current *maskClass
}

type maskClass struct {
	members  [2]uint64
	size     [2]int32
	adjacent bool // to a matched vertex
}

type codeMask struct {
	code int32
	mask uint64
}

func newMaskClass(left, right uint64, adjacent bool) maskClass {
	return maskClass{[2]uint64{left, right}, [2]int32{int32(bits.OnesCount64(left)), int32(bits.OnesCount64(right))}, adjacent}
}

func newMasks(sides [2]*side) *masks {
	n := len(sides[0].original)
	m := &masks{levels: make([]maskLevel, n+1)}
	codes := map[int32]bool{}
	for i, s := range sides {
		for v, neighbours := range s.neighbours {
			list := []codeMask{{}}
			for _, x := range neighbours {
				codes[x.code] = true
				if list[len(list)-1].code != x.code {
					list = append(list, codeMask{code: x.code})
				}
				list[len(list)-1].mask |= 1 << x.vertex
				m.near[i][v] |= 1 << x.vertex
			}
			list[0].mask = ^m.near[i][v]
			m.coded[i] = append(m.coded[i], list)
		}
	}
	m.plain = len(codes) <= 1
	for _, colour := range slices.Compact(slices.Sorted(slices.Values(sides[0].colour))) {
		m.colours = append(m.colours, newMaskClass(sides[0].withColour(colour), sides[1].withColour(colour), false))
	}
	for level := range m.levels {
		m.levels[level].classes = make([]maskClass, 0, n+2)
	}
	return m
}

// withColour returns the vertices of one colour.
func (s *side) withColour(colour int32) (mask uint64) {
	for v, own := range s.colour {
		if own == colour {
			mask |= 1 << v
		}
	}
	return mask
}

func (m *masks) reset() (bound int32) {
	m.levels[0].classes = append(m.levels[0].classes[:0], m.colours...)
	for _, class := range m.colours {
		bound += min(class.size[0], class.size[1])
	}
	return bound
}

func (m *masks) take(level int, adjacentOnly bool) (side int, v int32) {
	const none = 1 << 30
	l, least := &m.levels[level], int32(none)
	for i := range l.classes {
		class := &l.classes[i]
		smaller, larger := min(class.size[0], class.size[1]), max(class.size[0], class.size[1])
		key := larger<<16 | smaller<<8 | int32(i)
		if smaller == 0 || adjacentOnly && !class.adjacent {
			key = none
		}
		least = min(least, key)
	}
	if least == none {
		return 0, -1
	}
	l.current = &l.classes[least&0xff]
	if l.current.size[1] < l.current.size[0] {
		side = 1
	}
	v = int32(bits.TrailingZeros64(l.current.members[side]))
	l.current.toggle(side, v, -1)
	return side, v
}

// toggle takes v out of a side of the class or puts it back, and changes that side's size to suit.
func (c *maskClass) toggle(side int, v, change int32) {
	c.members[side&1] ^= 1 << (v & 63)
	c.size[side&1] += change
}

func (m *masks) next(level, side int, v int32) int32 {
	rest := m.levels[level].current.members[side&1] >> uint(v+1)
	if rest == 0 {
		return -1
	}
	return v + 1 + int32(bits.TrailingZeros64(rest))
}

func (m *masks) split(level, side int, p pair, enough int32) (bound int32) {
	l := &m.levels[level]
	l.current.toggle(side, p[side&1], -1)
	left, right := m.near[0][p[0]&63], m.near[1][p[1]&63]
	for i := range l.classes {
		class := &l.classes[i]
		a, b := int32(bits.OnesCount64(class.members[0]&left)), int32(bits.OnesCount64(class.members[1]&right))
		bound += min(a, b) + min(class.size[0]-a, class.size[1]-b)
	}
	if next := &m.levels[level+1]; bound >= enough && m.plain {
		next.divideInTwo(l.classes, left, right)
	} else if bound >= enough {
		bound = next.divide(l.classes, m.coded[0][p[0]], m.coded[1][p[1]])
	}
	l.current.toggle(side, p[side&1], 1)
	return bound
}

func (m *masks) classOf(level, side int, v int32) int32 {
	return int32(1 + slices.IndexFunc(m.levels[level].classes, func(c maskClass) bool { return c.members[side&1]>>(v&63)&1 != 0 }))
}

// divideInTwo fills a level with the parts of some classes inside two neighbourhoods and outside them.
func (l *maskLevel) divideInTwo(classes []maskClass, left, right uint64) {
	parts, size := l.classes[:cap(l.classes)], 0
	for i := range classes {
		class := &classes[i]
		inside := &parts[size]
		inside.members[0], inside.members[1], inside.adjacent = class.members[0]&left, class.members[1]&right, true
		a, b := int32(bits.OnesCount64(class.members[0]&left)), int32(bits.OnesCount64(class.members[1]&right))
		inside.size[0], inside.size[1] = a, b
		size += int(min(a, b, 1)) // a part is kept only if both its sides have a vertex
		outside := &parts[size]
		outside.members[0], outside.members[1], outside.adjacent = class.members[0]&^left, class.members[1]&^right, class.adjacent
		a, b = class.size[0]-a, class.size[1]-b
		outside.size[0], outside.size[1] = a, b
		size += int(min(a, b, 1))
	}
	l.classes = parts[:size]
}

// divide is like divideInTwo with a part for each code, and returns the bound.
func (l *maskLevel) divide(classes []maskClass, left, right []codeMask) (bound int32) {
	l.classes = l.classes[:0]
	for len(left) > 0 && len(right) > 0 {
		a, b := left[0], right[0]
		if a.code <= b.code {
			left = left[1:]
		}
		if b.code <= a.code {
			right = right[1:]
		}
		for i := 0; i < len(classes) && a.code == b.code; i++ {
			class := &classes[i]
			if x, y := class.members[0]&a.mask, class.members[1]&b.mask; x != 0 && y != 0 {
				part := newMaskClass(x, y, class.adjacent || a.code != 0)
				l.classes, bound = append(l.classes, part), bound+min(part.size[0], part.size[1])
			}
		}
	}
	return bound
}

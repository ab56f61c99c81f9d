package symmetry

// The last step of a matcher's guess: each stray that needs an image gets one whose neighbours are the images
// of its own, as far as those are known.

import (
	"math/bits"
	"slices"

	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/partition"
)

// Once the strays have been hashed maxHashings times each in the mean, those that still look alike are paired off
// as they come.
const maxHashings = 6

// strayClass is the strays that need a source and have one hash.
type strayClass struct {
	hash  uint64
	size  int32 // 0 for a free slot
	first int32 // an index in coming, or none once all are taken
}

// pairOff goes in rounds. Each pairs the strays whose hashes are unique, since those may tell the others apart.
// If there are none, it chooses just one pair, as two choices might not go together.
func (m *matcher) pairOff(p *partition.Partition) bool {
	for hashings := maxHashings * len(m.leaving); len(m.leaving) > 0; {
		if !m.hashStrays(p) {
			return false
		}
		hashings -= len(m.leaving)
		m.classify()
		paired, fewest := len(m.moves), m.leaving[0]
		for _, from := range m.leaving {
			size := m.classOf(from.hash).size
			if (size <= 1 || hashings <= 0) && !m.pair(p, from) {
				return false
			}
			if size < m.classOf(fewest.hash).size {
				fewest = from
			}
		}
		if len(m.moves) == paired && !m.pair(p, fewest) {
			return false
		}
		m.leaving = slices.DeleteFunc(m.leaving, func(s stray) bool { return m.state[s.vertex]&needsImage == 0 })
		m.coming = slices.DeleteFunc(m.coming, func(s stray) bool { return m.state[s.vertex]&needsSource == 0 })
	}
	return true
}

// pair gives a stray the next image with its hash, and reports whether there is one in the right cell.
func (m *matcher) pair(p *partition.Partition, from stray) bool {
	class := m.classOf(from.hash)
	if class.size == 0 || class.first == none {
		return false
	}
	to := m.coming[class.first]
	class.first = to.next
	m.move(from.vertex, to.vertex)
	m.state[from.vertex] &^= needsImage
	m.state[to.vertex] &^= needsSource
	return p.CellOf(to.vertex) == p.CellAt(m.first.position[from.vertex])
}

// classify puts the strays that need a source in the table.
func (m *matcher) classify() {
	slots := 2 << bits.Len(uint(len(m.coming)))
	m.classes = slices.Grow(m.classes[:0], slots)[:slots]
	clear(m.classes)
	for i := range m.coming {
		to := &m.coming[i]
		class := m.classOf(to.hash)
		to.next = none
		if class.size > 0 {
			to.next = class.first
		}
		*class = strayClass{to.hash, class.size + 1, int32(i)}
	}
}

// classOf returns the slot that a hash has or would take.
func (m *matcher) classOf(hash uint64) *strayClass {
	for slot := hash; ; slot++ {
		if class := &m.classes[slot&uint64(len(m.classes)-1)]; class.hash == hash || class.size == 0 {
			return class
		}
	}
}

// hashStrays adds to each stray's hash its neighbours whose fate is known. It reports whether both sides seem to
// have the same hashes.
func (m *matcher) hashStrays(p *partition.Partition) bool {
	balance := uint64(0)
	for i := range m.leaving {
		from, to := &m.leaving[i], &m.coming[i]
		m.hashPair(p, p.Graph().Out(), from, to, 1)
		if p.Graph().Directed() {
			m.hashPair(p, p.Graph().In(), from, to, -1)
		}
		from.hash, to.hash = partition.Mix(from.hash, 1), partition.Mix(to.hash, 1)
		balance += from.hash - to.hash
	}
	return balance == 0 && p.Spend(8*len(m.leaving))
}

func (m *matcher) hashPair(p *partition.Partition, lists *csr.Lists, from, to *stray, direction int32) {
	for i := lists.Start[from.vertex]; i < lists.Start[from.vertex+1]; i++ {
		if w := lists.To[i]; m.state[w]&needsImage == 0 {
			from.hash += partition.Mix(uint64(m.image[w]), uint64(direction*lists.KindAt(i)))
		}
	}
	for i := lists.Start[to.vertex]; i < lists.Start[to.vertex+1]; i++ {
		if w := lists.To[i]; m.state[w]&needsSource == 0 {
			to.hash += partition.Mix(uint64(w), uint64(direction*lists.KindAt(i)))
		}
	}
	p.Spend(2*lists.Degree(int(from.vertex)) + 8)
}

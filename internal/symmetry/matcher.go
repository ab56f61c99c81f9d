package symmetry

import (
	"math"
	"slices"

	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/partition"
	"github.com/giso-dev/giso/internal/perm"
)

// matcher tests whether a node gives an isomorphism from a path's graph. At a leaf there is one
// candidate, position by position. In the path's own tree a guess can be made sooner: the vertices
// that are in the cell where the path has them stay put, and the few others, the strays, are paired off by their
// neighbours. An automorphism then costs only the vertices that it moves (after Darga, Sakallah and
// Markov, Faster Symmetry Discovery using Sparsity of Symmetries).
type matcher struct {
	first *path
	moves []perm.Move // the mapping, after a match

	top      int   // the mark of the node that the search began from
	nextTest int64 // the work before which another guess would cost more than the search
	image    []int32
	kind     []int32 // for each vertex, the kind of its edge with the vertex in hand
	stamps   []int32 // for each vertex, the stamp of the last plain list that it was in
	stamp    int32

	state           []uint8
	strays          []int32
	leaving, coming []stray
	classes         []strayClass // a hash table
}

const (
	// searchPerGuess is the work of search between two guesses, as a multiple of what the last one took.
	searchPerGuess = 4
	// With more strays than the vertices over strayShareDivisor, too few stay put to tell them apart.
	strayShareDivisor = 3
)

// The states of a vertex in a guess.
const (
	isStray     = 1 << iota
	needsImage  // its cell on the path has several vertices
	needsSource // its cell now has
)

// stray is a vertex with a hash of its cell and of its neighbours whose fate is known.
type stray struct {
	hash   uint64
	vertex int32
	next   int32 // the index of another with the same hash, or none
}

func (m *matcher) begin(top int) { m.top, m.nextTest = top, 0 }

// matches reports whether a node with the path's trace gives an isomorphism.
func (m *matcher) matches(p *partition.Partition, sameGraph bool) bool {
	if !p.Discrete() && (!sameGraph || p.Work() < m.nextTest) {
		return false
	}
	if n := len(p.Order()); m.image == nil {
		m.image, m.kind, m.state = make([]int32, n), make([]int32, n), make([]uint8, n)
		m.strays = make([]int32, 0, n)
		for v := range m.image {
			m.image[v] = int32(v)
		}
	}
	m.moves = m.moves[:0]
	before, ok := p.Work(), true
	if sameGraph {
		ok = m.guess(p)
	} else {
		for at, v := range m.first.leaf {
			m.move(v, p.Order()[at])
		}
	}
	ok = ok && m.keepsEdges(p, sameGraph)
	for _, move := range m.moves {
		m.image[move.From] = move.From
	}
	m.nextTest = p.Work() + searchPerGuess*(p.Work()-before)
	return ok
}

func (m *matcher) move(from, to int32) {
	m.image[from], m.moves = to, append(m.moves, perm.Move{From: from, To: to})
}

// guess lists the moves of a permutation that takes the path's cells to the node's, if it finds a
// likely one.
func (m *matcher) guess(p *partition.Partition) bool {
	m.findStrays(p)
	m.leaving, m.coming, m.moves = m.leaving[:0], m.coming[:0], slices.Grow(m.moves, len(m.strays))
	if !p.Discrete() {
		m.leaving, m.coming = slices.Grow(m.leaving, len(m.strays)), slices.Grow(m.coming, len(m.strays))
	}
	for _, v := range m.strays {
		if at := m.first.position[v]; p.Alone(p.Order()[at]) {
			m.move(v, p.Order()[at])
		} else {
			m.state[v] |= needsImage
			m.leaving = append(m.leaving, stray{hash: uint64(p.CellAt(at)), vertex: v})
		}
		if !p.Alone(v) {
			m.state[v] |= needsSource
			m.coming = append(m.coming, stray{hash: uint64(p.CellOf(v)), vertex: v})
		}
	}
	ok := len(m.leaving) == len(m.coming) && len(m.leaving) <= len(m.image)/strayShareDivisor && m.pairOff(p)
	for _, v := range m.strays {
		m.state[v] = 0
	}
	return ok
}

// findStrays lists the vertices whose cells are not the path's. Each is, here or on the path, in a
// cell that was cut off since the top.
func (m *matcher) findStrays(p *partition.Partition) {
	m.strays = m.strays[:0]
	note := func(v int32) {
		if m.state[v] == 0 {
			m.state[v], m.strays = isStray, append(m.strays, v)
		}
	}
	order, leaf, scanned := p.Order(), m.first.leaf, 0
	for mark := m.top; mark < p.Mark(); mark++ {
		start := p.SplitAt(mark)
		end := start + p.Size(start)
		for at := start; at < end; at++ {
			if there := m.first.position[order[at]]; there < start || there >= end {
				note(order[at])
			}
			if here := p.Positions()[leaf[at]]; here < start || here >= end {
				note(leaf[at])
			}
		}
		scanned += int(end - start)
	}
	p.Spend(2*scanned + 4*len(m.strays))
}

// keepsEdges checks the edges at the vertices that move.
func (m *matcher) keepsEdges(p *partition.Partition, sameGraph bool) bool {
	from, to := m.first.graph, p.Graph()
	if out, in, dense := p.Rows(); dense {
		all := len(m.moves) == len(m.image)
		return m.keepsRows(p, from.Out(), out, all && !from.Directed()) && (all || !from.Directed() || m.keepsRows(p, from.In(), in, false))
	}
	return m.keepsLists(p, from.Out(), to.Out()) && (!sameGraph || !from.Directed() || m.keepsLists(p, from.In(), to.In()))
}

// keepsRows checks the lists of the vertices that move, or just the part of each before its own vertex.
// The graphs have equally many edges.
func (m *matcher) keepsRows(p *partition.Partition, from *csr.Lists, to csr.Matrix, lowerHalf bool) bool {
	image := m.image
	for _, move := range m.moves {
		row, list, present := to.Row(int(move.To)), from.Of(int(move.From)), uint64(1)
		for _, w := range list {
			if lowerHalf && w > move.From {
				break
			}
			x := image[w]
			present &= row[x>>6] >> (x & 63)
		}
		if present == 0 || !p.Spend(len(list)/2) {
			return false
		}
	}
	return true
}

func (m *matcher) keepsLists(p *partition.Partition, from, to *csr.Lists) bool {
	if from.Kind == nil && to.Kind == nil {
		return m.keepsPlainLists(p, from, to)
	}
	for _, move := range m.moves {
		u, x := move.From, move.To
		same := from.Degree(int(u)) == to.Degree(int(x))
		for i := to.Start[x]; i < to.Start[x+1]; i++ {
			m.kind[to.To[i]] = to.KindAt(i)
		}
		for i := from.Start[u]; same && i < from.Start[u+1]; i++ {
			same = m.kind[m.image[from.To[i]]] == from.KindAt(i)
		}
		for _, y := range to.Of(int(x)) {
			m.kind[y] = csr.NoEdge
		}
		if !same || !p.Spend(2*to.Degree(int(x))) {
			return false
		}
	}
	return true
}

// keepsPlainLists marks each list with a new stamp, and so need not clear the marks.
func (m *matcher) keepsPlainLists(p *partition.Partition, from, to *csr.Lists) bool {
	if m.stamps == nil || m.stamp > math.MaxInt32-int32(len(m.moves)) {
		m.stamps, m.stamp = make([]int32, len(m.image)), 0
	}
	image, stamps := m.image, m.stamps
	for _, move := range m.moves {
		m.stamp++
		list, images, stamp := from.Of(int(move.From)), to.Of(int(move.To)), m.stamp
		for _, y := range images {
			stamps[y] = stamp
		}
		for _, w := range list {
			if stamps[image[w]] != stamp {
				return false
			}
		}
		if len(list) != len(images) || !p.Spend(2*len(list)) {
			return false
		}
	}
	return true
}

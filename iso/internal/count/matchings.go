package count

// Counts the sets of disjoint edges of a narrow graph, such as a lattice or a molecule, in one sweep over its vertices.

import (
	"math/bits"
	"slices"

	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/natural"
	"github.com/giso-dev/giso/internal/work"
)

const (
	// maxFront is the most vertices at the front of a sweep. Each may double the number of its states.
	maxFront = 20
	// maxStates keeps a sweep within some 200 MB.
	maxStates = 1 << 20
)

// stop is one vertex of a sweep. Each vertex at the front has a bit.
type stop struct {
	own, ahead uint32 // the vertex, and its neighbours that come later
}

// sweep orders the vertices so that few are at the front, which holds the later neighbours of those passed. The
// next is always the one there that brings in the fewest. It returns nil if the front gets too wide.
func sweep(g *csr.Lists) (stops []stop) {
	n := len(g.Start) - 1
	bit, passed, taken := make([]uint32, n), make([]bool, n), uint32(0)
	roots, newcomers := make([]int32, n), make([]int, n) // the neighbours that have not been at the front
	for v := range n {
		roots[v], newcomers[v] = int32(v), g.Degree(v)
	}
	var front []int32
	enter := func(v int32) {
		bit[v], front = 1<<bits.TrailingZeros32(^taken), append(front, v)
		taken |= bit[v]
		for _, w := range g.Of(int(v)) {
			newcomers[w]--
		}
	}
	slices.SortStableFunc(roots, func(v, w int32) int { return g.Degree(int(v)) - g.Degree(int(w)) })
	for _, root := range roots {
		if !passed[root] {
			enter(root)
		}
		for len(front) > 0 {
			v := slices.MinFunc(front, func(v, w int32) int { return newcomers[v] - newcomers[w] })
			if len(front)+newcomers[v] > maxFront {
				return nil
			}
			next := stop{own: bit[v]}
			for _, w := range g.Of(int(v)) {
				if bit[w] == 0 {
					enter(w)
				}
				if !passed[w] {
					next.ahead |= bit[w]
				}
			}
			front = slices.DeleteFunc(front, func(w int32) bool { return w == v })
			stops, passed[v], taken = append(stops, next), true, taken&^bit[v]
		}
	}
	return stops
}

// countMatchings returns the number of sets of so many disjoint edges, unless the graph is too wide for a sweep. It
// keeps the number of ways to reach each state (the transfer-matrix method). If the meter stops, that means nothing.
func countMatchings(meter *work.Meter, g *csr.Lists, size int) (count natural.Number, narrow bool) {
	const stepsPerState = 100
	type state struct {
		covered uint32 // among the vertices at the front
		missing int32  // edges
	}
	stops := sweep(g)
	ways, next := map[state]natural.Number{{0, int32(size)}: natural.Of(1)}, map[state]natural.Number{}
	for i, at := range stops {
		clear(next)
		for from, number := range ways {
			if !meter.Spend(stepsPerState) {
				return count, true
			}
			add := func(to state) {
				if free := len(stops) - i - 1 - bits.OnesCount32(to.covered); to.missing == 0 {
					count = count.Plus(number)
				} else if int(to.missing) <= free/2 {
					next[to] = next[to].Plus(number)
				}
			}
			add(state{from.covered &^ at.own, from.missing})
			for rest := at.ahead &^ from.covered; rest != 0 && from.covered&at.own == 0; rest &= rest - 1 {
				add(state{from.covered | rest&-rest, from.missing - 1})
			}
		}
		if len(next) > maxStates {
			return count, false
		}
		ways, next = next, ways
	}
	return count, stops != nil
}

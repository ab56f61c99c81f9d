package iso

import (
	"cmp"
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/perm"
	"github.com/giso-dev/giso/internal/symmetry"
	"github.com/giso-dev/giso/internal/verify"
)

// Group is the automorphism group of a graph.
type Group struct {
	// Order is the number of automorphisms.
	Order *big.Int
	// Orbits are the sets of vertices that automorphisms exchange, each sorted, by their least vertex.
	Orbits [][]int
	// Generators generate the group; the trivial one has none. They are the same on every run with as
	// many [Threads], but may differ between releases.
	Generators []Permutation
}

// Permutation is a permutation of vertices as its cycles, without those of one vertex. Each cycle
// starts with its least vertex, and they are in the order of those.
type Permutation [][]int

// Images returns the permutation as a mapping of n vertices, which must include those that it moves.
func (p Permutation) Images(n int) []int {
	images := make([]int, n)
	for v := range images {
		images[v] = v
	}
	for _, cycle := range p {
		for i, v := range cycle {
			images[v] = cycle[(i+1)%len(cycle)]
		}
	}
	return images
}

// Automorphisms returns the group of the permutations of g's vertices that keep its edges and labels.
// Parallel edges are not told apart: exchanging them is no automorphism. It refuses [MatchVertices] and
// [MatchEdges], whose permutations need not be a group: [Isomorphisms] from g to g lists those.
func Automorphisms(ctx context.Context, g *graph.Graph, options ...Option) (*Group, error) {
	s := gather(options)
	if err := cmp.Or(s.only("automorphisms", withInduced), ctx.Err()); err != nil {
		return nil, err
	}
	found, err := symmetry.AutomorphismsOn(ctx, s.threads, (*csr.Graph)(g), nil)
	s.stats.Add(found.Stats)
	if err != nil {
		return nil, err
	}
	group := &Group{Orbits: orbitLists(found.Orbits), Generators: make([]Permutation, len(found.Generators))}
	checker, next := verify.NewAutomorphisms((*csr.Graph)(g)), make([]int32, g.Order())
	for i, moves := range found.Generators {
		group.Generators[i] = cycles(moves, next)
		if !checker.Holds(group.Generators[i]) {
			return nil, errors.New("internal error: a generator is not an automorphism")
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	group.Order = found.Order()
	return group, nil
}

// orbitLists lists the vertices that share each least vertex.
func orbitLists(least []int32) [][]int {
	slot, room := make([]int32, len(least)), make([]int, len(least))
	count := 0
	for v, first := range least {
		slot[first]++
		if int(first) == v {
			count++
		}
	}
	orbits := make([][]int, 0, count)
	for v, first := range least {
		if int(first) == v {
			size := slot[v]
			slot[v], orbits, room = int32(len(orbits)), append(orbits, room[:0:size]), room[size:]
		}
		orbits[slot[first]] = append(orbits[slot[first]], v)
	}
	return orbits
}

// cycles follows the moves round. It keeps each vertex's image plus one in next, and leaves it clear.
func cycles(moves []perm.Move, next []int32) Permutation {
	for _, m := range moves {
		next[m.From] = m.To + 1
	}
	p, room := make(Permutation, 0, len(moves)/2), make([]int, 0, len(moves))
	follow := func(v int32) {
		for next[v] != 0 {
			room = append(room, int(v))
			next[v], v = 0, next[v]-1
		}
		if len(room) > 0 {
			p, room = append(p, slices.Clip(room)), room[len(room):]
		}
	}
	const sortCost = 16 // sorting a move costs about as much as scanning so many vertices
	if sortCost*len(moves) >= len(next) {
		for v := range next {
			follow(int32(v))
		}
		return p
	}
	slices.SortFunc(moves, func(a, b perm.Move) int { return int(a.From) - int(b.From) })
	for _, m := range moves {
		follow(m.From)
	}
	return p
}

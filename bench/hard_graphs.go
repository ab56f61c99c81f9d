package main

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/internal/gen"
)

// hardGraph is made or read only when its turn comes. Every program gets the same shuffle of it.
type hardGraph struct {
	bench        *bench
	name, family string
	sparse       bool // it is written in sparse6 whatever its density
	make         func() (*graph.Graph, error)
}

// generated returns a member of a family, from the random choices of its name.
func (b *bench) generated(f sizedFamily, size int) hardGraph {
	name := fmt.Sprint(f.name, " ", size)
	return hardGraph{bench: b, name: name, family: f.name, make: func() (*graph.Graph, error) { return f.make(b.rand(name), size) }}
}

// shuffles returns arguments that end with a shuffle of each graph.
func shuffles(arguments []string, graphs ...hardGraph) func() ([]string, error) {
	return func() ([]string, error) {
		all := slices.Clone(arguments)
		for i, h := range graphs {
			g, err := h.make()
			if err != nil {
				return nil, err
			}
			if labelled(g) || !simple(g) {
				return nil, errors.New("a hard graph may have no labels, loops or parallel edges")
			}
			in := h.bench.shuffled(h.name, string(rune('a'+i)), g)
			in.sparse = h.sparse
			all = append(all, in.compact())
		}
		return all, nil
	}
}

func (h hardGraph) canon(peers ...string) instance {
	return instance{name: h.name, family: h.family, key: "form", peers: peers, arguments: shuffles([]string{"canon"}, h)}
}

func (h hardGraph) aut(order string, peers ...string) instance {
	return instance{name: h.name, family: h.family, key: "order", answer: order, peers: peers, arguments: shuffles([]string{"aut", "--json"}, h)}
}

// check compares h with another graph, or with itself. The suffix follows h's name.
func (h hardGraph) check(suffix string, other hardGraph, result string, peers ...string) instance {
	return instance{
		name: h.name + suffix, family: h.family, key: "result", answer: result, peers: peers,
		arguments: shuffles([]string{"check", "--json"}, h, other),
	}
}

// hardFamily has a size for a quick run, then those that the default run takes, then two for --long.
type hardFamily struct {
	sizedFamily
	sizes     []int
	lookAlike func(r *rand.Rand, size int) (*graph.Graph, error) // from the same random choices
}

func hardFamilies() []hardFamily {
	cfi := func(twisted bool) func(*rand.Rand, int) (*graph.Graph, error) {
		return func(r *rand.Rand, n int) (*graph.Graph, error) {
			base, err := gen.Regular(r, n, 3)
			if err != nil {
				return nil, err
			}
			return gen.CFI(base, twisted)
		}
	}
	multipede := func(twisted bool) func(*rand.Rand, int) (*graph.Graph, error) {
		return func(r *rand.Rand, n int) (*graph.Graph, error) { return gen.Multipede(r, n, twisted) }
	}
	switched := func(r *rand.Rand, n int) (*graph.Graph, error) { return gen.SwitchedHadamard(r, n, n/8) }
	another := func(f func(*rand.Rand, int) (*graph.Graph, error)) func(*rand.Rand, int) (*graph.Graph, error) {
		return func(r *rand.Rand, n int) (*graph.Graph, error) { return f(gen.Rand(r.Uint64()), n) }
	}
	return []hardFamily{
		{sizedFamily{"cfi", cfi(false)}, []int{10, 60, 200, 500, 1000}, cfi(true)},
		{sizedFamily{"multipede", multipede(false)}, []int{6, 20, 40, 60, 80}, multipede(true)},
		{sizedFamily{"latin", gen.RandomLatin}, []int{7, 12, 20, 30, 40}, another(gen.RandomLatin)},
		{sizedFamily{"steiner", gen.Steiner}, []int{15, 31, 49, 67, 99}, another(gen.Steiner)},
		{fixed("cyclic-latin", gen.CyclicLatin), []int{8, 24, 48, 64, 90}, nil},
		{fixed("hadamard", gen.Hadamard), []int{12, 52, 104, 200, 256}, nil},
		{sizedFamily{"switched-hadamard", switched}, []int{24, 40, 64, 88, 120}, another(switched)},
		{fixed("hall-plane", gen.HallPlane), []int{2, 3, 4, 5, 7}, nil},
		{fixed("plane", gen.ProjectivePlane), []int{5, 16, 27, 49, 64}, nil},
		{fixed("paley", gen.Paley), []int{61, 461, 1009, 2209, 4001}, nil},
		{fixed("hypercube", gen.Hypercube), []int{6, 10, 13, 15, 17}, nil},
		{fixed("rook", func(n int) (*graph.Graph, error) { return gen.Rook(n, n) }), []int{6, 20, 40, 60, 80}, nil},
		{fixed("triangular", gen.Triangular), []int{8, 25, 50, 75, 100}, nil},
		{fixed("torus", func(n int) (*graph.Graph, error) { return gen.Torus(n, n, n) }), []int{4, 10, 20, 40, 60}, nil},
		{sizedFamily{"strongly regular union", stronglyRegularUnion}, []int{2, 6, 20, 60, 200}, another(stronglyRegularUnion)},
	}
}

// stronglyRegularUnion mixes components that refinement cannot tell apart.
func stronglyRegularUnion(r *rand.Rand, components int) (*graph.Graph, error) {
	parts := make([]*graph.Graph, components)
	for i := range parts {
		var err error
		if r.IntN(2) == 0 {
			parts[i], err = gen.Rook(4, 4)
		} else {
			parts[i], err = gen.Shrikhande()
		}
		if err != nil {
			return nil, err
		}
	}
	return gen.Union(parts...)
}

// multipedeFamily makes graphs of about unit times n vertices.
type multipedeFamily struct {
	name           string
	unit           int
	plain, twisted func(r *rand.Rand, n int) (*graph.Graph, error) // the second may be nil
}

func multipedeFamilies() []multipedeFamily {
	twistable := func(name string, unit int, f func(*rand.Rand, int, bool) (*graph.Graph, error)) multipedeFamily {
		return multipedeFamily{name, unit,
			func(r *rand.Rand, n int) (*graph.Graph, error) { return f(r, n, false) },
			func(r *rand.Rand, n int) (*graph.Graph, error) { return f(r, n, true) },
		}
	}
	return []multipedeFamily{
		twistable("z2", 22, gen.Multipede),
		twistable("z3", 45, func(r *rand.Rand, n int, twisted bool) (*graph.Graph, error) {
			return gen.CyclicMultipede(r, n, 3, twisted)
		}),
		twistable("d3", 45, gen.DihedralMultipede),
		{"r2", 18, gen.ReducedMultipede, nil},
		twistable("s2", 16, gen.BypassedMultipede),
		{"t2", 12, gen.ShrunkenMultipede, nil},
	}
}

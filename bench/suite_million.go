package main

import (
	"math/rand/v2"
	"time"

	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/internal/gen"
)

func millionSuite() suite {
	return suite{
		name: "million", title: "A million vertices",
		about: "`giso check` on two shuffles of a large sparse graph, reading and printing included. Paths and " +
			"cycles take the most rounds of refinement, and trees and edgeless graphs have the largest groups.",
		run: runMillion,
	}
}

func runMillion(b *bench) error {
	sizes := pick(b, []int{1000, 10_000}, []int{10_000, 100_000, 1_000_000}, []int{1000, 10_000, 100_000, 1_000_000})
	headings := []string{"graph"}
	for _, n := range sizes {
		headings = append(headings, count(n)+" vertices")
	}
	t := b.table(append(headings, "memory of the last", "last / one before")...)
	var names []string
	var all [][]measurement
	within, steepest := true, 0.0
	for _, family := range sparseFamilies() {
		if !b.wants(family.name) {
			continue
		}
		runs, cells := make([]measurement, len(sizes)), []string{family.name}
		for i, n := range sizes {
			h := b.generated(family, n)
			o, err := b.contest(h.check("", h, "isomorphic"), b.cap(20*time.Second), false)
			if err != nil {
				return err
			}
			m := o.ours
			runs[i], cells = m, append(cells, m.time())
		}
		last, before := runs[len(runs)-1], runs[len(runs)-2]
		t.row(append(cells, last.memory(), ratio(last, before))...)
		names, all = append(names, family.name), append(all, runs)
		within, steepest = within && last.solved() && last.cost() < 10 && last.Memory < 1e9, max(steepest, last.cost()/before.cost())
	}
	if len(all) > 0 {
		b.target(within, "each graph of %s vertices takes under 10 s and 1 GB", count(sizes[len(sizes)-1]))
		b.target(steepest <= 20, "ten times the size takes at most twenty times the time (the steepest is %s)", times(steepest))
	}
	b.plotGrowth("growth", "check on large sparse graphs", "vertices", sizes, names, all)
	return nil
}

// sizedFamily makes a graph for a size.
type sizedFamily struct {
	name string
	make func(r *rand.Rand, size int) (*graph.Graph, error)
}

func fixed(name string, make func(int) (*graph.Graph, error)) sizedFamily {
	return sizedFamily{name, func(_ *rand.Rand, size int) (*graph.Graph, error) { return make(size) }}
}

func sparseFamilies() []sizedFamily {
	return []sizedFamily{
		fixed("path", gen.Path), fixed("cycle", gen.Cycle), {"random tree", gen.Tree}, fixed("edgeless", gen.Edgeless),
		{"random, degree 4", func(r *rand.Rand, n int) (*graph.Graph, error) { return gen.RandomEdges(r, n, 2*n) }},
	}
}

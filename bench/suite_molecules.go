package main

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/giso-dev/giso/formats"
	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/iso"
)

// A drug-sized molecule has so many atoms.
const minAtoms, maxAtoms = 25, 40

func moleculesSuite() suite {
	return suite{"molecules", "Common edges of molecules",
		"`giso common --edges` on random pairs of molecules of 25 to 40 atoms, proved optimal on one thread and timed in process. " +
			"The molecules are those that the corpus's suite `screen` searches, or without a corpus generated ones.",
		runMolecules}
}

func runMolecules(b *bench) error {
	pairs := pick(b, 5, 101, 1001)
	molecules, err := b.drugSized(2 * pairs)
	if err != nil {
		return err
	}
	pairs = len(molecules) / 2
	t := b.table("subgraph", "pairs", "proved", "median edges", "median nodes", "median", "90th percentile", "slowest")
	for _, form := range []struct {
		name   string
		option iso.Option
	}{{"any", nil}, {"connected", iso.Connected()}} {
		if !b.wants(form.name) {
			continue
		}
		runs, edges, nodes, proved := make([]measurement, pairs), make([]int, pairs), make([]int64, pairs), 0
		for i := range runs {
			runs[i] = b.inProcess(b.cap(pick(b, 2*time.Second, 5*time.Second, time.Minute)), func(ctx context.Context) error {
				var stats iso.Stats
				common, err := iso.CommonSubgraph(ctx, molecules[2*i], molecules[2*i+1], iso.MostEdges(), form.option, iso.RecordStats(&stats))
				edges[i], nodes[i] = len(common.Edges), stats.Nodes
				return err
			})
			if runs[i].solved() {
				proved++
			}
		}
		slices.Sort(edges)
		slices.Sort(nodes)
		slices.SortFunc(runs, func(x, y measurement) int { return cmp.Compare(x.cost(), y.cost()) })
		median := runs[pairs/2]
		t.row(form.name, count(pairs), count(proved), count(edges[pairs/2]), count(nodes[pairs/2]), median.time(), runs[pairs*9/10].time(), runs[pairs-1].time())
		b.target(median.cost() < 0.1, "The median pair is proved in under 0.1 s, for %s subgraphs: %s", form.name, median.time())
	}
	return nil
}

// screenedFile returns the last argument of the corpus's first row of screening, or "" if there is none.
func (b *bench) screenedFile() (string, error) {
	if b.corpus == nil || b.corpus.instances["screen"] == nil {
		return "", nil
	}
	in := b.corpus.instances["screen"][0]
	arguments, err := in.arguments()
	if err != nil {
		return "", err
	}
	b.readsCorpus = true
	return resolve(in.folder, arguments[len(arguments)-1]), nil
}

// drugSized returns so many molecules in a random order, or fewer if the corpus has no more.
func (b *bench) drugSized(wanted int) (molecules []*graph.Graph, err error) {
	r := b.rand("molecules")
	file, err := b.screenedFile()
	if err != nil {
		return nil, err
	}
	if file == "" {
		for len(molecules) < wanted && err == nil {
			var g *graph.Graph
			g, err = randomMolecule(r, minAtoms+r.IntN(maxAtoms-minAtoms+1))
			molecules = append(molecules, g)
		}
		return molecules, err
	}
	reader, err := formats.Open(file)
	if err != nil {
		return nil, err
	}
	defer reader.Close()
	for g, err := range reader.Graphs() {
		if err != nil {
			return nil, err
		}
		if minAtoms <= g.Order() && g.Order() <= maxAtoms {
			molecules = append(molecules, g)
		}
	}
	if len(molecules) < 2 {
		return nil, fmt.Errorf("%s has no two molecules of %d to %d atoms", file, minAtoms, maxAtoms)
	}
	r.Shuffle(len(molecules), func(i, j int) { molecules[i], molecules[j] = molecules[j], molecules[i] })
	return molecules[:min(wanted, len(molecules))], nil
}

// randomMolecule grows a tree of single atoms and of rings of five or six, within the valences of the elements.
// Most atoms are carbon, and most rings have alternating double bonds.
func randomMolecule(r *rand.Rand, atoms int) (*graph.Graph, error) {
	var m graph.Builder
	var free []int // the bonds that each atom can still make
	valence := map[byte]int{'C': 4, 'N': 3, 'O': 2}
	add := func(elements string) int {
		element := elements[r.IntN(len(elements))]
		v := m.AddVertices(1)
		m.SetLabel(v, string(element))
		free = append(free, valence[element])
		return v
	}
	bond := func(u, v, order int) {
		m.AddLabelledEdge(u, v, fmt.Sprint(order))
		free[u], free[v] = free[u]-order, free[v]-order
	}
	for add("C"); m.Order() < atoms; {
		if slices.Max(free) == 0 {
			return randomMolecule(r, atoms)
		}
		anchor, ring := r.IntN(m.Order()), 6-r.IntN(4)/3
		switch {
		case free[anchor] == 0:
		case r.IntN(6) == 0 && m.Order()+ring <= atoms:
			first, aromatic := add("C"), r.IntN(3) > 0
			bond(anchor, first, 1)
			for i := 1; i < ring; i++ {
				order := 1
				if aromatic && i%2 == 1 {
					order = 2
				}
				bond(first+i-1, add("CCCCCCCN"), order)
			}
			bond(first+ring-1, first, 1)
		case free[anchor] >= 2 && r.IntN(5) == 0:
			bond(anchor, add("OOOC"), 2)
		default:
			bond(anchor, add("CCCCCCNOO"), 1)
		}
	}
	return m.Build()
}

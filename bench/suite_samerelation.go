package main

import (
	"context"
	"fmt"
	"time"

	"github.com/giso-dev/giso/cp"
	"github.com/giso-dev/giso/cp/constraint"
	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/internal/gen"
)

func sameRelationSuite() suite {
	return suite{"same-relation", "Same-Relation constraints",
		"The table planning problem of Jefferson and others: seat everyone at three tables, so that all at a table " +
			"are willing to sit together, which each pair is with some probability. One AllDifferent covers all seats. " +
			"Each table is one Same-Relation clique, or a constraint for each pair of seats: either AC3rm with residues, " +
			"or the same bit rows as the clique. Search stops at a solution or a fixed number of nodes, and all three " +
			"must meet the same domains at every node.",
		runSameRelation}
}

func runSameRelation(b *bench) error {
	t := b.table("seats a table", "willing", "nodes", "fails", "Same-Relation", "pairs, residues", "ratio", "pairs, bit rows", "ratio")
	var ours, theirs []measurement
	for _, seats := range pick(b, []int{10}, []int{30, 50}, []int{30, 50, 70, 100}) {
		for _, willing := range []float64{0.4, 0.6, 0.8, 0.9} {
			name := fmt.Sprintf("tables of %d at %.1f", seats, willing)
			if !b.wants(name) {
				continue
			}
			g, err := gen.Random(b.rand(name), 3*seats, willing)
			if err != nil {
				return err
			}
			var runs [3]measurement
			var trees [3]seatingTree
			for i, table := range seatingModels(g) {
				runs[i] = b.inProcess(b.cap(20*time.Second), func(ctx context.Context) (err error) {
					trees[i], err = planTables(ctx, seats, pick[int64](b, 200, 1000, 5000), table)
					return err
				})
				if runs[0].solved() && runs[i].solved() && trees[i] != trees[0] {
					b.fault("%s: the search trees differ: %+v and %+v", name, trees[0], trees[i])
				}
			}
			t.row(count(seats), fmt.Sprint(willing), count(trees[0].nodes), count(trees[0].fails),
				runs[0].time(), runs[1].time(), ratio(runs[0], runs[1]), runs[2].time(), ratio(runs[0], runs[2]))
			quicker := runs[1]
			if runs[2].beats(quicker) {
				quicker = runs[2]
			}
			ours, theirs = append(ours, runs[0]), append(theirs, quicker)
		}
	}
	if len(ours) > 0 {
		mean := meanRatio(ours, theirs, padding)
		b.target(mean < 1, "the same search tree in less time than the quicker decomposition (%s)", times(mean))
	}
	return nil
}

// seatingModels returns the three ways to post one table.
func seatingModels(g *graph.Graph) [3]func(m *cp.Model, seats []cp.Var) {
	relation, n := constraint.NewRelation(g.Order(), g.HasEdge), g.Order()
	willing := make([]bool, n*n)
	for e := range g.Edges() {
		willing[e.From*n+e.To], willing[e.To*n+e.From] = true, true
	}
	pairwise := func(pair func(x, y cp.Var) cp.Propagator) func(*cp.Model, []cp.Var) {
		return func(m *cp.Model, seats []cp.Var) {
			for i, x := range seats {
				for _, y := range seats[:i] {
					m.Post(pair(x, y))
				}
			}
		}
	}
	return [...]func(*cp.Model, []cp.Var){
		func(m *cp.Model, seats []cp.Var) { m.Post(constraint.SameRelationClique(relation, seats...)) },
		pairwise(func(x, y cp.Var) cp.Propagator {
			return constraint.Predicate([]cp.Var{x, y}, func(v []int) bool { return willing[v[0]*n+v[1]] })
		}),
		pairwise(func(x, y cp.Var) cp.Propagator { return constraint.SameRelationClique(relation, x, y) }),
	}
}

// seatingTree sums up a search tree.
type seatingTree struct {
	nodes, fails int64
	sizes        uint64 // a hash of the domain sizes at every choice
}

// seatingBrancher hashes the nodes at which it chooses.
type seatingBrancher struct {
	cp.Brancher
	seats []cp.Var
	sizes uint64
}

func (s *seatingBrancher) Choose(m *cp.Model) (cp.Choice, bool) {
	for _, x := range s.seats {
		s.sizes = s.sizes*1_000_003 + uint64(m.Size(x))
	}
	return s.Brancher.Choose(m)
}

func planTables(ctx context.Context, size int, nodes int64, table func(*cp.Model, []cp.Var)) (seatingTree, error) {
	m, seats := cp.NewModel(), make([]cp.Var, 3*size)
	for i := range seats {
		seats[i] = m.NewVar(0, len(seats)-1)
	}
	for first := 0; first < len(seats); first += size {
		table(m, seats[first:first+size])
	}
	m.Post(constraint.AllDifferent(seats...))
	brancher := &seatingBrancher{Brancher: cp.InOrder(seats...), seats: seats}
	_, err := cp.NewSearch(m, brancher).Run(ctx, nodes)
	return seatingTree{m.Stats().Nodes, m.Stats().Fails, brancher.sizes}, err
}

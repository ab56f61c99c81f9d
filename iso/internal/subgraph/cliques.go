package subgraph

// Cliques. A colouring bound refutes a clique far sooner than propagation does, so a pattern that is
// one goes to the clique search, and a hard pattern's largest clique is looked for in the target.
// For an induced match the same goes for independent sets, which are cliques of the complements.

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/work"
	"github.com/giso-dev/giso/iso/internal/clique"
	"github.com/giso-dev/giso/iso/internal/match"
)

const (
	// maxComplemented is the largest target whose complement is built.
	maxComplemented = 2048
	// minComparedClique is the smallest clique that is looked for in the target. The supplemental graphs
	// see to triangles.
	minComparedClique = 4
	// minCliqueWork is what any search for a clique may spend, so that small graphs need only one attempt.
	minCliqueWork = 1 << 18
)

// asClique returns a graph whose cliques of the pattern's size, in any order, are just the matches, or nil.
func asClique(r *match.Rules) *csr.Graph {
	constrains := func(label match.Label) bool { return !label.Any() }
	switch entries := int64(len(r.Pattern.Near.To)); {
	case r.Allowed != nil || slices.ContainsFunc(r.Labels, constrains) || r.Pattern.HasLoops() || !r.AllSuitable(0):
		return nil
	case r.Simple && entries == int64(r.N)*int64(r.N-1):
		return r.Target.Graph
	case r.Mode == match.Induced && entries == 0 && r.Targets <= maxComplemented:
		return complement(r.Target)
	}
	return nil
}

// complement joins, both ways, the pairs of vertices that have no edge or arc between them.
func complement(g *match.Graph) *csr.Graph {
	n := g.Order()
	apart := csr.Lists{Start: make([]int32, n+1), To: make([]int32, 0, n*(n-1)-len(g.Near.To))}
	for v := range int32(n) {
		neighbours := g.Near.Of(int(v))
		for x := range int32(n) {
			if len(neighbours) > 0 && neighbours[0] == x {
				neighbours = neighbours[1:]
			} else if x != v {
				apart.To = append(apart.To, x)
			}
		}
		apart.Start[v+1] = int32(len(apart.To))
	}
	return g.Derive(nil, apart)
}

// findClique settles the question with the graph of asClique.
func (r *race) findClique(ctx context.Context, g *csr.Graph) error {
	result, err := clique.OfSize(ctx, g, r.N, max(r.solver.Threads, 1))
	r.solver.Stats.Add(result.Stats)
	r.mapping = result.Vertices
	return cmp.Or(err, errSettled)
}

// compareCliques returns errSettled if the pattern has a clique that the target lacks, or for an induced
// match an independent set, and another error if it could not tell with so much work.
func compareCliques(ctx context.Context, r *match.Rules, steps int64) error {
	err := lacksClique(ctx, steps, r.Pattern.Graph, r.Target.Graph)
	order := int64(r.Targets)
	turan := order * order / (order + int64(len(r.Target.Near.To))) // by Turán's theorem the target has an independent set of this size
	switch {
	case errors.Is(err, errSettled) || r.Mode != match.Induced || r.Targets > maxComplemented || turan >= int64(r.N):
		return err
	case steps < order*order:
		return work.ErrOverBudget
	}
	return cmp.Or(lacksClique(ctx, steps, complement(r.Pattern), complement(r.Target)), err)
}

// lacksClique is compareCliques for cliques alone.
func lacksClique(ctx context.Context, steps int64, pattern, target *csr.Graph) error {
	wanted, err := clique.LargestWithin(ctx, work.NewBudget(minCliqueWork+steps), pattern)
	if len(wanted.Vertices) < minComparedClique {
		return err
	}
	offered, err := clique.OfSizeWithin(ctx, work.NewBudget(minCliqueWork+steps), target, len(wanted.Vertices))
	if err == nil && offered.Vertices == nil {
		return errSettled
	}
	return err
}

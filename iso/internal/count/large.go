package count

// Two kinds of pattern need no shape, and so may have any size: cliques, and sets of disjoint edges.

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/giso-dev/giso/internal/natural"
	"github.com/giso-dev/giso/internal/work"
	"github.com/giso-dev/giso/iso/internal/clique"
	"github.com/giso-dev/giso/iso/internal/count/cliques"
	"github.com/giso-dev/giso/iso/internal/count/network"
	"github.com/giso-dev/giso/iso/internal/match"
	"github.com/giso-dev/giso/iso/internal/subgraph/filter"
)

// countLarge is [Solver.Count] for a pattern that is too large for a shape.
func (s *Solver) countLarge(ctx context.Context) (*big.Int, error) {
	n, degree := s.Pattern.Order(), s.Pattern.Degree(0)
	if degree != n-1 && (degree != 1 || s.Mode == match.Induced) || len(s.Target.Near.To) == 0 ||
		slices.ContainsFunc(s.Pattern.ByDegree(), func(u int32) bool { return s.Pattern.Degree(int(u)) != degree }) {
		return nil, ErrDeclined
	}
	rules := match.NewRules(s.Problem)
	if !rules.Symmetric() || !rules.Simple || !takesAnyVertex(rules) {
		return nil, ErrDeclined
	}
	count := s.matchesOfClique
	if degree == 1 {
		count = matchesOfDisjointEdges
	}
	matches, err := count(ctx, rules)
	if err := cmp.Or(ctx.Err(), err); err != nil {
		return nil, err
	}
	return new(big.Int).Set(matches.Big()), nil
}

// matchesOfClique asks first whether there is any. The clique search refutes by colourings, which a count does not use.
func (s *Solver) matchesOfClique(ctx context.Context, r *match.Rules) (natural.Number, error) {
	first, err := clique.OfSize(ctx, r.Target.Graph, r.N, max(s.Threads, 1))
	s.Stats.Add(first.Stats)
	if first.Vertices == nil {
		return natural.Number{}, err
	}
	team := &network.Team{Network: network.New(r.Target.Near, network.Colouring{}, s.Threads), Ctx: ctx}
	return cliques.Count(team, r.N).Times(natural.Falling(r.N, r.N)), nil
}

// refutationStepsPerArc is what a maximum matching of the target may cost.
const refutationStepsPerArc = 200

// matchesOfDisjointEdges also asks first whether there is any, since a sweep would learn that only at its end.
func matchesOfDisjointEdges(ctx context.Context, r *match.Rules) (natural.Number, error) {
	if filter.RefutedByMatching(ctx, work.NewBudget(refutationStepsPerArc*int64(r.Targets+len(r.Target.Near.To))), r) {
		return natural.Number{}, nil
	}
	meter, edges := work.NewMeter(ctx, nil), r.N/2
	copies, narrow := countMatchings(&meter, r.Target.Near, edges)
	if !narrow {
		return natural.Number{}, ErrDeclined
	}
	flips := natural.FromBig(new(big.Int).Lsh(big.NewInt(1), uint(edges)))
	return copies.Times(natural.Falling(edges, edges)).Times(flips), nil
}

package symmetry

import (
	"context"
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/gen"
	"github.com/giso-dev/giso/internal/oracle"
	"github.com/giso-dev/giso/internal/partition"
	"github.com/giso-dev/giso/internal/verify"
	"github.com/giso-dev/giso/internal/work"
)

// failingGraphs have searches that fail: in deep trees and in wide ones, with automorphisms and without.
func failingGraphs(seed int) []*graph.Graph {
	must, r := oracle.Must, oracle.Rand(seed)
	base := must(gen.Regular(r, 10, 3))
	return []*graph.Graph{
		must(gen.Multipede(r, 16+seed, false)), must(gen.RandomLatin(r, 6+seed%2)), must(gen.Steiner(r, 15)),
		must(gen.HallPlane(3)), must(gen.SwitchedHadamard(r, 16, 3)),
		must(gen.Union(must(gen.CFI(base, false)), must(gen.CFI(base, true)), must(gen.Regular(r, 16, 3)))),
	}
}

// sharedTree settles a graph with neither reductions nor invariants, which would spare it the search.
func sharedTree(ctx context.Context, g *graph.Graph, s sharing) *tree {
	return (&solver{sharing: s}).settledTree(refined(ctx, g), wantOrder)
}

func refined(ctx context.Context, g *graph.Graph) *partition.Partition {
	p := partition.New(ctx, (*csr.Graph)(g), nil)
	p.Refine(&partition.Trace{})
	return p
}

func TestThreadsChangeNeitherGroupNorForm(t *testing.T) {
	for seed := range 3 {
		for i, g := range failingGraphs(seed) {
			alone := sharedTree(t.Context(), g, sharing{})
			group, form := alone.result(), canonical(g, alone.canonicalOrder(usualPace()))
			for _, s := range []sharing{eagerSharing(2), {threads: 5, round: 300}, {threads: 2, delay: 3000, round: 1000}} {
				about := fmt.Sprintf("seed %d, graph %d, %v", seed, i, s)
				shared := sharedTree(t.Context(), g, s)
				require.Equal(t, product(group.factors), product(shared.result().factors), about)
				for v := range int32(g.Order()) {
					require.Equal(t, alone.orbits.Size(v), shared.orbits.Size(v), about)
				}
				for _, moves := range shared.result().generators {
					require.True(t, verify.Isomorphism((*csr.Graph)(g), (*csr.Graph)(g), images(g.Order(), moves)), about)
				}
				require.Equal(t, shared.result(), sharedTree(t.Context(), g, s).result(), about)
				for _, at := range []pace{usualPace(), {1, 6, 16}, {4, 1 << 21, -2}} {
					shared.p.Undo(shared.root)
					require.Equal(t, form, canonical(g, shared.canonicalOrder(at)), about)
				}
			}
		}
	}
}

func TestThreadsMatchJustIsomorphicGraphs(t *testing.T) {
	must, helped := oracle.Must, 0
	for seed := range 12 {
		g, twisted := must(gen.Multipede(gen.Rand(1), 18+seed, false)), must(gen.Multipede(gen.Rand(1), 18+seed, true))
		tree := sharedTree(t.Context(), g, sharing{threads: 2 + seed%3, round: 2 << seed})
		helped += len(tree.searcher.members)
		want := sharedTree(t.Context(), g, sharing{}).match(refined(t.Context(), twisted), nil, math.MaxInt64)
		require.Equal(t, want, tree.match(refined(t.Context(), twisted), nil, math.MaxInt64), "seed %d", seed)

		shuffled := oracle.Shuffled(oracle.Rand(seed), g)
		p := refined(t.Context(), shuffled)
		require.Equal(t, found, tree.match(p, nil, math.MaxInt64), "seed %d", seed)
		require.Equal(t, canonical(g, tree.leaf()), canonical(shuffled, p.Order()), "seed %d", seed)
	}
	require.Greater(t, helped, 12)
}

func TestThreadsStopWithTheContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	tree := newTree(refined(ctx, oracle.Must(gen.HallPlane(4))), new(work.Stats), eagerSharing(3), wantGroup)
	tree.shouldRestart = func() bool { cancel(); return false }
	require.False(t, tree.settle())
	require.ErrorIs(t, tree.p.Err(), context.Canceled)
}

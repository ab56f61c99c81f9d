package symmetry

// The methods that start only after long failure, forced on from the start, alone and together.

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/gen"
	"github.com/giso-dev/giso/internal/linear"
	"github.com/giso-dev/giso/internal/oracle"
	"github.com/giso-dev/giso/internal/verify"
	"github.com/giso-dev/giso/internal/work"
	"github.com/giso-dev/giso/internal/work/worktest"
)

// forced is a set of those methods.
type forced int

const (
	forceProbes forced = 1 << iota
	forceRecordAndLabels
	forceEquations
	forceThreads
	forcedSets
)

func (f forced) context(t *testing.T) context.Context {
	if f&forceEquations != 0 {
		return linear.Eagerly(t.Context())
	}
	return t.Context()
}

// settled returns the tree of a graph, whose search pauses at every node and makes no dives.
func (f forced) settled(t *testing.T, g *graph.Graph) *tree {
	var s sharing
	if f&forceThreads != 0 {
		s = eagerSharing(3)
	}
	tree := newTree(refined(f.context(t), g), new(work.Stats), s, wantGroup)
	tree.turns.schedule.Length, tree.diveCredit = 1, math.MinInt64
	if f&forceProbes != 0 {
		tree.probing = probing{minLevels: 2, delay: -200}
	}
	if f&forceRecordAndLabels != 0 {
		tree.failedWork = 1000 * tree.first.size()
	}
	require.True(t, tree.settle())
	return tree
}

// check compares a graph's order, and whether it is isomorphic to another, with the truth.
func (f forced) check(t *testing.T, g, other *graph.Graph, order *big.Int, isomorphic bool, about string) {
	tree := f.settled(t, g)
	require.Equal(t, order, product(tree.result().factors), about)
	for _, moves := range tree.result().generators {
		require.True(t, verify.Isomorphism((*csr.Graph)(g), (*csr.Graph)(g), images(g.Order(), moves)), about)
	}
	p := refined(f.context(t), other)
	if g.Size() != other.Size() || p.Mark() != tree.root { // an alignment has seen to that
		require.False(t, isomorphic, about)
		return
	}
	matched := tree.match(p, f.settled(t, other).group(), math.MaxInt64) == found
	require.Equal(t, isomorphic, matched && canonical(g, tree.leaf()) == canonical(other, p.Order()), about)
}

func TestForcedMethodsAgreeWithBruteForce(t *testing.T) {
	for seed := range worktest.Rounds(512) {
		r := oracle.Rand(seed)
		g := oracle.Symmetric(r, 4+r.IntN(4), oracle.AllFeatures()[seed%32])
		other := oracle.Shuffled(r, g)
		if r.IntN(2) == 0 {
			other = oracle.Rewired(r, other)
		}
		order, isomorphic := big.NewInt(int64(len(oracle.Isomorphisms(g, g)))), len(oracle.Isomorphisms(g, other)) > 0
		forced(seed/32%int(forcedSets)).check(t, g, other, order, isomorphic, fmt.Sprintf("seed %d: %s, %s", seed, oracle.Describe(g), oracle.Describe(other)))
	}
}

// Graphs that brute force can judge seldom fail deep in the tree. Here the canonical forms are the judge.
func TestForcedMethodsAgreeWithTheUsualSearch(t *testing.T) {
	must := oracle.Must
	families := []func(seed int, twisted bool) *graph.Graph{
		func(seed int, twisted bool) *graph.Graph {
			return must(gen.Multipede(oracle.Rand(seed), 6+seed%9, twisted))
		},
		func(seed int, twisted bool) *graph.Graph {
			return must(gen.CFI(must(gen.Regular(oracle.Rand(seed), 6+2*(seed%4), 3)), twisted))
		},
		func(seed int, _ bool) *graph.Graph { return must(gen.RandomLatin(oracle.Rand(seed), 5+seed%2)) },
		func(seed int, _ bool) *graph.Graph {
			return must(gen.SwitchedHadamard(oracle.Rand(seed), 16, 1+seed%3))
		},
		func(seed int, _ bool) *graph.Graph { return must(gen.Nanotube(3+seed%4, 8+seed%5)) },
		func(seed int, twisted bool) *graph.Graph {
			if twisted {
				return must(gen.Union(must(gen.Torus(4, 4)), must(gen.Regular(oracle.Rand(seed), 10, 4))))
			}
			return must(gen.Union(must(gen.Regular(oracle.Rand(seed), 16, 4)), must(gen.Regular(oracle.Rand(seed), 10, 4))))
		},
		func(seed int, _ bool) *graph.Graph {
			return oracle.Symmetric(oracle.Rand(seed), 12+seed%30, oracle.AllFeatures()[seed%32])
		},
	}
	for seed := range worktest.Rounds(2 * int(forcedSets)) {
		r, family := oracle.Rand(seed), families[seed%len(families)]
		g, other := oracle.Shuffled(r, family(seed, false)), oracle.Shuffled(r, family(seed, r.IntN(2) == 0))
		usual := routes[0].solve(t, g)
		isomorphic := canonical(g, usual.order) == canonical(other, routes[0].solve(t, other).order)
		forced(seed%int(forcedSets)).check(t, g, other, product(usual.factors), isomorphic, fmt.Sprint("seed ", seed))
	}
}

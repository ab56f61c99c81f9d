package symmetry

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/gen"
	"github.com/giso-dev/giso/internal/oracle"
	"github.com/giso-dev/giso/internal/work"
	"github.com/giso-dev/giso/internal/work/worktest"
)

// shallowGraph has a few levels of search, with one orbit or many.
func shallowGraph(r *rand.Rand, seed int) *graph.Graph {
	must := oracle.Must
	switch seed % 8 {
	case 0:
		n := 5 + r.IntN(50)
		return must(gen.GeneralisedPetersen(n, 1+r.IntN((n-1)/2)))
	case 1:
		return must(gen.Nanotube(5+r.IntN(2), 3+r.IntN(6)))
	case 2:
		return must(gen.CFI(must(gen.Regular(r, 4+2*r.IntN(3), 3)), r.IntN(2) == 0))
	case 3:
		return must(gen.Union(must(gen.Regular(r, 8+2*r.IntN(4), 3)), must(gen.Regular(r, 8, 3))))
	case 4:
		return must(gen.RandomLatin(r, 4+r.IntN(3)))
	case 5:
		return must(gen.Multipede(r, 4+r.IntN(6), false))
	}
	return oracle.Symmetric(r, 2+r.IntN(24), oracle.AllFeatures()[r.IntN(32)])
}

// One search serves all the graphs, as it does in a stream, and now and then it is made to give up.
func TestOnePassFindsTheLeafThatTheGroupLeadsTo(t *testing.T) {
	var search onePass
	finished, cases := 0, worktest.Rounds(400)
	for seed := range cases {
		r := oracle.Rand(seed)
		g := shallowGraph(r, seed)
		shuffled := oracle.Shuffled(r, g)
		p := refined(t.Context(), shuffled)
		if p.Discrete() {
			continue
		}
		root, want := p.Colours(), canonical(g, sharedTree(t.Context(), g, sharing{}).canonicalOrder(usualPace()))
		for _, effort := range []int64{int64(r.IntN(16)), math.MaxInt32} {
			if order := search.order(p, effort, new(work.Stats)); order != nil {
				require.Equal(t, want, canonical(shuffled, order), "seed %d: %s", seed, oracle.Describe(g))
				finished++
			}
			require.Equal(t, root, p.Colours(), "seed %d", seed)
		}
	}
	require.Greater(t, finished, cases*3/4)
}

// A solver that is asked for the group too takes none of the shortcuts that find an order alone.
func TestAnOrderAloneGivesTheSameForm(t *testing.T) {
	var labeller Labeller
	for seed := range worktest.Rounds(300) {
		r := oracle.Rand(seed)
		var g *graph.Graph
		switch features := oracle.AllFeatures()[r.IntN(32)]; seed % 3 {
		case 0:
			g = shallowGraph(r, seed)
		case 1:
			g = oracle.Symmetric(r, 2+r.IntN(90), features)
		default:
			n := 2 + r.IntN(120)
			g = oracle.Random(r, n, (0.5+r.Float64())/float64(n), features)
		}
		shuffled := oracle.Shuffled(r, g)
		order, err := labeller.Order(t.Context(), 1, (*csr.Graph)(shuffled))
		require.NoError(t, err)
		about := fmt.Sprintf("seed %d: %s", seed, oracle.Describe(g))
		require.Equal(t, canonical(g, route{}.solve(t, g).order), canonical(shuffled, order), about)
	}
}

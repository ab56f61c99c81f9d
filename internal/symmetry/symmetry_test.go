package symmetry

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/oracle"
	"github.com/giso-dev/giso/internal/partition"
	"github.com/giso-dev/giso/internal/perm"
	"github.com/giso-dev/giso/internal/verify"
	"github.com/giso-dev/giso/internal/work"
	"github.com/giso-dev/giso/internal/work/worktest"
)

// route is one way through the solver. All must agree with brute force, whichever a graph would take.
type route struct {
	name       string
	general    bool
	reductions int
	anyOrder   bool
	sharing    sharing
}

var routes = []route{
	{name: "usual"},
	{name: "reductions", general: true},
	{name: "contraction", general: true, anyOrder: true},
	{name: "tree alone", general: true, reductions: maxReductions},
	{name: "threads", general: true, reductions: maxReductions, sharing: eagerSharing(3)},
}

// eagerSharing shares every search from its start, with a node or two in a round.
func eagerSharing(threads int) sharing { return sharing{threads: threads, round: 2} }

func (r route) solve(t *testing.T, g *graph.Graph) result {
	s := solver{meter: work.NewMeter(t.Context(), nil), general: r.general, anyOrder: r.anyOrder, sharing: r.sharing}
	found, err := s.solve((*csr.Graph)(g), nil, wantGroup|wantOrder, r.reductions)
	require.NoError(t, err)
	return found
}

func canonical(g *graph.Graph, order []int32) string {
	return oracle.Describe((*graph.Graph)((*csr.Graph)(g).Reordered(order)))
}

func images(n int, moves []perm.Move) []int32 {
	image := make([]int32, n)
	for v := range image {
		image[v] = int32(v)
	}
	for _, m := range moves {
		image[m.From] = m.To
	}
	return image
}

// closure counts the permutations that the generators generate.
func closure(n int, generators [][]perm.Move) int {
	all := [][]int32{images(n, nil)}
	seen := map[string]bool{fmt.Sprint(all[0]): true}
	for i := 0; i < len(all); i++ {
		for _, moves := range generators {
			next := slices.Clone(all[i])
			for _, m := range moves {
				next[m.From] = all[i][m.To]
			}
			if key := fmt.Sprint(next); !seen[key] {
				seen[key], all = true, append(all, next)
			}
		}
	}
	return len(all)
}

func TestGroupsAgreeWithBruteForce(t *testing.T) {
	for seed := range worktest.Rounds(1600) {
		r := oracle.Rand(seed)
		g := oracle.Symmetric(r, seed/32%8, oracle.AllFeatures()[seed%32])
		order := len(oracle.Isomorphisms(g, g))
		for _, route := range routes {
			about := fmt.Sprintf("seed %d, %s: %s", seed, route.name, oracle.Describe(g))
			found := route.solve(t, g)
			require.Equal(t, big.NewInt(int64(order)), product(found.factors), about)
			for _, moves := range found.generators {
				require.True(t, verify.Isomorphism((*csr.Graph)(g), (*csr.Graph)(g), images(g.Order(), moves)), about)
			}
			if order <= 200 {
				require.Equal(t, order, closure(g.Order(), found.generators), about)
			}
		}
	}
}

func TestRoutesAgreeAndFormsSurviveShuffling(t *testing.T) {
	for seed := range worktest.Rounds(320) {
		r := oracle.Rand(seed)
		features := oracle.AllFeatures()[seed%32]
		if seed%3 > 0 {
			features = oracle.Features{Directed: seed%8 == 0}
		}
		g := oracle.Symmetric(r, 2+r.IntN(90), features)
		shuffled := oracle.Shuffled(r, g)
		var order *big.Int
		for _, route := range routes {
			about := fmt.Sprintf("seed %d, %s: %s", seed, route.name, oracle.Describe(g))
			first, second := route.solve(t, g), route.solve(t, shuffled)
			if order == nil {
				order = product(first.factors)
			}
			require.Equal(t, order, product(first.factors), about)
			require.Equal(t, order, product(second.factors), about)
			require.Equal(t, canonical(g, first.order), canonical(shuffled, second.order), about)
			for _, moves := range first.generators {
				require.True(t, verify.Isomorphism((*csr.Graph)(g), (*csr.Graph)(g), images(g.Order(), moves)), about)
			}
		}
	}
}

// Leaves with equal traces and different graphs are too rare for the golden forms to pin this order.
func TestTheLeastLeafIsKept(t *testing.T) {
	g := (*csr.Graph)(oracle.Must(graph.New(3, [2]int{0, 1}, [2]int{1, 2})))
	var leaves leafOrder
	for _, step := range []struct{ positions, kept []int32 }{
		{[]int32{0, 2, 1}, []int32{0, 2, 1}}, // the first vertex's list is 2
		{[]int32{1, 0, 2}, []int32{1, 0, 2}}, // 1 2
		{[]int32{0, 1, 2}, []int32{0, 1, 2}}, // 1
		{[]int32{2, 0, 1}, []int32{0, 1, 2}}, // 1 2
	} {
		p := partition.New(t.Context(), g, step.positions)
		leaves.offer(p, p.Order(), p.Positions())
		require.Equal(t, step.kept, leaves.order)
	}
}

func TestColoursRestrictTheGroup(t *testing.T) {
	for _, n := range []int{12, 120} {
		var edges [][2]int
		for v := range n {
			edges = append(edges, [2]int{v, (v + 1) % n})
		}
		colour := make([]int32, n)
		colour[0], colour[n/2] = 7, 7
		group, err := Automorphisms(t.Context(), (*csr.Graph)(oracle.Must(graph.New(n, edges...))), colour)
		require.NoError(t, err)
		require.Equal(t, big.NewInt(4), group.Order())
		require.Equal(t, int32(1), group.Orbits[n-1])
	}
}

func TestAnEndedContextIsAnError(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := Automorphisms(ctx, (*csr.Graph)(oracle.Random(oracle.Rand(1), 100, 0.1, oracle.Features{})), nil)
	require.ErrorIs(t, err, context.Canceled)
}

// Canonical forms depend on where the reductions stop. A graph that needs so many is hard to come by, so
// this one starts with all but the last spent.
func TestReductionsStopAfter24(t *testing.T) {
	star := oracle.Must(graph.New(4, [2]int{0, 1}, [2]int{0, 2}, [2]int{0, 3}))
	for spent, searched := range map[int]bool{23: false, 24: true} {
		s := solver{meter: work.NewMeter(t.Context(), nil), general: true}
		_, err := s.solve((*csr.Graph)(star), nil, wantOrder, spent)
		require.NoError(t, err)
		require.Equal(t, searched, s.stats.Nodes > 0, "after %d reductions", spent)
	}
}

package count

import (
	"context"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/internal/gen"
	"github.com/giso-dev/giso/internal/natural"
	"github.com/giso-dev/giso/internal/oracle"
	"github.com/giso-dev/giso/internal/work/worktest"
	"github.com/giso-dev/giso/iso/internal/count/network"
	"github.com/giso-dev/giso/iso/internal/count/shape"
	"github.com/giso-dev/giso/iso/internal/match"
)

func motifsOf(t *testing.T, order int, directed bool) []Motif {
	motifs, err := Motifs(t.Context(), order, directed)
	require.NoError(t, err)
	return motifs
}

func TestTheNumbersOfMotifsAndOrbits(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		order          int
		directed       bool
		motifs, orbits int
	}{
		{2, false, 1, 1}, {3, false, 2, 3}, {4, false, 6, 11}, {5, false, 21, 58}, {6, false, 112, 407}, {7, false, 853, 4306},
		{2, true, 2, 3}, {3, true, 13, 30}, {4, true, 199, 697},
	} {
		forms, orbits := map[shape.Shape]bool{}, 0
		for _, m := range motifsOf(t, c.order, c.directed) {
			require.True(t, m.Connected())
			forms[m.Canonical()], orbits = true, orbits+len(m.Orbits())
		}
		assert.Equal(t, []int{c.motifs, c.orbits}, []int{len(forms), orbits}, "%v", c)
	}
}

// censusByBruteForce tries every motif on every set of vertices, in every order.
func censusByBruteForce(g *graph.Graph, motifs []Motif) (totals []uint64, degrees [][]uint64) {
	k, n := motifs[0].Order, g.Order()
	arcs := make([]uint, n)
	for e := range g.Edges() {
		arcs[e.From] |= 1 << e.To
		if !g.Directed() {
			arcs[e.To] |= 1 << e.From
		}
	}
	for _, m := range motifs {
		var wanted [shape.MaxOrder][shape.MaxOrder]bool
		for _, e := range m.Edges() {
			wanted[e[0]][e[1]] = true
			wanted[e[1]][e[0]] = wanted[e[1]][e[0]] || !m.Directed
		}
		sets := map[uint][]int{}
		for _, images := range oracle.Mappings(k, n, func(u, w, v, x int) bool {
			return u == w || v != x && wanted[u][w] == (arcs[v]>>x&1 != 0)
		}) {
			set := uint(0)
			for _, v := range images {
				set |= 1 << v
			}
			sets[set] = images
		}
		totals = append(totals, uint64(len(sets)))
		for _, orbit := range m.Orbits() {
			column := make([]uint64, n)
			for _, images := range sets {
				for _, u := range orbit {
					column[images[u]]++
				}
			}
			degrees = append(degrees, column)
		}
	}
	return totals, degrees
}

// takeCensus returns the totals and the degrees.
func takeCensus(t *testing.T, c Census, motifs []Motif) (totals []uint64, degrees [][]uint64) {
	word := func(n natural.Number) uint64 {
		word, fits := n.Uint64()
		require.True(t, fits)
		return word
	}
	numbers, err := c.Totals(t.Context(), motifs)
	require.NoError(t, err)
	for _, number := range numbers {
		totals = append(totals, word(number))
	}
	functions, err := c.PerVertex(t.Context(), motifs)
	require.NoError(t, err)
	for _, degree := range functions {
		column := make([]uint64, c.Graph.Order())
		for v := range column {
			column[v] = word(degree(v))
		}
		degrees = append(degrees, column)
	}
	return totals, degrees
}

func TestCensusAgainstBruteForce(t *testing.T) {
	for seed, c := range []struct {
		order    int
		directed bool
	}{{2, false}, {3, false}, {4, false}, {5, false}, {5, false}, {2, true}, {3, true}, {4, true}} {
		t.Run(fmt.Sprint(c), func(t *testing.T) {
			t.Parallel()
			g := skewed(oracle.Rand(seed), 12, oracle.Features{Directed: c.directed, Loops: true, VertexLabels: true, EdgeLabels: true, Parallel: true})
			if c.directed {
				g = oracle.Random(oracle.Rand(seed), 10, 0.5, oracle.Features{Directed: true, Loops: true, Parallel: true})
			}
			motifs := motifsOf(t, c.order, c.directed)
			wantTotals, wantDegrees := censusByBruteForce(g, motifs)
			forcings := methods(seed)
			forcings["sets"] = forcing{sets: true}
			for name, forced := range forcings {
				totals, degrees := takeCensus(t, Census{Graph: match.Prepare(g), Threads: 1 + seed%2, forcing: forced}, motifs)
				require.Equal(t, wantTotals, totals, "%s\n%s", name, oracle.Describe(g))
				require.Equal(t, wantDegrees, degrees, "%s\n%s", name, oracle.Describe(g))
			}
		})
	}
}

func TestEveryMethodAgreesWithSetsOnRandomGraphs(t *testing.T) {
	t.Parallel()
	for seed := range worktest.Rounds(4) {
		r, directed := oracle.Rand(seed), seed%2 == 1
		g, order := match.Prepare(skewed(r, 10+r.IntN(20), oracle.Features{Directed: directed})), 4+r.IntN(2)-seed%2
		motifs := motifsOf(t, order, directed)
		wantTotals, wantDegrees := takeCensus(t, Census{Graph: g, forcing: forcing{sets: true}}, motifs)
		for name, forced := range methods(seed) {
			totals, degrees := takeCensus(t, Census{Graph: g, Threads: 1 + seed%3, forcing: forced}, motifs)
			require.Equal(t, wantTotals, totals, "%s, seed %d", name, seed)
			require.Equal(t, wantDegrees, degrees, "%s, seed %d", name, seed)
		}
	}
}

func TestTablesAgreeWithSetsOnLargerGraphs(t *testing.T) {
	for seed, c := range []struct {
		order, vertices int
		directed        bool
	}{{4, 150, false}, {5, 40, false}, {4, 40, true}, {6, 14, false}} {
		t.Run(fmt.Sprint(c), func(t *testing.T) {
			t.Parallel()
			g := match.Prepare(skewed(oracle.Rand(seed), c.vertices, oracle.Features{Directed: c.directed}))
			motifs := motifsOf(t, c.order, c.directed)
			wantTotals, wantDegrees := takeCensus(t, Census{Graph: g, Threads: 3, forcing: forcing{sets: true}}, motifs)
			totals, degrees := takeCensus(t, Census{Graph: g, Threads: 3, forcing: forcing{identities: true}}, motifs)
			require.Equal(t, wantTotals, totals)
			require.Equal(t, wantDegrees, degrees)
		})
	}
}

// A few motifs at a time, since all 9,364 take seconds.
func TestDirectedMotifsOfFiveVerticesAgreeWithSets(t *testing.T) {
	t.Parallel()
	all := motifsOf(t, MaxDirectedCensusOrder, true)
	for seed := range worktest.Rounds(1) {
		r := oracle.Rand(seed)
		g := match.Prepare(oracle.Random(r, 16, 0.5, oracle.Features{Directed: true}))
		var motifs []Motif
		for range 12 {
			motifs = append(motifs, all[r.IntN(len(all))])
		}
		wantTotals, wantDegrees := takeCensus(t, Census{Graph: g, forcing: forcing{sets: true}}, motifs)
		totals, degrees := takeCensus(t, Census{Graph: g, Threads: 1 + seed%2, forcing: forcing{identities: true}}, motifs)
		require.Equal(t, wantTotals, totals, "seed %d", seed)
		require.Equal(t, wantDegrees, degrees, "seed %d", seed)
	}
}

// The codes of sets of eight vertices are hashed, and those of five in a directed graph fill the array.
func TestSortingOfTheLargestSets(t *testing.T) {
	t.Parallel()
	for order, directed := range map[int]bool{MaxCensusOrder: false, MaxDirectedCensusOrder: true} {
		g := oracle.Random(oracle.Rand(order), 10, 0.4, oracle.Features{Directed: directed})
		c := Census{Graph: match.Prepare(g)}
		sorting := newSorting(order, false, censusLinks(directed))
		sorting.connected(&network.Team{Network: c.network(), Ctx: t.Context()})
		require.Greater(t, len(sorting.found), 10)
		for s, sets := range sorting.found {
			want, _ := censusByBruteForce(g, []Motif{{s, directed}})
			require.Equal(t, want, sets.Words)
		}
	}
}

func TestCensusPastAWord(t *testing.T) {
	t.Parallel()
	const leaves = 146_000
	c, motifs := Census{Graph: match.Prepare(oracle.Must(gen.CompleteBipartite(1, leaves))), Threads: 2}, motifsOf(t, 5, false)
	stars := natural.Binomial(leaves, 4)
	_, fits := stars.Uint64()
	require.False(t, fits)
	totals, err := c.Totals(t.Context(), motifs)
	require.NoError(t, err)
	const star, leafOrbit, hubOrbit = 2, 0, 1
	degrees, err := c.PerVertex(t.Context(), motifs[star:star+1])
	require.NoError(t, err)
	for i, total := range totals {
		assert.Equal(t, i != star, total.IsZero())
	}
	assert.Equal(t, stars.Big().String(), totals[star].Big().String())
	assert.Equal(t, stars.Big().String(), degrees[hubOrbit](0).Big().String())
	assert.Equal(t, natural.Binomial(leaves-1, 3), degrees[leafOrbit](leaves))
}

func TestInterruptedCensus(t *testing.T) {
	t.Parallel()
	g, motifs := match.Prepare(skewed(oracle.Rand(1), 40, oracle.Features{})), motifsOf(t, 5, false)
	for _, forced := range []forcing{{identities: true}, {sets: true}} {
		for _, checks := range []int64{0, 1, 5, 20} {
			_, err := (&Census{Graph: g, forcing: forced}).PerVertex(worktest.CancelAfter(t.Context(), checks), motifs)
			assert.ErrorIs(t, err, context.Canceled)
		}
	}
}

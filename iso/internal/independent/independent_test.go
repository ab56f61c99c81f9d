package independent

import (
	"context"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/giso-dev/giso/internal/oracle"
	"github.com/giso-dev/giso/internal/work"
	"github.com/giso-dev/giso/internal/work/worktest"
)

func graphOf(n int, adjacent func(u, v int) bool) Problem {
	p := Problem{Neighbours: make([][]int32, n)}
	for u := range n {
		for v := range u {
			if adjacent(v, u) {
				p.Neighbours[u], p.Neighbours[v] = append(p.Neighbours[u], int32(v)), append(p.Neighbours[v], int32(u))
			}
		}
	}
	return p
}

// randomProblem joins vertices at random, or mostly those that are close on a ring.
func randomProblem(r *rand.Rand, n int) Problem {
	reach, density := n, 7*r.Float64()/float64(n)
	if r.IntN(2) == 0 {
		reach, density = 2+r.IntN(4), 0.4+0.5*r.Float64()
	}
	p := graphOf(n, func(u, v int) bool { return min(v-u, n+u-v) <= reach && r.Float64() < density })
	for range r.IntN(3) * r.IntN(n+1) {
		var set []int32
		for _, v := range r.Perm(n)[:min(n, 3+r.IntN(3))] {
			if !slices.ContainsFunc(set, func(u int32) bool { return slices.Contains(p.Neighbours[v], u) }) {
				set = append(set, int32(v))
			}
		}
		if len(set) >= 3 {
			p.Forbidden = append(p.Forbidden, set)
		}
	}
	return p
}

// fits reports whether v can be in a set beside its other members.
func fits(p Problem, in []bool, v int32) bool {
	return !slices.ContainsFunc(p.Neighbours[v], func(w int32) bool { return in[w] }) &&
		!slices.ContainsFunc(p.Forbidden, func(set []int32) bool {
			return !slices.ContainsFunc(set, func(w int32) bool { return w != v && !in[w] })
		})
}

// eachSet calls visit with every independent set that adds vertices from v on.
func eachSet(p Problem, in []bool, v int32, size int, visit func(in []bool, size int)) {
	if int(v) == len(in) {
		visit(in, size)
		return
	}
	eachSet(p, in, v+1, size, visit)
	if fits(p, in, v) {
		in[v] = true
		eachSet(p, in, v+1, size+1, visit)
		in[v] = false
	}
}

func largest(p Problem) (best int) {
	eachSet(p, make([]bool, len(p.Neighbours)), 0, 0, func(_ []bool, size int) { best = max(best, size) })
	return best
}

// searched runs a search to its end or the context's, and checks its set. It returns nil if the context
// ended during the reductions.
func searched(ctx context.Context, t *testing.T, p Problem, without Rules) *Search {
	meter := work.NewMeter(ctx, nil)
	s := NewSearch(&meter, p, Options{Without: without})
	if meter.Err() != nil {
		return nil
	}
	for s.Size() < s.Bound() && meter.Err() == nil {
		s.Step(s.Bound())
	}
	best, size, valid := s.Best(), 0, true
	for v, in := range best {
		if in {
			size++
			valid = valid && fits(p, best, int32(v))
		}
	}
	require.True(t, valid, "without %b: %v", without, p)
	require.Equal(t, s.Size(), size, "without %b: %v", without, p)
	return s
}

func TestOptimumEqualsBruteForceWithEachRuleOnAndOff(t *testing.T) {
	for seed := range worktest.Rounds(250) {
		r := oracle.Rand(seed)
		p := randomProblem(r, r.IntN(15))
		want := largest(p)
		choices := []Rules{0, AllRules, AllRules &^ (LinearBound | Fixing), AllRules &^ (LinearBound | Cuts)}
		for rule := Rules(1); rule < AllRules; rule *= 2 {
			choices = append(choices, rule, AllRules&^rule)
		}
		for _, without := range choices {
			s := searched(t.Context(), t, p, without)
			require.Equal(t, [2]int{want, want}, [2]int{s.Size(), s.Bound()}, "seed %d without %b: %v", seed, without, p)
		}
	}
}

func TestRulesAgreeWhereTheSearchBranches(t *testing.T) {
	var nodes int64
	for seed := range worktest.Rounds(80) {
		r := oracle.Rand(seed)
		p := randomProblem(r, 35+r.IntN(15))
		want := searched(t.Context(), t, p, Cuts|Fixing|Unconfined|Funnels|Crowns).Size()
		for _, without := range []Rules{0, Annealing, Annealing | Cuts, Rules(r.IntN(AllRules+1)) &^ LinearBound} {
			s := searched(t.Context(), t, p, without)
			require.Equal(t, want, s.Size(), "seed %d without %b", seed, without)
			nodes += s.Nodes
		}
		for checks := int64(0); checks < 40; checks += 1 + checks {
			if s := searched(worktest.CancelAfter(t.Context(), checks), t, p, Annealing); s != nil {
				require.GreaterOrEqual(t, s.Bound(), want, "seed %d after %d checks", seed, checks)
			}
		}
	}
	require.Positive(t, nodes)
}

func TestEverySetMeetsEveryRow(t *testing.T) {
	cuts := 0
	for seed := range worktest.Rounds(150) {
		p, meter := randomProblem(oracle.Rand(seed), 15), work.NewMeter(t.Context(), nil)
		x := NewRelaxation(&meter, p, Options{})
		x.Solve(p.Forbidden)
		c := &x.whole
		for range 4 {
			x.search.separate(c)
			cuts -= len(c.rows)
			x.search.addZeroHalfCuts(c)
			cuts += len(c.rows)
			x.search.descend(c, 0)
		}
		worst := int32(math.MinInt32)
		eachSet(p, make([]bool, 15), 0, 0, func(in []bool, _ int) {
			for _, r := range c.rows {
				excess := -r.limit
				for _, v := range c.membersOf(r) {
					if in[v] {
						excess++
					}
				}
				worst = max(worst, excess)
			}
		})
		require.LessOrEqual(t, worst, int32(0), "seed %d", seed)
	}
	require.Positive(t, cuts)
}

func TestEachRuleDecidesItsFamilyWithoutBranching(t *testing.T) {
	ring := graphOf(31, func(u, v int) bool { return v-u == 1 || v-u == 30 })
	intervals := graphOf(60, func(u, v int) bool { return v-u < 4 })
	cube := graphOf(64, func(u, v int) bool { return bits.OnesCount(uint(u^v)) == 1 })
	for _, test := range []struct {
		rules Rules
		p     Problem
		want  int
	}{
		{Domination, intervals, 15},
		{Unconfined, intervals, 15},
		{Funnels, ring, 15},
		{Crowns, cube, 32},
		{LinearBound | Cuts | Annealing, ring, 15},
	} {
		s := searched(t.Context(), t, test.p, AllRules&^test.rules)
		require.Equal(t, test.want, s.Size(), "rules %b", test.rules)
		require.Zero(t, s.Nodes, "rules %b", test.rules)
	}
}

package subgraph

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/internal/gen"
	"github.com/giso-dev/giso/internal/oracle"
	"github.com/giso-dev/giso/internal/work/worktest"
	"github.com/giso-dev/giso/iso/internal/condition"
	"github.com/giso-dev/giso/iso/internal/match"
)

// randomSum is a sum over vertices or edges, with the conditions that can be made from it.
type randomSum struct {
	value              func(mapping []int) int
	within             func(lo, hi int) condition.Condition
	minimize, maximize condition.Condition
}

func (in *instance) drawVertices(r *rand.Rand) (vertices, weights []int) {
	vertices = r.Perm(in.pattern.Order())
	if r.IntN(3) == 0 {
		vertices = append(vertices[r.IntN(len(vertices)):], vertices[:r.IntN(2)]...)
	}
	for spread := 2 + r.IntN(20); len(weights) < in.target.Order(); {
		weights = append(weights, r.IntN(spread)-3)
	}
	in.conditions += fmt.Sprintln("vertices", vertices, weights)
	return vertices, weights
}

func (in *instance) drawSum(r *rand.Rand) randomSum {
	if r.IntN(2) == 0 {
		vertices, weights := in.drawVertices(r)
		return randomSum{func(f []int) (sum int) {
			for _, u := range vertices {
				sum += weights[f[u]]
			}
			return sum
		}, func(lo, hi int) condition.Condition { return condition.Sum(vertices, weights, lo, hi) },
			condition.Minimize(vertices, weights), condition.Maximize(vertices, weights)}
	}
	var edges [][2]int
	all, salt, directed := r.IntN(3) > 0, r.IntN(100), in.target.Directed()
	for e := range in.pattern.Edges() {
		for i := 0; all && i == 0 || !all && r.IntN(2) == 0; i++ {
			edges = append(edges, [2]int{e.From, e.To})
		}
	}
	weight := func(x, y int) int {
		if !directed && x > y {
			x, y = y, x
		}
		return (x*x*7+y*salt+x*y)%11 - 3
	}
	in.conditions += fmt.Sprintln("edges", edges, salt)
	return randomSum{func(f []int) (sum int) {
		for _, e := range edges {
			sum += weight(f[e[0]], f[e[1]])
		}
		return sum
	}, func(lo, hi int) condition.Condition { return condition.EdgeSum(edges, weight, lo, hi) },
		condition.MinimizeEdges(edges, weight), condition.MaximizeEdges(edges, weight)}
}

// distance returns the length of a shortest path, or the greatest number if there is none.
func distance(g *graph.Graph, from, to int) int {
	for length, reached := 0, []int{from}; length < g.Order(); length++ {
		if slices.Contains(reached, to) {
			return length
		}
		for _, v := range reached {
			reached = slices.AppendSeq(reached, g.Successors(v))
		}
		reached = slices.Compact(slices.Sorted(slices.Values(reached)))
	}
	return math.MaxInt
}

// constrain draws conditions that one of the matches meets, and keeps the matches that they allow.
func (in *instance) constrain(t *testing.T, r *rand.Rand) *condition.Checks {
	var conditions []condition.Condition
	witness := in.matches[r.IntN(len(in.matches))]
	add := func(c condition.Condition, holds func(f []int) bool) {
		conditions, in.matches = append(conditions, c), slices.DeleteFunc(in.matches, func(f []int) bool { return !holds(f) })
	}
	for range r.IntN(3) {
		u, w := r.IntN(len(witness)), r.IntN(len(witness))
		switch kind := r.IntN(8); {
		case kind == 0:
			add(condition.Fix(u, witness[u]), func(f []int) bool { return f[u] == witness[u] })
		case kind == 1 && witness[u] < witness[w]:
			add(condition.Less(u, w), func(f []int) bool { return f[u] < f[w] })
		case kind == 2:
			holds := func(images []int) bool { return (images[0]+2*images[1])%3 == (witness[u]+2*witness[w])%3 }
			add(condition.Satisfy([]int{u, w}, holds), func(f []int) bool { return holds([]int{f[u], f[w]}) })
		case kind == 3:
			hi := distance(in.target, witness[u], witness[w])
			lo := r.IntN(min(hi, 3) + 1)
			in.conditions += fmt.Sprintln("distance", u, w, lo, hi)
			add(condition.Distance(u, w, lo, hi), func(f []int) bool {
				return lo <= distance(in.target, f[u], f[w]) && distance(in.target, f[u], f[w]) <= hi
			})
		case kind == 4:
			x := r.IntN(len(witness))
			tuples := [][]int{{witness[u], witness[w], witness[x]}}
			for range r.IntN(20) {
				f := in.matches[r.IntN(len(in.matches))]
				tuples = append(tuples, []int{f[u], f[w], f[x]})
			}
			in.conditions += fmt.Sprintln("table", u, w, x, tuples)
			add(condition.AllowTuples([]int{u, w, x}, tuples), func(f []int) bool {
				return slices.ContainsFunc(tuples, func(tuple []int) bool { return slices.Equal(tuple, []int{f[u], f[w], f[x]}) })
			})
		default:
			sum := in.drawSum(r)
			lo, hi := []int{math.MinInt, sum.value(witness) - r.IntN(4)}[r.IntN(2)], sum.value(witness)+r.IntN(4)
			add(sum.within(lo, hi), func(f []int) bool { return lo <= sum.value(f) && sum.value(f) <= hi })
		}
	}
	if objective, cost := in.drawObjective(r); cost != nil {
		least := cost(slices.MinFunc(in.matches, func(f, g []int) int { return cost(f) - cost(g) }))
		add(objective, func(f []int) bool { return cost(f) == least })
	}
	set, err := condition.Bind(in.pattern, in.target, true, conditions)
	require.NoError(t, err)
	checks := set.Checks()
	in.Allowed = checks.Allowed
	return checks
}

func (in *instance) drawObjective(r *rand.Rand) (objective condition.Condition, cost func(f []int) int) {
	switch r.IntN(6) {
	case 0, 1:
		sum := in.drawSum(r)
		return sum.minimize, sum.value
	case 2:
		sum := in.drawSum(r)
		return sum.maximize, func(f []int) int { return -sum.value(f) }
	case 3:
		vertices, weights := in.drawVertices(r)
		return condition.MinimizeDeviation(vertices, weights), func(f []int) (variance int) {
			for _, u := range vertices {
				for _, w := range vertices {
					variance += weights[f[u]] * (weights[f[u]] - weights[f[w]])
				}
			}
			return variance
		}
	}
	return objective, nil
}

// piecesInstance has a pattern of equal components and perhaps another, which nearly fills a sparse target.
func piecesInstance(seed int) instance {
	r := oracle.Rand(seed)
	f := oracle.AllFeatures()[seed/4%32*(seed%4/3)]
	piece := oracle.Random(r, 1+r.IntN(3), 0.8, oracle.Features{Directed: f.Directed})
	pieces := slices.Repeat([]*graph.Graph{piece}, 1+r.IntN(6/piece.Order()))
	pieces = append(pieces, oracle.Random(r, r.IntN(min(3, 7-len(pieces)*piece.Order())), 0.8, oracle.Features{Directed: f.Directed}))
	in := instance{seed: seed, pattern: oracle.Shuffled(r, oracle.Must(gen.Union(pieces...)))}
	in.target = oracle.Random(r, min(in.pattern.Order()+r.IntN(3), 7), 0.2+0.3*r.Float64(), f)
	if seed%4 == 0 {
		in.target = oracle.Must(gen.Tree(r, in.target.Order()))
	}
	in.Problem = match.Problem{Pattern: match.Prepare(in.pattern), Target: match.Prepare(in.target), Mode: match.Mode(r.IntN(5) / 4)}
	in.matches = oracle.Mappings(in.pattern.Order(), in.target.Order(), in.fits)
	return in
}

func TestEqualComponentsAgreeWithBruteForce(t *testing.T) {
	for seed := range worktest.Rounds(320) {
		if in := piecesInstance(seed); len(in.matches) < 600 {
			in.checkShortcuts(t, nil)
		}
	}
}

func TestConditionsAgreeWithBruteForce(t *testing.T) {
	checked := 0
	for seed := range worktest.Rounds(700) {
		in := piecesInstance(seed / 2)
		if seed%2 == 0 {
			in = randomInstance(seed/2, match.Mode(seed/128%2))
		}
		if len(in.matches) == 0 || len(in.matches) > 1000 || in.Allowed != nil || in.pattern.Order() == 0 {
			continue
		}
		checks := in.constrain(t, oracle.Rand(seed))
		require.False(t, checks.Unsatisfiable, in)
		in.checkShortcuts(t, checks)
		checked++
	}
	require.Greater(t, checked, 200)
}

func TestPatternsThatFillTheTargetNeedLittleSearch(t *testing.T) {
	copies := func(count int, g *graph.Graph) *graph.Graph {
		return oracle.Must(gen.Union(slices.Repeat([]*graph.Graph{g}, count)...))
	}
	r, edge, star := oracle.Rand(1), oracle.Must(gen.Path(2)), oracle.Must(gen.CompleteBipartite(1, 3))
	for name, c := range map[string]struct {
		pattern, target *graph.Graph
		found           bool
	}{
		"a perfect matching":          {copies(288, edge), oracle.Shuffled(r, oracle.Must(gen.Mesh(24, 24))), true},
		"one among odd cycles":        {copies(150, edge), oracle.Must(gen.Regular(r, 300, 3)), true},
		"one edge too many":           {copies(49, edge), copies(2, oracle.Must(gen.Torus(7, 7))), false},
		"a path beyond a side":        {oracle.Must(gen.Path(42)), oracle.Must(gen.CompleteBipartite(20, 40)), false},
		"stars that fit no way round": {copies(9, star), oracle.Must(gen.CompleteBipartite(18, 18)), false},
	} {
		s := Solver{Problem: match.Problem{Pattern: match.Prepare(c.pattern), Target: match.Prepare(c.target)}}
		mapping, err := s.Find(t.Context())
		require.NoError(t, err)
		require.Equal(t, c.found, mapping != nil, name)
		require.Less(t, s.Stats.Nodes, int64(100_000), name)
	}
}

func TestTiedComponentsAreCountedInLinearWork(t *testing.T) {
	const n = 3000
	edge, ring := oracle.Must(gen.Path(2)), oracle.Must(gen.Cycle(n))
	pattern := oracle.Must(gen.Union(edge, edge))
	var opposite [][]int
	for v := range n {
		opposite = append(opposite, []int{v, (v + n/2) % n})
	}
	for _, c := range []struct {
		tie     condition.Condition
		matches int
	}{{condition.Distance(1, 2, 4, 4), 8 * n}, {condition.AllowTuples([]int{3, 0}, opposite), 4 * n}} {
		set, err := condition.Bind(pattern, ring, true, []condition.Condition{c.tie})
		require.NoError(t, err)
		s := Solver{Problem: match.Problem{Pattern: match.Prepare(pattern), Target: match.Prepare(ring)}, Conditions: set.Checks()}
		r := s.newRace(s.Problem, counting)
		require.NoError(t, r.makeFirstPlan(t.Context(), nil, false))
		w := r.newWorker(t.Context(), 0)
		w.startExtension()
		_, err = w.extension.RunUntil(5000 * n)
		require.NoError(t, err)
		require.EqualValues(t, c.matches, w.extension.Total().Big().Int64())
	}
}

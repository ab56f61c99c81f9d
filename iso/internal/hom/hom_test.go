package hom

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/giso-dev/giso/cp"
	"github.com/giso-dev/giso/cp/constraint"
	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/internal/cptest"
	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/gen"
	"github.com/giso-dev/giso/internal/oracle"
	"github.com/giso-dev/giso/internal/verify"
	"github.com/giso-dev/giso/internal/work"
	"github.com/giso-dev/giso/internal/work/worktest"
	"github.com/giso-dev/giso/iso/internal/match"
)

func problemOf(a, b *graph.Graph) Problem {
	return Problem{Problem: match.Problem{Pattern: match.Prepare(a), Target: match.Prepare(b)}}
}

func solverOf(t *testing.T, p Problem) *Solver {
	s, err := New(t.Context(), p)
	require.NoError(t, err)
	return s
}

// twinned returns a random graph in which vertices come in groups of twins.
func twinned(r *rand.Rand, f oracle.Features) *graph.Graph {
	base := oracle.Random(r, 1+r.IntN(3), 0.8, oracle.Features{Directed: f.Directed, Loops: true, VertexLabels: f.VertexLabels, EdgeLabels: f.EdgeLabels})
	origin := make([]int, 2+r.IntN(4))
	b := graph.Builder{Directed: f.Directed}
	b.AddVertices(len(origin))
	for v := range origin {
		origin[v] = r.IntN(base.Order())
		b.SetLabel(v, base.Label(origin[v]))
	}
	for v := range origin {
		for x := range origin {
			for _, label := range base.EdgeLabels(origin[v], origin[x]) {
				if v < x || v > x && f.Directed || v == x && f.Loops {
					b.AddLabelledEdge(v, x, label)
				}
			}
		}
	}
	return oracle.Must(b.Build())
}

func randomProblem(r *rand.Rand, f oracle.Features) (p Problem, want [][]int, about string) {
	own := f
	own.Loops, own.VertexLabels, own.EdgeLabels = f.Loops && r.IntN(3) == 0, f.VertexLabels && r.IntN(3) > 0, f.EdgeLabels && r.IntN(3) > 0
	a, b := oracle.Random(r, r.IntN(7), 0.7*r.Float64(), own), oracle.Random(r, r.IntN(6), 0.5+0.5*r.Float64(), f)
	if r.IntN(2) == 0 {
		b = twinned(r, f)
	}
	p = problemOf(a, b)
	for range r.IntN(2) * r.IntN(a.Order()+1) {
		banned := r.IntN(5)
		p.Lists = append(p.Lists, List{r.IntN(a.Order()), func(v int) bool { return v != banned }})
	}
	return p, bruteForce(a, b, p.Lists), oracle.Describe(a) + " to " + oracle.Describe(b)
}

func bruteForce(a, b *graph.Graph, lists []List) [][]int {
	return oracle.Mappings(a.Order(), b.Order(), func(u, w, v, x int) bool {
		return (!a.HasVertexLabels() || a.Label(u) == b.Label(v)) &&
			!slices.ContainsFunc(lists, func(l List) bool { return l.Vertex == u && !l.Allows(v) }) &&
			!slices.ContainsFunc(a.EdgeLabels(u, w), func(label string) bool {
				return !b.HasEdge(v, x) || a.HasEdgeLabels() && !slices.Contains(b.EdgeLabels(v, x), label)
			})
	})
}

func TestEveryMethodEqualsBruteForce(t *testing.T) {
	solvable := 0
	for seed := range worktest.Rounds(960) {
		f := oracle.AllFeatures()[seed%32]
		if seed%960 >= 640 {
			f = oracle.AllFeatures()[seed%4]
		}
		p, want, about := randomProblem(oracle.Rand(seed), f)
		solvable += min(len(want), 1)
		for variant := range 24 {
			p.only, p.Presolve = method(variant%4), Presolve(variant/4%3)
			solver := func() *Solver {
				s := solverOf(t, p)
				s.sparse = variant >= 12
				return s
			}
			about := fmt.Sprintf("seed %d, variant %d: %s", seed, variant, about)
			found, err := solver().Find(t.Context())
			require.NoError(t, err)
			require.Equal(t, len(want) > 0, found != nil, about)
			require.True(t, found == nil || slices.ContainsFunc(want, func(m []int) bool { return slices.Equal(m, found) }), about)
			count, err := solver().Count(t.Context())
			require.NoError(t, err)
			require.Equal(t, int64(len(want)), count.Int64(), about)
			if variant%12 == 0 || variant == 8 {
				var all [][]int
				require.NoError(t, solver().All(t.Context(), func(m []int) bool {
					all = append(all, m)
					return true
				}))
				slices.SortFunc(all, slices.Compare)
				require.True(t, slices.EqualFunc(want, all, slices.Equal), about)
			}
		}
	}
	require.Greater(t, solvable, 500)
}

// Parts of this size outlast the first round, so every method gets its turns.
func TestMethodsAgreeOnHarderProblems(t *testing.T) {
	targets := []*graph.Graph{oracle.Must(gen.Complete(3)), oracle.Must(gen.Complete(4)), oracle.Must(gen.Cycle(5)), oracle.Must(gen.Petersen())}
	var moves int64
	for seed := range worktest.Rounds(60) {
		r := oracle.Rand(seed)
		n := 20 + r.IntN(10)
		a, b := oracle.Must(gen.RandomEdges(r, n, []int{2 * n, 7 * n / 2, 5 * n / 4, 5 * n / 4}[seed%4])), targets[seed%4]
		p := problemOf(a, b)
		p.only = byTreeSearch
		want, err := solverOf(t, p).Count(t.Context())
		require.NoError(t, err)
		for variant := range 8 {
			p.only, p.Threads, p.Presolve = method(variant%4), 1+variant/4, Presolve(seed%3)
			p.hurried = seed/12%2 == 1
			s := solverOf(t, p)
			found, err := s.Find(t.Context())
			require.NoError(t, err)
			require.Equal(t, want.Sign() > 0, found != nil, "seed %d, variant %d", seed, variant)
			require.True(t, found == nil || verify.Homomorphism((*csr.Graph)(a), (*csr.Graph)(b))(found) == nil, "seed %d, variant %d", seed, variant)
			moves += s.Stats.Extra[TabuMoves]
			count, err := solverOf(t, p).Count(t.Context())
			require.NoError(t, err)
			require.Equal(t, want.String(), count.String(), "seed %d, variant %d", seed, variant)
		}
	}
	require.Positive(t, moves)
}

// A pattern without isolated vertices cannot use isolated vertices of the target.
func TestALargeSparseTargetChangesNothing(t *testing.T) {
	for seed := range 192 {
		r, f := oracle.Rand(seed), oracle.AllFeatures()[seed%32]
		a, b := oracle.Random(r, 4, 0.6, oracle.Features{Directed: f.Directed, EdgeLabels: seed%5 == 0}), oracle.Random(r, 6, 0.6, f)
		small := problemOf(a, b)
		if slices.ContainsFunc([]int{0, 1, 2, 3}, func(u int) bool { return solverOf(t, small).Near.Degree(u) == 0 }) {
			continue
		}
		nothing := graph.Builder{Directed: f.Directed}
		nothing.AddVertices(1500)
		large := problemOf(a, oracle.Shuffled(r, oracle.Must(gen.Union(b, oracle.Must(nothing.Build())))))
		large.only = method(seed / 32 % 3)
		require.True(t, solverOf(t, large).sparse)
		want, err := solverOf(t, small).Count(t.Context())
		require.NoError(t, err)
		count, err := solverOf(t, large).Count(t.Context())
		require.NoError(t, err)
		require.Equal(t, want.String(), count.String(), "seed %d", seed)
		found, err := solverOf(t, large).Find(t.Context())
		require.NoError(t, err)
		require.Equal(t, want.Sign() > 0, found != nil, "seed %d", seed)
	}
}

func TestOrbitsLoseNoAnswer(t *testing.T) {
	for seed := range 640 {
		p, want, about := randomProblem(oracle.Rand(seed), oracle.AllFeatures()[seed%32])
		s := solverOf(t, p)
		s.meter = work.NewMeter(t.Context(), nil)
		b := s.post(cp.NewModel(), s.whole).brancher(true)
		b.orbits = s.targetOrbits(nil)
		found, err := cp.NewSearch(b.m, b).Next(t.Context())
		require.NoError(t, err)
		require.Equal(t, len(want) > 0, found, "seed %d: %s", seed, about)
	}
}

func TestTabuSearchColoursALargeGraphFirst(t *testing.T) {
	a, b := oracle.Must(gen.RandomEdges(oracle.Rand(1), 12000, 60000)), oracle.Must(gen.Complete(6))
	s := solverOf(t, problemOf(a, b))
	found, err := s.Find(t.Context())
	require.NoError(t, err)
	require.NoError(t, verify.Homomorphism((*csr.Graph)(a), (*csr.Graph)(b))(found))
	require.Zero(t, s.Stats.Nodes)
}

func TestTheEdgesAreKeptArcConsistent(t *testing.T) {
	cptest.Run(t, 300, func(r *rand.Rand) cptest.Case {
		a := oracle.Must(gen.Orient(r, oracle.Must(gen.Tree(r, 1+r.IntN(4)))))
		b := oracle.Random(r, 4, 0.5, oracle.Features{Directed: true, Loops: true})
		check := verify.Homomorphism((*csr.Graph)(a), (*csr.Graph)(b))
		return cptest.Case{
			Domains: cptest.Domains(r, a.Order(), 0, 3), Level: cptest.Arc, About: oracle.Describe(a) + " to " + oracle.Describe(b),
			Holds: func(values []int) bool { return check(values) == nil },
			Post: func(m *cp.Model, vars []cp.Var) {
				posted := solverOf(t, problemOf(a, b)).Post(m)
				for u, x := range vars {
					m.Post(constraint.Equal(x, posted.Var(u)))
				}
			},
		}
	})
}

func power(base, exponent int64) *big.Int {
	return new(big.Int).Exp(big.NewInt(base), big.NewInt(exponent), nil)
}

func TestCountsFarBeyondListing(t *testing.T) {
	r := oracle.Rand(1)
	k := func(n int) *graph.Graph { return oracle.Must(gen.Complete(n)) }
	tree, triangles := oracle.Must(gen.Tree(r, 3000)), oracle.Must(gen.Union(slices.Repeat([]*graph.Graph{k(3)}, 200)...))
	for name, c := range map[string]struct {
		a, b *graph.Graph
		want *big.Int
	}{
		"a tree in 5 colours":     {tree, k(5), new(big.Int).Mul(big.NewInt(5), power(4, 2999))},
		"a tree in Petersen":      {tree, oracle.Must(gen.Petersen()), new(big.Int).Mul(big.NewInt(10), power(3, 2999))},
		"components":              {triangles, k(4), power(24, 200)},
		"a cycle":                 {oracle.Must(gen.Cycle(1000)), k(7), new(big.Int).Add(power(6, 1000), big.NewInt(6))},
		"Petersen in 100 colours": {oracle.Must(gen.Petersen()), k(100), petersenPolynomial(100)},
		"the 8 by 8 grid":         {oracle.Must(gen.Mesh(8, 8)), k(3), big.NewInt(40724629633188)},
		"Latin squares of side 5": {oracle.Must(gen.Rook(5, 5)), k(5), big.NewInt(161280)},
		"squares in a long cycle": {oracle.Must(gen.Cycle(4)), oracle.Must(gen.Cycle(5000)), big.NewInt(6 * 5000)},
	} {
		count, err := solverOf(t, problemOf(c.a, c.b)).Count(t.Context())
		require.NoError(t, err)
		require.Equal(t, c.want.String(), count.String(), name)
	}
}

// petersenPolynomial is the chromatic polynomial of the Petersen graph.
func petersenPolynomial(k int64) *big.Int {
	var value int64
	for _, coefficient := range []int64{1, -12, 67, -230, 529, -814, 775, -352} {
		value = value*k + coefficient
	}
	return new(big.Int).Mul(big.NewInt(value), big.NewInt(k*(k-1)*(k-2)))
}

func TestAnEndedContextIsNeverANo(t *testing.T) {
	a, b := oracle.Must(gen.Queen(6, 6)), oracle.Must(gen.Complete(7))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, presolve := range []Presolve{Auto, Always, Never} {
		p := problemOf(a, b)
		p.Presolve = presolve
		_, err := solverOf(t, p).Find(ctx)
		require.ErrorIs(t, err, context.Canceled)
		_, err = solverOf(t, p).Count(ctx)
		require.ErrorIs(t, err, context.Canceled)
		require.ErrorIs(t, solverOf(t, p).All(ctx, func([]int) bool { return true }), context.Canceled)
	}
}

func TestALargePartIsDecidedWhetherOrNotItsFirstDescentFails(t *testing.T) {
	pentagon := oracle.Must(gen.Cycle(5))
	for _, c := range []struct {
		chord [2]int
		found bool
	}{{[2]int{0, 3}, true}, {[2]int{0, 2}, false}} { // it closes a square or a triangle
		const n = largePart/2 + 2
		edges := [][2]int{c.chord}
		for v := range n {
			edges = append(edges, [2]int{v, (v + 1) % n})
		}
		a := oracle.Must(graph.New(n, edges...))
		mapping, err := solverOf(t, problemOf(a, pentagon)).Find(t.Context())
		require.NoError(t, err)
		require.Equal(t, c.found, mapping != nil)
		if c.found {
			require.NoError(t, verify.Homomorphism((*csr.Graph)(a), (*csr.Graph)(pentagon))(mapping))
		}
	}
}

func TestArcsBetweenNeighboursAreFoundInShortAndLongLists(t *testing.T) {
	for _, n := range []int{8, 50} {
		a := oracle.Random(oracle.Rand(n), n, 0.6, oracle.Features{Directed: true})
		s := solverOf(t, problemOf(a, a))
		network := &elimination{edges: s.post(cp.NewModel(), s.whole), between: map[[2]int32]int{}}
		for pair := range int32(2 * n * n) {
			u, w := pair/int32(n)%int32(n), pair%int32(n)
			i := slices.IndexFunc(s.whole.of(u), func(c arc) bool { return c.to == w })
			found, joined := network.Between(arc{to: u}, arc{to: w})
			require.Equal(t, i >= 0, joined)
			require.True(t, !joined || found == s.whole.of(u)[i])
		}
	}
}

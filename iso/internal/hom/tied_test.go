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
	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/gen"
	"github.com/giso-dev/giso/internal/oracle"
	"github.com/giso-dev/giso/internal/verify"
	"github.com/giso-dev/giso/internal/work/worktest"
)

// predicates are side conditions without an objective. If they are blind, they tell no images apart.
type predicates struct {
	ties  []Tie
	blind bool
}

func (p predicates) Ties() []Tie                               { return p.ties }
func (p predicates) Colours() ([]int32, bool)                  { return nil, p.blind }
func (p predicates) Optimises() bool                           { return false }
func (p predicates) KeepBest(context.Context, *Brancher) error { return nil }
func (p predicates) Best(context.Context, *Brancher) ([]int, error) {
	return nil, fmt.Errorf("none of %d ties is an objective", len(p.ties))
}

func (p predicates) Vertices() (all []int) {
	for _, tie := range p.ties {
		all = append(all, tie.Vertices...)
	}
	return all
}

func (p predicates) Post(m *cp.Model, variable func(u int) cp.Var) Posted {
	for _, tie := range p.ties {
		m.Post(constraint.Predicate([]cp.Var{variable(tie.Vertices[0]), variable(tie.Vertices[1])}, tie.Holds))
	}
	return p
}

func (p predicates) brokenBy(mapping []int) bool {
	return slices.ContainsFunc(p.ties, func(t Tie) bool { return !t.Holds([]int{mapping[t.Vertices[0]], mapping[t.Vertices[1]]}) })
}

func randomTies(r *rand.Rand, n int, blind bool) predicates {
	side := predicates{blind: blind}
	for range 1 + r.IntN(3) {
		holds := func(f []int) bool { return f[0] < f[1] }
		if equal := r.IntN(2) == 0; blind || equal {
			holds = func(f []int) bool { return f[0] == f[1] == equal }
		}
		side.ties = append(side.ties, Tie{Vertices: []int{r.IntN(n), r.IntN(n)}, Holds: holds})
	}
	return side
}

func TestEveryMethodRespectsTies(t *testing.T) {
	answers := map[bool]int{}
	for seed := range worktest.Rounds(2000) {
		r := oracle.Rand(seed)
		p, want, about := randomProblem(r, oracle.AllFeatures()[seed%32*(seed/32%2)])
		n := p.Pattern.Order()
		if n == 0 || len(want) == 0 && seed%8 > 0 {
			continue
		}
		side := randomTies(r, n, seed%3 == 0)
		p.Side, want = side, slices.DeleteFunc(want, side.brokenBy)
		answers[len(want) > 0]++
		for variant := range 12 {
			p.only, p.Presolve = method(variant%4), Presolve(variant/4)
			count, err := solverOf(t, p).Count(t.Context())
			require.NoError(t, err)
			require.Equal(t, int64(len(want)), count.Int64(), "seed %d, variant %d: %s", seed, variant, about)
			found, err := solverOf(t, p).Find(t.Context())
			require.NoError(t, err)
			require.Equal(t, len(want) > 0, found != nil, "seed %d, variant %d: %s", seed, variant, about)
			require.True(t, found == nil || slices.ContainsFunc(want, func(m []int) bool { return slices.Equal(m, found) }), "seed %d, variant %d", seed, variant)
		}
	}
	require.Greater(t, min(answers[false], answers[true]), 150)
}

// On a path in three colours, each tied step has one choice and each other step two.
func TestManyLocalTiesAreCountedAlongThePseudoTree(t *testing.T) {
	const pairs = 200
	var side predicates
	for i := range pairs {
		side.ties = append(side.ties, Tie{Vertices: []int{2 * i, 2*i + 1}, Holds: func(f []int) bool { return f[1] == (f[0]+1)%3 }})
	}
	p := problemOf(oracle.Must(gen.Path(2*pairs)), oracle.Must(gen.Complete(3)))
	p.Side = side
	count, err := solverOf(t, p).Count(t.Context())
	require.NoError(t, err)
	require.Equal(t, new(big.Int).Mul(big.NewInt(3), power(2, pairs-1)).String(), count.String())
}

func TestAnEndDuringSetUpIsNeverAnAnswer(t *testing.T) {
	a, b := oracle.Must(gen.Cycle(2001)), oracle.Must(gen.Cycle(5))
	p, ends := problemOf(a, b), 0
	for left := range int64(60) {
		p.Side = nil
		if left%2 == 0 {
			p.Side = predicates{ties: []Tie{{Vertices: []int{0, 9}, Holds: func(f []int) bool { return f[0] < f[1] }}}}
		}
		s, err := New(worktest.CancelAfter(t.Context(), left/2), p)
		if err != nil {
			require.ErrorIs(t, err, context.Canceled)
			ends++
			s = solverOf(t, p)
		}
		if found, err := s.Find(worktest.CancelAfter(t.Context(), left/2)); err == nil {
			require.NoError(t, verify.Homomorphism((*csr.Graph)(a), (*csr.Graph)(b))(found), "after %d", left)
		}
		if count, err := solverOf(t, p).Count(worktest.CancelAfter(t.Context(), left/2)); err == nil {
			require.Positive(t, count.Sign(), "after %d", left)
		}
	}
	require.Positive(t, ends)
}

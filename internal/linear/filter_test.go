package linear

import (
	"context"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/gen"
	"github.com/giso-dev/giso/internal/oracle"
	"github.com/giso-dev/giso/internal/partition"
	"github.com/giso-dev/giso/internal/work/worktest"
)

func root(ctx context.Context, g *graph.Graph) *partition.Partition {
	p := partition.New(ctx, (*csr.Graph)(g), nil)
	p.Refine(&partition.Trace{})
	p.ApplyInvariants(partition.CanonicalEffort, &partition.Trace{})
	return p
}

func solverFor(plan *Plan, a, b *partition.Partition) *Solver {
	return NewSolver(plan, Side{a.Graph(), a.Order()}, Side{b.Graph(), b.Order()}, b.Meter())
}

// The partitions are not refined after the root, so whatever else is removed is the filter's doing.
func TestTheFilterLosesNoIsomorphism(t *testing.T) {
	failures, forced := 0, 0
	for seed := range worktest.Rounds(640) {
		r, ctx := oracle.Rand(seed), Eagerly(t.Context())
		g := oracle.Symmetric(r, 3+seed/32%5, oracle.AllFeatures()[seed%32])
		h := oracle.Shuffled(r, g)
		a, b, about := root(ctx, g), root(ctx, h), fmt.Sprintf("seed %d: %s", seed, oracle.Describe(g))
		f, err := solverFor(NewPlan(b, b.Mark()), a, b).Run(math.MaxInt64)
		require.NoError(t, err, about)
		all, top := oracle.Isomorphisms(g, h), b.Mark()
		for range 3 {
			for left := slices.Clone(all); !b.Discrete() && !f.Failed(); {
				u := int32(r.IntN(g.Order()))
				if a.Alone(u) {
					continue
				}
				cell := b.Members(a.CellOf(u))
				v := cell[r.IntN(len(cell))]
				a.Individualize(u)
				b.Individualize(v)
				f.Narrow(a.Positions(), b, b.Mark())
				left = slices.DeleteFunc(left, func(image []int) bool { return image[u] != int(v) })
				for _, image := range left {
					require.False(t, f.Failed(), about)
					for u, v := range image {
						require.True(t, f.Allows(int32(u), int32(v)), about)
					}
					for _, pair := range f.Forced() {
						require.Equal(t, image[pair.From], int(pair.To), about)
					}
				}
				if b.Discrete() {
					require.Equal(t, len(left) == 0, f.Failed(), "at a leaf the equations are exact; %s", about)
				}
			}
			if f.Failed() {
				failures++
			}
			forced += len(f.Forced())
			a.Undo(top)
			b.Undo(top)
			f.Undo(0)
		}
	}
	require.Greater(t, failures, 50)
	require.Greater(t, forced, 1000)
}

func TestEachModulusRefutesItsTwistedMultipede(t *testing.T) {
	const size = 3
	for _, prime := range primes {
		plain := oracle.Must(gen.CyclicMultipede(gen.Rand(1), size, int(prime), false))
		twisted := oracle.Must(gen.CyclicMultipede(gen.Rand(1), size, int(prime), true))
		colour := make([]int32, plain.Order()) // a cell for each unknown and each equation
		for v, values := 0, 3*size*int(prime); v < len(colour); v++ {
			colour[v] = int32(min(v, values))/int32(prime) + int32(max(v-values, 0))/int32(prime*prime)
		}
		a, b := partition.New(t.Context(), (*csr.Graph)(plain), colour), partition.New(t.Context(), (*csr.Graph)(twisted), colour)
		plan := NewPlan(b, b.Mark())
		require.Equal(t, []uint32{prime}, plan.primes)
		f, err := solverFor(plan, a, b).Run(math.MaxInt64)
		require.NoError(t, err)
		require.Equal(t, int(prime), f.Modulus())
	}
}

func TestWhatDoesNotFitIsUnsuited(t *testing.T) {
	large := root(t.Context(), oracle.Must(gen.Cycle(2*maxCell)))
	require.Nil(t, NewPlan(large, large.Mark()))

	p := root(t.Context(), oracle.Must(gen.Multipede(gen.Rand(1), 30, false)))
	plan := NewPlan(p, p.Mark())
	plan.maxWords = int(plan.terms)
	_, err := solverFor(plan, p, p).Run(math.MaxInt64)
	require.ErrorIs(t, err, ErrUnsuited)
}

func TestASolverGoesOnAfterItsContextEnded(t *testing.T) {
	p := root(t.Context(), oracle.Must(gen.Multipede(gen.Rand(1), 30, false)))
	s := solverFor(NewPlan(p, p.Mark()), p, p)
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	p.Meter().Resume(ended, nil)
	_, err := s.Run(math.MaxInt64)
	require.ErrorIs(t, err, context.Canceled)

	p.Meter().Resume(t.Context(), nil)
	f, err := s.Run(math.MaxInt64)
	require.NoError(t, err)
	require.False(t, f.Failed())
	require.True(t, f.Allows(0, 0))
	require.False(t, f.Allows(0, 1), "the graph is rigid")
}

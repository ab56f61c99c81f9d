package iso_test

import (
	"context"
	"fmt"
	"iter"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/internal/gen"
	"github.com/giso-dev/giso/internal/linear"
	"github.com/giso-dev/giso/internal/oracle"
	"github.com/giso-dev/giso/internal/work/worktest"
	"github.com/giso-dev/giso/iso"
)

// withEquations asks for isomorphisms with linear algebra forced on from the root.
func withEquations() conditioned {
	return conditioned{
		find: func(ctx context.Context, a, b *graph.Graph, options ...iso.Option) ([]int, bool, error) {
			return findIsomorphism(linear.Eagerly(ctx), a, b, options...)
		},
		list: func(ctx context.Context, a, b *graph.Graph, options ...iso.Option) iter.Seq2[[]int, error] {
			return iso.Isomorphisms(linear.Eagerly(ctx), a, b, options...)
		},
		count: func(ctx context.Context, a, b *graph.Graph, options ...iso.Option) (*big.Int, error) {
			return iso.CountIsomorphisms(linear.Eagerly(ctx), a, b, options...)
		},
		brute: oracle.Isomorphisms,
	}
}

func TestTheEquationsAgreeWithBruteForce(t *testing.T) {
	q := withEquations()
	q.graphs = func(r *rand.Rand, f oracle.Features, symmetric bool) (a, b *graph.Graph) {
		a = oracle.Symmetric(r, 2+r.IntN(6), f)
		if symmetric {
			a = drawSymmetric(r)
		}
		if r.IntN(4) == 0 {
			return a, oracle.Rewired(r, oracle.Shuffled(r, a))
		}
		return a, oracle.Shuffled(r, a)
	}
	q.agreesWithBruteForce(t, worktest.Rounds(192))
}

// On these the equations force and remove much. Their isomorphisms are listed by a filter without them.
func TestTheEquationsMeetConditionsOnParityGraphs(t *testing.T) {
	for _, a := range []*graph.Graph{
		oracle.Must(gen.CFI(oracle.Must(gen.Complete(4)), false)),
		oracle.Must(gen.Multipede(gen.Rand(1), 3, false)),
		oracle.Must(gen.CyclicMultipede(gen.Rand(1), 2, 3, false)),
	} {
		b := oracle.Shuffled(oracle.Rand(1), a)
		var all [][]int
		for mapping, err := range iso.Isomorphisms(t.Context(), a, b, iso.WithFilter(iso.FilterILL)) {
			require.NoError(t, err)
			all = append(all, mapping)
		}
		slices.SortFunc(all, slices.Compare)
		q := withEquations()
		q.graphs = func(*rand.Rand, oracle.Features, bool) (_, _ *graph.Graph) { return a, b }
		q.brute = func(_, _ *graph.Graph) [][]int { return all }
		q.agreesWithBruteForce(t, 24)
	}
}

// Search alone takes millions of nodes on these.
func TestLargeMultipedesTakeFewNodes(t *testing.T) {
	const maxNodes = 20_000
	for modulus, size := range map[int]int{2: 250, 3: 110} {
		plain := oracle.Must(gen.CyclicMultipede(gen.Rand(1), size, modulus, false))
		twisted := oracle.Must(gen.CyclicMultipede(gen.Rand(1), size, modulus, true))
		var stats iso.Stats
		result, err := iso.Check(t.Context(), plain, oracle.Shuffled(oracle.Rand(1), twisted), iso.RecordStats(&stats))
		require.NoError(t, err)
		require.Equal(t, iso.Result{Reason: fmt.Sprint("the equations AX = XB have no solution modulo ", modulus)}, result)

		result, err = iso.Check(t.Context(), plain, oracle.Shuffled(oracle.Rand(1), plain), iso.RecordStats(&stats))
		require.NoError(t, err)
		require.True(t, result.Isomorphic)

		group, err := iso.Automorphisms(t.Context(), plain, iso.RecordStats(&stats))
		require.NoError(t, err)
		require.Equal(t, big.NewInt(int64(modulus-1)), group.Order)
		require.Less(t, stats.Nodes, int64(maxNodes))
	}
}

// The root's cells are too large for the equations, so they refute only nodes beneath it.
func TestTheReasonNamesEquationsThatRefutedBranches(t *testing.T) {
	base := oracle.Must(gen.Prism(12))
	result, err := iso.Check(linear.Eagerly(t.Context()), oracle.Must(gen.CFI(base, false)), oracle.Must(gen.CFI(base, true)))
	require.NoError(t, err)
	require.Regexp(t, `^search exhausted after \d+ nodes; in some branches the equations AX = XB have no solution modulo 2$`, result.Reason)
}

func TestEndingAmidTheEquationsNeverGivesAWrongAnswer(t *testing.T) {
	a := oracle.Must(gen.CyclicMultipede(gen.Rand(1), 12, 3, false))
	b := oracle.Shuffled(oracle.Rand(1), a)
	for left := int64(0); ; left += 1 + left/4 {
		result, err := iso.Check(linear.Eagerly(worktest.CancelAfter(t.Context(), left)), a, b)
		if err == nil {
			require.True(t, result.Isomorphic, "ended after %d", left)
			return
		}
		require.ErrorIs(t, err, context.Canceled)
	}
}

func TestTwoThreadsGiveTheAnswersOfOne(t *testing.T) {
	const n = 10_000 // enough to be refined side by side
	must := oracle.Must
	tree, cubic := must(gen.Tree(gen.Rand(1), n)), must(gen.Regular(gen.Rand(1), n, 3))
	for _, a := range []*graph.Graph{tree, cubic} {
		shuffled := oracle.Shuffled(oracle.Rand(1), a)
		for _, b := range []*graph.Graph{shuffled, oracle.Rewired(oracle.Rand(1), shuffled)} {
			want, err := iso.Check(t.Context(), a, b)
			require.NoError(t, err)
			require.Equal(t, b == shuffled, want.Isomorphic)
			got, err := iso.Check(t.Context(), a, b, iso.Threads(2))
			require.NoError(t, err)
			require.Equal(t, want, got)
		}
	}
}

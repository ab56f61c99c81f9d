package subgraph

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/gen"
	"github.com/giso-dev/giso/internal/oracle"
	"github.com/giso-dev/giso/internal/verify"
	"github.com/giso-dev/giso/internal/work/worktest"
	"github.com/giso-dev/giso/iso/internal/match"
	"github.com/giso-dev/giso/iso/internal/subgraph/forward"
)

// forwardAlone leaves the question to forward checking.
const forwardAlone = Extending | Propagating | Adapting | LocalSearch

func randomProblem(patternOrder int, patternDensity float64, targetOrder int, targetDensity float64, mode match.Mode) match.Problem {
	r := oracle.Rand(1)
	return match.Problem{
		Pattern: match.Prepare(oracle.Must(gen.Random(r, patternOrder, patternDensity))),
		Target:  match.Prepare(oracle.Must(gen.Random(r, targetOrder, targetDensity))), Mode: mode,
	}
}

func TestForwardCheckingAgreesWithBruteForce(t *testing.T) {
	for seed := range worktest.Rounds(1024) {
		in := randomInstance(seed, match.Mode(seed/64%2))
		in.checkFindAndCount(t, &Solver{Problem: in.Problem, Off: forwardAlone | Filtering*Shortcut(seed/128%2) | Restarts*Shortcut(seed/256%2), Eager: true, Threads: 1 + seed%3})
	}
}

func TestForwardCheckingWithDomainsOfEveryWidth(t *testing.T) {
	for seed := range worktest.Rounds(2) {
		for _, order := range []int{64, 65, 150, 256, 300, 500, 1024} {
			r := oracle.Rand(seed)
			target := oracle.Random(r, order, 6/float64(order), oracle.Features{Directed: seed%4 > 1})
			pattern := oracle.Must(gen.Subgraph(r, target, 4))
			p := match.Problem{Pattern: match.Prepare(pattern), Target: match.Prepare(target), Mode: match.Mode(seed % 2)}
			s := Solver{Problem: p, Off: forwardAlone, Eager: true, Threads: 2}
			require.Equal(t, must((&Solver{Problem: p, Off: plainest}).Count(t.Context())), must(s.Count(t.Context())), "seed %d, order %d", seed, order)
			mapping := must(s.Find(t.Context()))
			require.NoError(t, verify.NewSubgraph((*csr.Graph)(pattern), (*csr.Graph)(target), p.Mode == match.Induced).Check(mapping))
		}
	}
}

func TestForwardCheckingSavesNodesInRandomTargets(t *testing.T) {
	p := randomProblem(16, 0.5, 48, 0.5, match.Induced)
	with, without := Solver{Problem: p}, Solver{Problem: p, Off: ForwardChecking}
	require.Nil(t, must(with.Find(t.Context())))
	require.Nil(t, must(without.Find(t.Context())))
	require.Less(t, 3*with.Stats.Nodes, without.Stats.Nodes)
}

func TestForwardCheckingSuitsOnlyRandomTargets(t *testing.T) {
	p := randomProblem(10, 0.5, 100, 0.3, match.Induced)
	require.True(t, forward.Suits(match.NewRules(p)))
	p.Target = match.Prepare(oracle.Must(gen.CompleteBipartite(50, 50)))
	require.False(t, forward.Suits(match.NewRules(p)))
}

func BenchmarkRandomNearThePhaseTransition(b *testing.B) {
	for _, p := range []match.Problem{randomProblem(20, 0.5, 90, 0.5, match.Induced), randomProblem(20, 0.6, 140, 0.35, match.NonInduced)} {
		b.Run(fmt.Sprint(p.Pattern.Order(), "in", p.Target.Order()), func(b *testing.B) {
			for b.Loop() {
				must((&Solver{Problem: p}).Find(b.Context()))
			}
		})
	}
}

func must[T []int | *big.Int](answer T, err error) T {
	if err != nil {
		panic(err)
	}
	return answer
}

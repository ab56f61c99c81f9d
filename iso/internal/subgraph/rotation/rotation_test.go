package rotation

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/gen"
	"github.com/giso-dev/giso/internal/oracle"
	"github.com/giso-dev/giso/internal/verify"
	"github.com/giso-dev/giso/internal/work/worktest"
	"github.com/giso-dev/giso/iso/internal/match"
)

// oneWay returns a directed path or cycle.
func oneWay(n int, closed bool) *graph.Graph {
	b := graph.Builder{Directed: true}
	b.AddVertices(n)
	for v := range n - 1 {
		b.AddEdge(v, v+1)
	}
	if closed {
		b.AddEdge(n-1, 0)
	}
	return oracle.Must(b.Build())
}

func TestFindsAHamiltonianCycleInASparseDigraph(t *testing.T) {
	const n = 300
	r, b := oracle.Rand(1), graph.Builder{Directed: true}
	b.AddVertices(n)
	for v := range n {
		b.AddEdge(v, (v+1)%n)
		for _, step := range r.Perm(n - 2)[:5] {
			b.AddEdge(v, (v+2+step)%n)
		}
	}
	pattern, target := oneWay(n, true), oracle.Shuffled(r, oracle.Must(b.Build()))
	mapping := New(match.NewRules(match.Problem{Pattern: match.Prepare(pattern), Target: match.Prepare(target)}), 1).Run(1 << 25)
	require.NoError(t, verify.NewSubgraph((*csr.Graph)(pattern), (*csr.Graph)(target), false).Check(mapping))
}

func TestWhatItFindsIsAMatch(t *testing.T) {
	found := 0
	for seed := range worktest.Rounds(600) {
		r := oracle.Rand(seed)
		f := oracle.AllFeatures()[seed/2%32*(seed%2)]
		pattern := oracle.Must([]func(int) (*graph.Graph, error){gen.Path, gen.Cycle}[r.IntN(2)](3 + r.IntN(4)))
		if f.Directed {
			pattern = oneWay(3+r.IntN(4), r.IntN(2) == 0)
		}
		if r.IntN(3) == 0 {
			pattern = oracle.Random(r, 3+r.IntN(2), 0.6, f)
		}
		pattern, target := oracle.Shuffled(r, pattern), oracle.Random(r, 7, 0.2+0.5*r.Float64(), f)
		s := New(match.NewRules(match.Problem{Pattern: match.Prepare(pattern), Target: match.Prepare(target)}), uint64(seed))
		if s == nil {
			continue
		}
		if mapping := s.Run(50_000); mapping != nil {
			require.NoError(t, verify.NewSubgraph((*csr.Graph)(pattern), (*csr.Graph)(target), false).Check(mapping), "seed %d", seed)
			found++
		}
	}
	require.Greater(t, found, 200)
}

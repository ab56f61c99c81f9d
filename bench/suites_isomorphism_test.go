package main

import (
	"context"
	"fmt"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/internal/gen"
	"github.com/giso-dev/giso/internal/oracle"
)

func TestTheIsomorphismSuites(t *testing.T) {
	b := testBench(t)
	b.budget, b.limit = time.Hour, time.Minute

	t.Run("run without a fault", func(t *testing.T) {
		for _, c := range []struct{ suite, only, want string }{
			{"labels", "5%", "200.00"}, {"random", "1%", "1 of 1"}, {"cubic", "", "1 of 1"}, {"stream", "on 9", "2 of 2"},
			{"random-growth", "5%", "2 of 2"}, {"cubic-growth", "", "2 of 2"}, {"million", "path", "Target"},
			{"canon-generated", "paley", "1 of 1"}, {"aut-generated", "hall-plane", "1 of 1"}, {"check-generated", "cfi", "2 of 2"},
			{"multipede-growth", "z3", "2 of 2"}, {"nanotube-growth", "tube-5", "4 of 4"},
			{"threads", "canon", "x"}, {"bounded", "", "--memory 16KB"},
		} {
			assert.Contains(t, runNamed(t, b, c.suite, c.only), c.want, c.suite)
		}
	})

	t.Run("find no difference in the first cases of each kind", func(t *testing.T) {
		for i := range 2 * len(graphSources()) {
			b.report, b.only = report{}, fmt.Sprintf("#%d:", i)
			require.NoError(t, differentialSuite().run(b))
			assert.Regexp(t, `(?m)^\|[^|]+\| +1 \|`, b.text(), "one case was run")
			assert.Zero(t, b.faults, b.text())
		}
	})
}

func TestEveryHardFamilyCanBeMade(t *testing.T) {
	for _, family := range hardFamilies() {
		g := oracle.Must(family.make(oracle.Rand(1), family.sizes[0]))
		if family.lookAlike != nil {
			other := oracle.Must(family.lookAlike(oracle.Rand(1), family.sizes[0]))
			assert.Equal(t, []int{g.Order(), g.Size()}, []int{other.Order(), other.Size()}, family.name)
		}
	}
}

func TestEncodingKeepsClassAndGroup(t *testing.T) {
	for seed, features := range oracle.AllFeatures() {
		r := oracle.Rand(seed)
		g := lift(r, 1, 3, features)
		encoded, legend := encode(g)
		assert.False(t, encoded.Directed() || encoded.HasLoops() || encoded.HasParallelEdges() || encoded.HasEdgeLabels())
		for _, h := range []*graph.Graph{oracle.Shuffled(r, g), mutated(r, g)} {
			mappings := 0
			if other, otherLegend := encode(h); otherLegend == legend {
				mappings = len(oracle.Isomorphisms(encoded, other))
			}
			assert.Len(t, oracle.Isomorphisms(g, h), mappings, "%s and %s", oracle.Describe(g), oracle.Describe(h))
		}
	}
}

func TestTheDifferentialRunCatchesEachKindOfDifference(t *testing.T) {
	for want, spoil := range map[string]func(o []opinion){
		"has order 7":    func(o []opinion) { o[0].order = "7" },
		"the orbits":     func(o []opinion) { o[0].orbits = []int{0, 1, 2} },
		"are isomorphic": func(o []opinion) { o[0].class = "another" },
		"panic":          func(o []opinion) { _ = o[len(o)] },
	} {
		b := testBench(t)
		path := graphSource{"path", func(*rand.Rand, oracle.Features) *graph.Graph { return oracle.Must(gen.Path(3)) }}
		spoilt := judge{"spoilt", func(ctx context.Context, b *bench, graphs []*graph.Graph) ([]opinion, error) {
			opinions, err := judgeByBruteForce(ctx, b, graphs)
			spoil(opinions)
			return opinions, err
		}}
		b.differentialCase("case", path, []judge{spoilt}, map[string]int{})
		assert.Contains(t, b.text(), want)
	}
}

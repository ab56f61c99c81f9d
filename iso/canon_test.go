package iso_test

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"math/bits"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/internal/gen"
	"github.com/giso-dev/giso/internal/oracle"
	"github.com/giso-dev/giso/iso"
)

func TestClassCountsOfAllLabelledGraphs(t *testing.T) {
	var w iso.Workspace
	count := func(n int, directed, loops bool) int {
		var pairs [][2]int
		for u := range n {
			for v := range n {
				if u < v || u > v && directed || u == v && loops {
					pairs = append(pairs, [2]int{u, v})
				}
			}
		}
		forms := map[string]bool{}
		for set := range uint(1) << len(pairs) {
			b := graph.Builder{Directed: directed}
			b.AddVertices(n)
			for rest := set; rest != 0; rest &= rest - 1 {
				b.AddEdge(pairs[bits.TrailingZeros(rest)][0], pairs[bits.TrailingZeros(rest)][1])
			}
			form, err := w.Canonical(t.Context(), oracle.Must(b.Build()))
			require.NoError(t, err)
			forms[string(form.Bytes())] = true
		}
		return len(forms)
	}
	for n, classes := range []int{1, 1, 2, 4, 11, 34, 156} {
		assert.Equal(t, classes, count(n, false, false), "graphs on %d vertices", n)
	}
	for n, classes := range []int{1, 1, 3, 16, 218} {
		assert.Equal(t, classes, count(n, true, false), "digraphs on %d vertices", n)
	}
	for n, classes := range []int{1, 2, 10, 104, 3044} {
		assert.Equal(t, classes, count(n, true, true), "relations on %d points", n)
	}
}

func TestFormsAreEqualJustForIsomorphicGraphs(t *testing.T) {
	for seed := range 1280 {
		r := oracle.Rand(seed)
		a := oracle.Symmetric(r, r.IntN(7), oracle.AllFeatures()[seed%32])
		b := oracle.Shuffled(r, oracle.Rewired(r, a))
		about := fmt.Sprintf("seed %d\nA: %s\nB: %s", seed, oracle.Describe(a), oracle.Describe(b))
		first, err := iso.Canonical(t.Context(), a)
		require.NoError(t, err)
		second, err := iso.Canonical(t.Context(), b, iso.Threads(2))
		require.NoError(t, err)
		require.Equal(t, len(oracle.Isomorphisms(a, b)) > 0, first.Hash() == second.Hash(), about)
		require.Equal(t, oracle.Describe(oracle.Must(a.Permuted(first.Labelling()))), oracle.Describe(first.Graph()), about)
	}
}

func TestTheFormOfAFormIsItself(t *testing.T) {
	var w iso.Workspace
	for seed := range 64 {
		form, err := w.Canonical(t.Context(), oracle.Symmetric(oracle.Rand(seed), 10+seed, oracle.AllFeatures()[seed%4]))
		require.NoError(t, err)
		hash := form.Hash()
		form, err = w.Canonical(t.Context(), form.Graph())
		require.NoError(t, err)
		require.Equal(t, hash, form.Hash(), "seed %d", seed)
	}
}

func TestLabelsAndDirectionAreInTheForm(t *testing.T) {
	hashes := map[string]bool{}
	for _, directed := range []bool{false, true} {
		for _, vertex := range []string{"", "a", "b"} {
			for _, edges := range [][]string{nil, {""}, {"a"}, {"ab"}, {"", ""}, {"a", "b"}} {
				b := graph.Builder{Directed: directed}
				b.SetLabel(b.AddVertices(2), vertex)
				for _, label := range edges {
					b.AddLabelledEdge(0, 1, label)
				}
				form, err := iso.Canonical(t.Context(), oracle.Must(b.Build()))
				require.NoError(t, err)
				hashes[form.Hash()] = true
			}
		}
	}
	assert.Len(t, hashes, 2*3*6)
}

func TestTheBytesAreAsSpecified(t *testing.T) {
	b := graph.Builder{Directed: true}
	b.AddVertices(2)
	b.SetLabel(0, "x")
	b.AddLabelledEdge(0, 1, "e")
	b.AddEdge(1, 1)
	for want, g := range map[string]*graph.Graph{
		"\x01\x10\x00":     oracle.Must(graph.New(0)),
		"\x01\x10\x03\x07": oracle.Must(graph.New(3, [2]int{0, 1}, [2]int{1, 2}, [2]int{0, 2})),
		"\x01\x0f\x02" + "\x01\x01x\x00\x01" + "\x01\x01\x01e" + "\x01\x00" + "\x00\x01\x00\x02": oracle.Must(b.Build()),
	} {
		form, err := iso.Canonical(t.Context(), g)
		require.NoError(t, err)
		assert.Equal(t, []byte(want), form.Bytes())
		assert.Equal(t, fmt.Sprintf("v1:%x", sha256.Sum256([]byte(want))), form.Hash())
	}
}

// Users store forms. If this test fails, the change is what is wrong: the file is never rewritten.
func TestGoldenForms(t *testing.T) {
	var lines []string
	for name, graphs := range goldenGraphs() {
		lines = append(lines, goldenLine(t, name, graphs))
	}
	assert.ElementsMatch(t, pinnedLines(t, "testdata/forms-v1.txt"), lines)
}

func pinnedLines(t *testing.T, path string) []string {
	pinned, err := os.ReadFile(path)
	require.NoError(t, err)
	return strings.Split(strings.TrimSpace(strings.ReplaceAll(string(pinned), "\r", "")), "\n")
}

// goldenLine returns a digest of some graphs, to tell a changed generator from a changed form, then one of
// their forms, and then their name.
func goldenLine(t *testing.T, name string, graphs []*graph.Graph) string {
	const maxEdgesToShuffle = 100_000 // the two graphs with more take a second to label
	inputs, forms := sha256.New(), sha256.New()
	for i, g := range graphs {
		form, err := iso.Canonical(t.Context(), g)
		require.NoError(t, err)
		if g.Size() <= maxEdgesToShuffle {
			shuffled, err := iso.Canonical(t.Context(), oracle.Shuffled(oracle.Rand(i), g))
			require.NoError(t, err)
			require.Equal(t, form.Hash(), shuffled.Hash(), "%s, graph %d", name, i)
		}
		inputs.Write([]byte(oracle.Describe(g)))
		forms.Write(form.Bytes())
	}
	return fmt.Sprintf("%.4x %x %s", inputs.Sum(nil), forms.Sum(nil), name)
}

func TestAWorkspaceLabelsASparseGraphWithoutAllocation(t *testing.T) {
	var w iso.Workspace
	g := oracle.Must(gen.Tree(gen.Rand(1), 300))
	label := func() {
		form, err := w.Canonical(t.Context(), g)
		require.NoError(t, err)
		form.Bytes()
	}
	for range 4 {
		label()
	}
	assert.Zero(t, testing.AllocsPerRun(20, label))
}

func TestAWorkspaceTakesTheGraphOfItsLastForm(t *testing.T) {
	var w iso.Workspace
	for seed := range 32 {
		g, want := oracle.Symmetric(oracle.Rand(seed), 100, oracle.AllFeatures()[seed]), ""
		for range 4 {
			form, err := w.Canonical(t.Context(), g)
			require.NoError(t, err)
			want, g = cmp.Or(want, form.Hash()), form.Graph()
			require.Equal(t, want, form.Hash(), "seed %d", seed)
		}
	}
}

package main

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/giso-dev/giso/internal/gen"
	"github.com/giso-dev/giso/internal/oracle"
	"github.com/giso-dev/giso/iso"
)

// folderWith writes files into a new folder. In a table, | stands for a tab.
func folderWith(t *testing.T, files map[string]string) string {
	folder := t.TempDir()
	for name, text := range files {
		if filepath.Ext(name) == ".tsv" {
			text = strings.ReplaceAll(text, "|", "\t")
		}
		require.NoError(t, os.MkdirAll(filepath.Dir(filepath.Join(folder, name)), 0o777))
		require.NoError(t, os.WriteFile(filepath.Join(folder, name), []byte(text), 0o666))
	}
	return folder
}

// runCorpus runs the suites of a folder, and returns their reports.
func runCorpus(t *testing.T, b *bench, folder string) map[string]string {
	c, err := b.readCorpus(folder)
	require.NoError(t, err)
	texts := map[string]string{}
	for _, r := range c.races() {
		b.report = report{}
		require.NoError(t, r.run(b))
		texts[r.name] = b.text()
	}
	return texts
}

// fakePeer takes so many seconds to give a count.
func fakePeer(name string, seconds float64, total string) peer {
	return peer{name: name, present: func() bool { return true }, ask: func(_ *bench, _ *question, limit time.Duration) (measurement, answers, error) {
		m := took(seconds)
		m.Wall, m.Cap, m.TimedOut = m.CPU, limit, m.CPU > limit
		return m, matches(total), nil
	}}
}

const (
	callColumns = "name|suite|arguments|key|answer|peer\n"
	edgeInEdge  = "sub --json --count edge.g6 edge.g6|count"
)

func TestTheTableOfSamples(t *testing.T) {
	b := testBench(t)
	text := runCorpus(t, b, filepath.Join("..", "samples"))["samples"]
	assert.Zero(t, b.faults, text)
	assert.Regexp(t, `No peer; missing: bliss, DAGer, dejavu, ESCAPE, Glasgow, MoMC, nauty-dense, RDKit and Traces +\| +0 of 12 \| +– \| +– \| +12 of 12`, text)
	assert.Contains(t, text, "budget of 500 ms")
}

func TestTheFastestRightPeerCounts(t *testing.T) {
	b := testBench(t)
	b.peers = []peer{fakePeer("slow", 5, "2"), fakePeer("quick", 0.5, "2"), fakePeer("hopeless", 100, "2"), fakePeer("liar", 0.1, "3")}
	text := runCorpus(t, b, folderWith(t, map[string]string{"edge.g6": "A_\n", "t.tsv": callColumns +
		"all|s|" + edgeInEdge + "|2|slow,quick,hopeless,liar,absent\n" +
		"no favourite|s|" + edgeInEdge + "|2|gone,quick\n" +
		"constrained|s|sub --json --count --fix 0=0 edge.g6 edge.g6|count|1|quick\n"}))["s"]
	assert.Zero(t, b.faults, text)
	assert.Regexp(t, `The fastest of hopeless, quick and slow; missing: absent and gone +\| +1 of 3 .* 3 of 3 \| +1 of 1 `, text)
	assert.Regexp(t, `\| all .* quick \| +500 ms \|`, text)
	assert.Regexp(t, `\| no favourite .* gone is missing \| +– \| +– \|`, text)
	assert.Contains(t, text, `count is "3" by liar, not "2", so its time does not count`)
	assert.Contains(t, text, "constrained is not put to the peers: unknown flag: --fix")
}

func TestAPeerIsStoppedOnceItCannotWin(t *testing.T) {
	b, limit := testBench(t), 10*time.Second
	solved := func(wall time.Duration) measurement { return measurement{Wall: wall, Cap: limit} }
	assert.Equal(t, limit, b.patience(measurement{}, limit))
	assert.Equal(t, 130*time.Millisecond, b.patience(solved(100*time.Millisecond), limit))
	assert.Equal(t, time.Second, b.patience(solved(5*time.Second), limit))
	b.long = true
	assert.Equal(t, 5520*time.Millisecond, b.patience(solved(5*time.Second), limit))
	assert.Equal(t, limit, b.patience(took(11), limit))
}

func TestWrongAnswersAreFaults(t *testing.T) {
	b := testBench(t)
	b.peers = []peer{fakePeer("liar", 0.1, "3")}
	text := runCorpus(t, b, folderWith(t, map[string]string{"edge.g6": "A_\n", "t.tsv": callColumns +
		"table|s|" + edgeInEdge + "|5|-\npeer|s|" + edgeInEdge + "|unknown|liar\nkey|s|" + edgeInEdge + "s|2|-\n"}))["s"]
	assert.Equal(t, 3, b.faults)
	for _, want := range []string{`count is "2", not "5"`, `count is "3" by liar, not "2" as by giso`, `no key "counts"`, "1 of 3"} {
		assert.Contains(t, text, want)
	}
}

func TestMappingsAndFormsAreVerified(t *testing.T) {
	b := testBench(t)
	folder := folderWith(t, map[string]string{"path.g6": "Bg\n", "triangle.g6": "Bw\n"})
	for _, c := range []struct{ arguments, key, output, want string }{
		{"check path.g6 path.g6", "result", `{"mapping":{"0":"1","1":"0","2":"2"}}`, "no isomorphism"},
		{"check path.g6 path.g6", "result", `{"mapping":{"0":"0"}}`, "no image"},
		{"sub path.g6 path.g6", "result", `{"mapping":{"0":"1","1":"0","2":"2"}}`, "no match"},
		{"sub path.g6 path.g6", "result", `{"mapping":{"0":"0","1":"1","2":"0"}}`, "no match"},
		{"sub --induced path.g6 triangle.g6", "result", `{"mapping":{"0":"0","1":"1","2":"2"}}`, "no match"},
		{"canon path.g6", "form", "Bw\n", "another form"},
	} {
		q, err := parseQuestion(folder, strings.Fields(c.arguments))
		require.NoError(t, err)
		assert.ErrorContains(t, b.verify(instance{key: c.key}, q, []byte(c.output), time.Minute), c.want, c.arguments)
	}
	_, err := answerIn([]byte(`{"size":3,"optimal":false}`), "size")
	assert.ErrorContains(t, err, "not proved optimal")
}

func TestTablesOfHardGraphsAndSubgraphs(t *testing.T) {
	b := testBench(t)
	texts := runCorpus(t, b, folderWith(t, map[string]string{
		"iso/small/path.g6": "Bg\n", "iso/small/triangle.g6": "Bw\n", "sub/edge": "2\n1 1\n1 0\n",
		"iso/graphs.tsv": "file|group_order|fastest_canon\nsmall/path.g6|2|bliss\nsmall/triangle.g6|6|none\n",
		"iso/pairs.tsv":  "a|b|isomorphic\nsmall/path.g6|small/triangle.g6|no\nsmall/path.g6|small/path.g6|unknown\n",
		"iso/other.tsv":  "file|classes\nnot|read|at all\n",
		"sub/instances.tsv": "name|pattern|target|format|mode|task|answer\r\n# a comment\r\n" +
			"count|edge|edge|lad|induced|count|2\r\ndecide|edge|edge|lad|noninduced|decide|true\r\n",
	}))
	assert.Zero(t, b.faults, texts)
	for name, want := range map[string]string{
		"canon": "bliss .* 1 of 1", "aut": "dejavu .* 1 of 1", "check": "bliss .* 2 of 2", "sub": "Glasgow .* 2 of 2", "sub-ri": "RI .* 1 of 1",
	} {
		assert.Regexp(t, "missing: "+want, texts[name])
	}
}

func TestBadTablesAreRefused(t *testing.T) {
	for text, want := range map[string]string{
		"name|suite\n":                             "holds no instance",
		callColumns + "\nx|s|aut g\n":              "t.tsv:3: 3 cells",
		callColumns + "x|s||order|1|-\n":           "t.tsv:2: a row needs",
		callColumns + "x|a/b|aut g|order|1|-\n":    `the suite is "a/b"`,
		callColumns + "x|s|aut g|order|1|budget\n": "peer_s",
		callColumns + "x|hom|aut g|order|1|-\n":    `named "hom"`,
		"a|b|isomorphic\nx|y|perhaps\n":            `isomorphic is "perhaps"`,
	} {
		err := run(t.Context(), groups, []string{"--corpus", folderWith(t, map[string]string{"t.tsv": text})}, new(strings.Builder))
		assert.ErrorContains(t, err, want)
	}
}

func TestTheSummaryAndItsLosses(t *testing.T) {
	result := func(name, family string, ours, theirs float64) outcome {
		return outcome{instance: instance{name: name, family: family}, ours: took(ours), theirs: took(theirs), ran: []string{"peer"}}
	}
	s := summarise([]outcome{
		result("tiny", "small", 0.010, 0.002), result("bad", "hard", 3.99, 0.99), result("good", "easy", 0.19, 11),
		{instance: instance{name: "alone"}, ours: took(1), missing: []string{"other"}},
	})
	assert.Equal(t, []string{"peer; missing: other", "3 of 4", "0.41x", "0.58x", "4 of 4", "2 of 3"}, s.cells())
	assert.Equal(t, []string{
		"2 of 3", "1", "hard, 4.0x (4.0x); small, 1.7x (5.0x)", "bad, 4.0 s against 990 ms; tiny, 10 ms against 2.0 ms",
	}, s.losses)
}

func TestReadingAndWritingForThePeers(t *testing.T) {
	assert.Equal(t, "2.6e32", wordAfter([]byte("1 orbit; grpsize=2.6e32; 29 gens\n"), "grpsize="))
	assert.Equal(t, []int{1, 0, 3, 4, 2, 5}, permutationOf(6, blissCycles("(1,2)(3,4,5)")))
	triangle := builderWith(oracle.Must(gen.Cycle(3)), slices.Collect(oracle.Must(gen.Cycle(3)).Edges()))
	triangle.SetLabel(1, "x")
	assert.Equal(t, "n=3 g\n0: 1 2\n1: 2.\nf=[0,2|1]\n", string(dreadnautGraph(oracle.Must(triangle.Build()))))
	huge := groupOrder("265252859812191" + strings.Repeat("0", 400))
	for other, agrees := range map[groupOrder]bool{"2.65253e414": true, "2.65253e413": false, "2.66e414": false, huge + "0": false, "": false} {
		assert.Equal(t, agrees, huge.agrees(other), "%.20s", other)
	}
}

func TestLayersKeepTheGroup(t *testing.T) {
	for seed := range 40 {
		r := oracle.Rand(seed)
		features := oracle.Features{Directed: seed%2 == 0, VertexLabels: seed%3 == 0, EdgeLabels: true}
		g := oracle.Random(r, 1+r.IntN(4), min(1, 0.3+r.Float64()), features)
		encoded := layered(g)
		assert.False(t, encoded.HasEdgeLabels())
		assert.Len(t, oracle.Isomorphisms(encoded, encoded), len(oracle.Isomorphisms(g, g)), oracle.Describe(g))
	}
}

func TestESCAPEsCountsBecomeACensus(t *testing.T) {
	g := oracle.Random(oracle.Rand(1), 8, 0.6, oracle.Features{})
	for size, block := range escapeBlocks {
		var counts []int64
		for _, p := range block.graphs() {
			counts = append(counts, embeddings(p, g)/embeddings(p, p))
		}
		makeInduced(counts, block.graphs())
		motifs, err := iso.Census(t.Context(), g, size)
		require.NoError(t, err)
		var want []int64
		for _, motif := range motifs {
			want = append(want, motif.Count.Int64())
		}
		assert.ElementsMatch(t, want, counts)
	}
}

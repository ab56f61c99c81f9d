package main

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"maps"
	"math"
	"math/bits"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/oracle"
)

// nautyMode is one of the three solvers in nauty's programs.
type nautyMode struct {
	flags       string // of labelg and shortg
	command     string // of dreadnaut
	maxVertices int
	digraphs    bool
}

var (
	nautyDense  = nautyMode{"-q", "An", 20_000, true} // it keeps several matrices of n² bits
	nautySparse = nautyMode{"-qS", "As", math.MaxInt, true}
	traces      = nautyMode{"-qt", "At", math.MaxInt, false}
)

// inNautysFormat reports whether labelg can read the question's files as they are.
func inNautysFormat(q *question) bool {
	return q.reading == nil && !slices.ContainsFunc(q.files, func(path string) bool {
		return !slices.Contains([]string{".g6", ".s6", ".d6"}, filepath.Ext(path))
	})
}

func (mode nautyMode) ask(b *bench, q *question, limit time.Duration) (measurement, answers, error) {
	switch direct := inNautysFormat(q); {
	case q.is("uniq", 1) && direct:
		m := b.peer(limit, "shortg", mode.flags, q.files[0], "-")
		return m, answers{"lines": strconv.Itoa(lineCount(m.output)), "classes": strconv.Itoa(lineCount(m.output))}, nil
	case q.is("canon", 1) && direct:
		if graphs, err := q.graphs(); err == nil && graphs[0].Order() > mode.maxVertices { // a stream has no one graph
			return measurement{}, nil, nil
		}
		m := b.peer(limit, "labelg", mode.flags, q.files[0])
		return m, answers{"lines": strconv.Itoa(lineCount(m.output)), "classes": strconv.Itoa(differentLines(m.output))}, nil
	}
	inputs, err := b.colouredInputs(q, mode.digraphs)
	if err != nil || inputs[0].Order() > mode.maxVertices {
		return measurement{}, nil, err
	}
	in := inputs[0]
	switch q.command {
	case "check": // both in one run, which spares the peer a start
		if !inNautysFormat(q) {
			q = &question{files: []string{in.compact(), inputs[1].compact()}}
		}
		m := b.peer(limit, "labelg", mode.flags, in.file(".both", func(w io.Writer) error { return concatenate(w, q.files) }))
		return m, isomorphicIf(differentLines(m.output) == 1), nil
	case "canon":
		if !in.HasVertexLabels() {
			return b.peer(limit, "labelg", mode.flags, in.compact()), nil, nil
		}
		if partition, fits := labelgPartition(in.Graph); fits && mode != traces { // labelg refuses colours for Traces
			return b.peer(limit, "labelg", mode.flags, "-f"+partition, in.compact()), nil, nil
		}
		return b.peerReading(in.script(mode.command+" c"), limit, "dreadnaut"), nil, nil
	}
	m := b.peerReading(in.script(mode.command), limit, "dreadnaut")
	return m, answers{"order": wordAfter(m.output, "grpsize=")}, nil
}

func concatenate(w io.Writer, paths []string) error {
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		if _, err := fmt.Fprintf(w, "%s\n", bytes.TrimSpace(text)); err != nil {
			return err
		}
	}
	return nil
}

// labelgPartition returns a letter for the colour of each vertex, if that fits into an argument. labelg
// reads a large graph much sooner than dreadnaut does.
func labelgPartition(g *graph.Graph) (partition string, fits bool) {
	const letters, maxVertices = "abcdefghijklmnopqrstuvwxyz", 30_000 // Windows takes no longer a command
	cells := cellsOf(g)
	if len(cells) > len(letters) || g.Order() > maxVertices {
		return "", false
	}
	text := make([]byte, g.Order())
	for i, cell := range cells {
		for _, v := range cell {
			text[v] = letters[i]
		}
	}
	return string(text), true
}

func isomorphicIf(same bool) answers {
	if same {
		return answers{"result": "isomorphic"}
	}
	return answers{"result": "non-isomorphic"}
}

// colouredInputs returns the graphs of canon, aut or check with colours in place of their labels. The
// pair of check must have no labels, since a peer's form does not say which label each colour was.
func (b *bench) colouredInputs(q *question, digraphs bool) (inputs []*input, err error) {
	if q.count || !q.is("canon", 1) && !q.is("aut", 1) && !q.is("check", 2) {
		return nil, errDeclined
	}
	graphs, err := q.graphs()
	if err != nil {
		return nil, err
	}
	for i, g := range graphs {
		if !simple(g) || g.Directed() && !digraphs || labelled(g) && len(graphs) > 1 {
			return nil, errDeclined
		}
		if labelled(g) {
			g = layered(g)
		}
		inputs = append(inputs, b.input(fmt.Sprint("peer", i), g))
	}
	return inputs, nil
}

// layered returns the usual encoding of a simple graph with labels, from nauty's manual. The edge labels
// are numbered, and each bit of those numbers has a layer: a copy of the vertices, with the edges that
// have that bit. A path joins the copies of a vertex, and their colours tell its label and their layers.
func layered(g *graph.Graph) *graph.Graph {
	frequency := map[string]int{}
	for e := range g.Edges() {
		frequency[e.Label]++
	}
	// The commonest labels come first, so they get the fewest bits.
	labels := slices.SortedFunc(maps.Keys(frequency), func(x, y string) int { return cmp.Or(frequency[y]-frequency[x], cmp.Compare(x, y)) })
	n, first := g.Order(), 1
	if pairs := int64(n) * int64(n-1); int64(g.Size()) == pairs || !g.Directed() && int64(g.Size()) == pairs/2 {
		first = 0 // in a complete graph, one label needs no edge
	}
	numbers := map[string]int{}
	for i, label := range labels {
		numbers[label] = first + i
	}
	layers := max(1, bits.Len(uint(max(0, first+len(labels)-1))))
	b := graph.Builder{Directed: g.Directed()}
	b.AddVertices(n * layers)
	var colours csr.Interner
	for v := range b.Order() {
		b.SetLabel(v, fmt.Sprint(colours.Number(fmt.Sprint(v/n, " ", g.Label(v%n)))))
		if v >= n {
			b.AddEdge(v-n, v)
		}
	}
	for e := range g.Edges() {
		for layer := range layers {
			if numbers[e.Label]>>layer&1 == 1 {
				b.AddEdge(layer*n+e.From, layer*n+e.To)
			}
		}
	}
	return oracle.Must(b.Build())
}

func askBliss(b *bench, q *question, limit time.Duration) (measurement, answers, error) {
	inputs, err := b.colouredInputs(q, false)
	if err != nil {
		return measurement{}, nil, err
	}
	if q.command == "aut" {
		m := b.peer(limit, "bliss", inputs[0].dimacs())
		return m, answers{"order": wordAfter(m.output, "|Aut|:")}, nil
	}
	first := b.peer(limit, "bliss", "-can", "-v=0", inputs[0].dimacs())
	if q.command == "canon" || !first.solved() {
		return first, nil, nil
	}
	both := b.peer(max(limit-first.Wall, time.Millisecond), "bliss", "-can", "-v=0", inputs[1].dimacs())
	both.CPU, both.Wall, both.Memory, both.Cap = both.CPU+first.CPU, both.Wall+first.Wall, max(both.Memory, first.Memory), limit
	return both, isomorphicIf(blissKey(inputs[0].Graph, first.output) == blissKey(inputs[1].Graph, both.output)), nil
}

// blissKey applies the labelling that bliss printed: writing out the form would count against bliss.
func blissKey(g *graph.Graph, output []byte) string {
	return digestUnder(g, permutationOf(g.Order(), blissCycles(wordAfter(output, "Canonical labeling:"))))
}

// blissCycles reads "(1,2)(3,4,5)", which counts from 1.
func blissCycles(text string) (cycles [][]int) {
	for part := range strings.SplitSeq(text, ")") {
		var cycle []int
		for word := range strings.SplitSeq(strings.TrimPrefix(part, "("), ",") {
			if v, err := strconv.Atoi(word); err == nil {
				cycle = append(cycle, v-1)
			}
		}
		cycles = append(cycles, cycle)
	}
	return cycles
}

func askDejavu(b *bench, q *question, limit time.Duration) (measurement, answers, error) {
	inputs, err := b.colouredInputs(q, false)
	if err != nil || q.command != "aut" {
		return measurement{}, nil, cmp.Or[error](err, errDeclined)
	}
	m := b.peer(limit, "dejavu", inputs[0].dimacs(), "--silent", "--grp-sz")
	return m, answers{"order": strings.Replace(wordAfter(m.output, ""), "*10^", "e", 1)}, nil
}

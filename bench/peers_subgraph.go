package main

import (
	"cmp"
	_ "embed"
	"fmt"
	"io"
	"slices"
	"sync"
	"time"

	"github.com/giso-dev/giso/formats"
	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/internal/csr"
)

const glasgowProgram = "glasgow_subgraph_solver"

// patternAndTarget returns the graphs of a question of sub that counts all mappings or finds one.
func patternAndTarget(q *question) (pattern, target *graph.Graph, err error) {
	if !q.is("sub", 2) || q.distinct {
		return nil, nil, errDeclined
	}
	graphs, err := q.graphs()
	if err != nil {
		return nil, nil, err
	}
	pattern, target = graphs[0], graphs[1]
	if pattern.HasParallelEdges() || target.HasParallelEdges() || q.hasQueries(pattern) {
		return nil, nil, errDeclined
	}
	return pattern, target, nil
}

// matches returns the answers that follow from a count.
func matches(total string) answers {
	if total == "0" {
		return answers{"count": total, "result": "none"}
	}
	return answers{"count": total, "result": "found"}
}

func askGlasgow(b *bench, q *question, limit time.Duration) (measurement, answers, error) {
	pattern, target, err := patternAndTarget(q)
	if err != nil {
		return measurement{}, nil, err
	}
	lad := ladWriter{vertexLabels: pattern.HasVertexLabels(), edgeLabels: pattern.HasEdgeLabels(), directed: pattern.Directed()}
	args := []string{"--format", lad.format()}
	if q.induced {
		args = append(args, "--induced")
	}
	if q.count {
		args = append(args, "--count-solutions")
	}
	for i, g := range []*graph.Graph{pattern, target} {
		args = append(args, b.input(fmt.Sprint("peer", i), g).file(".lad", func(w io.Writer) error { return lad.write(w, g) }))
	}
	m := b.peer(limit, glasgowProgram, args...)
	if q.count {
		return m, matches(wordAfter(m.output, "solution_count =")), nil
	}
	return m, answers{"result": map[string]string{"true": "found", "false": "none"}[wordAfter(m.output, "status =")]}, nil
}

// ladWriter writes two graphs in one dialect of LAD, with their labels numbered alike.
type ladWriter struct {
	vertexLabels, edgeLabels, directed bool
	numbers                            csr.Interner
}

func (l *ladWriter) format() string {
	switch {
	case l.edgeLabels || l.vertexLabels && l.directed:
		return "labelledlad"
	case l.vertexLabels:
		return "vertexlabelledlad"
	case l.directed:
		return "directedlad"
	}
	return "lad"
}

func (l *ladWriter) write(w io.Writer, g *graph.Graph) error {
	text, both := fmt.Appendf(nil, "%d\n", g.Order()), l.format() == "labelledlad"
	label := func(counts bool, label string) {
		if !counts {
			label = ""
		}
		text = fmt.Appendf(text, "%d ", l.numbers.Number(label))
	}
	for u := range g.Order() {
		if both || l.vertexLabels {
			label(l.vertexLabels, g.Label(u))
		}
		successors := slices.Collect(g.Successors(u))
		text = fmt.Appendf(text, "%d ", len(successors))
		for _, v := range successors {
			text = fmt.Appendf(text, "%d ", v)
			if both {
				label(l.edgeLabels, g.EdgeLabels(u, v)[0])
			}
		}
		text = append(text, '\n')
	}
	_, err := w.Write(text)
	return err
}

// askRI has RI list every match, which is all that its command does.
func askRI(b *bench, q *question, limit time.Duration) (measurement, answers, error) {
	pattern, target, err := patternAndTarget(q)
	if err != nil || pattern.HasLoops() || target.HasLoops() || pattern.HasEdgeLabels() {
		return measurement{}, nil, cmp.Or[error](err, errDeclined)
	}
	mode, format := "mono", formats.GFU
	if q.induced {
		mode = "ind"
	}
	if pattern.Directed() {
		format = formats.GFD
	}
	if !pattern.HasVertexLabels() {
		target = target.WithoutLabels()
	}
	args := []string{mode, string(format)}
	for i, g := range []*graph.Graph{target, pattern} {
		args = append(args, b.input(fmt.Sprint("peer", i), g).file(".gf", func(w io.Writer) error {
			return formats.Write(w, g, format, formats.AllowLoss())
		}))
	}
	m := b.peer(limit, "ri36", args...)
	return m, matches(wordAfter(m.output, "number of found matches:")), nil
}

func askDAF(b *bench, q *question, limit time.Duration) (measurement, answers, error) {
	pattern, target, err := patternAndTarget(q)
	if err != nil || !q.count || q.induced || pattern.Directed() || pattern.HasEdgeLabels() || !simple(pattern) || !simple(target) {
		return measurement{}, nil, cmp.Or[error](err, errDeclined)
	}
	if !pattern.HasVertexLabels() {
		target = target.WithoutLabels()
	}
	numbers := map[string]int{} // from 0 without a gap, as DAF wants them
	file := func(stem string, g *graph.Graph) string {
		text := fmt.Appendf(nil, "t %d %d\n", g.Order(), g.Size())
		for v := range g.Order() {
			if _, known := numbers[g.Label(v)]; !known {
				numbers[g.Label(v)] = len(numbers)
			}
			text = fmt.Appendf(text, "v %d %d\n", v, numbers[g.Label(v)])
		}
		for e := range g.Edges() {
			text = fmt.Appendf(text, "e %d %d\n", e.From, e.To)
		}
		return b.textFile(stem+".daf", text)
	}
	m := b.peer(limit, "daf", "-d", file("target", target), "-q", file("pattern", pattern))
	return m, matches(wordAfter(m.output, "#Matches:")), nil
}

//go:embed screen.py
var screenScript []byte

var pythonWithRDKit = sync.OnceValue(func() string { return pythonFor("import rdkit") })

// askRDKit counts only the search, as the script reports it. RDKit is meant to read and index a
// collection once for many searches, and that takes several times as long.
func askRDKit(b *bench, q *question, limit time.Duration) (measurement, answers, error) {
	const indexing = 2 * time.Minute
	if !q.is("sub", 2) || q.count || q.induced || q.distinct || !isSDF(q.files[0]) || !isSDF(q.files[1]) {
		return measurement{}, nil, errDeclined
	}
	m := b.peer(limit+indexing, pythonWithRDKit(), b.textFile("screen.py", screenScript), q.files[0], q.files[1])
	if m.solved() {
		search, err := time.ParseDuration(wordAfter(m.output, "search:"))
		if err != nil {
			return m, nil, err
		}
		m.CPU, m.TimedOut = search, search > limit
	}
	m.Cap = limit
	return m, answers{"lines": wordAfter(m.output, "pairs:")}, nil
}

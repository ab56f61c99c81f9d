package main

import (
	"bufio"
	"fmt"
	"io"
	"maps"
	"os"
	"slices"
	"strconv"

	"github.com/giso-dev/giso/formats"
	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/internal/gen"
)

// input is a graph with its files, each written when a program first needs it.
type input struct {
	*graph.Graph
	bench   *bench
	stem    string
	sparse  bool // asks for sparse6 whatever the density
	written []string
}

// input replaces the files of any earlier input with the same stem.
func (b *bench) input(stem string, g *graph.Graph) *input {
	return &input{Graph: g, bench: b, stem: stem}
}

// shuffled returns a copy of g in a random order, so that no program profits from the order in which
// it was made.
func (b *bench) shuffled(instance, stem string, g *graph.Graph) *input {
	copied, _ := gen.Shuffle(b.rand(instance+stem), g) // a permutation of the right length cannot fail
	return b.input(stem, copied)
}

func (in *input) file(extension string, write func(io.Writer) error) string {
	path := in.bench.path(in.stem + extension)
	if slices.Contains(in.written, path) {
		return path
	}
	in.written = append(in.written, path)
	if err := writeFile(path, write); err != nil {
		in.bench.fault("%v", err)
	}
	return path
}

func writeFile(path string, write func(io.Writer) error) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	defer file.Close()
	buffered := bufio.NewWriter(file)
	if err := write(buffered); err != nil {
		return err
	}
	return buffered.Flush()
}

// textFile writes a scratch file, and returns its path.
func (b *bench) textFile(name string, text []byte) string {
	if err := os.WriteFile(b.path(name), text, 0o666); err != nil {
		b.fault("%v", err)
	}
	return b.path(name)
}

// appendEdges appends a line for each edge, with the vertices numbered from first.
func appendEdges(text []byte, g *graph.Graph, first int) []byte {
	for e := range g.Edges() {
		text = fmt.Appendf(text, "%d %d\n", first+e.From, first+e.To)
	}
	return text
}

// compact returns the file that giso and labelg read: digraph6, graph6, or sparse6 below a density of
// 0.5%. It holds no labels.
func (in *input) compact() string {
	format, extension, n := formats.Graph6, ".g6", int64(in.Order())
	switch {
	case in.Directed():
		format, extension = formats.Digraph6, ".d6"
	case in.sparse || 400*int64(in.Size()) < n*n:
		format, extension = formats.Sparse6, ".s6"
	}
	return in.file(extension, func(w io.Writer) error { return formats.Write(w, in.WithoutLabels(), format) })
}

// dimacs returns the file that bliss and dejavu read. Vertex labels must be numbers.
func (in *input) dimacs() string {
	return in.file(".dimacs", func(w io.Writer) error { return formats.Write(w, in.Graph, formats.DIMACS) })
}

// script returns the file that makes dreadnaut search after some commands, and print no generators.
func (in *input) script(commands string) string {
	return in.bench.textFile(in.stem+".dre", fmt.Appendf(nil, "%s -a -m\n%sx\n", commands, dreadnautGraph(in.Graph)))
}

// dreadnautGraph returns the commands that give dreadnaut a simple graph, and its vertex labels as a partition.
func dreadnautGraph(g *graph.Graph) (text []byte) {
	if g.Directed() {
		text = append(text, "d "...)
	}
	text, at := fmt.Appendf(text, "n=%d g", g.Order()), -1
	for e := range g.Edges() {
		if e.From != at {
			text, at = fmt.Appendf(text, "\n%d:", e.From), e.From
		}
		text = strconv.AppendInt(append(text, ' '), int64(e.To), 10)
	}
	text = append(text, ".\n"...)
	if !g.HasVertexLabels() {
		return text
	}
	text = append(text, "f=["...)
	for _, cell := range cellsOf(g) {
		for _, v := range cell {
			text = fmt.Appendf(text, "%d,", v)
		}
		text[len(text)-1] = '|'
	}
	return append(text[:len(text)-1], "]\n"...)
}

// cellsOf returns the vertices of each label, in the order of the labels.
func cellsOf(g *graph.Graph) (cells [][]int) {
	byLabel := map[string][]int{}
	for v := range g.Order() {
		byLabel[g.Label(v)] = append(byLabel[g.Label(v)], v)
	}
	for _, label := range slices.Sorted(maps.Keys(byLabel)) {
		cells = append(cells, byLabel[label])
	}
	return cells
}

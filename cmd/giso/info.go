package main

import (
	"strconv"
	"strings"

	"github.com/giso-dev/giso/cmd/internal/call"
	"github.com/giso-dev/giso/cmd/internal/cli"
	"github.com/giso-dev/giso/cmd/internal/input"
	"github.com/giso-dev/giso/cmd/internal/output"
	"github.com/giso-dev/giso/formats"
	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/internal/csr"
)

func infoCommand() command {
	return command{
		Command: cli.Command{
			Name:     "info",
			Operands: "FILE",
			Summary:  "Show how a file is read: its format, size, direction and labels",
			Details: `Reads the whole file as the other commands would, and prints its format, the number of graphs,
and what the first graph has. A loop is one edge. What was assumed or left out is noted on
standard error.`,
			Examples: `giso info network.graphml
giso info --directed --edge-label weight trade.csv
giso info --json graphs.g6.gz`,
			MinOperands: 1, MaxOperands: 1,
		},
		define: func(flags *cli.Flags) action {
			in := input.Declare(flags)
			return func(c *call.Call, operands []string) error { return runInfo(c, in, operands[0]) }
		},
	}
}

// contents describes a file, and the first of its graphs.
type contents struct {
	format                   formats.Format
	graphs                   int64
	vertices, edges          int
	directed                 bool
	loops, parallel          int
	vertexLabels, edgeLabels int // how many different ones
	attributes               []string
}

func runInfo(c *call.Call, in *input.Flags, operand string) error {
	in.AnswersAtEnd = true
	reader, err := in.Open(c, operand, formats.ReuseGraph())
	if err != nil {
		return err
	}
	defer reader.Close()
	file := contents{format: reader.Format()}
	for g, err := range reader.Graphs() {
		if err != nil {
			return err
		}
		if file.graphs == 0 {
			file = contentsOf(g, reader.Format())
		}
		file.graphs++
	}
	if err := in.CheckLabels(); err != nil {
		return err
	}
	if c.JSON {
		file.writeJSON(c)
	} else {
		file.writeText(c.Out)
	}
	return nil
}

func contentsOf(g *graph.Graph, format formats.Format) contents {
	store := (*csr.Graph)(g)
	file := contents{
		format: format, vertices: g.Order(), edges: g.Size(), directed: g.Directed(),
		vertexLabels: max(len(store.Vertices().LabelText)-1, 0), attributes: g.Attributes(),
	}
	for v := 0; g.HasLoops() && v < g.Order(); v++ {
		file.loops += g.Multiplicity(v, v)
	}
	if store.PlainEdges() {
		return file
	}
	labels, last := map[string]bool{"": true}, graph.Edge{From: -1}
	for e := range g.Edges() {
		if e.From == last.From && e.To == last.To {
			file.parallel++
		}
		labels[e.Label], last = true, e
	}
	file.edgeLabels = len(labels) - 1
	return file
}

func (file *contents) writeJSON(c *call.Call) {
	line := c.Out.Object().Text("format", string(file.format)).Number64("graphs", file.graphs)
	if file.graphs > 0 {
		line.Number("vertices", file.vertices).Number("edges", file.edges).Boolean("directed", file.directed).
			Number("loops", file.loops).Number("parallel", file.parallel).
			Number("vertex_labels", file.vertexLabels).Number("edge_labels", file.edgeLabels).Texts("attributes", file.attributes)
	}
	c.Finish(line)
}

func (file *contents) writeText(out *output.Writer) {
	row := func(name, value string) {
		if value != "" {
			out.Linef("%-14s %s", name, value)
		}
	}
	ifAny := func(name string, count int) {
		if count > 0 {
			row(name, strconv.Itoa(count))
		}
	}
	row("format", string(file.format))
	switch file.graphs {
	case 0:
		row("graphs", "0")
		return
	case 1:
		row("graphs", "1")
	default:
		row("graphs", strconv.FormatInt(file.graphs, 10)+", of which the first has")
	}
	row("vertices", strconv.Itoa(file.vertices))
	row("edges", strconv.Itoa(file.edges))
	if file.directed {
		row("directed", "yes")
	} else {
		row("directed", "no")
	}
	ifAny("loops", file.loops)
	ifAny("parallel", file.parallel)
	ifAny("vertex labels", file.vertexLabels)
	ifAny("edge labels", file.edgeLabels)
	row("attributes", strings.Join(file.attributes, ", "))
}

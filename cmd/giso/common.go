package main

import (
	"fmt"
	"slices"

	"github.com/giso-dev/giso/cmd/internal/call"
	"github.com/giso-dev/giso/cmd/internal/cli"
	"github.com/giso-dev/giso/cmd/internal/draw"
	"github.com/giso-dev/giso/cmd/internal/input"
	"github.com/giso-dev/giso/cmd/internal/operand"
	"github.com/giso-dev/giso/cmd/internal/output"
	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/iso"
)

func commonCommand() command {
	return command{
		Command: cli.Command{
			Name: "common", Operands: "A B", MinOperands: 2, MaxOperands: 2,
			Summary: "Find a largest common subgraph, or what differs between two graphs",
			Details: `
Prints the vertices of A that are in the subgraph, each with its image in B. The subgraph is induced
and has the most vertices: labels, loops and the number of parallel edges must agree. With --edges it
has the most edges instead and need not be induced, and what each graph has beside it is listed too.
When time runs out it prints the largest subgraph so far and a bound on the largest, and the exit
status is 3.`,
			Examples: `giso common a.g6 b.g6
			giso common --edges old.dot new.dot
			giso common --edges --connected --timeout 10s aspirin.sdf ibuprofen.sdf`,
		},
		Traits: call.Traits{Searches: true},
		define: func(flags *cli.Flags) action {
			in, drawing := input.Declare(flags), draw.DeclareFlag(flags)
			connected := flags.Bool("connected", false, "look only at connected subgraphs")
			edges := flags.Bool("edges", false, "find the subgraph with the most edges, which need not be induced")
			return func(c *call.Call, files []string) error {
				a, b, err := in.LoadPair(c, files[0], files[1])
				if err != nil {
					return err
				}
				return commonCall{c, drawing, files, a, b, *connected, *edges}.run()
			}
		},
	}
}

type commonCall struct {
	*call.Call
	drawing            *draw.Flag
	files              []string
	a, b               *graph.Graph
	connected, byEdges bool
}

func (q commonCall) run() error {
	if q.a.HasVertexLabels() != q.b.HasVertexLabels() || q.a.HasEdgeLabels() != q.b.HasEdgeLabels() {
		q.Note("one graph has labels that the other lacks, and labels must agree; --ignore-labels drops them")
	}
	var bound int
	options, thing, picture := append(q.Options(), iso.RecordBound(&bound)), "common induced subgraph", q.drawing.Match
	if q.byEdges {
		options, thing, picture = append(options, iso.MostEdges()), "common subgraph", q.drawing.Difference
	}
	if q.connected {
		options, thing = append(options, iso.Connected()), "connected "+thing
	}
	q.AwaitResult()
	common, err := iso.CommonSubgraph(q.Ctx, q.a, q.b, options...)
	if err != nil && !call.Stopped(err) {
		return err
	}
	verdict, outcome := q.verdict(thing, common, bound, err == nil)
	if err := picture(q.Call, verdict, q.files, q.a, q.b, common.Mapping); err != nil {
		return err
	}
	if q.JSON {
		line := q.Out.Object()
		if q.byEdges {
			line.Number("edges", len(common.Edges))
		}
		q.Finish(line.Number("size", common.Size).Mapping("mapping", q.a, q.b, common.Mapping).Boolean("optimal", outcome == nil).Number("bound", bound))
		return outcome
	}
	q.Out.Line(verdict)
	q.Out.Mapping(q.a, q.b, common.Mapping)
	if q.byEdges {
		q.printDifference(common)
	}
	return outcome
}

func (q commonCall) verdict(thing string, common iso.Common, bound int, proved bool) (string, error) {
	if !q.byEdges {
		return sizeVerdict(q.Call, thing, common.Size, bound, proved)
	}
	size := output.Quantity(len(common.Edges), "edge", "edges") + " on " + output.Quantity(common.Size, "vertex", "vertices")
	if proved {
		return fmt.Sprintf("largest %s: %s", thing, size), nil
	}
	return fmt.Sprintf("%s: %s, not proved largest (%s); the largest has at most %s", thing, size, q.WhyStopped(), output.Quantity(bound, "edge", "edges")), call.ErrUnproved
}

// printDifference lists what each graph has beside the common subgraph.
func (q commonCall) printDifference(common iso.Common) {
	var ends, images []int
	for u, v := range common.Mapping {
		if v >= 0 {
			ends, images = append(ends, u), append(images, v)
		}
	}
	edges := slices.Clone(common.Edges)
	for i, e := range edges {
		x, y := common.Mapping[e.From], common.Mapping[e.To]
		if !q.b.Directed() && x > y {
			x, y = y, x
		}
		edges[i].From, edges[i].To = x, y
	}
	q.printRest(q.files[0], q.a, ends, common.Edges)
	q.printRest(q.files[1], q.b, images, edges)
}

// printRest lists the vertices and the edges of a graph that are not among the given ones, a line for each.
func (q commonCall) printRest(file string, g *graph.Graph, vertices []int, edges []graph.Edge) {
	q.Out.Linef("only in %s: %s and %s", operand.Name(file), output.Quantity(g.Size()-len(edges), "edge", "edges"), output.Quantity(g.Order()-len(vertices), "vertex", "vertices"))
	inCommon, copies := make([]bool, g.Order()), make(map[graph.Edge]int, len(edges))
	for _, v := range vertices {
		inCommon[v] = true
	}
	for _, e := range edges {
		copies[e]++
	}
	for e := range g.Edges() {
		if copies[e] > 0 {
			copies[e]--
		} else {
			q.Out.Linef("  edge %s %s%s", g.Name(e.From), g.Name(e.To), inBrackets(e.Label))
		}
	}
	for v, in := range inCommon {
		if !in {
			q.Out.Linef("  vertex %s%s", g.Name(v), inBrackets(g.Label(v)))
		}
	}
}

// inBrackets returns a label as it follows its vertex or edge.
func inBrackets(label string) string {
	if label == "" {
		return ""
	}
	return " (" + label + ")"
}

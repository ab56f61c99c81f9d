package main

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/giso-dev/giso/cmd/internal/call"
	"github.com/giso-dev/giso/cmd/internal/cli"
	"github.com/giso-dev/giso/cmd/internal/draw"
	"github.com/giso-dev/giso/cmd/internal/input"
	"github.com/giso-dev/giso/cmd/internal/operand"
	"github.com/giso-dev/giso/formats"
	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/iso"
)

func censusCommand() command {
	return command{
		Command: cli.Command{
			Name: "census", Operands: "K G", MinOperands: 2, MaxOperands: 2,
			Summary: "Count motifs or graphlets: every connected pattern of K vertices",
			Details: `
For each connected graph on K vertices, it prints the number of sets of K vertices of G that induce
it, the graph in graph6 or digraph6, and its edges. K is from 2 to 8, or to 5 if G is directed. Labels
and loops play no part, and parallel edges count as one.

With --per-vertex it prints a table of graphlet degrees: how often each vertex stands in each orbit of
those graphs. For undirected graphs the orbits up to K = 5 have the numbers that ORCA gives them.`,
			Examples: `giso census 4 network.edges
			giso census 3 --directed --draw triads.svg follows.edges
			giso census 5 --per-vertex --smaller proteins.edges > degrees.tsv`,
		},
		Traits: call.Traits{Searches: true},
		define: func(flags *cli.Flags) action {
			in, q := input.Declare(flags), &censusCall{drawing: draw.DeclareFlag(flags)}
			perVertex := flags.Bool("per-vertex", false, "print how often each vertex stands in each orbit of the patterns")
			legend := flags.Bool("orbits", false, "print which vertices of which pattern each orbit holds, and count nothing")
			flags.BoolVar(&q.smaller, "smaller", false, "include the patterns of 2 to K-1 vertices")
			return func(c *call.Call, operands []string) (err error) {
				q.Call, q.file = c, operands[1]
				q.order, err = strconv.Atoi(operands[0])
				switch {
				case err != nil:
					return fmt.Errorf("%q is no K: want the number of vertices in a pattern, and then the graph's file", operands[0])
				case *perVertex && *legend:
					return errors.New("--orbits excludes --per-vertex")
				}
				q.g, err = in.Load(c, q.file)
				switch {
				case err != nil:
					return err
				case *legend:
					return q.legend()
				case *perVertex:
					return q.degrees()
				}
				return q.totals()
			}
		},
	}
}

// censusCall is one run of the command.
type censusCall struct {
	*call.Call
	drawing *draw.Flag
	file    string
	g       *graph.Graph
	order   int
	smaller bool
}

// eachOrder joins the results of a census for the orders that were asked for. The greatest is taken first,
// since it may be refused.
func eachOrder[T iso.Motif | *iso.MotifOrbit](q *censusCall, take func(order int) ([]T, error)) ([]T, error) {
	all, err := take(q.order)
	for order := q.order - 1; err == nil && q.smaller && order >= 2; order-- {
		var more []T
		more, err = take(order)
		all = append(more, all...)
	}
	return all, err
}

// noteIgnored says what the graph has that a census passes over.
func (q *censusCall) noteIgnored() {
	var ignored []string
	if q.g.HasVertexLabels() || q.g.HasEdgeLabels() {
		ignored = append(ignored, "labels")
	}
	if (*csr.Graph)(q.g).HasLoops() {
		ignored = append(ignored, "loops")
	}
	if q.g.HasParallelEdges() {
		ignored = append(ignored, "repeats of edges")
	}
	if ignored != nil {
		q.Note("a census passes over the %s in %s", strings.Join(ignored, " and "), operand.Name(q.file))
	}
}

func (q *censusCall) totals() error {
	q.noteIgnored()
	motifs, err := eachOrder(q, func(order int) ([]iso.Motif, error) { return iso.Census(q.Ctx, q.g, order, q.Options()...) })
	if err != nil {
		return err
	}
	q.AwaitResult()
	if err := q.drawTotals(motifs); err != nil {
		return err
	}
	width := 0
	for _, m := range motifs {
		width = max(width, len(m.Count.String()))
	}
	for _, m := range motifs {
		if q.JSON {
			q.Out.Object().Text("pattern", patternCode(m.Pattern)).Big("count", m.Count).End()
		} else {
			q.Out.Linef("%*s  %s  %s", width, m.Count, patternCode(m.Pattern), patternEdges(m.Pattern))
		}
	}
	return nil
}

// drawTotals draws the patterns, or the most frequent if they are too many.
func (q *censusCall) drawTotals(motifs []iso.Motif) error {
	caption := "census of " + filepath.Base(operand.Name(q.file))
	if len(motifs) > draw.MaxExhibits {
		caption += fmt.Sprintf(": the %d most frequent of %d patterns", draw.MaxExhibits, len(motifs))
	}
	return q.drawing.Gallery(q.Call, caption, []string{q.file}, func() (exhibits []draw.Exhibit) {
		if len(motifs) > draw.MaxExhibits {
			motifs = slices.SortedStableFunc(slices.Values(motifs), func(a, b iso.Motif) int { return b.Count.Cmp(a.Count) })
			motifs = motifs[:draw.MaxExhibits]
		}
		for _, m := range motifs {
			exhibits = append(exhibits, draw.Exhibit{
				Subject: draw.Subject{Title: m.Count.String(), Graph: m.Pattern},
				Notes:   []string{patternCode(m.Pattern)}, Faint: m.Count.Sign() == 0,
			})
		}
		return exhibits
	})
}

// patternCode returns a pattern in graph6 or digraph6.
func patternCode(pattern *graph.Graph) string {
	format := formats.Graph6
	if pattern.Directed() {
		format = formats.Digraph6
	}
	code, _ := formats.AppendBare(nil, pattern, format) // these formats hold every simple graph
	return strings.TrimSpace(string(code))
}

// patternEdges spells out a pattern's edges as 0-1, or its arcs as 0>1.
func patternEdges(pattern *graph.Graph) string {
	link := "-"
	if pattern.Directed() {
		link = ">"
	}
	var edges []string
	for e := range pattern.Edges() {
		edges = append(edges, strconv.Itoa(e.From)+link+strconv.Itoa(e.To))
	}
	return strings.Join(edges, " ")
}

package main

import (
	"errors"
	"fmt"
	"io"

	"github.com/giso-dev/giso/cmd/internal/call"
	"github.com/giso-dev/giso/cmd/internal/cli"
	"github.com/giso-dev/giso/cmd/internal/conditions"
	"github.com/giso-dev/giso/cmd/internal/draw"
	"github.com/giso-dev/giso/cmd/internal/input"
	"github.com/giso-dev/giso/cmd/internal/operand"
	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/iso"
)

func acyclicCommand() command {
	return command{
		Command: cli.Command{
			Name: "acyclic", Operands: "G", MinOperands: 1, MaxOperands: 1,
			Summary: "Break all cycles of a digraph by removing the fewest vertices",
			Details: `
Prints the vertices that are kept, a largest induced acyclic subgraph, and those that are removed, a
smallest feedback vertex set. A loop is a cycle. A file that states no direction, such as an edge
list, is read as arcs. When time runs out it prints the best set so far, and a bound on the largest,
and the exit status is 3.`,
			Examples: `giso acyclic imports.edges
			giso acyclic --requires app,core --timeout 10s tasks.dot`,
		},
		Traits: call.Traits{Searches: true},
		define: func(flags *cli.Flags) action {
			in, drawing, presolve := input.Declare(flags), draw.DeclareFlag(flags), presolveFlag(flags)
			var requires []string
			flags.StringArrayVar(&requires, "requires", nil, "keep u only if v is kept, given as `u,v`; repeatable")
			return func(c *call.Call, operands []string) error {
				g, err := loadDigraph(c, in, operands[0])
				if err != nil {
					return err
				}
				options, err := conditions.Requires(g, requires)
				if err != nil {
					return err
				}
				c.AwaitResult()
				var bound int
				kept, err := iso.Acyclic(c.Ctx, g, c.Options(append(options, presolve(), iso.RecordBound(&bound))...)...)
				if err != nil && !call.Stopped(err) {
					return err
				}
				return sayAcyclic(c, drawing, operands, g, kept, bound, err == nil)
			}
		},
	}
}

// loadDigraph reads arcs from a file that states no direction, since the question is about arcs.
func loadDigraph(c *call.Call, in *input.Flags, path string) (*graph.Graph, error) {
	const cause = "acyclic is about directed cycles"
	if in.Undirected {
		return nil, errors.New("--undirected drops the direction, and " + cause)
	}
	asked := in.Directed
	in.Directed, in.AnswersAtEnd, in.SkipBad = true, true, false
	r, err := in.Open(c, path)
	if err != nil {
		return nil, err
	}
	defer r.Close()
	g, err := r.Next()
	if err == io.EOF {
		return nil, fmt.Errorf("%s: the file holds no graph", operand.Name(path))
	} else if err != nil {
		return nil, err
	}
	switch _, err := r.Next(); {
	case err == nil:
		return nil, fmt.Errorf("%s:%d: a second graph starts here, and just one is wanted", operand.Name(path), r.Line())
	case err != io.EOF:
		return nil, err
	case !g.Directed():
		return nil, fmt.Errorf("%s is an undirected graph, and %s", operand.Name(path), cause)
	case !asked && r.Format().Traits().UsuallyUndirected:
		c.Note("%s: each edge was read as an arc from its first vertex to its second", operand.Name(path))
	}
	return g, in.CheckLabels()
}

func sayAcyclic(c *call.Call, drawing *draw.Flag, files []string, g *graph.Graph, kept []int, bound int, optimal bool) error {
	removed := make([]int, 0, g.Order()-len(kept))
	for v := range g.Order() {
		if next := v - len(removed); next == len(kept) || kept[next] != v {
			removed = append(removed, v)
		}
	}
	verdict := fmt.Sprintf("largest acyclic subgraph: %d of %d vertices", len(kept), g.Order())
	if !optimal {
		verdict = fmt.Sprintf("acyclic subgraph: %d of %d vertices, not proved largest (%s); the largest has at most %d",
			len(kept), g.Order(), c.WhyStopped(), bound)
	}
	if err := drawing.Subset(c, verdict, files, g, kept); err != nil {
		return err
	}
	if c.JSON {
		c.Finish(c.Out.Object().Number("size", len(kept)).Vertices("vertices", g, kept).Vertices("removed", g, removed).Boolean("optimal", optimal).Number("bound", bound))
	} else {
		c.Out.Line(verdict)
		c.Out.Vertices("kept: ", g, kept)
		c.Out.Vertices("removed: ", g, removed)
	}
	if !optimal {
		return call.ErrUnproved
	}
	return nil
}

package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/giso-dev/giso/cmd/internal/call"
	"github.com/giso-dev/giso/cmd/internal/cli"
	"github.com/giso-dev/giso/cmd/internal/draw"
	"github.com/giso-dev/giso/cmd/internal/input"
	"github.com/giso-dev/giso/cmd/internal/output"
	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/labelling"
)

func labelCommand() command {
	return command{
		Command: cli.Command{
			Name: "label", Operands: "G", MinOperands: 1, MaxOperands: 1,
			Summary: "Show which vertices colour refinement can tell apart",
			Details: `
No isomorphism maps a vertex out of its class, so the smaller the classes, the less is left to search.
The filter ill relabels each vertex by its neighbours' labels until nothing changes; distance counts
the vertices at each distance; degree looks at degrees alone.`,
			Examples: `giso label g.dimacs
			giso label --filter distance --depth 2 --json cubic.s6
			giso label --draw classes.svg g.g6`,
		},
		Traits: call.Traits{Searches: true},
		define: func(flags *cli.Flags) action {
			in, picture := input.Declare(flags), draw.DeclareFlag(flags)
			filter := flags.Choice("filter", "use the filter of this `NAME`", "ill", "distance", "degree")
			depth := flags.Int("depth", 0, "with --filter distance, look at most `N` edges away (default: no bound)")
			return func(c *call.Call, operands []string) error {
				if *depth < 0 {
					return fmt.Errorf("--depth %d: want 1 or more", *depth)
				} else if *depth > 0 && *filter != "distance" {
					return errors.New("--depth needs --filter distance")
				}
				g, err := in.Load(c, operands[0])
				if err != nil {
					return err
				}
				classes, err := classesBy(c, *filter, g, *depth)
				if err != nil {
					return err
				}
				c.AwaitResult()
				if err := picture.Classes(c, output.Quantity(len(classes.Members), "class", "classes"), operands, g, classes.Members); err != nil {
					return err
				}
				printClasses(c, g, classes)
				return nil
			}
		},
	}
}

func classesBy(c *call.Call, filter string, g *graph.Graph, depth int) (labelling.Classes, error) {
	switch filter {
	case "degree":
		return labelling.Degree(c.Ctx, g)
	case "distance":
		return labelling.Distance(c.Ctx, g, depth)
	}
	return labelling.ILL(c.Ctx, g)
}

func printClasses(c *call.Call, g *graph.Graph, classes labelling.Classes) {
	if c.JSON {
		c.Finish(c.Out.Object().VertexLists("classes", g, classes.Members).Numbers("rounds", classes.Rounds))
		return
	}
	c.Out.Linef("%s of %s", output.Quantity(len(classes.Members), "class", "classes"), output.Quantity(g.Order(), "vertex", "vertices"))
	c.Out.Line("classes after each round: " + strings.Trim(fmt.Sprint(classes.Rounds), "[]"))
	for _, class := range classes.Members {
		c.Out.Vertices("  ", g, class)
	}
}

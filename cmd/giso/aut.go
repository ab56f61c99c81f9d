package main

import (
	"github.com/giso-dev/giso/cmd/internal/call"
	"github.com/giso-dev/giso/cmd/internal/cli"
	"github.com/giso-dev/giso/cmd/internal/draw"
	"github.com/giso-dev/giso/cmd/internal/input"
	"github.com/giso-dev/giso/cmd/internal/output"
	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/iso"
)

func autCommand() command {
	return command{
		Command: cli.Command{
			Name: "aut", Operands: "G", MinOperands: 1, MaxOperands: 1,
			Summary: "Find a graph's symmetries: the automorphism group, and its orbits",
			Details: `
The order is the exact number of symmetries. Two vertices share an orbit if a symmetry takes one to
the other. The generators, written as cycles, are symmetries from which all others can be composed.
Among the orbits of the edges, parallel edges are one pair of vertices.`,
			Examples: `giso aut petersen.g6
			giso aut --json --ignore-labels molecule.sdf
			giso aut --edge-orbits prism.g6
			giso aut --draw orbits.svg g.dimacs`,
		},
		Traits: call.Traits{Searches: true},
		define: func(flags *cli.Flags) action {
			in, picture := input.Declare(flags), draw.DeclareFlag(flags)
			ofEdges := flags.Bool("edge-orbits", false, "also print the orbits of the edges")
			return func(c *call.Call, operands []string) error {
				g, err := in.Load(c, operands[0])
				if err != nil {
					return err
				}
				group, err := iso.Automorphisms(c.Ctx, g, c.Options()...)
				if err != nil {
					return err
				}
				var edgeOrbits [][][2]int
				if *ofEdges {
					edgeOrbits, err = group.EdgeOrbits(c.Ctx, g)
					if err != nil {
						return err
					}
				}
				order := group.Order.String() // slow if it has millions of digits, so before AwaitResult
				c.AwaitResult()
				caption := output.Quantity(len(group.Orbits), "orbit", "orbits")
				if len(order) <= maxOrderDigits {
					caption += ", group of order " + order
				}
				if err := picture.Classes(c, caption, operands, g, group.Orbits); err != nil {
					return err
				}
				printGroup(c, g, group, order, edgeOrbits)
				return nil
			}
		},
	}
}

// maxOrderDigits is how many digits fit in a caption.
const maxOrderDigits = 30

// printGroup leaves out the orbits of the edges if they are nil.
func printGroup(c *call.Call, g *graph.Graph, group *iso.Group, order string, edgeOrbits [][][2]int) {
	if c.JSON {
		line := c.Out.Object().Text("order", order).VertexLists("orbits", g, group.Orbits)
		if edgeOrbits != nil {
			line.EdgeLists("edge_orbits", g, edgeOrbits)
		}
		c.Finish(line.Permutations("generators", g, len(group.Generators), func(i int) [][]int { return group.Generators[i] }))
		return
	}
	c.Out.Text("order " + order + "\n")
	c.Out.Line(output.Quantity(len(group.Orbits), "orbit", "orbits"))
	for _, orbit := range group.Orbits {
		c.Out.Vertices("  ", g, orbit)
	}
	if edgeOrbits != nil {
		c.Out.Line(output.Quantity(len(edgeOrbits), "edge orbit", "edge orbits"))
	}
	for _, orbit := range edgeOrbits {
		c.Out.Edges("  ", g, orbit)
	}
	c.Out.Line(output.Quantity(len(group.Generators), "generator", "generators"))
	for _, generator := range group.Generators {
		c.Out.Cycles("  ", g, generator)
	}
}

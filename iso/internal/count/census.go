package count

import (
	"context"
	"math"
	"slices"

	"github.com/giso-dev/giso/internal/natural"
	"github.com/giso-dev/giso/internal/work"
	"github.com/giso-dev/giso/iso/internal/count/network"
	"github.com/giso-dev/giso/iso/internal/count/shape"
	"github.com/giso-dev/giso/iso/internal/count/table"
	"github.com/giso-dev/giso/iso/internal/match"
)

// The greatest orders of a census. They have 11,117 and 9,364 shapes, and the next ones 261,080 and 1,530,843.
const (
	MaxCensusOrder         = 8
	MaxDirectedCensusOrder = 5
)

// The colours of an arc in the census of a directed graph, which has these links.
const (
	forward = iota
	backward
	mutual
)

func censusLinks(directed bool) []shape.Link {
	if directed {
		return []shape.Link{
			forward:  {Forth: 1 << forward, Back: 1 << backward},
			backward: {Forth: 1 << backward, Back: 1 << forward},
			mutual:   {Forth: 1 << mutual, Back: 1 << mutual},
		}
	}
	return []shape.Link{{Forth: 1, Back: 1}}
}

// Motif is a connected graph of a census.
type Motif struct {
	shape.Shape
	Directed bool
}

// Motifs returns the connected graphs of an order from 2 up to the greatest. The undirected ones of up to five
// vertices are in the usual order of graphlets, and the others by their numbers of adjacent pairs.
func Motifs(ctx context.Context, order int, directed bool) ([]Motif, error) {
	shapes := graphlets(order)
	if directed || shapes == nil {
		shapes = shape.AllConnected(order, censusLinks(directed), func() bool { return ctx.Err() == nil })
	}
	motifs := make([]Motif, len(shapes))
	for i, s := range shapes {
		motifs[i] = Motif{s, directed}
	}
	return motifs, ctx.Err()
}

// Edges returns the edges or arcs.
func (m *Motif) Edges() (edges [][2]int) {
	for u := range m.Order {
		for w := range m.Neighbours(u).Members() {
			if m.Directed && m.Link[u][w] != 1<<backward || !m.Directed && u < w {
				edges = append(edges, [2]int{u, w})
			}
		}
	}
	return edges
}

// Orbits returns the orbits of the vertices, by their least members.
func (m *Motif) Orbits() (orbits [][]int) {
	for left := m.All(); left != 0; {
		orbit := m.Orbit(left.First(), 0)
		orbits, left = append(orbits, slices.Collect(orbit.Members())), left&^orbit
	}
	return orbits
}

// Census counts the induced copies of motifs of one order in a graph. Labels, loops and parallel edges
// play no part.
type Census struct {
	Graph   *match.Graph
	Threads int
	Stats   work.Stats
	forcing
}

// Totals returns the number of copies of each motif.
func (c *Census) Totals(ctx context.Context, motifs []Motif) ([]natural.Number, error) {
	shapes := make([]shape.Shape, len(motifs))
	for i := range motifs {
		shapes[i] = motifs[i].Canonical()
	}
	totals := make([]natural.Number, len(motifs))
	for i, counts := range c.count(ctx, c.network(), shapes) {
		totals[i] = counts.At(0)
	}
	return totals, ctx.Err()
}

// PerVertex returns, for each orbit of each motif in turn, a function that gives the number of copies in
// which a vertex of the graph is in that orbit.
func (c *Census) PerVertex(ctx context.Context, motifs []Motif) ([]func(v int) natural.Number, error) {
	var shapes []shape.Shape
	for _, m := range motifs {
		for _, orbit := range m.Orbits() {
			rooted := m.RootedAt(orbit[0], m.All())
			shapes = append(shapes, rooted.Canonical())
		}
	}
	net := c.network()
	number := make([]int32, net.Order)
	for v, original := range net.Original {
		number[original] = int32(v)
	}
	var degrees []func(int) natural.Number
	for _, counts := range c.count(ctx, net, shapes) {
		degrees = append(degrees, func(v int) natural.Number { return counts.At(number[v]) })
	}
	return degrees, ctx.Err()
}

func (c *Census) network() *network.Network {
	var colours network.Colouring
	if c.Graph.Directed() {
		colours.Arc = colourByKinds(c.Graph, nil, func(v, x int) uint8 {
			switch out, in := c.Graph.Kinds(v, x); {
			case in == 0:
				return forward
			case out == 0:
				return backward
			}
			return mutual
		})
	}
	return network.New(c.Graph.Near, colours, c.Threads)
}

// count returns the copies of some canonical shapes, all of one order and all rooted or not.
func (c *Census) count(ctx context.Context, net *network.Network, shapes []shape.Shape) []*network.Counts {
	team := &network.Team{Network: net, Ctx: ctx}
	defer func() { c.Stats.Nodes += team.Nodes }()
	links := censusLinks(c.Graph.Directed())
	sorting := newSorting(shapes[0].Order, shapes[0].Rooted, links)
	counter := newCounter(team, links, c.forcing)
	var tables []*table.Table
	switch {
	case len(net.To) == 0 || c.sets:
	case c.identities || c.plans:
		tables = counter.allInduced(shapes, math.Inf(1))
	default:
		tables = counter.allInduced(shapes, sorting.connectedCost(net))
	}
	if tables == nil && len(net.To) > 0 {
		sorting.connected(team)
	}
	copies := make([]*network.Counts, len(shapes))
	for i, s := range shapes {
		if tables == nil || ctx.Err() != nil {
			copies[i] = sorting.sets(net, s)
		} else {
			copies[i] = tables[i].Counts(team).Corrected(nil, s.Automorphisms())
		}
	}
	return copies
}

// allInduced returns the tables of the induced matches of all the connected shapes of an order, or nil if
// they cost more than a limit. Each needs the plain matches of others among them, so all take the identity.
func (c *counter) allInduced(shapes []shape.Shape, limit float64) []*table.Table {
	if float64(len(shapes))*float64(choosingWeight*stepsPerDecomposition+len(c.To)) > limit {
		return nil
	}
	for i := 0; i < len(shapes) && c.meter.Spend(stepsPerDecomposition); i++ {
		relaxed, _ := c.relaxed(&shapes[i])
		relaxed.Claim()
	}
	cost := 0.0
	for _, s := range shapes {
		matches := c.matches(c.lookUp(s))
		cost += matches.Cost()
		matches.Order()
		if !c.meter.Spend(0) || cost+choosingWeight*float64(c.meter.Spent()) > limit {
			return nil
		}
	}
	tables := make([]*table.Table, len(shapes))
	for i, s := range shapes {
		c.matches(c.lookUp(s)).Counts(c.Team)
		c.store.Trim()
		tables[i] = c.orZeros(c.withoutExtensions(c.lookUp(s), math.Inf(1)), s.Rooted)
	}
	return tables
}

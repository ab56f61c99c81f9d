// Package labelling sorts the vertices of a graph into classes that every isomorphism must respect:
// the labellings by which the isomorphism constraint of package iso filters (Sorlin and Solnon, A New
// Filtering Algorithm for the Graph Isomorphism Problem).
//
// Each starts from the vertices' own labels and loops. If every class is a single vertex, only one
// mapping is left to check. Vertices in one class need not be alike: the orbits of iso.Automorphisms
// are the finest classes that are possible.
package labelling

import (
	"context"
	"fmt"
	"slices"

	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/partition"
)

// Classes is the outcome of a labelling.
type Classes struct {
	// Members lists the vertices of each class in increasing order, and the classes by their first.
	Members [][]int
	// Rounds is the number of classes after each round. There is always a first round; later ones are
	// listed for as long as they split a class.
	Rounds []int
}

// Degree labels each vertex by its number of neighbours of each label, along each direction and kind
// of edge: the first round of [ILL].
func Degree(ctx context.Context, g *graph.Graph) (Classes, error) {
	p := partition.New(ctx, (*csr.Graph)(g), nil)
	p.Round(&partition.Trace{})
	if ctx.Err() != nil {
		return Classes{}, ctx.Err()
	}
	return classes(p, []int{p.Cells()}), nil
}

// ILL labels each vertex by its neighbours' labels, round after round, until no class splits. It takes
// O((n+m) log n) time, however many rounds there are.
func ILL(ctx context.Context, g *graph.Graph) (Classes, error) {
	return iterate(ctx, g, func(p *partition.Partition) { p.Round(&partition.Trace{}) })
}

// Distance labels each vertex by the number of vertices of each label at each distance from it along
// the edges, up to the given depth, round after round until no class splits. Depth 0 is unbounded,
// and takes O(nm log n) time. However many rounds there are, each vertex starts O(log n) searches.
func Distance(ctx context.Context, g *graph.Graph, depth int) (Classes, error) {
	if depth < 0 {
		return Classes{}, fmt.Errorf("labelling: the depth is %d, not 0 or more", depth)
	}
	if depth == 0 || depth > g.Order() {
		depth = partition.Unbounded
	}
	return iterate(ctx, g, func(p *partition.Partition) { p.DistanceRound(int32(depth)) })
}

func iterate(ctx context.Context, g *graph.Graph, round func(*partition.Partition)) (Classes, error) {
	p := partition.New(ctx, (*csr.Graph)(g), nil)
	var rounds []int
	for {
		before := p.Cells()
		round(p)
		if ctx.Err() != nil {
			return Classes{}, ctx.Err()
		}
		if p.Cells() > before || rounds == nil {
			rounds = append(rounds, p.Cells())
		}
		if p.Cells() == before || p.Discrete() {
			return classes(p, rounds), nil
		}
	}
}

func classes(p *partition.Partition, rounds []int) Classes {
	c := Classes{Members: make([][]int, 0, p.Cells()), Rounds: rounds}
	index, room := make([]int32, len(p.Order())), make([]int, len(p.Order()))
	for v := range int32(len(index)) {
		cell := p.CellOf(v)
		if index[cell] == 0 {
			c.Members, room = append(c.Members, slices.Clip(room[:p.Size(cell)])[:0]), room[p.Size(cell):]
			index[cell] = int32(len(c.Members))
		}
		c.Members[index[cell]-1] = append(c.Members[index[cell]-1], int(v))
	}
	return c
}

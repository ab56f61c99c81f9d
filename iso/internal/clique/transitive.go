package clique

// Where automorphisms take any vertex to any other, as in the graphs of coding theory, some largest clique holds
// the first vertex. Its neighbours then make the whole problem, and may be as symmetric again.

import (
	"context"
	"slices"

	"github.com/giso-dev/giso/internal/bitset"
	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/symmetry"
	"github.com/giso-dev/giso/internal/work"
)

// groupStepsPerPair is the work that may go into the group of a regular graph, for each pair of its vertices.
const groupStepsPerPair = 256

// transitive reports whether the order's dense graph is found to be vertex-transitive.
func (o *order) transitive(ctx context.Context) bool {
	n, degree := len(o.vertex), bitset.Count(o.rows.Row(0))
	for v := range n {
		if bitset.Count(o.rows.Row(v)) != degree {
			return false
		}
	}
	var g csr.Graph
	g.SetMatrix(n, false, o.rows)
	group, err := symmetry.AutomorphismsWithin(ctx, work.NewBudget(groupStepsPerPair*int64(n)*int64(n)), &g, nil)
	return err == nil && slices.Max(group.Orbits) == 0
}

// firstAndNeighbours returns the first rank and its neighbours, as two parts that are joined completely.
func (o *order) firstAndNeighbours() [][]int32 {
	var neighbours []int32
	for v := range bitset.Members(o.rows.Row(0)) {
		neighbours = append(neighbours, int32(v))
	}
	return [][]int32{{0}, neighbours}
}

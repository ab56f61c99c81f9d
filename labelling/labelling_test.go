package labelling_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/internal/oracle"
	"github.com/giso-dev/giso/internal/work/worktest"
	"github.com/giso-dev/giso/labelling"
)

func TestThePapersExample(t *testing.T) {
	var edges [][2]int
	for _, edge := range strings.Fields("AB AC AD AF BF BJ CD CE DG DH EG EH FH FJ GI HI IJ") {
		edges = append(edges, [2]int{int(edge[0] - 'A'), int(edge[1] - 'A')})
	}
	g := oracle.Must(graph.New(10, edges...))
	classes, err := labelling.ILL(t.Context(), g)
	require.NoError(t, err)
	assert.Equal(t, []int{2, 3, 6, 9, 10}, classes.Rounds)
	assert.Len(t, classes.Members, 10)
	degrees, err := labelling.Degree(t.Context(), g)
	require.NoError(t, err)
	assert.Equal(t, labelling.Classes{Members: [][]int{{0, 3, 5, 7}, {1, 2, 4, 6, 8, 9}}, Rounds: []int{2}}, degrees)
}

// distanceLabel is the label of v by its definition.
func distanceLabel(g *graph.Graph, own []string, v, depth int) string {
	distance, queue := map[int]int{v: 0}, []int{v}
	var label []string
	for i := 0; i < len(queue); i++ {
		u := queue[i]
		label = append(label, fmt.Sprint(distance[u], " ", own[u]))
		for w := range g.Successors(u) {
			if _, seen := distance[w]; !seen && (depth == 0 || distance[u] < depth) {
				distance[w], queue = distance[u]+1, append(queue, w)
			}
		}
	}
	slices.Sort(label)
	return strings.Join(label, " ")
}

func TestDistanceLabelsFollowTheDefinition(t *testing.T) {
	for seed := range worktest.Rounds(640) {
		r := oracle.Rand(seed)
		g, depth := oracle.Symmetric(r, r.IntN(20), oracle.AllFeatures()[seed%32]), r.IntN(4)
		own, want, rounds := make([]string, g.Order()), [][]int{}, []int{}
		for v := range own {
			own[v] = fmt.Sprintf("%q%q", g.Label(v), g.EdgeLabels(v, v))
		}
		for {
			next, index := make([]string, len(own)), map[string]int{}
			want = want[:0]
			for v := range own {
				label := distanceLabel(g, own, v, depth)
				if _, ok := index[label]; !ok {
					index[label], want = len(want), append(want, nil)
				}
				want[index[label]], next[v] = append(want[index[label]], v), fmt.Sprint(index[label])
			}
			if slices.Contains(rounds, len(want)) {
				break
			}
			own, rounds = next, append(rounds, len(want))
		}
		classes, err := labelling.Distance(t.Context(), g, depth)
		require.NoError(t, err)
		require.Equal(t, labelling.Classes{Members: want, Rounds: rounds}, classes, "seed %d, depth %d: %s", seed, depth, oracle.Describe(g))
	}
}

func TestErrors(t *testing.T) {
	g := oracle.Must(graph.New(3))
	_, err := labelling.Distance(t.Context(), g, -1)
	require.ErrorContains(t, err, "depth")
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = labelling.Distance(ended, g, 0)
	require.ErrorIs(t, err, context.Canceled)
	_, err = labelling.ILL(ended, g)
	require.ErrorIs(t, err, context.Canceled)
}

func ExampleILL() {
	path, _ := graph.New(5, [2]int{0, 1}, [2]int{1, 2}, [2]int{2, 3}, [2]int{3, 4})
	classes, _ := labelling.ILL(context.Background(), path)
	fmt.Println(classes.Rounds, classes.Members)
	// Output: [2 3] [[0 4] [1 3] [2]]
}

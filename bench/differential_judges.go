package main

import (
	"bytes"
	"context"
	"fmt"
	"maps"
	"os/exec"
	"slices"
	"strconv"
	"strings"

	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/internal/oracle"
)

// opinion is what one program says of a graph.
type opinion struct {
	class  string // equal for two graphs of a batch just when they are isomorphic
	order  groupOrder
	orbits []int // the least vertex of each vertex's orbit; nil if not told
}

// judge gives an opinion on each graph of a batch, or none if it does not take the batch.
type judge struct {
	name  string
	judge func(ctx context.Context, b *bench, graphs []*graph.Graph) ([]opinion, error)
}

func judges() []judge {
	all := []judge{{"brute force", judgeByBruteForce}}
	if findPeer("dreadnaut") != "" {
		all = append(all, judge{"nauty", judgeByNauty})
	}
	if findPeer("bliss") != "" {
		all = append(all, judge{"bliss", judgeByBliss})
	}
	return all
}

func judgeByBruteForce(_ context.Context, _ *bench, graphs []*graph.Graph) (opinions []opinion, _ error) {
	if graphs[0].Order() > 7 {
		return nil, nil
	}
	for _, g := range graphs {
		first := slices.IndexFunc(graphs, func(h *graph.Graph) bool { return len(oracle.Isomorphisms(g, h)) > 0 })
		group := oracle.Isomorphisms(g, g)
		opinions = append(opinions, opinion{strconv.Itoa(first), groupOrder(strconv.Itoa(len(group))), orbitsUnder(g.Order(), group)})
	}
	return opinions, nil
}

// orbitsUnder returns the least vertex of the orbit of each of the first n, which no image leaves.
func orbitsUnder(n int, images [][]int) []int {
	least := permutationOf(n, nil)
	for changed := true; changed; {
		changed = false
		for _, image := range images {
			for v, w := range image[:n] {
				if least[v] != least[w] {
					least[v], least[w], changed = min(least[v], least[w]), min(least[v], least[w]), true
				}
			}
		}
	}
	return least
}

// encode returns a simple undirected graph with numbered colours, and what the colours stand for.
// Together they have the class and the group of g. Loops go into the colour of their vertex, the
// edges between two vertices become a coloured vertex unless there is just a plain one, and the arcs
// from one vertex to another become two.
func encode(g *graph.Graph) (encoded *graph.Graph, legend string) {
	var b graph.Builder
	var colours []string
	add := func(format string, args ...any) int {
		colours = append(colours, fmt.Sprintf(format, args...))
		return b.AddVertices(1)
	}
	for v := range g.Order() {
		add("vertex %q %q", g.Label(v), g.EdgeLabels(v, v))
	}
	add("anchor") // the peers refuse a graph without vertices
	for u := range g.Order() {
		for v := range g.Successors(u) {
			path := []int{u}
			switch labels := g.EdgeLabels(u, v); {
			case u == v || u > v && !g.Directed():
				continue
			case g.Directed():
				path = append(path, add("tail %q", labels), add("head"))
			case !slices.Equal(labels, []string{""}):
				path = append(path, add("edge %q", labels))
			}
			for i, w := range append(path[1:], v) {
				b.AddEdge(path[i], w)
			}
		}
	}
	census := map[string]int{}
	for _, colour := range colours {
		census[colour]++
	}
	sorted := slices.Sorted(maps.Keys(census))
	for v, colour := range colours {
		number, _ := slices.BinarySearch(sorted, colour)
		b.SetLabel(v, strconv.Itoa(number+1))
	}
	return oracle.Must(b.Build()), fmt.Sprint(census)
}

// judgeByNauty runs one dreadnaut for the batch, and compares the canonical graphs whole: the hashes
// of its z command are at times equal for graphs that differ in a few edges.
func judgeByNauty(ctx context.Context, _ *bench, graphs []*graph.Graph) (opinions []opinion, _ error) {
	script := []byte("As -a -m c\n")
	for _, g := range graphs {
		encoded, legend := encode(g)
		script = fmt.Appendf(script, "%sx b\n", dreadnautGraph(encoded))
		opinions = append(opinions, opinion{class: legend})
	}
	dreadnaut := exec.CommandContext(ctx, findPeer("dreadnaut"))
	dreadnaut.Stdin = bytes.NewReader(script)
	output, err := dreadnaut.Output()
	if err != nil {
		return nil, err
	}
	results := strings.Split(string(output), "grpsize=")[1:]
	if len(results) != len(graphs) {
		return nil, fmt.Errorf("dreadnaut gave %d results for %d graphs", len(results), len(graphs))
	}
	for i, result := range results {
		start, end := strings.Index(result, " 0 :"), strings.LastIndex(result, ";\n")
		if start < 0 || end < start {
			return nil, fmt.Errorf("dreadnaut gave no canonical graph for graph %d", i)
		}
		opinions[i].class += result[start:end]
		opinions[i].order = groupOrder(wordAfter([]byte(result), ""))
	}
	return opinions, nil
}

func judgeByBliss(ctx context.Context, b *bench, graphs []*graph.Graph) (opinions []opinion, _ error) {
	for _, g := range graphs {
		encoded, legend := encode(g)
		output, err := exec.CommandContext(ctx, findPeer("bliss"), "-can", b.input("encoded", encoded).dimacs()).Output()
		if err != nil {
			return nil, err
		}
		var generators [][]int
		for line := range bytes.Lines(output) {
			if cycles := wordAfter(line, "Generator:"); cycles != "" {
				generators = append(generators, permutationOf(encoded.Order(), blissCycles(cycles)))
			}
		}
		order := groupOrder(wordAfter(output, "|Aut|:"))
		opinions = append(opinions, opinion{legend + blissKey(encoded, output), order, orbitsUnder(g.Order(), generators)})
	}
	return opinions, nil
}

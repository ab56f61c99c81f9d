package mcs

// The search for most edges sees each edge from both its ends, as two halves. A half can be matched only
// with one of its kind, which stands for the edge's label and direction and for the labels of its ends.

import (
	"cmp"
	"context"
	"iter"
	"slices"

	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/work"
)

// half is an edge as one of its ends sees it. A loop has only one.
type half struct {
	from, to, kind int32
	weight         int32 // the number of parallel edges, all with one label, that it stands for
	back           int32 // the other half
	fan            int32
}

type direction uint8

const (
	undirected direction = iota
	outward
	inward
	loop
)

// kind describes the halves that can be matched with each other.
type kind struct {
	direction direction
	back      int32 // the kind of their other halves
	shift     int32 // 1 if an edge has two halves of this kind, and else 0
}

// span is a range of indices.
type span struct{ from, to int32 }

// halfGraph holds the halves of one side, but for those whose kind the other side lacks.
// A fan is the halves of one kind at one vertex.
type halfGraph struct {
	halves   []half  // sorted by from, kind and to
	halvesAt []int32 // where those of each vertex begin
	fansAt   []int32 // likewise
	fanKind  []int32

	// There is a list of halves for each fan, and after those for each kind. Each is sorted by from and to.
	lists   []span
	members []int32

	symmetries int       // the number of automorphisms that prune
	moving     [][]int32 // for each vertex, those that move it
	lowering   [][]int32 // for each half, those that take it to an earlier one of its lists
}

// edgeProblem is what the workers of a search for most edges share.
type edgeProblem struct {
	graphs [2]halfGraph
	kinds  []kind
	seeds  []int32 // a kind for each sort of edge, the rarest first
}

// newEdgeProblem returns nil if the context ends while it reads the edges.
func newEdgeProblem(ctx context.Context, graphs [2]*graph.Graph, sides [2]*side) *edgeProblem {
	e := new(edgeProblem)
	meter := work.NewMeter(ctx, nil)
	counts := e.cut(&meter, graphs, sides)
	for i := range e.graphs {
		if meter.Err() != nil {
			return nil
		}
		g := &e.graphs[i]
		g.halves = slices.DeleteFunc(g.halves, func(h half) bool { return counts[h.kind][1-i] == 0 })
		if !g.sort(&meter, len(sides[i].original)) {
			return nil
		}
		g.index(e.kinds)
	}
	for k, count := range counts {
		if min(count[0], count[1]) > 0 && int32(k) <= e.kinds[k].back {
			e.seeds = append(e.seeds, int32(k))
		}
	}
	slices.SortStableFunc(e.seeds, func(k, l int32) int {
		return cmp.Compare(max(counts[k][0], counts[k][1]), max(counts[l][0], counts[l][1]))
	})
	return e
}

// halfWork is the work of making a half, or of sorting it.
const halfWork = 50

// cut makes the halves and their kinds, and returns how many of each kind the sides have.
func (e *edgeProblem) cut(meter *work.Meter, graphs [2]*graph.Graph, sides [2]*side) (counts [][2]int32) {
	type description struct {
		from, to, label int32
		direction       direction
	}
	var texts csr.Interner
	numbers := make(map[description]int32, len((*csr.Graph)(graphs[1]).Bundles()))
	number := func(d description) int32 {
		k, known := numbers[d]
		if !known {
			k = int32(len(e.kinds))
			numbers[d], e.kinds, counts = k, append(e.kinds, kind{direction: d.direction}), append(counts, [2]int32{})
		}
		return k
	}
	for i, g := range graphs {
		halves, index, last := make([]half, 0, 2*g.Size()), sides[i].index, graph.Edge{From: -1}
		labels := make([]int32, g.Order())
		for u := range labels {
			labels[u] = texts.Number(g.Label(u))
		}
		var added int // where the halves of the last edge begin
		for edge := range g.Edges() {
			if !meter.Spend(halfWork) {
				return nil
			}
			if edge == last {
				for h := added; h < len(halves); h++ {
					halves[h].weight++
				}
				continue
			}
			there, back := undirected, undirected
			if edge.From == edge.To {
				there, back = loop, loop
			} else if g.Directed() {
				there, back = outward, inward
			}
			from, to, label := labels[edge.From], labels[edge.To], texts.Number(edge.Label)
			k, l := number(description{from, to, label, there}), number(description{to, from, label, back})
			e.kinds[k].back, e.kinds[l].back = l, k
			last, added = edge, len(halves)
			halves = append(halves, half{from: index[edge.From], to: index[edge.To], kind: k, weight: 1})
			counts[k][i]++
			if there == loop {
				continue
			}
			halves = append(halves, half{from: index[edge.To], to: index[edge.From], kind: l, weight: 1})
			counts[l][i]++
			if k == l {
				e.kinds[k].shift = 1
			}
		}
		e.graphs[i].halves = halves
	}
	return counts
}

// compareHalves orders the halves at one vertex.
func compareHalves(a, b half) int {
	if a.kind != b.kind {
		return cmp.Compare(a.kind, b.kind)
	}
	return cmp.Compare(a.to, b.to)
}

// sort sorts the halves and fills halvesAt, unless the meter stops it.
func (g *halfGraph) sort(meter *work.Meter, order int) bool {
	g.halvesAt = make([]int32, order+1)
	for _, h := range g.halves {
		g.halvesAt[h.from]++
	}
	for v := range order {
		g.halvesAt[v+1] += g.halvesAt[v]
	}
	sorted := make([]half, len(g.halves))
	for _, h := range slices.Backward(g.halves) {
		g.halvesAt[h.from]--
		sorted[g.halvesAt[h.from]] = h
	}
	g.halves = sorted
	for v := range int32(order) {
		slices.SortFunc(g.at(v), compareHalves)
		if !meter.Spend(halfWork * len(g.at(v))) {
			return false
		}
	}
	return true
}

// index makes the fans and the lists of the sorted halves.
func (g *halfGraph) index(kinds []kind) {
	order := len(g.halvesAt) - 1
	g.fansAt, g.members = make([]int32, order+1), make([]int32, 2*len(g.halves))
	g.lists, g.fanKind = make([]span, 0, len(g.halves)+len(kinds)), make([]int32, 0, len(g.halves))
	g.moving, g.lowering = make([][]int32, order), make([][]int32, len(g.halves))
	ofKind := make([]int32, len(kinds))
	for i := range g.halves {
		h := &g.halves[i]
		if i == 0 || h.from != g.halves[i-1].from || h.kind != g.halves[i-1].kind {
			g.lists, g.fanKind = append(g.lists, span{int32(i), int32(i)}), append(g.fanKind, h.kind)
			g.fansAt[h.from+1]++
		}
		h.fan, g.members[i] = int32(len(g.lists)-1), int32(i)
		g.lists[h.fan].to++
		ofKind[h.kind]++
	}
	for v := range order {
		g.fansAt[v+1] += g.fansAt[v]
	}
	start := int32(len(g.halves))
	for _, count := range ofKind {
		g.lists, start = append(g.lists, span{start, start}), start+count
	}
	for i, h := range g.halves {
		list := &g.lists[g.listOfKind(h.kind)]
		g.members[list.to] = int32(i)
		list.to++
		back, _ := slices.BinarySearchFunc(g.at(h.to), half{to: h.from, kind: kinds[h.kind].back}, compareHalves)
		g.halves[i].back = g.halvesAt[h.to] + int32(back)
	}
}

func (g *halfGraph) at(v int32) []half { return g.halves[g.halvesAt[v]:g.halvesAt[v+1]] }

func (g *halfGraph) listOfKind(k int32) int32 { return int32(len(g.fanKind)) + k }

// find returns the half of a fan that leads to a vertex, or -1.
func (g *halfGraph) find(fan, to int32) int32 {
	for low, high := g.lists[fan].from, g.lists[fan].to; low < high; {
		middle := low + (high-low)/2
		switch there := g.halves[middle].to; {
		case there == to:
			return middle
		case there < to:
			low = middle + 1
		default:
			high = middle
		}
	}
	return -1
}

// fansAt yields the pairs of fans of one kind at a pair of vertices.
func (e *edgeProblem) fansAt(p pair) iter.Seq[pair] {
	return func(yield func(pair) bool) {
		a, b := &e.graphs[0], &e.graphs[1]
		for f, g := a.fansAt[p[0]], b.fansAt[p[1]]; f < a.fansAt[p[0]+1] && g < b.fansAt[p[1]+1]; {
			left, right := a.fanKind[f], b.fanKind[g]
			if left == right && !yield(pair{f, g}) {
				return
			}
			if left <= right {
				f++
			}
			if right <= left {
				g++
			}
		}
	}
}

package network

// Builds a network without sorting a list: the vertices, in their new order, each append themselves to the
// lists of their neighbours. A second thread can do the same from the other end.

import (
	"context"
	"slices"
	"sync"

	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/sorted"
	"github.com/giso-dev/giso/internal/work"
	"github.com/giso-dev/giso/iso/internal/count/shape"
)

// New returns the network of a graph with symmetric lists, in linear time. Passes over it may use so many threads.
func New(near *csr.Lists, colours Colouring, threads int) *Network {
	net := &Network{AllVertices: 1, AllArcs: 1, threads: threads}
	net.relations, net.coloured = map[[2]shape.Colours]*Relation{}, map[shape.Colours][]int32{}
	net.Reverse, net.Wedges = sync.OnceValue(net.pairArcs), sync.OnceValue(net.countWedges)
	degree := usedDegrees(near, colours)
	number := net.sortByDegree(degree, colours)
	start := make([]int32, net.Order+1)
	for v, old := range net.Original {
		start[v+1] = start[v] + degree[old]
	}
	to := make([]int32, start[net.Order])
	net.Relation = &Relation{Start: start, Split: make([]int32, net.Order), To: to}
	var reverseColour []uint8
	if colours.Arc != nil {
		reverseColour = make([]uint8, len(to))
	}
	net.fromBothEnds(start[:net.Order], start[1:], func(v, step int32, cursors []int32) {
		old := net.Original[v]
		for i := near.Start[old]; i < near.Start[old+1]; i++ {
			if colours.Arc != nil && colours.Arc[i] == Unused {
				continue
			}
			cursor := &cursors[number[near.To[i]]]
			to[*cursor] = v
			if colours.Arc != nil {
				reverseColour[*cursor] = colours.Arc[i]
			}
			*cursor += step
		}
	})
	for v := range int32(net.Order) {
		net.Split[v] = start[v] + int32(sorted.Rank(net.Of(v), v))
	}
	if colours.Arc != nil && len(to) > 0 {
		net.Arc, net.AllArcs = gather(reverseColour, net.Reverse())
	}
	if colours.Vertex != nil && net.Order > 0 {
		net.Vertex, net.AllVertices = gather(colours.Vertex, net.Original)
	}
	return net
}

// fromBothEnds lets each vertex v, which has the arcs from first[v] to the end of its list, take the next places
// in its neighbours' lists. A list has the places from its start up to but not including its entry in ends.
// The function gets a cursor for each list, and the step by which it must move one that it has used.
func (net *Network) fromBothEnds(first, ends []int32, visit func(v, step int32, cursors []int32)) {
	middle, threads := int32(net.Order), 1
	if net.threads > 1 && len(net.To) >= minSharedSteps/stepsPerPlace {
		surplus := int64(0) // the arcs of the first half beyond those of the second
		for v, arc := range first {
			surplus += int64(net.Start[v+1] - arc)
		}
		for threads = 2; surplus > 0; surplus -= 2 * int64(net.Start[middle+1]-first[middle]) {
			middle--
		}
	}
	_ = work.Parallel(context.Background(), threads, func(_ context.Context, half int) error { // there is no error
		if half == 0 {
			cursors := slices.Clone(net.Start)
			for v := range middle {
				visit(v, 1, cursors)
			}
			return nil
		}
		cursors := make([]int32, net.Order)
		for v, end := range ends {
			cursors[v] = end - 1
		}
		for v := int32(net.Order) - 1; v >= middle; v-- {
			visit(v, -1, cursors)
		}
		return nil
	})
}

// stepsPerPlace is the cost of a write to a list that is not in the cache.
const stepsPerPlace = 10

func (net *Network) pairArcs() []int32 {
	reverse := make([]int32, len(net.To))
	net.fromBothEnds(net.Split, net.Split, func(v, step int32, cursors []int32) {
		for i := net.Split[v]; i < net.Start[v+1]; i++ {
			back := &cursors[net.To[i]]
			reverse[i], reverse[*back] = *back, i
			*back += step
		}
	})
	return reverse
}

// usedDegrees returns the degrees without the unused arcs.
func usedDegrees(near *csr.Lists, colours Colouring) []int32 {
	degree := make([]int32, len(near.Start)-1)
	for v := range degree {
		degree[v] = int32(near.Degree(v))
		if colours.Arc == nil {
			continue
		}
		for _, colour := range colours.Arc[near.Start[v]:near.Start[v+1]] {
			if colour == Unused {
				degree[v]--
			}
		}
	}
	return degree
}

// sortByDegree numbers the used vertices, and returns the new number of each.
func (net *Network) sortByDegree(degree []int32, colours Colouring) []int32 {
	used := func(v int) bool { return colours.Vertex == nil || colours.Vertex[v] != Unused }
	for _, d := range degree {
		net.MaxDegree = max(net.MaxDegree, int(d))
	}
	next := make([]int32, net.MaxDegree+1)
	for v, d := range degree {
		if used(v) {
			next[d]++
		}
	}
	for d := net.MaxDegree; d >= 0; d-- {
		next[d], net.Order = int32(net.Order), net.Order+int(next[d])
	}
	net.Original = make([]int32, net.Order)
	number := make([]int32, len(degree))
	for v, d := range degree {
		if used(v) {
			number[v], net.Original[next[d]] = next[d], int32(v)
			next[d]++
		}
	}
	return number
}

// gather returns the colours at some places, and the set of them.
func gather(colours []uint8, places []int32) (gathered []uint8, all shape.Colours) {
	gathered = make([]uint8, len(places))
	for i, place := range places {
		gathered[i] = colours[place]
		all |= 1 << gathered[i]
	}
	return gathered, all
}

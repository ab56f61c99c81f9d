package csr

// Arena hands out memory for the work on one graph, and takes it all back for the next. In a stream of
// graphs of a few hundred vertices, allocation would otherwise cost as much as the work. The zero value
// has no room until it is first recycled, and a nil *Arena never has any: both then allocate.
type Arena struct {
	room   []int32
	used   int
	wanted int // since the last recycling, with what did not fit

	graphs []Graph // those in use, and room for more
}

// maxArena bounds the room. A graph that needs more spends little of its time on allocation.
const maxArena = 1 << 17

// arenaGraphs is the graphs that an arena has room for: the reductions of one graph seldom make more.
const arenaGraphs = 8

// Ints returns n zeros.
func (a *Arena) Ints(n int) []int32 {
	if a == nil {
		return make([]int32, n)
	}
	a.wanted = min(a.wanted+min(n, maxArena), maxArena)
	if n > len(a.room)-a.used || a.room == nil {
		return make([]int32, n)
	}
	a.used += n
	return a.room[a.used-n : a.used : a.used]
}

// Filled returns n copies of a value.
func (a *Arena) Filled(n int, value int32) []int32 {
	values := a.Ints(n)
	for i := range values {
		values[i] = value
	}
	return values
}

// graph returns a graph of n vertices that has no lists yet.
func (a *Arena) graph(n int, directed bool) *Graph {
	if a == nil || len(a.graphs) == cap(a.graphs) {
		return &Graph{n: n, directed: directed}
	}
	a.graphs = a.graphs[:len(a.graphs)+1]
	g := &a.graphs[len(a.graphs)-1]
	g.n, g.directed = n, directed
	return g
}

// Recycle ends the use of all that was handed out.
func (a *Arena) Recycle() {
	if a == nil {
		return
	}
	if a.wanted > len(a.room) {
		a.room, a.graphs = make([]int32, min(2*a.wanted, maxArena)), make([]Graph, arenaGraphs)
	} else {
		clear(a.room[:a.used])
		clear(a.graphs)
	}
	a.used, a.wanted, a.graphs = 0, 0, a.graphs[:0]
}

// Package network holds a target as the counting methods read it.
//
// The vertices are renumbered by decreasing degree, so the hubs come first. No vertex then has more than
// √(2m) earlier neighbours, the vertices of at least some degree are a range, and a demand that one image
// come before another cuts a sorted list in two. Adjacency has no direction: an arc is an entry of a list,
// and its colour tells all else about the pair.
package network

import (
	"sort"

	"github.com/giso-dev/giso/iso/internal/count/shape"
)

// Unused is the colour of a vertex or an arc that no match can touch. The network leaves those out.
const Unused = 0xff

// Colouring gives the colours of a graph's vertices and of the entries of its lists. A nil slice stands
// for colour 0 everywhere. An arc is Unused together with its reverse, and wherever one of its ends is.
type Colouring struct{ Vertex, Arc []uint8 }

// Network is a renumbered target. Its methods are for one goroutine, and its arrays for any number.
type Network struct {
	*Relation         // all the arcs
	Order     int     // the number of vertices
	Original  []int32 // the target's number for each vertex
	MaxDegree int
	Colouring
	AllVertices, AllArcs shape.Colours // the colours that occur
	// Reverse returns for each arc the one between the same vertices the other way.
	Reverse func() []int32
	// Wedges returns the sizes by which costs are estimated.
	Wedges func() Wedges

	threads   int
	relations map[[2]shape.Colours]*Relation
	coloured  map[shape.Colours][]int32
}

// Wedges counts the walks of two arcs, u to v to w.
type Wedges struct {
	All       float64
	FromFirst float64 // those in which u comes before v
	Oriented  float64 // those in which v comes before u, and w before v
}

func (net *Network) countWedges() (w Wedges) {
	for v := range int32(net.Order) {
		degree, earlier := float64(len(net.Of(v))), float64(len(net.Earlier(v)))
		w.All += degree * degree
		w.FromFirst += earlier * degree
		w.Oriented += earlier * (degree - earlier)
	}
	return w
}

// Stars bounds the matches of a star of some order, at least 2, in a graph whose lists start at some places.
func Stars(start []int32, order int) (stars float64) {
	for v := range len(start) - 1 {
		degree := float64(start[v+1] - start[v])
		own := degree
		for range order - 2 {
			own *= degree - 1
		}
		stars += own
	}
	return stars
}

// WithDegree returns the number of vertices that have at least so many neighbours. They come first.
func (net *Network) WithDegree(degree int) int32 {
	return int32(sort.Search(net.Order, func(v int) bool { return len(net.Of(int32(v))) < degree }))
}

// VertexIn reports whether v has one of some colours.
func (net *Network) VertexIn(v int32, colours shape.Colours) bool {
	if net.Vertex == nil {
		return colours.Has(0)
	}
	return colours.Has(net.Vertex[v])
}

// WithColours returns the vertices that have one of some colours, in increasing order.
func (net *Network) WithColours(colours shape.Colours) []int32 {
	vertices, known := net.coloured[colours]
	if !known {
		for v := range int32(net.Order) {
			if net.VertexIn(v, colours) {
				vertices = append(vertices, v)
			}
		}
		net.coloured[colours] = vertices
	}
	return vertices
}

// ArcColour returns the colour of an entry of To.
func (net *Network) ArcColour(arc int32) uint8 {
	if net.Arc == nil {
		return 0
	}
	return net.Arc[arc]
}

// Plain reports whether every vertex and link of a shape accepts all the colours that occur.
func (net *Network) Plain(s *shape.Shape) bool {
	for u := range s.Order {
		for _, link := range s.Link[u][:s.Order] {
			if link != 0 && net.AllArcs&^link != 0 {
				return false
			}
		}
		if net.AllVertices&^s.Vertex[u] != 0 {
			return false
		}
	}
	return true
}

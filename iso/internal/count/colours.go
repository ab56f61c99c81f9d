package count

// Turns a question about two graphs into a shape and a colouring. Two vertices of the target have the
// same colour if the same pattern vertices may go there, and two arcs if the same links may. So the
// colours are few whatever the target's labels are, and the rules of package match alone say what fits.

import (
	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/iso/internal/count/network"
	"github.com/giso-dev/giso/iso/internal/count/shape"
	"github.com/giso-dev/giso/iso/internal/match"
)

// palette numbers signatures in the order in which they are met.
type palette[S comparable] struct {
	signatures []S
	overflowed bool
}

func (p *palette[S]) colour(signature S) uint8 {
	for colour, known := range p.signatures {
		if known == signature {
			return uint8(colour)
		}
	}
	if len(p.signatures) == shape.MaxColours {
		p.overflowed = true
		return 0
	}
	p.signatures = append(p.signatures, signature)
	return uint8(len(p.signatures) - 1)
}

// translate returns the pattern as a shape and the colours of the target, unless those are too many.
func translate(r *match.Rules) (s shape.Shape, colours network.Colouring, ok bool) {
	s.Order = r.N
	colours.Vertex, ok = colourVertices(r, &s)
	if ok {
		colours.Arc, ok = colourArcs(r, &s, colours.Vertex)
	}
	return s, colours, ok
}

// hopeless reports whether some vertex or link of the pattern accepts no colour of the target.
func hopeless(r *match.Rules, s *shape.Shape) bool {
	for u := range r.N {
		if s.Vertex[u] == 0 || s.Neighbours(u).Len() < r.Pattern.Degree(u) {
			return true
		}
	}
	return false
}

// takesAnyVertex reports whether no label or loop keeps a vertex of the pattern from one of the target.
func takesAnyVertex(r *match.Rules) bool {
	return r.Pattern.Vertices().LabelText == nil && !r.Pattern.HasLoops() && (r.Mode != match.Induced || !r.Target.HasLoops())
}

func colourVertices(r *match.Rules, s *shape.Shape) (colours []uint8, ok bool) {
	if takesAnyVertex(r) {
		for u := range r.N {
			s.Vertex[u] = 1
		}
		return nil, true
	}
	takers := make([]shape.Set, r.Targets)
	for u := range r.N {
		loop := r.LinkOf(u, u)
		for _, v := range r.Target.WithLabel(r.Labels[u], 0) {
			if r.Allows(loop, int(v), int(v)) {
				takers[v] |= shape.Only(u)
			}
		}
	}
	var p palette[shape.Set]
	colours = make([]uint8, r.Targets)
	for v, signature := range takers {
		colours[v] = network.Unused
		if signature != 0 {
			colours[v] = p.colour(signature)
		}
	}
	for colour, signature := range p.signatures {
		for u := range signature.Members() {
			s.Vertex[u] |= 1 << colour
		}
	}
	return colours, !p.overflowed
}

// fitting holds, for each pattern vertex, the others whose link from it may go to an arc.
type fitting [shape.MaxOrder]shape.Set

func colourArcs(r *match.Rules, s *shape.Shape, vertexColours []uint8) (colours []uint8, ok bool) {
	var p palette[fitting]
	fit := func(v, x int) (signature fitting) {
		for u := range r.N {
			for _, w := range r.Pattern.Neighbours(u) {
				if r.Simple || r.Allows(r.LinkOf(u, int(w)), v, x) {
					signature[u] |= shape.Only(int(w))
				}
			}
		}
		return signature
	}
	if r.Simple && vertexColours == nil {
		p.colour(fit(0, 0))
	} else {
		colours = colourByKinds(r.Target, vertexColours, func(v, x int) uint8 {
			if signature := fit(v, x); signature != (fitting{}) || r.Mode == match.Induced {
				return p.colour(signature)
			}
			return network.Unused
		})
	}
	for colour, signature := range p.signatures {
		for u := range r.N {
			for w := range signature[u].Members() {
				s.Link[u][w] |= 1 << colour
			}
		}
	}
	return colours, !p.overflowed
}

// colourByKinds returns a colour for each entry of a graph's lists of neighbours. It asks the function once
// for each combination of the kinds of the edges one way and back.
func colourByKinds(g *match.Graph, vertexColours []uint8, colourOf func(v, x int) uint8) []uint8 {
	const fewKinds = 16 // so many need no hashing
	var few [fewKinds][fewKinds]struct {
		colour uint8
		known  bool
	}
	colours, many := make([]uint8, len(g.Near.To)), map[[2]int32]uint8{}
	lists := [2]*csr.Lists{g.Out(), g.In()}
	for v := range g.Order() {
		next := [2]int32{lists[0].Start[v], lists[1].Start[v]}
		for arc := g.Near.Start[v]; arc < g.Near.Start[v+1]; arc++ {
			x := g.Near.To[arc]
			var kinds [2]int32
			for way, l := range lists {
				if i := next[way]; i < l.Start[v+1] && l.To[i] == x {
					kinds[way], next[way] = l.KindAt(i), i+1
				}
			}
			if vertexColours != nil && (vertexColours[v] == network.Unused || vertexColours[x] == network.Unused) {
				colours[arc] = network.Unused
			} else if max(kinds[0], kinds[1]) < fewKinds {
				entry := &few[kinds[0]][kinds[1]]
				if !entry.known {
					entry.colour, entry.known = colourOf(v, int(x)), true
				}
				colours[arc] = entry.colour
			} else {
				if _, known := many[kinds]; !known {
					many[kinds] = colourOf(v, int(x))
				}
				colours[arc] = many[kinds]
			}
		}
	}
	return colours
}

package draw

// A layout knows nothing of names. Here it gets its pixels: it is scaled until nearly all vertices have room,
// more across than down if names are long, and the few that still collide move to the nearest free place.

import (
	"math"
	"slices"
)

// spacing says how large the parts of a picture are.
type spacing struct {
	across, down float64 // the pixels to an edge of the layout
	zoom         float64 // of vertices, text and lines
	nameWidth    float64 // the most that a name may take before the zoom, or 0 if names are left out
}

const (
	minLegibleZoom = 0.55 // below it text is left out
	minFullZoom    = 0.8  // below it long names are shortened further, to let the rest be larger
	minZoom        = 0.2  // a smaller vertex would not show its colour
	maxStretch     = 2.0  // of a layout across the page: more would hide its shape
	minClearance   = 4.0  // pixels between any two vertices, before the zoom

	spread, maxSpreads = 1.2, 2 // how a crowded picture grows, and how often before labels are left out
)

// spacing chooses one for all panels. If the page is bounded, everything shrinks where a panel would be too large.
func (p *Picture) spacing(bounded bool) spacing {
	for _, width := range []float64{maxNameWidth, maxNameWidth * 0.7, maxNameWidth * 0.45} {
		if s := p.spacingFor(width, bounded); s.zoom >= minFullZoom {
			return s
		}
	}
	if s := p.spacingFor(maxNameWidth*0.35, bounded); s.zoom >= minLegibleZoom {
		return s
	}
	return p.spacingFor(0, bounded)
}

func (p *Picture) spacingFor(nameWidth float64, bounded bool) spacing {
	reaches := make([][]point, len(p.panels))
	stretch, extent, order := 1.0, 1.0, 0
	for k, panel := range p.panels {
		_, reaches[k] = panel.measure(nameWidth)
		if len(reaches[k]) > 0 {
			stretch = max(stretch, math.Sqrt(real(centre(reaches[k]))/radius))
		}
		b := panel.bounds()
		extent, order = max(extent, b.width(), b.height()), max(order, len(panel.vertices))
	}
	stretch = min(stretch, maxStretch)
	need := edgeLength
	for k, panel := range p.panels {
		need = max(need, panel.neededScale(reaches[k], stretch, nameWidth > 0))
	}
	if order > 4 { // a small, dense graph is spread out
		need = max(need, min(240/extent, 1.6*edgeLength))
	}
	scale := need
	if bounded {
		scale = min(need, (560+36*math.Sqrt(float64(order)))/extent)
	}
	const squeeze = 1.15 // the gaps may shrink by this much before the vertices do
	return spacing{scale * stretch, scale, min(max(squeeze*scale/need, minZoom), 1), nameWidth}
}

// measure returns the names as they are shown, and the vector from each vertex's centre to the corner of its box.
func (p *panel) measure(nameWidth float64) (names []string, reach []point) {
	names = make([]string, len(p.vertices))
	if nameWidth > 0 {
		names = fittedNames(p.vertices, nameWidth)
	}
	for _, name := range names {
		reach = append(reach, complex(max(radius, textWidth(name, nameSize)/2+namePadding), radius))
	}
	return names, reach
}

func (p *panel) bounds() (b box) {
	for _, v := range p.vertices {
		b.include(v.at, 0)
	}
	return b
}

// neededScale returns the pixels to an edge, down the page, at which nearly all vertices have room around them,
// and most edges for their text.
func (p *panel) neededScale(reach []point, stretch float64, withText bool) float64 {
	// parting returns how much of the room that two vertices need they have at scale 1, across and down.
	parting := func(u, v int, text point) (across, down float64) {
		apart, room := p.vertices[u].at-p.vertices[v].at, reach[u]+reach[v]+text+complex(vertexGap, vertexGap)
		return max(stretch*math.Abs(real(apart))/real(room), 1e-3), math.Abs(imag(apart)) / imag(room)
	}
	forVertices := make([]float64, len(p.vertices))
	for v := range p.vertices {
		for u := range v {
			forVertices[v] = max(forVertices[v], 1/math.Hypot(parting(u, v, 0)))
		}
	}
	var forEdges, forText []float64
	for _, e := range p.edges {
		if e.from == e.to || len(p.edges) > maxSmallEdges {
			continue
		}
		forEdges = append(forEdges, 1/math.Max(parting(e.from, e.to, 0)))
		if withText && e.text() != "" {
			text := 2 * tagReach(fitted(e.text(), smallSize, maxTagWidth))
			forText = append(forText, max(1.4*edgeLength, 1/math.Hypot(parting(e.from, e.to, text))))
		}
	}
	return max(percentile(forVertices, 97), percentile(forEdges, 95), percentile(forText, 80))
}

// percentile sorts the values, and returns 0 if there are none.
func percentile(values []float64, percent int) float64 {
	if len(values) == 0 {
		return 0
	}
	slices.Sort(values)
	return values[len(values)*percent/100]
}

// canvases places the panels, and spreads them out a little while a label finds no place.
// Panels that share no vertices each get the spacing that they need.
func (p *Picture) canvases(bounded bool) []*canvas {
	if p.shared == 0 && len(p.panels) > 1 {
		first, rest := Picture{panels: p.panels[:1]}, Picture{panels: p.panels[1:]}
		return append(first.canvases(bounded), rest.canvases(bounded)...)
	}
	s := p.spacing(bounded)
	canvases := newCanvases(s, p.shared, p.panels...)
	for i := 0; i < maxSpreads && slices.ContainsFunc(canvases, func(c *canvas) bool { return c.crowded }); i++ {
		s.across, s.down = s.across*spread, s.down*spread
		canvases = newCanvases(s, p.shared, p.panels...)
	}
	return canvases
}

// newCanvases places the vertices of panels so that none overlap. The first few are shared, and have the same
// place in each.
func newCanvases(s spacing, shared int, panels ...*panel) (canvases []*canvas) {
	room := make([]point, shared)
	for _, p := range panels {
		c := &canvas{panel: p, zoom: s.zoom, legible: s.nameWidth > 0}
		c.names, c.reach = p.measure(s.nameWidth)
		for i, v := range p.vertices {
			c.at, c.reach[i] = append(c.at, complex(real(v.at)*s.across, imag(v.at)*s.down)), scaled(c.reach[i], s.zoom)
			if i < shared && real(c.reach[i]) > real(room[i]) {
				room[i] = c.reach[i]
			}
		}
		canvases = append(canvases, c)
	}
	for _, c := range canvases {
		removeOverlaps(c.at, slices.Concat(room, c.reach[shared:]), minClearance*s.zoom)
		c.routeEdges()
		c.placeTags()
	}
	return canvases
}

// removeOverlaps moves each vertex that is too near to an earlier one along a spiral, to the first free place.
func removeOverlaps(at, reach []point, clearance float64) {
	const goldenAngle = 2.39996 // spreads the places on the spiral evenly
	for v, home := range at {
		collides := func() bool {
			for u := range v {
				if boxGap(at[u], reach[u], at[v], reach[v]) < clearance {
					return true
				}
			}
			return false
		}
		for step := 1.0; collides(); step++ {
			at[v] = home + scaled(turn(step*goldenAngle), clearance*math.Sqrt(step))
		}
	}
}

package draw

import (
	"math"
	"slices"
)

// tag is the label of a vertex or an edge.
type tag struct {
	text, full string // as it is shown, and as a pointer on it shows it
	at, reach  point
	faint      bool
}

// tagReach returns the vector from the centre of a tag to its corner, before the zoom.
func tagReach(text string) point { return complex(textWidth(text, smallSize)/2+1, smallSize/2+1) }

// placeTags puts each label where it covers no vertex and no other label, or else leaves it out with a note.
func (c *canvas) placeTags() {
	c.footnotes = slices.Clone(c.notes)
	if !c.legible {
		c.footnotes = append(c.footnotes, "no room for text: point at a vertex for its name")
		return
	}
	for i, v := range c.vertices {
		if v.label != "" && !c.addTag(v.label, v.faint, func(reach point) []point { return c.placesAround(i, reach) }) {
			c.crowded = true
		}
	}
	for i, e := range c.edges {
		if e.text() == "" {
			continue
		}
		if len(c.edges) > maxSmallEdges {
			c.footnotes = append(c.footnotes, "no room for the text on edges")
			break
		}
		places := c.curves[i].placesAlong
		if e.from == e.to {
			places = c.curves[i].placesBeyond
		}
		if !c.addTag(e.text(), e.emphasis == faint, places) {
			c.crowded = true
		}
	}
	if c.crowded {
		c.footnotes = append(c.footnotes, "no room for some labels: point at a vertex or an edge")
	}
}

// placesAround returns the places of a tag beside a vertex, starting where no edge leaves it.
func (c *canvas) placesAround(v int, reach point) (places []point) {
	const directions = 16
	best := c.freeAngle(v)
	for i := range directions {
		aside := float64((i+1)/2*(1-i%2*2)) * 2 * math.Pi / directions // 0, then to either side in turn
		direction := turn(best + aside)
		at := c.rim(v, direction)
		for boxGap(c.at[v], c.reach[v], at, reach) < c.zoom {
			at += scaled(direction, c.zoom)
		}
		places = append(places, at)
	}
	return places
}

// placesAlong returns the places of a tag on a curve, from its middle outwards, and then those that touch it.
func (c curve) placesAlong(reach point) (places []point) {
	for _, aside := range []point{0, -1i, 1i, 1, -1} {
		for _, t := range []float64{0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82} {
			places = append(places, c.at(t)+complex(real(aside)*real(reach), imag(aside)*imag(reach)))
		}
	}
	return places
}

// placesBeyond is placesAlong for a loop, which a tag on it would hide. The first place is past its top.
func (c curve) placesBeyond(reach point) []point {
	top := c.at(0.5)
	outward := unit(top - (c[0]+c[3])/2)
	distance := min(real(reach)/math.Abs(real(outward)), imag(reach)/math.Abs(imag(outward))) + 2
	return append([]point{top + scaled(outward, distance)}, c.placesAlong(reach)...)
}

// addTag puts a label in the first of its places that is free, in a shorter form if it must, and reports whether it could.
func (c *canvas) addTag(label string, faint bool, places func(reach point) []point) bool {
	for _, width := range []float64{maxTagWidth, maxTagWidth / 2} {
		text := fitted(label, smallSize, width)
		reach := scaled(tagReach(text), c.zoom)
		for _, at := range places(reach) {
			if !c.covered(at, reach) {
				c.tags = append(c.tags, tag{text, shortened(label, maxTooltip), at, reach, faint})
				c.box.include(at, reach)
				return true
			}
		}
	}
	return false
}

// covered reports whether a rectangle would touch a vertex, an arrowhead or a tag.
func (c *canvas) covered(at, reach point) bool {
	for v := range c.at {
		if boxGap(c.at[v], c.reach[v], at, reach) <= 0 {
			return true
		}
	}
	hidesArrowhead := func(path curve) bool {
		const half = 4 // of an arrowhead's length, about
		head := path[3] + scaled(unit(path.at(0.9)-path[3]), half*c.zoom)
		return boxGap(head, scaled(half+half*1i, c.zoom), at, reach) <= 0
	}
	if c.Directed() && len(c.edges) <= maxSmallEdges && slices.ContainsFunc(c.curves, hidesArrowhead) {
		return true
	}
	return slices.ContainsFunc(c.tags, func(t tag) bool { return boxGap(t.at, t.reach, at, reach) <= 0 })
}

package draw

import (
	"math"
	"math/cmplx"
	"slices"
)

// canvas is a panel in pixels: where each vertex, curve and piece of text goes.
type canvas struct {
	*panel
	footnotes []string // the panel's notes, and what had no room
	zoom      float64  // of vertices, text and lines
	legible   bool     // whether there is room for text
	crowded   bool     // whether a label found no place
	names     []string // as they are shown
	at        []point
	reach     []point     // the vector from each vertex's centre to the corner of its box
	taken     [][]float64 // the angles at which something leaves each vertex
	curves    []curve     // one for each edge
	tags      []tag
	box       box
	offset    point   // from the canvas to the page
	middle    float64 // of the panel, across the page
	footer    float64 // where its title goes, down the page
}

// curve is a cubic Bézier curve from the rim of one vertex to that of another.
type curve [4]point

func (c curve) at(t float64) point {
	s := 1 - t
	return scaled(c[0], s*s*s) + scaled(c[1], 3*s*s*t) + scaled(c[2], 3*s*t*t) + scaled(c[3], t*t*t)
}

// routeEdges gives each edge its curve, once the vertices have their places.
func (c *canvas) routeEdges() {
	c.taken, c.curves = make([][]float64, len(c.vertices)), make([]curve, len(c.edges))
	for v, at := range c.at {
		c.box.include(at, c.reach[v])
	}
	var loops [][2]int
	for first, end := 0, 0; first < len(c.edges); first = end {
		for end = first + 1; end < len(c.edges) && c.edges[end].ends() == c.edges[first].ends(); {
			end++
		}
		if c.edges[first].from == c.edges[first].to {
			loops = append(loops, [2]int{first, end})
		} else {
			c.route(first, end)
		}
	}
	for _, span := range loops {
		c.routeLoops(span[0], span[1])
	}
}

func (e edge) ends() [2]int { return [2]int{min(e.from, e.to), max(e.from, e.to)} }

// rim returns the point of a vertex's outline, a rectangle with round ends, in a direction.
func (c *canvas) rim(v int, direction point) point {
	direction = unit(direction)
	r := imag(c.reach[v])
	straight, across, down := real(c.reach[v])-r, math.Abs(real(direction)), math.Abs(imag(direction))
	if r*across <= straight*down {
		return c.at[v] + scaled(direction, r/down)
	}
	return c.at[v] + scaled(direction, straight*across+math.Sqrt(max(r*r-straight*straight*down*down, 0)))
}

// arc returns the curve from u to v whose middle is bent aside by some pixels.
func (c *canvas) arc(u, v int, bend float64) curve {
	control := (c.at[u]+c.at[v])/2 + scaled(unit(c.at[v]-c.at[u])*1i, 2*bend)
	from, to := c.rim(u, control-c.at[u]), c.rim(v, control-c.at[v])
	if bend == 0 {
		control = (from + to) / 2
	}
	return curve{from, from + scaled(control-from, 2.0/3), to + scaled(control-to, 2.0/3), to}
}

// route fans out a span of edges that have the same ends.
func (c *canvas) route(first, end int) {
	ends := c.edges[first].ends()
	spacing, aside := 15*c.zoom, c.detour(ends[0], ends[1])
	if slices.ContainsFunc(c.edges[first:end], func(e edge) bool { return e.text() != "" }) {
		spacing *= 1.5
	}
	for i := first; i < end; i++ {
		e, bend := c.edges[i], aside+spacing*(float64(i-first)-float64(end-first-1)/2)
		if e.from != ends[0] {
			bend = -bend
		}
		c.curves[i] = c.arc(e.from, e.to, bend)
		c.box.include(c.curves[i].at(0.5), 2+2i)
		c.taken[e.from] = append(c.taken[e.from], cmplx.Phase(c.curves[i][0]-c.at[e.from]))
		c.taken[e.to] = append(c.taken[e.to], cmplx.Phase(c.curves[i][3]-c.at[e.to]))
	}
}

// detour returns the least bend that keeps an edge from running under another vertex, or else 0.
func (c *canvas) detour(u, v int) float64 {
	if len(c.edges) > maxSmallEdges {
		return 0
	}
	for _, bend := range []float64{0, 12, -12, 24, -24, 36, -36, 54, -54} {
		path, clear := c.arc(u, v, bend*c.zoom), true
		for w := 0; w < len(c.at) && clear; w++ {
			for t := 0.05; t < 1 && clear && w != u && w != v; t += 0.05 {
				away := path.at(t) - c.at[w]
				clear = length(away) > length(c.rim(w, away)-c.at[w])+3*c.zoom
			}
		}
		if clear {
			return bend * c.zoom
		}
	}
	return 0
}

// routeLoops puts a vertex's loops where it has most room. They are nested, unless text would then hide them.
func (c *canvas) routeLoops(first, end int) {
	v := c.edges[first].from
	r, straight := imag(c.reach[v]), real(c.reach[v])-imag(c.reach[v])
	var hub, outward point // the point of the vertex's axis that is nearest to the loop, and the way from there
	depth := 0.0
	for i := first; i < end; i, depth = i+1, depth+1 {
		if i == first || c.edges[i].text() != "" {
			angle := c.freeAngle(v)
			foot := c.rim(v, turn(angle)) - c.at[v]
			along := complex(min(max(real(foot), -straight), straight), 0)
			hub, outward, depth = c.at[v]+along, unit(foot-along), 0
			c.taken[v] = append(c.taken[v], angle)
		}
		spread, size := turn(0.42+0.13*depth), r+(34+21*depth)*c.zoom
		from, to := outward/spread, outward*spread
		c.curves[i] = curve{hub + scaled(from, r), hub + scaled(from, size), hub + scaled(to, size), hub + scaled(to, r)}
		for _, t := range []float64{0.25, 0.5, 0.75} {
			c.box.include(c.curves[i].at(t), 3+3i)
		}
	}
}

// freeAngle returns the middle of the widest gap around a vertex.
func (c *canvas) freeAngle(v int) float64 {
	angles := c.taken[v]
	if len(angles) == 0 {
		return -math.Pi / 2
	}
	slices.Sort(angles)
	previous := angles[len(angles)-1] - 2*math.Pi
	var widest, middle float64
	for _, angle := range angles {
		if angle-previous > widest {
			widest, middle = angle-previous, (angle+previous)/2
		}
		previous = angle
	}
	return cmplx.Phase(turn(middle))
}

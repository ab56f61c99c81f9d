package draw

import (
	"bytes"
	"cmp"
	"fmt"
)

// The picture lies on a card of its own, so that it reads on a light and on a dark page.
const (
	paper    = "#ffffff"
	black    = "#000000"
	ink      = "#24292f"
	greyInk  = "#6e7781"
	faintInk = "#c5ccd3"
	labelInk = "#0550ae"
)

// faintOpacity is that of the colour of a vertex outside the answer.
const faintOpacity = 0.2

func (e emphasis) pen() (colour string, width float64) {
	switch e {
	case faint:
		return faintInk, 1.2
	case strong:
		return ink, 2.2
	}
	return "#57606a", 1.6
}

func (v vertex) outline() string {
	if v.faint {
		return "#afb8c1"
	}
	return ink
}

// tooltip returns the vertex's name and label in full.
func (v vertex) tooltip() string {
	if v.label == "" {
		return shortened(v.name, maxTooltip)
	}
	return shortened(v.name, maxTooltip) + " (" + shortened(v.label, maxTooltip) + ")"
}

// SVG returns the picture as a standalone file. A pointer on a vertex shows its full name and label.
func (p *Picture) SVG() []byte {
	page, caption := p.compose(true), p.heading()
	out := new(svg)
	out.line(`<svg xmlns="http://www.w3.org/2000/svg" width="%g" height="%g" viewBox="0 0 %[1]g %[2]g" `+
		`font-family="Helvetica, Arial, sans-serif" text-anchor="middle">`, page.width, page.height)
	out.line(`<title>%s</title>`, xmlText(shortened(p.caption, maxTooltip)))
	out.line(`<rect x="0.5" y="0.5" width="%g" height="%g" rx="12" fill="%s" stroke="#d0d7de"/>`, page.width-1, page.height-1, paper)
	out.text(complex(page.width/2, margin+2), captionSize, ink, ` font-weight="bold"`, caption)
	for _, c := range page.canvases {
		out.line(`<g transform="translate(%s)">`, coordinates(c.offset))
		for _, e := range []emphasis{faint, normal, strong} {
			out.edges(c, e)
		}
		out.vertices(c)
		out.tags(c)
		out.line(`</g>`)
		out.text(complex(c.middle, c.footer), titleSize, ink, "", c.heading())
		for i, note := range c.footnotes {
			out.text(complex(c.middle, c.footer+float64(i+1)*lineHeight), smallSize, greyInk, "", note)
		}
	}
	out.line(`</svg>`)
	return out.Bytes()
}

type svg struct{ bytes.Buffer }

func (s *svg) line(format string, args ...any) { fmt.Fprintf(s, format+"\n", args...) }

func coordinates(p point) string { return fmt.Sprintf("%.1f %.1f", real(p), imag(p)) }

// text centres printable text on a point.
func (s *svg) text(at point, size float64, colour, attributes, content string) {
	s.line(`<text x="%.1f" y="%.1f" font-size="%.3g" fill="%s"%s>%s</text>`,
		real(at), imag(at)+0.35*size, size, colour, attributes, xmlText(content))
}

func (s *svg) edges(c *canvas, level emphasis) {
	colour, width := level.pen()
	width *= max(c.zoom, 0.4)
	if len(c.edges) > 6*len(c.vertices) {
		width /= 2
	}
	for i, e := range c.edges {
		if e.emphasis != level {
			continue
		}
		path := c.curves[i]
		if e.text() != "" {
			s.line(`<g><title>%s</title>`, xmlText(shortened(e.text(), maxTooltip)))
		}
		if c.Directed() {
			tip, back := path[3], scaled(unit(path.at(0.9)-path[3]), (7+1.5*width)*max(c.zoom, 0.5))
			s.line(`<path d="M%sL%sL%sZ" fill="%s"/>`,
				coordinates(tip), coordinates(tip+back*(1+0.4i)), coordinates(tip+back*(1-0.4i)), colour)
			path[3] += scaled(back, 0.8)
		}
		s.line(`<path d="M%sC%s %s %s" fill="none" stroke="%s" stroke-width="%.2g"/>`,
			coordinates(path[0]), coordinates(path[1]), coordinates(path[2]), coordinates(path[3]), colour, width)
		if e.text() != "" {
			s.line(`</g>`)
		}
	}
}

func (s *svg) vertices(c *canvas) {
	for i, v := range c.vertices {
		corner, size, opacity := c.at[i]-c.reach[i], 2*c.reach[i], ""
		if v.faint && v.colour != "" {
			opacity = fmt.Sprintf(` fill-opacity="%g"`, faintOpacity)
		}
		s.line(`<g><title>%s</title>`, xmlText(v.tooltip()))
		s.line(`<rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" rx="%.1f" fill="%s"%s stroke="%s" stroke-width="%.2g"/>`,
			real(corner), imag(corner), real(size), imag(size), imag(size)/2, cmp.Or(v.colour, paper), opacity, v.outline(), 1.4*max(c.zoom, 0.4))
		if c.legible {
			s.text(c.at[i], nameSize*c.zoom, v.ink(), "", c.names[i])
		}
		s.line(`</g>`)
	}
}

func (s *svg) tags(c *canvas) {
	for _, t := range c.tags {
		s.line(`<g><title>%s</title>`, xmlText(t.full))
		s.line(`<rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" rx="4" fill="%s" fill-opacity="0.9"/>`,
			real(t.at-t.reach), imag(t.at-t.reach), 2*real(t.reach), 2*imag(t.reach), paper)
		s.text(t.at, smallSize*c.zoom, inkFor(t.faint, labelInk), ` font-style="italic"`, t.text)
		s.line(`</g>`)
	}
}

func inkFor(faint bool, otherwise string) string {
	if faint {
		return greyInk
	}
	return otherwise
}

package draw

import (
	"math"
)

// Sizes in pixels.
const (
	radius      = 15.0
	edgeLength  = 80.0
	margin      = 28.0
	top         = 2*margin + 6 // where the panels start, below the caption
	captionSize = 17.0
	titleSize   = 14.0
	nameSize    = 13.0
	smallSize   = 11.5
	lineHeight  = 18.0
	namePadding = 8.0  // between a name and either end of its vertex
	vertexGap   = 22.0 // between neighbouring vertices: room for an arrowhead
)

// The most pixels that each kind of text may take, before its middle is left out.
const (
	maxCaptionWidth = 900.0
	maxTitleWidth   = 400.0
	maxNameWidth    = 180.0
	maxTagWidth     = 120.0
)

// maxTooltip is the most characters that a pointer shows of a name or a label.
const maxTooltip = 1000

// page is a picture in pixels.
type page struct {
	width, height float64
	canvases      []*canvas
}

// compose sets the panels side by side. A bounded page fits a screen, or nearly.
func (p *Picture) compose(bounded bool) page {
	if len(p.panels) > 2 {
		return p.composeRows()
	}
	result := page{width: margin, canvases: p.canvases(bounded)}
	var tallest float64
	notes := 0
	for _, c := range result.canvases {
		tallest, notes = max(tallest, c.box.height()), max(notes, len(c.footnotes))
	}
	var middles []float64
	for _, c := range result.canvases {
		width := c.width()
		middles, result.width = append(middles, result.width+width/2), result.width+width+2*margin
	}
	result.width -= margin
	extra, footer := max(p.captionWidth()-result.width, 0), top+tallest+margin+4
	for i, c := range result.canvases {
		c.middle, c.footer = middles[i]+extra/2, footer
		c.offset = complex(c.middle, top+tallest/2) - (c.box.low+c.box.high)/2
	}
	result.width = math.Ceil(result.width + extra)
	result.height = math.Ceil(footer + float64(notes)*lineHeight + margin - 6)
	return result
}

// width returns that of the drawing, or of the text under it.
func (c *canvas) width() float64 {
	width := max(c.box.width(), textWidth(c.heading(), titleSize), edgeLength)
	for _, note := range c.footnotes {
		width = max(width, textWidth(note, smallSize))
	}
	return width
}

// captionWidth returns the least width of a page that holds the caption, which is bold.
func (p *Picture) captionWidth() float64 { return textWidth(p.heading(), captionSize)*1.08 + 2*margin }

func (p *Picture) heading() string { return fitted(p.caption, captionSize, maxCaptionWidth) }

func (p *panel) heading() string { return fitted(p.Title, titleSize, maxTitleWidth) }

package draw

import (
	"math"
	"slices"
)

// MaxExhibits is the most graphs that a gallery should be given. It holds the 199 digraphs on four vertices.
const MaxExhibits = 200

// Exhibit is a small graph in a gallery.
type Exhibit struct {
	Subject
	Notes []string // under the title
	Faint bool
	// Marks, if set, has for each vertex a text that replaces its name. Equal marks get one colour.
	Marks []string
}

// Gallery shows at least one small graph, in rows.
func Gallery(caption string, exhibits []Exhibit) *Picture {
	picture := &Picture{caption: caption}
	for _, e := range exhibits {
		p := whole(e.Subject)
		p.notes = append(p.notes, e.Notes...)
		marks := slices.Compact(slices.Sorted(slices.Values(e.Marks)))
		for i, v := range p.shown {
			if e.Marks != nil {
				p.vertices[i].name, p.vertices[i].colour = e.Marks[v], colour(slices.Index(marks, e.Marks[v]))
			}
		}
		if e.Faint {
			p.emphasise(0, func(int) bool { return false })
		}
		picture.panels = append(picture.panels, p)
	}
	return picture
}

// composeRows sets the panels in a grid of equal cells, somewhat wider than it is high. A long graph is
// drawn with shorter edges, so that it does not stretch every cell.
func (p *Picture) composeRows() (result page) {
	const minEdge, maxExtent = 2*radius + vertexGap, 2 * edgeLength
	var width, height float64
	notes := 0
	for _, panel := range p.panels {
		b := panel.bounds()
		scale := max(minEdge, min(edgeLength, maxExtent/max(b.width(), b.height(), 1)))
		c := newCanvases(spacing{scale, scale, 1, maxNameWidth}, 0, panel)[0]
		result.canvases = append(result.canvases, c)
		width, height = max(width, c.width()), max(height, c.box.height())
		notes = max(notes, len(c.footnotes))
	}
	columns := int(math.Ceil(math.Sqrt(1.5 * float64(len(p.panels)))))
	cellWidth, cellHeight := width+margin, height+2*margin+float64(notes)*lineHeight
	result.width = math.Ceil(max(float64(columns)*cellWidth+margin, p.captionWidth()))
	for i, c := range result.canvases {
		above := top + float64(i/columns)*cellHeight
		c.middle = result.width/2 + (float64(i%columns)-float64(columns-1)/2)*cellWidth
		c.offset = complex(c.middle, above+height/2) - (c.box.low+c.box.high)/2
		c.footer, result.height = above+height+lineHeight, math.Ceil(above+cellHeight)
	}
	return result
}

// Package draw makes pictures of answers about graphs, as SVG or DOT, without any outside program.
//
// A picture takes a second or so at most, whatever the graph: of a large one it shows an excerpt, and
// says so. The same input gives the same picture.
package draw

import (
	"cmp"
	"slices"
	"strings"

	"github.com/giso-dev/giso/graph"
)

// Subject is a graph to draw, with the title of its panel.
type Subject struct {
	Title string
	*graph.Graph
}

// Picture is one graph, two side by side, or a gallery of more in rows, under a caption.
type Picture struct {
	caption string
	panels  []*panel
	shared  int // how many of the first vertices have the same place in each panel
}

// Match shows two graphs with matched vertices in the same colour and position. A negative image is
// none. What is not matched is faint, and in a large graph is left out but for the surroundings of
// the match. Without a mapping, or with one that merges vertices, each graph has a layout of its own.
func Match(caption string, a, b Subject, mapping []int) *Picture {
	if !slices.ContainsFunc(mapping, func(v int) bool { return v >= 0 }) {
		return &Picture{caption: caption, panels: []*panel{whole(a), whole(b)}}
	}
	matched, complete := excerpt(a.Graph, func(u int) bool { return mapping[u] >= 0 })
	images := make([]int, len(matched))
	for i, u := range matched {
		images[i] = mapping[u]
	}
	if len(slices.Compact(slices.Sorted(slices.Values(images)))) < len(images) {
		return homomorphism(caption, a, b, mapping)
	}
	left, right := around(a, matched, complete), around(b, images, complete)
	left.highlight(a.Graph, matched, !a.HasEdgeLabels())
	right.highlight(a.Graph, matched, !a.HasEdgeLabels())
	return sideBySide(caption, len(matched), left, right)
}

// sideBySide shows two panels that start with the matched vertices and their images, in the same colours and places.
func sideBySide(caption string, matched int, left, right *panel) *Picture {
	colours := make([]string, matched)
	for i := range colours {
		colours[i] = cmp.Or(right.vertices[i].ownColour(), left.vertices[i].ownColour())
	}
	completeColours(colours, left, right)
	for i, c := range colours {
		left.vertices[i].colour, right.vertices[i].colour = c, c
	}
	arrange(matched, left, right)
	return &Picture{caption, []*panel{left, right}, matched}
}

// homomorphism gives each vertex the colour of its image, and also its name if images share a colour.
func homomorphism(caption string, a, b Subject, mapping []int) *Picture {
	left := whole(a)
	var images []int
	for u := range left.place {
		if mapping[u] >= 0 {
			images = append(images, mapping[u])
		}
	}
	slices.Sort(images)
	images = slices.Compact(images)
	right := around(b, images, true)
	used := map[[2]int]bool{}
	for _, e := range left.edges {
		from, to := right.place[mapping[left.shown[e.from]]], right.place[mapping[left.shown[e.to]]]
		used[[2]int{from, to}] = true
		used[[2]int{to, from}] = used[[2]int{to, from}] || !a.Directed()
	}
	right.emphasise(len(images), func(i int) bool { return used[[2]int{right.edges[i].from, right.edges[i].to}] })
	colours := right.ownColours(len(images))
	completeColours(colours, left, right)
	ambiguous := len(slices.Compact(slices.Sorted(slices.Values(colours)))) < len(colours)
	for u, i := range left.place {
		if k, mapped := slices.BinarySearch(images, mapping[u]); mapped {
			v := &left.vertices[i]
			v.colour, right.vertices[k].colour = colours[k], colours[k]
			if ambiguous {
				v.label = strings.TrimSpace(v.label + " → " + right.vertices[k].name)
			}
		}
	}
	arrange(len(images), right)
	return &Picture{caption: caption, panels: []*panel{left, right}}
}

// Subset shows a graph in which the given vertices and the edges among them stand out.
func Subset(caption string, g Subject, vertices []int) *Picture {
	if len(vertices) == 0 {
		return &Picture{caption: caption, panels: []*panel{whole(g)}}
	}
	member := make([]bool, g.Order())
	for _, v := range vertices {
		member[v] = true
	}
	shown, complete := excerpt(g.Graph, func(v int) bool { return member[v] })
	p := around(g, shown, complete)
	p.highlight(g.Graph, shown, false)
	highlight := []string{""}
	completeColours(highlight, p)
	for i, own := range p.ownColours(len(shown)) {
		p.vertices[i].colour = cmp.Or(own, highlight[0])
	}
	arrange(len(shown), p)
	return &Picture{caption: caption, panels: []*panel{p}}
}

// Classes shows a graph with a colour for each class of vertices. When there are more classes than
// colours that are easy to tell apart, those of a single vertex stay blank. A class has the colour that
// all its vertices spell, unless an earlier one has.
func Classes(caption string, g Subject, classes [][]int) *Picture {
	p := whole(g)
	var painted [][]int // the indices in p.vertices of each class that gets a colour
	var colours []string
	blank := false
	for _, class := range classes {
		var shown []int
		var spelled []string
		for _, v := range class {
			if i, has := p.place[v]; has {
				shown, spelled = append(shown, i), append(spelled, p.vertices[i].ownColour())
			}
		}
		if len(shown) == 0 {
			continue
		}
		own := spelled[0]
		if len(slices.Compact(spelled)) > 1 || slices.Contains(colours, own) {
			own = ""
		}
		if own == "" && len(class) == 1 && len(classes) > len(palette) {
			blank = true
		} else {
			painted, colours = append(painted, shown), append(colours, own)
		}
	}
	completeColours(colours, p)
	for k, shown := range painted {
		for _, i := range shown {
			p.vertices[i].colour = colours[k]
		}
	}
	if blank {
		p.notes = append(p.notes, "a blank vertex is alone in its class")
	}
	return &Picture{caption: caption, panels: []*panel{p}}
}

// whole returns the arranged panel of a graph, or of as much of it as fits.
func whole(g Subject) *panel {
	shown, _ := excerpt(g.Graph, func(int) bool { return true })
	p := newPanel(g, shown)
	p.noteExcerpt("an excerpt")
	arrange(0, p)
	return p
}

// around returns the panel that starts with the core vertices. If those are not the complete answer,
// there is no room for more.
func around(g Subject, core []int, complete bool) *panel {
	if !complete {
		p := newPanel(g, core)
		p.noteExcerpt("part of the answer")
		return p
	}
	p := newPanel(g, surroundings(g.Graph, core))
	p.noteExcerpt("the answer and its surroundings")
	return p
}

// arrange gives the vertices their positions. The first few are shared by all the panels, so the
// layout is that of the graphs glued together there.
func arrange(shared int, panels ...*panel) {
	glued := make(adjacency, shared)
	var numbers [][]int
	for _, p := range panels {
		number := make([]int, len(p.vertices))
		for i := range number {
			number[i] = i
			if i >= shared {
				number[i], glued = len(glued), append(glued, nil)
			}
		}
		for _, e := range p.edges {
			glued.join(number[e.from], number[e.to])
		}
		numbers = append(numbers, number)
	}
	at := layout(glued, shared)
	for k, p := range panels {
		for i, v := range numbers[k] {
			p.vertices[i].at = at[v]
		}
	}
}

package draw

import (
	"slices"
)

// Difference is like [Match] for a common subgraph that need not be induced. An edge is strong only if the
// other graph has it too, so what is faint is what the other graph lacks.
func Difference(caption string, a, b Subject, mapping []int) *Picture {
	if !slices.ContainsFunc(mapping, func(v int) bool { return v >= 0 }) {
		return Match(caption, a, b, nil)
	}
	matched, complete := excerpt(a.Graph, func(u int) bool { return mapping[u] >= 0 })
	images := make([]int, len(matched))
	for i, u := range matched {
		images[i] = mapping[u]
	}
	left, right := around(a, matched, complete), around(b, images, complete)
	left.highlight(b.Graph, images, false)
	right.highlight(a.Graph, matched, false)
	for _, p := range []*panel{left, right} {
		if len(p.vertices) > len(matched) || slices.ContainsFunc(p.edges, func(e edge) bool { return e.emphasis == faint }) {
			p.notes = append(p.notes, "what is grey is only in this graph")
		}
	}
	return sideBySide(caption, len(matched), left, right)
}

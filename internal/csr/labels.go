package csr

import (
	"slices"
	"strings"

	"github.com/giso-dev/giso/internal/intern"
)

// Interner numbers label texts in the order in which they are met. The empty text is always 0.
type Interner struct{ table intern.Table }

// Number returns the number of a text.
func (t *Interner) Number(text string) int32 {
	if text == "" {
		return 0
	}
	if t.table.Texts == nil {
		t.table.Add("")
	}
	number, isNew := t.table.Add(text)
	if isNew {
		t.table.Texts[number] = strings.Clone(text) // it may be a small part of a large string
	}
	return number
}

// Find returns the number of a text that is not empty, if it has been met.
func (t *Interner) Find(text []byte) (int32, bool) { return t.table.Find(text) }

// Text returns the texts by number, or nil if only the empty one was met.
func (t *Interner) Text() []string { return t.table.Texts }

// SetLabels stores a label for each vertex, given as an index into text, whose first entry is "".
// Texts that no vertex carries are dropped and the rest sorted.
func (v *Vertices) SetLabels(label []int32, text []string) {
	v.Label, v.LabelText = nil, nil
	used, renumbered := []string{""}, make([]int32, len(label))
	number := make([]int32, len(text))
	for i, old := range label {
		if old != 0 && number[old] == 0 {
			number[old], used = int32(len(used)), append(used, text[old])
		}
		if old != 0 {
			renumbered[i] = number[old]
		}
	}
	if len(used) > 1 {
		v.Label, v.LabelText = renumbered, sortTable(used, 1, func(text string) string { return text }, strings.Compare, renumbered)
	}
}

// EdgeTexts returns the labels that the edges and loops have, in order and once each: "" too, if one has none.
func (g *Graph) EdgeTexts() []string {
	texts := slices.Concat(g.Bundles()[PlainEdge+1:]...)
	if out := g.Out(); len(out.To) > 0 && out.Kind == nil || slices.Contains(out.Kind, PlainEdge) || slices.Contains(g.loops, PlainEdge) {
		texts = append(texts, "")
	}
	slices.Sort(texts)
	return slices.Compact(texts)
}

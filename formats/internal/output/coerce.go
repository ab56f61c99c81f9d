package output

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/giso-dev/giso/formats/internal/diag"
	"github.com/giso-dev/giso/formats/internal/lex"
	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/internal/csr"
)

// coercion is how a graph must change to be written in a format.
type coercion struct {
	losses                          []string
	dropDirection, dropLoops, merge bool
	vertexLabels, edgeLabels        map[string]string // replacements
}

// coerce returns the graph as the format can hold it, or nil if it is not to be written.
func (w *Encoder) coerce(g *graph.Graph) (*graph.Graph, error) {
	if limit := w.capabilities.MaxVertices; limit > 0 && g.Order() > limit {
		return nil, fmt.Errorf("%s%s holds at most %d vertices, and the graph has %d", diag.Place(w.File, 0), w.Format, limit, g.Order())
	}
	if w.Graphs > 0 && !w.holds(HoldsManyGraphs) {
		return nil, w.reportLoss([]string{"every graph but the first"})
	}
	var c coercion
	c.dropDirection = g.Directed() && !w.holds(HoldsArcs)
	if c.dropDirection {
		c.losses, g = append(c.losses, "the direction"), g.WithoutDirection()
	}
	c.dropLoops = g.HasLoops() && !w.holds(HoldsLoops) && !(g.Directed() && w.holds(HoldsDirectedLoops))
	if c.dropLoops {
		c.losses = append(c.losses, "the loops")
	}
	c.merge = g.HasParallelEdges() && !w.holds(holdsRepeats|HoldsParallel)
	if c.merge {
		c.losses = append(c.losses, "the parallel edges")
	}
	w.coerceLabels(g, &c)
	if len(c.losses) > 0 {
		if err := w.reportLoss(c.losses); err != nil {
			return nil, err
		}
		var err error
		g, err = c.apply(g)
		if err != nil {
			return nil, err
		}
	}
	if w.OnNote != nil {
		w.noteReadBack(g)
	}
	return w.coerceNames(g)
}

func (w *Encoder) reportLoss(losses []string) error {
	lost := strings.Join(losses, ", ")
	if !w.AllowLoss {
		return fmt.Errorf("%s %w %s", w.Format, diag.ErrLoss, lost)
	}
	w.Notef("%s loses "+lost, w.Format)
	return nil
}

func (w *Encoder) coerceLabels(g *graph.Graph, c *coercion) {
	store := (*csr.Graph)(g)
	if g.HasVertexLabels() {
		vertices := store.Vertices()
		texts := vertices.LabelText
		if !slices.Contains(vertices.Label, 0) {
			texts = texts[1:]
		}
		if w.capabilities.ReplaceVertexLabels != nil {
			c.vertexLabels = w.capabilities.ReplaceVertexLabels(texts)
		} else {
			c.vertexLabels = w.replacements(texts, w.capabilities.VertexLabels, w.holds(LabelsEveryVertex|LabelsAllVerticesOrNone), true)
		}
		c.describe(c.vertexLabels, "vertex")
	}
	if g.HasEdgeLabels() {
		needed := w.holds(LabelsEveryEdge | LabelsAllEdgesOrNone)
		c.edgeLabels = w.replacements(store.EdgeTexts(), w.capabilities.EdgeLabels, needed, true)
		c.describe(c.edgeLabels, "edge")
	}
}

// maxRejectedSubstitute is the number from which a rejection means that the numbers have run out. A
// rule may reserve smaller ones, as that for bond types does.
const maxRejectedSubstitute = 999

// replacements gives each text that a rule rejects a number that no other text is. A label is also
// replaced if reading would respell it, and so might make it equal to another.
func (w *Encoder) replacements(texts []string, rule TextRule, needed, areLabels bool) map[string]string {
	var replaced map[string]string
	var taken map[string]bool
	next := 0
	for _, text := range texts {
		if text == "" && !needed || rule != nil && rule(text) && (!areLabels || w.SpellLabel(text) == text) {
			continue
		}
		if replaced == nil {
			replaced, taken = map[string]string{}, make(map[string]bool, len(texts))
			for _, text := range texts {
				taken[text] = true
			}
		}
		if rule == nil {
			replaced[text] = ""
			continue
		}
		substitute := w.SpellLabel(text)
		for usable := areLabels && rule(substitute); !usable || taken[substitute]; next++ {
			substitute = strconv.Itoa(next)
			usable = rule(substitute)
			if !usable && next >= maxRejectedSubstitute {
				return w.replacements(texts, nil, needed, areLabels)
			}
		}
		replaced[text], taken[substitute] = substitute, true
	}
	return replaced
}

func (c *coercion) describe(replaced map[string]string, kind string) {
	switch _, unlabelled := replaced[""]; {
	case replaced == nil:
	case slices.Contains(slices.Collect(maps.Values(replaced)), ""):
		c.losses = append(c.losses, "the "+kind+" labels")
	case unlabelled && len(replaced) == 1:
		c.losses = append(c.losses, "the absence of a label (on some "+kind+", which gets a number)")
	default:
		c.losses = append(c.losses, "the text of some "+kind+" labels (which become numbers)")
	}
}

func replace(text string, replaced map[string]string) string {
	if other, ok := replaced[text]; ok {
		return other
	}
	return text
}

func (c *coercion) apply(g *graph.Graph) (*graph.Graph, error) {
	b := graph.Builder{Directed: g.Directed(), MergeRepeats: c.merge}
	b.AddVertices(g.Order())
	for v := range g.Order() {
		b.SetLabel(v, replace(g.Label(v), c.vertexLabels))
	}
	last := graph.Edge{From: -1}
	for e := range g.Edges() {
		if !(c.dropLoops && e.From == e.To) && !(c.merge && e.From == last.From && e.To == last.To) {
			b.AddLabelledEdge(e.From, e.To, replace(e.Label, c.edgeLabels))
		}
		last = e
	}
	h, err := b.Build()
	if err != nil {
		return nil, err
	}
	vertices, labelled := *(*csr.Graph)(g).Vertices(), (*csr.Graph)(h).Vertices()
	vertices.Label, vertices.LabelText = labelled.Label, labelled.LabelText
	return (*graph.Graph)((*csr.Graph)(h).WithVertices(vertices)), nil
}

// coerceNames replaces the names that the format cannot hold. Where it numbers vertices and the names
// are those numbers in another order, it puts the vertices in that order.
func (w *Encoder) coerceNames(g *graph.Graph) (*graph.Graph, error) {
	store := (*csr.Graph)(g)
	if len(store.Vertices().Attributes) > 0 {
		w.noteAttributes(g)
	}
	names := store.Vertices().Names
	if names == nil {
		return g, nil
	}
	if w.capabilities.Names == nil {
		if image := numbering(names); image != nil {
			return g.Permuted(image)
		}
		w.Notef("%s does not hold the names of the vertices, which are numbered in order of first mention", w.Format)
		return g, nil
	}
	replaced := w.replacements(names, w.capabilities.Names, true, false)
	if replaced == nil {
		return g, nil
	}
	vertices := *store.Vertices()
	vertices.Names = make([]string, len(names))
	for v, name := range names {
		vertices.Names[v] = cmp.Or(replaced[name], name)
	}
	w.Notef("%s that %s cannot hold safely became numbers", lex.Counted(len(replaced), "vertex name"), w.Format)
	return (*graph.Graph)(store.WithVertices(vertices)), nil
}

// numbering returns each name's place, if the names are the numbers from 0 or 1 on, and else nil.
func numbering(names []string) []int {
	base, image := 1, make([]int, len(names))
	if slices.Contains(names, "0") {
		base = 0
	}
	for v, name := range names {
		number, ok := lex.PlainNumber([]byte(name))
		if !ok || number >= int64(base+len(names)) {
			return nil
		}
		image[v] = int(number) - base
	}
	return image
}

package draw

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/internal/gen"
)

// clique returns a complete graph on vertices that are given as "name" or "name:label".
func clique(vertices ...string) Subject {
	var b graph.Builder
	for v, text := range vertices {
		name, label, _ := strings.Cut(text, ":")
		b.SetLabel(b.Vertex(name), label)
		for u := range v {
			b.AddEdge(u, v)
		}
	}
	return subject(b.Build())
}

func coloursOf(p *panel) []string {
	colours := make([]string, p.Order())
	for v, i := range p.place {
		colours[v] = p.vertices[i].colour
	}
	return colours
}

func TestSpellingsOfColours(t *testing.T) {
	for text, want := range map[string]string{
		"red": "#ff0000", "RED": "#ff0000", "Light Blue": "#add8e6", "aliceblue": "#f0f8ff", "yellow_green": "#9acd32",
		"#F80": "#ff8800", "#12aB56": "#12ab56", "#12ab5680": "#12ab56",
		"": "", "#": "", "#12": "", "#1g2": "", "fred": "", "re": "", "ff0000": "", "red#ff0000 rosybrown": "",
	} {
		assert.Equal(t, want, parseColour(text), text)
	}
}

func TestATargetVertexHasTheColourThatItSpells(t *testing.T) {
	target := clique("Orange", "1:navy", "other", "#6cb8f0")
	for _, mapping := range [][]int{{0, 1, 0, 1, 2}, {2, 0, 1}} {
		p := Match("found", subject(gen.Cycle(len(mapping))), target, mapping)
		left, right := coloursOf(p.panels[0]), coloursOf(p.panels[1])
		assert.Equal(t, []string{"#ffa500", "#000080", "#6cb8f0"}, []string{right[0], right[1], right[3]})
		for u, v := range mapping {
			assert.Equal(t, right[v], left[u])
		}
		for _, v := range []int{0, 1, 3} {
			assert.Greater(t, lookOf(right[2]).distance(lookOf(right[v])), 0.8, right)
		}
	}
}

func TestImagesOfOneColourAreNamed(t *testing.T) {
	p := Match("found", subject(gen.Path(3)), clique("a:red", "b:red"), []int{0, 1, 0})
	assert.Subset(t, parse(t, p).texts("text"), []string{"→ a", "→ b"})
}

func TestClassesAndSubsetsHeedSpelledColours(t *testing.T) {
	g := clique("a:red", "b:red", "c:red", "green", "blue")
	colours := coloursOf(Classes("", g, [][]int{{0, 1}, {2}, {3, 4}}).panels[0])
	assert.Equal(t, []string{"#ff0000", "#ff0000", colours[3]}, []string{colours[0], colours[1], colours[4]})
	assert.NotContains(t, []string{"#ff0000", "#008000", "#0000ff", colours[2]}, colours[3])
	assert.NotEqual(t, "#ff0000", colours[2], "two classes never share a colour")
	assert.Equal(t, "#008000", coloursOf(Subset("", g, []int{3}).panels[0])[3])
}

func TestNamesAreLegibleOnEveryColour(t *testing.T) {
	assert.InDelta(t, 21, contrast(black, paper), 1e-6)
	assert.InDelta(t, 4, contrast("#ff0000", paper), 0.01)
	colours := coloursUnlike([]string{"#ff0000"}, 100)
	for entry := range strings.FieldsSeq(cssColours) {
		colours = append(colours, entry[len(entry)-len(black):])
	}
	for _, c := range colours {
		assert.GreaterOrEqual(t, contrast(c, vertex{colour: c}.ink()), 4.5, c)
	}
}

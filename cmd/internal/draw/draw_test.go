package draw

import (
	"encoding/xml"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	dotsyntax "gonum.org/v1/gonum/graph/formats/dot"
	"gonum.org/v1/gonum/graph/formats/dot/ast"

	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/internal/gen"
	"github.com/giso-dev/giso/internal/oracle"
)

var must = oracle.Must

func subject(g *graph.Graph, err error) Subject { return Subject{"file", must(g, err)} }

// element is any part of an SVG file.
type element struct {
	XMLName  xml.Name
	Text     string    `xml:",chardata"`
	Children []element `xml:",any"`
}

// texts returns the text of every element of a kind.
func (e element) texts(kind string) (found []string) {
	if e.XMLName.Local == kind {
		found = append(found, e.Text)
	}
	for _, child := range e.Children {
		found = append(found, child.texts(kind)...)
	}
	return found
}

// parse checks that both forms of a picture are well formed, and that the DOT has just its parts.
func parse(t *testing.T, p *Picture) (root element) {
	t.Helper()
	require.NoError(t, xml.Unmarshal(p.SVG(), &root))
	require.NotRegexp(t, "NaN|Inf", string(p.SVG()))
	file, err := dotsyntax.ParseBytes(p.DOT())
	require.NoError(t, err)
	clusters := file.Graphs[0].Stmts[3:]
	require.Len(t, clusters, len(p.panels))
	for i, panel := range p.panels {
		require.Len(t, clusters[i].(*ast.Subgraph).Stmts, 1+len(panel.vertices)+len(panel.edges))
	}
	return root
}

func edgesWith(p *panel, level emphasis) (count int) {
	for _, e := range p.edges {
		if e.emphasis == level {
			count += e.count
		}
	}
	return count
}

func TestMatchedVerticesShareColourAndPosition(t *testing.T) {
	for seed, features := range oracle.AllFeatures() {
		r := oracle.Rand(seed)
		a := oracle.Random(r, 6, 0.35, features)
		mapping, about := r.Perm(6), oracle.Describe(a)
		p := Match("isomorphic", subject(a, nil), subject(a.Permuted(mapping)), mapping)
		left, right, colours := p.panels[0], p.panels[1], map[string]bool{}
		for u, v := range mapping {
			x, y := left.vertices[left.place[u]], right.vertices[right.place[v]]
			assert.True(t, x.at == y.at && x.colour == y.colour && x.label == a.Label(u), about)
			colours[x.colour] = true
		}
		assert.Len(t, colours, 6)
		assert.Equal(t, a.Size(), edgesWith(right, strong), about)
		arrowheads := len(parse(t, p).texts("path")) - 2*len(left.edges)
		assert.Equal(t, features.Directed, arrowheads == 2*len(left.edges), about)
	}
}

func TestOnlyThePatternsEdgesStandOut(t *testing.T) {
	p := Match("found", subject(gen.Path(3)), subject(gen.Complete(5)), []int{4, 0, 2})
	target := p.panels[1]
	assert.Equal(t, []int{2, 8}, []int{edgesWith(target, strong), edgesWith(target, faint)})
	assert.True(t, target.vertices[target.place[1]].faint)
	assert.Empty(t, target.notes)

	p = Match("common", subject(gen.Path(4)), subject(gen.Complete(3)), []int{-1, 1, 0, -1})
	assert.Equal(t, []int{1, 2}, []int{edgesWith(p.panels[0], strong), edgesWith(p.panels[0], faint)})

	p = Subset("clique", subject(gen.Queen(3, 3)), []int{0, 1, 3, 4})
	assert.Equal(t, 6, edgesWith(p.panels[0], strong))
}

func TestADifferenceIsFaintWhereTheOtherGraphLacksAnEdge(t *testing.T) {
	p := Difference("common", subject(gen.Cycle(4)), subject(gen.CompleteBipartite(1, 3)), []int{1, 0, 2, 3})
	assert.Equal(t, []int{2, 2}, []int{edgesWith(p.panels[0], strong), edgesWith(p.panels[0], faint)})
	assert.Equal(t, []int{2, 1}, []int{edgesWith(p.panels[1], strong), edgesWith(p.panels[1], faint)})
}

func TestMergedVerticesTakeTheColourOfTheirImage(t *testing.T) {
	mapping := []int{3, 1, 3, 1, 2}
	p := Match("homomorphism", subject(gen.Cycle(5)), subject(gen.Complete(4)), mapping)
	left, right := p.panels[0], p.panels[1]
	for u, v := range mapping {
		assert.Equal(t, colour(v-1), left.vertices[u].colour)
		assert.Equal(t, colour(v-1), right.vertices[right.place[v]].colour)
	}
	assert.Equal(t, []int{4, 3, 3}, []int{len(right.vertices), edgesWith(right, strong), edgesWith(right, faint)})
}

func TestClassesHaveAColourEach(t *testing.T) {
	v := Classes("orbits", subject(gen.Path(3)), [][]int{{0, 2}, {1}}).panels[0].vertices
	assert.Equal(t, []string{colour(0), colour(1), colour(0)}, []string{v[0].colour, v[1].colour, v[2].colour})

	classes := [][]int{{0, 1}}
	for u := 2; u < 20; u++ {
		classes = append(classes, []int{u})
	}
	p := Classes("classes", subject(gen.Path(20)), classes)
	assert.Empty(t, p.panels[0].vertices[5].colour)
	assert.Contains(t, parse(t, p).texts("text"), "a blank vertex is alone in its class")
}

func TestLargeGraphsAreCutDownWithANote(t *testing.T) {
	mesh := subject(gen.Mesh(300, 300))
	p := Match("found", subject(gen.Path(2)), mesh, []int{45150, 45151})
	assert.Contains(t, parse(t, p).texts("text"), "the answer and its surroundings: 52 of 90000 vertices")
	assert.Contains(t, p.panels[1].place, 45150-300)

	assert.Contains(t, parse(t, Classes("orbits", mesh, nil)).texts("text"), "an excerpt: 500 of 90000 vertices")

	all := oracle.Rand(1).Perm(200)
	p = Match("found", subject(gen.Path(200)), subject(gen.Complete(200)), all)
	assert.Equal(t, []string{"edges outside the answer are left out"}, p.panels[1].notes)
	assert.Len(t, p.panels[1].edges, 199)
	assert.Equal(t, []string{"part of the answer: 78 of 200 vertices"}, Subset("", subject(gen.Complete(200)), all).panels[0].notes)
}

func TestManyParallelEdgesAreCounted(t *testing.T) {
	p := Classes("", subject(graph.New(2, slices.Repeat([][2]int{{0, 1}}, 1000)...)), nil)
	assert.Contains(t, parse(t, p).texts("text"), "×1000")
}

func TestEmptyGraphsAndNoMapping(t *testing.T) {
	empty := subject(gen.Edgeless(0))
	for _, p := range []*Picture{Match("c", empty, subject(gen.Edgeless(1)), nil), Subset("c", empty, nil), Classes("c", empty, nil)} {
		assert.Contains(t, parse(t, p).texts("text"), "c")
	}
}

func TestNamesStayText(t *testing.T) {
	names := []string{`</text><b>`, `a"];b\`, "&amp;", "東京", "two\nlines", "\x00\xff\uffff", strings.Repeat("long", 99)}
	var b graph.Builder
	for _, name := range names {
		v := b.Vertex(name)
		b.SetLabel(v, name)
		b.AddLabelledEdge(0, v, name)
	}
	p := Classes(names[0], Subject{names[1], must(b.Build())}, nil)
	root := parse(t, p)
	assert.Subset(t, root.texts("text"), append(names[:4:4], `two\nlines`, `\x00\xff\uffff`))
	assert.Contains(t, root.texts("title"), names[6])
	assert.Empty(t, root.texts("b"))
	assert.Contains(t, string(p.DOT()), `label="a\"];b\\"`)
	assert.Contains(t, string(p.DOT()), `label="&amp;amp;"`)
}

func positions(g *graph.Graph, err error) (at []point) {
	for _, v := range whole(subject(g, err)).vertices {
		at = append(at, v.at)
	}
	return at
}

func TestSymmetricGraphsLookSymmetric(t *testing.T) {
	for order, at := range map[int][]point{
		5: positions(gen.Shuffle(gen.Rand(1), must(gen.Petersen()))),
		7: positions(gen.Prism(7)),
		9: positions(gen.CompleteBipartite(1, 9)),
	} {
		transform(at, -centre(at), 1)
		for _, p := range at {
			turned := p * turn(2*math.Pi/float64(order))
			assert.True(t, slices.ContainsFunc(at, func(q point) bool { return length(q-turned) < 0.02 }), "order %d", order)
		}
	}
}

func TestAMeshIsUprightAndComponentsKeepApart(t *testing.T) {
	mesh := must(gen.Mesh(5, 3))
	at := positions(mesh, nil)
	for e := range mesh.Edges() {
		along := unit(at[e.From] - at[e.To])
		assert.Less(t, math.Abs(real(along)*imag(along)), 0.1)
	}
	parts := must(gen.Union(mesh, must(gen.Complete(9)), must(gen.Edgeless(6)), must(gen.Tree(gen.Rand(1), 40))))
	at = positions(parts, nil)
	assert.Equal(t, at, positions(parts, nil), "a layout is repeatable")
	for v, p := range at {
		for _, q := range at[:v] {
			require.Greater(t, length(p-q), 0.3)
		}
	}
}

func TestALongPathIsFolded(t *testing.T) {
	at := positions(gen.Path(100))
	assert.Equal(t, box{0, 11 + 8i, true}, bounds(at))
	for v := range 99 {
		assert.Equal(t, 1.0, length(at[v+1]-at[v]))
	}
}

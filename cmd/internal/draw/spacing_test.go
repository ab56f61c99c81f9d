package draw

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/internal/oracle"
)

func randomText(r *rand.Rand) string {
	pieces := []string{"W", "i", "word ", "Шереметьево", "東京都", "தமிழ்", "العربية", "🙂", "e\u0301\u0302\u0303\u0304\u0305", "﷽", "http://a.org/b/"}
	return strings.Repeat(pieces[r.IntN(len(pieces))], r.IntN(1<<r.IntN(7)))
}

// wordy returns a graph with a hub, and with names and labels of any length.
func wordy(r *rand.Rand, order int) Subject {
	b := graph.Builder{Directed: r.IntN(2) == 0}
	for v := range order {
		b.SetLabel(b.Vertex(fmt.Sprint(randomText(r), v)), randomText(r))
		b.AddLabelledEdge(v, r.IntN(v+1)*r.IntN(2), randomText(r))
		b.AddLabelledEdge(v, r.IntN(v+1), "")
	}
	return Subject{randomText(r), must(b.Build())}
}

// requireNoOverlap checks the rectangles of all vertices and all text, in the coordinates of the page.
func requireNoOverlap(t *testing.T, p *Picture) {
	t.Helper()
	page := p.compose(true)
	var centres, reaches []point
	add := func(what string, at, reach point) {
		low, high := at-reach, at+reach
		require.True(t, real(low) > 0 && imag(low) > 0 && real(high) < page.width && imag(high) < page.height, "%q leaves the page", what)
		for i := range centres {
			if boxGap(centres[i], reaches[i], at, reach) <= 0 {
				require.Fail(t, "overlap", "%q at %v and what is at %v", what, at, centres[i])
			}
		}
		centres, reaches = append(centres, at), append(reaches, reach)
	}
	addText := func(text string, at point, size float64) { add(text, at, complex(textWidth(text, size), size)/2) }
	addText(p.heading(), complex(page.width/2, margin), captionSize)
	for _, c := range page.canvases {
		for v, name := range c.names {
			require.Less(t, textWidth(name, nameSize*c.zoom), 2*real(c.reach[v]))
			add(name, c.at[v]+c.offset, c.reach[v])
		}
		for _, label := range c.tags {
			addText(label.text, label.at+c.offset, smallSize*c.zoom)
		}
		addText(c.heading(), complex(c.middle, c.footer), titleSize)
		for i, note := range c.footnotes {
			addText(note, complex(c.middle, c.footer+float64(i+1)*lineHeight), smallSize)
		}
		require.Equal(t, page.canvases[0].at[:p.shared], c.at[:p.shared])
	}
}

func TestNothingOverlapsOrLeavesThePage(t *testing.T) {
	for seed, order := range []int{1, 2, 3, 5, 8, 13, 30, 130} {
		r := oracle.Rand(seed)
		a, b := wordy(r, order), wordy(r, order)
		for b.Directed() != a.Directed() {
			b = wordy(r, order)
		}
		merging := make([]int, order)
		for v := range merging {
			merging[v] = r.IntN(min(order, 4))
		}
		requireNoOverlap(t, Match(randomText(r), a, b, r.Perm(order)))
		requireNoOverlap(t, Match(randomText(r), a, b, merging))
		requireNoOverlap(t, Subset(randomText(r), a, []int{0}))
	}
	r := oracle.Rand(1)
	var exhibits []Exhibit
	for range 7 {
		exhibits = append(exhibits, Exhibit{Subject: wordy(r, 4), Notes: []string{randomText(r)}})
	}
	requireNoOverlap(t, Gallery("gallery", exhibits))
}

func TestLongNamesKeepWhatTellsThemApart(t *testing.T) {
	shown := func(names ...string) []string {
		vertices := make([]vertex, len(names))
		for i, name := range names {
			vertices[i].name = name
		}
		return fittedNames(vertices, maxNameWidth)
	}
	assert.Equal(t, []string{"Charlotte McDowd", "Charlotte Smith"}, shown("Charlotte McDowd", "Charlotte Smith"))
	assert.Equal(t, []string{"…people/ann", "…places/ann", "x"},
		shown("https://www.example.org/people/ann", "https://www.example.org/places/ann", "x"))
	assert.Equal(t, []string{"…knows"}, shown("http://xmlns.example.org/foaf/0.1/knows"))
	assert.Equal(t, []string{"…7…", "…8…"},
		shown("the sample that is numbered 7 in the second series of trials", "the sample that is numbered 8 in the second series of trials"))
	assert.Regexp(t, `^first\w+…\w+last$`, shown("first" + strings.Repeat("n", 5000) + "last")[0])
	assert.Regexp(t, "^(e\u0301)+…(e\u0301)+$", shown(strings.Repeat("e\u0301", 99))[0], "an accent stays with its letter")
}

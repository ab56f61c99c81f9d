package draw

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// Colours are written as #rrggbb, and "" is none.

// palette holds light colours, on which dark text reads well, the most distinct first.
var palette = [...]string{
	"#ffb14e", "#6cb8f0", "#7fd68b", "#f98080", "#c3a3f0", "#f5e663",
	"#f9a8d8", "#5fd8d0", "#c9a27e", "#b9d54f", "#9aa5f7", "#b8bec6",
}

// colour returns the i-th colour. Past the palette, hues follow the golden angle.
func colour(i int) string {
	if i < len(palette) {
		return palette[i]
	}
	hue, depth := i*1375%3600, 90+25*(i%3)
	channel := func(peak int) int {
		away := (hue - peak + 3600) % 3600
		away = min(away, 3600-away)
		return 245 - depth*min(max(away-600, 0), 600)/600
	}
	return fmt.Sprintf("#%02x%02x%02x", channel(0), channel(1200), channel(2400))
}

// parseColour returns the colour that a text spells, as "Red", "light blue", "#f80" and "#ff8800" do.
func parseColour(text string) string {
	text = strings.ToLower(text)
	if digits, hex := strings.CutPrefix(text, "#"); hex {
		switch {
		case strings.Trim(digits, "0123456789abcdef") != "":
		case len(digits) == 3:
			return string([]byte{'#', digits[0], digits[0], digits[1], digits[1], digits[2], digits[2]})
		case len(digits) == 6, len(digits) == 8: // the last two are the opacity
			return text[:7]
		}
		return ""
	}
	name := strings.Join(strings.FieldsFunc(text, func(r rune) bool { return r == ' ' || r == '_' || r == '-' }), "")
	if _, after, found := strings.Cut(cssColours, " "+name+"#"); found {
		return "#" + after[:6]
	}
	return ""
}

// ownColour returns the colour that the vertex's name spells, or else its label.
func (v vertex) ownColour() string { return cmp.Or(parseColour(v.name), parseColour(v.label)) }

// ownColours returns those of the first vertices.
func (p *panel) ownColours(count int) (colours []string) {
	for _, v := range p.vertices[:count] {
		colours = append(colours, v.ownColour())
	}
	return colours
}

// completeColours gives each empty entry a colour of its own, as far as can be from those that any vertex of
// the panels spells. It also gives each faint vertex the colour that it spells.
func completeColours(colours []string, panels ...*panel) {
	var spelled []string
	for _, p := range panels {
		for i, v := range p.vertices {
			if own := v.ownColour(); own != "" {
				spelled = append(spelled, own)
				if v.faint {
					p.vertices[i].colour = own
				}
			}
		}
	}
	free := coloursUnlike(spelled, len(colours))
	for i := range colours {
		if colours[i] == "" {
			colours[i], free = free[0], free[1:]
		}
	}
}

// coloursUnlike returns colours that differ from each other and from the taken ones: each in turn is the
// candidate that is farthest from all before it.
func coloursUnlike(taken []string, count int) (chosen []string) {
	const spareCandidates = 3 * len(palette) // enough to have one in every gap between hues
	candidates, looks := make([]string, count+spareCandidates), make([]look, count+spareCandidates)
	for i := range candidates {
		candidates[i] = colour(i)
		looks[i] = lookOf(candidates[i])
	}
	if len(taken) == 0 {
		return candidates[:count]
	}
	nearest := slices.Repeat([]float64{math.Inf(1)}, len(candidates))
	avoid := func(c string) {
		avoided := lookOf(c)
		for i := range nearest {
			nearest[i] = min(nearest[i], looks[i].distance(avoided))
		}
	}
	for _, c := range taken {
		avoid(c)
	}
	for len(chosen) < count {
		farthest := candidates[slices.Index(nearest, slices.Max(nearest))]
		chosen = append(chosen, farthest)
		avoid(farthest)
	}
	return chosen
}

// look is how a colour appears.
type look struct {
	luminance float64 // from 0 for black to 1 for white, as WCAG defines it
	hue       point   // a point of the colour wheel's rim, or nearer to its centre for a greyish colour
}

func lookOf(colour string) (l look) {
	const greyChroma = 0.3 // a colour with more is called by its hue: pale blue is still blue
	for i, weight := range [...]float64{0.2126, 0.7152, 0.0722} {
		level, _ := strconv.ParseUint(colour[1+2*i:3+2*i], 16, 8)
		channel := float64(level) / 255
		if channel <= 0.04045 { // the two pieces of sRGB's curve
			l.luminance += weight * channel / 12.92
		} else {
			l.luminance += weight * math.Pow((channel+0.055)/1.055, 2.4)
		}
		l.hue += scaled(turn(2*math.Pi*float64(i)/3), channel)
	}
	l.hue = scaled(l.hue, 1/max(length(l.hue), greyChroma))
	return l
}

// distance is about 1 between red and yellow, and half of that between black and white.
func (l look) distance(other look) float64 {
	return math.Hypot(length(l.hue-other.hue), (l.luminance-other.luminance)/2)
}

// contrast returns WCAG's ratio of two colours, from 1 to 21.
func contrast(a, b string) float64 {
	x, y := lookOf(a).luminance+0.05, lookOf(b).luminance+0.05
	return max(x/y, y/x)
}

// ink returns the colour of the vertex's name.
func (v vertex) ink() string {
	const minInkContrast = 5.5 // the usual ink has it on the palette; on any colour, black or white has 4.5
	switch {
	case v.colour == "":
		return inkFor(v.faint, ink)
	case v.faint, contrast(v.colour, ink) >= minInkContrast:
		return ink
	case contrast(v.colour, paper) >= contrast(v.colour, black):
		return paper
	}
	return black
}

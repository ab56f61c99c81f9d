package main

import (
	"fmt"
	"html"
	"math"
	"slices"
	"strconv"
	"strings"
)

// plot is a line chart. With --write it becomes an SVG file, to which the page links.
type plot struct {
	name, title string
	x, y        axis
	series      []series
	steps       bool // draw staircases instead of marked points
}

type axis struct {
	label       string
	logarithmic bool
	tick        func(float64) string
}

type series struct {
	name   string
	points [][2]float64
}

func (p plot) file(s suite) string { return "bench-" + s.name + "-" + p.name + ".svg" }

func timeAxis() axis {
	return axis{"CPU time", true, func(s float64) string { return strings.Replace(seconds(s), ".0 ", " ", 1) }}
}

func countAxis(label string, logarithmic bool) axis {
	return axis{label, logarithmic, func(n float64) string { return count(int64(math.Round(n))) }}
}

// plotSolved adds a plot of the instances that each program solves within a time. runs[i] are the
// runs of programs[i].
func (b *bench) plotSolved(name, title string, programs []string, runs [][]measurement) {
	p := plot{name: name, title: title, x: timeAxis(), y: countAxis("instances solved", false), steps: true}
	for i, program := range programs {
		var costs []float64
		var limit float64
		for _, m := range runs[i] {
			limit = max(limit, m.Cap.Seconds())
			if m.solved() {
				costs = append(costs, max(m.cost(), 1e-3))
			}
		}
		slices.Sort(costs)
		s := series{name: program}
		for solved, cost := range costs {
			s.points = append(s.points, [2]float64{cost, float64(solved + 1)})
		}
		if len(costs) > 0 { // nothing is known past the cap
			s.points = append(s.points, [2]float64{max(limit, costs[len(costs)-1]), float64(len(costs))})
		}
		p.series = append(p.series, s)
	}
	b.plot(p)
}

// plotGrowth adds a plot of time against size. runs[i][j] is the run of programs[i] at sizes[j].
func (b *bench) plotGrowth(name, title, unit string, sizes []int, programs []string, runs [][]measurement) {
	p := plot{name: name, title: title, x: countAxis(unit, true), y: timeAxis()}
	for i, program := range programs {
		s := series{name: program}
		for j, m := range runs[i] {
			if m.solved() && sizes[j] > 0 {
				s.points = append(s.points, [2]float64{float64(sizes[j]), max(m.cost(), 1e-5)})
			}
		}
		p.series = append(p.series, s)
	}
	b.plot(p)
}

// plot adds a plot, unless it has no point. Values on a logarithmic axis must be positive.
func (b *bench) plot(p plot) {
	if slices.ContainsFunc(p.series, func(s series) bool { return len(s.points) > 0 }) {
		b.plots = append(b.plots, p)
	}
}

// scale places values between two pixels, the first and last tick at the ends.
type scale struct {
	axis
	ticks    []float64
	from, to float64
}

func (p plot) scale(a axis, coordinate int, from, to float64) scale {
	least, most := math.Inf(1), math.Inf(-1)
	for _, s := range p.series {
		for _, point := range s.points {
			least, most = min(least, point[coordinate]), max(most, point[coordinate])
		}
	}
	tick, step := 0.0, 1.0
	for i := 0; most > 6*step; i++ {
		step *= []float64{2, 2.5, 2}[i%3]
	}
	if a.logarithmic {
		tick = math.Pow(10, math.Floor(math.Log10(least)+1e-9))
	}
	s := scale{a, []float64{tick}, from, to}
	for tick < most*(1-1e-9) || len(s.ticks) < 2 {
		if a.logarithmic {
			step = 9 * tick
		}
		tick += step
		s.ticks = append(s.ticks, tick)
	}
	return s
}

func (s scale) at(value float64) float64 {
	first, last := s.ticks[0], s.ticks[len(s.ticks)-1]
	if s.logarithmic {
		value, first, last = math.Log(value), math.Log(first), math.Log(last)
	}
	return s.from + (s.to-s.from)*(value-first)/(last-first)
}

// svg draws on a white card, so that the plot reads on a light and on a dark page.
func (p plot) svg() string {
	x, y := p.scale(p.x, 0, 84, 590), p.scale(p.y, 1, 330, 50)
	var out strings.Builder
	out.WriteString(`<svg xmlns="http://www.w3.org/2000/svg" width="760" height="390" viewBox="0 0 760 390" ` +
		`font-family="Helvetica, Arial, sans-serif" font-size="13" fill="#24292f">` + "\n" +
		`<rect width="760" height="390" rx="10" fill="#fff"/>` + "\n")
	text := func(x, y float64, attributes, content string) {
		fmt.Fprintf(&out, `<text x="%.1f" y="%.1f" %s>%s</text>`+"\n", x, y, attributes, html.EscapeString(content))
	}
	text(x.from, 30, `font-size="15" font-weight="bold"`, p.title)
	text((x.from+x.to)/2, 374, `text-anchor="middle"`, x.label)
	text(-(y.from+y.to)/2, 22, `text-anchor="middle" transform="rotate(-90)"`, y.label)
	for _, tick := range x.ticks {
		fmt.Fprintf(&out, `<path d="M%.1f %gV%g" stroke="#e1e4e8"/>`+"\n", x.at(tick), y.from, y.to)
		text(x.at(tick), y.from+20, `text-anchor="middle" fill="#57606a"`, x.tick(tick))
	}
	for _, tick := range y.ticks {
		fmt.Fprintf(&out, `<path d="M%g %.1fH%g" stroke="#e1e4e8"/>`+"\n", x.from, y.at(tick), x.to)
		text(x.from-8, y.at(tick)+4, `text-anchor="end" fill="#57606a"`, y.tick(tick))
	}
	colours := []string{"#d55e00", "#0072b2", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#57606a"}
	for i, s := range p.series {
		colour, level := colours[i%len(colours)], y.to+10+22*float64(i)
		fmt.Fprintf(&out, `<path d="%sM%g %gh22" fill="none" stroke="%s" stroke-width="2.2" stroke-linejoin="round"/>`+"\n",
			p.line(s, x, y), x.to+16, level, colour)
		text(x.to+44, level+4, `font-size="12"`, s.name)
		for _, point := range s.points {
			if !p.steps {
				fmt.Fprintf(&out, `<circle cx="%.1f" cy="%.1f" r="3.5" fill="%s"/>`+"\n", x.at(point[0]), y.at(point[1]), colour)
			}
		}
	}
	return out.String() + "</svg>\n"
}

func (p plot) line(s series, x, y scale) (path string) {
	pixel := func(value float64) string { return strconv.FormatFloat(value, 'f', 1, 64) }
	for i, point := range s.points {
		across, up := pixel(x.at(point[0])), pixel(y.at(point[1]))
		switch {
		case p.steps && i == 0:
			path = "M" + across + " " + pixel(y.from) + "V" + up
		case p.steps:
			path += "H" + across + "V" + up
		case i == 0:
			path = "M" + across + " " + up
		default:
			path += "L" + across + " " + up
		}
	}
	return path
}

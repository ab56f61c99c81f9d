package main

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// report is what one suite has to show.
type report struct {
	blocks      []fmt.Stringer // Markdown, in order
	plots       []plot
	headline    *summary // nil unless the suite is one
	readsCorpus bool
}

// text returns the blocks, with a blank line between them.
func (r report) text() string {
	var texts []string
	for _, block := range r.blocks {
		if text := block.String(); text != "" {
			texts = append(texts, text)
		}
	}
	return strings.Join(texts, "\n")
}

type paragraph string

func (p paragraph) String() string { return string(p) + "\n" }

// note adds a paragraph to the report.
func (b *bench) note(format string, args ...any) {
	b.blocks = append(b.blocks, paragraph(fmt.Sprintf(format, args...)))
}

// target says whether a stated aim was met. Missing one is no fault.
func (b *bench) target(met bool, format string, args ...any) {
	verdict := "met"
	if !met {
		verdict = "**missed**"
	}
	b.note("Target %s: %s.", verdict, fmt.Sprintf(format, args...))
}

// table is a Markdown table. Its first column is set to the left and the others to the right.
type table struct {
	bench *bench
	rows  [][]string // the headings first
}

// table adds a table to the report. It is left out if it gets no row.
func (b *bench) table(headings ...string) *table {
	t := &table{bench: b, rows: [][]string{headings}}
	b.blocks = append(b.blocks, t)
	return t
}

// row adds a row, with a cell for each heading.
func (t *table) row(cells ...string) {
	t.rows = append(t.rows, cells)
	t.bench.progress("%s", strings.Join(cells, "\t"))
}

func (t *table) String() string {
	if len(t.rows) == 1 {
		return ""
	}
	widths := slices.Repeat([]int{3}, len(t.rows[0]))
	cell := func(row []string, column int) string {
		if column >= len(row) {
			return ""
		}
		return escaped(row[column])
	}
	rule := make([]string, len(widths))
	for column := range widths {
		for _, row := range t.rows {
			widths[column] = max(widths[column], utf8.RuneCountInString(cell(row, column)))
		}
		rule[column] = strings.Repeat("-", widths[column]-1) + ":"
	}
	rule[0], widths[0] = strings.Repeat("-", widths[0]), -widths[0]
	var text strings.Builder
	for _, row := range slices.Insert(slices.Clone(t.rows), 1, rule) {
		for column, width := range widths {
			fmt.Fprintf(&text, "| %*s ", width, cell(row, column))
		}
		text.WriteString("|\n")
	}
	return text.String()
}

func escaped(cell string) string { return strings.ReplaceAll(cell, "|", `\|`) }

// absent is the cell of something that was not measured.
const absent = "–"

// time is the cell for the CPU time.
func (m measurement) time() string {
	switch {
	case !m.made():
		return absent
	case m.TimedOut:
		return "> " + strconv.FormatFloat(m.Cap.Seconds(), 'g', 3, 64) + " s"
	case !m.solved():
		return "failed"
	}
	return seconds(m.CPU.Seconds())
}

// memory is the cell for the memory.
func (m measurement) memory() string {
	if !m.solved() || m.Memory == 0 {
		return absent
	}
	return figure(float64(m.Memory)/1e6) + " MB"
}

// seconds is the cell for a time.
func seconds(s float64) string {
	if s < 0.9995 {
		return figure(s*1000) + " ms"
	}
	return figure(s) + " s"
}

// figure rounds to two or three digits.
func figure(x float64) string {
	decimals := 0
	if x < 0.9995 && x > 0 {
		decimals = min(6, 1-int(math.Floor(math.Log10(x))))
	} else if x < 9.95 {
		decimals = 1
	}
	return strconv.FormatFloat(x, 'f', decimals, 64)
}

// count is the cell for a whole number: 1,234,567.
func count[N int | int64](n N) string {
	text := strconv.FormatInt(int64(n), 10)
	for i := len(text) - 3; i > 0 && text[i-1] != '-'; i -= 3 {
		text = text[:i] + "," + text[i:]
	}
	return text
}

// ratio is the cell for our cost over theirs. It is a bound when one of the two has no answer.
func ratio(ours, theirs measurement) string {
	switch {
	case !ours.made() || !theirs.made() || !ours.solved() && !theirs.solved() || theirs.cost() == 0:
		return absent
	case !ours.solved():
		return "> " + times(ours.Cap.Seconds()/theirs.cost())
	case !theirs.solved():
		return "< " + times(ours.cost()/theirs.Cap.Seconds())
	}
	return times(ours.cost() / theirs.cost())
}

// times is the cell for a factor.
func times(factor float64) string { return figure(factor) + "x" }

// padding is the seconds that a headline adds to each time, so that the start of a process does not decide it.
const padding = 0.01

// meanRatio is the geometric mean of our cost over theirs, instance by instance, with some seconds added to each.
func meanRatio(ours, theirs []measurement, added float64) float64 {
	const least = 1e-4 // a coarse clock may give a short run no time at all
	var sum float64
	for i, m := range ours {
		sum += math.Log(max(m.cost()+added, least) / max(theirs[i].cost()+added, least))
	}
	return math.Exp(sum / float64(len(ours)))
}

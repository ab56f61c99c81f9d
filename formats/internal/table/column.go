package table

import (
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/giso-dev/giso/internal/spelling"
)

// maxNameWords is the most words that a name is likely to have.
const maxNameWords = 6

// column is what the sample shows of one column.
type column struct {
	values    map[string]bool
	forms     map[string]bool // see formOf
	cells     int             // that are not empty
	words     int             // cells with a letter that are no numbers
	measures  int             // fractions, dates and times
	sentences int             // cells of more than maxNameWords words
	syntax    int             // see isSyntax
	vertices  int             // cells that name a vertex of the graph as it was read
}

// profile describes a column of the sampled rows that are edges.
func (t *parser) profile(index int) column {
	c := column{values: map[string]bool{}, forms: map[string]bool{}}
	for _, r := range t.sampled {
		cell := r.cell(index)
		if cell == "" || r.cell(t.headColumn) == "" {
			continue
		}
		form := formOf(cell)
		c.values[cell], c.forms[form] = true, true
		c.cells++
		if strings.Count(cell, " ") >= maxNameWords {
			c.sentences++
		}
		switch {
		case isSyntax(cell):
			c.syntax++
		case form == fractionForm, strings.HasPrefix(form, "9-9-9"), strings.HasPrefix(form, "9/9/9"), strings.HasPrefix(form, "9:9:9"):
			c.measures++
		case strings.ContainsAny(form, "aAxX"):
			c.words++
		}
		if _, known := t.Names.Find([]byte(cell)); known {
			c.vertices++
		}
	}
	return c
}

// mostly reports whether a count is at least half of the cells.
func (c column) mostly(count int) bool { return count > 0 && 2*count >= c.cells }

// hasNonInteger reports whether a cell is a number that is not whole, however it is spelled.
func (c column) hasNonInteger() bool {
	for cell := range c.values {
		if x, err := strconv.ParseFloat(cell, 64); err == nil && x != math.Trunc(x) {
			return true
		}
	}
	return false
}

func (c column) hasSomeFractions() bool { return c.forms[fractionForm] && c.forms[integerForm] }

// isLike reports whether two columns have cells that are spelled alike.
func (c column) isLike(other column) bool { return countCommon(c.forms, other.forms) > 0 }

// standsApartFrom reports whether a column of words is the odd one out beside two others: it alone lacks
// capitals, or the stem that they share as n1 and n2 do, or it alone holds the usual words for labels.
func (c column) standsApartFrom(a, b column) bool {
	stem := func(value string) string { return strings.TrimRight(value, "0123456789") }
	hasCapital := func(value string) bool { return strings.ContainsFunc(value, unicode.IsUpper) }
	lacksCapital := func(value string) bool { return !hasCapital(value) }
	for value := range a.values {
		hasStem := func(other string) bool { return stem(other) == stem(value) }
		if stem(value) != "" && a.all(hasStem) && b.all(hasStem) && !c.some(hasStem) {
			return true
		}
	}
	return a.all(hasCapital) && b.all(hasCapital) && c.all(lacksCapital) || c.some(isLabelWord) && !a.some(isLabelWord) && !b.some(isLabelWord)
}

func (c column) some(holds func(value string) bool) bool {
	return slices.ContainsFunc(slices.Collect(maps.Keys(c.values)), holds)
}

func (c column) all(holds func(value string) bool) bool {
	return !c.some(func(value string) bool { return !holds(value) })
}

// overlap returns the share of the values of two columns that both have, which is Jaccard's index.
func (c column) overlap(other column) float64 {
	common := countCommon(c.values, other.values)
	return float64(common) / float64(max(len(c.values)+len(other.values)-common, 1))
}

func countCommon(a, b map[string]bool) (count int) {
	for key := range a {
		if b[key] {
			count++
		}
	}
	return count
}

// The forms of numbers.
const (
	integerForm  = "9"
	fractionForm = "9.9"
)

// formOf reduces a cell to how it is spelled. Each run of capitals becomes A, of other letters a, and of
// digits 9, so that "Node_12" is "Aa_9". A lone letter is x or X.
func formOf(cell string) string {
	if number, ok := spelling.Number(cell); ok && strings.Contains(number, ".") {
		return fractionForm
	} else if ok {
		return integerForm
	} else if len(cell) == 1 && unicode.IsLower(rune(cell[0])) {
		return "x"
	} else if len(cell) == 1 && unicode.IsUpper(rune(cell[0])) {
		return "X"
	}
	last := rune(0)
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.IsUpper(r):
			r = 'A'
		case unicode.IsLetter(r), unicode.IsMark(r):
			r = 'a'
		case unicode.IsDigit(r):
			r = '9'
		}
		if r == last {
			return -1
		}
		last = r
		return r
	}, cell)
}

// isSyntax reports whether a cell is more likely a piece of some notation than a name: an operator, a word
// with a mark after it, or one with a bracket that it does not close.
func isSyntax(cell string) bool {
	opened, closed := 0, 0
	for _, r := range cell {
		if strings.ContainsRune("([{", r) {
			opened++
		} else if strings.ContainsRune(")]}", r) {
			closed++
		}
	}
	return opened != closed || strings.Trim(cell, "-<>=:|→—") == "" || strings.IndexByte(":;,", cell[len(cell)-1]) >= 0 || isDictionary(cell)
}

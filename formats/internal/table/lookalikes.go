package table

// Prose and matrices can be cut into rows that pass for edges. These tests tell them apart.

import (
	"maps"
	"slices"
	"strings"

	"github.com/giso-dev/giso/formats/internal/config"
	"github.com/giso-dev/giso/internal/spelling"
)

// hasOtherText reports whether the rows that seem to be edges are pieces of sentences, or a few among lines
// of one cell that are spelled unlike their ends. So it is in prose, where some lines have a comma.
func (e *evidence) hasOtherText() bool {
	unlike := 0
	for _, r := range e.sampled {
		if len(r) == 1 && !e.tail.forms[formOf(r[0])] && !e.head.forms[formOf(r[0])] {
			unlike++
		}
	}
	return !e.vouched && e.shared == 0 && (unlike >= max(e.tail.cells, 1) || e.tail.mostly(e.tail.sentences) || e.head.mostly(e.head.sentences))
}

// readsAsProse reports whether two columns that share no name are mostly short sentences: the rows have words
// such as "the", or no name recurs and only the first word has a capital.
func (e *evidence) readsAsProse() bool {
	if e.vouched || e.shared > 0 || e.hasHeader || e.Header == config.NoHeader { // whoever speaks of a header has a table
		return false
	}
	nothingRecurs, sentences := e.tails == len(e.From) && e.heads == len(e.From), 0
	for _, r := range e.sampled {
		tail, head := r.cell(e.tailColumn), r.cell(e.headColumn)
		isPhrase := e.splitter.separator == blanks || strings.Count(head, " ") > 1
		if head != "" && isPhrase && (isFunctionWord(tail) || isFunctionWord(head) || nothingRecurs && isSentence(tail, head)) {
			sentences++
		}
	}
	return e.tail.mostly(sentences)
}

// isGrid reports whether all columns draw on the same few numbers. Three columns are the usual weighted edge
// list unless they hold nothing but 0 and 1, and four are too if only a few rows could make them look alike.
// A square of any size is a grid if an end would be a number such as 1.5.
func (e *evidence) isGrid() bool {
	rows, signs, alike, numeric := len(e.From), true, true, true
	for _, c := range append(slices.Collect(maps.Values(e.further)), e.tail, e.head) {
		numeric = numeric && !c.mostly(c.words)
		for value := range c.values {
			signs = signs && slices.Contains([]string{"0", "1", "-1"}, spelling.Label(value))
		}
	}
	for index, c := range e.further {
		alike = alike && !slices.Contains(e.labelColumns, index) && c.words == 0 && c.measures == 0 &&
			(c.mostly(c.vertices) && 2*len(c.values) >= max(len(e.tail.values), len(e.head.values)) ||
				e.widest > max(rows, maxEdgeColumns) && c.isLike(e.head))
	}
	switch {
	case len(e.further) == 0:
		return false
	case signs:
		return rows > fewRows || e.widest > 3
	case numeric && e.widest > maxEdgeColumns && len(e.labelColumns) == 0 && e.endsAreEntries():
		return true
	case numeric && rows == e.widest && len(e.labelColumns) == 0 && !e.vouched && (e.tail.hasNonInteger() || e.head.hasNonInteger()):
		return true
	case e.widest == maxEdgeColumns:
		return alike && !e.vouched && (rows == fewRows || e.hasLoops || rows > 2*maxEdgeColumns)
	}
	return alike && e.widest > maxEdgeColumns
}

// endsAreEntries reports whether the ends in a wide table of numbers are more likely two columns of a matrix, even one
// with a damaged cell: the table is square, the ends mix fractions with whole numbers, or they are often equal, as zeros are.
func (e *evidence) endsAreEntries() bool {
	const maxLoopShare = 0.25 // two columns of random bits are equal in half of the rows
	loops := 0
	for edge, u := range e.From {
		if u == e.To[edge] {
			loops++
		}
	}
	hasNumbers := e.tail.forms[integerForm] || e.tail.forms[fractionForm] // and no addresses or coordinates
	return hasNumbers && (len(e.From) == e.widest || e.tail.hasSomeFractions() || e.head.hasSomeFractions() ||
		loops > 1 && float64(loops) > maxLoopShare*float64(len(e.From)))
}

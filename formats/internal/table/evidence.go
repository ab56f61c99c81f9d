package table

// A file is an edge list if someone says so: the caller, a header that names the ends, or a comment or
// notation that only edge lists have. Otherwise its rows must show all of the following, and it is refused
// at the first that they do not.
//
//  1. The ends are names, and no pieces of another notation.
//  2. The rows have one width, but for an optional third cell and the names of lone vertices.
//  3. Any further columns are unlike the ends, as weights, times and labels are.
//  4. The two columns of ends belong together, as a key and its value in a table of data do not.
//
// What is known of the ends comes from the whole file, and of the further columns from the sample.

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/giso-dev/giso/formats/internal/config"
	"github.com/giso-dev/giso/formats/internal/diag"
	"github.com/giso-dev/giso/formats/internal/lex"
)

const (
	// maxSyntaxShare is the share of a column that may look like syntax, as names in a network of words do.
	maxSyntaxShare = 0.25
	// minOverlap is the Jaccard index from which two columns seem to draw on the same values.
	minOverlap = 0.25
	// minSharedEnds is the share of a column's names that the other must have too, where a header suggests a
	// table of data. Two columns of small numbers share a few by chance.
	minSharedEnds = 0.1
	// maxPairRepeats is how often, on average, the same two ends may recur there.
	maxPairRepeats = 4
	// fewRows is how many rows are too few to show a pattern.
	fewRows = 2
)

// otherTables ends a refusal with the flags that settle it.
const otherTables = "; --columns names the ends, --format edges takes the first two, and --format matrix, biadjacency, adjlist, metis or sif reads other rows"

// needsEvidence reports whether no one has said that the rows are edges, and which cells are their ends.
func (t *parser) needsEvidence() bool {
	return t.Detected && !t.endsAreNamed && !t.isGlasgow && t.Stated == config.Unstated
}

// evidence is what the rows show of themselves.
type evidence struct {
	*parser
	tail, head column
	further    map[int]column // by index; the columns after the ends, but for the label

	tails, heads, shared int // how many vertices are at the first end of an edge, at the second, and at both
	hasLoops             bool
	hasHeader            bool
}

// checkEvidence refuses a file whose rows do not show that they are edges.
func (t *parser) checkEvidence() {
	if len(t.From) == 0 {
		if t.loneRows > 0 && t.Guessed && t.headerLine == 0 {
			t.FailAt(0, diag.Ambiguous("the format is not known, and no row has two names; --separator parts them, or --format edges reads a vertex from each row"))
		}
		return
	}
	if t.widest == 2 && len(t.Names.Texts) == 0 && t.columnNames == nil { // pairs of numbers leave nothing to doubt
		return
	}
	e := evidence{parser: t, tail: t.profile(t.tailColumn), head: t.profile(t.headColumn), hasHeader: t.columnNames != nil}
	e.further = map[int]column{}
	for i := max(t.tailColumn, t.headColumn) + 1; i < min(t.widest, maxHeaderColumns); i++ {
		e.further[i] = t.profile(i)
	}
	e.countEnds()
	if doubt := e.doubt(); doubt != "" {
		t.FailAt(0, diag.Ambiguous("this may be no edge list, since "+doubt+otherTables))
	}
}

func (e *evidence) countEnds() {
	isTail, isHead := make([]bool, e.Order), make([]bool, e.Order)
	for edge, u := range e.From {
		isTail[u], isHead[e.To[edge]] = true, true
		e.hasLoops = e.hasLoops || u == e.To[edge]
	}
	for v := range e.Order {
		if isTail[v] {
			e.tails++
		}
		if isHead[v] {
			e.heads++
		}
		if isTail[v] && isHead[v] {
			e.shared++
		}
	}
}

// doubt returns the first thing that speaks against an edge list, or "".
func (e *evidence) doubt() string {
	for _, index := range [...]int{e.tailColumn, e.headColumn} {
		if c := e.end(index); float64(c.syntax) > maxSyntaxShare*float64(c.cells) {
			return fmt.Sprintf("column %d holds brackets, arrows or other marks rather than names", index+1)
		} else if name := e.columnNames.cell(index); isAttributeWord(name) {
			return fmt.Sprintf("the column %s sounds like an attribute rather than an end", lex.Quote(name))
		}
	}
	if !e.hasHeader && e.widest > 3 && e.narrowest < e.widest {
		return fmt.Sprintf("line %d has %d cells and another has %d", e.widestLine, e.widest, e.narrowest)
	}
	if e.hasDictionaries {
		return ""
	}
	for _, index := range slices.Sorted(maps.Keys(e.further)) {
		if !slices.Contains(e.labelColumns, index) && e.mayBeEnd(index) {
			return fmt.Sprintf("column %d could hold ends as well as columns %d and %d", index+1, e.tailColumn+1, e.headColumn+1)
		}
	}
	switch {
	case e.hasOtherText(), e.readsAsProse():
		return "most lines are text rather than names"
	case e.isGrid():
		return "all its columns are alike, as in a matrix"
	case !e.endsBelongTogether():
		return fmt.Sprintf("nothing shows that columns %d and %d both name vertices", e.tailColumn+1, e.headColumn+1)
	}
	return ""
}

func (e *evidence) end(index int) column {
	if index == e.tailColumn {
		return e.tail
	}
	return e.head
}

// sharesNames reports whether the two columns of ends have names in common. Among several columns that
// may be chance: as between words and numbers, or between the codes below a header.
func (e *evidence) sharesNames() bool {
	if e.shared == 0 || e.widest == 2 {
		return e.shared > 0
	}
	if !e.hasHeader {
		return e.areOfOneKind() || float64(e.shared) >= minOverlap*float64(e.Order) && e.widest == 3
	}
	return float64(e.shared) >= minSharedEnds*float64(max(e.tails, e.heads)) && e.areOfOneKind() && !e.pairsRepeat()
}

// areOfOneKind reports whether both columns of ends are mostly words, or neither is.
func (e *evidence) areOfOneKind() bool {
	return e.tail.mostly(e.tail.words) == e.head.mostly(e.head.words)
}

// pairsRepeat reports whether the same two ends come over and over, as two columns of codes do.
func (e *evidence) pairsRepeat() bool {
	pairs := map[[2]string]bool{}
	for _, r := range e.sampled {
		pairs[[2]string{r.cell(e.tailColumn), r.cell(e.headColumn)}] = true
	}
	return len(pairs)*maxPairRepeats < len(e.sampled)
}

// mayBeEnd reports whether a further column has as good a claim to hold ends as the two that were read.
func (e *evidence) mayBeEnd(index int) bool {
	c := e.further[index]
	switch {
	case c.cells == 0, c.mostly(c.measures), isAttributeWord(e.columnNames.cell(index)):
		return false
	case !c.mostly(c.words):
		return index == e.headColumn+1 && e.numbersMayBeEnds(c)
	case c.mostly(c.vertices):
		return true
	case e.sharesNames():
		return false
	case index > e.headColumn+1:
		return c.mostly(countCommon(c.values, e.further[index-1].values))
	}
	return !e.areLabels(c)
}

// areLabels judges the words after two ends that share no name. The second column may instead be a relation
// between the first and this one, or the row a phrase. Labels recur, and are spelled unlike the ends or
// are fewer.
func (e *evidence) areLabels(c column) bool {
	endsAlike, likeTail, likeHead := e.tail.isLike(e.head), c.isLike(e.tail), c.isLike(e.head)
	recur := len(c.values) < c.cells
	switch {
	case e.narrowest == e.widest && len(c.values) <= e.heads && c.standsApartFrom(e.tail, e.head):
		return true
	case !endsAlike && likeTail != likeHead, e.narrowest < e.widest && !e.vouched && !recur:
		return false
	case likeTail || likeHead:
		return len(c.values) < e.heads || len(c.values) == e.heads && e.vouched
	case endsAlike:
		return recur || len(c.values) <= max(e.heads, fewRows) || e.vouched
	}
	return len(c.values) <= e.heads && (recur || e.vouched)
}

// numbersMayBeEnds is mayBeEnd for numbers right after the ends. Those are mostly weights, which may equal
// names by chance. So it also takes a first or second column that is unfit for an end: one that numbers the
// rows, or stands apart from the other as times, years and relations do.
func (e *evidence) numbersMayBeEnds(c column) bool {
	if !e.tail.isLike(e.head) && !e.sharesNames() {
		return c.overlap(e.tail) >= minOverlap && e.head.mostly(e.head.words) && e.heads < len(c.values) || c.overlap(e.head) >= minOverlap
	}
	if overlap := c.overlap(e.head); overlap < minOverlap || overlap <= e.tail.overlap(e.head) {
		return false
	}
	if !e.sharesNames() {
		return e.hasHeader || !e.vouched && (e.numbersItsRows() || !e.namesAtMost(2*int64(e.Order), 0))
	}
	return e.numbersItsRows() && !e.vouched
}

// numbersItsRows reports whether the first column counts the rows, while the next two make a simple digraph.
func (e *evidence) numbersItsRows() bool {
	first, _ := strconv.Atoi(e.sampled[0].cell(e.tailColumn))
	seen := map[[2]string]bool{}
	for i, r := range e.sampled {
		pair := [2]string{r.cell(e.headColumn), r.cell(e.headColumn + 1)}
		if r.cell(e.tailColumn) != strconv.Itoa(first+i) || pair[0] == pair[1] || seen[pair] {
			return false
		}
		seen[pair] = true
	}
	return len(e.sampled) > fewRows
}

// endsBelongTogether reports whether the two columns are one set of vertices, or two sides of a relation.
func (e *evidence) endsBelongTogether() bool {
	rows := len(e.From)
	tailsRecur, headsRecur := e.tails < rows, e.heads < rows
	sameKind := e.areOfOneKind()
	switch {
	case e.tail.mostly(e.tail.measures) || e.head.mostly(e.head.measures):
		return e.tail.isLike(e.head) && (e.vouched || float64(e.shared) >= minOverlap*float64(e.Order))
	case e.sharesNames(), e.vouched:
		return true
	case e.hasHeader && e.widest > 2:
		return e.headerSuggestsEdges() || e.widest == 3 && tailsRecur && headsRecur && e.further[2].words == 0 && !e.pairsRepeat()
	}
	return e.tail.isLike(e.head) || tailsRecur || headsRecur && (sameKind || e.widest == 2) || sameKind && rows <= fewRows
}

// headerSuggestsEdges reports whether a header of unknown words has two identifiers, or nothing but
// attributes after two columns that are alike.
func (e *evidence) headerSuggestsEdges() bool {
	names, further := e.columnNames, e.columnNames[min(e.headColumn+1, len(e.columnNames)):]
	return isIdentifier(names.cell(e.tailColumn)) && isIdentifier(names.cell(e.headColumn)) ||
		e.tail.isLike(e.head) && !slices.ContainsFunc(further, func(name string) bool { return !isAttributeWord(name) })
}

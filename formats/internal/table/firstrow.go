package table

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/giso-dev/giso/formats/internal/build"
	"github.com/giso-dev/giso/formats/internal/config"
	"github.com/giso-dev/giso/formats/internal/diag"
	"github.com/giso-dev/giso/formats/internal/lex"
)

const loneRowNote = "%s was read as a vertex; if it is a title, --skip-lines skips it"

// manyEdges is the size from which a graph is unlikely to have just one edge apart, and that in its first row.
const manyEdges = 10

// checkFirstRow looks again at the header, or at a first row that may be a header, a title or the counts.
func (t *parser) checkFirstRow() {
	if t.doubtfulHeader {
		for _, name := range []string{t.columnNames.cell(t.tailColumn), t.columnNames.cell(t.headColumn)} {
			if _, recurs := t.Names.Find([]byte(name)); recurs {
				t.FailAt(t.headerLine, diag.Ambiguous("this looks like a header, but "+lex.Quote(name)+" is also a vertex; --header or --no-header settles it"))
			}
		}
	}
	switch {
	case t.headerLine > 0 || t.Header != config.GuessHeader || len(t.From) < 2 || t.Stated != config.Unstated || t.isGlasgow:
	case len(t.firstRow) == 1:
		t.checkTitle()
	case t.firstRowMayBeCounts():
		t.settleCounts()
	case t.recurs(t.From[0]) || t.recurs(t.To[0]):
	case t.firstRowIsUnlikeTheRest():
		t.refuseOrNote("the names of this row occur nowhere else, so it may be a header; --header or --no-header settles it")
	case t.firstRowIsWords():
		t.Notef(t.firstLine, "read as an edge, but its names occur nowhere else; --header takes it as a header")
	}
}

// refuseOrNote refuses a doubtful first row, unless the caller has named the format and so taken it for an edge.
func (t *parser) refuseOrNote(doubt string) {
	if t.Detected {
		t.FailAt(t.firstLine, diag.Ambiguous(doubt))
	}
	t.Notef(t.firstLine, "read as data, but %s", doubt)
}

// checkTitle looks at a lone name in the first row that no edge has.
func (t *parser) checkTitle() {
	name := t.firstRow[0]
	switch {
	case t.count >= 0 || t.loneRows > 1 || slices.Contains(t.From, 0) || slices.Contains(t.To, 0):
	case t.Names.Keys[0] < 0 && len(t.Names.Texts) == 1,
		strings.Contains(name, " ") && !slices.ContainsFunc(t.Names.Texts[1:], func(other string) bool { return strings.Contains(other, " ") }):
		t.refuseOrNote(lex.Quote(name) + " may be a title or a vertex; --skip-lines or --no-header settles it")
	case t.splitter.separator != blanks:
		t.Notef(t.firstLine, loneRowNote, lex.Quote(name))
	}
}

// firstRowCounts returns the numbers of a first row "n m", "n n m" or "n x m".
func (t *parser) firstRowCounts() (n, m int64, ok bool) {
	n, isOrder := lex.Natural([]byte(t.firstRow[0]))
	m, isSize := lex.Natural([]byte(t.firstRow[len(t.firstRow)-1]))
	return n, m, isOrder && isSize && (len(t.firstRow) == 2 || len(t.firstRow) == 3 && (t.narrowest == 2 || t.firstRow[0] == t.firstRow[1]))
}

// firstRowMayBeCounts reports whether the first row is right as the numbers of vertices and edges of the
// rows below. Those may have each edge twice.
func (t *parser) firstRowMayBeCounts() bool {
	n, m, ok := t.firstRowCounts()
	others := int64(len(t.From) - 1)
	if !ok || m != others && 2*m != others || !t.namesAtMost(n, 1) {
		return false
	}
	var checksum arcChecksum
	for edge := 1; edge < len(t.From); edge++ {
		checksum.add(t.From[edge], t.To[edge])
	}
	return m == others || checksum == 0
}

// settleCounts takes the first row as the counts if it would be an edge to a vertex far beyond all others.
func (t *parser) settleCounts() {
	n, m, _ := t.firstRowCounts()
	switch {
	case m > n+1 && len(t.labelColumns) == 0 && t.loneRows == 0:
		t.Notef(t.firstLine, "taken as the numbers of vertices and edges; --no-header reads it as an edge")
		t.DropFirstEdge()
		t.count, t.headerLine = n, t.firstLine
	case t.firstRowPassesForAnEdge():
		t.Notef(t.firstLine, "read as an edge, but it could be the numbers of vertices and edges; --header takes it as those")
	default:
		t.refuseOrNote("this row may be the numbers of vertices and edges; --header takes it as those, and --no-header as an edge")
	}
}

// firstRowPassesForAnEdge reports whether what could be the counts is much more likely an edge. So it is
// above a single row, where the numbers fit by chance, and under the extension of an edge list unless it
// would be a loop, a repeat, or the one row that brings a new vertex and names it first.
func (t *parser) firstRowPassesForAnEdge() bool {
	u, v, ascending := t.From[0], t.To[0], true
	if len(t.From) == fewRows || !t.vouched || u == v {
		return len(t.From) == fewRows
	}
	for edge := 1; edge < len(t.From); edge++ {
		from, to := t.From[edge], t.To[edge]
		if from == u && to == v || from == v && to == u {
			return false
		}
		ascending = ascending && t.Names.Keys[from] < t.Names.Keys[to]
	}
	return !ascending || t.recurs(u) && t.recurs(v)
}

// namesAtMost reports whether the ends of all edges but the first few are numbers up to a bound.
func (t *parser) namesAtMost(bound int64, skipped int) bool {
	exceeds := func(v int32) bool { return t.Names.Keys[v] < 0 || t.Names.Keys[v] > bound }
	return !slices.ContainsFunc(t.From[skipped:], exceeds) && !slices.ContainsFunc(t.To[skipped:], exceeds)
}

// recurs reports whether a vertex is an end of some edge after the first.
func (t *parser) recurs(v int32) bool {
	return slices.Contains(t.From[1:], v) || slices.Contains(t.To[1:], v)
}

// firstRowIsUnlikeTheRest reports whether a first edge that touches no other has more of a header: the words
// of one, another spelling than the names below, or no other edge apart to keep it company.
func (t *parser) firstRowIsUnlikeTheRest() bool {
	tail, head := t.firstRow.cell(t.tailColumn), t.firstRow.cell(t.headColumn)
	if lex.IsNumber(tail) || lex.IsNumber(head) {
		return tail == "0" && head == "1" && t.Names.Keys[t.From[1]] < 0 // as pandas heads unnamed columns
	}
	forms := map[string]bool{}
	for _, r := range t.sampled[min(len(t.sampled), 1):] {
		forms[formOf(r.cell(t.tailColumn))], forms[formOf(r.cell(t.headColumn))] = true, true
	}
	return !forms[formOf(tail)] && !forms[formOf(head)] && (len(t.From) > fewRows || t.firstRowIsWords() && t.splitter.separator != blanks) ||
		isColumnWord(tail) && isColumnWord(head) && !isColumnWord(t.Names.Name(t.From[1])) ||
		t.splitter.separator != blanks && (tail+head == "uv" || tail+head == "ij") ||
		t.firstRowIsWords() && len(t.From) >= manyEdges && t.countEdgesApart() == 1
}

// firstRowIsWords reports whether both ends of the first edge are words, as the names of columns would be.
func (t *parser) firstRowIsWords() bool {
	isPlainWord := func(name string) bool {
		return utf8.RuneCountInString(name) > 1 && !strings.ContainsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) && r != ' ' && r != '_' })
	}
	return isPlainWord(t.firstRow.cell(t.tailColumn)) && isPlainWord(t.firstRow.cell(t.headColumn))
}

// countEdgesApart returns the number of edges that touch no other.
func (t *parser) countEdgesApart() (count int) {
	degree := make([]int32, t.Order)
	for edge, u := range t.From {
		degree[u]++
		degree[t.To[edge]]++
	}
	for edge, u := range t.From {
		if degree[u] == 1 && degree[t.To[edge]] == 1 {
			count++
		}
	}
	return count
}

// judgeCount returns the first vertex's number, whether the second row is the number of edges, and whether the
// number in the first row bounds every name.
func (t *parser) judgeCount() (base int64, hasSize, bounds bool) {
	if _, hasZero := t.Names.Find([]byte{'0'}); !hasZero {
		base = 1
	}
	hasSize = t.size > 0 && t.size == int64(len(t.From))
	return base, hasSize, (t.loneRows == 0 || t.loneRows == 1 && hasSize) && t.namesAtMost(t.count-1+base, 0)
}

// resolveCount takes a number in the first row as the number of vertices, if it bounds every name.
func (t *parser) resolveCount() {
	if t.count < 0 {
		return
	}
	base, hasSize, bounds := t.judgeCount()
	switch {
	case t.headerLine > 0 && !bounds:
		t.Notef(t.headerLine, "the header's %d is not the number of vertices, and was skipped", t.count)
		return
	case !bounds || t.headerLine == 0 && len(t.From) == 0:
		t.NumberedVertex(t.count)
		if t.size >= 0 {
			t.NumberedVertex(t.size)
		}
		return
	case hasSize:
		t.Notef(t.firstLine, "taken as the number of vertices, and the next row as that of edges; --no-header reads them as vertices")
	case t.headerLine == 0:
		t.Notef(t.firstLine, "taken as the number of vertices; --no-header reads it as a vertex")
	}
	t.RenumberEnds(func(v int32) int32 { return int32(t.Names.Keys[v] - base) })
	t.Names, t.Line = build.NameTable{}, max(t.firstLine, t.headerLine)
	t.SetOrder(t.count, int(base))
}

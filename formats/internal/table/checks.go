package table

import (
	"slices"
	"strings"

	"github.com/giso-dev/giso/formats/internal/config"
	"github.com/giso-dev/giso/formats/internal/diag"
	"github.com/giso-dev/giso/formats/internal/lex"
	"github.com/giso-dev/giso/internal/spelling"
)

// finish settles what only the whole file can show.
func (t *parser) finish() {
	if !t.Ok() {
		return
	}
	t.listLeadingNumbers()
	switch possible, sure := t.hasNamedLists(); {
	case sure && len(t.labelColumns) == 0:
		t.becomeLists()
		return
	case possible:
		t.FailAt(0, diag.Ambiguous("each name starts one row, as in adjacency lists; --format adjlist reads those, and --format edges an edge from each row"))
	}
	if len(t.columnNames) > 1 && t.headerLine > 0 && t.widest > len(t.columnNames) && t.splitter.separator != blanks && t.Columns[0] == "" {
		t.FailAt(t.widestLine, diag.Ambiguous("the row has more cells than the header, so a name may lack its quotes; --columns reads it as it is"))
	}
	if t.needsEvidence() {
		t.checkEvidence()
	}
	t.checkFirstRow()
	if t.needsEvidence() {
		t.checkStrayWords()
	}
	t.checkSpellings()
	t.resolveCount()
	t.resolveLabels()
	t.checkDeclaredSize()
	if t.typeColumn >= 0 || t.twoWayEdges {
		t.ResolveMixed()
	}
	if t.rows == 0 && t.Stated == config.Unstated && t.count < 0 {
		t.Notef(0, "there are no rows, so this is the graph without vertices")
	}
	if t.bipartite {
		t.Notef(0, "the two columns are numbered on their own, so the vertices are named L1, L2, ... and R1, R2, ...")
	}
}

// checkSpellings warns of what a spreadsheet or another program may have done to the names: quoted an
// arc or changed its separator, or written a column of numbers as floating point.
func (t *parser) checkSpellings() {
	if t.headerLine == 0 && t.Stated == config.Unstated {
		if i := slices.IndexFunc(t.Names.Texts, func(name string) bool { return isArc([]byte(name)) }); i >= 0 {
			t.Notef(0, "%s was read as one name; it is an arc only without quotes, in a file with commas", lex.Quote(t.Names.Texts[i]))
		}
	}
	for _, name := range t.Names.Texts {
		if strings.HasSuffix(name, ".0") || strings.Contains(name, "e+") {
			whole := spelling.Label(name)
			if _, both := t.Names.Find([]byte(whole)); both && whole != name {
				t.Notef(0, "names are text, so %s and %s are two vertices", lex.Quote(whole), lex.Quote(name))
				return
			}
		}
	}
}

// resolveLabels makes the further columns known as attributes, or in Glasgow's CSV as labels.
func (t *parser) resolveLabels() {
	if t.isGlasgow && len(t.labelColumns) <= 1 && !slices.ContainsFunc(t.labelColumns, func(column int) bool { return column >= 0 && column != 2 }) {
		start := 0
		for edge, end := range t.thirdEnds {
			t.SetEdgeLabel(edge, t.EdgeLabels.Intern(t.Source, t.thirdCells[start:end]))
			start = end
		}
		return
	}
	for column, filled := range t.filled {
		if filled && !slices.Contains(t.labelColumns, column) {
			t.Attributes.EdgeKeys.Add(t.Source, []byte(t.columnName(column)))
		}
	}
	for part, column := range t.labelColumns {
		if column >= 0 && (column < len(t.columnNames) || column < len(t.filled) && t.filled[column]) { // it is there, though perhaps empty
			t.Attributes.EdgeKeys.Add(t.Source, []byte(t.EdgeLabelKeys[part]))
		}
	}
}

// checkStrayWords refuses the keywords of another format among rows of numbers. A word passes for a vertex
// if an edge joins one to a number, unless it is a word such as "nodes".
func (t *parser) checkStrayWords() {
	words := t.Names.Texts
	if len(words) == 0 || len(words) > t.Order-len(words) || t.Header != config.GuessHeader {
		return
	}
	stray := slices.IndexFunc(words, isColumnWord)
	if stray < 0 || lex.IsAny([]byte(words[stray]), "source", "target") { // which flow networks have
		for edge, u := range t.From {
			if (t.Names.Keys[u] < 0) != (t.Names.Keys[t.To[edge]] < 0) {
				return
			}
		}
		stray = slices.IndexFunc(words, isWord)
	}
	if stray >= 0 && t.Guessed {
		t.FailAt(0, diag.Ambiguous(lex.Quote(words[stray])+" stands among numbers, as a keyword would; --skip-lines skips a title, and --format edges reads it as a vertex"))
	}
}

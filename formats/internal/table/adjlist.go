package table

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/giso-dev/giso/formats/internal/build"
	"github.com/giso-dev/giso/formats/internal/config"
	"github.com/giso-dev/giso/formats/internal/diag"
	"github.com/giso-dev/giso/formats/internal/input"
	"github.com/giso-dev/giso/formats/internal/lex"
	"github.com/giso-dev/giso/formats/internal/output"
	"github.com/giso-dev/giso/graph"
)

// listsMark ends the comment above the adjacency lists that this package writes.
const listsMark = " graph, as adjacency lists"

// HasListsComment recognises the comments that networkx and this package write above adjacency lists. Those
// of networkx are its command line, the time and the name of the graph.
func HasListsComment(w input.Window) bool {
	first, rest, _ := bytes.Cut(w.Text, []byte{'\n'})
	return len(first) > 0 && first[0] == '#' && (bytes.HasSuffix(first, []byte(listsMark)) || bytes.HasPrefix(rest, []byte("# GMT ")))
}

// cutListColon cuts a row such as "a: b c", and drops any brackets or semicolon around the neighbours.
func cutListColon(line []byte) (vertex, neighbours []byte, found bool) {
	vertex, neighbours, found = bytes.Cut(line, []byte{':'})
	vertex = lex.Trim(vertex)
	found = found && lex.Fields(vertex).Count() == 1 && !bytes.ContainsAny(vertex, `",;`) &&
		(len(neighbours) == 0 || lex.IsBlank(neighbours[0]) || neighbours[0] == '[')
	return vertex, bytes.Trim(neighbours, " \t[]{};,"), found
}

// allHaveColons reports whether each of some rows has a colon after its first name.
func allHaveColons(lines [][]byte) bool {
	return !slices.ContainsFunc(lines, func(line []byte) bool {
		_, _, found := cutListColon(line)
		return !found
	})
}

// haveListColons recognises rows such as "a: b c". So that settings such as "host: local" do not pass, some
// neighbour must have a row of its own, and no vertex two.
func haveListColons(lines [][]byte) bool {
	if !allHaveColons(lines[:max(len(lines)-1, 1)]) { // the last may be cut short
		return false
	}
	hasRow, listed := map[string]bool{}, [][]byte{}
	for _, line := range lines {
		vertex, neighbours, _ := cutListColon(line)
		if hasRow[string(vertex)] {
			return false
		}
		hasRow[string(vertex)] = true
		listed = append(listed, bytes.FieldsFunc(neighbours, func(r rune) bool { return r == ' ' || r == '\t' || r == ',' })...)
	}
	withRow := 0
	for _, name := range listed {
		if hasRow[string(name)] {
			withRow++
		}
	}
	return withRow > 0 && 2*withRow >= len(listed)
}

// ReadAdjacencyLists reads rows that each hold a vertex and then its neighbours.
func ReadAdjacencyLists(b *build.Builder) *graph.Graph {
	t := rowReader{Builder: b}
	t.findNameMarks()
	if head := t.Head(); HasListsComment(input.Window{Text: head}) && !t.nameMarks.IsComment(head) { // networkx's command line
		t.RawLine()
	}
	t.readPreamble(t.readDirection)
	sample, _ := t.sample(SampleRows)
	hasColons := allHaveColons(sample)
	for i := 0; hasColons && i < len(sample); i++ {
		_, sample[i], _ = cutListColon(sample[i])
	}
	t.chooseSeparator(sample)
	if b.Header == config.HasHeader || b.Header == config.GuessHeader && !hasColons && b.Stated == config.Unstated && t.hasListsHeader(sample) {
		t.skipRows(1)
		if b.Header == config.GuessHeader {
			b.Notef(b.Line, headerNote)
		}
	}
	for line, ok := t.nextRow(); ok; line, ok = t.nextRow() {
		if t.splitter.separator == blanks && bytes.Contains(line, []byte("\u00a0")) && bytes.IndexByte(line, '"') < 0 {
			b.Check(diag.Ambiguous("a no-break space may part two names or be within one; replace it, or put the name in quotes"))
		} else if hasColons {
			t.readColonList(line)
		} else if t.splitCells(line) {
			t.readList(t.cells[0], t.cells[1:])
		}
	}
	mergeListedTwice(b)
	return b.Build()
}

// hasListsHeader recognises a first row such as "id,friend1,friend2", none of whose names recur.
func (t *rowReader) hasListsHeader(sample [][]byte) bool {
	if len(sample) < 2 {
		return false
	}
	first, aboveNumbers := t.splitToRow(sample[0]), true
	for _, line := range sample[1:] {
		for _, name := range t.splitToRow(line) {
			if name != "" && slices.Contains(first[:min(len(first), maxHeaderColumns)], name) {
				return false
			}
			aboveNumbers = aboveNumbers && (name == "" || lex.IsNumber(name))
		}
	}
	return len(first) > 1 && !slices.ContainsFunc(first, lex.IsNumber) && (aboveNumbers || isColumnWord(first[0]) && isColumnWord(first[1]))
}

func (t *rowReader) readColonList(line []byte) {
	vertex, neighbours, found := cutListColon(line)
	if !found {
		t.FailExpected("a vertex and a colon, as in the rows above", line)
	}
	t.splitCells(neighbours)
	t.readList(vertex, t.cells)
}

func (t *rowReader) readList(vertex []byte, neighbours [][]byte) {
	if len(vertex) == 0 {
		t.Failf("the row has no name in column 1")
	}
	u := t.vertex(vertex)
	for _, name := range neighbours {
		switch {
		case len(name) == 0:
		case name[0] == '{' && isDictionary(string(name)):
			t.Failf("%s is no neighbour: networkx's multiline adjacency lists are not read, and its edge lists need --format edges", lex.Quote(name))
		default:
			t.AddEdge(u, t.vertex(name))
		}
	}
}

// mergeListedTwice keeps one copy of each edge, if the lists have every one at both its ends.
func mergeListedTwice(b *build.Builder) {
	if cmp.Or(b.Stated, b.Direction) == config.Directed {
		return
	}
	var checksum arcChecksum
	for edge, u := range b.From {
		checksum.add(u, b.To[edge])
	}
	if checksum == 0 {
		b.KeepEdges(func(edge int) bool { return b.From[edge] <= b.To[edge] })
	}
}

// IsListName keeps out the names that would be read back as attributes.
func IsListName(name string) bool { return output.IsPrintable(name) && !isDictionary(name) }

// WriteAdjacencyLists writes a row for each vertex. As networkx does, it lists an edge at its first end only.
func WriteAdjacencyLists(w *output.Encoder) {
	noteQuotedNames(w)
	if w.Directed() {
		w.Notef("networkx drops the direction unless it is given create_using=DiGraph")
	}
	w.Put("# " + directionWord(w) + listsMark).EndLine()
	for u := 0; u < w.Order() && w.Err == nil; u++ {
		putName(w, u)
		for _, e := range w.ArcsFrom(u) {
			if w.Directed() || u <= e.To {
				putName(w.Put(" "), e.To)
			}
		}
		w.EndLine()
	}
}

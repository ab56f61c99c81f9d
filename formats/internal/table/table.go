package table

import (
	"bytes"
	"math"
	"unicode/utf8"

	"github.com/giso-dev/giso/formats/internal/build"
	"github.com/giso-dev/giso/formats/internal/config"
	"github.com/giso-dev/giso/formats/internal/lex"
	"github.com/giso-dev/giso/graph"
)

// maxReservedEdges bounds the room made on the sample's estimate, which short first rows would inflate.
const maxReservedEdges = 1 << 25

// parser is the state of reading an edge list or a CSV file. The first rows are a sample from which
// the separator, the header and the columns are chosen; what the sample cannot settle is checked
// once all rows are in.
type parser struct {
	rowReader
	vouched bool  // the extension is that of an edge list
	sampled []row // the first rows below the header

	isKONECT, bipartite bool
	hasBanner           bool // of Matrix Market, though the size is in a comment
	declared            declaredSize
	lastComment         []byte
	lastCommentLine     int

	columnNames                        row
	headerLine                         int
	doubtfulHeader                     bool
	endsAreNamed                       bool // by the header or by the caller
	hasDictionaries                    bool // rows end in attributes as networkx writes them
	tailColumn, headColumn, typeColumn int
	labelColumns, vertexLabelColumns   []int // for each name that the options give; -1 if there is no such column
	isGlasgow                          bool

	firstRow          row
	firstLine         int
	rows, loneRows    int
	narrowest, widest int // of the rows that are edges
	widestLine        int
	count             int64  // the number of vertices, if the first row may be that; else -1
	size              int64  // the number of edges, if the second row may be that; else -1
	thirdCells        []byte // labels, should the file prove to be Glasgow's
	thirdEnds         []int  // by edge, in thirdCells
	filled            []bool // by column: some edge has a value there
	twoWayEdges       bool   // there are arcs, so a row with a comma goes both ways

	namedLists namedLists
}

// Read reads an edge list or a CSV file.
func Read(b *build.Builder) *graph.Graph {
	t := parser{rowReader: rowReader{Builder: b}, count: -1, size: -1, narrowest: math.MaxInt32}
	t.vouched = b.Format == formatEdges && !b.Guessed
	t.findNameMarks()
	t.readPreamble(t.readComment)
	sample, length := t.sample(SampleRows)
	t.Reserve(len(sample) + int(min(int64(t.Remaining())*int64(len(sample))/(length+1), maxReservedEdges)))
	t.checkSeparator(t.chooseSeparator(sample), sample)
	t.readHeader(sample)
	if b.Detected && t.splitter.separator != blanks && t.splitter.separator != '\t' {
		b.Format = formatCSV
	}
	plain := t.tailColumn == 0 && t.headColumn == 1 && !t.bipartite && t.typeColumn < 0
	t.namedLists.refuted = !t.needsEvidence() || t.Header != config.GuessHeader || t.columnNames != nil || t.EdgeKey != ""
	for {
		if plain && t.rows > 1 && !t.twoWayEdges {
			t.readNumberedRows()
		}
		line, ok := t.RawLine()
		if !ok {
			break
		}
		if t.splitRow(line) {
			t.readRow()
		}
	}
	t.finish()
	return b.Build()
}

// splitRow splits the row that starts with a line, and reports whether it has any cells.
func (t *parser) splitRow(line []byte) bool {
	line = lex.TrimBOM(line)
	if isEmptyRow(line) {
		return false
	}
	if t.nameMarks.IsComment(lex.Trim(line)) {
		t.checkComment(lex.Trim(line), t.Line, max(t.widest, len(t.columnNames)))
		return false
	}
	return t.splitCells(line)
}

// checkComment warns of a row that was lost because its first name starts as a comment does.
func (t *parser) checkComment(line []byte, number, width int) {
	isTag := len(line) > 1 && (lex.IsLetter(line[1]) || line[1] >= utf8.RuneSelf ||
		t.splitter.separator != blanks && (t.headerLine > 0 && number > t.headerLine || !lex.IsBlank(line[1]) && line[1] != line[0]))
	if isTag && t.split(line) == wellSplit && (len(t.cells) == width || t.hasDictionaries && len(t.cells) == width+1) {
		t.Notef(number, commentNote, lex.Quote(line))
	}
}

// readHeader chooses the columns, and reads past the header and what stands above it.
func (t *parser) readHeader(sample [][]byte) {
	rows := make([]row, len(sample))
	for i, line := range sample {
		rows[i] = t.splitToRow(line)
	}
	index, doubtful := t.findHeader(rows)
	t.skipRows(index + 1)
	if index >= 0 {
		t.takeHeader(rows[index], index, doubtful)
	} else if names := t.splitToRow(bytes.TrimLeft(t.lastComment, "#% ")); len(rows) > 0 && len(names) == len(rows[0]) {
		if _, _, usual := names.usualEnds(); usual {
			t.columnNames = names
		} else if len(t.lastComment) > 1 && t.splitter.separator != blanks {
			t.checkComment(t.lastComment, t.lastCommentLine, len(names))
		}
	}
	t.sampled = rows[index+1:]
	t.chooseColumns(t.sampled)
}

func (t *parser) takeHeader(header row, titles int, doubtful bool) {
	t.headerLine, t.doubtfulHeader = t.Line, doubtful
	if n, ok := lex.Natural([]byte(header.cell(0))); ok && len(header) <= 3 {
		t.count = n
		return
	}
	for _, name := range header {
		t.columnNames = append(t.columnNames, t.ToUTF8([]byte(name)))
	}
	if len(header) < 2 {
		t.columnNames = nil
	}
	if t.Header == config.GuessHeader && titles > 0 {
		t.Notef(t.Line, "taken as a header, and what is above it as a title; --no-header reads them as edges")
	} else if t.Header == config.GuessHeader {
		t.Notef(t.Line, headerNote)
	}
}

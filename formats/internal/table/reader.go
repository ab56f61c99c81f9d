package table

import (
	"bytes"
	"cmp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/giso-dev/giso/formats/internal/build"
	"github.com/giso-dev/giso/formats/internal/config"
	"github.com/giso-dev/giso/formats/internal/input"
	"github.com/giso-dev/giso/formats/internal/lex"
)

const (
	// SampleRows is how many rows are looked at to choose a format, a separator or a header.
	SampleRows = 100
	// maxSampleBytes ends the sample early if its rows are long.
	maxSampleBytes = 1 << 20
)

const headerNote = "taken as a header; --no-header reads it as data"

// rowReader hands out the rows of a table, split into cells. The formats with separators and quotes share it.
type rowReader struct {
	*build.Builder
	splitter
	nameMarks NameMarks
	joined    []byte           // a row that a quoted cell spreads over several lines
	composed  map[string]int32 // the vertices whose names are not ASCII, by the composed form of the name
}

// preambleLookAhead is enough bytes of a line to show an indented comment, or "sep=;".
const preambleLookAhead = 16

// readPreamble reads the comments above the first row, and the "sep=;" that is meant for Excel.
func (t *rowReader) readPreamble(readComment func(line []byte)) {
	for {
		start := lex.TrimBOM(t.Peek(preambleLookAhead))
		if rest := bytes.TrimLeft(start, " \t"); len(rest) == 0 || rest[0] != '\n' && !t.nameMarks.IsComment(rest) && (t.Stated != config.Unstated || !isSeparatorLine(start)) {
			return
		}
		line, _ := t.RawLine()
		line = lex.TrimBOM(line)
		if isSeparatorLine(line) && t.Settings.Separator == 0 {
			t.Settings.Separator = bytes.TrimPrefix(line, []byte{'"'})[len("sep=")]
		} else if text := lex.Trim(line); len(text) > 0 && lex.IsComment(text) {
			readComment(text)
		}
	}
}

func isSeparatorLine(text []byte) bool {
	text, _, _ = bytes.Cut(bytes.TrimPrefix(text, []byte{'"'}), []byte{'\n'})
	return lex.StartsWith(text, "sep=") && len(text) > 4 && strings.IndexByte(",;|\t", text[4]) >= 0 && len(bytes.Trim(text[5:], `",; `)) == 0
}

// readDirection takes the direction that a comment states, unless an earlier one has.
func (t *rowReader) readDirection(comment []byte) {
	t.Stated = cmp.Or(t.Stated, input.CommentedDirection(comment))
}

// nextRow returns the next row that is neither empty nor a comment. It is valid until the next read.
func (t *rowReader) nextRow() ([]byte, bool) {
	for {
		line, ok := t.RawLine()
		line = t.wholeRow(lex.TrimBOM(line), false)
		if !ok || !isEmptyRow(line) && !t.nameMarks.IsComment(lex.Trim(line)) {
			return line, ok
		}
		if t.Order > 0 && isMarkedName(line) && !lex.IsDigit(line[1]) {
			t.Notef(t.Line, commentNote, lex.Quote(line))
		}
	}
}

func (t *rowReader) skipRows(count int) {
	for range count {
		t.nextRow()
	}
}

// sample returns copies of the next rows and the bytes that they take in the file, and consumes nothing.
func (t *rowReader) sample(rows int) (sample [][]byte, length int64) {
	t.LookAhead(func() {
		for start := t.Offset(); len(sample) < rows && length < maxSampleBytes; length = t.Offset() - start {
			line, ok := t.nextRow()
			if !ok {
				return
			}
			sample = append(sample, bytes.Clone(line))
		}
	})
	return sample, length
}

// isEmptyRow reports whether a line has only separators and empty quotes.
func isEmptyRow(line []byte) bool {
	for i := 0; i < len(line); i++ {
		if c := line[i]; c == '"' && i+1 < len(line) && line[i+1] == '"' && (i+2 == len(line) || line[i+2] != '"') {
			i++
		} else if !lex.IsBlank(c) && c != ',' && c != ';' {
			return false
		}
	}
	return true
}

// wholeRow adds lines to a row until the quote that opens one of its cells is closed.
func (t *rowReader) wholeRow(line []byte, isOpen bool) []byte {
	if !isOpen && !endsInQuotes(line) {
		return line
	}
	t.joined = append(t.joined[:0], line...)
	for first := t.Line; ; {
		next, ok := t.RawLine()
		t.joined = append(append(t.joined, '\n'), next...)
		if !ok || len(t.joined) > t.Limits.Line {
			t.Line = first
			t.Failf("a quote opens here and is never closed")
			return nil
		}
		if bytes.Count(next, []byte{'"'})%2 == 1 {
			return t.joined
		}
	}
}

// endsInQuotes guesses, before the separator is known, that a line ends within a quoted cell.
func endsInQuotes(line []byte) bool {
	if bytes.Count(line, []byte{'"'})%2 == 0 || lex.IsComment(lex.Trim(line)) {
		return false
	}
	for _, separator := range []byte(",;\t") {
		if p := (splitter{separator: separator, spacedNames: true}); p.split(line) == openQuote {
			return true
		}
	}
	return false
}

// splitCells splits the row that starts with a line, and reports whether it has any cells.
func (t *rowReader) splitCells(line []byte) bool {
	fault := t.split(line)
	if fault == openQuote && t.splitter.separator != blanks {
		fault = t.split(t.wholeRow(line, true))
	}
	switch fault {
	case openQuote:
		t.Failf("a quote opens here and is never closed")
	case textAfterQuote:
		t.Failf(`text follows a closing quote; a quote within quotes is written ""`)
	}
	return t.Ok() && len(t.cells) > 0
}

// splitToRow returns a copy of a line's cells, or nil if it cannot be split.
func (t *rowReader) splitToRow(line []byte) (r row) {
	if t.split(line) == wellSplit {
		for _, cell := range t.cells {
			r = append(r, string(cell))
		}
	}
	return r
}

// vertex returns the vertex with a name, adding it if there is none. Names that differ only in how their
// accents are encoded look the same to whoever typed them, and are one vertex under its first spelling.
func (t *rowReader) vertex(name []byte) int32 {
	var union byte
	for _, c := range name {
		union |= c
	}
	if union < utf8.RuneSelf {
		return t.NamedVertex(name)
	}
	if v, known := t.Names.Find(name); known {
		return v
	}
	key := norm.NFC.String(t.ToUTF8(name))
	v, known := t.composed[key]
	if !known {
		if t.composed == nil {
			t.composed = map[string]int32{}
		}
		v = t.NamedVertex(name)
		t.composed[key] = v
	} else if utf8.Valid(name) {
		t.Notef(t.Line, "the accents of %s are encoded in two ways, which were read as one name", lex.Quote(key))
	}
	return v
}

package table

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"github.com/giso-dev/giso/formats/internal/input"
	"github.com/giso-dev/giso/formats/internal/lex"
)

// NameMarks holds those of # and % that start names in a file, as in a network of hashtags. Such a mark
// starts a comment only if no letter or digit follows it.
type NameMarks string

// FindNameMarks looks at the second cell of each row of a window, where a mark cannot start a comment.
func FindNameMarks(w input.Window) (marks NameMarks) {
	const enough = 2 // rows whose first cell has a mark too, since one may be a comment such as "#nodes #edges"
	for _, mark := range []byte("#%") {
		if bytes.IndexByte(w.Text, mark) < 0 {
			continue
		}
		evidence := 0
		for line := range bytes.Lines(w.Text) {
			line = lex.Trim(lex.TrimBOM(line))
			switch second := secondCell(line); {
			case !isMarkedName(second) || second[0] != mark:
			case !lex.IsComment(line):
				evidence += enough
			case isMarkedName(line):
				evidence++
			}
		}
		if evidence >= enough && !marksOnlyRemarks(w, mark) {
			marks += NameMarks(rune(mark))
		}
	}
	return marks
}

// marksOnlyRemarks reports whether some lines start with the mark and a word, and none of them is tied to the graph:
// like the heading "#user hashtag", each has no second mark and shares no name with another line.
func marksOnlyRemarks(w input.Window, mark byte) bool {
	isGap := func(c rune) bool { return c == ' ' || strings.ContainsRune(candidates, c) }
	uses := map[string]int{}
	var marked [][][]byte // the first two words of each such line
	for line := range bytes.Lines(w.Text) {
		line = lex.Trim(lex.TrimBOM(line))
		if len(line) == 0 || lex.IsComment(line) && !isMarkedName(line) {
			continue
		}
		ends := bytes.FieldsFunc(line, isGap)
		ends = ends[:min(len(ends), 2)]
		for _, name := range ends {
			uses[string(name)]++
		}
		if line[0] == mark {
			marked = append(marked, ends)
		}
	}
	for _, ends := range marked {
		for i, name := range ends {
			if uses[string(name)] > 1 || i > 0 && name[0] == mark {
				return false
			}
		}
	}
	return len(marked) > 0
}

// secondCell returns a row from its second cell on, before the separator is known.
func secondCell(line []byte) []byte {
	line, _, _ = bytes.Cut(line, []byte("{'")) // networkx's attributes
	at := bytes.IndexAny(line, candidates)
	if at < 0 {
		at = bytes.IndexByte(line, ' ')
	}
	if at < 0 || bytes.IndexByte(line[:at], '"') >= 0 || bytes.Contains(line[:at], []byte(" #")) { // it may be in quotes or in a comment
		return nil
	}
	return lex.Trim(line[at+1:])
}

func isMarkedName(text []byte) bool {
	return len(text) > 1 && lex.IsComment(text) && (lex.IsLetter(text[1]) || lex.IsDigit(text[1]) || text[1] >= utf8.RuneSelf)
}

// IsComment reports whether a trimmed line, which must not be empty, is a comment.
func (m NameMarks) IsComment(line []byte) bool {
	return lex.IsComment(line) && (strings.IndexByte(string(m), line[0]) < 0 || !isMarkedName(line))
}

const commentNote = "%s was taken as a comment; a name that starts with # or %% needs quotes"

// findNameMarks must be called before the first row is read.
func (t *rowReader) findNameMarks() {
	text := t.Peek(input.BufferSize)
	t.nameMarks = FindNameMarks(input.Window{Text: text[:min(len(text), input.BufferSize)]})
	for _, mark := range t.nameMarks {
		t.Notef(0, "some names start with %c, so it starts a comment only if no letter or digit follows", mark)
	}
}

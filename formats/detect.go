package formats

import (
	"bytes"
	"cmp"
	"errors"
	"slices"

	"github.com/giso-dev/giso/formats/internal/benchmark"
	"github.com/giso-dev/giso/formats/internal/config"
	"github.com/giso-dev/giso/formats/internal/diag"
	"github.com/giso-dev/giso/formats/internal/dimacs"
	"github.com/giso-dev/giso/formats/internal/graph6"
	"github.com/giso-dev/giso/formats/internal/input"
	"github.com/giso-dev/giso/formats/internal/lex"
	"github.com/giso-dev/giso/formats/internal/mtx"
	"github.com/giso-dev/giso/formats/internal/table"
)

const (
	// windowGrowth is the factor by which the window grows while it does not decide, so that rescanning stays cheap.
	windowGrowth = 4
	// strayControls is how many control characters any text may have, such as form feeds and escapes.
	strayControls = 4
	// textBytesPerControl allows text further control characters, one in this many bytes.
	textBytesPerControl = 16
	// damagedBytesPerControl is the stricter allowance for text that also has a zero byte.
	damagedBytesPerControl = 32
	// maxDIMACSPreamble is how many bytes of what may be DIMACS comments are searched for a p line.
	maxDIMACSPreamble = 1 << 20
)

// detect returns the format, and leaves the source ready for its reader. Content decides, and the
// extension only breaks ties and says which reader should explain a file that fits none. What is left
// is read as an edge list on trial, and its reader refuses it unless the rows show that they are edges.
func detect(s *input.Source) Format {
	given := Format(s.Format)
	s.Detected = given == ""
	if given == BinaryDIMACS || given == PACE {
		given = DIMACS
	}
	hint, _ := ByExtension(s.File)
	switch hint {
	case BinaryDIMACS, Pajek, TU: // the B of a pair is as likely, .net names much else, and these have surer signs
		hint = ""
	case PACE:
		hint = DIMACS
	}
	switch {
	case given == MIVIA || !s.Ok():
		return given
	case (s.Detected || given == DIMACS) && dimacs.IsBinary(s.Head()):
		return DIMACS
	case s.Detected && detectMIVIA(s, hint):
		return MIVIA
	}
	s.BeginText()
	if !s.Detected {
		return given
	}
	for size := 2 * input.HeadSize; s.Ok(); size *= windowGrowth {
		text := s.Peek(size + 1)
		w := input.Window{Text: text[:min(len(text), size)], Whole: len(text) <= size}
		if format := detectText(s, w, hint); format != "" {
			return format
		}
		if size > s.Limits.Line {
			s.FailAt(0, diag.PastLimit(int64(s.Limits.Line), "bytes of comments and blank lines before the graph", "--max-line"))
		}
	}
	return ""
}

// detectMIVIA reports whether the input is MIVIA, whole or damaged. It refuses other binary data.
func detectMIVIA(s *input.Source, hint Format) bool {
	head, controls := s.Head(), 0
	if code, _ := input.EncodingOfBOM(head); code != nil && hint != MIVIA {
		return false
	}
	for _, c := range head {
		if c < ' ' && lex.IsControl(c) {
			controls++
		}
	}
	if bytes.IndexByte(head, 0) < 0 && controls <= strayControls+len(head)/textBytesPerControl {
		return false
	}
	scan := benchmark.MIVIALayout(s)
	switch code, _ := input.EncodingOfBOM(s.Head()); {
	case scan.Fault == "":
	case code != nil || s.Encoding != "" || input.UnmarkedUTF16(s.Head()) != nil:
		return false
	case hint == MIVIA || scan.Lists > 1:
		s.Guessed = true
	case controls <= len(head)/damagedBytesPerControl: // text with a stray zero, whose reader can name the line
		return false
	default:
		s.FailAt(0, errors.New("this is binary data in no known format, or text that is damaged"))
	}
	return true
}

// detectText returns "" if it needs a larger window.
func detectText(s *input.Source, w input.Window, hint Format) Format {
	lines := w.Lines(table.SampleRows, table.FindNameMarks(w).IsComment)
	if format, decided := detectSignature(w); decided {
		if format == MatrixMarket && table.IsMETIS(s, w, lines) { // whose header may pass for a size without a banner
			return METIS
		}
		return format
	}
	switch {
	case !w.Whole && (len(lines) == 0 || len(lines) < 3 && w.EndsInShortLine()):
		return ""
	case len(lines) == 0:
		return emptyFormat(w, hint)
	case table.HasListsComment(w):
		return AdjacencyList
	case w.StatedDirection() != config.Unstated && hint != GFU && hint != GFD && !lex.IsNatural(lines[0]):
		return cmp.Or(Format(table.Detect(s, w, lines, string(hint))), tableFormat(hint))
	case graph6.HeaderLength(lines[0]) > 0:
		return lineFormat(append(slices.Clip(lines[0][graph6.HeaderLength(lines[0]):]), '?')[0])
	case benchmark.IsTVE(lines):
		s.Guessed = len(lines) == 1
		return TVE
	}
	rest := w.Lines(3, func(line []byte) bool { return line[0]|0x20 == 'c' || lex.IsComment(line) })
	switch {
	case dimacs.IsText(rest):
		s.Guessed = !dimacs.IsProblemLine(rest[0])
		return DIMACS
	case !w.Whole && len(w.Text) < maxDIMACSPreamble && len(rest) < 2 && !slices.ContainsFunc(lines, dimacs.IsNoComment):
		return ""
	case lex.IsNatural(lines[0]) && s.Header == config.GuessHeader && s.Separator == 0:
		if format := detectCounted(s, w, hint); format != "" {
			return format
		}
	}
	return detectByRows(s, w, lines, hint)
}

// emptyFormat is for a file without data. From a pipe that is more likely no graphs than the graph
// without vertices.
func emptyFormat(w input.Window, hint Format) Format {
	switch {
	case hint != "":
		return hint
	case len(lex.Trim(w.Text)) > 0:
		return EdgeList
	}
	return Graph6
}

func tableFormat(hint Format) Format {
	if hint == CSV {
		return CSV
	}
	return EdgeList
}

// detectByRows chooses among the graph6 family, the tables, and the format of the extension.
func detectByRows(s *input.Source, w input.Window, lines [][]byte, hint Format) Format {
	formed, inAlphabet := 0, 0
	for i, line := range lines {
		line = line[graph6.HeaderLength(line):]
		if graph6.InAlphabet(line) {
			inAlphabet++
		}
		if graph6.WellFormed(line) || !w.Whole && i == len(lines)-1 && len(line) > input.LongLine && graph6.InAlphabet(line) {
			formed++
		}
	}
	isTable := hint == EdgeList || hint == CSV
	switch {
	case w.StatedDirection() != config.Unstated:
	case hint == MatrixMarket && mtx.IsSquareSize(lines[0]):
		return hint
	case formed == len(lines):
		return lineFormat(lines[0][0])
	case !isTable && (2*formed > len(lines) || inAlphabet == len(lines) && (hint == "" || hint.Traits().OneLine)):
		s.Guessed = true
		return lineFormat(lines[0][0])
	}
	if format := table.Detect(s, w, lines, string(hint)); format != "" {
		s.Guessed = true
		return Format(format)
	}
	switch {
	case isTable || hint == "" || w.StatedDirection() != config.Unstated:
	case hint == TVE && lex.Fields(lines[0]).StartsWithTwoNumbers() && !table.IsPlainEdgeList(lines, w.Whole): // .graph is also METIS's
		s.Guessed = true
		return METIS
	case !table.IsPlainEdgeList(lines, w.Whole):
		s.Guessed = true
		return hint
	case !lex.IsNatural(lines[0]):
		s.Notef(0, "read as an edge list, though the name suggests %s", hint)
	}
	s.Guessed = !isTable
	refuseOtherFormats(s, w, lines)
	return tableFormat(hint)
}

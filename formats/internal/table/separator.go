package table

import (
	"bytes"
	"slices"
	"strings"

	"github.com/giso-dev/giso/formats/internal/diag"
	"github.com/giso-dev/giso/formats/internal/lex"
)

// clearLeadPercent is the votes, as a percentage of the leader's, past which a less likely separator wins.
const clearLeadPercent = 120

// maskQuoted returns what of a row can show its separator: each quoted text and tuple becomes one letter,
// and a dictionary at the end goes.
func maskQuoted(row []byte) []byte {
	if !bytes.ContainsAny(row, `"({`) {
		return row
	}
	var out []byte
	for len(row) > 0 {
		atStart := len(out) == 0 || strings.IndexByte(" \t,;|\"", out[len(out)-1]) >= 0
		length := 0
		switch {
		case !atStart:
		case row[0] == '"':
			length = bytes.IndexByte(row[1:], '"') + 2
			if length == 1 {
				length = len(row)
			}
		case row[0] == '(':
			length = tupleLength(row)
		case row[0] == '{' && len(out) > 1 && row[len(row)-1] == '}':
			length = len(row)
		}
		if length == 0 {
			out, row = append(out, row[0]), row[1:]
		} else {
			out, row = append(out, '"'), row[length:]
		}
	}
	return out
}

// separates reports whether a character seems to separate the cells of a bare row. Past two names
// with blanks between them it is more likely a decimal comma, or part of a comment.
func separates(row []byte, c byte) bool {
	i := bytes.IndexByte(row, c)
	if i < 0 || c == '\t' {
		return i >= 0
	}
	before := lex.Fields(row[:i])
	if before.Count() < 3 {
		return true
	}
	inNumber := c == ',' && lex.IsDigit(row[i-1]) && i+1 < len(row) && lex.IsDigit(row[i+1]) && lex.IsNumber(string(row[bytes.LastIndexAny(row[:i], " \t")+1:i]))
	return !inNumber && !bytes.Contains(before, []byte(" # ")) && !before.StartsWithTwoNumbers()
}

// candidates are the separators that are found unaided, those less likely within a cell first.
const candidates = "\t;,|"

// separatorVotes is what the sample rows show of their separator.
type separatorVotes struct {
	voters       int // rows of more than one word
	votes        [len(candidates)]int
	pairsOfLists int
	commasFirst  int // rows in which a comma, with no space after it, is the first of the candidates
}

func (p *separatorVotes) add(row []byte) {
	hasAny := lex.Fields(lex.Trim(row)).Count() > 1
	for i := range p.votes {
		if separates(row, candidates[i]) {
			p.votes[i]++
			hasAny = true
		}
	}
	if hasAny {
		p.voters++
	}
	if isPairOfLists(row) {
		p.pairsOfLists++
	}
	if i := bytes.IndexAny(row, candidates); i >= 0 && row[i] == ',' && !lex.StartsWith(row[i:], ", ") {
		p.commasFirst++
	}
}

// leader returns the candidate that most rows have, and how many. A later one needs a clear lead.
func (p *separatorVotes) leader() (separator byte, votes int) {
	best := 0
	for i, count := range p.votes {
		if 100*count > clearLeadPercent*p.votes[best] || count > p.votes[best] && p.votes[best] < 2 {
			best = i
		}
	}
	return candidates[best], p.votes[best]
}

// chooseSeparator takes the character that most sample rows have, leaving out those with one word.
func (t *rowReader) chooseSeparator(sample [][]byte) (p separatorVotes) {
	t.splitter.separator = t.Settings.Separator
	if t.splitter.separator != 0 {
		t.spacedNames = true
		return p
	}
	for _, row := range sample {
		row = maskQuoted(row)
		p.add(row)
		t.spacedNames = t.spacedNames || bytes.IndexByte(row, '\t') >= 0 && bytes.IndexByte(lex.Trim(row), ' ') >= 0
	}
	leader, votes := p.leader()
	t.splitter.separator = blanks
	switch {
	case 2*votes > p.voters || votes > 0 && t.Format == formatCSV:
		t.splitter.separator = leader
	case p.voters == 0 && (t.Format == formatCSV || slices.ContainsFunc(sample, func(row []byte) bool { return isArc(maskQuoted(row)) })):
		t.splitter.separator = ','
	}
	return p
}

// checkSeparator looks for the ways in which the votes may have misled the reader of an edge list.
func (t *parser) checkSeparator(p separatorVotes, sample [][]byte) {
	if t.splitter.separator != blanks {
		t.checkCommas(&p, sample)
	}
	if t.splitter.separator == ',' && p.pairsOfLists == p.voters && p.voters > 0 && t.Format != formatCSV {
		t.FailAt(0, diag.Ambiguous(`both commas and blanks could separate the names; --separator " " or --separator , settles it`))
	}
}

// checkCommas looks again at rows that have commas before the chosen separator. That may be part of a
// cell, as in a,b,red;blue, since CSV asks for no quotes around it.
func (t *parser) checkCommas(p *separatorVotes, sample [][]byte) {
	chosen := t.splitter.separator
	if chosen == ',' || 2*p.commasFirst <= p.voters {
		return
	}
	isHeader := func(line []byte) bool {
		_, _, usual := t.splitToRow(line).usualEnds()
		return usual
	}
	for _, t.splitter.separator = range []byte{chosen, ','} {
		if slices.ContainsFunc(sample[:min(len(sample), maxTitleRows)], isHeader) {
			return
		}
	}
	t.splitter.separator = chosen
	t.Notef(0, "%q was taken as the separator, and commas as part of the names; --separator , parts them", chosen)
}

// isPairOfLists recognises a row such as "0,1 1,1".
func isPairOfLists(row lex.Fields) bool {
	row.Skip(0)
	first, second := row.Next(), row.Next()
	commas := bytes.Count(first, []byte{','})
	return len(row) == 0 && commas > 0 && commas == bytes.Count(second, []byte{','}) && first[len(first)-1] != ',' && second[0] != ','
}

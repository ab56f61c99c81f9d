package build

import (
	"strconv"

	"github.com/giso-dev/giso/formats/internal/config"
	"github.com/giso-dev/giso/formats/internal/input"
	"github.com/giso-dev/giso/formats/internal/lex"
	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/spelling"
)

// maxIndexedLabel bounds the numeric labels that index an array in place of a map. It covers those of MIVIA.
const maxIndexedLabel = 1 << 16

// ReadWeight takes the rest of an edge's line. Numbers alone may follow, or else two lines that
// lost the break between them would pass for one.
func (b *Builder) ReadWeight(rest lex.Fields) {
	if b.KeepEdgeAttributes && len(rest) > 0 {
		b.KeepEdgeValue(len(b.From)-1, []byte(config.WeightKey), b.weightLabel(rest))
	}
	if b.EdgeKey == "" && string(rest) == "1" { // what stands for no weight, and needs no note
		return
	}
	for more := rest; len(more) > 0; {
		if field := more.Next(); !lex.IsNatural(field) && !lex.IsAny(field, "inf", "-inf", "nan") && !lex.IsNumber(b.LocalNumber(string(field), ';')) {
			b.FailExpected("a weight or the end of the line", field)
		}
	}
	key := config.WeightKey
	if b.EdgeKey == config.WeightColumn || b.EdgeKey == config.LabelKey {
		key = b.EdgeKey
	}
	if b.IsEdgeKey([]byte(key)) {
		b.LabelEdge(b.weightLabel(rest))
	}
}

// weightLabel spells each of the numbers in the one way, as there may be several: a complex value, or
// a capacity and a cost.
func (b *Builder) weightLabel(numbers lex.Fields) []byte {
	label := []byte(b.LocalNumber(string(numbers.Next()), ';'))
	if len(numbers) > 0 {
		label = []byte(spelling.Label(string(label)))
	}
	for len(numbers) > 0 {
		label = append(append(label, ' '), spelling.Label(b.LocalNumber(string(numbers.Next()), ';'))...)
	}
	return label
}

// LabelTable numbers labels, and remembers each spelling so that it is made canonical only once.
type LabelTable struct {
	csr.Interner
	small     []int32          // by a label that is a small plain number; 0 before it is met
	spellings map[string]int32 // those that are not canonical
}

// Intern returns the number of a label, which is 0 for the empty one.
func (t *LabelTable) Intern(s *input.Source, raw []byte) int32 {
	if len(raw) == 0 {
		return 0
	}
	if value, ok := lex.PlainNumber(raw); ok && value < maxIndexedLabel {
		return t.InternNumber(int(value))
	}
	s.ChargeAttributes(len(raw))
	if number, known := t.Find(raw); known {
		return number
	}
	number, known := t.spellings[string(raw)]
	if known {
		return number
	}
	label := s.SpellLabel(s.ToUTF8(raw))
	number = t.Number(label)
	if label != string(raw) {
		if t.spellings == nil {
			t.spellings = map[string]int32{}
		}
		t.spellings[string(raw)] = number
	}
	return number
}

// InternNumber is like number, for a value of at most 16 bits.
func (t *LabelTable) InternNumber(value int) int32 {
	t.small = Padded(t.small, value+1)
	if t.small[value] == 0 {
		t.small[value] = t.Number(strconv.Itoa(value))
	}
	return t.small[value]
}

// DefaultWeight gives the edge last added the weight 1, in a format that may leave that one unwritten. Unless
// weights are part of the label, it is not listed as left out.
func (b *Builder) DefaultWeight() {
	if key := []byte(config.WeightKey); lex.IsAny(key, b.EdgeLabelKeys...) {
		b.EdgeAttribute(key, []byte{'1'})
	} else {
		b.KeepEdgeValue(len(b.From)-1, key, []byte{'1'})
	}
}

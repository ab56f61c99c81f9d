package build

import (
	"strconv"
	"strings"

	"github.com/giso-dev/giso/formats/internal/lex"
	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/intern"
)

const (
	// minIndexedName is the number below which a name always indexes the array.
	minIndexedName = 1024
	// indexedNamesPerByte lets the array grow with the bytes read, where the size of the input is unknown.
	indexedNamesPerByte = 4
	// maxIndexedName keeps the array within what 32 bits can address.
	maxIndexedName = 1 << 28
)

// NameTable numbers vertices in order of first mention. A name that is a plain number indexes an
// array, where that is not much larger than the file, and is never hashed or stored as text.
type NameTable struct {
	small        []int32 // by number: the vertex plus one
	large        map[int64]int32
	byText       []int32 // the vertex of each text
	Keys         []int64 // by vertex: its number, or the complement of its index in texts
	intern.Table         // of the names that are no plain numbers
}

// Find returns the vertex with a name, given in UTF-8.
func (t *NameTable) Find(name []byte) (int32, bool) {
	number, isNumber := lex.PlainNumber(name)
	if !isNumber {
		text, known := t.Table.Find(name)
		if !known {
			return 0, false
		}
		return t.byText[text], true
	}
	if number < int64(len(t.small)) && t.small[number] != 0 {
		return t.small[number] - 1, true
	}
	v, known := t.large[number]
	return v, known
}

// NamedVertex returns the vertex with a name, adding it if there is none.
func (b *Builder) NamedVertex(name []byte) int32 {
	if number, ok := lex.PlainNumber(name); ok {
		return b.NumberedVertex(number)
	}
	t := &b.Names
	text, known := t.Table.Find(name)
	if !known {
		text, _ = t.Add(b.ToUTF8(name))
	}
	if int(text) == len(t.byText) {
		t.byText = append(t.byText, b.newVertex(^int64(text)))
	}
	return t.byText[text]
}

// NumberedVertex is like named, for a name that is a plain number.
func (b *Builder) NumberedVertex(number int64) int32 {
	if small := b.Names.small; uint64(number) < uint64(len(small)) && small[number] != 0 {
		return small[number] - 1
	}
	return b.lookUpOrAddNumbered(number)
}

func (b *Builder) lookUpOrAddNumbered(number int64) int32 {
	t := &b.Names
	v, known := t.large[number]
	if !known {
		v = b.newVertex(number)
	}
	if reach := min(max(b.TotalSize, indexedNamesPerByte*b.Offset(), minIndexedName), maxIndexedName); number < reach {
		if number >= int64(len(t.small)) {
			t.small = Padded(t.small, int(2*number+2))
		}
		t.small[number] = v + 1
	} else if !known {
		if t.large == nil {
			t.large = map[int64]int32{}
		}
		t.large[number] = v
	}
	return v
}

func (b *Builder) newVertex(key int64) int32 {
	if b.Order >= b.Limits.Vertices {
		b.Check(b.Limits.AdmitVertices(int64(b.Order) + 1))
		return 0
	}
	b.Names.Keys = append(GrowForOne(b.Names.Keys), key)
	b.Order++
	return int32(b.Order - 1)
}

// Name returns the name of a vertex.
func (t *NameTable) Name(v int32) string {
	if key := t.Keys[v]; key >= 0 {
		return strconv.FormatInt(key, 10)
	}
	return t.Texts[^t.Keys[v]]
}

// store gives the vertices their names: none, if they count up from 0 or 1.
func (t *NameTable) store(vertices *csr.Vertices) {
	if len(t.Keys) == 0 {
		return
	}
	first, counting, largest := t.Keys[0], t.Keys[0] == 0 || t.Keys[0] == 1, int64(0)
	for v, key := range t.Keys {
		counting, largest = counting && key == first+int64(v), max(largest, key)
	}
	if counting {
		vertices.Base = int(first)
		return
	}
	var numbers strings.Builder // one allocation for all
	var scratch [20]byte
	numbers.Grow((len(t.Keys) - len(t.Texts)) * len(strconv.AppendInt(scratch[:0], largest, 10)))
	vertices.Names = make([]string, len(t.Keys))
	for v, key := range t.Keys {
		if key < 0 {
			vertices.Names[v] = t.Texts[^key]
			continue
		}
		start := numbers.Len()
		numbers.Write(strconv.AppendInt(scratch[:0], key, 10))
		vertices.Names[v] = numbers.String()[start:]
	}
}

// Package intern numbers texts in the order in which they are met.
//
// A file may have millions of names or labels, each of them new. A map would hash every text again each time that
// it grows, and give the collector a second pointer to it. This table keeps the hashes, and its slots hold no pointers.
package intern

import "hash/maphash"

// Table is a set of texts, by open addressing with linear probing. The zero value is empty.
type Table struct {
	Texts []string // by number
	slots []slot   // a power of two of them, and at most half in use
	seed  maphash.Seed
}

type slot struct {
	hash  uint32
	place int32 // the text's number plus one, or 0 in an empty slot
}

// minSlots is enough for the labels of a small graph.
const minSlots = 16

// Find returns the number of a text, if it has one.
func (t *Table) Find(text []byte) (number int32, known bool) {
	if t.slots == nil {
		return 0, false
	}
	s := probe(t, uint32(maphash.Bytes(t.seed, text)), text)
	return s.place - 1, s.place > 0
}

// Add returns the number of a text, and whether it was new. The table keeps the string.
func (t *Table) Add(text string) (number int32, isNew bool) {
	if 2*len(t.Texts) >= len(t.slots) {
		t.grow()
	}
	hash := uint32(maphash.String(t.seed, text))
	s := probe(t, hash, text)
	isNew = s.place == 0
	if isNew {
		t.Texts = append(t.Texts, text)
		*s = slot{hash, int32(len(t.Texts))}
	}
	return s.place - 1, isNew
}

// probe returns the slot that holds a text, or the empty one where it belongs.
func probe[T string | []byte](t *Table, hash uint32, text T) *slot {
	for i, mask := hash, uint32(len(t.slots)-1); ; i++ {
		if s := &t.slots[i&mask]; s.place == 0 || s.hash == hash && t.Texts[s.place-1] == string(text) {
			return s
		}
	}
}

func (t *Table) grow() {
	old := t.slots
	if old == nil {
		t.seed = maphash.MakeSeed()
	}
	t.slots = make([]slot, max(2*len(old), minSlots))
	mask := uint32(len(t.slots) - 1)
	for _, s := range old {
		if s.place == 0 {
			continue
		}
		i := s.hash
		for t.slots[i&mask].place != 0 {
			i++
		}
		t.slots[i&mask] = s
	}
}

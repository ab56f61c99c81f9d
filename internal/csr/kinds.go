package csr

import (
	"cmp"
	"encoding/binary"
	"slices"
)

// kindTable numbers bundles in the order in which they are met.
type kindTable struct {
	text    []string
	single  []int32 // the kind of one edge with each label, or NoEdge before it is met
	several map[string]int32
	key     []byte
	bundles [][]string
}

func newKindTable(text []string) *kindTable {
	if text == nil {
		text = []string{""}
	}
	t := &kindTable{
		text: text, single: make([]int32, len(text)),
		several: map[string]int32{}, bundles: slices.Clone(plainBundles),
	}
	if plain := slices.Index(text, ""); plain >= 0 {
		t.single[plain] = PlainEdge
	}
	return t
}

func (t *kindTable) of(entries []uint64) int32 {
	if len(entries) == 1 {
		kind := &t.single[uint32(entries[0])]
		if *kind == NoEdge {
			*kind = t.add(entries)
		}
		return *kind
	}
	t.key = t.key[:0]
	for _, entry := range entries {
		t.key = binary.LittleEndian.AppendUint32(t.key, uint32(entry))
	}
	kind, known := t.several[string(t.key)]
	if !known {
		kind = t.add(entries)
		t.several[string(t.key)] = kind
	}
	return kind
}

func (t *kindTable) add(entries []uint64) int32 {
	bundle := make([]string, len(entries))
	for i, entry := range entries {
		bundle[i] = t.text[uint32(entry)]
	}
	slices.Sort(bundle)
	t.bundles = append(t.bundles, bundle)
	return int32(len(t.bundles) - 1)
}

// sort puts the bundles in lexical order and renumbers their uses to match.
func (t *kindTable) sort(uses ...[]int32) [][]string {
	return sortTable(t.bundles, len(plainBundles), func(bundle []string) string { return bundle[0] }, slices.Compare[[]string], uses...)
}

// sortTable returns the table with all but its first few entries sorted, and renumbers the indices
// in uses to match. The order must begin with that of each entry's first text.
func sortTable[T any](table []T, fixed int, first func(T) string, compare func(a, b T) int, uses ...[]int32) []T {
	// Most comparisons are settled by the eight bytes after those that all texts share, and so fetch no text from memory.
	type keyed struct {
		key uint64
		old int32
	}
	shared := ""
	for i, entry := range table[fixed:] {
		text := first(entry)
		if i == 0 {
			shared = text
		}
		length := 0
		for length < min(len(shared), len(text)) && shared[length] == text[length] {
			length++
		}
		shared = shared[:length]
	}
	order := make([]keyed, len(table))
	for i := range order {
		var key [8]byte
		if i >= fixed {
			copy(key[:], first(table[i])[len(shared):])
		}
		order[i] = keyed{binary.BigEndian.Uint64(key[:]), int32(i)}
	}
	slices.SortFunc(order[fixed:], func(a, b keyed) int {
		if a.key != b.key {
			return cmp.Compare(a.key, b.key)
		}
		return compare(table[a.old], table[b.old])
	})
	sorted, rank := make([]T, len(table)), make([]int32, len(table))
	for i, entry := range order {
		sorted[i], rank[entry.old] = table[entry.old], int32(i)
	}
	for _, use := range uses {
		for i, old := range use {
			use[i] = rank[old]
		}
	}
	return sorted
}

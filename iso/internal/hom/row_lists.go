package hom

// With labels or direction, the images that a relation gives a vertex are a part of its neighbours, and each
// neighbour costs a test. A search comes back to the same vertices again and again, so it keeps those lists.

import "github.com/giso-dev/giso/internal/csr"

// maxListEntries bounds both the places of the kept lists and their entries.
const maxListEntries = 1 << 24

// rowLists holds the lists that have been worked out.
type rowLists struct {
	places  [][]int32 // for each relation and image, where its list starts in entries, or 0
	entries []int32   // each list follows its length
}

// rowList returns the images that a relation gives v, in no order. The next call may overwrite them.
func (s *Solver) rowList(relation int32, v int) []int32 {
	if s.Simple() && s.Target.Loop(v) == csr.NoEdge {
		return s.Across(relation, v)
	}
	l := s.rowLists
	if places := l.places[relation]; places != nil && places[v] > 0 {
		return l.entries[places[v]:][:l.entries[places[v]-1]]
	}
	length := len(l.entries)
	l.entries = s.AppendRow(append(l.entries, 0), relation, v)
	list := l.entries[length+1:]
	if len(l.entries) > maxListEntries || len(l.places) > maxListEntries/s.targets {
		l.entries = l.entries[:length]
		return list
	}
	if l.places[relation] == nil {
		l.places[relation] = make([]int32, s.targets)
	}
	l.entries[length], l.places[relation][v] = int32(len(list)), int32(length+1)
	return list
}

package csr

import "slices"

// Lists are adjacency lists in two flat arrays. Each list is sorted, has no repeats and does not
// hold its own vertex.
type Lists struct {
	Start []int32 // vertex v owns To[Start[v]:Start[v+1]]
	To    []int32
	Kind  []int32 // parallel to To; nil when every entry is a PlainEdge
}

// Of returns the list of v.
func (l *Lists) Of(v int) []int32 { return l.To[l.Start[v]:l.Start[v+1]] }

// Degree returns the length of v's list.
func (l *Lists) Degree(v int) int { return int(l.Start[v+1] - l.Start[v]) }

// KindAt returns the kind of entry i of To.
func (l *Lists) KindAt(i int32) int32 {
	if l.Kind == nil {
		return PlainEdge
	}
	return l.Kind[i]
}

// Find returns the kind of v in u's list, or NoEdge.
func (l *Lists) Find(u, v int) int32 {
	i, found := slices.BinarySearch(l.Of(u), int32(v))
	if !found {
		return NoEdge
	}
	return l.KindAt(l.Start[u] + int32(i))
}

// Matrix returns the lists as new bit rows.
func (l *Lists) Matrix() Matrix {
	n := len(l.Start) - 1
	m := NewMatrix(n)
	for u := range n {
		row := m.Row(u)
		for _, v := range l.Of(u) {
			row[v>>6] |= 1 << (v & 63)
		}
	}
	return m
}

// increasing reports whether every list is sorted and has no repeats, as it must be once it is finished: whether
// To fails to rise only where a list starts. A loop for each short list would cost a mispredicted branch.
func (l *Lists) increasing() bool {
	to, falls := l.To, 0
	fallsAt := func(i int) int { return int(uint32(to[i]-to[i-1]-1) >> 31) }
	for i := 1; i < len(to); i++ {
		falls += fallsAt(i)
	}
	for v, start := range l.Start[1:] {
		if start > 0 && int(start) < len(to) {
			falls -= fallsAt(int(start)) & int(uint32(l.Start[v]-start)>>31) // unless the list before is empty
		}
	}
	return falls == 0
}

func (l *Lists) dropPlainKinds() {
	if !slices.ContainsFunc(l.Kind, func(kind int32) bool { return kind != PlainEdge }) {
		l.Kind = nil
	}
}

// transposed returns the lists of the reversed arcs.
func (l *Lists) transposed(a *Arena) Lists {
	n := len(l.Start) - 1
	next := a.Ints(n + 2)
	for _, v := range l.To {
		next[v+2]++
	}
	accumulate(next)
	t := Lists{Start: next[:n+1], To: a.Ints(len(l.To))}
	if l.Kind != nil {
		t.Kind = a.Ints(len(l.To))
	}
	for u := range n {
		for i := l.Start[u]; i < l.Start[u+1]; i++ {
			slot := &next[l.To[i]+1]
			t.To[*slot] = int32(u)
			if t.Kind != nil {
				t.Kind[*slot] = l.Kind[i]
			}
			*slot++
		}
	}
	return t
}

// accumulate turns counts into running totals. With the count of v at index v+2, index v+1 is then
// where v's list starts, and filling the list through that cursor leaves a finished Start array.
func accumulate(counts []int32) {
	for i := 1; i < len(counts); i++ {
		counts[i] += counts[i-1]
	}
}

package table

import (
	"slices"

	"github.com/giso-dev/giso/formats/internal/build"
)

// namedLists recognises rows that each hold a vertex and then its neighbours. Those of low degree are as
// short as the rows of an edge list, and only the whole file tells them apart. So the evidence is gathered
// while the rows are read as edges, and dropped at the first row that contradicts it.
type namedLists struct {
	refuted bool
	hasRow  []bool  // by vertex; of the rows that are not pairs
	lone    []int32 // the vertices with a row to themselves
	cells   []byte  // of the columns from the third on
	further []furtherCell
}

type furtherCell struct {
	owner int32
	end   int // in cells
}

// addRow takes a row of one cell, or of more than two.
func (l *namedLists) addRow(owner int32, cells [][]byte) {
	if l.refuted {
		return
	}
	l.hasRow = build.Padded(l.hasRow, int(owner)+1)
	if l.hasRow[owner] {
		*l = namedLists{refuted: true}
		return
	}
	l.hasRow[owner] = true
	if len(cells) == 1 {
		l.lone = append(l.lone, owner)
		return
	}
	for _, cell := range cells[2:] {
		l.cells = append(l.cells, cell...)
		l.further = append(l.further, furtherCell{owner, len(l.cells)})
	}
}

// furtherNames yields the cells from the third column on, each with the vertex that starts its row.
func (l *namedLists) furtherNames(yield func(owner int32, name []byte) bool) {
	start := 0
	for _, cell := range l.further {
		if !yield(cell.owner, l.cells[start:cell.end]) {
			return
		}
		start = cell.end
	}
}

// listLeadingNumbers adds the empty lists of any lone numbers in the first two rows, unless those may be counts.
func (t *parser) listLeadingNumbers() {
	l := &t.namedLists
	if t.count < 0 || t.headerLine > 0 || l.refuted || len(l.further) == 0 {
		return
	}
	_, isName := t.Names.Find([]byte(t.firstRow[0]))
	_, _, bounds := t.judgeCount()
	countsRows := t.count == int64(len(t.From)+len(l.lone))
	if bounds || countsRows && (!isName || t.Order == len(t.From)+len(l.lone)) {
		return
	}
	l.lone = append(l.lone, t.NumberedVertex(t.count))
	if t.size >= 0 {
		l.lone = append(l.lone, t.NumberedVertex(t.size))
	}
}

// hasNamedLists reports whether each name in any cell starts exactly one row. That alone also holds for
// a cycle with small weights. So lists are possible only if they differ in length too, and sure if they
// have no loops, and are symmetric or lead to a vertex whose own list is empty.
func (t *parser) hasNamedLists() (possible, sure bool) {
	l := &t.namedLists
	if l.refuted || t.isGlasgow || len(l.further) == 0 || len(t.From)+len(l.lone) != t.Order {
		return false, false
	}
	hasRow, isListed := make([]bool, t.Order), make([]bool, t.Order)
	for _, v := range l.lone {
		hasRow[v] = true
	}
	var arcs arcChecksum
	for edge, u := range t.From {
		hasRow[u], isListed[t.To[edge]] = true, true
		arcs.add(u, t.To[edge])
	}
	hasLoops := false
	for owner, name := range l.furtherNames {
		v, known := t.Names.Find(name)
		if !known {
			return false, false
		}
		isListed[v], hasLoops = true, hasLoops || v == owner
		arcs.add(owner, v)
	}
	closed := !slices.Contains(hasRow, false)
	marked := arcs == 0 || slices.ContainsFunc(l.lone, func(v int32) bool { return isListed[v] })
	return closed && (marked || t.narrowest < t.widest), closed && marked && !hasLoops
}

// becomeLists turns the rows that were read as edges into the adjacency lists that they have proved to be.
func (t *parser) becomeLists() {
	if v, isName := t.Names.Find([]byte(t.firstRow[0])); t.count >= 0 && !(isName && slices.Contains(t.namedLists.lone, v)) {
		t.Notef(t.firstLine, "taken as the number of vertices; --format adjlist reads it as a vertex")
	}
	t.DropEdgeValues() // those cells were neighbours
	for owner, name := range t.namedLists.furtherNames {
		t.AddEdge(owner, t.vertex(name))
	}
	t.Format = formatAdjacencyList
	mergeListedTwice(t.Builder)
}

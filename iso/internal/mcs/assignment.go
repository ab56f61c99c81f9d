package mcs

import (
	"math"
	"slices"
)

// assigner solves small assignment problems by shortest augmenting paths, in time r²c for r rows and c columns
// (Kuhn, "The Hungarian Method for the Assignment Problem"). The zero value is ready, and keeps its memory.
type assigner struct {
	columns    []column // and one more, which holds the row that is being placed
	potentials []int32  // of the rows
}

type column struct {
	potential, slack int32
	row, from        int // its row or -1, and the column before it on a shortest path
	reached          bool
}

// best returns the greatest sum of entries of a matrix with no two in a row or a column. None may be negative.
func (a *assigner) best(matrix []int32, rows, columns int) (sum int32) {
	rowStep, columnStep := columns, 1
	if rows > columns {
		rows, columns, rowStep, columnStep = columns, rows, 1, columns
	}
	switch rows {
	case 0:
		return 0
	case 1:
		return slices.Max(matrix)
	}
	a.potentials, a.columns = append(a.potentials[:0], make([]int32, rows)...), a.columns[:0]
	for range columns + 1 {
		a.columns = append(a.columns, column{row: -1})
	}
	for row := range rows {
		a.place(row, matrix, rowStep, columnStep)
	}
	for j, c := range a.columns[:columns] {
		if c.row >= 0 {
			sum += matrix[c.row*rowStep+j*columnStep]
		}
	}
	return sum
}

// place gives one more row a column.
func (a *assigner) place(row int, matrix []int32, rowStep, columnStep int) {
	for j := range a.columns {
		a.columns[j].slack, a.columns[j].reached = math.MaxInt32, false
	}
	start := len(a.columns) - 1
	at := start
	for a.columns[start].row = row; a.columns[at].row >= 0; {
		a.columns[at].reached = true
		i, nearest, least := a.columns[at].row, 0, int32(math.MaxInt32)
		for j := range start {
			c := &a.columns[j]
			if c.reached {
				continue
			}
			if slack := a.potentials[i] + c.potential - matrix[i*rowStep+j*columnStep]; slack < c.slack {
				c.slack, c.from = slack, at
			}
			if c.slack < least {
				nearest, least = j, c.slack
			}
		}
		for j := range a.columns {
			if c := &a.columns[j]; c.reached {
				a.potentials[c.row] -= least
				c.potential += least
			} else {
				c.slack -= least
			}
		}
		at = nearest
	}
	for ; at != start; at = a.columns[at].from {
		a.columns[at].row = a.columns[a.columns[at].from].row
	}
}

package partition

// Profiles. Any two rows of a Hadamard matrix look alike, so the nodes of its search tree differ only
// on the third level, and there are n³ of those. Its profile (Cooper, Milas and Wallis, On Hadamard
// Equivalence) counts, for four rows at a time, the columns in which their product is negative. With
// the first row individualised that takes n³/6 operations on bit rows, and mostly settles the node.

import (
	"math/bits"
	"slices"

	"github.com/giso-dev/giso/internal/bitset"
)

// hadamard is the rows of a matrix that are all orthogonal, up to their complements.
type hadamard struct {
	columns, words int
	rows           []uint64
	rowOf          []int32 // for each vertex of the cell
}

// splitByProfile takes the largest cell among the neighbours of a lone vertex as columns, and the
// largest that has edges to those as rows. If they form a Hadamard matrix it splits the rows by their
// profiles. It returns false if the trace stopped it or the context ended.
func (p *Partition) splitByProfile(v int32, t *Trace) bool {
	neighbours := p.successors(v)
	if len(neighbours) < int(minProfileColumns) || p.Discrete() {
		return true
	}
	columns := p.largestAmong(neighbours)
	size := p.Size(columns)
	if size < minProfileColumns || size > maxProfileColumns || size%4 != 0 { // three orthogonal rows need a multiple of 4
		return true
	}
	rows := p.largestAmong(p.graph.In().Of(int(p.order[columns])))
	if p.Size(rows) < size-maxMissingRows || p.Size(rows) > maxRowsPerColumn*size {
		return true
	}
	matrix := p.hadamard(rows, columns)
	if matrix == nil || matrix.linear() {
		return true
	}
	profiles, key := matrix.profiles(p.Spend), p.newKeys()
	for i, u := range p.Members(rows) {
		key[u] = profiles[matrix.rowOf[i]]
	}
	return p.Err() == nil && p.splitByKey(key, t) && p.split(t)
}

// largestAmong returns the first of the largest cells of some vertices, at least one.
func (p *Partition) largestAmong(vertices []int32) int32 {
	best := p.CellOf(vertices[0])
	for _, w := range vertices[1:] {
		if c := p.CellOf(w); p.Size(c) > p.Size(best) || p.Size(c) == p.Size(best) && c < best {
			best = c
		}
	}
	return best
}

// hadamard returns the matrix of the edges from one cell to another, or nil unless each two rows are
// equal, complementary or orthogonal.
func (p *Partition) hadamard(rows, columns int32) *hadamard {
	h := &hadamard{columns: int(p.Size(columns)), words: bitset.Words(int(p.Size(columns)))}
	row := bitset.New(h.columns)
	for _, u := range p.Members(rows) {
		clear(row)
		for _, w := range p.successors(u) {
			if j := p.position[w] - columns; uint(j) < uint(h.columns) {
				bitset.Add(row, int(j))
			}
		}
		p.Spend(h.columns + len(h.rows))
		if !h.add(row) {
			return nil
		}
	}
	return h
}

func (h *hadamard) add(row []uint64) bool {
	index := 0
	for known := range slices.Chunk(h.rows, h.words) {
		differing := 0
		for k, word := range known {
			differing += bits.OnesCount64(word ^ row[k])
		}
		if differing == 0 || differing == h.columns {
			h.rowOf = append(h.rowOf, int32(index))
			return true
		}
		index++
		if 2*differing != h.columns {
			return false
		}
	}
	h.rows, h.rowOf = append(h.rows, row...), append(h.rowOf, int32(index))
	return true
}

// linear reports whether the rows span, modulo 2, no more vectors than those of Sylvester's
// matrices do. Those are so symmetric that profiles would be pure loss.
func (h *hadamard) linear() bool {
	ones := bitset.New(h.columns)
	bitset.Fill(ones, h.columns)
	basis := [][]uint64{ones}
	for row := range slices.Chunk(h.rows, h.words) {
		rest := slices.Clone(row)
		for _, vector := range basis {
			pivot := slices.IndexFunc(vector, func(word uint64) bool { return word != 0 })
			if rest[pivot]&vector[pivot]&-vector[pivot] != 0 {
				for k, word := range vector {
					rest[k] ^= word
				}
			}
		}
		if bitset.Count(rest) > 0 {
			basis = append(basis, rest)
			if 1<<len(basis) > linearSpanPerColumn*h.columns {
				return false
			}
		}
	}
	return true
}

// profiles hashes, for each row and any two others, the number of columns in which an odd number of
// the three have an edge, or if it is smaller, an even number.
func (h *hadamard) profiles(spend func(work int) bool) []uint64 {
	n := len(h.rows) / h.words
	var weight [2048]uint64 // a power of two above maxProfileColumns, so that a mask spares the bounds check
	for odd := range h.columns + 1 {
		weight[odd] = Mix(uint64(min(odd, h.columns-odd)), invariantSalt)
	}
	// Each pair of words of all rows lies in one run, which keeps the innermost loop simple.
	runs := make([][2]uint64, (h.words+1)/2*n)
	for i, word := range h.rows {
		k := i % h.words
		runs[k/2*n+i/h.words][k%2] = word
	}
	profiles, odd := make([]uint64, n), make([]int32, n)
	for a := 0; a < n && spend((n-a)*(n-a)*h.words/4); a++ {
		for b := a + 1; b < n-1; b++ {
			for run := runs; len(run) > 0; run = run[n:] {
				addOdd(odd[b+1:], run[b+1:n], run[a][0]^run[b][0], run[a][1]^run[b][1])
			}
			sum, later := uint64(0), profiles[b+1:]
			for c, count := range odd[b+1:][:len(later)] {
				w := weight[count&int32(len(weight)-1)]
				sum, later[c] = sum+w, later[c]+w
			}
			clear(odd[b+1:])
			profiles[a], profiles[b] = profiles[a]+sum, profiles[b]+sum
		}
	}
	return profiles
}

func addOdd(odd []int32, rows [][2]uint64, low, high uint64) {
	odd = odd[:len(rows)]
	for c := range rows {
		odd[c] += int32(bits.OnesCount64(rows[c][0]^low) + bits.OnesCount64(rows[c][1]^high))
	}
}

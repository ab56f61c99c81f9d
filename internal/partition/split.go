package partition

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/giso-dev/giso/internal/bitset"
)

// Where one way of sorting gives way to the next. All give the same cells.
const (
	maxCellsToInsert    = 6  // insertion sort is quickest on so few cells
	wordsPerSortedCell  = 32 // sorting by comparison costs about as much for a cell as scanning so many words
	maxBucketsPerVertex = 4  // with more, a counting sort mostly passes over empty buckets
)

// toSplit takes the vertices that a splitter has reached, none of them alone, and returns in order the
// cells that they split: those reached only in part, and if counted is set those with unequal counts.
// Those cells have their hits set, and the reached vertices at their ends.
func (p *Partition) toSplit(vertices []int32, counted bool) []int32 {
	touched, kept := p.gather(vertices), 0
	for _, c := range touched {
		if cell := &p.cells[c]; cell.hits == cell.size && (!counted || p.uniform(p.order[c:c+cell.size])) {
			cell.hits = 0
		} else {
			touched[kept] = c
			kept++
		}
	}
	p.sortCells(touched[:kept])
	return touched[:kept]
}

// gather moves the vertices, none of them alone, to the ends of their cells, and returns those
// cells with their hits set.
func (p *Partition) gather(vertices []int32) []int32 {
	order, position, cellOf, cells, touched := p.order, p.position, p.cellOf, p.cells, p.touched
	k := 0
	for _, v := range vertices {
		c := cellOf[v]
		cell := &cells[c]
		touched[k] = c
		k += int(uint32(cell.hits-1) >> 31) // 1 for the first hit
		cell.hits++
		from, to := position[v], c+cell.size-cell.hits
		other := order[to]
		order[from], position[other] = other, from
		order[to], position[v] = v, to
	}
	return touched[:k]
}

// sortCells puts cells in the order of their positions, which is what makes the queue's order
// independent of the vertices' numbers.
func (p *Partition) sortCells(cells []int32) {
	switch {
	case len(cells) <= maxCellsToInsert:
		for i := 1; i < len(cells); i++ {
			for j := i; j > 0 && cells[j-1] > cells[j]; j-- {
				cells[j-1], cells[j] = cells[j], cells[j-1]
			}
		}
	case len(cells)*wordsPerSortedCell < len(p.bitmap):
		slices.Sort(cells)
	default:
		for _, c := range cells {
			bitset.Add(p.bitmap, int(c))
		}
		k := 0
		for i := 0; k < len(cells); i++ {
			for word := p.bitmap[i]; word != 0; word &= word - 1 {
				cells[k] = int32(i<<6 + bits.TrailingZeros64(word))
				k++
			}
			p.bitmap[i] = 0
		}
	}
}

// uniform reports whether the vertices all have the same count.
func (p *Partition) uniform(vertices []int32) bool {
	first := p.count[vertices[0]]
	for _, v := range vertices[1:] {
		if p.count[v] != first {
			return false
		}
	}
	return true
}

// splitCells splits every cell by its vertices' counts.
func (p *Partition) splitCells() {
	for c, n := int32(0), int32(len(p.order)); c < n; {
		end := c + p.cells[c].size
		if end-c > 1 && !p.uniform(p.order[c:end]) {
			p.splitCell(c, c)
		}
		c = end
	}
}

// splitCell splits cell c by its vertices' counts, which are 0 before position from, and queues the
// fragments.
func (p *Partition) splitCell(c, from int32) {
	end := c + p.cells[c].size
	p.sortByCount(from, end)
	order, count := p.order, p.count
	for i := end - 1; i > c && i >= from; i-- {
		if count[order[i-1]] != count[order[i]] {
			p.cut(c, i)
		}
	}
	p.enqueueFragments(c, end)
}

// sortByCount sorts the vertices at a range of positions by their counts.
func (p *Partition) sortByCount(start, end int32) {
	vertices, count := p.order[start:end], p.count
	low, high := count[vertices[0]], count[vertices[0]]
	for _, v := range vertices[1:] {
		low, high = min(low, count[v]), max(high, count[v])
	}
	switch spread := int64(high) - int64(low); {
	case spread == 0:
		return
	case spread <= maxBucketsPerVertex*int64(len(vertices)):
		p.countingSort(vertices, low, int(spread)+1)
	default:
		packed := p.packed[:0]
		for _, v := range vertices {
			packed = append(packed, uint64(uint32(count[v]-low))<<32|uint64(v))
		}
		slices.Sort(packed)
		for i, pair := range packed {
			vertices[i] = int32(pair)
		}
		p.packed = packed
	}
	for i, v := range vertices {
		p.position[v] = start + int32(i)
	}
}

func (p *Partition) countingSort(vertices []int32, low int32, values int) {
	p.buckets = slices.Grow(p.buckets[:0], values+1)[:values+1]
	next, count, unsorted := p.buckets, p.count, p.buffer[:len(vertices)]
	clear(next)
	copy(unsorted, vertices)
	for _, v := range unsorted {
		next[count[v]-low+1]++
	}
	for i := 1; i < len(next); i++ {
		next[i] += next[i-1]
	}
	for _, v := range unsorted {
		slot := &next[count[v]-low]
		vertices[*slot] = v
		*slot++
	}
}

// splitByValue splits every cell by a value for each vertex, least first.
func (p *Partition) splitByValue(value []int32) {
	copy(p.count, value)
	p.splitCells()
	clear(p.count)
}

// splitByKey splits every cell by a hash for each vertex, least first, and queues the fragments. It
// returns false, having done nothing, if the trace stopped it.
func (p *Partition) splitByKey(key []uint64, t *Trace) bool {
	hash := uint64(0)
	for v, c := range p.cellOf {
		if c >= 0 {
			hash += Mix(uint64(c), key[v])
		}
	}
	if !t.step(hash, 1) {
		return false
	}
	var odd []int32
	for c, n := int32(0), int32(len(p.order)); c < n; c += p.cells[c].size {
		if p.cells[c].size > 1 {
			odd = p.rank(p.Members(c), key, odd[:0])
		}
	}
	p.splitCells()
	clear(p.count)
	return true
}

// rank gives the vertices counts that are in the order of their keys. Most often nearly all keys in
// a cell are equal, so only those that differ from the middle vertex's are sorted.
func (p *Partition) rank(vertices []int32, key []uint64, odd []int32) []int32 {
	usual := vertices[len(vertices)/2]
	for _, v := range vertices {
		if key[v] != key[usual] {
			odd = append(odd, v)
		}
	}
	if len(odd) == 0 {
		return odd
	}
	odd = append(odd, usual)
	slices.SortFunc(odd, func(v, w int32) int { return cmp.Compare(key[v], key[w]) })
	for i := 1; i < len(odd); i++ {
		p.count[odd[i]] = p.count[odd[i-1]]
		if key[odd[i]] != key[odd[i-1]] {
			p.count[odd[i]]++
		}
	}
	for _, v := range vertices {
		if key[v] == key[usual] {
			p.count[v] = p.count[usual]
		}
	}
	return odd
}

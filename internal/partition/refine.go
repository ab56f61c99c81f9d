package partition

// Refinement. A splitter is a set of vertices; it splits every cell by how many neighbours its
// vertices have in that set, fewest first. The fragments become splitters in turn, all but the
// largest, until none splits anything: O((n+m) log n) in all (Hopcroft; McKay and Piperno, Practical
// Graph Isomorphism II). The result is the fixed point of Sorlin and Solnon's ILL relabelling.
//
// Five routines count the neighbours, for a single vertex, a few edges, many edges, bit rows and all vertices.
// They give the same cells and the same trace, so the choice among them is free.

// minEdgesPerVertexToSweep is where a splitter reaches so many vertices that a sweep over all is quicker
// than a list of those reached.
const minEdgesPerVertexToSweep = 2

// Refine splits cells until the partition is equitable. It returns false, leaving the partition half
// refined, if the trace stopped it or the context ended.
func (p *Partition) Refine(t *Trace) bool {
	return p.split(t) && t.finish(p.Cells()) && p.Err() == nil
}

// SetRoot makes the current state, which is equitable, the root of a search tree.
func (p *Partition) SetRoot() { p.root = p.Mark() }

// Branch goes to the child of a node of the search tree: it individualises v and refines, and on the
// first level splits by profiles too. It returns false as Refine does.
func (p *Partition) Branch(v int32, t *Trace) bool {
	first := p.Mark() == p.root
	p.saveSums()
	p.Individualize(v)
	return p.split(t) && (!first || p.splitByProfile(v, t)) && t.finish(p.Cells()) && p.Err() == nil
}

// split serves the queue of splitters, and leaves it empty.
func (p *Partition) split(t *Trace) bool {
	ok, large, prefetched := true, len(p.order) >= minOrderToPrefetch && p.out.lists != nil, 0
	for ok && p.queue.waiting != 0 && !p.Discrete() && p.Mark()+1 != t.cells {
		if large && p.queue.waiting&1 != 0 {
			if prefetched == 0 {
				prefetched = p.prefetch()
			}
			prefetched--
		}
		c := p.dequeue()
		next, mark := cue{span{c, c + p.cells[c].size}, int32(t.at)}, p.Mark()
		ok = p.splitBy(next.start, next.end, t)
		if t.script != nil && p.Mark() > mark {
			*t.script = append(*t.script, next)
		}
	}
	p.clearQueue()
	return ok
}

// Round is like Refine, but splits only by the cells as they are now: one round of relabelling.
func (p *Partition) Round(t *Trace) bool {
	for _, s := range p.dequeueAll() {
		if !p.splitBy(s.start, s.end, t) {
			p.clearQueue()
			return false
		}
	}
	return t.finish(p.Cells())
}

// RefineBySingletons is like Refine, but splits only by the vertices that have come to be alone
// since the mark. That is forward checking on the edge constraints.
func (p *Partition) RefineBySingletons(mark int, t *Trace) bool {
	defer p.clearQueue()
	for ; mark < len(p.log) && !p.Discrete(); mark++ {
		s := p.log[mark]
		if p.cells[s.start].size == 1 && !p.splitBy(s.start, s.start+1, t) {
			return false
		}
		if s.start == s.parent+1 && !p.splitBy(s.parent, s.start, t) {
			return false
		}
	}
	return t.finish(p.Cells())
}

// span is a range of positions that was once a cell. It holds the same vertices however it is split.
type span struct{ start, end int32 }

// splitBy splits by the vertices at the positions from start to end: by arcs from them, then by arcs
// to them, and for each by every kind of edge in turn.
func (p *Partition) splitBy(start, end int32, t *Trace) bool {
	splitter := p.order[start:end]
	return p.splitAlong(&p.out, splitter, t) && (!p.graph.Directed() || p.splitAlong(&p.in, splitter, t)) && p.Err() == nil
}

func (p *Partition) splitAlong(a *arcs, splitter []int32, t *Trace) bool {
	lists := a.lists
	if lists == nil {
		return p.splitByRows(a, splitter, t)
	}
	if a.byKind != nil {
		return p.splitByKinds(a.byKind, splitter, t)
	}
	if len(splitter) == 1 {
		return p.splitBySingleton(lists.Of(int(splitter[0])), t)
	}
	edges := int64(len(splitter)) * int64(lists.Degree(int(splitter[0])))
	switch {
	case len(splitter) == len(p.order):
		reversed := p.in.lists
		if a == &p.in {
			reversed = p.out.lists
		}
		for v := range p.count {
			p.count[v] = int32(reversed.Degree(v))
		}
	case p.dense && p.rowsAreQuicker(len(splitter), edges):
		p.countInRows(a, splitter)
	case edges >= minEdgesPerVertexToSweep*int64(len(p.order)):
		count := p.count
		for _, v := range splitter {
			list := lists.Of(int(v))
			for _, w := range list {
				count[w]++
			}
			p.meter.Count(len(list) / 2)
		}
	default:
		reached := 0
		for _, v := range splitter {
			reached = p.countList(lists.Of(int(v)), reached)
		}
		return p.splitReached(reached, int32(len(splitter)), t)
	}
	return p.splitAll(int32(len(splitter)), t)
}

// splitByRows serves a graph whose lists have not been built.
func (p *Partition) splitByRows(a *arcs, splitter []int32, t *Trace) bool {
	if len(splitter) == 1 {
		return p.splitBySingleton(p.listOf(a, splitter[0]), t)
	}
	if p.rowsAreQuicker(len(splitter), 2*int64(len(splitter))*int64(p.degree+a.rows.Words)) {
		p.countInRows(a, splitter)
		return p.splitAll(int32(len(splitter)), t)
	}
	reached := 0
	for _, v := range splitter {
		reached = p.countList(p.listOf(a, v), reached)
	}
	return p.splitReached(reached, int32(len(splitter)), t)
}

// countList counts the vertices of one list, and returns how many have now been reached.
func (p *Partition) countList(list []int32, reached int) int {
	count, seen := p.count, p.reached
	for _, w := range list {
		before := count[w]
		count[w], seen[reached] = before+1, w
		reached += int(uint32(before-1) >> 31) // 1 if before is 0
	}
	p.meter.Count(len(list))
	return reached
}

// splitBySingleton splits cells in two: the vertices in the list, and before them the rest.
func (p *Partition) splitBySingleton(list []int32, t *Trace) bool {
	cellOf, open := p.cellOf, p.reached
	hash, k := uint64(0), 0
	for _, w := range list {
		c := cellOf[w]
		hash += term(c, 1)
		open[k] = w
		k += int(uint32(^c) >> 31) // 1 unless w is alone
	}
	p.loneStep = hash
	if !p.Spend(len(list)+k+overheadSteps) || !t.step(hash, 1) {
		return false
	}
	if k > 0 {
		p.splitInTwo(open[:k])
	}
	return true
}

// splitInTwo cuts some vertices, none of them alone, from the rest of their cells.
func (p *Partition) splitInTwo(vertices []int32) {
	switch len(vertices) { // most splitters of a sparse graph reach no more
	case 1:
		p.Individualize(vertices[0])
		return
	case 2:
		v, w := vertices[0], vertices[1]
		c, d := p.cellOf[v], p.cellOf[w]
		if c > d {
			v, w = w, v
		}
		if c != d {
			p.Individualize(v)
			p.Individualize(w)
			return
		}
	}
	for _, c := range p.toSplit(vertices, false) {
		cell := &p.cells[c]
		hits := cell.hits
		start := c + cell.size - hits
		cell.hits = 0
		p.cut(c, start)
		if cell.next != unqueued || hits <= cell.size {
			p.enqueue(start)
		} else {
			p.enqueue(c)
		}
	}
}

// splitReached splits by the counts of the first few vertices of p.reached, and clears them.
func (p *Partition) splitReached(reached int, size int32, t *Trace) bool {
	cellOf, count, open := p.cellOf, p.count, p.buffer
	hash, k, counts := uint64(0), 0, int32(0)
	for _, w := range p.reached[:reached] {
		c := cellOf[w]
		hash += term(c, count[w])
		open[k], counts = w, counts|count[w]&^(c>>31)
		k += int(uint32(^c) >> 31)
	}
	ok := p.Spend(reached+k+overheadSteps) && t.step(hash, size)
	switch {
	case !ok || k == 0 || p.splitsNothing(open[:k]):
	case counts&(counts-1) == 0: // all are the same power of two, and mostly 1
		p.splitInTwo(open[:k])
	default:
		for _, c := range p.toSplit(open[:k], true) {
			cell := &p.cells[c]
			from := c + cell.size - cell.hits
			cell.hits = 0
			p.splitCell(c, from)
		}
	}
	p.clearCounts(p.reached[:reached])
	return ok
}

// splitsNothing reports whether some reached vertices, none of them alone, make up whole cells of equal counts.
// It moves nothing, and if they do not it mostly sees so at once.
func (p *Partition) splitsNothing(vertices []int32) bool {
	order, cellOf, count, covered := p.order, p.cellOf, p.count, 0
	for _, v := range vertices {
		c := cellOf[v]
		first := order[c]
		if count[first] != count[v] {
			return false
		}
		if first == v {
			covered += int(p.cells[c].size)
		}
	}
	return covered == len(vertices)
}

// splitAll splits by the counts of all vertices, and clears them.
func (p *Partition) splitAll(size int32, t *Trace) bool {
	hash := uint64(0)
	for v, c := range p.cellOf {
		hash += term(c, p.count[v])
	}
	ok := p.Spend(2*len(p.order)) && t.step(hash, size)
	if ok {
		p.splitCells()
	}
	clear(p.count)
	return ok
}

func (p *Partition) clearCounts(vertices []int32) {
	for _, v := range vertices {
		p.count[v] = 0
	}
}

package symmetry

// The canonical leaf of a shallow tree, in one depth-first pass. Molecules, maps and meshes are discrete after
// a vertex or two, so finding the group first and the best leaf afterwards would refine nearly every node twice.
// This search keeps the best leaf so far, and prunes by the automorphisms that equal leaves give (McKay,
// Practical Graph Isomorphism). It gives up on a tree that is deep or costly, where the whole group gains more.

import (
	"slices"

	"github.com/giso-dev/giso/internal/partition"
	"github.com/giso-dev/giso/internal/random"
	"github.com/giso-dev/giso/internal/work"
)

const (
	// maxOnePassDegree bounds the mean degree. On denser graphs invariants are too expensive to come first.
	maxOnePassDegree = 12
	// maxOnePassOrder bounds the vertices, and so the loss if the pass gives up, to under a millisecond.
	maxOnePassOrder = 1 << 10
	// maxOnePassDepth bounds the levels, each of which has a bit in a byte. An automorphism costs a descent to a leaf.
	maxOnePassDepth = 8
	// onePassEffort, times the graph's size, is the work after which the pass gives up.
	onePassEffort = 256
	// spareDives is how many more dives may fail than have succeeded.
	spareDives = 3
)

// onePass is the state of that search. It keeps its memory from one graph to the next.
type onePass struct {
	p        *partition.Partition
	selector partition.Selector
	stats    *work.Stats
	random   random.Source
	limit    int64 // of the partition's work

	way, bestWay [maxOnePassDepth]int32 // the vertices down to the current node, and to the best leaf
	best         [maxOnePassDepth]bestStep
	script       partition.Script // of the refinement in hand
	leaf         leafOrder
	divesLeft    int

	images   []int32 // the automorphisms so far, one after another
	children [maxOnePassDepth][]int32
	covered  []uint8                  // for each vertex, a bit for each level on which it is in the orbit of a child that was tried
	orbits   [maxOnePassDepth][]int32 // the vertices that have each bit
}

// bestStep is the greatest step from a level to the next.
type bestStep struct {
	trace  []uint64
	script partition.Script
	mark   int // before the step
	cell   int32
}

// suitsOnePass reports whether a graph is small and sparse enough.
func suitsOnePass(p *partition.Partition) bool {
	n := len(p.Order())
	return n <= maxOnePassOrder && p.Graph().Size() <= maxOnePassDegree*n/2
}

// order returns the order of the canonical leaf beneath a root that has its invariants, or nil if it gives up after
// the given work or the context ends. It leaves the partition at the root.
func (s *onePass) order(p *partition.Partition, effort int64, stats *work.Stats) []int32 {
	n := len(p.Order())
	s.p, s.stats, s.random, s.limit = p, stats, 0, p.Work()+effort*int64(n+p.Graph().Size())
	s.images, s.leaf.order, s.covered = s.images[:0], s.leaf.order[:0], append(s.covered[:0], make([]uint8, n)...)
	s.divesLeft = spareDives
	s.forgetFrom(0)
	for depth := range s.orbits {
		s.orbits[depth] = s.orbits[depth][:0]
	}
	p.SetRoot()
	defer p.Undo(p.Mark())
	if s.visit(0, partition.Agenda{}) < 0 {
		return nil
	}
	return s.leaf.order
}

func (s *onePass) forgetFrom(depth int) {
	for ; depth < maxOnePassDepth; depth++ {
		s.best[depth].trace = s.best[depth].trace[:0]
	}
}

// visit searches beneath the node at a depth. It returns the depth of the node that is to go on with its next
// child, or -1 to give up.
func (s *onePass) visit(depth int, agenda partition.Agenda) int {
	p, mark := s.p, s.p.Mark()
	if p.Discrete() {
		return s.offerLeaf(depth)
	}
	if depth == maxOnePassDepth {
		return -1
	}
	cell, agenda := s.selector.Choose(p, agenda)
	children := append(s.children[depth][:0], p.Members(cell)...)
	s.children[depth] = children
	s.uncover(depth)
	for i := 0; len(s.orbits[depth]) < len(children); i++ {
		j := i + s.random.IntN(len(children)-i) // in their order, each could beat the one before
		v := children[j]
		children[j] = children[i]
		if s.covered[v]>>depth&1 != 0 {
			continue
		}
		known := len(s.images)
		p.Undo(mark)
		back := depth
		switch {
		case s.dive(v, depth):
			back = s.addAutomorphism()
		case s.try(v, depth):
			back = s.visit(depth+1, agenda)
		}
		if back < depth {
			return back
		}
		if p.Work() > s.limit || p.Err() != nil {
			return -1
		}
		s.cover(depth, v, len(s.images) > known)
	}
	return depth
}

// try refines the child v of the node at a depth, and reports whether it is as good as the best.
func (s *onePass) try(v int32, depth int) bool {
	work.CountNode(s.p.Meter().Context(), &s.stats.Nodes)
	best := &s.best[depth]
	trace, mark, cell := partition.Improve(best.trace), s.p.Mark(), s.p.CellOf(v)
	s.script = s.script[:0]
	trace.WriteScript(&s.script)
	if !s.p.Branch(v, &trace) {
		s.stats.Fails++
		return false
	}
	if trace.Improved() {
		*best, s.script, s.leaf.order = bestStep{trace.Steps(), s.script, mark, cell}, best.script, s.leaf.order[:0]
		s.forgetFrom(depth + 1)
	}
	s.way[depth] = v
	return true
}

// dive reports whether the scripts and cells of the best way lead from the child v to a leaf that equals the best.
// That spares the idle splitters and the choice of cells. If they do not, the partition is left as it was.
func (s *onePass) dive(v int32, depth int) bool {
	p, mark, top := s.p, s.p.Mark(), depth
	if len(s.leaf.order) == 0 || s.divesLeft == 0 {
		return false
	}
	for ; depth < maxOnePassDepth && len(s.best[depth].trace) > 0 && p.Mark() == s.best[depth].mark; depth++ {
		step := &s.best[depth]
		if p.Mark() > mark {
			v = p.Order()[step.cell]
		}
		s.way[depth] = v
		work.CountNode(p.Meter().Context(), &s.stats.Nodes)
		if p.Alone(v) || !p.Replay(v, step.script, step.trace) {
			break
		}
		if p.Discrete() && s.leaf.compare(p, p.Order(), p.Positions()) == 0 && s.followsWay(top) {
			s.divesLeft++
			return true
		}
	}
	s.divesLeft--
	p.Undo(mark)
	return false
}

// followsWay reports whether the best leaf has its way, down to a depth, where the current leaf has its own. Only
// equal hashes of unequal steps could make it otherwise.
func (s *onePass) followsWay(depth int) bool {
	return slices.EqualFunc(s.way[:depth+1], s.bestWay[:depth+1], func(v, best int32) bool {
		return s.p.Positions()[v] == s.leaf.position[best]
	})
}

// offerLeaf returns as visit does.
func (s *onePass) offerLeaf(depth int) int {
	switch s.leaf.offer(s.p, s.p.Order(), s.p.Positions()) {
	case -1:
		s.bestWay = s.way
	case 0:
		return s.addAutomorphism()
	}
	return depth
}

// addAutomorphism keeps the one from the best leaf to the current one, which equals it. It returns the depth at
// which their ways part: what is left beneath that is an image of what was seen.
func (s *onePass) addAutomorphism() (depth int) {
	order := s.p.Order()
	s.images = slices.Grow(s.images, len(order))
	for _, at := range s.leaf.position {
		s.images = append(s.images, order[at])
	}
	for s.way[depth] == s.bestWay[depth] {
		depth++
	}
	return depth
}

// cover adds a child to those that are done with on a level, and closes them under the automorphisms that fix
// the level's node: all of them if there are new automorphisms, and else just that child.
func (s *onePass) cover(depth int, v int32, all bool) {
	orbits, covered, bit := append(s.orbits[depth], v), s.covered, uint8(1)<<depth
	covered[v] |= bit
	done := len(orbits) - 1
	if all {
		done = 0
	}
	for done < len(orbits) {
		last := orbits[done:]
		done = len(orbits)
		for image := range slices.Chunk(s.images, len(covered)) {
			if slices.ContainsFunc(s.way[:depth], func(u int32) bool { return image[u] != u }) {
				continue
			}
			for _, u := range last {
				if w := image[u]; covered[w]&bit == 0 {
					covered[w], orbits = covered[w]|bit, append(orbits, w)
				}
			}
			s.p.Meter().Count(len(last))
		}
	}
	s.orbits[depth] = orbits
}

func (s *onePass) uncover(depth int) {
	for _, v := range s.orbits[depth] {
		s.covered[v] &^= 1 << depth
	}
	s.orbits[depth] = s.orbits[depth][:0]
}

package symmetry

// The canonical leaf: of those whose traces, level by level, are greatest, the one whose graph is
// least. The group is known by now, so one node of each orbit is enough.
//
// Depth first, a better node near the root throws away all the work beneath the one before it, and on
// a union of similar parts that takes exponential time. So the tree is cut back breadth first, as in
// Traces: only the best nodes of a level are extended. Going back to each of them costs its path, so a
// pass goes down several levels whenever that cost starts to show.

import (
	"math"

	"github.com/giso-dev/giso/internal/partition"
	"github.com/giso-dev/giso/internal/perm"
	"github.com/giso-dev/giso/internal/random"
	"github.com/giso-dev/giso/internal/work"
)

// node is a node of the tree that is, so far, as good as any on its level.
type node struct {
	parent *node
	vertex int32
	depth  int32
	mark   int // of the partition at the node
	agenda partition.Agenda
	group  *perm.Chain // the automorphisms that fix the node if own is set, and else those that fix its parent
	own    bool
}

// branch is a node on the way to the partition's current one.
type branch struct {
	*node
	children []int32          // still to be tried in this pass
	handed   partition.Agenda // the agenda of the children
	poolSize int
}

// canonicalSearch is the state of one thread.
type canonicalSearch struct {
	tree     *tree
	p        *partition.Partition
	selector *partition.Selector
	groups   *perm.Workspace
	stats    *work.Stats
	random   random.Source
	helpers  []*canonicalSearch // see canonical_share.go

	best [][]uint64 // the greatest trace into each level
	leaf leafOrder
	way  []branch
	pool []int32
	next []*node // the best nodes at the pass's last level
	pass
}

// pass is the limits of one pass, and how it has gone.
type pass struct {
	widest       int   // the most nodes to keep
	setbacksLeft int32 // the times that a better node may still void levels beneath it
	shareAt      int64 // the partition's work at which the rest is shared out

	tooWide, tooLong bool  // it has passed one of the first two limits
	spent, returning int64 // all its work, and the part that went into going back to nodes
}

// never is more work than is ever done.
const never = math.MaxInt64

// newCanonicalSearch takes a partition at the root of a tree.
func newCanonicalSearch(t *tree, p *partition.Partition, root *node, stats *work.Stats) *canonicalSearch {
	s := &canonicalSearch{tree: t, p: p, selector: &t.selector, groups: t.searcher.lead.groups, stats: stats}
	if p != t.p {
		s.selector, s.groups = new(partition.Selector), perm.NewWorkspace(len(p.Order()), p.Spend)
	}
	s.way = []branch{{node: root}}
	return s
}

// pace says how the passes go down the tree. It bears on time and memory alone.
type pace struct {
	stride   int32 // the levels of the first pass
	widest   int   // the most nodes to keep for one level
	setbacks int32 // the most in a pass, beyond one for each level, before it is made shorter
}

// usualPace keeps a level to two million nodes, and allows the few setbacks that any tree has.
func usualPace() pace { return pace{stride: 1, widest: 1 << 21, setbacks: 16} }

// canonicalOrder returns the order of the canonical leaf of a settled tree, or nil if the context ended.
func (t *tree) canonicalOrder(at pace) []int32 {
	const deepest = math.MaxInt32 / 2
	// The stride doubles if going back to nodes takes over a quarter of a pass, and halves if that is negligible.
	const longerAbove, shorterBelow = 4, 32
	root := &node{mark: t.root, group: t.group(), own: true}
	s := newCanonicalSearch(t, t.p, root, t.stats)
	frontier, stride := []*node{root}, at.stride
	for len(frontier) > 0 {
		s.next, s.pass = nil, pass{widest: math.MaxInt, setbacksLeft: math.MaxInt32, shareAt: never}
		if stride != deepest {
			s.widest = at.widest
		}
		if stride != deepest && stride != 1 {
			s.setbacksLeft = at.setbacks + stride
		}
		if t.sharing.threads > 1 {
			s.shareAt = s.p.Work() + t.sharing.delay
		}
		s.run(frontier, frontier[0].depth+stride)
		switch {
		case s.p.Err() != nil:
			return nil
		case s.tooWide:
			stride = deepest
		case s.tooLong:
			stride = (stride + 3) / 4
		case s.returning > s.spent/longerAbove:
			frontier, stride = s.next, min(2*stride, deepest/2)
		case s.returning < s.spent/shorterBelow:
			frontier, stride = s.next, (stride+1)/2
		default:
			frontier = s.next
		}
	}
	return s.leaf.order
}

// run makes a pass from some nodes down to a depth.
func (s *canonicalSearch) run(frontier []*node, depth int32) {
	for i, n := range frontier {
		if s.visit(branch{node: n}, depth) {
			s.share(frontier[i+1:], depth)
			return
		}
	}
}

// proceed reports whether the pass may go on.
func (s *canonicalSearch) proceed() bool {
	s.tooWide, s.tooLong = s.tooWide || len(s.next) >= s.widest, s.setbacksLeft <= 0
	return !s.tooWide && !s.tooLong && s.p.Err() == nil
}

// visit searches beneath a node down to a depth: beneath the given children, or else all. It reports whether it
// has stopped at that node, since it is time to share.
func (s *canonicalSearch) visit(b branch, depth int32) (share bool) {
	if !s.proceed() {
		return false
	}
	start := s.p.Work()
	s.goTo(b.node)
	s.returning += s.p.Work() - start
	if s.p.Err() != nil {
		return false
	}
	s.pool = s.pool[:0]
	if top := &s.way[len(s.way)-1]; b.children == nil {
		s.open()
	} else {
		top.children, top.handed = b.children, b.handed
	}
	share = s.extend(depth)
	s.spent += s.p.Work() - start
	return share
}

// goTo takes the partition to a node, by way of the last node that it shares with the current one.
func (s *canonicalSearch) goTo(n *node) {
	for len(s.way) <= int(n.depth) {
		s.way = append(s.way, branch{})
	}
	s.way = s.way[:n.depth+1]
	for ; s.way[n.depth].node != n; n = n.parent {
		s.way[n.depth] = branch{node: n}
	}
	s.p.Undo(s.way[n.depth].mark)
	for i := int(n.depth) + 1; i < len(s.way) && s.p.Err() == nil; i++ {
		trace := partition.Repeat(s.way[i].mark)
		s.p.Branch(s.way[i].vertex, &trace)
	}
}

// extend searches beneath the untried children of the current node, and returns as visit does.
func (s *canonicalSearch) extend(depth int32) (share bool) {
	p, top := s.p, len(s.way)
	for s.proceed() {
		b := &s.way[len(s.way)-1]
		if len(b.children) == 0 {
			if len(s.way) == top {
				return false
			}
			s.pool, s.way = s.pool[:b.poolSize], s.way[:len(s.way)-1]
			continue
		}
		if len(s.way) == top && p.Work() >= s.shareAt {
			return true
		}
		v := b.children[0]
		b.children = b.children[1:]
		p.Undo(b.mark)
		if !s.try(v, b.depth) {
			continue
		}
		if p.Discrete() {
			s.leaf.offer(p, p.Order(), p.Positions())
			continue
		}
		child := &node{parent: b.node, vertex: v, depth: b.depth + 1, mark: p.Mark(), agenda: b.handed, group: b.group}
		if child.depth == depth {
			s.next = append(s.next, child)
			continue
		}
		s.way = append(s.way, branch{node: child})
		s.open()
	}
	return false
}

// Refinement leaves a node's children in their order along a long graph, and each could then be better than the
// one before, at the cost of a whole refinement. So all but the first unshuffledChildren are shuffled. Those hold
// the chain's base, and one end of the graph, near which the best mostly is.
const unshuffledChildren = 16

// open lists the children of the current node.
func (s *canonicalSearch) open() {
	b := &s.way[len(s.way)-1]
	if !b.own {
		b.group, b.own = s.groups.Stabiliser(b.group, b.vertex), true
	}
	var cell int32
	if b.depth == 0 {
		cell, b.handed = s.tree.first.levels[0].cell, s.tree.first.agenda
	} else {
		cell, b.handed = s.selector.Choose(s.p, b.agenda)
	}
	b.poolSize = len(s.pool)
	s.pool = append(s.pool, s.p.Members(cell)...)
	b.children = s.groups.Representatives(b.group, s.pool[b.poolSize:], 0)
	for i := unshuffledChildren; i < len(b.children); i++ {
		j := i + s.random.IntN(len(b.children)-i)
		b.children[i], b.children[j] = b.children[j], b.children[i]
	}
}

// try refines the child v of a node at the given depth, and reports whether it is as good as the best.
func (s *canonicalSearch) try(v, depth int32) bool {
	work.CountNode(s.p.Meter().Context(), &s.stats.Nodes)
	if int(depth) == len(s.best) {
		s.best = append(s.best, nil)
	}
	trace := partition.Improve(s.best[depth])
	if !s.p.Branch(v, &trace) {
		s.stats.Fails++
		return false
	}
	if trace.Improved() {
		if len(s.best) > int(depth)+1 {
			s.setbacksLeft--
		}
		s.best = append(s.best[:depth], trace.Steps())
		s.next, s.leaf.order = s.next[:0], s.leaf.order[:0]
	}
	return true
}

package symmetry

import (
	"slices"

	"github.com/giso-dev/giso/internal/partition"
	"github.com/giso-dev/giso/internal/perm"
	"github.com/giso-dev/giso/internal/work"
)

// subtreeSearch searches part of a tree, depth first, for a leaf like that of a path. It takes the path's
// target cells, drops a node whose trace deviates from the path's, and tries one child of each orbit
// of the automorphisms that it was given. It can pause.
type subtreeSearch struct {
	p       *partition.Partition
	first   *path
	groups  *perm.Workspace
	matcher *matcher
	stats   *work.Stats
	role    role

	top    int // the level of the first frame
	frames []frame
	pool   []int32 // the frames' candidates
	alike  []int32 // the children of the first frame that have had the trace of the path

	// What a search needs as one of a crew (share.go).
	shared     int      // so many of the first frames may have other searches beneath them
	refutedWay []int32  // if not nil, the vertices down to such a frame whose node is refuted
	inRound    bool     // others are running, so the record of failures must not change
	unrecorded []uint64 // the signatures that are to go on record after the round
}

func newSubtreeSearch(p *partition.Partition, first *path, stats *work.Stats, r role) *subtreeSearch {
	groups := perm.NewWorkspace(len(p.Order()), p.Spend)
	return &subtreeSearch{p: p, first: first, groups: groups, matcher: &matcher{first: first}, stats: stats, role: r}
}

// role says what a search does with the deviations that it meets.
type role uint8

const (
	searching role = iota // refutes subtrees by them; it walks the path's own tree
	comparing             // the same, in the tree of another graph
	recording             // puts all of them on record
)

// frame is a node whose children are being tried.
type frame struct {
	level, mark int
	vertex      int32   // the child in hand, or none before the first
	candidates  []int32 // the cell, listed when a second child is wanted; those tried come first
	tried       int
	poolSize    int
	entered     int64       // the work done when the node was reached
	group       *perm.Chain // the automorphisms that fix the node, if known is set
	known       bool
	pruned      bool // candidates has one vertex an orbit
}

const none = -1

type outcome uint8

const (
	paused outcome = iota
	found
	refuted
	probeFound // the prober has found an automorphism while the search was paused
)

// begin sets the search to the children of its partition's node, which is at the given level and
// fixed by the group: just to the given children, unless those are nil.
func (w *subtreeSearch) begin(level int, children []int32, group *perm.Chain) {
	w.top, w.frames, w.pool, w.alike = level, w.frames[:0], w.pool[:0], w.alike[:0]
	w.shared, w.refutedWay = 0, nil
	w.push(level)
	top := &w.frames[0]
	top.group, top.known = group, true
	if children != nil {
		w.pool = append(w.pool, children...)
		top.candidates, top.pruned = w.pool, true
	}
	w.matcher.begin(w.p.Mark())
}

func (w *subtreeSearch) push(level int) {
	w.frames = append(w.frames, frame{level: level, mark: w.p.Mark(), vertex: none, poolSize: len(w.pool), entered: w.p.Work()})
}

// popTo drops the frames from a level down.
func (w *subtreeSearch) popTo(level int) {
	if keep := max(level-w.top, 0); keep < len(w.frames) {
		w.pool, w.frames, w.shared = w.pool[:w.frames[keep].poolSize], w.frames[:keep], min(w.shared, keep)
	}
}

// refute is like popTo, for a node that is known to be unlike the path's.
func (w *subtreeSearch) refute(level int) {
	if keep := max(level-w.top, 0); keep < w.shared {
		w.refutedWay = make([]int32, keep)
		for i := range keep {
			w.refutedWay[i] = w.frames[i].vertex
		}
	}
	w.popTo(level)
}

// run walks until it has an answer, the work done passes the limit, or the context ends. After
// found, the matcher holds the mapping.
func (w *subtreeSearch) run(limit int64) outcome {
	p := w.p
	for len(w.frames) > 0 {
		if p.Work() > limit || p.Err() != nil {
			return paused
		}
		f := &w.frames[len(w.frames)-1]
		p.Undo(f.mark)
		if !w.advance(f) {
			w.popTo(f.level)
			continue
		}
		work.CountNode(p.Meter().Context(), &w.stats.Nodes)
		trace := partition.Match(w.first.levels[f.level].trace, w.signatureLength(f.level))
		if !p.Branch(f.vertex, &trace) {
			w.deviated(partition.Mix(uint64(f.level), trace.Signature()), f.level)
			continue
		}
		if f.level == w.top {
			w.alike = append(w.alike, f.vertex)
		}
		if w.role != recording && w.matcher.matches(p, w.role == searching) {
			return found
		}
		if f.level+1 < len(w.first.levels) {
			w.push(f.level + 1)
		} else {
			w.stats.Fails++
		}
	}
	if p.Err() != nil {
		return paused
	}
	return refuted
}

// signatureLength is that of the path, or 0 for the root's children, whose deviations refute nothing.
func (w *subtreeSearch) signatureLength(level int) int32 {
	if level == 0 {
		return 0
	}
	return w.first.signatureLength()
}

func (w *subtreeSearch) deviated(signature uint64, level int) {
	w.stats.Fails++
	failures := &w.first.failures
	switch {
	case w.p.Err() != nil:
	case w.role == comparing || w.role == searching && level > w.top:
		w.refute(failures.refutes(signature, level))
	case !w.inRound:
		failures.record(signature, w.top)
	case !failures.has(signature, w.top):
		w.unrecorded = append(w.unrecorded, signature)
	}
}

// advance moves a frame to its next child, and reports whether it has one.
func (w *subtreeSearch) advance(f *frame) bool {
	p, l := w.p, &w.first.levels[f.level]
	if f.candidates == nil {
		if !l.fits(p) {
			return false
		}
		if f.vertex == none {
			f.vertex = w.likeliest(l)
			return true
		}
		start := len(w.pool)
		w.pool = append(w.pool, w.cell(f)...)
		f.list(w.pool[start:])
		p.Spend(len(f.candidates))
	}
	if !f.pruned && f.tried < len(f.candidates) {
		w.prune(len(w.frames) - 1)
	}
	if f.tried == len(f.candidates) {
		return false
	}
	f.vertex = f.candidates[f.tried]
	f.tried++
	return true
}

// cell returns the vertices of a frame's target cell, at its node or beneath it.
func (w *subtreeSearch) cell(f *frame) []int32 {
	l := &w.first.levels[f.level]
	return w.p.Order()[l.cell : l.cell+l.size]
}

// list makes a copy of its cell the candidates of a frame that has tried one child.
func (f *frame) list(cell []int32) {
	i := slices.Index(cell, f.vertex)
	cell[0], cell[i] = f.vertex, cell[0]
	f.candidates, f.tried = cell, 1
}

// prune leaves the frame with an index one untried candidate of each orbit that it has not tried.
func (w *subtreeSearch) prune(index int) {
	f := &w.frames[index]
	rest := w.groups.Representatives(w.stabiliser(index), f.candidates, f.tried)
	f.candidates, f.pruned = f.candidates[:f.tried+len(rest)], true
}

// likeliest picks the first child so that an automorphism, if one is found, moves few vertices: the
// path's own vertex if it is there, else one that closes a cycle.
func (w *subtreeSearch) likeliest(l *level) int32 {
	const tries = 32 // bounds the cost of the choice on a long cycle
	p, members := w.p, w.p.Members(l.cell)
	if w.role != searching {
		return members[len(members)-1]
	}
	v := l.base
	for range tries {
		if p.CellOf(v) == l.cell {
			return v
		}
		if !p.Alone(v) {
			break
		}
		v = w.first.leaf[p.Positions()[v]]
	}
	return members[len(members)-1]
}

// stabiliser returns the group of the frame with an index.
func (w *subtreeSearch) stabiliser(index int) *perm.Chain {
	i := index
	for !w.frames[i].known {
		i--
	}
	for ; i < index; i++ {
		above, f := &w.frames[i], &w.frames[i+1]
		f.group, f.known = w.groups.Stabiliser(above.group, above.vertex), true
	}
	return w.frames[i].group
}

package plan

// Runs a program on sorted lists.

import (
	"math"

	"github.com/giso-dev/giso/internal/bitset"
	"github.com/giso-dev/giso/internal/sorted"
	"github.com/giso-dev/giso/iso/internal/count/network"
	"github.com/giso-dev/giso/iso/internal/count/shape"
)

// images holds a vertex for each level.
type images [shape.MaxOrder]int32

// bounds returns the range of vertices that a demand's cuts leave.
func (im *images) bounds(d *demand) (low, high int32) {
	high = math.MaxInt32
	for levels := d.after; levels != 0; levels &= levels - 1 {
		low = max(low, im[levels.First()]+1)
	}
	for levels := d.before; levels != 0; levels &= levels - 1 {
		high = min(high, im[levels.First()])
	}
	return low, high
}

// holds reports whether v is the image on one of some levels.
func (im *images) holds(v int32, levels shape.Set) bool {
	for ; levels != 0; levels &= levels - 1 {
		if im[levels.First()] == v {
			return true
		}
	}
	return false
}

// set is a sorted list. If it is a range of a hub's list, it has the bit row of that whole list too.
type set struct {
	list []int32
	row  []uint64
}

const (
	// probeRatio is the ratio of two lengths from which looking up the shorter list in bits beats merging.
	probeRatio = 2
	// shortList is the length up to which a list is merged sooner than it is cut.
	shortList = 32
)

// probedBy reports whether an intersection looks up the other set's members in the row of s.
func (s *set) probedBy(other *set) bool {
	return s.row != nil && len(s.list) > probeRatio*len(other.list)
}

// meet returns the intersection of two sets. One that probes the other must lie within that one's range.
func meet(buffer []int32, a, b *set) []int32 {
	switch {
	case b.probedBy(a):
		return sorted.Select(buffer, a.list, b.row, 1)
	case a.probedBy(b):
		return sorted.Select(buffer, b.list, a.row, 1)
	}
	return sorted.Intersect(buffer, a.list, b.list)
}

// newBuffer returns room for the result of an operation, and for the step before a subtraction.
func newBuffer(net *network.Network) []int32 { return make([]int32, 2*(net.MaxDegree+sorted.Slack)) }

// apply makes the operation's set in result, out of a source that is nil if it has none. It returns the
// lengths that it had to read.
func (op *operation) apply(net *network.Network, result, source *set, im *images, buffer []int32) (steps int) {
	v := im[op.level]
	low, high := int32(0), int32(math.MaxInt32)
	cut := op.after|op.before != 0
	if cut {
		low, high = im.bounds(&op.demand)
	}
	if source != nil {
		*result = *source
		if (op.after | op.before).Has(op.level) {
			result.list = sorted.Between(source.list, low, high)
		}
	}
	if op.relation != nil {
		own := set{op.relation.Of(v), op.relation.Row(v)}
		if op.after.Has(op.level) {
			own.list = op.relation.Later(v)
		} else if op.before.Has(op.level) {
			own.list = op.relation.Earlier(v)
		}
		// The source has been cut, so a list that is only probed or is one block long need not be.
		if cut && (source == nil || result.probedBy(&own) || !own.probedBy(result) && len(own.list) > shortList) {
			own.list = sorted.Between(own.list, low, high)
		}
		if source != nil {
			steps = min(len(own.list), len(result.list))
			own = set{list: meet(buffer, result, &own)}
		}
		*result = own
	}
	for levels := op.subtract; levels != 0; levels &= levels - 1 {
		half := len(buffer) / 2
		into := buffer[half*(levels.Len()%2):][:half] // the halves take turns
		steps += len(result.list)
		if x := im[levels.First()]; net.Row(x) != nil {
			*result = set{list: sorted.Select(into, result.list, net.Row(x), 0)}
		} else {
			*result = set{list: sorted.Subtract(into, result.list, net.Of(x))}
		}
	}
	return steps
}

// memory is the size of a set for one image on the last level.
type memory struct {
	visit int64 // of the level on which it depends besides
	size  int
}

// listRun is one worker's run of a program.
type listRun struct {
	_ network.Padding
	*program
	worker   *network.Worker
	images   images
	visits   [shape.MaxOrder]int64 // how many images each level has had
	possible bool                  // whether the first level's image may have a match
	sets     []set
	lengths  []int // of the sets, also where only that is known
	buffers  [][]int32
	memories [][]memory
	found    []int // the sizes
	wedgeCounts
	_ network.Padding
}

// padded returns a slice with at least a [network.Padding] of room on both sides.
func padded[T int | set](length int) []T {
	const room = len(network.Padding{}) / 8 // words
	return make([]T, length+2*room)[room:][:length]
}

func (pr *program) newListRun(w *network.Worker, counts *network.Counts) *listRun {
	n := len(pr.operations)
	r := &listRun{
		program: pr, worker: w, sets: padded[set](n), lengths: padded[int](n),
		buffers: make([][]int32, n), memories: make([][]memory, n), found: padded[int](len(pr.sizes)),
	}
	for i, op := range pr.operations {
		if op.source >= 0 || op.subtract != 0 {
			r.buffers[i] = newBuffer(pr.net)
		}
		if op.rememberedSince >= 0 {
			r.memories[i] = make([]memory, pr.net.Order)
		}
	}
	if pr.byWedges {
		r.wedgeCounts = newWedgeCounts(pr.net, counts)
	}
	return r
}

// from counts the matches with v on the first level and an image in a range on the second.
func (r *listRun) from(v, low, high int32) {
	if r.visits[0] == 0 || r.images[0] != v { // the ranges of one vertex share its sets, and what is remembered
		r.possible = r.place(0, v)
	}
	switch {
	case !r.possible:
	case r.depth == 1:
		r.finish()
	default:
		r.run(1, sorted.Between(r.sets[r.loops[1].over].list, low, high))
	}
}

func (r *listRun) run(level int, list []int32) {
	l := &r.loops[level]
	if len(r.sizes) == 1 && len(l.operations) == 1 && r.operations[l.operations[0]].rememberedSince >= 0 {
		r.recall(l, list)
		return
	}
	for i, v := range list {
		r.net.ReadAhead(list, i)
		if v >= l.limit || !r.worker.Spend(imageSteps+cutSteps) {
			return
		}
		switch {
		case r.images.holds(v, l.clash) || !r.place(level, v):
		case level == r.depth-1:
			r.finish()
		default:
			r.run(level+1, r.sets[r.loops[level+1].over].list)
		}
	}
}

// recall is run for a last level that only looks up remembered sizes, in a loop that is several times quicker.
func (r *listRun) recall(l *loop, list []int32) {
	i := l.operations[0]
	memories, visit := r.memories[i], r.visits[r.operations[i].rememberedSince]
	sum, sure, tail := &r.worker.Sum, r.sizes[0].sure, r.left.Len()
	for _, v := range list {
		if v >= l.limit {
			break
		}
		if r.images.holds(v, l.clash) {
			continue
		}
		if memories[v].visit != visit {
			r.place(r.depth-1, v)
		}
		if size := memories[v].size - sure; tail == 1 {
			sum.AddProduct(uint64(size), 1)
		} else {
			addFalling(sum, size, tail)
		}
	}
	r.worker.Count(recallSteps * len(list))
}

// place gives a level its image and makes its sets. It reports whether a match is still possible.
func (r *listRun) place(level int, v int32) bool {
	r.images[level] = v
	r.visits[level]++
	r.worker.Nodes++
	for _, i := range r.loops[level].operations {
		op := &r.operations[i]
		if op.rememberedSince < 0 {
			r.make(i)
		} else if kept, visit := &r.memories[i][v], r.visits[op.rememberedSince]; kept.visit == visit {
			r.lengths[i] = kept.size
		} else {
			r.make(i)
			*kept = memory{visit, r.lengths[i]}
		}
		if op.needed && r.lengths[i] == 0 {
			return false
		}
	}
	return true
}

func (r *listRun) make(i int) {
	op := &r.operations[i]
	var source *set
	if op.source >= 0 {
		source = &r.sets[op.source]
	}
	r.worker.Count(op.apply(r.net, &r.sets[i], source, &r.images, r.buffers[i]))
	r.lengths[i] = len(r.sets[i].list)
}

// finish counts the ways to place the tail.
func (r *listRun) finish() {
	if r.byWedges {
		r.countWedges()
		return
	}
	for i, s := range r.sizes {
		r.found[i] = r.lengths[s.set] - s.sure
		for levels := s.maybe; levels != 0; levels &= levels - 1 {
			if r.sets[s.set].has(r.images[levels.First()]) {
				r.found[i]--
			}
		}
	}
	r.addWays(&r.worker.Sum, r.found)
}

func (s *set) has(v int32) bool {
	if s.row == nil || len(s.list) == 0 {
		return sorted.Has(s.list, v)
	}
	return bitset.Has(s.row, int(v)) && s.list[0] <= v && v <= s.list[len(s.list)-1]
}

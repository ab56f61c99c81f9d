package plan

// A tail of a far vertex and twins around it. Each image of a twin is the middle of some wedges, which end
// at images of the far vertex. If c of them end at one image, k twins have c(c-1)…(c-k+1) places. The cost is
// that of the wedges, however many matches they make. For a 4-cycle whose first level takes the first image
// this is the method of Chiba and Nishizeki, "Arboricity and Subgraph Listing Algorithms".
//
// An image of the far vertex counts only if k wedges end at it, so one of them has a middle beyond the first
// k-1. Those are the greatest hubs, and their lists need only be asked about the vertices that the others reach.

import (
	"github.com/giso-dev/giso/internal/sorted"
	"github.com/giso-dev/giso/iso/internal/count/network"
	"github.com/giso-dev/giso/iso/internal/count/shape"
)

// wedgeTail is the compiled tail.
type wedgeTail struct {
	far      int // the vertex
	middles  int // the twins' set
	ends     int // the far vertex's set, or -1 if no level is linked to it
	relation *network.Relation
}

func (pr *program) compileWedges() {
	far, twin, _ := pr.wedgeTail()
	pr.wedges = wedgeTail{far: far, middles: pr.setOf(pr.demands[twin], true), ends: -1}
	pr.wedges.relation = pr.net.Restricted(pr.shape.Link[twin][far], pr.shape.Vertex[far])
	if pr.demands[far].linked() != 0 {
		pr.wedges.ends = pr.setOf(pr.demands[far], true)
	}
}

// wedgeCounts is the scratch memory of a tail.
type wedgeCounts struct {
	ending  []int32 // the wedges that end at each vertex; zero between calls
	reached []int32
	buffer  []int32
	atRoot  *network.Counts // the result, if the shape is rooted
}

func newWedgeCounts(net *network.Network, atRoot *network.Counts) wedgeCounts {
	return wedgeCounts{make([]int32, net.Order), make([]int32, net.Order+1), newBuffer(net), atRoot}
}

// askRatio is about how many members of a list can be read in the time of one search in it.
const askRatio = 4

func (r *listRun) countWedges() {
	t, twins := &r.wedges, r.left.Len()-1
	middles := r.sets[t.middles].list
	if len(middles) < twins {
		return
	}
	low, high := r.images.bounds(&r.demands[t.far])
	high = min(high, r.limit[t.far])
	var allowed set
	if t.ends >= 0 {
		allowed = set{sorted.Between(r.sets[t.ends].list, low, high), r.sets[t.ends].row}
	}
	ending, reached, count := r.ending, r.reached, 0
	for turn := range middles {
		i := turn + twins - 1 // the hubs come last
		if i >= len(middles) {
			i = len(middles) - 1 - turn
		}
		middle := middles[i]
		t.relation.ReadAhead(middles, i)
		if r.images.holds(middle, shape.Below(r.depth)) {
			continue
		}
		ends := set{t.relation.Of(middle), t.relation.Row(middle)}
		if i < twins-1 && len(ends.list) > askRatio*count {
			r.worker.Count(count)
			for _, v := range reached[:count] {
				if ends.has(v) {
					ending[v]++
				}
			}
			continue
		}
		if t.ends < 0 || !ends.probedBy(&allowed) {
			ends.list = sorted.Between(ends.list, low, high)
		}
		if t.ends >= 0 {
			ends.list = meet(r.buffer, &ends, &allowed)
		}
		r.worker.Count(len(ends.list))
		for _, v := range ends.list {
			reached[count] = v
			count += int(uint32(ending[v]-1) >> 31) // one more if it was zero, without a branch
			ending[v]++
		}
	}
	for _, v := range r.images[:r.depth] {
		ending[v] = 0
	}
	if r.reserved != 0 {
		r.addAtRoots(reached[:count], twins)
		return
	}
	sum := &r.worker.Sum
	for _, v := range reached[:count] {
		if c := uint64(ending[v]); twins == 2 {
			sum.AddProduct(c, c-1)
		} else {
			addFalling(sum, int(c), twins)
		}
		ending[v] = 0
	}
}

// addAtRoots credits the matches to the images of the far vertex, which is the root.
func (r *listRun) addAtRoots(reached []int32, twins int) {
	for _, v := range reached {
		if c := int(r.ending[v]); c >= twins {
			ways := uint64(r.factor)
			for i := range twins {
				ways *= uint64(c - i)
			}
			r.worker.Add(&r.atRoot.Words[v], ways)
		}
		r.ending[v] = 0
	}
}

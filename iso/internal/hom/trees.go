package hom

// Trees are counted from their leaves inwards, in one pass over the target for each edge: the weight of
// an image of a vertex is the number of ways to map the trees that hang from it.

import (
	"slices"

	"github.com/giso-dev/giso/internal/bitset"
	"github.com/giso-dev/giso/internal/natural"
)

// weights holds a number for each class of twins in a domain. The zero value stands for all ones.
type weights struct {
	numbers []natural.Number
	classes []int32 // of the numbers, in increasing order; nil if there is a number for every class
}

// classesPerWeight is the share of the classes below which a domain's weights are listed, and not indexed.
const classesPerWeight = 16

func (w weights) allOnes() bool { return w.numbers == nil }

// at returns the place for the weight of a class, which must be one of the domain's.
func (w weights) at(class int32) *natural.Number {
	if w.classes == nil {
		return &w.numbers[class]
	}
	i, _ := slices.BinarySearch(w.classes, class)
	return &w.numbers[i]
}

// newWeights returns a weight of one for each image in a domain.
func (s *Solver) newWeights(domain []uint64) (w weights) {
	count := s.twins.classes
	if bitset.Count(domain) < count/classesPerWeight {
		for v := range bitset.Members(domain) {
			if s.twins.standsFor(v) > 0 {
				w.classes = append(w.classes, s.twins.class[v])
			}
		}
		count = len(w.classes)
	}
	w.numbers = slices.Repeat([]natural.Number{natural.Of(1)}, count)
	return w
}

// weight returns the weight of an image in the domain.
func (s *Solver) weight(w weights, v int) natural.Number {
	if w.allOnes() {
		return natural.Of(1)
	}
	return *w.at(s.twins.class[v])
}

// sum adds up the weights of a domain.
func (s *Solver) sum(w weights, domain []uint64) (total natural.Number) {
	if w.allOnes() {
		return natural.Of(bitset.Count(domain))
	}
	for v := range bitset.Members(domain) {
		total = total.Plus(s.weight(w, v))
		s.meter.Count(10 + total.Words())
	}
	return total
}

// foldTrees marks the vertices of trees as gone. It returns the weights that they leave on the other
// vertices, and adds the counts of the components that are trees to the total.
func (s *Solver) foldTrees(gone []bool, total *natural.Product) []weights {
	all := make([]weights, len(gone))
	order, up := s.leavesFirst(gone)
	for _, u := range order {
		if a := up[u]; a.to < 0 {
			total.Times(s.sum(all[u], s.whole.domains[u]))
		} else {
			if s.sparse { // a rare label leaves few images to weigh
				s.narrow(a.to, s.supported(a.relation, s.whole.domains[u]))
			}
			all[a.to] = s.fold(all[u], u, a, all[a.to])
		}
		all[u] = weights{}
		if !s.meter.Spend(10) {
			break
		}
	}
	for u, w := range all {
		if !w.allOnes() && s.meter.Spend(len(s.row)+len(w.numbers)) {
			clear(s.row)
			for v := range bitset.Members(s.whole.domains[u]) {
				if !s.weight(w, v).IsZero() {
					bitset.Add(s.row, v)
				}
			}
			s.narrow(int32(u), s.row)
		}
	}
	return all
}

// fold multiplies the weights of u's parent by the ways to map u's tree.
func (s *Solver) fold(own weights, u int32, up arc, parent weights) weights {
	if parent.allOnes() {
		parent = s.newWeights(s.whole.domains[up.to])
	}
	class, domain := s.twins.class, s.whole.domains[u]
	for x := range bitset.Members(s.whole.domains[up.to]) {
		weight := parent.at(class[x])
		if s.twins.standsFor(x) == 0 || weight.IsZero() {
			continue
		}
		s.list = s.AppendRow(s.list[:0], s.Reverse[up.relation], x)
		var ways natural.Number
		for i, run := 0, 1; i < len(s.list); i, run = i+1, run+1 { // a run of twins is added at once
			if v := int(s.list[i]); i+1 == len(s.list) || class[s.list[i+1]] != class[v] {
				if bitset.Has(domain, v) {
					ways = ways.Plus(s.weight(own, v).Times(natural.Of(run)))
				}
				run = 0
			}
		}
		*weight = weight.Times(ways)
		if !s.meter.Spend((2+len(s.list))*(2+ways.Words()) + weight.Words()) {
			break
		}
	}
	return parent
}

// peel marks as gone and returns the vertices that lie in trees, each before its parent, and the arc up from
// each. It takes the leaves layer by layer, so the root of a whole tree is its centre. Those in stay, which may be
// nil, are never taken.
func (p *part) peel(gone, stay []bool) (peeled []int32, up []arc) {
	degree := make([]int32, len(gone))
	up = slices.Repeat([]arc{{to: -1}}, len(gone))
	free := func(u int32) bool { return !gone[u] && (stay == nil || !stay[u]) }
	for u := range p.order() {
		for _, a := range p.of(u) {
			if !gone[a.to] {
				degree[u]++
			}
		}
		if degree[u] <= 1 && free(u) {
			peeled = append(peeled, u)
		}
	}
	for i := 0; i < len(peeled); i++ {
		u := peeled[i]
		gone[u] = true
		for _, a := range p.of(u) {
			if !gone[a.to] {
				up[u] = a
				degree[a.to]--
				if degree[a.to] == 1 && free(a.to) {
					peeled = append(peeled, a.to)
				}
			}
		}
	}
	return peeled, up
}

// leavesFirst peels the untied vertices, and puts the largest subtree first, so that few weights are held at a time.
func (s *Solver) leavesFirst(gone []bool) (order []int32, up []arc) {
	peeled, up := s.whole.peel(gone, s.tied)
	size, heaviest := make([]int32, len(gone)), slices.Repeat([]int32{-1}, len(gone))
	for _, u := range peeled {
		size[u]++
		if w := up[u].to; w >= 0 {
			size[w] += size[u]
			if heaviest[w] < 0 || size[u] > size[heaviest[w]] {
				heaviest[w] = u
			}
		}
	}
	// A subtree fills the places from start: its heaviest child, the other children, and last its root.
	order, start, next := make([]int32, len(peeled)), make([]int32, len(gone)), make([]int32, len(gone))
	var free int32
	for _, u := range slices.Backward(peeled) {
		switch w := up[u].to; {
		case w < 0 || !gone[w]:
			start[u], free = free, free+size[u]
		case heaviest[w] == u:
			start[u] = start[w]
		default:
			start[u], next[w] = next[w], next[w]+size[u]
		}
		order[start[u]+size[u]-1] = u
		if heaviest[u] >= 0 {
			next[u] = start[u] + size[heaviest[u]]
		}
	}
	return order, up
}

package hom

import (
	"slices"

	"github.com/giso-dev/giso/internal/bitset"
)

// loss returns the most images that one image of a neighbour can rule out for a vertex, across an arc
// of that vertex. It is 1 in a colouring.
func (s *Solver) loss(relation int32) int32 {
	if s.losses[relation] >= 0 {
		return s.losses[relation]
	}
	least := s.targets
	if s.sparse { // the figure would be of no use
		least = 0
	}
	for x := 0; x < s.targets && least > 0; x++ {
		s.list = s.AppendRow(s.list[:0], s.Reverse[relation], x)
		least = min(least, len(s.list))
	}
	s.losses[relation] = int32(s.targets - least)
	return s.losses[relation]
}

// differ reports whether a relation holds between all distinct images and no equal ones.
func (s *Solver) differ(relation int32) bool { return s.loss(relation) == 1 && !s.Target.HasLoops() }

// support is what [Solver.supported] once returned.
type support struct {
	relation       int32
	domain, images []uint64
}

// recentSupports is how many supports are remembered. The neighbours of a hub are many, but have few domains.
const recentSupports = 8

// supported returns the images that a relation gives some member of a domain. The next call overwrites it.
func (s *Solver) supported(relation int32, domain []uint64) []uint64 {
	if !s.sparse {
		return s.uniteRows(relation, domain)
	}
	s.meter.Count(len(domain))
	members := bitset.Count(domain)
	if members <= len(domain) { // the union costs no more than remembering it
		return s.uniteRows(relation, domain)
	}
	for _, known := range s.supports {
		if known.relation == relation && slices.Equal(known.domain, domain) {
			return known.images
		}
	}
	clear(s.row)
	if s.AddRows(s.row, relation, domain, members) {
		return s.row
	}
	oldest := s.supports[recentSupports-1]
	copy(s.supports[1:], s.supports[:])
	s.supports[0] = support{relation, append(oldest.domain[:0], domain...), append(oldest.images[:0], s.uniteRows(relation, domain)...)}
	return s.row
}

// uniteRows is supported, one member at a time.
func (s *Solver) uniteRows(relation int32, domain []uint64) []uint64 {
	clear(s.row)
	s.meter.Count(len(s.row))
	for v := range bitset.Members(domain) {
		if 2*s.Degree(v) < len(s.row) {
			list := s.rowList(relation, v)
			s.meter.Count(10 + 2*len(list))
			for _, x := range list {
				bitset.Add(s.row, int(x))
			}
			continue
		}
		s.meter.Count(4 + len(s.row)/2)
		if bitset.Or(s.row, s.row, s.Row(relation, v)) == s.targets {
			break
		}
	}
	return s.row
}

// candidates appends the members of a domain that go with the images across the arcs: all, or just one.
func (s *Solver) candidates(list []int32, domain []uint64, arcs []arc, images []int32, justOne bool) []int32 {
	if s.sparse && len(arcs) > 0 {
		return s.listedCandidates(list, domain, arcs, images, justOne)
	}
	copy(s.met, domain)
	for _, a := range arcs {
		for k, word := range s.Row(s.Reverse[a.relation], int(images[a.to])) {
			s.met[k] &= word
		}
	}
	s.meter.Count((1 + len(arcs)) * (3 + len(domain)/2))
	for v := range bitset.Members(s.met) {
		list = append(list, int32(v))
		if justOne {
			break
		}
	}
	return list
}

// listedCandidates reads them off the shortest list of a neighbour's image, or off the domain if that is shorter.
func (s *Solver) listedCandidates(list []int32, domain []uint64, arcs []arc, images []int32, justOne bool) []int32 {
	from := slices.MinFunc(arcs, func(a, b arc) int { return s.Degree(int(images[a.to])) - s.Degree(int(images[b.to])) })
	neighbours, start := s.rowList(s.Reverse[from.relation], int(images[from.to])), len(list)
	// take adds v if it is a candidate, and reports whether more are wanted.
	take := func(v int32, joined bool) bool {
		s.meter.Count(4 * len(arcs))
		broken := func(a arc) bool {
			return !(joined && a.to == from.to) && !s.Allows(s.Reverse[a.relation], int(images[a.to]), int(v))
		}
		if bitset.Has(domain, int(v)) && !slices.ContainsFunc(arcs, broken) {
			list = append(list, v)
		}
		return !justOne || len(list) == start
	}
	s.meter.Count(20)
	if len(neighbours) > len(domain) && bitset.Count(domain) < len(neighbours)/listEntriesPerTest {
		for v := range bitset.Members(domain) {
			if !take(int32(v), false) {
				break
			}
		}
		return list
	}
	for _, v := range neighbours {
		if !take(v, true) {
			break
		}
	}
	return list
}

// listEntriesPerTest is the entries of a list that can be read in the time of one test of adjacency.
const listEntriesPerTest = 16

// narrow keeps in the domain of u the images in a set.
func (s *Solver) narrow(u int32, set []uint64) {
	domain := s.whole.domains[u]
	if bitset.CountAnd(domain, set) < bitset.Count(domain) {
		s.whole.domains[u] = make([]uint64, len(domain))
		bitset.And(s.whole.domains[u], domain, set)
	}
}

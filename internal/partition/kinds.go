package partition

// Edges of several kinds. A splitter splits by each kind of edge at it in turn, the least kind first.
// Each list is grouped by kind beforehand, so that a splitter orders whole groups and never single edges,
// and each kind then goes through the routines for plain edges.

import (
	"slices"

	"github.com/giso-dev/giso/internal/csr"
)

// kindGroups is adjacency lists with the edges of each kind together. Clones of a partition share it.
type kindGroups struct {
	to     []int32
	groups []kindGroup
	first  []int32 // vertex v owns groups[first[v]:first[v+1]], which are in the order of their kinds
	kinds  int     // all kinds are less
	sides

	count, met []int32 // scratch of regroup
}

// kindGroup is the edges of one kind at one vertex. They end where the next group starts.
type kindGroup struct{ kind, start int32 }

// regroup makes k the groups of some lists, and returns it.
func (k *kindGroups) regroup(lists *csr.Lists, kinds int) *kindGroups {
	n := len(lists.Start) - 1
	*k = kindGroups{
		to: resized(k.to, len(lists.To)), groups: k.groups[:0], first: resized(k.first, n+1), kinds: kinds, sides: k.sides,
		count: k.count, met: k.met,
	}
	if len(k.count) < kinds { // it is clear between uses, and a graph's many small parts may share many kinds
		k.count = make([]int32, kinds)
	}
	k.find(lists)
	for v := range n {
		start, end := lists.Start[v], lists.Start[v+1]
		k.group(lists.To[start:end], lists.Kind[start:end], start)
		k.first[v+1] = int32(len(k.groups))
	}
	k.groups = append(k.groups, kindGroup{start: int32(len(k.to))})
	return k
}

// group sorts one list by counting, into k.to from the given index on.
func (k *kindGroups) group(list, kinds []int32, start int32) {
	count, met, to := k.count, k.met[:0], k.to
	for _, kind := range kinds {
		if count[kind] == 0 {
			met = append(met, kind)
		}
		count[kind]++
	}
	slices.Sort(met)
	for _, kind := range met {
		k.groups = append(k.groups, kindGroup{kind, start})
		count[kind], start = start, start+count[kind]
	}
	for i, kind := range kinds {
		to[count[kind]] = list[i]
		count[kind]++
	}
	for _, kind := range met {
		count[kind] = 0
	}
	k.met = met
}

func (k *kindGroups) list(group int32) []int32 {
	return k.to[k.groups[group].start:k.groups[group+1].start]
}

// kindBuckets sorts the groups at a splitter by their kinds.
type kindBuckets struct {
	last  []int32 // for each kind, the index in links of its last group, or 0
	links []kindLink
	met   []int32 // the kinds that have a group, in order
}

// kindLink is a group, and the index of the one before it in its bucket.
type kindLink struct{ group, previous int32 }

func (b *kindBuckets) fill(k *kindGroups, splitter []int32) {
	for _, kind := range b.met {
		b.last[kind] = 0
	}
	if len(b.last) < k.kinds {
		b.last = make([]int32, k.kinds)
	}
	last, links, met := b.last, append(b.links[:0], kindLink{}), b.met[:0]
	for _, v := range splitter {
		for i := k.first[v]; i < k.first[v+1]; i++ {
			kind := k.groups[i].kind
			if last[kind] == 0 {
				met = append(met, kind)
			}
			links = append(links, kindLink{i, last[kind]})
			last[kind] = int32(len(links) - 1)
		}
	}
	slices.Sort(met)
	b.links, b.met = links, met
}

// splitByKinds splits by each kind of edge at the splitter, in the order of the kinds.
func (p *Partition) splitByKinds(k *kindGroups, splitter []int32, t *Trace) bool {
	size := int32(len(splitter))
	if size == 1 {
		return p.splitByKindsAt(k, splitter[0], t)
	}
	b := &p.kindBuckets
	b.fill(k, splitter)
	p.meter.Count(2 * len(b.links))
	for _, kind := range b.met {
		if t.mode == ignoring && p.Discrete() {
			break
		}
		if !t.step(uint64(kind), 0) || !p.splitByKind(k, kind, size, t) {
			return false
		}
	}
	return true
}

// splitByKind splits by the groups in one bucket.
func (p *Partition) splitByKind(k *kindGroups, kind, size int32, t *Trace) bool {
	b, reached := &p.kindBuckets, 0
	for i := b.last[kind]; i != 0; i = b.links[i].previous {
		reached = p.countList(k.list(b.links[i].group), reached)
	}
	return p.splitReached(reached, size, t)
}

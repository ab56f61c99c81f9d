package filter

// The expensive filtering. It keeps v for u only if u's neighbours can be matched into v's (Solnon,
// "AllDifferent-based filtering for subgraph isomorphism"), to a fixed point with Régin's filtering over
// all vertices. A pass costs at least a pattern vertex's degree for each of its candidates.

import (
	"context"
	"slices"

	"github.com/giso-dev/giso/internal/bitset"
	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/work"
	"github.com/giso-dev/giso/iso/internal/match"
	"github.com/giso-dev/giso/matching"
)

// matcher is the state of the expensive filtering.
type matcher struct {
	Filter               // with domains of its own
	dirty     csr.Matrix // the pairs whose neighbourhoods have yet to be matched
	bipartite matching.Graph
	meter     work.Meter
}

// MatchingCost estimates the work of [Filter.ByMatching].
func (f *Filter) MatchingCost() (cost int64) {
	each := 6
	if !f.Simple {
		each += 2 * match.AllowsWork
	}
	for u := range f.N {
		cost += int64(bitset.Count(f.domains.Row(u))) * int64(20+each*f.Pattern.Degree(u))
	}
	return cost
}

// ByMatching returns a copy of the domains that the expensive tests have narrowed, and reports whether a
// match may exist. It stops short of the fixed point when its budget is used up or the context ends.
func (f *Filter) ByMatching(ctx context.Context, budget *work.Budget) (domains csr.Matrix, ok bool) {
	m := matcher{Filter: *f, dirty: f.domains, meter: work.NewMeter(ctx, budget)}
	m.domains.Bits, m.dirty.Bits = slices.Clone(f.domains.Bits), slices.Clone(f.domains.Bits)
	m.meter.Count(len(f.domains.Bits))
	return m.domains, m.fixedPoint()
}

func (f *matcher) fixedPoint() (ok bool) {
	for f.meter.Check() {
		for _, u := range f.Pattern.ByDegree() {
			if !f.revise(int(u)) {
				return false
			}
			if f.meter.Err() != nil {
				break
			}
		}
		if bitset.Count(f.dirty.Bits) > 0 {
			continue
		}
		if ok := f.allDifferent(); !ok || bitset.Count(f.dirty.Bits) == 0 {
			return ok
		}
	}
	return true
}

// revise looks again at the dirty candidates of u, and reports whether u has a candidate left.
func (f *matcher) revise(u int) bool {
	dirty, domain := f.dirty.Row(u), f.domains.Row(u)
	bitset.And(dirty, dirty, domain)
	for v := range bitset.Members(dirty) {
		if !f.meter.Spend(15 + f.Target.Degree(v)) {
			break
		}
		if !f.neighboursMatch(u, v) {
			f.remove(u, v)
		}
	}
	clear(dirty)
	return bitset.Count(domain) > 0
}

// neighboursMatch reports whether the neighbours of u can have distinct neighbours of v as images. Once
// the meter has stopped, every neighbour passes for an image, which ends the matching soon and loses nothing.
func (f *matcher) neighboursMatch(u, v int) bool {
	wanted, offered := f.Pattern.Near.Of(u), f.Target.Near.Of(v)
	var trianglesWanted, trianglesOffered []int32
	if f.pattern.triangles != nil {
		trianglesWanted, trianglesOffered = f.pattern.triangles[f.Pattern.Near.Start[u]:], f.target.triangles[f.Target.Near.Start[v]:]
	}
	return f.bipartite.Covers(len(wanted), len(offered), func(i, j int) bool {
		w, x := int(wanted[i]), int(offered[j])
		switch {
		case !f.meter.Spend(3):
			return true
		case !f.domains.Has(w, x), trianglesWanted != nil && trianglesWanted[i] > trianglesOffered[j]:
			return false
		case f.Simple:
			return true
		}
		f.meter.Count(match.AllowsWork)
		return f.Allows(f.LinkOf(u, w), v, x)
	})
}

// remove takes v from the domain of u, and marks the pairs of their neighbours dirty.
func (f *matcher) remove(u, v int) {
	bitset.Remove(f.domains.Row(u), v)
	neighbours := f.Target.Near.Of(v)
	for _, w := range f.Pattern.Near.Of(u) {
		dirty := f.dirty.Row(int(w))
		f.meter.Count(2 + len(neighbours))
		for _, x := range neighbours {
			bitset.Add(dirty, int(x))
		}
	}
}

// maxMatchingEdges bounds the size of the graph on which allDifferent works.
const maxMatchingEdges = 1 << 20

// allDifferent applies Régin's filtering. Only a vertex with fewer than n candidates can be in a
// Hall set that bears on others, so the rest stay out of the matching and just lose those sets' values.
func (f *matcher) allDifferent() bool {
	g := &f.bipartite
	g.Reset()
	var small, large, values []int
	edges := 0
	for u := range f.N {
		values = values[:0]
		if size := bitset.Count(f.domains.Row(u)); size >= f.N || edges+size > maxMatchingEdges {
			large = append(large, u)
			continue
		}
		values = slices.AppendSeq(values, bitset.Members(f.domains.Row(u)))
		g.AddLeft(values...)
		small, edges = append(small, u), edges+len(values)
	}
	f.meter.Count(20*f.N + 10*edges)
	if g.Maximize() < len(small) {
		return false
	}
	g.Prune(func(left, v int) { f.remove(small[left], v) })
	for left := range small {
		if _, tight := g.Block(left); !tight {
			continue
		}
		v, _ := g.Mate(left)
		for _, u := range large {
			if f.domains.Has(u, v) {
				f.remove(u, v)
			}
		}
	}
	return true
}

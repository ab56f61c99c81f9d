package extend

// The candidates of a search's steps.

import (
	"slices"

	"github.com/giso-dev/giso/iso/internal/match"
	"github.com/giso-dev/giso/iso/internal/subgraph/plan"
)

// open lists the candidates of a step, and adds the steps that they come from to the failing set at
// failingAt.
func (e *Search) open(depth, failingAt int) {
	s, level, set := &e.Steps[depth], &e.levels[depth], e.failingSet(failingAt)
	e.meter.Count(20 + len(s.Back))
	level.ready, level.pivot, level.retried = -1, noPivot, false
	switch {
	case s.Resumes && e.levels[depth-1].pivot != fromRows && (e.AnyMatch || !e.levels[depth-1].retried):
		level.pivot, level.pending = e.levels[depth-1].pivot, e.levels[depth-1].pending
		e.addCulprit(set, int32(depth-1))
		if level.pivot != noPivot {
			e.addCulprit(set, s.Back[level.pivot].Depth)
		}
	case s.Increasing != nil:
		level.pending = s.Increasing
	case len(s.Back) == 0:
		level.pending = e.startComponent(depth, set)
	case e.caches != nil && (len(s.Back) > 1 || !e.Simple || e.Mode == match.Induced):
		level.pivot, level.pending = fromRows, e.intersect(depth, set)
	default:
		e.meter.Count(2 * len(s.Back))
		for i, b := range s.Back {
			if list := e.Across(b.Link, int(e.levels[b.Depth].image), e.Labels[s.Vertex]); i == 0 || len(list) < len(level.pending) {
				level.pivot, level.pending = i, list
			}
		}
		level.pending = e.skipOwned(depth, level.pending)
		e.addCulprit(set, s.Back[level.pivot].Depth)
	}
	if (len(s.Back) > 0 || s.Increasing != nil) && (len(s.After) > 0 || s.Followers > 0) {
		level.pending = e.inOrder(s, level.pending, set)
	}
}

// startComponent returns the candidates of a step without earlier neighbours.
func (e *Search) startComponent(depth int, failing []uint64) []int32 {
	all := e.Candidates(int(e.Steps[depth].Vertex))
	if partners, culprit := e.guard.Partners(depth); culprit >= 0 && len(partners) < len(all) {
		e.addCulprit(failing, culprit)
		return partners
	}
	return e.skipOwned(depth, all)
}

// inOrder cuts from increasing candidates those that the order of the images rules out: the ones before
// an image that must be smaller, and the ones that leave too few for the twins that follow.
func (e *Search) inOrder(s *plan.Step, candidates []int32, failing []uint64) []int32 {
	candidates = candidates[:max(len(candidates)-s.Followers, 0)]
	for _, earlier := range s.After {
		if passed, _ := slices.BinarySearch(candidates, e.levels[earlier].image+1); passed > 0 {
			candidates = candidates[passed:]
			e.addCulprit(failing, earlier)
		}
	}
	return candidates
}

// scan returns the first pending candidate of a step that fits the earlier images, or -1. The steps
// that rule out the others go to the failing set at failingAt.
func (e *Search) scan(depth, failingAt int) int32 {
	s, level, set := &e.Steps[depth], &e.levels[depth], e.failingSet(failingAt)
	u := int(s.Vertex)
	label, degree := e.Labels[u], e.Pattern.Degree(u)
	for i, candidate := range level.pending {
		v := int(candidate)
		e.meter.Count(4)
		if e.Domains.Bits != nil {
			if !e.Domains.Has(u, v) {
				continue
			}
		} else if !label.Any() && !label.Admits(e.Target.Label(v)) || e.Target.Degree(v) < degree {
			continue
		}
		if culprit := e.conflict(s, level.pivot, v); culprit >= 0 {
			e.addCulprit(set, culprit)
		} else if (s.AllSuitable || e.Domains.Bits != nil || e.Suitable(u, v)) &&
			(e.guard == nil || depth >= e.Core || e.admitted(depth, candidate, set)) {
			level.pending = level.pending[i+1:]
			return candidate
		}
	}
	level.pending = nil
	return -1
}

// conflict returns an earlier step whose image rules out v for s, or -1.
func (e *Search) conflict(s *plan.Step, pivot, v int) int32 {
	if pivot == fromRows && !e.ArcsSuffice || pivot != fromRows && (!e.Simple || len(s.Back) > 1 || pivot == noPivot) {
		for i, b := range s.Back {
			e.meter.Count(10)
			image := int(e.levels[b.Depth].image)
			if e.Simple && i != pivot && !e.Target.Adjacent(image, v) || !e.Simple && (image == v || !e.Allows(b.Link, image, v)) {
				return b.Depth
			}
		}
	}
	if e.owner[v] != 0 {
		return e.owner[v] - 1
	}
	for _, earlier := range s.After {
		if int(e.levels[earlier].image) > v {
			return earlier
		}
	}
	if e.Mode == match.Induced && pivot != fromRows {
		return e.extraEdge(s, v)
	}
	return -1
}

// extraEdge returns the earliest step whose image is adjacent to v though its vertex is not to s's, or -1.
func (e *Search) extraEdge(s *plan.Step, v int) int32 {
	u, neighbours := int(s.Vertex), e.Target.Near.Of(v)
	e.meter.Count(10 + len(neighbours))
	earliest := int32(-1)
	for _, x := range neighbours {
		depth := e.owner[x] - 1
		if depth >= 0 && (earliest < 0 || depth < earliest) && !e.Pattern.Adjacent(u, int(e.Steps[depth].Vertex)) {
			earliest = depth
		}
	}
	return earliest
}

package hom

import (
	"github.com/giso-dev/giso/cp"
	"github.com/giso-dev/giso/internal/natural"
)

// leaves visits the nodes of a search at which the tied vertices are fixed and a test is met.
type leaves struct {
	*Brancher
	search    *cp.Search
	step      int64    // the nodes to try at a time: 0 until the root has been visited, and then 1
	counted   cp.Stats // the part of the search that is in the statistics
	exhausted bool
	product   natural.Product
}

// newLeaves returns nil if time runs out.
func (s *Solver) newLeaves(p *part, isLeaf func(next int32) bool) *leaves {
	e := s.post(cp.NewModel(), p)
	if e == nil {
		return nil
	}
	l := &leaves{Brancher: e.brancher(true)}
	if len(p.tied) > 0 {
		s.meter.Stop(s.Side.Post(e.m, l.Var).KeepBest(s.meter.Context(), e.brancher(false)))
	}
	l.first, l.isLeaf, l.search = p.tied, isLeaf, cp.NewSearch(e.m, l.Brancher)
	return l
}

// next goes on to a leaf and reports true, unless the work reaches stop first or there is none.
func (l *leaves) next(stop int64) bool {
	s := l.s
	for l.atLeaf = false; !l.atLeaf && !l.exhausted && s.meter.Spent() < stop && s.meter.Err() == nil; l.step = 1 {
		outcome, err := l.search.Run(s.meter.Context(), l.step)
		s.meter.Stop(err)
		l.exhausted = outcome == cp.Exhausted
		s.meter.Count(30)
	}
	now := l.m.Stats()
	s.Stats.Nodes += now.Nodes - l.counted.Nodes
	s.Stats.Fails += now.Fails - l.counted.Fails
	l.counted = now
	return l.atLeaf && s.meter.Err() == nil
}

// weigh returns the ways to map some vertices, of which no two are open neighbours, and their trees,
// for all the nodes that this leaf stands for.
func (l *leaves) weigh(vertices []int32, all []weights) natural.Number {
	for _, factor := range l.factors[:l.m.Int(l.factorCount)] {
		l.product.Times(natural.Of(factor))
	}
	for _, u := range vertices {
		if w := all[l.vertices[u]]; !w.allOnes() {
			l.product.Times(l.s.sum(w, l.domain(u)))
		} else if size := l.m.Size(l.vars[u]); size > 1 {
			l.product.Times(natural.Of(size))
		}
	}
	l.s.meter.Count(3 * len(vertices))
	return l.product.Take()
}

package plan

// Estimates the cost of a prefix from a sample of its partial matches. Each has a weight: the number of
// partial matches that it stands for. A level's sample is drawn from the extensions of the one before, as
// in Knuth, "Estimating the Efficiency of Backtrack Programs", but with a bias towards hubs that the
// weights undo. Hubs are rare and take most of the time, so an even sample would miss what matters.

import (
	"math"
	"slices"

	"github.com/giso-dev/giso/internal/bitset"
	"github.com/giso-dev/giso/internal/random"
	"github.com/giso-dev/giso/internal/sorted"
	"github.com/giso-dev/giso/internal/work"
	"github.com/giso-dev/giso/iso/internal/count/shape"
)

// The steps of a program's parts, apart from the lengths of the lists that they read.
const (
	imageSteps        = 8
	cutSteps          = 8
	meetSteps         = 25
	rowSteps          = 6
	recallSteps       = 2
	tailSteps         = 4 // for each set, each image that may be in one, and each vertex of the tail
	wedgeSteps        = 2.5
	rememberedShare   = 0.125 // of the intersections whose sizes are remembered, a guess at those that are made
	stepsPerDraw      = 120   // the search's own work for a partial match, and for each of its sets
	stepsPerSuccessor = 3000
)

// partial is a partial match.
type partial struct {
	images images
	weight float64
	sets   [][]int32 // for each vertex of the shape
}

// trial is a prefix with its estimate.
type trial struct {
	prefix
	sample  []partial // those that may still grow into a match
	cost    float64   // of its levels, and of the tail if sizes can follow them
	promise float64   // the cost with the least that one more level adds
}

// sampler tries prefixes.
type sampler struct {
	*question
	meter  *work.Meter
	size   int // of a sample
	source random.Source
	buffer []int32
	arena  []int32
}

// draw returns an index below n, and the inverse of its probability. Half of the draws are even, and half
// are even on a logarithmic scale. The chance is a number from 0 up to but not including 1.
func draw(n int, chance float64) (index int, weight float64) {
	scale := math.Log(float64(n + 1))
	if chance < 0.5 {
		index = int(2 * chance * float64(n))
	} else {
		index = min(int(math.Exp((2*chance-1)*scale))-1, n-1)
	}
	return index, 2 / (1/float64(n) + math.Log1p(1/float64(index+1))/scale)
}

// choices returns the images that u may have after a partial match.
func (s *sampler) choices(m *partial, u int) []int32 {
	return m.sets[u][:sorted.Rank(m.sets[u], s.limit[u])]
}

// extensions draws partial matches with one more level, for the vertex u.
func (s *sampler) extensions(parent *trial, u int) []partial {
	drawn := make([]partial, 0, s.size+1)
	if parent.depth == 0 {
		// A draw among all vertices would miss those of a rare colour, and make a plan that starts from them look free.
		fitting := sorted.Between(s.net.WithColours(s.shape.Vertex[u]), 0, s.limit[u])
		for i := 0; i < s.size && len(fitting) > 0; i++ {
			index, weight := draw(len(fitting), (float64(i)+s.source.Float64())/float64(s.size))
			drawn = append(drawn, partial{images: images{fitting[index]}, weight: weight / float64(s.size)})
		}
		return drawn
	}
	// The root of a weight keeps some of the bias towards hubs, whose weights are small.
	share := func(m *partial) float64 { return math.Sqrt(m.weight) * float64(len(s.choices(m, u))) }
	total := 0.0
	for i := range parent.sample {
		total += share(&parent.sample[i])
	}
	due := s.source.Float64()
	for i := 0; i < len(parent.sample) && total > 0; i++ {
		m := &parent.sample[i]
		list, expected := s.choices(m, u), share(m)/total*float64(s.size)
		for due += expected; due >= 1; due-- {
			index, weight := draw(len(list), s.source.Float64())
			if !slices.Contains(m.images[:parent.depth], list[index]) {
				drawn = append(drawn, partial{m.images, m.weight * weight / expected, m.sets})
				drawn[len(drawn)-1].images[parent.depth] = list[index]
			}
		}
	}
	return drawn
}

// update is how a level changes the set of a vertex.
type update struct {
	operation
	vertex, alike int // the set is made for the first of the vertices that are alike
	narrows       bool
	share         float64 // of the times that the operation runs
}

// updates returns the operations of a prefix's last level.
func (p *prefix) updates(classes int) (updates []update) {
	for u := range p.left.Members() {
		if d := &p.demands[u]; d.linked() != 0 && d.levels().Has(p.depth-1) {
			up := update{vertex: u, alike: p.firstAlike(u), share: 1}
			up.operation, up.narrows = p.newOperation(*d)
			if classes > 0 && p.remembered(d) {
				up.share = rememberedShare
			}
			updates = append(updates, up)
		}
	}
	return updates
}

// try estimates a prefix from the trial of the one with a level less.
func (s *sampler) try(parent *trial, p prefix) *trial {
	t := &trial{prefix: p, cost: parent.cost}
	classes := p.sizeTail()
	updates, drawn := p.updates(classes), s.extensions(parent, p.order[parent.depth])
	sets := make([][]int32, len(drawn)*s.shape.Order)
	s.meter.Count(stepsPerSuccessor + stepsPerDraw*len(drawn)*(1+len(updates)))
	tail := p.tailCost(classes, updates)
	var next [shape.MaxOrder]float64 // the partial matches that each vertex would give on the next level
	for i, m := range drawn {
		own := sets[i*s.shape.Order:][:s.shape.Order]
		copy(own, m.sets)
		m.sets = own
		steps, alive := s.run(&p, &m, updates)
		if alive && classes > 0 {
			steps += tail + float64(int(1)<<classes-1-classes)*s.meetCost(&p, &m, s.shortestSet(&p, &m))
		}
		t.cost += m.weight * steps
		if alive && classes == 0 {
			t.sample = append(drawn[:len(t.sample)], m)
			for u := range p.left.Members() {
				next[u] += m.weight * float64(len(s.choices(&m, u)))
			}
		}
	}
	t.promise = math.Inf(1)
	for u := range p.left.Members() {
		if p.demands[u].linked() != 0 {
			t.promise = min(t.promise, t.cost+next[u]*(imageSteps+rowSteps))
		}
	}
	return t
}

// tailCost returns the steps that a tail of sizes adds to each image on the last level, apart from intersections.
func (p *prefix) tailCost(classes int, updates []update) float64 {
	if classes == 1 && len(updates) > 0 && updates[0].share == rememberedShare {
		return recallSteps - imageSteps
	}
	_, maybe := p.membership(&p.demands[p.left.First()])
	return float64(tailSteps * (1<<classes - 1) * (maybe.Len() + p.left.Len()))
}

// run makes the sets of a partial match. It returns the cost of that, and whether none of them is empty.
func (s *sampler) run(p *prefix, m *partial, updates []update) (steps float64, alive bool) {
	steps = imageSteps
	for i := range updates {
		up := &updates[i]
		if up.alike != up.vertex {
			m.sets[up.vertex] = m.sets[up.alike]
			continue
		}
		var result set
		var source *set
		if up.narrows {
			source = &set{list: m.sets[up.vertex]}
		}
		read := up.apply(s.net, &result, source, &m.images, s.buffer)
		s.meter.Count(read)
		if up.subtract != 0 || up.narrows && up.relation != nil {
			steps += up.share * s.meetCost(p, m, read)
			result.list = s.keep(result.list)
		} else {
			steps += cutSteps
		}
		m.sets[up.vertex] = result.list
		if len(result.list) == 0 {
			return steps, false
		}
	}
	return steps, true
}

// keep copies a list out of the buffer.
func (s *sampler) keep(list []int32) []int32 {
	const chunk = 1 << 12
	if len(s.arena)+len(list) > cap(s.arena) {
		s.arena = make([]int32, 0, max(chunk, len(list)))
	}
	s.arena = append(s.arena, list...)
	return s.arena[len(s.arena)-len(list):]
}

// meetCost returns the steps of an intersection or a difference that reads so many members.
func (s *sampler) meetCost(p *prefix, m *partial, read int) float64 {
	const wordsPerStep = 2
	switch degree := len(s.net.Of(m.images[0])); {
	case p.depth >= minRowDepth && p.cone() && degree <= maxRowOrder:
		return float64(rowSteps + bitset.Words(degree)/wordsPerStep)
	case p.depth >= minRowDepth && p.whole():
		return float64(rowSteps + bitset.Words(s.net.Order)/wordsPerStep)
	}
	return float64(meetSteps + read)
}

func (s *sampler) shortestSet(p *prefix, m *partial) int {
	shortest := s.net.Order
	for u := range p.left.Members() {
		shortest = min(shortest, len(m.sets[u]))
	}
	return shortest
}

// wedgeCost estimates a tail of wedges, from one middle for each partial match.
func (s *sampler) wedgeCost(t *trial, far, twin int) (cost float64) {
	relation := s.net.Restricted(s.shape.Link[twin][far], s.shape.Vertex[far])
	for i := range t.sample {
		m := &t.sample[i]
		if len(m.sets[twin]) < t.left.Len()-1 {
			continue
		}
		hubs := t.left.Len() - 2 // their lists are not read
		index, weight := draw(len(m.sets[twin])-hubs, s.source.Float64())
		low, high := m.images.bounds(&t.demands[far])
		ends := len(sorted.Between(relation.Of(m.sets[twin][hubs+index]), low, min(high, s.limit[far])))
		steps := cutSteps + wedgeSteps*float64(ends)
		if t.demands[far].linked() != 0 {
			steps = cutSteps + meetSteps + float64(min(ends, len(m.sets[far])))
		}
		cost += m.weight * (weight*steps + float64(hubs*cutSteps))
	}
	s.meter.Count(stepsPerDraw * len(t.sample))
	return cost
}

// Package table counts a shape from its parts, without visiting its matches.
//
// A part that hangs from one vertex becomes a weight on that vertex: a table of the ways to place the part
// at each vertex of the network. A part that hangs from two adjacent vertices becomes a table over the arcs
// (arcs.go). [Store.Decompose] takes off one part after another, until a single vertex is left or a kernel.
// A kernel that is a forest without one of its vertices is counted from each image of that one (fan.go).
//
// Parts know nothing of each other, so the result is a relaxed count: vertices of different parts may
// share an image. The caller subtracts the shapes in which they do. Equal tables are made only once, for
// all the shapes of a census.
package table

import (
	"math"
	"slices"

	"github.com/giso-dev/giso/internal/natural"
	"github.com/giso-dev/giso/iso/internal/count/network"
	"github.com/giso-dev/giso/iso/internal/count/shape"
)

// Table is a number for each vertex, for each arc, or for the whole network, which is computed when it is
// first read. As a weight, nil stands for 1 everywhere.
type Table struct {
	cost    float64 // the estimated steps, without those of the inputs
	inputs  []*Table
	compute func(*network.Team) *network.Counts
	counts  *network.Counts
	claims  int  // how many shapes of a census could use it
	ordered bool // it will be computed, so it is on no further bill

	id      int      // in its store
	bound   float64  // no entry is greater
	factors []*Table // by id, if it is a product of weights
}

// New returns a table that is computed, at some cost, from some others.
func New(cost float64, inputs []*Table, compute func(*network.Team) *network.Counts) *Table {
	return &Table{cost: cost, inputs: inputs, compute: compute}
}

// Counts returns the entries.
func (t *Table) Counts(team *network.Team) *network.Counts {
	if t.counts == nil {
		t.counts = t.compute(team)
	}
	return t.counts
}

// Order notes that the table will be computed, so that it and its inputs come free to other tables.
func (t *Table) Order() {
	if t != nil && !t.ordered {
		t.ordered = true
		for _, input := range t.inputs {
			input.Order()
		}
	}
}

// Claim notes that one more shape could use the table and its inputs, and would share their cost.
func (t *Table) Claim() {
	var b Bill
	b.Add(t)
	for listed := range b.listed {
		listed.claims++
	}
}

// Bill adds up the costs of tables and their inputs, each once. The zero value is an empty bill.
type Bill struct {
	Total  float64
	listed map[*Table]bool
}

// Add puts a table on the bill.
func (b *Bill) Add(t *Table) {
	if t == nil || t.ordered || b.listed[t] {
		return
	}
	if b.listed == nil {
		b.listed = map[*Table]bool{}
	}
	b.listed[t], b.Total = true, b.Total+t.cost/float64(max(t.claims, 1))
	for _, input := range t.inputs {
		b.Add(input)
	}
}

// Cost returns the estimated steps for the table and those of its inputs that have not been ordered.
func (t *Table) Cost() float64 {
	var b Bill
	b.Add(t)
	return b.Total
}

// words returns the entries of a weight that fit a word each, or nil for the weight 1.
func (t *Table) words(team *network.Team) []uint64 {
	if t == nil {
		return nil
	}
	return t.Counts(team).Words
}

// at returns an entry of a weight's words.
func at(words []uint64, i int32) uint64 {
	if words == nil {
		return 1
	}
	return words[i]
}

// most returns a bound on the entries of a weight.
func (t *Table) most() float64 {
	if t == nil {
		return 1
	}
	return t.bound
}

// parts returns the factors of a weight.
func (t *Table) parts() []*Table {
	switch {
	case t == nil:
		return nil
	case t.factors == nil:
		return []*Table{t}
	}
	return t.factors
}

// maxWord is the greatest bound that surely fits a word, with room for the rounding of bounds.
const maxWord = 0.99 * math.MaxUint64

// kind says how a table is made.
type kind uint8

const (
	vertexColours kind = iota
	arcColours
	product
	pendant
	triangle
	square
	clique
	total
)

// recipe tells the tables of a store apart.
type recipe struct {
	kind   kind
	number uint32
	inputs [3]*Table
}

// Store makes the weights for one network, each once.
type Store struct {
	net     *network.Network
	matches func(shape.Shape) *Table
	tables  map[recipe]*Table
	made    []*Table
}

// NewStore returns an empty store. The function gives the matches of a rooted shape at each vertex. It is
// asked about the parts of a shape that have no better method.
func NewStore(net *network.Network, matches func(shape.Shape) *Table) *Store {
	return &Store{net: net, matches: matches, tables: map[recipe]*Table{}}
}

// add makes a table a weight of this store, with a bound on its entries.
func (s *Store) add(t *Table, bound float64) *Table {
	if t.id == 0 {
		s.made = append(s.made, t)
		t.id, t.bound = len(s.made), bound
	}
	return t
}

// shared returns the table of a recipe, which is made now if it is new.
func (s *Store) shared(r recipe, cost, bound float64, compute func(*network.Team) *network.Counts) *Table {
	if s.tables[r] == nil {
		s.tables[r] = s.add(New(cost, r.inputs[:], compute), bound)
	}
	return s.tables[r]
}

// Trim forgets the entries of all weights if they take much more memory than the network, so that memory
// stays linear however many shapes are counted. They are computed anew if they are needed again.
func (s *Store) Trim() {
	const wordsPerArc, minWords = 16, 1 << 25
	words := 0.0
	for _, t := range s.made {
		if t.counts != nil {
			words += float64(len(t.counts.Words))
		}
	}
	if words > minWords+wordsPerArc*float64(len(s.net.To)) {
		for _, t := range s.made {
			t.counts = nil
		}
	}
}

// indicator returns the weight that is 1 where the colour is among those accepted, and 0 elsewhere.
func (s *Store) indicator(k kind, accepted shape.Colours) *Table {
	length, colours, all := s.net.Order, s.net.Vertex, s.net.AllVertices
	if k == arcColours {
		length, colours, all = len(s.net.To), s.net.Arc, s.net.AllArcs
	}
	if all&^accepted == 0 {
		return nil
	}
	return s.shared(recipe{kind: k, number: uint32(accepted & all)}, float64(length), 1, func(*network.Team) *network.Counts {
		counts := network.NewCounts(length)
		for i, colour := range colours {
			counts.Words[i] = uint64(accepted >> colour & 1)
		}
		return counts
	})
}

// times returns the product of two weights, both on vertices or both on arcs.
func (s *Store) times(a, b *Table) (result *Table) {
	factors := slices.Concat(a.parts(), b.parts())
	slices.SortFunc(factors, func(a, b *Table) int { return a.id - b.id })
	for i, factor := range factors {
		if i == 0 {
			result = factor
			continue
		}
		own, bound := factors[:i+1], result.bound*factor.bound
		result = s.shared(recipe{kind: product, inputs: [3]*Table{result, factor}}, float64(s.net.Order), bound,
			func(team *network.Team) *network.Counts { return multiply(team, own, bound) })
		result.factors = own
	}
	return result
}

func multiply(team *network.Team, factors []*Table, bound float64) *network.Counts {
	counts := &network.Counts{Words: slices.Clone(factors[0].words(team))}
	for _, factor := range factors[1:] {
		for i, word := range factor.words(team) {
			counts.Words[i] *= word
		}
	}
	for i := int32(0); bound > maxWord && int(i) < len(counts.Words); i++ {
		exact := natural.Of(1)
		for _, factor := range factors {
			exact = exact.Times(factor.counts.At(i))
		}
		counts.Set(i, exact)
	}
	return counts
}

// total returns the sum of a weight on the vertices.
func (s *Store) total(weight *Table) *Table {
	return s.shared(recipe{kind: total, inputs: [3]*Table{weight}}, float64(s.net.Order), math.Inf(1), func(team *network.Team) *network.Counts {
		if weight == nil {
			return network.Single(natural.Of(s.net.Order))
		}
		return network.Single(weight.Counts(team).Total())
	})
}

// Package cliques counts the cliques of a network, whatever its colours.
//
// A clique is found from its last vertex, among the earlier neighbours of that one. Those are few, so they
// get bit rows, in which an intersection is a few words (Chiba and Nishizeki, "Arboricity and Subgraph
// Listing Algorithms"). Large cliques are not visited one by one: a pivot that is adjacent to all that is
// left may be in a clique or not, which binomial coefficients account for (Jain and Seshadhri, "The Power
// of Pivoting for Exact Clique Counting").
package cliques

import (
	"math/bits"

	"github.com/giso-dev/giso/internal/bitset"
	"github.com/giso-dev/giso/internal/natural"
	"github.com/giso-dev/giso/iso/internal/count/network"
)

// minPivoted is the fewest vertices still to choose for which a pivot saves more than it costs to find.
const minPivoted = 4

// Cost estimates the steps of [Count].
func Cost(net *network.Network, order int) float64 {
	return (net.Wedges().Oriented + float64(len(net.To))) * float64(order-1)
}

// Count returns the number of cliques of an order, which is at least 3.
func Count(team *network.Team, order int) natural.Number {
	return team.Pass(Cost(team.Network, order), func(w *network.Worker) {
		if order == 3 {
			triangles(team.Network, w)
			return
		}
		c := counter{Worker: w, Local: team.NewLocal()}
		for v := range w.Vertices() {
			if c.load(team.Earlier(v), order-1) {
				bitset.Fill(c.set(0), len(c.Members))
				c.pivoted(0, 0, order-1)
			}
		}
	})
}

// triangles needs no rows: each earlier neighbour's own earlier neighbours are looked up among marks.
func triangles(net *network.Network, w *network.Worker) {
	marked := make([]uint8, net.Order)
	for v := range w.Vertices() {
		found, steps := uint64(0), 0
		for i, x := range net.Earlier(v) {
			net.ReadAhead(net.Earlier(v), i)
			marked[x] = 1
			list := net.Earlier(x)
			found, steps = found+network.Marked(list, marked), steps+len(list)
		}
		for _, x := range net.Earlier(v) {
			marked[x] = 0
		}
		w.Sum.AddProduct(found, 1)
		w.Count(steps)
	}
}

// AtArcs returns for each arc the number of cliques of an order, at least 4, that hold both its ends,
// times a factor. The caller has made sure that the results fit a word.
func AtArcs(team *network.Team, order int, factor uint64, cost float64) []uint64 {
	table := make([]uint64, len(team.To))
	team.Pass(cost, func(w *network.Worker) {
		c := counter{Worker: w, Local: team.NewLocal()}
		var through []uint64 // for each member, its cliques, each counted once for every other member in it
		for v := range w.Vertices() {
			if !c.load(team.Earlier(v), order-1) {
				continue
			}
			through = append(through[:0], make([]uint64, len(c.Members))...)
			for i, x := range c.Members {
				for k, y := range team.Earlier(x) {
					j := c.Index(y)
					if j < 0 {
						continue
					}
					bitset.And(c.set(0), c.Row(i), c.Row(j))
					found := c.listed(0, order-3)
					through[i], through[j] = through[i]+found, through[j]+found
					w.Add(&table[int(team.Start[x])+k], found*factor)
				}
			}
			for i, found := range through {
				w.Add(&table[int(team.Start[v])+i], found/uint64(order-2)*factor)
			}
		}
	})
	team.AddReverses(table)
	return table
}

// counter counts cliques in one neighbourhood after another.
type counter struct {
	*network.Worker
	*network.Local
	sets []uint64 // one for each depth
}

// load reports whether a neighbourhood is large enough for so many vertices, and if so turns to it.
func (c *counter) load(members []int32, wanted int) bool {
	if len(members) < wanted {
		return false
	}
	c.Count(c.Load(members))
	if room := (len(members) + 2) * c.Words; len(c.sets) < room {
		c.sets = make([]uint64, 2*room)
	}
	return true
}

func (c *counter) set(depth int) []uint64 { return c.sets[depth*c.Words:][:c.Words] }

// pivoted adds to the sum the cliques of so many vertices from the set at a depth and some pivots, which
// are adjacent to each other and to the whole set. It uses up the set.
func (c *counter) pivoted(depth, pivots, wanted int) {
	set, next := c.set(depth), c.set(depth+1)
	size := bitset.Count(set)
	if size+pivots < wanted || !c.Spend(size*c.Words) {
		return
	}
	if wanted < minPivoted {
		for own := range wanted + 1 {
			if wanted-own <= pivots {
				copy(next, set)
				c.Sum.Add(natural.Binomial(pivots, wanted-own).Times(natural.Of(c.listed(depth+1, own))))
			}
		}
		return
	}
	pivot, most, ends := 0, -1, 0
	for v := range bitset.Members(set) {
		degree := bitset.CountAnd(set, c.Row(v))
		ends += degree
		if degree > most {
			pivot, most = v, degree
		}
	}
	if ends == size*(size-1) {
		c.Sum.Add(natural.Binomial(size+pivots, wanted))
		return
	}
	bitset.And(next, set, c.Row(pivot))
	c.pivoted(depth+1, pivots+1, wanted)
	bitset.Remove(set, pivot)
	for v := range bitset.Members(set) {
		if !bitset.Has(c.Row(pivot), v) {
			bitset.Remove(set, v)
			bitset.And(next, set, c.Row(v))
			c.pivoted(depth+1, pivots, wanted-1)
		}
	}
}

// listed returns the number of cliques of so many vertices in the set at a depth, which it uses up.
func (c *counter) listed(depth, wanted int) (found uint64) {
	set := c.set(depth)
	switch {
	case wanted == 0:
		return 1
	case wanted == 1:
		return uint64(bitset.Count(set))
	}
	for v := range bitset.Members(set) {
		bitset.Remove(set, v)
		if wanted == 2 {
			row := c.Row(v)
			for i := v >> 6; i < len(set); i++ {
				found += uint64(bits.OnesCount64(set[i] & row[i]))
			}
		} else if size := bitset.And(c.set(depth+1), set, c.Row(v)); size >= wanted-1 && c.Spend(size*c.Words) {
			found += c.listed(depth+1, wanted-1)
		}
	}
	return found
}

package table

// The passes that turn a part into a weight. Those for a triangle and a 4-cycle read each edge's shorter
// list only, which takes O(m) times the arboricity in all (Chiba and Nishizeki, "Arboricity and Subgraph
// Listing Algorithms").

import (
	"math"

	"github.com/giso-dev/giso/internal/natural"
	"github.com/giso-dev/giso/iso/internal/count/cliques"
	"github.com/giso-dev/giso/iso/internal/count/network"
)

// stepsPerList is the cost of turning to a list, apart from its length.
const stepsPerList = 8

// pendant returns for each vertex the sum, over its arcs, of the arc's weight times that of its head.
func (s *Store) pendant(arc, head *Table) *Table {
	bound := float64(s.net.MaxDegree) * arc.most() * head.most()
	cost := float64(len(s.net.To) * (1 + len(arc.parts())))
	return s.shared(recipe{kind: pendant, inputs: [3]*Table{arc, head}}, cost, bound, func(team *network.Team) *network.Counts {
		counts, heads := network.NewCounts(team.Order), head.words(team)
		var factors [][]uint64 // their product would take as much memory again
		for _, factor := range arc.parts() {
			factors = append(factors, factor.words(team))
		}
		team.Pass(cost, func(w *network.Worker) {
			for v := range w.Vertices() {
				switch {
				case arc == nil && head == nil:
					counts.Words[v] = uint64(len(team.Of(v)))
				case bound > maxWord:
					counts.Set(v, exactPendant(team.Network, v, arc, head))
				default:
					counts.Words[v] = wordPendant(team.Network, v, factors, heads)
				}
			}
		})
		return counts
	})
}

func wordPendant(net *network.Network, v int32, factors [][]uint64, heads []uint64) (sum uint64) {
	for i, end := net.Start[v], net.Start[v+1]; i < end; i++ {
		term := at(heads, net.To[i])
		for _, factor := range factors {
			term *= factor[i]
		}
		sum += term
	}
	return sum
}

func exactPendant(net *network.Network, v int32, arc, head *Table) natural.Number {
	var sum natural.Sum
	factors := arc.parts()
	for i := net.Start[v]; i < net.Start[v+1]; i++ {
		term := natural.Of(1)
		if head != nil {
			term = head.counts.At(net.To[i])
		}
		for _, factor := range factors {
			term = term.Times(factor.counts.At(i))
		}
		sum.Add(term)
	}
	return sum.Take()
}

// triangle returns for each arc the sum, over the common neighbours of its ends, of the weights of the
// arc from its tail, of the neighbour and of the arc from its head.
func (s *Store) triangle(fromTail, apex, fromHead *Table) *Table {
	bound := float64(s.net.MaxDegree) * fromTail.most() * apex.most() * fromHead.most()
	cost := s.net.Wedges().FromFirst + stepsPerList*float64(len(s.net.To))
	if fromTail != fromHead {
		cost *= 2
	}
	return s.shared(recipe{kind: triangle, inputs: [3]*Table{fromTail, apex, fromHead}}, cost, bound, func(team *network.Team) *network.Counts {
		counts, reverse := network.NewCounts(len(team.To)), team.Reverse()
		tails, apexes, heads := fromTail.words(team), apex.words(team), fromHead.words(team)
		team.Pass(cost, func(w *network.Worker) {
			if fromTail == nil && apex == nil && fromHead == nil {
				commonNeighbours(team.Network, w, counts.Words, reverse)
				return
			}
			marks := make([]uint64, team.Order)
			sweep := func(v int32, near, far []uint64, store func(arc int32, sum uint64)) {
				for i := team.Start[v]; i < team.Start[v+1]; i++ {
					marks[team.To[i]] = at(near, i) * at(apexes, team.To[i])
				}
				for i := team.Split[v]; i < team.Start[v+1]; i++ {
					x := team.To[i]
					store(i, weigh(team.Of(x), marks, from(far, team.Start[x])))
					w.Count(len(team.Of(x)))
				}
			}
			for v := range w.Vertices() {
				sweep(v, tails, heads, func(arc int32, sum uint64) { counts.Words[arc], counts.Words[reverse[arc]] = sum, sum })
				if fromTail != fromHead {
					sweep(v, heads, tails, func(arc int32, sum uint64) { counts.Words[reverse[arc]] = sum })
				}
				for _, x := range team.Of(v) {
					marks[x] = 0
				}
			}
		})
		return counts
	})
}

// from returns a weight's words from an arc on.
func from(arcs []uint64, first int32) []uint64 {
	if arcs == nil {
		return nil
	}
	return arcs[first:]
}

// weigh returns the sum of the values at the members of a list, each times the word at its place, if there are words.
func weigh(list []int32, values, words []uint64) (sum uint64) {
	if words == nil {
		for _, x := range list {
			sum += values[x]
		}
		return sum
	}
	words = words[:len(list)]
	for i, x := range list {
		sum += values[x] * words[i]
	}
	return sum
}

// commonNeighbours is the pass for triangles without weights. Marks of one byte stay in the cache.
func commonNeighbours(net *network.Network, w *network.Worker, table []uint64, reverse []int32) {
	marked := make([]uint8, net.Order)
	for v := range w.Vertices() {
		for _, x := range net.Of(v) {
			marked[x] = 1
		}
		later, found := net.Later(v), table[net.Split[v]:]
		for i, x := range later {
			net.ReadAhead(later, i)
			found[i] = network.Marked(net.Of(x), marked)
			w.Count(len(net.Of(x)))
		}
		for i, back := range reverse[net.Split[v]:net.Start[v+1]] { // apart, so that no read waits for these writes
			table[back] = found[i]
		}
		for _, x := range net.Of(v) {
			marked[x] = 0
		}
	}
}

// square returns for each arc the number of 4-cycles through it. A cycle is met at its first vertex, as
// two wedges with the same far end.
func (s *Store) square() *Table {
	const stepsPerWedge = 3
	cost := stepsPerWedge * (s.net.Wedges().FromFirst + stepsPerList*float64(len(s.net.To))/2)
	bound := math.Pow(float64(s.net.MaxDegree), 2)
	return s.shared(recipe{kind: square}, cost, bound, func(team *network.Team) *network.Counts {
		counts, reverse := network.NewCounts(len(team.To)), team.Reverse()
		team.Pass(cost, func(w *network.Worker) {
			ending := make([]uint32, team.Order)
			// beyond returns the far ends of the wedges that start with an arc, and the arc to the first of them.
			beyond := func(arc int32) ([]int32, int) {
				return team.To[reverse[arc]+1 : team.Start[team.To[arc]+1]], int(reverse[arc] + 1)
			}
			for v := range w.Vertices() {
				for arc := team.Split[v]; arc < team.Start[v+1]; arc++ {
					team.ReadAhead(team.Later(v), int(arc-team.Split[v]))
					ends, _ := beyond(arc)
					for _, x := range ends {
						ending[x]++
					}
					w.Count(stepsPerWedge * len(ends))
				}
				for arc := team.Split[v]; arc < team.Start[v+1]; arc++ {
					ends, first := beyond(arc)
					cycles := uint64(0)
					for i, x := range ends {
						if others := uint64(ending[x] - 1); others > 0 {
							w.Add(&counts.Words[first+i], others)
							cycles += others
						}
					}
					w.Add(&counts.Words[arc], cycles)
				}
				for arc := team.Split[v]; arc < team.Start[v+1]; arc++ {
					ends, _ := beyond(arc)
					for _, x := range ends {
						ending[x] = 0
					}
				}
			}
		})
		team.AddReverses(counts.Words)
		return counts
	})
}

// clique returns for each arc the number of ways to place the other vertices of a clique that holds its ends.
func (s *Store) clique(order int) *Table {
	cost := math.Ldexp(cliques.Cost(s.net, order), order-3)
	bound := math.Pow(float64(s.net.MaxDegree), float64(order-2))
	return s.shared(recipe{kind: clique, number: uint32(order)}, cost, bound, func(team *network.Team) *network.Counts {
		orders, _ := natural.Falling(order-2, order-2).Uint64()
		return &network.Counts{Words: cliques.AtArcs(team, order, orders, cost)}
	})
}

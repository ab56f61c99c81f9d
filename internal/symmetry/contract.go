package symmetry

// Contraction. A path through vertices of degree two, as a subdivided or labelled edge is, says no more than
// one edge of a kind of its own. Refinement would carry each split along all such paths, and the vertex
// invariants and bit rows would miss the graph that they stand for. So the paths and edges between each two
// other vertices become one edge. The order that follows is canonical too, but is not that of the stored form.

import (
	"cmp"
	"encoding/binary"
	"slices"
	"strings"

	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/partition"
	"github.com/giso-dev/giso/internal/perm"
)

// contractedShareDivisor says when contraction pays: if it removes at least the vertices over this number.
const contractedShareDivisor = 4

// contraction is the strands at each vertex that stays. Those vertices are known by their index in kept.
type contraction struct {
	p       *partition.Partition
	kept    []int32  // in increasing order
	first   []int32  // vertex u owns strands[first[u]:first[u+1]]
	strands []strand // those of a vertex are in order: by far end, then shape, then name
	inner   []int32  // the vertices inside the strands
}

func (c *contraction) at(u int32) []strand     { return c.strands[c.first[u]:c.first[u+1]] }
func (c *contraction) inside(s strand) []int32 { return c.inner[s.start:s.end] }

// findContraction returns the strands of an equitable partition, or nil if too few vertices lie inside them.
func findContraction(p *partition.Partition) *contraction {
	g, n := p.Graph(), p.Graph().Order()
	thin, least := 0, max(n/contractedShareDivisor, 1)
	for c := int32(0); int(c) < n; c += p.Size(c) {
		if hasDegreeTwo(g, p.Order()[c]) {
			thin += int(p.Size(c))
		}
	}
	if thin < least {
		return nil
	}
	w := newStrandWalker(g)
	c := &contraction{p: p, kept: w.number()}
	if n-len(c.kept) < least {
		return nil
	}
	c.first, c.inner = make([]int32, 1, len(c.kept)+1), make([]int32, 0, 2*(n-len(c.kept)))
	c.strands = make([]strand, 0, w.ends(c.kept))
	for _, u := range c.kept {
		c.addStrands(w, u)
		if !p.Spend(8 * (g.Out().Degree(int(u)) + 1)) {
			return nil
		}
	}
	return c
}

// bundle is what lies between two adjacent vertices of the contracted graph, as one of them sees it.
type bundle struct {
	key  string // the two cells and then the strands' shapes, so that keys sort alike in isomorphic graphs
	back int32  // the same bundle from the other end
	kind int32  // of the arc that stands for it, or NoEdge if that goes the other way
}

// cellsInKey is the bytes of a bundle's key that hold the cells.
const cellsInKey = 8

// bundles returns the lists of the contracted graph, with the index of a bundle in place of each kind.
func (c *contraction) bundles() (csr.Lists, []bundle) {
	lists := csr.Lists{Start: make([]int32, len(c.kept)+1), To: make([]int32, 0, len(c.strands)), Kind: make([]int32, 0, len(c.strands))}
	var all []bundle
	var key []byte
	known, index := map[string]int32{}, int32(none)
	for u, vertex := range c.kept {
		for rest := c.at(int32(u)); len(rest) > 0; {
			far := rest[0].far
			key = binary.BigEndian.AppendUint64(key[:0], uint64(c.p.CellOf(vertex))<<32|uint64(c.p.CellOf(c.kept[far])))
			for ; len(rest) > 0 && rest[0].far == far; rest = rest[1:] {
				key = binary.BigEndian.AppendUint64(key, rest[0].shape)
			}
			if index == none || all[index].key != string(key) {
				var met bool
				index, met = known[string(key)]
				if !met {
					index, all = int32(len(all)), append(all, bundle{key: string(key), back: none})
					known[all[index].key] = index
				}
			}
			lists.To, lists.Kind = append(lists.To, far), append(lists.Kind, index)
			if int(far) < u && all[index].back == none {
				back := lists.Find(int(far), u)
				all[index].back, all[back].back = back, index
			}
		}
		lists.Start[u+1] = int32(len(lists.To))
	}
	return lists, all
}

// numberKinds gives a kind to each bundle whose key is no greater than that from the other end, counting
// anew for each two cells. It returns the greatest, and whether edges need a direction to tell the ends apart.
func numberKinds(all []bundle) (kinds int32, directed bool) {
	var forward []*bundle
	for i := range all {
		if b := &all[i]; b.key <= all[b.back].key {
			forward = append(forward, b)
			directed = directed || int(b.back) != i && b.key[:cellsInKey] == all[b.back].key[:cellsInKey]
		}
	}
	slices.SortFunc(forward, func(a, b *bundle) int { return strings.Compare(a.key, b.key) })
	for i, b := range forward {
		b.kind = csr.PlainEdge
		if i > 0 && forward[i-1].key[:cellsInKey] == b.key[:cellsInKey] {
			b.kind = forward[i-1].kind + 1
		}
		kinds = max(kinds, b.kind)
	}
	return kinds, directed
}

// graph returns the contracted graph.
func (c *contraction) graph() *csr.Graph {
	lists, all := c.bundles()
	kinds, directed := numberKinds(all)
	read, kept := int32(0), int32(0)
	for u := range c.kept {
		for ; read < lists.Start[u+1]; read++ {
			b := &all[lists.Kind[read]]
			if b.kind == csr.NoEdge && !directed {
				b = &all[b.back]
			}
			if b.kind != csr.NoEdge {
				lists.To[kept], lists.Kind[kept] = lists.To[read], b.kind
				kept++
			}
		}
		lists.Start[u+1] = kept
	}
	lists.To, lists.Kind = lists.To[:kept], lists.Kind[:kept]
	return csr.FromLists(lists, directed, int(kinds))
}

// solveContracted solves the contracted graph, and carries the result over to the strands.
func (s *solver) solveContracted(c *contraction, w want, reductions int) (result, error) {
	colour := make([]int32, len(c.kept))
	for u, v := range c.kept {
		colour[u] = c.p.CellOf(v)
	}
	inner, err := s.solveEquitable(c.graph(), colour, nil, w, reductions)
	if err != nil {
		return result{}, err
	}
	r := result{factors: inner.factors}
	if w&wantOrder != 0 {
		r.order = s.placed(c.p, c.sequence(inner.order))
	}
	if w&wantGroup != 0 {
		image, offset := make([]int32, len(c.kept)), make([]int32, len(c.kept))
		for _, moves := range inner.generators {
			r.generators = append(r.generators, c.lift(moves, image, offset))
			if !c.p.Spend(len(r.generators[len(r.generators)-1])) {
				return result{}, c.p.Err()
			}
		}
		c.addExchanges(&r)
	}
	return r, nil
}

// sequence follows each vertex of an order with the insides of its strands to later ones.
func (c *contraction) sequence(order []int32) []int32 {
	position, sequence := make([]int32, len(order)), make([]int32, 0, len(c.p.Order()))
	for at, u := range order {
		position[u] = int32(at)
	}
	var later []strand
	for _, u := range order {
		later = later[:0]
		for _, s := range c.at(u) {
			if s.start < s.end && position[s.far] > position[u] {
				later = append(later, s)
			}
		}
		slices.SortFunc(later, func(a, b strand) int {
			return cmp.Or(cmp.Compare(position[a.far], position[b.far]), cmp.Compare(a.shape, b.shape))
		})
		sequence = append(sequence, c.kept[u])
		for _, s := range later {
			sequence = append(sequence, c.inside(s)...)
		}
	}
	return sequence
}

// lift extends an automorphism of the contracted graph to the strands, which keep their order in each
// bundle. While it runs, image has each moved vertex's image plus one, and offset where each bundle of
// one vertex starts.
func (c *contraction) lift(moves []perm.Move, image, offset []int32) []perm.Move {
	ends := 0
	for _, m := range moves {
		image[m.From] = m.To + 1
		ends += len(c.at(m.From))
	}
	lifted := make([]perm.Move, 0, len(moves)+ends/2)
	for _, m := range moves {
		lifted = append(lifted, perm.Move{From: c.kept[m.From], To: c.kept[m.To]})
		targets := c.at(m.To)
		for i, s := range slices.Backward(targets) {
			offset[s.far] = int32(i)
		}
		for _, s := range c.at(m.From) {
			far := s.far
			if image[far] != 0 && far < m.From {
				continue // the other end sees to it
			}
			if image[far] != 0 {
				far = image[far] - 1
			}
			for i, v := range c.inside(targets[offset[far]]) {
				if from := c.inner[int(s.start)+i]; from != v { // a path that is turned round keeps its middle
					lifted = append(lifted, perm.Move{From: from, To: v})
				}
			}
			offset[far]++
		}
	}
	for _, m := range moves {
		image[m.From] = 0
	}
	return lifted
}

// addExchanges adds the automorphisms that exchange two strands with the same ends and shape.
func (c *contraction) addExchanges(r *result) {
	for u := range int32(len(c.kept)) {
		strands, alike := c.at(u), int32(1)
		for i := 1; i < len(strands); i++ {
			alike++
			if a, b := strands[i-1], strands[i]; a.far != b.far || a.shape != b.shape {
				alike = 1
			} else if u < a.far {
				r.addExchange(c.inside(a), c.inside(b), alike)
			}
		}
	}
}

package table

import (
	"math"

	"github.com/giso-dev/giso/iso/internal/count/shape"
)

// weighted is what is left of a shape, with the parts that were taken off as weights. Its colours are weights too.
type weighted struct {
	*decomposition
	left   shape.Set
	root   shape.Set // the vertex that must stay, if there is one
	vertex [shape.MaxOrder]*Table
	arc    [shape.MaxOrder][shape.MaxOrder]*Table
}

// decomposition is the state that all the parts of a shape share.
type decomposition struct {
	*Store
	shape  *shape.Shape
	apart  shape.Apart
	failed bool
}

// Decompose returns the relaxed count of a connected shape, for each vertex if the shape is rooted, and the
// pairs of vertices other than its links that this count keeps apart. It returns nil if the shape has no
// parts, or if a weight on arcs might not fit a word.
func (s *Store) Decompose(of *shape.Shape) (*Table, shape.Apart) {
	w := weighted{decomposition: &decomposition{Store: s, shape: of}, left: of.All()}
	for u := range of.Order {
		w.vertex[u] = s.indicator(vertexColours, of.Vertex[u])
		for x := range of.Neighbours(u).Members() {
			w.arc[u][x] = s.indicator(arcColours, of.Link[u][x])
		}
	}
	var relaxed *Table
	if of.Rooted {
		relaxed = w.rootedAt(0)
	} else {
		relaxed = w.unrooted()
	}
	if w.failed {
		return nil, w.apart
	}
	return relaxed, w.apart
}

func (w *weighted) neighbours(u int) shape.Set { return w.shape.Neighbours(u) & w.left }

// rootedAt returns the count for each image of a vertex.
func (w weighted) rootedAt(root int) *Table {
	w.root = shape.Only(root)
	w.reduce()
	result := w.vertex[root]
	for _, side := range w.shape.Components(w.left &^ w.root) {
		kernel, apart := w.kernel(root, side)
		w.failed = w.failed || kernel == nil
		w.apart.Separate(apart)
		result = w.times(result, kernel)
	}
	return result
}

// unrooted returns the total count.
func (w weighted) unrooted() (best *Table) {
	w.reduce()
	if w.left.Len() == 1 {
		return w.total(w.vertex[w.left.First()])
	}
	if w.links(w.left) == w.left.Len() {
		return w.cycle()
	}
	var bestApart shape.Set
	for root := range w.left.Members() {
		kernel, apart := w.kernel(root, w.left&^shape.Only(root))
		if kernel == nil {
			continue
		}
		if t := w.total(w.times(w.vertex[root], kernel)); best == nil || t.Cost() < best.Cost() {
			best, bestApart = t, apart
		}
	}
	w.apart.Separate(bestApart)
	return best
}

// links returns the number of links within a set.
func (w *weighted) links(within shape.Set) (links int) {
	for u := range within.Members() {
		links += (w.shape.Neighbours(u) & within).Len()
	}
	return links / 2
}

// kernel returns the cheaper way to count the placings of some vertices around each image of a root,
// without the root's weight, and the vertices that it keeps apart. It returns nil if there is no way.
func (w *weighted) kernel(root int, side shape.Set) (best *Table, apart shape.Set) {
	if w.links(side) == side.Len()-1 {
		best = w.rootedFan(root, side)
	}
	block := side | shape.Only(root)
	if block == w.shape.All() || !w.onlyColoured(side) {
		return best, 0
	}
	matches := w.add(w.matches(w.shape.RootedAt(root, block)), math.Pow(float64(w.net.MaxDegree), float64(side.Len())))
	if best != nil && best.Cost() <= matches.Cost() {
		return best, 0
	}
	return matches, block
}

// onlyColoured reports whether no part was taken off some vertices or their links.
func (w *weighted) onlyColoured(vertices shape.Set) bool {
	return w.weighsOnly(vertices, func(t *Table, k kind, colours shape.Colours) bool { return t == w.indicator(k, colours) })
}

// bare reports whether some vertices and their links have no weight at all.
func (w *weighted) bare(vertices shape.Set) bool {
	return w.weighsOnly(vertices, func(t *Table, _ kind, _ shape.Colours) bool { return t == nil })
}

func (w *weighted) weighsOnly(vertices shape.Set, allowed func(*Table, kind, shape.Colours) bool) bool {
	for u := range vertices.Members() {
		for x := range w.neighbours(u).Members() {
			if !allowed(w.arc[u][x], arcColours, w.shape.Link[u][x]) {
				return false
			}
		}
		if !allowed(w.vertex[u], vertexColours, w.shape.Vertex[u]) {
			return false
		}
	}
	return true
}

// reduce takes off parts for as long as it can. The rules are in the order of their costs; parts without
// weights come early also because their tables serve many shapes.
func (w *weighted) reduce() {
	rules := []func(u int) bool{
		w.takePendant,
		w.takeSquare,
		w.takeClique,
		func(u int) bool { return w.onlyColoured(shape.Only(u)) && w.takeTriangle(u) },
		w.takeTriangle,
		w.takeBranch,
	}
again:
	for _, rule := range rules {
		for u := range (w.left &^ w.root).Members() {
			if rule(u) {
				goto again
			}
		}
	}
}

// takePendant takes off a vertex with one neighbour.
func (w *weighted) takePendant(u int) bool {
	near := w.neighbours(u)
	if near.Len() != 1 {
		return false
	}
	x := near.First()
	w.vertex[x] = w.times(w.vertex[x], w.pendant(w.arc[x][u], w.vertex[u]))
	w.left &^= shape.Only(u)
	return true
}

// base reports whether a part hangs from just two vertices that are linked, and returns them.
func (w *weighted) base(part shape.Set) (a, b int, found bool) {
	var near shape.Set
	for u := range part.Members() {
		near |= w.neighbours(u) &^ part
	}
	a, b = near.First(), near.Last()
	return a, b, near.Len() == 2 && part&w.root == 0 && w.shape.Link[a][b] != 0
}

// hang replaces a part by weights on the arcs from a to b and back.
func (w *weighted) hang(part shape.Set, a, b int, forth, back *Table) {
	w.arc[a][b], w.arc[b][a] = w.times(w.arc[a][b], forth), w.times(w.arc[b][a], back)
	w.failed = w.failed || forth.bound > maxWord
	w.left &^= part
	w.apart.Separate(part | shape.Only(a) | shape.Only(b))
}

// takeTriangle takes off a vertex with two neighbours that are linked.
func (w *weighted) takeTriangle(u int) bool {
	a, b, found := w.base(shape.Only(u))
	if found {
		w.hang(shape.Only(u), a, b, w.triangle(w.arc[a][u], w.vertex[u], w.arc[b][u]), w.triangle(w.arc[b][u], w.vertex[u], w.arc[a][u]))
	}
	return found
}

// takeSquare takes off u and a neighbour if they close a 4-cycle over a link, and have no other links or weights.
func (w *weighted) takeSquare(u int) bool {
	for x := range w.neighbours(u).Members() {
		part := shape.Only(u) | shape.Only(x)
		if a, b, found := w.base(part); found && w.neighbours(u).Len() == 2 && w.neighbours(x).Len() == 2 && w.bare(part) {
			w.hang(part, a, b, w.square(), w.square())
			return true
		}
	}
	return false
}

// takeClique takes off all but two vertices of a clique around u, if they have no other links or weights.
func (w *weighted) takeClique(u int) bool {
	members := w.neighbours(u) | shape.Only(u)
	order := members.Len()
	if order < 4 || 2*w.links(members) != order*(order-1) {
		return false
	}
	var part shape.Set
	for x := range (members &^ w.root).Members() {
		if part.Len() < order-2 && w.neighbours(x).Len() == order-1 && w.bare(shape.Only(x)) {
			part |= shape.Only(x)
		}
	}
	a, b, found := w.base(part)
	if found {
		w.hang(part, a, b, w.clique(order), w.clique(order))
	}
	return found
}

// takeBranch takes off the smallest part that hangs from u alone, if the shape falls apart there.
func (w *weighted) takeBranch(u int) bool {
	sides := w.shape.Components(w.left &^ shape.Only(u))
	if len(sides) < 2 {
		return false
	}
	smallest := w.left
	for _, side := range sides {
		if side&w.root == 0 && side.Len() < smallest.Len() {
			smallest = side
		}
	}
	branch := *w
	branch.left = smallest | shape.Only(u)
	w.vertex[u], w.left = branch.rootedAt(u), w.left&^smallest
	return true
}

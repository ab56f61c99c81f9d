package forward

// What a search looks up: for each pair of pattern vertices and each image of the first, the images left to
// the second.

import (
	"cmp"
	"math"
	"slices"

	"github.com/giso-dev/giso/internal/bitset"
	"github.com/giso-dev/giso/iso/internal/match"
	"github.com/giso-dev/giso/iso/internal/subgraph/plan"
)

const (
	// maxKinds bounds the tables, which have a row for each kind and target vertex.
	maxKinds = 64
	// discountPower is small, as the size of a domain is a better guide than the number of neighbours.
	discountPower = 0.12
)

// tables is the part of a search that never changes.
type tables[S set] struct {
	vertexAt, placeOf []int32             // see [set]
	kindOf            [][maxPattern]uint8 // of each pair of pattern vertices
	kinds             int
	rows              []S // for each place, one of each kind

	neighbours [maxPattern]uint64  // of each pattern vertex
	discount   [maxPattern]float32 // on the size of a domain, by the number of open neighbours
}

// kind is what a pair of pattern vertices asks of its images.
type kind struct {
	relation *match.Relation
	order    int // the sign of the second image less the first, or 0 if the plan leaves that open
}

// classifyPairs returns the kinds, and the index among them of each pair. It returns nil if they are too many.
func classifyPairs(rs *match.Relations, p *plan.Plan) (kinds []kind, kindOf [][maxPattern]uint8) {
	pairs := make([][maxPattern]kind, rs.N)
	for u := range pairs {
		for w := range rs.N {
			pairs[u][w].relation = rs.Unrelated
		}
		for _, star := range rs.Stars[u] {
			for _, w := range star.Vertices {
				pairs[u][w].relation = star.Relation
			}
		}
	}
	for _, s := range p.Steps {
		for _, depth := range s.After {
			earlier := p.Steps[depth].Vertex
			pairs[earlier][s.Vertex].order, pairs[s.Vertex][earlier].order = 1, -1
		}
	}
	kindOf = make([][maxPattern]uint8, rs.N)
	for u := range pairs {
		for w, k := range pairs[u][:rs.N] {
			index := slices.Index(kinds, k)
			if index < 0 {
				index, kinds = len(kinds), append(kinds, k)
			}
			if len(kinds) > maxKinds {
				return nil, nil
			}
			kindOf[u][w] = uint8(index)
		}
	}
	return kinds, kindOf
}

// fill makes the tables, and reports whether the kinds are few enough for that.
func (t *tables[S]) fill(r *match.Rules, p *plan.Plan) bool {
	rs := match.NewRelations(r, 0, 0)
	kinds, kindOf := classifyPairs(rs, p)
	if kinds == nil {
		return false
	}
	t.kindOf, t.kinds, t.rows = kindOf, len(kinds), make([]S, len(kinds)*r.Targets)
	t.vertexAt, t.placeOf = r.Target.ByDegree(), make([]int32, r.Targets)
	for place, v := range t.vertexAt {
		t.placeOf[v] = int32(place)
	}
	for place, v := range t.vertexAt {
		for i, k := range kinds {
			t.rows[place*t.kinds+i] = t.setOf(rs.Row(k.relation, int(v)), func(x int) bool {
				return k.order == 0 || k.order == cmp.Compare(x, int(v))
			})
		}
	}
	perNeighbour := neighbourDiscount(r)
	for u := range r.N {
		t.discount[u] = float32(math.Pow(perNeighbour, float64(u)))
		for _, w := range r.Pattern.Near.Of(u) {
			t.neighbours[u] |= 1 << w
		}
	}
	return true
}

// setOf returns the places of the vertices in a row that are wanted.
func (t *tables[S]) setOf(row []uint64, wanted func(v int) bool) (set S) {
	for v := range bitset.Members(row) {
		if place := t.placeOf[v]; wanted(v) {
			set[place>>6] |= 1 << (place & 63)
		}
	}
	return set
}

// neighbourDiscount returns what each open neighbour does to the score of a vertex, of which the least is
// matched next. It favours the vertices whose images narrow the other domains most.
func neighbourDiscount(r *match.Rules) float64 {
	density := min(max(densityOf(r.Target), minDensity), 1-minDensity)
	narrowing := density
	if r.Mode == match.Induced {
		narrowing /= 1 - density
	}
	return math.Pow(narrowing, discountPower)
}

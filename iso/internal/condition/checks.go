package condition

// The conditions as a search without domains sees them: tests that it applies to a partial mapping.

import (
	"math"
	"slices"

	"github.com/giso-dev/giso/internal/bitset"
)

// Limit requires that a sum is at most Max. The sum is of the weights of the images of some vertices, or
// of some edges, each as often as it is listed. A lower bound is a limit on the negated weights.
type Limit struct {
	Vertices, Weights []int
	Edges             [][2]int
	EdgeWeights       *EdgeWeights
	Max               int
	Objective         bool // the sum is to be least, and Max means nothing
}

// Times returns the limit with each weight multiplied, and the same Max.
func (l Limit) Times(factor int) Limit {
	l.Weights = times(l.Weights, factor)
	if l.EdgeWeights != nil {
		l.EdgeWeights = l.EdgeWeights.times(factor)
	}
	return l
}

// Magnitude returns the greatest absolute value of a weight.
func (l Limit) Magnitude() int {
	if l.EdgeWeights != nil {
		return max(l.EdgeWeights.Most, -l.EdgeWeights.Least)
	}
	return max(slices.Max(l.Weights), -slices.Min(l.Weights))
}

// Variance bounds n²σ², where σ is the standard deviation of the weights of the images of n vertices.
type Variance struct {
	Vertices, Weights []int
	Min, Max          int
	Objective         bool // it is to be least, and the bounds mean nothing
}

// within returns the rule as one that keeps a sum from lo to hi.
func (r rule) within(sum Limit, lo, hi int) rule {
	const beyondAnySum = math.MaxInt / 2 // see sumsFit
	if len(r.vertices) == 0 {
		return r
	}
	r.numeric = true
	if hi < beyondAnySum {
		sum.Max = max(hi, -beyondAnySum)
		r.limits = append(r.limits, sum)
	}
	if lo > -beyondAnySum {
		sum = sum.Times(-1)
		sum.Max = -min(lo, beyondAnySum)
		r.limits = append(r.limits, sum)
	}
	return r
}

// minimising returns the rule as the objective of the least sum. Its post must set the cost.
func (r rule) minimising(sum Limit) rule {
	sum.Objective = true
	if len(r.vertices) > 0 {
		r.limits = []Limit{sum}
	}
	return r.asObjective()
}

// Tie is a condition by which the image of any one of some vertices leaves each of the others a list of images.
type Tie struct {
	Vertices []int
	// NewPartners takes two places in Vertices. The results of two calls may run at the same time.
	NewPartners func(from, to int) Partners
}

// Partners lists, without repeats, the images of one vertex that a tie may allow with an image of another. The
// next call may overwrite the list.
type Partners func(image int32) []int32

// Checks is a set of conditions, sorted by how a partial mapping is tested against them.
type Checks struct {
	*Set
	// Allowed has a bit set of images for each vertex of the first graph, nil where any will do. It is nil
	// itself if no condition is on a single vertex.
	Allowed   [][]uint64
	Limits    []Limit
	Variances []Variance
	Ties      []Tie // they are among the predicates too
	// Unsatisfiable is set if a condition on no vertex fails.
	Unsatisfiable bool
	others        []rule // tested as predicates
}

// Checks sorts the conditions.
func (s *Set) Checks() *Checks {
	c := &Checks{Set: s}
	for _, r := range s.rules {
		switch {
		case len(r.vertices) == 0:
			c.Unsatisfiable = c.Unsatisfiable || !r.holds(nil)
		case r.probes:
		case r.isUnary():
			c.allow(r)
		case r.numeric:
			c.Limits, c.Variances = append(c.Limits, r.limits...), append(c.Variances, r.variances...)
		default:
			c.others = append(c.others, r)
			if r.partners != nil {
				c.Ties = append(c.Ties, Tie{r.vertices, r.partners})
			}
		}
	}
	return c
}

func (r rule) isUnary() bool { return len(r.vertices) == 1 && !r.objective && !r.callsBack }

// allow narrows the images of the one vertex of a rule.
func (c *Checks) allow(r rule) {
	u, images := r.vertices[0], c.question.second.Order()
	if c.Allowed == nil {
		c.Allowed = make([][]uint64, c.question.first.Order())
	}
	if c.Allowed[u] == nil {
		c.Allowed[u] = bitset.New(images)
		bitset.Fill(c.Allowed[u], images)
	}
	if r.members != nil {
		set, inside := r.members()
		if inside {
			bitset.And(c.Allowed[u], c.Allowed[u], set)
		} else {
			bitset.AndNot(c.Allowed[u], c.Allowed[u], set)
		}
		return
	}
	image := make([]int, 1)
	for image[0] = range images {
		if bitset.Has(c.Allowed[u], image[0]) && !r.holds(image) {
			bitset.Remove(c.Allowed[u], image[0])
		}
	}
}

// OnlyAllowed reports whether Allowed says all that the conditions ask, and no consistency level is set.
func (c *Checks) OnlyAllowed() bool {
	return len(c.Limits)+len(c.Variances)+len(c.others) == 0 && !c.Probes()
}

// Probes reports whether a consistency level is set, which only a search with domains can heed.
func (c *Checks) Probes() bool {
	return slices.ContainsFunc(c.rules, func(r rule) bool { return r.probes })
}

// HasCost reports whether there is an objective that is not the same for every mapping.
func (c *Checks) HasCost() bool {
	return slices.ContainsFunc(c.rules, func(r rule) bool { return r.objective && len(r.vertices) > 0 })
}

// Cost returns the objective of a whole mapping, which is to be least: a sum, or n²σ². It is safe for
// concurrent use.
func (c *Checks) Cost(mapping []int) (cost int) {
	for _, sum := range c.Limits {
		for i := 0; sum.Objective && i < len(sum.Vertices); i++ {
			cost += sum.Weights[mapping[sum.Vertices[i]]]
		}
		for i := 0; sum.Objective && i < len(sum.Edges); i++ {
			cost += sum.EdgeWeights.Of(mapping[sum.Edges[i][0]], mapping[sum.Edges[i][1]])
		}
	}
	for _, v := range c.Variances {
		if v.Objective {
			sum, squares := 0, 0
			for _, u := range v.Vertices {
				weight := v.Weights[mapping[u]] - v.Weights[0]
				sum, squares = sum+weight, squares+weight*weight
			}
			cost = len(v.Vertices)*squares - sum*sum
		}
	}
	return cost
}

// CallsBack reports whether a predicate calls a function of the user's, which need not be safe for
// concurrent use.
func (c *Checks) CallsBack() bool {
	return slices.ContainsFunc(c.others, func(r rule) bool { return r.callsBack })
}

// NewPredicates returns tests that together decide the conditions that are no sum and no list of images.
// A condition comes in parts where a few of its vertices can refute it. Unless [Checks.CallsBack], the
// tests of two calls may run at the same time.
func (c *Checks) NewPredicates() (predicates []Predicate) {
	for _, r := range c.others {
		if r.parts != nil {
			predicates = append(predicates, r.parts()...)
		} else {
			predicates = append(predicates, Predicate{Vertices: r.vertices, Holds: r.holds})
		}
	}
	return predicates
}

// Named reports, for each vertex of the first graph, whether a test beyond Allowed reads its image.
func (c *Checks) Named() []bool {
	named := make([]bool, c.question.first.Order())
	for _, r := range c.rules {
		for _, u := range r.vertices {
			named[u] = named[u] || !r.isUnary()
		}
	}
	return named
}

// Roles colours the first graph so that an automorphism that keeps the colours takes the mappings that
// meet the conditions, Allowed aside, to others of the same cost.
func (c *Checks) Roles() []int32 {
	roles, last := make([]int32, c.question.first.Order()), int32(0)
	for _, r := range c.rules {
		if r.probes || r.isUnary() {
			continue
		}
		if r.interchangeable == nil {
			for _, u := range r.vertices {
				last++
				roles[u] = last
			}
			continue
		}
		// Each mention moves a vertex from its colour to that colour's successor under this rule.
		successor := map[int32]int32{}
		for _, u := range r.interchangeable {
			if successor[roles[u]] == 0 {
				last++
				successor[roles[u]] = last
			}
			roles[u] = successor[roles[u]]
		}
	}
	return roles
}

func times(weights []int, factor int) []int {
	result := slices.Clone(weights)
	for i, weight := range weights {
		result[i] = factor * weight
	}
	return result
}

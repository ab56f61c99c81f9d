package count

import (
	"math"

	"github.com/giso-dev/giso/internal/natural"
	"github.com/giso-dev/giso/internal/random"
	"github.com/giso-dev/giso/internal/work"
	"github.com/giso-dev/giso/iso/internal/count/cliques"
	"github.com/giso-dev/giso/iso/internal/count/network"
	"github.com/giso-dev/giso/iso/internal/count/plan"
	"github.com/giso-dev/giso/iso/internal/count/shape"
	"github.com/giso-dev/giso/iso/internal/count/table"
)

// forcing overrides choices that are made by cost, so that tests reach every method. The zero value forces nothing.
type forcing struct {
	identities, plans, sets bool // take these wherever they apply
	noRows, noCliques       bool
	arbitrary               *random.Source // draws the plans
}

// counter chooses how to count shapes in one network. A choice is a table, which is computed only if it is read.
type counter struct {
	*network.Team
	forcing
	meter work.Meter // the work of choosing
	store *table.Store
	// links are the kinds of link that an induced match must not have beyond the shape's. Every colour of
	// an arc is in just one of them.
	links      []shape.Link
	chosen     map[shape.Shape]*choice // by canonical form
	extensions map[*choice][]*choice
}

// choice is what is known about a shape in canonical form.
type choice struct {
	shape.Shape
	matches *table.Table // nil until it is chosen
}

func newCounter(team *network.Team, links []shape.Link, forced forcing) *counter {
	c := &counter{
		Team: team, forcing: forced, meter: work.NewMeter(team.Ctx, nil), links: links,
		chosen: map[shape.Shape]*choice{}, extensions: map[*choice][]*choice{},
	}
	c.store = table.NewStore(team.Network, func(s shape.Shape) *table.Table { return c.matches(c.lookUp(s)) })
	return c
}

const (
	// stepsPerDecomposition is the least work of choosing a method for a shape of five vertices.
	stepsPerDecomposition = 20_000
	// choosingWeight makes an identity look dearer while it is still being derived, so that little is lost if it fails.
	choosingWeight = 4
	// minStepsPerArc is the least that a plan costs. Tables that cost less need no rival.
	minStepsPerArc = 12
	// maxUnrivalledOrder is the greatest order for which that holds. Larger shapes have too many quotients.
	maxUnrivalledOrder = 5
)

// formSteps returns the work of deriving a shape and finding its canonical form.
func formSteps(order int) int { return 100 * order * order }

func (c *counter) lookUp(s shape.Shape) *choice {
	c.meter.Count(formSteps(s.Order))
	s = s.Canonical()
	if c.chosen[s] == nil {
		c.chosen[s] = &choice{Shape: s}
	}
	return c.chosen[s]
}

// matches returns the table of a shape's matches that need not be induced.
func (c *counter) matches(s *choice) *table.Table {
	if s.matches != nil {
		return s.matches
	}
	c.meter.Count(stepsPerDecomposition)
	relaxed, apart := c.relaxed(&s.Shape)
	derive := func(limit float64) *table.Table { return c.withoutQuotients(&s.Shape, relaxed, apart, limit) }
	least := minStepsPerArc * float64(len(c.To)) // that any other method costs
	clique := s.Order >= 3 && s.Complete() && !s.Rooted && c.Plain(&s.Shape) && !c.noCliques
	if clique {
		least = cliques.Cost(c.Network, s.Order)
	}
	switch {
	case relaxed != nil && !c.plans && s.Order <= maxUnrivalledOrder && relaxed.Cost() <= least:
		s.matches = derive(math.Inf(1))
	case clique:
		s.matches = table.New(least, nil, func(team *network.Team) *network.Counts {
			return network.Single(cliques.Count(team, s.Order).Times(natural.Falling(s.Order, s.Order)))
		})
	default:
		s.matches = c.cheaper(&s.Shape, false, derive)
	}
	s.matches = c.orZeros(s.matches, s.Rooted)
	return s.matches
}

// orZeros stands in for a table that could not be chosen because the context has ended.
func (c *counter) orZeros(t *table.Table, rooted bool) *table.Table {
	if t != nil {
		return t
	}
	return table.New(0, nil, func(*network.Team) *network.Counts { return zeros(c.Network, rooted) })
}

func zeros(net *network.Network, rooted bool) *network.Counts {
	if rooted {
		return network.NewCounts(net.Order)
	}
	return network.NewCounts(1)
}

// induced returns the table of a shape's induced matches.
func (c *counter) induced(s *choice) *table.Table {
	if s.Complete() {
		return c.matches(s)
	}
	derive := func(limit float64) *table.Table { return c.withoutExtensions(s, limit) }
	return c.orZeros(c.cheaper(&s.Shape, true, derive), s.Rooted)
}

// cheaper chooses between a plan and an identity. The function derives the identity, or returns nil if
// there is none within a limit on the cost. The result is nil only if the context has ended.
func (c *counter) cheaper(s *shape.Shape, induced bool, derive func(limit float64) *table.Table) *table.Table {
	if s.Order == 1 || !s.Connected() {
		return derive(math.Inf(1))
	}
	rough := plan.Rough(&c.meter, c.Network, *s, plan.Options{Induced: induced, NoRows: c.noRows, Arbitrary: c.arbitrary})
	var identity *table.Table
	if c.identities {
		identity = derive(math.Inf(1))
	} else if !c.plans {
		identity = derive(rough.Cost)
	}
	rival := math.Inf(1)
	if identity != nil {
		rival = identity.Cost()
	}
	best := rough.Refined(&c.meter, rival)
	if identity == nil && best.Cost > rough.Cost && !c.plans {
		identity = derive(best.Cost)
	}
	if identity != nil && (c.identities || identity.Cost() <= best.Cost) {
		return identity
	}
	return table.New(best.Cost, nil, best.Count)
}

// relaxed returns a count in which vertices may share an image unless they are linked or kept apart, or nil.
func (c *counter) relaxed(s *shape.Shape) (*table.Table, shape.Apart) {
	components := s.Components(s.All())
	if len(components) == 1 {
		return c.store.Decompose(s)
	}
	var apart shape.Apart
	var factors []*table.Table
	for _, component := range components {
		part := s.RootedAt(component.First(), component)
		part.Rooted = false
		apart.Separate(component)
		factors = append(factors, c.matches(c.lookUp(part)))
	}
	return table.New(0, factors, func(team *network.Team) *network.Counts {
		product := natural.Of(1)
		for _, factor := range factors {
			product = product.Times(factor.Counts(team).At(0))
		}
		return network.Single(product)
	}), apart
}

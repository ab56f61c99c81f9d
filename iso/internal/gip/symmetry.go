package gip

// Filtering by symmetry, for when search keeps failing. Orders that align the two graphs are a
// labelling that leaves one value for every variable, or none; and the orbits of B's automorphisms
// tell which values are as good or as bad as one that was tried.

import (
	"errors"
	"math/big"
	"slices"

	"github.com/giso-dev/giso/internal/symmetry"
	"github.com/giso-dev/giso/internal/verify"
	"github.com/giso-dev/giso/internal/work"
)

// exceedsDescents reports whether failed work has reached the cost of a few descents.
func (c *Constraint) exceedsDescents(steps int64) bool {
	const descents, minWork = 2, 1 << 13 // below minWork, setting up an alignment costs more than search
	return c.filter == Auto && steps > descents*c.a.Work()+int64(c.graphs[1].Order())+minWork
}

// stuck reports whether search has gone too long without an isomorphism.
func (c *Constraint) stuck() bool { return c.exceedsDescents(c.b.Work() - c.succeeded - c.patience) }

// errTakenOver says that an alignment gave way to the equations, which search now has.
var errTakenOver = errors.New("linear algebra has taken over")

// align returns an isomorphism that keeps the current cells, or nil if there is none.
func (c *Constraint) align() ([]int32, error) {
	colourA, colourB := make([]int32, len(c.a.Order())), c.b.Colours()
	for u := range colourA {
		colourA[u] = c.cellOf(int32(u))
	}
	ctx, takenOver := c.model.Context(), false
	var stats work.Stats
	orderA, orderB, err := symmetry.AlignUnless(ctx, c.Threads, func(steps int64) error {
		err := c.eliminate(ctx, steps)
		takenOver = takenOver || err == nil
		return err
	}, c.graphs[0], colourA, c.graphs[1], colourB, &stats)
	c.stats.Add(stats)
	switch {
	case c.refuted:
		return nil, nil
	case takenOver:
		return nil, errTakenOver
	case err != nil:
		return nil, err
	}
	const maxCharged = 1 << 20 // nodes; keeps the product within 32 bits
	c.b.Spend(int(min(stats.Nodes, maxCharged)) * nodeWork)
	if orderA == nil {
		return nil, nil
	}
	image := make([]int32, len(orderA))
	for at, u := range orderA {
		image[u] = orderB[at]
		if colourA[u] != colourB[image[u]] {
			return nil, nil
		}
	}
	if !verify.Isomorphism(c.graphs[0], c.graphs[1], image) {
		return nil, nil
	}
	return image, nil
}

// followWitness starts a choice that has had no isomorphism afresh, with a value that has one or else
// with the equations. If search is stuck in spite of those, they are not worth their cost at each node.
func (c *Constraint) followWitness(ch *choice) bool {
	c.equations, c.patience = nil, 0
	witness, err := c.align()
	if err != nil && !errors.Is(err, errTakenOver) {
		c.model.Fail()
		return true
	}
	c.succeeded = c.b.Work()
	if witness == nil && err == nil {
		return false
	}
	c.witness, ch.later = witness, nil
	c.first(ch)
	return true
}

// prune keeps the untried values that some isomorphism takes, and groups them into orbits under the
// automorphisms that the whole model allows; or it leaves that for later, if the equations take over. It
// reports false if the context ended.
func (c *Constraint) prune(ch *choice) bool {
	later := ch.later
	witness, err := c.align()
	if errors.Is(err, errTakenOver) {
		later.wasted = 0
		return true
	}
	if witness == nil {
		if err == nil {
			later.untried = later.untried[:0]
		}
		return err == nil
	}
	orbits, ok := c.orbits(c.b.Colours())
	if !ok {
		return false
	}
	later.untried = slices.DeleteFunc(later.untried, func(v int32) bool { return orbits[v] != orbits[witness[ch.vertex]] })
	if ch.explicit && c.Symmetric && len(later.untried) > 0 {
		later.orbits, ok = c.orbits(c.allowedColours())
		later.settled = map[int32]*big.Int{}
	}
	later.pruned = ok
	return ok
}

func (c *Constraint) orbits(colour []int32) ([]int32, bool) {
	group, err := symmetry.AutomorphismsOn(c.model.Context(), c.Threads, c.graphs[1], colour)
	c.stats.Add(group.Stats)
	return group.Orbits, err == nil
}

// allowedColours tells apart the vertices of B that the cells, the other constraints or the domains
// of the explicit variables do.
func (c *Constraint) allowedColours() []int32 {
	colour := c.b.Colours()
	next := int32(len(colour))
	renamed := map[[2]int32]int32{}
	recolour := func(v int, by int32) {
		key := [2]int32{colour[v], by}
		if _, ok := renamed[key]; !ok {
			renamed[key], next = next, next+1
		}
		colour[v] = renamed[key]
	}
	for v, own := range c.Colours {
		recolour(v, own)
	}
	for _, x := range c.variables {
		if c.model.Size(x.Var) < c.model.Int(x.cellSize) {
			clear(renamed)
			for v := range c.model.Values(x.Var) {
				recolour(v, none)
			}
		}
	}
	return colour
}

// nextValue takes an untried value that no allowed automorphism takes to an orbit witness.
func (c *Constraint) nextValue(ch *choice) bool {
	later := ch.later
	if later.orbits != nil {
		for _, tried := range later.orbitWitnesses {
			later.settled[later.orbits[tried.value]] = tried.solutions
		}
		later.orbitWitnesses = later.orbitWitnesses[:0]
	}
	for len(later.untried) > 0 {
		last := len(later.untried) - 1
		ch.value, later.untried = later.untried[last], later.untried[:last]
		if later.orbits != nil {
			if solutions, settled := later.settled[later.orbits[ch.value]]; settled {
				if solutions != nil {
					c.inferred.Add(&c.inferred, solutions)
				}
				continue
			}
		}
		c.begin(ch)
		return true
	}
	return false
}

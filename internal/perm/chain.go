package perm

import "slices"

// Chain is a group, given by a base and strong generators (Sims): Below is the stabiliser of Base,
// and with Generators it generates the group. The nil chain is the trivial group. Chains are never
// changed, and share their tails.
type Chain struct {
	Base       int32
	Orbit      int32 // the size of Base's orbit, at least 2
	Generators []*Perm
	Below      *Chain
}

// Extend returns the group that has the stabiliser c at base.
func (c *Chain) Extend(base, orbit int32, generators []*Perm) *Chain {
	if orbit == 1 {
		return c
	}
	return &Chain{base, orbit, generators, c}
}

// fromBelow lists the levels in an empty slice, the deepest first.
func (c *Chain) fromBelow(levels []*Chain) []*Chain {
	for ; c != nil; c = c.Below {
		levels = append(levels, c)
	}
	slices.Reverse(levels)
	return levels
}

// stepsPerImage is the work of looking up one image, where passing over one move is a step.
const stepsPerImage = 4

// Workspace is the memory for computing with groups on n points.
type Workspace struct {
	// Spend is told of the work done, and stops it by returning false. Results then mean nothing.
	Spend func(work int) bool

	n                     int
	point, basic, new     orbit
	image, preimage       []int32 // of the product in hand; the identity between products
	listed, inside, moved []bool
	touched, sources      []int32
	sets                  Orbits // 0 for a point outside the cell in hand
	levels                []*Chain
	old, fresh, word      []*Perm
}

// NewWorkspace returns a workspace for n points. It takes its memory when first used.
func NewWorkspace(n int, spend func(work int) bool) *Workspace {
	return &Workspace{n: n, Spend: spend}
}

// Representatives returns one point of each orbit of c in a cell, which c must keep as a set, less
// the orbits of the cell's first few points. It reuses the cell's memory.
func (w *Workspace) Representatives(c *Chain, cell []int32, done int) []int32 {
	if c == nil {
		return cell[done:]
	}
	if w.sets == nil {
		w.sets = make(Orbits, w.n)
		w.listed = make([]bool, w.n)
	}
	w.joinOrbits(c, cell)
	for _, x := range cell[:done] {
		w.listed[w.sets.Root(x)] = true
	}
	kept := done
	keep := func(i int) {
		if root := w.sets.Root(cell[i]); !w.listed[root] {
			w.listed[root] = true
			cell[kept], cell[i] = cell[i], cell[kept]
			kept++
		}
	}
	for i := done; i < len(cell); i++ {
		if cell[i] == c.Base { // its stabiliser is already known
			keep(i)
		}
	}
	for i := kept; i < len(cell); i++ {
		keep(i)
	}
	for _, x := range cell {
		w.sets[x], w.listed[x] = 0, false
	}
	return cell[done:kept]
}

func (w *Workspace) joinOrbits(c *Chain, cell []int32) {
	if w.inside == nil {
		w.inside = make([]bool, w.n)
	}
	for _, x := range cell {
		w.sets[x], w.inside[x] = -1, true
	}
	for ; c != nil && int(w.sets.Size(cell[0])) < len(cell); c = c.Below {
		for _, g := range c.Generators {
			if len(g.Moves) > stepsPerImage*len(cell) {
				for _, x := range cell {
					w.sets.Join(x, g.Image(x))
				}
				w.Spend(stepsPerImage * len(cell))
				continue
			}
			for _, m := range g.Moves {
				if w.inside[m.From] {
					w.sets.Join(m.From, m.To)
				}
			}
			w.Spend(len(g.Moves))
		}
	}
	for _, x := range cell {
		w.inside[x] = false
	}
}

package propagate

// Branching on the variables of a Constraint: u = v, and then u ≠ v. The vertex is the one with the
// fewest values for the failures it took part in (Boussemart and others, "Boosting systematic search by
// weighting constraints"). The value is random, biased to high degrees (Archibald and others,
// "Sequential and Parallel Solution-Biased Search for Subgraph Algorithms"), unless a run is guided: then
// it is the one in the largest partial match so far, as a SAT solver saves its best phases. A run
// that packs takes the value with the fewest unused neighbours instead (Warnsdorff's rule), so that a large
// pattern strands few vertices of a sparse target.

import (
	"math"
	"math/bits"

	"github.com/giso-dev/giso/cp"
	"github.com/giso-dev/giso/internal/bitset"
	"github.com/giso-dev/giso/internal/random"
	"github.com/giso-dev/giso/iso/internal/match"
)

// nodeWork is what the kernel spends on a node.
const nodeWork = 80

// Brancher branches on the variables of a constraint.
type Brancher struct {
	*Constraint
	random   random.Source
	weighted bool // whether failures steer the choice of vertex
	packing  bool // whether values are chosen to waste little room

	// The first m.Int(decided) decisions lead to the current node.
	decisions []decision
	decided   cp.Int

	// largest is the partial match that left the fewest vertices open, with -1 for those.
	largest  []int32
	minOpen  int  // how many it left open; 0 without restarts, so that no match is kept
	advanced bool // the current run found largest
	guided   bool // the current run follows largest

	symmetry *symmetryPruner // nil unless one match is enough and symmetry may prune
	counter  *counter        // nil unless counting
	skipped  int64           // values refuted by looking ahead
}

// decision is u = v, or u ≠ v once that has been searched.
type decision struct {
	u, v    int32
	refuted bool
}

// NewBrancher returns a brancher that loses no solution. The seed fixes its choices.
func NewBrancher(c *Constraint, seed uint64) *Brancher {
	return &Brancher{Constraint: c, random: random.Source(seed), weighted: true, decided: c.m.NewInt(0)}
}

// Choose implements [cp.Brancher]. It removes the values that it sees to fail at once.
func (b *Brancher) Choose(m *cp.Model) (cp.Choice, bool) {
	u := b.chooseVertex()
	if b.counter != nil && b.counter.finish(u) {
		return cp.Choice{}, m.Fail()
	}
	if u < 0 {
		return cp.Choice{}, false
	}
	b.saveLargest()
	for pause := b.Meter.Spent() + pauseWork; ; b.skipped++ {
		v := b.chooseValue(u)
		if b.Meter.Spent() > pause || b.passesForwardCheck(u, v) {
			return cp.Choice{Subject: int(u), Value: v}, true
		}
		if !m.Remove(b.vars[u], v) {
			return cp.Choice{}, false
		}
	}
}

// Try implements [cp.Brancher].
func (b *Brancher) Try(m *cp.Model, c *cp.Choice) bool {
	if c.Tried > 1 || c.Tried == 1 && m.Fixed(b.vars[c.Subject]) {
		return false
	}
	b.Meter.Count(nodeWork)
	d := decision{int32(c.Subject), int32(c.Value), c.Tried == 1}
	b.decisions = append(b.decisions[:m.Int(b.decided)], d)
	m.SetInt(b.decided, len(b.decisions))
	if !d.refuted {
		m.Assign(b.vars[d.u], c.Value)
		return true
	}
	m.Remove(b.vars[d.u], c.Value)
	if b.symmetry != nil {
		b.pruneSymmetricValues()
	}
	return true
}

// beginRun lets the next run follow the largest partial match if the last run found it, or else forgets it.
func (b *Brancher) beginRun() {
	b.guided, b.advanced = b.advanced, false
	if !b.guided {
		b.minOpen = b.N
	}
}

// saveLargest keeps the current partial match if it is the largest yet.
func (b *Brancher) saveLargest() {
	opened := b.m.Int(b.openCount)
	if opened >= b.minOpen {
		return
	}
	if b.largest == nil {
		b.largest = make([]int32, b.N)
	}
	b.minOpen, b.advanced = opened, true
	for _, u := range b.open[:opened] {
		b.largest[u] = -1
	}
	for _, u := range b.open[opened:] {
		b.largest[u] = int32(b.m.Min(b.vars[u]))
	}
}

// path returns the decisions that lead to the current node.
func (b *Brancher) path() []decision { return b.decisions[:b.m.Int(b.decided)] }

// chooseVertex returns the vertex to branch on, or -1 if none is open.
func (b *Brancher) chooseVertex() int32 {
	best, least := int32(-1), math.Inf(1)
	open := b.openVertices()
	b.Meter.Count(5 * len(open))
	for _, u := range open {
		score, degree := float64(b.m.Size(b.vars[u])), float64(b.Pattern.Degree(int(u)))
		if b.weighted {
			score /= b.weight[u] + degree + 0.01
		} else {
			score += 1 / (degree + 2)
		}
		if score < least {
			score *= b.postponement(u)
		}
		if score < least {
			best, least = u, score
		}
	}
	return best
}

// postponement returns a factor, from 1 up, that grows as fewer of u's neighbours are open. A vertex that
// only injectivity ties to the others comes last.
func (b *Brancher) postponement(u int32) float64 {
	const last = 1 << 60 // outweighs any size of a domain
	if b.counter != nil && b.counter.independent(u) {
		return last * last
	}
	neighbours, opened, open := b.Pattern.Near.Of(int(u)), int32(b.m.Int(b.openCount)), 0
	for _, w := range neighbours {
		if b.position[w] < opened {
			open++
		}
	}
	switch {
	case b.Mode == match.Induced:
		return 1
	case open == 0:
		return last
	case b.weighted:
		return float64(1+len(neighbours)) / float64(1+open)
	}
	return 1
}

// chooseValue draws a value of u, with a chance that about doubles with each neighbour it has. From
// a large domain it looks only at the values of greatest degree.
func (b *Brancher) chooseValue(u int32) int {
	const sample = 64 // the values drawn from a large domain: those of lower degree would hardly ever win
	domain, size := b.domain(u), b.m.Size(b.vars[u])
	if b.guided && b.largest[u] >= 0 && bitset.Has(domain, int(b.largest[u])) {
		return int(b.largest[u])
	}
	if b.packing {
		return b.chooseTightest(u)
	}
	salt := b.random.Uint64()
	best, greatest := -1, int64(-1)
	draw := func(v int) {
		// Each further leading zero of the noise is half as likely, and is worth one neighbour.
		noise := random.Mix(uint64(v) + salt)
		if key := int64(b.Target.Degree(v)+bits.LeadingZeros64(noise))<<16 | int64(noise>>24&0xffff); key > greatest {
			best, greatest = v, key
		}
	}
	if size <= 4*sample {
		b.Meter.Count(4*size + len(domain))
		for v := range bitset.Members(domain) {
			draw(v)
		}
		return best
	}
	drawn, sorted := 0, b.Target.WithLabel(b.Labels[u], 0)
	for i := 0; drawn < sample; i++ {
		if v := int(sorted[i]); bitset.Has(domain, v) {
			draw(v)
			drawn++
		}
		b.Meter.Count(2)
	}
	return best
}

// chooseTightest draws one of the values of u that have the fewest unused neighbours.
func (b *Brancher) chooseTightest(u int32) (best int) {
	used, closed := b.union, b.open[b.m.Int(b.openCount):]
	clear(used)
	for _, w := range closed {
		bitset.Add(used, b.m.Min(b.vars[w]))
	}
	b.Meter.Count(2 * len(closed))
	salt, least := b.random.Uint64(), uint64(math.MaxUint64)
	for v := range bitset.Members(b.domain(u)) {
		unused := uint64(0)
		for _, x := range b.Target.Near.Of(v) {
			unused += ^used[x>>6] >> (x & 63) & 1
		}
		b.Meter.Count(4 + b.Target.Degree(v))
		if key := unused<<32 | random.Mix(uint64(v)+salt)>>32; key < least {
			best, least = v, key
		}
	}
	return best
}

// passesForwardCheck reports whether mapping u to v leaves a value to each of u's open neighbours.
func (b *Brancher) passesForwardCheck(u int32, v int) bool {
	opened := int32(b.m.Int(b.openCount))
	for _, f := range b.Stars[u] {
		var row []uint64
		for _, w := range f.Vertices {
			if b.position[w] >= opened {
				continue
			}
			if row == nil {
				row = b.Row(f.Relation, v)
			}
			b.Meter.Count(4 + len(row)/2)
			if !bitset.Meet(b.domain(w), row) {
				return b.recordConflict(u, w)
			}
		}
	}
	return true
}

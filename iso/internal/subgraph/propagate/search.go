package propagate

// The search of one worker over the constraint, with restarts.

import (
	"cmp"
	"context"
	"sync/atomic"

	"github.com/giso-dev/giso/cp"
	"github.com/giso-dev/giso/cp/constraint"
	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/natural"
	"github.com/giso-dev/giso/internal/work"
	"github.com/giso-dev/giso/iso/internal/match"
	"github.com/giso-dev/giso/iso/internal/subgraph/plan"
	"github.com/giso-dev/giso/iso/internal/subgraph/sdr"
)

const (
	// A run ends after Options.RestartUnit fails, and that many more for every growEvery runs before it.
	growEvery = 32
	// Every so many runs choose by domain size alone, in case the weights mislead.
	unweightedEvery = 5
	// Every so many runs pack, if the target is sparse and has at most maxPackedRoom vertices for each of the pattern's.
	packingEvery, maxPackedRoom = 3, 4
)

// Options says what a [Search] is for, and which shortcuts it takes.
type Options struct {
	Seed   uint64
	Stride int64 // the nodes between two looks at the work done

	// Plan, if set, orders the images of some vertices. A count needs it.
	Plan *plan.Plan
	// PruneSymmetric carries each refutation over to its symmetric images. One match must be enough.
	PruneSymmetric bool

	// NextRoot, if set, makes the search a count. It counts the plan's roots that have been taken, by this
	// search and any that share the work.
	NextRoot *atomic.Int64
	Multiply bool // a count computes the ways to match its last vertices

	// Nogoods, if set, turns restarts on in a search that is not a count.
	Nogoods     *NogoodStore
	RestartUnit int64 // the fails of the first runs
	PackDense   bool  // some runs pack even in a dense target, as the small ones of tests are

	// Side, if set, posts side constraints. A count must then not multiply.
	Side func(m *cp.Model, variable func(u int) cp.Var) Side
	// Optimising branches first as the side constraints' guide says. It excludes restarts.
	Optimising bool
}

// Side is the side constraints in a model.
type Side interface {
	// Guide returns the branchers that steer to a good value of the objective.
	Guide() []cp.Brancher
	// Spent estimates the work of their propagators so far.
	Spent() int64
}

// Search is a model that holds only the constraint, and the cp search on it.
type Search struct {
	options  Options
	brancher *Brancher
	search   *cp.Search
	side     Side // nil if there is none

	nogoods   *nogoods // nil without restarts
	restarts  int64
	restartAt int64 // a number of fails
}

// NewSearch returns a search within the domains, which lasts until the context ends.
func NewSearch(ctx context.Context, rs *match.Relations, domains csr.Matrix, options Options) *Search {
	rs.Meter = work.NewMeter(ctx, nil)
	m := cp.NewModel()
	c := Post(m, rs, domains)
	s := &Search{options: options, brancher: NewBrancher(c, options.Seed)}
	if options.Side != nil {
		s.side = options.Side(m, c.Var)
	}
	var ordered [][]int32
	if options.Plan != nil {
		ordered = c.postPrecedences(options.Plan)
	}
	if options.NextRoot != nil {
		s.brancher.counter = &counter{
			Constraint: c, plan: options.Plan, ordered: ordered, multiply: options.Multiply, tail: sdr.NewCounter(c.Targets),
		}
		s.search = cp.NewSearch(m, &rootBrancher{Constraint: c, plan: options.Plan, nextRoot: options.NextRoot}, s.brancher)
		return s
	}
	if options.Nogoods != nil {
		s.nogoods = newNogoods(c)
		m.Post(s.nogoods)
		s.scheduleRestart()
	}
	if options.PruneSymmetric {
		s.brancher.symmetry = newSymmetryPruner(symmetries{twins: c.Pattern.Twins()}, symmetries{twins: c.Target.Twins()})
	}
	var branchers []cp.Brancher
	if options.Optimising {
		branchers = s.side.Guide()
	}
	s.search = cp.NewSearch(m, append(branchers, s.brancher)...)
	return s
}

// postPrecedences orders the images as the plan does, and returns the vertices so tied to each.
func (c *Constraint) postPrecedences(p *plan.Plan) (ordered [][]int32) {
	ordered = make([][]int32, c.N)
	for _, s := range p.Steps {
		for _, depth := range s.After {
			earlier := p.Steps[depth].Vertex
			c.m.Post(constraint.Less(c.vars[earlier], c.vars[s.Vertex]))
			ordered[earlier], ordered[s.Vertex] = append(ordered[earlier], s.Vertex), append(ordered[s.Vertex], earlier)
		}
	}
	return ordered
}

// RunUntil searches until it stands on a match, has nothing left to try, or pauses with so much work
// done in all.
func (s *Search) RunUntil(spent int64) (cp.Outcome, error) {
	for s.Spent() < spent {
		outcome, err := s.search.Run(s.brancher.Meter.Context(), s.options.Stride)
		if outcome != cp.Paused || err != nil {
			return outcome, err
		}
		if s.nogoods != nil && s.fails() >= s.restartAt {
			s.restart()
		}
	}
	return cp.Paused, nil
}

// Spent returns the work done so far.
func (s *Search) Spent() int64 {
	if s.side != nil {
		return s.brancher.Meter.Spent() + s.side.Spent()
	}
	return s.brancher.Meter.Spent()
}

// Images returns the match that the search stands on.
func (s *Search) Images() []int {
	images, _ := s.brancher.Images()
	return images
}

// Total returns the matches that a count has added up so far. It means nothing once the context has ended.
func (s *Search) Total() natural.Number { return s.brancher.counter.total }

// Stats returns the nodes tried so far, and the restarts.
func (s *Search) Stats() work.Stats {
	stats := work.Stats{Nodes: s.brancher.m.Stats().Nodes + s.brancher.skipped, Fails: s.fails()}
	if s.restarts > 0 {
		stats.Note("restarts", s.restarts)
	}
	return stats
}

// StopRestarting lets the current run go on to its end, so that it meets no match twice.
func (s *Search) StopRestarting() { s.nogoods = nil }

// Restrict keeps the rest of the search within narrower domains.
func (s *Search) Restrict(domains csr.Matrix) {
	s.brancher.m.Post(restriction{s.brancher.vars, domains})
}

// UseGroups makes a search that prunes by the graphs' twins also prune by their other automorphisms.
// It returns an error if a group was not found within its budget.
func (s *Search) UseGroups(patternBudget, targetBudget *work.Budget) error {
	b := s.brancher
	if b.symmetry == nil {
		return nil
	}
	pattern, patternErr := symmetriesOf(b.Meter.Context(), patternBudget, b.Pattern)
	target, targetErr := symmetriesOf(b.Meter.Context(), targetBudget, b.Target)
	b.symmetry = newSymmetryPruner(pattern, target)
	return cmp.Or(patternErr, targetErr)
}

func (s *Search) fails() int64 { return s.brancher.m.Stats().Fails + s.brancher.skipped }

func (s *Search) restart() {
	branches := s.options.Nogoods.exchange(s.brancher.path(), len(s.nogoods.branches))
	s.search.Restart()
	s.nogoods.add(branches)
	s.restarts++
	s.scheduleRestart()
}

func (s *Search) scheduleRestart() {
	s.brancher.beginRun()
	s.restartAt = s.fails() + s.options.RestartUnit*(1+s.restarts/growEvery)
	s.brancher.weighted = (s.restarts+1)%unweightedEvery != 0
	s.brancher.packing = s.restarts%packingEvery == 1 && s.brancher.Targets <= maxPackedRoom*s.brancher.N &&
		(s.options.PackDense || !s.brancher.Target.Dense())
}

// restriction keeps each variable within a row of a matrix. Being a propagator, it can join a search
// that is under way.
type restriction struct {
	vars    []cp.Var
	domains csr.Matrix
}

func (restriction) Subscribe(cp.Subscription) {}
func (restriction) Cost() cp.Cost             { return cp.Constant }

func (r restriction) Propagate(m *cp.Model) cp.Status {
	for u, x := range r.vars {
		if !m.Intersect(x, r.domains.Row(u)) {
			return cp.Failed
		}
	}
	return cp.Entailed
}

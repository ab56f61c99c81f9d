package subgraph

import (
	"cmp"
	"context"
	"math/big"

	"github.com/giso-dev/giso/internal/natural"
	"github.com/giso-dev/giso/internal/work"
	"github.com/giso-dev/giso/iso/internal/condition"
	"github.com/giso-dev/giso/iso/internal/match"
)

// Shortcut names a part of the solver that changes only its speed, so that tests can switch it off.
type Shortcut uint32

// The shortcuts.
const (
	Extending   Shortcut = 1 << iota // the model with implicit domains
	Propagating                      // the model with explicit domains; one of the two must stay on
	BitRows
	Backjumps
	RowCache
	Filtering
	Supplements
	Symmetry
	Multiplying
	Restarts
	LocalSearch
	Cliques
	Adapting        // the search in an adaptive order
	Shapes          // the bounds by matchings and by the sides of bipartite graphs
	Relaxations     // the tables that bound sums
	ForwardChecking // the search for small random targets
	AllShortcuts    = 1<<iota - 1
)

// Solver answers a problem in an injective mode. It is for one call at a time.
type Solver struct {
	match.Problem
	// Conditions, if set, are the side constraints. Their lists of images must be the problem's Allowed.
	Conditions *condition.Checks
	Threads    int
	Off        Shortcut
	// Eager cuts every budget to almost nothing, so that small graphs go through all the stages.
	Eager bool
	Stats work.Stats
}

// Find returns a match, or nil if there is none. Under an objective it returns a best one, or with an
// error the best so far.
func (s *Solver) Find(ctx context.Context) ([]int, error) {
	r := s.newRace(s.Problem, finding)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if settled, mapping := trivial(r.Rules); settled {
		return mapping, nil
	}
	r.progress = work.ProgressOf(ctx)
	err := r.run(ctx)
	if err != nil && !r.optimises() {
		return nil, err
	}
	return r.mapping, err
}

// Count returns the number of matches.
func (s *Solver) Count(ctx context.Context) (*big.Int, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	r := s.newRace(s.Problem, counting)
	if settled, mapping := trivial(r.Rules); settled && mapping == nil {
		return new(big.Int), nil
	}
	if possible, err := r.keepBest(ctx); err != nil {
		return nil, err
	} else if !possible {
		return new(big.Int), nil
	}
	factor := natural.Of(1)
	if r.Mode == match.NonInduced && r.isPlain() && s.Off&Multiplying == 0 {
		rest := s.Problem
		rest.Pattern, factor = withoutIsolated(r.Rules)
		r = s.newRace(rest, counting)
	}
	if r.N == 0 || factor.IsZero() {
		return factor.Big(), nil
	}
	if err := cmp.Or(r.run(ctx), ctx.Err()); err != nil { // a count of the last vertices that was cut short spoils the total
		return nil, err
	}
	return factor.Times(r.total).Big(), nil
}

// All yields every match on one goroutine, in a slice that the next overwrites. With distinct, which needs a
// problem without Vertex and Edge, it yields one of those that differ by one of the [Solver.Symmetries].
func (s *Solver) All(ctx context.Context, distinct bool, yield func(mapping []int) bool) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	r := s.newRace(s.Problem, listing)
	r.distinct, r.yield = distinct, yield
	if settled, mapping := trivial(r.Rules); settled {
		if mapping != nil {
			yield(mapping)
		}
		return nil
	}
	if possible, err := r.keepBest(ctx); !possible {
		return err
	}
	return r.run(ctx)
}

// trivial reports whether the answer needs no search, and then gives the one match, if there is any.
func trivial(r *match.Rules) (settled bool, mapping []int) {
	if r.N == 0 {
		return true, []int{}
	}
	return r.FailsByCounting(), nil
}

package iso

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/giso-dev/giso/cp"
	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/symmetry"
	"github.com/giso-dev/giso/internal/verify"
	"github.com/giso-dev/giso/iso/internal/condition"
	"github.com/giso-dev/giso/iso/internal/gip"
)

// isomorphismSolver searches a model of the gip constraint and the conditions. The constraint verifies
// each leaf of its search.
type isomorphismSolver struct {
	*question
	gip    *gip.Constraint
	search condition.Search
}

// post makes a new model, whose search gives one isomorphism for each way to map the vertices that the
// conditions name. Unless there is an error, the caller must call record when it is done.
func (s *isomorphismSolver) post(ctx context.Context) (err error) {
	m, a, b := cp.NewModel(), (*csr.Graph)(s.first), (*csr.Graph)(s.second)
	if s.where.Empty() {
		s.gip = gip.PostPlain(ctx, m, a, b, s.filter.engine(), s.threads)
	} else {
		s.gip = gip.Post(m, a, b, s.filter.engine())
		s.gip.Threads = s.threads
	}
	s.gip.Colours, s.gip.Symmetric = s.where.Colours()
	s.search, err = s.postConditions(ctx, m, s.gip)
	s.gip.OneForEach = true
	return err
}

// postConditions adds the conditions to a model that holds an isomorphism constraint.
func (q *question) postConditions(ctx context.Context, m *cp.Model, engine mappingEngine) (condition.Search, error) {
	// Filtering first gives the conditions' variables small domains from the start.
	if _, err := m.Propagate(ctx); err != nil {
		return condition.Search{}, err
	}
	search := q.where.Post(m, func(u int) cp.Var {
		if ctx.Err() != nil { // a variable costs as much as its cell, and there may be thousands
			return m.NewVar(0, 0)
		}
		return engine.Var(u)
	}).Search(engine)
	return search, ctx.Err()
}

func (s *isomorphismSolver) record() {
	s.stats.Add(s.search.Stats())
	s.stats.Add(s.gip.Stats())
}

func (s *isomorphismSolver) Find(ctx context.Context) ([]int, error) {
	if err := s.post(ctx); err != nil {
		return nil, err
	}
	defer s.record()
	return s.search.Find(ctx)
}

func (s *isomorphismSolver) All(ctx context.Context, yield func([]int) bool) error {
	if s.where.Empty() && s.filter == FilterAuto {
		one, err := s.Find(ctx)
		if one == nil || !yield(slices.Clone(one)) { // before the group is sought, as one may be all that is wanted
			return err
		}
		all := yield
		yield = func(mapping []int) bool { return slices.Equal(mapping, one) || all(mapping) }
		done, err := s.listByGroup(ctx, one, yield)
		if done || err != nil {
			return err
		}
	}
	if err := s.post(ctx); err != nil {
		return err
	}
	defer s.record()
	if err := s.search.KeepBest(ctx); err != nil {
		return err
	}
	s.gip.OneForEach = false
	return s.search.All(ctx, yield)
}

// listByGroup composes one isomorphism with each automorphism of the first graph, since search would meet
// the same failures between each two. It is not done if the group's stabiliser chain is too large to build.
func (s *isomorphismSolver) listByGroup(ctx context.Context, one []int, yield func([]int) bool) (done bool, err error) {
	a, b := (*csr.Graph)(s.first), (*csr.Graph)(s.second)
	chain, ok, err := symmetry.Chain(ctx, a, s.stats)
	if !ok {
		return false, err
	}
	image := make([]int32, len(one))
	for u, v := range one {
		image[u] = int32(v)
	}
	chain.Each(image, func() bool {
		err = ctx.Err()
		if err == nil && !verify.Isomorphism(a, b, image) {
			err = errors.New("internal error: a mapping is not an isomorphism")
		}
		mapping := make([]int, len(image))
		for u, v := range image {
			mapping[u] = int(v)
		}
		return err == nil && yield(mapping)
	})
	return true, err
}

// Count multiplies the ways to map the vertices that the conditions name by the number of automorphisms
// of the first graph that fix those vertices.
func (s *isomorphismSolver) Count(ctx context.Context) (*big.Int, error) {
	if err := s.post(ctx); err != nil {
		return nil, err
	}
	defer s.record()
	if len(s.consistency) == 0 {
		count, err := s.search.CountByShortcut(ctx, s, s.stats)
		if count != nil || err != nil {
			return count, err
		}
	}
	if err := s.search.KeepBest(ctx); err != nil {
		return nil, err
	}
	before := s.gip.Solutions()
	s.gip.Counting = s.gip.Symmetric
	if _, err := s.search.Count(ctx); err != nil {
		return nil, err
	}
	count := new(big.Int).Sub(s.gip.Solutions(), before)
	if count.Sign() == 0 {
		return count, nil
	}
	fixing, err := s.where.Stabiliser(ctx, s.stats)
	if err != nil {
		return nil, err
	}
	return count.Mul(count, fixing.Order()), nil
}

// FindWhere implements [condition.Isomorphisms].
func (s *isomorphismSolver) FindWhere(ctx context.Context, conditions []condition.Condition) ([]int, error) {
	mapping, _, err := s.askWhere(conditions).find(ctx)
	return mapping, err
}

// CountWhere implements [condition.Isomorphisms].
func (s *isomorphismSolver) CountWhere(ctx context.Context, conditions []condition.Condition) (*big.Int, error) {
	return s.askWhere(conditions).count(ctx)
}

// askWhere asks the same question with other conditions in place of its own.
func (s *isomorphismSolver) askWhere(conditions []condition.Condition) asker {
	return askIsomorphism(s.first, s.second, []Option{func(other *settings) {
		*other = *s.settings
		other.conditions = conditions
	}})
}

// reason says why Find found no isomorphism.
func (s *isomorphismSolver) reason(ctx context.Context) string {
	if reason := s.gip.Reason(ctx); reason != "" {
		return reason
	}
	if branches := s.gip.BranchReason(); branches != "" {
		return s.exhausted() + "; " + branches
	}
	return s.exhausted()
}

// exhausted describes a search that found nothing.
func (s *isomorphismSolver) exhausted() string {
	nodes := s.search.Stats().Nodes + s.gip.Stats().Nodes
	switch {
	case !s.where.Empty() && nodes == 0:
		return "no isomorphism meets the conditions"
	case !s.where.Empty():
		return fmt.Sprintf("no isomorphism meets the conditions; search exhausted after %d nodes", nodes)
	case nodes == 0:
		return "the one mapping that the classes allow loses an edge"
	}
	return fmt.Sprintf("search exhausted after %d nodes", nodes)
}

package clique

// The components of a graph's complement are joined to each other completely, so a largest clique is the union
// of a largest clique of each. Solved apart they cost the sum of their searches, and not the product.

import (
	"context"
	"errors"
	"slices"

	"github.com/giso-dev/giso/internal/bitset"
	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/work"
)

// complementComponents returns the components of the complement of a dense graph, the smallest first.
func (o *order) complementComponents() (components [][]int32) {
	n := len(o.vertex)
	unseen, reached := bitset.New(n), bitset.New(n)
	bitset.Fill(unseen, n)
	for root := range n {
		if !bitset.Has(unseen, root) {
			continue
		}
		bitset.Remove(unseen, root)
		component := []int32{int32(root)}
		for i := 0; i < len(component); i++ {
			bitset.AndNot(reached, unseen, o.rows.Row(int(component[i])))
			for v := range bitset.Members(reached) {
				bitset.Remove(unseen, v)
				component = append(component, int32(v))
			}
		}
		slices.Sort(component)
		components = append(components, component)
	}
	slices.SortStableFunc(components, func(a, b []int32) int { return len(a) - len(b) })
	return components
}

// firstLookSteps is what each part gets before any is searched to the end, so that a run that is cut short has
// a good clique and bound in all of them.
const firstLookSteps = 4 * earlySteps

// searchApart is [problem.search] for parts that are joined completely, and that hold a largest clique between them.
func (p *problem) searchApart(ctx context.Context, meter *work.Meter, components [][]int32) error {
	parts := make([]*problem, len(components))
	for i, ranks := range components {
		var g csr.Graph
		g.SetMatrix(len(ranks), false, p.byDegeneracy.induced(meter, csr.Matrix{}, ranks, nil))
		parts[i] = newProblem(meter, g.Out(), question{least: 1, enough: unbounded, techniques: p.techniques})
	}
	err := meter.Err()
	// There is no need to look first where one part is all that could take long.
	if err == nil && p.budget == nil && len(components[len(components)-2]) > 1 {
		err = p.searchParts(parts, func(part *problem) error {
			part.threads, part.budget = 1, work.NewBudget(firstLookSteps)
			if err := part.search(ctx); !errors.Is(err, work.ErrOverBudget) {
				return err
			}
			return nil
		})
	}
	if err == nil {
		err = p.searchParts(parts, func(part *problem) error {
			part.threads, part.budget = p.threads, p.budget
			return part.solve(ctx, meter)
		})
	}
	var union []int32
	for i, part := range parts {
		p.total.Add(part.total)
		for _, v := range part.best {
			union = append(union, components[i][v])
		}
	}
	_, limit := sums(parts)
	p.offer(p.byDegeneracy, union)
	p.prove(limit)
	return err
}

// searchParts tells each part in turn what the others can add to it, and searches it, until the whole is settled.
func (p *problem) searchParts(parts []*problem, search func(part *problem) error) error {
	found, limit := sums(parts)
	wanted := int(p.wanted.Load())
	for _, part := range parts {
		if found >= p.enough || limit < wanted {
			break
		}
		others, othersLimit := found-len(part.best), limit-int(part.limit.Load())
		part.others, part.othersLimit, part.progress = p.others+others, p.othersLimit+othersLimit, p.progress
		part.least = max(wanted-othersLimit, part.least)
		part.wanted.Store(int32(max(part.least, len(part.best)+1)))
		part.enough = p.enough - others
		if err := search(part); err != nil {
			return err
		}
		found, limit = others+len(part.best), othersLimit+int(part.limit.Load())
	}
	return nil
}

// sums adds up the parts' cliques, and their limits.
func sums(parts []*problem) (found, limit int) {
	for _, part := range parts {
		found, limit = found+len(part.best), limit+int(part.limit.Load())
	}
	return found, limit
}

package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os/exec"
	"slices"
	"strings"
	"time"

	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/internal/linear"
	"github.com/giso-dev/giso/internal/oracle"
	"github.com/giso-dev/giso/iso"
)

func differentialSuite() suite {
	return suite{
		name: "differential", title: "Differential testing",
		about: `Package ` + "`iso`" + ` against nauty, bliss and, up to 7 vertices, brute force. A case is a graph with some of
direction, loops, vertex labels, edge labels and parallel edges, two small mutations of it, and a shuffle
of each. All must agree on which of the six are isomorphic, on group orders and on orbits. giso's
canonical forms, its counts and its answers under each filter (10 ms for all but the default) must agree with each other, and every
mapping and generator is applied and compared. Each question is asked on one thread and on two, and also with linear
algebra forced on from the root. The peers get a coloured simple graph that encodes the
features. ` + "`--budget`" + ` sets the length of the run, and ` + "`--only '#123:'`" + ` repeats the case that a fault names.`,
		run: runDifferential,
	}
}

func runDifferential(b *bench) error {
	deadline := time.Now().Add(cmp.Or(b.budget, pick[time.Duration](b, 1, 15, 600)*time.Second))
	sources, panel := graphSources(), judges()
	tallies := make([]map[string]int, len(sources))
	for i := range tallies {
		tallies[i] = map[string]int{}
	}
	const maxFaults = 20 // more would only repeat one cause
	for i, before := 0, b.faults; time.Now().Before(deadline) && b.ctx.Err() == nil && b.faults < before+maxFaults; i++ {
		source := sources[i%len(sources)]
		if name := fmt.Sprintf("#%d: %s", i, source.name); b.wants(name) {
			b.differentialCase(name, source, panel, tallies[i%len(sources)])
			if strings.HasPrefix(b.only, "#") {
				break
			}
		}
	}
	columns := []string{"cases", "with symmetry"}
	for _, j := range panel {
		columns = append(columns, "judged by "+j.name)
	}
	columns = append(columns, "giso out of time", "faults")
	t := b.table(append([]string{"graphs"}, columns...)...)
	for i, source := range sources {
		cells := []string{source.name}
		for _, column := range columns {
			cells = append(cells, count(tallies[i][column]))
		}
		t.row(cells...)
	}
	return nil
}

func (b *bench) differentialCase(name string, source graphSource, panel []judge, tally map[string]int) {
	r := b.rand(name)
	var features oracle.Features
	if r.IntN(4) > 0 { // plain graphs have fast paths of their own, so they get a quarter of the cases
		features = oracle.AllFeatures()[r.IntN(32)]
	}
	g := source.make(r, features)
	graphs := []*graph.Graph{g, mutated(r, g), mutated(r, g)}
	for _, each := range graphs {
		graphs = append(graphs, oracle.Shuffled(r, each))
	}
	fault := func(err error) {
		tally["faults"]++
		b.fault("%s (seed %d): %v; the graph is %.2000s", name, b.seed, err, oracle.Describe(g))
	}
	tally["cases"]++
	limit := b.cap(3 * time.Second)
	ours, err := b.consult(judge{"giso", judgeByGiso}, limit, graphs)
	if errors.Is(err, context.DeadlineExceeded) {
		tally["giso out of time"]++
		b.note("Case %s ran out of time: %v.", name, err)
		return
	} else if err != nil {
		fault(err)
		return
	}
	if ours[0].order != "1" {
		tally["with symmetry"]++
	}
	for _, j := range panel {
		theirs, err := b.consult(j, limit/5, graphs[:3])
		if theirs != nil {
			tally["judged by "+j.name]++
			err = difference(ours[:3], theirs)
		}
		if err != nil && !errors.Is(err, context.DeadlineExceeded) {
			fault(fmt.Errorf("%s: %w", j.name, err))
		}
	}
}

// consult turns a panic into an error, so that the run names the case and goes on.
func (b *bench) consult(j judge, limit time.Duration, graphs []*graph.Graph) (opinions []opinion, err error) {
	ctx, cancel := context.WithTimeout(b.ctx, limit)
	defer cancel()
	defer func() {
		if cause := recover(); cause != nil {
			opinions, err = nil, fmt.Errorf("panic: %v", cause)
		}
	}()
	opinions, err = j.judge(ctx, b, graphs)
	if errors.As(err, new(*exec.ExitError)) {
		err = cmp.Or(ctx.Err(), err) // a peer that is stopped reports only the signal
	}
	return opinions, err
}

func difference(ours, theirs []opinion) error {
	for i, our := range ours {
		if !our.order.agrees(theirs[i].order) {
			return fmt.Errorf("the group of graph %d has order %s, not %s", i, theirs[i].order, our.order)
		}
		if theirs[i].orbits != nil && !slices.Equal(our.orbits, theirs[i].orbits) {
			return fmt.Errorf("the orbits of graph %d are %v, not %v", i, theirs[i].orbits, our.orbits)
		}
		for j := range i {
			if same := theirs[i].class == theirs[j].class; same != (our.class == ours[j].class) {
				return fmt.Errorf("whether graphs %d and %d are isomorphic is %t", j, i, same)
			}
		}
	}
	return nil
}

// judgeByGiso fails if giso disagrees with itself. The second half are shuffles of the first, and
// have linear algebra forced on.
func judgeByGiso(ctx context.Context, _ *bench, graphs []*graph.Graph) (opinions []opinion, _ error) {
	var workspace iso.Workspace
	for i, g := range graphs {
		threads, ctx := iso.Threads(1+i%2), ctx
		if i >= len(graphs)/2 {
			ctx = linear.Eagerly(ctx)
		}
		class, err := canonicalClass(ctx, g, &workspace, threads)
		if err != nil {
			return nil, fmt.Errorf("the form of graph %d: %w", i, err)
		}
		o, err := groupOpinion(ctx, g, threads)
		if err != nil {
			return nil, fmt.Errorf("the group of graph %d: %w", i, err)
		}
		o.class = class
		opinions = append(opinions, o)
	}
	for i, half := len(graphs)/2, len(graphs)/2; i < len(graphs); i++ {
		if opinions[i].class != opinions[i-half].class || opinions[i].order != opinions[i-half].order {
			return nil, fmt.Errorf("graph %d and its shuffle have two forms or two group orders", i-half)
		}
		var mappings groupOrder = "0"
		if opinions[0].class == opinions[i].class {
			mappings = opinions[0].order
		}
		if err := checkUnderFilters(ctx, graphs[0], graphs[i], mappings, iso.Threads(1+i%2), iso.FilterAuto, iso.FilterILL, iso.FilterDistance, iso.FilterDegree); err != nil {
			return nil, fmt.Errorf("graphs 0 and %d: %w", i, err)
		}
		if err := checkUnderFilters(linear.Eagerly(ctx), graphs[0], graphs[i], mappings, iso.Threads(2-i%2), iso.FilterAuto); err != nil {
			return nil, fmt.Errorf("graphs 0 and %d, with linear algebra from the root: %w", i, err)
		}
	}
	return opinions, nil
}

func canonicalClass(ctx context.Context, g *graph.Graph, workspace *iso.Workspace, option iso.Option) (string, error) {
	form, err := iso.Canonical(ctx, g, option)
	if err != nil {
		return "", err
	}
	again, err := workspace.Canonical(ctx, g)
	switch {
	case err != nil:
		return "", err
	case string(again.Bytes()) != string(form.Bytes()):
		return "", errors.New("a workspace gives another form")
	case digestUnder(g, form.Labelling()) != digest(form.Graph()):
		return "", errors.New("the labelling does not give the form")
	}
	return string(form.Bytes()), nil
}

func groupOpinion(ctx context.Context, g *graph.Graph, option iso.Option) (opinion, error) {
	group, err := iso.Automorphisms(ctx, g, option)
	if err != nil {
		return opinion{}, err
	}
	var images [][]int
	for _, cycles := range group.Generators {
		images = append(images, permutationOf(g.Order(), cycles))
		if digestUnder(g, images[len(images)-1]) != digest(g) {
			return opinion{}, fmt.Errorf("generator %v is no automorphism", cycles)
		}
	}
	orbits := slices.Repeat([]int{-1}, g.Order())
	for _, orbit := range group.Orbits {
		for _, v := range orbit {
			orbits[v] = slices.Min(orbit)
		}
	}
	if !slices.Equal(orbits, orbitsUnder(g.Order(), images)) {
		return opinion{}, errors.New("the generators do not give the orbits")
	}
	return opinion{order: groupOrder(group.Order.String()), orbits: orbits}, nil
}

// checkUnderFilters expects the given number of isomorphisms. The filters other than the default may
// take exponential time, so they get a moment each and need not finish.
func checkUnderFilters(ctx context.Context, a, b *graph.Graph, mappings groupOrder, threads iso.Option, filters ...iso.Filter) error {
	for _, filter := range filters {
		moment := 10 * time.Millisecond
		if filter == iso.FilterAuto {
			moment = time.Hour
		}
		brief, cancel := context.WithTimeout(ctx, moment)
		result, err := iso.Check(brief, a, b, iso.WithFilter(filter), threads)
		cancel()
		switch {
		case errors.Is(err, context.DeadlineExceeded) && ctx.Err() == nil:
		case err != nil:
			return fmt.Errorf("filter %v: %w", filter, err)
		case result.Isomorphic != (mappings != "0"):
			return fmt.Errorf("filter %v says %t, unlike the canonical forms", filter, result.Isomorphic)
		case result.Isomorphic && digestUnder(a, result.Mapping) != digest(b):
			return fmt.Errorf("the mapping of filter %v is no isomorphism", filter)
		}
	}
	counted, err := iso.CountIsomorphisms(ctx, a, b, threads)
	if err == nil && groupOrder(counted.String()) != mappings {
		err = fmt.Errorf("%s isomorphisms are counted, not %s", counted, mappings)
	}
	return err
}

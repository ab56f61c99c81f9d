package main

import (
	"context"
	"time"

	"github.com/giso-dev/giso/cmd/internal/call"
	"github.com/giso-dev/giso/cmd/internal/cli"
	"github.com/giso-dev/giso/iso"
)

func checkCommand() command {
	return command{
		Command: cli.Command{
			Name: "check", Operands: "A B", MinOperands: 2, MaxOperands: 2,
			Summary: "Decide whether two graphs have the same structure (are isomorphic)",
			Details: `
Prints a mapping from A's vertices to B's, checked edge by edge, or the reason why there is none.
The exit status is 0 if they are isomorphic and 1 if not.`,
			Examples: `giso check a.g6 b.dimacs
			giso check --count --json a.g6 b.g6
			giso check --fix 1=4 --less 2,3 a.csv b.csv
			giso check --vertex-label kind --draw match.svg a.graphml b.graphml`,
		},
		Traits: call.Traits{Searches: true},
		define: func(flags *cli.Flags) action {
			q := &check{mappingCall: mappingFlags(flags, "isomorphism", "isomorphic", "isomorphic"), filter: filterFlag(flags)}
			return q.run
		},
	}
}

// filterFlag declares --filter, and returns what gives its option once it is parsed.
func filterFlag(flags *cli.Flags) func() iso.Option {
	name := flags.Choice("filter", "prune the search with the filter of this `NAME`", "auto", "degree", "distance", "ill")
	return func() iso.Option {
		switch *name {
		case "degree":
			return iso.WithFilter(iso.FilterDegree)
		case "distance":
			return iso.WithFilter(iso.FilterDistance)
		case "ill":
			return iso.WithFilter(iso.FilterILL)
		}
		return iso.WithFilter(iso.FilterAuto)
	}
}

// check is one run of the command.
type check struct {
	*mappingCall
	filter func() iso.Option
}

func (q *check) run(c *call.Call, operands []string) error {
	if err := q.load(c, operands, q.filter()); err != nil {
		return err
	}
	switch {
	case q.count:
		return q.countAll()
	case q.lists():
		return q.list(iso.Isomorphisms(q.Ctx, q.a, q.b, q.solving...), q.explain)
	}
	return q.decide()
}

func (q *check) decide() error {
	result, err := iso.Check(q.Ctx, q.a, q.b, q.solving...)
	switch {
	case err != nil && (result.Mapping == nil || !call.Stopped(err)):
		return err
	case err == nil && !result.Isomorphic:
		return q.sayNo(result.Reason)
	}
	return q.sayFound(result.Mapping, err == nil)
}

// sayNo says that there is no isomorphism, and why.
func (q *check) sayNo(reason string) error {
	q.AwaitResult()
	verdict := "not isomorphic"
	if q.side.Given() {
		verdict = "not isomorphic under the constraints"
	}
	if err := q.draw(verdict+": "+reason, nil); err != nil {
		return err
	}
	hint := q.labelHint()
	if hint != "" {
		reason += "; " + hint
	}
	switch {
	case q.JSON && q.count:
		q.Finish(q.Out.Object().Text("result", "non-isomorphic").Text("count", "0").Text("reason", reason))
	case q.JSON:
		q.Finish(q.Out.Object().Text("result", "non-isomorphic").Text("reason", reason))
	case q.count:
		q.Out.Line("0")
		if hint != "" {
			q.Note("%s", hint)
		}
	default:
		q.SayVerdict(verdict + ": " + reason)
	}
	return call.ErrNo
}

// The search behind labelHint gets minHintTime, which a user hardly notices, and hintTimeFactor times
// what the run has taken.
const (
	minHintTime    = time.Second
	hintTimeFactor = 2
)

// labelHint finds out whether the labels alone stand in the way. The question without them may be far
// harder, so it gets only a little more time than the run has had.
func (q *check) labelHint() string {
	if q.Quiet || !q.a.HasVertexLabels() && !q.a.HasEdgeLabels() && !q.b.HasVertexLabels() && !q.b.HasEdgeLabels() ||
		q.a.Order() != q.b.Order() || q.a.Size() != q.b.Size() {
		return ""
	}
	ctx, cancel := context.WithTimeout(q.Ctx, minHintTime+hintTimeFactor*time.Since(q.Started))
	defer cancel()
	bare, err := iso.Check(ctx, q.a.WithoutLabels(), q.b.WithoutLabels(), q.unrecorded()...)
	switch {
	case bare.Isomorphic:
		return "only the labels differ: with --ignore-labels they are isomorphic"
	case call.Stopped(err):
		return "labels count here: --ignore-labels compares the graphs without them"
	}
	return ""
}

// explain finds the reason once a count or a listing has come out empty.
func (q *check) explain() error {
	q.AwaitResult()
	result, err := iso.Check(q.Ctx, q.a, q.b, q.unrecorded()...)
	if call.Stopped(err) {
		result.Reason = "the search was exhausted"
	} else if err != nil {
		return err
	}
	return q.sayNo(result.Reason)
}

func (q *check) countAll() error {
	count, err := iso.CountIsomorphisms(q.Ctx, q.a, q.b, q.solving...)
	if err != nil {
		return err
	} else if count.Sign() == 0 {
		return q.explain()
	}
	return q.sayCount(count, func(options []iso.Option) ([]int, error) {
		result, err := iso.Check(q.Ctx, q.a, q.b, options...)
		return result.Mapping, err
	})
}

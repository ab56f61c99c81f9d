package main

import (
	"github.com/giso-dev/giso/cmd/internal/call"
	"github.com/giso-dev/giso/cmd/internal/cli"
	"github.com/giso-dev/giso/cmd/internal/operand"
	"github.com/giso-dev/giso/cmd/internal/wildcard"
	"github.com/giso-dev/giso/iso"
)

func homCommand() command {
	return command{
		Command: cli.Command{
			Name: "hom", Operands: "A B", MinOperands: 2, MaxOperands: 2,
			Summary: "Find, count or list colourings and other homomorphisms",
			Details: `
A homomorphism takes each edge of A to an edge of B, and keeps labels. Vertices may share an image, so
an edge may map to a loop, and parallel edges to one edge. If B is the complete graph on k vertices,
it is a colouring of A with k colours. The exit status is 0 if there is one and 1 if not.`,
			Examples: `giso hom a.g6 b.g6
			giso gen complete 4 | giso hom map.edges -
			giso hom --count --forbid 1=red tree.edges colours.edges`,
		},
		Traits: call.Traits{Searches: true},
		define: func(flags *cli.Flags) action {
			q := &homCall{mappingCall: mappingFlags(flags, "homomorphism", "found", "found a homomorphism"), presolve: presolveFlag(flags)}
			q.wildcard = wildcard.Declare(flags, q.in.Labelling)
			return q.run
		},
	}
}

// presolveFlag declares --presolve, and returns what gives its option, or nil, once it is parsed.
func presolveFlag(flags *cli.Flags) func() iso.Option {
	when := flags.Choice("presolve", "`WHEN` to simplify the problem before search", "auto", "on", "off")
	return func() iso.Option {
		if *when == "auto" {
			return nil
		}
		return iso.Presolve(*when == "on")
	}
}

// homCall is one run of the command.
type homCall struct {
	*mappingCall
	presolve func() iso.Option
	wildcard *wildcard.Flag
}

func (q *homCall) run(c *call.Call, operands []string) error {
	if err := q.load(c, operands, q.presolve()); err != nil {
		return err
	}
	q.solving = append(q.solving, q.wildcard.Options(q.in.FirstFormat, q.a)...)
	if !q.a.HasVertexLabels() && q.b.HasVertexLabels() {
		q.Note("%s has no vertex labels, so it matches any", operand.Name(q.files[0]))
	}
	if !q.a.HasEdgeLabels() && q.b.HasEdgeLabels() {
		q.Note("%s has no edge labels, so it matches any", operand.Name(q.files[0]))
	}
	switch {
	case q.count:
		return q.countAll()
	case q.lists():
		return q.list(iso.Homomorphisms(q.Ctx, q.a, q.b, q.solving...), q.sayNo)
	}
	switch mapping, found, err := iso.FindHomomorphism(q.Ctx, q.a, q.b, q.solving...); {
	case found:
		return q.sayFound(mapping, err == nil)
	case err != nil:
		return err
	}
	return q.sayNo()
}

// sayNo says that there is no homomorphism.
func (q *homCall) sayNo() error {
	if err := q.draw("no homomorphism", nil); err != nil {
		return err
	}
	switch {
	case q.JSON && q.count:
		q.Finish(q.Out.Object().Text("result", "none").Text("count", "0"))
	case q.JSON:
		q.Finish(q.Out.Object().Text("result", "none"))
	case q.count:
		q.Out.Line("0")
	case q.side.Given():
		q.SayVerdict("no homomorphism under the constraints")
	default:
		q.SayVerdict("no homomorphism")
	}
	if hint := q.wildcard.Hint(q.in.FirstFormat, q.a); hint != "" {
		q.Note("%s", hint)
	}
	if q.a.HasVertexLabels() || q.a.HasEdgeLabels() {
		q.Note("labels count here: --ignore-labels maps the graphs without them")
	}
	return call.ErrNo
}

func (q *homCall) countAll() error {
	count, err := iso.CountHomomorphisms(q.Ctx, q.a, q.b, q.solving...)
	if err != nil {
		return err
	} else if count.Sign() == 0 {
		return q.sayNo()
	}
	return q.sayCount(count, func(options []iso.Option) ([]int, error) {
		mapping, _, err := iso.FindHomomorphism(q.Ctx, q.a, q.b, options...)
		return mapping, err
	})
}

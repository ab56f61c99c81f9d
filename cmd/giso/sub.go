package main

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/giso-dev/giso/cmd/internal/call"
	"github.com/giso-dev/giso/cmd/internal/cli"
	"github.com/giso-dev/giso/cmd/internal/conditions"
	"github.com/giso-dev/giso/cmd/internal/draw"
	"github.com/giso-dev/giso/cmd/internal/input"
	"github.com/giso-dev/giso/cmd/internal/operand"
	"github.com/giso-dev/giso/cmd/internal/wildcard"
	"github.com/giso-dev/giso/formats"
	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/iso"
)

func subCommand() command {
	return command{
		Command: cli.Command{
			Name: "sub", Operands: "PATTERN TARGET...", MinOperands: 2, MaxOperands: cli.Unlimited,
			Summary: "Find, count or list the subgraphs that match a pattern",
			Details: `
A match takes the pattern's vertices to distinct vertices of the target, and its edges to edges. The
target may have more edges between them, unless --induced is given. Labels must agree, but a pattern
without labels matches any, as does a label given to --wildcard. The query atoms and bonds of a MOL
pattern match what they stand for. The exit status is 0 if there is a match and 1 if not.

With several graphs in a file, or several targets, every pattern is tried on every target, and each
graph is read once. Then --select prints the targets that hold a pattern, as grep prints lines.`,
			Examples: `giso sub triangle.edges network.edges
			giso sub --induced --count --distinct motif.dot network.edges
			giso sub --select --invert --induced claw.g6 graphs.g6`,
		},
		Traits: call.Traits{Searches: true},
		define: func(flags *cli.Flags) action {
			in := input.Declare(flags)
			q := &subCall{in: in, side: conditions.Declare(flags, in.Labelling), drawing: draw.DeclareFlag(flags)}
			q.wildcard = wildcard.Declare(flags, q.in.Labelling)
			flags.BoolVar(&q.induced, "induced", false, "allow no edges between the images beyond the pattern's")
			flags.BoolVarP(&q.count, "count", "c", false, "print the number of matches")
			flags.BoolVar(&q.all, "all", false, "list every match, one on each line")
			flags.Uint64Var(&q.limit, "limit", 0, "list at most `N` matches of each pair")
			flags.BoolVar(&q.distinct, "distinct", false, "take matches that differ by a symmetry of the pattern as one")
			flags.BoolVar(&q.selects, "select", false, "print the targets that hold a pattern, as their files have them")
			flags.BoolVar(&q.invert, "invert", false, "with --select, print the targets that hold none")
			return func(c *call.Call, operands []string) error {
				q.Call, q.files, q.all = c, operands, q.all || q.limit > 0
				if err := q.checkFlags(flags); err != nil {
					return err
				}
				return q.run()
			}
		},
	}
}

// subCall is one run of the command.
type subCall struct {
	*call.Call
	in       *input.Flags
	side     *conditions.Flags
	drawing  *draw.Flag
	wildcard *wildcard.Flag
	files    []string

	labelOptions []iso.Option // the wildcards of the patterns
	hint         string       // on those, for the answer "no"

	induced, distinct, count, all, selects, invert bool
	limit                                          uint64

	notedVertexLabels, notedEdgeLabels bool
	notedBareTarget                    bool
}

func (q *subCall) checkFlags(flags *cli.Flags) error {
	switch {
	case flags.Changed("limit") && q.limit == 0:
		return errors.New("--limit 0: want 1 or more")
	case q.count && q.all:
		return errors.New("--count excludes --all and --limit")
	case q.invert && !q.selects:
		return errors.New("--invert needs --select")
	case q.selects && (q.count || q.all || q.JSON):
		return errors.New("--select excludes --count, --all, --limit and --json")
	}
	if q.Quiet { // one match settles the exit status
		q.count, q.all, q.limit = false, false, 0
	}
	if q.all {
		q.BeginListing()
	}
	q.Traits.Streams = q.selects
	if q.selects {
		return q.RefuseOutputAsInput(q.files[1:])
	}
	return nil
}

// mode names the question.
func (q *subCall) mode() string {
	if q.induced {
		return "induced"
	}
	return "non-induced"
}

// modeOptions returns the options that are the same for every pair. The screen gets just these, so they must
// hold all that lets a label match another.
func (q *subCall) modeOptions() (options []iso.Option) {
	if q.induced {
		options = append(options, iso.Induced())
	}
	if q.distinct {
		options = append(options, iso.Distinct())
	}
	return append(options, q.labelOptions...)
}

// readWildcards works out what the labels of the patterns, which are from one file, stand for.
func (q *subCall) readWildcards(patterns []*input.Graph) {
	var format formats.Format
	graphs := make([]*graph.Graph, len(patterns))
	for i, p := range patterns {
		format, graphs[i] = p.Format, p.Graph
	}
	q.labelOptions, q.hint = q.wildcard.Options(format, graphs...), q.wildcard.Hint(format, graphs...)
}

// matches words a number of matches.
func (q *subCall) matches(number string) string {
	words := number + " "
	if q.distinct {
		words += "distinct "
	}
	words += q.mode() + " match"
	if number != "1" {
		words += "es"
	}
	return words
}

func (q *subCall) run() error {
	if slices.Contains(q.side.Files, "-") {
		if err := q.in.ClaimStandardInput(); err != nil {
			return err
		}
	}
	q.in.KeepEdgeAttributes = len(q.side.Files) > 0
	patterns, err := q.in.Graphs(q.Call, q.files[:1], false).Take(math.MaxInt)
	if err != nil {
		return err
	}
	q.readWildcards(patterns)
	stream := q.in.Graphs(q.Call, q.files[1:], q.selects)
	stream.EndsQuestion = true
	if q.selects && len(patterns) > 0 {
		return q.runMany(patterns, nil, stream)
	}
	targets, err := stream.Take(2)
	switch {
	case err != nil:
		return err
	case len(patterns) == 0:
		return fmt.Errorf("%s holds no graph", operand.Name(q.files[0]))
	case len(targets) == 0 && len(q.files) == 2:
		return fmt.Errorf("%s holds no graph", operand.Name(q.files[1]))
	case len(patterns) > 1 || len(targets) != 1 || len(q.files) > 2:
		return q.runMany(patterns, targets, stream)
	}
	pair := subPair{pattern: patterns[0], target: targets[0], preparedPattern: iso.NewPattern(patterns[0].Graph), preparedTarget: iso.NewTarget(targets[0].Graph)}
	if err := q.preparePair(&pair); err != nil {
		return err
	}
	pair.side.ShowObjective(q.Call)
	if q.all {
		return q.listOne(&pair)
	}
	q.answer(q.Ctx, &pair, q.Options())
	return q.sayOne(&pair)
}

// subPair is one pattern with one target, and the answer about them.
type subPair struct {
	pattern, target *input.Graph
	preparedPattern *iso.Pattern
	preparedTarget  *iso.Target
	side            *conditions.Flags
	asked           []iso.Option

	found   bool
	mapping []int
	count   *big.Int
	err     error // together with found, it says that the mapping is only the best so far
}

// preparePair checks a pair, and works out what the flags ask about it.
func (q *subCall) preparePair(p *subPair) (err error) {
	if err := input.SameDirection(p.pattern.File, p.pattern.Graph, p.target.File, p.target.Graph); err != nil {
		return err
	}
	side := *q.side
	p.side = &side
	p.asked, err = side.Options(q.Call, p.pattern.Graph, p.target.Graph)
	if err != nil {
		return err
	}
	p.asked = append(p.asked, q.modeOptions()...)
	if !q.notedVertexLabels && p.pattern.Order() > 0 && !p.pattern.HasVertexLabels() && p.target.HasVertexLabels() {
		q.notedVertexLabels = true
		q.Note("%s has no vertex labels, so it matches any", operand.Name(p.pattern.File))
	}
	if !q.notedEdgeLabels && p.pattern.Size() > 0 && !p.pattern.HasEdgeLabels() && p.target.HasEdgeLabels() {
		q.notedEdgeLabels = true
		q.Note("%s has no edge labels, so it matches any", operand.Name(p.pattern.File))
	}
	if !q.notedBareTarget && q.labelOptions == nil && (p.pattern.HasVertexLabels() && !p.target.HasVertexLabels() && p.target.Order() > 0 ||
		p.pattern.HasEdgeLabels() && !p.target.HasEdgeLabels() && p.target.Size() > 0) {
		q.notedBareTarget = true
		q.Note("%s has labels and %s has none to match them; --ignore-labels drops them", operand.Name(p.pattern.File), operand.Name(p.target.File))
	}
	return nil
}

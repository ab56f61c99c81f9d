package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/giso-dev/giso/cmd/internal/batch"
	"github.com/giso-dev/giso/cmd/internal/call"
	"github.com/giso-dev/giso/cmd/internal/cli"
	"github.com/giso-dev/giso/cmd/internal/input"
	"github.com/giso-dev/giso/cmd/internal/output"
	"github.com/giso-dev/giso/cmd/internal/pipeline"
	"github.com/giso-dev/giso/cmd/internal/wildcard"
	"github.com/giso-dev/giso/formats"
	"github.com/giso-dev/giso/internal/compressed"
	"github.com/giso-dev/giso/iso"
)

func batchCommand() command {
	return command{
		Command: cli.Command{
			Name: "batch", Operands: "DIR|ZIP... | --pairs FILE", MaxOperands: cli.Unlimited,
			Summary: "Compare many pairs of graphs, from a list or a database",
			Details: `
In a folder tree or zip file, X.Ann is paired with X.Bnn, as in the Foggia database. Names that start
like si2_ ask whether A is an induced subgraph of B, those like mcs10_ ask for a largest common
subgraph, and all others whether the two are isomorphic.

Prints a line for each pair, in input order, with tabs between the two paths, the result, the question
and any detail. A summary by family and size follows on standard error. A bad file is reported and the
rest go on. The exit status is 0 if every pair was decided, 2 if some file was bad, and else 3.`,
			Examples: `giso batch graphsdb/
			giso batch --json --timeout 10s iso_r01.zip
			giso batch --pairs list.txt --question sub
			giso batch --shard 3/8 --output part3.tsv --resume graphsdb/`,
		},
		Traits: call.Traits{Searches: true, Streams: true},
		define: func(flags *cli.Flags) action {
			q := &batchRun{in: input.Declare(flags), filter: filterFlag(flags)}
			q.wildcard = wildcard.Declare(flags, q.in.Labelling)
			q.question = flags.Choice("question", "ask every pair the question of this `NAME`", batch.Questions()...)
			flags.StringVar(&q.list, "pairs", "", "take the pairs from this `FILE`, with two paths a line")
			flags.StringVarP(&q.output, "output", "o", "", "write each result to this new `FILE` as it comes")
			flags.BoolVar(&q.resume, "resume", false, "go on with the --output of a run that was stopped")
			flags.Var(&q.shard, "shard", "take only the pairs I, I+N, I+2N..., given as `I/N` with I from 1")
			flags.Var(&q.eachPair, "timeout", "give up on a pair after this `TIME`, such as 500ms, 10s or 2h")
			return q.run
		},
	}
}

// batchRun is one run of the command.
type batchRun struct {
	*call.Call
	in           *input.Flags
	filter       func() iso.Option
	question     *string
	wildcard     *wildcard.Flag
	list, output string
	resume       bool
	shard        pipeline.Shard
	eachPair     cli.Duration

	files   batch.Files
	style   batch.Style
	summary batch.Summary
}

func (q *batchRun) run(c *call.Call, operands []string) error {
	q.Call, q.style = c, batch.Style{JSON: c.JSON, Stats: c.ShowStats}
	c.StatsShown = true // each line has its own
	reading, err := q.in.Options()
	err = cmp.Or(err, q.checkCall(operands, reading))
	if err != nil {
		return err
	}
	defer q.files.Close()
	pairs, err := q.pairs(operands)
	if err != nil {
		return err
	}
	if q.output == "" || q.output == "-" {
		err = q.decide(pairs, reading, c.Out)
	} else {
		err = q.decideToFile(pairs, reading)
	}
	unwritten := c.Out.Flush()
	if !c.Quiet && unwritten == nil && (err == nil || call.Stopped(err)) {
		fmt.Fprint(os.Stderr, &q.summary)
	}
	switch total := q.summary.Total; {
	case err != nil:
		return err
	case total.Failed > 0:
		return call.ErrReported
	case total.Unknown > 0:
		return call.ErrUnproved
	}
	return nil
}

// checkCall refuses at once what would go wrong for every pair.
func (q *batchRun) checkCall(operands []string, reading []formats.Option) error {
	_, compression := compressed.CutExtension(q.output)
	switch {
	case q.resume && (q.output == "" || q.output == "-"):
		return errors.New("--resume needs --output FILE")
	case q.wildcard.Given() && (*q.question == string(batch.Isomorphism) || *q.question == string(batch.CommonSubgraph)):
		return fmt.Errorf("--wildcard bears on subgraphs, and not on --question %s", *q.question)
	case compression != "":
		return fmt.Errorf("--output %s: results are written line by line, and not gzipped; choose another name", q.output)
	case slices.Contains(operands, "-"):
		return errors.New("a database cannot come from standard input; --pairs - reads a list of pairs from there")
	}
	_, err := formats.NewReader(strings.NewReader(""), reading...)
	if _, ofTheFile := errors.AsType[*formats.Error](err); ofTheFile {
		return nil
	}
	return err
}

// pairs returns the shard's pairs.
func (q *batchRun) pairs(operands []string) (chosen []batch.Pair, err error) {
	if (q.list == "") == (len(operands) == 0) {
		return nil, errors.New("want a folder or a zip file, or else --pairs FILE; see 'giso help batch'")
	}
	var all []batch.Pair
	if q.list != "" {
		all, err = q.readList()
		if err != nil {
			return nil, err
		}
	}
	for _, root := range operands {
		found, err := q.files.Find(q.Ctx, root)
		if err != nil {
			return nil, err
		}
		all = append(all, found...)
	}
	for i, pair := range all {
		if q.shard.Has(int64(i)) {
			chosen = append(chosen, pair)
		}
	}
	return chosen, nil
}

func (q *batchRun) readList() ([]batch.Pair, error) {
	if q.list == "-" {
		return q.files.ReadList(os.Stdin, "standard input")
	}
	file, err := os.Open(q.list)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", q.list, errors.Unwrap(err))
	}
	defer file.Close()
	return q.files.ReadList(file, q.list)
}

func (q *batchRun) decideToFile(pairs []batch.Pair, reading []formats.Option) error {
	journal, err := batch.OpenJournal(q.output, q.style, batch.Question(*q.question), pairs, q.resume)
	if err != nil {
		return err
	}
	for _, outcome := range journal.Done {
		q.summary.Add(outcome)
	}
	if len(journal.Done) > 0 {
		q.Note("%s has %d of the %d pairs already", q.output, len(journal.Done), len(pairs))
	}
	return errors.Join(q.decide(journal.Left, reading, journal), journal.Close())
}

func (q *batchRun) decide(pairs []batch.Pair, reading []formats.Option, results io.Writer) error {
	step := func() {}
	if !q.Quiet {
		step = output.ShowBar(len(pairs))
	}
	defer output.HideStatus()
	var noted sync.Map // a database's files are alike, so each kind of note is given once
	noteOnce := func(kind, text string) {
		if _, repeated := noted.LoadOrStore(kind, true); !repeated {
			q.Note("%s", text)
		}
	}
	solver := batch.Solver{
		Open: q.files.Open, Question: batch.Question(*q.question), Timeout: time.Duration(q.eachPair),
		Solving:  []iso.Option{q.filter(), iso.Threads(q.Threads / max(len(pairs), 1))},
		Reading:  append(reading, formats.OnNote(func(note formats.Note) { noteOnce(note.Kind, note.String()) })),
		Wildcard: *q.wildcard,
		Note:     func(text string) { noteOnce(text, text) },
	}
	var line []byte
	return solver.Run(q.Ctx, pairs, q.Threads, step, func(o batch.Outcome) error {
		q.summary.Add(o)
		if o.Result == batch.Failed {
			output.Complain(o.Reason)
		}
		line = q.style.Append(line[:0], o)
		if _, err := results.Write(line); err != nil {
			return err
		}
		return q.Out.Flush()
	})
}

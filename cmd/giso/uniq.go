package main

import (
	"context"
	"errors"
	"slices"
	"strconv"

	"github.com/giso-dev/giso/cmd/internal/call"
	"github.com/giso-dev/giso/cmd/internal/cli"
	"github.com/giso-dev/giso/cmd/internal/input"
	"github.com/giso-dev/giso/cmd/internal/output"
	"github.com/giso-dev/giso/cmd/internal/stream"
	"github.com/giso-dev/giso/cmd/internal/uniq"
)

func uniqCommand() command {
	return command{
		Command: cli.Command{
			Name: "uniq", Operands: "[FILE...]", MaxOperands: cli.Unlimited,
			Summary: "Remove duplicates: keep the first graph of each isomorphism class",
			Details: `
Graphs are written as they came, in input order; the input need not be sorted. Whole canonical forms
are compared, so no two classes are ever merged. Without files, reads standard input. With --json, a
line gives the file and line of each graph that is kept.

With --classes, each graph gets a line with the number of its class instead, so that equal numbers
mark the duplicates. Classes are numbered from 1, in the order of their first graphs.

What does not fit in --memory goes to temporary files, in the folder that TMPDIR names.`,
			Examples: `giso uniq graphs.g6 > classes.g6
			giso uniq --count molecules.sdf
			giso uniq --classes graphs.g6 | paste - graphs.g6
			giso uniq --json *.graphml
			TMPDIR=/scratch giso uniq --memory 2GB huge.g6.gz -o classes.g6`,
		},
		Traits: call.Traits{Searches: true, Streams: true, Savable: true},
		define: func(flags *cli.Flags) action {
			q := &unique{in: input.Declare(flags)}
			flags.BoolVarP(&q.count, "count", "c", false, "print only the number of classes")
			flags.BoolVar(&q.numbered, "classes", false, "print the number of each graph's class, from 1")
			flags.Var(&q.memory, "memory", "stay near this `SIZE`, such as 512MB or 2GB (default: no bound)")
			return q.run
		},
	}
}

// unique is one run of the command.
type unique struct {
	*call.Call
	in       *input.Flags
	count    bool
	numbered bool
	memory   cli.ByteSize

	filter  recordFilter
	results *output.Writer
	classes int64
	kept    []byte // values that are still to be printed
}

// recordFilter is a [uniq.Filter] or a [uniq.Classifier].
type recordFilter interface {
	Put(b *uniq.Batch, key, value []byte)
	Add(b *uniq.Batch) error
	Finish(ctx context.Context) error
	Spilled() int64
	Close()
}

// maxKept is how many bytes gather before they are printed: enough to make writes rare.
const maxKept = 128 << 10

// sourceShare gives one part in so many of --memory to the graphs under way, and the rest to the classes.
const sourceShare = 8

// minMemory catches a size whose unit was forgotten.
const minMemory = 1 << 10

// candidates is the graphs of one part of the stream: their forms, and what to print for each.
type candidates struct {
	batch uniq.Batch
	line  output.Buffer
}

func (q *unique) run(c *call.Call, operands []string) error {
	q.Call = c
	if q.count && q.numbered {
		return errors.New("--count and --classes exclude each other")
	}
	if q.memory > 0 && q.memory < minMemory {
		return errors.New("--memory counts bytes; want a size such as 512MB or 2GB")
	} else if q.memory > 0 {
		c.Memory.Bound(int64(q.memory))
	}
	source := stream.Source{Memory: int64(q.memory) / sourceShare, Text: !q.count && !q.numbered && !c.JSON}
	if err := input.PrepareSource(&source, c, q.in, operands); err != nil {
		return err
	}
	return c.Results(func(out *output.Writer) error {
		q.results = out
		return q.printClasses(source)
	})
}

func (q *unique) printClasses(source stream.Source) error {
	c := q.Call
	if memory := int64(q.memory) - source.Memory; q.numbered {
		q.filter = uniq.NewClassifier(memory, q.number)
	} else {
		q.filter = uniq.New(memory, q.keep)
	}
	defer q.filter.Close()
	work, err := stream.Run(c.Ctx, source, q.gather, func(part *candidates) error {
		defer part.batch.Reset()
		return errors.Join(q.filter.Add(&part.batch), q.print())
	})
	if err == nil {
		err = errors.Join(q.filter.Finish(c.Ctx), q.print())
	}
	c.Stats.Nodes, c.Stats.Fails = work.Nodes, work.Fails
	c.Stats.Extra = map[string]int64{"graphs": work.Graphs, "classes": q.classes, "spilled": q.filter.Spilled()}
	if err == nil && source.Text {
		input.NoteIfNotOneFile(c, work.Formats, q.classes, "--json names the files that are kept")
	}
	switch digits := strconv.FormatInt(q.classes, 10); {
	case err != nil || !q.count:
	case c.JSON:
		c.Finish(q.results.Object().Text("count", digits))
	default:
		q.results.Line(digits)
	}
	return err
}

func (q *unique) gather(part *candidates, item *stream.Item) error {
	var value []byte
	switch {
	case q.count, q.numbered && !q.JSON:
	case q.JSON:
		part.line.Bytes = part.line.Bytes[:0]
		part.line.Object(func(line *output.Object) { line.Text("file", item.File).Number("line", item.Reader.Line()) })
		value = part.line.Bytes
	default:
		value = item.Reader.Text()
		if ending := item.Reader.Format().Ending(value); ending != "" {
			value = append(slices.Clip(value), ending...)
		}
	}
	q.filter.Put(&part.batch, item.Form.Bytes(), value)
	return nil
}

func (q *unique) keep(value []byte) error {
	q.classes++
	q.kept = append(q.kept, value...)
	return q.printIfFull()
}

// number prints a graph's class. With --json the value is a line that has the other keys.
func (q *unique) number(class uint64, value []byte) error {
	q.classes = max(q.classes, int64(class)+1)
	ending := "\n"
	if q.JSON {
		ending = "}\n"
		q.kept = append(append(q.kept, value[:len(value)-len(ending)]...), `,"class":`...)
	}
	q.kept = append(strconv.AppendUint(q.kept, class+1, 10), ending...)
	return q.printIfFull()
}

func (q *unique) printIfFull() error {
	if len(q.kept) >= maxKept {
		return q.print()
	}
	return nil
}

func (q *unique) print() error {
	if len(q.kept) == 0 {
		return nil
	}
	q.results.Write(q.kept)
	q.kept = q.kept[:0]
	return q.results.Flush()
}

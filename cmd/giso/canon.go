package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/giso-dev/giso/cmd/internal/call"
	"github.com/giso-dev/giso/cmd/internal/cli"
	"github.com/giso-dev/giso/cmd/internal/input"
	"github.com/giso-dev/giso/cmd/internal/output"
	"github.com/giso-dev/giso/cmd/internal/stream"
	"github.com/giso-dev/giso/formats"
	"github.com/giso-dev/giso/iso"
)

func canonCommand() command {
	return command{
		Command: cli.Command{
			Name: "canon", Operands: "[FILE...]", MaxOperands: cli.Unlimited,
			Summary: "Write a canonical form or hash, which only isomorphic graphs share",
			Details: `
Two graphs have the same canonical form exactly if they are isomorphic. Each is written in the format
that it came in, and in input order. Without files, reads standard input.`,
			Examples: `giso canon graphs.g6
			giso canon --hash molecules.sdf
			giso canon --json g.dimacs
			giso canon --shard 3/8 all.g6.gz -o part3.g6`,
		},
		Traits: call.Traits{Searches: true, Streams: true, Savable: true},
		define: func(flags *cli.Flags) action {
			q := &canon{in: input.Declare(flags)}
			flags.BoolVar(&q.hash, "hash", false, "print each form's versioned SHA-256 hash in place of the form")
			flags.Var(&q.source.Shard, "shard", "take only the graphs I, I+N, I+2N..., given as `I/N` with I from 1")
			return q.run
		},
	}
}

// canon is one run of the command.
type canon struct {
	*call.Call
	in     *input.Flags
	source stream.Source
	hash   bool
}

func (q *canon) run(c *call.Call, operands []string) error {
	q.Call = c
	if err := input.PrepareSource(&q.source, c, q.in, operands); err != nil {
		return err
	}
	return c.Results(q.print)
}

func (q *canon) print(out *output.Writer) error {
	c := q.Call
	work, err := stream.Run(c.Ctx, q.source, q.render, func(s *output.Buffer) error {
		out.Write(s.Bytes)
		s.Bytes = s.Bytes[:0]
		return out.Flush() // the next part may be long in coming
	})
	c.Stats = iso.Stats{Nodes: work.Nodes, Fails: work.Fails, Extra: map[string]int64{"graphs": work.Graphs}}
	if err == nil && !q.hash && !c.JSON {
		input.NoteIfNotOneFile(c, work.Formats, work.Graphs, "--hash gives a line for each graph")
	}
	return err
}

func (q *canon) render(s *output.Buffer, item *stream.Item) error {
	format := item.Reader.Format()
	switch {
	case q.JSON:
		s.Object(func(line *output.Object) {
			line.Text("hash", item.Form.Hash()).Labelling("labelling", item.Graph, format.Traits().FirstVertex, item.Form.Labelling())
		})
	case q.hash:
		s.Bytes = append(append(s.Bytes, item.Form.Hash()...), '\n')
	default:
		return q.write(s, item, format)
	}
	return nil
}

// write writes a form with its labels, and nothing else that might tell isomorphic graphs apart.
func (q *canon) write(s *output.Buffer, item *stream.Item, format formats.Format) (err error) {
	var options []formats.Option
	if !format.Traits().OneLine { // a line has no notes, and must cost no allocation
		note := formats.OnNote(func(note formats.Note) { q.Note("the form of %s: %s", item.File, note) })
		options = append(slices.Clip(q.source.Reading), note)
	}
	s.Bytes, err = formats.AppendBare(s.Bytes, item.Form.Graph(), format, options...)
	if errors.Is(err, formats.ErrLoss) {
		return fmt.Errorf("%s: %s cannot hold the graph as it was read; use --hash or --json, or convert it first", item.File, format)
	}
	return err
}

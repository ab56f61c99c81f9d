package main

import (
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"time"

	"github.com/spf13/pflag"

	"github.com/giso-dev/giso/formats"
	"github.com/giso-dev/giso/graph"
)

// instance is a call of giso, with its answer and the peers that are timed on the same question.
type instance struct {
	name, family string
	key          string        // the part of giso's output that is the answer: see [answerIn]
	answer       string        // empty if it is not known beforehand
	peers        []string      // the likely winner first
	budget       time.Duration // what giso may take, if no peer does the job
	folder       string        // where relative paths start
	// arguments returns giso's arguments. It writes any files that they name, so it is called only
	// when the instance's turn comes.
	arguments func() ([]string, error)
}

// question is what giso's arguments ask, in the terms that the peers need.
type question struct {
	command                  string
	files                    []string
	censusSize               int
	count, induced, distinct bool
	reading                  []formats.Option
	loaded                   []*graph.Graph
}

// decline is the error of a question that cannot be put to a peer.
type decline string

func (d decline) Error() string { return string(d) }

const errDeclined decline = "it does not answer such a question, or does not take such graphs"

// parseQuestion returns an error for a flag that no peer has, such as a side constraint.
func parseQuestion(folder string, arguments []string) (*question, error) {
	q := new(question)
	flags := pflag.NewFlagSet("giso", pflag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.Bool("json", false, "")
	flags.Bool("hash", false, "")
	flags.BoolVarP(&q.count, "count", "c", false, "")
	flags.BoolVar(&q.induced, "induced", false, "")
	flags.BoolVar(&q.distinct, "distinct", false, "")
	for name, option := range map[string]formats.Option{
		"directed": formats.Directed(), "undirected": formats.Undirected(), "ignore-labels": formats.IgnoreLabels(),
	} {
		flags.BoolFunc(name, "", func(string) error { q.reading = append(q.reading, option); return nil })
	}
	for name, option := range map[string]func(string) formats.Option{
		"vertex-label": formats.VertexLabel, "edge-label": formats.EdgeLabel,
		"format": func(name string) formats.Option { return formats.As(formats.Format(name)) },
	} {
		flags.Func(name, "", func(value string) error { q.reading = append(q.reading, option(value)); return nil })
	}
	if err := flags.Parse(arguments); err != nil {
		return nil, err
	}
	q.command = flags.Arg(0)
	for i := 1; i < flags.NArg(); i++ {
		if q.command == "census" && i == 1 {
			q.censusSize, _ = strconv.Atoi(flags.Arg(i)) // giso reports a bad one
		} else {
			q.files = append(q.files, resolve(folder, flags.Arg(i)))
		}
	}
	return q, nil
}

func resolve(folder, path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(folder, path)
}

// is reports whether the question is that command's, on so many files.
func (q *question) is(command string, files int) bool {
	return q.command == command && len(q.files) == files
}

// graphs returns the one graph of each file.
func (q *question) graphs() ([]*graph.Graph, error) {
	for _, path := range q.files[len(q.loaded):] {
		g, err := formats.ReadFile(path, q.reading...)
		if err != nil {
			return nil, decline(err.Error())
		}
		q.loaded = append(q.loaded, g)
	}
	if slices.ContainsFunc(q.loaded, func(g *graph.Graph) bool { return g.Directed() != q.loaded[0].Directed() }) {
		return nil, decline("only one of its graphs states a direction")
	}
	return q.loaded, nil
}

// hasQueries reports whether the pattern of sub is a molecule with query atoms or bonds.
func (q *question) hasQueries(pattern *graph.Graph) bool {
	return isSDF(q.files[0]) && formats.HasQueries(pattern)
}

func isSDF(path string) bool {
	format, _ := formats.ByExtension(path)
	return format == formats.SDF
}

// simple reports whether g has neither loops nor parallel edges.
func simple(g *graph.Graph) bool { return !g.HasLoops() && !g.HasParallelEdges() }

func labelled(g *graph.Graph) bool { return g.HasVertexLabels() || g.HasEdgeLabels() }

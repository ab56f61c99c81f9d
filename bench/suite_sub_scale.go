package main

import (
	"encoding/json"
	"fmt"
	"io"
	"time"

	"github.com/giso-dev/giso/formats"
	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/internal/gen"
)

func subMillionSuite() suite {
	return suite{"sub-million", "A pattern in a million vertices",
		"A connected pattern of 16 vertices, cut from a random target with five edges for each vertex and so many vertex " +
			"labels. The times are for the whole process on one thread, reading included. RI lists every match, and runs " +
			"only beside the count; Glasgow's bit matrix would not fit in memory.",
		runSubMillion}
}

func runSubMillion(b *bench) error {
	n, limit := pick(b, 50_000, 1_000_000, 1_000_000), b.cap(20*time.Second)
	t := b.table("vertices", "labels", "question", "answer", "giso", "memory", "RI", "RI's memory")
	for _, labels := range pick(b, []int{20}, []int{20, 4}, []int{100, 20, 4}) {
		name := fmt.Sprintf("%d labels", labels)
		if !b.wants(name) {
			continue
		}
		pattern, target, err := b.labelledSubInstance(name, n, labels)
		if err != nil {
			return err
		}
		arguments := []string{"sub", "--json", b.input("pattern", pattern).tve(), b.input("target", target).tve()}
		row := func(question string, in instance) (outcome, error) {
			o, err := b.contest(in, limit, false)
			t.row(count(n), count(labels), question, o.answer, o.ours.time(), o.ours.memory(), o.theirs.time(), o.theirs.memory())
			return o, err
		}
		found, err := row("find", instance{name: name, key: "result", answer: "found", arguments: constant(arguments...)})
		if err != nil {
			return err
		}
		m := found.ours
		b.target(m.solved() && m.CPU < 5*time.Second && m.Memory < 1<<30, "With %s, found in under 5 s and 1 GB: %s, %s", name, m.time(), m.memory())
		if labels < 20 { // the matches are too many for RI to list
			continue
		}
		counting := instance{name: name, key: "count", peers: []string{"RI"}, arguments: constant(append(arguments, "--count")...)}
		if _, err := row("count", counting); err != nil {
			return err
		}
	}
	return nil
}

func (b *bench) labelledSubInstance(name string, n, labels int) (pattern, target *graph.Graph, err error) {
	r := b.rand(name)
	target, err = gen.RandomEdges(r, n, 5*n)
	if err != nil {
		return nil, nil, err
	}
	target, err = gen.Label(r, target, labels, 0)
	if err != nil {
		return nil, nil, err
	}
	pattern, err = gen.Subgraph(r, target, 16)
	return pattern, target, err
}

// tve returns a file in the format of the database matchers.
func (in *input) tve() string {
	return in.file(".graph", func(w io.Writer) error { return formats.Write(w, in.Graph, formats.TVE) })
}

func optimaSuite() suite {
	return suite{"optima", "Cliques and common subgraphs",
		"`giso clique` on random graphs, and `giso common` on pairs of them, proved optimal on one thread and on two. " +
			"These times are on the wall clock.",
		runOptima}
}

func runOptima(b *bench) error {
	type instance struct {
		command string
		n       int
		density float64
	}
	t := b.table("command", "vertices", "density", "optimum", "nodes", "one thread", "two threads")
	usual := []instance{{"clique", 200, 0.8}, {"clique", 500, 0.5}, {"clique", 100_000, 0.0002}, {"common", 24, 0.3}, {"common", 27, 0.5}}
	for _, in := range pick(b, []instance{{"clique", 100, 0.8}, {"common", 16, 0.3}}, usual, append(usual, instance{"clique", 250, 0.9})) {
		name := fmt.Sprint(in.command, " ", in.n)
		if !b.wants(name) {
			continue
		}
		args := []string{in.command, "--json", "--stats"}
		for i := range map[string]int{"clique": 1, "common": 2}[in.command] {
			g, err := gen.Random(b.rand(fmt.Sprint(name, i)), in.n, in.density)
			if err != nil {
				return err
			}
			args = append(args, b.input(fmt.Sprint("graph", i), g).compact())
		}
		var replies [2]struct {
			Size  int
			Stats struct{ Nodes int64 }
		}
		var walls [2]string
		for i := range replies {
			m := b.giso(b.cap(pick(b, 5*time.Second, 20*time.Second, 5*time.Minute)), append(args, fmt.Sprint("--threads=", i+1))...)
			if m.solved() && (json.Unmarshal(m.output, &replies[i]) != nil || replies[0].Size != 0 && replies[i].Size != replies[0].Size) {
				b.fault("%s: on %d threads the answer is %.80q", name, i+1, m.output)
			}
			m.CPU = m.Wall
			walls[i] = m.time()
		}
		t.row(in.command, count(in.n), fmt.Sprint(in.density), count(replies[0].Size), count(replies[0].Stats.Nodes), walls[0], walls[1])
	}
	return nil
}

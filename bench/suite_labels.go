package main

import (
	"context"
	"fmt"
	"strconv"
	"time"

	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/internal/gen"
	"github.com/giso-dev/giso/labelling"
)

func labelsSuite() suite {
	return suite{
		name: "labels", title: "The experiment of the ILL paper",
		about: `The experiment of Sorlin and Solnon, *A New Filtering Algorithm for the Graph Isomorphism Problem*: how
many labels ILL and unbounded distance labels reach on random graphs, in how many rounds and how soon.
With a label for each vertex, isomorphism needs no search. No labelling can pass the number of orbits,
which nauty counts. Each row is a mean over its graphs. The labellings are timed in process, on a graph
in memory. nauty's time is that of ` + "`labelg`" + ` in its fastest mode, start-up and reading included.`,
		run: runLabels,
	}
}

// labelsMean averages one method's results over the graphs of a row.
type labelsMean struct {
	measurement
	graphs, labels, rounds float64
}

func (mean *labelsMean) add(m measurement, labels, rounds int) {
	if mean.graphs > 0 && !mean.solved() {
		return
	}
	mean.graphs++
	m.CPU = mean.CPU + time.Duration(float64(m.CPU-mean.CPU)/mean.graphs)
	mean.measurement = m
	mean.labels += (float64(labels) - mean.labels) / mean.graphs
	mean.rounds += (float64(rounds) - mean.rounds) / mean.graphs
}

func (mean *labelsMean) cell(value float64) string {
	if !mean.solved() || value == 0 {
		return absent
	}
	return strconv.FormatFloat(value, 'f', 2, 64)
}

func runLabels(b *bench) error {
	t := b.table("graph", "graphs", "orbits", "ILL labels", "ILL rounds", "ILL", "distance labels", "distance", "nauty")
	for _, percent := range []int{1, 5, 10} {
		var sizes []int
		runs := make([][]measurement, 3)
		for _, n := range pick(b, []int{200}, []int{200, 400, 800, 3000, 10_000}, []int{200, 400, 600, 800, 1000, 2000, 5000, 10_000}) {
			name := fmt.Sprintf("G(%d, %d%%)", n, percent)
			if !b.wants(name) {
				continue
			}
			var ill, distance, nauty labelsMean
			r := b.rand(name)
			for range max(pick(b, 400, 2000, 20_000)/n, 1) {
				g, err := gen.Random(r, n, float64(percent)/100)
				if err != nil {
					return err
				}
				b.labelOnce(name, g, &ill, &distance, &nauty)
			}
			t.row(name, count(int(ill.graphs)), nauty.cell(nauty.labels), ill.cell(ill.labels), ill.cell(ill.rounds), ill.time(),
				distance.cell(distance.labels), distance.time(), nauty.time())
			sizes = append(sizes, n)
			for i, mean := range []labelsMean{ill, distance, nauty} {
				runs[i] = append(runs[i], mean.measurement)
			}
		}
		b.plotGrowth(fmt.Sprint(percent, "-percent"), fmt.Sprintf("Labelling random graphs of density %d%%", percent),
			"vertices", sizes, []string{"ILL", "distance labels", "nauty"}, runs)
	}
	return nil
}

func (b *bench) labelOnce(name string, g *graph.Graph, ill, distance, nauty *labelsMean) {
	limit, in := b.cap(pick[time.Duration](b, 1, 1, 10)*time.Second), b.input("a", g)
	var best measurement
	for _, flags := range []string{"-q", "-qS"} {
		if findPeer("labelg") != "" {
			if m := b.peer(limit, "labelg", flags, in.compact()); m.beats(best) {
				best = m
			}
		}
	}
	orbits := 0
	if best.solved() {
		orbits, _ = strconv.Atoi(wordAfter(b.peer(10*limit, "countg", "-q", "-1", "--o", in.compact()).output, ""))
	}
	nauty.add(best, orbits, 0)
	measure := func(mean *labelsMean, label func(ctx context.Context) (labelling.Classes, error)) {
		var classes labelling.Classes
		m := b.inProcess(limit, func(ctx context.Context) (err error) {
			classes, err = label(ctx)
			return err
		})
		if orbits > 0 && len(classes.Members) > orbits {
			b.fault("%s: %d labels split its %d orbits", name, len(classes.Members), orbits)
		}
		mean.add(m, len(classes.Members), len(classes.Rounds))
	}
	measure(ill, func(ctx context.Context) (labelling.Classes, error) { return labelling.ILL(ctx, g) })
	measure(distance, func(ctx context.Context) (labelling.Classes, error) { return labelling.Distance(ctx, g, 0) })
}

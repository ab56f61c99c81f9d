package main

import (
	"bytes"
	"context"
	"fmt"
	"runtime"
	"strconv"
	"time"

	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/internal/gen"
	"github.com/giso-dev/giso/iso"
)

func censusSuite() suite {
	return suite{
		name: "census-scale", title: "Censuses of skewed graphs",
		about: "Graphs from `giso gen skewed` with ten edges for each vertex. The first table has the time on the clock for " +
			"a count in a graph that has been read, and the second the whole of `giso census 4` on one thread.",
		run: runCensus,
	}
}

const (
	// censusEdgesPerVertex is about that of the social networks on which motif counters are compared.
	censusEdgesPerVertex = 10
	// wantedSpeedUp is the aim for two threads.
	wantedSpeedUp = 1.7
	// maxGrowthPerEdge allows for the steps in which a heap grows.
	maxGrowthPerEdge = 1.25
)

func runCensus(b *bench) error {
	if err := censusThreads(b); err != nil {
		return err
	}
	return censusMemory(b)
}

func (b *bench) skewed(edges int) (*graph.Graph, error) {
	return gen.Skewed(b.rand(fmt.Sprint("skewed ", edges)), edges/censusEdgesPerVertex, edges)
}

// countingJob returns its answer as text.
type countingJob func(ctx context.Context, g *graph.Graph, threads iso.Option) (string, error)

func censusJob(order int) countingJob {
	return func(ctx context.Context, g *graph.Graph, threads iso.Option) (answer string, err error) {
		motifs, err := iso.Census(ctx, g, order, threads)
		for _, m := range motifs {
			answer += m.Count.String() + " "
		}
		return answer, err
	}
}

func prismJob(ctx context.Context, g *graph.Graph, threads iso.Option) (string, error) {
	prism, err := gen.Prism(3)
	if err != nil {
		return "", err
	}
	matches, err := iso.CountSubgraphs(ctx, prism, g, threads)
	return matches.String(), err
}

func censusThreads(b *bench) error {
	t, least := b.table("count", "edges", "one thread", "two threads", "speed-up"), 0.0
	for _, c := range []struct {
		name  string
		edges int
		job   countingJob
	}{
		{"census 4", pick(b, 2000, 3_000_000, 10_000_000), censusJob(4)},
		{"census 5", pick(b, 2000, 200_000, 500_000), censusJob(5)},
		{"prisms", pick(b, 1000, 30_000, 60_000), prismJob},
	} {
		if !b.wants("threads " + c.name) {
			continue
		}
		g, err := b.skewed(c.edges)
		if err != nil {
			return err
		}
		var answers [2]string
		var runs [2]measurement
		for i := range runs {
			runs[i] = b.inProcess(b.cap(time.Minute), func(ctx context.Context) (err error) {
				answers[i], err = c.job(ctx, g, iso.Threads(i+1))
				return err
			})
		}
		if !runs[0].solved() || !runs[1].solved() {
			t.row(c.name, count(c.edges), runs[0].time(), runs[1].time(), "")
			continue
		}
		if answers[0] != answers[1] {
			b.fault("%s: one thread counts %s, and two count %s", c.name, answers[0], answers[1])
		}
		speedUp := runs[0].Wall.Seconds() / runs[1].Wall.Seconds()
		t.row(c.name, count(c.edges), seconds(runs[0].Wall.Seconds()), seconds(runs[1].Wall.Seconds()), times(speedUp))
		if least == 0 || speedUp < least {
			least = speedUp
		}
	}
	if least > 0 && runtime.NumCPU() > 1 {
		b.target(least >= wantedSpeedUp, "two threads are at least %s as fast as one (the least is %s)", times(wantedSpeedUp), times(least))
	}
	return nil
}

func censusMemory(b *bench) error {
	t := b.table("edges", "time", "memory", "bytes for an edge")
	var perEdge []float64
	for _, edges := range pick(b, []int{1000, 10_000}, []int{1_000_000, 10_000_000}, []int{100_000, 1_000_000, 10_000_000, 30_000_000}) {
		if !b.wants("memory " + strconv.Itoa(edges)) {
			continue
		}
		g, err := b.skewed(edges)
		if err != nil {
			return err
		}
		m := b.giso(b.cap(2*time.Minute), "census", "4", "--threads", "1", b.input("skewed", g).compact())
		if lines := bytes.Count(m.output, []byte("\n")); m.solved() && lines != 6 {
			b.fault("the census of %d edges has %d patterns, not 6", edges, lines)
		}
		if m.solved() && m.Memory > 0 {
			perEdge = append(perEdge, float64(m.Memory)/float64(edges))
		}
		t.row(count(edges), m.time(), m.memory(), figure(float64(m.Memory)/float64(edges)))
	}
	if n := len(perEdge); n > 1 {
		b.target(perEdge[n-1] <= maxGrowthPerEdge*perEdge[n-2], "memory is linear: an edge of the largest graph takes at most %s the bytes of one before",
			times(maxGrowthPerEdge))
	}
	return nil
}

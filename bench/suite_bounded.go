package main

import (
	"bytes"
	"strconv"
	"strings"
	"time"
)

func boundedSuite() suite {
	return suite{
		name: "bounded", title: "uniq in bounded memory", run: runBounded,
		about: "`uniq` over random graphs on 11 vertices, with all forms in memory and with `--memory`, beside nauty's " +
			"`shortg`. Its output must be the same in any memory, and as long as `shortg`'s. Spilled graphs went to " +
			"temporary files; under the smaller bound the partitions must split again.",
	}
}

func runBounded(b *bench) error {
	graphs := pick(b, 50_000, 4_000_000, 20_000_000)
	s := stream{graphs, 11, 0.5}
	name := s.String()
	if !b.wants(name) {
		return nil
	}
	path, err := s.file(b)
	if err != nil {
		return err
	}
	limit, bound, tight := b.cap(5*time.Minute), pick(b, "1MB", "32MB", "32MB"), pick(b, "16KB", "1MB", "1MB")
	t := b.table(name, "classes", "spilled", "CPU time", "elapsed for each graph", "memory")
	row := func(call string, m measurement) {
		if m.solved() {
			t.row("`"+call+"`", count(lineCount(m.output)), spilled(m), m.time(), timeForEach(m.Wall, graphs), m.memory())
		} else if m.made() {
			t.row("`"+call+"`", absent, absent, m.time(), absent, absent)
		}
	}

	var runs []measurement
	for _, flags := range []string{"--threads 1", "--threads 1 --memory " + bound, "--threads 1 --memory " + tight, "--threads 2 --memory " + bound} {
		m := b.giso(limit, append(strings.Fields("uniq --stats "+flags), path)...)
		row("giso uniq "+flags, m)
		runs = append(runs, m)
		if runs[0].solved() && m.solved() && !bytes.Equal(runs[0].output, m.output) {
			b.fault("%s: uniq gives another result with %s", name, flags)
		}
	}
	free, bounded, peer := runs[0], runs[1], b.peer(limit, "shortg", "-q", path, "-")
	row("shortg", peer)
	if free.solved() && peer.solved() && lineCount(free.output) != lineCount(peer.output) {
		b.fault("%s: uniq keeps %d graphs and shortg %d", name, lineCount(free.output), lineCount(peer.output))
	}
	b.target(bounded.solved() && bounded.Memory < 100e6 && bounded.cost() <= 2*free.cost(),
		"with --memory %s, under 100 MB (%s) and at most twice the time (%s)", bound, bounded.memory(), ratio(bounded, free))
	return nil
}

// spilled is the cell for the graphs that went to disk, as --stats reports them.
func spilled(m measurement) string {
	graphs, err := strconv.Atoi(strings.TrimSuffix(wordAfter([]byte(m.Messages), "spilled"), ","))
	if err != nil {
		return absent
	}
	return count(graphs)
}

// timeForEach is the cell for a graph's share of a time.
func timeForEach(total time.Duration, graphs int) string {
	return figure(total.Seconds()*1e6/float64(graphs)) + " µs"
}

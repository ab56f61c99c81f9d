package main

import (
	"bytes"
	"time"

	"github.com/giso-dev/giso/internal/gen"
)

func threadsSuite() suite {
	return suite{
		name: "threads", title: "Two threads",
		about: "The time on the clock on one thread and on two: of `giso canon`, `aut` and `check` on one graph where the search " +
			"is long, and of `canon` and `uniq` on a stream. Both runs must give the same form, order and orbits, or answer.",
		run: runThreads,
	}
}

func threadsInstances(b *bench) []instance {
	hall := fixed("hall-plane", gen.HallPlane)
	large, multipede := b.generated(hall, pick(b, 3, 7, 7)), sizedFamily{"shrunken multipede", gen.ShrunkenMultipede}
	return append([]instance{
		b.generated(hall, pick(b, 3, 5, 5)).canon().under("canon,"),
		b.generated(multipede, pick(b, 20, 72, 80)).canon().under("canon,"),
		large.aut("").under("aut,"),
		large.check("", large, "").under("check,"),
	}, streamInstances(b)...)
}

func runThreads(b *bench) error {
	limit := b.cap(pick[time.Duration](b, 5, 20, 30) * time.Second)
	rows := b.table("command and graphs", "one thread", "two threads", "speed-up")
	for _, in := range threadsInstances(b) {
		if !b.wants(in.name) {
			continue
		}
		args, err := in.arguments()
		if err != nil {
			return err
		}
		one, two := b.giso(limit, append(args, "--threads=1")...), b.giso(limit, append(args, "--threads=2")...)
		if one.solved() && two.solved() && !bytes.Equal(invariantPart(one.output), invariantPart(two.output)) {
			b.fault("%s: the answer depends on the threads", in.name)
		}
		one.CPU, two.CPU = one.Wall, two.Wall // the cells show the former
		rows.row(in.name, one.time(), two.time(), ratio(one, two))
	}
	return nil
}

// invariantPart cuts giso's JSON off before the first key whose value may depend on the threads.
func invariantPart(output []byte) []byte {
	for _, key := range []string{`"generators"`, `"mapping"`} {
		output, _, _ = bytes.Cut(output, []byte(key))
	}
	return output
}

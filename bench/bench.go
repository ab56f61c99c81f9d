package main

import (
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/giso-dev/giso/internal/gen"
)

// bench is what a suite works with: the flags, a scratch folder and its report.
type bench struct {
	settings
	report
	ctx        context.Context // ends on an interrupt
	scratch    string
	built      string // the giso command, once there is one
	faults     int
	peers      []peer
	corpus     *corpus // nil without --corpus
	escapeRuns map[string]measurement
}

func newBench(ctx context.Context, s settings, scratch string) *bench {
	return &bench{settings: s, ctx: ctx, scratch: scratch, peers: allPeers(), escapeRuns: map[string]measurement{}}
}

// pick returns the value for --quick, for the default run or for --long.
func pick[T any](b *bench, quick, usual, long T) T {
	switch {
	case b.quick:
		return quick
	case b.long:
		return long
	}
	return usual
}

// cap returns the time after which a run is stopped: --cap, or else the suite's choice.
func (b *bench) cap(otherwise time.Duration) time.Duration {
	if b.limit > 0 {
		return b.limit
	}
	return otherwise
}

// wants reports whether to measure the named instance: --only allows it, and nobody has interrupted.
func (b *bench) wants(instance string) bool {
	return strings.Contains(instance, b.only) && b.ctx.Err() == nil
}

// rand returns the random choices for an instance. They do not depend on which others are run.
func (b *bench) rand(instance string) *rand.Rand { return gen.RandFor(b.seed, instance) }

// path returns the place for a scratch file. All are removed at the end.
func (b *bench) path(name string) string { return filepath.Join(b.scratch, name) }

// fault reports a wrong answer or a failed program, and makes the exit status 1.
func (b *bench) fault(format string, args ...any) {
	if b.ctx.Err() != nil {
		return // the interrupt is the cause
	}
	b.faults++
	b.note("**Fault:** "+format, args...)
	fmt.Fprintf(os.Stderr, "bench: fault: "+format+"\n", args...)
}

func (b *bench) progress(format string, args ...any) {
	if b.verbose {
		fmt.Fprintf(os.Stderr, format+"\n", args...)
	}
}

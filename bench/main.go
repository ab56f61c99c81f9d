// Bench times giso beside the peer programs that are on PATH, and checks that all agree.
//
// Usage, from the project's root:
//
//	go run ./bench [flags] [SUITE|GROUP...]
//
// Without a suite it runs them all. The report is Markdown, on standard output. The exit status is 1
// if an answer was wrong or a program failed, and 2 for a bad call. See docs/benchmarks.md.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"syscall"
	"time"

	"github.com/spf13/pflag"
)

// settings are the flags.
type settings struct {
	quick, long   bool
	only          string
	seed          uint64
	limit         time.Duration // see [bench.cap]
	budget        time.Duration
	corpusFolder  string
	program       string
	write         bool
	verbose, help bool
}

var errFaults = errors.New("some answers were wrong or some programs failed")

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	if os.Getenv(measurerVariable) != "" {
		serveMeasurement(ctx)
		return
	}
	if err := run(ctx, groups, os.Args[1:], os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		if errors.Is(err, errFaults) {
			os.Exit(1)
		}
		os.Exit(2)
	}
}

func (s *settings) flags() *pflag.FlagSet {
	flags := pflag.NewFlagSet("bench", pflag.ContinueOnError)
	flags.SortFlags, flags.Usage = false, func() {}
	flags.BoolVar(&s.quick, "quick", false, "use small instances: a few seconds a suite")
	flags.BoolVar(&s.long, "long", false, "use more and larger instances, and a longer cap")
	flags.StringVar(&s.only, "only", "", "keep the instances whose name contains this `text`")
	flags.Uint64Var(&s.seed, "seed", 1, "seed of the random graphs")
	flags.DurationVar(&s.limit, "cap", 0, "stop each run after this `time` (default: the suite's choice)")
	flags.DurationVar(&s.budget, "budget", 0, "run the differential suite for this `time`")
	flags.StringVar(&s.corpusFolder, "corpus", "", "add the suites of the tables in this `folder`")
	flags.StringVar(&s.program, "giso", "", "time this `program` instead of building ./cmd/giso")
	flags.BoolVar(&s.write, "write", false, "put the results into the README, docs/benchmarks.md and bench/results.md")
	flags.BoolVarP(&s.help, "help", "h", false, "list the suites and flags")
	flags.BoolVarP(&s.verbose, "verbose", "v", false, "show each row on standard error as it is measured")
	return flags
}

func run(ctx context.Context, groups func(*bench) []group, words []string, out io.Writer) error {
	var s settings
	flags := s.flags()
	if err := flags.Parse(words); err != nil {
		return err
	}
	if err := s.check(); err != nil {
		return err
	}
	scratch, err := os.MkdirTemp("", "giso-bench-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	b := newBench(ctx, s, scratch)
	if s.corpusFolder != "" {
		b.corpus, err = b.readCorpus(s.corpusFolder)
		if err != nil {
			return err
		}
	}
	if s.help {
		printHelp(out, groups(b), flags)
		return nil
	}
	chosen, err := choose(groups(b), flags.Args())
	if err != nil {
		return err
	}
	for _, each := range chosen {
		if err := b.runSuite(each, out); err != nil {
			return fmt.Errorf("%s: %w", each.name, err)
		}
	}
	if b.faults > 0 {
		return errFaults
	}
	return nil
}

func printHelp(out io.Writer, all []group, flags *pflag.FlagSet) {
	fmt.Fprint(out, "Usage: go run ./bench [flags] [SUITE|GROUP...]\n")
	for _, g := range all {
		fmt.Fprintf(out, "\nThe suites of the group %s:\n", g.name)
		for _, s := range g.suites {
			about := s.title
			if about == s.name {
				about, _, _ = strings.Cut(strings.ReplaceAll(s.about, "`", "")+" ", ". ")
			}
			fmt.Fprintf(out, "  %-17s %s\n", s.name, about)
		}
	}
	fmt.Fprint(out, "\nFlags:\n", flags.FlagUsages())
}

func (s *settings) check() error {
	switch {
	case s.quick && s.long:
		return errors.New("--quick and --long exclude each other")
	case s.limit < 0 || s.budget < 0:
		return errors.New("--cap and --budget cannot be negative")
	case s.write && (s.quick || s.only != ""):
		return errors.New("--write excludes --quick and --only: the pages hold the figures of whole suites")
	case s.write:
		_, err := readPages()
		return err
	}
	return nil
}

// runSuite prints and writes nothing for a suite that measured nothing.
func (b *bench) runSuite(s suite, out io.Writer) error {
	b.report = report{}
	started := time.Now()
	if err := s.run(b); err != nil && b.ctx.Err() == nil {
		return err
	}
	if b.ctx.Err() != nil {
		return errors.New("interrupted")
	}
	if b.text() == "" {
		return nil
	}
	fmt.Fprintf(out, "## %s\n\n%s\n", s.title, b.section(s, false))
	b.progress("%s took %s", s.name, time.Since(started).Round(time.Second))
	if !b.write {
		return nil
	}
	return b.writePages(s)
}

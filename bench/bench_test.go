package main

import (
	"bytes"
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// TestMain lets the test binary stand in for bench as the measurer, and for a program to measure.
func TestMain(m *testing.M) {
	switch {
	case os.Getenv(measurerVariable) != "":
		main()
	case len(os.Args) == 3 && os.Args[1] == "act":
		act(os.Args[2])
	default:
		os.Exit(runWithoutPeers(m))
	}
}

// builtGiso is the command that the suites time.
var builtGiso string

// runWithoutPeers builds giso once, and then hides all other programs: the tests must do the same
// whichever peers are installed.
func runWithoutPeers(m *testing.M) int {
	folder, err := os.MkdirTemp("", "bench")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(folder)
	os.Setenv("GOFLAGS", os.Getenv("GOFLAGS")+" -buildvcs=false") // git refuses a checkout that is another user's
	builtGiso, err = (&bench{ctx: context.Background(), scratch: folder}).gisoProgram()
	if err != nil {
		log.Print(err)
		return 1
	}
	os.Setenv("PATH", "")
	return m.Run()
}

// greed is what the greedy program allocates, and well above what the test binary needs to start.
const greed = 60e6

func act(role string) {
	switch role {
	case "greedy":
		fmt.Print(bytes.Count(bytes.Repeat([]byte{1}, greed), []byte{1}))
	case "endless":
		time.Sleep(time.Hour)
	case "broken":
		fmt.Fprintln(os.Stderr, "no such file")
		os.Exit(2)
	}
}

// testBench returns a quick bench with a scratch folder of its own.
func testBench(t *testing.T) *bench {
	b := newBench(t.Context(), settings{quick: true, seed: 1, limit: time.Minute}, t.TempDir())
	b.built = builtGiso
	return b
}

// runNamed runs some instances of a suite, which must have no fault, and returns its report.
func runNamed(t *testing.T, b *bench, name, only string) string {
	chosen, err := choose(groups(b), []string{name})
	require.NoError(t, err)
	b.report, b.only = report{}, only
	require.NoError(t, chosen[0].run(b))
	assert.Zero(t, b.faults, b.text())
	return b.text()
}

func TestMeasuringAProcess(t *testing.T) {
	b := testBench(t)
	self, err := os.Executable()
	require.NoError(t, err)
	ballast := bytes.Repeat([]byte{1}, greed)

	acting := func(limit time.Duration, role string) measurement {
		return b.measure(job{Program: self, Args: []string{"act", role}, Cap: limit})
	}
	greedy, modest := acting(time.Minute, "greedy"), acting(time.Minute, "modest")
	assert.True(t, greedy.solved())
	assert.Equal(t, "60000000", string(greedy.output))
	if runtime.GOOS == "linux" {
		assert.Greater(t, greedy.Memory, int64(greed))
		assert.Less(t, modest.Memory, int64(len(ballast)), "the memory of bench itself must not count")
	}
	runtime.KeepAlive(ballast)

	endless := acting(50*time.Millisecond, "endless")
	assert.Equal(t, "> 0.05 s", endless.time())
	assert.Equal(t, 0.1, endless.cost())
	assert.False(t, b.peer(time.Minute, "no-such-peer").made())
	assert.Zero(t, b.faults)

	b.program = self
	assert.Equal(t, "failed", b.giso(time.Minute, "act", "broken").time())
	assert.Contains(t, b.blocks[0].String(), "exit status 2: no such file")
}

func TestMeasuringAFunction(t *testing.T) {
	b := testBench(t)
	assert.True(t, b.inProcess(time.Minute, func(context.Context) error { return nil }).solved())
	assert.True(t, b.inProcess(time.Millisecond, func(ctx context.Context) error { <-ctx.Done(); return ctx.Err() }).TimedOut)
	assert.Zero(t, b.faults)
	assert.False(t, b.inProcess(time.Minute, func(context.Context) error { return errors.New("broken") }).solved())
	assert.Equal(t, 1, b.faults)
}

func took(seconds float64) measurement {
	return measurement{CPU: time.Duration(seconds * 1e9), Cap: 10 * time.Second, TimedOut: seconds > 10, Memory: 25e6}
}

func TestCells(t *testing.T) {
	assert.Equal(t,
		[]string{"0.25 ms", "12 ms", "2.5 s", "25 MB", "1,234,567", "-123", "0.50x", "< 0.10x", "> 5.0x", absent, absent},
		[]string{
			seconds(0.00025), took(0.0123).time(), took(2.5).time(), took(1).memory(), count(1234567), count(-123),
			ratio(took(1), took(2)), ratio(took(1), took(11)), ratio(took(11), took(2)), ratio(took(11), took(11)),
			ratio(took(1), measurement{}),
		})
	assert.InDelta(t, 2, meanRatio([]measurement{took(0.99), took(3.99)}, []measurement{took(0.99), took(0.99)}, padding), 1e-6)
}

func demonstration(*bench) []group {
	return []group{{"both", []suite{
		{"good", "A good suite", "It measures.", func(b *bench) error {
			t := b.table("graph", "time")
			for _, name := range []string{"a|b", "other"} {
				if b.wants(name) {
					t.row(name, took(1).time())
				}
			}
			b.headline = &summary{"peer", "1 of 2", "0.50x", "2.0x", "2 of 2", "1 of 1", []string{"1 of 1", "0", absent, "a|b"}}
			b.target(false, "at most %d s", 0)
			runs := [][]measurement{{took(0.5), took(11), took(0.002)}, {{}, {}, {}}}
			b.plotSolved("solved", "A & B", []string{"<giso>", "peer"}, runs)
			b.plotGrowth("growth", "Growth", "vertices", []int{10, 200, 3000}, []string{"giso", "peer"}, runs)
			return nil
		}},
		{"bad", "A bad suite", "It errs.", func(b *bench) error { b.fault("two forms"); return nil }},
	}}}
}

func TestReportAndExitStatus(t *testing.T) {
	var out strings.Builder
	require.NoError(t, run(t.Context(), demonstration, []string{"--quick", "--only=|", "good"}, &out))
	assert.Contains(t, out.String(), "go run ./bench --quick --only \"|\" good\n```\n\n"+
		"| graph |  time |\n| ----- | ----: |\n| a\\|b  | 1.0 s |\n\nTarget **missed**: at most 0 s.\n")
	assert.ErrorIs(t, run(t.Context(), demonstration, []string{"both"}, &out), errFaults)
	assert.ErrorContains(t, run(t.Context(), demonstration, []string{"--write", "--only=a"}, &out), "whole suites")
	assert.ErrorContains(t, run(t.Context(), demonstration, []string{"ugly"}, &out), `no suite is named "ugly"`)
	assert.ErrorContains(t, run(t.Context(), demonstration, []string{"--quick", "--long"}, &out), "exclude")
	assert.ErrorIs(t, run(t.Context(), demonstration, []string{"--corpus=nowhere"}, &out), os.ErrNotExist)
}

func block(name, text string) string {
	opening, closing := markers(name)
	return opening + text + closing
}

func TestWritingThePages(t *testing.T) {
	write := func(old pages) (pages, error) {
		t.Chdir(folderWith(t, old))
		failure := run(t.Context(), demonstration, []string{"--write", "good"}, new(strings.Builder))
		renewed, err := readPages()
		require.NoError(t, err)
		return renewed, failure
	}
	const other, described = "| [other](bench/results.md#good-too) | 1x |\n", "| [Some graphs](bench/results.md#good), shuffled"
	all, err := write(pages{
		readmePage:     block("headlines", described+" | stale |\n"+other),
		benchmarksPage: block("headlines", other) + block("losses", "") + block("plots", ""),
		resultsPage:    "before\n" + block("good", "stale\n") + "after\n",
	})
	require.NoError(t, err)
	assert.Equal(t, block("headlines", described+" | peer | 1 of 2 | 0.50x | 2.0x |\n"+other), all[readmePage])
	assert.Equal(t,
		block("headlines", other+"| [good](../bench/results.md#good) | peer | 1 of 2 | 0.50x | 2.0x | 2 of 2 | 1 of 1 |\n")+
			block("losses", "| [good](../bench/results.md#good) | 1 of 1 | 0 | – | a\\|b |\n")+
			block("plots", "![A & B](images/bench-good-solved.svg)\n![Growth](images/bench-good-growth.svg)\n"),
		all[benchmarksPage])
	assert.Regexp(t, `(?s)^before\n<!-- bench good -->\nIt measures.*\(../docs/images/bench-good-solved.svg\).*<!-- end good -->\nafter\n$`, all[resultsPage])
	for _, name := range []string{"solved", "growth"} {
		picture, err := os.ReadFile(filepath.Join(imageFolder, "bench-good-"+name+".svg"))
		require.NoError(t, err)
		assert.NoError(t, xml.Unmarshal(picture, new(struct{})))
		assert.NotRegexp(t, "NaN|Inf", string(picture))
	}

	all[readmePage], all[resultsPage] = block("headlines", other), "before\n"
	again, err := write(all)
	require.NoError(t, err)
	assert.Equal(t, all[readmePage], again[readmePage], "the README gets no new row")
	assert.Equal(t, all[benchmarksPage], again[benchmarksPage], "no line is added twice")
	assert.Contains(t, again[resultsPage], "before\n\n## A good suite\n\n<!-- bench good -->\n")

	all[benchmarksPage] = "<!-- bench headlines -->\nprose\n"
	again, err = write(all)
	assert.ErrorContains(t, err, "and later <!-- end headlines -->")
	assert.Equal(t, all, again)
}

func TestTheProjectsPagesCanBeRenewed(t *testing.T) {
	t.Chdir("..")
	all, err := readPages()
	require.NoError(t, err)
	for _, page := range []string{readmePage, benchmarksPage} {
		links := regexp.MustCompile(`(?m)^\|[^|]*results\.md#([a-z-]+)\)`).FindAllStringSubmatch(all[page], -1)
		require.NotEmpty(t, links)
		for _, link := range links {
			opening, _ := markers(link[1])
			assert.True(t, strings.Contains(all[resultsPage], "## "+link[1]+"\n\n"+opening), "%s links to %s", page, link[1])
		}
	}
	assert.NoError(t, all.renewHeadline(suite{name: "random"}, summary{}, []plot{{name: "solved"}}))
}

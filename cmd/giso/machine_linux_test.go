package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/sys/unix"
)

// afterShell prepares a run of giso that follows some commands of the shell.
func afterShell(t *testing.T, commands string, args ...string) *exec.Cmd {
	cmd := process(t, args...)
	shell := exec.CommandContext(t.Context(), "sh", append([]string{"-c", commands + `; exec "$0" "$@"`}, cmd.Args...)...)
	shell.Env = append(cmd.Env, "GOMAXPROCS=2")
	return shell
}

func TestALackOfMemoryIsOneLine(t *testing.T) {
	const limit = "ulimit -d 200000"
	if start(t, afterShell(t, limit, "--version"))().status != exitYes {
		t.Skip("this build needs more than the limit to start, as under the race detector")
	}
	within := func(args ...string) outcome { return start(t, afterShell(t, limit, args...))() }
	within("aut", tempFile(t, "small.dimacs", "p edge 5000 1\ne 1 2\n")).exits(t, exitYes)
	within("info", tempFile(t, "fits.dimacs", "p edge 3000000 1\ne 1 2\n")).exits(t, exitYes)

	folder := t.TempDir()
	for order, message := range map[int]string{
		49_000_000: `^giso: \S*huge.dimacs: line 1: not enough memory: .*ulimit -d.*\n$`, // the header tells
		9_000_000:  `^giso: .*memory: .*ulimit -d.*\n$`,                                  // the graph fits, and its search does not
	} {
		huge := tempFile(t, "huge.dimacs", fmt.Sprintf("p edge %d 1\ne 1 2\n", order))
		assert.Regexp(t, message, within("canon", "-o", filepath.Join(folder, "out"), huge).exits(t, exitBad).stderr)
		assert.Empty(t, filesIn(folder))
	}
}

func filesIn(folder string) []os.DirEntry {
	entries, _ := os.ReadDir(folder)
	return entries
}

func TestAnEndingSignalLeavesNoOutputFile(t *testing.T) {
	for _, signal := range []syscall.Signal{syscall.SIGHUP, syscall.SIGTERM, syscall.SIGQUIT, syscall.SIGABRT} {
		folder := t.TempDir()
		cmd := process(t, "canon", "--timeout=5s", "-o", filepath.Join(folder, "forms.g6"))
		silentInput(t, cmd, "Bw\n")
		wait := start(t, cmd)
		require.Eventually(t, func() bool { return len(filesIn(folder)) > 0 }, time.Minute, time.Millisecond)
		require.NoError(t, cmd.Process.Signal(signal))
		assert.NotEqual(t, exitYes, wait().status, signal)
		assert.Empty(t, filesIn(folder), signal)
	}
}

func TestAnIgnoredHangupStaysIgnored(t *testing.T) {
	folder := t.TempDir()
	cmd := afterShell(t, "trap '' HUP", "canon", "-o", filepath.Join(folder, "forms.g6"))
	input, err := cmd.StdinPipe()
	require.NoError(t, err)
	wait := start(t, cmd)
	require.Eventually(t, func() bool { return len(filesIn(folder)) > 0 }, time.Minute, time.Millisecond)
	require.NoError(t, cmd.Process.Signal(syscall.SIGHUP))
	fmt.Fprintln(input, "Bw")
	require.NoError(t, input.Close())
	wait().exits(t, exitYes)
	assert.Equal(t, "Bw\n", contentOf(t, filepath.Join(folder, "forms.g6")))
}

// onTerminal runs giso on a pseudo-terminal, and returns all that it wrote there. It is interrupted once
// that matches the pattern.
func onTerminal(t *testing.T, until string, args ...string) string {
	master, err := os.OpenFile("/dev/ptmx", os.O_RDWR|unix.O_NOCTTY, 0)
	if err != nil {
		t.Skip("no pseudo-terminals:", err)
	}
	defer master.Close()
	require.NoError(t, unix.IoctlSetPointerInt(int(master.Fd()), unix.TIOCSPTLCK, 0))
	number, err := unix.IoctlGetUint32(int(master.Fd()), unix.TIOCGPTN)
	require.NoError(t, err)
	terminal, err := os.OpenFile(fmt.Sprint("/dev/pts/", number), os.O_RDWR|unix.O_NOCTTY, 0)
	require.NoError(t, err)
	cmd := process(t, args...)
	cmd.Stdout, cmd.Stderr = terminal, terminal
	defer start(t, cmd)()
	terminal.Close()

	var screen []byte
	pattern, piece := regexp.MustCompile(until), make([]byte, 4096)
	for interrupted := false; ; {
		count, err := master.Read(piece)
		if err != nil {
			return string(screen)
		}
		screen = append(screen, piece[:count]...)
		if !interrupted && pattern.Match(screen) {
			interrupted = cmd.Process.Signal(os.Interrupt) == nil
		}
	}
}

func TestProgressOnATerminal(t *testing.T) {
	a, b := hardPair(t)
	random := func(call string) string {
		return tempFile(t, "random", giso(t, strings.Fields("gen random "+call)...).exits(t, exitYes).stdout)
	}
	weighted := tempFile(t, "weighted.graphml", giso(t, strings.Fields("gen complete 60 --edge-labels 999 --format graphml")...).stdout)
	cheapest := tempFile(t, "cheapest.json", `{"type": "minimize", "attribute": "label", "on": "edges"}`)
	const best = `giso: \d+s, .*best so far [1-9]`
	for name, c := range map[string]struct {
		args         []string
		shown, after string
	}{
		"check":   {[]string{"check", "--filter=degree", a, b}, `giso: \d+s, \S+ nodes`, "unknown: interrupted"},
		"clique":  {[]string{"clique", random("600 0.9")}, best, "clique: size"},
		"common":  {[]string{"common", random("70 0.5"), random("70 0.5 --seed 2")}, best, "common induced"},
		"acyclic": {[]string{"acyclic", random("300 0.1 --directed")}, best, ".*acyclic"},
		"sub":     {[]string{"sub", "--constraints", cheapest, random("20 0.4"), weighted}, best, "found a"},
		"batch":   {[]string{"batch", "--filter=degree", "--pairs", tempFile(t, "list", a+"\t"+b+"\n")}, `0/1 pairs`, ""},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			screen := onTerminal(t, c.shown, append(c.args, "-j1", "--timeout=20s")...)
			assert.Regexp(t, c.shown+`[^\n]*\r +\r`+c.after+`[^\r]*\r\n`, screen, "shown, erased, and then the answer")
		})
	}
	t.Run("silent", func(t *testing.T) {
		t.Parallel()
		assert.Empty(t, onTerminal(t, ".", "check", "-qj1", "--filter=degree", "--timeout=1300ms", a, b))
	})
}

package main

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"time"
)

// measurement is the cost and outcome of one run. The zero value stands for a run that was not made.
type measurement struct {
	CPU, Wall time.Duration
	Memory    int64 // bytes: the peak of a process, or what a function allocated; 0 if unknown
	Cap       time.Duration
	TimedOut  bool
	Status    int    // the exit status; -1 if there is none
	Messages  string // why there is no exit status, or what was written to standard error
	output    []byte
}

// made reports whether there was a run.
func (m measurement) made() bool { return m.Cap > 0 }

// solved reports whether the run ended in time with yes (0) or no (1).
func (m measurement) solved() bool {
	return m.made() && !m.TimedOut && (m.Status == 0 || m.Status == 1)
}

// cost is the CPU time in seconds, where a run without an answer counts as twice its cap.
func (m measurement) cost() float64 {
	if !m.solved() {
		return 2 * m.Cap.Seconds()
	}
	return m.CPU.Seconds()
}

// beats reports whether m is a better run than the best so far, which need not have been made.
func (m measurement) beats(best measurement) bool {
	return !best.made() || m.solved() && (!best.solved() || m.cost() < best.cost())
}

// quickest repeats a short run, whose time is mostly noise, and keeps the least.
func (b *bench) quickest(attempt func() measurement) measurement {
	maxRuns, maxTime := pick(b, 1, 3, 5), pick(b, 0, 100*time.Millisecond, 2*time.Second)
	best := attempt()
	for spent, runs := best.Wall, 1; best.solved() && runs < maxRuns && spent <= maxTime; runs++ {
		next := attempt()
		spent += next.Wall
		if next.cost() < best.cost() {
			best = next
		}
	}
	return best
}

// inProcess times a function by the CPU of all threads. Its context ends at the cap, and any other
// error is a fault. It is called again if it is quick, so it must be repeatable.
func (b *bench) inProcess(limit time.Duration, work func(ctx context.Context) error) measurement {
	return b.quickest(func() measurement {
		runtime.GC()
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		ctx, cancel := context.WithTimeout(b.ctx, limit)
		defer cancel()
		cpu, wall := ownCPU(), time.Now()
		err := work(ctx)
		m := measurement{CPU: ownCPU() - cpu, Wall: time.Since(wall), Cap: limit}
		runtime.ReadMemStats(&after)
		m.Memory = int64(after.TotalAlloc - before.TotalAlloc)
		if err != nil {
			m.Status, m.Messages, m.TimedOut = -1, err.Error(), ctx.Err() != nil
			if !m.TimedOut {
				b.fault("%v", err)
			}
		}
		return m
	})
}

// giso times the giso command, which is built on first use. An exit status past 1 is a fault, but
// for "unknown" (3).
func (b *bench) giso(limit time.Duration, args ...string) measurement {
	return b.gisoIn("", limit, args...)
}

// gisoIn is like [bench.giso], in a folder.
func (b *bench) gisoIn(folder string, limit time.Duration, args ...string) measurement {
	program, err := b.gisoProgram()
	if err != nil {
		b.fault("%v", err)
		return measurement{}
	}
	m := b.measure(job{Program: program, Args: args, Cap: limit, Folder: folder})
	if !m.solved() && !m.TimedOut && m.Status != 3 {
		b.fault("giso %s: exit status %d: %s", strings.Join(args, " "), m.Status, m.Messages)
	}
	return m
}

func (b *bench) gisoProgram() (string, error) {
	if b.program != "" {
		path, err := exec.LookPath(b.program)
		if err != nil {
			return "", err
		}
		return filepath.Abs(path) // it may run in another folder
	}
	if b.built == "" {
		path := filepath.Join(b.scratch, "giso.exe") // Windows needs the extension, and no other minds it
		build := exec.CommandContext(b.ctx, "go", "build", "-o", path, "github.com/giso-dev/giso/cmd/giso")
		build.Env = append(os.Environ(), "CGO_ENABLED=0") // as the release archives are built
		if messages, err := build.CombinedOutput(); err != nil {
			return "", fmt.Errorf("cannot build giso (run in the project, or pass --giso): %w: %s", err, messages)
		}
		b.built = path
	}
	return b.built, nil
}

// measure times a program from start to exit, and keeps its standard output. It is run again if it
// is quick. The program "", which is how [findPeer] names a missing one, is not run.
func (b *bench) measure(j job) measurement {
	if j.Program == "" {
		return measurement{}
	}
	j.Output = b.path("output")
	return b.quickest(func() measurement {
		m, err := j.delegate(b.ctx)
		if err != nil {
			b.fault("measuring %s: %v", j.Program, err)
			return measurement{Cap: j.Cap, Status: -1, Messages: err.Error()}
		}
		return m
	})
}

// measurerVariable makes bench run one job from standard input. Linux starts a child's peak memory
// at its parent's, and bench holds large graphs, so a fresh and small copy of it is the parent.
const measurerVariable = "GISO_BENCH_MEASURER"

type job struct {
	Program string
	Args    []string
	Cap     time.Duration
	Folder  string // where it runs, if not here
	Input   string // the file for standard input, if any
	Output  string // the file for standard output
}

func (j job) delegate(ctx context.Context) (m measurement, err error) {
	self, err := os.Executable()
	if err != nil {
		return m, err
	}
	request, err := json.Marshal(j)
	if err != nil {
		return m, err
	}
	measurer := exec.CommandContext(ctx, self)
	measurer.Env, measurer.Stdin = append(os.Environ(), measurerVariable+"=1"), bytes.NewReader(request)
	measurer.Cancel, measurer.WaitDelay = func() error { return measurer.Process.Signal(os.Interrupt) }, time.Second
	reply, err := measurer.Output()
	if err != nil {
		return m, err
	}
	if err := json.Unmarshal(reply, &m); err != nil {
		return m, err
	}
	m.output, err = os.ReadFile(j.Output)
	return m, err
}

func serveMeasurement(ctx context.Context) {
	os.Unsetenv(measurerVariable)
	var j job
	var m measurement
	err := json.NewDecoder(os.Stdin).Decode(&j)
	if err == nil {
		m, err = j.run(ctx)
	}
	if err != nil {
		m = measurement{Cap: j.Cap, Status: -1, Messages: err.Error()}
	}
	json.NewEncoder(os.Stdout).Encode(m)
}

func (j job) run(ctx context.Context) (measurement, error) {
	output, err := os.Create(j.Output)
	if err != nil {
		return measurement{}, err
	}
	defer output.Close()
	input, err := os.Open(cmp.Or(j.Input, os.DevNull))
	if err != nil {
		return measurement{}, err
	}
	defer input.Close()
	ctx, cancel := context.WithTimeout(ctx, j.Cap)
	defer cancel()
	var messages strings.Builder
	cmd := exec.CommandContext(ctx, j.Program, j.Args...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr, cmd.WaitDelay = input, output, &messages, time.Second
	cmd.Dir = j.Folder
	started := time.Now()
	err = cmd.Run()
	state := cmd.ProcessState
	if state == nil {
		return measurement{}, err
	}
	m := measurement{
		CPU: state.UserTime() + state.SystemTime(), Wall: time.Since(started), Memory: peakMemory(state),
		Cap: j.Cap, TimedOut: err != nil && errors.Is(ctx.Err(), context.DeadlineExceeded),
		Status: state.ExitCode(), Messages: fmt.Sprintf("%.300s", strings.TrimSpace(messages.String())),
	}
	if m.Status < 0 {
		m.Messages = state.String()
	}
	return m, nil
}

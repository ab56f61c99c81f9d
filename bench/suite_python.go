package main

import (
	"fmt"
	"os"
	"os/exec"
	"strings"
	"time"
)

func pythonSuite() suite {
	return suite{
		name: "python", title: "From Python", run: runPython,
		about: "`giso.is_isomorphic` on two shuffles of a graph, conversion included, beside networkx and igraph. A time is " +
			"the least on the clock for one call in a running program, and giso may use all cores. The suite runs `python/bench.py`.",
	}
}

func runPython(b *bench) error {
	if !b.wants("python") {
		return nil
	}
	python := pythonFor("import igraph; from networkx import vf2pp_is_isomorphic")
	if python == "" {
		fmt.Fprintln(os.Stderr, "bench: the suite python needs a python3 on PATH with igraph, and networkx 3 or later")
		return nil
	}
	program, err := b.gisoProgram()
	if err != nil {
		return err
	}
	limit := b.cap(pick(b, time.Second/10, time.Second, 5*time.Second))
	script := exec.CommandContext(b.ctx, python, "python/bench.py", fmt.Sprint(limit.Seconds()))
	script.Env, script.Stderr = append(os.Environ(), "GISO_EXECUTABLE="+program), os.Stderr
	table, err := script.Output()
	if err != nil {
		return fmt.Errorf("python/bench.py: %w", err)
	}
	b.note("%s", strings.TrimSpace(string(table)))
	return nil
}

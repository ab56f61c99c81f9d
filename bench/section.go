package main

import (
	"fmt"
	"os"
	"runtime"
	"strings"
	"time"
)

// section returns a suite's description, command and results, with links to its plots on request.
func (b *bench) section(s suite, withPlots bool) string {
	parts := []string{strings.TrimSpace(s.about) + "\n", "```sh\n" + b.commandLine(s) + "\n```\n", b.text()}
	for _, p := range b.plots {
		if withPlots {
			parts = append(parts, fmt.Sprintf("![%s](../%s/%s)\n", p.title, imageFolder, p.file(s)))
		}
	}
	return strings.Join(append(parts, "Measured on "+hardware()+".\n"), "\n")
}

// commandLine returns the call that repeats a suite's results. The corpus is named by its role.
func (b *bench) commandLine(s suite) string {
	line := "go run ./bench" + pick(b, " --quick", "", " --long")
	for _, flag := range []struct {
		given bool
		text  string
	}{
		{b.only != "", fmt.Sprintf("--only %q", b.only)},
		{b.seed != 1, fmt.Sprint("--seed ", b.seed)},
		{b.limit != 0, fmt.Sprint("--cap ", b.limit)},
		{b.budget != 0, fmt.Sprint("--budget ", b.budget)},
		{b.readsCorpus, "--corpus CORPUS"},
	} {
		if flag.given {
			line += " " + flag.text
		}
	}
	return line + " " + s.name
}

func hardware() string {
	processor := runtime.GOARCH
	description, _ := os.ReadFile("/proc/cpuinfo") // only Linux has it
	for line := range strings.Lines(string(description)) {
		if key, value, _ := strings.Cut(line, ":"); strings.TrimSpace(key) == "model name" {
			processor = strings.TrimSpace(value)
			break
		}
	}
	return fmt.Sprintf("%s, %d cores, %s/%s, %s, %s",
		processor, runtime.NumCPU(), runtime.GOOS, runtime.GOARCH, runtime.Version(), time.Now().Format(time.DateOnly))
}

package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// example is a "$ command" line of a console block, with the lines that follow it.
type example struct {
	line    int
	command string
	output  []string
}

// TestManualExamples runs the console blocks of the README and docs/. Each page has a folder of its
// own with a copy of samples/, and its commands run there in order, through sh. Standard output and
// standard error must together match the page, where a line "..." stands for any lines. "$?" is the
// status of the command before, and "cd" holds for the rest of the page. A command that prints nothing
// must succeed, unless the next one shows its status.
func TestManualExamples(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the examples are written for a POSIX shell")
	}
	root := filepath.Join("..", "..")
	pages, err := filepath.Glob(filepath.Join(root, "docs", "*.md"))
	require.NoError(t, err)
	require.NotEmpty(t, pages)
	self, err := os.Executable()
	require.NoError(t, err)
	bin := t.TempDir()
	require.NoError(t, os.Symlink(self, filepath.Join(bin, "giso")))

	for _, page := range append(pages, filepath.Join(root, "README.md")) {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			text, err := os.ReadFile(page)
			require.NoError(t, err)
			folder, status := t.TempDir(), 0
			examples := parseExamples(t, string(text))
			if len(examples) > 0 {
				require.NoError(t, os.CopyFS(filepath.Join(folder, "samples"), os.DirFS(filepath.Join(root, "samples"))))
			}
			for i, e := range examples {
				if below, moves := strings.CutPrefix(e.command, "cd "); moves {
					folder = filepath.Join(folder, below)
					require.DirExists(t, folder, "line %d", e.line)
					continue
				}
				shell := exec.CommandContext(t.Context(), "sh", "-c", fmt.Sprintf("(exit %d); %s", status, e.command))
				shell.Dir = folder
				shell.Env = append(process(t).Env, "LC_ALL=C", "PATH="+bin+string(os.PathListSeparator)+os.Getenv("PATH"))
				got, _ := shell.CombinedOutput()
				status = shell.ProcessState.ExitCode()
				assert.True(t, e.matches(string(got)), "line %d: $ %s\nthe page has:\n%s\nit printed:\n%.3000s",
					e.line, e.command, strings.Join(e.output, "\n"), got)
				shown := len(e.output) > 0 || i+1 < len(examples) && strings.Contains(examples[i+1].command, "$?")
				assert.True(t, shown || status == 0, "line %d: $ %s\nexited with %d", e.line, e.command, status)
			}
		})
	}
}

func parseExamples(t *testing.T, page string) []example {
	var examples []example
	inside, first := false, 0
	for i, line := range strings.Split(strings.ReplaceAll(page, "\r\n", "\n"), "\n") {
		switch {
		case strings.HasPrefix(line, "```"):
			inside, first = line == "```console", len(examples)
		case !inside:
			require.False(t, strings.HasPrefix(line, "$ "), "line %d: a command outside a console block is not run", i+1)
		case strings.HasPrefix(line, "$ "):
			examples = append(examples, example{line: i + 1, command: line[2:]})
		default:
			require.Greater(t, len(examples), first, "line %d: output without a command", i+1)
			last := &examples[len(examples)-1]
			last.output = append(last.output, line)
		}
	}
	return examples
}

func (e example) matches(got string) bool {
	pattern := ""
	for _, line := range e.output {
		if line == "..." {
			pattern += `(?:.*\n)*`
		} else {
			pattern += regexp.QuoteMeta(line) + `\n`
		}
	}
	return regexp.MustCompile(`\A` + pattern + `\z`).MatchString(got)
}

func TestExamplesMatchExactlyButForEllipses(t *testing.T) {
	examples := parseExamples(t, "```sh\nno\n```\n```console\n$ one\na.\n...\nz\n$ two\n```\n")
	require.Len(t, examples, 2)
	assert.True(t, examples[0].matches("a.\nz\n"))
	assert.True(t, examples[0].matches("a.\nb\nc\nz\n"))
	assert.False(t, examples[0].matches("ab\nz\n"))
	assert.False(t, examples[0].matches("a.\nz\nmore\n"))
	assert.False(t, examples[1].matches("anything\n"))
}

// Package manual_test keeps the Go code and the links in the README and docs/ true. Its examples are
// those that the pages quote and that belong to no one package.
package manual_test

import (
	"go/doc"
	"go/parser"
	"go/token"
	"io/fs"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// TestMain moves to the project's root, from where the pages' paths start.
func TestMain(m *testing.M) {
	if err := os.Chdir(filepath.Join("..", "..", "..")); err != nil {
		log.Fatal(err)
	}
	os.Exit(m.Run())
}

// pages returns the paths of the manual's pages, the README first. They are absolute because go test's
// cache does not see TestMain move, and would otherwise miss a change to a page.
func pages(t *testing.T) []string {
	root, err := os.Getwd()
	require.NoError(t, err)
	docs, err := filepath.Glob(filepath.Join(root, "docs", "*.md"))
	require.NoError(t, err)
	require.NotEmpty(t, docs)
	return append([]string{filepath.Join(root, "README.md")}, docs...)
}

func read(t *testing.T, path string) string {
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(text)
}

// TestGoBlocksAreExcerptsOfExamples requires each block of Go to be consecutive lines of an Example
// function with an output comment, which go test therefore compiles and runs. Spacing may differ.
func TestGoBlocksAreExcerptsOfExamples(t *testing.T) {
	examples := runExamples(t)
	blocks := 0
	for _, page := range pages(t) {
		for _, rest := range strings.Split(squeezed(read(t, page)), "\n```go\n")[1:] {
			block, _, _ := strings.Cut(rest, "\n```")
			quoted := slices.ContainsFunc(examples, func(example string) bool { return strings.Contains(example, "\n"+block+"\n") })
			assert.True(t, quoted, "%s: no Example function with an output comment has these lines:\n%s", page, block)
			blocks++
		}
	}
	assert.NotZero(t, blocks)
}

// runExamples returns the squeezed bodies of the examples that go test runs.
func runExamples(t *testing.T) (bodies []string) {
	require.NoError(t, filepath.WalkDir(".", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, "_test.go") {
			return err
		}
		source, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, source, parser.ParseComments)
		if err != nil {
			return err
		}
		for _, example := range doc.Examples(file) {
			if example.Output != "" {
				bodies = append(bodies, squeezed(string(source[example.Code.Pos()-file.FileStart:example.Code.End()-file.FileStart])))
			}
		}
		return nil
	}))
	return bodies
}

// squeezed drops indentation and blank lines, and leaves one blank between words.
func squeezed(text string) string {
	var lines strings.Builder
	for line := range strings.Lines(text) {
		if words := strings.Fields(line); len(words) > 0 {
			lines.WriteString(strings.Join(words, " ") + "\n")
		}
	}
	return lines.String()
}

package main

import (
	"fmt"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

// The pages are the only store of results. Each suite has its own section and its own lines in them,
// so one can be renewed without the others. The paths start at the project's root.
const (
	readmePage     = "README.md"
	benchmarksPage = "docs/benchmarks.md"
	resultsPage    = "bench/results.md"
	imageFolder    = "docs/images"
)

// pages holds the text of each page and plot, by its path.
type pages map[string]string

func readPages() (pages, error) {
	all := pages{}
	for _, name := range []string{readmePage, benchmarksPage, resultsPage} {
		text, err := os.ReadFile(name)
		if err != nil {
			return nil, fmt.Errorf("--write works in the project's root: %w", err)
		}
		all[name] = string(text)
	}
	return all, nil
}

// writePages renews a suite's section and plots, and its lines if it is a headline.
func (b *bench) writePages(s suite) error {
	all, err := readPages()
	if err != nil {
		return err
	}
	if opening, closing := markers(s.name); !strings.Contains(all[resultsPage], opening) {
		all[resultsPage] += "\n## " + s.title + "\n\n" + opening + closing
	}
	if err := all.edit(resultsPage, s.name, func(string) string { return b.section(s, true) }); err != nil {
		return err
	}
	for _, p := range b.plots {
		all[path.Join(imageFolder, p.file(s))] = p.svg()
	}
	if b.headline != nil {
		if err := all.renewHeadline(s, *b.headline, b.plots); err != nil {
			return err
		}
	}
	for name, text := range all {
		if err := replaceFile(name, text); err != nil {
			return err
		}
	}
	return nil
}

// renewHeadline rewrites the rows whose first cell links to the suite's section. That cell says what the
// instances are, and is kept. The README shows only the headlines for which it already has a row.
func (all pages) renewHeadline(s suite, figures summary, plots []plot) error {
	link := resultsPage + "#" + s.name + ")"
	for _, table := range []struct {
		page, block string
		cells       []string // nil to remove the row
		addsRows    bool
	}{
		{readmePage, "headlines", []string{figures.against, figures.compared, figures.padded, figures.bare}, false},
		{benchmarksPage, "headlines", figures.cells(), true},
		{benchmarksPage, "losses", figures.losses, true},
	} {
		err := all.editLine(table.page, table.block, link, func(old string) string {
			if table.cells == nil || old == "" && !table.addsRows {
				return ""
			}
			first := "| [" + s.name + "](../" + link
			if old != "" {
				before, after, _ := strings.Cut(old, link)
				rest, _, _ := strings.Cut(after, " |")
				first = before + link + rest
			}
			for _, cell := range table.cells {
				first += " | " + escaped(cell)
			}
			return first + " |\n"
		})
		if err != nil {
			return err
		}
	}
	for _, p := range plots {
		file := "(images/" + p.file(s) + ")"
		if err := all.editLine(benchmarksPage, "plots", file, func(string) string { return "![" + p.title + "]" + file + "\n" }); err != nil {
			return err
		}
	}
	return nil
}

func markers(block string) (opening, closing string) {
	return "<!-- bench " + block + " -->\n", "<!-- end " + block + " -->\n"
}

// edit changes the text between a block's markers.
func (all pages) edit(page, block string, change func(old string) string) error {
	opening, closing := markers(block)
	before, rest, _ := strings.Cut(all[page], opening)
	old, after, found := strings.Cut(rest, closing)
	if !found {
		return fmt.Errorf("%s: want the line %s, and later %s", page, strings.TrimSpace(opening), strings.TrimSpace(closing))
	}
	all[page] = before + opening + change(old) + closing + after
	return nil
}

// editLine changes the line of a block that holds the key, or else an empty one at the block's end.
func (all pages) editLine(page, block, key string, change func(old string) string) error {
	return all.edit(page, block, func(text string) string {
		lines := slices.Collect(strings.Lines(text))
		i := slices.IndexFunc(lines, func(line string) bool { return strings.Contains(line, key) })
		if i < 0 {
			return text + change("")
		}
		lines[i] = change(lines[i])
		return strings.Join(lines, "")
	})
}

func replaceFile(path, content string) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	if err := os.WriteFile(path+".new", []byte(content), 0o666); err != nil {
		return err
	}
	return os.Rename(path+".new", path)
}

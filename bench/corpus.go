package main

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/giso-dev/giso/formats"
	"github.com/giso-dev/giso/graph"
)

// corpus is the instances of the tables in a folder. docs/benchmarks.md describes the tables.
type corpus struct {
	bench      *bench
	suites     []string // in the order of their first rows
	instances  map[string][]instance
	favourites map[string]string // the peer that labels each hard graph soonest, by the graph's path
}

// row is a line of a table, by its columns' names.
type row map[string]string

// tableKind is a kind of table, which is known by its columns. It may have others too.
type tableKind struct {
	columns []string
	add     func(c *corpus, folder string, r row) error
}

// tableKinds has the hard graphs before their pairs, which need the favourites.
func tableKinds() []tableKind {
	return []tableKind{
		{[]string{"file", "group_order", "fastest_canon"}, (*corpus).addHardGraph},
		{[]string{"a", "b", "isomorphic"}, (*corpus).addHardPair},
		{[]string{"name", "pattern", "target", "format", "mode", "task", "answer"}, (*corpus).addSubgraph},
		{[]string{"name", "suite", "arguments", "key", "answer"}, (*corpus).addCall},
	}
}

// readCorpus reads the tables in a folder and in the folders just below it.
func (b *bench) readCorpus(folder string) (*corpus, error) {
	root, err := filepath.Abs(folder)
	if err != nil {
		return nil, err
	}
	if _, err := os.ReadDir(folder); err != nil {
		return nil, err
	}
	own, _ := fs.Glob(os.DirFS(root), "*.tsv") // only a bad pattern is an error
	below, _ := fs.Glob(os.DirFS(root), "*/*.tsv")
	c := &corpus{bench: b, instances: map[string][]instance{}, favourites: map[string]string{}}
	for _, kind := range tableKinds() {
		for _, name := range slices.Concat(own, below) {
			if err := c.readTable(kind, filepath.Join(root, name)); err != nil {
				return nil, err
			}
		}
	}
	if len(c.suites) == 0 {
		return nil, fmt.Errorf("%s holds no instance: want a .tsv file with the columns name, suite, arguments, key and answer", folder)
	}
	return c, nil
}

// readTable does nothing if the table is of another kind.
func (c *corpus) readTable(kind tableKind, path string) error {
	text, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	lines := strings.Split(strings.ReplaceAll(strings.TrimPrefix(string(text), "\ufeff"), "\r\n", "\n"), "\n")
	columns := strings.Split(lines[0], "\t")
	if slices.ContainsFunc(kind.columns, func(wanted string) bool { return !slices.Contains(columns, wanted) }) {
		return nil
	}
	for i, line := range lines[1:] {
		if strings.TrimSpace(line) == "" || line[0] == '#' {
			continue
		}
		cells, r := strings.Split(line, "\t"), row{}
		if len(cells) != len(columns) {
			return fmt.Errorf("%s:%d: %d cells between tabs, but the table has %d columns", path, i+2, len(cells), len(columns))
		}
		for j, cell := range cells {
			if cell != "-" && cell != "unknown" {
				r[columns[j]] = cell
			}
		}
		if err := kind.add(c, filepath.Dir(path), r); err != nil {
			return fmt.Errorf("%s:%d: %w", path, i+2, err)
		}
	}
	return nil
}

func (c *corpus) add(suite string, in instance) {
	if c.instances[suite] == nil {
		c.suites = append(c.suites, suite)
	}
	c.instances[suite] = append(c.instances[suite], in)
}

func constant(arguments ...string) func() ([]string, error) {
	return func() ([]string, error) { return arguments, nil }
}

// addCall adds a row that gives giso's arguments.
func (c *corpus) addCall(folder string, r row) error {
	const nameLetters = "abcdefghijklmnopqrstuvwxyz0123456789-" // it goes into links and the names of files
	arguments := strings.Fields(r["arguments"])
	switch {
	case r["name"] == "" || r["key"] == "" || len(arguments) == 0:
		return errors.New("a row needs a name, arguments and a key")
	case r["suite"] == "" || strings.Trim(r["suite"], nameLetters) != "":
		return fmt.Errorf("the suite is %q: want small letters, digits and hyphens", r["suite"])
	}
	in := instance{name: r["name"], family: r["family"], key: r["key"], answer: r["answer"], folder: folder, arguments: constant(arguments...)}
	switch r["peer"] {
	case "", "listing": // the second is giso's own list of all matches
	case "budget":
		budget, err := time.ParseDuration(r["peer_s"] + "s")
		if err != nil || budget <= 0 {
			return fmt.Errorf("a budget needs its seconds in the column peer_s, which has %q", r["peer_s"])
		}
		in.budget = budget
	default:
		in.peers = strings.FieldsFunc(r["peer"], func(c rune) bool { return c == ',' || c == ' ' })
	}
	c.add(r["suite"], in)
	return nil
}

// addHardGraph adds a graph to the suites canon, aut and check, unless the table says that no exact
// peer labels it.
func (c *corpus) addHardGraph(folder string, r row) error {
	favourite, file := r["fastest_canon"], filepath.Join(folder, r["file"])
	if favourite == "" || favourite == "none" {
		return nil
	}
	c.favourites[file] = favourite
	h := c.hardGraph(folder, r["file"])
	c.add("canon", h.canon(labellers(favourite)...))
	c.add("aut", h.aut(r["group_order"], "dejavu"))
	c.add("check", h.check("", h, "isomorphic", labellers(favourite)...))
	return nil
}

// addHardPair adds a pair to the suite check, if its answer is known.
func (c *corpus) addHardPair(folder string, r row) error {
	answer, valid := map[string]string{"yes": "isomorphic", "no": "non-isomorphic", "": ""}[r["isomorphic"]]
	if !valid {
		return fmt.Errorf("isomorphic is %q: want yes, no or unknown", r["isomorphic"])
	}
	if answer != "" {
		a, b := c.hardGraph(folder, r["a"]), c.hardGraph(folder, r["b"])
		favourite := cmp.Or(c.favourites[filepath.Join(folder, r["a"])], "Traces")
		c.add("check", a.check(" and "+b.name, b, answer, labellers(favourite)...))
	}
	return nil
}

// hardGraph takes the family from the graph's folder. Its shuffles stay in sparse6 if it came so.
func (c *corpus) hardGraph(folder, file string) hardGraph {
	h := hardGraph{bench: c.bench, name: strings.TrimSuffix(path.Base(file), path.Ext(file)), family: path.Dir(file)}
	if h.family == "." {
		h.family = ""
	}
	h.sparse = path.Ext(file) == ".s6"
	h.make = func() (*graph.Graph, error) { return formats.ReadFile(filepath.Join(folder, file)) }
	return h
}

// addSubgraph adds a row to the suite sub, and to sub-ri if listing every match answers it.
func (c *corpus) addSubgraph(folder string, r row) error {
	const maxListed = 1_000_000
	in := instance{name: r["name"], family: r["family"], key: "count", answer: r["answer"], folder: folder, peers: []string{"Glasgow"}}
	arguments := []string{"sub", "--json", "--format", r["format"], r["pattern"], r["target"]}
	switch r["mode"] {
	case "induced":
		arguments = append(arguments, "--induced")
	case "noninduced":
	default:
		return fmt.Errorf("the mode is %q: want induced or noninduced", r["mode"])
	}
	switch result, valid := map[string]string{"true": "found", "false": "none", "": ""}[in.answer]; {
	case r["task"] == "count":
		arguments = append(arguments, "--count")
	case r["task"] == "decide" && valid:
		in.key, in.answer = "result", result
	default:
		return fmt.Errorf("the task is %q and its answer %q: want count, or decide with true, false or unknown", r["task"], r["answer"])
	}
	in.arguments = constant(arguments...)
	c.add("sub", in)
	if total, err := strconv.Atoi(in.answer); in.answer == "none" || err == nil && total <= maxListed {
		in.peers = []string{"RI"}
		c.add("sub-ri", in)
	}
	return nil
}

// races returns a headline for each suite.
func (c *corpus) races() (races []race) {
	about := map[string]string{
		"canon": "`giso canon` on a shuffle of each hard graph of the corpus. Another shuffle must have the same form.",
		"aut":   "`giso aut` on a shuffle of each hard graph of the corpus.",
		"check": "`giso check` on two shuffles of each hard graph of the corpus, and on its pairs of look-alikes. " +
			"A peer's time is that of labelling both.",
		"sub": "`giso sub` on the subgraph instances of the corpus, deciding and counting.",
		"sub-ri": "RI's command lists every match, so these are the instances of `sub` that have no match, " +
			"or that ask for a count of up to a million.",
	}
	// These peers run out of time on dozens of instances, each of which costs the whole cap.
	shortCaps := map[string]time.Duration{"sub": 5 * time.Second, "sub-ri": time.Second}
	for _, name := range c.suites {
		limit := cmp.Or(shortCaps[name], 10*time.Second)
		races = append(races, race{
			name: name, headline: true, limits: [3]time.Duration{time.Second, limit, 6 * limit},
			about: cmp.Or(about[name], fmt.Sprintf("The rows of the corpus's tables whose suite is `%s`.", name)),
			instances: func(b *bench) []instance {
				b.readsCorpus = true
				return c.instances[name]
			},
		})
	}
	return races
}

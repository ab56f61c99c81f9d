package main

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"

	"github.com/giso-dev/giso/cmd/internal/call"
	"github.com/giso-dev/giso/cmd/internal/cli"
	"github.com/giso-dev/giso/cmd/internal/input"
	"github.com/giso-dev/giso/formats"
	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/internal/gen"
)

func genCommand() command {
	return command{
		Command: cli.Command{
			Name: "gen", Operands: "FAMILY [PARAMETER...]", MinOperands: 1, MaxOperands: cli.Unlimited,
			Summary:     "Make sample graphs, shuffled pairs and databases",
			MakeDetails: genDetails,
			Examples: `giso gen petersen
			giso gen random 1000 5% -o a.g6 --pair b.g6
			giso gen regular 12 3 --count 1000 | giso uniq --count
			giso gen cfi 100 -o plain.s6; giso gen cfi 100 --twisted -o twisted.s6
			giso gen mesh 4 4 4 --directed --format dot
			giso gen database foggia.zip --sizes 20,100 --questions iso,si2`,
			Words: genWords,
		},
		Traits: call.Traits{NoJSON: true, Streams: true},
		define: func(flags *cli.Flags) action { return newGeneration(flags).run },
	}
}

// genWords returns the first operands that gen takes.
func genWords() []string {
	words := []string{"database"}
	for _, f := range families() {
		words = append(words, f.name)
	}
	return words
}

func genDetails() string {
	var b strings.Builder
	b.WriteString(`The same call gives the same graphs on every machine; --seed gives others. The format is that of
--format, or of the output's extension, or else graph6, sparse6 or digraph6, and DIMACS for labels.

Families:
`)
	for _, f := range families() {
		b.WriteString("  " + f.usage() + strings.Repeat(" ", max(26-len(f.usage()), 1)) + f.summary + "\n")
	}
	b.WriteString(`  database FOLDER|ZIP       pairs of digraphs for 'giso batch', named as in the Foggia database

A database has --count pairs for each of --questions, --families and --sizes. In an iso pair the
graphs are isomorphic; in si2, si4 and si6, A is an induced subgraph with 20, 40 or 60% of B. Its
families are random (r001 r005 r01), of bounded valence (b03 b06 b09, irregular with an m after
them) and meshes (m2D m3D m4D, irregular with r2, r4 or r6 after them).`)
	return b.String()
}

// generation is one call of gen.
type generation struct {
	flags                      *cli.Flags
	seed                       uint64
	count                      int
	output, pair, format       string
	shuffle, directed, twisted bool
	vertexLabels, edgeLabels   int
	sizes, questions, families string
}

func newGeneration(flags *cli.Flags) *generation {
	g := &generation{flags: flags}
	flags.Uint64Var(&g.seed, "seed", 1, "the `NUMBER` from which the random choices follow")
	flags.IntVarP(&g.count, "count", "c", 1, "make `N` graphs, or N pairs of each kind in a database")
	flags.StringVarP(&g.output, "output", "o", "", "write to this `FILE` instead of standard output")
	flags.StringVar(&g.pair, "pair", "", "also write a shuffled copy of each graph to this `FILE`")
	flags.StringVar(&g.format, "format", "", "write this `FORMAT`")
	flags.OfferChoices("format", input.FormatNames()...)
	flags.BoolVar(&g.shuffle, "shuffle", false, "put the vertices in a random order")
	flags.BoolVar(&g.directed, "directed", false, "give each edge a random direction; in random, choose each arc by itself")
	flags.BoolVar(&g.twisted, "twisted", false, "for cfi and most multipedes: the look-alike that is not isomorphic")
	flags.IntVar(&g.vertexLabels, "vertex-labels", 0, "label the vertices at random from 1 to `K`")
	flags.IntVar(&g.edgeLabels, "edge-labels", 0, "label the edges at random from 1 to `K`")
	flags.StringVar(&g.sizes, "sizes", "20,100,200", "for a database: the `LIST` of vertex counts")
	flags.StringVar(&g.questions, "questions", "", "for a database: a `LIST` from iso, si2, si4 and si6 (default: all)")
	flags.StringVar(&g.families, "families", "", "for a database: a `LIST` such as r01,b03m,m2Dr4 (default: all)")
	return g
}

// refuse returns an error if one of the flags was given.
func (g *generation) refuse(why string, names ...string) error {
	for _, name := range names {
		if g.flags.Changed(name) {
			return fmt.Errorf("--%s is %s", name, why)
		}
	}
	return nil
}

func (g *generation) run(c *call.Call, operands []string) error {
	err := g.generate(c, operands)
	if loss, ok := errors.AsType[*formats.Error](err); ok && errors.Is(loss, formats.ErrLoss) { // err advises a flag of convert
		return fmt.Errorf("%w; choose another --format, such as json, which holds everything", loss)
	}
	return err
}

func (g *generation) generate(c *call.Call, operands []string) error {
	if g.count < 1 {
		return fmt.Errorf("--count %d: want 1 or more", g.count)
	}
	if strings.EqualFold(operands[0], "database") {
		return g.database(c, operands[1:])
	}
	f, err := familyNamed(operands[0])
	if err != nil {
		return err
	}
	a, err := f.parse(operands[1:])
	if err != nil {
		return err
	}
	if err := g.check(f); err != nil {
		return err
	}
	if g.count == 1 { // made once, though it may be written twice
		only, err := g.build(f, a, gen.Rand(g.seed))
		if err != nil {
			return err
		}
		return g.writeBoth(c, func(*rand.Rand) (*graph.Graph, error) { return only, nil })
	}
	return g.writeBoth(c, func(r *rand.Rand) (*graph.Graph, error) { return g.build(f, a, r) })
}

func (g *generation) check(f family) error {
	if g.twisted && !slices.Contains(twistable, f.name) {
		return errors.New("--twisted is only for " + strings.Join(twistable, ", "))
	}
	if g.pair != "" && g.pair != "-" && filepath.Clean(g.pair) == filepath.Clean(g.output) {
		return errors.New("--pair and --output name the same file")
	}
	for _, path := range []string{g.output, g.pair} {
		if _, err := g.formatOf(path, new(graph.Graph)); err != nil {
			return err
		}
	}
	return g.refuse("only for a database", "sizes", "questions", "families")
}

func (g *generation) build(f family, a arguments, r *rand.Rand) (*graph.Graph, error) {
	a.rand, a.directed, a.twisted = r, g.directed, g.twisted
	made, err := f.build(a)
	if err == nil && g.directed && !made.Directed() {
		made, err = gen.Orient(r, made)
	}
	if err == nil && (g.vertexLabels != 0 || g.edgeLabels != 0) {
		made, err = gen.Label(r, made, g.vertexLabels, g.edgeLabels)
	}
	if err == nil && g.shuffle {
		made, err = gen.Shuffle(r, made)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", f.usage(), err)
	}
	return made, nil
}

// source makes the next graph of a sequence.
type source func(r *rand.Rand) (*graph.Graph, error)

// writeBoth runs through the sequence a second time for --pair, so that none of it is kept in memory.
func (g *generation) writeBoth(c *call.Call, next source) error {
	nothing := func() error { return nil }
	if g.pair == "" {
		return g.write(c, g.output, next, nothing)
	}
	shuffles := gen.Rand(^g.seed)
	shuffled := func(r *rand.Rand) (*graph.Graph, error) {
		made, err := next(r)
		if err != nil {
			return nil, err
		}
		return gen.Shuffle(shuffles, made)
	}
	return g.write(c, g.output, next, func() error { return g.write(c, g.pair, shuffled, nothing) })
}

// write calls then before a file takes its name, so that a pair is replaced whole or not at all.
func (g *generation) write(c *call.Call, path string, next source, then func() error) error {
	r := gen.Rand(g.seed)
	made, err := next(r)
	if err != nil {
		return err
	}
	format, err := g.formatOf(path, made)
	if err != nil {
		return err
	}
	fill := func(w *formats.Writer) error {
		for left := g.count - 1; ; left-- {
			if err := w.Write(made); err != nil {
				return err
			}
			if left == 0 {
				break
			}
			made, err = next(r)
			if err != nil {
				return err
			}
		}
		if err := w.Flush(); err != nil {
			return err
		}
		return then()
	}
	if path != "" && path != "-" {
		return formats.Create(path, format, fill, c.FileOptions()...)
	}
	w, err := formats.NewWriter(c.Out, format, c.FileOptions()...)
	if err != nil {
		return err
	}
	return fill(w)
}

// formatOf returns the format that was asked for, or else a compact one that holds the graph.
func (g *generation) formatOf(path string, sample *graph.Graph) (formats.Format, error) {
	if g.format != "" {
		return formats.ParseFormat(g.format)
	}
	if format, known := formats.ByExtension(path); known {
		return format, nil
	}
	const (
		maxAlwaysDense = 100  // vertices: the matrix of such a graph is a short line anyway
		cellsPerEdge   = 50   // with more cells of the matrix than this to an edge, a list is much shorter
		maxDigraph6    = 5000 // vertices: past them the matrix of a sparse digraph takes megabytes
	)
	n := int64(sample.Order())
	sparse := n > maxAlwaysDense && cellsPerEdge*int64(sample.Size()) < n*n
	switch {
	case g.vertexLabels > 0 || g.edgeLabels > 0 || g.directed && sparse && n > maxDigraph6:
		return formats.DIMACS, nil
	case g.directed:
		return formats.Digraph6, nil
	case sparse:
		return formats.Sparse6, nil
	}
	return formats.Graph6, nil
}

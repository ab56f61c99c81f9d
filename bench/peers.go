package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// peer is another program that answers some of giso's questions.
type peer struct {
	name    string
	aliases []string // other names that a table may give it
	inexact bool     // it may miss automorphisms
	present func() bool
	// ask times the peer alone, and not the conversion of its input. The error is a [decline] for a
	// question that is not for this peer.
	ask func(b *bench, q *question, limit time.Duration) (measurement, answers, error)
}

// answers are what a peer found, under the keys of [answerIn].
type answers map[string]string

func allPeers() []peer {
	onPath := func(programs ...string) func() bool {
		return func() bool {
			return !slices.ContainsFunc(programs, func(name string) bool { return findPeer(name) == "" })
		}
	}
	nauty := onPath("labelg", "shortg", "dreadnaut")
	return []peer{
		{name: "nauty-dense", aliases: []string{"labelg-dense"}, present: nauty, ask: nautyDense.ask},
		{name: "nauty-sparse", aliases: []string{"labelg-sparse"}, present: nauty, ask: nautySparse.ask},
		{name: "Traces", aliases: []string{"labelg-traces"}, present: nauty, ask: traces.ask},
		{name: "bliss", present: onPath("bliss"), ask: askBliss},
		{name: "dejavu", inexact: true, present: onPath("dejavu"), ask: askDejavu},
		{name: "Glasgow", present: onPath(glasgowProgram), ask: askGlasgow},
		{name: "RI", present: onPath("ri36"), ask: askRI},
		{name: "DAF", present: onPath("daf"), ask: askDAF},
		{name: "RDKit", present: func() bool { return pythonWithRDKit() != "" }, ask: askRDKit},
		{name: "ESCAPE", aliases: []string{"ESCAPE-4", "ESCAPE-5"}, present: onPath("escape_four", "escape_five"), ask: askESCAPE},
		{name: "Peregrine", present: onPath(peregrineCount, peregrineConvert), ask: askPeregrine},
		{name: "MoMC", present: onPath("momc"), ask: askMoMC},
		{name: "DAGer", present: onPath("dager"), ask: askDAGer},
	}
}

// peerNamed reports whether bench can run such a peer here. If not, the peer has at least a name.
func (b *bench) peerNamed(name string) (p peer, found bool) {
	for _, p := range b.peers {
		if strings.EqualFold(p.name, name) || slices.Contains(p.aliases, name) {
			return p, p.present()
		}
	}
	return peer{name: name}, false
}

// labellers returns the exact peers for canonical forms, with the favourite first.
func labellers(favourite string) []string {
	others := slices.DeleteFunc([]string{"Traces", "bliss", "nauty-sparse", "nauty-dense"},
		func(name string) bool { return strings.EqualFold(name, favourite) })
	return append([]string{favourite}, others...)
}

// findPeer returns the path of a program, with or without Debian's prefix for nauty's tools, or "".
func findPeer(name string) string {
	for _, candidate := range []string{"nauty-" + name, name} {
		if path, err := exec.LookPath(candidate); err == nil {
			return path
		}
	}
	return ""
}

// pythonFor returns the first python3 on PATH that can run an import statement, or "".
func pythonFor(imports string) string {
	for _, folder := range filepath.SplitList(os.Getenv("PATH")) {
		if path, err := exec.LookPath(filepath.Join(folder, "python3")); err == nil && exec.Command(path, "-c", imports).Run() == nil {
			return path
		}
	}
	return ""
}

// peer times a peer's program in the scratch folder, since some leave files where they run.
func (b *bench) peer(limit time.Duration, name string, args ...string) measurement {
	return b.peerReading("", limit, name, args...)
}

// peerReading is like [bench.peer], with a file as standard input.
func (b *bench) peerReading(input string, limit time.Duration, name string, args ...string) measurement {
	m := b.measure(job{Program: findPeer(name), Args: args, Cap: limit, Folder: b.scratch, Input: input})
	if m.Status != 0 { // a peer's 1 is an error, and not "no"
		m.Status = -1
	}
	return m
}

// wordAfter returns the word that follows a key on its line, without a final semicolon.
func wordAfter(output []byte, key string) string {
	_, rest, _ := bytes.Cut(output, []byte(key))
	line, _, _ := bytes.Cut(rest, []byte("\n"))
	word, _, _ := bytes.Cut(bytes.TrimSpace(line), []byte(" "))
	return strings.TrimSuffix(string(word), ";")
}

package formats

import (
	"bytes"
	"errors"
	"math"
	"slices"

	"github.com/giso-dev/giso/formats/internal/config"
	"github.com/giso-dev/giso/formats/internal/input"
	"github.com/giso-dev/giso/formats/internal/lex"
)

// refuseOtherFormats fails, naming the format, if the first lines are of one that is not read and would
// pass for an edge list.
func refuseOtherFormats(s *input.Source, w input.Window, lines [][]byte) {
	const instead = "; save the graph as GraphML, GML or an edge list"
	first, suffix, fault := lex.Fields(lines[0]).First(), []byte(config.Extension(s.File)), ""
	switch {
	case lex.Is(first, "*node"):
		fault = "this is a VNA file, which is not read" + instead
	case lex.Is(suffix, "tgf"), isTGF(w.Text):
		fault = "this is a TGF file, which is not read" + instead
	case s.Guessed && isLGL(w.Text):
		fault = "this looks like an LGL file, which is not read" + instead + ", or give --format edges if its lines with # are comments"
	case lex.IsAny(suffix, "smi", "xyz", "mol2", "pdb", "lgl", "cif"):
		fault = "the format of this extension is not read; save the graph as GraphML, GML, SDF or an edge list"
	case lex.StartsWith(lines[0], "version https://git-lfs"):
		fault = "this is a Git LFS pointer, not the file itself"
	case lex.StartsWith(first, "nodedef>"), lex.IsAny(first, "leda.graph", "(tlp"), lex.Is(lines[0], "@nodes"), lex.Is(first, "dl") && bytes.IndexByte(lines[0], '=') > 0:
		fault = "this is a GDF, LEDA, LEMON, Tulip or UCINET file, which is not read" + instead
	case lex.Is(first, "Graph") && bytes.Contains(lines[0], []byte(", order ")):
		fault = "this is a listing from nauty's listg or showg, which is not read; give the graph6 file itself"
	case bytes.Contains(lines[0], []byte(" := ")):
		fault = "this is a Magma or GAP program, which is not read" + instead
	case len(lines) > 2 && isSpecification(lines[0]) && isSpecification(lines[1]):
		fault = "this is a TSPLIB file, which is not read" + instead
	case s.Columns == [2]string{} && isTriple(lines[0]):
		fault = "this is RDF in N-Triples, which is not read; the manual's recipes show how to turn it into CSV"
	default:
		return
	}
	s.FailAt(0, errors.New(fault))
}

// isTriple recognises a statement of N-Triples: a subject, a predicate in angle brackets, an object and a full stop.
func isTriple(line []byte) bool {
	rest := lex.Fields(line)
	rest.Next()
	predicate := rest.Next()
	return bytes.HasPrefix(predicate, []byte("<")) && bytes.HasSuffix(predicate, []byte(">")) &&
		rest.Count() > 1 && bytes.HasSuffix(lex.Trim(line), []byte("."))
}

// isSpecification recognises a line of TSPLIB's header.
func isSpecification(line []byte) bool {
	key, _, found := bytes.Cut(line, []byte{':'})
	return found && lex.IsAny(lex.Trim(key), "name", "type", "comment", "dimension")
}

// isLGL looks for lines such as "# a", each above neighbours of a with their weights. In an edge list that such
// comments divide, the rows would start with that name, or never mention it.
func isLGL(text []byte) bool {
	if !bytes.HasPrefix(text, []byte("# ")) {
		return false
	}
	isHeading, heading := map[string]bool{}, ""
	var neighbours []string
	rows := 0
	for line := range bytes.Lines(text[:bytes.LastIndexByte(text, '\n')+1]) {
		cells := lex.Fields(lex.Trim(line))
		switch first := string(cells.Next()); {
		case first == "":
		case first == "#" && cells.Count() == 1:
			heading = string(cells)
			isHeading[heading] = true
		case first == "#" || len(cells) > 0 && !lex.IsNumber(string(cells)):
			return false
		case first != heading:
			neighbours = append(neighbours, first)
			fallthrough
		default:
			rows++
		}
	}
	return len(isHeading) > 1 && 2*len(neighbours) > rows && slices.ContainsFunc(neighbours, func(name string) bool { return isHeading[name] })
}

// isTGF looks for vertices, some with a title, above a lone # and edges between them. In an edge list with
// such a comment, what would be the titles are other vertices.
func isTGF(text []byte) bool {
	vertices, edges, parted := bytes.Cut(text, []byte("\n#\n"))
	if !parted {
		return false
	}
	titles := map[string]string{}
	for _, line := range (input.Window{Text: vertices}).Lines(math.MaxInt, lex.IsComment) {
		rest := lex.Fields(line)
		id := string(rest.Next())
		if _, repeated := titles[id]; repeated {
			return false
		}
		titles[id] = string(rest)
	}
	isVertex := func(id string) bool {
		_, declared := titles[id]
		return declared
	}
	titled := false
	for id, title := range titles {
		if title != id && isVertex(title) {
			return false
		}
		titled = titled || title != ""
	}
	first := lex.Fields(lex.Trim(edges))
	return titled && isVertex(string(first.Next())) && isVertex(string(first.Next()))
}

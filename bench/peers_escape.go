package main

import (
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/giso-dev/giso/formats"
	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/internal/oracle"
)

// ESCAPE counts all patterns of up to four or five vertices at once, and writes to out.txt how many
// non-induced copies of each there are. So one run answers every question about a network, and each of
// them is charged the whole run.

// escapeBlock is the lines of out.txt that count the connected patterns of one size.
type escapeBlock struct {
	program   string
	firstLine int    // from 0
	patterns  string // in graph6, in the order of the lines, in which none has fewer edges than one before
}

var escapeBlocks = map[int]escapeBlock{
	3: {"escape_four", 4, "BW Bw"},
	4: {"escape_four", 11, "CF CR CN Cr C^ C~"},
	5: {"escape_five", 30, "D?{ D@s DDW D@{ DK[ DD[ DIk DqK D`{ DJk DB{ Dd[ DFw DF{ DJ{ DR{ DNw Dr{ DN{ D^{ D~{"},
}

func askESCAPE(b *bench, q *question, limit time.Duration) (measurement, answers, error) {
	counting := q.is("sub", 2) && q.count
	if !counting && !q.is("census", 1) {
		return measurement{}, nil, errDeclined
	}
	graphs, err := q.graphs()
	if err != nil {
		return measurement{}, nil, err
	}
	network, size := graphs[len(graphs)-1], q.censusSize
	if counting {
		size = graphs[0].Order()
	}
	block, known := escapeBlocks[size]
	if !known || network.Directed() || !simple(network) {
		return measurement{}, nil, errDeclined
	}
	patterns := block.graphs()
	asked := slices.IndexFunc(patterns, func(p *graph.Graph) bool { return counting && len(oracle.Isomorphisms(p, graphs[0])) > 0 })
	if counting && asked < 0 {
		return measurement{}, nil, errDeclined
	}
	m := b.runESCAPE(block.program, network, limit)
	if !m.solved() {
		return m, nil, nil
	}
	counts, err := block.counts(m.output, len(patterns))
	if err != nil {
		return m, nil, err
	}
	if q.induced || !counting {
		makeInduced(counts, patterns)
	}
	if !counting {
		var texts []string
		for _, total := range counts {
			texts = append(texts, strconv.FormatInt(total, 10))
		}
		return m, answers{"census": censusAnswer(texts)}, nil
	}
	if !q.distinct {
		counts[asked] *= embeddings(graphs[0], graphs[0])
	}
	return m, matches(strconv.FormatInt(counts[asked], 10)), nil
}

// runESCAPE runs a program once for each network. The output is that of out.txt.
func (b *bench) runESCAPE(program string, network *graph.Graph, limit time.Duration) measurement {
	key := fmt.Sprint(program, limit, digest(network))
	if m, known := b.escapeRuns[key]; known {
		return m
	}
	text := appendEdges(fmt.Appendf(nil, "%d %d\n", network.Order(), network.Size()), network, 0)
	results := b.textFile("out.txt", nil)
	m := b.peer(limit, program, b.textFile("peer.edges", text))
	m.output, _ = os.ReadFile(results) // counts reports what is missing
	b.escapeRuns[key] = m
	return m
}

func (block escapeBlock) graphs() (patterns []*graph.Graph) {
	for code := range strings.FieldsSeq(block.patterns) {
		patterns = append(patterns, oracle.Must(formats.Read(strings.NewReader(code), formats.As(formats.Graph6))))
	}
	return patterns
}

func (block escapeBlock) counts(output []byte, patterns int) (counts []int64, err error) {
	lines := strings.Fields(string(output))
	if len(lines) < block.firstLine+patterns {
		return nil, fmt.Errorf("out.txt has only %d lines", len(lines))
	}
	for _, line := range lines[block.firstLine:][:patterns] {
		total, err := strconv.ParseFloat(line, 64)
		if err != nil {
			return nil, err
		}
		counts = append(counts, int64(total))
	}
	return counts, nil
}

// makeInduced takes from each pattern's count the copies that lie within the denser patterns.
func makeInduced(counts []int64, patterns []*graph.Graph) {
	for i, p := range slices.Backward(patterns) {
		for j := i + 1; j < len(patterns); j++ {
			counts[i] -= embeddings(p, patterns[j]) / embeddings(p, p) * counts[j]
		}
	}
}

// embeddings counts the non-induced matches of one small graph in another, by brute force.
func embeddings(p, g *graph.Graph) int64 {
	return int64(len(oracle.Mappings(p.Order(), g.Order(), func(u, w, imageU, imageW int) bool {
		return u == w || imageU != imageW && (!p.HasEdge(u, w) || g.HasEdge(imageU, imageW))
	})))
}

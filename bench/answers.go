package main

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/giso-dev/giso/formats"
	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/internal/gen"
	"github.com/giso-dev/giso/iso"
)

// answerIn returns the part of giso's output that a key names. docs/benchmarks.md lists the keys.
func answerIn(output []byte, key string) (string, error) {
	switch key {
	case "text", "form":
		return string(bytes.TrimSpace(output)), nil
	case "lines":
		return strconv.Itoa(lineCount(output)), nil
	case "classes":
		return strconv.Itoa(differentLines(output)), nil
	case "census":
		var counts []string
		for line := range bytes.Lines(output) {
			total, err := answerIn(line, "count")
			if err != nil {
				return "", err
			}
			counts = append(counts, total)
		}
		return censusAnswer(counts), nil
	}
	var object map[string]json.RawMessage
	if err := json.Unmarshal(output, &object); err != nil {
		return "", fmt.Errorf("the key %q needs one JSON object, as from --json: %w", key, err)
	}
	var list []json.RawMessage
	switch value := object[key]; {
	case string(object["optimal"]) == "false":
		return "", errors.New("it is not proved optimal")
	case value == nil:
		return "", fmt.Errorf("the output has no key %q", key)
	case json.Unmarshal(value, &list) == nil:
		return strconv.Itoa(len(list)), nil
	default:
		return strings.Trim(string(value), `"`), nil
	}
}

func lineCount(output []byte) int { return bytes.Count(output, []byte("\n")) }

func differentLines(output []byte) int {
	seen := map[string]bool{}
	for line := range bytes.Lines(output) {
		seen[string(line)] = true
	}
	return len(seen)
}

// censusAnswer lists whole numbers from the least up, so that the order of the patterns plays no part.
func censusAnswer(counts []string) string {
	slices.SortFunc(counts, func(x, y string) int { return cmp.Or(len(x)-len(y), cmp.Compare(x, y)) })
	return strings.Join(counts, " ")
}

// sameAnswer allows for the peers' rounding of a group's order.
func sameAnswer(key, x, y string) bool {
	if key == "order" {
		return groupOrder(x).agrees(groupOrder(y))
	}
	return x == y
}

// verify checks what can be checked without knowing the answer: a mapping, or a canonical form.
func (b *bench) verify(in instance, q *question, output []byte, limit time.Duration) error {
	var reply struct{ Mapping map[string]string }
	form := in.key == "form" && q.is("canon", 1)
	mapped := (q.is("check", 2) || q.is("sub", 2)) && json.Unmarshal(output, &reply) == nil && reply.Mapping != nil
	if !form && !mapped {
		return nil
	}
	graphs, err := q.graphs()
	switch {
	case err != nil:
		b.note("%s: giso's output is not checked against the graphs: %v.", in.name, err)
		return nil
	case form:
		return b.verifyForm(in.name, graphs[0], output, limit)
	}
	pattern, target := graphs[0], graphs[1]
	image := make([]int, pattern.Order())
	for u := range image {
		v, found := target.Vertex(reply.Mapping[pattern.Name(u)])
		if !found {
			return fmt.Errorf("the mapping gives %q no image", pattern.Name(u))
		}
		image[u] = v
	}
	if q.command == "check" && digestUnder(pattern, image) != digest(target) {
		return errors.New("the mapping is no isomorphism")
	}
	if q.command == "sub" && !q.isMatch(pattern, target, image) {
		return errors.New("the mapping is no match")
	}
	return nil
}

// verifyForm labels another shuffle of g, and applies that labelling. The result must be the printed
// form, which is then isomorphic to g and the same for both shuffles.
func (b *bench) verifyForm(name string, g *graph.Graph, output []byte, limit time.Duration) error {
	printed, err := formats.Read(bytes.NewReader(output))
	if err != nil {
		return err
	}
	other, _ := gen.Shuffle(b.rand(name+" again"), g) // a permutation of the right length cannot fail
	ctx, cancel := context.WithTimeout(b.ctx, limit)
	defer cancel()
	form, err := iso.Canonical(ctx, other)
	switch {
	case ctx.Err() != nil:
		b.note("%s: a second shuffle ran out of time, so the form is not checked.", name)
	case err != nil:
		return err
	case digestUnder(other, form.Labelling()) != digest(printed):
		return errors.New("another shuffle has another form")
	}
	return nil
}

// isMatch reports whether the image embeds the pattern. Query atoms and bonds are left to giso.
func (q *question) isMatch(pattern, target *graph.Graph, image []int) bool {
	within, err := target.InducedSubgraph(image) // refuses an image that is taken twice
	if err != nil || q.induced && !target.HasParallelEdges() && within.Size() != pattern.Size() {
		return false
	}
	exact := !q.hasQueries(pattern)
	for u, v := range image {
		if exact && pattern.HasVertexLabels() && pattern.Label(u) != target.Label(v) {
			return false
		}
	}
	for e := range pattern.Edges() {
		labels := target.EdgeLabels(image[e.From], image[e.To])
		if len(labels) == 0 || exact && pattern.HasEdgeLabels() && !slices.Contains(labels, e.Label) {
			return false
		}
	}
	return true
}

package main

import (
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"time"
)

// Peregrine's programs are called count and convert_data, which are too common to look for on PATH.
const (
	peregrineCount   = "peregrine_count"
	peregrineConvert = "peregrine_convert_data"
)

// askPeregrine counts the distinct non-induced matches of a plain pattern. Peregrine reads a binary form of the
// network, sorted by degree, and making that is not timed.
func askPeregrine(b *bench, q *question, limit time.Duration) (measurement, answers, error) {
	if !q.is("sub", 2) || !q.count || !q.distinct || q.induced {
		return measurement{}, nil, errDeclined
	}
	graphs, err := q.graphs()
	if err != nil {
		return measurement{}, nil, err
	}
	pattern, network := graphs[0], graphs[1]
	if pattern.Directed() || labelled(pattern) || !simple(pattern) || !simple(network) {
		return measurement{}, nil, errDeclined
	}
	folder := b.path("peregrine")
	if err := cmp.Or(os.RemoveAll(folder), os.Mkdir(folder, 0o777)); err != nil {
		return measurement{}, nil, err
	}
	convert := exec.CommandContext(b.ctx, findPeer(peregrineConvert), b.textFile("peer.edges", appendEdges(nil, network, 1)), folder)
	if messages, err := convert.CombinedOutput(); err != nil {
		return measurement{}, nil, fmt.Errorf("%s: %w: %s", peregrineConvert, err, messages)
	}
	const threads = "1"
	m := b.peer(limit, peregrineCount, folder, b.textFile("peer.graph", appendEdges(nil, pattern, 1)), threads)
	return m, matches(wordAfter(m.output, "]:")), nil // after the pattern, which it writes as [1-2][2-3]
}

package main

import (
	"bytes"
	"cmp"
	"fmt"
	"strconv"
	"time"
)

func askMoMC(b *bench, q *question, limit time.Duration) (measurement, answers, error) {
	if !q.is("clique", 1) || q.count {
		return measurement{}, nil, errDeclined
	}
	graphs, err := q.graphs()
	if err != nil || graphs[0].Directed() || !simple(graphs[0]) {
		return measurement{}, nil, cmp.Or[error](err, errDeclined)
	}
	m := b.measure(job{Program: findPeer("momc"), Args: []string{b.input("peer", graphs[0].WithoutLabels()).dimacs()}, Cap: limit, Folder: b.scratch})
	size := wordAfter(m.output, "Max_CLQ")
	if size == "" { // its exit status is 1 even when all is well
		m.Status = -1
	}
	return m, answers{"size": size}, nil
}

// askDAGer writes the adjacency lists of PACE 2022. DAGer prints the vertices that it removes.
func askDAGer(b *bench, q *question, limit time.Duration) (measurement, answers, error) {
	if !q.is("acyclic", 1) {
		return measurement{}, nil, errDeclined
	}
	graphs, err := q.graphs()
	if err != nil || !graphs[0].Directed() || graphs[0].HasParallelEdges() {
		return measurement{}, nil, cmp.Or[error](err, errDeclined)
	}
	g := graphs[0]
	text := fmt.Appendf(nil, "%d %d 0\n", g.Order(), g.Size())
	for u := range g.Order() {
		for v := range g.Successors(u) {
			text = fmt.Appendf(text, "%d ", v+1)
		}
		text = append(bytes.TrimSuffix(text, []byte(" ")), '\n')
	}
	m := b.peerReading(b.textFile("peer.metis", text), limit, "dager")
	removed := len(bytes.Fields(m.output))
	return m, answers{"removed": strconv.Itoa(removed), "size": strconv.Itoa(g.Order() - removed)}, nil
}

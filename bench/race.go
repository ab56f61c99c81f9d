package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"
)

// race is a suite of instances. On each, giso on one thread is timed beside the fastest of its peers.
type race struct {
	name, about string
	headline    bool             // its figures go into docs/benchmarks.md
	limits      [3]time.Duration // the cap with --quick, by default and with --long
	instances   func(b *bench) []instance
	growth      []string // the families whose time is plotted against their vertices
}

// outcome is how an instance went.
type outcome struct {
	instance
	vertices     int         // only in the families whose growth is plotted
	ours, theirs measurement // the second is the fastest peer's, and is not made if no peer counts
	winner       string      // that peer
	ran, missing []string    // peers
}

func (r race) run(b *bench) error {
	limit := b.cap(pick(b, r.limits[0], r.limits[1], r.limits[2]))
	var outcomes []outcome
	for _, in := range r.instances(b) {
		if !b.wants(in.name) {
			continue
		}
		o, err := b.contest(in, limit, slices.Contains(r.growth, in.family))
		if err != nil {
			return fmt.Errorf("%s: %w", in.name, err)
		}
		b.progress("%s", strings.Join(o.cells(), "\t"))
		outcomes = append(outcomes, o)
	}
	if len(outcomes) > 0 {
		r.report(b, outcomes, limit)
	}
	return nil
}

// contest runs giso and the peers on an instance. A wrong answer counts as no answer.
func (b *bench) contest(in instance, limit time.Duration, countVertices bool) (o outcome, err error) {
	arguments, err := in.arguments()
	if err != nil {
		return o, err
	}
	o.instance = in
	o.ours = b.gisoIn(in.folder, limit, slices.Concat(arguments, []string{"--threads=1"})...)
	q, unusual := parseQuestion(in.folder, arguments)
	if o.ours.solved() {
		if err := b.judge(&o, q, limit); err != nil {
			b.fault("%s: giso's answer: %v", in.name, err)
			o.ours.Status = -1
		}
	}
	o.ours.output = nil
	if unusual != nil {
		if len(in.peers) > 0 {
			b.note("%s is not put to the peers: %v.", in.name, unusual)
		}
		return o, nil
	}
	if countVertices {
		graphs, err := q.graphs()
		if err != nil {
			return o, err
		}
		o.vertices = graphs[0].Order()
	}
	return o, b.racePeers(&o, q, limit, in.answer != "")
}

// judge checks giso's output. If no answer was known, giso's becomes the one that the peers must give.
// The question is nil if it has flags that only giso knows.
func (b *bench) judge(o *outcome, q *question, limit time.Duration) error {
	answer, err := answerIn(o.ours.output, o.key)
	switch {
	case err != nil:
		return err
	case o.answer != "" && answer != o.answer:
		return fmt.Errorf("%s is %.80q, not %.80q", o.key, answer, o.answer)
	}
	o.answer = answer
	if q == nil {
		return nil
	}
	return b.verify(o.instance, q, o.ours.output, limit)
}

// racePeers keeps the fastest right answer. If the likely winner is missing no peer runs, since the
// others would flatter giso. known says that the answer is not only giso's.
func (b *bench) racePeers(o *outcome, q *question, limit time.Duration, known bool) error {
	for i, name := range o.peers {
		p, found := b.peerNamed(name)
		if !found {
			o.missing = append(o.missing, p.name)
			if i == 0 {
				break
			}
			continue
		}
		m, answers, err := p.ask(b, q, b.patience(o.theirs, limit))
		theirs, answered := answers[o.key]
		switch {
		case errors.As(err, new(decline)):
			b.note("%s is not put to %s: %v.", o.name, p.name, err)
			continue
		case err != nil:
			return fmt.Errorf("%s: %w", p.name, err)
		case !m.made():
			continue
		case !m.solved() && !m.TimedOut:
			b.note("%s failed on %s.", p.name, o.name)
			b.progress("%s failed on %s: %s", p.name, o.name, m.Messages)
			continue
		case m.solved() && answered && o.answer != "" && !sameAnswer(o.key, theirs, o.answer):
			difference := fmt.Sprintf("%s: %s is %.80q by %s, not %.80q", o.name, o.key, theirs, p.name, o.answer)
			if known || p.inexact && groupOrder(theirs).magnitude() < groupOrder(o.answer).magnitude() {
				b.note("%s, so its time does not count.", difference)
			} else {
				b.fault("%s as by giso", difference)
			}
			continue
		}
		o.ran = append(o.ran, p.name)
		if m.beats(o.theirs) {
			m.output = nil
			o.theirs, o.winner = m, p.name
		}
	}
	return nil
}

// patience returns the cap of the next peer, given the best run so far.
func (b *bench) patience(best measurement, limit time.Duration) time.Duration {
	const (
		slack = 20 * time.Millisecond // a cap is on the clock, which runs on while a process is started
		// afterFavourite keeps the peers that are hopeless on a graph from taking most of a suite's time.
		afterFavourite = time.Second
	)
	if best.made() && !b.long {
		limit = min(limit, afterFavourite)
	}
	if best.solved() {
		limit = min(limit, best.Wall+best.Wall/10+slack)
	}
	return limit
}

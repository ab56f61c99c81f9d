package main

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"sync"

	"github.com/giso-dev/giso/cmd/internal/call"
	"github.com/giso-dev/giso/cmd/internal/input"
	"github.com/giso-dev/giso/cmd/internal/pipeline"
	"github.com/giso-dev/giso/formats"
	"github.com/giso-dev/giso/internal/escape"
	"github.com/giso-dev/giso/internal/work"
	"github.com/giso-dev/giso/iso"
)

// subMany tries every pattern on every target. A screen rules out most pairs; workers take the others in
// runs, which are printed in order.
type subMany struct {
	*subCall
	patterns []*input.Graph
	prepared []*iso.Pattern
	screen   *iso.Screen
	// checked lists the patterns whose pairs are prepared one by one, for the notes and errors that this
	// gives. Each other pattern is asked the same as the first.
	checked []int

	stream  *input.Graphs
	waiting []*input.Graph // targets that have been read, and not yet begun
	target  *subTarget
	next    int   // the first pattern that has not been paired with target
	fault   error // to report after the pairs that came before it

	// The escaped words that begin a line: those of each pattern, and those of the target that was last named.
	patternNames []string
	named        *input.Graph
	targetName   string

	pairs, hits, selected int64
	targetHit             bool
	formats               []formats.Format // of the targets that were selected
}

// subTarget is a target with what all its pairs share.
type subTarget struct {
	*input.Graph
	checked []subPair // parallel to subMany.checked, up to the first that is in error

	screened   sync.Once // sets what follows
	prepared   *iso.Target
	candidates []iso.Candidate
}

// subRun is the work that a worker takes at a time.
type subRun struct {
	spans []subSpan
	pairs []subPair // those of the spans that passed the screen, in order
	stats iso.Stats
}

// subSpan pairs a target with the patterns from one index up to another.
type subSpan struct {
	target   *subTarget
	from, to int
	pairsEnd int // where its pairs end among the run's
}

// runWeight is the number of vertices and edges, over the targets of its pairs, at which a run is full:
// enough work to outweigh handing it to a worker. Where patterns are many, the screen is taken to rule out
// all but one pair in screenGain.
const runWeight, screenGain = 2000, 16

// runsPerThread is how many runs may be under way for each thread, so that one slow run idles no other.
const runsPerThread = 4

func (q *subCall) runMany(patterns, targets []*input.Graph, stream *input.Graphs) error {
	if q.drawing.Wanted() {
		return errors.New("--draw needs one pattern and one target, and no --select")
	}
	m := &subMany{subCall: q, patterns: patterns, waiting: targets, stream: stream, next: len(patterns)}
	for _, pattern := range patterns {
		m.prepared = append(m.prepared, iso.NewPattern(pattern.Graph))
		m.patternNames = append(m.patternNames, make([]string, pattern.Number-1-len(m.patternNames))...) // skipped records have numbers too
		m.patternNames = append(m.patternNames, string(escape.AppendText(nil, pattern.String())))
	}
	m.screen, m.checked = iso.NewScreen(m.prepared, q.modeOptions()...), m.patternsToCheck()
	if !q.all {
		q.Out.FlushPeriodically()
	}
	stages := pipeline.Stages[subRun]{
		Fill: m.fill, Emit: m.emit,
		NewWorker: func() func(context.Context, *subRun) { return m.work },
	}
	switch err := stages.Run(q.Ctx, q.Threads, runsPerThread*q.Threads); {
	case errors.Is(err, errSettled):
		return nil
	case err != nil:
		return err
	}
	if !q.JSON && !q.selects {
		q.NoteAfterOutput("%d of %d pairs have %s matches", m.hits, m.pairs, q.mode())
	}
	input.NoteIfNotOneFile(q.Call, m.formats, m.selected, "without --select, the pairs are named")
	switch {
	case m.answerIsYes():
		return nil
	case q.invert:
		return call.ErrNo
	}
	return q.sayNo()
}

// patternsToCheck returns all the patterns if flags name their vertices, and else the first of each sort that
// a note or an error can be about.
func (m *subMany) patternsToCheck() (checked []int) {
	seen := map[[5]bool]bool{}
	for i, p := range m.patterns {
		sort := [5]bool{p.Directed(), p.Order() > 0, p.Size() > 0, p.HasVertexLabels(), p.HasEdgeLabels()}
		if !seen[sort] || m.side.NamesVertices() {
			seen[sort], checked = true, append(checked, i)
		}
	}
	return checked
}

func (m *subMany) fill(run *subRun) error {
	run.spans, run.pairs, run.stats = run.spans[:0], run.pairs[:0], iso.Stats{}
	for room := runWeight * min(len(m.patterns), screenGain); room > 0; {
		if m.next == m.patternsWithoutFault() {
			if m.fault != nil || !m.nextTarget(len(run.spans) == 0) {
				break
			}
		}
		weight := 1 + m.target.Order() + m.target.Size()
		to := min(m.next+1+room/weight, m.patternsWithoutFault())
		run.spans = append(run.spans, subSpan{target: m.target, from: m.next, to: to})
		room, m.next = room-weight*(to-m.next), to
	}
	if len(run.spans) == 0 {
		return m.fault
	}
	return nil
}

// patternsWithoutFault returns how many patterns come before the first that cannot be asked of the current target.
func (m *subMany) patternsWithoutFault() int {
	if m.target == nil || len(m.target.checked) == len(m.checked) {
		return len(m.patterns)
	}
	return m.checked[len(m.target.checked)]
}

// nextTarget begins the next target, and reports whether there was one at hand.
func (m *subMany) nextTarget(mayWait bool) bool {
	if len(m.waiting) == 0 {
		g, err := m.stream.Next(mayWait)
		if err != nil {
			if !errors.Is(err, input.ErrWouldWait) {
				m.fault = err
			}
			return false
		}
		m.waiting = append(m.waiting, g)
	}
	t := &subTarget{Graph: m.waiting[0]}
	m.target, m.waiting, m.next = t, m.waiting[1:], 0
	for _, i := range m.checked {
		pair := subPair{pattern: m.patterns[i], target: t.Graph}
		m.fault = m.preparePair(&pair)
		if m.fault != nil {
			break
		}
		t.checked = append(t.checked, pair)
	}
	return true
}

// pair returns the pair of a pattern and a target that has been screened, with the answer "no".
func (m *subMany) pair(i int, t *subTarget) subPair {
	pair := t.checked[0]
	if m.side.NamesVertices() {
		pair = t.checked[i]
	}
	pair.pattern, pair.preparedPattern, pair.preparedTarget = m.patterns[i], m.prepared[i], t.prepared
	return pair
}

// work screens and answers a run. A listing is left to emit, since it may be too long to hold.
func (m *subMany) work(ctx context.Context, run *subRun) {
	options := []iso.Option{iso.RecordStats(&run.stats)}
	for k := range run.spans {
		span := &run.spans[k]
		t := span.target
		t.screened.Do(func() {
			t.prepared = iso.NewTarget(t.Graph.Graph)
			t.candidates = m.screen.Candidates(t.prepared)
		})
		from, _ := slices.BinarySearchFunc(t.candidates, span.from, func(c iso.Candidate, i int) int { return c.Index - i })
		for _, candidate := range t.candidates[from:] {
			if candidate.Index >= span.to {
				break
			}
			run.pairs = append(run.pairs, m.pair(candidate.Index, t))
			switch p := &run.pairs[len(run.pairs)-1]; {
			case m.all:
			case candidate.Match != nil && !m.count && !m.side.Given():
				p.found, p.mapping = true, candidate.Match
			default:
				m.answer(ctx, p, options)
			}
		}
		span.pairsEnd = len(run.pairs)
	}
}

func (m *subMany) emit(run *subRun) error {
	m.Stats.Nodes += run.stats.Nodes
	m.Stats.Fails += run.stats.Fails
	start, progress := 0, work.ProgressOf(m.Ctx)
	for _, span := range run.spans {
		if span.to == len(m.patterns) {
			progress.AddGraphs(1)
		}
		if err := m.emitSpan(span, run.pairs[start:span.pairsEnd]); err != nil {
			return err
		}
		start = span.pairsEnd
	}
	return nil
}

// emitSpan prints the pairs of a span, given those that passed the screen.
func (m *subMany) emitSpan(span subSpan, passed []subPair) error {
	m.pairs += int64(span.to - span.from)
	for i := span.from; i < span.to; i++ {
		switch {
		case len(passed) > 0 && passed[0].pattern == m.patterns[i]:
			if err := m.emitPair(&passed[0]); err != nil {
				return err
			}
			passed = passed[1:]
		case m.JSON || m.count:
			ruledOut := m.pair(i, span.target)
			ruledOut.count = new(big.Int)
			m.say(&ruledOut)
		}
	}
	if m.selects && span.to == len(m.patterns) {
		m.printIfSelected(span.target.Graph)
	}
	if m.isSettled() {
		return errSettled
	}
	return nil
}

func (m *subMany) emitPair(p *subPair) error {
	if m.all {
		_, p.err = m.list(p, func() error { m.say(p); return nil })
	}
	if p.err != nil {
		return p.err
	}
	if p.found {
		m.hits++
		m.targetHit = true
	}
	if !m.selects && (!m.all || !p.found) {
		m.say(p)
	}
	if m.isSettled() {
		return errSettled
	}
	return nil
}

// errSettled ends a run with --quiet as soon as its exit status is known.
var errSettled = errors.New("the answer is yes")

// isSettled reports whether --quiet may stop. A yes does not stand while no graph has had an attribute that
// a flag names: if none ever does, the name is mistyped and the labels were never compared.
func (m *subMany) isSettled() bool { return m.Quiet && m.answerIsYes() && m.in.CheckLabels() == nil }

// answerIsYes reports whether the pairs so far make the exit status 0.
func (m *subMany) answerIsYes() bool {
	if m.invert {
		return m.selected > 0
	}
	return m.hits > 0
}

// say prints a line about a pair. As with grep, text leaves out the pairs without a match, unless counting.
func (m *subMany) say(p *subPair) {
	switch {
	case m.JSON:
		line := m.Out.Object().Text("pattern", p.pattern.File).Number("pattern_index", p.pattern.Number)
		m.describe(line.Text("target", p.target.File).Number("target_index", p.target.Number), p).End()
	case m.count:
		m.Out.Linef("%s in %s: %s", p.pattern, p.target, m.verdict(p))
	case p.found:
		if m.named != p.target {
			m.named, m.targetName = p.target, string(escape.AppendText(nil, " in "+p.target.String()+": "))
		}
		m.Out.Text(m.patternNames[p.pattern.Number-1])
		m.Out.Text(m.targetName)
		m.Out.MappingLine(p.pattern.Graph, p.target.Graph, p.mapping)
	}
}

// printIfSelected prints a target, after its last pattern, if it is to be selected.
func (m *subMany) printIfSelected(target *input.Graph) {
	if m.targetHit != m.invert {
		m.selected++
		m.Out.Write(target.Text)
		if !slices.Contains(m.formats, target.Format) {
			m.formats = append(m.formats, target.Format)
		}
	}
	m.targetHit = false
}

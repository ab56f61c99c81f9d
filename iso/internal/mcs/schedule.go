package mcs

import (
	"context"

	"github.com/giso-dev/giso/cp"
	"github.com/giso-dev/giso/internal/work"
)

// Two searches take turns, which are counted in nodes. The bottom-up search improves on the best so far.
// The top-down search looks for a subgraph as large as the ceiling, and lowers the ceiling if there is none,
// which is far quicker where the graphs are nearly the same.
const (
	roundNodes   = 1024
	topDownShare = 1.0 / 8
	// Past its first topDownHeadStart nodes, the top-down search gets one for each topDownRatio of the other's.
	topDownHeadStart, topDownRatio = 1 << 20, 64
)

// searcher is a brancher of either form of the problem.
type searcher interface {
	// start returns a search for subgraphs of at least the given size. Any search before it must be exhausted.
	start(goal int32) *cp.Search
	// improve offers the current subgraph if it beats the best. Doing so on the way back makes one offer of a descent.
	improve()
	effort() *work.Stats
}

func (p *problem) newSearcher(sharing bool) searcher {
	if p.MostEdges {
		return p.newEdgeBrancher(sharing)
	}
	return p.newBrancher(sharing)
}

// solve searches until the best is proved. The first worker also runs the side tasks.
func (p *problem) solve(ctx context.Context, first bool) error {
	schedule, finish := p.schedule(ctx, first)
	defer finish()
	return schedule.Run()
}

// schedule returns the turns of one worker, and a function that records its work at the end.
func (p *problem) schedule(ctx context.Context, first bool) (schedule *work.Schedule, finish func()) {
	bottomUp, topDown := p.newSearcher(p.Threads > 1), searcher(nil)
	up, down := bottomUp.start(0), (*cp.Search)(nil)
	improve := func(turn work.Turn) (settled bool, err error) {
		if p.best.Load() >= p.ceiling.Load() {
			return true, nil
		}
		outcome, err := up.Run(ctx, turn.Steps)
		return outcome == cp.Exhausted, err
	}
	lowerCeiling := func(turn work.Turn) (settled bool, err error) {
		if !first || p.ceiling.Load() <= p.best.Load()+1 {
			return false, nil
		}
		if topDown == nil {
			topDown = p.newSearcher(false)
		}
		if topDown.effort().Nodes > topDownHeadStart+bottomUp.effort().Nodes/topDownRatio {
			return false, nil
		}
		if down == nil {
			down = topDown.start(p.ceiling.Load())
		}
		outcome, err := down.Run(ctx, turn.Steps)
		if outcome == cp.Exhausted && p.best.Load() < p.ceiling.Load() {
			p.progress.Proved(int(p.ceiling.Add(-1)))
			down = nil
		}
		return false, err
	}
	schedule = &work.Schedule{
		Methods: []work.Method{{Run: improve}, {Run: lowerCeiling, Share: topDownShare}},
		Length:  roundNodes,
		Grow:    func(last, _ int64) int64 { return last },
	}
	if first && !p.MostEdges && p.callbacks == nil && (!p.fitsMasks() || p.Eager) {
		schedule.Methods = append(schedule.Methods, p.guide(ctx, bottomUp.effort()))
	}
	return schedule, func() { p.record(bottomUp, topDown) }
}

func (p *problem) record(searchers ...searcher) {
	for _, b := range searchers {
		if b == nil {
			continue
		}
		b.improve()
		p.mu.Lock()
		p.result.Add(*b.effort())
		p.mu.Unlock()
	}
}

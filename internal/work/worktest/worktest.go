// Package worktest controls the work that a test does: it interrupts a search at a chosen point, without a
// clock, and lengthens the seeded tests on request.
package worktest

import (
	"context"
	"sync/atomic"
)

// CancelAfter returns a context that is cancelled, like any other, when its Err method is called for
// the first time after the given number of calls.
func CancelAfter(parent context.Context, checks int64) context.Context {
	c := new(countdown)
	c.Context, c.cancel = context.WithCancel(parent)
	c.left.Store(checks)
	return c
}

type countdown struct {
	context.Context
	cancel context.CancelFunc
	left   atomic.Int64
}

func (c *countdown) Err() error {
	if c.left.Add(-1) == -1 {
		c.cancel()
	}
	return c.Context.Err()
}

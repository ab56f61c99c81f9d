package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestTheSubgraphSuitesRunWithoutAFault(t *testing.T) {
	b := testBench(t)
	for _, c := range []struct{ suite, only, want string }{
		{"sub-generated", "regular 0", "1 of 1"}, {"sub-million", "", "found"}, {"optima", "", "common"},
		{"molecules", "", "connected"}, {"census-scale", "", "prisms"},
	} {
		assert.Contains(t, runNamed(t, b, c.suite, c.only), c.want, c.suite)
	}
}

package worktest

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestRounds(t *testing.T) {
	t.Setenv(roundsVariable, "")
	assert.Equal(t, 40, Rounds(40))
	t.Setenv(roundsVariable, "25")
	assert.Equal(t, 1000, Rounds(40))
	for _, bad := range []string{"0", "-1", "many"} {
		t.Setenv(roundsVariable, bad)
		assert.Panics(t, func() { Rounds(40) }, bad)
	}
}

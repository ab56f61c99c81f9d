package output

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

func TestProgressLine(t *testing.T) {
	assert.Equal(t, "[######------------------] 5/20 pairs, about 30s left", progressLine(5, 20, 10*time.Second))
	assert.Equal(t, "["+strings.Repeat("-", 24)+"] 0/0 pairs", progressLine(0, 0, time.Minute))
}

func TestRounded(t *testing.T) {
	for count, want := range map[int64]string{999: "999", 12_345: "12.3k", 999_950: "1.0M", 1<<63 - 1: "9.2E"} {
		assert.Equal(t, want, Rounded(count))
	}
}

func TestANarrowStatusKeepsWholeItems(t *testing.T) {
	for width, want := range map[int]string{24: "giso: 2s, best so far 37", 23: "giso: 2s", 8: "giso: 2s", 4: "giso"} {
		assert.Equal(t, want, cutToWidth("giso: 2s, best so far 37", width))
	}
}

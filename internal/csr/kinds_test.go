package csr

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestSortTableOrdersTextsThatStartAlike(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for _, prefix := range []string{"", "2020-01-01T", "\x00"} {
		table, uses := []string{"fixed"}, []int32{0}
		for i := range 300 {
			text := prefix
			for range r.IntN(6) {
				text += []string{"\x00", "\xff", "aaaaaaa", "b"}[r.IntN(4)]
			}
			table, uses = append(table, text), append(uses, int32(i+1))
		}
		sorted := sortTable(table, 1, func(text string) string { return text }, strings.Compare, uses)
		require.True(t, slices.IsSorted(sorted[1:]))
		for old, rank := range uses {
			require.Equal(t, table[old], sorted[rank])
		}
	}
}

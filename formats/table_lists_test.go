package formats_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/giso-dev/giso/formats"
)

// rowsOf writes a row for each number from 1 to 300, which is more than detection samples.
func rowsOf(row func(v, before, after int) string) string {
	const n = 300
	var text strings.Builder
	for v := 1; v <= n; v++ {
		text.WriteString(row(v, (v+n-2)%n+1, v%n+1) + "\n")
	}
	return text.String()
}

func TestLongAdjacencyListsAreNotTakenForEdges(t *testing.T) {
	across := func(v int) int { return (v+149)%300 + 1 }
	for name, c := range map[string]struct {
		text        string
		format      formats.Format
		order, size int
	}{
		"metis cycle":    {"% made here\n300 300\n" + rowsOf(func(_, u, w int) string { return fmt.Sprint(u, w) }), formats.METIS, 300, 300},
		"metis with fmt": {"300 300 0\n" + rowsOf(func(_, u, w int) string { return fmt.Sprint(u, w) }), formats.METIS, 300, 300},
		"metis cubic":    {"300 450\n" + rowsOf(func(v, u, w int) string { return fmt.Sprint(u, w, across(v)) }), formats.METIS, 300, 450},
		"metis weighted": {"300 150 011\n" + rowsOf(func(v, _, _ int) string { return fmt.Sprint(7, across(v), 9) }), formats.METIS, 300, 150},
		"pace":           {"300 600 0\n" + rowsOf(func(v, _, w int) string { return fmt.Sprint(w, across(v)) }), formats.METIS, 300, 600},
		"both ends":      {rowsOf(func(v, u, w int) string { return fmt.Sprint(v, u, w) }), formats.AdjacencyList, 300, 300},
		"networkx tree": {rowsOf(func(v, _, _ int) string {
			if v >= 150 {
				return fmt.Sprint("v", v)
			}
			return fmt.Sprintf("v%d v%d v%d", v, 2*v, 2*v+1)
		}), formats.AdjacencyList, 300, 298},
	} {
		got := readText(c.text)
		require.NoError(t, got.err, name)
		assert.Equal(t, c.format, got.format, name)
		assert.Equal(t, []int{c.order, c.size}, []int{got.graphs[0].Order(), got.graphs[0].Size()}, name)
		assert.Equal(t, formats.EdgeList, readText(c.text, formats.As(formats.EdgeList)).format, name)
	}
}

func TestEdgesThatResembleListsAreRead(t *testing.T) {
	for name, text := range map[string]string{
		"weighted cycle":    rowsOf(func(v, _, w int) string { return fmt.Sprint(v, w, 1+v%3) }),
		"and a lone vertex": rowsOf(func(v, _, w int) string { return fmt.Sprint(v, w, 1) }) + "301\n",
	} {
		assert.NoError(t, readText(text).err, name)
	}
}

func TestARowThatStartsLikeACommentIsNoted(t *testing.T) {
	assert.Contains(t, readText("Source,Target\n% fat,sugar\nsugar,salt\n").notes, "taken as a comment")
}

func TestCommentAfterALoneVertex(t *testing.T) {
	assert.Equal(t, "1-2 3", readText("1 2\n3 # on its own\n").shown)
	assert.Equal(t, "#-3 #-4 1-2", readText("1 2\n3 #\n4 # 0.5\n").shown)
}

func TestANumberAboveAsManyListsIsTheirCount(t *testing.T) {
	got := readText("3\n0 1 2\n1\n2\n")
	assert.Equal(t, "0-1 0-2", got.shown)
	assert.Contains(t, got.notes, "line 1: taken as the number of vertices")
}

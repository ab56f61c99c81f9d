package intern

import (
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestATableAgreesWithAMap(t *testing.T) {
	var table Table
	r, want := rand.New(rand.NewPCG(1, 1)), map[string]int32{}
	for range 5000 {
		text := strconv.Itoa(r.IntN(3000))[1:] // sometimes empty
		number, met := want[text]
		found, known := table.Find([]byte(text))
		require.Equal(t, met, known)
		if met {
			require.Equal(t, number, found)
		} else {
			want[text] = int32(len(want))
		}
		added, isNew := table.Add(text)
		require.Equal(t, !met, isNew)
		require.Equal(t, want[text], added)
		require.Equal(t, text, table.Texts[added])
	}
}

package draw

import (
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/giso-dev/giso/internal/gen"
	"github.com/giso-dev/giso/internal/oracle"
)

func TestAGalleryKeepsItsPanelsApartAndOnThePage(t *testing.T) {
	var exhibits []Exhibit
	for i := range 30 {
		g := oracle.Must(gen.Tree(gen.Rand(uint64(i)), 2+i%7))
		exhibits = append(exhibits, Exhibit{Subject: Subject{strconv.Itoa(i), g}, Notes: []string{"note"}, Faint: i%2 == 0})
	}
	page := Gallery("trees", exhibits).compose(true)
	var placed []box
	for _, c := range page.canvases {
		low, high := c.box.low+c.offset, c.box.high+c.offset
		assert.Less(t, imag(high), c.footer)
		high = complex(real(high), c.footer+lineHeight)
		assert.True(t, real(low) > 0 && imag(low) > margin && real(high) < page.width && imag(high) < page.height, c.Title)
		for _, b := range placed {
			assert.True(t, real(b.high) < real(low) || imag(b.high) < imag(low), c.Title)
		}
		placed = append(placed, box{low: low, high: high})
	}
	assert.Len(t, placed, len(exhibits))
}

package picture

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"gonum.org/v1/plot/vg"
)

func TestAPageOfFramesFitsInsideThePapersMargins(t *testing.T) {
	// On letter paper, nbconvert's text is 9 inches high, and a picture nine tenths of 6.5 wide.
	const room = 9 / (0.9 * 6.5)
	for _, width := range []vg.Length{100, 300, 430, 800, 2000} {
		frames := slices.Repeat([]Frame{{Picture: Picture{Width: width, Height: 150}}}, 100)
		count := FirstPage(frames)
		page := Sheet(frames[:count])
		assert.Greater(t, count, 1, "width %v", width)
		assert.Less(t, float64(page.Height/page.Width), room, "width %v", width)
	}
}

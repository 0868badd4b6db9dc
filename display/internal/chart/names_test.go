package chart

import (
	"image/color"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"example.com/srl/display/internal/picture"
)

func TestWideNamesStayInTheLegend(t *testing.T) {
	var entries []entry
	for _, name := range []string{strings.Repeat("関数", 30), strings.Repeat("Щ", 60), strings.Repeat("변", 25), strings.Repeat("수", 25)} {
		entries = append(entries, areaEntry(name, color.Black))
	}
	for _, e := range newLegend(entries, linesWidth).entries {
		assert.LessOrEqual(t, (e.left + e.width + picture.TextWidth(fontSize, e.name)).Points(), float64(linesWidth-2*margin), e.name)
		assert.Greater(t, len([]rune(e.name)), 20)
	}
}

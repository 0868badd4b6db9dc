package graphviz

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/plot/vg"

	"example.com/srl/display/internal/picture"
)

var names = []string{
	"ωωωωωωωωωωωω", "変数変数", strings.Repeat("Щ", 100), "변수이름", "متغير", "שלום", "θ̂", "चरित्र", "𝑥𝑦𝑧", "\u1160", "WWWWWWWW", "i", "",
}

func TestAStandInIsAsWideAsItsLabel(t *testing.T) {
	for _, name := range names {
		assert.Regexp(t, `^[ni]+\n[ni]+$`, standIn(name+"\n"+name))
		spare := picture.TextWidth(1, standIn(name)) - picture.TextWidth(1, name)
		assert.InDelta(t, 0.12, spare.Points(), 0.121, name)
	}
}

// testBoxesFit needs the real srl-dot on the PATH.
func testBoxesFit(t *testing.T) {
	var g Graph
	for _, name := range names {
		g.Add(Node{Label: "a\n" + name})
	}
	layouts, err := LayOut(t.Context(), g)
	require.NoError(t, err)
	for i, name := range names {
		var xs []vg.Length
		for _, op := range layouts[0].Nodes[i].Shape {
			for _, p := range op.Points {
				xs = append(xs, p[0])
			}
		}
		spare := slices.Max(xs) - slices.Min(xs) - picture.TextWidth(14, g.cut(name))
		assert.InDelta(t, 20, spare.Points(), 8, name)
	}
}

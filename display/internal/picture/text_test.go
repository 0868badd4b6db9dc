//go:build !js

package picture

import (
	"bytes"
	"encoding/xml"
	"image"
	"image/png"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/image/font/gofont/goregular"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// useFonts makes these the only fonts of the system.
func useFonts(t *testing.T, files ...[]byte) {
	setter, installed := newTypesetter(), system
	for _, file := range files {
		require.NoError(t, setter.fonts.AddFont(bytes.NewReader(file), "test", ""))
	}
	system = func() *typesetter { return setter }
	t.Cleanup(func() { system = installed })
}

const testSize, testMargin = 14, 20

func written(t *testing.T, line string) Image {
	drawn, err := Picture{TextWidth(testSize, line) + 2*testMargin, 2 * testMargin, func(c vg.Canvas) {
		Write(c, testSize, vg.Point{X: testMargin, Y: testMargin}, line)
	}}.Render(t.Context())
	require.NoError(t, err)
	return drawn
}

// inkOf returns the box round all that is not white in the PNG, in CSS pixels.
func inkOf(t *testing.T, drawn Image) (ink image.Rectangle) {
	decoded, err := png.Decode(bytes.NewReader(drawn.PNG))
	require.NoError(t, err)
	for y := range decoded.Bounds().Dy() {
		for x := range decoded.Bounds().Dx() {
			if red, _, _, _ := decoded.At(x, y).RGBA(); red < 0xe000 {
				ink = ink.Union(image.Rect(0, 0, 1, 1).Add(image.Pt(x, y).Div(sharpness)))
			}
		}
	}
	return ink
}

type svgText struct {
	X      float64 `xml:"x,attr"`
	Length float64 `xml:"textLength,attr"`
	Words  string  `xml:",chardata"`
}

func textsOf(t *testing.T, drawn Image) []svgText {
	var svg struct {
		Texts []svgText `xml:"g>text"`
	}
	require.NoError(t, xml.Unmarshal(drawn.SVG, &svg))
	return svg.Texts
}

func TestWithoutFontsNamesShowFitAndDiffer(t *testing.T) {
	useFonts(t)
	seen := map[string]string{}
	for _, name := range []string{
		"ωωωωωωωωωωωω", "ЖЩЖЩ", "変数", "数変", "変量", "변수", "함수", "متغير", "متغيز", "של", "לש", "कि", "की", "ตั", "ติ",
		"θ", "θ̂", "θ̃", "θ̣", "v", "v⃗", "v⃖", "v\ufe00", "𝑥", "𝑦", "𠀀", "\u1160", "\u115f", "変̄",
	} {
		label := Label(name, len(name))
		drawn := written(t, label)
		ink, width := inkOf(t, drawn), TextWidth(testSize, label).Points()
		assert.InDelta(t, testMargin, ink.Min.X, 2, name)
		assert.InDelta(t, testMargin+width, ink.Max.X, 2, name)
		assert.Empty(t, seen[string(drawn.PNG)], "looks like %s", name)
		seen[string(drawn.PNG)] = name
	}
}

func TestASystemFontIsUsedWhereItHasTheGlyphs(t *testing.T) {
	const onlyInGo = "\uf800" // The Go fonts have a gopher there.
	useFonts(t)
	gopher, han := written(t, onlyInGo), written(t, "変")
	useFonts(t, goregular.TTF)
	drawn := written(t, onlyInGo)
	assert.NotEqual(t, gopher.PNG, drawn.PNG)
	assert.InDelta(t, TextWidth(testSize, onlyInGo).Points(), inkOf(t, drawn).Dx(), 3)
	assert.Equal(t, han.PNG, written(t, "変").PNG)
}

func TestSVGHoldsForeignRunsToTheirRoom(t *testing.T) {
	useFonts(t)
	texts := textsOf(t, written(t, "変数 < س ص"))
	require.Len(t, texts, 4)
	assert.Equal(t, svgText{X: testMargin, Length: 2 * testSize, Words: "変数"}, texts[0])
	for i, want := range []struct{ before, words string }{{"変数 ", "< "}, {"変数 < ", "س"}, {"変数 < س ", "ص"}} {
		assert.Equal(t, want.words, texts[i+1].Words)
		assert.InDelta(t, testMargin+TextWidth(testSize, want.before).Points(), texts[i+1].X, 0.01)
		assert.Equal(t, i > 0, texts[i+1].Length > 0)
	}
}

func TestChartTextIsCentredProse(t *testing.T) {
	useFonts(t)
	for line, runs := range map[string]int{"変数変数変数": 1, "منحنى الدالة": 1, "שלום x": 2} {
		drawn, err := Picture{200, 40, func(c vg.Canvas) {
			style, canvas := TextStyle(testSize), draw.NewCanvas(c, 200, 40)
			style.XAlign = text.XCenter
			canvas.FillText(style, canvas.Center(), line)
		}}.Render(t.Context())
		require.NoError(t, err)
		ink := inkOf(t, drawn)
		assert.InDelta(t, 200, ink.Min.X+ink.Max.X, 3, line)
		assert.Len(t, textsOf(t, drawn), runs, line)
	}
}

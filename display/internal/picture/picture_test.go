package picture

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/plot/vg"
)

func TestFontHasTheGlyphsOfLabels(t *testing.T) {
	for _, r := range "λφαβγηθΩ∂₀₁₉′…≈→жé" {
		assert.True(t, hasGlyph(r), string(r))
	}
}

func TestPNGIsValidOpaqueAndBounded(t *testing.T) {
	for width, pixels := range map[vg.Length]int{100: 200, 64_000: maxSide} {
		image, err := Picture{width, 20, func(vg.Canvas) {}}.Render(t.Context())
		require.NoError(t, err)
		decoded, err := png.Decode(bytes.NewReader(image.PNG))
		require.NoError(t, err)
		assert.Equal(t, pixels, decoded.Bounds().Dx())
		r, _, _, alpha := decoded.At(0, 0).RGBA()
		assert.Equal(t, [2]uint32{0xffff, 0xffff}, [2]uint32{r, alpha})
	}
}

func TestARasterFillsItsRectangleInSVG(t *testing.T) {
	wide := vg.Rectangle{Max: vg.Point{X: 100, Y: 20}}
	drawn, err := Picture{100, 20, func(c vg.Canvas) { c.DrawImage(wide, image.NewGray(image.Rect(0, 0, 2, 2))) }}.Render(t.Context())
	require.NoError(t, err)
	assert.Contains(t, string(drawn.SVG), `<image preserveAspectRatio="none" `)
}

func TestPanicWhileDrawingIsAnError(t *testing.T) {
	_, err := Picture{10, 10, func(vg.Canvas) { panic("boom") }}.Render(t.Context())
	assert.ErrorContains(t, err, "boom")
}

func TestWrapLosesNothing(t *testing.T) {
	text := strings.Repeat("(λx.(y)x)", 9) + strings.Repeat("z", 40) + strings.Repeat("変x̂", 20)
	lines := wrap(text, 12, 100)
	assert.Equal(t, text, strings.Join(lines, ""))
	for _, line := range lines {
		assert.LessOrEqual(t, TextWidth(12, line), vg.Length(100), line)
		assert.NotRegexp(t, `^\pM`, line)
	}
}

func TestASharpRasterIsNotSmoothed(t *testing.T) {
	raster := image.NewPaletted(image.Rect(0, 0, 2, 1), color.Palette{color.Black, color.White})
	raster.SetColorIndex(1, 0, 1)
	drawn, err := Picture{100, 20, func(c vg.Canvas) {
		c.DrawImage(vg.Rectangle{Min: vg.Point{X: 0.3}, Max: vg.Point{X: 90.1, Y: 20}}, Sharp{raster})
	}}.Render(t.Context())
	require.NoError(t, err)
	assert.Contains(t, string(drawn.SVG), "image-rendering:pixelated")
	decoded, err := png.Decode(bytes.NewReader(drawn.PNG))
	require.NoError(t, err)
	assert.Len(t, decoded.ColorModel(), 2)
}

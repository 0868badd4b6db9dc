package picture

import (
	"image/color"
	"strings"
	"sync"
	"unicode"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/font/liberation"
	"gonum.org/v1/plot/vg"
)

// The colours of text and of what matters less than text.
var (
	Ink  = color.Gray{Y: 0x20}
	Grey = color.Gray{Y: 0x66}
)

// Fonts holds the one typeface of all pictures. It has Greek, Cyrillic, ∂ and
// subscript digits.
var Fonts = sync.OnceValue(func() *font.Cache { return font.NewCache(liberation.Collection()) })

// Font names that typeface at a size.
func Font(size vg.Length) font.Font {
	return font.Font{Typeface: "Liberation", Variant: "Sans", Size: size}
}

// Face returns that typeface at a size.
func Face(size vg.Length) font.Face { return Fonts().Lookup(Font(size), size) }

// bar is the combining accent of an adjoint. The canvas cannot place it, so it is a stroke over its word.
const bar = "\u0304"

// TextWidth returns the width of what Write draws.
func TextWidth(size vg.Length, text string) vg.Length {
	face := Face(size)
	return face.Width(strings.ReplaceAll(text, bar, ""))
}

// Write draws a line of text in Ink, from the left end of its baseline.
func Write(c vg.Canvas, size vg.Length, start vg.Point, text string) {
	face, pieces := Face(size), strings.Split(text, bar)
	c.SetColor(Ink)
	c.FillString(face, start, strings.Join(pieces, ""))

	written := ""
	for _, piece := range pieces[:len(pieces)-1] {
		written += piece
		before := strings.TrimRightFunc(written, unicode.IsLetter)
		height := 0.85 * size
		if strings.Trim(written[len(before):], "acegmnopqrsuvwxyz") == "" {
			height = 0.68 * size
		}
		var stroke vg.Path
		stroke.Move(start.Add(vg.Point{X: face.Width(before), Y: height}))
		stroke.Line(start.Add(vg.Point{X: face.Width(written), Y: height}))
		c.SetLineWidth(size / 16)
		c.Stroke(stroke)
	}
}

// Label returns text fit to draw: at most limit characters, and none but a line
// end that is a control character, since SVG forbids them.
func Label(text string, limit int) string {
	var label strings.Builder
	for _, r := range text {
		if limit--; limit < 0 {
			return label.String() + "…"
		}
		if r != '\n' && !unicode.IsGraphic(r) {
			r = ' '
		}
		label.WriteRune(r)
	}
	return label.String()
}

// wrap breaks text into lines no wider than width, where it can before a
// bracket or a λ, or after a space.
func wrap(text string, face font.Face, width vg.Length) []string {
	var lines []string
	start, lastBreak := 0, 0
	for i, r := range text {
		if i > start && (r == '(' || r == 'λ' || text[i-1] == ' ') && text[i-1] != '(' {
			lastBreak = i
		}
		if i > start && face.Width(text[start:i]+string(r)) > width {
			if lastBreak <= start {
				lastBreak = i
			}
			lines, start = append(lines, text[start:lastBreak]), lastBreak
		}
	}
	return append(lines, text[start:])
}

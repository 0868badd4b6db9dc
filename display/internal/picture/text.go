package picture

import (
	"fmt"
	"image/color"
	"slices"
	"strings"
	"sync"
	"unicode"

	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"golang.org/x/image/font/sfnt"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// The colours of text and of what matters less than text.
var (
	Ink  = color.Gray{Y: 0x20}
	Grey = color.Gray{Y: 0x66}
)

// fonts holds the one typeface that we bring. It has Greek, Cyrillic, ∂ and subscript digits.
var fonts = sync.OnceValue(func() *font.Cache {
	face, err := sfnt.Parse(liberationsansregular.TTF)
	if err != nil {
		panic(err)
	}
	return font.NewCache(font.Collection{{Font: ownFont(0), Face: face}})
})

// families are that typeface, and what to use in its place. The next two have the same widths.
var families = []string{"Liberation Sans", "Arial", "Helvetica", "sans-serif"}

// foreignFamilies adds some that have the accents of mathematics. A browser would not look further for the arrow of v⃗.
var foreignFamilies = slices.Concat(families, []string{"DejaVu Sans", "Segoe UI Symbol", "STIX Two Math"})

func ownFont(size vg.Length) font.Font {
	return font.Font{Typeface: "Liberation", Variant: "Sans", Size: size}
}

func ownFace(size vg.Length) font.Face { return fonts().Lookup(ownFont(size), size) }

// bar is the combining accent of an adjoint. It is a stroke over its whole word.
const bar = "\u0304"

// TextWidth returns the width of what Write draws.
func TextWidth(size vg.Length, text string) (width vg.Length) {
	for _, r := range runsOf(size, strings.ReplaceAll(text, bar, "")) {
		width += r.width
	}
	return width
}

// Write draws a line of text in Ink, from the left end of its baseline.
func Write(c vg.Canvas, size vg.Length, start vg.Point, text string) {
	c.SetColor(Ink)
	writeLine(c, size, start, text)
}

func writeLine(c vg.Canvas, size vg.Length, start vg.Point, text string) {
	pieces := strings.Split(text, bar)
	c.FillString(ownFace(size), start, strings.Join(pieces, ""))

	written := ""
	for _, piece := range pieces[:len(pieces)-1] {
		written += piece
		before := strings.TrimRightFunc(written, func(r rune) bool { return unicode.IsLetter(r) || unicode.IsMark(r) })
		height := size * barHeight(written[len(before):])
		var stroke vg.Path
		stroke.Move(start.Add(vg.Point{X: TextWidth(size, before), Y: height}))
		stroke.Line(start.Add(vg.Point{X: TextWidth(size, written), Y: height}))
		c.Push()
		c.SetLineWidth(size / 16)
		c.SetLineDash(nil, 0)
		c.Stroke(stroke)
		c.Pop()
	}
}

// barHeight returns the height that clears a word, as a share of the font's size.
func barHeight(word string) vg.Length {
	switch {
	case strings.Trim(word, "acegmnopqrsuvwxyz") == "":
		return 0.68
	case slices.ContainsFunc(runsOf(1, word), func(r run) bool { return r.foreign != nil }):
		return 0.98
	}
	return 0.85
}

// Label returns text fit to draw: at most limit characters, and none but a line
// end that is a control character, since SVG forbids them. A letter or mark that
// is meant to be invisible, such as a Hangul filler, shows as its code point.
func Label(text string, limit int) string {
	var label strings.Builder
	for _, r := range text {
		limit--
		switch {
		case limit < 0:
			return label.String() + "…"
		case r != '\n' && !unicode.IsGraphic(r):
			label.WriteByte(' ')
		case unicode.Is(unicode.Other_Default_Ignorable_Code_Point, r):
			fmt.Fprintf(&label, "‹%04X›", r)
		default:
			label.WriteRune(r)
		}
	}
	return label.String()
}

// wrap breaks text into lines no wider than width, where it can before a
// bracket or a λ, or after a space. A mark stays with its letter.
func wrap(text string, size, width vg.Length) []string {
	var lines []string
	start, lastBreak := 0, 0
	for i, r := range text {
		if i == start || unicode.IsMark(r) {
			continue
		}
		if (r == '(' || r == 'λ' || text[i-1] == ' ') && text[i-1] != '(' {
			lastBreak = i
		}
		if TextWidth(size, text[start:i]+firstCluster(text[i:])) > width {
			if lastBreak <= start {
				lastBreak = i
			}
			lines, start = append(lines, text[start:lastBreak]), lastBreak
		}
	}
	return append(lines, text[start:])
}

package picture

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
	"gonum.org/v1/plot/vg"
)

// improvised letters a run for which the system has no font. It uses what glyphs our
// typeface has, and shows the code point of any other character, so that names differ.
// The widths are a guess at those in the fonts of whoever reads the SVG.
func improvised(text string) lettering {
	var clusters []string
	for rest := text; rest != ""; {
		cluster := firstCluster(rest)
		clusters, rest = append(clusters, cluster), rest[len(cluster):]
	}
	if strings.ContainsFunc(text, isRightToLeft) {
		slices.Reverse(clusters)
	}
	var whole outline
	var left vg.Length
	for _, cluster := range clusters {
		shape, advance := improvisedCluster(cluster)
		whole, left = append(whole, shape.moved(vg.Point{X: left})...), left+advance
	}
	return lettering{width: left, draw: whole.fill}
}

func improvisedCluster(cluster string) (shape outline, advance vg.Length) {
	base, size := utf8.DecodeRuneInString(cluster)
	shape, advance = improvisedBase(base)
	centre := advance / 2
	for _, mark := range cluster[size:] {
		if unicode.Is(unicode.Mc, mark) { // It stands beside its letter.
			const markWidth = 0.45
			shape = append(shape, codePoint(mark, vg.Point{X: markWidth, Y: 0.7}).moved(vg.Point{X: advance})...)
			advance += markWidth
		} else {
			shape = append(shape, accent(mark, centre, shape.bounds().Max.Y)...)
		}
	}
	return shape, advance
}

func improvisedBase(r rune) (shape outline, advance vg.Length) {
	if hasGlyph(r) && !unicode.IsMark(r) {
		face := ownFace(1)
		return ownOutline(r), face.Width(string(r))
	}
	advance = 0.65
	if width.LookupRune(r).Kind() == width.EastAsianWide {
		advance = 1
	}
	return codePoint(r, vg.Point{X: advance, Y: 0.85}).moved(vg.Point{Y: -0.15}), advance
}

// accent returns a mark for a letter with that centre and top.
func accent(mark rune, centre, top vg.Length) outline {
	const gap, xHeight = 0.06, 0.5
	shape := ownOutline(mark)
	if !hasGlyph(mark) || len(shape) == 0 {
		shape = codePoint(mark, vg.Point{X: 0.6, Y: 0.5}).moved(vg.Point{Y: xHeight})
	}
	box := shape.bounds()
	offset := vg.Point{X: centre - (box.Min.X+box.Max.X)/2}
	if box.Min.Y >= xHeight {
		offset.Y = top + gap - box.Min.Y
	}
	return shape.moved(offset)
}

// codePoint returns the hexadecimal digits of r in two rows, which fill a box of that size.
func codePoint(r rune, size vg.Point) (shape outline) {
	const (
		digitWidth, digitHeight = 0.67, 0.8 // with a little room round the widest
		filled                  = 0.88      // of the width; the rest parts one character from the next
	)
	digits := fmt.Sprintf("%04X", r)
	if len(digits) > 4 {
		digits = fmt.Sprintf("%06X", r)
	}
	columns := len(digits) / 2
	cell := vg.Point{X: filled * size.X / vg.Length(columns), Y: size.Y / 2}
	scale := vg.Point{X: cell.X / digitWidth, Y: cell.Y / digitHeight}
	for i, digit := range digits {
		corner := vg.Point{X: (1-filled)/2*size.X + cell.X*vg.Length(i%columns), Y: cell.Y * vg.Length(1-i/columns)}
		shape = append(shape, ownOutline(digit).placed(scale, corner)...)
	}
	return shape
}

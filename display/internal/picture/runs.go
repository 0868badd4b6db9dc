package picture

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/bidi"
	"gonum.org/v1/plot/vg"
)

// A run is a piece of a line that is drawn in one way. Runs stand from left to right in the order
// of the text, so a name in Arabic or Hebrew does not turn the formula round it.
type run struct {
	text        string
	left, width vg.Length
	// foreign is set if our typeface cannot simply put the letters side by side.
	// An SVG then leaves them to the reader's fonts, and holds them to this width.
	foreign *lettering
}

// A lettering is a foreign run as a PNG shows it. Its unit of length is the size of the font.
type lettering struct {
	width vg.Length
	draw  func(vg.Canvas) // from the origin, in the canvas's colour
}

// runsOf splits a line that has no bars.
func runsOf(size vg.Length, line string) (runs []run) {
	var left vg.Length
	for line != "" {
		text, isOwn := firstRun(line)
		r := run{text: text, left: left}
		if isOwn {
			face := ownFace(size)
			r.width = face.Width(text)
		} else {
			r.foreign = letter(text)
			r.width = size * r.foreign.width
		}
		runs, left, line = append(runs, r), left+r.width, line[len(text):]
	}
	return runs
}

// letter asks the system only for what our typeface lacks, so an accent looks the same everywhere.
func letter(text string) *lettering {
	if strings.ContainsFunc(text, func(r rune) bool { return !hasGlyph(r) }) {
		if l, found := inSystemFonts(text); found {
			return &l
		}
	}
	l := improvised(text)
	return &l
}

func firstRun(line string) (text string, isOwn bool) {
	isOwn = isOwnCluster(firstCluster(line))
	end := 0
	for end < len(line) {
		cluster := firstCluster(line[end:])
		if isOwnCluster(cluster) != isOwn {
			break
		}
		end += len(cluster)
	}
	return line[:end], isOwn
}

// firstCluster returns the first character of text with the marks that follow it.
func firstCluster(text string) string {
	_, base := utf8.DecodeRuneInString(text)
	return strings.TrimSuffix(text, strings.TrimLeftFunc(text[base:], unicode.IsMark))
}

func isOwnCluster(cluster string) bool {
	r, size := utf8.DecodeRuneInString(cluster)
	if size < len(cluster) || r == joiningSpace {
		return false
	}
	return r < utf8.RuneSelf || hasGlyph(r) && !unicode.IsMark(r) && !isRightToLeft(r)
}

func hasGlyph(r rune) bool {
	index, err := ownFace(1).Face.GlyphIndex(nil, r)
	return err == nil && index != 0
}

func isRightToLeft(r rune) bool {
	properties, _ := bidi.LookupRune(r)
	return properties.Class() == bidi.R || properties.Class() == bidi.AL
}

// joiningSpace, the no-break space, does not end a foreign run.
const joiningSpace = '\u00a0'

// asProse makes one run of each phrase in Arabic or Hebrew, so that its words go from right to left.
func asProse(line string) string {
	runes := []rune(line)
	var letter rune // the last character that was no mark
	for i, r := range runes {
		if r == ' ' && isRightToLeft(letter) && i+1 < len(runes) && isRightToLeft(runes[i+1]) {
			runes[i] = joiningSpace
		}
		if !unicode.IsMark(r) {
			letter = r
		}
	}
	return string(runes)
}

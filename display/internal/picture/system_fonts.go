//go:build !js

package picture

import (
	"io"
	"log"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"github.com/go-text/typesetting/di"
	"github.com/go-text/typesetting/fontscan"
	"github.com/go-text/typesetting/shaping"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/vg"
)

// em is the size at which text is shaped.
const em = fixed.Int26_6(1024 * 64)

// A typesetter shapes text in a set of fonts. It is safe for concurrent use.
type typesetter struct {
	mutex  sync.Mutex
	fonts  *fontscan.FontMap
	shaper shaping.HarfbuzzShaper
}

func newTypesetter() *typesetter {
	fonts := fontscan.NewFontMap(log.New(io.Discard, "", 0))
	fonts.SetQuery(fontscan.Query{Families: foreignFamilies})
	return &typesetter{fonts: fonts}
}

// system has the installed fonts. Only a foreign run makes us look for them.
var system = sync.OnceValue(func() *typesetter {
	t := newTypesetter()
	// The library needs a folder for its index. If it fails, t has no fonts.
	cache, err := os.UserCacheDir()
	if err == nil {
		_ = t.fonts.UseSystemFonts(filepath.Join(cache, "srl"))
	}
	return t
})

// inSystemFonts letters a run, if the installed fonts have all of it.
func inSystemFonts(text string) (l lettering, found bool) { return system().letter(text) }

func (t *typesetter) letter(text string) (l lettering, found bool) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if t.fonts.ResolveFace(' ') == nil {
		return lettering{}, false
	}
	runes := []rune(text)
	pieces := new(shaping.Segmenter).Split(shaping.Input{Text: runes, RunEnd: len(runes), Size: em}, t.fonts)
	if pieces[0].Direction == di.DirectionRTL {
		slices.Reverse(pieces)
	}
	var whole outline
	for _, piece := range pieces {
		shaped := t.shaper.Shape(piece)
		shape, found := outlineOf(shaped)
		if !found {
			return lettering{}, false
		}
		whole = append(whole, shape.moved(vg.Point{X: l.width})...)
		l.width += inEms(shaped.Advance)
	}
	l.draw = whole.fill
	return l, len(whole) > 0 && l.width > 0
}

// outlineOf fails if a glyph is missing, or is a bitmap.
func outlineOf(shaped shaping.Output) (whole outline, found bool) {
	unit := vg.Length(shaped.Face.Upem())
	var left vg.Length
	for _, glyph := range shaped.Glyphs {
		data, hasOutline := shaped.Face.GlyphDataOutline(glyph.GlyphID)
		if glyph.GlyphID == 0 || !hasOutline {
			return nil, false
		}
		origin := vg.Point{X: left + inEms(glyph.XOffset), Y: inEms(glyph.YOffset)}
		for _, segment := range data.Segments {
			var points [3]vg.Point
			for i, p := range segment.Args {
				points[i] = origin.Add(vg.Point{X: vg.Length(p.X) / unit, Y: vg.Length(p.Y) / unit})
			}
			whole.add(sfnt.SegmentOp(segment.Op), points) // The two libraries number the operations alike.
		}
		left += inEms(glyph.Advance)
	}
	return whole, true
}

func inEms(length fixed.Int26_6) vg.Length { return vg.Length(length) / vg.Length(em) }

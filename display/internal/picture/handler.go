package picture

import (
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
)

// TextStyle makes the plotting library measure and draw text as TextWidth and Write do.
// A chart's words may be prose, where those of a graph are formulas.
func TextStyle(size vg.Length) text.Style {
	return text.Style{Color: Ink, Font: ownFont(size), Handler: handler{text.Plain{Fonts: fonts()}}}
}

type handler struct{ text.Plain }

func (h handler) Box(line string, f font.Font) (width, height, depth vg.Length) {
	extents := h.Extents(f)
	return TextWidth(f.Size, asProse(line)), extents.Ascent, extents.Descent
}

func (h handler) Draw(c vg.Canvas, words string, style text.Style, at vg.Point) {
	align := vg.Length(style.XAlign)
	style.XAlign = text.XLeft
	h.Plain.Draw(aligningCanvas{c, align}, asProse(words), style, at)
}

// An aligningCanvas moves each line by a share of its width, which the library would get wrong.
type aligningCanvas struct {
	vg.Canvas
	align vg.Length
}

func (c aligningCanvas) FillString(face font.Face, at vg.Point, line string) {
	at.X += c.align * TextWidth(face.Font.Size, line)
	writeLine(c.Canvas, face.Font.Size, at, line)
}

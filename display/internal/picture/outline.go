package picture

import (
	"slices"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/vg"
)

// An outline is the shape of some glyphs. Its unit of length is the size of the font.
type outline vg.Path

// ownOutline returns a glyph of our typeface.
func ownOutline(r rune) outline {
	const unit = 1024 * 64
	face := ownFace(1).Face
	// A glyph that fails to load has no segments.
	index, _ := face.GlyphIndex(nil, r)
	segments, _ := face.LoadGlyph(nil, index, fixed.Int26_6(unit), nil)
	var o outline
	for _, segment := range segments {
		var points [3]vg.Point
		for i, p := range segment.Args {
			points[i] = vg.Point{X: vg.Length(p.X) / unit, Y: -vg.Length(p.Y) / unit}
		}
		o.add(segment.Op, points)
	}
	return o
}

func (o *outline) add(op sfnt.SegmentOp, p [3]vg.Point) {
	path := (*vg.Path)(o)
	switch op {
	case sfnt.SegmentOpMoveTo:
		path.Move(p[0])
	case sfnt.SegmentOpLineTo:
		path.Line(p[0])
	case sfnt.SegmentOpQuadTo:
		path.QuadTo(p[0], p[1])
	case sfnt.SegmentOpCubeTo:
		path.CubeTo(p[0], p[1], p[2])
	}
}

// placed returns o scaled about the origin, and then moved.
func (o outline) placed(scale, offset vg.Point) outline {
	place := func(p vg.Point) vg.Point { return vg.Point{X: p.X * scale.X, Y: p.Y * scale.Y}.Add(offset) }
	o = slices.Clone(o)
	for i, part := range o {
		o[i].Pos, o[i].Control = place(part.Pos), nil
		for _, p := range part.Control {
			o[i].Control = append(o[i].Control, place(p))
		}
	}
	return o
}

func (o outline) moved(offset vg.Point) outline { return o.placed(vg.Point{X: 1, Y: 1}, offset) }

// bounds returns the box round the ends of o's segments.
func (o outline) bounds() (box vg.Rectangle) {
	for i, part := range o {
		if i == 0 {
			box = vg.Rectangle{Min: part.Pos, Max: part.Pos}
		}
		box.Min = vg.Point{X: min(box.Min.X, part.Pos.X), Y: min(box.Min.Y, part.Pos.Y)}
		box.Max = vg.Point{X: max(box.Max.X, part.Pos.X), Y: max(box.Max.Y, part.Pos.Y)}
	}
	return box
}

func (o outline) fill(c vg.Canvas) { c.Fill(vg.Path(o)) }

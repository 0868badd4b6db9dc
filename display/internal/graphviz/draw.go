package graphviz

import (
	"fmt"
	"image/color"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"

	"example.com/srl/display/internal/picture"
)

const margin = 10

// A Layout is the part of Graphviz's JSON that says what to draw.
type Layout struct {
	Bounds bounds    `json:"bb"`
	Nodes  []element `json:"objects"`
	Edges  []element `json:"edges"`
}

type bounds struct{ left, bottom, right, top vg.Length }

func (b *bounds) UnmarshalText(text []byte) error {
	_, err := fmt.Sscanf(string(text), "%g,%g,%g,%g", &b.left, &b.bottom, &b.right, &b.top)
	return err
}

type element struct {
	Tail  int         `json:"tail"` // the places of an edge's nodes
	Tip   int         `json:"head"`
	Shape []operation `json:"_draw_"`
	Head  []operation `json:"_hdraw_"`
	Label []operation `json:"_ldraw_"`
}

// An operation is one of xdot's. Only those that Graph.DOT can lead to are drawn.
type operation struct {
	Op     string
	Points [][2]vg.Length
	Pt     [2]vg.Length
	Color  string
	Style  string
	Size   vg.Length
	Text   string
}

// Width returns that of the layout's pictures.
func (l Layout) Width() vg.Length { return l.Bounds.right - l.Bounds.left + 2*margin }

func (l Layout) picture() picture.Picture {
	return picture.Picture{Width: l.Width(), Height: l.Bounds.top - l.Bounds.bottom + 2*margin, Draw: func(c vg.Canvas) {
		c.Push()
		c.Translate(vg.Point{X: margin - l.Bounds.left, Y: margin - l.Bounds.bottom})
		for _, e := range slices.Concat(l.Edges, l.Nodes) {
			p := pen{width: 1, line: picture.Ink, fill: color.White}
			for _, op := range slices.Concat(e.Shape, e.Head, e.Label) {
				p.do(c, op)
			}
		}
		c.Pop()
	}}
}

// A pen is the state that operations leave for those after them.
type pen struct {
	line, fill      color.Color
	width, fontSize vg.Length
}

func (p *pen) do(c vg.Canvas, op operation) {
	switch op.Op {
	case "c":
		p.line = parseColour(op.Color)
	case "C":
		p.fill = parseColour(op.Color)
	case "F":
		p.fontSize = op.Size
	case "S":
		var width vg.Length
		if _, err := fmt.Sscanf(op.Style, "setlinewidth(%g)", &width); err == nil {
			p.width = width
		}
	case "b":
		p.stroke(c, spline(op.Points))
	case "B":
		p.shape(c, spline(op.Points))
	case "P":
		p.shape(c, polygon(op.Points))
	case "T":
		p.write(c, point(op.Pt), op.Text)
	}
}

// write centres a line of text.
func (p *pen) write(c vg.Canvas, centre vg.Point, text string) {
	text = strings.TrimSpace(text)
	picture.Write(c, p.fontSize, vg.Point{X: centre.X - picture.TextWidth(p.fontSize, text)/2, Y: centre.Y}, text)
}

func (p *pen) stroke(c vg.Canvas, path vg.Path) {
	c.SetColor(p.line)
	c.SetLineWidth(p.width)
	c.Stroke(path)
}

func (p *pen) shape(c vg.Canvas, path vg.Path) {
	path.Close()
	c.SetColor(p.fill)
	c.Fill(path)
	p.stroke(c, path)
}

func point(p [2]vg.Length) vg.Point { return vg.Point{X: p[0], Y: p[1]} }

func polygon(points [][2]vg.Length) (path vg.Path) {
	for i, p := range points {
		if i == 0 {
			path.Move(point(p))
		} else {
			path.Line(point(p))
		}
	}
	return path
}

func spline(points [][2]vg.Length) vg.Path {
	path := polygon(points[:min(1, len(points))])
	for i := 1; i+2 < len(points); i += 3 {
		path.CubeTo(point(points[i]), point(points[i+1]), point(points[i+2]))
	}
	return path
}

func parseColour(text string) color.Color {
	c := color.RGBA{A: 0xff}
	if _, err := fmt.Sscanf(text, "#%02x%02x%02x", &c.R, &c.G, &c.B); err != nil {
		return picture.Ink
	}
	return c
}

package chart

import (
	"image"
	"image/color"
	"math"
	"math/rand/v2"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"example.com/srl/internal/exchange"
	"example.com/srl/internal/ieee"
)

const markRadius = 4

// A shape is the corners of a mark, round 0 and about 1 from it.
type shape []vg.Point

// Each class has a shape too, for readers who see no colour.
var shapes = []shape{
	star(16, 90, 1), star(3, 90, 1.35), star(4, 45, 1.2), star(4, 90, 1.3), star(3, -90, 1.35), star(10, 90, 1.5, 0.65),
	star(12, -15, 1.25, 1.25, 0.5), star(3, 180, 1.35), star(12, 30, 1.25, 1.25, 0.5), star(3, 0, 1.35), star(5, 90, 1.15), star(8, 90, 1.5, 0.6),
}

// star returns corners at even angles from the first, in degrees, which take the radii in turn.
func star(corners int, first float64, radii ...float64) (s shape) {
	for i := range corners {
		sin, cos := math.Sincos((first/360 + float64(i)/float64(corners)) * 2 * math.Pi)
		s = append(s, vg.Point{X: vg.Length(cos), Y: vg.Length(sin)}.Scale(vg.Length(radii[i%len(radii)])))
	}
	return s
}

// contains counts the edges that a ray from p crosses.
func (s shape) contains(p vg.Point) (inside bool) {
	for i, a := range s {
		b := s[(i+1)%len(s)]
		if a.Y > p.Y != (b.Y > p.Y) && p.X < a.X+(b.X-a.X)*(p.Y-a.Y)/(b.Y-a.Y) {
			inside = !inside
		}
	}
	return inside
}

// A mark is how the points of a class look. Marks count from 0, and have the colours of curves.
type mark int

func (m mark) colour() color.RGBA { return colours[int(m)%len(colours)] }
func (m mark) shape() shape       { return shapes[int(m)%len(shapes)] }

// draw gives the mark a white edge, which parts it from its neighbours.
func (m mark) draw(c draw.Canvas, centre vg.Point, radius vg.Length) {
	c.SetColor(color.White)
	c.Fill(m.outline(centre, radius+0.8))
	c.SetColor(m.colour())
	c.Fill(m.outline(centre, radius))
}

func (m mark) outline(centre vg.Point, radius vg.Length) (path vg.Path) {
	corners := m.shape()
	if m == 0 { // An arc is shorter to write than its many corners.
		return disc(centre, radius)
	}
	path.Move(centre.Add(corners[0].Scale(radius)))
	for _, corner := range corners[1:] {
		path.Line(centre.Add(corner.Scale(radius)))
	}
	path.Close()
	return path
}

// A scatter is classes of points on scaled axes.
type scatter []exchange.Class

// scaled returns the points that both scales can show.
func (s scatter) scaled(x, y Scale) (shown scatter) {
	for _, class := range s {
		points := class.Points
		class.Points = nil
		for _, p := range points {
			p = [2]float64{x.scaled(p[0]), y.scaled(p[1])}
			if ieee.IsFinite(p[0]) && ieee.IsFinite(p[1]) {
				class.Points = append(class.Points, p)
			}
		}
		shown = append(shown, class)
	}
	return shown
}

func (s scatter) coordinates() (xs, ys []float64) {
	for _, class := range s {
		for _, p := range class.Points {
			xs, ys = append(xs, p[0]), append(ys, p[1])
		}
	}
	return xs, ys
}

func (s scatter) entries() (entries []entry) {
	for i, class := range s {
		if class.Name != "" {
			entries = append(entries, entry{name: class.Name, width: 3 * markRadius, sample: func(c draw.Canvas, from, to vg.Point) {
				mark(i).draw(c, from.Add(to).Scale(0.5), markRadius+0.5)
			}})
		}
	}
	return entries
}

// draw mixes the classes, so that the last does not bury the others. Where points are many they are smaller.
func (s scatter) draw(area draw.Canvas, x, y axis) {
	type placed struct {
		mark   mark
		centre vg.Point
	}
	var all []placed
	for i, class := range s {
		for _, p := range class.Points {
			if px, py := x.place(p[0]), y.place(p[1]); 0 <= min(px, py) && max(px, py) <= 1 {
				all = append(all, placed{mark(i), at(area, px, py)})
			}
		}
	}
	rand.New(rand.NewPCG(1, 2)).Shuffle(len(all), func(i, j int) { all[i], all[j] = all[j], all[i] })
	radius := vg.Length(max(1, min(markRadius, markRadius*math.Pow(200/float64(len(all)), 0.25))))
	if len(all) <= mostMarks {
		for _, p := range all {
			p.mark.draw(area, p.centre, radius)
		}
		return
	}
	var inks []color.Color
	var stamps [][]image.Point
	for i := range s {
		inks, stamps = append(inks, mark(i).colour()), append(stamps, stampOf(mark(i).shape(), radius))
	}
	l := newLayer(area, inks...)
	for _, p := range all {
		l.stamp(stamps[p.mark], p.centre, int(p.mark))
	}
	l.draw()
}

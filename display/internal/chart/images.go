package chart

import (
	"fmt"
	"image/color"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"example.com/srl/display/internal/picture"
	"example.com/srl/internal/exchange"
	"example.com/srl/internal/steady"
)

const (
	shadeCount = 63     // It is odd, so that the middle of a ramp is one of them.
	mostPixels = 80_000 // in all the rasters of a picture
	barWidth   = 84
	tileGap    = 10
	textRow    = 20
	tickLength = 4
)

// Images is a chart of matrices, with a colour for each cell and one scale for all.
type Images struct {
	exchange.Images
	Steady *steady.Picture // may be nil
}

// A tiling is the size of the box that each matrix gets, and how many boxes make a row.
type tiling struct {
	box     vg.Point
	columns int
}

func (im Images) tiling() tiling {
	const width, mostColumns = 720, 10
	n := len(im.Matrices)
	if n == 1 {
		side := vg.Length(360)
		if rows := im.Matrices[0].Rows; im.Annotate {
			side = max(side, min(560, 40*vg.Length(max(len(rows), len(rows[0])))))
		}
		return tiling{vg.Point{X: 560, Y: side}, 1}
	}
	rows := (n + mostColumns - 1) / mostColumns
	columns := (n + rows - 1) / rows
	side := vg.Length(min(240, width/columns-tileGap))
	return tiling{vg.Point{X: side, Y: side}, columns}
}

// sizeInBox returns the size of m. Its cells are square, unless that would leave only a sliver.
func sizeInBox(m exchange.Matrix, box vg.Point) vg.Point {
	columns, rows := vg.Length(len(m.Rows[0])), vg.Length(len(m.Rows))
	cell := min(box.X/columns, box.Y/rows, 120)
	thinnest := func(cells, room vg.Length) vg.Length { return min(20*cells, room/2) }
	return vg.Point{X: max(cell*columns, thinnest(columns, box.X)), Y: max(cell*rows, thinnest(rows, box.Y))}
}

// HasRoomForNumbers reports whether every cell can hold its value.
func (im Images) HasRoomForNumbers() bool {
	box := im.tiling().box
	return !slices.ContainsFunc(im.Matrices, func(m exchange.Matrix) bool { return numberSize(m, sizeInBox(m, box)) == 0 })
}

// Picture draws the matrices in rows, with a colour bar beside them.
func (im Images) Picture() picture.Picture {
	t := im.tiling()
	var cells [][][]float64
	var tile vg.Point
	var entries []entry
	for _, m := range im.Matrices {
		size := sizeInBox(m, t.box)
		down, across := blockOf(m, size, mostPixels/len(im.Matrices))
		cells = append(cells, means(m.Rows, down, across))
		tile = vg.Point{X: max(tile.X, size.X), Y: max(tile.Y, size.Y)}
		if down*across > 1 && entries == nil {
			entries = append(entries, entry{name: fmt.Sprintf("each pixel is the mean of %d×%d cells", down, across), sample: func(draw.Canvas, vg.Point, vg.Point) {}})
		}
	}
	scale := im.colourScale(slices.Concat(cells...))
	if slices.ContainsFunc(slices.Concat(cells...), func(row []float64) bool { return slices.ContainsFunc(row, math.IsNaN) }) {
		entries = append(entries, areaEntry("nan", scale.palette[0]))
	}

	left, below, above := im.roomForLabels()
	var titleHeight vg.Length
	if slices.ContainsFunc(im.Matrices, func(m exchange.Matrix) bool { return m.Title != "" }) {
		titleHeight = textRow
	}
	pitch := tile.Add(vg.Point{X: tileGap, Y: tileGap + titleHeight})
	rows := (len(im.Matrices) + t.columns - 1) / t.columns
	grid := vg.Point{X: pitch.X*vg.Length(t.columns) - tileGap, Y: pitch.Y*vg.Length(rows) - tileGap}
	width := max(2*margin+left+grid.X+barWidth, 2*margin+picture.TextWidth(fontSize+2, picture.Label(im.Title, maxLabel)), 300)
	legend := newLegend(entries, width)
	height := 2*margin + above + grid.Y + below + legend.height
	return picture.Picture{Width: width, Height: height, Draw: func(canvas vg.Canvas) {
		whole := inset(canvas, width, height)
		area := boxAt(whole, vg.Point{X: whole.Min.X + left, Y: whole.Max.Y - above}, grid)
		im.drawLabels(whole, area)
		for i, m := range im.Matrices {
			size := sizeInBox(m, t.box)
			corner := vg.Point{X: area.Min.X + pitch.X*vg.Length(i%t.columns) + (tile.X-size.X)/2, Y: area.Max.Y - pitch.Y*vg.Length(i/t.columns) - titleHeight}
			box := boxAt(whole, corner, size)
			scale.drawCells(box, cells[i])
			write(box, fontSize, text.XCenter, vg.Point{X: box.Center().X, Y: box.Max.Y + textRow/2 + 2}, fitted(m.Title, fontSize, pitch.X))
			if im.Annotate {
				drawNumbers(m, box, scale)
			}
			if len(im.Matrices) == 1 {
				im.drawTicks(box)
			}
		}
		scale.drawBar(boxAt(whole, vg.Point{X: area.Max.X + margin, Y: area.Max.Y - titleHeight}, vg.Point{X: 14, Y: min(grid.Y-titleHeight, max(tile.Y, 360))}))
		legend.draw(whole)
	}}
}

// boxAt returns the part of c that has that top left corner and size.
func boxAt(c draw.Canvas, corner, size vg.Point) draw.Canvas {
	c.Rectangle = vg.Rectangle{Min: vg.Point{X: corner.X, Y: corner.Y - size.Y}, Max: vg.Point{X: corner.X + size.X, Y: corner.Y}}
	return c
}

// write centres words on the height of a point.
func write(c draw.Canvas, size vg.Length, align text.XAlignment, p vg.Point, words string) {
	style := picture.TextStyle(size)
	style.XAlign, style.YAlign = align, text.YCenter
	c.FillText(style, p, words)
}

func (im Images) roomForLabels() (left, below, above vg.Length) {
	if len(im.Matrices) == 1 {
		for i := range im.Matrices[0].Rows {
			left = max(left, picture.TextWidth(fontSize-1, im.name(i)))
		}
		left, below = left+2*tickLength, textRow
	}
	if im.YLabel != "" {
		left += textRow + tickLength
	}
	if im.XLabel != "" {
		below += textRow
	}
	if im.Title != "" {
		above = textRow + tickLength
	}
	return left, below, above
}

func (im Images) drawLabels(whole, area draw.Canvas) {
	title := picture.Label(im.Title, maxLabel)
	centre := max(area.Center().X, whole.Min.X+picture.TextWidth(fontSize+2, title)/2)
	write(whole, fontSize+2, text.XCenter, vg.Point{X: centre, Y: whole.Max.Y - fontSize/2}, title)
	_, below, _ := im.roomForLabels()
	write(whole, fontSize+1, text.XCenter, vg.Point{X: area.Center().X, Y: area.Min.Y - below + fontSize/2}, fitted(im.XLabel, fontSize+1, roomAbout(area.Center().X, whole.Min.X, whole.Max.X)))
	writeUpwards(whole, vg.Point{X: whole.Min.X, Y: area.Center().Y}, fitted(im.YLabel, fontSize+1, roomAbout(area.Center().Y, whole.Min.Y, whole.Max.Y)))
}

// roomAbout returns the most that can be centred between two ends and their margins.
func roomAbout(centre, low, high vg.Length) vg.Length {
	return 2 * (min(centre-low, high-centre) + margin)
}

// name returns that of a row or a column, which counts from 0.
func (im Images) name(i int) string {
	if i < len(im.Names) {
		return picture.Label(im.Names[i], 20)
	}
	return fmt.Sprint(i + 1)
}

// ticked returns the rows or columns to name: all, or the first and the round ones. Each needs so much room.
func ticked(count int, length, room vg.Length) (indices []int) {
	cell := length / vg.Length(count)
	step := int(max(1, roundStep(float64(room/cell))))
	for i := range count {
		if (i+1)%step == 0 || i == 0 && (step > count || vg.Length(step-1)*cell >= 0.7*room) {
			indices = append(indices, i)
		}
	}
	return indices
}

func (im Images) drawTicks(box draw.Canvas) {
	rows, columns := len(im.Matrices[0].Rows), len(im.Matrices[0].Rows[0])
	for _, i := range ticked(rows, box.Size().Y, textRow) {
		y := box.Y(1 - (float64(i)+0.5)/float64(rows))
		box.StrokeLine2(edgeStyle, box.Min.X-tickLength, y, box.Min.X, y)
		write(box, fontSize-1, text.XRight, vg.Point{X: box.Min.X - 2*tickLength, Y: y}, im.name(i))
	}
	room := picture.TextWidth(fontSize, im.name(columns-1)) + margin
	if im.Names != nil { // A long name is cut, since none can be left out.
		room = textRow
	}
	for _, j := range ticked(columns, box.Size().X, room) {
		x := box.X((float64(j) + 0.5) / float64(columns))
		box.StrokeLine2(edgeStyle, x, box.Min.Y-tickLength, x, box.Min.Y)
		write(box, fontSize-1, text.XCenter, vg.Point{X: x, Y: box.Min.Y - tickLength - fontSize*2/3}, fitted(im.name(j), fontSize, max(room, box.Size().X/vg.Length(columns))))
	}
}

// number writes a value briefly, and a whole one in full.
func number(v float64) string {
	switch {
	case math.IsNaN(v):
		return "nan"
	case math.IsInf(v, 0):
		return strings.TrimPrefix(strings.ToLower(fmt.Sprint(v)), "+")
	case math.Abs(v) >= 10 && math.Abs(v) < 1e6:
		return format(math.Round(v), 6)
	}
	return format(v, 2)
}

// numberSize returns the size of type in which the values fit their cells, or 0.
func numberSize(m exchange.Matrix, size vg.Point) vg.Length {
	const smallest = 7
	fitting := min(fontSize, size.Y/vg.Length(len(m.Rows))-2)
	room := size.X/vg.Length(len(m.Rows[0])) - 3
	for _, row := range m.Rows {
		for _, v := range row {
			fitting = min(fitting, fontSize*room/picture.TextWidth(fontSize, number(v)))
			if fitting < smallest {
				return 0
			}
		}
	}
	return fitting
}

func drawNumbers(m exchange.Matrix, box draw.Canvas, scale colourScale) {
	size := numberSize(m, box.Size())
	if size == 0 {
		return
	}
	style := picture.TextStyle(size)
	style.XAlign, style.YAlign = text.XCenter, text.YCenter
	for i, row := range m.Rows {
		for j, v := range row {
			style.Color = picture.Ink
			if isDark(scale.palette[scale.index(v)].(color.RGBA)) {
				style.Color = color.White
			}
			box.FillText(style, at(box, (float64(j)+0.5)/float64(len(row)), 1-(float64(i)+0.5)/float64(len(m.Rows))), number(v))
		}
	}
}

// blockOf returns how many rows and columns one pixel stands for, so that the pixels are
// not too many, nor finer than a screen shows.
func blockOf(m exchange.Matrix, size vg.Point, pixels int) (down, across int) {
	rows, columns := len(m.Rows), len(m.Rows[0])
	over := func(a, b int) int { return (a + b - 1) / b }
	down, across = over(rows, int(size.Y)), over(columns, int(size.X))
	for over(rows, down)*over(columns, across) > pixels {
		if vg.Length(over(rows, down))/size.Y > vg.Length(over(columns, across))/size.X {
			down++
		} else {
			across++
		}
	}
	return down, across
}

// means returns the mean of each block. One nan makes that of its block nan, so none is hidden.
func means(rows [][]float64, down, across int) (all [][]float64) {
	for band := range slices.Chunk(rows, down) {
		sums := make([]float64, (len(rows[0])+across-1)/across)
		for _, row := range band {
			for j, v := range row {
				sums[j/across] += v / float64(len(band)*min(across, len(row)-j/across*across))
			}
		}
		all = append(all, sums)
	}
	return all
}

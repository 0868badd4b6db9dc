package chart

import (
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

const (
	unseen       = 0.06 // a distance too small to see, even on a dense screen
	mostVertices = 5000 // a line with more becomes a raster
)

// drawCurve draws the parts of lines that lie in area, and a dot for a line of one point.
func drawCurve(area draw.Canvas, style draw.LineStyle, pieces [][]vg.Point) {
	var lines [][]vg.Point
	var dots []vg.Point
	vertices := 0
	for _, piece := range pieces {
		if len(piece) == 1 {
			dots = append(dots, piece[0])
			continue
		}
		for _, line := range area.ClipLinesXY(piece) {
			line = simplified(thinned(line))
			lines, vertices = append(lines, line), vertices+len(line)
		}
	}
	if vertices > mostVertices || len(dots)+len(lines) > mostMarks {
		drawAsRaster(area, style, lines, dots)
		return
	}
	for _, centre := range dots {
		dot(area, centre, style.Width, style.Color)
	}
	for _, line := range lines {
		area.StrokeLines(style, strokes(line, area.Size().Y)...)
	}
}

func drawAsRaster(area draw.Canvas, style draw.LineStyle, lines [][]vg.Point, dots []vg.Point) {
	l := newLayer(area, style.Color)
	for _, line := range lines {
		for i := 1; i < len(line); i++ {
			l.line(line[i-1], line[i], 0)
		}
	}
	pixels := stampOf(shapes[0], style.Width)
	for _, centre := range dots {
		l.stamp(pixels, centre, 0)
	}
	l.draw()
}

// thinned keeps, of each run of many points within one column of pixels, the lowest and the highest.
func thinned(line []vg.Point) (kept []vg.Point) {
	const many = 5
	for start := 0; start < len(line); {
		end, lowest, highest := start, start, start
		for ; end < len(line) && math.Floor(line[end].X.Points()) == math.Floor(line[start].X.Points()); end++ {
			if line[end].Y < line[lowest].Y {
				lowest = end
			} else if line[end].Y > line[highest].Y {
				highest = end
			}
		}
		if end-start < many {
			kept = append(kept, line[start:end]...)
		} else {
			for _, i := range slices.Compact([]int{start, min(lowest, highest), max(lowest, highest), end - 1}) {
				kept = append(kept, line[i])
			}
		}
		start = end
	}
	return kept
}

// simplified leaves out the points that the line would pass anyway.
func simplified(line []vg.Point) []vg.Point {
	const longestSkip = 64 // which keeps the time linear
	if len(line) < 3 {
		return line
	}
	kept, from := []vg.Point{line[0]}, 0
	for to := 2; to < len(line); to++ {
		isOff := func(p vg.Point) bool { return distanceToSegment(p, line[from], line[to]) > unseen }
		if to-from > longestSkip || slices.ContainsFunc(line[from+1:to], isOff) {
			from = to - 1
			kept = append(kept, line[from])
		}
	}
	return append(kept, line[len(line)-1])
}

func distanceToSegment(p, from, to vg.Point) float64 {
	along, off := to.Sub(from), p.Sub(from)
	if square := along.Dot(along); square > 0 {
		off = off.Sub(along.Scale(max(0, min(1, off.Dot(along)/square))))
	}
	return math.Sqrt(float64(off.Dot(off)))
}

// joined chains the segments that share an end.
func joined(segments [][2]point) (lines [][]point) {
	touching := map[point][]int{}
	for i, segment := range segments {
		for _, end := range segment {
			touching[end] = append(touching[end], i)
		}
	}
	isUsed := make([]bool, len(segments))
	extend := func(line []point) []point {
		for {
			end := line[len(line)-1]
			k := slices.IndexFunc(touching[end], func(i int) bool { return !isUsed[i] })
			if k < 0 {
				return line
			}
			i := touching[end][k]
			isUsed[i] = true
			line = append(line, segments[i][1-slices.Index(segments[i][:], end)])
		}
	}
	for i, segment := range segments {
		if !isUsed[i] {
			line := extend([]point{segment[0]})
			slices.Reverse(line)
			lines = append(lines, extend(line))
		}
	}
	return lines
}

// strokes cuts a line that goes up and down many times into parts that share a
// segment. The time to paint one stroke grows as the square of its swings.
func strokes(line []vg.Point, height vg.Length) (parts [][]vg.Point) {
	const mostHeights = 10
	start, travel := 0, vg.Length(0)
	for i := 1; i < len(line)-1; i++ {
		travel += max(line[i].Y-line[i-1].Y, line[i-1].Y-line[i].Y)
		if travel > mostHeights*height {
			parts = append(parts, line[start:i+1])
			start, travel = i-1, 0
		}
	}
	return append(parts, line[start:])
}

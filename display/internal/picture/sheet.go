package picture

import (
	"image/color"

	"gonum.org/v1/plot/vg"
)

const (
	sheetWidth   = 840
	pageShape    = 1.45 // the height of the space that a PDF gives a picture, over its width
	padding      = 8
	titleSize    = 14
	captionSize  = 12
	lineHeight   = 16
	titleHeight  = 26
	captionWidth = 150 // the least room that a caption gets
)

var (
	frameColour = color.Gray{Y: 0xcc}
	titleColour = color.Gray{Y: 0xf0}
)

// A Frame is a picture with a title above it and a caption below.
type Frame struct {
	Picture
	Title, Caption string
}

func (f Frame) width() vg.Length {
	return max(f.Width, TextWidth(titleSize, f.Title), min(captionWidth, TextWidth(captionSize, f.Caption))) + 2*padding
}

func (f Frame) captionLines() []string {
	// The extra unit keeps rounding from wrapping a caption that set the width.
	return wrap(f.Caption, captionSize, f.width()-2*padding+1)
}

func (f Frame) height() vg.Length {
	return titleHeight + f.Height + lineHeight*vg.Length(len(f.captionLines())) + padding
}

// stretched returns the frame as a picture of a given height.
func (f Frame) stretched(height vg.Length) Picture {
	width, lines := f.width(), f.captionLines()
	return Picture{width, height, func(c vg.Canvas) {
		corner := vg.Point{X: width, Y: height}
		c.SetColor(titleColour)
		c.Fill(vg.Rectangle{Min: vg.Point{Y: height - titleHeight}, Max: corner}.Path())
		c.SetColor(frameColour)
		c.SetLineWidth(1)
		c.Stroke(vg.Rectangle{Max: corner}.Path())
		Write(c, titleSize, vg.Point{X: padding, Y: height - titleHeight + padding}, f.Title)
		for i, line := range lines {
			Write(c, captionSize, vg.Point{X: padding, Y: padding + lineHeight*vg.Length(len(lines)-1-i)}, line)
		}
		f.DrawAt(c, vg.Point{X: (width - f.Width) / 2, Y: height - titleHeight - f.Height})
	}}
}

// Sheet sets frames side by side, in as many rows as a notebook's width needs.
func Sheet(frames []Frame) Picture {
	type placed struct {
		Picture
		left, drop vg.Length // to its bottom left corner, from the sheet's top left
	}
	var all []placed
	width, height := vg.Length(padding), vg.Length(padding)
	for len(frames) > 0 {
		count, rowHeight := firstRow(frames)
		left := vg.Length(padding)
		for _, frame := range frames[:count] {
			all = append(all, placed{frame.stretched(rowHeight), left, height + rowHeight})
			left += frame.width() + padding
		}
		width, height, frames = max(width, left), height+rowHeight+padding, frames[count:]
	}
	return Picture{width, height, func(c vg.Canvas) {
		for _, p := range all {
			p.DrawAt(c, vg.Point{X: p.left, Y: height - p.drop})
		}
	}}
}

// FirstPage returns how many frames make a Sheet that fits a page, at least one row of them.
// A PDF scales even a narrow sheet to the width of the page, so it is the shape that counts.
func FirstPage(frames []Frame) (count int) {
	for count < len(frames) {
		inRow, _ := firstRow(frames[count:])
		sheet := Sheet(frames[:count+inRow])
		if count > 0 && sheet.Height > pageShape*sheet.Width {
			break
		}
		count += inRow
	}
	return count
}

// firstRow returns how many frames fit in a row, at least one, and its height.
func firstRow(frames []Frame) (count int, height vg.Length) {
	var width vg.Length
	for _, frame := range frames {
		width += frame.width() + padding
		if width > sheetWidth && count > 0 {
			break
		}
		count, height = count+1, max(height, frame.height())
	}
	return count, height
}

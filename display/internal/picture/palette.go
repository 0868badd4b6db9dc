package picture

import (
	"image"
	"image/color"
)

const (
	paletteSize = 256
	// A colour gets no place of its own below this product of its pixels and their squared error:
	// a hundred pixels that are off by 10 in 255, or ten thousand that are off by 1.
	unseenError = 10_000
)

// A shade is a colour of an image, and the nearest that the palette has so far.
type shade struct {
	colour   color.RGBA
	pixels   int
	nearest  uint8
	distance int
}

// withPalette returns an opaque image in at most 256 colours, which makes its PNG
// several times smaller: notebooks store every picture. Each next colour is the one
// whose pixels are the worst served, so areas keep theirs and only soft edges are rounded.
func withPalette(drawn *image.RGBA) *image.Paletted {
	shades, shadeOfPixel := shadesOf(drawn)
	reduced := image.NewPaletted(drawn.Rect, nil)
	for len(reduced.Palette) < paletteSize {
		worst := &shades[0]
		for i := range shades {
			if shades[i].pixels*shades[i].distance > worst.pixels*worst.distance {
				worst = &shades[i]
			}
		}
		if worst.pixels*worst.distance < unseenError {
			break
		}
		for i := range shades {
			if d := distance(shades[i].colour, worst.colour); d < shades[i].distance {
				shades[i].nearest, shades[i].distance = uint8(len(reduced.Palette)), d
			}
		}
		reduced.Palette = append(reduced.Palette, worst.colour)
	}
	for i, s := range shadeOfPixel {
		reduced.Pix[i] = shades[s].nearest
	}
	return reduced
}

func shadesOf(drawn *image.RGBA) (shades []shade, shadeOfPixel []int32) {
	const farthest = 3 * 256 * 256
	indices := map[color.RGBA]int32{}
	shadeOfPixel = make([]int32, len(drawn.Pix)/4)
	var index int32
	for i := range shadeOfPixel {
		colour := color.RGBA{drawn.Pix[4*i], drawn.Pix[4*i+1], drawn.Pix[4*i+2], 0xff}
		if i == 0 || colour != shades[index].colour {
			var known bool
			index, known = indices[colour]
			if !known {
				index = int32(len(shades))
				indices[colour] = index
				shades = append(shades, shade{colour: colour, distance: farthest})
			}
		}
		shades[index].pixels++
		shadeOfPixel[i] = index
	}
	return shades, shadeOfPixel
}

// distance returns the square of that between two colours.
func distance(a, b color.RGBA) int {
	r, g, bl := int(a.R)-int(b.R), int(a.G)-int(b.G), int(a.B)-int(b.B)
	return r*r + g*g + bl*bl
}

package chart

import "image/color"

// The colours of curves and classes stay apart for readers who are colour-blind.
// The first seven are Okabe and Ito's, and the rest are Paul Tol's.
var colours = []color.RGBA{
	rgb(0x0072b2), rgb(0xd55e00), rgb(0x009e73), rgb(0xcc79a7), rgb(0xe69f00), rgb(0x56b4e9),
	rgb(0x000000), rgb(0x882255), rgb(0x999933), rgb(0x332288), rgb(0x777777), rgb(0x117733),
}

// undefined is the colour of a place that has no value.
var undefined = rgb(0xd8d8d8)

func rgb(code uint32) color.RGBA {
	return color.RGBA{uint8(code >> 16), uint8(code >> 8), uint8(code), 0xff}
}

// A ramp is a scale of colours through some evenly spaced ones.
type ramp []color.RGBA

var heights = ramp{rgb(0x3d7fbf), rgb(0x9ad5cc), rgb(0xfffad2)}

// The ramps of images have Matplotlib's names, and are near to its own.
var ramps = map[string]ramp{
	"Blues":    {rgb(0xffffff), rgb(0xc6dbef), rgb(0x6baed6), rgb(0x2171b5), rgb(0x08306b)},
	"coolwarm": {rgb(0x3b4cc0), rgb(0x8db0fe), rgb(0xf7f7f7), rgb(0xf4987a), rgb(0xb40426)},
	"gray":     {rgb(0x000000), rgb(0xffffff)},
	"gray_r":   {rgb(0xffffff), rgb(0x000000)},
	"viridis":  {rgb(0x440154), rgb(0x3b528b), rgb(0x21918c), rgb(0x5ec962), rgb(0xfde725)},
}

// at returns the colour that lies a share of the way along r.
func (r ramp) at(share float64) color.RGBA {
	place := share * float64(len(r)-1)
	i := min(int(place), len(r)-2)
	mix := func(from, to uint8) uint8 {
		return uint8(float64(from) + (float64(to)-float64(from))*(place-float64(i)) + 0.5)
	}
	return color.RGBA{mix(r[i].R, r[i+1].R), mix(r[i].G, r[i+1].G), mix(r[i].B, r[i+1].B), 0xff}
}

// paled returns that share of a colour, on white.
func paled(c color.RGBA, share float64) color.RGBA { return ramp{rgb(0xffffff), c}.at(share) }

func isDark(c color.RGBA) bool { return color.GrayModel.Convert(c).(color.Gray).Y < 0x88 }

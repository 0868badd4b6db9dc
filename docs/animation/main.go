// Command animation makes the README's GIF from the frames of %flow --play. Run it with make animation.
package main

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/gif"
	"image/png"
	"log"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// The example is that of Baydin, Pearlmutter, Radul and Siskind's survey of automatic differentiation.
const program = "f(x1, x2) = ln(x1) + x1*x2 - sin(x2)\n%flow f(2, 5) --play\n"

// How long a frame stays, in hundredths of a second.
const stepDelay, endDelay = 130, 400

func main() {
	log.SetFlags(0)
	if len(os.Args) != 3 {
		log.Fatal("usage: animation SRL OUT.gif")
	}
	if err := run(os.Args[1], os.Args[2]); err != nil {
		log.Fatal(err)
	}
}

func run(srl, path string) error {
	frames, err := framesFrom(srl)
	if err != nil {
		return err
	}
	var out bytes.Buffer
	if err := gif.EncodeAll(&out, animated(frames)); err != nil {
		return err
	}
	return os.WriteFile(path, out.Bytes(), 0o666)
}

// framesFrom returns the pictures that srl saves of the program.
func framesFrom(srl string) (frames []image.Image, err error) {
	folder, err := os.MkdirTemp("", "animation")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(folder)
	command := exec.Command(srl, "run", "-", "--out", folder)
	command.Stdin = strings.NewReader("%limit time=10m\n" + program)
	output, err := command.CombinedOutput()
	if err != nil {
		return nil, fmt.Errorf("%s: %w\n%s", srl, err, output)
	}
	paths, err := filepath.Glob(filepath.Join(folder, "*.png"))
	if len(paths) == 0 {
		return nil, cmp.Or(err, errors.New("srl saved no pictures:\n"+string(output)))
	}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		frame, err := png.Decode(bytes.NewReader(data))
		if err != nil {
			return nil, err
		}
		frames = append(frames, frame)
	}
	return frames, nil
}

// animated keeps of each frame only the pixels that change, which makes the file several times smaller.
func animated(frames []image.Image) *gif.GIF {
	const unchanged = 0 // the palette's transparent colour
	colours, bounds := paletteOf(frames), frames[0].Bounds()
	animation, before := &gif.GIF{}, image.NewPaletted(bounds, colours)
	for _, frame := range frames {
		whole, change := image.NewPaletted(bounds, colours), image.NewPaletted(bounds, colours)
		draw.Draw(whole, bounds, frame, image.Point{}, draw.Src)
		for i, index := range whole.Pix {
			change.Pix[i] = index
			if index == before.Pix[i] {
				change.Pix[i] = unchanged
			}
		}
		animation.Image, animation.Delay = append(animation.Image, change), append(animation.Delay, stepDelay)
		animation.Disposal, before = append(animation.Disposal, gif.DisposalNone), whole
	}
	animation.Delay[len(frames)-1] = endDelay
	return animation
}

// paletteOf returns transparency, and then the commonest colours of the frames.
func paletteOf(frames []image.Image) color.Palette {
	const size = 128
	pixels := map[color.RGBA]int{}
	for _, frame := range frames {
		for y := range frame.Bounds().Dy() {
			for x := range frame.Bounds().Dx() {
				pixels[color.RGBAModel.Convert(frame.At(x, y)).(color.RGBA)]++
			}
		}
	}
	commonest := slices.SortedFunc(maps.Keys(pixels), func(a, b color.RGBA) int {
		return cmp.Or(pixels[b]-pixels[a], cmp.Compare(a.R, b.R), cmp.Compare(a.G, b.G), cmp.Compare(a.B, b.B))
	})
	colours := color.Palette{color.Transparent}
	for _, c := range commonest[:min(len(commonest), size-1)] {
		colours = append(colours, c)
	}
	return colours
}

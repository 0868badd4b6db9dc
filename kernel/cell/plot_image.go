package cell

import (
	"context"
	"fmt"
	"math"
	"slices"

	"example.com/srl/internal/exchange"
	"example.com/srl/internal/private"
)

const mostImages = 100

func (c *call) plotImages(ctx context.Context) error {
	if err := c.requireKind(imagePlot); err != nil {
		return err
	}
	matrices, err := c.matrices(ctx)
	if err != nil {
		return err
	}
	images := exchange.Images{
		Title: c.caption("title", ""), XLabel: c.caption("xlabel", ""), YLabel: c.caption("ylabel", ""),
		Matrices: matrices, Colours: c.word("cmap"), Annotate: c.has("annotate"), Limits: [2]float64{math.Inf(-1), math.Inf(1)},
	}
	for i, flag := range []string{"vmin", "vmax"} {
		images.Limits[i], err = c.number(ctx, flag, images.Limits[i])
		if err != nil {
			return err
		}
	}
	if images.Limits[0] >= images.Limits[1] {
		return c.misusedFlag("vmin", "--vmin must be less than --vmax")
	}
	rows := matrices[0].Rows
	if c.has("classes") && (len(matrices) > 1 || len(rows) != len(rows[0])) {
		return c.misusedFlag("classes", "with --image, --classes names the rows and columns of one square matrix").Hinting("--titles names each of several images")
	}
	images.Names, err = c.names(ctx, "classes", len(rows), "row")
	if err != nil {
		return err
	}
	return c.show(private.MethodsOf(c.style).Images(ctx, images))
}

// matrices reads one, or a list of them, with their titles.
func (c *call) matrices(ctx context.Context) (matrices []exchange.Matrix, err error) {
	x := c.args[0]
	if len(c.args) > 1 {
		return nil, c.misuse(c.args[1].Place, "--image takes one expression").Hinting("put several matrices in a list: %%plot [A, B] --image")
	}
	a, err := c.array(ctx, x, "--image")
	if err != nil {
		return nil, err
	}
	parts := []exchange.Array{a}
	if slices.ContainsFunc(a.Lists, func(part exchange.Array) bool { return part.Lists != nil }) {
		parts = a.Lists
	}
	if len(parts) > mostImages {
		return nil, c.misuse(x.Place, "--image shows up to %d matrices, but these are %d", mostImages, len(parts)).Hinting("take and drop choose a part")
	}
	titles, err := c.names(ctx, "titles", len(parts), "image")
	if err != nil {
		return nil, err
	}
	items, _ := x.Term.Items()
	isSpeltOut := len(parts) > 1 && len(items) == len(parts)
	if titles == nil && (isSpeltOut || len(parts) == 1 && !c.has("title")) {
		titles = legend(x, len(parts))
	}
	for i, part := range parts {
		rows, ok := rowsOf(part)
		if !ok {
			which := "this"
			if len(parts) > 1 {
				which = fmt.Sprint("matrix ", i+1)
			}
			return nil, c.withExampleOf("image", c.misuse(x.Place, "--image needs rows of one length, but %s is %s", which, shapeInWords(part)))
		}
		matrices = append(matrices, exchange.Matrix{Rows: rows})
		if titles != nil {
			matrices[i].Title = titles[i]
		}
	}
	return matrices, nil
}

package display

import (
	"context"

	"example.com/srl/display/internal/graphviz"
	"example.com/srl/display/internal/markup"
	"example.com/srl/display/internal/picture"
	"example.com/srl/internal/private"
	"example.com/srl/internal/steady"
)

// diagram shows any graph. Its plain text is the DOT source, and description is
// for readers who cannot see the picture.
func (s Style) diagram(ctx context.Context, g graphviz.Graph, description string) (Bundle, error) {
	return s.illustrate(ctx, Bundle{Plain: g.DOT()}, description, func() (picture.Picture, error) {
		pictures, err := graphviz.Draw(ctx, g)
		if err != nil {
			return picture.Picture{}, err
		}
		return pictures[0], nil
	})
}

// illustrate adds a picture to b if the style asks for one, or else a note that
// says why there is none.
func (s Style) illustrate(ctx context.Context, b Bundle, description string, prepare func() (picture.Picture, error)) (Bundle, error) {
	if !s.Pictures || private.Of(&s).Steady.Is(steady.Surveying) {
		return b, nil
	}
	render := picture.Picture.Render
	if private.Of(&s).Steady.Is(steady.Moving) {
		render = picture.Picture.RenderSVG // A PNG takes longest, and no screen shows it.
	}
	var image picture.Image
	p, err := prepare()
	if err == nil {
		image, err = render(p, ctx)
	}
	if ctx.Err() != nil {
		return Bundle{}, ctx.Err()
	}
	if err != nil {
		b.Notes = append(b.Notes, "no picture: "+err.Error())
		return b, nil
	}
	b.PNG, b.SVG, b.Width, b.Height = image.PNG, image.SVG, image.Width, image.Height
	if s.Rich {
		b.HTML = markup.Image(image.SVG, description, image.Width)
	}
	return b, nil
}

package graphviz

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"

	"example.com/srl/display/internal/picture"
)

// Draw returns a picture of each graph. It fails as LayOut does.
func Draw(ctx context.Context, graphs ...Graph) (pictures []picture.Picture, err error) {
	layouts, err := LayOut(ctx, graphs...)
	for i, l := range layouts {
		pictures = append(pictures, l.drawn(graphs[i]))
	}
	return pictures, err
}

// LayOut lays out the graphs, all in one run of the first program that
// works. It gives up before ctx's deadline, so that the caller has time to show
// something else. Unless it is ctx's, an error is one line of advice for the user.
func LayOut(ctx context.Context, graphs ...Graph) ([]Layout, error) {
	limited, cancel := picture.WithTimeToSpare(ctx)
	defer cancel()
	var failure error
	for _, program := range programs() {
		layouts, err := program.layOut(limited, graphs)
		switch {
		case err == nil:
			return layouts, nil
		case ctx.Err() != nil:
			return nil, ctx.Err()
		case limited.Err() != nil:
			return nil, errors.New("the layout took too long; try a smaller graph, or raise the time with %limit")
		case failure == nil:
			failure = fmt.Errorf("%s failed (%w); reinstall it, or try a smaller graph", program.name(), err)
		}
	}
	if failure == nil {
		failure = errors.New("srl-dot was not found; put it beside srl, or install Graphviz")
	}
	return nil, failure
}

func (p program) layOut(ctx context.Context, graphs []Graph) ([]Layout, error) {
	sources := make([]string, len(graphs))
	for i, g := range graphs {
		sources[i] = g.source(standIn)
	}
	output, err := p.run(ctx, sources)
	if err != nil {
		return nil, err
	}
	decoder := json.NewDecoder(bytes.NewReader(output))
	layouts := make([]Layout, len(graphs))
	for i := range layouts {
		if err := decoder.Decode(&layouts[i]); err != nil {
			return nil, fmt.Errorf("unreadable layout: %w", err)
		}
		if !layouts[i].isOf(graphs[i]) {
			return nil, errors.New("unreadable layout: it is of another graph")
		}
	}
	return layouts, nil
}

package graphviz

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"time"

	"example.com/srl/display/internal/picture"
)

// Draw lays out the graphs, all in one run of the first program that
// works. It gives up before ctx's deadline, so that the caller has time to show
// something else. Unless it is ctx's, an error is one line of advice for the user.
func Draw(ctx context.Context, graphs ...Graph) ([]picture.Picture, error) {
	limited := ctx
	if deadline, ok := ctx.Deadline(); ok {
		var cancel context.CancelFunc
		limited, cancel = context.WithTimeout(ctx, time.Until(deadline)*4/5)
		defer cancel()
	}
	var failure error
	for _, program := range programs() {
		pictures, err := program.draw(limited, graphs)
		switch {
		case err == nil:
			return pictures, nil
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

func (p program) draw(ctx context.Context, graphs []Graph) ([]picture.Picture, error) {
	sources := make([]string, len(graphs))
	for i, g := range graphs {
		sources[i] = g.DOT()
	}
	output, err := p.run(ctx, sources)
	if err != nil {
		return nil, err
	}
	decoder := json.NewDecoder(bytes.NewReader(output))
	pictures := make([]picture.Picture, len(graphs))
	for i := range pictures {
		var l layout
		if err = decoder.Decode(&l); err == nil {
			pictures[i], err = l.picture()
		}
		if err != nil {
			return nil, fmt.Errorf("unreadable layout: %w", err)
		}
	}
	return pictures, nil
}

package display

import (
	"context"
	"fmt"
	"strings"

	"example.com/srl/display/internal/graphviz"
	"example.com/srl/display/internal/picture"
	"example.com/srl/engine"
	"example.com/srl/engine/term"
)

const (
	maxGraphNodes = 300
	maxFrameNodes = 120
	maxFrames     = 30
	maxCaption    = 160 // bytes
)

// Graph draws the term of a step as a graph, with the node labels of the 1984
// paper. The next redex is amber, and a node with several parents has a heavy
// outline. The plain text is the DOT source.
func (s Style) Graph(ctx context.Context, step engine.Step) (Bundle, error) {
	g, cut := termGraph(step.Term, step.Redex, maxGraphNodes)
	b, err := s.diagram(ctx, g, "The graph of a term")
	if cut {
		b.Notes = append(b.Notes, graphCutNote(maxGraphNodes))
	}
	return b, err
}

func graphCutNote(limit int) string {
	return fmt.Sprintf("the graph is cut to the %d nodes nearest its root; … stands for the rest", limit)
}

// Film draws the graph of every step of a trace, each under its number and rule
// and above its term. The plain text is their DOT sources.
func (s Style) Film(ctx context.Context, trace engine.Trace) (Bundle, error) {
	var b Bundle
	steps := trace.Steps
	if len(steps) > maxFrames {
		steps = append(steps[:maxFrames-1:maxFrames-1], steps[len(steps)-1])
		b.Notes = append(b.Notes, fmt.Sprintf("the film is cut to %d frames; --step=N draws any other", maxFrames))
	}
	graphs := make([]graphviz.Graph, len(steps))
	frames := make([]picture.Frame, len(steps))
	var sources []string
	anyCut := false
	for i, step := range steps {
		caption, _, err := term.Style{Notation: trace.Notation, Limit: maxCaption}.Text(ctx, step.Term)
		if err != nil {
			return Bundle{}, err
		}
		g, cut := termGraph(step.Term, step.Redex, maxFrameNodes)
		graphs[i], anyCut = g, anyCut || cut
		frames[i] = picture.Frame{Title: frameTitle(steps, i), Caption: caption}
		sources = append(sources, "// "+frames[i].Title+"  "+caption, g.DOT())
	}
	b.Plain = strings.Join(sources, "\n")
	if anyCut {
		b.Notes = append(b.Notes, graphCutNote(maxFrameNodes))
	}
	if trace.Remark != "" {
		b.Notes = append(b.Notes, trace.Remark)
	}
	return s.illustrate(ctx, b, "The graph of a term at each step of its reduction", func() (picture.Picture, error) {
		pictures, err := graphviz.Draw(ctx, graphviz.Timeout, graphs...)
		for i, p := range pictures {
			frames[i].Picture = p
		}
		return picture.Sheet(frames), err
	})
}

func frameTitle(steps []engine.Step, i int) string {
	title := fmt.Sprintf("%d: by %s", steps[i].Number, steps[i].Rule)
	if steps[i].Rule == "" {
		title = fmt.Sprintf("%d: start", steps[i].Number)
	}
	if missing := stepsBefore(steps, i); missing > 0 {
		title += " (" + count(missing, "step") + " not shown)"
	}
	return title
}

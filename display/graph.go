package display

import (
	"context"
	"fmt"
	"strings"

	"example.com/srl/display/internal/graphviz"
	"example.com/srl/display/internal/picture"
	"example.com/srl/engine"
	"example.com/srl/internal/english"
)

const (
	maxGraphNodes = 200
	maxFrameNodes = 100
	maxFilmNodes  = 1000
	maxFrames     = 30
	maxCaption    = 160 // bytes
)

const graphCutNote = "the graph is too large to draw whole; … stands for what is left out"

// Graph draws the term of a step as a graph, with the node labels of the 1984
// paper. The next redex is amber, and a node with several parents has a heavy
// outline. The plain text is the DOT source.
func (s Style) Graph(ctx context.Context, step engine.Step) (Bundle, error) {
	g, cut := termGraph(step.Term, step.Redex, maxGraphNodes)
	b, err := s.diagram(ctx, g, "The graph of a term")
	if cut {
		b.Notes = append(b.Notes, graphCutNote)
	}
	return b, err
}

// Film draws the graph of every step of a trace, each under its number and rule
// and above its term. The plain text is their DOT sources.
func (s Style) Film(ctx context.Context, trace engine.Trace) (Bundle, error) {
	steps, graphs, cut := filmGraphs(trace.Steps)
	b := Bundle{Notes: filmNotes(trace, len(steps), cut)}
	frames := make([]picture.Frame, len(steps))
	var sources []string
	for i, step := range steps {
		caption, _, err := s.forRich().printer(trace.Notation, maxCaption).Text(ctx, step.Term)
		if err != nil {
			return Bundle{}, err
		}
		comment, _, err := s.printer(trace.Notation, maxCaption).Text(ctx, step.Term)
		if err != nil {
			return Bundle{}, err
		}
		frames[i] = picture.Frame{Title: frameTitle(steps, i), Caption: caption}
		sources = append(sources, "// "+frames[i].Title+"  "+comment, graphs[i].DOT())
	}
	b.Plain = strings.Join(sources, "\n")
	return s.illustrate(ctx, b, "The graph of a term at each step of its reduction", func() (picture.Picture, error) {
		pictures, err := graphviz.Draw(ctx, graphs...)
		for i, p := range pictures {
			frames[i].Picture = p
		}
		return picture.Sheet(frames), err
	})
}

func filmNotes(trace engine.Trace, frames int, isGraphCut bool) (notes []string) {
	if frames < len(trace.Steps) {
		notes = append(notes, fmt.Sprintf("the film is cut to %d frames; --step=N draws any other", frames))
	}
	if isGraphCut {
		notes = append(notes, graphCutNote)
	}
	if trace.Remark != "" {
		notes = append(notes, trace.Remark)
	}
	return notes
}

// filmGraphs returns the steps that a film has room for, which are the first ones
// and the last, and their graphs. It reports whether any graph is cut.
func filmGraphs(all []engine.Step) (steps []engine.Step, graphs []graphviz.Graph, anyCut bool) {
	nodes := 0
	for i, step := range all {
		if i < len(all)-1 && (i >= maxFrames-1 || nodes >= maxFilmNodes) {
			continue
		}
		g, cut := termGraph(step.Term, step.Redex, maxFrameNodes)
		steps, graphs = append(steps, step), append(graphs, g)
		nodes, anyCut = nodes+len(g.Nodes), anyCut || cut
	}
	return steps, graphs, anyCut
}

func frameTitle(steps []engine.Step, i int) string {
	title := fmt.Sprintf("%d: by %s", steps[i].Number, steps[i].Rule)
	if steps[i].Rule == "" {
		title = fmt.Sprintf("%d: start", steps[i].Number)
	}
	if missing := stepsBefore(steps, i); missing > 0 {
		title += " (" + english.Count(missing, "step") + " not shown)"
	}
	return title
}

package display

import (
	"context"
	"fmt"
	"strings"

	"example.com/srl/display/internal/graphviz"
	"example.com/srl/engine"
	"example.com/srl/engine/term"
)

const (
	flowLabel = 32 // bytes of a formula on a node or an edge
	// longestSideways is the most nodes in a row that fit across a page.
	longestSideways = 5
)

// Flow draws the computation graph of a tape, with the value and the tangent or
// adjoint on each node, and the local derivative on each edge.
func (s Style) Flow(ctx context.Context, tape engine.Tape) (Bundle, error) {
	f := flow{ctx: ctx, places: map[int]int{}, depths: map[int]int{}, elided: -1}
	derivative := "tangent "
	if tape.Reverse {
		derivative = "adjoint "
	}
	longest := 0
	for _, e := range tape.Entries {
		node := graphviz.Node{Label: e.Name, Tone: graphviz.Blue, Bold: e.IsOutput}
		if e.Definition != nil {
			node.Label, node.Tone = e.Name+" = "+f.text(e.Definition), graphviz.Plain
		}
		if e.IsOutput {
			node.Tone = graphviz.Green
		}
		node.Label += "\nvalue " + f.text(e.Value) + "\n" + derivative + f.text(e.Derivative)
		f.places[e.Number], f.depths[e.Number] = f.Add(node), 1
		for _, edge := range e.Edges {
			f.Edges = append(f.Edges, graphviz.Edge{From: f.place(edge.Number), To: f.places[e.Number], Label: f.text(edge.Local)})
			f.depths[e.Number] = max(f.depths[e.Number], f.depths[edge.Number]+1)
		}
		longest = max(longest, f.depths[e.Number])
	}
	if f.err != nil {
		return Bundle{}, f.err
	}
	f.joinAcrossGap(tape)
	f.Sideways = longest <= longestSideways && f.elided < 0
	b, err := s.diagram(ctx, f.Graph, "The computation graph, from inputs to outputs")
	if i := unitAt(tape.Seed); tape.Reverse && i >= 0 && len(tape.Seed) > 1 {
		b = withNotes(b, fmt.Sprintf("the adjoints are those of output %d; --seed weighs the outputs", i+1))
	}
	return withNotes(b, tape.NaN, leftOut(tape, "--show=N draws N of them")), err
}

type flow struct {
	graphviz.Graph
	ctx            context.Context
	places, depths map[int]int // by the number of an entry
	elided         int         // the node that stands for all that is left out, or -1
	err            error
}

func (f *flow) place(number int) int {
	if place, drawn := f.places[number]; drawn {
		return place
	}
	if f.elided < 0 {
		f.elided = f.Add(graphviz.Node{Label: "…", Tone: graphviz.Faint})
	}
	return f.elided
}

// joinAcrossGap leads each node that seems to go nowhere into the part that is left out.
func (f *flow) joinAcrossGap(tape engine.Tape) {
	used := map[int]bool{}
	for _, edge := range f.Edges {
		used[edge.From] = true
	}
	for _, e := range tape.Entries {
		if place := f.places[e.Number]; len(tape.Entries) < tape.Size && e.Definition != nil && !e.IsOutput && !used[place] {
			f.Edges = append(f.Edges, graphviz.Edge{From: place, To: f.place(-1), Tone: graphviz.Faint})
		}
	}
}

func (f *flow) text(t *term.Term) string {
	switch {
	case t == nil:
		return "undefined"
	case t.Kind == term.Number:
		return figureText(t.Atom.Value)
	}
	text, err := infix(f.ctx, rounded(t), term.Style{Limit: flowLabel})
	if err != nil {
		f.err = err
	}
	if len(text) > flowLabel {
		return strings.ToValidUTF8(text[:flowLabel], "") + "…"
	}
	return text
}

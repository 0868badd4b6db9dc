package display

import (
	"context"
	"fmt"
	"strings"

	"example.com/srl/display/internal/graphviz"
	"example.com/srl/engine"
	"example.com/srl/engine/term"
	"example.com/srl/internal/private"
	"example.com/srl/internal/terms"
)

const (
	flowLabel = 32 // bytes of a formula on a node or an edge
	// flowRule is the bytes of a rule in matrix notation, whose signs take several each, and of a small list.
	flowRule, flowList = 72, 40
	// longestSideways is the most nodes in a row that fit across a page.
	longestSideways = 5
)

// Flow draws the computation graph of a tape, with the value and the tangent or
// adjoint on each node, and the local derivative or the rule on each edge.
func (s Style) Flow(ctx context.Context, tape engine.Tape) (Bundle, error) {
	f := newFlow(ctx, tape)
	if f.err != nil {
		return Bundle{}, f.err
	}
	b, err := s.diagram(ctx, f.Graph, "The computation graph, from inputs to outputs")
	return withNotes(b, flowNotes(tape)...), err
}

func flowNotes(tape engine.Tape) (notes []string) {
	if i := unitAt(tape.Seed); tape.Reverse && i >= 0 && len(tape.Seed) > 1 {
		notes = append(notes, fmt.Sprintf("the adjoints are those of output %d; --seed weighs the outputs", i+1))
	}
	if tape.Reverse && private.Of(&tape).Unit != "" {
		notes = append(notes, "the adjoints are those of "+private.Of(&tape).Unit+"; --seed weighs the outputs")
	}
	return append(notes, tape.NaN, leftOut(tape, "--show=N draws N of them"))
}

// newFlow returns the graph of a finished sweep.
func newFlow(ctx context.Context, tape engine.Tape) *flow {
	f := &flow{ctx: ctx, places: map[int]int{}, depths: map[int]int{}, firstEdges: map[int]int{}, headings: map[int]string{}, elided: -1}
	derivative := "tangent "
	if tape.Reverse {
		derivative = "adjoint "
	}
	constants := map[string]int{}
	for _, c := range private.Of(&tape).Constants {
		constants[c.Name] = f.Add(graphviz.Node{Label: c.Name + withShape(c) + "\nconstant " + f.value(c.Value), Tone: graphviz.Faint})
	}
	longest := 0
	for _, e := range tape.Entries {
		node := graphviz.Node{Label: e.Name, Tone: graphviz.Blue, Bold: e.IsOutput}
		if e.Definition != nil {
			node.Label, node.Tone = e.Name+" = "+f.text(e.Definition, flowLabel), graphviz.Plain
		}
		if private.Of(&e).Mark != "" {
			node.Tone = graphviz.Near
		}
		if e.IsOutput {
			node.Tone = graphviz.Green
		}
		f.headings[e.Number], f.firstEdges[e.Number] = node.Label+withShape(e), len(f.Edges)
		node.Label = f.headings[e.Number] + "\nvalue " + f.value(e.Value) + "\n" + derivative + f.value(e.Derivative)
		f.places[e.Number], f.depths[e.Number] = f.Add(node), 1
		for _, edge := range e.Edges {
			f.Edges = append(f.Edges, graphviz.Edge{From: f.place(edge.Number), To: f.places[e.Number], Label: f.edgeLabel(tape, e, edge)})
			f.depths[e.Number] = max(f.depths[e.Number], f.depths[edge.Number]+1)
		}
		for t := range terms.Nodes(e.Definition) {
			if t.Kind != term.Var {
				continue
			}
			if from, isConstant := constants[t.Atom.Name]; isConstant {
				f.Edges = append(f.Edges, graphviz.Edge{From: from, To: f.places[e.Number], Tone: graphviz.Faint})
			}
		}
		longest = max(longest, f.depths[e.Number])
	}
	f.joinAcrossGap(tape)
	f.Sideways = longest <= longestSideways && f.elided < 0 && !hasLists(tape)
	return f
}

type flow struct {
	graphviz.Graph
	ctx context.Context
	// These are by the number of an entry. Its edges follow one another in the graph, and its heading starts its label.
	places, depths, firstEdges map[int]int
	headings                   map[int]string

	elided int // the node that stands for all that is left out, or -1
	err    error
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

func withShape(e engine.Entry) string {
	if private.Of(&e).Shape == nil {
		return ""
	}
	return "\nshape " + shapeText(private.Of(&e).Shape)
}

// edgeLabel is the local derivative of arithmetic on numbers, and else the rule.
func (f *flow) edgeLabel(tape engine.Tape, e engine.Entry, edge engine.Edge) string {
	if private.Of(&edge).Rule == nil {
		return f.text(edge.Local, flowLabel)
	}
	rule := accumulation(e, edge)
	if !tape.Reverse {
		rule = passed(edge, accented(edge.Name, dot))
	}
	if private.Of(&e).Mark != "" {
		return f.text(rule, flowRule) + "\n(" + private.Of(&e).Mark + ")"
	}
	return f.text(rule, flowRule)
}

func (f *flow) value(t *term.Term) string {
	if t == nil {
		return "not needed"
	}
	if shape, norm := summary(t); shape != "" {
		return norm
	}
	if t.Kind == term.Cons {
		return f.text(roundedItems(t), flowList)
	}
	return f.text(t, flowLabel)
}

// drawable replaces the signs that the typeface of pictures lacks.
var drawable = strings.NewReplacer("⊙", "○", "𝟙", "1")

func (f *flow) text(t *term.Term, limit int) string {
	switch {
	case t == nil:
		return "undefined"
	case t.Kind == term.Number:
		return figureText(t.Atom.Value)
	}
	text, err := formulaText(f.ctx, rounded(t), term.Style{Limit: limit})
	if err != nil {
		f.err = err
	}
	text = drawable.Replace(text)
	if len(text) > limit {
		return strings.ToValidUTF8(text[:limit], "") + "…"
	}
	return text
}

package display

import (
	"context"
	"errors"
	"regexp"
	"slices"
	"strings"

	"example.com/srl/display/internal/graphviz"
	"example.com/srl/display/internal/picture"
	"example.com/srl/engine"
	"example.com/srl/engine/term"
	"example.com/srl/internal/english"
	"example.com/srl/internal/private"
)

// widestSideways is the width up to which a graph can still be read when a notebook shrinks it to fit.
const widestSideways = 1250

// PlayFlow is Flow as a stepper, for a reverse sweep. The layout stays fixed while the values
// fill in, an operation a frame, and then the adjoints flow back, an accumulation a frame.
func (p privateStyle) PlayFlow(ctx context.Context, tape engine.Tape) ([]Bundle, error) {
	s := p.Owner
	if !tape.Reverse {
		return nil, errors.New("only a reverse sweep can be played")
	}
	player := playedFlow(ctx, tape)
	if player.err != nil {
		return nil, player.err
	}
	return s.play(ctx, stepper{frames: player.frames, notes: flowNotes(tape), draw: player.draw})
}

// A flowPlayer goes through a sweep again, and takes a frame at each step.
type flowPlayer struct {
	*flow
	tape             engine.Tape
	values, adjoints map[int]string  // those known so far, by the number of an entry
	passed           map[int]bool    // by the place of an edge: whether an adjoint has gone along it
	isEntry          map[string]bool // by name
	frames           []frame
	graphs           []graphviz.Graph
}

// playedFlow returns a player that has taken all its frames.
func playedFlow(ctx context.Context, tape engine.Tape) *flowPlayer {
	p := &flowPlayer{
		flow: newFlow(ctx, tape), tape: tape,
		values: map[int]string{}, adjoints: map[int]string{}, passed: map[int]bool{}, isEntry: map[string]bool{},
	}
	for _, e := range slices.Concat(private.Of(&tape).Constants, tape.Entries) {
		p.isEntry[e.Name] = true
		for _, edge := range e.Edges { // It may come from an entry that is left out.
			p.isEntry[edge.Name] = true
		}
	}
	p.sweepForward()
	p.seed()
	p.sweepBack()
	p.add(Text("done"), conclusion(tape), p.Graph)
	return p
}

func (p *flowPlayer) sweepForward() {
	var inputs []string
	for _, e := range p.tape.Entries {
		if e.Definition == nil {
			p.values[e.Number] = p.value(e.Value)
			inputs = append(inputs, e.Name+" = "+p.values[e.Number])
		}
	}
	p.add(Text("the inputs"), Text(strings.Join(inputs, ", ")), p.snapshot())
	for _, e := range p.tape.Entries {
		if e.Definition == nil {
			continue
		}
		p.values[e.Number] = p.value(e.Value)
		g := p.snapshot()
		g.Nodes[p.places[e.Number]].Tone = graphviz.Focus
		for i, edge := range g.Edges {
			if edge.To == p.places[e.Number] {
				g.Edges[i].Tone, g.Edges[i].Bold = graphviz.Focus, true
			}
		}
		p.add(definition(e), Text("Forward sweep: "+e.Name+" is "+p.values[e.Number]), g)
	}
}

func (p *flowPlayer) seed() {
	var seeds []string
	var places []int
	for _, e := range p.tape.Entries {
		if e.Seed != nil {
			p.adjoints[e.Number] = p.value(e.Seed)
			seeds = append(seeds, accented(e.Name, bar).Atom.Name+" = "+p.adjoints[e.Number])
			places = append(places, p.places[e.Number])
		}
	}
	if seeds == nil {
		return
	}
	g := p.snapshot()
	for _, place := range places {
		g.Nodes[place].Tone = graphviz.Focus
	}
	p.add(Text(strings.Join(seeds, ", ")), Text("The seed starts the reverse sweep. Every other adjoint starts at 0."), g)
}

func (p *flowPlayer) sweepBack() {
	for _, e := range slices.Backward(p.tape.Entries) {
		if e.Definition == nil {
			continue
		}
		// It is complete by now, though operations that are left out may have added to it.
		p.adjoints[e.Number] = p.value(e.Derivative)
		for i, edge := range e.Edges {
			if edge.After != nil {
				p.accumulate(e, edge, p.firstEdges[e.Number]+i)
			}
		}
	}
}

// accumulate passes the adjoint of e along an edge, which has that place in the graph.
func (p *flowPlayer) accumulate(e engine.Entry, edge engine.Edge, place int) {
	p.adjoints[edge.Number], p.passed[place] = p.value(edge.After), true
	g := p.snapshot()
	active := &g.Edges[place]
	active.Tone, active.Bold = graphviz.Focus, true
	g.Nodes[active.To].Tone, g.Nodes[active.From].Tone = graphviz.Near, graphviz.Focus

	share := rounded(plusPassed(nil, accented(e.Name, bar), edge))
	rule := marked(Join(Formula(receiver(e, edge)), Text(" += "), Formula(share)), e)
	detail := Join(Text("Back through "), definition(e), Text(": "), Formula(accented(edge.Name, bar)), Text(" = "))
	if private.Of(&edge).Rule == nil && areNumbers(edge.Before, e.Derivative, edge.Local) {
		detail = Join(detail, figure(edge.Before), Text(" + "), factor(e.Derivative), times, factor(edge.Local), Text(" = "))
	}
	p.add(rule, Join(detail, Text(p.adjoints[edge.Number])), g)
}

func areNumbers(terms ...*term.Term) bool {
	return !slices.ContainsFunc(terms, func(t *term.Term) bool { return t == nil || t.Kind != term.Number })
}

// snapshot returns the graph with only what is known so far.
func (p *flowPlayer) snapshot() graphviz.Graph {
	g := p.Graph
	g.Nodes, g.Edges = slices.Clone(g.Nodes), slices.Clone(g.Edges)
	for _, e := range p.tape.Entries {
		node := &g.Nodes[p.places[e.Number]]
		node.Label = p.headings[e.Number]
		value, isReached := p.values[e.Number]
		if !isReached {
			node.Tone = graphviz.Faint
			continue
		}
		node.Label += "\nvalue " + value
		if adjoint, isKnown := p.adjoints[e.Number]; isKnown {
			node.Label += "\nadjoint " + adjoint
		}
	}
	for i := range g.Edges {
		if !p.passed[i] {
			g.Edges[i].Label = ""
		}
		if g.Nodes[g.Edges[i].To].Tone == graphviz.Faint {
			g.Edges[i].Tone = graphviz.Faint
		}
	}
	return g
}

// add takes a frame. Its words are text, like those in the picture, so that they need no MathJax.
func (p *flowPlayer) add(caption, detail Cell, g graphviz.Graph) {
	g.Nodes, g.Edges = slices.Clone(g.Nodes), slices.Clone(g.Edges)
	for i, n := range g.Nodes {
		g.Nodes[i].Label = p.bookish(n.Label)
	}
	for i, e := range g.Edges {
		g.Edges[i].Label = p.bookish(e.Label)
	}
	p.graphs = append(p.graphs, g)
	p.frames = append(p.frames, frame{number: len(p.frames), caption: strong(p.inText(caption)), body: Table{Intro: Text(p.inText(detail))}})
}

func (p *flowPlayer) inText(c Cell) string {
	var text strings.Builder
	for _, piece := range c.parts {
		if piece.term != nil && p.err == nil {
			piece.Text, p.err = formulaText(p.ctx, piece.term, term.Style{Limit: maxCaption})
		}
		text.WriteString(piece.Text)
	}
	return p.bookish(text.String())
}

var (
	numberedName = regexp.MustCompile(`[\pL_][\pL\pM\d_]*\d`)
	timesSigns   = strings.NewReplacer("**", "**", "*", "·")
)

// bookish writes v₂·x₁ for v2*x1. Only the names of entries get subscripts, and not log2 or 1e10.
func (p *flowPlayer) bookish(text string) string {
	return numberedName.ReplaceAllStringFunc(timesSigns.Replace(text), func(name string) string {
		if !p.isEntry[strings.ReplaceAll(name, bar, "")] {
			return name
		}
		stem := strings.TrimRight(name, "0123456789")
		return stem + english.Subscript(name[len(stem):])
	})
}

// draw lays the graph out from left to right, unless that is too wide and downwards is narrower.
func (p *flowPlayer) draw() ([]picture.Picture, error) {
	sideways := graphviz.Envelope(p.graphs)
	downwards := sideways
	sideways.Sideways, downwards.Sideways = true, false
	layouts, err := graphviz.LayOut(p.ctx, sideways, downwards)
	if err != nil {
		return nil, err
	}
	layout := layouts[0]
	if layout.Width() > max(widestSideways, layouts[1].Width()) {
		layout = layouts[1]
	}
	pictures := make([]picture.Picture, len(p.graphs))
	for i, g := range p.graphs {
		pictures[i] = layout.Redrawn(g)
	}
	return pictures, nil
}

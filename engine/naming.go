package engine

import (
	"fmt"
	"slices"
	"strings"

	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/internal/syntax"
	"example.com/srl/engine/internal/textbook"
	"example.com/srl/engine/term"
)

// nameOf says what the normal form t of x is, if it is a truth value, a Church
// numeral or list, or a function that the user has defined.
func (e *Engine) nameOf(m *meter.Meter, t *term.Term, x Expression) string {
	if t.Kind != term.Lambda {
		return ""
	}
	names := encodings(m, t)
	// A test answers λu.λv.u or λu.λv.v, and then no more than a truth value is meant.
	if names != nil && t.Atom.Name == "u" && t.Left.Atom.Name == "v" && t.Left.Left.Kind == term.Var {
		return names[0]
	}
	return strings.Join(slices.Concat(names, e.churchList(m, t), e.definitionsEqualTo(m, t, x)), ", ")
}

func encodings(m *meter.Meter, t *term.Term) []string {
	if t.Left.Kind != term.Lambda {
		return nil
	}
	f, x, body, n := t.Atom, t.Left.Atom, t.Left.Left, 0
	for ; f != x && body.Kind == term.Apply && body.Left.Kind == term.Var && body.Left.Atom == f; body = body.Right {
		m.Check()
		n++
	}
	switch {
	case body.Kind != term.Var:
	case body.Atom == x && n > 0:
		return []string{fmt.Sprint("Church numeral ", n)}
	case body.Atom == x:
		return []string{"false", "Church numeral 0"}
	case body.Atom == f && n == 0:
		return []string{"true"}
	}
	return nil
}

// The search for equal definitions is bounded by work, counted in nodes, and not by
// time: so it takes milliseconds, and always gives the same answer.
const (
	workPerDefinition = 2000
	workPerResult     = 16_000
	mostNames         = 3
)

// definitionsEqualTo returns the names, other than x itself, whose normal form is t and is soon found.
func (e *Engine) definitionsEqualTo(m *meter.Meter, t *term.Term, x Expression) (names []string) {
	const workToLink = 50 // so that many small definitions count too
	var program *link.Program
	var calculus *textbook.Calculus
	work := 0
	for _, name := range e.names {
		d := e.definitions[name]
		if work > workPerResult || len(names) == mostNames {
			break
		}
		if x.Term.Kind == term.Var && x.Term.Atom.Name == name || d.Place.End-d.Place.Start > workPerDefinition || syntax.PackedIn(d) != nil {
			continue
		}
		if program == nil {
			program = link.New(m, e.definitions)
			calculus = textbook.New(m, program)
		}
		before, linked := calculus.Work(), false
		// A definition that fails, or takes too long, just has no say.
		_ = meter.Run(m.Context(), Limits{}, func(m *meter.Meter) {
			leaf := program.Link(Expression{Term: term.NewVar(&term.Atom{Name: name})})
			linked = true
			if !program.Def(leaf).Recursive && must(term.Equal(m.Context(), calculus.NormalForm(leaf, workPerDefinition), t)) {
				names = append(names, name)
			}
		})
		work += min(calculus.Work()-before, workPerDefinition) + workToLink
		if !linked {
			program, work = nil, work+workPerDefinition // it is left half made
		}
	}
	slices.Sort(names)
	return names
}

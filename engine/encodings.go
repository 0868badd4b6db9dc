package engine

import (
	"context"
	"fmt"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/internal/textbook"
	"example.com/srl/engine/term"
)

// encoding returns the source that %use gave for an encoding, while that still defines the name, and else nil.
func (e *Engine) encoding(source, name string) *fault.Source {
	d := e.definitions[name]
	if d == nil || d.Place.Source == nil || d.Place.Source.Name != source {
		return nil
	}
	return d.Place.Source
}

// NumeralNote returns a note if %use church is in force and one of xs uses a number as a Church numeral,
// as PLUS 2 3 does. It takes only the first steps of each, so it needs milliseconds and never fails.
func (p privateEngine) NumeralNote(ctx context.Context, xs ...Expression) string {
	e := p.Owner
	const work = 20_000 // nodes
	church := e.encoding("church", "church")
	if church == nil {
		return ""
	}
	for _, x := range xs {
		var number *term.Term
		// Whoever runs x will report what is wrong with it.
		_ = e.metered(ctx, x.Place, func(m *meter.Meter) {
			program := e.newProgram(m)
			number = textbook.New(m, program).NumberAsNumeral(program.Link(x), church, work)
		})
		if number != nil {
			return e.numeralAdvice(number)
		}
	}
	return ""
}

func (e *Engine) numeralAdvice(number *term.Term) string {
	n, text := number.Atom.Value, fault.Abridge(number.String())
	note := text + " is a number, not a Church numeral; church(n) makes one"
	switch {
	case !n.IsInteger() || n.Sign() < 0:
		return note + ", for n = 0, 1, 2, …"
	case e.Notation == term.Classic:
		return fmt.Sprintf("%s, so write (church %s)", note, text)
	}
	return fmt.Sprintf("%s, so write church(%s)", note, text)
}

// churchList names the normal form t if %use lists is in force and t is λc.λn.c a (c b (… n)).
func (e *Engine) churchList(m *meter.Meter, t *term.Term) []string {
	if e.encoding("lists", "churchlist") == nil || t.Left.Kind != term.Lambda || t.Atom == t.Left.Atom {
		return nil
	}
	c, n, body, length := t.Atom, t.Left.Atom, t.Left.Left, 0
	for ; body.Kind == term.Apply; length++ {
		head, args := body.Spine()
		if head.Kind != term.Var || head.Atom != c || len(args) != 2 || textbook.OccursFree(m, c, args[0]) || textbook.OccursFree(m, n, args[0]) {
			return nil
		}
		body = args[1]
	}
	if body.Kind != term.Var || body.Atom != n || length == 0 { // The empty list has a name of its own.
		return nil
	}
	return []string{fmt.Sprint("Church list of length ", length)}
}

package term

import (
	"strings"

	"example.com/srl/engine/internal/meter"
	"example.com/srl/internal/precedence"
)

// This file chooses the forms of a precedence.Dialect. They are written as those of Style.Infix are.

// A dialect is the state of a writer that uses one.
type dialect struct {
	*precedence.Dialect
	rest     Style // for what the dialect has no form for
	operands int   // so far
}

// inDialect writes t. It is not ok if t has too many operands.
func (s Style) inDialect(m *meter.Meter, d *precedence.Dialect, t *Term) (text string, ok bool) {
	w := writer{meter: m, operators: d.Operators, dialect: &dialect{Dialect: d, rest: s}}
	w.writeAll(t)
	return w.out.String(), !w.cut
}

func (w *writer) writeInDialect(t *Term, needs precedence.Level) {
	d := w.dialect
	d.operands++
	if d.operands > d.MostOperands {
		w.cut = true
		return
	}
	s := spineOf(t)
	head, count := s[0], s.arguments()
	var builtin string
	if head.Kind == Builtin {
		builtin = head.Atom.Name
	}
	_, isInfix := d.Operators[builtin]
	switch {
	case t.Kind == Cons && isList(t):
		w.writeList(t, needs)
	case !isNamed(head) || count == 0:
		w.writeOutsideDialect(t, needs)
	case builtin == "-" && count == 2 && isZero(s.argument(1)):
		w.writeNegation(s, needs)
	case count == len(d.Affixes[builtin].Operands):
		w.writeAffix(s, d.Affixes[builtin], needs)
	case isInfix && count == 2:
		w.writeOperation(s, needs)
	case d.rest.Notation == SRL && !strings.ContainsAny(head.Atom.Name, signs):
		d.operands-- // The function's name will be counted, but is no operand.
		w.writeCall(s, 0, needs)
	default:
		w.writeOutsideDialect(t, needs)
	}
}

func (w *writer) writeAffix(s spine, affix precedence.Affix, needs precedence.Level) {
	w.bracket(affix.Level, needs)
	w.then(piece{literal: affix.Texts[s.arguments()]})
	for i := s.arguments(); i > 0; i-- {
		w.then(piece{literal: affix.Texts[i-1]}, piece{term: s.argument(i), binding: affix.Operands[i-1]})
	}
}

// writeOutsideDialect writes all of t in the other style. As an operand it gets brackets, unless it is a name or a plain number.
func (w *writer) writeOutsideDialect(t *Term, needs precedence.Level) {
	text, _ := w.dialect.rest.text(w.meter, t)
	switch {
	case t.Kind == Number:
		w.bracket(numeralLevel(text), needs)
	case !isNamed(t):
		w.bracket(precedence.Loose, needs)
	}
	w.write(text)
}

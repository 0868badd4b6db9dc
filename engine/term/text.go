package term

import (
	"context"
	"fmt"
	"math"
	"strings"

	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/num"
	"example.com/srl/internal/precedence"
	"example.com/srl/internal/private"
)

// A Notation is a way to write terms.
type Notation uint8

// The notations.
const (
	SRL     Notation = iota // the papers': (f)x
	Classic                 // the textbooks': f x
)

func (n Notation) String() string { return [...]string{"srl", "classic"}[n] }

// A Style says how to write a term as plain text.
type Style struct {
	Notation Notation
	// Infix writes the SRL notation with operators and calls, as in 2*x + f(a, b).
	// The classic notation is written the same either way.
	//
	// The text reads back as the prefix form does, but for a division of two whole
	// numbers in lowest terms: 1/2 is read as the fraction.
	Infix bool
	// Limit is the number of bytes after which the text is cut, or 0 for none.
	Limit int
	// Open and Close are written round each occurrence of Mark.
	Mark        *Term
	Open, Close string
	// Escape, if set, is applied to everything but Open and Close.
	Escape func(string) string

	//lint:ignore U1000 private.Of opens it.
	styleFields
}

type styleFields = private.Fields[struct {
	// Dialect, if set, is what Text writes in. Limit then holds for each part that
	// the dialect leaves to the style, which must have no Mark or Escape.
	Dialect *precedence.Dialect
}]

// Text writes t, which should be Readable. Text that was cut ends in "…".
func (s Style) Text(ctx context.Context, t *Term) (text string, cut bool, err error) {
	err = meter.Run(ctx, meter.Limits{}, func(m *meter.Meter) {
		written := false
		if d := private.Of(&s).Dialect; d != nil {
			text, written = s.inDialect(m, d, t)
		}
		if !written {
			text, cut = s.text(m, t)
		}
	})
	return text, cut, err
}

func (s Style) text(m *meter.Meter, t *Term) (text string, cut bool) {
	w := writer{Style: s, meter: m, operators: precedence.Operators}
	w.Infix = s.Infix && s.Notation == SRL
	w.writeAll(t)
	return w.out.String(), w.cut
}

// String returns all of t in the SRL notation.
func (t *Term) String() string {
	// Nothing can cancel this context, so neither call can fail.
	t, _ = Readable(context.Background(), t)
	text, _, _ := Style{}.Text(context.Background(), t)
	return text
}

// A piece is text that remains to be written: a term or a literal.
type piece struct {
	term    *Term
	literal string
	binding precedence.Level // the least that term may have without brackets
	role    role
}

type role uint8

const (
	ordinary   role = iota
	insideMark      // the marked term itself, after Open
	openMark
	closeMark
	listRest // the items after the first
	operator // a literal between two operands
)

// signs are the characters of the names of operators.
const signs = "+-*/^~&?=<>@"

// isOperator reports whether t is a built-in whose name is a sign, infix or not.
func isOperator(t *Term) bool {
	return t.Kind == Builtin && strings.ContainsAny(t.Atom.Name, signs)
}

type writer struct {
	Style
	meter     *meter.Meter
	operators map[string]precedence.Operator
	dialect   *dialect // or nil
	out       strings.Builder
	pending   []piece // a stack
	cut       bool
	marking   bool   // Open has been written, and Close has not
	after     string // the operator that was written last, until anything follows it
}

func (w *writer) writeAll(t *Term) {
	w.then(piece{term: t})
	for len(w.pending) > 0 {
		w.meter.Check()
		p := w.pending[len(w.pending)-1]
		w.pending = w.pending[:len(w.pending)-1]
		switch {
		case p.role == closeMark:
			w.endMark()
		case w.cut:
		case w.Limit > 0 && w.out.Len() >= w.Limit:
			w.write("…")
			w.cut = true
		case p.role == openMark:
			w.beginMark()
		case p.role == operator:
			w.write(p.literal)
			w.after = p.literal
		case p.term == nil:
			w.write(p.literal)
		case p.role == listRest:
			w.writeRest(p.term.Direct())
		case p.term.Direct() == w.Mark && p.role != insideMark:
			w.beginMark()
			p.role = insideMark
			w.then(p, piece{role: closeMark})
		case w.dialect != nil:
			w.writeInDialect(p.term.Direct(), p.binding)
		default:
			w.writeTerm(p.term.Direct(), p.binding)
		}
	}
}

func (w *writer) write(text string) {
	if w.Escape != nil {
		text = w.Escape(text)
	}
	w.out.WriteString(text)
	w.after = ""
}

func (w *writer) beginMark() {
	w.out.WriteString(w.Open)
	w.marking = true
}

// endMark writes nothing if the text was cut before the mark began.
func (w *writer) endMark() {
	if w.marking {
		w.out.WriteString(w.Close)
	}
	w.marking = false
}

// then puts pieces before all that is pending.
func (w *writer) then(pieces ...piece) {
	for i := len(pieces) - 1; i >= 0; i-- {
		w.pending = append(w.pending, pieces[i])
	}
}

// bracket opens a bracket if a form binds less tightly than its place needs.
func (w *writer) bracket(has, needs precedence.Level) {
	if has < needs {
		w.write("(")
		w.then(piece{literal: ")"})
	}
}

func (w *writer) writeTerm(t *Term, needs precedence.Level) {
	if w.Notation == SRL && !w.Infix && t.Kind != Number && t.Kind != Let {
		needs = precedence.Loose // the operator's brackets are all that SRL needs
	}
	switch t.Kind {
	case Var, Defined:
		w.write(t.Atom.Name)
	case Builtin:
		if isOperator(t) && w.Notation == Classic {
			needs = precedence.Atomic
		}
		if isOperator(t) {
			w.bracket(precedence.Loose, needs)
		}
		w.write(t.Atom.Name)
	case Number:
		w.writeNumber(t.Atom.Value, needs)
	case Nil:
		w.write("[]")
	case Lambda:
		w.bracket(precedence.Loose, needs)
		w.write("λ" + t.Atom.Name + ".")
		w.then(piece{term: t.Left})
	case Rename:
		w.bracket(precedence.Loose, needs)
		w.write("{" + t.Right.Atom.Name + "/" + t.Atom.Name + "}")
		w.then(piece{term: t.Left, binding: precedence.Atomic})
	case Let:
		w.bracket(precedence.Loose, needs)
		w.write("let ")
		w.writeBinding(t)
	case Cons:
		w.writeList(t, needs)
	case Apply:
		w.writeApply(t, needs)
	}
}

func (w *writer) writeBinding(t *Term) {
	w.write(t.Atom.Name + " = ")
	if t.Right.Kind == Let {
		w.then(piece{literal: "; "}, piece{term: t.Right, role: listRest})
	} else {
		w.then(piece{literal: " in "}, piece{term: t.Right})
	}
	w.then(piece{term: t.Left})
}

// writeRest continues a list, or the bindings of a let.
func (w *writer) writeRest(t *Term) {
	switch t.Kind {
	case Let:
		w.writeBinding(t)
	case Cons:
		w.write(", ")
		w.then(piece{term: t.Left}, piece{term: t.Right, role: listRest})
	default:
		w.write("]")
	}
}

// isList reports whether t can be written in square brackets.
func isList(t *Term) bool {
	for t.Kind == Cons {
		t = t.Right.Direct()
	}
	return t.Kind == Nil
}

func (w *writer) writeList(t *Term, needs precedence.Level) {
	if isList(t) {
		w.write("[")
		w.then(piece{term: t.Left}, piece{term: t.Right, role: listRest})
		return
	}
	items, list := t.Items()
	for i := len(items) - 1; i >= 0; i-- {
		list = NewApply(NewBuiltin("&"), items[i], list)
	}
	w.writeApply(list, needs)
}

func (w *writer) writeApply(t *Term, needs precedence.Level) {
	if w.Infix {
		w.writeInfix(spineOf(t), needs)
		return
	}
	if w.Notation == SRL {
		w.write("(")
		w.then(piece{term: t.Left, binding: precedence.Negative}, piece{literal: ")"}, piece{term: t.Right, binding: precedence.Negative})
		return
	}
	if inner := t.Left.Direct(); inner.Kind == Apply && inner != w.Mark {
		if head := inner.Left.Direct(); head.Kind == Builtin && head != w.Mark {
			if op, ok := w.operators[head.Atom.Name]; ok {
				w.bracket(op.Level, needs)
				w.then(piece{term: inner.Right, binding: op.Left}, piece{literal: op.Text}, piece{term: t.Right, binding: op.Right})
				return
			}
		}
	}
	w.bracket(precedence.Application, needs)
	w.then(piece{term: t.Left, binding: precedence.Application}, piece{literal: " "}, piece{term: t.Right, binding: precedence.Atomic})
}

func (w *writer) writeNumber(n num.Number, needs precedence.Level) {
	const slowToWrite = 1 << 16 // bits
	var text string
	switch digits := int(float64(n.Bits()) * math.Log10(2)); {
	case w.Limit > 0 && digits > max(w.Limit, 20):
		text, w.cut = fmt.Sprintf("(a number of about %d digits)…", digits), true
	case n.Bits() > slowToWrite:
		text = meter.Detach(w.meter, n.String)
	default:
		text = n.String()
	}
	if text[0] == '-' && w.followsArithmetic() {
		needs = precedence.Atomic
	}
	w.bracket(numeralLevel(text), needs)
	w.write(text)
}

// numeralLevel says how tightly the text of a number holds together.
func numeralLevel(text string) precedence.Level {
	switch {
	case strings.Contains(text, "/") || text == "-inf":
		return precedence.Product
	case text[0] == '-':
		return precedence.Negative
	}
	return precedence.Atomic
}

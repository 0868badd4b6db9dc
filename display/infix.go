package display

import (
	"context"
	"strings"

	"example.com/srl/engine/term"
	"example.com/srl/internal/precedence"
)

// The plain text of a table's formulas has signs of its own for matrices, and
// need not read back. So it is not that of term.Style.Infix: it has = for ==,
// a + -1 for a + (-1), and whatever is not arithmetic in the printer's form.

// tableOperator returns the infix operator of that name as a table writes it.
func tableOperator(name string) (op precedence.Operator, ok bool) {
	op, ok = precedence.Operators[name]
	switch name {
	case "=":
		op.Text = " = "
	case "expt":
		op.Text = "^"
	case "⊙":
		op, ok = precedence.Operators["@"]
		op.Text = " ⊙ "
	case "matrixProduct":
		op, ok = precedence.Operators["@"]
		op.Text = " "
	}
	return op, ok
}

// maxInfixNodes bounds both the size and the depth of what is written as infix.
const maxInfixNodes = 400

// infix writes the arithmetic at the top of t as a user would type it, for the
// plain text of tables. It leaves the rest, and any large term, to printer.
func infix(ctx context.Context, t *term.Term, printer term.Style) (string, error) {
	w := infixWriter{ctx: ctx, printer: printer}
	text := w.operand(t, precedence.Loose)
	if w.nodes > maxInfixNodes {
		text = w.printed(t)
	}
	return text, w.err
}

type infixWriter struct {
	ctx     context.Context
	printer term.Style
	nodes   int
	err     error
}

func (w *infixWriter) operand(t *term.Term, least precedence.Level) string {
	if w.nodes++; w.nodes > maxInfixNodes || w.err != nil {
		return ""
	}
	text, level := w.formula(t.Direct())
	if level < least {
		return "(" + text + ")"
	}
	return text
}

func (w *infixWriter) formula(t *term.Term) (text string, level precedence.Level) {
	head, args := t.Spine()
	named := head.Kind == term.Var || head.Kind == term.Defined || head.Kind == term.Builtin
	items, rest := t.Items()
	switch {
	case len(items) > 0 && rest.Kind == term.Nil:
		return "[" + w.list(items) + "]", precedence.Atomic
	case t.Kind == term.Number:
		text = w.printed(t)
		switch {
		case strings.Contains(text, "/"):
			return text, precedence.Product
		case strings.HasPrefix(text, "-"):
			return text, precedence.Negative
		}
		return text, precedence.Atomic
	case !named:
		return w.printed(t), precedence.Loose
	case len(args) == 0:
		return w.printed(t), precedence.Atomic
	}
	op, isOperator := tableOperator(head.Atom.Name)
	switch {
	case head.IsBuiltin("-") && len(args) == 2 && args[0].Kind == term.Number && args[0].Atom.Value.Is(0):
		return "-" + w.operand(args[1], precedence.Power), precedence.Negative
	case head.IsBuiltin("ᵀ") && len(args) == 1:
		return w.operand(args[0], precedence.Atomic) + "ᵀ", precedence.Power
	case head.IsBuiltin("𝟙") && len(args) == 1:
		return "𝟙[" + w.list(args) + "]", precedence.Atomic
	case head.IsBuiltin("item") && len(args) == 2:
		return w.operand(args[0], precedence.Atomic) + "[" + w.list(args[1:]) + "]", precedence.Atomic
	case head.Kind == term.Builtin && isOperator && len(args) == 2:
		return w.operand(args[0], op.Left) + op.Text + w.operand(args[1], op.Right), op.Level
	case w.printer.Notation == term.SRL && !strings.ContainsAny(head.Atom.Name, "+-*/^~&?=<>@"):
		return head.Atom.Name + "(" + w.list(args) + ")", precedence.Atomic
	}
	return w.printed(t), precedence.Loose
}

func (w *infixWriter) list(ts []*term.Term) string {
	var texts []string
	for _, t := range ts[:min(len(ts), maxInfixNodes)] {
		texts = append(texts, w.operand(t, precedence.Loose))
	}
	return strings.Join(texts, ", ")
}

func (w *infixWriter) printed(t *term.Term) string {
	text, _, err := w.printer.Text(w.ctx, t)
	if err != nil {
		w.err = err
	}
	return text
}

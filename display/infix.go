package display

import (
	"context"
	"strings"

	"example.com/srl/engine/term"
)

// How tightly the parts of a formula bind.
const (
	loosest = iota
	sumLevel
	productLevel
	signLevel
	powerLevel
	tightest
)

var infixOperators = map[string]struct {
	text               string
	level, left, right int // its own, and the least of each operand
}{
	"=":             {" = ", loosest, sumLevel, sumLevel},
	"!=":            {" != ", loosest, sumLevel, sumLevel},
	"<":             {" < ", loosest, sumLevel, sumLevel},
	"<=":            {" <= ", loosest, sumLevel, sumLevel},
	">":             {" > ", loosest, sumLevel, sumLevel},
	">=":            {" >= ", loosest, sumLevel, sumLevel},
	"+":             {" + ", sumLevel, sumLevel, productLevel},
	"-":             {" - ", sumLevel, sumLevel, productLevel},
	"*":             {"*", productLevel, productLevel, powerLevel},
	"/":             {"/", productLevel, productLevel, powerLevel},
	"@":             {" @ ", productLevel, productLevel, powerLevel},
	"⊙":             {" ⊙ ", productLevel, productLevel, powerLevel},
	"matrixProduct": {" ", productLevel, productLevel, powerLevel},
	"expt":          {"^", powerLevel, tightest, powerLevel},
}

// maxInfixNodes bounds both the size and the depth of what is written as infix.
const maxInfixNodes = 400

// infix writes the arithmetic at the top of t as a user would type it, for the
// plain text of tables. It leaves the rest, and any large term, to printer.
func infix(ctx context.Context, t *term.Term, printer term.Style) (string, error) {
	w := infixWriter{ctx: ctx, printer: printer}
	text := w.operand(t, loosest)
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

func (w *infixWriter) operand(t *term.Term, least int) string {
	if w.nodes++; w.nodes > maxInfixNodes || w.err != nil {
		return ""
	}
	text, level := w.formula(t.Direct())
	if level < least {
		return "(" + text + ")"
	}
	return text
}

func (w *infixWriter) formula(t *term.Term) (text string, level int) {
	head, args := t.Spine()
	named := head.Kind == term.Var || head.Kind == term.Defined || head.Kind == term.Builtin
	items, rest := t.Items()
	switch {
	case len(items) > 0 && rest.Kind == term.Nil:
		return "[" + w.list(items) + "]", tightest
	case t.Kind == term.Number:
		text = w.printed(t)
		switch {
		case strings.Contains(text, "/"):
			return text, productLevel
		case strings.HasPrefix(text, "-"):
			return text, signLevel
		}
		return text, tightest
	case !named:
		return w.printed(t), loosest
	case len(args) == 0:
		return w.printed(t), tightest
	}
	op, isOperator := infixOperators[head.Atom.Name]
	switch {
	case head.IsBuiltin("-") && len(args) == 2 && args[0].Kind == term.Number && args[0].Atom.Value.Is(0):
		return "-" + w.operand(args[1], powerLevel), signLevel
	case head.IsBuiltin("ᵀ") && len(args) == 1:
		return w.operand(args[0], tightest) + "ᵀ", powerLevel
	case head.IsBuiltin("𝟙") && len(args) == 1:
		return "𝟙[" + w.list(args) + "]", tightest
	case head.IsBuiltin("item") && len(args) == 2:
		return w.operand(args[0], tightest) + "[" + w.list(args[1:]) + "]", tightest
	case head.Kind == term.Builtin && isOperator && len(args) == 2:
		return w.operand(args[0], op.left) + op.text + w.operand(args[1], op.right), op.level
	case w.printer.Notation == term.SRL && !strings.ContainsAny(head.Atom.Name, "+-*/^~&?=<>@"):
		return head.Atom.Name + "(" + w.list(args) + ")", tightest
	}
	return w.printed(t), loosest
}

func (w *infixWriter) list(ts []*term.Term) string {
	var texts []string
	for _, t := range ts[:min(len(ts), maxInfixNodes)] {
		texts = append(texts, w.operand(t, loosest))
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

package display

import (
	"context"
	"maps"
	"strings"

	"example.com/srl/engine/term"
	"example.com/srl/internal/precedence"
	"example.com/srl/internal/private"
)

// maxFormulaNodes bounds the part of a table's formula that is rewritten or set in infix.
const maxFormulaNodes = 400

// tableDialect is the plain text of a table's formulas: = for ==, and signs for matrices.
var tableDialect = &precedence.Dialect{
	Operators: tableOperators(),
	Affixes: map[string]precedence.Affix{
		"ᵀ":    {Texts: []string{"", "ᵀ"}, Level: precedence.Power, Operands: []precedence.Level{precedence.Application}},
		"𝟙":    {Texts: []string{"𝟙[", "]"}, Level: precedence.Atomic, Operands: []precedence.Level{precedence.Loose}},
		"item": {Texts: []string{"", "[", "]"}, Level: precedence.Atomic, Operands: []precedence.Level{precedence.Application, precedence.Loose}},
	},
	MostOperands: maxFormulaNodes,
}

func tableOperators() map[string]precedence.Operator {
	like := func(name, text string) precedence.Operator {
		op := precedence.Operators[name]
		op.Text = text
		return op
	}
	operators := maps.Clone(precedence.Operators)
	operators["="] = like("=", " = ")
	operators["expt"] = like("expt", "^")
	operators["⊙"] = like("@", " ⊙ ")
	operators["matrixProduct"] = like("@", " ")
	return operators
}

// formulaText writes the arithmetic at the top of t for the plain text of
// a table. The rest, and any large term, is written in the given style.
func formulaText(ctx context.Context, t *term.Term, style term.Style) (string, error) {
	private.Of(&style).Dialect = tableDialect
	text, _, err := style.Text(ctx, t)
	return text, err
}

func isExactly(t *term.Term, i int64) bool { return t.Kind == term.Number && t.Atom.Value.Is(i) }

func variable(name string) *term.Term { return term.NewVar(&term.Atom{Name: name}) }

func operation(name string, operands ...*term.Term) *term.Term {
	return term.NewApply(term.NewBuiltin(name), operands...)
}

// accented puts an accent on a name, before its subscripts and primes.
func accented(name, accent string) *term.Term {
	end := len(strings.TrimRight(name, "0123456789₀₁₂₃₄₅₆₇₈₉'′"))
	if i := strings.IndexByte(name, '_'); i > 0 {
		end = i
	}
	return variable(name[:end] + accent + name[end:])
}

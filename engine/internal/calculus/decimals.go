package calculus

import (
	"math"
	"strconv"

	"example.com/srl/engine/internal/formula"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/internal/simplify"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

// keepingDecimals applies a simplifier so that decimals come out as in a book: 0.1·3 is 0.3, and ln 1.05 stays.
func keepingDecimals(m *meter.Meter, simplifier func(*meter.Meter, *term.Term) *term.Term, t *term.Term) *term.Term {
	letters, logarithms := map[string]*term.Atom{}, map[*term.Atom]*term.Term{}
	var hide func(*term.Term) *term.Term
	hide = meter.Remembering(m, func(t *term.Term) *term.Term {
		row, operands := formula.Operation(t)
		if row != library.Log || !isFloat(operands[0]) {
			return withParts(t, hide)
		}
		name := formula.Excerpt(t)
		if letters[name] == nil {
			letters[name] = &term.Atom{Name: name}
			logarithms[letters[name]] = t
		}
		return term.NewVar(letters[name])
	})
	return Substitute(m, WithoutRoundingErrors(m, simplifier(m, markShared(m, hide(t)))), logarithms)
}

func isFloat(t *term.Term) bool { return t.Kind == term.Number && !t.Atom.Value.IsExact() }

// WithoutRoundingErrors replaces each float in t that is a few roundings away from a short decimal by that decimal.
func WithoutRoundingErrors(m *meter.Meter, t *term.Term) *term.Term {
	const shortDigits, fewRoundings = 12, 2e-15
	var walk func(*term.Term) *term.Term
	walk = meter.Remembering(m, func(t *term.Term) *term.Term {
		if !isFloat(t) {
			return withParts(t, walk)
		}
		x := t.Atom.Value.Float64()
		short, err := strconv.ParseFloat(strconv.FormatFloat(x, 'g', shortDigits, 64), 64)
		if err == nil && math.Abs(short-x) <= fewRoundings*math.Abs(x) {
			return term.NewNumber(num.Float(short))
		}
		return t
	})
	return markShared(m, walk(t))
}

func (b *Book) tidy(t *term.Term) *term.Term { return keepingDecimals(b.meter, simplify.Tidy, t) }

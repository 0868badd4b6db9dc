package latex

import (
	"regexp"
	"strconv"
	"strings"

	"example.com/srl/engine/term"
)

// sum typesets a run of additions and subtractions. It walks them with a stack
// of its own, so that a long sum does not count as a deep one.
func (s *setter) sum(t *term.Term) box {
	type addend struct {
		*term.Term
		subtracted bool
	}
	var total box
	var tex strings.Builder
	for todo := []addend{{t, false}}; len(todo) > 0; {
		next := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		op, args := builtinCall(next.Term, 2)
		if !next.subtracted && !s.spent() && (op == "+" || op == "-" && !isInt(args[0], 0)) {
			todo = append(todo, addend{args[1], op == "-"}, addend{args[0], false})
			continue
		}
		if s.spent() {
			todo = nil
		}
		b := s.term(next.Term)
		switch {
		case tex.Len() == 0:
			tex.WriteString(b.atLeast(negation).inline())
		case next.subtracted:
			tex.WriteString(softBreak + " - " + b.atLeast(contraction).inline())
		case b.level == negation:
			tex.WriteString(softBreak + " - " + b.magnitude().inline())
		default:
			tex.WriteString(softBreak + " + " + b.atLeast(contraction).inline())
		}
		total.tall = total.tall || b.tall
	}
	total.tex, total.level = tex.String(), sum
	return total
}

// factors typesets the factors of a run of multiplications, in their order.
func (s *setter) factors(t *term.Term) (boxes []box) {
	for todo := []*term.Term{t}; len(todo) > 0; {
		next := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if s.spent() {
			return append(boxes, s.omitted())
		}
		if op, args := builtinCall(next, 2); op == "*" {
			todo = append(todo, args[1], args[0])
		} else {
			boxes = append(boxes, s.term(next))
		}
	}
	return boxes
}

func (s *setter) product(t *term.Term) box {
	before := s.matrixProducts
	factors, negative := s.withoutSigns(s.factors(t))
	amongMatrices := s.inMatrixProduct > 0 || s.matrixProducts > before
	left := factors[0].atLeast(product)
	b, onlyNumerals := left, isNumeral(factors[0])
	for _, factor := range factors[1:] {
		right := factor.atLeast(product)
		sign := s.times(left, right, factor.level == negation)
		if amongMatrices && !onlyNumerals && !isNumeral(factor) {
			sign = softBreak + ` \odot `
		}
		b.tex += sign + right.tex
		onlyNumerals = onlyNumerals && isNumeral(factor)
		b.last, b.tall, left = right.last, b.tall || right.tall, right
	}
	b.level = product
	if negative {
		return b.negated()
	}
	return b
}

// numeralText matches a typeset number or fraction.
var numeralText = regexp.MustCompile(`^-?([0-9.]+|([0-9.]+ \\times )?10\^\{-?[0-9]+\}|\\frac\{[0-9]+\}\{[0-9]+\})$`)

func isNumeral(b box) bool { return numeralText.MatchString(b.tex) }

// withoutSigns gathers the minus signs of a product, so that a·(−1)·b is −a b.
// A negative number other than −1 keeps its sign unless it comes first, and in
// a worked solution every later factor does.
func (s *setter) withoutSigns(factors []box) (kept []box, negative bool) {
	for i, factor := range factors {
		if factor.level == negation && (i == 0 || s.differential == "") {
			if bare := factor.magnitude(); i == 0 || bare.first != digit || bare.tex == "1" {
				factor, negative = bare, !negative
				if bare.tex == "1" && (len(kept) > 0 || i < len(factors)-1) {
					continue
				}
			}
		}
		kept = append(kept, factor)
	}
	return kept, negative
}

// times returns what goes between two factors: a dot, unless they cannot be
// misread without one as a longer number, a call or a mixed fraction.
func (s *setter) times(left, right box, negative bool) string {
	const dot = softBreak + ` \cdot `
	closed := left.last == digit || left.last == bracket || left.last == bar
	switch {
	case negative || left.tex == "1" || s.notation == term.Classic && left.last != digit:
		return dot
	case left.last == digit && (right.first == letter || right.first == bracket):
		return " "
	case right.first == letter && (closed || left.last == letter && left.tex != right.tex):
		return softBreak + `\,`
	case right.first == function && (closed || left.last == letter || left.last == function):
		return softBreak + `\,`
	case right.first == bracket && (closed || left.last == letter && s.differential != ""):
		return softBreak + " "
	}
	return dot
}

func (s *setter) quotient(x, y *term.Term) box {
	op, args := builtinCall(x, 2)
	if op == "-" && isInt(args[0], 0) { // The bar is bracket enough for a sum after the sign.
		return over(s.term(args[1]), s.term(y)).negated()
	}
	top, bottom := s.term(x), s.term(y)
	if top.level == negation {
		return over(top.magnitude(), bottom).negated()
	}
	return over(top, bottom)
}

func over(top, bottom box) box {
	return box{tex: `\frac{` + top.sealed() + "}{" + bottom.sealed() + "}", level: fraction, first: bar, last: bar, tall: true}
}

func (s *setter) power(base, exponent *term.Term) box {
	if op, args := builtinCall(base, 1); op != "" && exponent.Kind == term.Number {
		// sin²(x), but not sin⁻¹(x), which would be the inverse. Books do not write det²(A).
		if n, ok := exponent.Atom.Value.Int64(); ok && n > 1 && isOperatorName(template(op)) && !givesNumber(op) {
			return s.call(leaf(template(op)+"^{"+strconv.FormatInt(n, 10)+"}", function), args).asPower()
		}
	}
	return s.term(base).raised(s.exponent(exponent))
}

func (b box) raised(exponent string) box {
	b = b.raisable()
	b.tex += "^{" + exponent + "}"
	if b.last == digit {
		b.last = letter // 2³x needs no dot, but 2³(x) would look like a call
	}
	return b.asPower()
}

// raisable returns b fit to take a superscript. Braces would not do for one that
// has one already: TeX sees through them if they hold an accent.
func (b box) raisable() box {
	if strings.HasSuffix(b.tex, "'") || strings.HasSuffix(b.tex, ")}") {
		return b.between("(", ")")
	}
	return b.atLeast(atom)
}

func (b box) asPower() box {
	b.level = power
	return b
}

// exponent writes a small fraction with a slash, which is easier to read up there.
func (s *setter) exponent(t *term.Term) string {
	if t.Kind == term.Number {
		if n := t.Atom.Value; n.IsExact() && n.Bits() <= 64 {
			return n.String()
		}
	}
	return s.term(t).sealed()
}

func isInt(t *term.Term, i int64) bool { return t.Kind == term.Number && t.Atom.Value.Is(i) }

package latex

import "example.com/srl/engine/term"

// rule typesets the signs of the rules in a table of whole lists: see engine.Edge. Those say
// outright which product is meant. It says how many of args it used, which is 0 for any other built-in.
func (s *setter) rule(name string, args []*term.Term) (b box, used int) {
	switch {
	case len(args) == 0:
		return b, 0
	case name == "ᵀ":
		return transposed(s.term(args[0])), 1
	case name == "Σ_rows", name == "Σ_cols":
		sign := `\sum\nolimits_{\text{` + name[len("Σ_"):] + "}} "
		return box{tex: sign + s.term(args[0]).atLeast(power).inline(), level: contraction, tall: true}, 1
	case name == "𝟙":
		b = s.term(args[0]).between("[", "]")
		b.tex, b.first = `\mathbf{1}`+b.tex, other
		return b, 1
	case len(args) == 1:
		return b, 0
	case name == "item":
		return leaf(s.term(args[0]).atLeast(atom).tex+s.term(args[1]).between("[", "]").tex, other), 2
	case name == "⊙":
		left, right := s.chained(name, args[0]), s.term(args[1]).atLeast(product)
		return box{tex: left.inline() + softBreak + ` \odot ` + right.inline(), level: contraction, tall: left.tall || right.tall}, 2
	case name == "matrixProduct":
		return multiplied(s.chained(name, args[0]), `\,`, s.term(args[1])), 2
	}
	return b, 0
}

// chained typesets the left factor of a product, which needs no brackets if it is a product of the same kind.
func (s *setter) chained(name string, factor *term.Term) box {
	if op, _ := builtinCall(factor, 2); op == name {
		return s.term(factor)
	}
	return s.term(factor).atLeast(fraction)
}

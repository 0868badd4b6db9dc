package latex

import (
	"unicode"
	"unicode/utf8"

	"example.com/srl/engine/term"
)

// algebra typesets the operations on vectors and matrices that books write without
// a name. It says how many of args it used, which is 0 for any other built-in.
func (s *setter) algebra(name string, args []*term.Term) (b box, used int) {
	switch {
	case len(args) == 0:
		return b, 0
	case name == "transpose":
		return transposed(s.term(args[0])), 1
	case name == "inverse":
		return s.term(args[0]).raised("-1"), 1
	case name == "total":
		b = s.term(args[0]).atLeast(power)
		return box{tex: `\sum ` + b.inline(), level: contraction, tall: true}, 1
	case len(args) == 1:
		return b, 0
	case name == "dot", name == "@" && looksLikeVector(args[0]) && looksLikeVector(args[1]):
		return multiplied(s.factor(args[0]).atLeast(power), ` \cdot `, s.factor(args[1])), 2
	case name == "@":
		left := s.factor(args[0])
		if op, inner := builtinCall(args[0], 2); op != "@" || looksLikeVector(inner[0]) && looksLikeVector(inner[1]) {
			left = left.atLeast(power)
		}
		return s.sideBySide(left, s.factor(args[1])), 2
	case name == "outer":
		return s.sideBySide(s.factor(args[0]).atLeast(power), transposed(s.factor(args[1]))), 2
	}
	return b, 0
}

func transposed(b box) box { return b.raised(`\top`) }

// factor typesets an operand of a product of vectors or matrices.
func (s *setter) factor(t *term.Term) box {
	s.inMatrixProduct++
	defer func() { s.inMatrixProduct-- }()
	return s.term(t)
}

// sideBySide is the product of matrices. In the classic notation that would be an application.
func (s *setter) sideBySide(left, right box) box {
	s.matrixProducts++
	if s.notation == term.Classic || isNumeral(left) || isNumeral(right) {
		return multiplied(left, ` \cdot `, right)
	}
	return multiplied(left, `\,`, right)
}

func multiplied(left box, sign string, right box) box {
	right = right.atLeast(power)
	return box{tex: left.inline() + softBreak + sign + right.inline(), level: contraction, tall: left.tall || right.tall}
}

// looksLikeVector follows the custom that a matrix has a capital letter.
func looksLikeVector(t *term.Term) bool {
	if t.Kind == term.Var {
		first, _ := utf8.DecodeRuneInString(t.Atom.Name)
		return unicode.IsLower(first)
	}
	return t.Kind == term.Cons && !isList(t.Left.Direct())
}

// givesNumber reports whether the built-in makes one number of a vector or a matrix.
func givesNumber(name string) bool {
	return name == "norm" || name == "total" || name == "det" || name == "trace"
}

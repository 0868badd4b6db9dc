package latex

import (
	"strconv"

	"example.com/srl/engine/term"
)

// closedForm typesets the functions that a book writes in a way of its own in an exact
// answer: eˣ, ln 2 and ∛2. It says how many of args it used, which is 0 for any other.
func (s *setter) closedForm(name string, args []*term.Term) (b box, used int) {
	switch {
	case !s.closed || len(args) == 0:
	case name == "exp" && !s.eIsTaken:
		return s.name("e", italic).raised(s.exponent(args[0])), 1
	case name == "log" && isCountingNumber(args[0]):
		return box{tex: `\ln ` + s.term(args[0]).sealed(), level: power, first: function, last: function}, 1
	case name == "sqrt":
		return s.root("", args[0]), 1
	case name == "expt" && len(args) > 1 && isCountingNumber(args[0]) && args[1].Kind == term.Number:
		exponent := args[1].Atom.Value
		if exponent.IsExact() && exponent.Sign() > 0 && exponent.Rat().Num().BitLen() == 1 && exponent.Bits() <= 8 {
			return s.root("["+strconv.FormatInt(exponent.Rat().Denom().Int64(), 10)+"]", args[0]), 2
		}
	}
	return box{}, 0
}

// root ends as a fraction does, so that a letter may follow it with no dot.
func (s *setter) root(degree string, radicand *term.Term) box {
	inside := s.term(radicand)
	return box{tex: `\sqrt` + degree + "{" + inside.sealed() + "}", level: power, first: function, last: bar, tall: inside.tall}
}

func isCountingNumber(t *term.Term) bool {
	return t.Kind == term.Number && t.Atom.Value.IsInteger() && t.Atom.Value.Sign() > 0
}

// hasSymbolE reports whether what can be shown of t has a variable e that is not the constant, whose atom has a value.
func hasSymbolE(t *term.Term) bool {
	pending := []*term.Term{t}
	for seen := 0; len(pending) > 0 && seen < 8*maxNodes; seen++ {
		t, pending = pending[len(pending)-1], pending[:len(pending)-1]
		switch {
		case t == nil:
		case t.Kind == term.Var && t.Atom.Name == "e" && t.Atom.Value.Sign() == 0:
			return true
		default:
			pending = append(pending, t.Right, t.Left)
		}
	}
	return false
}

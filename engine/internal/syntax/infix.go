package syntax

import "example.com/srl/engine/term"

// IsWrittenInfix reports whether the text of a parsed term has an infix operator or a
// call, such as x*y or f(x), and so is not all in the papers' notation.
//
// Those forms give an application the place of its function, or of the application
// inside it. In (f)x each has a place of its own.
func IsWrittenInfix(t *term.Term) bool {
	for pending := []*term.Term{t}; len(pending) > 0; {
		t, pending = pending[len(pending)-1], pending[:len(pending)-1]
		if t == nil {
			continue
		}
		// The papers write ^[a, b] and ~[a, b] with no round brackets.
		if t.Kind == term.Apply && t.Pos != 0 && t.Pos == t.Left.Pos && t.Left.Kind != term.Builtin {
			return true
		}
		pending = append(pending, t.Left, t.Right)
	}
	return false
}

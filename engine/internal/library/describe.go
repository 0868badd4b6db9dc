package library

import (
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

// Every machine words its errors through this package. It hands over a wrong value
// as a term, of which only the outermost node counts, so it need not read the value back.

// AList and AFunction stand for any list and any function.
var AList, AFunction = &term.Term{Kind: term.Nil}, &term.Term{Kind: term.Lambda}

// Describe names a value that is a number, a list or a function, for a message.
func Describe(value *term.Term) string {
	switch {
	case value.Kind == term.Number:
		return Numeral(value.Atom.Value)
	case isList(value):
		return "a list"
	}
	return "a function"
}

func isList(value *term.Term) bool { return value.Kind == term.Cons || value.Kind == term.Nil }

// Numeral writes a number for a message.
func Numeral(n num.Number) string {
	if n.Bits() > 256 {
		return "a very long number"
	}
	return n.String()
}

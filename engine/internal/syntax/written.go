package syntax

import (
	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

// This file tells the linker how a term was written, where the term itself does not show that.

// Unwritten returns a variable that stands in no text. A variable has no other use for its Value.
func Unwritten(name string) *term.Atom { return &term.Atom{Name: name, Value: num.Int(1)} }

// IsWritten reports whether a parsed variable stands in the text.
func IsWritten(x *term.Atom) bool { return !x.Value.Is(1) }

// ArgumentsInBrackets returns the number of arguments in the brackets that touch a parsed name: 2 for
// f(a, b)(c), and 0 for (f)a. The source is nil for the library.
func ArgumentsInBrackets(source *fault.Source, f *term.Term) int {
	if source == nil || f.Pos == 0 || int(f.Pos) > len(source.Text) {
		return 0
	}
	p := &Parser{text: source.Text}
	t := p.scan(p.scan(int(f.Pos - 1)).end)
	if !t.is("(") || !t.touches {
		return 0
	}
	count := 1
	for depth := 1; depth > 0 && t.kind != endOfInput; {
		t = p.scan(t.end)
		switch {
		case t.is("(") || t.is("["):
			depth++
		case t.is(")") || t.is("]"):
			depth--
		case t.is(",") && depth == 1:
			count++
		}
	}
	return count
}

package syntax

import (
	"context"
	"sync"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/term"
)

var parsedLibrary sync.Map // from source text to its term

// ParseLibrary returns the term of source text that is part of SRL itself, and
// so has no errors. Each text is read once, so the caller must not change the term.
func ParseLibrary(source string) *term.Term {
	t, known := parsedLibrary.Load(source)
	if !known {
		e, err := ParseExpression(context.Background(), fault.Span{Source: &fault.Source{Text: source}, End: len(source)}, term.SRL)
		if err != nil {
			panic("the library does not parse: " + err.Error())
		}
		t, _ = parsedLibrary.LoadOrStore(source, e.Term)
	}
	return t.(*term.Term)
}

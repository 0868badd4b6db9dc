package link

import (
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
	"example.com/srl/internal/terms"
)

// A Go program may hand back the term of an earlier result or recording. That
// can have kinds of node which the parser never makes, and the linker does not know.

// AsParsed returns t in the parser's kinds of node, with the meaning of its text.
// That is t itself if it has no others.
func AsParsed(m *meter.Meter, t *term.Term) *term.Term {
	if !terms.Any(t, isUnknownToParser) {
		return t
	}
	var convert func(*term.Term) *term.Term
	convert = meter.Remembering(m, func(t *term.Term) *term.Term {
		if t == nil {
			return nil
		}
		return parsedNode(t, convert(t.Left), convert(t.Right))
	})
	return convert(t)
}

// parsedNode returns the parser's form of t, given those of its parts.
func parsedNode(t, left, right *term.Term) *term.Term {
	switch t.Kind {
	case term.Defined:
		return term.NewVar(t.Atom)
	case term.Let:
		return term.NewApply(term.NewLambda(t.Atom, right), left)
	case term.Rename:
		return term.NewApply(term.NewLambda(t.Atom, left), right)
	case term.Indirect:
		return left
	}
	return &term.Term{Kind: t.Kind, Shared: t.Shared, Atom: t.Atom, Left: left, Right: right}
}

func isUnknownToParser(t *term.Term) bool {
	return t.Kind == term.Defined || t.Kind == term.Let || t.Kind == term.Rename || t.Kind == term.Indirect
}

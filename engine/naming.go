package engine

import (
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
)

// nameOf says what a normal form is, if it is something well known.
func nameOf(_ *meter.Meter, t *term.Term) string {
	if t.Kind != term.Lambda || t.Left.Kind != term.Lambda || t.Left.Left.Kind != term.Var {
		return ""
	}
	switch t.Left.Left.Atom {
	case t.Left.Atom:
		return "false"
	case t.Atom:
		return "true"
	}
	return ""
}

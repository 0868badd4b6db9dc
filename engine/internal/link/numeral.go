package link

import (
	"strings"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/term"
)

// DefinedNumeral rewords the error of the statement t, if that is 0 = E and the comparison is what failed.
func (p *Program) DefinedNumeral(t *term.Term, err *fault.Error) *fault.Error {
	head, args := t.Spine()
	if Row(head) != library.Equal || len(args) != 2 || args[0].Kind != term.Number || err.Kind != fault.Evaluation {
		return err
	}
	place := p.Place(t.Pos)
	if place.Source == nil || err.Place != place || strings.HasPrefix(place.Source.Text[place.Start:], "==") {
		return err
	}
	return library.DefinedNumeral(args[0].Atom.Value).At(place)
}

package display

import (
	"context"
	"fmt"
	"slices"

	"example.com/srl/display/internal/latex"
	"example.com/srl/engine"
)

// Result shows the value of an expression: as text that reads back as the same
// term, and typeset.
func (s Style) Result(ctx context.Context, r engine.Result) (Bundle, error) {
	text, cut, err := s.printer(r.Notation, s.Limit).Text(ctx, r.Term)
	if err != nil {
		return Bundle{}, err
	}
	b := Bundle{Plain: text, Notes: slices.Clone(r.Notes)}
	switch {
	case cut:
		b.Plain += fmt.Sprintf("  # cut at %d bytes; srl run prints it whole", s.Limit)
	case r.Is != "":
		b.Plain += "  # " + r.Is
	}
	if s.Rich {
		b.LaTeX = `$\displaystyle ` + latex.Result(r) + "$"
	}
	return b, nil
}

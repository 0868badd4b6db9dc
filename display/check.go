package display

import (
	"context"
	"fmt"
	"math"
	"slices"

	"example.com/srl/display/internal/latex"
	"example.com/srl/engine"
	"example.com/srl/engine/num"
)

const (
	checkedDigits = 11
	mostWarnings  = 4
)

// Check shows the four ways to each derivative side by side, with their errors.
// A kink or a disagreement is a note of the bundle.
func (s Style) Check(ctx context.Context, check engine.Check) (Bundle, error) {
	t := Table{Headers: []string{"by", "symbolic", "forward mode", "reverse mode", "central difference"}}
	var warnings []string
	for _, c := range check.Partials {
		exact := c.Symbolic
		if math.IsNaN(exact) {
			exact = c.Reverse
		}
		values, errors := []Cell{Formula(variable(c.Input))}, []Cell{faint("error")}
		subject := c.Input
		if check.Outputs > 1 {
			values[0], subject = Join(values[0], Text(fmt.Sprint(", output ", c.Output))), fmt.Sprint(c.Input, " of output ", c.Output)
		}
		for _, way := range []float64{c.Symbolic, c.Forward, c.Reverse, c.Central} {
			values, errors = append(values, digits(way, checkedDigits)), append(errors, digits(math.Abs(way-exact), 1))
		}
		errors[1] = Cell{}
		t.Rows = append(t.Rows, values, errors)
		if text := warning(c, subject); text != "" {
			warnings = append(warnings, text)
		}
	}
	t.Note = "Errors are measured from the symbolic derivative."
	if !check.HasFormula {
		t.Note = "There is no formula, since the number of steps depends on the point. Errors are measured from reverse mode."
	}
	if more := len(warnings) - mostWarnings; more > 1 {
		warnings = append(warnings[:mostWarnings], "and "+count(more, "more warning"))
	}
	if check.Failure != "" {
		warnings = slices.Insert(warnings, 0, "a derivative is undefined here: "+check.Failure)
	}
	b, err := s.Table(ctx, t)
	b.Notes = warnings
	return b, err
}

func warning(c engine.Partial, subject string) string {
	slope := func(f float64) string { return latex.Rounded(num.Float(f+0), 4) } // adding 0 turns -0 into 0
	switch {
	case c.Kink:
		return fmt.Sprintf("a kink or a jump in %s, at or very near this point: the slope is %s on the left and %s on the right", subject, slope(c.Left), slope(c.Right))
	case c.Disagrees:
		return fmt.Sprintf("in %s the values nearby have slope %s, but the operations done at this very point have %s", subject, slope(c.Central), slope(c.Reverse))
	case !math.IsNaN(c.Symbolic) && !c.Confirms(c.Symbolic) && c.Confirms(c.Reverse):
		return "in " + subject + " the symbolic derivative loses its digits or overflows at this point, so the errors are its own"
	case math.IsNaN(c.Central):
		return "no central difference in " + subject + ": the function has no value on one side"
	}
	return ""
}

func digits(f float64, n int) Cell {
	if math.IsNaN(f) {
		return faint("none")
	}
	return numeral(latex.Rounded(num.Float(f), n))
}

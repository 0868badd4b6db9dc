package display

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"example.com/srl/display/internal/latex"
	"example.com/srl/engine"
	"example.com/srl/engine/num"
	"example.com/srl/internal/english"
	"example.com/srl/internal/exchange"
	"example.com/srl/internal/private"
)

const (
	checkedDigits = 11
	mostWarnings  = 4
)

// Check shows the four ways to each derivative side by side, with their errors, or three ways along each direction.
// A kink or a disagreement is a note of the bundle.
func (s Style) Check(ctx context.Context, check engine.Check) (Bundle, error) {
	layout := partialsTable
	if private.Of(&check).Directions != nil {
		layout = directionsTable
	}
	t, warnings := layout(check)
	if more := len(warnings) - mostWarnings; more > 1 {
		warnings = append(warnings[:mostWarnings], "and "+english.Count(more, "more warning"))
	}
	if check.Failure != "" {
		warnings = slices.Insert(warnings, 0, "a derivative is undefined here: "+check.Failure)
	}
	b, err := s.Table(ctx, t)
	b.Notes = warnings
	return b, err
}

// The remarks below a table.
const (
	reverseOnlyRemark = "custom_vjp has a rule for reverse mode alone, so there is no forward mode through it."
	stoppedRemark     = "The central difference in %s differs on purpose, by just what stop_gradient holds back."
	steersRemark      = "There is no derivative by %s: whole numbers that only steer, as labels and counts do."
)

// subjects are the inputs or parameters that a remark is about.
type subjects []string

func (s *subjects) addIf(applies bool, name string) {
	if applies && !slices.Contains(*s, name) {
		*s = append(*s, name)
	}
}

// remark returns a sentence about the subjects after a space, or nothing if there are none.
func (s subjects) remark(format string) string {
	const most = 4
	switch {
	case s == nil:
		return ""
	case len(s) > most+1:
		return " " + fmt.Sprintf(format, fmt.Sprintf("%s and %d more", strings.Join(s[:most], ", "), len(s)-most))
	}
	return " " + fmt.Sprintf(format, strings.Join(s, ", "))
}

// blame ends a warning with its likely cause.
func blame(causes exchange.Causes) string {
	switch {
	case causes.Rule != "" && causes.StopGradient:
		return "; the likely cause is the rule given to " + causes.Rule + ", unless stop_gradient makes them differ on purpose"
	case causes.Rule != "":
		return "; the likely cause is the rule given to " + causes.Rule
	case causes.StopGradient:
		return "; stop_gradient may make them differ on purpose"
	}
	return ""
}

func partialsTable(check engine.Check) (t Table, warnings []string) {
	t = Table{Headers: []string{"by", "symbolic", "forward mode", "reverse mode", "central difference"}}
	var stopped, steering subjects
	isReverseOnly := false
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
		stopped.addIf(private.Of(&c).Stopped, c.Input)
		steering.addIf(private.Of(&c).Steers, c.Input)
		isReverseOnly = isReverseOnly || private.Of(&c).Causes.ReverseOnly
		if text := warning(c, subject); text != "" {
			warnings = append(warnings, text)
		}
	}
	t.Note = "Errors are measured from the symbolic derivative."
	if !check.HasFormula {
		t.Note = "There is no formula, since " + noFormula(private.Of(&check).NoFormula) + ". Errors are measured from reverse mode."
	}
	if isReverseOnly {
		t.Note = reverseOnlyRemark + " Errors are measured from reverse mode."
	}
	t.Note += stopped.remark(stoppedRemark) + steering.remark(steersRemark)
	return t, warnings
}

func warning(c engine.Partial, subject string) string {
	switch {
	case private.Of(&c).Steers:
	case c.Kink:
		return fmt.Sprintf("a kink or a jump in %s, at or very near this point: the slope is %s on the left and %s on the right", subject, slope(c.Left), slope(c.Right))
	case c.Disagrees && blame(private.Of(&c).Causes) != "":
		return disagreement("in "+subject, c.Central, c.Forward, c.Reverse, private.Of(&c).Causes)
	case c.Disagrees:
		return fmt.Sprintf("in %s the values nearby have slope %s, but the operations done at this very point have %s", subject, slope(c.Central), slope(c.Reverse))
	case !math.IsNaN(c.Symbolic) && !c.Confirms(c.Symbolic) && c.Confirms(c.Reverse):
		return "in " + subject + " the symbolic derivative loses its digits or overflows at this point, so the errors are its own"
	case math.IsNaN(c.Central):
		return "no central difference in " + subject + ": the function has no value on one side"
	}
	return ""
}

// disagreement words a warning on the sweep that is further from the central difference.
func disagreement(place string, central, forward, reverse float64, causes exchange.Causes) string {
	mode, found := "reverse", reverse
	if math.Abs(forward-central) > 2*math.Abs(reverse-central) {
		mode, found = "forward", forward
	}
	n := 4
	for n < checkedDigits && toDigits(central, n) == toDigits(found, n) {
		n++
	}
	return fmt.Sprintf("%s the values nearby have slope %s, but %s mode gives %s%s", place, toDigits(central, n), mode, toDigits(found, n), blame(causes))
}

// noFormula returns the engine's reason for having no formula, or else the usual one.
func noFormula(reason string) string {
	return cmp.Or(reason, "the number of steps depends on the point")
}

func slope(f float64) string { return toDigits(f, 4) }

// toDigits adds 0, which turns -0 into 0.
func toDigits(f float64, digits int) string { return latex.Rounded(num.Float(f+0), digits) }

func digits(f float64, n int) Cell {
	if math.IsNaN(f) {
		return faint("none")
	}
	return numeral(latex.Rounded(num.Float(f), n))
}

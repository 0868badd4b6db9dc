package marking

import (
	"fmt"
	"math"
	"strings"

	"example.com/srl/engine/internal/formula"
	"example.com/srl/engine/term"
)

const sameValue = "they have the same value"

// comparison puts what the search found into words.
func (s *search) comparison() Comparison {
	c := Comparison{Answer: s.answer()}
	if len(s.variables) > 0 {
		c.Points = len(s.agreeing)
	}
	switch c.Answer {
	case Different:
		c.Reason, c.IsClose = s.difference(), s.isClose()
	case Equal:
		c.Reason, c.Remark = sameValue+s.atPoints(), s.onDomains()
	default:
		c.Reason, c.Remark = s.shortage(), s.onDomains()
	}
	return c
}

func (s *search) atPoints() string {
	if len(s.variables) == 0 {
		return ""
	}
	return fmt.Sprintf(" at %d points", len(s.agreeing))
}

// at begins a sentence about p, with the functions that stood in for undefined ones.
func (s *search) at(p point) string {
	var coordinates, functions []string
	for i, x := range s.variables {
		coordinates = append(coordinates, x.Atom.Name+" = "+decimal(p[i]))
	}
	for _, f := range s.standIns {
		functions = append(functions, f.String())
	}
	words := ""
	if coordinates != nil {
		words = "at " + strings.Join(coordinates, ", ") + " "
	}
	if functions != nil {
		words = "with " + strings.Join(functions, " and ") + ", " + words
	}
	return words
}

// difference gives both values at the witness, with enough digits to tell them apart, or else their difference too.
func (s *search) difference() string {
	const fewestDigits, mostDigits = 6, 12
	w := s.trialAt(s.witness.point, 1) // A value may be too rough to show at the least precision that tells it from the other.
	if w.answer != Different || s.witness.isTie {
		w = *s.witness
	}
	sentence := func(a, b string) string {
		return fmt.Sprintf("%s%s is %s, and %s is %s", s.at(w.point), s.Names[0], a, s.Names[1], b)
	}
	a, b := w.values[0], w.values[1]
	if s.areTests {
		return sentence(fmt.Sprint(!a.IsZero()), fmt.Sprint(!b.IsZero()))
	}
	for digits := fewestDigits; digits <= mostDigits; digits++ {
		if a.Text(digits) != b.Text(digits) {
			return sentence(a.Text(digits), b.Text(digits))
		}
	}
	direction := " more"
	if w.difference.Sign() > 0 {
		direction = " less"
	}
	return sentence(a.Text(fewestDigits), strings.TrimPrefix(w.difference.Text(fewestDigits), "-")+direction)
}

// isClose reports whether the formulas are within two parts in a hundred at most simple points.
func (s *search) isClose() bool {
	var near, far int
	for _, p := range append(s.simplePoints(), s.witness.point) {
		evaluate, _ := s.inFloats(p)
		a, b := evaluate(s.formulas[0])[0], evaluate(s.formulas[1])[0]
		switch excess := math.Abs(a-b) - 0.02*math.Abs(a); {
		case excess < 0:
			near++
		case excess > 0:
			far++
		}
	}
	return near > 2*far
}

// onDomains remarks on a formula that has a value where the other has none, at more than a few poles.
func (s *search) onDomains() string {
	const several = 6
	for i, points := range s.alone {
		if len(points) >= several || len(points) > 0 && len(s.agreeing) == 0 {
			return fmt.Sprintf("%sonly %s has a real value", s.at(points[0]), s.Names[i])
		}
	}
	return ""
}

func (s *search) shortage() string {
	switch {
	case s.doubt != "":
		return s.doubt
	case len(s.variables) == 0:
		return "no real value was found for both"
	case len(s.agreeing) == 0:
		return "no point was found at which both have a real value"
	}
	return fmt.Sprintf("they agree wherever both have a real value, but %d such points are needed, and the search found %d", fewestPoints, len(s.agreeing))
}

// inFull writes a small term, which an excerpt might cut.
func inFull(t *term.Term) string { return formula.Text(t, 200) }

package marking

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"

	"example.com/srl/engine/internal/precise"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

// A question is whether two formulas of one reader have the same values.
type question struct {
	Comparer
	*reader
	formulas [2]*term.Term
	areTests bool // so that 1 is true, and 0 is false
}

const (
	// fewestPoints must agree before two formulas with variables are called equal.
	fewestPoints = 10
	// spareBits of a midpoint may be lost to rounding. Two values agree if all their other bits do.
	spareBits = 96
	// floatAgreement is the number of bits that must agree where a formula holds a computed float.
	floatAgreement = 24
)

// precisions are tried in turn, until one settles a point.
var precisions = []int{256, 1024, 4096}

// A search looks for a point at which two formulas differ.
type search struct {
	question
	random   *rand.Rand
	contexts []*precise.Context // one for each precision
	// extraBits make room for the formulas' own numbers, so that a term 10^-300 is not lost.
	extraBits int

	tried    map[string]bool
	agreeing []point
	// alone has, for each formula, the points at which the other has no value.
	alone   [2][]point
	witness *trial
	// doubt is a reason why agreement at every point that was tried would not settle the question.
	doubt string
}

// A trial is what the formulas come to at a point.
type trial struct {
	point      point
	isTie      bool // so that the point is only near the true one
	answer     Answer
	values     [2]precise.Ball
	difference precise.Ball
}

func (q question) newSearch() *search {
	const mostExtraBits = 4096
	s := &search{question: q, random: rand.New(rand.NewPCG(1984, 1988)), tried: map[string]bool{}}
	s.extraBits = min(max(q.longest-64, 0), mostExtraBits)
	for _, bits := range precisions {
		s.contexts = append(s.contexts, q.context(uint(bits+s.extraBits)))
	}
	return s
}

// search tries the simplest points first, and stops at one that shows a difference.
func (q question) search() *search {
	s := q.newSearch()
	for _, stage := range []func(){s.trySimplePoints, s.tryRandomPoints, s.crossEdges, s.tryTies, s.tryNeighbours, s.lookCloser} {
		if s.witness == nil {
			stage()
		}
	}
	if s.witness != nil && !s.witness.isTie {
		s.simplifyWitness()
	}
	return s
}

func (s *search) answer() Answer {
	switch {
	case s.witness != nil:
		return Different
	case s.doubt != "":
		return Undecided
	case len(s.agreeing) >= fewestPoints, len(s.agreeing) > 0 && len(s.variables) == 0:
		return Equal
	}
	return Undecided
}

// isNew reports whether p is met for the first time.
func (s *search) isNew(p point) bool {
	key := fmt.Sprint(p)
	wasTried := s.tried[key]
	s.tried[key] = true
	return !wasTried
}

// try records what p shows, unless the search is over.
func (s *search) try(p point) {
	if s.witness != nil || !s.isNew(p) {
		return
	}
	t := s.trialAt(p, 0)
	switch t.answer {
	case Different:
		s.witness = &t
	case Equal:
		s.agreeing = append(s.agreeing, p)
	}
	for i, value := range t.values {
		if value.IsKnown() && t.values[1-i].IsUndefined() {
			s.alone[i] = append(s.alone[i], p)
		}
	}
}

// lookCloser tries two points again with more bits, for a difference as small as exp(-500).
func (s *search) lookCloser() {
	for i := 0; i < len(s.agreeing) && s.witness == nil; i += len(s.agreeing)/2 + 1 {
		t := s.trialAt(s.agreeing[i], 1)
		if t.answer == Different {
			s.witness = &t
		}
	}
}

// trialAt evaluates both formulas, from that level of precision up.
func (s *search) trialAt(p point, level int) (t trial) {
	for ; level < len(precisions); level++ {
		c, bits := s.contexts[level], float64(precisions[level]+s.extraBits)
		evaluate := c.Evaluator(s.inBalls(c, p))
		a, b := evaluate(s.formulas[0])[0], evaluate(s.formulas[1])[0]
		t = trial{point: p, answer: Undecided, values: [2]precise.Ball{a, b}, difference: c.Sub(a, b)}
		relative, absolute := bits-spareBits, bits/2
		if level > 0 {
			relative = absolute // Some cancellation may have brought it here.
		}
		if s.hasFloats {
			relative, absolute = floatAgreement, floatAgreement
		}
		switch d := t.difference; {
		case d.IsUndefined(), !d.IsKnown() && level > 0:
			return t
		case !d.IsKnown():
		case d.Sign() != 0:
			t.answer = Different
			return t
		case d.IsZero(), a.Sign() != 0 && d.Size() < a.Size()-relative, a.Sign()*b.Sign() == 0 && level > 0 && d.Size() < -absolute:
			t.answer = Equal
			return t
		case d.Size() > float64(slices.Max(precisions)): // No precision would do.
			return t
		}
	}
	return t
}

func (s *search) inBalls(c *precise.Context, p point) precise.Point {
	values := map[*term.Atom]precise.Ball{}
	for i, x := range s.variables {
		values[x.Atom] = c.Number(exactly(p[i]))
	}
	return precise.Point{Values: values, NoTies: s.NoTies}
}

// exactly returns the decimal that a coordinate stands for.
func exactly(coordinate float64) num.Number {
	r, _ := new(big.Rat).SetString(decimal(coordinate))
	return num.Rat(r)
}

// simplifyWitness gives each coordinate the plainest value at which the formulas still differ.
func (s *search) simplifyWitness() {
	for i := range s.variables {
		for _, plainer := range plainerThan(s.witness.point[i]) {
			t := s.trialAt(s.witness.point.with(i, plainer), 0)
			if t.answer == Different {
				s.witness = &t
				break
			}
		}
	}
}

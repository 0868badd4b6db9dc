// Package simplify tidies the arithmetic in a normal form. It collects like
// terms and powers, folds constants, cancels signs and orders terms. Tidy goes
// further, and picks the shortest of a few rearrangements: start with candidates.go.
//
// Wherever the original has a real value, the result has the same one, up to
// rounding. It may have a value at more points: x/x becomes 1.
package simplify

import (
	"math/big"
	"slices"

	"example.com/srl/engine/internal/arith"
	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/formula"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/internal/precise"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

type simplifier struct {
	meter *meter.Meter
	exact bool // Exact numbers give no float.
	nodes map[identity]*node
	read  func(*term.Term) *node
	write func(*node) *term.Term
	rank  func(*node) rank
	value func(*node) precise.Ball // nil until valueOf needs it

	// These nodes are asked for all the time: the numbers from 0 to 3, and single powers.
	counts [4]*node
	powers map[factor]*node

	forBook   bool // exp(u) is read as e^u, and terms are written in a book's order.
	spellsExp bool // e^u is written as exp(u).

	hasVerbatim bool // The term holds inf or nan, or an operation with no value.
}

func newSimplifier(m *meter.Meter) *simplifier {
	s := &simplifier{meter: m, nodes: map[identity]*node{}, powers: map[factor]*node{}}
	s.read, s.write = formula.Memoized(m, s.readTerm), meter.Recursive(m, s.writeOnce)
	s.rank = meter.Recursive(m, s.rankOnce)
	return s
}

// Simplify returns the simplified form of t, in time linear in its graph.
func Simplify(m *meter.Meter, t *term.Term) *term.Term {
	s := newSimplifier(m)
	return s.write(s.read(t))
}

// length measures t as a tree, and gives up once past most. A variable counts
// for more than a number, so that 2*x is shorter than x + x.
func length(t *term.Term, most int) (total int) {
	for pending := []*term.Term{t}; len(pending) > 0 && total <= most; total++ {
		t, pending = pending[len(pending)-1], pending[:len(pending)-1]
		row, parts := formula.Operation(t)
		switch {
		case t.Kind == term.Var:
			total++
		case row == nil:
			parts = slices.DeleteFunc([]*term.Term{t.Left, t.Right}, func(part *term.Term) bool { return part == nil })
		case row == library.Sub && parts[0].Kind == term.Number && parts[0].Atom.Value.Is(0):
			parts = parts[1:]
		}
		pending = append(pending, parts...)
	}
	return total
}

func (s *simplifier) readTerm(t *term.Term) (n *node) {
	if test, yes, no := formula.Conditional(t); test != nil {
		return s.conditional(test, yes, no)
	}
	row, operands := formula.Operation(t)
	switch {
	case t.Kind == term.Number && inRange(t.Atom.Value):
		return s.number(t.Atom.Value)
	case t.Kind == term.Number:
		return s.verbatim(t)
	case row == nil || row.Compute == nil:
		return s.structure(t.Kind, t.Atom, s.readIfAny(t.Left), s.readIfAny(t.Right))
	}
	// An operation stays as it is if folding it would divide by zero or leave the range of floats.
	if err := fault.Catch(func() { n = s.shortened(s.operation(t, row, operands)) }); err != nil {
		s.meter.Check()
		return s.verbatim(t)
	}
	return n
}

func (s *simplifier) readIfAny(t *term.Term) *node {
	if t == nil {
		return nil
	}
	return s.read(t)
}

func (s *simplifier) conditional(test, yes, no *term.Term) *node {
	row, operands := formula.Operation(test)
	a, b := s.read(operands[0]), s.number(zero)
	if len(operands) == 2 {
		b = s.read(operands[1])
	}
	if a.isNumber() && b.isNumber() {
		if arith.Compare(s.meter, a.coefficient, b.coefficient)&row.Accepts != 0 {
			return s.read(yes)
		}
		return s.read(no)
	}
	first, second := s.read(yes), s.read(no)
	if first == second {
		return first
	}
	return s.applied(s.call(row, []*node{a, b}[:len(operands)]...), first, second)
}

var (
	sqrt = library.Lookup("sqrt")
	even = []string{"cos", "sec", "cosh", "sech", "abs"}
	odd  = []string{"sin", "tan", "csc", "cot", "asin", "atan", "sinh", "tanh", "asinh", "atanh", "csch", "coth", "acsc", "cbrt", "erf", "sign"}
)

func (s *simplifier) operation(t *term.Term, row *library.Row, operands []*term.Term) *node {
	switch row {
	case library.Add, library.Sub:
		return s.sum(s.chain(t, library.Add, library.Sub, s.negated)...)
	case library.Mul, library.Quo:
		return s.product(s.chain(t, library.Mul, library.Quo, func(n *node) *node { return s.power(n, s.number(minusOne)) })...)
	}
	a, b := s.read(operands[0]), s.number(zero)
	if len(operands) == 2 {
		b = s.read(operands[1])
	}
	return s.apply(row, a, b)
}

// apply returns a power or a function of simplified operands. For a row of one operand, b is 0.
func (s *simplifier) apply(row *library.Row, a, b *node) *node {
	folded := s.fold(row, a, b)
	switch {
	case folded != nil:
		return folded
	case row == library.Expt:
		return s.power(a, b)
	case row == library.Exp && s.forBook:
		return s.power(s.constant(library.E), a)
	case row == sqrt:
		return s.power(a, s.number(half))
	case a.isNegative() && slices.Contains(even, row.Name):
		return s.call(row, s.negated(a))
	case a.isNegative() && slices.Contains(odd, row.Name):
		return s.negated(s.call(row, s.negated(a)))
	}
	return s.call(row, []*node{a, b}[:row.Arity()]...)
}

// chain reads a whole run of one operation and its inverse, so that a long sum
// is collected once and not at each of its terms.
func (s *simplifier) chain(root *term.Term, direct, inverse *library.Row, invert func(*node) *node) (links []*node) {
	type link struct {
		*term.Term
		inverted bool
	}
	for pending := []link{{root, false}}; len(pending) > 0; s.meter.Check() {
		next := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		switch row, operands := formula.Operation(next.Term); {
		case (row == direct || row == inverse) && (next.Term == root || !next.Shared):
			pending = append(pending, link{operands[1], next.inverted != (row == inverse)}, link{operands[0], next.inverted})
		case next.inverted:
			links = append(links, invert(s.read(next.Term)))
		default:
			links = append(links, s.read(next.Term))
		}
	}
	return links
}

var (
	zero, one, minusOne = num.Int(0), num.Int(1), num.Int(-1)
	half                = num.Rat(big.NewRat(1, 2))
)

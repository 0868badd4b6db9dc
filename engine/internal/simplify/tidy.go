package simplify

import (
	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/internal/polynomial"
	"example.com/srl/engine/term"
)

// Tidy returns t as a book would give it for an answer: the shortest of a few candidates.
// It makes no float of exact numbers. Where the work would be long, it only collects.
func Tidy(m *meter.Meter, t *term.Term) *term.Term { return tidy(m, t, answerBudget) }

// Collect is Simplify, but it makes no float of exact numbers.
func Collect(m *meter.Meter, t *term.Term) *term.Term {
	s := newExact(m)
	return s.write(s.read(t))
}

// newExact returns a simplifier that makes no float of exact numbers.
func newExact(m *meter.Meter) *simplifier {
	s := newSimplifier(m)
	s.exact = true
	return s
}

// The budgets count the terms that are handled. The same formula gives the same answer on any machine.
const (
	answerBudget  = 40_000
	requestBudget = 150_000

	// termsOfAStep is how many terms of a polynomial count as one, since they need no nodes.
	termsOfAStep = 8
)

// A tidier rearranges nodes within a budget.
type tidier struct {
	*simplifier
	ring polynomial.Ring
	e    *node

	left int // of the budget, in a polynomial's terms
	// onRequest is set if the user has named the form. A sum may then be of any width, floats
	// are multiplied out though that rounds them, and no identity is used.
	onRequest bool

	shortest func(*node) *node

	// These hold what each step has made of a node.
	shortestForms, shortFractions, fractions, expansions, factorings memo
}

type memo map[*node]*node

var errAbandoned = fault.New(fault.Limit, "the rearrangement was abandoned")

func newTidier(m *meter.Meter, formula *term.Term, budget int) *tidier {
	t := &tidier{
		simplifier: newExact(m), left: budget * termsOfAStep,
		shortestForms: memo{}, shortFractions: memo{}, fractions: memo{}, expansions: memo{}, factorings: memo{},
	}
	t.forBook, t.spellsExp = true, spellsExp(m, formula)
	t.e = t.constant(library.E)
	t.ring = polynomial.Ring{Meter: m, Spend: t.spendTerms}
	t.shortest = meter.Recursive(m, t.shortestOnce)
	return t
}

func tidy(m *meter.Meter, formula *term.Term, budget int) *term.Term {
	t := newTidier(m, formula, budget)
	return t.write(t.answer(t.read(formula)))
}

// answer leaves alone a formula that holds inf, since x + 1/inf is not (x·inf + 1)/inf.
func (t *tidier) answer(n *node) *node {
	if t.hasVerbatim {
		return n
	}
	return t.shortWhole(n)
}

func (t *tidier) spend(steps int) { t.spendTerms(min(steps, requestBudget+1) * termsOfAStep) }

func (t *tidier) spendTerms(terms int) {
	if terms > t.left {
		panic(errAbandoned)
	}
	t.left -= terms
}

// attempt runs work that may be too long, or may divide by zero or overflow, and reports whether it ended.
func (t *tidier) attempt(work func()) (finished bool) {
	failure := fault.Catch(work)
	t.meter.Check()
	return failure == nil
}

// ration is attempt for work that can grow fast. It keeps a part of the budget for what comes after.
func (t *tidier) ration(work func()) (finished bool) {
	reserve := t.left / 4
	t.left -= reserve
	finished = t.attempt(work)
	t.left += reserve
	return finished
}

// remembered returns what work gave for n before, or else runs it.
func remembered(results memo, n *node, work func() *node) *node {
	if results[n] == nil {
		results[n] = work()
	}
	return results[n]
}

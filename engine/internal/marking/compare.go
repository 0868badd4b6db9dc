// Package marking compares normal forms by value. It tries them at many points, in ball
// arithmetic, so a difference that it reports is a true one, however small.
package marking

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"example.com/srl/engine/internal/calculus"
	"example.com/srl/engine/internal/formula"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/internal/precise"
	"example.com/srl/engine/term"
	"example.com/srl/internal/terms"
)

// An Answer is the word that a comparison ends in.
type Answer string

// The answers.
const (
	Equal     Answer = "equal"
	Different Answer = "different"
	Undecided Answer = "undecided"
)

// A Comparison is an answer and its grounds.
type Comparison struct {
	Answer Answer
	Reason string
	Remark string // may be empty
	// Points is the number of points at which the two agree. For lists it is that of the item with the fewest.
	Points int
	// IsClose is set if the two are different, but mostly by under two parts in a hundred.
	IsClose bool
}

// A Comparer compares normal forms.
type Comparer struct {
	Meter *meter.Meter
	// Names are what the reasons call the two forms.
	Names [2]string
	// NoTies passes over the points where a test is a tie, at which a derivative is a mere convention.
	NoTies bool
	// Unknown, if set, names the variable that equations are solved for. Otherwise any is.
	Unknown string

	// contexts are kept from one comparison to the next, for the values that they remember.
	contexts map[uint]*precise.Context
}

// NewComparer returns a comparer that works under m.
func NewComparer(m *meter.Meter) Comparer {
	return Comparer{Meter: m, contexts: map[uint]*precise.Context{}}
}

func (c Comparer) context(bits uint) *precise.Context {
	if c.contexts[bits] == nil {
		c.contexts[bits] = precise.New(c.Meter, bits)
	}
	return c.contexts[bits]
}

// A pair is a part of one form, and the same part of the other.
type pair struct {
	sides [2]*term.Term
	item  string // its subscripts, as in [2][1]
	// parameters names the variables of the λs around it. Those at one depth have one name.
	parameters map[*term.Atom]string
}

// Compare compares numbers, formulas, tests and equations, and lists and functions of them.
func (c Comparer) Compare(a, b *term.Term) Comparison {
	asList := conditionalsInward(c.Meter)
	var compare func(pair) Comparison
	compare = meter.Recursive(c.Meter, func(p pair) Comparison {
		a, b := asList(p.sides[0]), asList(p.sides[1])
		p.sides = [2]*term.Term{a, b}
		switch {
		case isList(a) || isList(b):
			return c.ofLists(p, compare)
		case truthValue(a) != nil && isTest(b) && !isFunction(b), truthValue(b) != nil && isTest(a) && !isFunction(a):
			return c.ofFormulas(p)
		case isFunction(a) || isFunction(b):
			return c.ofFunctions(p, compare)
		}
		return c.ofFormulas(p)
	})
	return compare(pair{sides: [2]*term.Term{a, b}, parameters: map[*term.Atom]string{}})
}

// AreSmallAndEqual reports whether a and b hold arithmetic and are equal, if that is quick to find out.
func AreSmallAndEqual(m *meter.Meter, a, b *term.Term) bool {
	const mostNodes = 400
	nodes, operations := 0, 0
	calculus.Visit(m, term.NewList(a, b), func(t *term.Term) bool {
		row, _ := formula.Operation(t)
		if row != nil {
			operations++
		}
		nodes++
		return nodes <= mostNodes
	})
	return operations > 0 && nodes <= mostNodes && NewComparer(m).Compare(a, b).Answer == Equal
}

// names returns what to call the two sides of p.
func (c Comparer) names(p pair) [2]string {
	if p.item == "" {
		return c.Names
	}
	return [2]string{"item " + p.item + " of " + c.Names[0], "that of " + c.Names[1]}
}

// unlike is the answer for two things of different kinds.
func (c Comparer) unlike(p pair) Comparison {
	names := c.names(p)
	return Comparison{Answer: Different, Reason: fmt.Sprintf("%s is %s, and %s is %s", names[0], kindOf(p.sides[0]), names[1], kindOf(p.sides[1]))}
}

func kindOf(t *term.Term) string {
	items, _ := t.Items()
	switch {
	case isList(t):
		return "a list of length " + strconv.Itoa(len(items))
	case isFunction(t):
		return "a function"
	case isEquation(t):
		return "an equation"
	case isTest(t):
		return "a test"
	case t.Kind == term.Var && !library.IsConstant(t.Atom):
		return "the symbol " + formula.Excerpt(t)
	case t.Kind == term.Number:
		return "a number"
	}
	return "a formula"
}

func isList(t *term.Term) bool {
	_, rest := t.Items()
	return rest.Kind == term.Nil
}

func isFunction(t *term.Term) bool {
	head, args := t.Spine()
	row := link.Row(head)
	return t.Kind == term.Lambda || row != nil && len(args) < row.Arity() || row == library.Partial && len(args) == 2
}

func isEquation(t *term.Term) bool {
	left, _ := terms.Sides(t)
	return left != nil
}

// isTest reports whether t is a comparison, or what and, or and not make of some.
func isTest(t *term.Term) bool {
	for test, yes, _ := formula.Choice(t); test != nil; test, yes, _ = formula.Choice(t) {
		t = yes
	}
	row, _ := formula.Operation(t)
	return row != nil && row.Accepts != 0 || t.Kind == term.Lambda
}

// truthValue returns 1 for true and 0 for false. For any other term it is nil.
func truthValue(t *term.Term) *term.Term {
	if t.Kind != term.Lambda || t.Left.Kind != term.Lambda || t.Left.Left.Kind != term.Var {
		return nil
	}
	return map[*term.Atom]*term.Term{t.Atom: integer(1), t.Left.Atom: integer(0)}[t.Left.Left.Atom]
}

// conditionalsInward returns a function that makes a list of conditionals of a conditional between
// lists of one length. It returns any other term as it is.
func conditionalsInward(m *meter.Meter) (asList func(*term.Term) *term.Term) {
	asList = formula.Memoized(m, func(t *term.Term) *term.Term {
		test, yes, no := formula.Choice(t)
		if test == nil {
			return t
		}
		items, _ := asList(yes).Items()
		others, _ := asList(no).Items()
		if len(items) == 0 || len(items) != len(others) {
			return t
		}
		for i := range items {
			items[i] = term.NewApply(test, items[i], others[i])
		}
		return term.NewList(items...)
	})
	return asList
}

// ofLists compares item by item, since the items may have values at different points.
func (c Comparer) ofLists(p pair, compare func(pair) Comparison) Comparison {
	first, _ := p.sides[0].Items()
	second, _ := p.sides[1].Items()
	if !isList(p.sides[0]) || !isList(p.sides[1]) || len(first) != len(second) {
		return c.unlike(p)
	}
	all := Comparison{Answer: Equal, Reason: sameValue}
	for i := range first {
		each := compare(pair{[2]*term.Term{first[i], second[i]}, fmt.Sprintf("%s[%d]", p.item, i+1), p.parameters})
		hasFewerPoints := each.Points > 0 && (all.Points == 0 || each.Points < all.Points)
		switch {
		case each.Answer == Different:
			return each
		case all.Answer == Equal && (each.Answer == Undecided || hasFewerPoints):
			all = each
		}
	}
	return all
}

// ofFunctions applies both sides to one new variable. An undefined function may be one of them.
func (c Comparer) ofFunctions(p pair, compare func(pair) Comparison) Comparison {
	x := &term.Atom{Name: c.parameterName(p)}
	applied := pair{item: p.item, parameters: maps.Clone(p.parameters)}
	applied.parameters[x] = x.Name
	for i, f := range p.sides {
		head, _ := f.Spine()
		switch {
		case f.Kind == term.Lambda:
			applied.sides[i], applied.parameters[f.Atom] = f.Left, x.Name
		case isFunction(f), isTest(f), f.Kind == term.Apply && isTest(f.Left), head.Kind == term.Var && !library.IsConstant(head.Atom):
			applied.sides[i] = term.NewApply(f, term.NewVar(x))
		default:
			unlike := c.unlike(p)
			unlike.Remark = "f is a function, and f(x) is its formula"
			return unlike
		}
	}
	return compare(applied)
}

// parameterName returns the name of either side's parameter, or one like it that means nothing else there.
func (c Comparer) parameterName(p pair) string {
	taken, stem := slices.Collect(maps.Values(p.parameters)), "x"
	for _, f := range slices.Backward(p.sides[:]) {
		numbers, functions := calculus.Symbols(c.Meter, f)
		for _, symbol := range slices.Concat(numbers, functions) {
			taken = append(taken, cmp.Or(p.parameters[symbol], symbol.Name))
		}
		if f.Kind == term.Lambda {
			stem = withoutPrimes(f.Atom.Name)
		}
	}
	name := stem
	for n := 1; slices.Contains(taken, name); n++ {
		name = stem + strconv.Itoa(n)
	}
	return name
}

func (c Comparer) ofFormulas(p pair) Comparison {
	a, b := p.sides[0], p.sides[1]
	if isTest(a) != isTest(b) {
		return c.unlike(p)
	}
	r := newReader(c.Meter, p.parameters)
	q := question{Comparer: c, reader: r, areTests: isTest(a)}
	q.Names = c.names(p)
	for i, t := range p.sides {
		if q.areTests {
			t = cmp.Or(truthValue(t), term.NewApply(t, integer(1), integer(0)))
		}
		q.formulas[i] = r.read(t)
		if r.unreadable != nil {
			return Comparison{Answer: Undecided, Reason: fmt.Sprintf("%s has no value as a number: it holds %s", q.Names[i], formula.Excerpt(r.unreadable))}
		}
	}
	if isEquation(a) && isEquation(b) {
		solved := q.compareEquations()
		// An equation in one variable may have few solutions, and is compared as any other test.
		if solved.Answer != Undecided || len(q.variables) != 1 {
			return solved
		}
	}
	q.NoTies = q.NoTies && !q.areTests
	return q.search().comparison()
}

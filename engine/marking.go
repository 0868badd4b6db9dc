package engine

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"example.com/srl/engine/internal/calculus"
	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/internal/marking"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
	"example.com/srl/internal/private"
)

// A ValueComparison is the answer to whether two expressions have the same values.
type ValueComparison struct {
	// Answer is "equal", "different" or "undecided".
	Answer string
	// Reason gives the number of points that agree, or a point that does not, with both values.
	Reason string
	// Remark may name the likely slip, or a point at which only one side has a value.
	Remark string
	// IsUnworked is set if both sides take a derivative that could be worked out.
	IsUnworked bool
	Notes      []string

	//lint:ignore U1000 private.Of opens it.
	valueComparisonFields
}

type valueComparisonFields = private.Fields[struct {
	// RepeatsQuestion is set if both sides are one derivative, which one side has under a name.
	RepeatsQuestion bool
}]

// CompareValues compares a and b at many points and at high precision, wherever both have a real value.
// It takes numbers, formulas, tests and equations, and lists and functions of them. A decimal is exact: 0.1 is 1/10.
func (e *Engine) CompareValues(ctx context.Context, a, b Expression) (v ValueComparison, err error) {
	err = e.metered(ctx, a.Place, func(m *meter.Meter) {
		k := e.newMarker(m, []Expression{a, b})
		v = ValueComparison{Notes: k.notes()}
		k.comparer.Names = [2]string{"the first", "the second"}
		values := [2]*term.Term{k.value(0), k.value(1)}
		c := k.compare(0, 1, values)
		if c.Answer != marking.Equal {
			v.Notes = append(v.Notes, k.runTogether(values, v.Notes)...)
		}
		v.Answer, v.Reason, v.Remark = string(c.Answer), c.Reason, c.Remark
		if c.Answer == marking.Different {
			v.Remark = cmp.Or(k.slip(0, values[1]), k.slip(1, values[0]), k.rounding(c), c.Remark)
		}
		v.IsUnworked = k.takesDerivative(0) && k.takesDerivative(1)
		private.Of(&v).RepeatsQuestion = v.IsUnworked && k.isDerivative(0) && k.isDerivative(1) && slices.ContainsFunc(k.linked, e.isNamed) &&
			must(term.Equal(m.Context(), values[0], values[1]))
	})
	return v, err
}

// A marker holds expressions that are compared by value. Its methods take their indexes.
type marker struct {
	engine   *Engine
	meter    *meter.Meter
	program  *link.Program
	comparer marking.Comparer
	book     *calculus.Book
	// isImplicit is set if the book knows a dependent variable, so that only it can take the derivatives.
	isImplicit bool

	expressions []Expression
	linked      []*term.Term
	// asWritten is the program in which no definition is set aside, and setAside names those that are.
	asWritten *link.Program
	setAside  []string
}

// newMarker links the expressions. The dependents are functions of the variable, and equations are solved for the first one's derivative.
func (e *Engine) newMarker(m *meter.Meter, expressions []Expression, dependents ...string) *marker {
	k := &marker{engine: e, meter: m, isImplicit: len(dependents) > 0, expressions: expressions, comparer: marking.NewComparer(m)}
	k.program, k.linked = k.link(true)
	k.asWritten = k.program
	// After x = 0, a derivative by x would be compared at that point alone.
	k.setAside = slices.Compact(slices.Sorted(slices.Values(marking.DefinedVariables(m, k.program, term.NewList(k.linked...)))))
	if k.setAside != nil {
		k.program, k.linked = k.link(true)
	}
	k.comparer.NoTies = k.program.Differentiates()
	if k.isImplicit {
		k.comparer.Unknown = dependents[0] + "'"
	}
	var symbols []*term.Atom
	for _, name := range dependents {
		symbols = append(symbols, k.program.Symbol(name))
	}
	k.book = calculus.New(m, symbols...)
	return k
}

// link links the expressions in a new program, without the definitions that are set aside.
func (k *marker) link(exactDecimals bool) (*link.Program, []*term.Term) {
	program := k.engine.newExactProgram(k.meter)
	program.ExactDecimals = exactDecimals
	for _, name := range k.setAside {
		program.KeepSymbol(name)
	}
	return program, program.LinkAll(k.expressions...)
}

// compare compares the values of two expressions. A difference counts only where the functions that they differentiate have a value.
func (k *marker) compare(i, j int, values [2]*term.Term) (c marking.Comparison) {
	err := fault.Catch(func() {
		c = k.comparer.Compare(values[0], values[1])
		if c.Answer != marking.Different || !k.takesDerivative(i) && !k.takesDerivative(j) {
			return
		}
		within := k.comparer.Compare(k.restricted(i, values[0]), k.restricted(j, values[1]))
		if within.Answer != marking.Undecided {
			c = within
		}
	})
	if err != nil {
		panic(meter.WithoutUsualCause(err))
	}
	return c
}

// restricted is marking.Restricted, as far as the book's rules reach.
func (k *marker) restricted(i int, value *term.Term) *term.Term {
	if k.takesDerivative(i) {
		_ = fault.Catch(func() { value = marking.Restricted(k.meter, k.book, value, k.held(i)) })
		k.meter.Check()
	}
	return value
}

// value returns an exact form with its derivatives taken.
func (k *marker) value(i int) (form *term.Term) {
	err := k.engine.limited(k.meter.Context(), k.expressions[i].Place, func(*meter.Meter) {
		if k.isImplicit {
			form = k.book.Differentiate(k.held(i))
		} else {
			form = k.normalize(k.linked[i])
		}
	})
	if err != nil {
		panic(err)
	}
	return form
}

func (k *marker) normalize(t *term.Term) *term.Term { return exactForm(k.meter, k.program, t) }

// held returns an exact form with its derivatives still to be taken.
func (k *marker) held(i int) *term.Term {
	return marking.Held(k.meter, k.program, unfold(k.program, k.linked[i]), k.normalize)
}

func (k *marker) isDerivative(i int) bool {
	return marking.IsDerivative(k.meter, k.program, k.linked[i])
}

func (k *marker) takesDerivative(i int) bool {
	return marking.TakesDerivative(k.meter, k.program, k.linked[i])
}

// isNamed reports whether a linked term is one of the user's own definitions, or a call of one.
func (e *Engine) isNamed(t *term.Term) bool {
	head, _ := t.Spine()
	return head.Kind == term.Defined && e.definitions[head.Atom.Name] != nil
}

// slip names the usual mistake by which an expression would come to the wrong value, if there is one.
func (k *marker) slip(i int, wrong *term.Term) (words string) {
	if !k.takesDerivative(i) {
		return ""
	}
	// The book's rules do not reach every program, and a wrong rule may divide by zero.
	_ = fault.Catch(func() { words = k.comparer.Slip(k.book, k.held(i), wrong) })
	k.meter.Check()
	return words
}

// rounding suggests that a difference comes of the longest decimal that was typed, if it is small enough.
func (k *marker) rounding(c marking.Comparison) string {
	longest, mostDigits := "", 1
	for _, n := range k.program.Decimals() {
		mantissa, _, _ := strings.Cut(n.String(), "e")
		digits := len(strings.Trim(strings.Replace(mantissa, ".", "", 1), "-0"))
		if digits > mostDigits {
			longest, mostDigits = n.String(), digits
		}
	}
	if !c.IsClose || longest == "" {
		return ""
	}
	return fmt.Sprintf("they are close: if %s is rounded, write the exact number, such as log(2), pi or 1/3", longest)
}

package autodiff

import (
	"slices"

	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/num"
)

// Taylor returns the coefficients of the output in the tape's one input, for the
// powers from 0 to degree. It carries power series along the tape, since nested
// derivatives would cost 2ⁿ.
//
// An entry may lack its value, where the run divided by zero. If that leaves the
// output with no series, or an operation is not arithmetic, the result is nil.
func Taylor[V comparable](m *meter.Meter, a Arithmetic[V], t *Tape[V], output Index, degree int) []V {
	var missing V
	order := t.DepthFirst([]Index{output})
	if slices.ContainsFunc(order, func(i Index) bool { return t.Entries[i].Operation.Row() == nil }) {
		return nil
	}
	isFormula := func(entry Entry[V]) bool {
		_, isNumber := a.Number(entry.Value)
		return !isNumber && entry.Value != missing
	}
	hasFormulas := slices.ContainsFunc(t.Entries, isFormula)
	isSingular := func(i Index) bool { return t.Entries[i].Value == missing || isInfOrNaN(a, t.Entries[i].Value) }
	if slices.ContainsFunc(order, isSingular) {
		coefficients := throughSingularities(m, a, hasFormulas, t, order, output, degree)
		if coefficients != nil || t.Entries[output].Value == missing {
			return coefficients
		}
	}
	e := newExpansion(m, a, hasFormulas)
	result := translate(t, order, output, e.leaf, func(i Index, a, b *series[V]) *series[V] {
		return e.operation(t.Entries[i].Operation.Row(), a, b, t.Entries[i].Value)
	})
	return e.upTo(degree, result)
}

// translate works through the arithmetic in order again, on values of another type.
func translate[V comparable, T any](t *Tape[V], order []Index, output Index, leaf func(Entry[V]) T, apply func(i Index, a, b T) T) T {
	done := make(map[Index]T, len(order))
	of := func(i Index) T {
		if t.isOperation(i) {
			return done[i]
		}
		return leaf(t.Entries[i])
	}
	for _, i := range order {
		var operands [2]T
		for k, operand := range t.Operands(i) {
			operands[k] = of(operand)
		}
		done[i] = apply(i, operands[0], operands[1])
	}
	return of(output)
}

// A series is a power series in h, the distance from the point. Its
// coefficients are found as they are needed, but the first is always known.
type series[V comparable] struct {
	definition[V]
	coefficients []V
	slopes       [2]*series[V] // by a and by b, once they are needed
	varies       bool
}

// A definition makes a series of others: row(a, b), or else a times h to the
// power shift. A series with neither is a polynomial, and has all its coefficients.
type definition[V comparable] struct {
	row   *library.Row
	a, b  *series[V]
	shift int
}

// An expansion is Arithmetic on series. It gives equal definitions one series.
// Derivatives repeat, as sin and cos do, so that keeps their number small.
type expansion[V comparable] struct {
	numbers     *Scalars[V]           // computes with coefficients
	scalars     *Scalars[computed[V]] // gives slopes as series
	hasFormulas bool                  // Some coefficient may be one.
	input       *series[V]
	constants   map[V]*series[V]
	defined     map[definition[V]]*series[V]
	extend      func(*series[V]) V // is next, for series that may be nested deeply
}

func newExpansion[V comparable](m *meter.Meter, a Arithmetic[V], hasFormulas bool) *expansion[V] {
	e := &expansion[V]{hasFormulas: hasFormulas, numbers: NewScalars(m, a), constants: map[V]*series[V]{}, defined: map[definition[V]]*series[V]{}}
	e.scalars = NewScalars[computed[V]](m, e)
	e.extend = meter.Recursive(m, e.next)
	return e
}

// leaf returns the series of a constant, or of the input: the point plus h.
func (e *expansion[V]) leaf(entry Entry[V]) *series[V] {
	if entry.Operation == Constant {
		return e.constant(entry.Value)
	}
	if e.input == nil {
		e.input = &series[V]{coefficients: []V{entry.Value, e.numbers.one}, varies: true}
	}
	return e.input
}

func (e *expansion[V]) constant(v V) *series[V] {
	if e.constants[v] == nil {
		e.constants[v] = &series[V]{coefficients: []V{v}}
	}
	return e.constants[v]
}

// operation returns the series of row(a, b), which has that value at the point. For a row of one argument, b may be nil.
func (e *expansion[V]) operation(row *library.Row, a, b *series[V], value V) *series[V] {
	if b == nil {
		b = e.scalars.zero.series
	}
	return e.define(definition[V]{row: row, a: a, b: b}, value)
}

func (e *expansion[V]) define(d definition[V], value V) *series[V] {
	if e.defined[d] == nil {
		e.defined[d] = &series[V]{definition: d, coefficients: []V{value}, varies: true}
	}
	return e.defined[d]
}

// A computed is a series with its value at the point. Equal definitions have one
// series, but each keeps the value that was computed for it. That matters only to
// how a result in symbols is printed, since the parts that it shares get names.
type computed[V comparable] struct {
	*series[V]
	value V
}

func (s *series[V]) computed() computed[V] { return computed[V]{s, s.coefficients[0]} }

func (e *expansion[V]) Constant(n num.Number) computed[V] {
	return e.constant(e.numbers.Constant(n)).computed()
}

func (e *expansion[V]) Number(c computed[V]) (num.Number, bool) { return e.numbers.Number(c.value) }

func (e *expansion[V]) IsFloat(c computed[V]) bool { return e.numbers.IsFloat(c.value) }

func (e *expansion[V]) NearFormulas(c computed[V]) bool {
	return e.hasFormulas || e.numbers.NearFormulas(c.value)
}

func (e *expansion[V]) Apply(row *library.Row, a, b computed[V]) computed[V] {
	switch row.Identity(e.operand(a), e.operand(b)) {
	case library.First:
		return a
	case library.Second:
		return b
	case library.ExactOne:
		return e.scalars.one
	}
	value := e.numbers.Apply(row, a.value, b.value)
	if !a.varies && !b.varies {
		return e.constant(value).computed()
	}
	return computed[V]{e.operation(row, a.series, b.series, value), value}
}

func (e *expansion[V]) operand(c computed[V]) library.Operand {
	switch c {
	case e.scalars.zero:
		return library.Zero
	case e.scalars.one:
		return library.One
	}
	return library.Other
}

// Conditional relies on this: where Table 7 has a conditional, both branches are constants.
func (e *expansion[V]) Conditional(test *library.Row, a, b, yes, no computed[V]) computed[V] {
	return e.constant(e.numbers.Conditional(test, a.value, b.value, yes.value, no.value)).computed()
}

func (e *expansion[V]) upTo(degree int, s *series[V]) (coefficients []V) {
	for power := 0; power <= degree; power++ {
		e.numbers.meter.Check()
		coefficients = append(coefficients, e.coefficient(s, power))
	}
	e.numbers.Widened = e.numbers.Widened || e.scalars.Widened
	for power, coefficient := range coefficients {
		coefficients[power] = e.numbers.Rounded(coefficient)
	}
	return coefficients
}

func (e *expansion[V]) coefficient(s *series[V], power int) V {
	if power < 0 || s.a == nil && power >= len(s.coefficients) {
		return e.numbers.zero
	}
	for len(s.coefficients) <= power {
		s.coefficients = append(s.coefficients, e.extend(s))
	}
	return s.coefficients[power]
}

// next returns the first coefficient of u that is not known yet.
func (e *expansion[V]) next(u *series[V]) V {
	k := len(u.coefficients)
	switch u.row {
	case nil:
		return e.coefficient(u.a, k-u.shift)
	case library.Quo:
		return e.ofQuotient(u, k)
	}
	return e.byChainRule(u, k)
}

// ofQuotient solves a = u·b for coefficient k of u. The chain rule would square b again and again.
func (e *expansion[V]) ofQuotient(u *series[V], k int) V {
	n := e.numbers
	sum := n.zero
	for j := range k {
		sum = n.Add(sum, n.times(u.coefficients[j], e.coefficient(u.b, k-j)))
	}
	return n.Apply(library.Quo, n.Apply(library.Sub, e.coefficient(u.a, k), sum), u.b.coefficients[0])
}

// byChainRule reads coefficient k of u off u′ = ∂u/∂a·a′ + ∂u/∂b·b′.
func (e *expansion[V]) byChainRule(u *series[V], k int) V {
	n := e.numbers
	sum := n.zero
	for i, operand := range [...]*series[V]{u.a, u.b} {
		if !operand.varies {
			continue
		}
		// This fails at an infinite slope, where a zero in a′ would prove nothing: sqrt(x⁴) is x².
		if u.slopes[i] == nil {
			u.slopes[i] = e.scalars.Slope(Call[computed[V]]{u.row, u.a.computed(), u.b.computed(), u.computed()}, i).series
		}
		for j := 1; j <= k; j++ {
			rate := n.times(n.Constant(num.Int(int64(j))), e.coefficient(operand, j))
			if rate != n.zero {
				sum = n.Add(sum, n.times(e.coefficient(u.slopes[i], k-j), rate))
			}
		}
	}
	if sum == n.zero {
		return n.zero
	}
	return n.Apply(library.Quo, sum, n.Constant(num.Int(int64(k))))
}

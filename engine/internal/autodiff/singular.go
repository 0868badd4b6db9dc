package autodiff

import (
	"math"
	"slices"

	"example.com/srl/engine/internal/arith"
	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/num"
	"example.com/srl/internal/ieee"
)

// sin(x)/x, x*cot(x) and 1/x - 1/sin(x) have no value at 0, yet each has a
// series there. To find it, the parts may have series with negative powers.

// A laurent is a series times h to a power.
type laurent[V comparable] struct {
	*series[V]
	power int
}

// mostZeros bounds the search for a divisor's first coefficient that is not zero, since it may have none.
const mostZeros = 128

var errNoSeries = fault.New(fault.Evaluation, "there is no power series at this point")

// throughSingularities is Taylor for a tape on which some operation had no
// finite value. It returns nil unless the singularities cancel.
func throughSingularities[V comparable](m *meter.Meter, a Arithmetic[V], hasFormulas bool, t *Tape[V], order []Index, output Index, degree int) (coefficients []V) {
	zeros := &trueZeros[V]{Arithmetic: a}
	e := newExpansion(m, zeros, hasFormulas)
	leaf := func(entry Entry[V]) laurent[V] { return laurent[V]{series: e.leaf(entry)} }
	apply := func(i Index, a, b laurent[V]) laurent[V] { return e.applyToLaurent(t.Entries[i].Operation.Row(), a, b) }
	err := fault.Catch(func() {
		result := e.regular(translate(t, order, output, leaf, apply))
		if !zeros.hasUnderflowed {
			coefficients = e.upTo(degree, result)
		}
	})
	if err != nil && err.Kind != fault.Evaluation {
		panic(err)
	}
	if slices.ContainsFunc(coefficients, func(v V) bool { return isInfOrNaN(e.numbers, v) }) {
		return nil
	}
	return coefficients
}

// trueZeros is arithmetic for deciding which coefficients vanish. Among floats,
// rounding can hide a zero, and underflow can feign one.
type trueZeros[V comparable] struct {
	Arithmetic[V]
	hasUnderflowed bool
}

// Apply makes 0.0 of a sum that cancels down to its rounding errors, and notes any underflow.
func (a *trueZeros[V]) Apply(row *library.Row, x, y V) V {
	const rounding = 0x1p-48
	size := func(v V) float64 {
		n, _ := a.Number(v)
		return math.Abs(n.Float64())
	}
	z := a.Arithmetic.Apply(row, x, y)
	if !a.IsFloat(z) {
		return z
	}
	switch row {
	case library.Add, library.Sub:
		n, _ := a.Number(z)
		if isConstant := z == a.Constant(n); isConstant && 0 < size(z) && size(z) < rounding*size(x) {
			return a.Constant(num.Float(0))
		}
	case library.Mul, library.Quo, library.Expt, library.Exp:
		if size(z) < 0x1p-1022 && size(x) != 0 && (row != library.Mul || size(y) != 0) {
			a.hasUnderflowed = true
		}
	}
	return z
}

func isInfOrNaN[V comparable](a Arithmetic[V], v V) bool {
	n, ok := a.Number(v)
	return ok && !n.IsExact() && !ieee.IsFinite(n.Float64())
}

func (e *expansion[V]) applyToLaurent(row *library.Row, a, b laurent[V]) laurent[V] {
	one := laurent[V]{series: e.scalars.one.series}
	if b.series == nil {
		b.series = e.scalars.zero.series
	}
	switch row {
	case library.Add, library.Sub:
		lowest := min(a.power, b.power)
		return laurent[V]{e.apply(row, e.shifted(a.series, a.power-lowest), e.shifted(b.series, b.power-lowest)), lowest}
	case library.Mul:
		return laurent[V]{e.apply(row, a.series, b.series), a.power + b.power}
	case library.Quo:
		b = e.withoutZeros(b)
		return laurent[V]{e.apply(row, a.series, b.series), a.power - b.power}
	case library.Expt:
		return e.powerOfLaurent(a, b)
	case library.Csc:
		return e.applyToLaurent(library.Quo, one, e.function(library.Sin, a))
	case library.Cot:
		return e.applyToLaurent(library.Quo, e.function(library.Cos, a), e.function(library.Sin, a))
	case library.Csch:
		return e.applyToLaurent(library.Quo, one, e.function(library.Sinh, a))
	case library.Coth:
		return e.applyToLaurent(library.Quo, e.function(library.Cosh, a), e.function(library.Sinh, a))
	}
	x, y := e.regular(a), e.regular(b)
	if e.numbers.IsAtKink(row, x.coefficients[0], y.coefficients[0]) { // abs(x)/x has no series.
		panic(errNoSeries)
	}
	return laurent[V]{series: e.apply(row, x, y)}
}

func (e *expansion[V]) apply(row *library.Row, a, b *series[V]) *series[V] {
	return e.Apply(row, a.computed(), b.computed()).series
}

func (e *expansion[V]) function(row *library.Row, a laurent[V]) laurent[V] {
	return e.applyToLaurent(row, a, laurent[V]{})
}

func (e *expansion[V]) powerOfLaurent(base, exponent laurent[V]) laurent[V] {
	if exponent.power < 0 { // (1 + x)**(1/x) is exp(log(1 + x)/x).
		return e.function(library.Exp, e.applyToLaurent(library.Mul, exponent, e.function(library.Log, base)))
	}
	n, isNumber := e.Number(exponent.computed())
	count, isWhole := arith.Whole(n)
	if exponent.varies || exponent.power > 0 || !isNumber || !isWhole || max(count, -count) > mostZeros {
		return laurent[V]{series: e.apply(library.Expt, e.regular(base), e.regular(exponent))}
	}
	if count < 0 {
		base = e.withoutZeros(base)
	}
	power := base.power * int(count)
	if max(power, -power) > mostZeros {
		panic(errNoSeries)
	}
	return laurent[V]{e.apply(library.Expt, base.series, exponent.series), power}
}

// regular returns a as a series with no negative powers. It panics if a has a pole.
func (e *expansion[V]) regular(a laurent[V]) *series[V] {
	for power := range -a.power {
		if !e.isZero(e.coefficient(a.series, power)) {
			panic(errNoSeries)
		}
	}
	return e.shifted(a.series, a.power)
}

// withoutZeros returns a with a series that does not start with zero.
func (e *expansion[V]) withoutZeros(a laurent[V]) laurent[V] {
	for zeros := range mostZeros + 1 {
		first := e.coefficient(a.series, zeros)
		if isInfOrNaN(e.numbers, first) {
			break
		}
		if zeros > 0 && e.mayBeResidue(a.series, zeros) {
			break
		}
		if !e.isZero(first) {
			return laurent[V]{e.shifted(a.series, -zeros), a.power + zeros}
		}
	}
	panic(errNoSeries)
}

// mayBeResidue reports whether a coefficient is a float so much smaller than the next ones that rounding may have left it.
func (e *expansion[V]) mayBeResidue(s *series[V], power int) bool {
	size := func(power int) float64 {
		n, _ := e.numbers.Number(e.coefficient(s, power))
		return math.Abs(n.Float64())
	}
	return e.numbers.IsFloat(e.coefficient(s, power)) && size(power) > 0 && size(power) < 1e-11*max(size(power+1), size(power+2))
}

// shifted returns s times h to that power, less any negative powers.
func (e *expansion[V]) shifted(s *series[V], power int) *series[V] {
	if power == 0 {
		return s
	}
	return e.define(definition[V]{a: s, shift: power}, e.coefficient(s, -power))
}

// isZero is false of a value that is zero here but varies with an outer derivative's variable.
func (e *expansion[V]) isZero(v V) bool {
	n := e.numbers
	return v == n.zero || v == n.Constant(num.Float(0)) || v == n.Constant(num.Float(math.Copysign(0, -1)))
}

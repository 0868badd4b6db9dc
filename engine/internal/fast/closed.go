package fast

import (
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/num"
)

// A closed form is the symbol π or e, or a node of arithmetic on closed forms and exact
// numbers: see library.Estimate. In the place of its header such a node has a cell of
// kindEstimate, which begins with that header. Nothing here collects.

// The words of an estimate. The last two are none unless it is linear.
const estimateHeader, estimateValue, estimateRadius, estimateOffset, estimateMultiple = 0, 1, 2, 3, 4

func (m *Machine) isClosed(v Value) bool {
	if v.is(kindSymbol) {
		return library.IsConstant(m.symbols[v.index()])
	}
	return v.is(kindNode) && m.field(v, header).is(kindEstimate)
}

// isNumeric reports whether the evaluated v is a number or a closed form.
func (m *Machine) isNumeric(v Value) bool { return v.IsNumber() || m.isClosed(v) }

// IsSymbolic reports whether the evaluated v waits for a symbol that has no value.
func (m *Machine) IsSymbolic(v Value) bool { return m.plain(v).IsNeutral() && !m.isClosed(m.plain(v)) }

// Numeric returns the number that v is, or the float of a closed form. It is not ok for any other value.
func (m *Machine) Numeric(v Value) (n num.Number, ok bool) {
	if !m.isNumeric(v) {
		return n, false
	}
	return m.estimate(v).Value, true
}

// estimate returns that of a numeric value.
func (m *Machine) estimate(v Value) library.Estimate {
	switch {
	case v.IsNumber():
		return library.EstimateOf(m.Number(v))
	case v.is(kindSymbol):
		return library.EstimateOfConstant(m.symbols[v.index()])
	}
	cell := m.field(v, header)
	z := library.Estimate{Value: m.Number(m.field(cell, estimateValue)), Radius: m.field(cell, estimateRadius).float()}
	if m.field(cell, estimateOffset) != none {
		z.Offset, z.Multiple, z.IsLinear = m.Number(m.field(cell, estimateOffset)), m.Number(m.field(cell, estimateMultiple)), true
	}
	return z
}

func (m *Machine) closedNode(row *library.Row, a, b Value, z library.Estimate) Value {
	words := [...]Value{
		estimateHeader: tagged(kindWord, row.Index), estimateValue: m.NumberValue(z.Value), estimateRadius: floatValue(z.Radius),
		estimateOffset: none, estimateMultiple: none,
	}
	if z.IsLinear {
		words[estimateOffset], words[estimateMultiple] = m.NumberValue(z.Offset), m.NumberValue(z.Multiple)
	}
	at := m.allocate(cellSize[kindEstimate])
	copy(m.words[at:], words[:])
	node := m.newNode(0, a, b)
	m.setField(node, header, tagged(kindEstimate, at))
	return node
}

// fold is arithmetic on numeric values that makes no float of exact ones.
func (m *Machine) fold(row *library.Row, a, b Value) Value {
	x, y := m.estimate(a), m.estimate(b)
	x.NoTies = m.program.Exact // The simplifier has more digits for abs, floor and the like.
	folding, z := row.Fold(m.meter, x, y)
	if m.program.Exact && folding.Stays() && z.Value.Rat() == nil {
		m.madeNoValue = true
	}
	switch folding {
	case library.StaysFormula:
		return m.node(operationOf(row), a, b)
	case library.ToNumber:
		m.nans.Observe(row, x.Value, y.Value, z.Value)
		return m.NumberValue(z.Value)
	case library.ToFirst:
		return a
	case library.ToSecond:
		return b
	case library.ToNegation:
		return m.arithmetic(library.Sub, zero, a)
	case library.ToRemainder:
		return m.arithmetic(library.Sub, a, m.arithmetic(library.Mul, m.NumberValue(z.Value), b))
	}
	// Elsewhere π - π prints as it is written, like any other formula.
	if m.program.Exact && z.IsRational() {
		return m.NumberValue(z.Offset)
	}
	return m.closedNode(row, a, b, z)
}

// mayHideNoValue reports whether 0*u or u^0 must stay, so that an exact program's result shows a part of u with no value.
func (m *Machine) mayHideNoValue(row *library.Row, a, b Value) bool {
	if !m.madeNoValue || !m.plain(a).is(kindNode) && !m.plain(b).is(kindNode) {
		return false
	}
	return row == library.Mul && a == zero || (row == library.Mul || row == library.Expt) && b == zero
}

// besideFloats returns arithmetic on a closed form and an array of floats as arithmetic on floats alone.
func (m *Machine) besideFloats(row *library.Row, x, y Value) (*library.Row, Value, Value) {
	meetsFloats := m.isClosed(x) && m.isFloats(y) || m.isClosed(y) && m.isFloats(x)
	if row.Compute == nil || !meetsFloats {
		return row, x, y
	}
	natural, operand := row.OnBaseE(m.isE(x), m.isE(y))
	if natural != nil {
		return natural, [...]Value{x, y}[operand], zero
	}
	return row, m.rounded(x), m.rounded(y)
}

func (m *Machine) isE(v Value) bool { return v.is(kindSymbol) && m.symbols[v.index()] == library.E }

// rounded returns the float of a closed form, and any other value as it is.
func (m *Machine) rounded(v Value) Value {
	if !m.isClosed(v) {
		return v
	}
	return m.NumberValue(m.estimate(v).Value)
}

package fast

import (
	"math"

	"example.com/srl/engine/internal/array"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/num"
)

// Operations on whole lists. Each is a quicker way to what the library's definition
// gives, and returns none to leave the work to that definition.

// operateWhole does a row on numbers and whole lists, and records it if one is active.
// A row of one argument has 0 for y. It never collects.
func (m *Machine) operateWhole(row *library.Row, x, y Value) Value {
	if x.isBatch() || y.isBatch() {
		return m.operateOnBatches(row, x, y)
	}
	if row == library.Take && x.isInt() && x.int() >= int64(m.length(y)) {
		return y
	}
	if row.Compute != nil && (isZeroOrOne(x) || isZeroOrOne(y)) {
		if row == library.Quo && y == zero {
			return none
		}
		if z := m.wholeIdentity(row, x, y); z != none {
			return z
		}
	}
	t := m.innermostOf(x, y)
	if t == nil {
		return m.operateOnArrays(row, x, y)
	}
	if t.scalarsOnly {
		return none
	}
	z := m.operateWhole(row, t.primalOf(x), t.primalOf(y))
	return t.recordWhole(row, z, x, y)
}

// wholeIdentity is library.Identity for a number and a list, whose shape it keeps.
func (m *Machine) wholeIdentity(row *library.Row, x, y Value) Value {
	list, kept := x, none
	if !list.IsList() {
		list = y
	}
	switch row.Identity(operand(x), operand(y)) {
	case library.First:
		kept = x
	case library.Second:
		kept = y
	case library.ExactOne:
		kept = one
	}
	if kept == none || kept == list {
		return kept
	}
	return m.filledLike(list, kept)
}

// operateOnArrays is operateWhole where nothing is active.
func (m *Machine) operateOnArrays(row *library.Row, x, y Value) Value {
	row, x, y = m.besideFloats(row, x, y)
	operation, a, b := array.OperationOf(row), &m.operands[0], &m.operands[1]
	takesColumns := operation != nil && operation.TakesColumns
	if m.neverPacks || !m.setOperand(a, x, takesColumns) || !m.setOperand(b, y, takesColumns) {
		return none
	}
	var z array.Array
	ok := false
	if operation == nil {
		z, m.madeNaN, ok = m.Workspace().Arithmetic(row, a, b)
		if ok && m.madeNaN {
			first, second := array.FirstNaN(&z, a, b)
			m.nans.Observe(row, first, second, num.Float(math.NaN()))
		}
	} else {
		z, ok = m.Workspace().Do(operation, a, b)
	}
	if !ok {
		return none
	}
	if a.Holds(&z) || b.Holds(&z) {
		z = m.Workspace().Clone(&z)
	}
	return m.ArrayValue(z)
}

func (m *Machine) setOperand(o *array.Operand, v Value, takesColumns bool) (ok bool) {
	switch {
	case v.IsNumber():
		return o.SetNumber(m.Number(v))
	case !v.is(kindArray):
		return false
	case takesColumns:
		o.Array = m.arrays[v.index()]
	default:
		o.Array = *m.byRows(v)
	}
	return true
}

// tryWhole packs the two operands that are on the stack from base, and does a row on
// them. If evaluates is set, all their items must be needed, and only then may it collect.
func (m *Machine) tryWhole(row *library.Row, base int, evaluates bool) Value {
	if !evaluates {
		return m.wholeAtHand(row, m.stack[base], m.stack[base+1])
	}
	// Both are tried, since that also drops the recipes which would keep their operands alive.
	x := m.packAll(m.stack[base])
	y := m.packAll(m.stack[base+1])
	switch {
	case x == unknown || y == unknown:
		return unknown
	case x == none || y == none:
		return none
	}
	// Each list now has its array in its memo.
	return m.wholeAtHand(row, m.stack[base], m.stack[base+1])
}

// wholeAtOnce does a row on the two operands that are on the stack from base, if that need not wait. It may collect.
func (m *Machine) wholeAtOnce(row *library.Row, base int) Value {
	if z := m.wholeAtHand(row, m.stack[base], m.stack[base+1]); z != none {
		return z
	}
	return m.recordUnpacked(row, base)
}

// wholeAtHand does a row on x and y, if they can be packed with no evaluating. It never collects.
func (m *Machine) wholeAtHand(row *library.Row, x, y Value) Value {
	a := m.packAtHand(x)
	if a == none || a == unknown {
		return m.unlessGuessing(a)
	}
	b := m.packAtHand(y)
	if b == none || b == unknown {
		return m.unlessGuessing(b)
	}
	// Rounded numbers may serve only where the definition would round them too.
	roundsOperand := a != m.known(x) && m.isRounded(a) || b != m.known(y) && m.isRounded(b)
	if operation := array.OperationOf(row); roundsOperand && operation != nil && !operation.Computes {
		return none
	}
	z := m.operateWhole(row, a, b)
	if roundsOperand && m.isRounded(z) {
		return none
	}
	return z
}

func (m *Machine) isRounded(v Value) bool {
	a := m.Array(v)
	return a != nil && a.Kind == array.Rounded
}

// itemwise returns arithmetic on a list. The result may be unevaluated. It never collects.
func (m *Machine) itemwise(row *library.Row, a, b Value) Value {
	if a.IsFunction() {
		panic(row.Wants(library.Tree, m.Misplaced(a)))
	}
	if b.IsFunction() {
		panic(row.Wants(library.Tree, m.Misplaced(b)))
	}
	m.UsedWholeLists = true
	if z := m.wholeAtHand(row, a, b); z != none {
		return z
	}
	return m.ApplyLazily(m.Builtin(library.Broadcast), m.List([]Value{m.Builtin(row), a, b}), a, b)
}

package fast

import (
	"slices"

	"example.com/srl/engine/internal/array"
	"example.com/srl/engine/internal/autodiff"
	"example.com/srl/engine/internal/library"
)

// A table shows a product of exact or symbolic matrices as one operation, although they never
// pack. For that it evaluates all of the operands, which the program may not need. So a run
// for a table may fail, or never end, where the program does neither.

// recordUnpacked records a row on vectors and matrices as one entry of the tape that shows
// whole lists, although they hold exact numbers or symbols, or are not evaluated yet. Its two
// operands are on the stack from base. It returns none if the row is not to be recorded. It may collect.
func (m *Machine) recordUnpacked(row *library.Row, base int) Value {
	t := m.showsWhole
	if t == nil || !m.mayRecordUnpacked(row, base) {
		return none
	}
	x := m.hold(m.stack[base], m.stack[base+1])
	y := x + 1
	defer m.release(x)
	for i := x; i <= y; i++ {
		m.walkToEnd(m.stack[i])
		operand := m.evaluated(m.stack[i])
		if operand == none || operand.IsList() && !m.IsRectangular(operand) {
			return none
		}
		m.stack[i] = operand
	}
	if innerOf(m.innermostIn(m.stack[x]), m.innermostIn(m.stack[y])) != t || !m.hasRule(row, m.stack[x], m.stack[y]) {
		return none
	}
	if row.Compute != nil && (isZeroOrOne(m.stack[x]) || isZeroOrOne(m.stack[y])) {
		if z := m.wholeIdentity(row, m.stack[x], m.stack[y]); z != none {
			return z
		}
	}
	m.stack[x], m.stack[y] = t.asEntry(m.stack[x]), t.asEntry(m.stack[y])

	m.showsWhole = nil // The primals are constants.
	primals := []Value{t.primalOf(m.stack[x]), t.primalOf(m.stack[y])}
	z := m.evaluated(m.ApplyLazily(m.Builtin(row), primals[:row.Arity()]...))
	m.showsWhole = t
	if z.IsList() && !m.IsRectangular(z) {
		return none
	}
	return t.recordWhole(row, z, m.stack[x], m.stack[y])
}

// mayRecordUnpacked reports whether the operands are worth evaluating. A row such as take or
// append, by which loops walk and build lists, is an operation only on a list that is one entry already.
func (m *Machine) mayRecordUnpacked(row *library.Row, base int) bool {
	if row.Compute == nil && row.ListRules == nil {
		return false
	}
	if row.Compute != nil || array.OperationOf(row).Computes || rearranges(row) {
		return true
	}
	return m.Force(m.stack[base]).isWhole() || m.Force(m.stack[base+1]).isWhole()
}

// rearranges reports whether the row gives all the numbers of a list another shape, as transpose does.
func rearranges(row *library.Row) bool {
	operation := array.OperationOf(row)
	return operation != nil && operation.IsInstant && operation.Reads != array.Some
}

// walkToEnd evaluates the tails of a list in steps, so that Try can give up on an endless one. It may collect.
func (m *Machine) walkToEnd(list Value) {
	for list = m.resolved(m.Force(list)); list.is(kindCons); list = m.Force(m.pop()) {
		m.hold(m.field(list, right))
		m.Step()
	}
}

// hasRule reports whether the row's rule holds for two rectangular operands.
func (m *Machine) hasRule(row *library.Row, x, y Value) bool {
	if row.Compute != nil {
		return x.IsList() || y.IsList()
	}
	lengths := m.Lengths(x)
	rule := row.ListRule(len(lengths), m.rank(y))
	switch {
	case rule == nil:
		return false
	case rule.WantsSquare && len(lengths) > 1:
		return len(lengths) == 2 && lengths[0] == lengths[1]
	case rule.Compares:
		_, isNumeric := m.Norm(x)
		return isNumeric
	}
	return true
}

// stackToShow records the list of some items, unless it has an entry already: a list that is used twice is one row.
func (t *Tape) stackToShow(primal Value, items []Value) Value {
	i, found := t.findStack(items)
	if found && t.Entries[i].Value.kind() == primal.kind() {
		return t.valueOf(i)
	}
	return t.recordList(opStack, primal, items...)
}

// findStack returns the entry that is the list of those items, if one was made soon after the last of them.
func (t *Tape) findStack(items []Value) (i autodiff.Index, found bool) {
	const soon = 1000
	var last autodiff.Index
	for _, item := range items {
		if j, isActive := t.Find(item); isActive {
			last = max(last, j)
		}
	}
	isEntryOf := func(operand autodiff.Index, item Value) bool {
		if j, isActive := t.Find(item); isActive {
			return j == operand
		}
		return !t.Varies(operand) && t.m.AreEqual(t.Entries[operand].Value, item)
	}
	for i = last + 1; int(i) < len(t.Entries) && i < last+soon; i++ {
		if t.Entries[i].Operation == opStack && slices.EqualFunc(t.Operands(i), items, isEntryOf) {
			return i, true
		}
	}
	return 0, false
}

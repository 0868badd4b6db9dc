package fast

import (
	"slices"

	"example.com/srl/engine/internal/array"
	"example.com/srl/engine/internal/autodiff"
	"example.com/srl/engine/internal/library"
)

// An operation on whole lists is one entry on a tape. Its value is as a rule an array,
// but it may be any tree that is fully evaluated: see Machine.evaluated.

// These are the operations on lists. Those of formula.go come before them.
const (
	opItem  = nodeLambda - 1 - iota // The operands are a list and a position.
	opStack                         // The operands are the items.
	// firstWhole, and each number below it, is a row of the library done on whole lists.
	firstWhole
)

func wholeOperation(row *library.Row) autodiff.Operation {
	return firstWhole - autodiff.Operation(row.Index)
}

// wholeRow returns the row of an operation on whole lists, or nil.
func wholeRow(op autodiff.Operation) *library.Row {
	if op > firstWhole {
		return nil
	}
	return library.Rows[firstWhole-op]
}

// innermostOf returns the innermost tape on which one of the values is active, or nil.
func (m *Machine) innermostOf(values ...Value) (inner *Tape) {
	for _, v := range values {
		if v.isActive() {
			t, _ := m.entry(v)
			inner = innerOf(inner, t)
		}
	}
	return inner
}

func innerOf(a, b *Tape) *Tape {
	if a == nil || b != nil && b.level > a.level {
		return b
	}
	return a
}

// recordList adds an entry whose operands or value are lists, and returns it as an active value.
func (t *Tape) recordList(op autodiff.Operation, primal Value, operands ...Value) Value {
	if primal == emptyList {
		return emptyList
	}
	entries := make([]autodiff.Index, 0, 4)
	for _, operand := range operands {
		entries = append(entries, t.entryOf(operand))
	}
	t.noteKind(primal)
	return t.valueOf(t.Record(op, primal, entries...))
}

// recordWhole records z = row(x, y), given the primal of z. It returns none if that is none, or if there is no rule.
func (t *Tape) recordWhole(row *library.Row, primal, x, y Value) Value {
	m := t.m
	switch operation := array.OperationOf(row); {
	case primal == none:
		return none
	case operation == nil:
	case operation.IsConstant:
		return primal
	case row.ListRule(m.rank(x), m.rank(y)) == nil:
		return none
	case row == library.Det && m.isTooSingular(x, primal):
		return none
	}
	if row.Arity() == 1 {
		return t.recordList(wholeOperation(row), primal, x)
	}
	return t.recordList(wholeOperation(row), primal, x, y)
}

// isTooSingular reports whether the rule of z = det(x), which needs the inverse, would fail or lose its digits.
// A first derivative keeps them however near x is to singular. The next one out cancels large terms.
func (m *Machine) isTooSingular(x, z Value) bool {
	const worstCondition = 1e6
	if m.plain(z).IsNumber() && m.Number(m.plain(z)).Sign() == 0 {
		return true
	}
	if !z.isActive() || !m.isFloats(x) {
		return false
	}
	matrix := m.plainList(x)
	inverse := m.operateWhole(library.Inverse, matrix, zero)
	size := func(v Value) float64 { return m.operateWhole(library.Norm, v, zero).float() }
	return inverse == none || !(size(matrix)*size(inverse) < worstCondition)
}

// evaluated returns v with all its items evaluated, or none if it is no tree of numbers
// and formulas. The arrays in it stay whole. It may collect.
func (m *Machine) evaluated(v Value) Value {
	v = m.Force(v)
	if v.IsNumber() || v.isActive() || v.is(kindArray) {
		return v
	}
	tree, ok := m.EvaluateParts(v)
	if !ok {
		return none
	}
	return m.Reshape(tree.Leaves, tree.Shape)
}

// innermostIn returns the innermost tape on which a part of an evaluated tree is active, or nil.
func (m *Machine) innermostIn(tree Value) (inner *Tape) {
	if !tree.is(kindCons) {
		return m.innermostOf(tree)
	}
	for _, item := range m.items(tree) {
		inner = innerOf(inner, m.innermostIn(item))
	}
	return inner
}

// asEntry returns an evaluated tree as one value that is active on the tape, or as it is if no part of it is.
func (t *Tape) asEntry(tree Value) Value {
	if !tree.is(kindCons) {
		return tree
	}
	items := t.m.items(tree)
	primals := make([]Value, len(items))
	for i, item := range items {
		items[i] = t.asEntry(item)
		primals[i] = t.primalOf(items[i])
	}
	if !slices.ContainsFunc(items, t.holds) {
		return tree
	}
	if t == t.m.showsWhole {
		return t.stackToShow(t.m.listOf(primals), items)
	}
	return t.recordList(opStack, t.m.List(primals), items...)
}

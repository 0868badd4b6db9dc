package fast

import (
	"slices"

	"example.com/srl/engine/internal/array"
	"example.com/srl/engine/internal/library"
)

// Packing must not evaluate an item that the program would leave alone. So an operation
// packs its operands only if their items are at hand. If they are not, it returns the
// lazy list that its definition gives, with a recipe in the memo: the operation and its
// operands. Whoever needs all the items of that list, as total does, may then follow
// the recipe, and evaluate the operands after all.

// isPlainlyRagged reports whether the first items of a list, as far as they are evaluated, show that it is no array.
func (m *Machine) isPlainlyRagged(list Value) bool {
	const fewItems = 8
	for range array.MaxRank {
		var shapes []array.Shape
		rest := list
		for n := 0; rest.is(kindCons) && n < fewItems; n++ {
			item := m.known(m.field(rest, left))
			if a := m.Array(m.asPacked(item)); a != nil {
				shapes = append(shapes, a.Shape)
			} else if m.plain(item).IsNumber() {
				shapes = append(shapes, array.Shape{})
			}
			rest = m.known(m.field(rest, right))
		}
		if len(slices.Compact(shapes)) > 1 {
			return true
		}
		if !list.is(kindCons) {
			break
		}
		list = m.known(m.field(list, left))
	}
	return false
}

// asPacked returns the array that a list has in its memo, and else the list.
func (m *Machine) asPacked(v Value) Value {
	if v.is(kindCons) && m.field(v, memo).isWhole() {
		return m.field(v, memo)
	}
	return v
}

func (m *Machine) hasRecipe(v Value) bool { return v.is(kindCons) && m.field(v, memo).is(kindStuck) }

// isPackedOrPending reports whether the evaluated v came out of an operation on whole lists.
// A list that was only packed as an operand does not count, or results could depend on what ran before.
func (m *Machine) isPackedOrPending(v Value) bool {
	if !v.is(kindCons) {
		return v.isWhole()
	}
	kept := m.field(v, memo)
	return kept.is(kindStuck) || kept.isWhole() && m.known(m.field(v, right)).isWhole() && !m.isRounded(kept)
}

// withRecipe evaluates list, which is the lazy result of a row on the operands, and gives it that recipe. It may collect.
func (m *Machine) withRecipe(list Value, row *library.Row, operands ...Value) Value {
	m.hold(m.residual(row, none, operands...))
	list = m.Force(list)
	recipe := m.pop()
	if !list.is(kindCons) {
		return list
	}
	list = m.cell(kindCons, m.field(list, left), m.field(list, right))
	m.setField(list, memo, recipe)
	return list
}

// followRecipe is Machine.follow. It packs a list by its recipe, or returns none. It may collect.
func (m *Machine) followRecipe(list Value) Value {
	operator, args := m.split(m.field(list, memo))
	row := library.Rows[operator.index()]
	m.setField(list, memo, none)
	base := m.hold(list)
	m.hold(args...)
	defer m.release(base)
	var packed Value
	if operation := array.OperationOf(row); row == library.Map || row == library.Map2 {
		packed = m.mapInOneBatch(base)
	} else {
		packed = m.tryWhole(row, base+1, operation == nil || operation.Reads != array.Some)
	}
	if packed == none && row == library.Flatten {
		packed = m.flattenRagged(m.stack[base+1])
	}
	if !packed.isWhole() {
		return onlyUnknown(packed)
	}
	m.become(m.stack[base], packed)
	return packed
}

// become makes a list that had a recipe stand for its array. The lazy items go, for
// they hold the operands, and so all that came before those.
func (m *Machine) become(list, packed Value) {
	if m.field(list, memo) != packed {
		m.setField(list, left, m.head(packed))
		m.setField(list, right, m.tail(packed))
		m.setField(list, memo, packed)
	}
}

// flattenRagged returns all the numbers of a ragged list that holds arrays, such as [W, b], as one array, or none. It may collect.
func (m *Machine) flattenRagged(list Value) Value {
	tree, ok := m.EvaluateParts(list)
	if !ok || !slices.ContainsFunc(tree.Leaves, Value.isWhole) {
		return none
	}
	flat := m.joined(tree.Leaves)
	if m.isRounded(flat) {
		return none
	}
	return flat
}

// joined returns the numbers of some packed lists and numbers as one array, or none. It never collects.
func (m *Machine) joined(parts []Value) Value {
	switch {
	case !slices.ContainsFunc(parts, Value.isWhole):
		return m.packAtHand(m.List(parts))
	case len(parts) == 1:
		return m.operateWhole(library.Flatten, parts[0], zero)
	}
	front, back := m.joined(parts[:len(parts)/2]), m.joined(parts[len(parts)/2:])
	if front == none || back == none {
		return none
	}
	return m.operateWhole(library.Append, front, back)
}

// resolved returns the array for which an evaluated list stands, if an operation on whole
// lists made it, and else the list. All its items must be needed. It may collect.
func (m *Machine) resolved(v Value) Value {
	if !m.isPackedOrPending(v) {
		return v
	}
	if m.hasRecipe(v) {
		m.hold(v)
		m.follow(v)
		v = m.pop()
	}
	if v.is(kindCons) && m.field(v, memo).isWhole() && !m.isRounded(m.field(v, memo)) {
		return m.field(v, memo)
	}
	return m.asOperand(v)
}

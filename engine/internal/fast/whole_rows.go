package fast

import (
	"math"
	"slices"

	"example.com/srl/engine/internal/array"
	"example.com/srl/engine/internal/library"
)

// The natives that try a row on whole lists. Where one gives none, the row's definition runs.

// wholeFor returns the native that tries a row on whole lists before its definition runs, or nil.
func wholeFor(row *library.Row) native {
	switch {
	case row == library.Broadcast:
		return (*Machine).broadcast
	case row == library.Map:
		return (*Machine).mapWhole
	case row == library.Map2:
		return func(m *Machine, base int) Value { return m.mapLazily(row, base) }
	case row == library.Linspace:
		return (*Machine).linspace
	case row == library.Depth:
		return (*Machine).listDepth
	case row == library.Misfit:
		return (*Machine).misfit
	case row == library.ItemsAt:
		return (*Machine).itemsAt
	case row == library.Extent:
		return (*Machine).extent
	case array.OperationOf(row) != nil:
		return func(m *Machine, base int) Value { return m.callWhole(row, base) }
	}
	return nil
}

// triesWhole reports whether the native of the opWhole c has work to do. A row
// of the first release is left to its definition unless it is given a packed list.
func (m *Machine) triesWhole(c *code, env Value) bool {
	for i := range c.index {
		if v := m.known(m.lookup(env, i)); m.isPackedOrPending(v) || v.isBatch() {
			return true
		}
	}
	if c.row == library.Map || c.row == library.Map2 {
		return m.program.UsesVectors()
	}
	return c.row.MayBeSymbol || c.row.Group == "" || m.showsWhole != nil && rearranges(c.row)
}

// attemptWhole is speculation on an opWhole that has work to do.
func (m *Machine) attemptWhole(c *code, env Value) Value {
	if c.row == library.ItemsAt || c.row == library.Misfit {
		return m.attemptSugar(c.row, m.attemptValue(m.lookup(env, 1)), m.attemptValue(m.lookup(env, 0)))
	}
	operation := array.OperationOf(c.row)
	if operation == nil || !operation.IsInstant {
		return none
	}
	x, y := m.known(m.lookup(env, c.index-1)), zero
	if c.index == 2 {
		y = m.known(m.lookup(env, 0))
	}
	if x.is(kindCons) || y.is(kindCons) || x.is(kindThunk) || y.is(kindThunk) {
		return none
	}
	return m.operateWhole(c.row, m.asOperand(x), m.asOperand(y))
}

// callWhole does a row that has an array.Operation. It may collect.
func (m *Machine) callWhole(row *library.Row, base int) Value {
	if row.Arity() == 1 {
		m.hold(zero)
	}
	m.UsedWholeLists = m.UsedWholeLists || row.MayBeSymbol
	z := m.wholeAtOnce(row, base)
	if row == library.Transpose && m.Array(m.known(m.stack[base])) != nil && m.rank(m.known(m.stack[base])) == 1 {
		panic(library.NoRows())
	}
	reads := array.OperationOf(row).Reads
	switch {
	case z != none:
		return z
	case row == library.Sum && m.isVector(base):
		// Its definition goes through a long list in constant space, so only a recipe is worth trying.
		if xs := m.resolved(m.known(m.stack[base])); xs.isWhole() {
			return m.operateWhole(row, xs, zero)
		}
		return none
	case reads == array.All, reads == array.AllOfVectors && m.isVector(base) && m.isVector(base+1):
		return m.tryWhole(row, base, true)
	}
	return m.withRecipe(m.bySource(row, m.stack[base:base+row.Arity()]...), row, m.stack[base], m.stack[base+1])
}

// isVector reports whether the evaluated value at that place on the stack is no list of lists. It may collect.
func (m *Machine) isVector(place int) bool {
	v := m.known(m.stack[place])
	return !v.IsCons() || !m.Force(m.head(v)).IsList()
}

// broadcast(call, a, b) is arithmetic on lists that were not at hand, or that are parts of a ragged list.
func (m *Machine) broadcast(base int) Value {
	m.forceHeld(base + 1)
	m.forceHeld(base + 2)
	if !m.stack[base+1].IsList() && !m.stack[base+2].IsList() {
		return none
	}
	row := m.rowOf(m.head(m.Force(m.stack[base])))
	if row == nil || row.Compute == nil {
		return none
	}
	if z := m.wholeAtOnce(row, base+1); z != none {
		return z
	}
	call, a, b := m.stack[base], m.stack[base+1], m.stack[base+2]
	list := m.bySource(library.Broadcast, call, a, b)
	if row.Arity() == 1 {
		list = m.bySource(library.Map, m.Builtin(row), a)
	}
	// A recipe for a ragged list could never be followed, and in a loop it would hold every earlier round.
	if m.isPlainlyRagged(a) || m.isPlainlyRagged(b) {
		return list
	}
	return m.withRecipe(list, row, a, b)
}

// rowOf returns the row of a built-in that has no arguments yet, or nil.
func (m *Machine) rowOf(f Value) *library.Row {
	f = m.known(f)
	if !f.is(kindFunction) {
		return nil
	}
	lambda, _ := m.open(f)
	return lambda.row
}

// mapWhole does map(f, xs) as one operation, if f is arithmetic or reduces each row.
func (m *Machine) mapWhole(base int) Value {
	row := m.rowOf(m.stack[base])
	switch {
	case row != nil && row.OfRows != nil:
		row = row.OfRows
	case row == nil || row.Compute == nil || row.Arity() != 1:
		return m.mapLazily(library.Map, base)
	}
	// The released forms keep their exact items.
	if !m.isPackedOrPending(m.known(m.stack[base+1])) && !m.known(m.stack[base+1]).isBatch() {
		return none
	}
	m.hold(zero)
	if z := m.wholeAtOnce(row, base+1); z != none {
		return z
	}
	return m.withRecipe(m.bySource(library.Map, m.stack[base], m.stack[base+1]), row, m.stack[base+1], zero)
}

// mapLazily is map or map2 by its definition, with a recipe that may do all the items in one batch.
func (m *Machine) mapLazily(row *library.Row, base int) Value {
	arguments := m.stack[base : base+row.Arity()]
	return m.withRecipe(m.bySource(row, arguments...), row, arguments...)
}

// linspace(a, b, n) makes an array at once, if a float takes part.
func (m *Machine) linspace(base int) Value {
	n := m.known(m.stack[base+2])
	if !n.isInt() || n.int() < 2 || n.int() > math.MaxInt32 || m.neverPacks {
		return none
	}
	a, b := m.Force(m.stack[base]), m.Force(m.stack[base+1])
	if a.isFloat() || b.isFloat() {
		a, b = m.rounded(m.known(m.stack[base])), m.rounded(b)
	}
	if a < floatOffset || b < floatOffset || a.isInt() && b.isInt() {
		return none
	}
	return m.ArrayValue(m.Workspace().Linspace(a.float(), b.float(), int(n.int())))
}

// listDepth is depth(x), which is known at once of an array. Of a probe's argument it is not known at all.
func (m *Machine) listDepth(base int) Value {
	x := m.Force(m.stack[base])
	if a := m.Array(x); a != nil {
		return intValue(int64(a.Shape.Rank))
	}
	if x.isBatch() {
		return intValue(int64(m.batchRank(x)))
	}
	return m.unlessGuessing(onlyUnknown(x))
}

// extent(xs) can afford to count further than its definition does.
func (m *Machine) extent(base int) Value {
	const most = 1 << 20
	n := 0
	list := m.known(m.stack[base])
	for ; list.is(kindCons) && n < most; n++ {
		list = m.Force(m.field(list, right))
	}
	switch {
	case list.is(kindCons):
		return intValue(-most)
	case list.IsList():
		return intValue(int64(n + m.length(list)))
	}
	return none
}

// packedAlike(x, y) tells whether x came out of an operation on whole lists, and y packs to the same shape.
func (m *Machine) packedAlike(base int) Value {
	m.replace(base, m.resolved(m.Force(m.stack[base])))
	if m.Array(m.stack[base]) == nil {
		return m.no
	}
	y := m.packAll(m.stack[base+1])
	return m.truth(y.isWhole() && slices.Equal(m.Lengths(m.stack[base]), m.Lengths(y)))
}

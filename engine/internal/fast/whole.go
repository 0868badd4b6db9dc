package fast

import (
	"math"
	"slices"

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
		panic(row.Wants(library.Tree, m.Describe(a)))
	}
	if b.IsFunction() {
		panic(row.Wants(library.Tree, m.Describe(b)))
	}
	m.UsedWholeLists = true
	if z := m.wholeAtHand(row, a, b); z != none {
		return z
	}
	return m.ApplyLazily(m.Builtin(library.Broadcast), m.List([]Value{m.Builtin(row), a, b}), a, b)
}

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
	m.stack[base+1] = m.Force(m.stack[base+1])
	m.stack[base+2] = m.Force(m.stack[base+2])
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
	m.stack[base] = m.resolved(m.Force(m.stack[base]))
	if m.Array(m.stack[base]) == nil {
		return m.no
	}
	y := m.packAll(m.stack[base+1])
	return m.truth(y.isWhole() && slices.Equal(m.Lengths(m.stack[base]), m.Lengths(y)))
}

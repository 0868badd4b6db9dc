package fast

import (
	"slices"

	"example.com/srl/engine/internal/array"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/meter"
)

// A program that is written a row at a time would spend its time between the rows. So when
// every item of map(f, xs) is needed, f first runs once on all the rows together, as JAX's
// vmap would have it. Its argument is a batch: one value that stands for each row in turn.
//
// Arithmetic on a batch is arithmetic on whole arrays (batch_operations.go). Whatever could
// go different ways for different rows, such as a test, abandons the batch, and map goes row by
// row after all. That is safe, because only thunks that were made for the batch can be under way.

// The words of a kindBatch cell. A batch that begins later has a higher level. The
// columns are the list that a batch of vectors stands for, once that has been asked for.
const batchColumns, batchLevel, batchRows = 0, 1, 2

// abandoned is the panic that gives up the batch of that level.
type abandoned int

func (v Value) isBatch() bool { return v.is(kindBatch) }

func (m *Machine) newBatch(level int, rows Value) Value {
	if rows == none || m.isRounded(rows) {
		return none
	}
	return m.cell(kindBatch, tagged(kindWord, level), rows)
}

// levelOf returns the level of a batch, and 0 for any other value.
func (m *Machine) levelOf(v Value) int {
	if !v.isBatch() {
		return 0
	}
	return m.field(v, batchLevel).index()
}

// refuseBatch abandons v, if it is a batch.
func (m *Machine) refuseBatch(v Value) { m.refuseBatches(v, none) }

// refuseBatches abandons the inner of a and b, if either is a batch.
func (m *Machine) refuseBatches(a, b Value) {
	if a.isBatch() || b.isBatch() {
		panic(abandoned(max(m.levelOf(a), m.levelOf(b))))
	}
}

// mapInOneBatch returns the packed result of map or map2, or none. The lazy result is on the
// stack at base, then the function and the lists. All its items must be needed. It may collect.
func (m *Machine) mapInOneBatch(base int) (packed Value) {
	const fewestRows = 8
	first, end := base+2, len(m.stack)
	rows := m.commonLength(base)
	if rows < fewestRows {
		return none
	}
	// The first row shows whether floats take part, and packs the lists that every row uses.
	sample := m.packAll(m.head(m.stack[base]))
	if !m.isFloats(sample) {
		return onlyUnknown(sample)
	}
	m.batches++
	level, nans := m.batches, m.nans
	for i := first; i < end; i++ {
		m.replace(i, m.batchOf(level, m.known(m.stack[i]), rows))
		if m.stack[i] == none {
			return none
		}
	}
	defer func() {
		if thrown := recover(); thrown == abandoned(level) {
			m.release(end)
			m.nans, packed = nans, none
		} else if thrown != nil {
			panic(thrown)
		}
	}()
	// The meter must forget the depth of a recursion that is abandoned, as Run does.
	err := meter.Run(m.meter.Context(), meter.Limits{}, func(*meter.Meter) {
		packed = m.rowsOf(level, m.ApplyLazily(m.stack[base+1], m.stack[first:end]...))
	})
	if err != nil {
		panic(err)
	}
	return packed
}

// commonLength returns the length of the lists that mapInOneBatch is given, or 0 if that is not one modest number. It may collect.
func (m *Machine) commonLength(base int) int {
	const mostCells = 1 << 17
	for i, list := range m.stack[base+2:] {
		m.replace(base+2+i, m.asPacked(m.known(list)))
	}
	// The cells of the result go as far as those of the shortest list.
	if !slices.ContainsFunc(m.stack[base+2:], func(list Value) bool { return m.known(list).is(kindCons) }) {
		return m.lengthOfAll(m.stack[base+2:], -1)
	}
	n, list := 0, m.stack[base]
	for ; list.is(kindCons) && n < mostCells; n++ {
		list = m.Force(m.field(list, right))
	}
	if list != emptyList {
		return 0
	}
	return m.lengthOfAll(m.stack[base+2:], n)
}

// lengthOfAll returns the length that all the lists are known to have, or 0. None has more cells than that, unless that is -1.
func (m *Machine) lengthOfAll(lists []Value, cells int) (length int) {
	for i, list := range lists {
		n := 0
		for list = m.known(list); list.is(kindCons) && n <= cells; n++ {
			list = m.known(m.field(list, right))
		}
		if list.is(kindCons) || !list.IsList() || i > 0 && n+m.length(list) != length {
			return 0
		}
		length = n + m.length(list)
	}
	return length
}

// batchOf returns the batch of a list's items, if they are at hand. If they are pairs
// such as [x, label], or other short ragged lists, it returns a list of batches. It never collects.
func (m *Machine) batchOf(level int, list Value, rows int) Value {
	const longestRecord, thunksPerRow = 8, 64
	p := packer{Machine: m, isPatient: true, thunksLeft: thunksPerRow * rows}
	if packed := p.pack(list, array.MaxRank); packed.isWhole() {
		return m.newBatch(level, packed)
	}
	var fields []Value
	rests := m.items(list)
	for len(fields) <= longestRecord {
		for i, rest := range rests {
			rests[i] = p.reach(rest)
		}
		if slices.ContainsFunc(rests, func(rest Value) bool { return !rest.is(kindCons) }) {
			break
		}
		column := make([]Value, rows)
		for i, rest := range rests {
			column[i], rests[i] = m.HeadAndTail(rest)
		}
		packed := p.pack(m.List(column), array.MaxRank)
		if !packed.isWhole() || m.isRounded(packed) {
			return none
		}
		fields = append(fields, m.newBatch(level, packed))
	}
	if fields == nil || slices.ContainsFunc(rests, func(rest Value) bool { return rest != emptyList }) {
		return none
	}
	return m.List(fields)
}

// rowsOf evaluates a batch of that level, or a list of such batches of numbers. It returns their rows, or none. It may collect.
func (m *Machine) rowsOf(level int, v Value) Value {
	v = m.Force(v)
	if m.levelOf(v) == level {
		return m.field(v, batchRows)
	}
	base := len(m.stack)
	defer m.release(base)
	for v.is(kindCons) {
		m.hold(m.field(v, right))
		column := m.Force(m.field(v, left))
		if m.levelOf(column) != level || m.batchRank(column) > 0 {
			return none
		}
		tail := m.pop()
		m.hold(m.field(column, batchRows))
		v = m.Force(tail)
	}
	if v != emptyList || len(m.stack) == base {
		return none
	}
	return m.transposed(m.stacked(m.stack[base:]))
}

// columnsOf returns the list that a batch of vectors stands for, and any other value as it is. It never collects.
func (m *Machine) columnsOf(v Value) Value {
	if !v.isBatch() {
		return v
	}
	if m.field(v, batchColumns) == none {
		columns := m.transposed(m.field(v, batchRows))
		if columns == none {
			m.refuseBatch(v)
		}
		items := m.items(columns)
		for i, column := range items {
			items[i] = m.newBatch(m.levelOf(v), column)
		}
		list := m.List(items)
		m.setField(v, batchColumns, list)
	}
	return m.field(v, batchColumns)
}

func (m *Machine) transposed(matrix Value) Value {
	if matrix == none {
		return none
	}
	return m.operateWhole(library.Transpose, matrix, zero)
}

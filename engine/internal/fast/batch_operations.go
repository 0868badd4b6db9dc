package fast

import (
	"slices"

	"example.com/srl/engine/internal/array"
	"example.com/srl/engine/internal/library"
)

// What an operation does to each row of a batch, as one operation on all its rows. Nothing here collects.

// batchRank returns the depth of what a batch stands for, or of a number or a packed list.
func (m *Machine) batchRank(v Value) int {
	if v.isBatch() {
		return m.rank(m.field(v, batchRows)) - 1
	}
	return m.rank(v)
}

// isBatchOfLists reports whether v is a batch that stands for a list.
func (m *Machine) isBatchOfLists(v Value) bool { return v.isBatch() && m.batchRank(v) > 0 }

// batchArithmetic returns arithmetic of which an operand is a batch. The result may be unevaluated.
func (m *Machine) batchArithmetic(row *library.Row, a, b Value) Value {
	if z := m.wholeAtHand(row, a, b); z != none {
		return z
	}
	if !a.IsList() && !b.IsList() {
		m.refuseBatches(a, b)
	}
	return m.itemwise(row, a, b)
}

// operateOnBatches is operateWhole where x or y is a batch.
func (m *Machine) operateOnBatches(row *library.Row, x, y Value) Value {
	level := max(m.levelOf(x), m.levelOf(y))
	if x.isBatch() && y.isBatch() && m.levelOf(x) != m.levelOf(y) {
		return none
	}
	// A table shows the operations that the program has written.
	if t := m.innermostOf(m.allRows(x), m.allRows(y)); t != nil && t.shown {
		return none
	}
	switch {
	case row.Compute != nil:
		return m.newBatch(level, m.arithmeticOnRows(row, x, y))
	case row == library.MatrixProduct, row == library.Dot, row == library.Inner && m.batchRank(x) == m.batchRank(y):
		return m.newBatch(level, m.productOfRows(x, y))
	case row.OfRows != nil && m.batchRank(x) == 1:
		return m.newBatch(level, m.operateWhole(row.OfRows, m.allRows(x), zero))
	case row == library.Length && m.batchRank(x) > 0:
		return intValue(int64(m.Lengths(m.allRows(x))[1]))
	case (row == library.Take || row == library.Drop) && !x.isBatch() && m.batchRank(y) == 1:
		return m.newBatch(level, m.columnwise(row, x, m.transposed(m.allRows(y))))
	case row == library.Append && x.isBatch() && y.isBatch() && m.batchRank(x) == 1 && m.batchRank(y) == 1:
		return m.newBatch(level, m.columnwise(row, m.transposed(m.allRows(x)), m.transposed(m.allRows(y))))
	}
	return none
}

// allRows returns the rows of a batch, and any other value as it is.
func (m *Machine) allRows(v Value) Value {
	if v.isBatch() {
		return m.field(v, batchRows)
	}
	return v
}

// columnwise does a row on transposed matrices, and transposes the result back.
func (m *Machine) columnwise(row *library.Row, x, y Value) Value {
	if x == none || y == none {
		return none
	}
	return m.transposed(m.operateWhole(row, x, y))
}

func (m *Machine) arithmeticOnRows(row *library.Row, x, y Value) Value {
	// Row by row, the memory of one row's result is used again for the next.
	const mostNumbers = 1 << 24
	rank := 1 + max(m.batchRank(x), m.batchRank(y))
	x, y = m.deepened(x, rank), m.deepened(y, rank)
	if x == none || y == none {
		return none
	}
	if a, b := m.Array(x), m.Array(y); a != nil && b != nil {
		shape, fits := array.Broadcast(a.Shape, b.Shape)
		if !fits || shape.Size() > max(mostNumbers, len(a.Items), len(b.Items)) {
			return none
		}
	}
	return m.operateWhole(row, x, y)
}

// deepened returns the rows of a batch with that rank, so that broadcasting leaves them first. It returns any other value as it is.
func (m *Machine) deepened(v Value, rank int) Value {
	missing := rank - 1 - m.batchRank(v)
	switch {
	case !v.isBatch() || missing == 0:
		return m.allRows(v)
	case rank > array.MaxRank:
		return none
	}
	lengths := slices.Insert(m.Lengths(m.allRows(v)), 1, slices.Repeat([]int{1}, missing)...)
	return m.operateWhole(library.Reshape, m.ArrayValue(m.Workspace().Lengths(array.ShapeOf(lengths...))), m.allRows(v))
}

// productOfRows is x @ y for a batch of vectors and a vector or a matrix, or for two such batches.
func (m *Machine) productOfRows(x, y Value) Value {
	isVectors := func(v Value) bool { return v.isBatch() && m.batchRank(v) == 1 }
	a, b := m.allRows(x), m.allRows(y)
	switch {
	case isVectors(x) && isVectors(y) && slices.Equal(m.Lengths(a), m.Lengths(b)):
		if products := m.operateWhole(library.Mul, a, b); products != none {
			return m.operateWhole(library.Total.OfRows, products, zero)
		}
	case isVectors(x) && y.isWhole():
		return m.operateWhole(library.MatrixProduct, a, b)
	case isVectors(y) && x.isWhole() && m.rank(x) == 1:
		return m.operateWhole(library.MatrixProduct, b, a)
	case isVectors(y) && x.isWhole():
		if columns := m.transposed(a); columns != none {
			return m.operateWhole(library.MatrixProduct, b, columns)
		}
	}
	return none
}

// itemsAtBatch returns list[indices] for a batch of whole numbers, or none. The evaluated list may be a batch of vectors too.
func (m *Machine) itemsAtBatch(indices, list Value) Value {
	level, places := m.levelOf(indices), m.plainList(m.allRows(indices))
	list = m.packAtHand(list)
	if m.batchRank(indices) > 0 || !list.isWhole() && (m.levelOf(list) != level || m.batchRank(list) != 1) {
		return none
	}
	// Row i of a batch begins at i*stride in the flattened rows.
	source, length, stride := list, 0, 0
	if list.isBatch() {
		length = m.Lengths(m.allRows(list))[1]
		source, stride = m.operateWhole(library.Flatten, m.allRows(list), zero), length
	} else {
		length = m.length(list)
	}
	wanted := m.byRows(places).Items
	if source == none || slices.ContainsFunc(wanted, func(i float64) bool { return !(1 <= i && i <= float64(length)) || i != float64(int(i)) }) {
		return none
	}
	if stride == 0 && isRange(wanted) {
		return m.newBatch(level, m.slice(source, int(wanted[0])-1, len(wanted)))
	}
	items := make([]Value, len(wanted))
	for i, place := range wanted {
		items[i] = m.item(source, i*stride+int(place)-1)
	}
	return m.newBatch(level, m.stacked(items))
}

func isRange(numbers []float64) bool {
	for i, n := range numbers {
		if n != numbers[0]+float64(i) {
			return false
		}
	}
	return true
}

// slice returns so many items of a packed list from that index on, or none.
func (m *Machine) slice(list Value, from, count int) Value {
	if from > 0 {
		list = m.operateWhole(library.Drop, intValue(int64(from)), list)
	}
	if list == none || m.length(list) == count {
		return list
	}
	return m.operateWhole(library.Take, intValue(int64(count)), list)
}

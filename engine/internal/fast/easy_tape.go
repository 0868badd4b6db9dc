package fast

import (
	"math"

	"example.com/srl/engine/internal/autodiff"
	"example.com/srl/engine/internal/library"
)

// Most of any tape is sums, products and squares of ordinary numbers. As
// Machine.easy does for arithmetic, these shortcuts record and differentiate those,
// and return none for anything else. They give just what the general way gives:
// a stressed machine goes without them, and the tests compare the two.

// easyActive does and records an operation on active values of one tape, whose primals Machine.easy can take.
func (m *Machine) easyActive(row *library.Row, a, b Value) Value {
	var t, tapeOfB *Tape
	var i, j autodiff.Index
	x, y := a, b
	if a.is(kindActive) {
		t, i = m.entry(a)
		x = t.Entries[i].Value
	}
	if b.is(kindActive) {
		tapeOfB, j = m.entry(b)
		y = tapeOfB.Entries[j].Value
	}
	if t == nil {
		t = tapeOfB
	}
	if t == nil || tapeOfB != nil && tapeOfB != t || m.stressed || hasIdentity(row, a, b) {
		return none
	}
	z := m.easy(row, x, y)
	if z == none || row.Accepts != 0 {
		return z
	}
	if !a.is(kindActive) {
		i = t.constant(a)
	}
	if row.Arity() == 1 {
		return t.active(t.Record(operationOf(row), z, i))
	}
	if !b.is(kindActive) {
		j = t.constant(b)
	}
	return t.active(t.Record(operationOf(row), z, i, j))
}

func hasIdentity(row *library.Row, a, b Value) bool {
	if !isZeroOrOne(a) && !isZeroOrOne(b) {
		return false
	}
	return row == library.Quo && b == zero || row.Identity(operand(a), operand(b)) != library.NoIdentity
}

// easyRule is the tape's Scalars, with shortcuts.
type easyRule struct{ t *Tape }

func (easyRule) Needs(t *autodiff.Tape[Value], i autodiff.Index) []autodiff.Index {
	return t.Operands(i)
}

func (r easyRule) Share(t *autodiff.Tape[Value], i autodiff.Index, k int) (Value, bool) {
	if share := r.timesSlope(t.Adjoints[i], i, k); share != none {
		return share, true
	}
	return r.t.Scalars.Share(t, i, k)
}

func (r easyRule) Tangent(t *autodiff.Tape[Value], i autodiff.Index) Value {
	sum := zero
	for k, operand := range t.Operands(i) {
		if !t.Varies(operand) || t.Tangents[operand] == zero {
			continue
		}
		term := r.timesSlope(t.Tangents[operand], i, k)
		if term == none {
			return r.t.Scalars.Tangent(t, i)
		}
		sum = r.t.Add(sum, term)
	}
	return sum
}

// timesSlope returns d times the slope of entry i by its operand number k.
func (r easyRule) timesSlope(d Value, i autodiff.Index, k int) Value {
	t, m := r.t, r.t.m
	row := t.Entries[i].Operation.Row()
	switch {
	case d < floatOffset:
		return none
	case row == library.Add, row == library.Sub && k == 0:
		return d
	case row == library.Sub:
		return m.easy(library.Mul, d, intValue(-1))
	case row == library.Mul:
		return m.easy(library.Mul, d, t.Entries[t.Operands(i)[1-k]].Value)
	case row == library.Expt && k == 0:
		operands := t.Operands(i)
		x, y := t.Entries[operands[0]].Value, t.Entries[operands[1]].Value
		if y == intValue(2) && x.isFloat() && isMiddling(x) && isMiddling(d) {
			return floatValue(d.float() * 2 * x.float())
		}
	}
	return none
}

// isMiddling reports whether a number is so far from the ends of the floats that a product of two stays in range.
func isMiddling(v Value) bool {
	size := math.Abs(v.float())
	return 1e-150 < size && size < 1e150
}

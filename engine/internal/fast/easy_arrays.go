package fast

import (
	"slices"

	"example.com/srl/engine/internal/array"
	"example.com/srl/engine/internal/autodiff"
	"example.com/srl/engine/internal/dense"
	"example.com/srl/engine/internal/library"
)

// Shortcuts for the reverse sweep over plain floats. They add a share straight into an
// adjoint that is private, which means that nothing else has seen its items. As with
// easy_tape.go, a stressed machine goes without them, and the tests compare.

// dropAdjoint frees the adjoint of entry i, if operand number k is the last that takes a share of it.
// The next entries then find its buffer in the cache.
func (t *Tape) dropAdjoint(i autodiff.Index, k int) {
	operands := t.Operands(i)
	if t.takesShortcuts() && len(operands) <= 2 && !slices.ContainsFunc(operands[k+1:], t.Varies) {
		t.Adjoints[i] = none
	}
}

func (t *Tape) takesShortcuts() bool { return !t.m.stressed && !t.shown }

func (m *Machine) isPlainFloats(v Value) bool { return !v.isActive() && m.isFloats(v) }

// addArrays returns a + b, which are the adjoint of a list and a share.
func (t *Tape) addArrays(a, b Value) Value {
	m := t.m
	if !t.takesShortcuts() || !m.isPlainFloats(a) || !m.isPlainFloats(b) {
		return m.addTrees(t, a, b)
	}
	if !m.Array(a).Private {
		sum := m.operateWhole(library.Add, a, b)
		m.Array(sum).Private = true
		return sum
	}
	share, sum := m.byRows(b), m.Array(a)
	dense.Add(sum.Items, sum.Items, share.Items)
	sum.ExactZeros = sum.ExactZeros && share.ExactZeros
	return a
}

// privateAdjoint makes the adjoint of the array entry j private, and returns it. It returns nil if that is no plain floats.
func (t *Tape) privateAdjoint(j autodiff.Index) *array.Array {
	m, adjoint := t.m, t.Adjoints[j]
	var private array.Array
	switch {
	case adjoint == none || adjoint == zero:
		private = m.Workspace().Filled(m.Array(t.Entries[j].Value).Shape, 0)
	case !m.isPlainFloats(adjoint):
		return nil
	case m.Array(adjoint).Private:
		return m.Array(adjoint)
	default:
		private = m.Workspace().Clone(m.Array(adjoint))
	}
	private.Kind, private.Private = array.Floats, true
	t.Adjoints[j] = m.ArrayValue(private)
	return m.Array(t.Adjoints[j])
}

// addsInPlace adds the share of operand number k in the adjoint of entry i, if it is a part or a product of arrays.
func (t *Tape) addsInPlace(i autodiff.Index, k int, adjoint Value) bool {
	m, operand := t.m, t.Operands(i)[k]
	list := t.Entries[operand].Value
	if !t.takesShortcuts() || !m.isPlainFloats(adjoint) || !list.is(kindArray) || !m.isFloats(list) {
		return false
	}
	op := t.Entries[i].Operation
	if op == opItem {
		return t.addsToPart(operand, t.position(i), adjoint)
	}
	switch call := t.call(i); call.Row {
	case library.Take:
		return t.addsToPart(operand, 0, adjoint)
	case library.Drop:
		return t.addsToPart(operand, m.length(list)-m.length(adjoint), adjoint)
	case library.Maximum:
		return t.addsToNumber(operand, dense.ArgMax(m.byRows(list).Items), adjoint)
	case library.Minimum:
		return t.addsToNumber(operand, dense.ArgMin(m.byRows(list).Items), adjoint)
	case library.MatrixProduct, library.Dot, library.Inner:
		return t.addsProduct(operand, k, call, adjoint)
	}
	return false
}

// addsToPart adds a share to the adjoint of the array entry j, from that item on.
func (t *Tape) addsToPart(j autodiff.Index, item int, share Value) bool {
	if share.isFloat() {
		return t.addsToNumber(j, item, share)
	}
	sum, part := t.privateAdjoint(j), &t.m.operands[0]
	if sum == nil {
		return false
	}
	t.m.setOperand(part, share, false)
	items := sum.Items[item*(len(sum.Items)/sum.Shape.Length()):][:len(part.Items)]
	dense.Add(items, items, part.Items)
	return true
}

// addsToNumber adds a float to one number of the adjoint of the array entry j.
func (t *Tape) addsToNumber(j autodiff.Index, index int, share Value) bool {
	sum := t.privateAdjoint(j)
	if sum != nil {
		sum.Items[index] += share.float()
	}
	return sum != nil
}

// addsProduct adds a share in the adjoint of a matrix product to that of its operand j, which is number k.
//
//	X̄ += Z̄ Yᵀ    Ȳ += Xᵀ Z̄
func (t *Tape) addsProduct(j autodiff.Index, k int, call autodiff.Call[Value], adjoint Value) bool {
	m, z := t.m, &t.m.operands[0]
	// An inf or a nan in an operand would show in the result. It needs the care that exact zeros take.
	isFinite := func(v Value) bool { return m.setOperand(z, v, false) && z.IsFinite() }
	if !call.X.is(kindArray) || !call.Y.is(kindArray) || !isFinite(call.Z) || !isFinite(adjoint) {
		return false
	}
	sum := t.privateAdjoint(j)
	if sum == nil {
		return false
	}
	x, y := array.Factors(m.Array(call.X), m.Array(call.Y))
	d := dense.Matrix{Items: z.Items, Rows: x.Rows, Columns: y.Columns}
	other := call.X
	if k == 0 {
		m.Workspace().AddProduct(sum, d, y.Transposed())
		other = call.Y
	} else {
		m.Workspace().AddProduct(sum, x.Transposed(), d)
	}
	sum.ExactZeros = sum.ExactZeros && (z.ExactZeros || m.Array(other).ExactZeros)
	m.chargeForArrays()
	return true
}

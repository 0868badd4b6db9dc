package fast

import (
	"cmp"
	"slices"

	"example.com/srl/engine/internal/autodiff"
)

// An item's share in the adjoint of its list would be zeros but for one place. So that it costs
// no more than the item does, it waits as a piece, until the sweep comes to the list.

// The words of a kindPiece cell. The place is from 0, or wholePiece.
const pieceEarlier, piecePlace, pieceShare = 0, 1, 2

const wholePiece = -1

func (m *Machine) piece(place int, share Value) Value {
	return m.cell(kindPiece, intValue(int64(place)), share)
}

// addShare returns the adjoint a of a list, with the share b added.
func (t *Tape) addShare(a, b Value) Value {
	m := t.m
	if !a.is(kindPiece) && !b.is(kindPiece) {
		return t.addArrays(a, b)
	}
	if !b.is(kindPiece) {
		b = m.piece(wholePiece, b)
	}
	m.setField(b, pieceEarlier, a)
	return b
}

// Adjoint returns the adjoint of entry i so far, or none. It never collects.
func (t *Tape) Adjoint(i autodiff.Index) Value {
	t.Adjoints[i] = t.Assembled(i, t.Adjoints[i])
	if t.Adjoints[i].is(kindArray) {
		t.m.Array(t.Adjoints[i]).Private = false
	}
	return t.Adjoints[i]
}

// Assembled returns an adjoint of entry i with its pieces added up. It never collects.
func (t *Tape) Assembled(i autodiff.Index, adjoint Value) Value {
	if !adjoint.is(kindPiece) {
		return adjoint
	}
	m, list := t.m, t.m.plainList(t.Entries[i].Value)
	var pieces []Value
	for ; adjoint.is(kindPiece); adjoint = m.field(adjoint, pieceEarlier) {
		pieces = append(pieces, adjoint)
	}
	whole, items := cmp.Or(adjoint, zero), slices.Repeat([]Value{zero}, m.length(list))
	for _, piece := range slices.Backward(pieces) {
		m.countStep()
		place, share := m.field(piece, piecePlace).int(), m.field(piece, pieceShare)
		if place == wholePiece {
			whole = m.addTrees(t, whole, share)
		} else {
			items[place] = m.addTrees(t, items[place], share)
		}
	}
	if !list.is(kindArray) || m.rank(list) > 1 {
		for place, item := range m.items(list) {
			if items[place] == zero {
				items[place] = m.filledLike(item, zero)
			}
		}
	}
	return m.addTrees(t, whole, m.listOf(items))
}

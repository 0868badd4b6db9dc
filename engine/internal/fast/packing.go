package fast

import (
	"slices"

	"example.com/srl/engine/internal/arith"
	"example.com/srl/engine/internal/array"
	"example.com/srl/engine/internal/library"
)

// To pack a list is to make an array of it. Its first cell then keeps the array in its memo.

// A packer packs one value.
type packer struct {
	*Machine
	// evaluates is set if every item is sure to be needed. Only then may packing collect.
	evaluates bool
	// isPatient is set if it is worth going through the lazy items of a list that has a recipe.
	isPatient bool
	// sharesFuel is set inside a speculation, whose fuel then bounds all the work.
	sharesFuel bool
	// thunksLeft bounds the work on a list that may be endless.
	thunksLeft int
}

// packAtHand returns v as a numeric value or a packed list, or none. If v holds unknown, it may return that. It never collects.
func (m *Machine) packAtHand(v Value) Value {
	if v >= floatOffset || v.is(kindArray) || v.isBatch() {
		return v
	}
	return (&packer{Machine: m, thunksLeft: 64}).pack(v, array.MaxRank)
}

// packAll is packAtHand for a value whose every item is needed. It may collect.
func (m *Machine) packAll(v Value) Value {
	return (&packer{Machine: m, evaluates: true, thunksLeft: 1 << 20}).pack(v, array.MaxRank)
}

// reach returns v evaluated, or none if it is not to be.
func (p *packer) reach(v Value) Value {
	v = p.known(v)
	switch {
	case p.evaluates:
		return p.Force(v)
	case !v.is(kindThunk):
		return v
	}
	// The rest of a list that is written out is free, for it cannot be endless.
	if state := p.field(v, 0); state == running || p.codes[state.index()].op != opCons {
		p.thunksLeft--
	}
	if p.thunksLeft < 0 {
		return none
	}
	if !p.sharesFuel {
		p.fuel = fuelPerAttempt
	}
	return p.attemptValue(v)
}

func (p *packer) pack(v Value, ranksLeft int) Value {
	v = p.asOperand(p.reach(v))
	switch {
	case v == unknown || p.isNumeric(p.plain(v)) || p.Array(v) != nil || v.isBatch():
		return v
	case !v.is(kindCons) || ranksLeft == 0:
		return none
	case p.field(v, memo).isWhole():
		return p.field(v, memo)
	case p.hasRecipe(v) && !p.evaluates && !p.isPatient:
		return none
	}
	base := p.hold(v)
	packed, isPending := none, p.hasRecipe(v)
	if p.evaluates && isPending {
		packed = p.follow(v)
	}
	if packed == none {
		packed = p.packCells(p.stack[base], ranksLeft)
	}
	switch {
	case !packed.isWhole():
	case isPending && !p.isRounded(packed):
		p.become(p.stack[base], packed)
	default:
		p.setField(p.stack[base], memo, packed)
	}
	p.release(base)
	return packed
}

// packCells packs the items of a list's cells, and joins on its tail if that is packed already.
func (p *packer) packCells(list Value, ranksLeft int) Value {
	base := len(p.stack)
	defer p.release(base)
	for first := true; list.is(kindCons) && (first || !p.isPackedOrPending(list)); first = false {
		head, tail := p.known(p.field(list, left)), p.known(p.field(list, right))
		p.countStep()
		p.hold(head)
		if p.evaluates && tail.is(kindThunk) {
			p.thunksLeft--
		}
		isHopeless := head.IsFunction() || head.is(kindSymbol) || head.is(kindNode) || head.is(kindStuck)
		isCircle := len(p.stack)-base > p.top
		if p.sharesFuel {
			p.fuel--
		}
		if isHopeless || isCircle || p.thunksLeft < 0 || p.sharesFuel && p.fuel <= 0 {
			return none
		}
		list = p.reach(tail)
	}
	if !list.IsList() {
		return onlyUnknown(list)
	}
	end := p.hold(list)
	for i := base; i < end; i++ {
		item := p.pack(p.stack[i], ranksLeft-1)
		if item == none || item == unknown || item.isBatch() {
			return onlyUnknown(item)
		}
		p.stack[i] = item
	}
	if list == emptyList {
		return p.stacked(p.stack[base:end])
	}
	rest := p.pack(p.stack[end], ranksLeft)
	front := p.stacked(p.stack[base:end])
	if !rest.isWhole() || front == none {
		return onlyUnknown(rest)
	}
	return p.operateWhole(library.Append, front, rest)
}

func onlyUnknown(v Value) Value {
	if v == unknown {
		return unknown
	}
	return none
}

// stacked returns the packed list of some numbers, or of packed lists of one shape, or none. It never collects.
func (m *Machine) stacked(items []Value) Value {
	if m.neverPacks {
		return none
	}
	t := m.innermostOf(items...)
	if t == nil {
		return m.stackedArray(items)
	}
	if t.scalarsOnly {
		return none
	}
	primals := make([]Value, len(items))
	for i, item := range items {
		primals[i] = t.primalOf(item)
	}
	primal := m.stacked(primals)
	if primal == none {
		return none
	}
	if t == m.showsWhole {
		return t.stackToShow(primal, items)
	}
	return t.recordList(opStack, primal, items...)
}

func (m *Machine) stackedArray(items []Value) Value {
	var shape array.Shape
	if a := m.Array(items[0]); a != nil {
		shape = a.Shape
	}
	isMisfit := func(item Value) bool {
		if item.is(kindArray) {
			return m.arrays[item.index()].Shape != shape
		}
		return shape.Rank > 0 || !item.IsNumber() || item.is(kindLarge) && !arith.IsNormal(m.Number(item).Float64())
	}
	if shape.Rank == array.MaxRank || slices.ContainsFunc(items, isMisfit) {
		return none
	}
	z, size := m.Workspace().New(shape.Times(len(items))), shape.Size()
	z.Kind = array.Whole
	for i, item := range items {
		switch {
		case item.isFloat():
			z.Items[i], z.Kind = item.float(), max(z.Kind, array.Floats)
		case item.IsNumber():
			n := m.Number(item)
			z.Items[i], z.Kind = n.Float64(), max(z.Kind, array.KindOf(n))
			z.ExactZeros = z.ExactZeros || item == zero
		default:
			row := m.byRows(item)
			copy(z.Items[i*size:], row.Items)
			z.Kind, z.ExactZeros = max(z.Kind, row.Kind), z.ExactZeros || row.ExactZeros
		}
	}
	return m.ArrayValue(z)
}

// listOf returns the list of some evaluated trees, packed if it can be. It never collects.
func (m *Machine) listOf(items []Value) Value {
	list := m.List(items)
	if packed := m.packAtHand(list); packed.isWhole() && m.Array(packed).Kind != array.Rounded {
		return packed
	}
	return list
}

package fast

import (
	"slices"

	"example.com/srl/engine/internal/autodiff"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/term"
)

// A node is an operation that could not be done at once, because a symbol takes
// part. Nodes make up formulas. An operation that a variable of differentiation
// takes part in goes on that variable's tape instead.
//
// A symbol's application keeps its operand lazy, so nobody knows yet whether a
// variable takes part. It is unsettled, as is each node above it: see settle.go.

// Besides the rows of the library, formulas have these operations.
const (
	nodeApply autodiff.Operation = autodiff.Custom - iota
	nodeCons
	nodeLambda // The left operand is the symbol that it binds.
)

func operationOf(row *library.Row) autodiff.Operation { return autodiff.Operation(row.Index) }

// A node's header is a plain word, with the operation in its low 32 bits.
const unsettledBit = 1 << 32

// node returns an operation on evaluated operands, of which one at least is no number.
func (m *Machine) node(op autodiff.Operation, a, b Value) Value {
	m.refuseBatches(a, b)
	switch {
	case a == unknown || b == unknown:
		return unknown
	case !m.isSettled(a) || !m.isSettled(b):
		return m.newNode(unsettledBit|int(uint32(op)), a, b)
	case a.is(kindActive) || b.is(kindActive):
		return m.innermostTape(a, b).operate(op, a, b)
	}
	return m.newNode(int(uint32(op)), a, b)
}

func (m *Machine) newNode(bits int, a, b Value) Value {
	at := m.allocate(cellSize[kindNode])
	cell := m.words[at : at+cellSize[kindNode]]
	cell[memo], cell[left], cell[right], cell[header] = none, a, b, tagged(kindWord, bits)
	return tagged(kindNode, at)
}

func (m *Machine) isSettled(v Value) bool {
	if v.is(kindNode) {
		return m.headerBits(v)&unsettledBit == 0
	}
	return !v.is(kindStuck)
}

func (m *Machine) headerBits(node Value) int {
	word := m.field(node, header)
	if word.is(kindEstimate) {
		word = m.field(word, estimateHeader)
	}
	return word.index()
}

// operate does any operation on settled operands. It never collects.
func (m *Machine) operate(op autodiff.Operation, a, b Value) Value {
	if row := op.Row(); row != nil && row.Compute != nil {
		return m.arithmetic(row, a, b)
	}
	return m.node(op, a, b)
}

// applied returns the settled application of f to args.
func (m *Machine) applied(f Value, args ...Value) Value {
	for _, arg := range args {
		f = m.node(nodeApply, f, arg)
	}
	return f
}

// operation returns the operation that gave v, be it a node or active. For any other value it is Constant.
func (m *Machine) operation(v Value) autodiff.Operation {
	switch v.kind() {
	case kindNode:
		return autodiff.Operation(m.headerBits(v))
	case kindActive:
		t, i := m.entry(v)
		return t.Entries[i].Operation
	}
	return autodiff.Constant
}

func (m *Machine) isNode(v Value, op autodiff.Operation) bool { return m.operation(v) == op }

// operand returns the left or the right operand of an operation that has two.
func (m *Machine) operand(v Value, side int) Value {
	if !v.is(kindActive) {
		return m.field(v, side)
	}
	t, i := m.entry(v)
	return t.valueOf(t.Operands(i)[side-left])
}

// split returns the head of a neutral application, and its arguments.
func (m *Machine) split(v Value) (head Value, args []Value) {
	for v.is(kindStuck) || m.isNode(v, nodeApply) {
		args = append(args, m.operand(v, right))
		v = m.operand(v, left)
	}
	slices.Reverse(args)
	return v, args
}

// HeadSymbol returns the symbol that the evaluated v is or applies, or nil.
func (m *Machine) HeadSymbol(v Value) *term.Atom {
	head, _ := m.split(v)
	if !head.is(kindSymbol) {
		return nil
	}
	return m.symbols[head.index()]
}

// Symbols returns every symbol that the machine has met or made.
func (m *Machine) Symbols() []*term.Atom {
	return slices.DeleteFunc(slices.Clone(m.symbols), func(x *term.Atom) bool { return m.kept.absentSymbols[x] })
}

// IsConditional reports whether the settled v is a conditional whose test is undecided.
func (m *Machine) IsConditional(v Value) bool {
	_, branches := m.conditional(v)
	return len(branches) == 2
}

// conditional returns an undecided test and what it is applied to, if v is that.
func (m *Machine) conditional(v Value) (test Value, branches []Value) {
	head, args := m.split(v)
	row := m.operation(head).Row()
	switch {
	case row != nil && row.IsTest():
		branches = args
	case head == tagged(kindBuiltin, library.Nil.Index):
		branches = args[1:]
	}
	for range branches {
		v = m.operand(v, left)
	}
	return v, branches
}

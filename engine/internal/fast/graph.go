package fast

import (
	"math"
	"slices"

	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/term"
)

// The arithmetic graph. A node is an operation that could not be done at once,
// because a symbol or a variable of differentiation takes part.
//
// Each derivative takes a new level, higher than those around it. A node's
// level is the highest among the variables that it depends on, and its primal
// is the same value with the variables of that level replaced by their points.
// So the primal of a primal belongs to the next derivative out, and at level 0
// there is a plain number or a formula in symbols. Levels are what keeps nested
// derivatives apart.
//
// A symbol's application keeps its operand lazy, so its level is not known. It
// is unsettled, as is all that depends on it, until settle makes nodes of it.

// An operation is an index in library.Rows, or one of these.
type operation uint8

const (
	nodeVariable operation = math.MaxUint8 - iota
	nodeApply
	nodeCons
	nodeLambda // left is the symbol that it binds
)

const unsettled = math.MaxUint32

func (op operation) row() *library.Row {
	if op >= nodeLambda {
		return nil
	}
	return library.Rows[op]
}

func (m *Machine) operation(node value) operation { return operation(m.field(node, header).index()) }

func (m *Machine) isNode(v value, op operation) bool { return v.is(kindNode) && m.operation(v) == op }

func (m *Machine) level(v value) uint32 {
	if v.is(kindNode) {
		return uint32(m.field(v, header) >> 16)
	}
	if v.is(kindStuck) {
		return unsettled
	}
	return 0
}

// primalAt returns v with the variables of that level replaced by their points.
func (m *Machine) primalAt(level uint32, v value) value {
	if m.level(v) == level {
		return m.field(v, primal)
	}
	return v
}

// plain returns v with all variables replaced by their points.
func (m *Machine) plain(v value) value {
	for v.is(kindNode) && m.field(v, primal) != none {
		v = m.field(v, primal)
	}
	return v
}

func (m *Machine) newNode(op operation, level uint32, a, b, point value) value {
	at := m.allocate(5)
	cell := m.words[at : at+5]
	cell[memo], cell[left], cell[right], cell[header], cell[primal] = none, a, b, tagged(kindWord, int(level)<<8|int(op)), point
	m.enter(level, tagged(kindNode, at))
	return tagged(kindNode, at)
}

func (m *Machine) node(op operation, a, b value) value {
	if a == unknown || b == unknown {
		return unknown
	}
	level, point := max(m.level(a), m.level(b)), none
	if level != 0 && level != unsettled {
		point = m.rebuild(op, m.primalAt(level, a), m.primalAt(level, b))
	}
	return m.newNode(op, level, a, b, point)
}

// rebuild does an operation again, on settled operands.
func (m *Machine) rebuild(op operation, a, b value) value {
	if row := op.row(); row != nil && row.Compute != nil {
		return m.arithmetic(row, a, b)
	}
	return m.node(op, a, b)
}

func (m *Machine) newLevel() uint32 {
	if m.levels == unsettled-1 {
		panic(library.TooManyDerivatives())
	}
	m.levels++
	return m.levels
}

// variable returns a variable of differentiation at a settled point.
func (m *Machine) variable(level uint32, point value) value {
	return m.newNode(nodeVariable, level, none, none, point)
}

// split returns the head of a neutral application, and its arguments.
func (m *Machine) split(v value) (head value, args []value) {
	for ; v.is(kindStuck) || m.isNode(v, nodeApply); v = m.field(v, left) {
		args = append(args, m.field(v, right))
	}
	slices.Reverse(args)
	return v, args
}

// conditional returns an undecided test and what it is applied to, if v is that.
func (m *Machine) conditional(v value) (test value, branches []value) {
	head, args := m.split(v)
	switch {
	case head.is(kindNode) && m.operation(head).row() != nil && m.operation(head).row().IsTest():
		branches = args
	case head == tagged(kindBuiltin, library.Nil.Index):
		branches = args[1:]
	}
	for range branches {
		v = m.field(v, left)
	}
	return v, branches
}

// settleValue evaluates v fully and returns it as nodes and leaves. It may collect.
func (m *Machine) settleValue(v value) value {
	v = m.force(v)
	switch k := v.kind(); {
	case k == kindFunction:
		return m.settleFunction(v)
	case k < kindClosure || k > kindNode || k == kindNode && m.level(v) != unsettled:
		return v
	case m.field(v, memo) != none && !m.field(v, memo).is(kindWord):
		return m.field(v, memo)
	}
	m.hold(v)
	var settled value
	switch v.kind() {
	case kindClosure:
		settled = m.settleFunction(v)
	case kindCons:
		settled = m.settleBoth(nodeCons, m.field(v, left), m.field(v, right))
	case kindNode:
		settled = m.settleBoth(m.operation(v), m.field(v, left), m.field(v, right))
	default:
		settled = m.settleApplication(v)
	}
	m.setField(m.pop(), memo, settled)
	return settled
}

func (m *Machine) settleBoth(op operation, a, b value) value {
	base := m.hold(b)
	a = m.settle(a)
	b, m.stack[base] = m.stack[base], a
	b = m.settle(b)
	return m.rebuild(op, m.pop(), b)
}

// settleApplication moves a conditional's further arguments into its branches.
func (m *Machine) settleApplication(v value) value {
	if test, args := m.conditional(v); len(args) > 2 {
		return m.settle(m.stuck(test, m.later(args[0], args[2:]...), m.later(args[1], args[2:]...)))
	}
	return m.settleBoth(nodeApply, m.field(v, left), m.field(v, right))
}

func (m *Machine) settleFunction(f value) value {
	if partial := m.asBuiltin(f); partial != none {
		return m.settle(partial)
	}
	x := m.newSymbol(&term.Atom{Name: m.parameter(f)})
	return m.settleBoth(nodeLambda, x, m.later(f, x))
}

// asBuiltin returns a built-in that still lacks arguments as an application, and else none.
func (m *Machine) asBuiltin(f value) value {
	lambda, env := m.open(f)
	if lambda.row == nil {
		return none
	}
	return m.stay(lambda.row, none, m.arguments(env, lambda.index)...)
}

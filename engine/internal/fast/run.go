package fast

import "example.com/srl/engine/internal/library"

// The stack holds pending arguments as they are, and continuations as a mark
// above the words that each needs.
type continuation uint8

const (
	thenStop   continuation = iota
	thenUpdate              // thunk
	thenRight               // environment; the value is a left operand
	thenResult              // left operand; the value is the right one
	thenBranch              // environment; the value is a test's answer
	thenList                // the value is the argument of ^, ~ or nil
	thenDemand              // environment, place; the value is the argument that was demanded
	thenCall                // environment; the value is a strict argument
	thenSelect              // index, items passed, place; the value is the rest of the list

	stopMark   = Value(thenStop)<<8 | Value(kindMark)
	updateMark = Value(thenUpdate)<<8 | Value(kindMark)
	selectMark = Value(thenSelect)<<8 | Value(kindMark)
)

func (c *code) mark(then continuation) Value {
	return tagged(kindMark, c.self.index()<<4|int(then))
}

func (m *Machine) at(c *code) {
	if c.pos != 0 {
		m.pos = c.pos
	}
}

// run returns the weak head normal form of v. It is one function with jumps
// because a call for each step would double the machine's time.
func (m *Machine) run(v Value) Value {
	var (
		c    *code
		env  Value
		a, b Value // operands
	)
	m.stack = append(m.stack, stopMark)
	goto enter

evaluate: // c in env
	m.untilTick--
	if m.untilTick < 0 {
		m.stack = append(m.stack, env)
		m.tick()
		env = m.pop()
	}
	switch c.op {
	case opVariable:
		v = m.lookup(env, c.index)
		goto enter
	case opFarVariable:
		v = m.suspend(c, env)
		goto enter
	case opConstant:
		m.blame(c)
		v = c.value
		goto proceed
	case opGlobal:
		m.blame(c)
		v = m.globals[c.index]
		goto enter
	case opLambda:
		if top := m.stack[len(m.stack)-1]; !top.is(kindMark) {
			if c.closed {
				env = none
			}
			c, env = c.a, m.pair(kindFrame, m.pop(), env)
			goto evaluate
		}
		v = m.closure(c, env)
		goto proceed
	case opApply:
		m.at(c)
		v = m.delay(c.b, env)
		if c.strict && v.is(kindThunk) {
			m.stack = append(m.stack, env, c.mark(thenCall))
			goto enter
		}
		goto call
	case opLet:
		c, env = c.a, m.pair(kindFrame, m.delay(c.b, env), env)
		goto evaluate
	case opCons:
		v = m.cell(kindCons, m.delay(c.a, env), m.delay(c.b, env))
		goto proceed
	case opArithmetic, opCompare:
		a = m.leaf(c.a, env)
		if a != none {
			goto rightOperand
		}
		m.stack = append(m.stack, env, c.mark(thenRight))
		c = c.a
		goto evaluate
	case opIf:
		v = m.easyTest(c.a, env)
		if v != none {
			goto branch
		}
		m.stack = append(m.stack, env, c.mark(thenBranch))
		c = c.a
		goto evaluate
	case opList:
		v = m.leaf(c.a, env)
		if v != none {
			goto list
		}
		m.stack = append(m.stack, c.mark(thenList))
		c = c.a
		goto evaluate
	case opFix: // v = (a)v
		v = m.pair(kindThunk, running, none)
		knot := m.ApplyLazily(m.delay(c.a, env), v)
		m.setField(v, 0, done)
		m.setField(v, 1, knot)
		goto enter
	case opDemand:
		v = m.known(m.lookup(env, c.row.Arity()-1-c.index))
		if plainlyMeets(v, c.row.Demands[c.index]) {
			c = c.a
			goto evaluate
		}
		m.stack = append(m.stack, env, tagged(kindWord, int(m.pos)), c.mark(thenDemand))
		goto enter
	case opWhole:
		if !m.triesWhole(c, env) {
			v = m.onCells(c, env)
			if v != none {
				goto enter
			}
			c = c.a
			goto evaluate
		}
		base := m.hold(env) + 1
		for i := c.index - 1; i >= 0; i-- {
			m.stack = append(m.stack, m.lookup(env, i))
		}
		v = c.native(m, base)
		m.release(base)
		env = m.pop()
		if v == none {
			c = c.a
			goto evaluate
		}
		goto enter
	default: // opNative
		base := len(m.stack)
		for i := c.index - 1; i >= 0; i-- {
			m.stack = append(m.stack, m.lookup(env, i))
		}
		v = c.native(m, base)
		m.release(base)
		goto enter
	}

enter: // v, which may be a thunk
	for v.is(kindThunk) {
		cell := m.words[v.index() : v.index()+2]
		switch cell[0] {
		case done:
			v = cell[1]
			continue
		case running:
			panic(m.circular(v))
		}
		c, env = m.codes[cell[0].index()], cell[1]
		if top := len(m.stack) - 1; m.stack[top] == updateMark {
			// Both thunks get the same value, so one update does. This keeps a loop's stack flat.
			cell[0], cell[1] = done, m.stack[top-1]
		} else {
			cell[0], cell[1] = running, none
			m.stack = append(m.stack, v, updateMark)
		}
		goto evaluate
	}

proceed: // with the evaluated v
	if top := m.pop(); top.is(kindMark) {
		c = m.codes[top.index()>>4]
		switch continuation(top.index() & 15) {
		case thenStop:
			return v
		case thenUpdate:
			thunk := m.pop()
			m.setField(thunk, 0, done)
			m.setField(thunk, 1, v)
			goto proceed
		case thenRight:
			a, env = v, m.pop()
			goto rightOperand
		case thenResult:
			a, b = m.pop(), v
			goto result
		case thenBranch:
			env = m.pop()
			goto branch
		case thenCall:
			env = m.pop()
			goto call
		case thenList:
			goto list
		case thenDemand:
			m.pos = int32(m.pop().index())
			v = m.meetDemand(c.row, c.row.Demands[c.index], v)
			env = m.pop()
			if v.IsNeutral() {
				v = m.residual(c.row, v, m.arguments(env, c.row.Arity())...)
				goto proceed
			}
			c = c.a
			goto evaluate
		default: // thenSelect
			v = m.selectItem(v)
			goto enter
		}
	} else if v.IsFunction() {
		c, env = m.open(v)
		c, env = c.a, m.pair(kindFrame, top, env)
		goto evaluate
	} else {
		v = m.applyData(v, top)
		goto enter
	}

call: // c.a with the argument v
	c = c.a
	if c.op == opConstant && c.value.is(kindFunction) {
		m.blame(c)
		c, env = c.a.a, m.pair(kindFrame, v, none)
	} else {
		m.stack = append(m.stack, v)
	}
	goto evaluate

rightOperand:
	b = m.leaf(c.b, env)
	if b == none {
		m.stack = append(m.stack, a, c.mark(thenResult))
		c = c.b
		goto evaluate
	}

result:
	v = m.easy(c.row, a, b)
	if v == none {
		m.at(c)
		if c.op == opCompare {
			v = m.compare(c.row, a, b)
		} else if a.isBatch() || b.isBatch() {
			v = m.batchArithmetic(c.row, a, b)
			goto enter
		} else if a.IsList() || b.IsList() {
			m.program.CheckItemwise(c.row, c.pos)
			v = m.itemwise(c.row, a, b)
			goto enter
		} else {
			v = m.arithmetic(c.row, a, b)
		}
	}
	goto proceed

branch:
	switch v {
	case m.yes:
		c = c.b
	case m.no:
		c = c.c
	default:
		v = m.stuck(v, m.suspend(c.b, env), m.suspend(c.c, env))
		goto proceed
	}
	goto evaluate

list:
	m.at(c)
	v = m.listOperation(c.row, v)
	goto enter
}

// blame remembers a recursive definition, in case it is the one that never ends.
func (m *Machine) blame(c *code) {
	if c.unfolds != 0 {
		m.unfolding = c.unfolds
	}
}

// circular names the definition whose value is the thunk. Of several, it takes the first in the alphabet.
func (m *Machine) circular(thunk Value) error {
	name := ""
	for _, d := range m.defined {
		if d.op == opGlobal && d.unfolds != 0 && m.known(m.globals[d.index]) == thunk && (name == "" || d.name < name) {
			name = d.name
		}
	}
	return library.Circular(name)
}

package fast

import (
	"math/bits"
	"slices"

	"example.com/srl/engine/internal/meter"
)

// A thunk keeps its whole environment alive. In a training loop, the thunk for a list of
// losses would so hold on to the weights of every step. When arrays fill the memory, each
// thunk and closure gets an environment with only the variables that its code uses.

// uses has a bit for each variable that a code uses, by its index.
type uses uint64

// usesAll stands for a code whose environment must stay as it is.
const usesAll = ^uses(0)

// outside returns the uses of a binder's body, as they are outside the binder.
func (u uses) outside() uses {
	if u == usesAll {
		return usesAll
	}
	return u >> 1
}

// trimIfDue trims the environments if the live arrays are large, and have doubled since the last time.
// The heap must have just been collected.
func (m *Machine) trimIfDue() {
	const fewestFloats, floatsPerWord = 1 << 19, 8
	if m.workspace == nil {
		return
	}
	live := m.workspace.Live()
	m.floatsAfterTrim = min(m.floatsAfterTrim, live)
	if !m.stressed && live < max(fewestFloats, 2*m.floatsAfterTrim, floatsPerWord*(m.top-m.start)) {
		return
	}
	m.suspended = []Value{}
	m.copyLiveCells()
	suspended := m.suspended
	m.suspended = nil
	m.trim(suspended)
	m.copyLiveCells()
	m.floatsAfterTrim = m.workspace.Live()
}

// trim gives each of the thunks and closures an environment of its own. It never collects.
func (m *Machine) trim(suspended []Value) {
	usesOf := m.newUsesFinder()
	for _, v := range suspended {
		code, env := 0, 1
		if v.is(kindClosure) {
			code, env = left, right
		}
		if m.field(v, code).is(kindWord) { // It is not running.
			trimmed := m.trimmed(m.field(v, env), usesOf(m.codes[m.field(v, code).index()]))
			m.setField(v, env, trimmed)
		}
	}
}

func (m *Machine) trimmed(env Value, used uses) Value {
	if used == usesAll {
		return env
	}
	values := make([]Value, bits.Len64(uint64(used)))
	for i := range values {
		if used>>i&1 != 0 {
			values[i] = m.field(env, 0)
		}
		env = m.field(env, 1)
	}
	env = none
	for _, v := range slices.Backward(values) {
		env = m.pair(kindFrame, v, env)
	}
	return env
}

// newUsesFinder returns the function that finds a code's uses, and remembers them.
func (m *Machine) newUsesFinder() (usesOf func(*code) uses) {
	find := func(c *code) uses {
		switch c.op {
		case opConstant, opGlobal:
			return 0
		case opVariable:
			return 1 << c.index
		case opLambda:
			// These read their environments for their arguments and their names.
			if c.row != nil || c.borrows {
				return usesAll
			}
			return usesOf(c.a).outside()
		case opLet:
			return usesOf(c.a).outside() | usesOf(c.b)
		case opList, opFix:
			return usesOf(c.a)
		case opApply, opCons, opArithmetic, opCompare:
			return usesOf(c.a) | usesOf(c.b)
		case opIf:
			return usesOf(c.a) | usesOf(c.b) | usesOf(c.c)
		}
		return usesAll
	}
	usesOf = meter.Remembering(m.meter, find)
	return usesOf
}

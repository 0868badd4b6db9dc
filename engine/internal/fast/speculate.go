package fast

import (
	"cmp"

	"example.com/srl/engine/internal/arith"
	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/library"
)

// Laziness alone would turn a loop's accumulator into a chain of thunks as long
// as the loop. So an argument is tried first, with a little fuel. The attempt
// gives up at anything long, large or wrong, so nobody can tell that it ran.
//
// A place in the code where attempts bring no number loses credit, and is left
// alone until it has earned some back.
const (
	fuelPerAttempt = 200
	modestBits     = 1024
	creditPerStep  = 64
	fullCredit     = 2 * fuelPerAttempt * creditPerStep
)

func (m *Machine) closure(lambda *code, env Value) Value {
	if lambda.closed {
		return lambda.value
	}
	return m.cell(kindClosure, lambda.self, env)
}

// leaf returns the value of a constant or an evaluated variable, and else none.
func (m *Machine) leaf(c *code, env Value) Value {
	if c.op == opConstant {
		return c.value
	}
	if c.op == opVariable {
		if v := m.known(m.lookup(env, c.index)); !v.is(kindThunk) {
			return v
		}
	}
	return none
}

// easyOperation does arithmetic or a comparison whose operands are at hand, and else returns none.
func (m *Machine) easyOperation(c *code, env Value) Value {
	if c.a.op != opVariable || c.b.op != opConstant {
		return m.easy(c.row, m.leaf(c.a, env), m.leaf(c.b, env))
	}
	// The commonest shapes of all, n - 1 and n < 2, are worth doing without a call.
	a, b := m.known(m.lookup(env, c.a.index)), c.b.value
	switch {
	case a&b < intTag:
	case c.op == opCompare:
		return m.truth(arith.Less<<(1+cmp.Compare(a.int(), b.int()))&c.row.Accepts != 0)
	case c.row == library.Sub && fits(a.int()-b.int()):
		return intValue(a.int() - b.int())
	}
	return m.easy(c.row, a, b)
}

// easyTest answers a test whose arguments are at hand, and else returns none.
func (m *Machine) easyTest(c *code, env Value) Value {
	if c.op == opCompare {
		return m.easyOperation(c, env)
	}
	if a := m.leaf(c.a, env); a.IsList() {
		return m.truth(a == emptyList)
	}
	return none
}

// suspend returns c in env without running it.
func (m *Machine) suspend(c *code, env Value) Value {
	switch c.op {
	case opVariable:
		return m.lookup(env, c.index)
	case opFarVariable:
		return m.field(m.outer(c, env), 0)
	case opShortcut:
		return m.outer(c, env)
	case opConstant:
		return c.value
	case opGlobal:
		return m.globals[c.index]
	case opLambda:
		return m.closure(c, env)
	}
	return m.pair(kindThunk, c.self, env)
}

// delay returns c in env as an argument: its value if that comes cheap, else a thunk.
func (m *Machine) delay(c *code, env Value) Value {
	if c.op <= opLambda || c.op == opCons {
		return m.suspend(c, env)
	}
	if c.op == opArithmetic {
		if v := m.easyOperation(c, env); v != none {
			return v
		}
	}
	if c.credit <= 0 {
		c.credit++
		return m.pair(kindThunk, c.self, env)
	}
	m.fuel = fuelPerAttempt
	v := m.attempt(c, env)
	spent := fuelPerAttempt - max(m.fuel, 0)
	m.untilTick -= spent
	if v.IsNumber() || v.is(kindActive) || v.is(kindNode) || v.isWhole() {
		c.credit = min(c.credit+4*creditPerStep, fullCredit)
	} else {
		c.credit -= int32(spent+4) * creditPerStep
	}
	if v == none {
		return m.pair(kindThunk, c.self, env)
	}
	return v
}

// attempt evaluates c in env, or gives up and returns none. The fuel bounds its depth.
func (m *Machine) attempt(c *code, env Value) Value {
	for m.fuel--; m.fuel > 0; m.fuel-- {
		switch c.op {
		case opVariable, opFarVariable, opConstant, opGlobal, opLambda:
			return m.attemptValue(m.suspend(c, env))
		case opCons:
			return m.cell(kindCons, m.suspend(c.a, env), m.suspend(c.b, env))
		case opArithmetic, opCompare:
			if a := m.attempt(c.a, env); a != none {
				return m.attemptOperation(c.row, a, m.attempt(c.b, env))
			}
			return none
		case opIf:
			switch m.attempt(c.a, env) {
			case m.yes:
				c = c.b
			case m.no:
				c = c.c
			default:
				return none
			}
		case opList:
			if list := m.attempt(c.a, env); list.IsCons() || list == emptyList && c.row == library.Nil {
				return m.attemptValue(m.listOperation(c.row, list))
			}
			return none
		case opLet:
			c, env = c.a, m.pair(kindFrame, m.suspend(c.b, env), env)
		case opApply:
			f := m.attempt(c.a, env)
			if f.isInt() {
				return m.attemptSelection(f.int(), m.attempt(c.b, env))
			}
			if !f.IsFunction() {
				return none
			}
			lambda, captured := m.open(f)
			c, env = lambda.a, m.pair(kindFrame, m.suspend(c.b, env), captured)
		case opDemand:
			v := m.attemptValue(m.lookup(env, c.row.Arity()-1-c.index))
			if !plainlyMeets(v, c.row.Demands[c.index]) {
				return none
			}
			c = c.a
		case opWhole:
			if m.triesWhole(c, env) {
				return m.attemptWhole(c, env)
			}
			m.fuel++ // It was no step.
			c = c.a
		default:
			return none
		}
	}
	return none
}

func (m *Machine) attemptValue(v Value) Value {
	v = m.known(v)
	if !v.is(kindThunk) {
		return v
	}
	if m.field(v, 0) == running {
		return none
	}
	result := m.attempt(m.codes[m.field(v, 0).index()], m.field(v, 1))
	if result != none {
		m.setField(v, 0, done)
		m.setField(v, 1, result)
	}
	return result
}

func (m *Machine) attemptSelection(position int64, list Value) Value {
	for ; position > 1 && list.is(kindCons) && m.fuel > 0; position-- {
		m.fuel--
		list = m.attemptValue(m.field(list, right))
	}
	if list.isWhole() && position >= 1 && position <= int64(m.length(list)) {
		return m.item(list, int(position-1))
	}
	if position != 1 || !list.is(kindCons) {
		return none
	}
	return m.attemptValue(m.field(list, left))
}

func (m *Machine) attemptOperation(row *library.Row, a, b Value) Value {
	if v := m.easy(row, a, b); v != none {
		return v
	}
	if v := m.easyActive(row, a, b); v != none {
		return v
	}
	if row.Compute != nil && (a.IsCons() || b.IsCons()) {
		return m.attemptItemwise(row, a, b)
	}
	x, y := m.plain(a), m.plain(b)
	atPoint := m.easy(row, x, y)
	if row.Accepts != 0 {
		return atPoint
	}
	if atPoint != none { // It cannot fail.
		return m.arithmetic(row, a, b)
	}
	if m.foldsAtOnce(a, b) || m.foldsAtOnce(b, a) {
		return m.unlessWrong(row, a, b)
	}
	if !m.isModest(x) || !m.isModest(y) {
		return none
	}
	if row == library.Expt && arith.PowBits(m.Number(x), m.Number(y)) > modestBits {
		return none
	}
	return m.unlessWrong(row, a, b)
}

// attemptItemwise does arithmetic on short lists, so that a loop over a small state stays small too.
func (m *Machine) attemptItemwise(row *library.Row, a, b Value) Value {
	const mostNumbers, fuelPerOperation = 64, 8
	m.fuel -= fuelPerOperation
	p := packer{Machine: m, sharesFuel: true, thunksLeft: mostNumbers}
	isShortFloats := false
	for _, v := range [...]*Value{&a, &b} {
		*v = p.pack(*v, 1)
		packed := m.Array(*v)
		if packed == nil && !m.plain(*v).IsNumber() || packed != nil && len(packed.Items) > mostNumbers {
			return none
		}
		isShortFloats = isShortFloats || m.isFloats(*v)
	}
	if !isShortFloats {
		return none
	}
	nans := m.nans
	z := m.operateWhole(row, a, b)
	if len(m.nans) > len(nans) || m.isRounded(z) {
		m.nans = nans
		return none
	}
	m.UsedWholeLists = true
	return z
}

// foldsAtOnce reports whether a is a closed form whose arithmetic with b puts no formula on a tape.
func (m *Machine) foldsAtOnce(a, b Value) bool {
	return m.isClosed(a) && (m.isClosed(b) || m.isModest(b) || m.plain(b).isFloat())
}

func (m *Machine) isModest(v Value) bool {
	return v >= floatOffset || v.is(kindLarge) && m.Number(v).Bits() <= modestBits
}

func (m *Machine) unlessWrong(row *library.Row, a, b Value) (v Value) {
	nans := m.nans
	if fault.Catch(func() { v = m.arithmetic(row, a, b) }) != nil || len(m.nans) > len(nans) {
		m.nans = nans
		return none
	}
	return v
}

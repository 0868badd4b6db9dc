package fast

import (
	"math"
	"slices"

	"example.com/srl/engine/internal/library"
)

// difff(F) lists the derivatives by each parameter of F. As natives, the functions here may collect.
//
// On numbers, each item is a function with a forward sweep of its own, as in the papers. But if an
// argument is a vector or a matrix, all the items come from one reverse sweep. To see its arguments
// together, the list of such an F waits for them as a function, which by γ2 is the same thing.
func (m *Machine) difff(base int) Value {
	before := m.withheldGuesses
	f := m.gamma2(m.Force(m.stack[base]), false)
	m.stack[base] = f
	mayTakeLists := m.withheldGuesses > before || m.program.UsesVectors()
	if f.IsFunction() && mayTakeLists && m.asBuiltin(f) == none {
		return m.awaitArgument(f, emptyList, f)
	}
	return m.listPartials(base)
}

// listPartials is difff as the papers have it, for the evaluated F on the stack.
func (m *Machine) listPartials(base int) Value {
	f := m.asCons(m.stack[base])
	if f.is(kindCons) {
		each := m.Builtin(library.Difff)
		return m.cell(kindCons, m.ApplyLazily(each, m.field(f, left)), m.ApplyLazily(each, m.field(f, right)))
	}
	if row := m.rowOf(f); row != nil && row.Partials != nil {
		return m.Load(m.program.Table7(row))
	}
	partials := make([]Value, len(m.Parameters(f, math.MaxInt)))
	for i := range partials {
		partials[i] = m.ApplyLazily(m.Builtin(library.Partial), intValue(int64(i+1)), m.stack[base])
	}
	return m.List(partials)
}

// awaitArgument returns the function that takes the next argument for difff(f). The
// arguments so far are listed last first, and rest is f probed with as many.
func (m *Machine) awaitArgument(f, arguments, rest Value) Value {
	return m.wrap("λf.λarguments.λrest.λx.difffAt(f, &(x, arguments), rest)", f, arguments, rest)
}

// difffAt(f, arguments, rest) is what that function does.
func (m *Machine) difffAt(base int) Value {
	const f, arguments, rest = 0, 1, 2
	m.stack[base+rest] = m.probe(m.stack[base+rest], false)
	if m.stack[base+rest].IsFunction() {
		return m.awaitArgument(m.stack[base+f], m.stack[base+arguments], m.stack[base+rest])
	}
	first := len(m.stack)
	for m.stack[base+arguments] = m.Force(m.stack[base+arguments]); m.stack[base+arguments] != emptyList; {
		argument := m.Force(m.head(m.stack[base+arguments]))
		m.hold(argument)
		m.stack[base+arguments] = m.Force(m.tail(m.stack[base+arguments]))
	}
	slices.Reverse(m.stack[first:])
	if m.wantsOneSweep(m.stack[first:]) {
		return m.ApplyLazily(m.snippet("λf.λxs.jacobian(fold(λg.λx.g(x), f), xs)").value, m.stack[base+f], m.List(m.stack[first:]))
	}
	m.stack[base+f] = m.Gamma2(m.stack[base+f])
	list := m.listPartials(base + f)
	return m.ApplyLazily(list, m.stack[first:]...)
}

// wantsOneSweep reports whether the evaluated arguments call for reverse mode. So do numbers, if a rule has no other.
func (m *Machine) wantsOneSweep(arguments []Value) bool {
	if slices.ContainsFunc(arguments, func(v Value) bool { return v.IsFunction() || v == unknown }) {
		return false
	}
	isSymbolic := func(v Value) bool { return m.plain(v).IsNeutral() }
	return slices.ContainsFunc(arguments, Value.IsList) || m.program.Uses(library.CustomVJP) && !slices.ContainsFunc(arguments, isSymbolic)
}

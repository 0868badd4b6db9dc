package fast

import (
	"math"
	"slices"

	"example.com/srl/engine/internal/library"
)

// difff(F) lists the derivatives by each parameter of F. As natives, the functions here may collect.
//
// On numbers, each item is a function with a forward sweep of its own, as in the papers. But if an
// argument is a vector or a matrix, all the items come from one reverse sweep. So the list has a
// function in its memo, which collects the arguments when the list is applied. If even the list's
// length may depend on them, the result is just that function, which by γ2 is the same thing.
func (m *Machine) difff(base int) Value {
	before := m.withheldGuesses
	m.replace(base, m.gamma2(m.Force(m.stack[base]), false))
	f := m.stack[base]
	if !f.IsFunction() || !m.program.HasLists() || m.hasTable7(f) {
		return m.listPartials(base)
	}
	collector := m.hold(m.awaitArgument(f, emptyList, f))
	if m.withheldGuesses > before {
		return m.stack[collector]
	}
	list := m.listPartials(base)
	m.setField(list, memo, m.stack[collector])
	return list
}

// hasTable7 reports whether f is a bare built-in with a row in the paper's table.
func (m *Machine) hasTable7(f Value) bool { return m.rowOf(f) != nil && m.rowOf(f).Partials != nil }

// listPartials is difff as the papers have it, for the evaluated F on the stack.
func (m *Machine) listPartials(base int) Value {
	f := m.asCons(m.stack[base])
	if f.is(kindCons) {
		each := m.Builtin(library.Difff)
		return m.cell(kindCons, m.ApplyLazily(each, m.field(f, left)), m.ApplyLazily(each, m.field(f, right)))
	}
	if m.hasTable7(f) {
		return m.Load(m.program.Table7(m.rowOf(f)))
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
	m.replace(base+rest, m.probe(m.stack[base+rest], false))
	if m.stack[base+rest].IsFunction() {
		return m.awaitArgument(m.stack[base+f], m.stack[base+arguments], m.stack[base+rest])
	}
	first := len(m.stack)
	for list := m.Force(m.stack[base+arguments]); list != emptyList; list = m.Force(m.tail(list)) {
		m.hold(m.head(list))
	}
	slices.Reverse(m.stack[first:])
	if m.wantsOneSweep(base+f, first) {
		return m.ApplyLazily(m.snippet("λf.λxs.jacobian(fold(λg.λx.g(x), f), xs)").value, m.stack[base+f], m.List(m.stack[first:]))
	}
	m.replace(base+f, m.Gamma2(m.stack[base+f]))
	list := m.listPartials(base + f)
	return m.ApplyLazily(list, m.stack[first:]...)
}

// wantsOneSweep reports whether the function at that place on the stack, with the arguments from
// first on, calls for reverse mode. A list among them does. So do numbers, if a rule has no other mode.
func (m *Machine) wantsOneSweep(f, first int) bool {
	// A program of the first release may leave an argument unevaluated, and gets no list from arithmetic.
	mayBeReleased := !m.program.UsesVectors() && m.withheldGuesses == 0
	if mayBeReleased && !m.Apply(m.stack[f], m.stack[first:]...).IsList() {
		return false
	}
	for i := first; i < len(m.stack); i++ {
		m.forceHeld(i)
	}
	arguments := m.stack[first:]
	if slices.ContainsFunc(arguments, func(v Value) bool { return v.IsFunction() || v == unknown }) {
		return false
	}
	return slices.ContainsFunc(arguments, Value.IsList) || m.program.Uses(library.CustomVJP) && !slices.ContainsFunc(arguments, m.IsSymbolic)
}

package fast

import "slices"

// WatchLets makes each let that is compiled by now report its value, when that
// is needed and turns out to depend on a variable of differentiation. The
// user's own lets report lists and functions too.
func (m *Machine) WatchLets(report func(name string, v Value)) {
	for _, let := range slices.Clone(m.codes) {
		if let.op != opLet || let.b.op == opShortcut {
			continue
		}
		isUsers := let.pos != 0
		watch := m.emit(code{op: opNative, index: 1, native: func(m *Machine, base int) Value {
			v := m.Force(m.stack[base])
			if v.is(kindActive) || isUsers && (v.IsCons() || v.IsFunction()) {
				report(let.name, v)
			}
			return v
		}})
		let.b = m.emit(code{op: opLet, a: watch, b: let.b})
	}
}

package fast

import "example.com/srl/engine/term"

// An environment is a chain of frames, one for each binder. So that a variable
// many binders away costs no more than a logarithm, each frame whose depth is a
// multiple of shortcutEvery holds a shortcut: the environment that is as far up as
// the lowest bit of that depth says.
const shortcutEvery = 64

func (m *Machine) lookup(env Value, index int) Value {
	for ; index > 0; index-- {
		env = m.field(env, 1)
	}
	return m.field(env, 0)
}

// variableAt compiles the variable of the binder at that depth.
func (m *Machine) variableAt(depth int) *code {
	if index := m.depth - depth; index < shortcutEvery {
		return m.emit(code{op: opVariable, index: index})
	}
	return m.emit(code{op: opFarVariable, depth: int32(m.depth), index: depth})
}

// body compiles what is under the innermost binder, behind a shortcut if one is due.
func (m *Machine) body(t *term.Term) *code {
	depth := m.depth + 1
	if depth%shortcutEvery != 0 {
		return m.compile(t)
	}
	shortcut := m.emit(code{op: opShortcut, depth: int32(m.depth), index: depth - depth&-depth})
	m.depth++
	defer func() { m.depth-- }()
	return m.emit(code{op: opLet, a: m.compile(t), b: shortcut})
}

// outer returns the part of env whose depth is c.index. A closed λ cuts the chain,
// so that may be none, but then no variable is that far up.
func (m *Machine) outer(c *code, env Value) Value {
	for depth := int(c.depth); depth > c.index && env != none; {
		if skip := depth & -depth; skip >= shortcutEvery && depth-skip >= c.index {
			env, depth = m.field(env, 0), depth-skip
		} else {
			env, depth = m.field(env, 1), depth-1
		}
	}
	return env
}

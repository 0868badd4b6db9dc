package fast

// To probe a function is to apply it to unknown, on which all work gives up at once.
// So a probe cannot get lost in a recursion. It shows the function's parameters, and whether it gives a list.
//
// x*[1, 2] is a list of two if x is a number, but x may be a matrix. So as a rule a
// probe gives up there too. Where only a list will do, it guesses that x is a number.

// probe applies f to unknown. It may collect.
func (m *Machine) probe(f Value, guesses bool) Value {
	defer func(before bool) { m.guesses = before }(m.guesses)
	m.guesses = guesses
	return m.Apply(f, unknown)
}

// unlessGuessing is for an operation on lists that has met v, which is none or unknown.
// It returns unknown if the operation is to give up.
func (m *Machine) unlessGuessing(v Value) Value {
	if v != unknown || m.guesses {
		return none
	}
	m.withheldGuesses++
	return unknown
}

// Gamma2 returns a function whose body is a list as a list of functions, and any
// other value as it is. It takes the function's parameters for numbers. It may collect.
//
//	λx.[E1, …, En] → [λx.E1, …, λx.En]
func (m *Machine) Gamma2(v Value) Value { return m.gamma2(v, true) }

func (m *Machine) gamma2(v Value, guesses bool) Value {
	if !v.IsFunction() {
		return v
	}
	m.hold(v)
	body := v
	for body.IsFunction() && m.asBuiltin(body) == none { // (&)a is no list yet
		body = m.probe(body, guesses)
	}
	v = m.pop()
	switch {
	case body.IsCons():
		return m.cell(kindCons, m.heads(v), m.tails(v))
	case body == emptyList:
		return emptyList
	}
	return v
}

func (m *Machine) heads(f Value) Value { return m.wrap("λf.λx.^(f(x))", f) }
func (m *Machine) tails(f Value) Value { return m.wrap("λf.λx.~(f(x))", f) }

// Parameters returns the names of the evaluated f's parameters, or of the first so many. It may collect.
func (m *Machine) Parameters(f Value, most int) (names []string) {
	for f.IsFunction() && len(names) < most {
		names = append(names, m.Parameter(f))
		f = m.probe(f, false)
	}
	return names
}

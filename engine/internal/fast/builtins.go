package fast

import (
	"slices"

	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

// A native is a built-in that is written in Go. Its arguments are on the stack
// from base, and its result may be unevaluated. Every native may collect.
type native func(m *Machine, base int) Value

func nativeFor(row *library.Row) native {
	switch row {
	case library.Atom:
		return (*Machine).atom
	case library.Nought:
		return func(m *Machine, base int) Value { return m.truth(m.Force(m.stack[base]) == zero) }
	case library.Symbolic:
		return func(m *Machine, base int) Value { return m.truth(m.plain(m.Force(m.stack[base])).IsNeutral()) }
	case library.Derive:
		return (*Machine).derive
	case library.Partial:
		return (*Machine).partial
	case library.Difff:
		return (*Machine).difff
	case library.DifffAt:
		return (*Machine).difffAt
	case library.PackedAlike:
		return (*Machine).packedAlike
	case library.StopGradient:
		return (*Machine).stopGradient
	case library.CustomJVP, library.CustomVJP:
		return func(m *Machine, base int) Value { return m.custom(row, base) }
	case library.Grad, library.ValueAndGrad, library.Jacobian:
		return func(m *Machine, base int) Value { return m.reverseMode(row, base) }
	case library.Taylor:
		return (*Machine).taylor
	}
	if row.Fails != nil {
		return func(*Machine, int) Value { panic(row.Fails) }
	}
	if row.Complains != nil {
		return func(m *Machine, base int) Value { return m.complain(row, base) }
	}
	return nil
}

// complain fails with the row's message, unless a detail waits for a symbol. It may collect.
func (m *Machine) complain(row *library.Row, base int) Value {
	pos := m.pos
	err := row.Complaint(m.detail(m.stack[base]))
	if err == nil {
		return m.residual(row, none, m.stack[base])
	}
	m.pos = pos
	panic(err)
}

// detail returns a detail of a complaint as a term. What waits for a symbol is just a variable. It may collect.
func (m *Machine) detail(v Value) *term.Term {
	v = m.plain(m.Force(v))
	m.refuseBatch(v)
	switch {
	case v.IsNumber():
		return term.NewNumber(m.Number(v))
	case m.rowOf(v) != nil:
		return link.Builtin(m.rowOf(v))
	case !v.IsList():
		return term.NewVar(&term.Atom{})
	}
	var items []*term.Term
	for v.IsCons() {
		m.hold(m.tail(v))
		items = append(items, m.detail(m.head(v)))
		v = m.Force(m.pop())
	}
	if v != emptyList {
		return term.NewVar(&term.Atom{})
	}
	return term.NewList(items...)
}

// primitive compiles a built-in that has all its arguments, if it has an opcode.
func (m *Machine) primitive(row *library.Row, pos int32, first, last *term.Term) *code {
	c := code{row: row, pos: pos}
	switch {
	case row.Compute != nil:
		c.op = opArithmetic
	case row.Accepts != 0:
		c.op = opCompare
	case row == library.Cons:
		c.op = opCons
	case row == library.Head, row == library.Tail, row == library.Nil:
		c.op = opList
	case row == library.Fix:
		c.op = opFix
		if first.Kind == term.Lambda {
			m.findNeeds(first.Atom, first.Left)
		}
	case row.TakesVariable():
		t := spellOut(row, first, last)
		t.Pos = pos
		return m.compile(t)
	default:
		return nil
	}
	c.a = m.compile(first)
	if row.Arity() == 2 {
		c.b = m.compile(last)
	} else {
		c.b = m.constant(zero)
	}
	return m.emit(c)
}

// spellOut says what diff, diffa and diffb mean in terms of functions.
func spellOut(row *library.Row, x, formula *term.Term) *term.Term {
	integer := func(i int) *term.Term { return term.NewNumber(num.Int(int64(i))) }
	if row == library.Diff {
		return term.NewApply(link.Builtin(library.Derive), term.NewLambda(x.Atom, formula), x)
	}
	f, args := formula.Spine()
	var items []*term.Term
	switch operator := link.Row(f); {
	case row == library.Diffa:
		items = append(items, integer(1))
		for _, arg := range args {
			items = append(items, spellOut(library.Diff, x, arg))
		}
	case f.Kind == term.Var && len(args) > 0:
		items = append(items, integer(0))
		for i := range args {
			items = append(items, term.NewApply(term.NewApply(link.Builtin(library.Partial), integer(i+1), f), args...))
		}
	case operator != nil && operator.Partials != nil:
		return term.NewApply(term.NewApply(link.Builtin(library.Difff), f, x), args...)
	default:
		return term.NewApply(term.NewApply(link.Builtin(library.Difff), term.NewLambda(x.Atom, f), x), args...)
	}
	return term.NewList(items...)
}

// builtin returns the code for a row as a function.
func (m *Machine) builtin(row *library.Row) *code {
	if row == m.defining {
		if m.recursions[row] == nil {
			m.recursions[row] = m.forward(m.newUnit(unitName{recursion: row}), row.Name, true, func() *code { return m.builtinLambda(row, nil) })
		}
		return m.recursions[row]
	}
	if m.builtins[row.Index] == nil {
		m.builtins[row.Index] = m.forward(m.newUnit(unitName{builtin: row}), row.Name, true, func() *code { return m.builtinLambda(row, wholeFor(row)) })
	}
	return m.builtins[row.Index]
}

// Builtin returns a row as a function.
func (m *Machine) Builtin(row *library.Row) Value {
	c := m.builtin(row)
	m.finish()
	return c.value
}

// builtinLambda compiles λx.λy.… with one λ for each argument of the row. If whole is not nil, it is tried first.
func (m *Machine) builtinLambda(row *library.Row, whole native) *code {
	native := nativeFor(row)
	var source *term.Term
	switch {
	case row.Source != "":
		source = m.program.Source(row).Body
	case native != nil:
		source = m.program.Snippet([...]string{1: "λx.x", 2: "λx.λy.x", 3: "λx.λy.λz.x"}[row.Arity()])
	default:
		source = m.program.Snippet([...]string{1: "λx.(" + row.Name + ")x", 2: "λx.λy.((" + row.Name + ")x)y"}[row.Arity()])
	}
	first := m.compileFor(row, source)
	last := first
	for i := range row.Arity() {
		if i > 0 {
			last = last.a
		}
		last.row, last.index, last.closed = row, i, i == 0
	}
	if native != nil {
		last.a = m.emit(code{op: opNative, index: row.Arity(), native: native})
	} else if whole != nil {
		last.a = m.emit(code{op: opWhole, row: row, index: row.Arity(), native: whole, a: last.a})
	}
	if native != nil || row.Source != "" {
		for i, demand := range slices.Backward(row.Demands) {
			if demand != library.Lazy {
				last.a = m.emit(code{op: opDemand, row: row, index: i, a: last.a})
			}
		}
	}
	return first
}

// compileFor compiles the source of a row.
func (m *Machine) compileFor(row *library.Row, source *term.Term) *code {
	if walksList(row) {
		m.defining = row
		defer func() { m.defining = nil }()
	}
	return m.compile(source)
}

// walksList reports whether the row is tried on whole lists, but else calls itself for each item.
func walksList(row *library.Row) bool {
	return row == library.Map || row == library.Map2 || row == library.Take || row == library.Drop || row == library.Append
}

// bySource returns a row that has a native as its Source defines it, applied to args.
func (m *Machine) bySource(row *library.Row, args ...Value) Value {
	if m.snippets[row.Source] == nil {
		defer m.within(m.newUnit(unitName{source: row}))()
		m.snippets[row.Source] = m.compileFor(row, m.program.Snippet(row.Source))
		m.finish()
	}
	return m.ApplyLazily(m.snippets[row.Source].value, args...)
}

func (m *Machine) snippet(source string) *code {
	if m.snippets[source] == nil {
		defer m.within(m.newUnit(unitName{snippet: source}))()
		m.snippets[source] = m.compileAll(m.program.Snippet(source))
	}
	return m.snippets[source]
}

// wrap returns the innermost λ of a snippet as a closure over args. It takes the
// name of its variable from the last of them, which is a function.
func (m *Machine) wrap(source string, args ...Value) Value {
	lambda, env := m.snippet(source), none
	for _, arg := range args {
		lambda, env = lambda.a, m.pair(kindFrame, arg, env)
	}
	lambda.borrows = true
	return m.cell(kindClosure, lambda.self, env)
}

// Parameter returns what the user called the variable of the function f.
func (m *Machine) Parameter(f Value) string {
	lambda, env := m.open(f)
	for lambda.borrows {
		inner := m.known(m.field(env, 0))
		if !inner.IsFunction() {
			break
		}
		lambda, env = m.open(inner)
	}
	return lambda.name
}

// arguments returns the innermost count values of env, outermost first.
func (m *Machine) arguments(env Value, count int) []Value {
	args := make([]Value, count)
	for i := count - 1; i >= 0; i-- {
		args[i], env = m.field(env, 0), m.field(env, 1)
	}
	return args
}

// stuck returns the neutral f applied to args.
func (m *Machine) stuck(f Value, args ...Value) Value {
	for _, arg := range args {
		if f != unknown {
			f = m.cell(kindStuck, f, arg)
		}
	}
	return f
}

// residual returns a built-in applied to args as it is, because one of them is neutral.
func (m *Machine) residual(row *library.Row, neutral Value, args ...Value) Value {
	if neutral == unknown {
		return unknown
	}
	return m.stuck(tagged(kindBuiltin, row.Index), args...)
}

package secd

import (
	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
)

// Options say which machine to run.
type Options struct {
	Modified bool
	// Primitives are the definitions that are applied in one step, as built-ins are.
	Primitives map[*link.Def]bool
	// Normalize carries out a primitive.
	Normalize func(*term.Term) *term.Term
	// Taken reports whether a name is a symbol's, so that no new variable may have it.
	Taken func(name string) bool
}

// A Machine is the SECD or the MSECD, at work on one term.
type Machine struct {
	Options
	state
	output

	meter    *meter.Meter
	program  *link.Program
	readBack func(*value) *term.Term
	meanings map[*value]*term.Term
	// AppliedNumber is set when the machine fails because a number is applied like a function.
	AppliedNumber bool
}

// New returns the initial state for a linked term: ((), (), t, D0).
func New(m *meter.Meter, program *link.Program, t *term.Term, options Options) *Machine {
	machine := &Machine{Options: options, state: state{control: push(t, nil)}, meter: m, program: program, meanings: map[*value]*term.Term{}}
	machine.readBack, machine.output = meter.Recursive(m, machine.meaning), newOutput()
	return machine
}

// Halted reports whether the state is final.
func (m *Machine) Halted() bool {
	return m.control == nil && m.dump == nil && (!m.Modified || m.stack == nil)
}

// Step is the monograph's Transform. It returns the name of the case that applied.
func (m *Machine) Step() (rule string) {
	m.meter.Count(1)
	if m.control == nil && m.dump == nil {
		return m.print()
	}
	if m.control == nil {
		// (h(S):S', E', C', D'), where (S', E', C', D') = D
		result := m.stack.head
		m.state = *m.dump
		m.stack = push(result, m.stack)
		return "return"
	}
	t, environment := m.control.head, m.environment
	m.control = m.control.tail
	// A defined name is an abbreviation, so it takes no state of its own.
	for seen := map[*term.Atom]bool{}; t.Kind == term.Defined && !m.Primitives[m.program.Def(t)]; {
		if seen[t.Atom] {
			panic(library.Circular(t.Atom.Name))
		}
		seen[t.Atom] = true
		t, environment = m.program.Term(m.program.Def(t)), nil
	}
	if link.Row(t) == library.Fix {
		t, environment = fixedPoint, nil
	}
	switch {
	case t == applyMark:
		return m.apply()
	case t.Kind == term.Lambda:
		// (constclosure(body(h(C)), boundv(h(C)), E):S, E, t(C), D)
		m.stack = push(&value{term: t, environment: environment}, m.stack)
		return "closure"
	case t.Kind == term.Apply:
		// (S, E, rand(h(C)):rator(h(C)):A:t(C), D)
		m.control = push(t.Right, push(t.Left, push(applyMark, m.control)))
		return "compound"
	}
	// (val(E)(h(C)):S, E, t(C), D)
	m.stack = push(m.valueOf(t), m.stack)
	return "identifier"
}

// fixedPoint is what ? stands for: λf.(λx.f (λv.x x v)) (λx.f (λv.x x v)). Without the λv, the operand x x would never end.
var fixedPoint = func() *term.Term {
	f := &term.Atom{Name: "f"}
	half := func() *term.Term {
		x, v := &term.Atom{Name: "x"}, &term.Atom{Name: "v"}
		again := term.NewLambda(v, term.NewApply(term.NewVar(x), term.NewVar(x), term.NewVar(v)))
		return term.NewLambda(x, term.NewApply(term.NewVar(f), again))
	}
	return term.NewLambda(f, term.NewApply(half(), half()))
}()

func (m *Machine) valueOf(t *term.Term) *value {
	switch t.Kind {
	case term.Var:
		for l := m.environment; l != nil; l = l.tail {
			if l.head.variable == t.Atom {
				return l.head.value
			}
		}
	case term.Cons, term.Nil:
		panic(fault.New(fault.Usage, "the SECD machine has no lists").At(m.program.Place(t.Pos)).
			Hinting("it runs applicative expressions: names, numbers, λs and applications; %%trace reduces lists"))
	case term.Defined, term.Builtin:
		return &value{term: t, wants: m.arity(t)}
	}
	return &value{term: t}
}

// arity returns the number of arguments that a primitive takes.
func (m *Machine) arity(primitive *term.Term) (count int) {
	if row := link.Row(primitive); row != nil {
		if row.TakesVariable() {
			panic(fault.New(fault.Usage, "the SECD machine evaluates operands first, so it cannot run %s", row.Name).
				Hinting("%%trace can"))
		}
		return row.Arity()
	}
	for t := m.program.Def(primitive).Body; t.Kind == term.Lambda; t = t.Left {
		count++
	}
	return max(count, 1)
}

func (m *Machine) apply() (rule string) {
	f, x, rest := m.stack.head, m.stack.tail.head, m.stack.tail.tail
	if f.isClosure() {
		// ((), (boundv(h(S)), h(t(S))):envp(h(S)), body(h(S)), (t(t(S)), E, t(C), D))
		m.state = state{
			environment: push(binding{f.term.Atom, x}, f.environment), control: push(f.term.Left, nil),
			dump: &state{rest, m.environment, m.control, m.dump},
		}
		return "apply"
	}
	// (apply(h(S), h(t(S))):t(t(S)), E, t(C), D), where the monograph has t(S) by mistake
	m.stack = push(m.applyConstant(f, x), rest)
	return "primitive"
}

// applyConstant carries out a primitive that has all its arguments. Any other application stays as it is.
func (m *Machine) applyConstant(f, x *value) *value {
	isList := func(v *value) bool { return v.term.Kind == term.Cons || v.term.Kind == term.Nil }
	applied := &value{term: f.term, arguments: push(x, f.arguments), wants: max(f.wants-1, 0)}
	m.AppliedNumber = f.term.Kind == term.Number && !isList(x)
	if m.AppliedNumber {
		panic(fault.New(fault.Evaluation, "the number %s is applied like a function", library.Numeral(f.term.Atom.Value)).
			Hinting("if it stands for a Church numeral, %%use church and write church(n) or TWO"))
	}
	if f.wants != 1 && f.term.Kind != term.Number && !isList(f) {
		return applied
	}
	result := m.Normalize(m.readBack(applied))
	if head, args := result.Spine(); head.Kind == term.Builtin {
		return &value{term: result, wants: max(m.arity(head)-len(args), 0)}
	}
	return &value{term: result}
}

// meaning returns a term that v stands for. A closure's environment becomes β-redexes round its λ.
func (m *Machine) meaning(v *value) *term.Term {
	if t := m.meanings[v]; t != nil {
		return t
	}
	t := v.term
	for l := v.environment; l != nil; l = l.tail {
		t = term.NewApply(term.NewLambda(l.head.variable, t), m.readBack(l.head.value))
	}
	for _, operand := range v.operands() {
		t = term.NewApply(t, m.readBack(operand))
	}
	if t != v.term {
		t.Shared = true
	}
	if v.isClosure() {
		m.meanings[v] = t
	}
	return t
}

// Result returns the term that a machine has halted with, or nil if that is a closure or holds one.
func (m *Machine) Result() *term.Term {
	if m.Modified {
		return m.written
	}
	var plain func(*value) bool
	plain = meter.Recursive(m.meter, func(v *value) bool {
		for l := v.arguments; l != nil; l = l.tail {
			if !plain(l.head) {
				return false
			}
		}
		return !v.isClosure()
	})
	if !plain(m.stack.head) {
		return nil
	}
	return m.readBack(m.stack.head)
}

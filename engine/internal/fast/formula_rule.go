package fast

import (
	"slices"

	"example.com/srl/engine/internal/autodiff"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
)

// formulaRule is the autodiff.Rule for the parts of a formula that are not
// arithmetic: lists, λs, undecided conditionals and unknown functions. It has
// forward mode only, and never collects.
type formulaRule struct{ t *Tape }

func (formulaRule) Share(*autodiff.Tape[Value], autodiff.Index, int) (Value, bool) {
	return none, false
}

func (r formulaRule) Needs(_ *autodiff.Tape[Value], i autodiff.Index) (needs []autodiff.Index) {
	t := r.t
	if t.Entries[i].Operation != nodeApply {
		return t.Operands(i)
	}
	for _, arg := range t.differentiableArguments(t.valueOf(i)) {
		if entry, found := t.Find(arg); found {
			needs = append(needs, entry)
		}
	}
	return needs
}

func (r formulaRule) Tangent(_ *autodiff.Tape[Value], i autodiff.Index) Value {
	t, m := r.t, r.t.m
	v := t.valueOf(i)
	a, b := m.operand(v, left), m.operand(v, right)
	switch t.Entries[i].Operation {
	case nodeCons: // Rule 1-e
		return m.node(nodeCons, t.tangentOf(a), t.tangentOf(b))
	case nodeLambda: // Rule 1-b
		return m.node(nodeLambda, a, t.tangentOf(b))
	}
	if t.differentiableArguments(v) == nil {
		return t.unevaluatedDerivative(i)
	}
	if test, branches := m.conditional(v); len(branches) == 2 { // Rule 1-f
		return m.applied(t.primalOf(test), t.tangentOf(branches[0]), t.tangentOf(branches[1]))
	}
	return t.tangentOfUnknownFunction(v)
}

// differentiableArguments returns the branches of a conditional or the arguments
// of an unknown function, or nil if no rule reaches into the application.
func (t *Tape) differentiableArguments(application Value) []Value {
	m := t.m
	if _, branches := m.conditional(application); len(branches) == 2 {
		return branches
	}
	isActiveStructure := func(v Value) bool { return t.holds(v) && (m.isNode(v, nodeCons) || m.isNode(v, nodeLambda)) }
	f, args := m.unknownFunction(application)
	if f == none || t.holds(f) || slices.ContainsFunc(args, isActiveStructure) {
		return nil
	}
	return args
}

var partialOperator = tagged(kindBuiltin, library.Partial.Index)

// unknownFunction splits a symbol, or a derivative that stayed, from its arguments.
func (m *Machine) unknownFunction(application Value) (f Value, args []Value) {
	head, args := m.split(application)
	switch {
	case head.is(kindSymbol):
		return head, args
	case head == partialOperator && len(args) > 2:
		return m.applied(head, args[:2]...), args[2:]
	}
	return none, nil
}

// tangentOfUnknownFunction is the chain rule with partial derivatives that stay as they are.
//
//	f(a, b)˙ = partial(1, f)(a, b)·ȧ + partial(2, f)(a, b)·ḃ
func (t *Tape) tangentOfUnknownFunction(application Value) Value {
	m := t.m
	f, args := m.unknownFunction(application)
	_, point := m.unknownFunction(t.primalOf(application))
	sum := zero
	for k, arg := range args {
		if t.holds(arg) {
			slope := m.applied(m.applied(partialOperator, intValue(int64(k+1)), f), point...)
			sum = t.Add(sum, m.arithmetic(library.Mul, slope, t.tangentOf(arg)))
		}
	}
	return sum
}

// unevaluatedDerivative returns partial(1, λx.E)(point), where E is entry i with the symbol x for the first input.
func (t *Tape) unevaluatedDerivative(i autodiff.Index) Value {
	m := t.m
	x := m.NewSymbol(&term.Atom{Name: "x"})
	copies := map[autodiff.Index]Value{0: x}
	var substitute func(autodiff.Index) Value
	substitute = meter.Recursive(m.meter, func(i autodiff.Index) Value {
		operands := t.Operands(i)
		switch {
		case copies[i] != none:
		case len(operands) == 0:
			copies[i] = t.primal(i)
		case t.Entries[i].Operation <= opItem:
			panic(library.NoUnevaluatedDerivative())
		case len(operands) == 1:
			copies[i] = m.operate(t.Entries[i].Operation, substitute(operands[0]), zero)
		default:
			copies[i] = m.operate(t.Entries[i].Operation, substitute(operands[0]), substitute(operands[1]))
		}
		return copies[i]
	})
	return m.applied(partialOperator, one, m.node(nodeLambda, x, substitute(i)), t.primal(0))
}

// tangentOf returns the tangent that the forward sweep has left for the settled v.
// That of a constant is zero, in its shape.
func (t *Tape) tangentOf(v Value) Value {
	if i, found := t.Find(v); found {
		return t.finished(i, t.Tangents[i])
	}
	if v.isWhole() {
		return t.m.filledLike(v, zero)
	}
	switch op := t.m.operation(v); {
	case v == emptyList || v == unknown:
		return v
	case op == nodeApply || op == nodeCons || op == nodeLambda:
		return t.m.zeros(v)
	}
	return zero
}

// zeros returns the lists, functions and conditionals of a settled constant, with 0 for each number.
func (m *Machine) zeros(constant Value) Value {
	// Two cells may stand for one entry, so an active value is known by its place.
	type identity struct {
		value Value
		entry autodiff.Index
	}
	found := map[identity]Value{{value: emptyList}: emptyList}
	var walk func(Value) Value
	walk = meter.Recursive(m.meter, func(v Value) Value {
		key := identity{value: v}
		if v.is(kindActive) {
			t, i := m.entry(v)
			key = identity{t.self, i}
		}
		if found[key] != none {
			return found[key]
		}
		shape := zero
		test, branches := m.conditional(v)
		switch {
		case m.isNode(v, nodeCons):
			shape = m.node(nodeCons, walk(m.operand(v, left)), walk(m.operand(v, right)))
		case m.isNode(v, nodeLambda):
			shape = m.node(nodeLambda, m.operand(v, left), walk(m.operand(v, right)))
		case len(branches) == 2 && (walk(branches[0]) != zero || walk(branches[1]) != zero):
			shape = m.applied(test, walk(branches[0]), walk(branches[1]))
		}
		found[key] = shape
		return shape
	})
	return walk(constant)
}

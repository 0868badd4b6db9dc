package fast

import (
	"math"
	"slices"

	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
)

// local returns the derivative of an arithmetic row by its argument i, at x and
// y, from the row's entry in Table 7. It never collects.
func (m *Machine) local(row *library.Row, i int, x, y value) value {
	if divisor := m.plain(y); row == library.Quo && i == 1 && squareLeavesFloats(divisor) {
		return m.arithmetic(library.Sub, zero, m.arithmetic(row, m.arithmetic(row, x, y), y))
	}
	m.deriving = row.Index + 1
	slope := m.formula(m.stored(row)[i], x, y)
	m.deriving = 0
	return slope
}

// squareLeavesFloats reports whether y*y may overflow or underflow. Then the table's
// -(x/(y*y)) would give a softmax a wrong gradient, where -(x/y/y) gives the right one.
func squareLeavesFloats(y value) bool {
	return y.kind() == kindNumber && !y.isInt() && (math.Abs(y.float()) > 1e150 || math.Abs(y.float()) < 1e-150)
}

func (m *Machine) stored(row *library.Row) []*code {
	if m.partials[row.Index] == nil {
		for _, formula := range row.Partials {
			m.partials[row.Index] = append(m.partials[row.Index], m.snippet("λx.λy."+formula).a.a)
		}
	}
	return m.partials[row.Index]
}

func (m *Machine) formula(c *code, x, y value) value {
	switch c.op {
	case opConstant:
		return c.value
	case opVariable:
		return [...]value{y, x}[c.index]
	case opArithmetic:
		return m.arithmetic(c.row, m.formula(c.a, x, y), m.formula(c.b, x, y))
	case opCompare:
		return m.compare(c.row, m.formula(c.a, x, y), m.formula(c.b, x, y))
	}
	switch test := m.formula(c.a, x, y); test { // opIf
	case m.yes:
		return m.formula(c.b, x, y)
	case m.no:
		return m.formula(c.c, x, y)
	default:
		return m.applied(test, m.formula(c.b, x, y), m.formula(c.c, x, y))
	}
}

// edge returns the derivative of an arithmetic node by its operand i.
func (m *Machine) edge(node value, i int) value {
	level, row := m.level(node), m.operation(node).row()
	if c := m.stored(row)[i]; c.op == opConstant { // as for most edges, which then need not read the operands
		return c.value
	}
	return m.local(row, i, m.primalAt(level, m.field(node, left)), m.primalAt(level, m.field(node, right)))
}

// applied returns the settled application of f to args.
func (m *Machine) applied(f value, args ...value) value {
	for _, arg := range args {
		f = m.node(nodeApply, f, arg)
	}
	return f
}

// plusProduct returns sum + a*b.
func (m *Machine) plusProduct(sum, a, b value) value {
	if b != one {
		a = m.arithmetic(library.Mul, a, b)
	}
	if sum == zero {
		return a
	}
	return m.arithmetic(library.Add, sum, a)
}

// tangent is the forward sweep: it returns the derivative of the settled v by
// the variable x, whose memo holds the seed. Tangents stay in the nodes' memos,
// so the items of a list share their work. It never collects.
func (m *Machine) tangent(x, v value) value {
	level := m.level(x)
	waits := func(v value) bool { return m.level(v) == level && m.field(v, memo) == none }
	for pending := []value{v}; len(pending) > 0; m.step() {
		node := pending[len(pending)-1]
		if !waits(node) {
			pending = pending[:len(pending)-1]
			continue
		}
		before := len(pending)
		if m.operation(node) == nodeApply {
			pending = append(pending, m.differentiableArguments(x, node)...)
		} else {
			pending = append(pending, m.field(node, right), m.field(node, left))
		}
		if !slices.ContainsFunc(pending[before:], waits) {
			m.setField(node, memo, m.chainRule(x, node))
			pending = pending[:before-1]
		}
	}
	return m.sweptTangent(level, v)
}

// sweptTangent returns the tangent that the sweep left for v. That of a constant is zero, in its shape.
func (m *Machine) sweptTangent(level uint32, v value) value {
	switch {
	case m.level(v) == level:
		return m.field(v, memo)
	case v == emptyList || v == unknown:
		return v
	case !v.is(kindNode) || m.operation(v).row() != nil:
		return zero
	}
	return m.zeros(v)
}

// zeros returns the lists, functions and conditionals of a settled constant, with 0 for each number.
func (m *Machine) zeros(constant value) value {
	found := map[value]value{emptyList: emptyList}
	var walk func(value) value
	walk = meter.Recursive(m.meter, func(v value) value {
		if found[v] != none {
			return found[v]
		}
		shape := zero
		switch test, branches := m.conditional(v); {
		case m.isNode(v, nodeCons):
			shape = m.node(nodeCons, walk(m.field(v, left)), walk(m.field(v, right)))
		case m.isNode(v, nodeLambda):
			shape = m.node(nodeLambda, m.field(v, left), walk(m.field(v, right)))
		case len(branches) == 2 && (walk(branches[0]) != zero || walk(branches[1]) != zero):
			shape = m.applied(test, walk(branches[0]), walk(branches[1]))
		}
		found[v] = shape
		return shape
	})
	return walk(constant)
}

// chainRule returns a node's tangent from those of its operands.
func (m *Machine) chainRule(x, node value) value {
	level, a, b := m.level(x), m.field(node, left), m.field(node, right)
	switch m.operation(node) {
	case nodeCons:
		return m.node(nodeCons, m.sweptTangent(level, a), m.sweptTangent(level, b))
	case nodeLambda:
		return m.node(nodeLambda, a, m.sweptTangent(level, b))
	case nodeApply:
		return m.chainRuleOnApplication(x, node)
	}
	sum := zero
	for i, operand := range [...]value{a, b} {
		if m.level(operand) == level && m.field(operand, memo) != zero {
			sum = m.plusProduct(sum, m.edge(node, i), m.field(operand, memo))
		}
	}
	return sum
}

// differentiableArguments returns the branches of a conditional or the arguments
// of an unknown function, or nil if no rule reaches into the application.
func (m *Machine) differentiableArguments(x, node value) []value {
	if _, branches := m.conditional(node); len(branches) == 2 {
		return branches
	}
	f, args := m.unknownFunction(node)
	isStructure := func(v value) bool {
		return m.level(v) == m.level(x) && (m.isNode(v, nodeCons) || m.isNode(v, nodeLambda))
	}
	if f == none || m.level(f) == m.level(x) || slices.ContainsFunc(args, isStructure) {
		return nil
	}
	return args
}

// unknownFunction splits a symbol, or a derivative that stayed, from its arguments.
func (m *Machine) unknownFunction(node value) (f value, args []value) {
	switch head, args := m.split(node); {
	case head.is(kindSymbol):
		return head, args
	case head == tagged(kindBuiltin, library.Partial.Index) && len(args) > 2:
		return m.applied(head, args[:2]...), args[2:]
	}
	return none, nil
}

func (m *Machine) chainRuleOnApplication(x, node value) value {
	level, partial := m.level(x), tagged(kindBuiltin, library.Partial.Index)
	if m.differentiableArguments(x, node) == nil {
		s := m.newSymbol(&term.Atom{Name: "x"})
		return m.applied(partial, one, m.node(nodeLambda, s, m.replace(x, s, node)), m.field(x, primal))
	}
	if test, branches := m.conditional(node); len(branches) == 2 {
		return m.applied(m.primalAt(level, test), m.sweptTangent(level, branches[0]), m.sweptTangent(level, branches[1]))
	}
	f, args := m.unknownFunction(node)
	_, point := m.unknownFunction(m.field(node, primal))
	sum := zero
	for i, arg := range args {
		if m.level(arg) == level {
			sum = m.plusProduct(sum, m.applied(m.applied(partial, intValue(int64(i+1)), f), point...), m.field(arg, memo))
		}
	}
	return sum
}

// replace returns v with the symbol s in place of the variable x.
func (m *Machine) replace(x, s, v value) value {
	copies := map[value]value{x: s}
	var walk func(value) value
	walk = meter.Recursive(m.meter, func(v value) value {
		if m.level(v) != m.level(x) {
			return v
		}
		if copies[v] == none {
			copies[v] = m.rebuild(m.operation(v), walk(m.field(v, left)), walk(m.field(v, right)))
		}
		return copies[v]
	})
	return walk(v)
}

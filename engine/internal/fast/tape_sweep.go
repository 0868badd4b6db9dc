package fast

import (
	"math"
	"slices"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/term"
)

// A tape is the arithmetic graph of one run of a call. All its slices are pinned.
type tape struct {
	*Machine
	ownLevel     uint32
	inputs       []value
	order        []value // the operations, each after its operands
	result       []value // one value
	outputs      []value
	isArithmetic bool
}

// record runs the call on variables at that point. It may collect.
func (c *Call) record(point []value) *tape {
	m := c.m
	t := &tape{Machine: m, ownLevel: m.newLevel(), isArithmetic: true}
	t.inputs = m.pin(m.variables(t.ownLevel, point)...)
	t.result = m.pin(c.run(t.inputs))
	t.outputs = m.pin(m.leaves(t.result[0])...)
	t.set(t.inputs, zero)
	for _, y := range t.outputs {
		order, arithmetic := m.operations(t.ownLevel, y)
		t.order, t.isArithmetic = append(t.order, order...), t.isArithmetic && arithmetic
	}
	m.pin(t.order...)
	return t
}

func (m *Machine) variables(level uint32, points []value) (all []value) {
	for _, point := range points {
		all = append(all, m.variable(level, point))
	}
	return all
}

// wantArithmetic refuses what has no local derivatives to put in a table.
func (t *tape) wantArithmetic() *tape {
	for _, node := range t.order {
		if t.operation(node) != nodeApply {
			continue
		}
		if head, _ := t.split(node); head.is(kindSymbol) && t.level(head) == 0 {
			panic(t.noFunction(node))
		}
	}
	if !t.isArithmetic {
		panic(fault.New(fault.Usage, "the function tests or takes apart a symbol, so its operations are not known; give numbers for the point"))
	}
	return t
}

func (t *tape) set(nodes []value, to value) {
	for _, node := range nodes {
		t.setField(node, memo, to)
	}
}

func (t *tape) holds(v value) bool { return t.level(v) == t.ownLevel }

func (t *tape) memos(nodes []value) (all []value) {
	for _, node := range nodes {
		all = append(all, t.field(node, memo))
	}
	return all
}

// forward sweeps from a tangent for each input, and returns one for each output.
func (t *tape) forward(seed []value) (tangents []value) {
	t.set(t.order, none)
	for i, x := range t.inputs {
		t.setField(x, memo, seed[i])
	}
	for _, y := range t.outputs {
		tangents = append(tangents, t.tangent(t.inputs[0], y))
	}
	return tangents
}

// seedAdjoints gives each output its adjoint, and all else zero.
func (t *tape) seedAdjoints(seed []value) {
	t.set(t.inputs, zero)
	t.set(t.order, zero)
	for i, y := range t.outputs {
		if t.holds(y) {
			t.setField(y, memo, t.arithmetic(library.Add, t.field(y, memo), seed[i]))
		}
	}
}

// reverse sweeps from an adjoint for each output, and returns one for each input.
func (t *tape) reverse(seed []value) (adjoints []value) {
	var order []value // of what the seeded outputs depend on, as grad would sweep it
	t.set(t.order, none)
	for i, y := range t.outputs {
		if seed[i] != zero {
			more, _ := t.operations(t.ownLevel, y)
			order = append(order, more...)
		}
	}
	t.seedAdjoints(seed)
	t.adjoints(t.ownLevel, order)
	return t.memos(t.inputs)
}

// unit returns n zeros, but for v at place i.
func unit(n, i int, v value) []value {
	seed := slices.Repeat([]value{zero}, n)
	seed[i] = v
	return seed
}

// Jacobian returns the derivative of each output by each input in two ways: with
// a forward sweep for each input, and a reverse sweep for each output. Where a
// sweep fails there is nan, and failure is its error.
func (c *Call) Jacobian() (values []float64, forward, reverse [][]float64, failure *fault.Error) {
	m := c.m
	var t *tape
	m.guarded(func() {
		values = m.floats(m.leaves(c.run(c.point)))
		t = c.record(c.point).wantArithmetic()
	})
	sweep := func(run func([]value) []value, from, to, i int) []float64 {
		got := slices.Repeat([]float64{math.NaN()}, to)
		if err := m.attempted(func() { got = m.floats(run(unit(from, i, one))) }); err != nil {
			failure = err
		}
		m.tick()
		return got
	}
	forward = make([][]float64, len(t.outputs))
	for i := range t.inputs {
		for j, tangent := range sweep(t.forward, len(t.inputs), len(t.outputs), i) {
			forward[j] = append(forward[j], tangent)
		}
	}
	for j := range t.outputs {
		reverse = append(reverse, sweep(t.reverse, len(t.outputs), len(t.inputs), j))
	}
	return values, forward, reverse, failure
}

// Formulas returns the symbolic derivative: a list with an item for each input,
// which lists the derivatives of the outputs. It is nil if the function does not
// end on symbols. An input that only steers, such as a count, keeps its value,
// and its symbol is nil.
func (c *Call) Formulas() (derivatives *term.Term, symbols []*term.Atom) {
	m := c.m
	symbols = make([]*term.Atom, len(c.point))
	c.briefly(func() {
		t := c.record(c.point)
		used := map[value]bool{}
		for _, node := range t.order {
			used[m.field(node, left)], used[m.field(node, right)] = true, true
		}
		point := slices.Clone(c.point)
		for i, x := range t.inputs {
			if used[x] || slices.Contains(t.outputs, x) {
				symbols[i] = &term.Atom{Name: c.Inputs[i]}
				point[i] = m.newSymbol(symbols[i])
			}
		}
		t = c.record(point)
		m.stepsLeft = 0
		var columns []value
		for i := range t.inputs {
			columns = append(columns, m.listOf(t.forward(unit(len(t.inputs), i, one))))
		}
		derivatives = m.readBack(m.listOf(columns))
	})
	return derivatives, symbols
}

// Counts are the operations that a call and its derivatives take.
type Counts struct{ Outputs, Function, Forward, Reverse int }

// Count runs a forward sweep for each input and a reverse sweep for each output.
// The point and the seeds are themselves variables, so each operation that a
// sweep does leaves one node, and the nodes can be counted.
func (c *Call) Count() (counts Counts) {
	m := c.m
	m.guarded(func() {
		outer := m.newLevel()
		seed := m.pin(m.variable(outer, one))
		t := c.record(m.variables(outer, c.point)).wantArithmetic()
		work := func(sweep func([]value) []value, size int) (nodes int) {
			for i := range size {
				start := m.top
				sweep(unit(size, i, seed[0]))
				for at := start; at < m.top; at += cellSize[kindNode] {
					if m.level(tagged(kindNode, at)) == outer {
						nodes++
					}
				}
				m.tick()
			}
			return nodes
		}
		for _, row := range library.Rows { // compiled now, so that the sweeps make nothing but nodes
			if row.Partials != nil {
				m.local(row, 0, m.newSymbol(&term.Atom{}), m.newSymbol(&term.Atom{}))
			}
		}
		counts = Counts{len(t.outputs), len(t.order), work(t.forward, len(t.inputs)), work(t.reverse, len(t.outputs))}
	})
	return counts
}

// operations returns the nodes of that level that y depends on, each after its
// operands, and sets their memos to zero. It reports whether all are arithmetic.
func (m *Machine) operations(level uint32, y value) (order []value, arithmetic bool) {
	unseen := func(v value) bool { return m.level(v) == level && m.field(v, memo) == none }
	if !unseen(y) {
		return nil, true
	}
	arithmetic = true
	for path := []value{y}; len(path) > 0; m.step() {
		node := path[len(path)-1]
		if a := m.field(node, left); unseen(a) {
			path = append(path, a)
		} else if b := m.field(node, right); unseen(b) {
			path = append(path, b)
		} else {
			op := m.operation(node)
			arithmetic = arithmetic && (op == nodeVariable || op.row() != nil)
			m.setField(node, memo, zero)
			order, path = append(order, node), path[:len(path)-1]
		}
	}
	return order, arithmetic
}

package fast

import (
	"slices"
	"unicode"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

// A Call is a function and the point that it is applied to. Each number or
// symbol in an argument is an input. An argument that is a function stays fixed.
type Call struct {
	Inputs []string // their names

	m         *Machine
	function  []value // one value
	arguments []value
	varies    []bool  // by argument
	point     []value // by input
	steps     int     // that one run takes
	names     names
}

var errGivenUp = fault.New(fault.Evaluation, "it does not end")

func isGivenUp(err *fault.Error) bool { return err != nil && err.Message == errGivenUp.Message }

// stepsOnSymbols bounds a call at a symbol, where a loop may never learn that it is over.
const stepsOnSymbols = 1_000_000

// pin keeps values up to date through collections.
func (m *Machine) pin(values ...value) []value {
	m.pinned = append(m.pinned, values)
	return values
}

// leaves returns the leaves of what evaluateTree returned, from left to right.
func (m *Machine) leaves(tree value) (all []value) {
	m.mapTree(tree, func(v value) value {
		all = append(all, v)
		return v
	})
	return all
}

// Call evaluates the function and the arguments of the linked application t.
func (m *Machine) Call(t *term.Term) *Call {
	head, args := t.Spine()
	row := link.Row(head)
	switch {
	case len(args) == 0:
		panic(fault.New(fault.Usage, "there is no point to work at: want a function with its arguments"))
	case row != nil && (row.TakesVariable() || !unicode.IsLetter(rune(row.Name[0]))):
		panic(fault.New(fault.Usage, "want a call, got a formula; make a function of it, as in (λx.x*sin(x))(2)"))
	}
	c := &Call{m: m, arguments: m.pin(make([]value, len(args))...), varies: make([]bool, len(args)), names: names{}}
	start := m.meter.Usage().Steps
	err := m.attempted(func() {
		c.function = m.pin(m.load(head))
		onSymbols := false
		for i, arg := range args {
			c.arguments[i] = m.load(arg)
			isCount := row != nil && i < row.Arity() && row.Demands[i] == library.Count // the 2 of partial(2, f)
			if tree := m.evaluateTree(c.arguments[i]); tree != none && !isCount {
				c.arguments[i], c.varies[i] = tree, true
				onSymbols = onSymbols || slices.ContainsFunc(m.leaves(tree), value.isNeutral)
			}
		}
		if onSymbols {
			m.stepsLeft = stepsOnSymbols
		}
		c.nameInputs()
		if m.pin(c.point...); len(c.point) == 0 {
			panic(fault.New(fault.Usage, "there is no point to work at: no argument is a number, a symbol or a list of them"))
		}
		if len(m.leaves(c.run(c.point))) == 0 {
			panic(fault.New(fault.Usage, "the result is an empty list, so there is nothing to differentiate"))
		}
	})
	if m.stepsLeft = 0; isGivenUp(err) {
		panic(fault.New(fault.Usage, "the function does not end on symbols within a million steps; give numbers for what its loops test"))
	} else if err != nil {
		panic(err)
	}
	c.steps = int(m.meter.Usage().Steps - start)
	return c
}

// nameInputs feeds the function its arguments, to see what it calls each.
func (c *Call) nameInputs() {
	m := c.m
	parameters := make([]string, len(c.arguments))
	f := c.function[0]
	for i := range c.arguments {
		switch f = m.firstLeaf(f); {
		case f.isFunction():
			parameters[i], f = m.parameter(f), m.later(f, c.arguments[i])
		case i > 0 && !f.is(kindStuck):
			panic(fault.New(fault.Usage, "too many arguments: the function takes %d, not %d", i, len(c.arguments)))
		default:
			panic(m.noFunction(f))
		}
	}
	if f = m.firstLeaf(f); f.isFunction() {
		panic(fault.New(fault.Usage, "too few arguments: the function still waits for %s", fault.Abridge(m.parameter(f))))
	}
	for i, parameter := range parameters {
		if c.varies[i] {
			c.nameTree(parameter, c.arguments[i], nil)
		}
	}
}

// firstLeaf evaluates v, and its head for as long as it is a list. It may collect.
func (m *Machine) firstLeaf(v value) value {
	for v = m.force(v); v.is(kindCons); m.step() {
		v = m.force(m.field(v, left))
	}
	return v
}

func (m *Machine) noFunction(v value) *fault.Error {
	head, _ := m.split(v)
	switch {
	case head.is(kindSymbol):
		return fault.New(fault.Usage, "%s is not a function: it has no definition", fault.Abridge(m.symbols[head.index()].Name))
	case v.isNeutral():
		return fault.New(fault.Usage, "want a function, got a formula in symbols")
	}
	return fault.New(fault.Usage, "want a function, got %s", m.describe(v))
}

// shaped returns the arguments with those values in place of the inputs.
func (c *Call) shaped(inputs []value) (args []value) {
	for i, arg := range c.arguments {
		if c.varies[i] {
			arg = c.m.mapTree(arg, func(value) (next value) {
				next, inputs = inputs[0], inputs[1:]
				return next
			})
		}
		args = append(args, arg)
	}
	return args
}

// run returns the function's result at those inputs, evaluated. It may collect.
func (c *Call) run(inputs []value) value {
	result := c.m.evaluateTree(c.m.later(c.function[0], c.shaped(inputs)...))
	if result == none {
		panic(fault.New(fault.Usage, "the result must be a number or a list of numbers, but it holds a function"))
	}
	return result
}

// briefly runs work, and gives up if that takes much longer than the call
// itself: power(x, n) ends at n = 3, but not at 3.001 or at a symbol.
func (c *Call) briefly(work func()) (err *fault.Error) {
	m := c.m
	m.stepsLeft = 200_000 + 50*c.steps
	defer func(pins int) { m.stepsLeft, m.pinned = 0, m.pinned[:pins] }(len(m.pinned))
	return m.attempted(work)
}

// attempted runs work and returns its evaluation error. Limits still stop everything.
func (m *Machine) attempted(work func()) *fault.Error {
	var err *fault.Error
	if outer := meter.Run(m.meter.Context(), meter.Limits{}, func(*meter.Meter) { m.guarded(work) }); outer != nil {
		if err = outer.(*fault.Error); err.Kind == fault.Limit || err.Kind == fault.Interrupted {
			panic(err)
		}
	}
	return err
}

// Point returns the value of each input, which must be a number.
func (c *Call) Point() (point []num.Number) {
	for i, v := range c.point {
		if !v.isNumber() {
			panic(fault.New(fault.Usage, "%s must be a number here, not a symbol", c.Inputs[i]))
		}
		point = append(point, c.m.number(v))
	}
	return point
}

// Moved returns the outputs with one input moved to x, or nil if there are none there.
func (c *Call) Moved(input int, x float64) (outputs []float64) {
	c.briefly(func() {
		point := slices.Clone(c.point)
		point[input] = floatValue(x)
		outputs = c.m.floats(c.m.leaves(c.run(point)))
	})
	return outputs
}

func (m *Machine) floats(values []value) (all []float64) {
	for _, v := range values {
		if !v.isNumber() {
			panic(m.notANumber(v))
		}
		all = append(all, m.number(v).Float64())
	}
	return all
}

// notANumber names a symbol that keeps the settled v from being a number.
func (m *Machine) notANumber(v value) *fault.Error {
	seen := map[value]bool{}
	for pending := []value{v}; len(pending) > 0; m.step() {
		v, pending = pending[len(pending)-1], pending[:len(pending)-1]
		if v.is(kindSymbol) {
			return fault.New(fault.Usage, "the result is not a number, because %s has no definition", fault.Abridge(m.symbols[v.index()].Name))
		}
		if v.is(kindNode) && !seen[v] {
			seen[v], pending = true, append(pending, m.field(v, right), m.field(v, left))
		}
	}
	return fault.New(fault.Usage, "the result is not a number")
}

// Package recording differentiates a call such as f(2, 5) for the teaching
// commands. It runs the call on the fast machine's tape, sweeps that as deriv and
// grad do, and copies out what happened: the tables (table.go), the Jacobian
// in several ways (jacobian.go), slopes along a direction (directional.go), and the
// number of operations (cost.go, and shapes.go for vectors and matrices).
package recording

import (
	"slices"
	"unicode"

	"example.com/srl/engine/internal/fast"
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

	meter     *meter.Meter
	m         *fast.Machine
	function  fast.Root
	arguments []argument
	steps     int // that one run takes
	names     names
	// areWhole is set if a vector or a matrix is one input. Unnamed are the inputs that the user gave no name.
	areWhole bool
	unnamed  map[int]bool
}

type argument struct {
	fast.Root
	// If it varies, it is a tree of this shape, and its leaves are inputs.
	varies  bool
	shape   fast.Shape
	leaves  []fast.Root
	pattern *pattern
}

// stepsOnSymbols bounds a call at a symbol, where a loop may never learn that it is over.
const stepsOnSymbols = 1_000_000

// NewCall evaluates the function and the arguments of t, an application that is linked in the program of the new machine m.
func NewCall(limits *meter.Meter, m *fast.Machine, t *term.Term) *Call {
	return newCall(limits, m, t, true)
}

// newCall is NewCall. Unless it splits the arguments into numbers, the caller must call chooseInputs.
func newCall(limits *meter.Meter, m *fast.Machine, t *term.Term, splits bool) *Call {
	head, args := t.Spine()
	row := link.Row(head)
	switch {
	case len(args) == 0:
		panic(fault.New(fault.Usage, "there is no point to work at: want a function with its arguments"))
	case row != nil && (row.TakesVariable() || !unicode.IsLetter(rune(row.Name[0]))):
		panic(fault.New(fault.Usage, "want a call, got a formula; make a function of it, as in (λx.x*sin(x))(2)"))
	}
	c := &Call{meter: limits, m: m}
	start := limits.Steps()
	gaveUp, err := m.Try(0, func() {
		c.function = m.Keep(m.Load(head))
		for i, arg := range args {
			isCount := row != nil && i < row.Arity() && row.Demands[i] == library.Count // as the 2 of partial(2, f) is
			c.addArgument(arg, isCount)
		}
		if slices.ContainsFunc(c.point(), m.IsSymbolic) {
			m.GiveUpAfter(stepsOnSymbols)
		}
		c.nameParameters(patternsOf(m.Program(), head))
		if splits {
			c.chooseInputs(false)
		}
		if len(c.point()) == 0 {
			panic(fault.New(fault.Usage, "there is no point to work at: no argument is a number, a symbol or a list of them"))
		}
		if len(c.outputs(c.point())) == 0 {
			panic(fault.New(fault.Usage, "the result is an empty list, so there is nothing to differentiate"))
		}
	})
	if gaveUp {
		panic(fault.New(fault.Usage, "the function does not end on symbols within a million steps; give numbers for what its loops test"))
	}
	if err != nil {
		panic(err)
	}
	c.steps = int(limits.Steps() - start)
	return c
}

func (c *Call) addArgument(t *term.Term, isCount bool) {
	arg := argument{Root: c.m.Keep(c.m.Load(t))}
	tree, isTree := c.m.EvaluateParts(arg.Value())
	if isTree && !isCount {
		arg = argument{Root: c.m.Keep(c.m.Reshape(tree.Leaves, tree.Shape)), varies: true, shape: tree.Shape, leaves: c.keepAll(tree.Leaves)}
	}
	c.arguments = append(c.arguments, arg)
}

// chooseInputs makes each number an input, or if whole is set each vector and matrix, and names them. It never collects.
func (c *Call) chooseInputs(whole bool) {
	const deepest = 16
	c.Inputs, c.names, c.unnamed, c.areWhole = nil, names{}, map[int]bool{}, whole
	for i := range c.arguments {
		arg := &c.arguments[i]
		if !arg.varies {
			continue
		}
		tree := c.m.Split(arg.Value(), func(part fast.Value, path []int) bool {
			if len(path) > deepest {
				panic(fault.New(fault.Usage, "the lists in %s are nested more than %d deep", fault.Abridge(arg.pattern.name), deepest))
			}
			if part.IsList() && (!whole || arg.pattern.takesApart(path) || !c.isVectorOrMatrix(part)) {
				return false
			}
			name, isChosen := arg.pattern.nameOf(path)
			if whole && !isChosen {
				c.unnamed[len(c.Inputs)] = true
			}
			c.Inputs = append(c.Inputs, c.names.claim(name))
			return true
		})
		for j, leaf := range tree.Leaves {
			tree.Leaves[j] = c.m.PackedFloats(leaf)
		}
		arg.shape, arg.leaves = tree.Shape, c.keepAll(tree.Leaves)
	}
}

// isVectorOrMatrix takes a list of matrices for several inputs, unless it was made as one array.
func (c *Call) isVectorOrMatrix(list fast.Value) bool {
	return c.m.Array(list) != nil || len(c.m.Lengths(list)) <= 2 && c.m.IsRectangular(list)
}

// point returns the value of each input.
func (c *Call) point() (point []fast.Value) {
	for _, arg := range c.arguments {
		point = append(point, valuesOf(arg.leaves)...)
	}
	return point
}

// Point returns the value of each input, which must be a number.
func (c *Call) Point() (point []num.Number) {
	for i, v := range c.point() {
		n, ok := c.m.Numeric(v)
		if !ok {
			panic(fault.New(fault.Usage, "%s must be a number here, not a symbol", c.Inputs[i]))
		}
		point = append(point, n)
	}
	return point
}

// argumentsWith returns the arguments with those values in place of the inputs.
func (c *Call) argumentsWith(inputs []fast.Value) (args []fast.Value) {
	for _, arg := range c.arguments {
		v := arg.Value()
		if arg.varies {
			v = c.m.Reshape(inputs[:len(arg.leaves)], arg.shape)
			inputs = inputs[len(arg.leaves):]
		}
		args = append(args, v)
	}
	return args
}

// apply returns the function's result at those inputs, unevaluated.
func (c *Call) apply(inputs []fast.Value) fast.Value {
	return c.m.ApplyLazily(c.function.Value(), c.argumentsWith(inputs)...)
}

var errHoldsFunction = fault.New(fault.Usage, "the result must be a number or a list of numbers, but it holds a function")

// outputs runs the function at those inputs, and returns the leaves of its result. It may collect.
func (c *Call) outputs(inputs []fast.Value) []fast.Value {
	result, ok := c.m.EvaluateTree(c.apply(inputs))
	if !ok {
		panic(errHoldsFunction)
	}
	return result.Leaves
}

// keep makes a recording last until the innermost open Scope ends.
func (c *Call) keep(r *fast.Recorded) *fast.Recorded {
	if r == nil {
		panic(errHoldsFunction)
	}
	c.m.Keep(r.Handle())
	return r
}

// onlyArithmetic refuses a recording with an unknown function or an undecided test, which have no local derivatives.
func (c *Call) onlyArithmetic(r *fast.Recorded) *fast.Recorded {
	isArithmetic := true
	for _, i := range r.Order {
		entry := r.Entries[i]
		if entry.Operation.Row() != nil || r.WholeRow(i) != nil || r.IsSelection(i) || r.IsStack(i) {
			continue
		}
		isArithmetic = false
		if c.m.HeadSymbol(entry.Value) != nil {
			panic(c.noFunction(entry.Value))
		}
	}
	if !isArithmetic {
		panic(fault.New(fault.Usage, "the function tests or takes apart a symbol, so its operations are not known; give numbers for the point"))
	}
	return r
}

func (c *Call) noFunction(v fast.Value) *fault.Error {
	if symbol := c.m.HeadSymbol(v); symbol != nil {
		return fault.New(fault.Usage, "%s is not a function: it has no definition", fault.Abridge(symbol.Name))
	}
	if v.IsNeutral() {
		return fault.New(fault.Usage, "want a function, got a formula in symbols")
	}
	return fault.New(fault.Usage, "want a function, got %s", library.Describe(c.m.Misplaced(v)))
}

// briefly runs work, and gives up if that fails, or takes much longer than the
// call itself: power(x, n) ends at n = 3, but not at 3.001 or at a symbol.
func (c *Call) briefly(work func()) {
	defer c.m.Scope()()
	c.m.Try(200_000+50*c.steps, work)
}

// unit returns a seed of n exact zeros, but for v at place i.
func (c *Call) unit(n, i int, v fast.Value) []fast.Value {
	seeds := slices.Repeat([]fast.Value{c.integer(0)}, n)
	seeds[i] = v
	return seeds
}

// integer returns a small integer, which no collection moves.
func (c *Call) integer(i int64) fast.Value { return c.m.NumberValue(num.Int(i)) }

func (c *Call) keepAll(values []fast.Value) (roots []fast.Root) {
	for _, v := range values {
		roots = append(roots, c.m.Keep(v))
	}
	return roots
}

func valuesOf(roots []fast.Root) (values []fast.Value) {
	for _, root := range roots {
		values = append(values, root.Value())
	}
	return values
}

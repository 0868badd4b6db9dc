package recording

import (
	"slices"
	"strconv"

	"example.com/srl/engine/internal/array"
	"example.com/srl/engine/internal/fast"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/internal/syntax"
	"example.com/srl/engine/num"
)

// A Subject is a call whose derivatives are to be checked or counted.
type Subject struct {
	*Call
	Parameters []Parameter
	// OnArrays is set if it uses vectors, matrices or derivatives of the user's own.
	// The first release could run no such call.
	OnArrays bool

	program *link.Program
	numbers []fast.Root // the value of each input
	// layouts have, for each argument, its lists with a leaf for each parameter.
	layouts []fast.Shape
}

// A Parameter is an argument that is a number, a vector or a matrix, or such a part of a ragged one.
type Parameter struct {
	Name string
	// Within has its own name, and those of the ragged lists that hold it.
	Within  []string
	Lengths []int
	// Its inputs are those from First up to End.
	First, End int

	shape fast.Shape
	value fast.Root // packed, if it can be
}

// NewSubject divides the inputs of a call, which was linked in program, into parameters.
func NewSubject(c *Call, program *link.Program) *Subject {
	m := c.m
	s := &Subject{Call: c, program: program, OnArrays: m.UsedWholeLists || program.UsesVectors(), layouts: make([]fast.Shape, len(c.arguments))}
	m.Guard(func() {
		taken, f := names{}, m.Keep(c.function.Value())
		for i, arg := range c.arguments {
			name := m.Parameter(c.firstLeaf(f.Value()))
			f = m.Keep(m.ApplyLazily(c.firstLeaf(f.Value()), arg.Value()))
			if arg.varies {
				tree, _ := m.EvaluateTree(arg.Value())
				s.numbers = append(s.numbers, c.keepAll(tree.Leaves)...)
				s.divide(i, tree.Shape, []string{taken.claim(name)}, nil)
			}
		}
	})
	return s
}

// divide adds the parameters of the tree at the start of shape, which is at that path in an argument. It returns the rest of shape.
func (s *Subject) divide(argument int, shape fast.Shape, within, path []string) (rest fast.Shape) {
	lengths, size, isRectangular := rectangle(shape)
	if !isRectangular {
		s.layouts[argument] = append(s.layouts[argument], shape[0])
		rest = shape[1:]
		for i := range int(shape[0]) {
			item := append(slices.Clip(path), strconv.Itoa(i+1))
			rest = s.divide(argument, rest, append(slices.Clip(within), syntax.Subscripted(within[0], item...)), item)
		}
		return rest
	}
	p := Parameter{Name: within[len(within)-1], Within: within, Lengths: lengths, shape: shape[:size]}
	if len(s.Parameters) > 0 {
		p.First = s.Parameters[len(s.Parameters)-1].End
	}
	p.End = p.First + array.ShapeOf(lengths...).Size()
	value := s.m.Reshape(valuesOf(s.numbers[p.First:p.End]), p.shape)
	if s.OnArrays {
		value = s.m.Packed(value)
	}
	p.value = s.m.Keep(value)
	s.Parameters = append(s.Parameters, p)
	s.layouts[argument] = append(s.layouts[argument], shape[size-1]) // which is a leaf
	return shape[size:]
}

// rectangle returns the lengths of the tree at the start of shape, and how much of shape it takes, if it could be an array.
func rectangle(shape fast.Shape) (lengths []int, size int, ok bool) {
	length := int(shape[0])
	if length <= 0 {
		return nil, 1, length < 0
	}
	item, itemSize, ok := rectangle(shape[1:])
	size = 1 + length*itemSize
	if !ok || len(item) == array.MaxRank || size > len(shape) {
		return nil, 0, false
	}
	return append([]int{length}, item...), size, slices.Equal(shape[1:size-itemSize], shape[1+itemSize:size])
}

// Values returns the value of each input of a parameter, which must be a number.
func (s *Subject) Values(p Parameter) []float64 {
	return s.m.Floats(valuesOf(s.numbers[p.First:p.End])...)
}

// floats returns a value for a parameter with those items.
func (s *Subject) floats(p Parameter, items []float64) fast.Value {
	if len(p.Lengths) == 0 {
		return s.m.NumberValue(num.Float(items[0]))
	}
	a := s.m.Workspace().New(array.ShapeOf(p.Lengths...))
	copy(a.Items, items)
	return s.m.ArrayValue(a)
}

// applyTo returns the function's result, unevaluated, given a value for each parameter.
func (s *Subject) applyTo(parameters []fast.Value) fast.Value {
	var args []fast.Value
	for i, layout := range s.layouts {
		if layout == nil {
			args = append(args, s.arguments[i].Value())
			continue
		}
		count := 0
		for _, length := range layout {
			if length < 0 {
				count++
			}
		}
		args, parameters = append(args, s.m.Reshape(parameters[:count], layout)), parameters[count:]
	}
	return s.m.ApplyLazily(s.function.Value(), args...)
}

// given returns the value that the call gives each parameter.
func (s *Subject) given() (parameters []fast.Value) {
	for _, p := range s.Parameters {
		parameters = append(parameters, p.value.Value())
	}
	return parameters
}

// A function is the subject with some of its inputs as variables. It returns the result unevaluated.
type function func(variables []fast.Value) fast.Value

// ofInputs returns the subject as a function of the inputs from first up to end.
func (s *Subject) ofInputs(first, end int) function {
	return func(variables []fast.Value) fast.Value {
		parameters := s.given()
		for k, p := range s.Parameters {
			from, to := max(first, p.First), min(end, p.End)
			if from < to {
				leaves := valuesOf(s.numbers[p.First:p.End])
				copy(leaves[from-p.First:], variables[from-first:to-first])
				parameters[k] = s.m.Reshape(leaves, p.shape)
			}
		}
		return s.applyTo(parameters)
	}
}

// ofParameter returns the subject as a function of one variable, which is the whole parameter number k.
func (s *Subject) ofParameter(k int) function {
	return func(variables []fast.Value) fast.Value {
		parameters := s.given()
		parameters[k] = variables[0]
		return s.applyTo(parameters)
	}
}

// leaves evaluates a result. It may collect.
func (s *Subject) leaves(result fast.Value) []fast.Value {
	tree, ok := s.m.EvaluateTree(result)
	if !ok {
		panic(errHoldsFunction)
	}
	return tree.Leaves
}

// run runs f on a tape, which lasts until the innermost open Scope ends. It may collect.
func (s *Subject) run(f function, point []fast.Value, ignoring fast.Ignoring) *fast.Recorded {
	s.m.Ignoring = ignoring
	defer func() { s.m.Ignoring = fast.Ignoring{} }()
	r := s.m.RunOnTape(point, f)
	if r == nil {
		panic(errHoldsFunction)
	}
	s.m.Keep(r.Handle())
	return r
}

// StopsGradients reports whether the user's program names stop_gradient.
func (s *Subject) StopsGradients() bool { return s.program.Uses(library.StopGradient) }

// unstopped runs f on a tape as if stop_gradient did nothing. It returns nil if that makes no
// difference, or if the outputs are not those values, as where stop_gradient serves an inner derivative.
func (s *Subject) unstopped(f function, point []fast.Root, values []float64) (r *fast.Recorded) {
	if !s.StopsGradients() {
		return nil
	}
	s.m.Try(0, func() {
		tape := s.run(f, valuesOf(point), fast.Ignoring{StopGradient: true})
		if slices.EqualFunc(s.m.Floats(s.leaves(tape.Result())...), values, isClose) {
			r = tape
		}
	})
	return r
}

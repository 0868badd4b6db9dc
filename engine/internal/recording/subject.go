package recording

import (
	"slices"
	"strings"

	"example.com/srl/engine/internal/array"
	"example.com/srl/engine/internal/fast"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/num"
)

// A Subject is a call whose derivatives are to be checked or counted.
type Subject struct {
	*Call
	Parameters []Parameter
	// OnArrays is set if it uses vectors, matrices or derivatives of the user's own.
	// The first release could run no such call.
	OnArrays bool

	numbers []fast.Root // the value of each input
	// layouts have, for each argument, its lists with a leaf for each parameter.
	layouts []fast.Shape
}

// A Parameter is an argument that is a number, a vector or a matrix, or such a part
// of one that is ragged or that the function takes apart.
type Parameter struct {
	Name string
	// Within has the names of the lists that hold it.
	Within  []string
	Lengths []int
	// Its inputs are those from First up to End.
	First, End int

	shape fast.Shape
	value fast.Root // packed, if it can be
}

// NewSubject divides the inputs of a call into parameters.
func NewSubject(c *Call) *Subject {
	s := &Subject{Call: c, OnArrays: c.m.UsedWholeLists || c.m.Program().UsesVectors(), layouts: make([]fast.Shape, len(c.arguments))}
	for i, arg := range c.arguments {
		if arg.varies {
			s.numbers = append(s.numbers, arg.leaves...)
			s.divide(i, arg.shape, nil, nil)
		}
	}
	taken := names{}
	for k, p := range s.Parameters {
		s.Parameters[k].Name = taken.claim(p.Name)
	}
	return s
}

// divide adds the parameters of the tree at the start of shape, which is at that path in an argument. It returns the rest of shape.
func (s *Subject) divide(argument int, shape fast.Shape, path []int, within []string) (rest fast.Shape) {
	pattern := s.arguments[argument].pattern
	name, _ := pattern.nameOf(path)
	lengths, size, isRectangular := rectangle(shape)
	if !isRectangular || lengths != nil && pattern.takesApart(path) {
		s.layouts[argument] = append(s.layouts[argument], shape[0])
		rest = shape[1:]
		for i := range int(shape[0]) {
			rest = s.divide(argument, rest, append(slices.Clip(path), i+1), append(slices.Clip(within), name))
		}
		return rest
	}
	p := Parameter{Name: name, Within: within, Lengths: lengths, shape: shape[:size]}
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

// InputNamed returns the input that is called name, as W_2_1 or W[2,1] may be, or -1.
func (s *Subject) InputNamed(name string) int {
	for _, p := range s.Parameters {
		for place := 0; strings.HasPrefix(name, p.Name+"[") && place < p.End-p.First; place++ {
			if name == indexed(p.Name, indicesOf(place, p.Lengths), ",") {
				return p.First + place
			}
		}
	}
	return slices.Index(s.Inputs, name)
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
	return s.keep(s.m.RunOnTape(point, f))
}

// StopsGradients reports whether the user's program names stop_gradient.
func (s *Subject) StopsGradients() bool { return s.m.Program().Uses(library.StopGradient) }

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

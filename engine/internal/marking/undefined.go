package marking

import (
	"fmt"
	"slices"
	"strings"

	"example.com/srl/engine/internal/arith"
	"example.com/srl/engine/internal/formula"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/term"
)

// A call is an undefined function, or a derivative of one, with its arguments.
type call struct {
	name   string
	places []int // of the arguments that it is differentiated by, from 0
	args   []*term.Term
}

func withoutPrimes(name string) string { return strings.TrimRight(name, "'") }

// asCall reads f(a, b), f'(a) and partial(2, f)(a, b).
func (r *reader) asCall(t *term.Term) (c call, ok bool) {
	head, args := t.Spine()
	var places []int // counted from the last argument, since the earlier ones are still to be found
	for link.Row(head) == library.Partial && len(args) >= 2 && args[0].Kind == term.Number {
		place, _ := arith.Whole(args[0].Atom.Value)
		places = append(places, int(place)-1-len(args[2:]))
		head, args = term.NewApply(args[1], args[2:]...).Spine()
	}
	if head.Kind != term.Var {
		return c, false
	}
	name := r.variableName(head)
	c = call{name: withoutPrimes(name), args: args}
	c.places = make([]int, len(name)-len(c.name))
	for _, place := range places {
		c.places = append(c.places, len(args)+place)
	}
	return c, true
}

func (c call) hasAllArguments() bool {
	return !slices.ContainsFunc(c.places, func(place int) bool { return place < 0 || place >= len(c.args) })
}

// A standIn is a smooth function that takes the place of an undefined one. It takes every real
// value, is neither odd, even nor monotonic, and no two have a coefficient in common:
//
//	f(u) = sin(2u + 1) + sinh(u/3)
//	g(u, v) = sin(3u + 4v + 2) + sinh(u/4 + v/5)
type standIn struct {
	name  string
	arity int
	// earlier is the number of parameters of the stand-ins before it.
	earlier int
}

func (r *reader) standInFor(c call) standIn {
	f := standIn{name: c.name, arity: len(c.args)}
	for _, known := range r.standIns {
		if known.name == f.name && known.arity == f.arity {
			return known
		}
		f.earlier += known.arity
	}
	r.standIns = append(r.standIns, f)
	return f
}

// derivative returns the formula of f, differentiated by the argument at each of the places.
func (f standIn) derivative(places []int, args []*term.Term) *term.Term {
	frequency := func(place int) *term.Term { return integer(f.earlier + place + 2) }
	divisor := func(place int) *term.Term { return integer(f.earlier + place + 3) }
	angle, exponent := apply(library.Mul, frequency(0), args[0]), apply(library.Quo, args[0], divisor(0))
	for i := 1; i < len(args); i++ {
		angle = apply(library.Add, angle, apply(library.Mul, frequency(i), args[i]))
		exponent = apply(library.Add, exponent, apply(library.Quo, args[i], divisor(i)))
	}
	angle = apply(library.Add, angle, integer(f.earlier+1))
	wave, growth := apply(library.Sin, angle), apply(library.Sinh, exponent)
	if len(places)%2 == 1 {
		wave, growth = apply(library.Cos, angle), apply(library.Cosh, exponent)
	}
	for _, place := range places {
		wave, growth = apply(library.Mul, frequency(place), wave), apply(library.Quo, growth, divisor(place))
	}
	if len(places)%4 >= 2 {
		return apply(library.Sub, growth, wave)
	}
	return apply(library.Add, wave, growth)
}

// String returns f's definition.
func (f standIn) String() string {
	var parameters []*term.Term
	for i := range f.arity {
		name := "u"
		if f.arity > 1 {
			name = fmt.Sprint("u", i+1)
		}
		parameters = append(parameters, term.NewVar(&term.Atom{Name: name}))
	}
	left := term.NewApply(term.NewVar(&term.Atom{Name: f.name}), parameters...)
	return formula.Excerpt(left) + " = " + inFull(f.derivative(nil, parameters))
}

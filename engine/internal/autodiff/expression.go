package autodiff

import (
	"math"
	"strings"
	"sync"

	"example.com/srl/engine/internal/arith"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/syntax"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

// An expression is a slope or a rule from the library, read into a tree.
type expression struct {
	kind    expressionKind
	number  num.Number
	place   int // of a variable, in variableNames
	row     *library.Row
	a, b    *expression
	yes, no *expression
	factors []factor[*expression]
}

type expressionKind uint8

const (
	constant    expressionKind = iota // number
	variable                          // place
	operation                         // row(a, b)
	product                           // factors: a chain of * and /
	conditional                       // if row(a, b) then yes else no
	ifNormal                          // if normal(a) then yes else no
)

// variables are the arguments x and y, the result z, and the tangent or adjoint t.
type variables[V any] [len(variableNames)]V

const variableNames = "xyzt"

type rowExpressions struct {
	slopes, floatRules []*expression
	kink               *expression // or nil
}

// parsedRows returns the expressions of each row of the library.
var parsedRows = sync.OnceValue(func() []rowExpressions {
	all := make([]rowExpressions, len(library.Rows))
	for i, row := range library.Rows {
		for _, source := range row.Partials {
			all[i].slopes = append(all[i].slopes, parse(source))
		}
		for _, source := range row.FloatRules {
			all[i].floatRules = append(all[i].floatRules, parse(source))
		}
		if row.Kink != "" {
			all[i].kink = parse(row.Kink)
		}
	}
	return all
})

func parse(source string) *expression { return read(syntax.ParseLibrary(source)) }

func read(t *term.Term) *expression {
	head, args := t.Spine()
	if head.Kind == term.Number {
		return &expression{kind: constant, number: head.Atom.Value}
	}
	row := library.Lookup(head.Atom.Name)
	switch {
	case len(args) == 0:
		return &expression{kind: variable, place: strings.Index(variableNames, head.Atom.Name)}
	case head.Atom.Name == "normal":
		return &expression{kind: ifNormal, a: read(args[0]), yes: read(args[1]), no: read(args[2])}
	case row.IsTest():
		return &expression{kind: conditional, row: row, a: read(args[0]), b: read(args[1]), yes: read(args[2]), no: read(args[3])}
	case row == library.Mul || row == library.Quo:
		left := read(args[0])
		if left.kind != product {
			left = &expression{kind: product, factors: []factor[*expression]{{value: left}}}
		}
		left.factors = append(left.factors, factor[*expression]{value: read(args[1]), divides: row == library.Quo})
		return left
	case len(args) == 1:
		return &expression{kind: operation, row: row, a: read(args[0]), b: &expression{kind: constant}}
	}
	return &expression{kind: operation, row: row, a: read(args[0]), b: read(args[1])}
}

// A domain is what an expression is evaluated in: Scalars or Itemwise. Each has its own
// way with the forms in which a float may leave its range, or items may disagree.
type domain[V any] interface {
	Constant(num.Number) V
	Apply(row *library.Row, a, b V) V
	evaluateProduct(*expression, variables[V]) V
	evaluateConditional(*expression, variables[V]) V
	evaluateIfNormal(*expression, variables[V]) V
}

// evaluate takes the variables by value, since a pointer that went through d would move them to the heap.
func evaluate[V any](d domain[V], f *expression, values variables[V]) V {
	switch f.kind {
	case constant:
		return d.Constant(f.number)
	case variable:
		return values[f.place]
	case operation:
		return d.Apply(f.row, evaluate(d, f.a, values), evaluate(d, f.b, values))
	case product:
		return d.evaluateProduct(f, values)
	case conditional:
		return d.evaluateConditional(f, values)
	}
	return d.evaluateIfNormal(f, values)
}

func (s *Scalars[V]) evaluateIfNormal(f *expression, values variables[V]) V {
	if arith.IsNormal(s.size(evaluate(s, f.a, values))) {
		return evaluate(s, f.yes, values)
	}
	return evaluate(s, f.no, values)
}

func (s *Scalars[V]) evaluateConditional(f *expression, values variables[V]) V {
	a, b := evaluate(s, f.a, values), evaluate(s, f.b, values)
	x, xIsNumber := s.Number(a)
	y, yIsNumber := s.Number(b)
	if !xIsNumber || !yIsNumber {
		return s.Conditional(f.row, a, b, evaluate(s, f.yes, values), evaluate(s, f.no, values))
	}
	order := arith.Compare(s.meter, x, y)
	switch {
	case order == arith.Unordered:
		// Neither branch is right for a nan. As a multiple of z, the answer has nan for its own derivatives too.
		z := values[strings.Index(variableNames, "z")]
		return s.Apply(library.Mul, z, s.Constant(num.Float(math.NaN())))
	case order&f.row.Accepts != 0:
		return evaluate(s, f.yes, values)
	}
	return evaluate(s, f.no, values)
}

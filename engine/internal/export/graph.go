package export

import (
	"math"

	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

// The operations that are not rows of the library.
const (
	constant = "constant"
	input    = "input"
	choice   = "if"
	negation = "negate" // 0 - x, which is never -0.0
	// An alternative has two operands, careful and plain, that differ only in the
	// sign of a zero. The survey puts one of them in its place.
	alternative = "alternative"

	// These are not folded as other constants are, so that the code shows them by name.
	pi, euler = "pi", "e"

	conjunction = "and"
	disjunction = "or"
	complement  = "not"
	finiteness  = "finite"
)

// A node is a float or a truth value that the code computes. Equal work is one node.
type node struct {
	op       string
	operands []*node
	value    float64 // of a constant
	of       *parameter
	item     int // of a parameter that is a list, from 1
	bounds   bounds

	// The survey finds these.
	signed bool // if it is a zero, its sign may show in the result
}

// The constant truth values. They are folded away, and never reach the code.
var always, never = &node{op: "true"}, &node{op: "false"}

type parameter struct {
	name           string
	isList, isUsed bool
	layout         layout   // a list only if its shape is known
	subscripts     []string // of each number in that list, as the language writes them
}

// A tree is a leaf, or a list of trees if leaf is nil.
type tree struct {
	leaf  *number
	items []tree
}

// leaves returns the numbers of t from left to right.
func (t tree) leaves() (numbers []*number) {
	if t.leaf != nil {
		return []*number{t.leaf}
	}
	for _, item := range t.items {
		numbers = append(numbers, item.leaves()...)
	}
	return numbers
}

// A function is what gets exported.
type function struct {
	parameters []*parameter
	nodes      []*node // each after its operands
	result     tree
	// statesShapes is set where lists take part in the arithmetic, so that a number might have been one.
	statesShapes bool
}

// A graph makes nodes.
type graph struct {
	nodes []*node // each after its operands
	known map[nodeKey]*node
}

type nodeKey struct {
	op       string
	operands [3]*node
	bits     uint64
	integer  bool
	of       *parameter
	item     int
}

func (g *graph) intern(n node) *node {
	key := nodeKey{op: n.op, bits: math.Float64bits(n.value), integer: n.bounds.integer, of: n.of, item: n.item}
	copy(key.operands[:], n.operands)
	if g.known[key] == nil {
		g.known[key] = &n
		g.nodes = append(g.nodes, &n)
	}
	return g.known[key]
}

func (g *graph) input(p *parameter, item int) *node {
	return g.intern(node{op: input, of: p, item: item, bounds: anything})
}

// constant returns the float nearest to n.
func (g *graph) constant(n num.Number) *node {
	return g.literal(n.Float64(), n.IsInteger())
}

// namedConstant returns π or e.
func (g *graph) namedConstant(x *term.Atom) *node {
	n := node{op: euler, value: x.Value.Float64(), bounds: only(x.Value.Float64())}
	if x == library.Pi {
		n.op = pi
	}
	return g.intern(n)
}

func (g *graph) integer(i int64) *node { return g.constant(num.Int(i)) }

func (g *graph) literal(value float64, isInteger bool) *node {
	n := node{op: constant, value: value, bounds: only(value)}
	n.bounds.integer = isInteger && math.Abs(value) < 1e15
	return g.intern(n)
}

// apply returns op of the operands. It works out arithmetic on constants, which
// Go would do with other rounding, or refuse.
func (g *graph) apply(op string, operands ...*node) *node {
	a, b := operands[0], operands[len(operands)-1]
	if fold := folds[op]; fold != nil && a.op == constant && b.op == constant {
		value := fold(a.value, b.value)
		isInteger := a.bounds.integer && b.bounds.integer && op != "/" && !only(value).minusZero
		return g.literal(value, isInteger)
	}
	n := node{op: op, operands: operands}
	n.bounds = n.boundsFrom(n.operandBounds())
	return g.intern(n)
}

var folds = map[string]func(a, b float64) float64{
	"+":      func(a, b float64) float64 { return a + b },
	"-":      func(a, b float64) float64 { return a - b },
	"*":      func(a, b float64) float64 { return a * b },
	"/":      func(a, b float64) float64 { return a / b },
	negation: func(a, _ float64) float64 { return 0 - a },
	"float":  func(a, _ float64) float64 { return a },
	"relu":   func(a, _ float64) float64 { return max(a, 0) },
	"min":    func(a, b float64) float64 { return firstInTie(a, b, min(a, b)) },
	"max":    func(a, b float64) float64 { return firstInTie(a, b, max(a, b)) },
}

func firstInTie(a, b, chosen float64) float64 {
	if a == b {
		return a
	}
	return chosen
}

func (n *node) is(value float64) bool { return n.op == constant && n.value == value }

// isWhole reports whether n is a constant whole number.
func (n *node) isWhole() bool { return n.op == constant && math.Mod(n.value, 1) == 0 }

// choose returns yes if the test holds, and else no.
func (g *graph) choose(test, yes, no *node) *node {
	switch {
	case test == always:
		return yes
	case test == never:
		return no
	case test.op == complement:
		return g.apply(choice, test.operands[0], no, yes)
	}
	return g.apply(choice, test, yes, no)
}

// either returns careful if the sign of a zero turns out to matter, and else plain.
func (g *graph) either(careful, plain *node) *node {
	if careful == plain {
		return plain
	}
	return g.apply(alternative, careful, plain)
}

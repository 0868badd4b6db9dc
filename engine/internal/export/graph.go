package export

import (
	"fmt"
	"slices"
	"strings"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/formula"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

// The operations that are not rows of the library.
const (
	constant = "constant"
	input    = "input"
	choice   = "if"
	negation = "negate"
)

// A node is a number that the code computes. Equal work is one node.
type node struct {
	op       string
	operands []*node
	number   num.Number
	of       *parameter
	item     int // of a parameter that is a list, from 1

	uses    int
	certain bool // it is needed whichever way the tests go
	guarded bool // it must not be computed before a test asks for it
	code    code
}

type parameter struct {
	name           string
	isList, isUsed bool
}

// A tree is a node, or a list of trees if node is nil.
type tree struct {
	node  *node
	items []tree
}

// A graph is a function as straight-line arithmetic.
type graph struct {
	meter      *meter.Meter
	parameters []*parameter // of the λs, by position
	symbols    []*parameter
	variables  map[*term.Atom]*parameter
	nodes      []*node // each after its operands
	known      map[string]*node
	result     tree
	number     func(*term.Term) *node
}

func newGraph(m *meter.Meter, t *term.Term) *graph {
	g := &graph{meter: m, variables: map[*term.Atom]*parameter{}, known: map[string]*node{}}
	g.number = formula.Memoized(m, g.readNumber)
	g.result = g.readResult(t, 0, 0)
	slices.SortFunc(g.symbols, func(a, b *parameter) int { return strings.Compare(a.name, b.name) })
	return g
}

// readResult reads lists and λs. By γ2 each item of a list has λs of its own,
// so parameters are matched by position.
func (g *graph) readResult(t *term.Term, position, depth int) tree {
	const deepest = 16
	g.meter.Check()
	t = withArguments(t)
	for ; t.Kind == term.Lambda; t, position = withArguments(t.Left), position+1 {
		if position == len(g.parameters) {
			g.parameters = append(g.parameters, &parameter{name: t.Atom.Name})
		}
		g.variables[t.Atom] = g.parameters[position]
	}
	if test, yes, no := conditional(t); test != nil && shapeOf(yes).Kind == term.Cons && depth < deepest {
		return g.choose(g.test(test), g.readResult(yes, position, depth+1), g.readResult(no, position, depth+1))
	}
	items, rest := t.Items()
	if rest.Kind != term.Nil || depth >= deepest {
		return tree{node: g.number(t)}
	}
	var list tree
	for _, item := range items {
		list.items = append(list.items, g.readResult(item, position, depth+1))
	}
	return list
}

// choose moves a test into the items of two lists.
func (g *graph) choose(test *node, yes, no tree) (chosen tree) {
	switch {
	case (yes.node == nil) != (no.node == nil) || len(yes.items) != len(no.items):
		panic(refusal("the branches of a test differ in shape"))
	case yes.node != nil:
		return tree{node: g.intern(node{op: choice, operands: []*node{test, yes.node, no.node}})}
	}
	for i := range yes.items {
		chosen.items = append(chosen.items, g.choose(test, yes.items[i], no.items[i]))
	}
	return chosen
}

func (g *graph) test(t *term.Term) *node {
	row, operands := formula.Operation(t)
	return g.operation(row.Name, operands)
}

func (g *graph) operation(op string, operands []*term.Term) *node {
	n := node{op: op}
	for _, operand := range operands {
		n.operands = append(n.operands, g.number(operand))
	}
	return g.intern(n)
}

func (g *graph) readNumber(t *term.Term) *node {
	if test, yes, no := conditional(t); test != nil {
		return g.intern(node{op: choice, operands: []*node{g.test(test), g.number(yes), g.number(no)}})
	}
	switch row, operands := formula.Operation(t); {
	case t.Kind == term.Number:
		return g.intern(node{op: constant, number: t.Atom.Value})
	case row == library.Sub && operands[0].Kind == term.Number && operands[0].Atom.Value.Is(0):
		return g.operation(negation, operands[1:])
	case row != nil && row.Compute != nil:
		return g.operation(row.Name, operands)
	case row != nil:
		panic(refusal("a test stands where a number should").Hinting("write if TEST then 1 else 0"))
	}
	if x, item := selection(t); x.Kind == term.Var {
		return g.input(x.Atom, item)
	}
	switch head, _ := t.Spine(); {
	case head.Kind == term.Var:
		panic(refusal(fault.Abridge(head.Atom.Name) + " is a function with no definition"))
	case head.Kind == term.Builtin:
		panic(refusal(head.Atom.Name + " is left unevaluated").Hinting("give a list its length, as in λx.λy.grad(f, [x, y]), and a count its value"))
	}
	panic(refusal("a function or a list stands where a number should"))
}

func (g *graph) input(x *term.Atom, item int) *node {
	p := g.variables[x]
	if p == nil {
		p = &parameter{name: x.Name}
		g.variables[x], g.symbols = p, append(g.symbols, p)
	}
	if p.isUsed && p.isList != (item > 0) {
		panic(refusal(fault.Abridge(p.name) + " is used both as a number and as a list"))
	}
	p.isUsed, p.isList = true, item > 0
	return g.intern(node{op: input, of: p, item: item})
}

func (g *graph) intern(n node) *node {
	key := fmt.Sprintf("%s %v %p %d %v", n.op, n.number.Float64(), n.of, n.item, n.number.IsInteger())
	for _, operand := range n.operands {
		key += fmt.Sprintf(" %p", operand)
	}
	if g.known[key] == nil {
		g.known[key], g.nodes = &n, append(g.nodes, &n)
	}
	return g.known[key]
}

// leaves returns the numbers of t from left to right.
func (t tree) leaves() (nodes []*node) {
	if t.node != nil {
		return []*node{t.node}
	}
	for _, item := range t.items {
		nodes = append(nodes, item.leaves()...)
	}
	return nodes
}

func refusal(cause string) *fault.Error {
	return fault.New(fault.Usage, "only arithmetic can be exported, but %s", cause)
}

package export

import (
	"cmp"
	"slices"
	"strings"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/formula"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
)

// A reader turns a normal form into a graph.
type reader struct {
	*graph
	meter      *meter.Meter
	parameters []*parameter // of the λs, by position
	symbols    []*parameter
	variables  map[*term.Atom]*parameter
	inputs     map[*term.Atom]parameterItem
	// These are the methods readResult, readNumber and readIsList, made safe at any depth.
	result func(part) tree
	number func(*term.Term) number
	isList func(*term.Term) bool
}

// A part is a term within the result.
type part struct {
	term     *term.Term
	position int // how many λs stand above it
	depth    int // how many lists hold it
}

func read(m *meter.Meter, s *Signature, t *term.Term) *function {
	r := &reader{graph: &graph{known: map[nodeKey]*node{}}, meter: m, variables: map[*term.Atom]*parameter{}}
	r.parameters, r.inputs = s.parameters, s.inputs
	r.result = meter.Recursive(m, r.readResult)
	r.number = formula.Memoized(m, r.readNumber)
	r.isList = formula.Memoized(m, r.readIsList)
	result := r.result(part{term: t, position: len(s.parameters)})
	slices.SortFunc(r.symbols, func(a, b *parameter) int { return strings.Compare(a.name, b.name) })
	return &function{parameters: append(r.parameters, r.symbols...), nodes: r.nodes, result: result, statesShapes: s.parameters != nil || s.broadcasts}
}

// readResult reads lists and λs. By γ2 each item of a list has λs of its own,
// so parameters are matched by position.
func (r *reader) readResult(p part) tree {
	t := withArguments(p.term)
	for t.Kind == term.Lambda {
		if p.position == len(r.parameters) {
			r.parameters = append(r.parameters, &parameter{name: t.Atom.Name})
		}
		r.variables[t.Atom] = r.parameters[p.position]
		t = withArguments(t.Left)
		p.position++
	}
	if test, yes, no := formula.Choice(t); test != nil && r.isList(yes) {
		return r.chooseItems(r.test(test), r.result(part{yes, p.position, p.depth}), r.result(part{no, p.position, p.depth}))
	}
	items, rest := t.Items()
	if rest.Kind != term.Nil || p.depth >= deepest {
		return tree{leaf: new(r.number(t))}
	}
	var list tree
	for _, item := range items {
		list.items = append(list.items, r.result(part{item, p.position, p.depth + 1}))
	}
	return list
}

// readIsList reports whether the first branch that is no conditional is a list.
func (r *reader) readIsList(t *term.Term) bool {
	if test, yes, _ := formula.Choice(t); test != nil {
		return r.isList(yes)
	}
	return t.Kind == term.Cons
}

// chooseItems moves a test into the items of two lists.
func (r *reader) chooseItems(test *node, yes, no tree) (chosen tree) {
	switch {
	case (yes.leaf == nil) != (no.leaf == nil) || len(yes.items) != len(no.items):
		panic(refusal("the branches of a test differ in shape"))
	case yes.leaf != nil:
		return tree{leaf: new(r.branch(test, *yes.leaf, *no.leaf))}
	}
	for i := range yes.items {
		chosen.items = append(chosen.items, r.chooseItems(test, yes.items[i], no.items[i]))
	}
	return chosen
}

func (r *reader) test(t *term.Term) *node {
	row, operands := formula.Operation(t)
	return r.compare(row, r.numbers(operands))
}

func (r *reader) numbers(terms []*term.Term) (numbers []number) {
	for _, t := range terms {
		numbers = append(numbers, r.number(t))
	}
	return numbers
}

func (r *reader) readNumber(t *term.Term) number {
	if test, yes, no := formula.Choice(t); test != nil {
		return r.branch(r.test(test), r.number(yes), r.number(no))
	}
	switch row, operands := formula.Operation(t); {
	case t.Kind == term.Number:
		return r.given(t.Atom.Value)
	case t.Kind == term.Var && library.IsConstant(t.Atom):
		return inexact(r.namedConstant(t.Atom))
	case row != nil && row.Compute != nil:
		row, operands = formula.WithoutBaseE(row, operands)
		return r.compute(r.meter, row, r.numbers(operands))
	case row != nil:
		panic(refusal("a test stands where a number should").Hinting("write if TEST then 1 else 0"))
	}
	if x, item := formula.Selection(t); x.Kind == term.Var {
		return inexact(r.variable(x.Atom, item))
	}
	switch head, _ := t.Spine(); {
	case head.Kind == term.Var:
		panic(refusal(fault.Abridge(head.Atom.Name) + " is a function with no definition"))
	case head.Kind == term.Builtin:
		panic(refusal(head.Atom.Name + " is left unevaluated").Hinting("a count needs its value, and a list its shape: " + shapesHint))
	}
	panic(refusal("a function or a list stands where a number should").Hinting("if a parameter is a list, " + shapesHint))
}

func (r *reader) variable(x *term.Atom, item int) *node {
	given := r.inputs[x]
	switch {
	case given.item > 0 && item > 0:
		panic(refusal("an item of " + fault.Abridge(given.of.name) + " is used as a list").Hinting(shapesHint))
	case given.item > 0:
		return r.input(given.of, given.item)
	}
	p := cmp.Or(given.of, r.variables[x])
	if p == nil {
		p = &parameter{name: x.Name}
		r.variables[x] = p
		r.symbols = append(r.symbols, p)
	}
	if p.isUsed && p.isList != (item > 0) {
		panic(refusal(fault.Abridge(p.name) + " is used both as a number and as a list").Hinting(shapesHint))
	}
	p.isUsed, p.isList = true, item > 0
	return r.input(p, item)
}

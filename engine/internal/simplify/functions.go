package simplify

import (
	"cmp"

	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/term"
)

// inverses gives, for a function f, the g with f(g(u)) = u wherever that has a value.
var inverses = map[string]string{
	"sec": "asec", "csc": "acsc", "cot": "acot",
	"sinh": "asinh", "cosh": "acosh", "tanh": "atanh", "asinh": "sinh", "atanh": "tanh",
}

// withParts returns a call, a list, a λ or a conditional with what change makes of its parts.
func (t *tidier) withParts(n *node, change func(*node) *node) *node {
	left, right := n.left, n.right
	if left != nil {
		left = change(left)
	}
	if right != nil {
		right = change(right)
	}
	if left == n.left && right == n.right {
		return n
	}
	rebuilt := t.structure(n.kind, n.atom, left, right)
	row, a, b := rebuilt.operands()
	if row == nil {
		return rebuilt
	}
	return t.apply(row, a, cmp.Or(b, t.integer(0)))
}

// shortCall returns a call or a conditional in a shorter spelling, if it has one.
func (t *tidier) shortCall(n *node) *node {
	if u := t.signArgument(n); u != nil {
		return t.function("sign", u)
	}
	name, argument := n.unary()
	if name == "" {
		return n
	}
	inner, u := argument.unary()
	switch {
	case inner != "" && inverses[name] == inner:
		return u
	case name == "abs" && argument.positivity != anySign:
		return argument
	case name == "sign" && argument.isPositive():
		return t.integer(1)
	}
	return n
}

// signArgument returns u if n is the derivative of abs there: if u < 0 then -1 else if u > 0 then 1 else 0.
func (t *tidier) signArgument(n *node) *node {
	test := n
	for range 3 {
		if test.kind != term.Apply {
			return nil
		}
		test = test.left
	}
	if test.kind != term.Apply || test.left.kind != term.Builtin || test.left.atom.Name != "<" {
		return nil
	}
	u, nought := test.right, t.integer(0)
	otherwise := t.applied(t.call(library.Lookup(">"), u, nought), t.integer(1), nought)
	if n != t.applied(test, nought, t.integer(-1), otherwise) {
		return nil
	}
	return u
}

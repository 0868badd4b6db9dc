package graph

import (
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/term"
)

// custom reduces n, which is (((custom_jvp)F)R)A or its custom_vjp form. It is (F)A if A
// has no pinned variable. Otherwise each number of the result waits for rule 1-i.
func (r *Reducer) custom(n *node, row *library.Row, f, rule, a *node) {
	r.needs(AtPoints)
	if !r.isActive(a) {
		r.rewrite(n, row.Name, apply(f, a))
		return
	}
	if row == library.CustomVJP {
		r.needs(ByReverseMode)
	}
	result := r.aside(apply(f, call(library.StopGradient, a)))
	// part is the custom function that gives only what pick takes from the result.
	part := func(pick func(*node) *node) *node {
		x, v := r.freshVariable("x"), r.freshVariable("v")
		tangent := pick(apply(rule, occurrence(x), occurrence(v)))
		return call(row, lambda(x, pick(result)), lambda(x, lambda(v, tangent)), a)
	}
	switch {
	case result.kind == term.Nil:
		r.rewrite(n, row.Name, list())
	case result.kind == term.Cons:
		head := part(func(xs *node) *node { return call(library.Head, xs) })
		tail := part(func(xs *node) *node { return call(library.Tail, xs) })
		r.rewrite(n, row.Name, cons(head, tail))
	case result.isFunction():
		y := r.parameterOf(result)
		r.rewrite(n, row.Name, lambda(y, part(func(g *node) *node { return apply(g, occurrence(y)) })))
	default:
		n.evaluated, n.label = true, &label{plainValue: r.plain(result)}
	}
}

// hasPinned reports whether a number of the tree n depends on a pinned variable.
func (r *Reducer) hasPinned(n *node) bool {
	for n = r.aside(n); n.kind == term.Cons; n = r.aside(n.right) {
		if r.isActive(n.left) {
			return true
		}
	}
	return r.plain(n) != n
}

func (n *node) isCustom() bool {
	row, count := n.builtinCall()
	return row == library.CustomJVP && count == row.Arity() && n.plainValue != nil
}

// 1-i: ((diff)x)(((custom_jvp)F)R)A → ((R)A)((diff)x)A
func (r *Reducer) rule1i(n *node, x *variable, p *node) {
	_, args := p.spine()
	f, rule, a := args[0], args[1], args[2]
	tangent := r.sharedDerivative(x, a)
	// With their arguments held constant, neither F nor R may vary.
	point := call(library.StopGradient, a)
	for _, held := range [...]*node{apply(f, point), apply(rule, point, call(library.StopGradient, tangent))} {
		held = r.aside(held)
		if held.isList() || held.isFunction() {
			panic(library.WrongTangent(held.describe()))
		}
		if r.plain(held) != held && !r.aside(derivative(library.Diff, x, held)).is(0) {
			panic(library.ClosedOver())
		}
	}
	r.rewrite(n, "1-i", apply(rule, a, tangent))
}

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
	// part is the custom function for the head or the tail of the result.
	part := func(selector *library.Row) *node {
		x, v := r.freshVariable("x"), r.freshVariable("v")
		tangent := call(library.Fitted, result, apply(rule, occurrence(x), occurrence(v)))
		return call(row, lambda(x, call(selector, result)), lambda(x, lambda(v, call(selector, tangent))), a)
	}
	switch {
	case result.kind == term.Nil:
		r.rewrite(n, row.Name, list())
	case result.kind == term.Cons:
		r.rewrite(n, row.Name, cons(part(library.Head), part(library.Tail)))
	case result.isFunction():
		panic(row.NoTreeFrom("function"))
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
	point := call(library.StopGradient, a)
	result := apply(f, point)
	r.checkConstant(x, "function", result)
	r.checkConstant(x, "rule", call(library.Fitted, result, apply(rule, point, call(library.StopGradient, tangent))))
	at := func(v int) *node {
		return apply(rule, point, call(library.Add, call(library.Mul, integer(0), point), integer(v)))
	}
	differs := apply(r.source(library.Differs), at(-2), call(library.Mul, integer(-2), at(1)), integer(1))
	if r.aside(apply(differs, integer(1), integer(0))).is(1) {
		panic(library.NotLinear.Fails)
	}
	r.rewrite(n, "1-i", apply(rule, a, tangent))
}

// checkConstant fails if what a custom "function" or "rule" gives for constants still varies with x.
func (r *Reducer) checkConstant(x *variable, source string, result *node) {
	result = r.aside(result)
	if result.isFunction() {
		panic(library.CustomJVP.NoTreeFrom(source))
	}
	if r.plain(result) != result && !r.aside(derivative(library.Diff, x, result)).is(0) {
		panic(library.CustomJVP.Captures(source))
	}
}

package graph

import "example.com/srl/engine/term"

// renaming returns the node {z/x}e, and makes it the next goal: a renaming node
// is gone before any other rule applies. z is the Var node of a fresh variable.
func (r *Reducer) renaming(z *node, x *variable, e *node) *node {
	e = e.direct()
	if e.reachedBy == z.x.id && e.left != nil {
		return e.became
	}
	n := &node{kind: term.Rename, label: &x.plain, left: e, right: z}
	e.reachedBy, e.argument, e.became = z.x.id, nil, n
	r.push(rename, n)
	return n
}

func (r *Reducer) alpha(n *node) {
	z, x, e := n.right, n.x, n.left.direct()
	switch {
	case e.kind == term.Var && e.x == x:
		// α1: {z/x}x → z
		r.rewrite(n, "α1", occurrence(z.x))
	case e.left == nil || !r.isFree(x, e):
		// α2: {z/x}E → E, if x is not free in E
		r.rewrite(n, "α2", indirection(e))
	case e.kind == term.Lambda:
		// α3: {z/x}λy.E → λy.{z/x}E
		r.announce(n, "α3")
		overwrite(n, e.withBody(r.renaming(z, x, e.left)))
	default:
		// α4: {z/x}(E1)E2 → ({z/x}E1){z/x}E2
		// α5: {z/x}[E1 | rest] → [{z/x}E1 | {z/x}rest]
		rule := "α4"
		if e.kind == term.Cons {
			rule = "α5"
		}
		r.announce(n, rule)
		right := r.renaming(z, x, e.right)
		overwrite(n, e.withParts(r.renaming(z, x, e.left), right))
	}
}

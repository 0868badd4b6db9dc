package graph

import (
	"cmp"
	"maps"
	"slices"

	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/term"
)

// Under the strategy AtPoints, each derivative is by a pinned variable: a fresh one
// whose λ is applied to just one point. The variable is a symbol to the rules of
// differentiation, while a test or a demand looks at its point.

// atPoint chooses the rule for n, which is (λx.((diff)x)P)Q.
func (r *Reducer) atPoint(n, f, d *node) {
	q := n.right.direct()
	switch {
	case r.stack[len(r.stack)-1].goal == stepOnce:
		r.pop() // a substitution further out is waiting, and must go first
	case f.x.point != nil && !d.evaluated:
		r.push(stepOnce, d)
	case f.x.point != nil:
		r.unpin(n, f, d, q)
	case r.awaits(evaluate, q):
	case q.isFunction():
		panic(library.NoPoint(r.misplaced(q)))
	case q.isList():
		// 1-h: (λx.((diff)x)P)Q → ((jacobian)λx.P)Q, if Q is a list
		r.rewrite(n, "1-h", call(library.Jacobian, lambda(f.x, d.right), q))
	default:
		r.pin(n, f.x, d.right, q)
	}
}

// 1-g: (λx.((diff)x)P)Q → (λz.((diff)z){z/x}P)Q, for a fresh z that is pinned to Q
func (r *Reducer) pin(n *node, x *variable, p, q *node) {
	point := r.plain(q)
	r.announce(n, "1-g")
	z := r.freshVariable(x.atom.Name)
	z.point = point
	overwrite(n, apply(lambda(z, derivative(library.Diff, z, r.renaming(occurrence(z), x, p))), q))
}

// unpin leaves a derivative that cannot be taken as it is. At a variable, it is by that variable again.
func (r *Reducer) unpin(n, f, d, q *node) {
	if q.kind == term.Var && q.x.id != 0 && !r.isFree(q.x, d) {
		r.rewrite(n, "α", derivative(library.Diff, q.x, apply(lambda(f.x, d.right), q)))
	}
	n.evaluated = true
}

// plain returns the evaluated n with each pinned variable replaced by its point,
// and evaluated again. That is n itself if it has no such variable.
func (r *Reducer) plain(n *node) *node {
	n = n.direct()
	switch {
	case r.strategy != AtPoints || !n.isNeutral():
		return n
	case n.kind == term.Var:
		return cmp.Or(n.x.point, n)
	case n.plainValue == nil:
		n.label = &label{plainValue: r.findPlain(n), estimate: n.estimate}
	}
	return n.plainValue
}

func (r *Reducer) plainApplication(n *node) *node {
	if !n.isArithmetic() {
		return r.substitutePoints(n)
	}
	f, args := n.spine()
	plainArgs := make([]*node, len(args))
	for i, arg := range args {
		plainArgs[i] = r.plain(arg)
	}
	if slices.Equal(args, plainArgs) {
		return n
	}
	return r.aside(apply(f, plainArgs...))
}

// substitutePoints is plain for a term whose parts need not be evaluated.
func (r *Reducer) substitutePoints(n *node) *node {
	pinned, seen := map[serial]*variable{}, map[*node]bool{}
	for parts := []*node{n}; len(parts) > 0; r.meter.Check() {
		part := parts[len(parts)-1].direct()
		parts = parts[:len(parts)-1]
		switch {
		case seen[part] || r.freeIn(part) == nil:
		case part.kind == term.Var && part.x.point != nil && r.isFree(part.x, n):
			pinned[part.x.id] = part.x
		case part.kind == term.Lambda:
			parts = append(parts, part.left)
		case part.left != nil:
			parts = append(parts, part.left, part.right)
		}
		seen[part] = true
	}
	for _, id := range slices.Backward(slices.Sorted(maps.Keys(pinned))) {
		n = apply(lambda(pinned[id], n), pinned[id].point)
	}
	return r.aside(n)
}

// stop_gradient: (stop_gradient)E → E, with each pinned variable replaced by its point
func (r *Reducer) stopGradient(n, e *node) {
	r.needs(AtPoints)
	stopped := func(part *node) *node { return call(library.StopGradient, part) }
	switch {
	case r.awaits(evaluate, e):
	case e.isList():
		r.mapOver(n, "stop_gradient", e, stopped)
	case e.isFunction():
		y := r.parameterOf(e)
		r.rewrite(n, "stop_gradient", lambda(y, stopped(apply(e, occurrence(y)))))
	default:
		r.rewrite(n, "stop_gradient", indirection(r.plain(e)))
	}
}

// jacobian: ((jacobian)F)Q → λy.((jacobian)λp.((F)p)y)Q, if (F)Q is a function; and so for grad
//
// The shape of the result is only known once F has all its arguments.
func (r *Reducer) jacobian(n *node, row *library.Row, f, q *node) {
	result := r.aside(apply(f, q))
	if !result.isFunction() {
		r.rewrite(n, row.Name, apply(r.source(row), f, q))
		return
	}
	p, y := r.freshVariable("p"), r.parameterOf(result)
	r.rewrite(n, row.Name, lambda(y, call(row, lambda(p, apply(f, occurrence(p), occurrence(y))), q)))
}

// collect is difff at points. It takes F's arguments one by one, with the derivatives D by those before.
//
//	((collect)F)D → λx.((collect)(F)x)((append)(D)x)[(((partial)1)F)x], if F is a function
//	((collect)[E | rest])D → [((collect)E)((map)^)D | ((collect)rest)((map)~)D]
//	((collect)E)D → D otherwise
func (r *Reducer) collect(n, f, partials *node) {
	each := func(selector *library.Row, part *node) *node {
		return call(library.Collect, part, call(library.Map, call(selector), partials))
	}
	switch {
	case r.awaits(evaluate, f):
	case f.isFunction():
		y := r.parameterOf(f)
		x := occurrence(y)
		more := call(library.Append, apply(partials, x), list(call(library.Partial, integer(1), f, x)))
		r.rewrite(n, library.Collect.Name, lambda(y, call(library.Collect, apply(f, x), more)))
	case f.kind == term.Cons:
		r.rewrite(n, library.Collect.Name, cons(each(library.Head, f.left), each(library.Tail, f.right)))
	case f.kind == term.Nil:
		r.rewrite(n, library.Collect.Name, list())
	default:
		r.rewrite(n, library.Collect.Name, indirection(partials))
	}
}

// parameterOf returns a fresh variable that is named after the function's own.
func (r *Reducer) parameterOf(f *node) *variable {
	if f.kind == term.Lambda {
		return r.freshVariable(f.x.atom.Name)
	}
	_, count := f.builtinCall()
	return r.freshVariable([...]string{"x", "y", "z"}[count])
}

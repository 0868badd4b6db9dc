package graph

import (
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/term"
)

// probe exposes the λ f under the strategy AtPoints. Its body must stay as it is, for
// x + [1, 2] is not [x + 1, x + 2] if x becomes a list. So the work is done on a copy,
// which is never applied. It hangs at f.right, and is what shown returns.
func (r *Reducer) probe(f *node) {
	switch {
	case f.right == nil:
		// η: f → λx.(f)x
		r.announce(f, "η")
		f.right = r.expanded(f.withBody(f.left))
	case r.awaits(expose, f.right.left):
	default:
		if body := f.right.left.shown(); body.isList() {
			r.listOfFunctions(f, body)
		} else {
			f.right.evaluated, f.right.exposed = true, true
		}
		f.exposed = true
		r.pop()
	}
}

// γ2: λx.(f)x → [λx.(^)(f)x | λx.(~)(f)x], if (f)x is a list; or [], if that is empty
func (r *Reducer) listOfFunctions(f, body *node) {
	part := func(selector *library.Row) *node {
		x := r.parameterOf(f)
		return lambda(x, call(selector, apply(f.withBody(f.left), occurrence(x))))
	}
	r.announce(f.right, "γ2")
	f.right = list()
	if body.kind == term.Cons {
		f.right = cons(part(library.Head), part(library.Tail))
	}
	f.right.evaluated, f.right.exposed = true, true
}

// shown returns n, or what a probe has made of it.
func (n *node) shown() *node {
	n = n.direct()
	if n.kind == term.Lambda && n.right != nil {
		return n.right
	}
	return n
}

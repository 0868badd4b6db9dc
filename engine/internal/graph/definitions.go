package graph

import (
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/term"
)

func (r *Reducer) newVariable(atom *term.Atom) *variable {
	r.serial++
	return &variable{id: r.serial, atom: atom}
}

// freshVariable returns a variable that occurs nowhere yet.
func (r *Reducer) freshVariable(name string) *variable {
	z := r.newVariable(&term.Atom{Name: name})
	z.fresh = true
	return z
}

// loadTerm builds the graph of a linked term, which is its parse tree.
func (r *Reducer) loadTerm(t *term.Term) *node {
	n := &node{kind: t.Kind, pos: t.Pos}
	switch t.Kind {
	case term.Var, term.Lambda:
		if n.x = r.variables[t.Atom]; n.x == nil {
			if n.x = r.newVariable(t.Atom); t.Kind == term.Var {
				n.x.id = 0 // a symbol that nothing will bind
			}
			r.variables[t.Atom] = n.x
		}
	case term.Number, term.Defined:
		n.leaf = t
	case term.Builtin:
		n.row = link.Row(t)
	}
	if t.Left != nil {
		n.left = r.load(t.Left)
	}
	if t.Right != nil {
		n.right = r.load(t.Right)
	}
	return n
}

// shared returns the one graph of a definition that is not recursive.
func (r *Reducer) shared(d *link.Def) *node {
	if r.definitions[d] == nil {
		r.definitions[d] = r.load(d.Body)
	}
	return r.definitions[d].direct()
}

// def: a name → its definition
//
// A constant is shared, so that it is reduced once. A function is copied, so that
// it reads as it was written; a recursive definition too, or the graph would have a cycle.
func (r *Reducer) unfold(n *node) {
	name, d := n.leaf, r.program.Def(n.leaf)
	if !d.Recursive && d.Body.Kind != term.Lambda {
		r.rewrite(n, "def", indirection(r.shared(d)))
		return
	}
	if r.evaluating[d] {
		panic(library.Circular(d.Atom.Name))
	}
	if r.rewrite(n, "def", r.load(d.Body)); d.Recursive {
		r.unfolding, r.unfoldingAt, r.evaluating[d] = d.Atom.Name, r.steps, true
		r.push(leaveUnfolding, &node{kind: term.Defined, leaf: name})
		r.push(evaluate, n)
	}
}

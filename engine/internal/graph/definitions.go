package graph

import (
	"math"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/term"
)

func (r *Reducer) next() serial {
	if r.serial == math.MaxUint32 {
		panic(fault.New(fault.Limit, "the graph reducer can make at most four billion substitutions").Hinting("use the fast machine: %%engine fast"))
	}
	r.serial++
	return r.serial
}

func (r *Reducer) newVariable(atom *term.Atom) *variable {
	x := &variable{id: r.next(), atom: atom}
	x.plain.x, x.alone.id = x, x.id
	return x
}

// freshVariable returns a variable that occurs nowhere yet.
func (r *Reducer) freshVariable(name string) *variable {
	z := r.newVariable(&term.Atom{Name: name})
	z.fresh = true
	return z
}

// successor returns a fresh variable to take the place of x. What was assumed of x holds for it.
func (r *Reducer) successor(x *variable) *variable {
	z := r.freshVariable(x.atom.Name)
	if r.assumed.watched.has(x.id) {
		r.noteSubstitution(x, occurrence(z))
	}
	return z
}

// loadTerm builds the graph of a linked term, which is its parse tree.
func (r *Reducer) loadTerm(t *term.Term) *node {
	first := r.loadNode(t)
	for n := first; t.Right != nil; n, t = n.right, t.Right { // a list may be long
		n.right = r.loadNode(t.Right)
	}
	return first
}

// loadNode builds all of t but its right part.
func (r *Reducer) loadNode(t *term.Term) *node {
	n := &node{kind: t.Kind, pos: t.Pos, label: blank}
	switch t.Kind {
	case term.Var, term.Lambda:
		x := r.variables[t.Atom]
		if x == nil {
			x = r.newVariable(t.Atom)
			if t.Kind == term.Var {
				x.id = 0 // a symbol that nothing will bind
			}
			r.variables[t.Atom] = x
		}
		n.label = &x.plain
	case term.Number:
		n.label = &label{leaf: t}
	case term.Defined:
		n.label = &label{leaf: t, definition: r.definitionOf(r.program.Def(t))}
	case term.Builtin:
		n.label = &builtins[link.Row(t).Index]
	}
	if t.Left != nil {
		n.left = r.load(t.Left)
	}
	return n
}

// A definition is what the reducer keeps for a name.
type definition struct {
	*link.Def
	master     *node // never reduced; its copies start with its sets of free variables
	shared     *node
	evaluating bool
	// isNeeded is set once shared has been unfolded, and isLoaded if it then was a kept value.
	isNeeded, isLoaded bool
}

func (r *Reducer) definitionOf(d *link.Def) *definition {
	if r.definitions[d] == nil {
		r.definitions[d] = &definition{Def: d}
	}
	return r.definitions[d]
}

func (r *Reducer) bodyOf(d *definition) *term.Term {
	if d.Library && d.Row.VectorSource != "" && r.strategy == AtPoints {
		return r.program.Snippet(d.Row.VectorSource)
	}
	return r.program.Term(d.Def)
}

// instance returns a new graph of a definition.
func (r *Reducer) instance(d *definition) *node {
	if d.master == nil {
		d.master = r.load(r.bodyOf(d))
	}
	r.freeIn(d.master)
	return r.copy(d.master)
}

func (r *Reducer) copyTree(master *node) *node {
	if master.left == nil && master.kind != term.Defined && r.beforeStep == nil {
		return master // no rule overwrites it, and no picture will show it as shared
	}
	n := new(*master)
	if n.left != nil {
		n.left = r.copy(n.left)
	}
	if n.right != nil {
		n.right = r.copy(n.right)
	}
	return n
}

// source returns a new graph of a row that is written in SRL.
func (r *Reducer) source(row *library.Row) *node {
	return r.instance(r.definitionOf(r.program.Source(row)))
}

// shared returns the one graph of a definition that is not recursive.
func (r *Reducer) shared(d *definition) *node {
	if d.shared == nil {
		d.shared = r.load(r.program.Term(d.Def))
	}
	return d.shared.direct()
}

// def: a name → its definition
//
// A constant is shared, so that it is reduced once. A function is copied, so that
// it reads as it was written; a recursive definition too, or the graph would have a cycle.
func (r *Reducer) unfold(n *node) {
	name, d := n.label, n.definition
	if !d.Recursive && d.Body.Kind != term.Lambda {
		r.rewrite(n, "def", indirection(r.value(d)))
		return
	}
	if d.evaluating {
		panic(library.Circular(d.Atom.Name))
	}
	r.rewrite(n, "def", r.instance(d))
	if d.Recursive {
		r.unfolding, r.unfoldingAt = d.Atom.Name, r.steps
	}
	if d.Recursive && d.Body.Kind != term.Lambda {
		d.evaluating = true
		r.push(leaveUnfolding, &node{kind: term.Defined, label: name})
		r.push(evaluate, n)
	}
}

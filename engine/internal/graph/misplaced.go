package graph

import "example.com/srl/engine/term"

// noteMisplaced tells the program of a built-in that stands for a number or a list: it may be meant as a symbol.
func (r *Reducer) noteMisplaced(n *node) {
	if n.lacksArguments() {
		r.program.Misplaced(n.builtinCall())
	}
}

// misplaced returns what library.Describe needs of a wrong argument.
func (r *Reducer) misplaced(n *node) *term.Term {
	r.noteMisplaced(n)
	if n.kind == term.Number {
		return n.leaf
	}
	return &term.Term{Kind: n.kind}
}

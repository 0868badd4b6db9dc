package graph

// misplaced tells the program of a built-in that stands for a number or a list: it may be meant as a symbol.
func (r *Reducer) misplaced(n *node) {
	if n.lacksArguments() {
		r.program.Misplaced(n.builtinCall())
	}
}

// describeMisplaced names a wrong argument in a message.
func (r *Reducer) describeMisplaced(n *node) string {
	r.misplaced(n)
	return n.describe()
}

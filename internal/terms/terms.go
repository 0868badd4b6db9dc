// Package terms answers the questions about a term that the engine, display and the kernel all ask.
package terms

import (
	"iter"

	"example.com/srl/engine/term"
)

// Nodes yields the nodes of root from the left, each before its parts. A shared
// node comes once, so the walk is linear in the size of the graph. Root may be nil.
func Nodes(root *term.Term) iter.Seq[*term.Term] {
	return func(yield func(*term.Term) bool) {
		seen := map[*term.Term]bool{}
		for pending := []*term.Term{root}; len(pending) > 0; {
			t := pending[len(pending)-1]
			pending = pending[:len(pending)-1]
			if t == nil || t.Shared && seen[t] {
				continue
			}
			if !yield(t) {
				return
			}
			if t.Shared {
				seen[t] = true
			}
			pending = append(pending, t.Right, t.Left)
		}
	}
}

// Any reports whether some node of root passes the test.
func Any(root *term.Term, test func(*term.Term) bool) bool {
	for t := range Nodes(root) {
		if test(t) {
			return true
		}
	}
	return false
}

// Mentions reports whether root has a variable of that name, free or bound.
func Mentions(root *term.Term, name string) bool {
	return Any(root, func(t *term.Term) bool { return t.Kind == term.Var && t.Atom.Name == name })
}

// Body returns what stands under the λs with which t starts.
func Body(t *term.Term) *term.Term {
	for t.Kind == term.Lambda {
		t = t.Left
	}
	return t
}

// Sides splits an equation. For any other term left is nil.
func Sides(t *term.Term) (left, right *term.Term) {
	if t.Kind != term.Apply || t.Left.Kind != term.Apply || !t.Left.Left.IsBuiltin("=") {
		return nil, nil
	}
	return t.Left.Right, t.Right
}

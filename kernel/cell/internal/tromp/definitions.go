package tromp

import "example.com/srl/engine/term"

// mainName is what Definitions calls the whole term.
const mainName = "main"

// A Definition is a name and its parsed term.
type Definition struct {
	Name  string
	Value *term.Term
}

// Definitions returns the bindings of the lets with which p starts, and last the whole term as main. It looks under λs too.
// A binding stays inside main if it uses a name that does, or if its own name already has another meaning.
func (p *Program) Definitions() (all []Definition) {
	taken, isLocal := freeNames(p.Term), map[string]bool{}
	taken[mainName] = true
	canLeave := func(let *term.Term) bool {
		for name := range freeNames(let.Right) {
			if isLocal[name] {
				return false
			}
		}
		return !taken[let.Left.Atom.Name]
	}
	var main *term.Term
	hole, t := &main, p.Term
	for isLet(t) || t.Kind == term.Lambda {
		switch {
		case t.Kind == term.Lambda:
			taken[t.Atom.Name], isLocal[t.Atom.Name] = true, true
			*hole = term.NewLambda(t.Atom, nil)
			hole, t = &(*hole).Left, t.Left
		case canLeave(t):
			taken[t.Left.Atom.Name] = true
			all, t = append(all, Definition{t.Left.Atom.Name, withoutFixedPoint(t.Right)}), t.Left.Left
		case t.Left.Left.Kind == term.Var && t.Left.Left.Atom == t.Left.Atom: // let x = E in x
			t = t.Right
		default:
			*hole = term.NewApply(nil, t.Right)
			hole, t = &(*hole).Left, t.Left
		}
	}
	*hole = t
	return append(all, Definition{mainName, main})
}

// isLet tells a binding, which has the place of its name, from a redex, which has that of its argument.
func isLet(t *term.Term) bool {
	return t.Kind == term.Apply && t.Left.Kind == term.Lambda && t.Pos == t.Left.Pos
}

// withoutFixedPoint returns E for the value ? (λf.E) of a recursive binding, since a definition may mention itself.
func withoutFixedPoint(value *term.Term) *term.Term {
	if value.Kind == term.Apply && value.Left.IsBuiltin("?") {
		return value.Right.Left
	}
	return value
}

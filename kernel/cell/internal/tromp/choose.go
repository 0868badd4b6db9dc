package tromp

import (
	"slices"

	"example.com/srl/engine"
	"example.com/srl/engine/term"
)

// AreSeparate reports whether the statements that the classic notation finds in a file
// are surely several terms. In Tromp's own grammar a λ or a let is never an argument.
func AreSeparate(statements []engine.Expression) bool {
	return len(statements) > 1 && slices.ContainsFunc(statements[1:], func(x engine.Expression) bool {
		first := scan(x.Place.Source.Text, x.Place.Start)
		return first.text == `\` || first.text == "let"
	})
}

// Mends reports whether p binds every name, where the statements that the classic notation finds in the same text
// leave one loose. A later line that is a redex makes sense with a symbol in it, unless a let has defined that.
// So does a built-in's name in its own binding, unless the λs are written Tromp's way.
func (p *Program) Mends(statements []engine.Expression, isBuiltin func(name string) bool) bool {
	if p.Unbound != nil {
		return false
	}
	for i, x := range statements {
		head, args := x.Term.Spine()
		isLaterRedex := i > 0 && head.Kind == term.Lambda && len(args) > 0
		for name := range freeNames(x.Term) {
			makesSense := isLaterRedex && !p.isLetBound[name] || isBuiltin(name) && !p.omitsADot
			if !makesSense {
				return true
			}
		}
	}
	return false
}

func freeNames(t *term.Term) map[string]bool {
	type visit struct {
		*term.Term
		leaving bool
	}
	free, binders := map[string]bool{}, map[*term.Atom]int{}
	for pending := []visit{{Term: t}}; len(pending) > 0; {
		v := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		switch {
		case v.Term == nil:
		case v.leaving:
			binders[v.Atom]--
		case v.Kind == term.Lambda:
			binders[v.Atom]++
			pending = append(pending, visit{v.Term, true}, visit{Term: v.Left})
		case v.Kind == term.Var && binders[v.Atom] == 0:
			free[v.Atom.Name] = true
		default:
			pending = append(pending, visit{Term: v.Left}, visit{Term: v.Right})
		}
	}
	return free
}

package link

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
)

// Each check reads all the names, and whoever calls this many symbols means to.
const mostSpellChecked = 50

// Notes returns a line for each thing in the program that is right, but
// probably not what its author meant.
func (p *Program) Notes() (notes []string) {
	called, sites := map[*term.Atom]bool{}, []site{}
	arguments := map[*term.Atom][]*term.Term{} // what each parameter is given
	add := func(note string) {
		if note != "" && !slices.Contains(notes, note) {
			notes = append(notes, note)
		}
	}
	p.eachCall(func(head *term.Term, args []*term.Term) {
		if head.Kind == term.Var && p.symbols[head.Atom.Name] == head.Atom && !called[head.Atom] {
			if called[head.Atom] = true; len(called) <= mostSpellChecked {
				add(p.spellingNote(head.Atom.Name))
			}
		}
		add(p.oneListNote(head, args))
		sites = append(sites, p.sites(head, args)...)
		for f := p.unfolded(head); f.Kind == term.Lambda && len(args) > 0; f, args = f.Left, args[1:] {
			arguments[f.Atom] = append(arguments[f.Atom], args[0])
		}
	})
	for _, s := range sites {
		if !p.contains(s.formula, func(leaf *term.Term) bool { return leaf.Atom == s.x }) {
			add(p.constantNote(s, arguments))
		}
	}
	return notes
}

// eachCall visits each whole application in the user's terms.
func (p *Program) eachCall(visit func(head *term.Term, args []*term.Term)) {
	for pending := slices.Clone(p.roots); len(pending) > 0; {
		p.meter.Check()
		t := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		switch t.Kind {
		case term.Apply:
			head, args := t.Spine()
			visit(head, args)
			pending = append(append(pending, args...), head)
		case term.Cons:
			pending = append(pending, t.Right, t.Left)
		case term.Lambda:
			pending = append(pending, t.Left)
		}
	}
}

func (p *Program) unfolded(t *term.Term) *term.Term {
	if t.Kind == term.Defined && !p.Def(t).Library {
		return p.Def(t).Body
	}
	return t
}

// A site is the derivative of a formula by x.
type site struct {
	x       *term.Atom
	formula *term.Term
}

func (p *Program) sites(head *term.Term, args []*term.Term) (found []site) {
	row := Row(head)
	if row == library.Diff {
		return []site{{args[0].Atom, args[1]}}
	}
	isDeriv := head.Kind == term.Defined && p.Def(head).Library && head.Atom.Name == "deriv"
	if row == library.Difff || isDeriv {
		for f := p.unfolded(args[0]); f.Kind == term.Lambda && !(isDeriv && len(found) > 0); f = f.Left {
			found = append(found, site{f.Atom, f.Left})
		}
	}
	return found
}

func (p *Program) contains(t *term.Term, test func(leaf *term.Term) bool) bool {
	var search func(*term.Term) bool
	search = meter.Recursive(p.meter, func(t *term.Term) bool {
		if t.Left == nil {
			return test(t)
		}
		return search(t.Left) || t.Right != nil && search(t.Right)
	})
	return search(t)
}

// constantNote explains a formula without x that still seems to hold x.
func (p *Program) constantNote(s site, arguments map[*term.Atom][]*term.Term) (note string) {
	followed := map[*term.Atom]bool{}
	var carries func(leaf *term.Term) bool
	carries = func(leaf *term.Term) bool {
		if leaf.Kind == term.Defined {
			return p.Mentions(p.Def(leaf), s.x) || leaf.Atom.Name == s.x.Name
		}
		if leaf.Kind != term.Var || followed[leaf.Atom] {
			return false
		}
		followed[leaf.Atom] = true
		return leaf.Atom.Name == s.x.Name ||
			slices.ContainsFunc(arguments[leaf.Atom], func(arg *term.Term) bool { return p.contains(arg, carries) })
	}
	p.contains(s.formula, func(leaf *term.Term) bool {
		if !carries(leaf) {
			return false
		}
		route, advice := "parameter", "pass a function and use deriv"
		if leaf.Kind == term.Defined {
			route, advice = "definition", fmt.Sprintf("make %s a parameter of %s", s.x.Name, leaf.Atom.Name)
		}
		note = fmt.Sprintf("the derivative by %s is 0: %s reaches it only through the %s %s, which counts as a constant; %s",
			s.x.Name, s.x.Name, route, leaf.Atom.Name, advice)
		return true
	})
	return note
}

// oneListNote is for grad(f, [1, 2]) where f(x, y) has a parameter for each item.
func (p *Program) oneListNote(head *term.Term, args []*term.Term) string {
	row := Row(head)
	if row == nil || !row.Differentiates() || len(args) < 2 || row.Demands[min(1, row.Arity()-1)] != library.List {
		return ""
	}
	if f := p.unfolded(args[0]); f.Kind != term.Lambda || f.Left.Kind != term.Lambda {
		return ""
	}
	return row.Name + " gives the whole list to the function's first parameter; for a function f(x, y), write difff(f)(x, y)"
}

func (p *Program) spellingNote(name string) string {
	if name == "if" {
		return "if is an ordinary name in the classic notation; a test chooses by itself, as in (n == 0) a b"
	}
	known := slices.Sorted(maps.Keys(p.definitions))
	for _, row := range library.Rows {
		if row.Group != "" {
			known = append(append(known, row.Name), row.Aliases...)
		}
	}
	if stem := strings.TrimRight(name, "'"); slices.Contains(known, stem) {
		return fmt.Sprintf("%s is only a name, so it stays a symbol; the derivative of %s is deriv(%s)", name, stem, stem)
	}
	if meant := Nearest(name, known); meant != "" {
		return fmt.Sprintf("%s is not defined, so it stays a symbol; did you mean %s?", name, meant)
	}
	return ""
}

// Nearest returns a known name that differs from name only in case, or by one
// slip of the keyboard. Short names are all alike, so they have none.
func Nearest(name string, known []string) string {
	typed := []rune(strings.ToLower(name))
	if i := slices.IndexFunc(known, func(k string) bool { return strings.EqualFold(k, name) }); i >= 0 && len(typed) > 1 {
		return known[i]
	}
	for _, k := range known {
		if meant := []rune(strings.ToLower(k)); min(len(typed), len(meant)) >= 3 && oneSlipApart(typed, meant) {
			return k
		}
	}
	return ""
}

func oneSlipApart(a, b []rune) bool {
	long := len(a) > 3
	for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for len(a) > 0 && len(b) > 0 && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	swapped := len(a) == 2 && len(b) == 2 && a[0] == b[1] && a[1] == b[0]
	return swapped || len(a)+len(b) == 1 || long && len(a) == 1 && len(b) == 1
}

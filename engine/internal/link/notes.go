package link

import (
	"cmp"
	"fmt"
	"slices"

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
	add(p.equationNote())
	add(p.outerMeaningNote)
	p.eachApplication(func(t, head *term.Term, args []*term.Term) {
		if head.Kind == term.Var && p.IsSymbol(head.Atom) && !called[head.Atom] {
			called[head.Atom] = true
			if len(called) <= mostSpellChecked {
				add(p.spellingNote(head.Atom.Name, slices.ContainsFunc(args, p.isList)))
			}
		}
		add(p.argumentCountNote(head, args))
		add(p.keywordNote(head, args))
		add(p.letRecNote(t, head))
		add(p.oneListNote(head, args))
		add(p.selfCallNote(t, head, args))
		add(p.minusNote(t, head, args))
		add(p.selectionNote(t, head, args))
		add(p.groupingNote(head, args))
		add(p.extremeNote(head, args))
		add(p.emptyListNote(t, head, args))
		sites = append(sites, p.sites(head, args)...)
		for f := p.unfolded(head); f.Kind == term.Lambda && len(args) > 0; f, args = f.Left, args[1:] {
			arguments[f.Atom] = append(arguments[f.Atom], args[0])
		}
	})
	runTogether := ""
	for _, s := range sites {
		isZero := !p.contains(s.formula, func(leaf *term.Term) bool { return leaf.Atom == s.x })
		if isZero {
			add(cmp.Or(p.swappedNote(s), p.constantNote(s, arguments), p.bareFunctionNote(s)))
		}
		runTogether = cmp.Or(runTogether, p.runTogetherNote(s, isZero))
	}
	add(cmp.Or(runTogether, p.joinedLettersNote()))
	return notes
}

// eachCall visits each whole application in the user's terms.
func (p *Program) eachCall(visit func(head *term.Term, args []*term.Term)) {
	p.eachApplication(func(_, head *term.Term, args []*term.Term) { visit(head, args) })
}

// eachApplication is eachCall with the application t itself, which has the place.
func (p *Program) eachApplication(visit func(t, head *term.Term, args []*term.Term)) {
	for pending := slices.Clone(p.roots); len(pending) > 0; {
		p.meter.Check()
		t := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		switch t.Kind {
		case term.Apply:
			head, args := t.Spine()
			visit(t, head, args)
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

// isList reports whether t is written as a list, or is a name that is defined as one.
func (p *Program) isList(t *term.Term) bool { return p.unfolded(t).Kind == term.Cons }

// argumentCountNote is for zeros(2, 3), where a new name is a symbol because the built-in
// takes another number of arguments. On symbols and functions alone, that is surely meant.
func (p *Program) argumentCountNote(head *term.Term, args []*term.Term) string {
	o := p.occurrences[head]
	isData := func(t *term.Term) bool { return p.isList(t) || p.unfolded(t).Kind == term.Number }
	if o == nil || head.Kind != term.Var || len(args) == o.row.Arity() {
		return ""
	}
	if !o.isBeforeBracket() || !slices.ContainsFunc(args, isData) {
		return ""
	}
	count := "many"
	if len(args) < o.row.Arity() {
		count = "few"
	}
	note := fmt.Sprintf("%s has too %s arguments to be the built-in %s, so it stays a symbol", o.name, count, o.row.Usage)
	if ours := inOtherWords[o.name]; ours != "" {
		note += "; for NumPy's or JAX's, write " + ours
	}
	return note
}

// A site is the derivative of a formula by x.
type site struct {
	x       *term.Atom
	formula *term.Term
	isDiff  bool // It is written diff(x, formula), and not with a function.
}

func (p *Program) sites(head *term.Term, args []*term.Term) (found []site) {
	row := Row(head)
	if row == library.Diff {
		return []site{{args[0].Atom, args[1], true}}
	}
	isDeriv := head.Kind == term.Defined && p.Def(head).Library && head.Atom.Name == "deriv"
	if row == library.Difff || isDeriv {
		for f := p.unfolded(args[0]); f.Kind == term.Lambda && !(isDeriv && len(found) > 0); f = f.Left {
			found = append(found, site{f.Atom, f.Left, false})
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

// oneListNote is for grad(f, [1, 2]) where f(x, y) has a parameter for each item. With further
// arguments for the other parameters, or at a number, the derivative is rightly by the first.
func (p *Program) oneListNote(head *term.Term, args []*term.Term) string {
	row := Row(head)
	if row == nil || !row.Differentiates() || row.Arity() < 2 || row.Demands[1] != library.Tree {
		return ""
	}
	if len(args) < 2 || len(args) > row.Arity() || p.isScalar(args[1]) {
		return ""
	}
	if f := p.unfolded(args[0]); f.Kind != term.Lambda || f.Left.Kind != term.Lambda {
		return ""
	}
	return row.Name + " gives the whole list to the function's first parameter; for a function f(x, y), write difff(f)(x, y)"
}

// isScalar reports whether t is written as a number, a symbol, or arithmetic on those.
func (p *Program) isScalar(t *term.Term) bool {
	mayBeList := func(leaf *term.Term) bool {
		if row := Row(leaf); row != nil {
			return row.Compute == nil
		}
		isSymbol := leaf.Kind == term.Var && p.IsSymbol(leaf.Atom)
		return !isSymbol && p.unfolded(leaf).Kind != term.Number
	}
	return !p.contains(p.unfolded(t), mayBeList)
}

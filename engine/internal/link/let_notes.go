package link

import (
	"fmt"
	"slices"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/syntax"
	"example.com/srl/engine/term"
)

// letNotes holds what was noticed while recursive lets were written out.
type letNotes struct {
	examinedBindings map[*term.Term]bool
	// outerMeaningNote is for a function that looks recursive, and calls a built-in or a definition instead.
	outerMeaningNote string
}

// noteOuterMeanings sets outerMeaningNote, from a binding of an open let and those after it, up to a list pattern.
// A function that always calls its own name is plainly meant to wrap the outer one.
func (p *Program) noteOuterMeanings(let closure) {
	mark := syntax.OpenLet(let.Term)
	if p.examinedBindings[let.Term] {
		return
	}
	if p.examinedBindings == nil {
		p.examinedBindings = map[*term.Term]bool{}
	}
	var bindings []*term.Term
	first := map[*term.Atom]int{} // the position of each name's first binding
	for t := let.Term; syntax.OpenLet(t) == mark; t = t.Left.Left {
		if _, isRepeated := first[t.Left.Atom]; !isRepeated {
			first[t.Left.Atom] = len(bindings)
		}
		bindings = append(bindings, t)
		p.examinedBindings[t] = true
	}
	var names []string
	for i, b := range bindings {
		if !isFunction(b.Right) {
			continue
		}
		value := let.part(b.Right)
		for x := range p.delayedUses(value) {
			j, isOfThisLet := first[x]
			isAhead := isOfThisLet && j >= i && isFunction(bindings[j].Right)
			isOuter := isAhead && let.lookup(x) == nil && p.hasMeaning(let, x)
			if isOuter && !(i == j && p.alwaysCalls(value, x)) {
				names = append(names, x.Name)
			}
		}
	}
	if names == nil {
		return
	}
	name, meaning := slices.Min(names), "the built-in"
	if p.definitions[p.stem(name)] != nil {
		meaning = "your definition"
	}
	p.outerMeaningNote = fmt.Sprintf("a let uses %s before it has bound that name, so there it means %s; for recursion, choose another name",
		fault.Abridge(name), meaning)
}

// letRecNote is for ML's let rec f x = E, which the classic notation reads as a function named rec.
func (p *Program) letRecNote(t, head *term.Term) string {
	if head.Kind != term.Lambda || head.Atom.Name != "rec" || !p.isLet(t) || t.Right.Kind != term.Lambda {
		return ""
	}
	if p.contains(head.Left, func(leaf *term.Term) bool { return leaf.Atom == head.Atom }) {
		return ""
	}
	return "this defines a function named rec; " + syntax.NoRecHint
}

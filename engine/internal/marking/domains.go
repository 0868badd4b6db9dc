package marking

import (
	"example.com/srl/engine/internal/calculus"
	"example.com/srl/engine/internal/formula"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
)

// Restricted returns a normal form that has no value where a function that it differentiates has none:
// the derivative of log(x) becomes 1/x + 0·log(x). held is that form with its derivatives still to be taken.
func Restricted(m *meter.Meter, book *calculus.Book, form, held *term.Term) *term.Term {
	items, _ := form.Items()
	heldItems := itemsOf(held)
	switch {
	case form.Kind == term.Lambda && held.Kind == term.Lambda:
		body := calculus.Substitute(m, held.Left, map[*term.Atom]*term.Term{held.Atom: term.NewVar(form.Atom)})
		return term.NewLambda(form.Atom, Restricted(m, book, form.Left, body))
	case isList(form) && len(items) == len(heldItems):
		for i := range items {
			items[i] = Restricted(m, book, items[i], heldItems[i])
		}
		return term.NewList(items...)
	case isList(form), isFunction(form), isTest(form):
		return form
	}
	calculus.Visit(m, held, func(t *term.Term) bool {
		x, subject := calculus.AsDerivative(t)
		if x != nil {
			form = apply(library.Add, form, apply(library.Mul, integer(0), book.Differentiate(subject)))
		}
		test, _, _ := formula.Choice(t) // A branch counts only where it is taken.
		return test == nil && t.Kind != term.Lambda
	})
	return form
}

// itemsOf returns the items of a list, or of the derivative of one.
func itemsOf(held *term.Term) (items []*term.Term) {
	x, subject := calculus.AsDerivative(held)
	if x == nil {
		items, _ = held.Items()
		return items
	}
	for _, item := range itemsOf(subject) {
		items = append(items, calculus.Derivative(x, item))
	}
	return items
}

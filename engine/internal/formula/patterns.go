package formula

import (
	"example.com/srl/engine/internal/arith"
	"example.com/srl/engine/term"
)

// Choice is Conditional, and also reads what and, or and not leave:
// a conditional whose branches are tests or truth values, with further arguments.
func Choice(t *term.Term) (test, yes, no *term.Term) {
	test, yes, no = Conditional(t)
	if test != nil || t.Kind != term.Apply || t.Left.Kind != term.Apply {
		return test, yes, no
	}
	var further []*term.Term
	for ; test == nil && t.Kind == term.Apply; test, yes, no = Conditional(t) {
		shared := *t.Right
		shared.Shared = true
		further, t = append([]*term.Term{&shared}, further...), t.Left
	}
	if test == nil {
		return nil, nil, nil
	}
	return test, applied(yes, further), applied(no, further)
}

// applied returns f applied to args, with the choice made if f is true or false.
func applied(f *term.Term, args []*term.Term) *term.Term {
	for len(args) >= 2 && f.Kind == term.Lambda && f.Left.Kind == term.Lambda && f.Left.Left.Kind == term.Var {
		switch f.Left.Left.Atom {
		case f.Left.Atom:
			f, args = args[1], args[2:]
		case f.Atom:
			f, args = args[0], args[2:]
		default:
			return term.NewApply(f, args...)
		}
	}
	return term.NewApply(f, args...)
}

// Selection reads (2)xs and (^)(~)xs as item 2 of xs. Anything else is item 0 of itself.
func Selection(t *term.Term) (list *term.Term, item int) {
	switch {
	case t.Kind != term.Apply:
		return t, 0
	case t.Left.Kind == term.Number:
		position, whole := arith.Whole(t.Left.Atom.Value)
		if !whole || position < 1 || position > 1<<30 {
			return t, 0
		}
		item = int(position)
	case t.Left.IsBuiltin("^"):
		item = 1
	default:
		return t, 0
	}
	for t = t.Right; t.Kind == term.Apply && t.Left.IsBuiltin("~"); t = t.Right {
		item++
	}
	return t, item
}

package algol

import (
	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
)

// MostUndecided is how many tests on unknown values a probe passes on one path.
const MostUndecided = 1000

// Probe returns a term that fails soon where the program's would unfold for ever
// on unknown inputs, or nil if there is no loop. It gives the program one more
// argument, a count, which every statement passes on and every test looks at.
func (p Program) Probe(m *meter.Meter) *term.Term {
	if !p.loops {
		return nil
	}
	var guarded func(*term.Term) *term.Term
	guarded = meter.Recursive(m, func(t *term.Term) *term.Term {
		switch {
		case p.tests[t]:
			return guard(t)
		case t == nil || t.Left == nil:
			return t
		}
		return &term.Term{Kind: t.Kind, Pos: t.Pos, Atom: t.Atom, Left: guarded(t.Left), Right: guarded(t.Right)}
	})
	arguments := scope{{atom: &term.Atom{Name: "φ"}}}
	for _, name := range p.Variables {
		arguments = append(arguments, variable{name, &term.Atom{Name: name}})
	}
	return arguments.abstract(term.NewApply(arguments.pass(guarded(p.Term)), number(MostUndecided)))
}

// guard returns λyes.λno.λcount.…, which chooses as test does, and counts down if test cannot.
func guard(test *term.Term) *term.Term {
	parameters := scope{{atom: &term.Atom{Name: "yes"}}, {atom: &term.Atom{Name: "no"}}, {atom: &term.Atom{Name: "count"}}}
	yes, no, count := term.NewVar(parameters[0].atom), term.NewVar(parameters[1].atom), term.NewVar(parameters[2].atom)
	// nought is false of whatever is undecided.
	ifZero := func(n, then, otherwise *term.Term) *term.Term { return call(library.Nought.Name, n, then, otherwise) }
	fewer := call("-", count, number(1))
	return parameters.abstract(
		ifZero(term.NewApply(test, number(0), number(1)), term.NewApply(yes, count),
			ifZero(term.NewApply(test, number(1), number(0)), term.NewApply(no, count),
				ifZero(count, call(library.UnequalLength.Name, count),
					term.NewApply(test, term.NewApply(yes, fewer), term.NewApply(no, fewer))))))
}

// Undecided reports whether err is the failure of a probe's count. It borrows
// an error of lists, which no program can make.
func Undecided(err *fault.Error) bool {
	return err != nil && err.Message == library.UnequalLength.Fails.Message
}

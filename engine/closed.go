package engine

import (
	"cmp"
	"context"
	"maps"

	"example.com/srl/engine/internal/formula"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/internal/simplify"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
	"example.com/srl/internal/private"
	"example.com/srl/internal/terms"
)

// Exact returns the closed form of x, in which π, e, roots and logarithms have not become
// floats. It fails if a part has no real value. A float in x stays one, with a note.
func (e *Engine) Exact(ctx context.Context, x Expression) (r Result, err error) {
	err = e.metered(ctx, x.Place, func(m *meter.Meter) {
		program := e.newExactProgram(m)
		t := program.Link(x)
		r = Result{Notation: e.Notation, Notes: program.Notes()}
		closed := simplify.Closed(m, exactForm(m, program, t))
		r.Term, r.Wrt, r.Usage = must(term.Readable(m.Context(), closed)), derivativeVariables(program, t, closed), m.Usage()
		private.Of(&r).Closed, private.Of(&r).Decimal = r.Term, decimalOf(m, closed)
		r.Is = e.nameOf(m, closed, x)
		r.Notes = append(r.Notes, e.doubtsInFloats(m, x, closed)...)
		switch {
		case leavesOf(m, closed).floats == 0:
		case program.HasFloats():
			r.Notes = append(r.Notes, "a float is not exact, and what is computed from it stays a float: write 1/2 for 0.5")
		default:
			r.Notes = append(r.Notes, "the result is not exact, because a built-in gave a float")
		}
	})
	return r, err
}

// doubtsInFloats returns the notes that Evaluate gives on derivatives at a kink, or where the function has no value.
func (e *Engine) doubtsInFloats(m *meter.Meter, x Expression, closed *term.Term) []string {
	program := e.newProgram(m)
	machine := e.machine(m, program)
	machine.term = program.Link(x)
	machine.hidesNaN = true // No run in floats has shown that there is none.
	return machine.doubts(closed)
}

// These bound the search for Result.Closed. Sizes count the nodes of a tree: √2/2 has 7.
const (
	shortWork        = 1 << 14 // of the first run, in steps
	closedFormSteps  = 1 << 16 // of the second
	largestExactForm = 4000    // before it is tidied
	largestClosed    = 300
	sizePerFloat     = 36 // what a closed form may add in the place of one float
)

// addClosedForm runs x again in exact numbers, if its first run was short and gave a small
// normal form that a closed form could improve. Whatever goes wrong there leaves r as it is.
func (e *Engine) addClosedForm(m *meter.Meter, r *Result, x Expression, normal *term.Term) {
	if m.Work() > shortWork || treeSize(m, normal) > largestClosed {
		return
	}
	leaves := leavesOf(m, normal)
	if leaves.floats == 0 && (leaves.constants == 0 || leaves.symbols > 0) {
		return
	}
	allowed := min(largestClosed, treeSize(m, normal)+sizePerFloat*float64(max(1, leaves.floats)))

	// What the second run learns of new names must not make the first run again.
	reading := e.reading
	e.reading = maps.Clone(reading)
	defer func() { e.reading = reading }()

	m.Aside(closedFormSteps, func(m *meter.Meter) {
		program := e.newExactProgram(m)
		if leaves.symbolE {
			program.KeepSymbol(library.E.Name)
		}
		t := program.Link(x)
		if program.HasFloats() {
			return
		}
		exact := exactForm(m, program, t)
		if treeSize(m, exact) > largestExactForm {
			return
		}
		closed := simplify.Closed(m, exact)
		if treeSize(m, closed) > allowed || leavesOf(m, closed).floats > 0 {
			return
		}
		decimal := decimalOf(m, closed)
		if decimal == nil && !isRational(closed) && leavesOf(m, closed).symbols == 0 {
			return // A float says more than a closed number with no decimal.
		}
		if formula.Agree(m, normal, cmp.Or(decimal, closed)) {
			private.Of(r).Closed, private.Of(r).Decimal = must(term.Readable(m.Context(), closed)), decimal
		}
	})
}

func treeSize(m *meter.Meter, t *term.Term) float64 {
	_, tree, err := term.Size(m.Context(), t)
	return must(tree, err)
}

// decimalOf returns a closed number as a float, and a list of them as a list of floats in
// which whole numbers stay. It is nil for anything else, and if all the numbers are rational.
func decimalOf(m *meter.Meter, closed *term.Term) *term.Term {
	if treeSize(m, closed) > largestExactForm || isRational(closed) {
		return nil
	}
	var convert func(*term.Term) *term.Term
	convert = func(t *term.Term) *term.Term {
		if t.Kind == term.Nil || t.Kind == term.Number && t.Atom.Value.IsInteger() {
			return t
		}
		if t.Kind == term.Cons {
			head, tail := convert(t.Left), convert(t.Right)
			if head == nil || tail == nil {
				return nil
			}
			return &term.Term{Kind: term.Cons, Left: head, Right: tail}
		}
		value, ok := simplify.Approximate(m, t)
		if !ok {
			return nil
		}
		return term.NewNumber(num.Float(value))
	}
	return convert(closed)
}

// isRational reports whether a small term is made of numbers and lists alone.
func isRational(t *term.Term) bool {
	if t.Kind == term.Cons {
		return isRational(t.Left) && isRational(t.Right)
	}
	return t.Kind == term.Number || t.Kind == term.Nil
}

// leaves counts what a term holds. A shared part counts once.
type leaves struct {
	floats, constants, symbols int
	symbolE                    bool // a variable is called e, and is not the constant
}

func leavesOf(m *meter.Meter, root *term.Term) (found leaves) {
	for t := range terms.Nodes(root) {
		m.Check()
		switch {
		case t.Kind == term.Number && !t.Atom.Value.IsExact():
			found.floats++
		case t.Kind == term.Var && library.IsConstant(t.Atom):
			found.constants++
		case t.Kind == term.Var:
			found.symbols++
			found.symbolE = found.symbolE || t.Atom.Name == library.E.Name
		}
	}
	return found
}

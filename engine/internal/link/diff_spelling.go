package link

import (
	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/syntax"
	"example.com/srl/engine/term"
)

// The machines know only the papers' diff(x, P). The other spellings are made of that:
//
//	diff(P, x)                      is   diff(x, P), if P is no variable
//	diff(P, x, y)                   is   diff(y, diff(x, P))
//	diff(x, P, 2), diff(P, x, 2)    is   diff(x, diff(x, P))
//	diff(x, P, n), diff(P, x, n)    is   nthDerivative(n, λx.P)(x)
//	diff(x, A = B)                  is   diff(x, A) = diff(x, B)

// A diffCall is a parsed call of diff, diffa or diffb.
type diffCall struct {
	row     *library.Row
	formula *term.Term
	steps   []diffStep // the innermost first
}

// A diffStep is a derivative by one variable.
type diffStep struct {
	variable *term.Term
	order    *term.Term // nil for the first
}

const (
	mostDiffArguments = 16
	// A higher order is counted out as the program runs.
	highestNestedOrder = 16
)

// differentiator returns the call that j is, or nil. Only the arguments in one pair
// of brackets belong to it: diff(x, P)(2) applies the derivative, as in the papers.
func (p *Program) differentiator(j job) *diffCall {
	head, count := j.Term, 0
	for ; head.Kind == term.Apply && count < mostDiffArguments; count++ {
		head = head.Left
	}
	row := p.diffRow(job{head, j.scope})
	if row == nil || count < 2 {
		return nil
	}
	_, args := j.Spine()
	switch first, second := args[0], args[1]; {
	case first.Kind == term.Var && count == 2:
		return &diffCall{row, second, []diffStep{{variable: first}}}
	case first.Kind == term.Var:
		if row == library.Diff && count == 3 && syntax.ArgumentsInBrackets(j.source, head) == 3 && p.endsInOrder(j, args) {
			return &diffCall{row, second, stepsOf(first, args[2])}
		}
	case row == library.Diff && first.Kind != term.Lambda && second.Kind == term.Var:
		if count <= max(2, syntax.ArgumentsInBrackets(j.source, head)) {
			return &diffCall{row, first, p.sympySteps(j, first, args[1:])}
		}
	default:
		panic(fault.New(fault.Evaluation, "%s wants a variable as its first argument", row.Name).
			Hinting("write %s(x, P); for a derivative at a point, write deriv(λx.P, 3)", row.Name).At(p.Place(p.position(j))))
	}
	return nil
}

// endsInOrder reports whether n is an order in diff(x, P, n). If P may be a function, it is an argument.
func (p *Program) endsInOrder(j job, args []*term.Term) bool {
	x, formula, n := args[0].Atom, job{args[1], j.scope}, job{args[2], j.scope}
	_, isEquation := p.equationIn(formula)
	return !p.isSymbolName(n) && (isEquation || p.isFormula(formula, x))
}

// diffRow returns the row if j is a name for diff, diffa or diffb.
func (p *Program) diffRow(j job) *library.Row {
	if j.Kind != term.Var && j.Kind != term.Builtin {
		return nil
	}
	row := library.Lookup(j.Atom.Name)
	if row == nil || !row.TakesVariable() {
		return nil
	}
	if j.Kind == term.Var && (j.locals[j.Atom] != nil || p.keepsSymbol(j) || !j.inLibrary && p.definitions[j.Atom.Name] != nil) {
		return nil
	}
	return row
}

// isSymbolName reports whether j is a name that has no value.
func (p *Program) isSymbolName(j job) bool {
	return j.Kind == term.Var && j.locals[j.Atom] == nil && (p.definitions[j.Atom.Name] == nil || j.cut.variable(j.Atom.Name) != nil)
}

// sympySteps reads what follows the formula in SymPy's order: variables, each perhaps with an order after it.
func (p *Program) sympySteps(j job, formula *term.Term, args []*term.Term) (steps []diffStep) {
	variables := map[*term.Atom]bool{}
	isVariable := func(t *term.Term) bool {
		return t.Kind == term.Var && (variables[t.Atom] || p.isSymbolName(job{t, j.scope}))
	}
	for len(args) > 0 {
		x := args[0]
		if x.Kind != term.Var {
			panic(fault.New(fault.Evaluation, "diff wants a variable after an order").
				Hinting("write diff(P, x, 2, y, 3)").At(p.Place(p.position(job{x, j.scope}))))
		}
		variables[x.Atom] = true
		if len(args) == 1 || isVariable(args[1]) {
			steps, args = append(steps, diffStep{variable: x}), args[1:]
			continue
		}
		if order := args[1]; order.Kind == term.Var && syntax.Mentions(p.meter, formula)[order.Atom.Name] {
			panic(fault.New(fault.Evaluation, "%s could be a variable or an order, since it has a value and stands in the formula", order.Atom.Name).
				Hinting("write diff(%[2]s, diff(%[1]s, P)) for a variable, or diff(%[1]s, P, %[2]s) for an order", x.Atom.Name, order.Atom.Name).
				At(p.Place(p.position(job{order, j.scope}))))
		}
		steps, args = append(steps, stepsOf(x, args[1])...), args[2:]
	}
	return steps
}

// stepsOf returns the steps for a derivative of that order.
func stepsOf(variable, order *term.Term) (steps []diffStep) {
	if order.Kind == term.Number {
		if n, isWhole := order.Atom.Value.Int64(); isWhole && 0 <= n && n <= highestNestedOrder {
			for range n {
				steps = append(steps, diffStep{variable: variable})
			}
			return steps
		}
	}
	return []diffStep{{variable, order}}
}

// equationIn returns the equation that j is, or that it names. It is not ok if j is something else.
func (p *Program) equationIn(j job) (equation job, ok bool) {
	if j.Kind == term.Var && !j.inLibrary && j.locals[j.Atom] == nil && !p.isSymbolName(j) {
		j = newJob(p.WithRecursion(p.definitions[j.Atom.Name].Value), j.cut)
	}
	return j, j.Kind == term.Apply && j.Left.Kind == term.Apply && j.Left.Left.IsBuiltin("=")
}

// equationNote is for diff(x, A = B), where a student expects y to depend on x.
func (p *Program) equationNote() string {
	if !p.differentiatesEquation {
		return ""
	}
	return "diff differentiates both sides of an equation, and takes every other symbol as a constant; " +
		"where y depends on x, write %derive with --implicit=y"
}

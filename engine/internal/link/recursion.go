package link

import (
	"slices"
	"strings"

	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/internal/syntax"
	"example.com/srl/engine/term"
	"example.com/srl/internal/terms"
)

// A let may use a name before it binds it, if nothing outside gives that name a meaning.
// This file writes such a let with the fixed-point combinator, so no machine needs a rule for it:
//
//	let f = F in B                  is   (λf.B) (? (λf.F))
//	let f = λx.F; g = λy.G in B     is   ? (λf_g.λk.k (λx.f_g (λf.λg.F)) (λy.f_g (λf.λg.G))) (λf.λg.B)
//
// In the second, where f calls g, f_g is Church's pair of the two functions.

// WithRecursion returns a parsed expression with its recursive lets written out.
func (p *Program) WithRecursion(e syntax.Expression) syntax.Expression {
	if !terms.Any(e.Term, func(t *term.Term) bool { return syntax.OpenLet(t) != nil }) {
		return e
	}
	var rewrite func(closure) *term.Term
	rewrite = meter.Recursive(p.meter, func(c closure) *term.Term {
		if c.Left == nil {
			return c.Term
		}
		if syntax.OpenLet(c.Term) != nil {
			p.noteOuterMeanings(c)
			c.Term = p.closeBinding(c)
		}
		t := *c.Term
		switch {
		case t.Kind == term.Lambda:
			t.Left = rewrite(c.part(t.Left).with(t.Atom, closure{}))
		case t.Kind == term.Apply && t.Left.Kind == term.Lambda:
			t.Right = rewrite(c.part(t.Right))
			t.Left = withBody(t.Left, rewrite(c.part(t.Left.Left).with(t.Left.Atom, c.part(t.Right))))
		default:
			c = p.withDiffVariables(c)
			t.Left, t.Right = rewrite(c.part(t.Left)), rewrite(c.part(t.Right))
		}
		return &t
	})
	e.Term = rewrite(closure{job: newJob(e, nil)})
	return e
}

// withDiffVariables gives x a meaning in c, if that is diff(x, P) or diff(P, x).
func (p *Program) withDiffVariables(c closure) closure {
	if c.Kind != term.Apply || c.Left.Kind != term.Apply || p.diffRow(c.part(c.Left.Left).job) == nil {
		return c
	}
	for _, x := range []*term.Term{c.Left.Right, c.Right} {
		if x.Kind == term.Var {
			return c.with(x.Atom, aNumber)
		}
	}
	return c
}

// hasMeaning reports whether the name x is bound, defined or built in where c stands.
func (p *Program) hasMeaning(c closure, x *term.Atom) bool {
	return library.Public(p.stem(x.Name)) != nil || p.isUsers(c, x)
}

// isUsers is hasMeaning without the built-ins.
func (p *Program) isUsers(c closure, x *term.Atom) bool {
	return p.definitions[p.stem(x.Name)] != nil || c.lookup(x) != nil
}

// closeBinding returns an open let with its first binding decided, and with it those that it calls.
func (p *Program) closeBinding(let closure) *term.Term {
	if group := p.groupAt(let); len(group) > 1 {
		return p.mutual(let, group)
	}
	x, value := let.Left.Atom, let.Right
	if p.isRecursive(let.part(value), x) {
		value = fixedPoint(let.Pos, x, value)
	}
	return &term.Term{Kind: term.Apply, Pos: let.Pos, Left: let.Left, Right: value}
}

func fixedPoint(pos int32, x *term.Atom, value *term.Term) *term.Term {
	return &term.Term{Kind: term.Apply, Pos: pos, Left: Builtin(library.Fix), Right: term.NewLambda(x, value)}
}

func withBody(lambda, body *term.Term) *term.Term {
	return &term.Term{Kind: term.Lambda, Pos: lambda.Pos, Atom: lambda.Atom, Left: body}
}

// isRecursive reports whether the x in the value of a binding x = value means that binding.
func (p *Program) isRecursive(value closure, x *term.Atom) bool {
	if p.hasMeaning(value, x) {
		return isTail(x, value.Term) && !p.isUsers(value, x) // In &(1, ones) the built-in would be no list.
	}
	isDelayed := p.delayedUses(value)[x]
	if value.Kind == term.Lambda {
		head, _ := terms.Body(value.Term).Spine()
		isFormula := head.Atom != x && p.alwaysCalls(value, x) // λn.f(n) + 1 could never end.
		return isDelayed && !isFormula
	}
	return syntax.Mentions(p.meter, value.Term)[x.Name] && !p.isArithmetic(value.with(x, aNumber), isDelayed)
}

// alwaysCalls reports whether the body of the function f is a call of x, or arithmetic on one.
func (p *Program) alwaysCalls(f closure, x *term.Atom) bool {
	for ; f.Kind == term.Lambda; f = f.part(f.Left).with(f.Atom, closure{}) {
		p.meter.Check()
	}
	for pending := []*term.Term{f.Term}; len(pending) > 0; p.meter.Check() {
		head, args := pending[len(pending)-1].Spine()
		pending = pending[:len(pending)-1]
		if head.Kind == term.Var && head.Atom == x && len(args) > 0 {
			return true
		}
		row := p.builtinAt(f, head)
		if row != nil && row.Compute != nil && len(args) == row.Arity() {
			pending = append(pending, args...)
		}
	}
	return false
}

// builtinAt returns the row that a parsed head means where c stands, or nil.
func (p *Program) builtinAt(c closure, head *term.Term) *library.Row {
	if head.Kind == term.Var && !p.isUsers(c, head.Atom) {
		return library.Public(head.Atom.Name)
	}
	return Row(head)
}

// isTail reports whether t is written as &(a, &(b, x)), with at least one item.
func isTail(x *term.Atom, t *term.Term) bool {
	tail := t
	for tail.Kind == term.Apply && tail.Left.Kind == term.Apply && tail.Left.Left.IsBuiltin("&") {
		tail = tail.Right
	}
	return tail != t && tail.Kind == term.Var && tail.Atom == x
}

// delayedUses returns the free names that stand under a λ in c, other than as operands of arithmetic.
func (p *Program) delayedUses(c closure) map[*term.Atom]bool {
	uses, binders, depth := map[*term.Atom]bool{}, map[*term.Atom]int{}, 0
	operandCount := func(head *term.Term) int {
		row := p.builtinAt(c, head)
		if binders[head.Atom] > 0 || row == nil || row.Compute == nil && row.Accepts == 0 {
			return 0
		}
		return row.Arity()
	}
	var walk func(*term.Term) struct{}
	walk = meter.Recursive(p.meter, func(t *term.Term) (_ struct{}) {
		switch t.Kind {
		case term.Var:
			if depth > 0 && binders[t.Atom] == 0 {
				uses[t.Atom] = true
			}
		case term.Lambda:
			binders[t.Atom]++
			depth++
			walk(t.Left)
			depth--
			binders[t.Atom]--
		case term.Cons:
			walk(t.Left)
			walk(t.Right)
		case term.Apply:
			head, args := t.Spine()
			walk(head)
			operands := operandCount(head)
			for i, arg := range args {
				if i >= operands || arg.Kind != term.Var {
					walk(arg)
				}
			}
		}
		return
	})
	walk(c.Term)
	return uses
}

// isArithmetic reports whether the text shows that c is a number, a formula or a finished list of those,
// which recursion could not define. A call of the library counts as one, unless the name isDelayed in it.
func (p *Program) isArithmetic(c closure, isDelayed bool) (found bool) {
	ofRow := func(row *library.Row, args []closure) ([]probe, bool) {
		next, ok := probeRow(row, args)
		switch {
		case row == library.Cons, row == library.Append:
			return nil, false
		case len(args) < row.Arity(), row.Arity() == 0, ok && (next == nil || row.IsTest()):
			return next, ok
		case row == library.Fix:
			return []probe{{args[0], append([]closure{fixedPointOf(args[0])}, args[1:]...)}}, true
		}
		next = nil
		for _, branch := range args[row.Arity():] {
			next = append(next, probe{closure: branch})
		}
		return next, !isDelayed
	}
	pending := []probe{{closure: c}}
	for steps := 0; len(pending) > 0 && steps < mostProbeSteps; steps++ {
		at := pending[0]
		next, ok := p.stepProbe(at, ofRow)
		isParameter := at.Term == nil && len(at.args) == 0
		if !ok && !isParameter {
			return false
		}
		found = found || ok && len(next) == 0
		pending = append(pending[1:], next...)
	}
	return found || len(pending) == 0
}

// fixedPointOf returns the closure for (?)f.
func fixedPointOf(f closure) closure {
	x := &term.Atom{}
	return aNumber.part(term.NewApply(Builtin(library.Fix), term.NewVar(x))).with(x, f)
}

// groupAt returns the bindings of functions from the start of an open let, up to the last that is called before it is bound.
func (p *Program) groupAt(let closure) (group []*term.Term) {
	isNeighbour := func(t *term.Term) bool {
		return syntax.OpenLet(t) == syntax.OpenLet(let.Term) && isFunction(t.Right) && syntax.IsWritten(t.Left.Atom)
	}
	called, bound, size := map[*term.Atom]bool{}, map[*term.Atom]bool{}, 1
	for t, examined := let.Term, 0; isNeighbour(t); t = t.Left.Left {
		x := t.Left.Atom
		group = append(group, t)
		if called[x] {
			size = len(group)
		}
		bound[x] = true
		delete(called, x)
		for ; examined < size; examined++ {
			for y := range p.delayedUses(let.part(group[examined].Right)) {
				if !bound[y] && !p.hasMeaning(let, y) {
					called[y] = true
				}
			}
		}
		if len(called) == 0 {
			break
		}
	}
	return group[:min(size, len(group))]
}

// isFunction reports whether t is a λ, or the (?)λf.λx.E that the parser makes of f(x) = E.
func isFunction(t *term.Term) bool {
	if t.Kind == term.Apply && t.Left.IsBuiltin("?") && t.Right.Kind == term.Lambda {
		t = t.Right.Left
	}
	return t.Kind == term.Lambda
}

// mutual returns the let that starts with a group of functions.
func (p *Program) mutual(let closure, group []*term.Term) *term.Term {
	names := make([]*term.Atom, len(group))
	for i, b := range group {
		names[i] = b.Left.Atom
	}
	all, k := syntax.Unwritten(groupName(names)), syntax.Unwritten("k")
	tuple := term.NewVar(k)
	for i, b := range group {
		seen, uses := slices.Clone(names), p.delayedUses(let.part(b.Right))
		for j, x := range names {
			if j >= i && (!uses[x] || p.hasMeaning(let, x) || slices.Contains(names[:j], x)) {
				seen[j] = syntax.Unwritten(x.Name)
			}
		}
		tuple = term.NewApply(tuple, p.unpacking(b.Right, all, seen))
	}
	body := abstracted(names, group[len(group)-1].Left.Left)
	return &term.Term{Kind: term.Apply, Pos: let.Pos, Left: fixedPoint(let.Pos, all, term.NewLambda(k, tuple)), Right: body}
}

func groupName(names []*term.Atom) string {
	const mostSpeltOut = 3
	if len(names) > mostSpeltOut {
		return "functions"
	}
	var parts []string
	for _, x := range names {
		parts = append(parts, strings.TrimRight(x.Name, "'"))
	}
	return strings.Join(parts, "_")
}

// unpacking returns the function f, which takes names from the tuple all once it has its parameters. They hide those names.
func (p *Program) unpacking(f *term.Term, all *term.Atom, names []*term.Atom) (result *term.Term) {
	hole := &result
	if f.Kind == term.Apply {
		result = &term.Term{Kind: term.Apply, Pos: f.Pos, Left: f.Left}
		hole, f = &result.Right, f.Right
	}
	for ; f.Kind == term.Lambda; f = f.Left {
		p.meter.Check()
		for i, x := range names {
			if x == f.Atom {
				names[i] = syntax.Unwritten(x.Name)
			}
		}
		*hole = withBody(f, nil)
		hole = &(*hole).Left
	}
	*hole = term.NewApply(term.NewVar(all), abstracted(names, f))
	return result
}

func abstracted(variables []*term.Atom, body *term.Term) *term.Term {
	for _, x := range slices.Backward(variables) {
		body = term.NewLambda(x, body)
	}
	return body
}

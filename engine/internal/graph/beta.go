package graph

import (
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/term"
)

// beta chooses the rule for the redex n, which is (f)Q with f = λx.P.
func (r *Reducer) beta(n, f *node) {
	switch p := f.left.direct(); {
	case !r.isFree(f.x, p) || p.kind == term.Defined:
		r.beta2(n, p)
	case p.kind == term.Var:
		r.beta1(n)
	case p.twin(f, n.right, n) != n:
		r.leave(n)
		overwrite(n, indirection(p.became))
	case p.kind == term.Lambda:
		r.beta3(n, f, p)
	case p.isList():
		n.left = r.begin(f)
		r.gamma2(n.left)
		r.leave(n)
		r.carryThrough(n)
	case r.strategy == AtPoints && p.derivativeRow() == library.Diff && p.variable() == f.x:
		r.atPoint(n, f, p)
	case r.waitsForBody(n):
		r.stepBody(n, f, p)
	case p.derivativeRow() != nil:
		r.beta5(n, f, p)
	default:
		r.beta4(n, f, p)
	}
}

// stepBody lets the body of the redex n go first. If that is a derivative that stays, so does n.
func (r *Reducer) stepBody(n, f, body *node) {
	if !body.evaluated {
		r.push(stepOnce, body)
		return
	}
	r.noteSubstitution(f.x, n.right)
	n.evaluated = true
}

// β1: (λx.x)E → E
func (r *Reducer) beta1(n *node) {
	r.noteSubstitution(n.left.direct().x, n.right)
	r.rewrite(n, "β1", indirection(n.right))
}

// β2: (λx.E1)E2 → E1, if x is not free in E1
func (r *Reducer) beta2(n, e1 *node) {
	r.noteSubstitution(n.left.direct().x, n.right)
	r.rewrite(n, "β2", indirection(e1))
}

// β3: (λx.λy.E1)E2 → λz.(λx.{z/y}E1)E2, for a fresh z
func (r *Reducer) beta3(n, f, inner *node) {
	r.announce(n, "β3")
	z := r.successor(inner.x)
	redex := r.passOn(r.begin(f), nil, n.right)
	redex.left.left = r.renaming(occurrence(z), inner.x, inner.left)
	result := inner.withBody(redex)
	result.label = &label{x: z, substitution: inner.substitution}
	overwrite(n, result)
}

// β4: (λx.(E1)E2)E3 → ((λx.E1)E3)(λx.E2)E3
func (r *Reducer) beta4(n, f, body *node) {
	r.announce(n, "β4")
	f = r.begin(f)
	operand := r.passOn(f, body.right, n.right)
	overwrite(n, body.withParts(r.passOn(f, body.left, n.right), operand))
}

// β5: (λy.((diff)x)P)Q → ((diff)x)(λy.P)Q, if x is not free in Q
//
//	(λy.((diff)x)P)Q → (λz.((diff)z)(λy.{z/x}P)Q)x otherwise, for a fresh z
func (r *Reducer) beta5(n, f, d *node) {
	r.announce(n, "β5")
	x, p := d.variable(), d.right
	if !r.isFree(x, n.right) {
		overwrite(n, derivative(library.Diff, x, r.passOn(r.begin(f), p, n.right)))
		return
	}
	z := r.successor(x)
	redex := r.passOn(r.begin(f), nil, n.right)
	redex.left.left = r.renaming(occurrence(z), x, p)
	overwrite(n, apply(lambda(z, derivative(library.Diff, z, redex)), occurrence(x)))
}

// begin returns f as the λ of a substitution under way.
func (r *Reducer) begin(f *node) *node {
	if f.substitution == 0 {
		f = f.withBody(f.left)
		f.label = &label{x: f.x, substitution: r.next()}
	}
	return f
}

// passOn returns (λx.e)q, for the substitution f. If e is nil, the caller fills it in.
func (r *Reducer) passOn(f, e, q *node) *node {
	redex := apply(f.withBody(e), q)
	if e != nil {
		if earlier := e.direct().twin(f, q, redex); earlier != redex {
			return earlier
		}
	}
	r.carryThrough(redex)
	return redex
}

// twin returns the redex by which the substitution f of q first reached n. That
// is redex itself unless n is shared, and then one redex serves all its parents.
func (n *node) twin(f, q, redex *node) *node {
	if f.substitution == 0 || n.left == nil {
		return redex
	}
	q = q.direct()
	if n.reachedBy != f.substitution || n.argument != q {
		n.reachedBy, n.argument, n.became = f.substitution, q, redex
	}
	return n.became.direct()
}

func (r *Reducer) carryThrough(redex *node) {
	if r.wholeSteps {
		r.push(carry, redex)
	}
}

// carryOn takes the next step of a substitution, unless a derivative holds it
// up, or the next step of a rule that goes down a list.
func (r *Reducer) carryOn(n *node) {
	switch {
	case n.isList():
		r.pop()
	case n.kind == term.Lambda:
		r.gamma2(n)
	case n.isRedex() && r.isFree(n.left.direct().x, n.left.direct().left) && r.waitsForBody(n):
		f := n.left.direct()
		f.label = &f.x.plain
		r.pop()
	default:
		r.reduce(n)
	}
}

// waitsForBody reports whether the body P of the redex (λx.P)Q must take a step first.
//
// P does if it is a β-redex itself, for else β3 and β4 would swap the two
// substitutions for ever. But if P's own substitution waits for a derivative,
// ours must get past: the derivative may need its value.
func (r *Reducer) waitsForBody(n *node) bool {
	f := n.left.direct()
	p := f.left.direct()
	if p.derivativeRow() != nil {
		return r.waitsForDerivative(f.x, p, n.right)
	}
	if !p.isRedex() || p.evaluated {
		return false
	}
	inner := p.left.direct()
	d := inner.left.direct()
	if d.derivativeRow() != nil && r.waitsForDerivative(inner.x, d, p.right) {
		return r.isFree(f.x, inner) && r.waitsForDerivative(f.x, d, n.right)
	}
	for r.wholeSteps && d.isRedex() {
		d = d.left.direct().left.direct()
	}
	return !r.wholeSteps || d.derivativeRow() != nil
}

// waitsForDerivative reports whether in (λy.D)Q the derivative D goes first: if
// y is its variable, or if it can be taken whatever number Q stands for.
func (r *Reducer) waitsForDerivative(y *variable, d, q *node) bool {
	return d.derivativeRow() != library.Diff || y == d.variable() ||
		r.strategy == ByThePapers && r.isDifferentiable(d.right) && r.isDifferentiable(q)
}

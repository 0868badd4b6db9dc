package graph

import (
	"slices"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/term"
)

// The papers' rules work on a λ's body before its argument is known, and take the
// variable for a number. A list would make those steps wrong, and they are made in
// place. So the reducer notes what it has assumed, and starts again with
// another strategy if that proves false.

// A Strategy is a way to reach the normal form. Each can do more than the one before.
type Strategy uint8

// The strategies.
const (
	// ByThePapers takes a derivative as a formula, and then substitutes.
	ByThePapers Strategy = iota
	// AtPoints substitutes first, and never reduces the body of a λ that may yet be applied.
	AtPoints
	// ByReverseMode hands the whole term to the fast machine, since the papers have no reverse mode.
	ByReverseMode
)

// A FastMachine returns the normal form of a linked term, and which operations gave nan.
type FastMachine func(*term.Term) (normal *term.Term, nan string)

// attempt runs work by the strategy first, and again by each one that work asks for.
func attempt(first Strategy, work func(Strategy)) {
	defer func() {
		switch thrown := recover().(type) {
		case nil:
		case Strategy:
			attempt(thrown, work)
		default:
			panic(thrown)
		}
	}()
	work(first)
}

// needs abandons the attempt unless its strategy is at least s.
func (r *Reducer) needs(s Strategy) {
	if r.strategy < s {
		panic(s)
	}
}

// assumptions are what an attempt by the papers has taken for numbers.
type assumptions struct {
	variables []uint64 // a bit for each id
	// arguments were substituted for those variables, and are not evaluated yet.
	arguments []*node
	pruneAt   int
	// stayed is set once a row that is new since the papers has stayed as it is on a variable.
	stayed bool
	// checked is set once all have proved true.
	checked bool
}

func (a *assumptions) has(id serial) bool {
	return int(id/64) < len(a.variables) && a.variables[id/64]>>(id%64)&1 == 1
}

func (a *assumptions) add(id serial) {
	for int(id/64) >= len(a.variables) {
		a.variables = append(a.variables, 0)
	}
	a.variables[id/64] |= 1 << (id % 64)
}

// assumeNumber notes that a step takes n for a number, which holds if its variables are numbers.
func (r *Reducer) assumeNumber(n *node) {
	if r.strategy != ByThePapers {
		return
	}
	for s := r.freeIn(n); s != nil; s = s.rest {
		r.assumed.add(s.id)
	}
}

// noteArgument is told of each argument that has reached the end of its substitution.
func (r *Reducer) noteArgument(redex *node) {
	a := &r.assumed
	if !a.has(redex.left.direct().x.id) {
		return
	}
	q := redex.right.direct()
	if q.kind == term.Number || len(a.arguments) > 0 && a.arguments[len(a.arguments)-1] == q {
		return
	}
	r.assumeNumber(q)
	if r.checkNumber(q) {
		return
	}
	a.arguments = append(a.arguments, q)
	if len(a.arguments) > a.pruneAt {
		a.arguments = slices.DeleteFunc(a.arguments, r.checkNumber)
		a.pruneAt = 2 * len(a.arguments)
	}
}

// checkNumber abandons the attempt if q is a list or a function. It reports whether q is evaluated far enough to tell.
func (r *Reducer) checkNumber(q *node) bool {
	q = q.direct()
	if q.isList() || q.isFunction() {
		r.needs(AtPoints)
	}
	return q.evaluated || q.kind == term.Var
}

// checkAssumptions evaluates the arguments that the reduction never needed, as
// that of ((difff)λx.x)Q. It comes last, so that it changes no step of a trace.
func (r *Reducer) checkAssumptions() {
	stack, nans := r.stack, r.nans
	for len(r.assumed.arguments) > 0 {
		pending := r.assumed.arguments
		r.assumed.arguments = nil
		for _, q := range pending {
			r.clearGoals()
			err := fault.Catch(func() { r.checkBranches(r.aside(q)) })
			if err != nil && err.Kind != fault.Evaluation {
				panic(err)
			}
		}
	}
	r.stack, r.nans, r.assumed.checked = stack, nans, true
}

// checkBranches checks the evaluated q, or what it is for each answer to an undecided test.
func (r *Reducer) checkBranches(q *node) {
	r.checkNumber(q)
	if c := r.findCases(q); c.test != nil {
		r.checkNumber(r.aside(c.yes))
		r.checkNumber(r.aside(c.no))
	}
}

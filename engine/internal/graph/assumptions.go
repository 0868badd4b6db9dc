package graph

import (
	"slices"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/term"
)

// assumptions are what an attempt by the papers has taken for numbers. If one of them
// proves to be a list or a function, the attempt is abandoned.
type assumptions struct {
	numbers idSet // variables
	// uses holds, for each variable, the terms in it that are taken for numbers, as (1)p may be.
	uses map[serial][]*node
	// watched holds the variables of both kinds, since nearly every step asks.
	watched idSet

	unchecked []*node // terms that are not evaluated yet
	pruneAt   int     // the count of them at which to look again
	// lastVariable and lastArgument are the substitution that was last noted, if nothing was assumed since.
	lastVariable *variable
	lastArgument *node

	// stayed is set once a row that would take any number has stayed as it is on a variable.
	stayed bool
	// checked is set once all have proved true.
	checked bool
}

// An idSet has a bit for each id.
type idSet []uint64

func (s idSet) has(id serial) bool { return int(id/64) < len(s) && s[id/64]>>(id%64)&1 == 1 }

func (s *idSet) add(id serial) {
	for int(id/64) >= len(*s) {
		*s = append(*s, 0)
	}
	(*s)[id/64] |= 1 << (id % 64)
}

// mostUses bounds the work for each substitution. A variable with more uses is taken for a number itself.
const mostUses = 32

func (a *assumptions) addNumber(id serial) {
	if !a.numbers.has(id) {
		a.numbers.add(id)
		a.watched.add(id)
		a.lastVariable = nil
	}
}

func (a *assumptions) addUse(id serial, use *node) {
	const depth = 6
	switch {
	case slices.ContainsFunc(a.uses[id], func(known *node) bool { return isCopy(known, use, depth) }):
	case len(a.uses[id]) == mostUses:
		a.addNumber(id)
		delete(a.uses, id)
	default:
		a.uses[id] = append(a.uses[id], use)
		a.watched.add(id)
		a.lastVariable = nil
	}
}

// isCopy reports whether a and b are the same term, if that shows within the depth. Each
// call of a definition makes a copy of its body, with the same variables.
func isCopy(a, b *node, depth int) bool {
	if a == nil || b == nil {
		return a == b
	}
	a, b = a.direct(), b.direct()
	return a == b || depth > 0 && a.kind == b.kind && a.x == b.x && a.row == b.row && a.leaf == b.leaf &&
		isCopy(a.left, b.left, depth-1) && isCopy(a.right, b.right, depth-1)
}

// assumeNumber notes that a step takes n for a number, whatever is substituted in it later.
func (r *Reducer) assumeNumber(n *node) {
	a := &r.assumed
	n = n.direct()
	switch {
	case r.strategy != ByThePapers || n.kind == term.Number:
		return
	case n.kind == term.Var:
		a.addNumber(n.x.id)
		return
	}
	for s := r.freeIn(n); s != nil; s = s.rest {
		// Of the terms in a number, only those that stay are followed, such as iota(x). The rest are too many.
		if !a.numbers.has(s.id) || n.evaluated && n.staysOnDemand() {
			a.addUse(s.id, n)
		}
	}
	if r.checkNumber(n) {
		return
	}
	a.unchecked = append(a.unchecked, n)
	if len(a.unchecked) > a.pruneAt {
		a.unchecked = slices.DeleteFunc(a.unchecked, r.checkNumber)
		a.pruneAt = 2 * len(a.unchecked)
	}
}

// noteSubstitution passes what is assumed of x on to q, which takes its place.
func (r *Reducer) noteSubstitution(x *variable, q *node) {
	a := &r.assumed
	if !a.watched.has(x.id) {
		return
	}
	q = q.direct()
	if x == a.lastVariable && q == a.lastArgument || q.kind == term.Var && q.x == x {
		return
	}
	for _, use := range a.uses[x.id] {
		r.assumeNumber(apply(lambda(x, use), q))
	}
	if a.numbers.has(x.id) {
		r.assumeNumber(q)
	}
	a.lastVariable, a.lastArgument = x, q
}

// checkNumber abandons the attempt if n is a list or a function. It reports whether n is evaluated far enough to tell.
func (r *Reducer) checkNumber(n *node) bool {
	n = n.direct()
	if n.isList() || n.isFunction() {
		r.needs(AtPoints)
	}
	return n.kind == term.Number || n.kind == term.Var || n.evaluated && n.isArithmetic()
}

// checkAssumptions evaluates the terms that the reduction never needed, such as
// Q in ((difff)λx.x)Q. It comes last, so that it changes no step of a trace.
func (r *Reducer) checkAssumptions() {
	stack, nans, watcher := r.stack, r.nans, r.beforeStep
	r.beforeStep = nil
	// A check may assume more, and without end if it goes down a recursion on a symbol.
	const rounds = 4
	for range rounds {
		unchecked := r.assumed.unchecked
		r.assumed.unchecked = nil
		for _, q := range unchecked {
			r.clearGoals()
			err := fault.Catch(func() { r.checkBranches(r.aside(q)) })
			if err != nil && err.Kind != fault.Evaluation {
				panic(err)
			}
		}
	}
	r.stack, r.nans, r.beforeStep = stack, nans, watcher
	r.assumed.checked = true
}

// checkBranches checks the evaluated q, or what it is for each answer to an undecided test.
func (r *Reducer) checkBranches(q *node) {
	r.checkNumber(q)
	if c := r.findCases(q); c.test != nil {
		r.checkNumber(r.aside(c.yes))
		r.checkNumber(r.aside(c.no))
	}
}

// checkFailure abandons the attempt unless the term fails in the same way at points.
// An error may come of an assumption before any argument is there: 0*v is no list.
func (r *Reducer) checkFailure(err *fault.Error) {
	if len(r.assumed.watched) == 0 {
		return
	}
	trial := r.another(AtPoints)
	again := fault.Catch(func() { trial.run(func() bool { return trial.steps < r.steps+MostSteps }) })
	if again == nil || again.Message != err.Message {
		r.needs(AtPoints)
	}
}

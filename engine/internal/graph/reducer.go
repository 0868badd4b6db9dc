// Package graph is Revesz's graph reducer (1984), with Flaherty's rules for
// differentiation (1988).
//
// A rule overwrites the top node of its redex and makes new nodes for the rest,
// so that whatever is shared stays shared and is reduced once. One stack of
// goals steers the reduction in normal order. Each rule is one small function
// under its line from the papers: see beta.go, lists.go, diff.go and builtin.go.
// For variables that stand for lists, see attempts.go, assumptions.go and points.go.
package graph

import (
	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/kept"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
)

// A goal is how far a node is to be reduced.
type goal uint8

const (
	evaluate goal = iota // to weak head normal form
	expose               // and under its λs, so that γ2 can bring out a list
	unroll               // and so for each tail of that list
	normalize
	stepOnce       // until the node is overwritten
	rename         // one α-rule
	carry          // one more step of a whole substitution, or of a rule on a whole list
	applyTable7    // until no λ of Table 7 is left at its head
	leaveUnfolding // the node is a Defined, whose evaluation ends here
)

type frame struct {
	goal goal
	node *node
}

// A Reducer makes one attempt at the normal form of a term.
type Reducer struct {
	meter   *meter.Meter
	program *link.Program
	root    *node
	stack   []frame
	steps   int
	serial  serial // numbers variables and substitutions
	epoch   uint16 // sets of free variables from another epoch are found again

	variables   map[*term.Atom]*variable
	definitions map[*link.Def]*definition

	strategy Strategy
	assumed  assumptions
	kept     keptValues
	// another returns a new reducer for the same term.
	another func(Strategy) *Reducer

	// wholeSteps finishes each substitution, and each rule on a list, before anything else.
	wholeSteps bool
	// beforeStep, if set, sees each redex just before its rule rewrites it.
	beforeStep func(redex *node, rule string)

	pos         int32
	nans        library.NaNs
	unfolding   string // the last recursive definition,
	unfoldingAt int    // and at which step

	load             func(*term.Term) *node
	findFree         func(*node) *variableSet
	copy             func(*node) *node
	isDifferentiable func(*node) bool
	findCases        func(*node) cases
	findPlain        func(*node) *node
	findEstimate     func(*node) *library.Estimate
	isActive         func(*node) bool
	aside            func(*node) *node
}

// A Machine normalizes the terms of one program, by the first strategy that will do.
type Machine struct {
	meter   *meter.Meter
	program *link.Program
	fast    FastMachine
	nan     string
	session *kept.Session
	last    *Reducer // of the attempt in hand, if it uses the session
}

// New returns a machine for a program.
func New(m *meter.Meter, program *link.Program, fast FastMachine) *Machine {
	return &Machine{meter: m, program: program, fast: fast}
}

// Normalize returns the normal form of a linked term.
func (m *Machine) Normalize(t *term.Term) (normal *term.Term) {
	attempt(ByThePapers, func(s Strategy) {
		m.SaveValues() // The next statement may well make the abandoned attempt again.
		if s == ByReverseMode {
			normal, m.nan = m.fast(t)
			return
		}
		r := m.newReducer(s, t)
		m.offerKeptValues(r)
		r.run(func() bool { return true })
		normal, m.nan = r.snapshot(view{}), r.nans.Note()
	})
	m.program.Review(normal)
	return normal
}

// NaN says which operations gave nan, or is empty.
func (m *Machine) NaN() string { return m.nan }

// newReducer returns a reducer whose goal is the normal form of t.
func (machine *Machine) newReducer(s Strategy, t *term.Term) *Reducer {
	m := machine.meter
	r := &Reducer{
		meter: m, program: machine.program, strategy: s, epoch: 1,
		variables: map[*term.Atom]*variable{}, definitions: map[*link.Def]*definition{},
		assumed: assumptions{uses: map[serial][]*node{}},
		another: func(s Strategy) *Reducer { return machine.newReducer(s, t) },
	}
	r.load, r.copy, r.findFree = meter.Recursive(m, r.loadTerm), meter.Recursive(m, r.copyTree), meter.Recursive(m, r.phi)
	r.isDifferentiable, r.findCases = meter.Recursive(m, r.differentiableForm), meter.Recursive(m, r.casesOf)
	r.findPlain, r.isActive = meter.Recursive(m, r.plainApplication), meter.Recursive(m, r.hasPinned)
	r.aside, r.findEstimate = meter.Recursive(m, r.evaluateAside), meter.Recursive(m, r.estimateArithmetic)
	for _, x := range r.program.Differentiated() {
		r.variables[x] = r.newVariable(x)
	}
	r.root = r.load(t)
	r.push(normalize, r.root)
	return r
}

// run reduces to normal form, or until goOn says no.
func (r *Reducer) run(goOn func() bool) {
	err := fault.Catch(func() {
		for len(r.stack) > 0 && goOn() {
			r.meter.Check()
			r.pursue(r.stack[len(r.stack)-1])
		}
	})
	const recently = 100_000 // steps
	switch {
	case err == nil && len(r.stack) > 0:
	case err == nil:
		r.checkAssumptions()
	case err.Kind == fault.Evaluation:
		r.checkFailure(err)
		panic(err.At(r.program.Place(r.pos)))
	case r.steps-r.unfoldingAt < recently:
		panic(library.Unfolding(err, r.unfolding))
	default:
		panic(err)
	}
}

// evaluateAside returns n evaluated at once, by steps that a trace shows as one hidden step.
func (r *Reducer) evaluateAside(n *node) *node {
	n = n.direct()
	if n.evaluated || n.kind != term.Apply && n.kind != term.Defined {
		n.evaluated = true
		return n
	}
	watcher, pos, base := r.beforeStep, r.pos, len(r.stack)
	defer func() { r.beforeStep = watcher }()
	if watcher != nil {
		watcher(n, Hidden)
	}
	r.beforeStep = nil
	r.push(evaluate, n)
	for len(r.stack) > base {
		r.meter.Check()
		r.pursue(r.stack[len(r.stack)-1])
	}
	r.pos = pos
	return n.direct()
}

// clearGoals forgets the goals that an error has left.
func (r *Reducer) clearGoals() {
	for _, f := range r.stack {
		if f.goal == leaveUnfolding {
			f.node.definition.evaluating = false
		}
	}
	r.stack = nil
}

func (r *Reducer) push(g goal, n *node) { r.stack = append(r.stack, frame{g, n}) }
func (r *Reducer) pop()                 { r.stack = r.stack[:len(r.stack)-1] }

// awaits reports whether n is still to be evaluated or exposed, and if so makes that the next goal.
func (r *Reducer) awaits(g goal, n *node) bool {
	n = n.direct()
	if g == evaluate && n.evaluated || n.exposed {
		return false
	}
	r.push(g, n)
	return true
}

// pursue takes the top goal a little further. It makes at most one step.
func (r *Reducer) pursue(f frame) {
	switch n := f.node.direct(); f.goal {
	case evaluate, stepOnce:
		if n.evaluated || f.goal == stepOnce && n != f.node {
			r.pop()
		} else {
			r.reduce(n)
		}
	case expose:
		r.expose(n)
	case unroll:
		if !r.awaits(expose, n) {
			r.pop()
			n = n.shown()
			if n.kind == term.Cons {
				r.push(unroll, n.right)
			}
		}
	case normalize:
		r.normalize(n)
	case rename:
		r.alpha(n)
	case carry:
		r.carryOn(f.node)
	case applyTable7:
		r.applyTable7(n)
	case leaveUnfolding:
		r.pop()
		n.definition.evaluating = false
	}
}

// reduce looks for the leftmost redex at the head of n.
func (r *Reducer) reduce(n *node) {
	if n.kind == term.Defined {
		r.unfold(n)
		return
	}
	if n.kind != term.Apply {
		n.evaluated = true
		return
	}
	if r.awaits(evaluate, n.left) {
		return
	}
	if n.pos != 0 {
		r.pos = n.pos
	}
	switch f := n.left.direct(); f.kind {
	case term.Lambda:
		r.beta(n, f)
	case term.Cons, term.Nil:
		r.gamma1(n, f)
	case term.Number:
		r.selectItem(n, f)
	default:
		if row, count := n.builtinCall(); row != nil && count == row.Arity() {
			r.builtin(n, row)
		} else if index := r.plain(f); index.kind == term.Number {
			r.selectItem(n, index)
		} else {
			n.evaluated = true
		}
	}
}

func (r *Reducer) expose(n *node) {
	switch {
	case r.awaits(evaluate, n):
	case n.kind == term.Lambda && r.strategy == AtPoints && n.x.point == nil:
		r.probe(n)
	case n.kind == term.Lambda && r.awaits(expose, n.left):
	case n.kind == term.Lambda && n.left.direct().isList():
		r.gamma2(n)
	default:
		n.exposed = true
		r.pop()
	}
}

func (r *Reducer) normalize(n *node) {
	if r.awaits(expose, n) {
		return
	}
	r.pop()
	n = n.shown()
	if n.normal {
		return
	}
	n.normal = true
	if n.right != nil {
		r.push(normalize, n.right)
	}
	if n.left != nil {
		r.push(normalize, n.left)
	}
}

// announce comes first in each rule, before the rule makes any node.
func (r *Reducer) announce(redex *node, rule string) {
	if r.beforeStep != nil {
		r.beforeStep(redex, rule)
	}
	r.steps++
	r.meter.Count(1)
	r.leave(redex)
}

// leave drops the top goal if it asked only that the redex be overwritten.
func (r *Reducer) leave(redex *node) {
	if top := r.stack[len(r.stack)-1]; top.node == redex && (top.goal == stepOnce || top.goal == rename || top.goal == carry) {
		r.pop()
	}
}

// overwrite puts a new node's contents in the place of the redex.
func overwrite(redex, with *node) {
	if with.pos == 0 {
		with.pos = redex.pos
	}
	with.reachedBy, with.argument, with.became = redex.reachedBy, redex.argument, redex.became
	*redex = *with
}

// rewrite is a whole step, for a rule whose right side sets no goals.
func (r *Reducer) rewrite(redex *node, rule string, with *node) {
	r.announce(redex, rule)
	overwrite(redex, with)
}

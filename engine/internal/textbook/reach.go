package textbook

import (
	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
)

// This file decides whether one term reduces to another. By the standardisation theorem, any reduction can be
// put in order: first steps at the head, then steps inside the parts. So there is one road to follow in each part,
// and not every choice of redex.

// An answer is no or yes only if that is proved. Of several answers, min is their "and" and max their "or".
type answer int8

const (
	no answer = iota
	unknown
	yes
)

// A reachSearch follows each road for at most a number of steps.
type reachSearch struct {
	*Calculus
	withEta bool
	steps   int
	// isInexact is set after a step of a list or a built-in, for which the theorem is not known to hold.
	isInexact bool
	known     map[[2]*node]answer
	reach     func([2]*node) answer
	inside    func([2]*node) answer
}

// reaches answers whether from reduces to to, where both have their definitions written out.
// It makes about budget nodes at most. With 0 it goes on to the limits.
func (c *Calculus) reaches(from, to *node, withEta bool, budget int) answer {
	result, isCut := unknown, true
	c.within(budget, func() {
		for steps := 16; isCut; steps *= 4 {
			result, isCut = c.reachesWithin(from, to, withEta, steps)
		}
	})
	return result
}

// reachesWithin also reports whether longer roads might give an answer.
func (c *Calculus) reachesWithin(from, to *node, withEta bool, steps int) (result answer, isCut bool) {
	s := &reachSearch{Calculus: c, withEta: withEta, steps: steps, known: map[[2]*node]answer{}}
	s.reach, s.inside = meter.Recursive(c.meter, s.remembering), meter.Recursive(c.meter, s.reachInside)
	result = s.reach([2]*node{from, to})
	if result == no && s.isInexact {
		return unknown, false
	}
	return result, result == unknown
}

// within runs work, and abandons it once it has made budget nodes. A budget of 0 is no bound.
func (c *Calculus) within(budget int, work func()) {
	defer func(outer int) { c.budget = outer }(c.budget)
	if budget > 0 {
		c.budget = c.work + budget
	}
	err := meter.Run(c.meter.Context(), meter.Limits{}, func(*meter.Meter) { work() })
	if err != nil && err.(*fault.Error).Message != overBudget.Message { // A built-in's step gives it a place.
		panic(err)
	}
}

func (s *reachSearch) remembering(pair [2]*node) answer {
	result, isKnown := s.known[pair]
	if !isKnown {
		result = s.reachByHead(pair[0], pair[1])
		s.known[pair] = result
	}
	return result
}

// reachByHead takes steps of normal order, and after each tries to do the rest inside the parts.
func (s *reachSearch) reachByHead(from, to *node) (result answer) {
	var cycle cycleWatch
	start := from
	for taken := 0; ; taken++ {
		if s.alikeAtCost(from, to) {
			return yes
		}
		result = max(result, s.inside([2]*node{from, to}))
		if result == yes || keepsShape(from, to) {
			return result
		}
		isCycle := cycle.closes(s.Calculus, from)
		if isCycle {
			return result
		}
		if taken == s.steps {
			return s.reachByMachine(start, to)
		}
		redex, _ := s.next(place{node: from}, Order{Strategy: Normal})
		s.isInexact = s.isInexact || redex.rule != beta && redex.rule != unfolding
		failure := s.attempt(func() { from = s.step(redex) })
		if failure != nil {
			return result
		}
	}
}

// reachByMachine is a short cut for a long road to a normal form. The fast machine shares work that the road repeats.
func (s *reachSearch) reachByMachine(from, to *node) answer {
	const machineStepsPerStep, machineStepsPerNode = 1 << 12, 1 << 6
	if to.has&anyRedex != 0 || !s.isPure(from) {
		return unknown
	}
	linked, ration := s.relinked(from), min(s.steps*machineStepsPerStep, 16*Soon)
	var normal *term.Term
	s.meter.Ration(int64(ration), func() { normal = s.byMachine(linked) })
	switch {
	case normal == nil:
		s.spend(ration / machineStepsPerNode)
		return unknown
	case s.equal(normal, &to.Term):
		return yes
	case s.withEta:
		return unknown
	}
	return no
}

// keepsShape reports whether no step at the head of from can bring it nearer to to.
func keepsShape(from, to *node) bool {
	mayBecomeList := to.isList() // by γ2
	return from.has&anyRedex == 0 || from.isList() || from.Kind == term.Lambda && !mayBecomeList || from.isNeutral()
}

// isNeutral reports whether n is a variable, alone or with arguments.
func (n *node) isNeutral() bool {
	for n.Kind == term.Apply {
		n = n.left
	}
	return n.Kind == term.Var
}

// reachInside answers whether the first term reduces to the second with no step at its head.
func (s *reachSearch) reachInside(pair [2]*node) (result answer) {
	switch from, to := pair[0], pair[1]; {
	case from.Kind == term.Lambda:
		from = s.bindingNothingIn(from, to)
		if to.Kind == term.Lambda {
			result = s.reach([2]*node{from.left, s.bodyWith(to, from.name)})
		}
		if s.withEta && result != yes { // λx.M ↠ N, if M ↠ (N)x
			result = max(result, s.reach([2]*node{from.left, s.apply(to, s.variable(from.name))}))
		}
		return result
	case from.Kind != to.Kind:
		return no
	case from.Kind == term.Apply:
		result = s.inside([2]*node{from.left, to.left})
	case from.Kind == term.Cons:
		result = s.reach([2]*node{from.left, to.left})
	case s.alike(from, to):
		return yes
	}
	if result == no {
		return no
	}
	return min(result, s.reach([2]*node{pair[0].right, pair[1].right}))
}

// bindingNothingIn renames the variable of a λ if it is free in other, or if a definition might bring it in as a symbol.
func (c *Calculus) bindingNothingIn(lambda, other *node) *node {
	if other.mentions(lambda.name) || c.program.HasSymbol(lambda.name.Name) {
		return c.renamed(lambda, other.free)
	}
	return lambda
}

// bodyWith returns the body of a λ, with x for its variable.
func (c *Calculus) bodyWith(lambda *node, x *name) *node {
	if lambda.name == x {
		return lambda.left
	}
	return c.substitute(c.variable(x), lambda.name, lambda.left)
}

// alikeAtCost is alike, charged to the budget: a comparison walks the whole tree, however much of it is shared.
func (c *Calculus) alikeAtCost(a, b *node) bool {
	const comparisonsPerNode = 16
	c.spend(1)
	if a == b || a.size != b.size {
		return a == b
	}
	c.spend(a.size / comparisonsPerNode)
	return c.alike(a, b)
}

// A cycleWatch finds a cycle in a sequence of terms by Brent's method, which keeps only one of them.
type cycleWatch struct {
	kept *node
	seen uint
}

// closes takes the next term, and reports whether the sequence has been once round a cycle.
func (w *cycleWatch) closes(c *Calculus, n *node) bool {
	if w.kept != nil && c.alikeAtCost(w.kept, n) {
		return true
	}
	w.seen++
	if isPowerOfTwo(w.seen) {
		w.kept = n
	}
	return false
}

func isPowerOfTwo(n uint) bool { return n&(n-1) == 0 }

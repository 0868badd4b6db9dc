package textbook

import "example.com/srl/engine/term"

// A Strategy chooses the next redex.
type Strategy string

// The strategies.
const (
	Normal      Strategy = "normal"      // the leftmost outermost
	Applicative Strategy = "applicative" // the leftmost innermost
	ByName      Strategy = "name"        // outermost, and neither under a λ nor in an argument
	ByValue     Strategy = "value"       // innermost, but not under a λ
	ByNeed      Strategy = "need"        // normal order, where the copies of an argument are reduced together
	Head        Strategy = "head"        // outermost, and under a λ but not in an argument
)

// Strategies lists them all.
var Strategies = []Strategy{Normal, Applicative, ByName, ByValue, ByNeed, Head}

// An Order is a strategy, with or without the η-rule.
type Order struct {
	Strategy Strategy
	Eta      bool
}

func (o Order) weak() bool      { return o.Strategy == ByName || o.Strategy == ByValue }
func (o Order) innermost() bool { return o.Strategy == Applicative || o.Strategy == ByValue }

// wanted returns what a node has if there is work for o in it.
func (o Order) wanted() contents {
	redexes, etas := anyRedex, etaRedex
	switch o.Strategy {
	case ByName:
		redexes, etas = headRedex, 0
	case ByValue:
		redexes, etas = weakRedex, weakEta
	case Head:
		redexes, etas = spineRedex, spineEta
	}
	if o.Eta {
		return redexes | etas
	}
	return redexes
}

// next returns the redex that follows a step at p, or else the whole term. It
// does not start from the top, so a step in a deep term is as quick as any.
func (c *Calculus) next(p place, o Order) (redex place, found bool) {
	// A step can make a redex of a node this far above it: a built-in of three arguments.
	// Arithmetic on lists waits for their first items too, which are further down by the number of axes.
	const reach, mostAxes = 3, 8
	wanted, axes := o.wanted(), 0
	for climbed := 0; p.path != nil && (climbed < reach || p.has&wanted == 0); climbed++ {
		if o.Eta && p.free.Cmp(p.path.child().free) != 0 {
			climbed = 0 // a variable has gone, so a λ further up may be an η-redex now
		}
		if p.path.parent.Kind == term.Cons && !p.path.onRight && axes < mostAxes {
			climbed, axes = 0, axes+1
		}
		p = c.up(p)
	}
	if p.has&wanted == 0 && !p.isRedex(o.Eta) {
		return p, false
	}
	for {
		switch enters := p.left != nil && !(o.weak() && p.Kind == term.Lambda); {
		case p.isRedex(o.Eta) && !o.innermost():
			return p, true
		case enters && p.left.has&wanted != 0:
			p = p.intoLeft()
		case enters && p.right != nil && p.right.has&wanted != 0:
			p = p.intoRight()
		default:
			return p, true
		}
	}
}

// NormalForm reduces t in normal order, and fails rather than make more than
// budget nodes. It is for callers that can do without an answer.
func (c *Calculus) NormalForm(t *term.Term, budget int) *term.Term {
	c.budget = c.work + budget
	defer func() { c.budget = 0 }()
	var p place
	c.normalize(t, &p)
	return &p.Term
}

// normalize reduces t in normal order. It keeps the term in p, for a caller that survives a failure.
func (c *Calculus) normalize(t *term.Term, p *place) {
	for *p = (place{node: c.load(t)}); ; *p = c.contract(*p) {
		var found bool
		*p, found = c.next(*p, Order{Strategy: Normal})
		if !found {
			return
		}
		c.spend(1)
	}
}

// Work returns the number of nodes made so far.
func (c *Calculus) Work() int { return c.work }

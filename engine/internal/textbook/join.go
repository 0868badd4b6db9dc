package textbook

import (
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
)

// This file compares terms that may have no normal form. By the Church–Rosser theorem two terms are equal just if
// they have a common reduct. To contract all the redexes of a term at once, again and again, overtakes any other
// reduction of it. So if there is a common reduct, one of those terms is such a reduct.

// joinBudget is the number of nodes that a search for a common reduct may make. It takes a fraction of a second.
const joinBudget = 1 << 18

// A Comparison is what is proved of two terms without their normal forms.
type Comparison struct {
	Equal bool
	// Reducts holds one of each term. They are the same if Equal, and otherwise differ in a part that no step can change.
	Reducts []*term.Term
	// Computes is set if normal order does arithmetic on either term, which may then be only slow to reach a normal form.
	Computes bool
}

// Compare searches for a common reduct of two linked terms, or for a proof that they have none. It reports whether it found either.
func (c *Calculus) Compare(a, b *term.Term, withEta bool) (result Comparison, found bool) {
	var x, y *node
	var namesInA, namesInB []*node
	c.within(joinBudget, func() {
		x, namesInA = c.unfoldAll(c.load(a))
		y, namesInB = c.unfoldAll(c.load(b))
	})
	if y == nil {
		return result, false
	}
	verdict, reducts := c.join(x, y, withEta)
	if verdict == unknown {
		return result, false
	}
	result = Comparison{Equal: verdict == yes, Computes: c.computes(x) || c.computes(y)}
	fold := c.folder(append(namesInA, namesInB...))
	for _, n := range reducts {
		if n.size <= largestStop {
			n = fold(n)
		}
		result.Reducts = append(result.Reducts, c.written(n))
	}
	return result, true
}

// join answers whether a and b have a common reduct, and gives the reducts that show it.
func (c *Calculus) join(a, b *node, withEta bool) (verdict answer, reducts [2]*node) {
	verdict = unknown
	c.within(joinBudget, func() {
		x, y := a, b
		for steps := 8; ; steps += 8 {
			for _, pair := range [][2]*node{{b, x}, {a, y}} {
				if result, _ := c.reachesWithin(pair[0], pair[1], withEta, steps); result == yes {
					verdict, reducts = yes, [2]*node{pair[1], pair[1]}
					return
				}
			}
			if c.clash(x, y, withEta) {
				verdict, reducts = no, [2]*node{x, y}
				return
			}
			nextX, nextY := c.develop(x, withEta), c.develop(y, withEta)
			if c.alikeAtCost(nextX, x) && c.alikeAtCost(nextY, y) {
				return
			}
			x, y = nextX, nextY
		}
	})
	return verdict, reducts
}

// develop contracts every redex of n, the inner ones first, but none that this makes. It leaves one that fails.
func (c *Calculus) develop(n *node, withEta bool) *node {
	done, wanted := map[*node]*node{}, Order{Strategy: Normal, Eta: withEta}.wanted()
	var recursiveNames []*node
	var develop func(*node) *node
	develop = meter.Recursive(c.meter, func(n *node) *node {
		switch {
		case n == nil || n.has&wanted == 0:
			return n
		case done[n] != nil:
		case n.rule == unfolding:
			done[n], recursiveNames = n, append(recursiveNames, n)
		default:
			developed := c.with(n, develop(n.left), develop(n.right))
			if n.isRedex(withEta) && developed.rule == n.rule {
				c.attempt(func() { developed = c.contract(place{node: developed}).node })
			}
			done[n] = developed
		}
		return done[n]
	})
	n = develop(n)
	// A name is unfolded from the top, so that no λ above it captures a symbol of its definition.
	unfolded := map[*term.Atom]bool{}
	for _, leaf := range recursiveNames {
		if !unfolded[leaf.Atom] {
			unfolded[leaf.Atom] = true
			n = c.replace(substitution{z: c.body(c.program.Def(&leaf.Term)), x: leaf, y: n})
		}
	}
	n, _ = c.unfoldAll(n)
	return n
}

// clash reports whether a and b differ in a part that no step can change, so that they have no common reduct.
func (c *Calculus) clash(a, b *node, withEta bool) bool {
	var clash func([2]*node) bool
	clash = meter.Recursive(c.meter, func(pair [2]*node) bool {
		c.spend(1)
		switch a, b := pair[0], pair[1]; {
		case a.Kind == term.Lambda && b.Kind == term.Lambda:
			a = c.bindingNothingIn(a, b)
			return clash([2]*node{a.left, c.bodyWith(b, a.name)})
		case a.Kind == term.Lambda || b.Kind == term.Lambda:
			return !withEta && (a.isNeutral() || b.isNeutral())
		case !a.isRigid() || !b.isRigid():
			return false
		case a.Kind != b.Kind:
			return true
		case a.right != nil:
			return clash([2]*node{a.left, b.left}) || clash([2]*node{a.right, b.right})
		}
		return !c.alike(pair[0], pair[1])
	})
	return clash([2]*node{a, b})
}

// isRigid reports whether n is no λ, and every reduct of it has the same kind and the reducts of its children.
func (n *node) isRigid() bool { return n.isNeutral() || n.isList() || n.Kind == term.Number }

// computes reports whether normal order soon works out a number, or calls a function of vectors.
func (c *Calculus) computes(n *node) (computes bool) {
	c.within(joinBudget/16, func() {
		for p := (place{node: n}); !computes; c.spend(1) {
			redex, found := c.next(p, Order{Strategy: Normal})
			if !found {
				return
			}
			isBuiltin := redex.rule == builtin
			if isBuiltin && takesOneStep(redex.row) {
				computes = true
				return
			}
			failure := c.attempt(func() { p = c.contract(redex) })
			computes = failure != nil || isBuiltin && p.Kind == term.Number
		}
	})
	return computes
}

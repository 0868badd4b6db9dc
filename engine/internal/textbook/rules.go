package textbook

import (
	"cmp"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/term"
)

// A rule is a kind of redex. The rule of a built-in or a combinator goes by the name of that.
type rule struct{ name string }

// alpha names the renaming of a bound variable, which has no redex.
const alpha = "α"

var (
	beta      = &rule{"β"}
	eta       = &rule{"η"}
	gamma1    = &rule{"γ1"}
	gamma2    = &rule{"γ2"}
	unfolding = &rule{"def"}
	selection = &rule{"select"}
	builtin   = &rule{}
	combining = &rule{}
)

func (n *node) ruleName() string {
	switch n.rule {
	case builtin:
		return n.row.Name
	case combining:
		return n.combinator.name
	}
	return n.rule.name
}

func (c *Calculus) ruleFor(n *node) *rule {
	switch left := n.left; {
	case n.Kind == term.Defined:
		return unfolding
	case n.Kind == term.Lambda && left.isList():
		return gamma2
	case n.Kind == term.Lambda && left.Kind == term.Apply && left.right.Kind == term.Var && left.right.name == n.name && !left.left.mentions(n.name):
		return eta
	case n.Kind != term.Apply:
		return nil
	case left.Kind == term.Lambda:
		return beta
	case left.isList():
		return gamma1
	case left.Kind == term.Number && n.right.isValue():
		return selection
	case n.row != nil && n.given == n.row.Arity() && c.ready(n.row, n.arguments()):
		return builtin
	case n.combinator != nil && n.given == n.combinator.arity:
		return combining
	}
	return nil
}

// contract returns what the redex at p becomes. A redex of a built-in may be an error.
func (c *Calculus) contract(p place) (result place) {
	for p.rule == unfolding {
		lambda, avoid, found := c.obstacle(p)
		if !found {
			break
		}
		p = retrace(p, c.whole(place{c.renamed(lambda.node, avoid), lambda.path}))
	}
	switch n := p.node; n.rule {
	case beta: // (λx.Y)W → [W/x]Y
		p.node = c.substitute(n.right, n.left.name, n.left.left)
	case eta: // λx.(Y)x → Y, if x is not free in Y
		p.node = n.left.left
	case gamma1: // ([E1, …, En])F → [(E1)F, …, (En)F]
		p.node = c.mapItems(n.left, func(item *node) *node { return c.apply(item, n.right) })
	case gamma2: // λx.[E1, …, En] → [λx.E1, …, λx.En]
		p.node = c.mapItems(n.left, func(item *node) *node { return c.lambda(n.name, item) })
	case combining:
		p.node = n.combinator.result(c, n.arguments())
	case unfolding:
		p.node = c.body(c.program.Def(&n.Term))
	default:
		if err := fault.Catch(func() { p.node = c.delta(n) }); err != nil {
			panic(err.At(c.program.Place(cmp.Or(n.Pos, n.left.Pos))))
		}
	}
	p.node = c.compiled(p.node)
	return p
}

// mapItems also maps a tail that is not a list yet.
func (c *Calculus) mapItems(list *node, f func(*node) *node) *node {
	items, list := list.items()
	if list.Kind != term.Nil {
		list = f(list)
	}
	for i := len(items) - 1; i >= 0; i-- {
		list = c.cons(f(items[i]), list)
	}
	return list
}

func (n *node) isList() bool { return n.Kind == term.Cons || n.Kind == term.Nil }

func (n *node) isFunction() bool {
	return n.Kind == term.Lambda || n.row != nil && n.given < n.row.Arity() || n.combinator != nil && n.given < n.combinator.arity
}

// isValue reports whether it is settled that n is a number, a list or a function.
// A λ with a redex inside may yet become a list, by γ2.
func (n *node) isValue() bool {
	return n.Kind == term.Number || n.isList() || n.isFunction() && n.has&anyRedex == 0
}

// needsOperand reports whether the application n waits for the value of its operand.
func (n *node) needsOperand() bool {
	if n.row == nil || n.given > n.row.Arity() {
		return n.left.Kind == term.Number
	}
	return n.row.Demands[n.given-1] != library.Lazy || asksKind(n.row)
}

func (n *node) arguments() []*node {
	args := make([]*node, n.given)
	for ; n.Kind == term.Apply; n = n.left {
		args[n.given-1] = n.right
	}
	return args
}

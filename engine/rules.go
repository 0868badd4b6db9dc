package engine

import (
	"slices"
	"strings"

	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/textbook"
	"example.com/srl/internal/private"
)

// A Rule documents a name that a trace gives to a step. A step of a built-in has
// the built-in's name.
type Rule struct {
	Name    string
	Aliases []string
	Law     string
	Help    string
}

// rules gives each rule's name, gist, law and help. A gist fits beside a step of a trace.
var rules = []struct{ name, gist, law, help string }{
	{"α1", "rename the variable", "{z/x}x → z", "A renaming reaches its variable."},
	{"α2", "nothing to rename", "{z/x}E → E, if x is not free in E", "There is nothing to rename."},
	{"α3", "rename under λ", "{z/x}λy.E → λy.{z/x}E", "A renaming moves under a λ."},
	{"α4", "rename in both parts", "{z/x}(E1)E2 → ({z/x}E1){z/x}E2", "A renaming moves into both parts of an application."},
	{"α5", "rename in a list", "{z/x}[E1, …, En] → [{z/x}E1, …, {z/x}En]", "A renaming moves into a list, one item a step."},
	{"α", "rename", "λx.E → λy.E with y for x, if y is not free in E", "A whole renaming, which keeps a substitution from capturing."},
	{"β1", "put in the argument", "(λx.x)E → E", "The argument arrives where the variable stood."},
	{"β2", "drop the argument", "(λx.E1)E2 → E1, if x is not free in E1", "The argument is not needed. This rule is tried first."},
	{"β3", "substitute under λ", "(λx.λy.E1)E2 → λz.(λx.{z/y}E1)E2, for a fresh z", "The argument moves under a λ, which is renamed so that it cannot capture."},
	{"β4", "substitute in both parts", "(λx.(E1)E2)E3 → ((λx.E1)E3)(λx.E2)E3", "The argument moves into both parts of an application, which share it."},
	{"β5", "substitute under diff", "(λy.((diff)x)P)Q → ((diff)x)(λy.P)Q", "Our addition: the argument moves into a derivative as a constant. If x is free in Q, the derivative first gets a fresh variable."},
	{"β", "substitute", "(λx.P)Q → P with Q for x", "A whole substitution: all the α- and β-steps that it takes."},
	{"γ1", "apply each item", "([E1, …, En])F → [(E1)F, …, (En)F]", "A list of functions is applied item by item."},
	{"γ2", "move λ into the list", "λx.[E1, …, En] → [λx.E1, …, λx.En]", "A function whose body is a list is a list of functions."},
	{"η", "add or drop an idle λ", "f = λx.(f)x", "A function equals the λ that only passes its argument on. The reducer uses it to give a built-in a variable to differentiate by."},
	{"def", "unfold the definition", "name → its definition", "A defined name unfolds when a rule needs it."},
	{"select", "select an item", "(1)[E1, …] → E1, and (n)[E1, E2, …] → (n − 1)[E2, …]", "A number selects an item of a list."},
	{"1-a", "chain rule", "((diff)x)(P)Q → ((inner)((diffb)x)(P)Q)((diffa)x)(P)Q", "The chain rule: the function's partial derivatives times the derivatives of its arguments."},
	{"1-b", "differentiate under λ", "((diff)x)λy.P → λy.((diff)x)P", "The derivative moves under a λ, which is renamed first if y is x."},
	{"1-c", "the variable gives 1", "((diff)x)x → 1", "The derivative of the variable itself."},
	{"1-d", "a constant gives 0", "((diff)x)y → 0", "The derivative of a number, another variable, or a term that stays and is free of x."},
	{"1-e", "differentiate each item", "((diff)x)[E1, …, En] → [((diff)x)E1, …, ((diff)x)En]", "Our addition: the derivative maps over a list."},
	{"1-f", "differentiate each case", "((diff)x)((T)A)B → ((T)((diff)x)A)((diff)x)B", "Our addition: the derivative maps over the branches of a test that cannot be decided yet."},
	{"1-g", "fix the point", "(λx.((diff)x)P)Q → (λz.((diff)z){z/x}P)Q, for a fresh z that is pinned to Q", "Our addition, where lists take part: z is a symbol to the derivative, but a test of z looks at Q. With no λx, Q is x."},
	{"1-h", "Jacobian at a list", "(λx.((diff)x)P)Q → ((jacobian)λx.P)Q, if Q is a list", "Our addition: the derivative at a list is the Jacobian."},
	{"1-i", "your own rule", "((diff)x)(((custom_jvp)F)R)A → ((R)A)((diff)x)A", "Our addition: the chain rule, with the user's rule for the tangent."},
	{"2-a", "look for the function", "((diffb)x)(P)Q → (((diffb)x)P)Q", "diffb moves in towards the function."},
	{"2-b", "partials of a λ", "((diffb)x)λy.P → ((difff)λx.λy.P)x", "The derivative of the body comes first, then the partial derivatives. If x is not free in λy.P, a fresh λz stands for λx."},
	{"2-c", "partials of a built-in", "((diffb)x)f → ((difff)f)x, for a built-in f", "A built-in's derivatives come from Table 7."},
	{"2-d", "partials of an unknown", "((diffb)x)(f)A → [0, (((partial)1)f)A], for an unknown f", "Our addition: an unknown function's derivatives stay as they are, one for each argument."},
	{"3-a", "no more parameters", "(difff)P → [], if P is no function", "The list of partial derivatives ends."},
	{"3-b", "the next partial", "(difff)λx.P → ((&)λx.((diff)x)P)λx.(difff)P", "The derivative by the first parameter, then the rest."},
	{"3-c", "look up the table", "(difff)f → f's row of Table 7", "The stored derivatives of a built-in. The first is that of its body, so each takes an extra z."},
	{"3-d", "partials of each item", "(difff)[E1, …, En] → [(difff)E1, …, (difff)En]", "Our addition: difff maps over a list, which gives Jacobians and Hessians."},
	{"3-e", "wait for the arguments", "(difff)F → ((collect)F)[], if F is a function", "Our addition, where lists take part: collect takes F's arguments one by one, and gives each number of the result its derivatives by them."},
	{"4-a", "take the next argument", "((diffa)x)(P)Q → ((append)((diffa)x)P)[((diff)x)Q]", "The last argument's derivative goes at the end."},
	{"4-b", "no more arguments", "((diffa)x)P → [1], if P is not an application", "The function itself counts 1, the weight of its body's derivative."},
	{"fast", "by the fast machine", "E → its normal form, if a derivative in E meets custom_vjp", "Our addition: the papers have no reverse mode, so the fast machine does the whole term."},
}

// Gist says in a few words what the step's rule does, or is "" if it names no rule.
func (p privateStep) Gist() string {
	s := p.Owner
	detail := private.Of(&s).Detail
	if detail != nil && detail.Gist != "" {
		return detail.Gist
	}
	for _, row := range rules {
		if row.name == s.Rule {
			return row.gist
		}
	}
	switch {
	case s.Rule == "…":
		return "smaller steps"
	case s.Rule == textbook.ManySteps:
		return "any number of steps"
	case s.Rule == textbook.CommonReduct:
		return "both reduce to one term"
	case s.Rule == textbook.Backward:
		return "reduces to the line before"
	case s.Rule == "inner":
		return "sum of the products"
	case library.Lookup(s.Rule) != nil:
		return "apply the built-in"
	}
	return ""
}

var greekNames = strings.NewReplacer("α", "alpha", "β", "beta", "γ", "gamma", "η", "eta")

// Rules returns the rules of the graph reducer.
func Rules() (all []Rule) {
	for _, row := range rules {
		rule := Rule{Name: row.name, Law: row.law, Help: row.help}
		if latin := greekNames.Replace(rule.Name); latin != rule.Name {
			rule.Aliases = []string{latin}
		}
		all = append(all, rule)
	}
	return all
}

// LookupRule finds a rule by its name or an alias. Hyphens do not matter, so β-3 is β3.
func LookupRule(name string) (Rule, bool) {
	same := func(known string) bool {
		return strings.ReplaceAll(known, "-", "") == strings.ReplaceAll(name, "-", "")
	}
	for _, rule := range Rules() {
		if same(rule.Name) || slices.ContainsFunc(rule.Aliases, same) {
			return rule, true
		}
	}
	return Rule{}, false
}

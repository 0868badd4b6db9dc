package cell

import (
	"context"
	"strings"

	"example.com/srl/engine"
	"example.com/srl/engine/term"
	"example.com/srl/internal/private"
)

var deriveCommand = command{
	name: "derive", group: derivativesGroup, usage: "%derive E", least: 1, check: checkDerive, run: runDerive,
	help: "Works out a derivative as a calculus book does, one rule to a line. " +
		"E is a formula, a function or an equation. With several variables it works each partial derivative.",
	example: "%derive x^2*sin(x)",
	flags: []flag{
		{name: "wrt", kind: wordFlag, value: "NAME", help: "The variable to differentiate by. Every other symbol is a constant.", guesses: []string{"var", "variable", "by"}},
		{name: "order", kind: integerFlag, value: "N", least: 1, help: "Differentiate N times.", guesses: []string{"n"}},
		{name: "at", kind: expressionFlag, value: "X", help: "Find the exact value at a point. For several variables give a list, such as [3,4].", guesses: []string{"point"}},
		{name: "implicit", kind: wordFlag, value: "NAME", help: "Treat this symbol as a function of the variable, and solve an equation for its derivative. Separate several names with commas."},
		{name: "answer", help: "Show the last line alone."},
		playFlag,
	},
}

func (c *call) implicitNames() []string {
	if !c.has("implicit") {
		return nil
	}
	return strings.Split(c.word("implicit"), ",")
}

func checkDerive(ctx context.Context, c *call) error {
	for _, flag := range []string{"wrt", "implicit"} {
		names := []string{c.word(flag)}
		if flag == "implicit" {
			names = c.implicitNames()
		}
		for _, name := range names {
			if c.has(flag) && !isName(ctx, name) {
				return c.misuse(c.flags[flag].place, "--%s wants the name of a symbol, got %q", flag, name)
			}
		}
	}
	return c.checkPlay("answer")
}

func isName(ctx context.Context, text string) bool {
	x, err := engine.ParseExpression(ctx, engine.NewSource("", text), term.SRL)
	return err == nil && x.Term.Kind == term.Var && x.Term.Atom.Name == text
}

func runDerive(ctx context.Context, c *call) error {
	options := engine.DeriveOptions{Wrt: c.word("wrt"), Order: c.integer("order", 1), Implicit: c.implicitNames(), Answer: c.has("answer")}
	point, given := c.expression("at")
	if given {
		options.At = &point
	}
	derivation, err := private.MethodsOf(c.engine).WorkOut(ctx, c.args[0], options)
	if err != nil {
		return c.withExample(err)
	}
	if c.has("play") {
		return c.play(private.MethodsOf(c.style).PlayDerivation(ctx, derivation))
	}
	return c.show(private.MethodsOf(c.style).Derivation(ctx, derivation))
}

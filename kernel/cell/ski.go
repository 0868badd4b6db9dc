package cell

import (
	"cmp"
	"context"
	"strconv"

	"example.com/srl/internal/exchange"
	"example.com/srl/internal/private"
)

var skiCommand = command{
	name: "ski", group: lambdaGroup, usage: "%ski E", least: 1, orClassic: true, check: checkSKI, run: runSKI,
	help: "Translates a term into the combinators S, K and I by bracket abstraction, a rule a line. " +
		"The innermost λ goes first. A free S, K or I in the term is that combinator.",
	example: "%ski λx.λy.(y)x",
	flags: []flag{
		etaFlag,
		{name: "bc", help: "Use the combinators B and C too, where only one part of an application has the variable.", guesses: []string{"turner"}},
		{name: "reduce", help: "Then run the combinators, by their own rules.", guesses: []string{"run"}},
		{name: "strategy", kind: wordFlag, choices: []string{"normal", "applicative", "name", "need"}, help: "Run them in this order, as %reduce would."},
		{name: "count", help: "Print only the number of combinators, or with --reduce the number of steps that they take."},
		{name: "show", kind: integerFlag, value: "N", least: 2, help: "Keep N lines of a long trace."},
		playFlag,
	},
}

func checkSKI(_ context.Context, c *call) error { return c.checkPlay("count") }

func runSKI(ctx context.Context, c *call) error {
	traces, count, err := private.MethodsOf(c.engine).Combinators(ctx, c.args[0], exchange.CombinatorOptions{
		Eta: c.has("eta"), BC: c.has("bc"), Reduce: c.has("reduce") || c.has("strategy"), Strategy: c.word("strategy"),
		Count: c.has("count"), Show: c.integer("show", 0),
	})
	if err == nil && c.has("count") {
		return c.showText(strconv.Itoa(count))
	}
	for _, trace := range traces {
		err = cmp.Or(err, c.showSteps(ctx, trace, nil))
	}
	return err
}

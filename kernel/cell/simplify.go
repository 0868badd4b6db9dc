package cell

import (
	"context"

	"example.com/srl/engine"
)

var simplifyCommand = command{
	name: "simplify", group: derivativesGroup, usage: "%simplify E", least: 1, check: checkSimplify, run: runSimplify,
	help: "Collects like terms and powers, folds constants, cancels signs and orders terms. " +
		"It keeps the value wherever E has one, and multiplies out or factors only if a flag asks. With a flag, roots and logarithms of numbers stay exact.",
	example: "%simplify diff(x, x*x*x)",
	flags: []flag{
		{name: "expand", help: "Multiply out products and whole powers of sums."},
		{name: "together", help: "Put it over one denominator, and cancel common factors.", guesses: []string{"cancel", "combine"}},
		{name: "factor", help: "Do as --together does, and then factor: common and repeated factors, rational roots and differences of squares.", guesses: []string{"factorise", "factorize"}},
	},
}

var arrangements = map[string]engine.Arrangement{"expand": engine.Expanded, "together": engine.Together, "factor": engine.Factored}

// arrangementFlags returns the names of those that were given.
func (c *call) arrangementFlags() (given []string) {
	for _, name := range []string{"expand", "together", "factor"} {
		if c.has(name) {
			given = append(given, name)
		}
	}
	return given
}

func checkSimplify(_ context.Context, c *call) error {
	given := c.arrangementFlags()
	if len(given) > 1 {
		return c.misuse(c.flags[given[1]].place, "--%s and --%s ask for different forms, so give one of them", given[0], given[1])
	}
	return nil
}

func runSimplify(ctx context.Context, c *call) error {
	simplify := c.engine.Simplify
	if given := c.arrangementFlags(); len(given) > 0 {
		simplify = func(ctx context.Context, x engine.Expression) (engine.Result, error) {
			return c.engine.Rearrange(ctx, x, arrangements[given[0]])
		}
	}
	result, err := simplify(ctx, c.args[0])
	if err != nil {
		return err
	}
	return c.show(c.style.Result(ctx, result))
}

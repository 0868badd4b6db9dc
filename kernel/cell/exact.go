package cell

import (
	"context"

	"example.com/srl/internal/private"
)

var exactCommand = command{
	name: "exact", group: derivativesGroup, usage: "%exact E", least: 1, run: runExact,
	help: "Gives a closed form, in which π, e, roots, logarithms and the special angles stay exact. " +
		"A part with no real value is an error, and a float stays a float.",
	example: "%exact deriv(sin, pi/4)",
}

func runExact(ctx context.Context, c *call) error {
	result, err := c.engine.Exact(ctx, c.args[0])
	if err != nil {
		return err
	}
	style := c.style
	private.Of(&style).Infix = true
	return c.show(style.Result(ctx, result))
}

package cell

import "context"

var costCommand = command{
	name: "cost", group: derivativesGroup, usage: "%cost CALL", least: 1, run: runCost,
	help:    "Counts the operations of the function, of forward and reverse mode, and of the symbolic derivative. Those inside vectors and matrices count too.",
	example: "f(xs) = sin(product(xs))\n%cost f(iota(10))",
}

func runCost(ctx context.Context, c *call) error {
	cost, err := c.engine.Cost(ctx, c.args[0])
	if err != nil {
		return c.withExample(err)
	}
	return c.show(c.style.Cost(ctx, cost))
}

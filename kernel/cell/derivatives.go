package cell

import (
	"context"
	"errors"
	"slices"

	"example.com/srl/engine"
	"example.com/srl/internal/private"
)

const (
	derivativesGroup = "Derivatives"
	exampleFunction  = "f(x1, x2) = ln(x1) + x1*x2 - sin(x2)\n"
	// A graph is drawn with flowNodes nodes, or with up to mostFlowNodes on request.
	flowNodes, mostFlowNodes = 30, 200
)

var (
	showFlag       = flag{name: "show", kind: integerFlag, value: "N", least: 3, help: "Keep N inputs and operations of a long computation."}
	scalarFlag     = flag{name: "scalar", help: "Show the operations on single numbers, in place of those on whole vectors and matrices."}
	outputSeedFlag = flag{name: "seed", kind: expressionFlag, value: "LIST", help: "The adjoint of each output, in the shape of the result. Without it the first has 1 and the others 0."}
)

var derivativeCommands = []command{
	deriveCommand,
	{
		name: "forward", group: derivativesGroup, usage: "%forward CALL", least: 1, run: runForward,
		help:    "Shows forward mode: each operation with its value and its tangent. The call's arguments are the point, and may be lists or symbols. An operation on whole vectors and matrices is one row.",
		example: exampleFunction + "%forward f(2, 5) --wrt=x1",
		flags: []flag{
			{name: "wrt", kind: wordFlag, value: "NAME", help: "The input to differentiate by. Without it, the first. For a matrix W that is its first number, and W[2,3] is another."},
			{name: "seed", kind: expressionFlag, value: "LIST", help: "The tangent of each input, for the derivative in that direction. With --wrt, that of one vector or matrix."},
			showFlag, scalarFlag,
		},
	},
	{
		name: "reverse", group: derivativesGroup, usage: "%reverse CALL", least: 1, run: runReverse,
		help:    "Shows reverse mode: the values, then each accumulation of an adjoint, last operation first. An operation on whole vectors and matrices has its rule in matrix notation.",
		example: exampleFunction + "%reverse f(2, 5)",
		flags:   []flag{outputSeedFlag, showFlag, scalarFlag},
	},
	{
		name: "flow", group: derivativesGroup, usage: "%flow CALL", least: 1, laysOut: true, check: checkFlow, run: runFlow,
		help:    "Draws the computation graph, with values and adjoints on the nodes and local derivatives or matrix rules on the edges. The plain text is the DOT source.",
		example: "f(x) = x*sin(x)\n%flow f(2)",
		flags: []flag{
			outputSeedFlag, showFlag, scalarFlag,
			{name: "play", help: "Fill in the values and then the adjoints, one step at a time, with buttons for back and next.", guesses: playFlag.guesses},
		},
	},
	checkCommand,
	costCommand,
	plotCommand,
	exactCommand,
	simplifyCommand,
	exportCommand,
}

// withExample gives the engine's complaint about a call an example of the right one.
func (c *call) withExample(err error) error {
	if ours, ok := errors.AsType[*engine.Error](err); ok && ours.Kind == engine.UsageError && ours.Hint == "" {
		return c.misuse(ours.Place, "%s", ours.Message)
	}
	return err
}

func checkFlow(_ context.Context, c *call) error {
	if c.integer("show", 0) > mostFlowNodes {
		return c.misuse(c.flags["show"].place, "%%flow draws at most %d nodes; %%reverse can show more", mostFlowNodes)
	}
	return nil
}

func runForward(ctx context.Context, c *call) error {
	return c.showTape(ctx, engine.SweepOptions{Wrt: c.word("wrt")})
}

func runReverse(ctx context.Context, c *call) error {
	return c.showTape(ctx, engine.SweepOptions{Reverse: true})
}

func (c *call) showTape(ctx context.Context, options engine.SweepOptions) error {
	tape, err := c.sweep(ctx, options)
	if err != nil {
		return err
	}
	return c.show(c.style.Tape(ctx, tape))
}

func runFlow(ctx context.Context, c *call) error {
	tape, err := c.sweep(ctx, engine.SweepOptions{Reverse: true, Show: flowNodes})
	switch {
	case err != nil:
		return err
	case c.has("play"):
		return c.play(private.MethodsOf(c.style).PlayFlow(ctx, tape))
	}
	return c.show(c.style.Flow(ctx, tape))
}

func (c *call) sweep(ctx context.Context, options engine.SweepOptions) (engine.Tape, error) {
	if seed, given := c.expression("seed"); given {
		options.Seed = &seed
	}
	options.Show = c.integer("show", options.Show)
	private.Of(&options).Scalar = c.has("scalar")
	tape, err := c.engine.Sweep(ctx, c.args[0], options)
	if err != nil {
		return tape, c.withExample(err)
	}
	hasList := slices.ContainsFunc(tape.Entries, func(e engine.Entry) bool { return e.Definition == nil && private.Of(&e).Shape != nil })
	if c.has("wrt") && c.has("seed") && !hasList {
		return tape, c.misuse(c.flags["seed"].place, "--wrt and --seed both choose the direction, so give one of them")
	}
	return tape, nil
}

package cell

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/srl/display"
	"example.com/srl/engine"
)

const (
	derivativesGroup = "Derivatives"
	exampleFunction  = "f(x1, x2) = ln(x1) + x1*x2 - sin(x2)\n"
	// A graph is drawn with flowNodes nodes, or with up to mostFlowNodes on request.
	flowNodes, mostFlowNodes = 30, 200
)

var (
	showFlag       = flag{name: "show", kind: integerFlag, value: "N", least: 3, help: "Keep N inputs and operations of a long computation."}
	scalarFlag     = flag{name: "scalar", help: "Open each operation on whole vectors and matrices into single numbers."}
	outputSeedFlag = flag{name: "seed", kind: expressionFlag, value: "LIST", help: "The adjoint of each output, in the shape of the result. Without it the first has 1 and the others 0."}
)

var derivativeCommands = []command{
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
		name: "flow", group: derivativesGroup, usage: "%flow CALL", least: 1, check: checkFlow, run: runFlow,
		help:    "Draws the computation graph, with values and adjoints on the nodes and local derivatives or matrix rules on the edges. The plain text is the DOT source.",
		example: "f(x) = x*sin(x)\n%flow f(2)",
		flags:   []flag{outputSeedFlag, showFlag, scalarFlag},
	},
	{
		name: "check", group: derivativesGroup, usage: "%check CALL", least: 1, run: runCheck,
		help:    "Compares the symbolic, forward, reverse and central-difference derivatives. It warns at a kink.",
		example: exampleFunction + "%check f(2, 5) --expect=[5.5, 1.716]",
		flags: []flag{
			{name: "wrt", kind: wordFlag, value: "NAME", help: "Check the derivative by this input alone."},
			{name: "sweep", help: "Plot the error of finite differences against the step, for the first derivative."},
			{name: "expect", kind: expressionFlag, value: "LIST", help: "Fail unless these are the derivatives, to four digits."},
		},
	},
	{
		name: "cost", group: derivativesGroup, usage: "%cost CALL", least: 1, run: runCost,
		help:    "Counts the operations of the function, of forward and reverse mode, and of the symbolic derivative.",
		example: "f(xs) = sin(product(xs))\n%cost f(iota(10))",
	},
	plotCommand,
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
	return c.showSweep(ctx, engine.SweepOptions{Wrt: c.word("wrt")}, c.style.Tape)
}

func runReverse(ctx context.Context, c *call) error {
	return c.showSweep(ctx, engine.SweepOptions{Reverse: true}, c.style.Tape)
}

func runFlow(ctx context.Context, c *call) error {
	return c.showSweep(ctx, engine.SweepOptions{Reverse: true, Show: flowNodes}, c.style.Flow)
}

func (c *call) showSweep(ctx context.Context, options engine.SweepOptions, as func(context.Context, engine.Tape) (display.Bundle, error)) error {
	if seed, given := c.expression("seed"); given {
		options.Seed = &seed
	}
	options.Show = c.integer("show", options.Show)
	options.Scalar = c.has("scalar")
	tape, err := c.engine.Sweep(ctx, c.args[0], options)
	if err != nil {
		return c.withExample(err)
	}
	hasList := slices.ContainsFunc(tape.Entries, func(e engine.Entry) bool { return e.Definition == nil && e.Shape != nil })
	if c.has("wrt") && c.has("seed") && !hasList {
		return c.misuse(c.flags["seed"].place, "--wrt and --seed both choose the direction, so give one of them")
	}
	return c.show(as(ctx, tape))
}

func runCost(ctx context.Context, c *call) error {
	cost, err := c.engine.Cost(ctx, c.args[0])
	if err != nil {
		return c.withExample(err)
	}
	return c.show(c.style.Cost(ctx, cost))
}

func runCheck(ctx context.Context, c *call) error {
	check, err := c.engine.Check(ctx, c.args[0], engine.CheckOptions{Wrt: c.word("wrt"), Steps: c.has("sweep")})
	if err != nil {
		return c.withExample(err)
	}
	if c.has("expect") {
		if err := c.mark(ctx, check); err != nil {
			return err
		}
	}
	if err := c.show(c.style.Check(ctx, check)); err != nil || !c.has("sweep") {
		return err
	}
	return c.show(c.style.Plot(ctx, display.Plot{
		Title: "Finite differences in " + check.Partials[0].Input, XLabel: "step", YLabel: "error", X: check.Steps, Log: true,
		Curves: []display.Curve{{Name: "one-sided", Y: check.OneSided}, {Name: "central", Y: check.Central}},
	}))
}

// mark compares --expect with the derivatives. Its error does not give the answer away.
func (c *call) mark(ctx context.Context, check engine.Check) error {
	claims, err := c.numbers(ctx, "expect")
	if err != nil {
		return err
	}
	place := c.flags["expect"].expression.Place
	if len(claims) != len(check.Partials) {
		return c.misuse(place, "--expect needs a number for each derivative: %d, not %d", len(check.Partials), len(claims))
	}
	var wrong []string
	hint := "give at least four digits; %reverse shows the working"
	for i, p := range check.Partials {
		if p.Confirms(claims[i]) {
			continue
		}
		if check.Outputs > 1 {
			p.Input += fmt.Sprint(" of output ", p.Output)
		}
		complaint := fmt.Sprintf("by %s is not %.6g", p.Input, claims[i])
		if p.Disagrees {
			complaint += " in both reverse mode and the values nearby, which disagree here"
			hint = "a branch may be taken at this point alone, or floats may overflow or cancel; %check without --expect shows both slopes"
		} else if !p.Confirms(p.Reverse) {
			hint = "no answer can pass here, since the function or its derivative has no finite value that the ways agree on; choose another point"
		}
		wrong = append(wrong, complaint)
	}
	if wrong == nil {
		c.out.Print("Right: the expected derivatives agree with reverse mode.\n")
		return nil
	}
	return &engine.Error{
		Kind: engine.EvaluationError, Place: place, Hint: hint,
		Message: "the derivative " + strings.Join(wrong[:min(len(wrong), 3)], ", and that "),
	}
}

package cell

import (
	"context"
	"fmt"
	"strings"

	"example.com/srl/display"
	"example.com/srl/engine"
	"example.com/srl/internal/private"
)

var checkCommand = command{
	name: "check", group: derivativesGroup, usage: "%check CALL", least: 1, check: checkCheck, run: runCheck,
	help:    "Compares the symbolic, forward, reverse and central-difference derivatives. It warns at a kink, and of a wrong custom rule. A large call on vectors and matrices is checked along random directions.",
	example: exampleFunction + "%check f(2, 5) --expect=[5.5, 1.716]",
	flags: []flag{
		{name: "wrt", kind: wordFlag, value: "NAME", help: "Check the derivative by this input or parameter alone."},
		{name: "directions", kind: integerFlag, value: "N", least: 1, help: "Check each parameter along N random directions, however small the call is."},
		{name: "inputs", help: "Check the derivative by each single input, however large the call is."},
		{name: "sweep", help: "Plot the error of finite differences against the step, for the first derivative or direction."},
		{name: "expect", kind: expressionFlag, value: "LIST", help: "Fail unless these are the derivatives, to four digits."},
	},
}

func checkCheck(_ context.Context, c *call) error {
	const mostDirections = 100
	place := c.flags["directions"].place
	switch {
	case c.has("directions") && c.has("inputs"):
		return c.misuse(place, "--directions and --inputs both choose what to check, so give one of them")
	case c.has("directions") && c.has("expect"):
		return c.misuse(place, "--expect marks single derivatives, so it cannot go with --directions")
	case c.integer("directions", 0) > mostDirections:
		return c.misuse(place, "%%check tries at most %d directions", mostDirections)
	}
	return nil
}

func runCheck(ctx context.Context, c *call) error {
	options := engine.CheckOptions{Wrt: c.word("wrt"), Steps: c.has("sweep")}
	private.Of(&options).Directions = c.integer("directions", 0)
	private.Of(&options).Inputs = c.has("inputs")
	check, err := c.engine.Check(ctx, c.args[0], options)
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
	var title string
	if private.Of(&check).Directions != nil {
		title = "Finite differences along direction 1 of " + private.Of(&check).Directions[0].Parameter
	} else {
		title = "Finite differences in " + check.Partials[0].Input
	}
	return c.show(c.style.Plot(ctx, display.Plot{
		Title: title, XLabel: "step", YLabel: "error", X: check.Steps, Log: true,
		Curves: []display.Curve{{Name: "one-sided", Y: check.OneSided}, {Name: "central", Y: check.Central}},
	}))
}

// mark compares --expect with the derivatives. Its error does not give the answer away.
func (c *call) mark(ctx context.Context, check engine.Check) error {
	if private.Of(&check).Directions != nil {
		return &engine.Error{
			Kind: engine.UsageError, Place: c.flags["expect"].place,
			Message: "--expect marks single derivatives, but a call this large is checked along directions",
			Hint:    "choose a small parameter or one input with --wrt, or add --inputs to check every derivative",
		}
	}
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
			if private.Of(&p).Causes.Rule != "" {
				hint = "the likely cause is the rule given to " + private.Of(&p).Causes.Rule + "; %check without --expect shows both slopes"
			}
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

package cell

import (
	"context"
	"errors"

	"example.com/srl/display"
	"example.com/srl/engine"
	"example.com/srl/internal/private"
)

var equalCommand = command{
	name: "equal", group: lambdaGroup, usage: "%equal A, B", least: 2, orClassic: true, check: checkEqual, run: runEqual,
	help: "Says whether two terms reduce to the same term, or with --value whether two formulas have the same values. " +
		"The answer is equal, different, or undecided if a limit is reached before either is proved.",
	example: "%equal comp([f, g], h), [comp(f, h), comp(g, h)]\n%equal diff(x, tan(x)), 1 + tan(x)^2 --value",
	flags: []flag{
		etaFlag,
		{name: "assert", help: "Fail unless the answer is equal, so that nbconvert marks an exercise."},
		{name: "value", help: "Compare formulas at many points and at high precision, wherever both have a real value.", guesses: []string{"values", "numeric"}},
		{name: "complete", help: "With --value, fail if both sides still take a derivative, so that neither is a worked answer."},
	},
}

func checkEqual(_ context.Context, c *call) error {
	if c.has("complete") && !c.has("value") {
		return c.misuse(c.flags["complete"].place, "--complete goes with --value")
	}
	return nil
}

func runEqual(ctx context.Context, c *call) error {
	c.noteOtherVariables()
	if c.has("value") {
		return compareValues(ctx, c)
	}
	equality, err := c.engine.Compare(ctx, c.args[0], c.args[1], c.has("eta"))
	if err != nil {
		return c.undecidedAtLimit(err, [...]string{"the first term", "the second term", "the comparison"}[len(equality.Forms)])
	}
	const sameValue = "they have the same values, which is what --value compares"
	if private.Of(&equality).SameValue && !c.has("assert") {
		c.out.Note("the normal forms are different, but " + sameValue)
	}
	if equality.Unfinished && ctx.Err() != nil {
		ctx = context.Background() // The search for normal forms has used up the limits. These terms are small.
	}
	err = c.show(c.style.Equality(ctx, equality))
	if err != nil || equality.Equal || !c.has("assert") {
		return err
	}
	hint := "their normal forms are shown above"
	if equality.Unfinished {
		hint = "what they reduce to is shown above"
	}
	if private.Of(&equality).SameValue {
		hint += "; " + sameValue
	}
	return &engine.Error{Kind: engine.EvaluationError, Message: "the two terms are different", Hint: hint}
}

// undecidedAtLimit makes an answer of a limit that the work has met, unless the call asserts. It passes on any other error.
func (c *call) undecidedAtLimit(err error, work string) error {
	limit, isOurs := errors.AsType[*engine.Error](err)
	if !isOurs || limit.Kind != engine.LimitError || c.has("assert") {
		return err
	}
	return c.showText("undecided\n" + work + " ran out of limits: " + limit.Message)
}

func compareValues(ctx context.Context, c *call) error {
	verdict, err := c.engine.CompareValues(ctx, c.args[0], c.args[1])
	for _, note := range verdict.Notes {
		c.out.Note(note)
	}
	if err != nil {
		return c.undecidedAtLimit(err, "the comparison")
	}
	err = c.show(c.style.Table(ctx, display.Table{Title: verdict.Answer, Intro: display.Text(verdict.Reason), Note: verdict.Remark}))
	failure := &engine.Error{Kind: engine.EvaluationError}
	switch {
	case err != nil:
		return err
	case c.has("assert") && verdict.Answer != "equal":
		failure.Message, failure.Hint = "the answer is "+verdict.Answer+": "+verdict.Reason, verdict.Remark
	case c.has("assert") && private.Of(&verdict).RepeatsQuestion:
		failure.Message, failure.Hint = "the answer only repeats the question", "work the derivative out, and write its formula"
	case c.has("complete") && verdict.IsUnworked:
		failure.Message, failure.Hint = "both sides still take a derivative", "work the answer out, and write its formula"
	default:
		return nil
	}
	return failure
}

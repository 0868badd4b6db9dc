package cell

import (
	"cmp"
	"context"
	"errors"
	"io"
	"regexp"
	"strings"

	"example.com/srl/display"
	"example.com/srl/engine"
	"example.com/srl/engine/term"
)

var equalCommand = command{
	name: "equal", group: lambdaGroup, usage: "%equal A, B", least: 2, orClassic: true, check: checkEqual, run: runEqual,
	help: "Says whether two terms have the same normal form, or with --value the same values. " +
		"The answer is equal, different, or undecided if a limit is reached first.",
	example: "%equal comp([f, g], h), [comp(f, h), comp(g, h)]\n%equal diff(x, tan(x)), 1 + tan(x)^2 --value",
	flags: []flag{
		etaFlag,
		{name: "assert", help: "Fail unless the answer is equal, so that nbconvert marks an exercise."},
		{name: "value", help: "Compare formulas at many points and at high precision, wherever both have a real value.", guesses: []string{"values", "numeric"}},
		{name: "complete", help: "With --value, fail if both sides still take a derivative, so that neither is a worked answer."},
	},
}

var stepsCommand = command{
	name: "steps", group: lambdaGroup, usage: "%%steps", reads: restOfCell, asserts: true, check: readSteps, run: runSteps,
	help: "Checks your own derivation, one term a line. " +
		"It names the rule that each line uses, and fails at the first line that does not follow. " +
		"If the first line is a derivative, it checks the lines by value, and names the usual slips.",
	example: "%%steps\n(λx.λy.(x)y)y\n(λx.λz.(x)z)y\nλz.(y)z",
	flags: []flag{
		{name: "complete", help: "Fail too if the last line is not a normal form, or by value if a derivative is left in it."},
		{name: "value", help: "Check by value, whatever the first line is."},
		{name: "implicit", kind: wordFlag, value: "NAMES", help: "Check by value, with these symbols as functions of the variable. The lines may be equations."},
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
	if equality.SameValue && !c.has("assert") {
		c.out.Note("the normal forms are different, but " + sameValue)
	}
	err = c.show(c.style.Equality(ctx, equality))
	if err != nil || equality.Equal || !c.has("assert") {
		return err
	}
	hint := "their normal forms are shown above"
	if equality.SameValue {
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
	case c.has("assert") && verdict.RepeatsQuestion:
		failure.Message, failure.Hint = "the answer only repeats the question", "work the derivative out, and write its formula"
	case c.has("complete") && verdict.IsUnworked:
		failure.Message, failure.Hint = "both sides still take a derivative", "work the answer out, and write its formula"
	default:
		return nil
	}
	return failure
}

// stepArrow may start a line of a derivation, with the rule's letter touching it.
var stepArrow = regexp.MustCompile(`^\s*(-+>|=+>|[=→⇒⟶⟹≡])(_?[αβη]\s)?`)

// readSteps reads each line by itself, so that indenting one does not join it to the last. It leaves
// the lines in call.args, and in call.parsed as chains of equalities, such as %derive prints several of.
func readSteps(ctx context.Context, c *call) error {
	var chains [][]engine.Expression
	start, followsArrow, followsGap := 0, false, false
	for text := range strings.Lines(c.text.Text()) {
		arrow := stepArrow.FindString(text)
		line := within(c.text, start+len(arrow), start+len(text))
		start += len(text)
		s, err := engine.NewParser(line, c.written).Next(ctx)
		isComment := c.written == term.Classic && strings.HasPrefix(strings.TrimSpace(text), "--") && arrow == ""
		switch {
		case errors.Is(err, io.EOF), isComment:
			followsGap = followsGap || strings.TrimSpace(text) == ""
			continue
		case err == nil && s.Definitions != nil && !c.has("implicit") && !namesDerivative(s.Definitions[0].Name):
			return c.misuse(s.Place, "each line of %%%%steps is one term; a definition goes above it")
		}
		x, err := engine.ParseExpression(ctx, line, c.written)
		if err != nil {
			return err
		}
		if chains == nil || followsArrow && followsGap && arrow == "" {
			chains = append(chains, nil)
		}
		c.args, chains[len(chains)-1] = append(c.args, x), append(chains[len(chains)-1], x)
		followsArrow, followsGap = arrow != "", false
	}
	if chains == nil {
		return c.misuse(c.place, "%%%%steps needs a term on each line below it")
	}
	c.parsed = chains
	return nil
}

// namesDerivative reports whether what looks like a definition of name is a claim, as f'(x) = 2x is.
func namesDerivative(name string) bool { return name == "diff" || strings.HasSuffix(name, "'") }

// runSteps checks by value where it is asked to, and where a derivative is not followed by mere steps of reduction.
func runSteps(ctx context.Context, c *call) error {
	if !c.has("value") && !c.has("implicit") {
		trace, err := c.engine.CheckSteps(ctx, c.args, c.has("complete"))
		if err == nil || !c.engine.IsDerivative(ctx, c.args[0]) {
			return c.showSteps(ctx, trace, err)
		}
	}
	options := engine.WorkingOptions{Complete: c.has("complete")}
	if c.has("implicit") {
		options.Implicit = strings.Split(c.word("implicit"), ",")
	}
	checked, err := c.engine.CheckWorking(ctx, c.parsed.([][]engine.Expression), options)
	if checked.Solutions == nil {
		return err
	}
	return cmp.Or(err, c.show(c.style.Derivation(ctx, checked)))
}

package cell

import (
	"context"
	"errors"
	"io"
	"regexp"
	"strings"

	"example.com/srl/engine"
	"example.com/srl/engine/term"
)

var equalCommand = command{
	name: "equal", group: lambdaGroup, usage: "%equal A, B", least: 2, orClassic: true, run: runEqual,
	help: "Says whether two terms have the same normal form. " +
		"The answer is equal, different, or undecided if a limit is reached first.",
	example: "%equal comp([f, g], h), [comp(f, h), comp(g, h)]",
	flags:   []flag{etaFlag, {name: "assert", help: "Fail unless the answer is equal, so that nbconvert marks an exercise."}},
}

var stepsCommand = command{
	name: "steps", group: lambdaGroup, usage: "%%steps", reads: restOfCell, asserts: true, check: readSteps, run: runSteps,
	help: "Checks your own derivation, one term a line. " +
		"It names the rule that each line uses, and fails at the first line that does not follow.",
	example: "%%steps\n(λx.λy.(x)y)y\n(λx.λz.(x)z)y\nλz.(y)z",
	flags:   []flag{{name: "complete", help: "Fail too if the last line is not a normal form."}},
}

func runEqual(ctx context.Context, c *call) error {
	c.noteOtherVariables()
	equality, err := c.engine.Compare(ctx, c.args[0], c.args[1], c.has("eta"))
	if limit, ok := errors.AsType[*engine.Error](err); ok && limit.Kind == engine.LimitError && !c.has("assert") {
		work := [...]string{"the first term", "the second term", "the comparison"}[len(equality.Forms)]
		return c.showText("undecided\n" + work + " ran out of limits: " + limit.Message)
	}
	if err != nil {
		return err
	}
	if err := c.show(c.style.Equality(ctx, equality)); err != nil || equality.Equal || !c.has("assert") {
		return err
	}
	return &engine.Error{Kind: engine.EvaluationError, Message: "the two terms are different", Hint: "their normal forms are shown above"}
}

// stepArrow may start a line of a derivation, with the rule's letter touching it.
var stepArrow = regexp.MustCompile(`^\s*(-+>|=+>|[=→⇒⟶⟹≡])(_?[αβη]\s)?`)

// readSteps reads each line by itself, so that indenting one does not join it to the last.
func readSteps(ctx context.Context, c *call) error {
	var lines []engine.Expression
	start := 0
	for text := range strings.Lines(c.text.Text()) {
		line := within(c.text, start+len(stepArrow.FindString(text)), start+len(text))
		start += len(text)
		s, err := engine.NewParser(line, c.written).Next(ctx)
		isComment := c.written == term.Classic && strings.HasPrefix(strings.TrimSpace(text), "--") && !stepArrow.MatchString(text)
		switch {
		case errors.Is(err, io.EOF), isComment:
			continue
		case err == nil && s.Definitions != nil:
			return c.misuse(s.Place, "each line of %%%%steps is one term; a definition goes above it")
		}
		x, err := engine.ParseExpression(ctx, line, c.written)
		if err != nil {
			return err
		}
		lines = append(lines, x)
	}
	if c.args = lines; lines == nil {
		return c.misuse(c.place, "%%%%steps needs a term on each line below it")
	}
	return nil
}

func runSteps(ctx context.Context, c *call) error {
	trace, err := c.engine.CheckSteps(ctx, c.args, c.has("complete"))
	return c.showSteps(ctx, trace, err)
}

package cell

import (
	"cmp"
	"context"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"

	"example.com/srl/engine"
	"example.com/srl/engine/term"
)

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

// stepArrow may start a line of a derivation, with the rule's letter touching it.
var stepArrow = regexp.MustCompile(`^\s*(-+>|=+>|[=→⇒⟶⟹≡])(_?[αβη]\s)?`)

// pointHeading is the comment with which %derive turns to the value at a point.
var pointHeading = regexp.MustCompile(`^\s*# at \S+ = `)

// readSteps reads each line by itself, so that indenting one does not join it to the last. It leaves
// the lines in call.args, and in call.parsed as chains of equalities, such as %derive prints several of.
func readSteps(ctx context.Context, c *call) error {
	var chains [][]engine.Expression
	start, followsArrow, followsGap, followsPoint := 0, false, false, false
	for text := range strings.Lines(c.text.Text()) {
		arrow := stepArrow.FindString(text)
		line := within(c.text, start+len(arrow), start+len(text))
		start += len(text)
		s, err := engine.NewParser(line, c.written).Next(ctx)
		isComment := c.written == term.Classic && strings.HasPrefix(strings.TrimSpace(text), "--") && arrow == ""
		switch {
		case errors.Is(err, io.EOF), isComment:
			followsGap = followsGap || strings.TrimSpace(text) == ""
			followsPoint = followsPoint || followsGap && pointHeading.MatchString(text)
			continue
		case err == nil && s.Definitions != nil && !c.has("implicit") && !namesDerivative(s.Definitions[0].Name):
			return c.misuse(s.Place, "each line of %%%%steps is one term; a definition goes above it")
		}
		terms, err := parseEqualities(ctx, line, c.written)
		if err != nil {
			return err
		}
		mayBegin := followsGap && arrow == ""
		if chains == nil || mayBegin && (followsArrow || followsPoint || !c.has("implicit") && isNextExercise(chains[len(chains)-1][0], terms[0])) {
			chains = append(chains, nil)
		}
		c.args, chains[len(chains)-1] = append(c.args, terms...), append(chains[len(chains)-1], terms...)
		followsArrow, followsGap, followsPoint = arrow != "" || len(terms) > 1, false, false
	}
	if chains == nil {
		return c.misuse(c.place, "%%%%steps needs a term on each line below it")
	}
	c.parsed = chains
	return nil
}

// parseEqualities reads a line as one term, or as the three or more of a = b = c.
func parseEqualities(ctx context.Context, line engine.Span, notation term.Notation) (terms []engine.Expression, err error) {
	for {
		x, err := engine.ParseExpression(ctx, line, notation)
		if err == nil && terms == nil {
			return []engine.Expression{x}, nil
		}
		if err == nil {
			return append(terms, sidesOf(x)...), nil
		}
		fault, isOurs := errors.AsType[*engine.Error](err)
		if !isOurs || fault.Place.Start < line.Start || fault.Place.Start >= line.End {
			return nil, err
		}
		sign := fault.Place.Start - line.Start
		before, beforeErr := engine.ParseExpression(ctx, within(line, 0, sign), notation)
		if line.Text()[sign] != '=' || beforeErr != nil || !isEquation(before) {
			return nil, err
		}
		terms, line = append(terms, sidesOf(before)...), within(line, sign+1, len(line.Text()))
	}
}

func isEquation(x engine.Expression) bool {
	head, args := x.Term.Spine()
	return head.IsBuiltin("=") && len(args) == 2
}

// sidesOf returns the two sides of an equation, and any other term alone.
func sidesOf(x engine.Expression) []engine.Expression {
	if !isEquation(x) {
		return []engine.Expression{x}
	}
	return []engine.Expression{{Term: x.Term.Left.Right, Place: x.Place}, {Term: x.Term.Right, Place: x.Place}}
}

// isWrittenAsDerivative reports whether x begins with diff or a primed name, whatever those mean.
func isWrittenAsDerivative(x engine.Expression) bool {
	head, _ := x.Term.Spine()
	return head.Kind == term.Var && namesDerivative(head.Atom.Name)
}

// isNextExercise reports whether a chain began with a derivative and its answer, and the line begins with another derivative.
func isNextExercise(first, line engine.Expression) bool {
	claim := sidesOf(first)
	return len(claim) == 2 && isWrittenAsDerivative(claim[0]) && !isWrittenAsDerivative(claim[1]) && isWrittenAsDerivative(sidesOf(line)[0])
}

// namesDerivative reports whether what looks like a definition of name is a claim, as f'(x) = 2x is.
func namesDerivative(name string) bool { return name == "diff" || strings.HasSuffix(name, "'") }

const uncheckedEquation = "an equation that stands alone is one term, so nothing in it was checked; " +
	"to check a derivative, write diff(x, P) on one line, and = with your answer on the next"

// beginsWithDerivative reports whether the first line is a derivative, or a label such as f'(x) for one in the second.
func beginsWithDerivative(ctx context.Context, c *call) bool {
	return c.engine.IsDerivative(ctx, c.args[0]) ||
		len(c.args) > 1 && isWrittenAsDerivative(sidesOf(c.args[0])[0]) && c.engine.IsDerivative(ctx, c.args[1])
}

// suggestingValue adds to the hint for a line that is no step of reduction, if the lines look like algebra.
func suggestingValue(c *call, err error) error {
	wrong, isOurs := errors.AsType[*engine.Error](err)
	if !isOurs || wrong.Kind != engine.EvaluationError || !c.engine.IsWrittenInfix(c.args[0]) || strings.ContainsAny(c.text.Text(), `λ\`) {
		return err
	}
	hint := "to check algebra, write %%steps --value, and for a derivative begin with diff(x, P)"
	if wrong.Hint != "" {
		hint = wrong.Hint + "; " + hint
	}
	return wrong.Hinting("%s", hint)
}

// runSteps checks by value where it is asked to, and where a derivative is not followed by mere steps of reduction.
func runSteps(ctx context.Context, c *call) error {
	if !c.has("value") && !c.has("implicit") {
		trace, err := c.engine.CheckSteps(ctx, c.args, c.has("complete"))
		if err == nil && len(c.args) == 1 && isEquation(c.args[0]) {
			c.out.Note(uncheckedEquation)
		}
		if err == nil || !beginsWithDerivative(ctx, c) {
			return c.showSteps(ctx, trace, suggestingValue(c, err))
		}
	}
	options := engine.WorkingOptions{Complete: c.has("complete")}
	if c.has("implicit") {
		options.Implicit = strings.Split(c.word("implicit"), ",")
	}
	chains := c.parsed.([][]engine.Expression)
	checked, err := c.engine.CheckWorking(ctx, chains, options)
	for i, solution := range checked.Solutions {
		if err == nil && len(solution.Lines) == 1 && isEquation(chains[i][0]) && !slices.Contains(checked.Notes, uncheckedEquation) {
			checked.Notes = append(checked.Notes, uncheckedEquation)
		}
	}
	if checked.Solutions == nil {
		return err
	}
	return cmp.Or(err, c.show(c.style.Derivation(ctx, checked)))
}

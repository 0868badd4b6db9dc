package cell

import (
	"cmp"
	"context"
	"errors"
	"io"
	"iter"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"example.com/srl/engine"
	"example.com/srl/engine/term"
	"example.com/srl/internal/arrow"
	"example.com/srl/internal/exchange"
	"example.com/srl/internal/private"
	"example.com/srl/internal/terms"
)

var stepsCommand = command{
	name: "steps", group: lambdaGroup, usage: "%%steps", reads: restOfCell, asserts: true, check: readSteps, run: runSteps,
	help: "Checks your own derivation, one term a line. " +
		"It names the rule that each line uses, and fails at the first line that does not follow. " +
		"A line must follow as its arrow claims: →β is one β-step, →* or ↠ is any number of steps, and =b>, =*> and the rest are Elsa's. " +
		"If the first line is a derivative, it checks the lines by value, and names the usual slips.",
	example: "%%steps\n(λx.λy.(x)y)y\n(λx.λz.(x)z)y\nλz.(y)z",
	flags: []flag{
		{name: "complete", help: "Fail too if the last line is unfinished: it is not a normal form or, when checking by value, it still has a derivative to take."},
		{name: "value", help: "Check by value, whatever the first line is."},
		{name: "implicit", kind: wordFlag, value: "NAMES", help: "Check by value, with these symbols as functions of the variable. The lines may be equations."},
	},
}

// A working is the lines of a %%steps.
type working struct {
	arrows []engine.Span         // the one before each of call.args, or the zero Span
	chains [][]engine.Expression // of equalities, such as %derive prints several of
	// endsInArrow is set if no term follows the last arrow, as in an exercise that is left blank.
	endsInArrow bool
}

var (
	lineComment = regexp.MustCompile(`#|--\s`)
	spacedWord  = regexp.MustCompile(`\S+`)
)

// stepLines yields the lines of a derivation. One that has an arrow of Elsa's or of many steps between blanks is cut there.
func stepLines(text string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for line := range strings.Lines(text) {
			code, start := lineComment.Split(line, 2)[0], 0
			for i, word := range spacedWord.FindAllStringIndex(code, -1) {
				a, _ := arrow.Read(code[word[0]:])
				if i == 0 || !a.Literal && !a.Many || word[0]+len(a.Text) != word[1] {
					continue
				}
				if !yield(line[start:word[0]]) {
					return
				}
				start = word[0]
			}
			if !yield(line[start:]) {
				return
			}
		}
	}
}

// pointHeading is the comment with which %derive turns to the value at a point.
var pointHeading = regexp.MustCompile(`^\s*# at \S+ = `)

// readSteps reads each line by itself, so that indenting one does not join it to the last. It leaves
// the lines in call.args, and a working in call.parsed.
func readSteps(ctx context.Context, c *call) error {
	var chains [][]engine.Expression
	var arrows []engine.Span
	var claim engine.Span // the arrow of the next term, which may stand on a line of its own
	start, followsArrow, followsGap, followsPoint := 0, false, false, false
	for text := range stepLines(c.text.Text()) {
		line := within(c.text, start, start+len(text))
		start += len(text)
		indent := len(leading(text, unicode.IsSpace))
		a, hasArrow := arrow.Read(text[indent:])
		if hasArrow {
			claim = within(line, indent, indent+len(a.Text))
			line.Start = claim.End
		}
		s, err := engine.NewParser(line, c.written).Next(ctx)
		isComment := c.written == term.Classic && strings.HasPrefix(strings.TrimSpace(text), "--") && !hasArrow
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
		mayBegin := followsGap && !hasArrow
		if chains == nil || mayBegin && (followsArrow || followsPoint || !c.has("implicit") && isNextExercise(chains[len(chains)-1][0], terms[0])) {
			chains = append(chains, nil)
		}
		c.args, chains[len(chains)-1] = append(c.args, terms...), append(chains[len(chains)-1], terms...)
		arrows = append(append(arrows, claim), make([]engine.Span, len(terms)-1)...)
		claim = engine.Span{}
		followsArrow, followsGap, followsPoint = hasArrow || len(terms) > 1, false, false
	}
	if chains == nil {
		return c.misuse(c.place, "%%%%steps needs a term on each line below it")
	}
	c.parsed = working{arrows, chains, claim != engine.Span{}}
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
	left, _ := terms.Sides(x.Term)
	return left != nil
}

// sidesOf returns the two sides of an equation, and any other term alone.
func sidesOf(x engine.Expression) []engine.Expression {
	left, right := terms.Sides(x.Term)
	if left == nil {
		return []engine.Expression{x}
	}
	return []engine.Expression{{Term: left, Place: x.Place}, {Term: right, Place: x.Place}}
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
	return private.MethodsOf(c.engine).IsDerivative(ctx, c.args[0]) ||
		len(c.args) > 1 && isWrittenAsDerivative(sidesOf(c.args[0])[0]) && private.MethodsOf(c.engine).IsDerivative(ctx, c.args[1])
}

// suggestingValue adds to the hint for a line that is no step of reduction, if the lines look like algebra.
func suggestingValue(c *call, err error) error {
	wrong, isOurs := errors.AsType[*engine.Error](err)
	if !isOurs || wrong.Kind != engine.EvaluationError || !private.MethodsOf(c.engine).IsWrittenInfix(c.args[0]) || strings.ContainsAny(c.text.Text(), `λ\`) {
		return err
	}
	for _, written := range c.parsed.(working).arrows {
		if a, _ := arrow.Read(written.Text() + " "); a.Many || a.Rule != "" { // It claims a reduction.
			return err
		}
	}
	hint := "to check algebra, write %%steps --value, and for a derivative begin with diff(x, P)"
	if wrong.Hint != "" {
		hint = wrong.Hint + "; " + hint
	}
	return wrong.Hinting("%s", hint)
}

// runSteps checks by value where it is asked to, and where a derivative is not followed by mere steps of reduction.
func runSteps(ctx context.Context, c *call) error {
	if c.parsed.(working).endsInArrow {
		c.out.Note("no term follows the last arrow, so that step was not checked")
	}
	if !c.has("value") && !c.has("implicit") {
		trace, err := private.MethodsOf(c.engine).CheckArrows(ctx, c.args, c.parsed.(working).arrows, c.has("complete"))
		if err == nil && len(c.args) == 1 && isEquation(c.args[0]) {
			c.out.Note(uncheckedEquation)
		}
		if err == nil || !beginsWithDerivative(ctx, c) {
			return c.showSteps(ctx, trace, suggestingValue(c, err))
		}
	}
	options := exchange.WorkingOptions{Complete: c.has("complete")}
	if c.has("implicit") {
		options.Implicit = strings.Split(c.word("implicit"), ",")
	}
	chains := c.parsed.(working).chains
	checked, err := private.MethodsOf(c.engine).CheckWorking(ctx, chains, options)
	for i, solution := range checked.Solutions {
		if err == nil && len(solution.Lines) == 1 && isEquation(chains[i][0]) && !slices.Contains(checked.Notes, uncheckedEquation) {
			checked.Notes = append(checked.Notes, uncheckedEquation)
		}
	}
	if checked.Solutions == nil {
		return err
	}
	return cmp.Or(err, c.show(private.MethodsOf(c.style).Derivation(ctx, checked)))
}

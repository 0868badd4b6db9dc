package cell

import (
	"cmp"
	"context"
	"errors"
	"io"
	"regexp"
	"strconv"
	"strings"

	"example.com/srl/engine"
	"example.com/srl/engine/term"
)

const lambdaGroup = "The λ-calculus"

// How many terms %paths draws, unless it is told; and the most that can be laid out.
const (
	usualPaths = 25
	mostPaths  = 200
)

var etaFlag = flag{name: "eta", help: "Use the η-rule too: λx.(f)x is f, if x is not free in f."}

var lambdaCommands = []command{
	{
		name: "reduce", group: lambdaGroup, usage: "%reduce E", least: 1, orClassic: true, check: checkReduce, run: runReduce,
		help: "Shows whole β-steps by substitution, as a textbook does. " +
			"A renaming is an α-step of its own, and nothing is shared. A notebook marks the redex.",
		example: "%reduce (λx.λy.(x)y)y",
		flags: []flag{
			{name: "strategy", kind: wordFlag, choices: []string{"normal", "applicative", "name", "value"},
				help: "The outermost redex first, or the innermost; name and value are the same two, but never under a λ."},
			etaFlag,
			{name: "count", help: "Print only the number of β-steps."},
			{name: "show", kind: integerFlag, value: "N", least: 2, help: "Keep N lines of a long trace."},
			playFlag,
		},
	},
	{
		name: "vars", group: lambdaGroup, usage: "%vars E", least: 1, orClassic: true, run: runVars,
		help:    "Marks the free and the bound occurrences of variables. A bound one has the number of its λ.",
		example: "%vars (x)λx.(x)y",
	},
	{
		name: "paths", group: lambdaGroup, usage: "%paths E", least: 1, orClassic: true, check: checkPaths, run: runPaths,
		help: "Draws every way to reduce a term. Terms that differ only in bound names are one; " +
			"the normal form is green, and the steps of normal order are blue.",
		example: "%paths (λx.(λy.(y)x)z)v",
		flags:   []flag{etaFlag, {name: "show", kind: integerFlag, value: "N", least: 1, help: "Draw at most N terms."}},
	},
	{
		name: "equal", group: lambdaGroup, usage: "%equal A, B", least: 2, orClassic: true, run: runEqual,
		help: "Says whether two terms have the same normal form. " +
			"The answer is equal, different, or undecided if a limit is reached first.",
		example: "%equal comp([f, g], h), [comp(f, h), comp(g, h)]",
		flags:   []flag{etaFlag, {name: "assert", help: "Fail unless the answer is equal, so that nbconvert marks an exercise."}},
	},
	{
		name: "steps", group: lambdaGroup, usage: "%%steps", reads: restOfCell, check: readSteps, run: runSteps,
		help: "Checks your own derivation, one term a line. " +
			"It names the rule that each line uses, and fails at the first line that does not follow.",
		example: "%%steps\n(λx.λy.(x)y)y\n(λx.λz.(x)z)y\nλz.(y)z",
		flags:   []flag{{name: "complete", help: "Fail too if the last line is not a normal form."}},
	},
	useCommand,
}

func checkReduce(_ context.Context, c *call) error { return c.checkPlay("count") }

func runReduce(ctx context.Context, c *call) error {
	options := engine.ReduceOptions{Strategy: c.word("strategy"), Eta: c.has("eta"), Show: c.integer("show", 0)}
	if c.has("count") {
		count, err := c.engine.CountSteps(ctx, c.args[0], options)
		if err != nil {
			return err
		}
		return c.showText(strconv.Itoa(count))
	}
	trace, err := c.engine.Reduce(ctx, c.args[0], options)
	return c.showSteps(ctx, trace, err)
}

// showSteps shows the steps that were taken before err, if there are any.
func (c *call) showSteps(ctx context.Context, trace engine.Trace, err error) error {
	for _, note := range trace.Notes {
		c.out.Note(note)
	}
	switch {
	case len(trace.Steps) == 0:
		return err
	case c.has("play"):
		return cmp.Or(err, c.play(c.style.PlayTrace(ctx, trace)))
	}
	return cmp.Or(err, c.show(c.style.Trace(ctx, trace)))
}

func runVars(ctx context.Context, c *call) error {
	variables, err := c.engine.Variables(ctx, c.args[0])
	if err != nil {
		return err
	}
	return c.show(c.style.Variables(ctx, variables))
}

func checkPaths(_ context.Context, c *call) error {
	if c.integer("show", 0) > mostPaths {
		return c.misuse(c.flags["show"].place, "%%paths can draw at most %d terms", mostPaths)
	}
	return nil
}

func runPaths(ctx context.Context, c *call) error {
	paths, err := c.engine.Paths(ctx, c.args[0], c.has("eta"), c.integer("show", usualPaths))
	if err != nil {
		return err
	}
	return c.show(c.style.Paths(ctx, paths))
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

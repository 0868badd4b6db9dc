package cell

import (
	"cmp"
	"context"
	"strconv"

	"example.com/srl/engine"
	"example.com/srl/internal/private"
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
		name: "reduce", group: lambdaGroup, usage: "%reduce E", least: 1, orClassic: true, orIndices: true, check: checkReduce, run: runReduce,
		help: "Shows whole β-steps by substitution, as a textbook does. " +
			"A renaming is an α-step of its own, and only --strategy=need shares any work. A notebook marks the redex.",
		example: "%reduce (λx.λy.(x)y)y",
		flags: []flag{
			{name: "strategy", kind: wordFlag, choices: []string{"normal", "applicative", "name", "value", "need", "head"},
				help: "normal takes the outermost redex first, and applicative the innermost. name and value do likewise, but never under a λ. " +
					"need is normal order that reduces all the copies of an argument at once, and head stops at a head normal form."},
			etaFlag,
			{name: "count", help: "Print only the number of β-steps."},
			{name: "show", kind: integerFlag, value: "N", least: 2, help: "Keep N lines of a long trace."},
			playFlag,
			debruijnFlag, contextFlag, fromFlag,
		},
	},
	{
		name: "vars", group: lambdaGroup, usage: "%vars E", least: 1, orClassic: true, run: runVars,
		help:    "Marks the free and the bound occurrences of variables. A bound one has the number of its λ.",
		example: "%vars (x)λx.(x)y",
	},
	{
		name: "paths", group: lambdaGroup, usage: "%paths E", least: 1, orClassic: true, laysOut: true, check: checkPaths, run: runPaths,
		help: "Draws every way to reduce a term. Terms that differ only in bound names are one; " +
			"the normal form is green, and the steps of normal order are blue.",
		example: "%paths (λx.(λy.(y)x)z)v",
		flags:   []flag{etaFlag, {name: "show", kind: integerFlag, value: "N", least: 1, help: "Draw at most N terms."}},
	},
	debruijnCommand,
	skiCommand,
	equalCommand,
	stepsCommand,
	useCommand,
}

func checkReduce(ctx context.Context, c *call) error {
	return cmp.Or(c.checkPlay("count"), checkContext(ctx, c))
}

func runReduce(ctx context.Context, c *call) error {
	options := engine.ReduceOptions{Strategy: c.word("strategy"), Eta: c.has("eta"), Show: c.integer("show", 0)}
	private.Of(&options).Indices = c.indexing()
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
		return cmp.Or(err, c.play(private.MethodsOf(c.style).PlayTrace(ctx, trace)))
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

package cell

import (
	"context"
	"fmt"
	"time"

	"example.com/srl/engine"
	"example.com/srl/engine/term"
	"example.com/srl/internal/english"
	"example.com/srl/internal/private"
)

// The number of graphs that %graph draws with --steps, and with --play.
const filmLength, playLength = 12, 30

var playFlag = flag{name: "play", help: "Show one step at a time, with buttons for back and next.", guesses: []string{"animate", "stepper"}}

var watchingCommands = []command{
	{
		name: "trace", group: "Watching a reduction", usage: "%trace E", least: 1, run: runTrace,
		help: "Shows the steps of the graph reducer, each with its rule. A notebook marks the redex. " +
			"Without --level, a term with a derivative gets the level diff. Any other gets rules if that trace is short, and beta if it is not.",
		example: "%trace (λx.(y)x)z --level=rules",
		flags: []flag{
			{name: "level", kind: wordFlag, choices: []string{"rules", "beta", "diff"},
				help: "How much to show: rules is every step, beta is a whole substitution a line, and diff is only the rules of differentiation."},
			{name: "show", kind: integerFlag, value: "N", least: 2, help: "Keep N lines of a long trace."},
			playFlag,
		},
	},
	{
		name: "graph", group: "Watching a reduction", usage: "%graph E", least: 1, laysOut: true, check: checkGraph, run: runGraph,
		help:    "Draws the term as a graph, with its sharing and its next redex. The plain text is the DOT source.",
		example: "%graph (λx.x*x)y --step=1",
		flags: []flag{
			{name: "step", kind: integerFlag, value: "N", help: "The graph after N steps."},
			{name: "normal", help: "The graph of the normal form."},
			{name: "steps", help: fmt.Sprintf("A film strip of up to %d graphs, from the start or from --step.", filmLength)},
			{name: "play", help: fmt.Sprintf("Up to %d graphs, one at a time, with buttons for back and next.", playLength), guesses: playFlag.guesses},
		},
	},
	{
		name: "time", group: "Watching a reduction", usage: "%time E", least: 1, run: runTime,
		help:    "Shows the result, then the time and steps that it took, and its size.",
		example: "%time sum(iota(1000))",
	},
}

func runTrace(ctx context.Context, c *call) error {
	trace, err := c.engine.Trace(ctx, c.args[0], engine.TraceOptions{Level: c.word("level"), Show: c.integer("show", 0)})
	return c.showSteps(ctx, trace, err)
}

// checkPlay refuses --play beside a flag that shows no steps.
func (c *call) checkPlay(other string) error {
	if c.has("play") && c.has(other) {
		return c.misuse(c.flags["play"].place, "--%s leaves out the steps that --play shows, so give one of them", other)
	}
	return nil
}

func checkGraph(_ context.Context, c *call) error {
	if c.has("normal") && (c.has("step") || c.has("steps")) {
		return c.misuse(c.flags["normal"].place, "--normal draws the last step, so it goes with neither --step nor --steps")
	}
	return c.checkPlay("normal")
}

func runGraph(ctx context.Context, c *call) error {
	first, count := c.integer("step", 0), 1
	if c.has("normal") {
		first = engine.LastStep
	}
	if c.has("steps") {
		count = filmLength
	}
	if c.has("play") {
		count = playLength
	}
	trace, err := c.engine.Graphs(ctx, c.args[0], first, count)
	switch {
	case err != nil:
		return err
	case c.has("play"):
		return c.play(private.MethodsOf(c.style).PlayFilm(ctx, trace))
	case c.has("steps"):
		return c.show(c.style.Film(ctx, trace))
	case trace.Remark != "":
		c.out.Note(trace.Remark)
	}
	return c.show(c.style.Graph(ctx, trace.Steps[0]))
}

func runTime(ctx context.Context, c *call) error {
	result, err := c.evaluate(ctx)
	if err != nil {
		return err
	}
	nodes, _, err := term.Size(ctx, result.Term)
	if err != nil {
		return err
	}
	if err := c.show(c.style.Result(ctx, result)); err != nil {
		return err
	}
	c.out.Print(fmt.Sprintf("%v and %s on the %v machine; the result has %s\n",
		threeDigits(result.Usage.Time), english.CountInWords(int(result.Usage.Steps), "step"), c.engine.Machine, english.CountInWords(nodes, "node")))
	return nil
}

func threeDigits(d time.Duration) time.Duration {
	unit := time.Nanosecond
	for d/unit >= 1000 {
		unit *= 10
	}
	return d.Round(unit)
}

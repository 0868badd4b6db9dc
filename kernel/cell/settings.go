package cell

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"

	"example.com/srl/display"
	"example.com/srl/engine"
	"example.com/srl/engine/term"
	"example.com/srl/internal/private"
)

var (
	machines  = map[string]engine.Machine{"fast": engine.Fast, "graph": engine.Graph}
	notations = map[string]term.Notation{"srl": term.SRL, "classic": term.Classic}
)

var settingCommands = []command{
	{
		name: "engine", group: "Settings", usage: "%engine [fast|graph]",
		reads: words, most: 1, choices: []string{"fast", "graph"}, run: runEngine, lasting: true,
		help:    "Chooses the machine that gives results. Alone, it shows the setting. Traces and graphs always come from the graph reducer.",
		example: "%engine graph\ndifff(λx.x*x)",
	},
	{
		name: "notation", group: "Settings", usage: "%notation [srl|classic]",
		reads: words, most: 1, choices: []string{"srl", "classic"}, check: checkNotation, run: runNotation, lasting: true,
		help:    "Chooses the notation of the statements after it. Alone, it shows the setting. Definitions carry over.",
		example: "%notation classic\n(λf.λx.f (f x)) g",
	},
	{
		name: "classic", group: "Settings", usage: "%%classic", reads: words,
		check:   func(_ context.Context, c *call) error { c.written = term.Classic; return nil },
		run:     func(context.Context, *call) error { return nil },
		help:    "Reads and shows this cell alone in the classic notation.",
		example: "%%classic\n(λx.λy.x) a b",
	},
	{
		name: "print", group: "Settings", usage: "%print [prefix|infix]",
		reads: words, most: 1, choices: []string{"prefix", "infix"}, run: runPrint, lasting: true,
		help: "Chooses how plain text writes terms: in the papers' prefix form, or with operators and calls. Alone, it shows the setting. " +
			"Either form can be pasted back in. Terms in the classic notation stay as they are.",
		example: "%print infix\ndiff(x, x*sin(x))",
	},
	{
		name: "limit", group: "Settings", usage: "%limit [time=T] [memory=M]", reads: words, most: many,
		complete: func(*Session, string) []Match { return []Match{{"time=", typeFlag}, {"memory=", typeFlag}} },
		check:    func(_ context.Context, c *call) error { _, err := changeLimits(c, engine.Limits{}); return err },
		run:      runLimit, lasting: true,
		help: "Sets the time and memory that one statement may take, or shows them. " +
			"A time is like 500ms, 30s or 1m, a size like 512MiB or 4GB, and none lifts a limit.",
		example: "%limit time=1m memory=4GiB\n%limit",
	},
}

func (c *call) showText(text string) error { return c.show(display.Bundle{Plain: text}, nil) }

func runEngine(_ context.Context, c *call) error {
	if len(c.words) == 0 {
		return c.showText(c.engine.Machine.String())
	}
	c.engine.Machine = machines[c.words[0].Text()]
	return nil
}

func checkNotation(_ context.Context, c *call) error {
	if len(c.words) > 0 {
		c.written = notations[c.words[0].Text()]
	}
	return nil
}

func runNotation(_ context.Context, c *call) error {
	if len(c.words) == 0 {
		return c.showText(c.written.String())
	}
	c.notation = c.written
	return nil
}

func runPrint(_ context.Context, c *call) error {
	switch {
	case len(c.words) > 0:
		private.Of(&c.style).Infix = c.words[0].Text() == "infix"
		return nil
	case private.Of(&c.style).Infix:
		return c.showText("infix")
	}
	return c.showText("prefix")
}

func runLimit(_ context.Context, c *call) (err error) {
	if len(c.words) > 0 {
		c.engine.Limits, err = changeLimits(c, c.engine.Limits)
		return err
	}
	limits := c.engine.Limits
	return c.showText(fmt.Sprintf("time=%s memory=%s", timeText(limits.Time), sizeText(limits.Memory)))
}

func changeLimits(c *call, limits engine.Limits) (engine.Limits, error) {
	for _, word := range c.words {
		var err error
		switch setting := splitFlag(word); setting.Name {
		case "time":
			limits.Time, err = ParseTime(setting.Value.Text())
		case "memory":
			limits.Memory, err = ParseMemory(setting.Value.Text())
		default:
			wrong := c.misuse(word, "%%limit sets time=T or memory=M, not %s", quote(word.Text()))
			return limits, suggest(wrong, setting.Name, []string{"time", "memory"})
		}
		if err != nil {
			return limits, c.misuse(word, "%v", err)
		}
	}
	return limits, nil
}

// noLimit stands for a limit of zero, which the engine takes for none.
const noLimit = "none"

// ParseTime reads a time limit as %limit does: "30s", "1m", a number of seconds, or "none".
func ParseTime(text string) (time.Duration, error) {
	if text == noLimit {
		return 0, nil
	}
	limit, err := time.ParseDuration(text)
	if err != nil && strings.Trim(text, "0123456789.") == "" {
		limit, err = time.ParseDuration(text + "s")
	}
	if err != nil || limit <= 0 {
		return 0, fmt.Errorf("got %s, want a time such as 500ms, 30s or 1m, or none", quote(text))
	}
	return limit, nil
}

var sizePattern = regexp.MustCompile(`^([0-9.]+)([kmgt])(i?b?)$`)

// ParseMemory reads a memory limit as %limit does: "512MiB", "4GB", "4G" for "4GiB", or "none".
func ParseMemory(text string) (int64, error) {
	if text == noLimit {
		return 0, nil
	}
	wrong := errors.New("got " + quote(text) + ", want a size such as 512MiB or 4GB, or none")
	parts := sizePattern.FindStringSubmatch(strings.ToLower(text))
	if parts == nil {
		return 0, wrong
	}
	base := 1024.0
	if parts[3] == "b" {
		base = 1000
	}
	size, err := strconv.ParseFloat(parts[1], 64)
	for range strings.Index("kmgt", parts[2]) + 1 {
		size *= base
	}
	if err != nil || size < 1 || size > 1<<60 {
		return 0, wrong
	}
	return int64(size), nil
}

func timeText(limit time.Duration) string {
	if limit == 0 {
		return noLimit
	}
	return limit.String()
}

func sizeText(limit int64) string {
	if limit == 0 {
		return noLimit
	}
	size, units := float64(limit)/1024, "KMGT"
	for size >= 1024 && len(units) > 1 {
		size, units = size/1024, units[1:]
	}
	return fmt.Sprintf("%.4g%ciB", size, units[0])
}

package cell

import (
	"context"
	"slices"
	"strings"

	"example.com/srl/engine"
	"example.com/srl/engine/term"
	"example.com/srl/internal/exchange"
	"example.com/srl/internal/private"
)

var (
	debruijnFlag = flag{name: "debruijn", guesses: []string{"indices", "nameless"},
		help: "Write de Bruijn indices, and show the shifts of each β-step. E may have indices, as for %debruijn."}
	contextFlag = flag{name: "context", kind: wordFlag, value: "a,b",
		help: "Number the free variables as if they were λs round the term, in this order."}
	fromFlag = flag{name: "from", kind: wordFlag, choices: []string{"0", "1"}, guesses: []string{"base", "start", "origin"},
		help: "The index of the nearest λ. The default is 0."}
)

var debruijnCommand = command{
	name: "debruijn", group: lambdaGroup, usage: "%debruijn E", least: 1, orClassic: true, orIndices: true, check: checkContext, run: runDebruijn,
	help: "Shows a term with de Bruijn indices, and which λ each points to. " +
		"Given a term with indices, such as λ.λ.1 (1 0) or λ λ 1 (1 0), it supplies names. In such a term, write an ordinary number in braces: {2}.",
	example: "%debruijn λf.λx.(f)(f)x",
	flags:   []flag{contextFlag, fromFlag},
}

func runDebruijn(ctx context.Context, c *call) error {
	indices, err := private.MethodsOf(c.engine).Indices(ctx, c.args[0], *c.indexing())
	if err != nil {
		return err
	}
	return c.show(private.MethodsOf(c.style).Indices(ctx, indices))
}

// wantsIndices reports whether the command, a flag or the term itself asks for indices.
func (c *call) wantsIndices() bool {
	_, isOptional := c.command.lookupFlag(debruijnFlag.name)
	return !isOptional || c.hasIndices || c.has(debruijnFlag.name) || c.has(contextFlag.name) || c.has(fromFlag.name)
}

// indexing returns how the call counts indices, or nil if it wants none.
func (c *call) indexing() *exchange.Indexing {
	if !c.wantsIndices() {
		return nil
	}
	indexing := &exchange.Indexing{}
	indexing.Context, _ = c.parsed.([]string)
	if c.word(fromFlag.name) == "1" {
		indexing.From = 1
	}
	return indexing
}

// checkContext leaves the names of --context in call.parsed.
func checkContext(ctx context.Context, c *call) error {
	names, err := c.readContext(ctx)
	c.parsed = names
	return err
}

// readContext reads a,b or [a, b].
func (c *call) readContext(ctx context.Context) (names []string, err error) {
	if !c.has(contextFlag.name) {
		return nil, nil
	}
	given := c.flags[contextFlag.name]
	for word := range strings.SplitSeq(strings.Trim(given.word, "[]"), ",") {
		x, err := engine.ParseExpression(ctx, engine.NewSource("", word), term.Classic)
		if err != nil || x.Term.Kind != term.Var {
			return nil, c.misuse(given.place, "--context needs names between commas, with no blanks, not %s", quote(given.word)).
				Hinting("for example: --context=a,b")
		}
		if slices.Contains(names, x.Term.Atom.Name) {
			return nil, c.misuse(given.place, "--context has %s twice", abridge(x.Term.Atom.Name)).Hinting("each free variable has one place")
		}
		names = append(names, x.Term.Atom.Name)
	}
	return names, nil
}

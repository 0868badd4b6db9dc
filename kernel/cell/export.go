package cell

import (
	"cmp"
	"context"
	"regexp"
	"strings"

	"example.com/srl/engine"
)

var simplifyCommand = command{
	name: "simplify", group: derivativesGroup, usage: "%simplify E", least: 1, run: runSimplify,
	help: "Collects like terms and powers, folds constants, cancels signs and orders terms. " +
		"It keeps the value wherever E has one, and does not multiply out brackets.",
	example: "%simplify diff(x, x*x*x)",
}

var exportCommand = command{
	name: "export", group: derivativesGroup, usage: "%export LANGUAGE E", least: 1, run: runExport,
	choices: []string{"python", "go", "c", "latex"},
	help: "Writes a function, a formula or a list of them as python, go, c or latex. " +
		"Shared work is named once, and symbols become parameters.",
	example: "f(x, y) = exp(x*y)\n%export python difff(f)",
	flags: []flag{
		{name: "name", kind: wordFlag, value: "NAME", help: "What to call the function."},
		{name: "simplify", help: "Simplify first."},
	},
}

func runSimplify(ctx context.Context, c *call) error {
	result, err := c.engine.Simplify(ctx, c.args[0])
	if err != nil {
		return err
	}
	return c.show(c.style.Result(ctx, result))
}

func runExport(ctx context.Context, c *call) error {
	language, x := c.words[0].Text(), c.args[0]
	if language == "latex" {
		return c.exportLaTeX(ctx, x)
	}
	code, err := c.engine.Export(ctx, x, engine.ExportOptions{Language: language, Name: cmp.Or(c.word("name"), c.functionName(x)), Simplify: c.has("simplify")})
	if err != nil {
		return c.withExample(err)
	}
	return c.show(c.style.Source(language, code), nil)
}

func (c *call) exportLaTeX(ctx context.Context, x engine.Expression) error {
	evaluate := c.engine.Evaluate
	if c.has("simplify") {
		evaluate = c.engine.Simplify
	}
	result, err := evaluate(ctx, x)
	if err != nil {
		return err
	}
	return c.show(c.style.LaTeXSource(result.Term, result.Notation), nil)
}

// definitionOrItsDerivative matches f, deriv(f), (difff)(difff)f and the like.
var definitionOrItsDerivative = regexp.MustCompile(`^[() ]*(?:(?:deriv|difff)[() ]+)*([\pL\pN_']+)[) ]*$`)

// functionName returns g for the definition g, deriv_g for deriv(g), and else f.
func (c *call) functionName(x engine.Expression) string {
	if match := definitionOrItsDerivative.FindStringSubmatch(x.Place.Text()); match != nil {
		if _, defined := c.engine.Lookup(match[1]); defined {
			return strings.Join(strings.FieldsFunc(match[0], func(r rune) bool { return strings.ContainsRune("() ", r) }), "_")
		}
	}
	return "f"
}

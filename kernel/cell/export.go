package cell

import (
	"cmp"
	"context"
	"regexp"
	"slices"
	"strings"

	"example.com/srl/engine"
	"example.com/srl/engine/term"
	"example.com/srl/internal/private"
)

var exportCommand = command{
	name: "export", group: derivativesGroup, usage: "%export LANGUAGE E", least: 1, check: checkExport, run: runExport,
	choices: []string{"python", "go", "c", "latex", "csv"},
	help: "Writes a function, a formula or a list of them as python, go, c or latex, and a vector or a matrix as csv. " +
		"Shared work is named once, and symbols become parameters.",
	example: "f(x, y) = exp(x*y)\n%export python difff(f)",
	flags: []flag{
		{name: "name", kind: wordFlag, value: "NAME", help: "What to call the function."},
		{name: "simplify", help: "Simplify first."},
		{name: "shapes", kind: expressionFlag, value: "LIST", help: "The shape of each parameter: [[2, 3], 3, []] is a matrix, a vector and a number."},
		{name: "like", kind: expressionFlag, value: "LIST", help: "An example of each parameter, of which only the shape counts."},
	},
}

func checkExport(_ context.Context, c *call) error {
	if c.has("shapes") && c.has("like") {
		return c.misuse(c.flags["like"].place, "--shapes and --like both give the shapes, so give one of them")
	}
	language := c.words[0].Text()
	for _, flag := range []string{"shapes", "like"} {
		if c.has(flag) && (language == "latex" || language == "csv") {
			return c.misuse(c.flags[flag].place, "--%s is for the parameters of code, and %s has none", flag, language)
		}
	}
	return nil
}

// examples returns the list of arguments that --like gives, or zeros of the shapes that --shapes gives.
func (c *call) examples() engine.Expression {
	x, given := c.expression("shapes")
	if !given {
		x, _ = c.expression("like")
		return x
	}
	if x.Term.Kind == term.Number {
		x.Term = term.NewList(x.Term)
	}
	x.Term = term.NewApply(term.NewBuiltin("map"), term.NewBuiltin("zeros"), x.Term)
	return x
}

func runExport(ctx context.Context, c *call) error {
	language, x := c.words[0].Text(), c.args[0]
	if language == "latex" {
		return c.exportLaTeX(ctx, x)
	}
	options := engine.ExportOptions{Language: language, Name: cmp.Or(c.word("name"), c.functionName(x)), Simplify: c.has("simplify")}
	private.Of(&options).Like = c.examples()
	code, err := c.engine.Export(ctx, x, options)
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
var definitionOrItsDerivative = regexp.MustCompile(`^[() ]*(?:(?:deriv|difff|grad|value_and_grad|jacobian|hessian)[() ]+)*([\pL\pN_']+)[) ]*$`)

// functionName returns g for the definition g, deriv_g for deriv(g) and for g', and else f.
func (c *call) functionName(x engine.Expression) string {
	match := definitionOrItsDerivative.FindStringSubmatch(x.Place.Text())
	if match == nil {
		return "f"
	}
	words := strings.FieldsFunc(match[0], func(r rune) bool { return strings.ContainsRune("() ", r) })
	last := len(words) - 1
	stem, order := c.withoutPrimes(words[last])
	words = slices.Concat(words[:last], slices.Repeat([]string{"deriv"}, order), []string{stem})
	for i, word := range words {
		// A grad of the user's own may do anything.
		_, defined := c.engine.Lookup(word)
		isLast := i == len(words)-1
		if isLast && !defined || !isLast && defined && word != "deriv" && word != "difff" {
			return "f"
		}
	}
	return strings.Join(words, "_")
}

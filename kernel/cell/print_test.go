package cell

import (
	"html"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/srl/display"
)

func lastInNotebook(t *testing.T, code string) display.Bundle {
	out, err := record(New(Options{Notebook: true}), code)
	require.NoError(t, err)
	return out.bundles[len(out.bundles)-1]
}

var markTag, anyTag = regexp.MustCompile(`</?u\b[^>]*>`), regexp.MustCompile(`<[^>]*>`)

// visibleText returns what a reader sees of HTML, with bars round what is marked.
func visibleText(markup string) string {
	markup = strings.ReplaceAll(markTag.ReplaceAllString(markup, "|"), "</td>", " ")
	return html.UnescapeString(anyTag.ReplaceAllString(markup, ""))
}

func TestANotebookWritesTermsAsTheStatementDid(t *testing.T) {
	for code, want := range map[string]string{
		"%trace diff(x, x^2*sin(x))":      "sum of the products inner([0, sin(x), x^2], [1, 2*x, |diff(x, sin(x))|])",
		"%trace ((diff)x)((*)x)(sin)x":    "((inner)[0, (sin)x, x])[1, 1, |((diff)x)(sin)x|]",
		"%trace (λx.((+)x)-1)^[a]":        "0   |(λx.((+)x)-1)(^)[a]|",
		"%trace (λx.λy.x)(a, b)":          "0   |(λx.λy.x)(a|, b)",
		"%reduce (λx.x*x)y":               "1 β substitute y*y",
		"%reduce (λx.(f)x)(y)":            "1 β substitute (f)y",
		"%reduce (λx.f(x))y":              "1 β substitute f(y)",
		"%reduce (λx.2x)y":                "1 β substitute 2*y",
		"a = (λx.x*x)y\n%reduce a":        "substitute y*y",
		"a = (λx.((*)x)x)y\n%reduce a":    "substitute ((*)y)y",
		"%%steps\n(λx.x + 1)(y)\ny + 1":   "1 β substitute y + 1",
		"%%classic\n%reduce (λx.f x*2) y": "1 β substitute f y*2",
		"%vars λx.x*y":                    "λx₁.x₁*|y|",
		"%reduce x*x\n%reduce (λx.(f)x)y": "1 β substitute (f)y",
	} {
		rich := lastInNotebook(t, code)
		assert.Contains(t, visibleText(rich.HTML), want, code)
		assert.Equal(t, lastPlain(t, code), rich.Plain, code)
	}
}

func lastPlain(t *testing.T, code string) string {
	out, err := record(plainSession(), code)
	require.NoError(t, err)
	return out.bundles[len(out.bundles)-1].Plain
}

func TestPrintInfixReachesEveryFormOfATrace(t *testing.T) {
	b := lastInNotebook(t, "%print infix\n%reduce (λx.((+)x)1)y")
	assert.Contains(t, b.Plain, "1  β  substitute  y + 1")
	assert.Contains(t, visibleText(b.HTML), "1 β substitute y + 1")
	assert.Contains(t, b.Markdown, "| substitute |")
}

func TestMarkdownTellsAPowerFromAHead(t *testing.T) {
	assert.Contains(t, lastInNotebook(t, "%reduce x^2").Markdown, `x{}^{\wedge}\mathrm{2}`)
	assert.Contains(t, lastInNotebook(t, "%reduce (^)x").Markdown, `({\wedge})x`)
}

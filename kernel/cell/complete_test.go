package cell

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

// atBar returns code without its |, and the offset where that stood.
func atBar(marked string) (code string, cursor int) {
	return strings.Replace(marked, "|", "", 1), strings.Index(marked, "|")
}

func TestComplete(t *testing.T) {
	t.Chdir("testdata")
	s := plainSession()
	shown(t, s, "θ1 = 2; θ2(x) = x; sigmoid = 3")
	for marked, want := range map[string]string{
		"1 + jaco| + 2":             "1 + jacobian + 2:function",
		"λx.θ|":                     "λx.θ1:instance λx.θ2:function",
		"sigm|":                     "sigmoid:instance",
		"arcs|":                     "arcsec:function arcsin:function arcsinh:function",
		"if a the|":                 "if a then:keyword",
		"fresh(x) = x; fre|":        "fresh(x) = x; fresh:function",
		"[fresh, [_, b]] = p; fre|": "[fresh, [_, b]] = p; fresh:instance",
		"[x for|":                   "[x for:keyword",
		`(\lambda|`:                 "(λ:text",
		`\Theta|`:                   "Θ:text",
		`\lam|`:                     `\lambda:text`,
		"%tra|":                     "%trace:magic",
		"1; %%tra|":                 "1; %%trace:magic",
		"%cla|":                     "%%classic:magic",
		"%%rese|":                   "",
		"%trace jaco|":              "%trace jacobian:function",
		"%graph x --st|":            "%graph x --step=:param %graph x --steps:param",
		"%%trace --level=b|":        "%%trace --level=beta:instance",
		"%trace --show=|":           "",
		"%engine |":                 "%engine fast:instance %engine graph:instance",
		"%engine fast |":            "",
		"%limit time=1s m|":         "%limit time=1s memory=:param",
		"%help gamma|":              "%help gamma1:instance %help gamma2:instance %help gammaln:function",
		"%load sq|":                 "%load square.srl:path",
		"%load ../testdata/squ|":    "%load ../testdata/square.srl:path",
		"# jaco|":                   "",
		"%echo jaco|":               "",
	} {
		code, cursor := atBar(marked)
		matches, start, end := s.Complete(code, cursor)
		var got []string
		for _, m := range matches {
			got = append(got, code[:start]+m.Text+code[end:]+":"+m.Type)
		}
		assert.Equal(t, want, strings.Join(got, " "), marked)
	}
}

func TestInspect(t *testing.T) {
	s := plainSession()
	shown(t, s, "θ(x) = x")
	for marked, want := range map[string]string{
		"m|ap":                   "map(f, xs)",
		"1 + map|":               "map(f, xs)",
		"|map":                   "map(f, xs)",
		"map(sin(x), (y|":        "map(f, xs)",
		"λy.θ|":                  "Your definition of θ",
		"^|[a]":                  "(^)xs",
		"%ti|me x":               "%time E",
		"|%trace x":              "%trace E",
		"%trace map|":            "map(f, xs)",
		"%trace x --le|vel=diff": "%trace E",
		"le|t":                   "The SRL notation",
		"[x fo|r x in xs]":       "The SRL notation",
		"A |@ x":                 "A @ B",
		"unknown|":               "",
		"|":                      "",
	} {
		b, found := s.Inspect(atBar(marked))
		title, _, _ := strings.Cut(b.Plain, "\n")
		assert.Equal(t, want, title, marked)
		assert.Equal(t, want != "", found, marked)
	}
}

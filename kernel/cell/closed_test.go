package cell

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/srl/engine"
)

// typeset returns the LaTeX of the last result of code in a notebook, and all the plain text.
func typeset(t *testing.T, machine engine.Machine, code string) (tex, plain string) {
	out, err := record(New(Options{Machine: machine, Limits: engine.DefaultLimits(), Notebook: true}), code)
	require.NoError(t, err, code)
	tex = out.bundles[len(out.bundles)-1].LaTeX
	return strings.TrimSuffix(strings.TrimPrefix(tex, `$\displaystyle `), "$"), out.text.String()
}

func TestClosedFormsAreTypeset(t *testing.T) {
	for code, want := range map[string]string{
		"sqrt(2)/2":                      ``,
		"diff(x, 2^x)":                   ``,
		"deriv(λx.2^x)":                  ``,
		"sin(π/4)":                       ``,
		"sin(pi)":                        ``,
		"sqrt(2)^2/3":                    ``,
		"pi":                             ``,
		"sin(1)":                         ``,
		"exp(50)":                        ``,
		"cbrt(-16)":                      ``,
		"f(x) = x*exp(x)\nderiv(f, 2)":   ``,
		"taylor(exp, 1, 2)":              ``,
		"[[1, sqrt(2)], [1/3, log(2)]]":  ``,
		"difff(λx.λy.x*log(y))(3, 2)":    ``,
		"diff(x, sqrt(2)*exp(x)*g(x))":   ``,
		"sqrt(2)*e*exp(x)":               ``,
		"sqrt(2)*mean":                   ``,
		"%exact log(2)^x*log(3)^2":       ``,
		"%exact 1/30":                    ``,
		"%exact sqrt(10^20 + 1) - 10^10": ``,
		"%exact [sqrt(2), x]":            ``,
		"%exact exp(-x^2/2)/sqrt(2*pi)":  ``,
		"%exact exp(1000)":               ``,
	} {
		for _, machine := range []engine.Machine{engine.Fast, engine.Graph} {
			tex, plain := typeset(t, machine, code)
			assert.Equal(t, want, tex, code)
			out, err := record(New(Options{Machine: machine}), code)
			require.NoError(t, err)
			assert.Equal(t, out.text.String(), plain, "the plain text is that of the command line")
		}
	}
}

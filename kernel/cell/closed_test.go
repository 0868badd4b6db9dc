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
		"sqrt(2)/2":                      `\frac{\sqrt{2}}{2} \approx 0.707107`,
		"diff(x, 2^x)":                   `2^{x}\,\ln 2`,
		"deriv(λx.2^x)":                  `\lambda x.\,2^{x}\,\ln 2`,
		"sin(π/4)":                       `\frac{\sqrt{2}}{2} \approx 0.707107`,
		"sin(pi)":                        `0`,
		"sqrt(2)^2/3":                    `\frac{2}{3}`,
		"pi":                             `\pi  \approx 3.14159`,
		"sin(1)":                         `\sin(1) \approx 0.841471`,
		"exp(50)":                        `e^{50} \approx 5.18471 \times 10^{21}`,
		"cbrt(-16)":                      `-2\,\sqrt[3]{2} \approx -2.51984`,
		"f(x) = x*exp(x)\nderiv(f, 2)":   `3 e^{2} \approx 22.1672`,
		"taylor(exp, 1, 2)":              `\left[e,\; e,\; \frac{e}{2}\right] \approx [2.71828,\; 2.71828,\; 1.35914]`,
		"[[1, sqrt(2)], [1/3, log(2)]]":  `\begin{bmatrix} 1 & \sqrt{2} \\[4pt] \frac{1}{3} & \ln 2 \end{bmatrix} \approx \begin{bmatrix} 1 & 1.41421 \\ 0.333333 & 0.693147 \end{bmatrix}`,
		"difff(λx.λy.x*log(y))(3, 2)":    `\left[\,\begin{aligned} \frac{\partial}{\partial x}\;{:} & \;\;\ln 2 \approx 0.693147 \\[4pt] \frac{\partial}{\partial y}\;{:} & \;\;\frac{3}{2} \end{aligned}\,\right]`,
		"diff(x, sqrt(2)*exp(x)*g(x))":   `\sqrt{2}\,e^{x} \cdot (g(x) + g'(x))`,
		"sqrt(2)*e*exp(x)":               `\sqrt{2}\,e\,\exp(x)`,
		"sqrt(2)*mean":                   `\sqrt{2} \cdot \mathit{mean}`,
		"%exact log(2)^x*log(3)^2":       `(\ln 2)^{x}\,\ln^{2}(3)`,
		"%exact 1/30":                    `\frac{1}{30} \approx 0.0333333`,
		"%exact sqrt(10^20 + 1) - 10^10": `\sqrt{100000000000000000001} - 10000000000 \approx 5 \times 10^{-11}`,
		"%exact [sqrt(2), x]":            `[\sqrt{2},\; x]`,
		"%exact exp(-x^2/2)/sqrt(2*pi)":  `\frac{e^{-\frac{x^{2}}{2}}}{\sqrt{2 \pi }}`,
		"%exact exp(1000)":               `e^{1000}`,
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

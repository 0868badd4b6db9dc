package engine_test

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/srl/engine"
	"example.com/srl/engine/term"
	"example.com/srl/internal/private"
)

func withClosedForms(t *testing.T, closedForms bool, text string) engine.Result {
	e := newEngine(engine.Fast, term.SRL)
	private.Of(e).ClosedForms = closedForms
	results, err := e.Run(context.Background(), text)
	require.NoError(t, err, text)
	return results[len(results)-1]
}

func TestNoClosedForm(t *testing.T) {
	for why, text := range map[string]string{
		"a float":                     "sqrt(2.0)",
		"a float that leaves no mark": "sqrt(floor(2.5))",
		"a float in a definition":     "a = 2.5\nf(x) = sqrt(floor(a))\nf(1)",
		"a float is asked for":        "float(1/3)",
		"random numbers":              "rand(1, 2)",
		"nothing to improve":          "1/3",
		"too long to read":            "sum(map(sin, 1..50))",
		"too many items":              "map(sqrt, 1..200)",
		"many steps":                  "count(n) = if n == 0 then 2 else count(n - 1)\nsqrt(count(100000))",
		"many steps, which were kept": "count(n) = if n == 0 then 2 else count(n - 1)\na = count(100000)\na\nsqrt(a)",
		"long numbers":                "sqrt(2 + 0*3^2000000)",
		"large arrays":                "sqrt(total(ones([1000, 1000])) + 1)",
		"no value":                    "tan(pi/2)",
		"nan":                         "sqrt(-1)",
		"overflow":                    "exp(1000)",
		"the floats have cancelled":   "sqrt(10^20 + 1) - 10^10",
		"another branch":              "if sqrt(2)*sqrt(2) > 2 then sqrt(3) else sqrt(5)",
		"the second run never ends":   "loop(n) = loop(n + 1)\nif sqrt(2)*sqrt(2) > 2 then sqrt(3) else loop(0)",
		"the second run fails":        "1/(sqrt(2)*sqrt(2) - 2)",
	} {
		result := withClosedForms(t, true, text)
		assert.Nil(t, private.Of(&result).Closed, why)
		assert.Nil(t, private.Of(&result).Decimal, why)
	}
}

func TestClosedFormChangesNothingElse(t *testing.T) {
	const text = "deriv(λx.x*sin(x), pi/4)"
	plain, closed := withClosedForms(t, false, text), withClosedForms(t, true, text)
	assert.Nil(t, private.Of(&plain).Closed)
	require.NotNil(t, private.Of(&closed).Closed)
	assert.Equal(t, plain.String(), closed.String())
	assert.Equal(t, plain.Usage.Steps, closed.Usage.Steps)
	assert.InEpsilon(t, plain.Term.Atom.Value.Float64(), private.Of(&closed).Decimal.Atom.Value.Float64(), 1e-12)
}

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

func TestTheShorterFormIsTidy(t *testing.T) {
	e := newEngine(engine.Fast, term.SRL)
	for input, want := range map[string]string{
		"diff(x, (2*x + 1)/(3*x - 5))":     "-13/(3*x - 5)^2",
		"deriv(λx.sin(x)/(1 + cos(x)))":    "λx.1/(cos(x) + 1)",
		"[1 + y, sin(x)^2 + cos(x)^2]":     "[1 + y, 1]",
		"difff(λx.λy.(x - y)*(x + y))":     "[λx.λy.2*x, λx.λy.-2*y]",
		"if x < 1 then x/(x*x) else 1 + 1": "if x < 1 then 1/x else 2",
	} {
		simpler := mustRun(t, e, input).Simpler
		require.NotNil(t, simpler, input)
		got, _, err := term.Style{Infix: true}.Text(context.Background(), simpler)
		require.NoError(t, err)
		assert.Equal(t, want, got, input)
	}
}

func TestTheShorterFormCanBeOmitted(t *testing.T) {
	e := newEngine(engine.Fast, term.SRL)
	private.Of(e).OmitSimpler = true
	assert.Nil(t, mustRun(t, e, "x + x").Simpler)
}

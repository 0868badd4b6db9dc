package engine_test

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/srl/engine"
	"example.com/srl/engine/term"
)

func TestEveryMachineDescribesAWrongValueAlike(t *testing.T) {
	ctx := context.Background()
	for text, want := range map[string]string{
		"(~)3":         "~ wants a list, got 3",
		"(~)(2**300)":  "~ wants a list, got a very long number",
		"(~)λx.x":      "~ wants a list, got a function",
		"(~)sin":       "~ wants a list, got a function",
		"(~)(+)1":      "~ wants a list, got a function",
		"[] < 2":       "< wants a number, got a list",
		"[1] < 2":      "< wants a number, got a list",
		"(2)3":         "the number 2 is applied to 3; only a list can follow a number",
		"(2)λx.x":      "the number 2 is applied to a function; only a list can follow a number",
		"(λx.x) < 0.5": "< wants a number, got a function",
	} {
		x, err := engine.ParseExpression(ctx, engine.NewSource("", text), term.SRL)
		require.NoError(t, err, text)
		_, fast := newEngine(engine.Fast, term.SRL).Evaluate(ctx, x)
		_, graph := newEngine(engine.Graph, term.SRL).Evaluate(ctx, x)
		_, textbook := engine.New().CountSteps(ctx, x, engine.ReduceOptions{})
		for machine, err := range map[string]error{"fast": fast, "graph": graph, "textbook": textbook} {
			assert.ErrorContains(t, err, want, "%s on the %s machine", text, machine)
		}
	}
}

package engine_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/srl/engine"
	"example.com/srl/engine/term"
)

func TestPolesAreToldFromNarrowPeaks(t *testing.T) {
	for text, want := range map[string][]int{
		"1/x": {499, 501}, "1/(x - 0.303)": {530}, "1/(x - 0.1 - 0.2)**2": {530}, "tan": {29, 343, 657, 971}, "exp(1/x)": {501},
		"exp(-1000*x*x)": nil, "1/(1 + 10000*x*x)": nil, "exp(-1e6*(x - 0.003)**2)": nil, "exp(40*x)": nil, "floor": nil, "2": nil,
		"take(300, iterate(λx.0.7*x, 1.0))": nil, "[1, 1, 1, 1, 50, 1, 1, 1, 2, 1]": nil,
	} {
		s, err := newEngine(engine.Fast, term.SRL).Sample(t.Context(), parse(t, text, term.SRL), engine.SampleOptions{X: [2]float64{-5, 5}})
		require.NoError(t, err, text)
		assert.Equal(t, want, s.Poles[0], text)
	}
}

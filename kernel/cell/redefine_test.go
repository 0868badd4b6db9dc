package cell

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestDefiningDerivAnew(t *testing.T) {
	for code, isSlip := range map[string]bool{
		"deriv(f) = λx.cos(x)":                      true,
		"f(x) = exp(x); deriv(f) = f":               true,
		"grad(relu) = λx.relu(sign(x))":             true,
		"deriv(f) = λx.(f(x + 1e-6) - f(x))/1e-6":   false,
		"grad = λp.1; deriv = partial(2); g(f) = 1": false,
	} {
		out, err := record(plainSession(), code)
		require.NoError(t, err)
		assert.Equal(t, isSlip, strings.Contains(strings.Join(out.notes, "\n"), "custom_jvp"), code)
	}
}

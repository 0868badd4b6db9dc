package cell

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestTwoMinusesThatMakeSenseGetNoNote(t *testing.T) {
	for _, code := range []string{
		"steps = 3\n2--steps",
		"2 -- steps",
		"x--log(x)",
		"(λsteps.2--steps)(3)",
		"%derive x^2 --play",
		"[1, # --play\n 2]",
	} {
		out, err := record(plainSession(), code)
		assert.NoError(t, err, code)
		assert.Empty(t, out.notes, code)
	}
}

package terms_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"example.com/srl/engine/term"
	"example.com/srl/internal/terms"
)

var x, y = term.NewVar(&term.Atom{Name: "x"}), term.NewVar(&term.Atom{Name: "y"})

func TestNodesComeFromTheLeft(t *testing.T) {
	call := term.NewApply(x, y, x)
	assert.Equal(t, []*term.Term{call, call.Left, x, y, x}, slices.Collect(terms.Nodes(call)))
	assert.Empty(t, slices.Collect(terms.Nodes(nil)))
}

func TestASharedNodeIsWalkedOnce(t *testing.T) {
	doubled := x
	for range 100 {
		doubled = term.NewApply(doubled, doubled)
		doubled.Shared = true
	}
	assert.True(t, terms.Mentions(doubled, "x"))
	assert.False(t, terms.Mentions(doubled, "y"))
}

func TestOnlyAnEquationHasSides(t *testing.T) {
	equals := term.NewBuiltin("=")
	left, right := terms.Sides(term.NewApply(equals, x, y))
	assert.Same(t, x, left)
	assert.Same(t, y, right)
	for _, other := range []*term.Term{x, term.NewApply(equals, x), term.NewApply(equals, x, y, y), term.NewApply(term.NewBuiltin("<"), x, y)} {
		left, _ := terms.Sides(other)
		assert.Nil(t, left, other)
	}
}

package display

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/srl/engine/term"
)

func TestATablesFormulaHasItsOwnSigns(t *testing.T) {
	a, sum := variable("A"), read("(+ x y)")
	for want, formula := range map[string]*term.Term{
		"x = y + -1":          read("(= x (+ y -1))"),
		"x + -y*2":            read("(+ x (* (- 0 y) 2))"),
		"-3":                  read("(- 0 3)"),
		"x^[1, 2]":            read("(expt x [1 2])"),
		"log(x, 2)":           read("(log x 2)"),
		"(Aᵀ)ᵀ":               operation("ᵀ", operation("ᵀ", a)),
		"sin(x)ᵀ A":           operation("matrixProduct", operation("ᵀ", read("(sin x)")), a),
		"(x + y) ⊙ 𝟙[x < 0]":  operation("⊙", sum, operation("𝟙", read("(< x 0)"))),
		"(x + y)[x + y]":      operation("item", sum, sum),
		"2*(λu.((+)u)1)":      read("(* 2 (λ u (+ u 1)))"),
		"1 + (((((<)x)0)1)2)": read("(+ 1 (< x 0 1 2))"),
	} {
		got, err := formulaText(t.Context(), formula, term.Style{})
		require.NoError(t, err)
		assert.Equal(t, want, got)
	}
}

func TestATablesFormulaLeavesTheRestToTheStyle(t *testing.T) {
	text := func(source string, style term.Style) string {
		got, err := formulaText(t.Context(), read(source), style)
		require.NoError(t, err)
		return got
	}
	assert.Equal(t, "2*(sin x)", text("(* 2 (sin x))", term.Style{Notation: term.Classic}))
	assert.Equal(t, "(λu.(…) + x + y", text("(+ (+ (λ u (u u)) x) y)", term.Style{Limit: 5}))

	sineOfOnes := func(count int) string { return text("(sin ["+strings.Repeat("1 ", count)+"])", term.Style{}) }
	assert.Regexp(t, `^sin\(\[1, `, sineOfOnes(maxFormulaNodes-2))
	assert.Regexp(t, `^\(sin\)\[1, `, sineOfOnes(maxFormulaNodes-1))
}

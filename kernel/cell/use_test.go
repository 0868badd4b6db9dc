package cell

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// notesAfterChurch returns the notes of a line in the classic notation, whether or not it fails.
func notesAfterChurch(t *testing.T, line string) []string {
	s := plainSession()
	_, err := record(s, `%notation classic
%use church; %use lists; %use combinators
step again n = ISZERO n ONE (MULT n (again (PRED n)))
double n = λf.λx.n f (n f x)
EVEN n = n not true
item i xs = i xs
two = 2`)
	require.NoError(t, err)
	out, err := record(s, line)
	if err != nil {
		require.NotContains(t, err.Error(), "SRL itself has failed", line)
	}
	return out.notes
}

func TestANumberInThePlaceOfANumeralGetsANote(t *testing.T) {
	for _, line := range []string{
		"PLUS 2 3", "PLUS ONE 2 f x", "MULT 2 THREE", "POWER 2 (church 3)", "POWER TWO 2", "SUCC two", "SUCC (1 + 1)", "PRED 2",
		"ISZERO 2", "unchurch 2", "THREE 2", "2 succ 0", "Y step 2", "double 2", "EVEN 2", "map SUCC [2, 3]",
		"FOLDR PLUS ZERO (CONS 2 NIL)", "PLUS (church 500) 2 I x",
		"%reduce PLUS 2 3", "%reduce PLUS 2 3 --count --strategy=name", "%equal church 5, PLUS 2 3",
		"%paths SUCC 2", "%trace SUCC 2", "%time SUCC 2", "%%steps\nSUCC 2\nSUCC 2",
	} {
		assert.Equal(t, []string{"2 is a number, not a Church numeral; church(n) makes one, so write (church 2)"}, notesAfterChurch(t, line), line)
	}
	assert.Equal(t, []string{"2 is a number, not a Church numeral; church(n) makes one, so write church(2)"}, notesAfterChurch(t, "%notation srl\nPLUS(2, 3)"))
	assert.Equal(t, []string{"-1 is a number, not a Church numeral; church(n) makes one, for n = 0, 1, 2, …"}, notesAfterChurch(t, "SUCC (-1)"))
}

func TestOtherNumbersGetNoNote(t *testing.T) {
	for _, line := range []string{
		"church 2 succ 0", "unchurch (PLUS (church 2) (church 300))", "TWO (λx.x + 1) 0", "PAIR 1 2", "FIRST (PAIR 1 2)", "K 1 2", "S K K 2",
		"B 1 2", "W (*) 3", "CONS 1 NIL", "FOLDR (+) 0 (churchlist [1, 2])", "ISZERO ONE 1 2", "TWO 1 [[1, 2], [3, 4]]",
		"item 2", "item (unchurch TWO) xs", "λfs.λx.1 fs x", "1 (λx.[x, x])", "unchurch (Y step (church 4))", "diff x (x*x)",
		"%secd PLUS 2 3 --modified", "HEAD [1, 2]", "max 1 2 3", "%reset\nplus m n f x = m f (n f x)\nplus 2 3",
	} {
		assert.Empty(t, notesAfterChurch(t, line), line)
	}
}

func TestEncodingsGoTogetherInAnyOrderAndSurviveARestart(t *testing.T) {
	var listings []string
	for _, cells := range [][]string{
		{"%use church", "%use lists", "%use combinators"},
		{"%notation classic", "%use combinators", "%use lists", "%use church", "%use lists", "%notation srl"},
	} {
		out, err := record(plainSession(), strings.Join(cells, "\n"))
		require.NoError(t, err)
		assert.Empty(t, out.notes)
		original, restored := replayed(t, cells...)
		listings = append(listings, shown(t, original, "%defs"), shown(t, restored, "%defs"))
	}
	assert.Len(t, slices.Compact(listings), 1)
}

package latex

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/srl/engine/num"
)

func TestRoundedIsRightAcrossTheEdgesOfFloats(t *testing.T) {
	for exponent := 250; exponent < 400; exponent++ {
		for _, form := range []string{"1.23457e+%d", "-9.87654e+%d", "1.23457e-%d"} {
			text := fmt.Sprintf(form, exponent)
			want, _ := new(big.Rat).SetString(text)
			rounded := Rounded(num.Rat(want), 6)
			got, ok := new(big.Rat).SetString(rounded)
			require.True(t, ok && got.Cmp(want) == 0, "%s became %s", text, rounded)
		}
	}
}

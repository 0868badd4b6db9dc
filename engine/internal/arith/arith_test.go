package arith

import (
	"context"
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/num"
)

// The shortcuts for small integers must give what math/big gives, also where they end.
func TestIntegersAtTheEdgesOfAWord(t *testing.T) {
	edges := []int64{math.MinInt64, math.MaxInt64}
	for _, shift := range []int{0, 1, 2, 31, 32, 47, 61, 62} {
		edges = append(edges, 1<<shift-1, 1<<shift, 1<<shift+1, -1<<shift, 1-1<<shift)
	}
	require.NoError(t, meter.Run(context.Background(), meter.Limits{}, func(m *meter.Meter) {
		for _, x := range edges {
			for _, y := range edges {
				a, b, p, q := num.Int(x), num.Int(y), big.NewInt(x), big.NewInt(y)
				assert.Equal(t, new(big.Int).Add(p, q).String(), Add(m, a, b).String())
				assert.Equal(t, new(big.Int).Sub(p, q).String(), Sub(m, a, b).String())
				assert.Equal(t, new(big.Int).Mul(p, q).String(), Mul(m, a, b).String())
				assert.Equal(t, p.Cmp(q) < 0, Compare(m, a, b) == Less)
				if y > 0 {
					assert.Equal(t, new(big.Rat).SetFrac(p, q).RatString(), Quo(m, a, b).String())
					assert.Equal(t, new(big.Int).Mod(p, q).String(), Mod(m, a, b).String())
				}
			}
			for y := range int64(70) {
				assert.Equal(t, new(big.Int).Exp(big.NewInt(x), big.NewInt(y), nil).String(), Pow(m, num.Int(x), num.Int(y)).String())
			}
		}
	}))
}

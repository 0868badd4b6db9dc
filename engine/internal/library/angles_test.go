package library

import (
	"context"
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"

	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/num"
)

// The floats tell which values are rational: those are all whole numbers or halves.
func TestTwelfthsOfPiAgreeWithFloats(t *testing.T) {
	for _, name := range []string{"sin", "cos", "tan", "cot", "sec", "csc"} {
		for k := int64(-30); k <= 30; k++ {
			var float, value num.Number
			var isRational bool
			err := meter.Run(context.Background(), meter.Limits{}, func(m *meter.Meter) {
				float = Lookup(name).Compute(m, num.Float(float64(k)*math.Pi/12), num.Int(0))
				value, isRational = Lookup(name).AtMultipleOfPi(m, num.Rat(big.NewRat(k, 12)))
			})
			want := float.Float64()
			if math.Abs(want) > 1e9 {
				assert.ErrorContains(t, err, "has no value", "%s(%dπ/12)", name, k)
				continue
			}
			assert.NoError(t, err)
			assert.Equal(t, math.Abs(2*want-math.Round(2*want)) < 1e-9, isRational, "%s(%dπ/12)", name, k)
			if isRational {
				assert.InDelta(t, want, value.Float64(), 1e-9, "%s(%dπ/12)", name, k)
			}
		}
	}
}

package refine

import (
	"math"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/srl/engine/internal/meter"
	"example.com/srl/internal/exchange"
)

// searched plots a wave that is far too fast, and calls pay for each value.
func searched(t *testing.T, limits meter.Limits, pay func(*meter.Meter)) (d exchange.Detail, used meter.Usage) {
	xs := make([]float64, 1001)
	for i := range xs {
		xs[i] = float64(i)
	}
	require.NoError(t, meter.Run(t.Context(), limits, func(m *meter.Meter) {
		wave := func(x float64) float64 {
			pay(m)
			return math.Sin(2*math.Pi*x + x/100)
		}
		d = Details([]*Curve{NewCurve(m, wave, xs)})[0]
		used = m.Usage()
	}))
	return d, used
}

func TestProbesOfACostlyFunctionAddAQuarter(t *testing.T) {
	const each = 1_000_000
	d, used := searched(t, meter.Limits{}, func(m *meter.Meter) { m.Count(each) })
	assert.InEpsilon(t, 1.25*1001*each, used.Steps, 0.01)
	assert.Len(t, d.Bands, 1)
}

// The clock is synctest's, so the test takes no real time.
func TestProbesLeaveTimeToDraw(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		for _, each := range []time.Duration{time.Millisecond, 9 * time.Millisecond, 9900 * time.Microsecond} {
			const limit = 10 * time.Second
			d, used := searched(t, meter.Limits{Time: limit}, func(m *meter.Meter) {
				time.Sleep(each)
				m.Count(1)
			})
			assert.Greater(t, limit-used.Time, (limit-1001*each)/2, each)
			assert.True(t, d.Unsure || len(d.Bands) > 0, each)
		}
	})
}

package steady

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
)

// surveyed returns a range that has seen frames from 0 up to each height.
func surveyed(heights ...float64) *Range {
	p := &Picture{Stage: Surveying}
	for _, height := range heights {
		p.Range(Y).Hold(0, height)
	}
	p.Stage = First
	return p.Range(Y)
}

func ends(from, to float64) [2]float64 { return [2]float64{from, to} }

func TestARangeTakesInGrowthButNotDivergence(t *testing.T) {
	for _, test := range []struct {
		first   float64
		heights []float64
		want    float64
	}{
		{1, nil, 1},
		{1, []float64{5, 3, 4, 2}, 5},
		{0, []float64{10, 5, 7.5, 2.5}, 10},
		{0.001, []float64{10, 5, 7.5, 2.5}, 10},
		{5, []float64{6, 1e3, 1e3, 1e10, 1e40}, 6},
		{5, []float64{1e10, 1.01e10, 1.02e10}, 5},
		{5, []float64{math.MaxFloat64}, 5},
	} {
		r := surveyed(test.heights...)
		assert.Equal(t, ends(0, test.want), ends(r.Hold(0, test.first)), test)
		assert.Equal(t, ends(0, test.want), ends(r.Hold(-1, 1e50)), test)
	}
}

func TestARangeWidensOnlyWhileItMust(t *testing.T) {
	r := surveyed()
	r.Hold(0, 1)
	assert.Equal(t, ends(0, 4), ends(r.Hold(2.5, 3)))
	assert.Equal(t, ends(0, 4), ends(r.Cover(0, 3.9)))
	assert.Equal(t, ends(-1, 1), ends(r.Cover(-0.1, 1)))
	assert.Equal(t, ends(-math.MaxFloat64, math.MaxFloat64), ends(r.Cover(-math.MaxFloat64, math.MaxFloat64)))
	assert.Equal(t, ends(0, 1), ends(r.Hold(0.2, 0.3)))
	assert.Equal(t, ends(0, 1), ends(r.Hold(math.Inf(1), math.Inf(-1))))
}

func TestARangeWaitsForMoreThanOneValue(t *testing.T) {
	r := surveyed()
	assert.Equal(t, ends(2, 2), ends(r.Hold(2, 2)))
	assert.Equal(t, ends(2, 3), ends(r.Hold(3, 3)))
	assert.Equal(t, ends(2, 3), ends(r.Hold(2, 2)))
}

package random

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
)

const samples = 200_000

// Stored notebooks hold these numbers, so they must never change.
func TestPinnedValues(t *testing.T) {
	assert.Equal(t, uint64(0xE220A8397B1DCDAF), mix(golden), "SplitMix64's first word")
	assert.Equal(t, []float64{0.6524484863740322, 0.9302874638535357}, []float64{Uniform(0, 1), Key(0, 1)})
	assert.Equal(t, []float64{0.9596911563110446, -1.4596591859811099, 1.5522837323383387}, []float64{Normal(0, 1), Normal(1, 2), Normal(-7, 1<<40)})
	var digest uint64
	for k := range int64(samples) {
		digest = mix(digest ^ math.Float64bits(Normal(42, k)))
	}
	assert.Equal(t, uint64(0x82124f7887692c50), digest)
}

// assertMean allows four standard errors.
func assertMean(t *testing.T, name string, mean, variance float64, f func(k int64) float64) {
	t.Helper()
	total := 0.0
	for k := range int64(samples) {
		total += f(k)
	}
	assert.InDelta(t, mean, total/samples, 4*math.Sqrt(variance/samples), name)
}

func TestMoments(t *testing.T) {
	assertMean(t, "uniform", 0.5, 1.0/12, func(k int64) float64 { return Uniform(1, k) })
	assertMean(t, "uniform²", 1.0/3, 4.0/45, func(k int64) float64 { return math.Pow(Uniform(1, k), 2) })
	moments := []float64{1, 0, 1, 0, 3, 0, 15, 0, 105}
	for n := 1; n <= 4; n++ {
		power := func(k int64) float64 { return math.Pow(Normal(1, k), float64(n)) }
		assertMean(t, "a power of a normal", moments[n], moments[2*n]-moments[n]*moments[n], power)
	}
}

func TestTails(t *testing.T) {
	for _, bound := range []float64{-3.5, -3, -2, -1, 0, 0.5, 2, 3, 3.5} {
		p := math.Erfc(bound/math.Sqrt2) / 2
		assertMean(t, "the share above a bound", p, p*(1-p), func(k int64) float64 {
			if Normal(2, k) > bound {
				return 1
			}
			return 0
		})
	}
}

func TestNeighboursAreUncorrelated(t *testing.T) {
	standard := func(uniform float64) float64 { return (uniform - 0.5) * math.Sqrt(12) }
	for name, product := range map[string]func(k int64) float64{
		"places":          func(k int64) float64 { return Normal(3, k) * Normal(3, k+1) },
		"seeds":           func(k int64) float64 { return Normal(3, k) * Normal(4, k) },
		"first numbers":   func(k int64) float64 { return Normal(k, 1) * Normal(k+1, 1) },
		"seed and place":  func(k int64) float64 { return Normal(3, k+1) * Normal(4, k) },
		"uniform seeds":   func(k int64) float64 { return standard(Uniform(3, k)) * standard(Uniform(4, k)) },
		"uniform, key":    func(k int64) float64 { return standard(Uniform(3, k)) * standard(Key(3, k)) },
		"uniform, normal": func(k int64) float64 { return standard(Uniform(3, k)) * Normal(3, k) },
	} {
		assertMean(t, name, 0, 1, product)
	}
}

func TestEllipsesAgreeWithTheRegion(t *testing.T) {
	for k := range int64(samples) {
		u, v := 1-Uniform(5, k), 2*Uniform(6, k)-1
		if inRegion(u, v) != (v*v <= -4*u*u*math.Log(u)) {
			t.Fatalf("(%v, %v) is on the wrong side", u, v)
		}
	}
}

func BenchmarkNormal(b *testing.B) {
	for k := int64(0); b.Loop(); k++ {
		Normal(1, k)
	}
}

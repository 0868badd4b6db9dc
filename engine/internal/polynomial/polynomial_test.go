package polynomial

import (
	"context"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/num"
)

// withRandom runs a check on seeded polynomials in up to three variables, none of them a constant.
func withRandom(t *testing.T, check func(r Ring, draw func(terms int) Polynomial)) {
	require.NoError(t, meter.Run(context.Background(), meter.Limits{}, func(m *meter.Meter) {
		r := Ring{Meter: m, Spend: func(int) {}}
		for seed := range uint64(60) {
			random := rand.New(rand.NewPCG(seed, 1))
			check(r, func(count int) (p Polynomial) {
				for p.IsConstant() {
					terms := make([]Term, count)
					for i := range terms {
						terms[i].Coefficient = num.Int(random.Int64N(11) - 5)
						for range random.IntN(3) {
							terms[i].Powers[random.Uint64N(1+seed%3)]++
						}
					}
					p = r.Sum(terms)
				}
				return p
			})
		}
	}))
}

func TestDivisionUndoesMultiplication(t *testing.T) {
	withRandom(t, func(r Ring, draw func(int) Polynomial) {
		p, q := draw(4), draw(3)
		quotient, exact := r.Divide(r.multiply(p, q), q)
		assert.True(t, exact)
		assert.Empty(t, r.subtract(quotient, p))
		_, exact = r.Divide(r.subtract(r.multiply(p, q), constant(one)), q)
		assert.False(t, exact)
	})
}

func TestGCDOfMultiplesOfCoprimePolynomials(t *testing.T) {
	withRandom(t, func(r Ring, draw func(int) Polynomial) {
		common, p := draw(3), draw(3)
		coprime := r.subtract(r.multiply(p, draw(2)), constant(one))
		got := r.GCD(r.multiply(common, p), r.multiply(common, coprime))
		assert.Empty(t, r.subtract(got, r.primitive(common)))
	})
}

func TestFactorsMultiplyBack(t *testing.T) {
	withRandom(t, func(r Ring, draw func(int) Polynomial) {
		repeated := draw(3)
		p := r.multiply(r.multiply(repeated, repeated), draw(2))
		factors := r.Factors(p)
		product := constant(one)
		for _, factor := range factors {
			product = r.multiply(product, factor)
		}
		assert.Empty(t, r.subtract(product, p))
		assert.True(t, len(p) == 1 || len(factors) > 1)
	})
}

func TestCommonMeasure(t *testing.T) {
	assert.Equal(t, "2", CommonMeasure(num.Int(-4), num.Int(6)).String())
	assert.Equal(t, "5", CommonMeasure(num.Int(0), num.Int(-5)).String())
	assert.Equal(t, "1/6", CommonMeasure(num.Rat(big.NewRat(1, 2)), num.Rat(big.NewRat(-2, 3))).String())
}

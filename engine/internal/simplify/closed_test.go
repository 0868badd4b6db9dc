package simplify_test

import (
	"context"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/internal/precise"
	"example.com/srl/engine/internal/simplify"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

// closedNumbers draws closed numbers, with many at which a law applies.
type closedNumbers struct{ *rand.Rand }

func (c closedNumbers) call(names []string, operands ...*term.Term) *term.Term {
	return term.NewApply(link.Builtin(library.Lookup(names[c.IntN(len(names))])), operands...)
}

func (c closedNumbers) fraction(least, most int64, bottoms ...int64) *term.Term {
	return term.NewNumber(num.Rat(big.NewRat(least+c.Int64N(most-least+1), bottoms[c.IntN(len(bottoms))])))
}

func (c closedNumbers) leaf() *term.Term {
	switch c.IntN(6) {
	case 0:
		return c.call([]string{"*"}, c.fraction(-30, 30, 1, 2, 3, 4, 6, 7, 12), term.NewVar(library.Pi))
	case 1:
		return c.call([]string{"sqrt"}, c.fraction(1, 12, 1, 1, 4))
	case 2:
		return c.call([]string{"log"}, c.fraction(1, 9, 1, 1, 2))
	case 3:
		return c.call([]string{"expt"}, term.NewVar(library.E), c.fraction(-2, 2, 1, 2))
	}
	return c.fraction(-4, 9, 1, 1, 2)
}

func (c closedNumbers) draw(depth int) *term.Term {
	if depth == 0 {
		return c.leaf()
	}
	a := c.draw(c.IntN(depth))
	switch c.IntN(9) {
	case 0:
		return c.call([]string{"sin", "cos", "tan", "sec", "csc", "cot"}, c.draw(depth-1))
	case 1:
		return c.call([]string{"asin", "acos", "atan", "asec", "acsc", "acot"}, c.draw(depth-1))
	case 2:
		return c.call([]string{"sqrt", "cbrt", "log", "exp", "log2", "log10"}, c.draw(depth-1))
	case 3:
		return c.call([]string{"sinh", "cosh", "tanh", "sech", "csch", "coth", "sigmoid", "expm1", "log1p", "abs", "sign", "relu", "floor"}, a)
	case 4:
		return c.call([]string{"expt"}, c.draw(depth-1), c.fraction(-4, 4, 1, 1, 2, 3))
	case 5:
		return c.call([]string{"expt", "logb", "atan2", "hypot", "min", "max", "div", "mod"}, a, c.draw(depth-1))
	}
	return c.call([]string{"+", "-", "*", "/"}, a, c.draw(depth-1))
}

func TestClosedFormsKeepTheirValue(t *testing.T) {
	draws := 4000
	if testing.Short() {
		draws = 300
	}
	numbers := closedNumbers{rand.New(rand.NewPCG(19, 84))}
	compared, refused := 0, 0
	err := meter.Run(context.Background(), meter.Limits{}, func(m *meter.Meter) {
		c := precise.New(m, 192)
		value := func(t *term.Term) precise.Ball { return c.Evaluator(precise.Point{})(t)[0] }
		for range draws {
			original := numbers.draw(1 + numbers.IntN(4))
			want := value(original)
			var closed *term.Term
			failure := fault.Catch(func() { closed = simplify.Closed(m, original) })
			switch {
			case failure != nil:
				refused++
				assert.Contains(t, failure.Message, "has no value")
				assert.False(t, want.IsKnown(), "%v has a value, but: %v", original, failure)
			case want.IsUndefined():
				t.Errorf("%v has no value, but came to %v", original, closed)
			case want.IsKnown():
				compared++
				for _, form := range []*term.Term{closed, simplify.Collect(m, original)} {
					difference := c.Sub(value(form), want)
					assert.True(t, difference.IsKnown() && difference.Sign() == 0, "%v is not %v", original, form)
				}
				decimal, ok := simplify.Approximate(m, closed)
				if float, isFloat := want.Float64(); ok && isFloat {
					assert.InDelta(t, float, decimal, 1e-12*max(float, -float), "%v", original)
				}
			}
		}
	})
	require.NoError(t, err)
	assert.Greater(t, compared, draws/2)
	assert.Greater(t, refused, draws/20)
}

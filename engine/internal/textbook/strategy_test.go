package textbook

import (
	"context"
	"flag"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

func randomNode(t *rapid.T, c *Calculus, depth int) *node {
	x := c.named(rapid.SampledFrom([]string{"x", "y", "z"}).Draw(t, ""))
	part := func() *node { return randomNode(t, c, depth-1) }
	switch form := rapid.IntRange(0, 7).Draw(t, ""); {
	case depth == 0:
		return c.variable(x)
	case form < 2:
		return c.apply(c.lambda(x, part()), part())
	case form < 4:
		return c.lambda(x, c.apply(part(), c.variable(x)))
	case form == 4:
		return c.apply(part(), part())
	case form == 5:
		return c.apply(c.load(term.NewBuiltin("+")), part(), c.load(term.NewNumber(num.Int(0))))
	case form == 6:
		return c.apply(c.load(term.NewBuiltin("^")), c.apply(c.lambda(x, c.cons(part(), c.variable(x))), part()))
	}
	return c.variable(x)
}

// next looks only near the last step, and must find what a search from the top finds.
func TestNextAgreesWithASearchFromTheTop(t *testing.T) {
	require.NoError(t, flag.Set("rapid.seed", "1977"))
	require.NoError(t, flag.Set("rapid.checks", "1000"))
	require.NoError(t, flag.Set("rapid.nofailfile", "true"))
	rapid.Check(t, func(t *rapid.T) {
		require.NoError(t, meter.Run(context.Background(), meter.Limits{}, func(m *meter.Meter) {
			c := New(m, link.New(m, nil))
			o := Order{rapid.SampledFrom(Strategies).Draw(t, "strategy"), rapid.Bool().Draw(t, "eta")}
			p := place{node: randomNode(t, c, 5)}
			for range 30 {
				root := c.whole(p)
				want, wanted := c.next(place{node: root}, o)
				got, found := c.next(p, o)
				require.Equal(t, wanted, found)
				if !found || root.size > 2000 {
					return
				}
				require.Same(t, want.node, retrace(got, root).node)
				if c.attempt(func() { p = c.contract(got) }) != nil {
					return
				}
			}
		}))
	})
}

package cell

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"example.com/srl/engine"
	"example.com/srl/engine/term"
	"example.com/srl/internal/ieee"
)

// caption returns the text of a flag without its quotes.
func (c *call) caption(flag, otherwise string) string {
	if !c.has(flag) {
		return otherwise
	}
	text := c.word(flag)
	if len(text) > 1 && text[0] == '"' && text[len(text)-1] == '"' {
		return text[1 : len(text)-1]
	}
	return text
}

// number evaluates a flag to one finite number.
func (c *call) number(ctx context.Context, flag string, otherwise float64) (float64, error) {
	values, err := c.numbers(ctx, flag)
	switch {
	case err != nil || !c.has(flag):
		return otherwise, err
	case len(values) != 1:
		return 0, c.misusedFlag(flag, "--%s needs one number", flag)
	}
	return values[0], nil
}

// names returns the n names that a flag gives to n of something: a list of bare names
// as it is written, and any other by its numbers. It is nil without the flag.
func (c *call) names(ctx context.Context, flag string, n int, noun string) (names []string, err error) {
	x, given := c.expression(flag)
	if !given {
		return nil, nil
	}
	items, _ := x.Term.Items()
	if items != nil && !slices.ContainsFunc(items, func(t *term.Term) bool { return t.Kind != term.Var }) {
		names = legend(x, len(items))
	} else {
		values, err := c.vector(ctx, x, "--"+flag)
		if err != nil {
			return nil, err
		}
		for _, v := range values {
			names = append(names, numberName(v))
		}
	}
	if len(names) != n {
		return nil, c.misusedFlag(flag, "--%s needs a name for each %s: that is %d, but it has %d", flag, noun, n, len(names))
	}
	return names, nil
}

// numberName writes a label, which is most often a whole number.
func numberName(v float64) string {
	if v == math.Trunc(v) && math.Abs(v) < 1e15 {
		return fmt.Sprint(int64(v))
	}
	return strings.ToLower(fmt.Sprintf("%.6g", v))
}

// numbers evaluates a flag to a finite number, or to nested lists of them, which it flattens.
func (c *call) numbers(ctx context.Context, flag string) ([]float64, error) {
	all, err := c.floats(ctx, flag)
	for _, f := range all {
		if !ieee.IsFinite(f) {
			x, _ := c.expression(flag)
			return nil, c.misuse(x.Place, "--%s needs finite numbers, but %s has %.6g", flag, quote(x.Place.Text()), f)
		}
	}
	return all, err
}

// floats is like numbers, but lets inf and nan through.
func (c *call) floats(ctx context.Context, flag string) (all []float64, err error) {
	x, given := c.expression(flag)
	if !given {
		return nil, nil
	}
	result, err := c.evaluateToNumbers(ctx, x)
	if err != nil {
		return nil, err
	}
	lets := map[*term.Atom]*term.Term{} // a result names its large shared parts
	for pending := []*term.Term{result.Term}; len(pending) > 0 && ctx.Err() == nil; {
		t := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		switch {
		case t.Kind == term.Cons:
			pending = append(pending, t.Right, t.Left)
		case t.Kind == term.Let:
			lets[t.Atom], pending = t.Left, append(pending, t.Right)
		case lets[t.Atom] != nil:
			pending = append(pending, lets[t.Atom])
		case t.Kind == term.Number:
			all = append(all, t.Atom.Value.Float64())
		case t.Kind != term.Nil:
			return nil, c.misuse(x.Place, "--%s needs numbers, not %s", flag, quote(x.Place.Text()))
		}
	}
	return all, context.Cause(ctx)
}

// evaluateToNumbers evaluates x, and makes floats of it if it holds a closed form, such as 2*π.
func (c *call) evaluateToNumbers(ctx context.Context, x engine.Expression) (engine.Result, error) {
	result, err := c.engine.Evaluate(ctx, x)
	if err == nil && holdsFormula(result.Term) {
		return c.engine.Evaluate(ctx, applied(term.NewBuiltin("float"), x))
	}
	return result, err
}

// holdsFormula reports whether a result, or an item of it at any depth, is neither a number, a list nor a function.
func holdsFormula(result *term.Term) bool {
	for pending := []*term.Term{result}; len(pending) > 0; {
		t := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		switch t.Kind {
		case term.Var, term.Apply:
			return true
		case term.Cons, term.Let:
			pending = append(pending, t.Left, t.Right)
		}
	}
	return false
}

package latex

import (
	"fmt"
	"math"
	"math/big"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"example.com/srl/display/internal/termtest"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

func TestMain(m *testing.M) { termtest.RunSeeded(m, 3000) }

var (
	variables = map[string]float64{"a": 1.3, "b": -0.7, "x": 2.1}
	functions = map[string]func(float64) float64{"sin": math.Sin, "exp": math.Exp, "sqrt": math.Sqrt, "abs": math.Abs}
)

// arithmetic draws a formula and its value. ok turns false where rounding could
// decide the value.
func arithmetic(t *rapid.T, depth int, ok *bool) (formula *term.Term, value float64) {
	defer func() { *ok = *ok && math.Abs(value) < 1e4 && (value == 0 || math.Abs(value) > 1e-6) }()
	ops := []string{"+", "-", "*", "*", "/", "expt", "negate", "sin", "exp", "sqrt", "abs", "name", "number"}
	if depth == 0 {
		ops = ops[len(ops)-2:]
	}
	op := rapid.SampledFrom(ops).Draw(t, "op")
	switch op {
	case "name":
		name := rapid.SampledFrom([]string{"a", "b", "x"}).Draw(t, "name")
		return term.NewVar(&term.Atom{Name: name}), variables[name]
	case "number":
		n := rapid.SampledFrom([]num.Number{
			num.Int(2), num.Int(-1), num.Int(3), num.Int(-2), num.Int(1), num.Int(10), num.Float(0.5), num.Float(-2.5),
			num.Float(1e-5), num.Float(-3e-5), num.Rat(big.NewRat(3, 2)), num.Rat(big.NewRat(-1, 3)),
		}).Draw(t, "number")
		return term.NewNumber(n), n.Float64()
	}
	left, x := arithmetic(t, depth-1, ok)
	if f := functions[op]; f != nil {
		*ok = *ok && x != 0
		return term.NewApply(term.NewBuiltin(op), left), f(x)
	}
	if op == "negate" {
		return term.NewApply(term.NewBuiltin("-"), term.NewNumber(num.Int(0)), left), -x
	}
	right, y := arithmetic(t, depth-1, ok)
	*ok = *ok && (op != "expt" || x > 0 || x < 0 && right.Kind == term.Number)
	value = map[string]float64{"+": x + y, "-": x - y, "*": x * y, "/": x / y, "expt": math.Pow(x, y)}[op]
	return term.NewApply(term.NewBuiltin(op), left, right), value
}

func TestTypesetArithmeticKeepsItsValue(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		ok := true
		formula, want := arithmetic(t, rapid.IntRange(1, 5).Draw(t, "depth"), &ok)
		tex, cut := Formula(formula, rapid.SampledFrom([]term.Notation{term.SRL, term.Classic}).Draw(t, "notation"))
		require.False(t, cut)
		r := reader{layoutOnly.ReplaceAllString(tex, "")}
		got := r.sum()
		require.Empty(t, r.rest, tex)
		if ok {
			require.InDelta(t, want, got, 1e-6*(1+math.Abs(want)), "%v was typeset as %s", formula, tex)
		}
	})
}

// layoutOnly matches what changes only the spacing. Without it "2 3" is 23, as
// it would be to the eye.
var layoutOnly = regexp.MustCompile(`\\\\(\[4pt\])?|\\(begin|end)\{aligned\}|\\(left|right|Bigl|Bigr|quad|,)|\{\}|[& ]`)

// A reader evaluates LaTeX as a person would, and panics where one could be misled.
type reader struct{ rest string }

func (r *reader) take(tokens ...string) bool {
	for _, token := range tokens {
		if rest, ok := strings.CutPrefix(r.rest, token); ok {
			r.rest = rest
			return true
		}
	}
	return false
}

func (r *reader) enclosed(left, right string) float64 {
	opened := r.take(left)
	value := r.sum()
	if !opened || !r.take(right) {
		panic(fmt.Sprintf("want %s…%s before %q", left, right, r.rest))
	}
	return value
}

func (r *reader) sum() (value float64) {
	if !strings.HasPrefix(r.rest, "-") {
		value = r.product()
	}
	for {
		switch {
		case r.take("+"):
			value += r.product()
		case r.take("-"):
			value -= r.product()
		default:
			return value
		}
	}
}

var (
	endOfProduct = regexp.MustCompile(`^($|[-+)}]|\\rvert)`)
	numeral      = regexp.MustCompile(`^[0-9]+(\.[0-9]+)?`)
)

func (r *reader) product() float64 {
	value := r.power()
	for !endOfProduct.MatchString(r.rest) {
		if !r.take(`\cdot`, `\times`) && (numeral.MatchString(r.rest) || strings.HasPrefix(r.rest, `\frac`)) {
			panic("a number or a fraction needs a dot before it: " + r.rest)
		}
		value *= r.power()
	}
	return value
}

func (r *reader) power() float64 {
	isFraction := strings.HasPrefix(r.rest, `\frac`)
	value := r.atom()
	switch {
	case r.take("/"): // only in an exponent
		return value / r.atom()
	case !r.take("^"):
		return value
	case isFraction:
		panic("a fraction needs brackets under a power")
	}
	return math.Pow(value, r.enclosed("{", "}"))
}

func (r *reader) atom() float64 {
	if text := numeral.FindString(r.rest); r.take(text) && text != "" {
		value, _ := strconv.ParseFloat(text, 64)
		return value
	}
	for name, value := range variables {
		if r.take(name) {
			if strings.HasPrefix(r.rest, "(") {
				panic("a product looks like a call of " + name)
			}
			return value
		}
	}
	switch {
	case r.take(`\frac`):
		return r.enclosed("{", "}") / r.enclosed("{", "}")
	case r.take(`\sqrt`):
		return math.Sqrt(r.enclosed("{", "}"))
	case strings.HasPrefix(r.rest, `\lvert`):
		return math.Abs(r.enclosed(`\lvert`, `\rvert`))
	}
	for name, f := range functions {
		if r.take(`\` + name) {
			exponent := 1.0
			if r.take("^") {
				exponent = r.enclosed("{", "}")
			}
			return math.Pow(f(r.enclosed("(", ")")), exponent)
		}
	}
	return r.enclosed("(", ")")
}

package cell

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/srl/engine"
)

// someOf returns the cases, or under -short every fourth.
func someOf[T any](cases []T) (some []T) {
	for i, c := range cases {
		if i%4 == 0 || !testing.Short() {
			some = append(some, c)
		}
	}
	return some
}

func TestAnswersByValue(t *testing.T) {
	for answer, pairs := range map[string][]string{
		"equal": {
			"diff(x, sqrt(x - 100)), 1/(2*sqrt(x - 100))",
			"diff(x, asin(10*x)), 10/sqrt(1 - 100*x^2)",
			"asin(1e6*(x - 37)) + acos(1e6*(x - 37)), pi/2",
			"acosh(x), log(x + sqrt(x^2 - 1))",
			"log(-x), log(x^2)/2",
			"sqrt(-x^2 + 2000*x - 999999), sqrt(1 - (x - 1000)^2)",
			"sqrt(x - 100)*sqrt(-200 - y)*asin(100*z), sqrt((100 - x)*(y + 200))*asin(100*z)",
			"cosh(x)^2 - sinh(x)^2, 1",
			"(x + 1/3)^2 - x^2 - 2x/3 - 1/9, 0",
			"exp(exp(x)), exp(exp(x)/2)^2",
			"(x^2 - 1)/(x - 1), x + 1",
			"(-1)^n, cos(pi*n)",
			"0.1*x, x/10",
			"sqrt(x^3/x), abs(x)",
			"0.1 + 0.2, 0.3",
			"sqrt(0.5)*x, x/sqrt(2)",
			"float(1/3), 1/3",
			"deriv(λx.2^x, 3), 8*log(2)",
			"diff(x, erf(x)), 2/sqrt(pi)*e^(-x^2)",
			"diff(x, max(x, 0)), if x > 0 then 1 else 0",
			"if x > 0 then [x, 1] else [-x, 1], [abs(x), 1]",
			"sin', cos",
			"deriv(λx.x^2), λt.2t",
			"max, λa.λb.(a + b + abs(a - b))/2",
			"λp.p[1]*p[2], λq.q[2]*q[1]",
			"diff(x, x*f(x^2)), f(x^2) + 2x^2*f'(x^2)",
			"y = 2x + 1, 2y - 4x = 2",
			"x*y = 1, y = 1/x",
			"x > 0 and x < 1, x*(1 - x) > 0",
			"x^2 >= 0, true",
			"x = 2, x^3 = 8",
			"x^2 = 2, x = sqrt(2) or x = -sqrt(2)",
			"9x^2 - 6x + 1 = 0, x = 1/3",
			"3x > 1, x > 1/3",
			"x*y = 0, x = 0 or y = 0",
			"sqrt(3x - 1)*(x - 2) = 0, x = 2 or x = 1/3",
			"(3x - 1)^2 >= 0, true",
			"exp(x) > 0, true",
			"diff(x, x^3 - 6x) = 0, x = sqrt(2) or x = -sqrt(2)",
			"diff(x, ln(x)), 1/abs(x)",
			"diff(x, ln(x^2 - 1)/2), x/abs(x^2 - 1)",
			"diff(x, [ln(x), ln(-x)]), [1/abs(x), -1/abs(x)]",
			"deriv(λt.ln(t)), λx.1/abs(x)",
		},
		"different": {
			"x + 1e-7*x^2, x",
			"x + 10^-30, x",
			"cos(x) + 1 + exp(-500), cos(x) + 1",
			"abs(x + 1e12), x + 1e12",
			"sqrt(x - 100)*sqrt(-200 - y)*asin(100*z), sqrt((100 - x)*(y + 200))*abs(asin(100*z))",
			"if x > 100 and y > 200 then 1 else 0, 0",
			"if x == 50 then 1 else x, x",
			"exp(-x^2)*sqrt(x - 100), 0",
			"cos(x) + exp(-(x - 50)^2), cos(x)",
			"atan(x) + atan(1/x), pi/2",
			"sin(pi*x), 0",
			"λx.λy.x - y, λy.λx.x - y",
			"λx.x*t, λt.t*t",
			"f(x, y), f(y, x)",
			"f(x), g(x)",
			"f''(x), -4f(x)",
			"y = x, y = x + 10^-30",
			"diff(x, x^2), answer",
			"diff(x, x^2), answer(x)",
			"sin', answer",
			"[x], answer",
			"y = x, answer",
			"x^2 = 2, x = sqrt(3) or x = -sqrt(3)",
			"x^2 = 2, x = sqrt(2)",
			"(3x - 1)*(x - 2) = 0, x = 2 or x = 2/3",
			"(3x - 1)^2*(x - 2) = 0, x = 2",
			"(7x - 7.01)*(7x - 7.02)*(7x - 7.03) = 0, 7x = 7.01 or 7x = 7.03",
			"x^2 = 2, false",
			"sqrt(3x - 1)*(x - 2) = 0, x = 2",
			"3x > 1, 3x >= 1",
			"x^2 + y^2 < 3, x^2 + y^2 <= 3",
			"sin(x) = 0, x = 0",
			"if 3x == 1 then 1 else x, x",
			"diff(x, x^3 - 6x) = 0, x = 1 or x = -1",
			"diff(x, ln(abs(x))), 1/abs(x)",
			"diff(x, [ln(x), x^2/2]), [1/x, abs(x)]",
		},
		"undecided": {"diff(x, x^2), nan", "inf, inf", "log(-x), log(x)", "sqrt(-x^2), 0", "x^2 = -1, false", "3x = 1 and 3y = 2, 3x = 1 and 7y = 3", "log(x) + log(x - 1) = log(2), x = 2 or x = -1", "[1, nan], [1, 2]"},
	} {
		for _, pair := range someOf(pairs) {
			out, err := record(plainSession(), "%equal "+pair+" --value --assert")
			first, _, _ := strings.Cut(out.text.String(), "\n")
			assert.Equal(t, answer, first, pair)
			assert.Equal(t, answer == "equal", err == nil, "%s: %v", pair, err)
		}
	}
}

func TestSlipsAreNamed(t *testing.T) {
	for _, c := range someOf([][3]string{
		{"sin(x^2)", "cos(x^2)", "inner derivative of the chain rule is missing"},
		{"1/(x^2 + 1)", "-1/(x^2 + 1)^2", "inner derivative of the chain rule is missing"},
		{"sin(2x) + exp(3x)", "cos(2x) + exp(3x)", "inner derivative of the chain rule is missing"},
		{"sin(x^2)", "2x*cos(x)", "not at the variable"},
		{"sin(x^2)", "cos(2x)", "leaves the inner function"},
		{"x^2*sin(x)", "2x*cos(x)", "not the product of the derivatives"},
		{"x^2*sin(x)", "2x*sin(x)", "a term of the product rule is missing"},
		{"x^2*sin(x)", "x^2*cos(x)", "a term of the product rule is missing"},
		{"x^2*exp(x)", "2x*exp(x) - x^2*exp(x)", "adds its terms"},
		{"exp(x)/x", "(1 - x)*exp(x)/x^2", "sign in the quotient rule"},
		{"exp(x)/x", "(1 + x)*exp(x)/x^2", "sign in the quotient rule"},
		{"sin(x)/x", "cos(x)", "not the quotient of the derivatives"},
		{"sin(x)/x", "(x*cos(x) - sin(x))/x", "is squared"},
		{"cos(3x)", "3sin(3x)", "of cos is -sin"},
		{"sin(x)", "-cos(x)", "of sin is cos"},
		{"cot(x)", "csc(x)^2", "have a minus"},
		{"2^x", "x*2^(x - 1)", "for a constant exponent"},
		{"2^x", "2^x", "factor log(a)"},
		{"x^3", "3x^3", "lowers the exponent"},
		{"x^-2", "-2/x", "does not raise it"},
		{"sqrt(x)", "1/sqrt(x)", "brings the exponent down"},
		{"x^2 + 3", "2x + 3", "constant term"},
		{"x^x", "x^x*ln(x)", "in x^x, the rule for a^x is for a constant base"},
		{"1/x", "1/x^2", "sign of a negative power"},
		{"2x^5 - 3/x", "10x^4 - 3/x^2", "sign of a negative power"},
		{"x^-2", "2x^-3", "sign of a negative power"},
		{"x^2", "7", "one rule at a time"},
	}) {
		_, err := record(plainSession(), fmt.Sprintf("%%%%steps\ndiff(x, %s)\n= %s", c[0], c[1]))
		require.Error(t, err, c)
		assert.Contains(t, err.(*engine.Error).Hint, c[2], c)
	}
}

func randomExercise(random *rand.Rand, depth int) string {
	if depth == 0 {
		return []string{"x", "x", "(2x + 1)", "(x^2 + 0.5)"}[random.IntN(4)]
	}
	forms := []string{"(A + B)", "(A*B)", "(A/(B + 3))", "A^3", "sin(A)", "atan(A)", "e^A", "sqrt(A^2 + 1)", "log(A^2 + 2)"}
	a, b := randomExercise(random, depth-1), randomExercise(random, depth-1)
	return strings.NewReplacer("A", "("+a+")", "B", "("+b+")").Replace(forms[random.IntN(len(forms))])
}

// A worked solution passes as it is printed, and fails at its last line once that is a little off.
func TestWorkedSolutionsPassAsSteps(t *testing.T) {
	exercises := []string{"x^2*sin(x)"}
	if !testing.Short() {
		exercises = append(exercises, "f --at=pi/3", "f --order=2", "x^2 + y^2 = 25 --implicit=y", "V = π*r^2*h --wrt=t --implicit=V,r", "x*y^2", "g(x^2)", "x^x", "x*abs(x)")
		exercises = append(exercises, "y = x^3", "g(x) = x^3", "y = x^3 --order=2", "g(x) = x^3 --order=2", "g(x, y) = x*y^2", "x^2 + y^2 = 25 --at=[3, 4]",
			"sec(x)^2 - tan(x)^2", "ln(sqrt((1 + sin(x))/(1 - sin(x))))", "x^(x^x)", "(e^x - e^(-x))/(e^x + e^(-x))")
		random := rand.New(rand.NewPCG(1, 2))
		for range 5 {
			exercises = append(exercises, randomExercise(random, 2))
		}
	}
	for _, exercise := range exercises {
		s := plainSession()
		worked, err := record(s, "f(x) = sin(x)^2\n%derive "+exercise)
		require.NoError(t, err, exercise)
		cell := "%%steps --complete\n" + worked.text.String()
		_, err = record(s, cell)
		require.NoError(t, err, cell)
		end := strings.LastIndex(cell, "  #")
		_, err = record(s, cell[:end]+" + 1e-20")
		assert.ErrorContains(t, err, fmt.Sprintf("line %d,", 1+strings.Count(cell[:end], "\n")), cell)
	}
}

func TestCheckedLinesAreTypeset(t *testing.T) {
	out, err := record(New(Options{Notebook: true}), "%%steps\ndiff(x, sqrt(x))\n= 1/(2sqrt(x))")
	require.NoError(t, err)
	require.Len(t, out.bundles, 1)
	assert.Contains(t, out.bundles[0].LaTeX, `\frac{1}{2`)
}

func TestAnEmptyLineBeginsTheNextExercise(t *testing.T) {
	for _, lines := range []string{"diff(x,x^3) = 3x^2\n\ndiff(x,x^2) = 2x", "f'(x) = 3x^2\n\nf''(x) = 6x", "f'(x) = 3x^2\n\nf''(x)\n= 6x"} {
		cell := "f(x) = x^3\n%%steps --complete\n" + lines
		_, err := record(plainSession(), cell)
		require.NoError(t, err, cell)
		_, err = record(plainSession(), cell+" + 1")
		assert.ErrorContains(t, err, "this line is wrong", cell)
	}
}

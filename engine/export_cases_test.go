package engine_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"example.com/srl/engine"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/term"
)

// trialsOf calls a function of x and y at each pair of those floats. SRL takes
// any derivative at the point.
func trialsOf(t *testing.T, function string, tolerance float64, xs, ys []float64) (trials []trial) {
	e, f := newEngine(engine.Fast, term.SRL), parse(t, function, term.SRL).Term
	for _, x := range xs {
		for _, y := range ys {
			c := trialOf(t, e, function, f, x, y)
			c.tolerance = tolerance
			trials = append(trials, c)
		}
	}
	return trials
}

func TestExportsAgreeAtAwkwardPoints(t *testing.T) {
	toTheBit := []string{
		// Exact zeros annihilate, and have no sign.
		"(if x > 0 then 1 else 0)*y", "(if x > 0 then 1 else 0) + y", "y - (if x > 0 then y else 0)", "floor(x)*y", "floor(x) + y",
		"(floor(x) + 1)*y", "((if x < 0 then 1 else 2) - 1)*y", "(if x < 0 then 0 else 2)/(-2)", "(if x < 0 then 0 else 2)/y",
		"(y**(if x < 1 then 0 else 1) - 1)*y", "sqrt(if x < 0 then 0 else 4)*y", "(sqrt(if x < 0 then 1 else 4) - 2)*y",
		"sin(if x < 0 then 0 else nan)*y", "log(if x < 0 then 1 else inf)*y", "(exp(if x < 0 then 0 else inf) - 1)*y",
		"mod(floor(x), 2)*y", "div(floor(x), -2)*y", "relu(floor(x))*y", "min(floor(x), 0)*y", "float(floor(x))*y", "1/floor(x)",
		"(if and(x < 0, or(y < 0, not(x < -1))) then 0 else x)*y", "((if x < 0 then 0 else x) + (if y < 0 then 0 else y))*inf",
		"sign(floor(x))*y", "(cbrt(if x < 0 then -8 else nan) + 2)*y", "(log10(if x < 0 then 1000 else inf) - 3)*y", "atan2(if x < 0 then 0 else nan, 2)*y",
		"(hypot(if x < 0 then 3 else inf, 4) - 5)*y", "lgamma(if x < 0 then 2 else inf)*y", "(log(if x < 0 then 243 else inf, 3) - 5)*y",
		// nan and signed zeros
		"sign(x)", "1/sign(x)",
		"min(x, y)", "max(x, y)", "min(0, x)", "max(x, 0)", "relu(x)", "abs(x)", "floor(x)", "mod(x, y)", "mod(x, 2)", "div(x, -2)",
		"-x", "1/(-x)", "-abs(x)", "0.0 - (if x < 0 then 1.0 else 0.0)", "relu(relu(x))", "floor(floor(x))",
		"-x + -y", "-(x*y)", "x*(0.0*(-1))", "(min(x, 1) - 1)*(-1)", "relu(x)*(-1)", "sqrt(x)",
		"if x != y then 1 else 2", "if zero(x) then y else 1/x", "if x >= y then x else sqrt(y)", "if x < 0 then 0 else sqrt(x)",
		// Constants that a compiler would fold, or refuse
		"x/0.0", "0/x", "(if x < 0 then 1 else 0)/2", "(if x < 0 then 1e300 else 0)*1e300*y", "(if x < 0 then 1e-300 else 0)*(-1e-300)",
		"(if x < 0 then 0.1 else 0)*3*y", "(if x < 0 then 1 else 3)/(if y < 0 then 2 else 4)",
		"1/float(relu((if x > 0 then y else 0)*(if x > 0 then 0 else y)))", "min(if x == 10**400 then 1 else 2, 3)/0.0",
		"if x <= 10**400 then 1 else 2", "if 10**-400 > x then 1 else 2", "if x == -10**400 then 1 else 2", "x - 10**400", "2**1024 + x",
	}
	closely := []string{
		"1/(1 + exp(-x))", "x**y", "x**2", "x**3", "x**-2", "x**0.5", "x**(1/3)", "(-8)**x", "div(x, y)", "if x > 0 then log(x) else 0",
		"10**400*x", "x/10**400", "10**400/x", "10**-400/x", "-10**-400*x", "10**1000*x", "x/10**650", "(10**400)**x", "(-10**-400)**x",
		"x**(10**400 + 1)", "x**(-10**30 - 1)", "x**(10**-400)",
		"atan2(x, y)", "atan2(-x, -y)", "hypot(x, y)", "log(x, y)", "polygamma(y, x)", "polygamma(3, x)", "polygamma(100, -x)",
	}
	var trials []trial
	for i, body := range slices.Concat(toTheBit, closely) {
		tolerance, ys := 0.0, awkwardFloats[:1]
		if i >= len(toTheBit) {
			tolerance = 1e-12
		}
		if strings.Contains(body, "y") {
			ys = awkwardFloats[:15]
		}
		trials = append(trials, trialsOf(t, "λx.λy."+body, tolerance, awkwardFloats, ys)...)
	}
	checkInEachLanguage(t, trials)
}

func TestExportsAgreeWithDerivativesAtThePoint(t *testing.T) {
	kinks := []float64{-2, -1, -0.25, 0, 0.5, 1, 3}
	var trials []trial
	for _, body := range []string{
		"sqrt(relu(x))", "sqrt(relu(x) + relu(y))", "sqrt(max(x*y, 0.25))", "abs(x)**1.5", "sqrt(abs(x))*y", "relu(x)**2*relu(y)",
		"sqrt(if x > 0 then (if y > 0 then x*y else 0) else 0)", "log(1 + sqrt(relu(x - 1)*relu(x + 1)))", "floor(x)*x*x + mod(x, 0.75)",
		"if x < 0 then sqrt(-x) else x*sigmoid(y*x)", "min(x, y)*exp(x)", "times(4, λz.if z < 1 then z*z + y else z/2, x)",
	} {
		for _, function := range withDerivatives(body) {
			trials = append(trials, trialsOf(t, function, 1e-12, kinks, kinks)...)
		}
	}
	// Another order of work may give a zero the other sign.
	eachOf(t, runners, func(t *testing.T, r runner) {
		for i, got := range r.results(t, trials) {
			c := trials[i]
			assert.True(t, !c.unchecked && (got == c.want || c.accepts(got)), "%v: got %v, want %v", c, got, c.want)
		}
	})
}

// The manual states these tolerances.
func TestExportedFunctionsAreAccurate(t *testing.T) {
	random := rand.New(rand.NewPCG(*exportSeed, 1))
	xs := slices.Clone(awkwardFloats)
	for range *exportFormulas / 4 {
		sign := pickFrom(random, 1.0, -1.0)
		xs = append(xs, sign*math.Exp2(2097*random.Float64()-1074), sign*(1+pickFrom(random, 1.0, -1.0)*math.Exp2(-53*random.Float64())),
			sign*(705+45*random.Float64()), sign*10*random.Float64(), sign*math.Pi/2*math.Floor(math.Exp2(40*random.Float64())))
	}
	var trials []trial
	for _, row := range library.Rows {
		if row.Group == library.Expt.Group && row.Arity() == 1 {
			trials = append(trials, trialsOf(t, "λx.λy."+row.Name+"(x)", 0, xs, xs[:1])...)
		}
	}
	trials = append(trials, trialsOf(t, "λx.λy.x**y", 0, xs, []float64{-1e9, -1000, -3, -0.25, 0.3, 7.5, 100, 1023, 1025, 1e6 + 1, 1e15})...)
	eachOf(t, runners, func(t *testing.T, r runner) {
		for i, got := range r.results(t, trials) {
			c := trials[i]
			c.tolerance = 2e-15
			if r.language == "go" {
				c.tolerance = goTolerance(c)
			}
			// These are sums of terms that may cancel.
			isNear := strings.Contains(c.function, "gamma") && math.Abs(got-c.want) <= 1e-14*max(1, math.Abs(c.want))
			assert.True(t, isNear || c.accepts(got), "%v: got %v, want %v", c, got, c.want)
		}
	})
}

// Go finds an angle's quadrant with a small absolute error, which tells near a zero or a pole.
func goTolerance(c trial) float64 {
	name, _, _ := strings.Cut(strings.TrimPrefix(c.function, "λx.λy."), "(")
	if slices.Contains([]string{"sin", "cos", "tan", "sec", "csc", "cot"}, name) && math.Abs(c.x) > 1 {
		return 1e-12 + 1e-15*max(math.Abs(c.want), 1/math.Abs(c.want))
	}
	return 1e-12
}

func elseIfChain(length int, branch string) string {
	var chain strings.Builder
	for i := range length {
		fmt.Fprintf(&chain, "if x < %d then %s else ", i, fmt.Sprintf(branch, i))
	}
	return chain.String() + fmt.Sprintf(branch, -1)
}

func TestLongExportsRun(t *testing.T) {
	rounds := *exportRounds
	var trials []trial
	for _, function := range []string{
		fmt.Sprintf("λx.λy.if x > 0 then times(%d, λz.sqrt(z + y), x) else 0", rounds),
		fmt.Sprintf("deriv(λx.λy.times(%d, λz.if z < 1 then relu(z) + y else z/2, x))", rounds),
		fmt.Sprintf("λx.λy.times(%d, λz.z*(if x < y then 4 else 2), if x < 0 then 0 else 1)*y", rounds),
		"λx.λy.(" + elseIfChain(rounds, "%d") + ")*y",
		"λx.λy.if " + strings.Repeat("and(x < y, ", rounds) + "x > 0" + strings.Repeat(")", rounds) + " then x else y",
	} {
		trials = append(trials, trialsOf(t, function, 1e-9, []float64{-1, 0.5, 300.5}, []float64{0.75})...)
	}
	// Go's optimiser takes minutes over thousands of conditionals.
	unoptimisedGo := goRunner
	unoptimisedGo.commands = [][]string{{"go", "run", "-gcflags=-N", "main.go"}}
	eachOf(t, []runner{pythonRunner, unoptimisedGo, cRunner}, func(t *testing.T, r runner) { r.check(t, trials) })
}

func TestLongChainOfListsIsExported(t *testing.T) {
	code := exported(t, "python", "f", "λx."+elseIfChain(600, "[x, %d]"))
	assert.Contains(t, code, "598 if x < 598")
}

func TestExportsGrowInStepWithTheFormula(t *testing.T) {
	size := func(rounds int) int {
		function := fmt.Sprintf("deriv(deriv(λx.times(%d, λz.sqrt(relu(z)) + abs(z)*max(z, 1), x)))", rounds)
		return len(exported(t, "python", "f", function))
	}
	assert.Less(t, size(100), 3*size(50))
}

// Where the plain spelling is right at every point, there is no helper and no test.
func TestExportsStayPlain(t *testing.T) {
	for _, c := range [][3]string{
		{"python", "λx.if x > 0 then log(x) else 0", "math.log(x) if x > 0 else 0"},
		{"python", "λx.if x == 0 then 1 else 1/x", "1 if x == 0 else 1 / x"},
		{"python", "λx.1/(1 + x*x)", "1 / (1 + x * x)"},
		{"python", "λx.sqrt(1 + tanh(x)**2)", "math.sqrt(1 + math.tanh(x)**2)"},
		{"python", "λx.exp(-abs(x))", "math.exp(-abs(x))"},
		{"python", "λx.exp(-x*x)", "math.exp(-x * x)"},
		{"python", "λx.if x < 0 then -x else x", "-x if x < 0 else x"},
		{"python", "λx.3*relu(x) - 1", "3 * max(x, 0) - 1"},
		{"python", "deriv(λx.2*relu(x))", "2 * (1 if x > 0 else 0)"},
		{"python", "deriv(λx.sqrt(relu(x)))", "1 / (2 * math.sqrt(max(x, 0))) if x > 0 else 0"},
		{"go", "λx.sin(x)**3*relu(x)", "math.Pow(math.Sin(x), 3.0) * max(x, 0)"},
		{"c", "λx.1/(1 + exp(-x))", "1.0 / (1.0 + exp(-x));"},
	} {
		code := exported(t, c[0], "f", c[1])
		assert.Contains(t, code, "return "+c[2]+"\n", c[1])
		assert.Equal(t, 1, strings.Count(code, "return"), code)
	}
}

func TestHelpersLeaveTheUsersNamesAlone(t *testing.T) {
	const function = "λexp.λpow.log(exp)**pow"
	assert.Contains(t, exported(t, "python", "log", function), "def log(exp, pow):")
	assert.Contains(t, exported(t, "go", "log", function), "func log(exp float64, pow float64) float64 {")
	checkInEachLanguage(t, trialsOf(t, function, 1e-12, []float64{3}, []float64{2000}))
}

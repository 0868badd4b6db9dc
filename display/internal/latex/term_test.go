package latex

import (
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"example.com/srl/display/internal/termtest"
	"example.com/srl/engine"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

var read = termtest.Read

// unspaced drops what only spaces a formula out.
var unspaced = strings.NewReplacer(`\\[4pt]`, `\\`, `\\`, `\\`, `\,`, "", `\;`, "", " ", "").Replace

func TestResults(t *testing.T) {
	for source, want := range map[string]string{
		"(- c (+ a b))":            `c - (a + b)`,
		"(+ a (- b c))":            `a + b - c`,
		"(+ a (* -1 b))":           `a - b`,
		"(+ a (* (* b -1) c))":     `a - b\,c`,
		"(* a (- 0 b))":            `-a\,b`,
		"(* -1 -1)":                `1`,
		"(- a (* -2 b))":           `a - (-2b)`,
		"(expt (- 0 x) 2)":         `(-x)^{2}`,
		"(- 0 (expt x 2))":         `-x^{2}`,
		"(expt (expt x a) b)":      `(x^{a})^{b}`,
		"(expt 3/2 x)":             `\left(\frac{3}{2}\right)^{x}`,
		"(expt x -1/2)":            `x^{-1/2}`,
		"(* 2 (expt 3 y))":         `2 \cdot 3^{y}`,
		"(* 2 1/3)":                `2 \cdot \frac{1}{3}`,
		"(* x (+ y 1))":            `x \cdot (y + 1)`,
		"(/ (- 0 a) b)":            `-\frac{a}{b}`,
		"(expt (sin x) 2)":         `\sin^{2}(x)`,
		"(expt (sin x) -1)":        `\sin(x)^{-1}`,
		"(abs x)":                  `\left\lvert x \right\rvert`,
		"[1e-5 -2.5e20 inf]":       `[10^{-5}, -2.5 \times 10^{20}, \infty]`,
		"1/3":                      `\frac{1}{3}`,
		"355/113":                  `\frac{355}{113} \approx 3.14159`,
		"-1/16":                    `-\frac{1}{16} = -0.0625`,
		"[theta φ x12 x_max θ_1']": `[\theta, \varphi, x_{12}, x_{\mathrm{max}}, \theta_{1}']`,
		"[a_b_c _u имя v̇1]":       `[a_{b,c}, {\_\mathit{u}}, \text{имя}, \dot{v}_{1}]`,
		"[x1 x_1 alpha α]":         `[x_{1}, {\mathsf{x}\_\mathsf{1}}, \alpha, \underline{\alpha}]`,
		"(expt v̂' 2)":             `(\hat{v}')^{2}`,
		"(expt (partial 1 (partial 1 (partial 1 (partial 1 f)))) 2)": `(f^{(4)})^{2}`,
		"(partial 1 (partial 1 f) x)":                                `f''(x)`,
		"(partial 1 f x y)":                                          `\partial_{1} f(x, y)`,
		"(diff x (+ x y))":                                           `\frac{\partial}{\partial x}(x + y)`,
		"(λ f (λ x (f (f x))))":                                      `\lambda f.\lambda x.(f)(f)x`,
		"(* 2 (λ x x))":                                              `2(\lambda x.x)`,
		"(+ 1 (cons a r))":                                           `1 + (a \mathbin{\&} r)`,
		"[[1 2] [3 4]]":                                              `\begin{bmatrix} 1 & 2 \\ 3 & 4 \end{bmatrix}`,
		"(+ (expt (1 p) 2) (* 3 (2 p)))":                             `p_{1}^{2} + 3p_{2}`,
		"(+ (2 (1 w)) (1 w2))":                                       `(w_{1})_{2} + (w_{2})_{1}`,
		"(+ (1 p) (+ p1 (+ q1 (1 q))))":                              `p_{1} + \mathsf{p1} + q_{1} + (q)_{1}`,
		"(λ p (1 p))":                                                `\lambda p.(1)p`,
		"[[1 2] [3]]":                                                `[[1, 2], [3]]`,
		"(< x 0 a (nil y b c))":                                      `\begin{cases} a & \text{if } x < 0 \\ b & \text{if } \operatorname{nil}(y) \\ c & \text{otherwise} \end{cases}`,
		"(< x 0 f g y)":                                              `\left(\begin{cases} f & \text{if } x < 0 \\ g & \text{otherwise} \end{cases}\right)(y)`,
		"(let t (+ a b) (* t t))":                                    `\begin{aligned} & t \cdot t \\ & \quad\text{where } t = a + b \end{aligned}`,
	} {
		assert.Equal(t, unspaced(want), unspaced(Result(engine.Result{Term: read(source)})), source)
	}
}

func TestClassicNotation(t *testing.T) {
	tex := Result(engine.Result{Term: read("(f (g x) (λ y y) (* x y))"), Notation: term.Classic})
	assert.Equal(t, `f\;(g\;x)\;(\lambda y.\,y)\;(x \cdot y)`, tex)
}

func TestDerivativeListLabelsAndSimplifiesEachEntry(t *testing.T) {
	tex := Result(engine.Result{Term: read("[y (+ x x)]"), Simpler: read("[y (* 2 x)]"), Wrt: []string{"x", "theta"}})
	assert.Contains(t, unspaced(tex), unspaced(`\frac{\partial}{\partial x}{:} & y \\ \frac{\partial}{\partial \theta}{:} & x + x = 2x`))
}

func TestLongSumBreaksBeforeItsOperators(t *testing.T) {
	sum := read("x")
	for range 30 {
		sum = term.NewApply(term.NewBuiltin("+"), sum, read("(* 1/7 (expt x 12))"))
	}
	tex, cut := Formula(sum, term.SRL)
	assert.False(t, cut)
	rows := strings.Split(tex, `\\[4pt]`)
	assert.Greater(t, len(rows), 2)
	for _, row := range rows[1:] {
		assert.True(t, strings.HasPrefix(row, ` & \quad {} + `), row)
	}
}

func TestChurchNumeralIsNotCutForItsDepth(t *testing.T) {
	numeral := read(strings.Repeat("(f ", 200) + "x" + strings.Repeat(")", 200))
	assert.Equal(t, 200, strings.Count(Result(engine.Result{Term: numeral}), "(f)"))
}

func TestHugeTermsAreCut(t *testing.T) {
	x, y := read("x"), read("y")
	apply := func(name string, args ...*term.Term) *term.Term { return term.NewApply(term.NewBuiltin(name), args...) }
	for name, grow := range map[string]func(*term.Term) *term.Term{
		"sum":         func(e *term.Term) *term.Term { return apply("+", e, x) },
		"shared sum":  func(e *term.Term) *term.Term { return apply("+", e, e) },
		"product":     func(e *term.Term) *term.Term { return apply("*", x, e) },
		"fraction":    func(e *term.Term) *term.Term { return apply("/", e, e) },
		"derivative":  func(e *term.Term) *term.Term { return apply("partial", y, e) },
		"conditional": func(e *term.Term) *term.Term { return apply("<", x, y, x, e) },
		"operator":    func(e *term.Term) *term.Term { return term.NewApply(e, x) },
		"operand":     func(e *term.Term) *term.Term { return term.NewApply(x, e) },
		"lambda":      func(e *term.Term) *term.Term { return term.NewLambda(x.Atom, e) },
		"list":        func(e *term.Term) *term.Term { return &term.Term{Kind: term.Cons, Left: x, Right: e} },
		"matrix":      func(e *term.Term) *term.Term { return term.NewList(e, e) },
		"let":         func(e *term.Term) *term.Term { return &term.Term{Kind: term.Let, Atom: x.Atom, Left: y, Right: e} },
	} {
		e := x
		for range 100_000 {
			e = grow(e)
		}
		tex := Result(engine.Result{Term: e})
		assert.Less(t, len(tex), 60_000, name)
		assert.Contains(t, tex, "too large to typeset", name)
		assert.NotContains(t, tex, softBreak, name)
	}
}

func TestHugeNumbersAreRounded(t *testing.T) {
	huge := new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), 10_000_000))
	assert.Contains(t, Result(engine.Result{Term: term.NewNumber(num.Rat(huge))}), `9.04982 \times 10^{3010299}`)
	tiny := new(big.Rat).SetFrac(big.NewInt(-3), new(big.Int).Exp(big.NewInt(10), big.NewInt(400), nil))
	assert.Equal(t, "-3e-400", Short(num.Rat(tiny)))
}

// filled relies on this, for it puts no brackets round an argument.
func TestLibraryTemplatesEncloseTheirArguments(t *testing.T) {
	for _, builtin := range engine.Builtins() {
		assert.Regexp(t, `^([^#]|\{#\d\}|\(#\d\)|\\left[^#]*#\d\\right)*$`, builtin.LaTeX, builtin.Name)
	}
}

func TestAMatrixOfDerivativesLabelsItsColumns(t *testing.T) {
	tex := Result(engine.Result{Term: read("[[y x] [1 1]]"), Wrt: []string{"x", "y"}})
	assert.Contains(t, unspaced(tex), unspaced(`\begin{bmatrix} y & x \\ 1 & 1 \end{bmatrix}`))
	assert.Contains(t, unspaced(tex), unspaced(`\text{columns: } \frac{\partial}{\partial x}, \frac{\partial}{\partial y}`))
}

package latex

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"example.com/srl/engine"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

func TestLinearAlgebra(t *testing.T) {
	for source, want := range map[string]string{
		"(@ (transpose X) Z)":            `X^{\top} Z`,
		"(+ b (@ X W))":                  `b + X W`,
		"(- y (@ X w))":                  `y - X w`,
		"(@ (@ A B) C)":                  `A B C`,
		"(@ A (@ B C))":                  `A (B C)`,
		"(@ (+ A B) (- 0 x))":            `(A + B)(-x)`,
		"(@ u v)":                        `u \cdot v`,
		"(@ (@ u v) A)":                  `(u \cdot v) A`,
		"(dot (@ A x) (+ y 1))":          `(A x) \cdot (y + 1)`,
		"(* c (dot u v))":                `c \cdot (u \cdot v)`,
		"(* 2 (@ A x))":                  `2 (A x)`,
		"(* M (@ A B))":                  `M \odot (A B)`,
		"(* (+ (@ A x) b) m)":            `(A x + b) \odot m`,
		"(@ X (* 2 (* Z M)))":            `X (2 Z \odot M)`,
		"(* c (norm (@ A x)))":           `c \left\lVert A x \right\rVert`,
		"(transpose (@ A B))":            `(A B)^{\top}`,
		"(inverse (transpose A'))":       `((A')^{\top})^{-1}`,
		"(expt (transpose A) 2)":         `(A^{\top})^{2}`,
		"(outer (+ u 1) v)":              `(u + 1) v^{\top}`,
		"(outer u (@ A v))":              `u (A v)^{\top}`,
		"(* (expt (det A) 2) (trace A))": `\det(A)^{2} \operatorname{tr}(A)`,
		"(expt (norm v) 2)":              `\left\lVert v \right\rVert^{2}`,
		"(total (expt (- a b) 2))":       `\sum (a - b)^{2}`,
		"(* (total A) c)":                `\left(\sum A\right) c`,
		"(1 (@ A x))":                    `(A x)_{1}`,
		"(* (+ i 1 v) (length v v))":     `v_{i + 1} v_{\operatorname{length}(v)}`,
		"(+ 1 (@ A))":                    `1 + ({@})(A)`,
	} {
		assert.Equal(t, unspaced(want), unspaced(Result(engine.Result{Term: read(source)})), source)
	}
	tex, _ := Formula(read("(@ A (f x))"), term.Classic)
	assert.Equal(t, `A \cdot (f\;x)`, tex)
}

// counting returns lists of that shape. They hold number(1), number(2) and so on.
func counting(number func(int) num.Number, shape ...int) *term.Term {
	count := 0
	var build func([]int) *term.Term
	build = func(shape []int) *term.Term {
		if len(shape) == 0 {
			count++
			return term.NewNumber(number(count))
		}
		items := make([]*term.Term, shape[0])
		for i := range items {
			items[i] = build(shape[1:])
		}
		return term.NewList(items...)
	}
	return build(shape)
}

func whole(k int) num.Number      { return num.Int(int64(k)) }
func sevenths(k int) num.Number   { return num.Float(float64(k) / 7) }
func typeset(t *term.Term) string { return unspaced(Result(engine.Result{Term: t})) }

func TestLargeListsShowTheirEdgesAndTheirShape(t *testing.T) {
	assert.Equal(t, unspaced(`[1, 2, 3, \cdots, 998, 999, 1000]_{1000\text{ items}}`), typeset(counting(whole, 1000)))
	assert.Equal(t, unspaced(`\begin{bmatrix} 1 & 2 \\ 3 & 4 \\ 5 & 6 \\ \vdots & \vdots \\ 195 & 196 \\ 197 & 198 \\ 199 & 200 \end{bmatrix}_{100 \times 2}`),
		typeset(counting(whole, 100, 2)))
	assert.Equal(t, unspaced(`\begin{bmatrix} 1 & 2 & 3 & \cdots & 98 & 99 & 100 \\ 101 & 102 & 103 & \cdots & 198 & 199 & 200 \end{bmatrix}_{2 \times 100}`),
		typeset(counting(whole, 2, 100)))

	large := typeset(counting(whole, 1000, 784))
	assert.Contains(t, large, unspaced(`\vdots & \vdots & \vdots & \ddots & \vdots & \vdots & \vdots`))
	assert.True(t, strings.HasSuffix(large, unspaced(`784000 \end{bmatrix}_{1000 \times 784}`)), large)

	images := typeset(counting(sevenths, 50, 28, 28))
	assert.Equal(t, 6, strings.Count(images, `_{28\times28}`))
	assert.Contains(t, images, `_{50\text{items}}`)
	assert.NotContains(t, images, "toolarge")
}

func TestListsThatFitAreWhole(t *testing.T) {
	for _, list := range []*term.Term{counting(whole, 300), counting(sevenths, 100), counting(whole, 30, 10), counting(sevenths, 8, 8), counting(whole, 3, 4, 5)} {
		assert.NotContains(t, typeset(list), "dots")
	}
	assert.Contains(t, typeset(counting(whole, 12, 12)), `\left[\begin{array}{cccccccccccc}1&2&`)
}

func TestRaggedListShowsEachMatrix(t *testing.T) {
	assert.Equal(t, unspaced(`{}\approx \left[\begin{bmatrix} 1 & 2 \\ 3 & 4 \end{bmatrix}, [0.123457, 6]\right]`), typeset(read("[[[1 2] [3 4]] [0.123456789 6]]")))
	layers := typeset(term.NewList(counting(sevenths, 784, 32), counting(sevenths, 32), counting(sevenths, 32, 10), counting(sevenths, 10)))
	assert.Contains(t, layers, `_{784\times32}`)
	assert.Contains(t, layers, `_{32\times10}`)
}

func TestFloatsInAMatrixAreShortExceptInTextToCopy(t *testing.T) {
	matrix := read("[[0.8170659969777883 1.0] [-1.23456789e-9 nan]]")
	assert.Equal(t, unspaced(`{}\approx \begin{bmatrix} 0.817066 & 1.0 \\ -1.23457 \times 10^{-9} & \mathrm{nan} \end{bmatrix}`), typeset(matrix))
	assert.Equal(t, unspaced(`\begin{bmatrix} 0.5 \\ -0.0 \end{bmatrix}`), typeset(read("[[0.5] [-0.0]]")))
	assert.Contains(t, typeset(read("[[1234567.89] [1.23456789e20]]")), unspaced(`1234567.9 \\ 1.23457 \times 10^{20}`))
	assert.Equal(t, "[0.8170659969777883]", typeset(read("[0.8170659969777883]")))

	tex, _ := Verbatim(matrix, term.SRL)
	assert.Contains(t, tex, "0.8170659969777883")
	tex, cut := Verbatim(counting(sevenths, 40, 2), term.SRL)
	assert.False(t, cut)
	assert.NotContains(t, tex, "dots")
	_, cut = Verbatim(counting(whole, 100, 100), term.SRL)
	assert.True(t, cut)
}

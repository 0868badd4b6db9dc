package autodiff_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/srl/engine/internal/autodiff"
)

// These tests run the sweeps on 2×2 matrices, of which the package knows nothing.

type (
	matrix [2][2]float64
	tape   = autodiff.Tape[*matrix]
)

func (a *matrix) times(b *matrix) *matrix {
	var c matrix
	for i := range 2 {
		for j := range 2 {
			c[i][j] = a[i][0]*b[0][j] + a[i][1]*b[1][j]
		}
	}
	return &c
}

func (a *matrix) transposed() *matrix { return &matrix{{a[0][0], a[1][0]}, {a[0][1], a[1][1]}} }

func (a *matrix) dot(b *matrix) float64 {
	return a[0][0]*b[0][0] + a[0][1]*b[0][1] + a[1][0]*b[1][0] + a[1][1]*b[1][1]
}

const (
	opProduct = autodiff.Custom - iota
	opOpaque
)

// matrices is the calculus. It counts the entries that the sweeps visit.
type matrices struct{ steps int }

func (c *matrices) Step() { c.steps++ }

func (*matrices) Add(a, b *matrix) *matrix {
	return &matrix{{a[0][0] + b[0][0], a[0][1] + b[0][1]}, {a[1][0] + b[1][0], a[1][1] + b[1][1]}}
}

func (c *matrices) Rule(op autodiff.Operation) autodiff.Rule[*matrix] {
	if op == opOpaque {
		return forwardOnly{productRule{c}}
	}
	return productRule{c}
}

// productRule is for Z = X W.
type productRule struct{ *matrices }

func (productRule) Needs(t *tape, i autodiff.Index) []autodiff.Index { return t.Operands(i) }

func (r productRule) Tangent(t *tape, i autodiff.Index) *matrix {
	x, w, sum := t.Operands(i)[0], t.Operands(i)[1], &matrix{}
	if t.Varies(x) {
		sum = r.Add(sum, t.Tangents[x].times(t.Entries[w].Value))
	}
	if t.Varies(w) {
		sum = r.Add(sum, t.Entries[x].Value.times(t.Tangents[w]))
	}
	return sum
}

func (productRule) Share(t *tape, i autodiff.Index, k int) (*matrix, bool) {
	other := t.Entries[t.Operands(i)[1-k]].Value.transposed()
	if k == 0 {
		return t.Adjoints[i].times(other), true
	}
	return other.times(t.Adjoints[i]), true
}

type forwardOnly struct{ productRule }

func (forwardOnly) Share(*tape, autodiff.Index, int) (*matrix, bool) { return nil, false }

func multiply(t *tape, a, b autodiff.Index) autodiff.Index {
	return t.Record(opProduct, t.Entries[a].Value.times(t.Entries[b].Value), a, b)
}

// layer records X W W for a constant X, with a product between that nothing uses.
func layer() (t *tape, output autodiff.Index) {
	t = &tape{}
	w := t.Record(autodiff.Input, &matrix{{1, 2}, {3, 4}})
	xw := multiply(t, t.Record(autodiff.Constant, &matrix{{0, 1}, {5, -1}}), w)
	multiply(t, xw, xw)
	return t, multiply(t, xw, w)
}

func TestTheSweepsAreTransposes(t *testing.T) {
	direction, weight, c := &matrix{{1, 0}, {2, -1}}, &matrix{{3, 1}, {0, 2}}, &matrices{}
	tape, output := layer()
	tape.SeedTangents(direction)
	tape.Forward(c, output)
	assert.Equal(t, &matrix{{10, -4}, {20, 4}}, tape.Tangents[output])

	outputs := []autodiff.Index{output}
	tape.SeedAdjoints(c, outputs, []*matrix{weight})
	require.True(t, tape.Reverse(c, tape.DepthFirst(outputs), nil))
	assert.Equal(t, weight.dot(tape.Tangents[output]), direction.dot(tape.Adjoints[0]))
	assert.Equal(t, 4, c.steps, "each sweep visits the two products that matter")
}

func TestForwardGoesOnAsTheTapeGrowsAndIsPruned(t *testing.T) {
	direction, c := &matrix{{1, 0}, {2, -1}}, &matrices{}
	whole, output := layer()
	want := multiply(whole, output, 0)
	whole.SeedTangents(direction)
	whole.Forward(c, want)

	tape, output := layer()
	tape.SeedTangents(direction)
	tape.Forward(c, output)
	inUse := []autodiff.Index{output}
	tape.Prune(inUse)
	assert.Len(t, tape.Entries, 4)
	got := multiply(tape, inUse[0], 0)
	c.steps = 0
	tape.Forward(c, got)
	assert.Equal(t, whole.Tangents[want], tape.Tangents[got])
	assert.Equal(t, 1, c.steps)
}

func TestReverseStopsAtARuleWithNoReverseMode(t *testing.T) {
	tape, output := layer()
	outputs, c := []autodiff.Index{tape.Record(opOpaque, &matrix{}, output, output)}, &matrices{}
	tape.SeedAdjoints(c, outputs, []*matrix{{}})
	assert.False(t, tape.Reverse(c, tape.DepthFirst(outputs), nil))
}

func TestOrders(t *testing.T) {
	tape, one := &tape{}, &matrix{}
	x := tape.Record(autodiff.Input, one)
	first, second := multiply(tape, x, x), multiply(tape, x, x)
	multiply(tape, first, second)
	output := multiply(tape, second, first)
	assert.Equal(t, []autodiff.Index{second, first, output}, tape.DepthFirst([]autodiff.Index{output, x, first}))
	assert.Equal(t, []autodiff.Index{first, second, output}, tape.AsRecorded([]autodiff.Index{output}))
}

package recording

import (
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/num"
)

// A price is the arithmetic of one entry on a tape.
type price struct {
	value int
	// tangents are for the term that each operand's tangent gives, and shares for each
	// operand's share in the adjoint. Adding those to others is not included.
	tangents, shares [2]int
	// isFlat is set for an operand whose slope is exactly 0.
	isFlat [2]bool
}

// sizes are the counts of the numbers in the operands and the result of a whole operation.
type sizes struct {
	x, y, z int
	// xLength and yLength are the lengths of the operands as lists, and xLast is that of the innermost lists of x.
	xLength, yLength, xLast int
}

// unary returns the price of a row of one argument.
func unary(value, tangent, share int) price {
	return price{value: value, tangents: [2]int{tangent}, shares: [2]int{share}}
}

// prices has each row with a library.ListRule. A sum of n numbers takes n - 1 additions.
var prices = func() map[*library.Row]func(sizes) price {
	byRow := map[*library.Row]func(sizes) price{}
	set := func(f func(sizes) price, names ...string) {
		for _, name := range names {
			byRow[library.Lookup(name)] = f
		}
	}
	set(func(sizes) price { return price{} }, "take", "drop", "reshape", "flatten", "reverse", "transpose", "diag", "append", "stop_gradient")
	set(func(n sizes) price { return price{shares: [2]int{1: n.z - n.y}} }, "spread")
	set(func(n sizes) price { return price{value: n.y - n.z, tangents: [2]int{1: n.y - n.z}} }, "sumTo")
	set(func(n sizes) price { return unary(n.x-n.z, n.x-n.z, 0) }, "sum", "total", "sumOfRows")
	set(func(n sizes) price { return unary(n.xLength-1, n.xLength-1, 0) }, "trace")
	set(func(n sizes) price { return unary(n.x, n.x, n.z) }, "mean", "meanOfRows")
	set(func(n sizes) price { return unary(n.x-n.z, 0, 0) }, "maximum", "minimum", "maximumOfRows", "minimumOfRows")
	set(func(n sizes) price { return unary(2*n.x, 3*n.x+3*n.z, 2*n.x+4*n.z) }, "norm", "normOfRows")
	set(func(n sizes) price {
		rows := n.x / n.xLast
		return unary(softmaxPrice(n.x, rows), 4*n.x-rows, 4*n.x-rows)
	}, "softmax", "softmaxOfRows")
	set(func(n sizes) price {
		softmax := softmaxPrice(n.x, n.z)
		return unary(4*n.x, softmax+2*n.x-n.z, softmax+n.x)
	}, "logsumexp", "logsumexpOfRows")
	set(func(n sizes) price { return productPrice(n, n.x*n.y/n.yLength) }, "@", "dot", "inner")
	set(func(n sizes) price { return productPrice(n, n.z) }, "outer")
	set(func(n sizes) price {
		k := n.xLength
		return unary(solvePrice(k, 0)+k-1, solvePrice(k, k)+n.x*(2*k-1)+k, solvePrice(k, k)+n.x+1)
	}, "det")
	set(func(n sizes) price {
		k := n.xLength
		rule := 2*n.x*(2*k-1) + n.x
		return unary(solvePrice(k, k), rule, rule)
	}, "inverse")
	set(func(n sizes) price {
		k, columns := n.xLength, n.y/n.xLength
		solve := solvePrice(k, columns)
		return price{value: solve, tangents: [2]int{solve + 2*k*n.y, solve}, shares: [2]int{solve + 2*columns*n.x, solve}}
	}, "solve")
	return byRow
}()

// productPrice is for a product of vectors and matrices. Each of its rules is such a product, with as many multiplications.
func productPrice(n sizes, multiplications int) price {
	work := 2 * multiplications
	return price{value: work - n.z, tangents: [2]int{work - n.z, work - n.z}, shares: [2]int{work - n.x, work - n.y}}
}

// softmaxPrice is for the maximum, a subtraction, exp, the sum and a division.
func softmaxPrice(size, rows int) int { return 5*size - 2*rows }

// solvePrice is for Gaussian elimination on a k×k matrix, and substitution in some columns.
func solvePrice(k, columns int) int { return k*(k-1)/2 + (k-1)*k*(2*k-1)/3 + columns*(2*k*k-k) }

// A sample is a number that stands for all the items of an operand.
type sample struct {
	number num.Number
	varies bool
}

// A tally is the autodiff.Arithmetic of samples. It counts the operations on those that vary.
type tally struct {
	meter *meter.Meter
	count int
}

func (*tally) Constant(n num.Number) sample       { return sample{number: n} }
func (*tally) Number(v sample) (num.Number, bool) { return v.number, true }
func (*tally) IsFloat(sample) bool                { return false } // So the slopes are those of Table 7.
func (*tally) NearFormulas(sample) bool           { return false }

func (*tally) Conditional(_ *library.Row, _, _, _, _ sample) sample { panic("a sample is a number") }

func (t *tally) Apply(row *library.Row, a, b sample) sample {
	switch row.Identity(library.OperandOf(a.number), library.OperandOf(b.number)) {
	case library.First:
		return a
	case library.Second:
		return b
	case library.ExactOne:
		return sample{number: num.Int(1)}
	}
	z := sample{row.Compute(t.meter, a.number, b.number), a.varies || b.varies}
	if z.varies {
		z.number = num.Float(z.number.Float64())
		t.count++
	}
	return z
}

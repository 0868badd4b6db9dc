package array

import (
	"math"
	"slices"

	"example.com/srl/engine/internal/arith"
	"example.com/srl/engine/internal/dense"
	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/num"
)

// largestWhole bounds the exact numbers that an array holds.
const largestWhole = 1 << 47

// An Operand is an array, or a number together with its array of one item.
type Operand struct {
	Array
	number num.Number
	item   [1]float64
}

// SetNumber makes o that number. It is not ok if no float can stand in for it.
func (o *Operand) SetNumber(n num.Number) (ok bool) {
	o.number, o.item[0] = n, n.Float64()
	o.Array = Array{Items: o.item[:], Kind: KindOf(n), ExactZeros: n.Is(0)}
	return o.Kind != Rounded || arith.IsNormal(o.item[0])
}

// isRoundedNumber reports whether o is an exact number that its float does not equal.
func (o *Operand) isRoundedNumber() bool { return o.Shape.Rank == 0 && o.Kind == Rounded }

// Holds reports whether z shares the item of the number o, which lasts only until o is set again.
func (o *Operand) Holds(z *Array) bool { return &z.Items[0] == &o.item[0] }

// KindOf returns the kind of a number.
func KindOf(n num.Number) Kind {
	if !n.IsExact() {
		return Floats
	}
	if i, ok := n.Int64(); ok && -largestWhole < i && i < largestWhole {
		return Whole
	}
	return Rounded
}

// numberFor returns the number that an item of o stands for.
func (o *Operand) numberFor(item float64) num.Number {
	switch {
	case o.Shape.Rank == 0:
		return o.number
	case o.Kind == Whole:
		return num.Int(int64(item))
	}
	return num.Float(item)
}

func (o *Operand) is(x float64) bool { return o.Shape.Rank == 0 && o.Items[0] == x }

// The rows that package dense has a function for, by their indices.
var binaries, unaries = func() ([]dense.Binary, []dense.Unary) {
	binaries, unaries := make([]dense.Binary, len(library.Rows)), make([]dense.Unary, len(library.Rows))
	for name, f := range map[string]dense.Binary{"+": dense.Add, "-": dense.Sub, "*": dense.Mul, "/": dense.Quo, "max": dense.Max, "min": dense.Min} {
		binaries[library.Lookup(name).Index] = f
	}
	for _, row := range library.Rows {
		if row.OfFloat != nil {
			unaries[row.Index] = dense.Each(row.OfFloat)
		}
	}
	for name, f := range map[string]dense.Unary{
		"abs": dense.Abs, "relu": dense.Relu, "sqrt": dense.Sqrt, "exp": dense.Exp, "log": dense.Log,
		"tanh": dense.Tanh, "sech": dense.Sech, "sigmoid": dense.Sigmoid,
	} {
		unaries[library.Lookup(name).Index] = f
	}
	return binaries, unaries
}()

// Arithmetic applies an arithmetic row to the items of x and y, which are by rows.
// It reports whether the result has a nan. A float must take part, unless the result is sure to be whole.
func (w *Workspace) Arithmetic(row *library.Row, x, y *Operand) (z Array, nan, ok bool) {
	shape, fits := Broadcast(x.Shape, y.Shape)
	switch {
	case row == library.Float, row == library.Expt && y.is(1) && x.Kind == Floats:
		z = x.Array
		z.Kind = Floats
		return z, false, true
	case !fits || x.Kind != Floats && y.Kind != Floats && !staysWhole(row, x, y):
		return z, false, false
	case row == library.Expt && y.is(2):
		z, nan = w.Pair(dense.Mul, shape, &x.Array, &x.Array)
	case unaries[row.Index] != nil:
		z, nan = w.Map(unaries[row.Index], &x.Array)
	case binaries[row.Index] != nil:
		z, nan = w.Pair(binaries[row.Index], shape, &x.Array, &y.Array)
	default:
		return w.numberByNumber(row, shape, x, y)
	}
	if x.Kind == Whole && y.Kind == Whole {
		return z, false, z.becomeWhole()
	}
	switch row {
	case library.Add, library.Sub:
		z.ExactZeros = x.ExactZeros && y.ExactZeros
	case library.Mul:
		z.ExactZeros = x.ExactZeros || y.ExactZeros
		if nan && z.ExactZeros {
			keepZeros(&z, &x.Array, &y.Array)
			nan = dense.HasNaN(z.Items)
		}
	case library.Quo:
		z.ExactZeros = x.ExactZeros
		dividesByZero := y.ExactZeros && y.Kind != Floats && slices.Contains(y.Items, 0)
		return z, nan, !dividesByZero
	}
	return z, nan, true
}

// wholeRows give whole numbers of whole numbers, and floats find those exactly.
var wholeRows = []string{"+", "-", "*", "abs", "relu", "max", "min", "div", "mod"}

func staysWhole(row *library.Row, x, y *Operand) bool {
	return x.Kind == Whole && y.Kind == Whole && (slices.Contains(wholeRows, row.Name) || row == library.Expt && y.is(2))
}

// becomeWhole takes the items of a for exact numbers. It is not ok if one is too large for that.
func (a *Array) becomeWhole() (ok bool) {
	a.Kind, a.ExactZeros = Whole, true
	return a.largest() < largestWhole
}

func (a *Array) largest() float64 {
	_, greatest := dense.Magnitudes(a.Items)
	return greatest
}

// numberByNumber does any row by its Compute. It is not ok if an item fails, or is an exact number that no array holds.
func (w *Workspace) numberByNumber(row *library.Row, shape Shape, x, y *Operand) (z Array, nan, ok bool) {
	kind := Whole
	each := dense.EachPair(func(a, b float64) float64 {
		result := row.Compute(w.meter, x.numberFor(a), y.numberFor(b))
		kind = max(kind, KindOf(result))
		return result.Float64()
	})
	err := fault.Catch(func() { z, nan = w.Pair(each, shape, &x.Array, &y.Array) })
	if err != nil && err.Kind != fault.Evaluation {
		panic(err)
	}
	z.Kind, z.ExactZeros = kind, kind == Whole
	return z, nan, err == nil && kind != Rounded
}

// FirstNaN returns the numbers from which the first nan of z came.
func FirstNaN(z *Array, x, y *Operand) (a, b num.Number) {
	i := slices.IndexFunc(z.Items, math.IsNaN)
	return x.numberFor(x.at(z.Shape, i)), y.numberFor(y.at(z.Shape, i))
}

// keepZeros mends z, which is x times y, by the law that an exact 0 times anything is 0.
func keepZeros(z, x, y *Array) {
	for i, product := range z.Items {
		if math.IsNaN(product) {
			z.Items[i] = times(x.at(z.Shape, i), y.at(z.Shape, i), x, y)
		}
	}
}

// times returns the product of the item a of x and the item b of y.
func times(a, b float64, x, y *Array) float64 {
	if a == 0 && x.ExactZeros || b == 0 && y.ExactZeros {
		return 0
	}
	return a * b
}

package export

import "math"

// A bounds says what a float may be, at any input. It may allow too much, never too little.
type bounds struct {
	low, high float64
	nan       bool
	zero      bool // of either sign
	minusZero bool
	whole     bool // it is never a fraction

	// Python may hold it as an int, which is then no larger than integerSize.
	integer     bool
	integerSize float64
}

const (
	tiniest        = math.SmallestNonzeroFloat64
	smallestNormal = 0x1p-1022
	largest        = math.MaxFloat64
	// Up to here, every whole number is a float.
	exactIntegers = 1 << 53
	// Up to here, exp and its kin are finite in every language.
	largestExponent = 709
	// A function's result is widened by this factor, as libraries round it differently.
	slack = 1.001
)

var (
	infinity = math.Inf(1)
	anything = between(-infinity, infinity, true)
)

// between takes a limit that is nan for no limit.
func between(low, high float64, nan bool) bounds {
	if math.IsNaN(low) {
		low = -infinity
	}
	if math.IsNaN(high) {
		high = infinity
	}
	zero := low <= 0 && 0 <= high
	return bounds{low: low, high: high, nan: nan, zero: zero, minusZero: zero}
}

func only(x float64) bounds {
	b := between(x, x, math.IsNaN(x))
	b.minusZero = x == 0 && math.Signbit(x)
	b.whole = math.Mod(x, 1) == 0
	b.integerSize = math.Abs(x)
	return b
}

// within reports whether the float is between low and high, if it is not nan.
func (b bounds) within(low, high float64) bool { return low <= b.low && b.high <= high }

func (b bounds) allows(x float64) bool { return b.low <= x && x <= b.high && (x != 0 || b.zero) }
func (b bounds) mayBeInfinite() bool   { return !b.within(-largest, largest) }
func (b bounds) isFinite() bool        { return !b.nan && !b.mayBeInfinite() }
func (b bounds) mayBeNegative() bool   { return b.low < 0 || b.minusZero }

func (b bounds) union(c bounds) bounds {
	return bounds{
		low: min(b.low, c.low), high: max(b.high, c.high), nan: b.nan || c.nan,
		zero: b.zero || c.zero, minusZero: b.minusZero || c.minusZero, whole: b.whole && c.whole,
		integer: b.integer || c.integer, integerSize: max(b.sizeAsInteger(), c.sizeAsInteger()),
	}
}

func (b bounds) sizeAsInteger() float64 {
	if !b.integer {
		return 0
	}
	return b.integerSize
}

// heldAsInteger returns b for a result that may be an int up to that size, if the condition holds.
func (b bounds) heldAsInteger(condition bool, size float64) bounds {
	b.integer, b.integerSize = condition, min(size, b.absolute().high)
	return b
}

// narrowed returns what b and c both allow.
func (b bounds) narrowed(c bounds) bounds {
	b.low, b.high = max(b.low, c.low), min(b.high, c.high)
	b.nan = b.nan && c.nan
	b.zero = b.zero && c.zero
	b.minusZero = b.minusZero && c.minusZero
	return b
}

func (b bounds) absolute() bounds {
	b.low, b.high = max(b.low, -b.high, 0), max(-b.low, b.high)
	b.minusZero = false
	if !b.zero {
		b.low = max(b.low, tiniest)
	}
	return b
}

func (n *node) operandBounds() (all []bounds) {
	for _, operand := range n.operands {
		all = append(all, operand.bounds)
	}
	return all
}

// boundsFrom returns the bounds of n, given those of its operands.
func (n *node) boundsFrom(operands []bounds) bounds {
	a, b := operands[0], operands[len(operands)-1]
	switch n.op {
	case choice:
		return operands[1].union(b)
	case alternative:
		both := a.union(b)
		return a.heldAsInteger(both.integer, both.integerSize)
	case "float":
		return a
	case "abs":
		return a.absolute()
	case negation:
		a.low, a.high, a.minusZero = -a.high, -a.low, false
		return a
	case "+", "-", "*":
		return n.ringBounds(a, b)
	case "/":
		return quotientBounds(a, b)
	case "expt":
		return powerBounds(a, b, n.operands[1])
	case "min":
		return a.union(b).narrowed(between(-infinity, min(a.high, b.high), true))
	case "max":
		return a.union(b).narrowed(between(max(a.low, b.low), infinity, true))
	case "relu":
		return bounds{low: max(a.low, 0), high: max(a.high, 0), nan: a.nan, zero: a.low <= 0, whole: a.whole}.heldAsInteger(true, a.sizeAsInteger())
	case "floor":
		low, high := math.Floor(a.low), math.Floor(a.high)
		return bounds{low: low, high: high, nan: a.nan, zero: low <= 0 && 0 <= high, whole: true}.heldAsInteger(a.isFinite(), largest)
	case "mod":
		c := between(min(b.low, 0), max(b.high, 0), !a.isFinite() || b.nan || b.zero)
		c.minusZero = a.mayBeNegative()
		c.whole = a.whole && b.whole
		return c.heldAsInteger(a.integer && b.integer, b.integerSize)
	case "hypot":
		return between(0, infinity, a.nan || b.nan).absolute()
	case "atan2":
		return between(-4, 4, a.nan || b.nan)
	case "div":
		c := anything
		c.whole = true
		return c.heldAsInteger(a.integer && b.integer, a.integerSize)
	}
	if shape, listed := shapes[n.op]; listed {
		return shape.bounds(a)
	}
	return anything
}

// ringBounds bounds a sum, a difference or a product.
func (n *node) ringBounds(a, b bounds) (c bounds) {
	nan := a.nan || b.nan
	switch {
	case n.op == "+":
		c = between(a.low+b.low, a.high+b.high, nan || a.mayBeInfinite() && b.mayBeInfinite())
		c.minusZero = a.minusZero && b.minusZero
	case n.op == "-":
		c = between(a.low-b.high, a.high-b.low, nan || a.mayBeInfinite() && b.mayBeInfinite())
		c.minusZero = a.minusZero && b.zero
	case n.operands[0] == n.operands[1]:
		c = corners(folds["*"], a.absolute(), a.absolute(), nan)
	case n.operands[0].op == negation && n.operands[0].operands[0] == n.operands[1]:
		c = between(-b.absolute().high*b.absolute().high, 0, nan)
	default:
		c = corners(folds["*"], a, b, nan || a.zero && b.mayBeInfinite() || b.zero && a.mayBeInfinite())
	}
	c.whole = a.whole && b.whole
	size := a.integerSize + b.integerSize
	if n.op == "*" {
		size = a.integerSize * b.integerSize
	}
	return c.heldAsInteger(a.integer && b.integer && size < exactIntegers, size)
}

func quotientBounds(a, b bounds) bounds {
	nan := a.nan || b.nan || a.zero && b.zero || a.mayBeInfinite() && b.mayBeInfinite()
	if b.low <= 0 && 0 <= b.high {
		return between(-infinity, infinity, nan)
	}
	return corners(folds["/"], a, b, nan)
}

func powerBounds(a, b bounds, exponent *node) bounds {
	nan := a.nan || b.nan || a.low < 0 && !b.whole
	size := corners(math.Pow, a.absolute(), b, nan)
	c := between(0, size.high*slack+smallestNormal, nan)
	if size.low > smallestNormal {
		c = between(min(size.low, largest)/slack, c.high, nan)
	}
	c.minusZero = false
	isEven := exponent.op == constant && math.Mod(exponent.value, 2) == 0
	if a.mayBeNegative() && !isEven {
		c = between(-c.high, c.high, nan)
	}
	asInteger := max(1, math.Pow(a.integerSize, b.integerSize))
	return c.heldAsInteger(a.integer && b.integer && asInteger < exactIntegers, asInteger)
}

// corners bounds an operation that is monotonic in each operand. A corner such as
// 0*inf counts as 0, since its neighbours reach the other extreme.
func corners(op func(x, y float64) float64, a, b bounds, nan bool) bounds {
	low, high := infinity, -infinity
	for _, z := range []float64{op(a.low, b.low), op(a.low, b.high), op(a.high, b.low), op(a.high, b.high)} {
		if math.IsNaN(z) {
			z = 0
		}
		low, high = min(low, z), max(high, z)
	}
	c := between(low, high, nan)
	c.minusZero = c.zero && (a.mayBeNegative() || b.mayBeNegative())
	return c
}

// A shape describes a function of one float.
type shape struct {
	from, to  float64 // between these it neither gives nan nor leaves the floats
	low, high float64 // it is always between these
	rising    func(float64) float64
	odd       bool // it keeps the sign of a zero, or has a pole there
}

var shapes = map[string]shape{
	"sqrt":    {from: 0, to: infinity, low: 0, high: infinity, rising: math.Sqrt, odd: true},
	"exp":     {from: -infinity, to: largestExponent, low: 0, high: infinity, rising: math.Exp},
	"log":     {from: tiniest, to: infinity, low: -infinity, high: infinity},
	"sin":     {from: -largest, to: largest, low: -1, high: 1, odd: true},
	"cos":     {from: -largest, to: largest, low: -1, high: 1},
	"tan":     {from: -largest, to: largest, low: -largest, high: largest, odd: true},
	"sec":     {from: -largest, to: largest, low: -largest, high: largest},
	"csc":     {from: smallestNormal, to: largest, low: -infinity, high: infinity, odd: true},
	"cot":     {from: smallestNormal, to: largest, low: -infinity, high: infinity, odd: true},
	"asin":    {from: -1, to: 1, low: -2, high: 2, odd: true},
	"acos":    {from: -1, to: 1, low: 0, high: 4},
	"atan":    {from: -infinity, to: infinity, low: -2, high: 2, odd: true},
	"sinh":    {from: -largestExponent, to: largestExponent, low: -infinity, high: infinity, odd: true},
	"cosh":    {from: -largestExponent, to: largestExponent, low: 1, high: infinity},
	"tanh":    {from: -infinity, to: infinity, low: -1, high: 1, odd: true},
	"asinh":   {from: -infinity, to: infinity, low: -infinity, high: infinity, odd: true},
	"acosh":   {from: 1, to: infinity, low: 0, high: infinity},
	"atanh":   {from: -1 + 0x1p-53, to: 1 - 0x1p-53, low: -infinity, high: infinity, odd: true},
	"sigmoid": {from: -infinity, to: infinity, low: 0, high: 1},
	"cbrt":    {from: -infinity, to: infinity, low: -infinity, high: infinity, odd: true},
	"expm1":   {from: -infinity, to: largestExponent, low: -1, high: infinity, odd: true},
	"log1p":   {from: -1 + 0x1p-53, to: infinity, low: -infinity, high: infinity, odd: true},
	"log2":    {from: tiniest, to: infinity, low: -infinity, high: infinity},
	"log10":   {from: tiniest, to: infinity, low: -infinity, high: infinity},
	"erf":     {from: -infinity, to: infinity, low: -1, high: 1, odd: true},
	"lgamma":  {from: tiniest, to: 1e305, low: -infinity, high: infinity},
}

// isSafeOn reports whether the function is defined and in range wherever a allows.
func (s shape) isSafeOn(a bounds) bool { return a.within(s.from, s.to) }

func (s shape) bounds(a bounds) bounds {
	low, high := s.low, s.high
	if s.isSafeOn(a) && !a.mayBeInfinite() {
		low, high = max(low, -largest), min(high, largest)
	}
	if s.rising != nil && s.isSafeOn(a) {
		high = s.rising(a.high)*slack + smallestNormal
	}
	if s.rising != nil && s.rising(a.low) > smallestNormal {
		low = s.rising(min(a.low, s.to)) / slack
	}
	c := between(low, high, a.nan || !s.isSafeOn(a))
	c.minusZero = c.zero && s.odd && a.minusZero
	return c
}

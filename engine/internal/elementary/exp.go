package elementary

import "math"

const (
	ln2Hi = 0x1.62e42fefa39efp-1
	ln2Lo = math.Ln2 - ln2Hi

	stepBits = 7
	steps    = 1 << stepBits
)

var ln2 = Pair{ln2Hi, ln2Lo}

// powersOfTwo[j] is 2^(j/steps).
var powersOfTwo = func() (table [steps]Pair) {
	step := Pair{2, 0}
	for range stepBits {
		step = step.sqrt()
	}
	table[0] = one
	for j := 1; j < steps; j++ {
		table[j] = table[j-1].mul(step)
	}
	return table
}()

// expTail is Taylor's series of (exp(r) - 1 - r)/r².
var expTail = []float64{1.0 / 120, 1.0 / 24, 1.0 / 6, 1.0 / 2}

// exp returns e^x as m·2^k, with m from about 1 to 2 and good to 59 bits.
//
//	e^x = 2^(n/steps)·e^r, where r = x - n·ln(2)/steps
func (x Pair) exp() (m Pair, k int) {
	const beyondFloats = 1000
	if math.Abs(x.Hi) > beyondFloats {
		x = Pair{math.Copysign(beyondFloats, x.Hi), 0}
	}
	n := math.RoundToEven(x.Hi * (steps / math.Ln2))
	r := math.FMA(-n, ln2Hi/steps, x.Hi) + (x.Lo - float64(n*(ln2Lo/steps)))
	growth := r + float64(r*r*polynomial(r, expTail))
	power := powersOfTwo[int(n)&(steps-1)]
	return orderedSum(power.Hi, float64(power.Hi*growth)+power.Lo), int(n) >> stepBits
}

// negligible is the exponent of 2 from which a term cannot change a pair near 1.
const negligible = -200

// Exp returns e^x.
func (x Pair) Exp() float64 {
	m, k := x.exp()
	return m.rounded(k)
}

// Sinh returns the hyperbolic sine.
func Sinh(x float64) float64 { return Pair{x, 0}.Sinh() }

// Sinh returns (e^x - e^-x)/2.
func (x Pair) Sinh() float64 {
	if math.Abs(x.Hi) < math.Pi/4 { // the difference would cancel
		return sineSeries(x, x.mul(x)).Hi
	}
	m, k := x.abs().exp()
	inverse := one.quo(m).scaled(max(-2*k, negligible))
	return math.Copysign(m.add(inverse.neg()).rounded(k-1), x.Hi)
}

// Cosh returns the hyperbolic cosine.
func Cosh(x float64) float64 { return Pair{x, 0}.Cosh() }

// Cosh returns (e^x + e^-x)/2.
func (x Pair) Cosh() float64 {
	m, k := x.cosh()
	return m.rounded(k)
}

// cosh returns the hyperbolic cosine as m·2^k.
func (x Pair) cosh() (m Pair, k int) {
	m, k = x.abs().exp()
	inverse := one.quo(m).scaled(max(-2*k, negligible))
	return m.add(inverse), k - 1
}

// Sech returns 1/cosh(x).
func (x Pair) Sech() float64 {
	m, k := x.cosh()
	return one.quo(m).rounded(-k)
}

// Sigmoid returns 1/(1 + e^-x), which for a negative x is e^x/(1 + e^x).
func (x Pair) Sigmoid() float64 {
	m, k := x.abs().neg().exp()
	divisor := one.add(m.scaled(max(k, negligible)))
	if x.Hi < 0 {
		return m.quo(divisor).rounded(k)
	}
	return one.quo(divisor).Hi
}

package elementary

import "math"

// These five functions are most of the work in a neural network. Each looks up its value at the
// nearest of some evenly spaced knots, and corrects that by a short series in the distance r from it.
// They are good to 0.55 units in the last place. Beyond their tables they use pairs.
//
// tabled_amd64.s does the very same operations on four floats at once, so the two must change together.

// Adding a rounder to a small float rounds it to a multiple of a power of two, since the
// sum has no finer bits. The last bits of the sum count those multiples.
const (
	wholeRounder  = 0x1.8p52
	stepRounder   = wholeRounder / steps
	knotRounder   = wholeRounder / knotsPerUnit
	coarseRounder = wholeRounder / (1 << 42)
)

func multiples(rounded float64) int { return int(int32(math.Float64bits(rounded))) }

// The first part of ln(2) is short enough for its products with whole numbers to be exact.
const (
	ln2Short = 0x1.62e42fef8p-1
	ln2Rest  = math.Ln2 - ln2Short
)

// Up to expReach, e^x and e^-x are normal floats.
const expReach = 708

// Exp returns e^x.
//
//	e^x = 2^(n/steps)·e^r, where r = x - n·ln(2)/steps
func Exp(x float64) float64 {
	if !(math.Abs(x) <= expReach) {
		return Pair{x, 0}.Exp()
	}
	rounded := float64(x*(steps/math.Ln2)) + wholeRounder
	n := rounded - wholeRounder
	r := (x - float64(n*(ln2Short/steps))) - float64(n*(ln2Rest/steps))
	growth := r + float64(r*r*cubic(r, expTail))
	power := powersOfTwo[multiples(rounded)&(steps-1)]
	m := power.Hi + (power.Lo + float64(power.Hi*growth))
	return math.Float64frombits(math.Float64bits(m) + math.Float64bits(rounded)>>stepBits<<52)
}

// coarseLogarithms is logarithms with each Hi rounded by coarseRounder, so that adding k·ln2Short is exact.
var coarseLogarithms = func() (table [len(logarithms)]Pair) {
	for i, y := range logarithms {
		hi := (y.Hi + coarseRounder) - coarseRounder
		table[i] = Pair{hi, (y.Hi - hi) + y.Lo}
	}
	return table
}()

// Taylor's series of ln(1 + u) - u is u²·(logEvenTail + u·logOddTail), both in u².
var (
	logEvenTail = []float64{-1.0 / 6, -1.0 / 4, -1.0 / 2}
	logOddTail  = []float64{1.0 / 7, 1.0 / 5, 1.0 / 3}
)

const (
	exponentBias = 1023
	fractionMask = 1<<52 - 1
	lastByte     = 1<<8 - 1
	oneBits      = exponentBias << 52
	rootHalfBits = 0x3FE6A09E667F3BCD // of √½
)

// Log returns the natural logarithm.
//
//	ln(2^k·m) = k·ln(2) + ln(c) + ln(1 + u), where m is from √½ to √2, c is its knot, and u = (m - c)/c
func Log(x float64) float64 {
	switch {
	case 0 < x && x < smallestNormal:
		return wideLog(x).Hi
	case !(0 < x && x <= math.MaxFloat64):
		return math.Log(x)
	}
	bits := math.Float64bits(x) + (oneBits - rootHalfBits)
	k := float64(int(bits>>52) - exponentBias)
	m := math.Float64frombits(bits&fractionMask + rootHalfBits)
	rounded := m + stepRounder
	c := rounded - stepRounder
	r, inverse := m-c, 1/c
	u := float64(r * inverse)
	uHi := math.Float64frombits(math.Float64bits(u) &^ lastByte) // so that uHi·c is exact
	uLo := float64((r - float64(uHi*c)) * inverse)
	s := u * u
	tail := float64(s * (quadratic(s, logEvenTail) + float64(u*quadratic(s, logOddTail))))
	knot := coarseLogarithms[multiples(rounded)-firstKnot]
	head := orderedSum(float64(k*ln2Short)+knot.Hi, uHi)
	return head.Hi + ((((float64(k*ln2Rest) + knot.Lo) + uLo) + head.Lo) + tail)
}

// The hyperbolic functions are tabled up to hyperbolicReach, where tanh has come to 1.
const (
	knotsPerUnit    = 32
	hyperbolicReach = 20
	hyperbolicKnots = hyperbolicReach * knotsPerUnit
)

// tanhs[j] and sechs[j] are the values at j/knotsPerUnit. sigmoids starts from -hyperbolicReach.
var (
	tanhs, sechs [hyperbolicKnots + 1]Pair
	sigmoids     [2*hyperbolicKnots + 1]Pair
)

func init() {
	decay, term := one, one // of Taylor's series of e^(-1/knotsPerUnit)
	for n := 1.0; n < 16; n++ {
		term = term.quo(Pair{-n * knotsPerUnit, 0})
		decay = decay.add(term)
	}
	e := one // e^(-j/knotsPerUnit)
	for j := range tanhs {
		square := e.mul(e)
		tanhs[j] = one.add(square.neg()).quo(one.add(square))
		sechs[j] = e.scaled(1).quo(one.add(square))
		sigmoids[hyperbolicKnots+j] = one.quo(one.add(e))
		sigmoids[hyperbolicKnots-j] = e.quo(one.add(e))
		e = e.mul(decay)
	}
}

// Taylor's series of (tanh(r) - r)/r³, (sinh(r) - r)/r³ and (cosh(r) - 1)/r², in r².
var (
	tanhTail = []float64{62.0 / 2835, -17.0 / 315, 2.0 / 15, -1.0 / 3}
	sinhTail = []float64{1.0 / 5040, 1.0 / 120, 1.0 / 6}
	coshTail = []float64{1.0 / 720, 1.0 / 24, 1.0 / 2}
)

// nearestKnot splits x into j/knotsPerUnit + r, exactly.
func nearestKnot(x float64) (j int, r float64) {
	rounded := x + knotRounder
	return multiples(rounded), x - (rounded - knotRounder)
}

// Tanh returns the hyperbolic tangent.
//
//	tanh(c + r) = (T + t) - (T + t)·Tt/(1 + Tt), where T = tanh(c) and t = tanh(r)
func Tanh(x float64) float64 {
	switch {
	case math.IsNaN(x):
		return x
	case math.Abs(x) > hyperbolicReach:
		return math.Copysign(1, x)
	}
	j, r := nearestKnot(math.Abs(x))
	knot, s := tanhs[j], r*r
	tail := float64(r * s * cubic(s, tanhTail))
	t := r + tail
	p := float64(knot.Hi * t)
	excess := (knot.Hi + t) * p / (1 + p)
	head := orderedSum(knot.Hi, r)
	return math.Copysign(head.Hi+((head.Lo+(knot.Lo+tail))-excess), x)
}

// Sech returns 1/cosh(x), also where cosh(x) overflows.
//
//	sech(c + r) = sech(c) - sech(c)·u/(1 + u), where u = cosh(r) - 1 + tanh(c)·sinh(r)
func Sech(x float64) float64 {
	if !(math.Abs(x) <= hyperbolicReach) {
		return Pair{x, 0}.Sech()
	}
	j, r := nearestKnot(math.Abs(x))
	knot, s := sechs[j], r*r
	sinh := r + float64(r*s*quadratic(s, sinhTail))
	u := float64(s*quadratic(s, coshTail)) + float64(tanhs[j].Hi*sinh)
	return knot.Hi + (knot.Lo - knot.Hi*u/(1+u))
}

// Sigmoid returns the logistic function.
//
//	σ(c + r) = σ(c) + (1 - σ(c))·u/(1 + u), where u = σ(c)·(e^r - 1)
func Sigmoid(x float64) float64 {
	if !(math.Abs(x) <= hyperbolicReach) {
		return Pair{x, 0}.Sigmoid()
	}
	j, r := nearestKnot(x)
	knot, s := sigmoids[hyperbolicKnots+j], r*r
	sinh := r + float64(r*s*quadratic(s, sinhTail))
	u := float64(knot.Hi * (float64(s*quadratic(s, coshTail)) + sinh))
	return knot.Hi + (knot.Lo + (1-knot.Hi)*u/(1+u))
}

// quadratic is polynomial, for three coefficients.
func quadratic(x float64, c []float64) float64 {
	return float64((float64(c[0]*x)+c[1])*x) + c[2]
}

// cubic evaluates a polynomial of four coefficients in two halves, which a processor works on at once.
func cubic(x float64, c []float64) float64 {
	return float64((float64(c[0]*x)+c[1])*(x*x)) + (float64(c[2]*x) + c[3])
}

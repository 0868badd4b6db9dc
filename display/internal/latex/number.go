package latex

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"example.com/srl/engine/num"
	"example.com/srl/internal/ieee"
)

const (
	maxBits       = 2000 // about 600 digits; a longer number is rounded
	roundedDigits = 6
)

// number typesets n, in full unless it is huge or s asks for decimals.
func (s *setter) number(n num.Number) box {
	var b box
	var f float64
	if !n.IsExact() {
		f = s.shorten(n.Float64())
		n = num.Float(f)
	}
	switch {
	case math.IsNaN(f):
		return leaf(`\mathrm{nan}`, other)
	case math.IsInf(f, 0):
		b = leaf(`\infty `, other)
	case s.rough && !n.IsExact():
		b = decimal(Rounded(n, roundedDigits))
	case f != 0 && math.Abs(f) < 1e-4:
		b = decimal(strconv.FormatFloat(f, 'e', -1, 64))
	case n.Bits() > maxBits:
		s.cut = true
		b = decimal(Rounded(n, roundedDigits))
	case !n.IsExact() || n.IsInteger():
		b = decimal(n.String())
	case s.decimals:
		text := Rounded(n, roundedDigits)
		shown, _ := new(big.Rat).SetString(text)
		b, s.rounded = decimal(text), s.rounded || shown.Cmp(n.Rat()) != 0
	default:
		top, bottom, _ := strings.Cut(n.String(), "/")
		s.awkward = s.awkward || len(bottom) > 1 || len(strings.TrimPrefix(top, "-")) > 2
		b = over(decimal(top), decimal(bottom))
	}
	if n.Sign() < 0 || n.Equal(num.Float(math.Copysign(0, -1))) {
		return b.negated()
	}
	return b
}

// roundFloats gives floats so many digits, until restore is called.
func (s *setter) roundFloats(digits int) (restore func()) {
	before := s.digits
	s.digits = digits
	return func() { s.digits = before }
}

// shorten rounds f to the digits that floats have here. It keeps a true digit after the point: 1109.7 is not 1110.0.
func (s *setter) shorten(f float64) float64 {
	if s.digits == 0 || s.verbatim || math.IsNaN(f) {
		return f
	}
	text := strconv.FormatFloat(f, 'e', s.digits-1, 64)
	if size := math.Abs(f); math.Pow10(s.digits-1) <= size && size < 1e16 {
		text = strconv.FormatFloat(f, 'f', 1, 64)
	}
	short, err := strconv.ParseFloat(text, 64)
	if err != nil { // it rounds up past the largest float
		return f
	}
	s.shortened = s.shortened || short != f
	return short
}

// decimal typesets the magnitude of a number such as "-12" or "1.5e-07".
func decimal(text string) box {
	digits, exponent, scientific := strings.Cut(strings.TrimPrefix(text, "-"), "e")
	if !scientific {
		var groups []string
		for ; len(digits) > lineWidth; digits = digits[lineWidth:] {
			groups = append(groups, digits[:lineWidth])
		}
		return leaf(strings.Join(append(groups, digits), softBreak), digit)
	}
	e, _ := strconv.Atoi(exponent)
	b := box{tex: "10^{" + strconv.Itoa(e) + "}", level: power, first: digit}
	if digits != "1" {
		b.tex, b.level = digits+` \times `+b.tex, product
	}
	return b
}

// Rounded returns n to so many significant digits, in the form of strconv's 'g'.
// It is quick however long n is, and right beyond the range of a float.
func Rounded(n num.Number, digits int) string {
	if !n.IsExact() || n.Sign() == 0 {
		if f := n.Float64(); ieee.IsFinite(f) {
			return strconv.FormatFloat(f, 'g', digits, 64)
		}
		return n.String()
	}
	top, topExponent := leadingBits(n.Rat().Num())
	bottom, bottomExponent := leadingBits(n.Rat().Denom())
	mantissa, exponent := math.Frexp(top / bottom)
	exponent += topExponent - bottomExponent
	if -1000 < exponent && exponent < 1000 {
		return strconv.FormatFloat(math.Ldexp(mantissa, exponent), 'g', digits, 64)
	}
	whole, rest := math.Modf(float64(exponent) * math.Log10(2))
	text, shift, _ := strings.Cut(strconv.FormatFloat(mantissa*math.Pow(10, rest), 'e', digits-1, 64), "e")
	e, _ := strconv.Atoi(shift)
	return strings.TrimRight(strings.TrimRight(text, "0"), ".") + "e" + strconv.Itoa(int(whole)+e)
}

// leadingBits returns i as mantissa × 2^exponent.
func leadingBits(i *big.Int) (mantissa float64, exponent int) {
	exponent = max(0, i.BitLen()-64)
	mantissa, _ = new(big.Int).Rsh(i, uint(exponent)).Float64()
	return mantissa, exponent
}

// Short returns n as text for a table: whole if it is exact and short, and else
// rounded.
func Short(n num.Number) string {
	if n.IsExact() && n.Bits() <= 64 && len(n.String()) <= 2*roundedDigits {
		return n.String()
	}
	return Rounded(n, roundedDigits)
}

// Numeral typesets the text that Short returns.
func Numeral(text string) string {
	magnitude, negative := strings.CutPrefix(text, "-")
	tex, ok := map[string]string{"nan": `\mathrm{nan}`, "inf": `\infty`}[magnitude]
	if !ok {
		tex = decimal(magnitude).tex
	}
	if negative {
		return "-" + tex
	}
	return tex
}

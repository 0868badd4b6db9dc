package engine

import "math"

// logarithmic returns n even exponents, and the function that makes them points from one end to the other.
func logarithmic(ends [2]float64, n int) (exponents []float64, power func(float64) float64) {
	exponents = evenly([2]float64{exponent(ends[0]), exponent(ends[1])}, n)
	return exponents, func(e float64) float64 {
		switch {
		case e <= exponents[0]:
			return ends[0]
		case e >= exponents[n-1]:
			return ends[1]
		}
		return math.Pow(10, e)
	}
}

// exponent is the logarithm to base 10, and whole for a power of ten, so that those are among the samples.
func exponent(x float64) float64 {
	e := math.Log2(x) * (math.Ln2 / math.Ln10) // Log10 is wrong for subnormals.
	if whole := math.Round(e); x > 0 && math.Pow10(int(whole)) == x {
		return whole
	}
	return e
}

// evenly returns n points from one end to the other. Round ends give round
// points, so that a pole at 0 or 1 is hit and not just missed.
func evenly(ends [2]float64, n int) []float64 {
	points := make([]float64, n)
	for i := range points {
		const scale = 0x1p-16 // exact, and keeps the products from overflowing
		points[i] = (ends[0]*scale*float64(n-1-i) + ends[1]*scale*float64(i)) / float64(n-1) / scale
	}
	return points
}

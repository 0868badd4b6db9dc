package cell

import (
	"math"
	"math/big"
	"slices"
	"strconv"
)

// usualSteps is about how many a slider takes from end to end, unless told.
const usualSteps = 100

// A sliderRange is the numbers of a slider. Its step is 0 if none was given.
type sliderRange struct {
	low, high, step, start float64
	isWhole, isLog         bool
}

// isCounter reports whether all its values, the start too, are evenly spaced whole numbers.
func (r sliderRange) isCounter() bool {
	return r.isWhole && !r.isLog && math.Mod(r.start-r.low, max(1, r.step)) == 0
}

// steps returns how many whole steps fit into the range, give or take a rounding error.
func (r sliderRange) steps() float64 {
	length := new(big.Rat).Sub(decimal(r.high), decimal(r.low))
	steps, _ := length.Quo(length, decimal(r.step)).Float64()
	return math.Floor(steps + 1e-9)
}

// stops returns the values at which the slider can rest, in rising order. The start is one of them.
func (r sliderRange) stops() []float64 {
	var stops []float64
	switch {
	case r.step > 0:
		stops = multiples(decimal(r.low), decimal(r.step), int(r.steps())+1)
	case r.isLog:
		stops = r.logStops()
	default:
		stops = r.roundStops()
	}
	// A stop gives way to an end or a start that differs from it by a rounding error.
	for i, v := range stops {
		for _, given := range []float64{r.low, r.high, r.start} {
			if math.Abs(v-given) <= min(1e-15*math.Abs(given), r.high/4-r.low/4) {
				stops[i] = given
			}
		}
		stops[i] = max(r.low, min(r.high, stops[i]))
	}
	stops = append(stops, r.low, r.start)
	if r.step == 0 {
		stops = append(stops, r.high)
	}
	slices.Sort(stops)
	return slices.Compact(stops)
}

// roundStops returns the multiples of 1, 2 or 5 times a power of ten that cover the range.
func (r sliderRange) roundStops() []float64 {
	rough := r.high/usualSteps - r.low/usualSteps
	unit := math.Pow(10, math.Floor(math.Log10(rough)))
	step := 10 * unit
	for _, factor := range []float64{5, 2, 1} {
		if rough < 1.5*factor*unit {
			step = factor * unit
		}
	}
	if !(step > 0) { // The ends are all but equal.
		return nil
	}
	exact := decimal(rounded(step, 1))
	first := new(big.Rat).Mul(exact, decimal(math.Floor(r.low/step)))
	return multiples(first, exact, 2*usualSteps)
}

// logStops returns values of few digits that cover the range, with each power of ten among them if those are few.
func (r sliderRange) logStops() (stops []float64) {
	log := func(v float64) float64 { return math.Log2(v) * (math.Ln2 / math.Ln10) } // Log10 is wrong for subnormals.
	low, high := log(r.low), log(r.high)
	perDecade := usualSteps / max(high-low, 1e-9)
	if perDecade > 1 {
		perDecade = math.Round(perDecade)
	}
	digits := 2 + max(0, int(math.Ceil(math.Log10(perDecade/20))))
	for i := math.Floor(low * perDecade); i <= high*perDecade; i++ {
		v := rounded(math.Pow(10, i/perDecade), digits)
		if r.isWhole {
			v = math.Round(v)
		}
		stops = append(stops, v)
	}
	return stops
}

// multiples returns n values a step apart. They are summed exactly, so that three steps of 0.1 make 0.3.
func multiples(first, step *big.Rat, n int) (values []float64) {
	for sum := new(big.Rat).Set(first); len(values) < n; sum.Add(sum, step) {
		v, _ := sum.Float64()
		values = append(values, v)
	}
	return values
}

// decimal returns the number that the finite v is written as.
func decimal(v float64) *big.Rat {
	exact, _ := new(big.Rat).SetString(strconv.FormatFloat(v, 'e', -1, 64))
	return exact
}

func rounded(v float64, digits int) float64 {
	v, _ = strconv.ParseFloat(strconv.FormatFloat(v, 'e', digits-1, 64), 64)
	return v
}

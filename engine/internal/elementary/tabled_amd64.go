package elementary

import (
	"math"

	"golang.org/x/sys/cpu"
)

func init() {
	if cpu.X86.HasAVX2 {
		kernels.exp, kernels.log = expAVX2, logAVX2
		kernels.tanh, kernels.sech, kernels.sigmoid = tanhAVX2, sechAVX2, sigmoidAVX2
	}
}

func expAVX2(z, x []float64) (done int)
func logAVX2(z, x []float64) (done int)
func tanhAVX2(z, x []float64) (done int)
func sechAVX2(z, x []float64) (done int)
func sigmoidAVX2(z, x []float64) (done int)

type vector [vectorLength]float64

// spread has the constants of tabled.go in every lane, for the assembly to read.
type spread struct {
	one, sign                                            vector
	wholeRounder, stepRounder, knotRounder               vector
	expReach, stepsOverLn2, stepShort, stepRest          vector
	smallestNormal, largest, ln2Short, ln2Rest           vector
	rootHalf, rootHalfToOne, fractionMask, biasedRounder vector
	lastByte, hyperbolicReach                            vector
	expTail, logEvenTail, logOddTail                     [4]vector
	tanhTail, sinhTail, coshTail                         [4]vector
}

//lint:ignore U1000 The assembly reads it.
var lanes = spread{
	one:             inLanes(1),
	sign:            inLanes(math.Copysign(0, -1)),
	wholeRounder:    inLanes(wholeRounder),
	stepRounder:     inLanes(stepRounder),
	knotRounder:     inLanes(knotRounder),
	expReach:        inLanes(expReach),
	stepsOverLn2:    inLanes(steps / math.Ln2),
	stepShort:       inLanes(ln2Short / steps),
	stepRest:        inLanes(ln2Rest / steps),
	smallestNormal:  inLanes(smallestNormal),
	largest:         inLanes(math.MaxFloat64),
	ln2Short:        inLanes(ln2Short),
	ln2Rest:         inLanes(ln2Rest),
	rootHalf:        inLanes(math.Float64frombits(rootHalfBits)),
	rootHalfToOne:   inLanes(math.Float64frombits(oneBits - rootHalfBits)),
	fractionMask:    inLanes(math.Float64frombits(fractionMask)),
	biasedRounder:   inLanes(wholeRounder + exponentBias),
	lastByte:        inLanes(math.Float64frombits(lastByte)),
	hyperbolicReach: inLanes(hyperbolicReach),
	expTail:         seriesInLanes(expTail),
	logEvenTail:     seriesInLanes(logEvenTail),
	logOddTail:      seriesInLanes(logOddTail),
	tanhTail:        seriesInLanes(tanhTail),
	sinhTail:        seriesInLanes(sinhTail),
	coshTail:        seriesInLanes(coshTail),
}

func inLanes(x float64) vector { return vector{x, x, x, x} }

func seriesInLanes(coefficients []float64) (series [4]vector) {
	for i, c := range coefficients {
		series[i] = inLanes(c)
	}
	return series
}

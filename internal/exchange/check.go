package exchange

// A Direction is the derivative of a call as one parameter moves along a random
// line. Several outputs are added up with random weights. A way that finds none has nan.
type Direction struct {
	Parameter string
	Shape     []int
	Number    int // from 1, for each parameter
	// Reverse is the gradient times the direction.
	Forward, Reverse, Central float64
	// Error is how far the sweeps are from the central difference, as a share of the slope's size.
	Error float64
	// HoldsWhole is set if the parameter's whole numbers stay still, since moving them told nothing.
	HoldsWhole bool
	Verdict    Verdict
	Causes     Causes
}

// A Verdict is what comes of comparing the sweeps with the values along a direction.
type Verdict uint8

// The verdicts.
const (
	Agrees Verdict = iota
	Disagrees
	Stopped // They differ by just what stop_gradient holds back.
	Steers  // The parameter has labels or counts, and so no derivative.
	AtKink
	TooRough // No step gives a difference that is sharp enough.
	NoValue  // A sweep or the difference has no finite value.
)

// Causes are the derivatives of the user's own that may explain a disagreement.
type Causes struct {
	// Rule is "custom_jvp", "custom_vjp" or both, if the derivative passes through one.
	Rule string
	// ReverseOnly is set if it passes through custom_vjp, which has no forward mode.
	ReverseOnly bool
	// StopGradient is set if the program has one whose effect could not be told apart.
	StopGradient bool
}

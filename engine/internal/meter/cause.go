package meter

import (
	"strings"

	"example.com/srl/engine/internal/fault"
)

// usualCause starts the hint of a limit.
const usualCause = "it may have no normal form; "

// WithoutUsualCause rewords the hint of a limit that was met after every normal form was reached.
func WithoutUsualCause(err *fault.Error) *fault.Error {
	return err.Hinting("%s", strings.TrimPrefix(err.Hint, usualCause))
}

// WithCause puts a known cause in place of the usual one, in a hint that has that.
func WithCause(err *fault.Error, cause string) *fault.Error {
	remedy, isUsual := strings.CutPrefix(err.Hint, usualCause)
	if !isUsual {
		return err
	}
	return err.Hinting("%s; %s", cause, remedy)
}

package promises

import (
	"encoding/json"
	"math"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// longTimeouts is the setting of SRL's package internal/timeout.
const longTimeouts = "SRL_TEST_LONG_TIMEOUTS=1"

// An outcome is what replay.go reports of a cell.
type outcome struct {
	Text, ErrorKind, Error string
}

// replay runs the sessions on the code at root, and returns the outcome of each cell in turn.
func replay(root, scratch string, sessions []session) ([]outcome, error) {
	source, err := filepath.Abs("replay.go")
	if err != nil {
		return nil, err
	}
	program := filepath.Join(scratch, "replay")
	if _, err := output(exec.Command("go", "build", "-C", root, "-o", program, source), nil); err != nil {
		return nil, err
	}
	input, err := json.Marshal(sessions)
	if err != nil {
		return nil, err
	}
	command := exec.Command(program)
	// Without a path there is no Graphviz, whose pictures are not promised.
	command.Env = []string{longTimeouts}
	printed, err := output(command, input)
	if err != nil {
		return nil, err
	}
	var outcomes []outcome
	err = json.Unmarshal(printed, &outcomes)
	return outcomes, err
}

// unpromised matches the parts of a result that measure the run, or quote a message.
var unpromised = regexp.MustCompile(`(?m)^\S+s and \d+ steps?|^.* ran out of limits: .*`)

// promised returns the part of an outcome that must not change: its plain text, and whether it failed.
func (o outcome) promised() string {
	text := unpromised.ReplaceAllString(o.Text, "...")
	switch {
	case o.ErrorKind == "":
		return text
	case o.ErrorKind == "InternalError":
		return text + "(an internal error)\n"
	case o.ErrorKind == "LimitError" && strings.Contains(o.Error, "time limit"):
		// What it had time to show depends on the machine.
		return "(an error)\n"
	}
	return text + "(an error)\n"
}

// kept reports whether a cell that showed was may show is.
func kept(code, was, is string) bool {
	return sameText(was, is) || asksForHelp.MatchString(code) && sameHelp(was, is)
}

var (
	// asksForHelp matches a cell that does nothing else.
	asksForHelp   = regexp.MustCompile(`^(\s*(#.*\n|%help\b[^;\n]*;?|\S+\?$))+\s*$`)
	commandOrFlag = regexp.MustCompile(`(%%?|--)[a-z]+`)
)

// sameHelp lets help be reworded and grow, while it names each command and flag that it did.
func sameHelp(was, is string) bool {
	const failure = "error)\n"
	if is == "" || strings.HasSuffix(was, failure) || strings.HasSuffix(is, failure) {
		return false
	}
	named := commandOrFlag.FindAllString(is, -1)
	for _, name := range commandOrFlag.FindAllString(was, -1) {
		if !slices.Contains(named, name) {
			return false
		}
	}
	return true
}

var (
	floats  = regexp.MustCompile(`\b\d+(\.\d+(e[-+]?\d+)?|e[-+]?\d+)`)
	padding = regexp.MustCompile(`( ) +|(--)-+`)
)

// tolerance is the relative change that counts as a float's last digits. It leaves
// room for a change in the last bit to grow in a loop.
const tolerance = 1e-12

// sameText reports whether two texts differ only in the last digits of floats, and in
// the widths of columns that follow from those.
func sameText(was, is string) bool {
	wasFloats, isFloats := floats.FindAllString(was, -1), floats.FindAllString(is, -1)
	if slices.Equal(wasFloats, isFloats) {
		return was == is
	}
	return frame(was) == frame(is) && slices.EqualFunc(wasFloats, isFloats, near)
}

// frame returns text without its floats and its padding.
func frame(text string) string {
	return padding.ReplaceAllString(floats.ReplaceAllString(text, "\x00"), "$1$2")
}

func near(was, is string) bool {
	x, _ := strconv.ParseFloat(was, 64)
	y, _ := strconv.ParseFloat(is, 64)
	return math.Abs(x-y) <= tolerance*x
}

package cell

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// tabbedRows returns the fields of each line of a file that is no comment.
func tabbedRows(t *testing.T, path string) (rows [][]string) {
	for line := range strings.Lines(readText(t, path)) {
		if !strings.HasPrefix(line, "#") {
			rows = append(rows, strings.Split(strings.TrimSuffix(line, "\n"), "\t"))
		}
	}
	return rows
}

// valueAt reads formula with the bindings of a let. It returns NaN where there is no real value.
func valueAt(t *testing.T, s *Session, bindings, formula string) float64 {
	text := shown(t, s, fmt.Sprintf("let %s in float(%s)", bindings, formula))
	value, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	require.NoError(t, err, formula)
	return value
}

// A writtenToken is a number, a name or an operator. "e^" is one, as "exp" is. bench/tidy.py counts in the same way.
var writtenToken = regexp.MustCompile(`e\^|[\pL\d_.]+|\*\*|[-+*/^]`)

func writtenLength(formula string) int { return len(writtenToken.FindAllString(formula, -1)) }

func TestWrittenLength(t *testing.T) {
	for formula, want := range map[string]int{"-13/(3*x - 5)^2": 10, "e^(2*x)": 4, "exp(2*x)": 4, "1.5*π": 3, "rate**2": 3, "rate^2": 3} {
		assert.Equal(t, want, writtenLength(formula), formula)
	}
}

func TestHundredExercises(t *testing.T) {
	rows := tabbedRows(t, "../../engine/testdata/exercises.tsv")
	require.Len(t, rows, 100)
	s := plainSession()
	var longer []string
	for _, row := range rows {
		formula, flags, written := row[1], row[2], row[3]
		answer := strings.TrimSpace(shown(t, s, fmt.Sprintf("%%derive %s %s --answer", formula, flags)))
		compared := 0
		for _, x := range []float64{0.27, 0.81, 3.3, -0.45, -2.6} {
			point := fmt.Sprintf("x = %v; t = x; y = 0.6; a = 1.7; b = 0.3; c = 2.2; d = 0.9", x)
			// An equation has a value where both its sides have one.
			if math.IsNaN(valueAt(t, s, point, strings.Replace(formula, "=", "+", 1))) {
				continue
			}
			want := valueAt(t, s, point, written)
			assert.InDelta(t, want, valueAt(t, s, point, answer), 1e-9*math.Abs(want), "%s gives %s; at %v", formula, answer, x)
			compared++
		}
		assert.NotZero(t, compared, formula)
		if writtenLength(answer) > writtenLength(written) {
			longer = append(longer, fmt.Sprintf("%s gives %s, not %s", formula, answer, written))
		}
	}
	assert.LessOrEqual(t, len(longer), 5, "longer than the written answers:\n%s", strings.Join(longer, "\n"))
}

func TestFeynmanAnswers(t *testing.T) {
	if testing.Short() {
		t.Skip("too long for -short")
	}
	folder := os.Getenv("SRL_SUITES")
	if folder == "" {
		t.Skip("SRL_SUITES is not set")
	}
	rows := tabbedRows(t, filepath.Join(folder, "feynman/gradients.tsv"))[1:]
	require.Len(t, rows, 120)
	for _, row := range rows {
		t.Run(row[0], func(t *testing.T) {
			variables, point, gradient := strings.Split(row[2], ","), strings.Split(row[3], ","), strings.Split(row[5], ",")
			var bindings []string
			for i, variable := range variables {
				bindings = append(bindings, variable+" = "+point[i])
			}
			s := plainSession()
			answers := partialAnswers(t, s, row[1], variables)
			for i, variable := range variables {
				want, err := strconv.ParseFloat(gradient[i], 64)
				require.NoError(t, err)
				got := valueAt(t, s, strings.Join(bindings, "; "), answers[variable])
				assert.InDelta(t, want, got, 1e-9*math.Abs(want), "by %s: %s", variable, answers[variable])
			}
		})
	}
}

// partialAnswers returns the text that %derive gives for the derivative by each variable.
func partialAnswers(t *testing.T, s *Session, formula string, variables []string) map[string]string {
	lines := filledLines(shown(t, s, "%derive "+formula+" --answer"))
	require.Len(t, lines, len(variables))
	if len(variables) == 1 {
		return map[string]string{variables[0]: lines[0]}
	}
	answers := map[string]string{}
	for _, line := range lines {
		label, answer, _ := strings.Cut(line, ": ")
		answers[strings.TrimPrefix(label, "d/d")] = answer
	}
	return answers
}

package engine_test

import (
	"context"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/srl/engine"
	"example.com/srl/engine/internal/fast"
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

// A runner makes one program of many exported functions of x and y. The program
// reads lines of a function's index, x and y, and prints a result for each.
type runner struct {
	language, file string
	start          string
	main           string // a format of the functions' names, between commas
	commands       [][]string
}

var (
	runners = []runner{pythonRunner, goRunner, cRunner}

	pythonRunner = runner{
		language: "python", file: "main.py", commands: [][]string{{"python3", "main.py"}},
		main: `
import sys
functions = [%s]
for line in sys.stdin:
    i, x, y = line.split()
    print(float(functions[int(i)](float(x), float(y))))
`,
	}
	goRunner = runner{
		language: "go", file: "main.go", commands: [][]string{{"go", "run", "-gcflags=-d=fmahash=qn", "main.go"}},
		start: `package main
import ("bufio"; "fmt"; "math"; "os")
var _ = math.Pi
`,
		main: `
func main() {
	functions := []func(x, y float64) float64{%s}
	in, out := bufio.NewReader(os.Stdin), bufio.NewWriter(os.Stdout)
	defer out.Flush()
	for {
		var i int
		var x, y float64
		if _, err := fmt.Fscan(in, &i, &x, &y); err != nil {
			return
		}
		fmt.Fprintln(out, functions[i](x, y))
	}
}`,
	}
	cRunner = runner{
		language: "c", file: "main.c", commands: [][]string{{"cc", "-Wall", "-Werror", "-ffp-contract=off", "-o", "main", "main.c", "-lm"}, {"./main"}},
		start: "#include <stdio.h>\n",
		main: `
int main(void) {
	double (*functions[])(double, double) = {%s};
	int i;
	double x, y;
	while (scanf("%%d %%lf %%lf", &i, &x, &y) == 3) {
		double z = functions[i](x, y);
		printf("%%.17g\n", isnan(z) ? NAN : z);
	}
}`,
	}
)

// A trial is a call of a function of x and y, and what SRL gives for it.
type trial struct {
	function  string
	x, y      float64
	want      float64
	tolerance float64 // relative; with none, even the sign of a zero must agree
	unchecked bool    // the code need only return, as where SRL fails
}

func (c trial) String() string {
	return fmt.Sprintf("(%.300s)(%s, %s)", c.function, floatText(c.x), floatText(c.y))
}

// floatText writes x in SRL, where -0.0 is 0 - 0.0.
func floatText(x float64) string {
	if x == 0 && math.Signbit(x) {
		return "0.0*(-1)"
	}
	return num.Float(x).String()
}

func (c trial) accepts(got float64) bool {
	switch {
	case c.unchecked:
		return true
	case math.IsNaN(c.want):
		return math.IsNaN(got)
	case c.tolerance == 0 || c.want == 0 || math.IsInf(c.want, 0):
		return math.Float64bits(got) == math.Float64bits(c.want)
	}
	return math.Abs(got-c.want) <= c.tolerance*math.Abs(c.want)+2*math.SmallestNonzeroFloat64
}

// normalForm returns the term that is exported.
func normalForm(t *testing.T, function string) (normal *term.Term, err error) {
	err = meter.Run(context.Background(), meter.Limits{}, func(m *meter.Meter) {
		program := link.New(m, nil)
		linked := program.Link(parse(t, function, term.SRL))
		normal = fast.New(m, program).Normalize(linked)
	})
	return normal, err
}

// trialOf applies a term to the point in SRL.
func trialOf(t *testing.T, e *engine.Engine, function string, f *term.Term, x, y float64) trial {
	c := trial{function: function, x: x, y: y}
	call := term.NewApply(f, term.NewNumber(num.Float(x)), term.NewNumber(num.Float(y)))
	result, err := e.Evaluate(context.Background(), engine.Expression{Term: call})
	if err != nil {
		require.ErrorContains(t, err, "division by zero", "%v", c)
		c.unchecked = true
		return c
	}
	require.Equal(t, term.Number, result.Term.Kind, "%v", c)
	c.want = result.Term.Atom.Value.Float64()
	return c
}

func exported(t *testing.T, language, name, function string) string {
	options := engine.ExportOptions{Language: language, Name: name}
	code, err := newEngine(engine.Fast, term.SRL).Export(context.Background(), parse(t, function, term.SRL), options)
	require.NoError(t, err, "%.500s", function)
	return code
}

// results exports the trials' functions, and runs them all in one program.
func (r runner) results(t *testing.T, trials []trial) []float64 {
	if _, err := exec.LookPath(r.commands[0][0]); err != nil {
		t.Skip(r.commands[0][0] + " is not installed")
	}
	var program, input strings.Builder
	var names []string
	index := map[string]int{}
	program.WriteString(r.start)
	for _, c := range trials {
		if _, seen := index[c.function]; !seen {
			name := fmt.Sprint("problem", len(names))
			index[c.function] = len(names)
			names = append(names, name)
			code := exported(t, r.language, name, c.function)
			program.WriteString(strings.NewReplacer("package formula", "", `import "math"`, "").Replace(code))
		}
		fmt.Fprintln(&input, index[c.function], c.x, c.y)
	}
	fmt.Fprintf(&program, r.main, strings.Join(names, ", "))
	folder := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(folder, r.file), []byte(program.String()), 0o666))
	var output []byte
	for _, words := range r.commands {
		var complaints strings.Builder
		command := exec.Command(words[0], words[1:]...)
		command.Dir, command.Stdin, command.Stderr = folder, strings.NewReader(input.String()), &complaints
		var err error
		output, err = command.Output()
		require.NoError(t, err, "%.3000s", complaints.String())
	}
	var results []float64
	for _, line := range strings.Fields(string(output)) {
		z, err := strconv.ParseFloat(line, 64)
		require.NoError(t, err)
		results = append(results, z)
	}
	require.Len(t, results, len(trials))
	return results
}

// check reports the first wrong result of each function.
func (r runner) check(t *testing.T, trials []trial) {
	reported := map[string]bool{}
	for i, got := range r.results(t, trials) {
		c := trials[i]
		if !c.accepts(got) && !reported[c.function] {
			reported[c.function] = true
			t.Errorf("%v: got %v, want %v", c, got, c.want)
		}
	}
}

// eachOf runs a test with each runner, side by side.
func eachOf(t *testing.T, runners []runner, test func(*testing.T, runner)) {
	for _, r := range runners {
		t.Run(r.language, func(t *testing.T) {
			t.Parallel()
			test(t, r)
		})
	}
}

func checkInEachLanguage(t *testing.T, trials []trial) {
	eachOf(t, runners, func(t *testing.T, r runner) { r.check(t, trials) })
}

package engine_test

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/srl/engine"
	"example.com/srl/engine/term"
)

// A target builds a program that prints a line of outputs for each exported function.
type target struct {
	language, file   string
	tool             string
	commands         [][]string
	start, main, end string
	call             string // a format of the function's name, its point, and the number of its outputs
}

var targets = []target{
	{language: "python", file: "main.py", tool: "python3", commands: [][]string{{"python3", "main.py"}}, call: "print(%[1]s(%[2]s)[:%[3]d])\n"},
	{
		language: "go", file: "main.go", tool: "go", commands: [][]string{{"go", "run", "main.go"}},
		start: "package main\nimport (\"fmt\"; \"math\")\n", main: "func main() {\n", end: "}\n", call: "fmt.Println(%[1]s(%[2]s)[:%[3]d])\n",
	},
	{
		language: "c", file: "main.c", tool: "cc", commands: [][]string{{"cc", "-Wall", "-Werror", "-o", "main", "main.c", "-lm"}, {"./main"}},
		start: "#include <stdio.h>\n", main: "int main(void) {\ndouble out[64];\n", end: "}\n",
		call: "%[1]s(%[2]s, out); for (int i = 0; i < %[3]d; i++) { printf(\"%%.17g \", out[i]); } puts(\"\");\n",
	},
}

// output runs a program that lacks only its end, and returns the lines that it prints.
func (target target) output(t *testing.T, program string) []string {
	folder := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(folder, target.file), []byte(program+target.end), 0o666))
	var output []byte
	for _, words := range target.commands {
		command := exec.Command(words[0], words[1:]...)
		command.Dir = folder
		var err error
		output, err = command.CombinedOutput()
		require.NoError(t, err, "%s", output)
	}
	return strings.Split(strings.TrimSpace(string(output)), "\n")
}

// runExported compiles and runs the code for each problem, whose function returns a list.
func runExported(t *testing.T, problems []problem, simplify bool) {
	e := newEngine(engine.Fast, term.SRL)
	for _, target := range targets {
		t.Run(target.language, func(t *testing.T) {
			if _, err := exec.LookPath(target.tool); err != nil {
				t.Skip(target.tool + " is not installed")
			}
			program, calls := target.start, target.main
			for i, p := range problems {
				name := fmt.Sprint("problem", i)
				code, err := e.Export(context.Background(), parse(t, p.function, term.SRL), engine.ExportOptions{Language: target.language, Name: name, Simplify: simplify})
				require.NoError(t, err, p.function)
				program += strings.NewReplacer("package formula", "", `import "math"`, "").Replace(code)
				calls += fmt.Sprintf(target.call, name, p.point, len(p.want))
			}
			lines := target.output(t, program+calls)
			require.Len(t, lines, len(problems))
			for i, p := range problems {
				assertNear(t, p.want, floatsIn(t, lines[i]), p.call())
			}
		})
	}
}

func TestFeynmanGradientsAsCode(t *testing.T) {
	t.Parallel()
	problems := feynman(t)
	for i := range problems {
		problems[i].function = "difff(" + problems[i].function + ")"
	}
	runExported(t, problems, false)
	runExported(t, problems, true)
}

func TestExportedCodeAgreesWithTheLanguage(t *testing.T) {
	t.Parallel()
	functions := []string{
		"λx y.[1/2*x, x - (y - x), x/(y*x), -(-x), (-x)**2, -x**2, x**-2, (x**2)**3, 2**y, -1.5e-7*x, 10**30*x, min(inf, x)]",
		"λx y.[div(x, y*2), mod(x - 1, y/2), 3*mod(y, x), sigmoid(x - y), 1/sigmoid(-x), y/sec(x), 2*float(x + y), sigmoid(1000*x)]",
		"λx y.[div(2*y, 0.1), mod(2*y, 0.1), div(-2*y, 0.1), mod(2*y, -0.1), div(x, -y), mod(x*1e20, y + 0.1), 1 - mod(x, if x < 0 then y else -y)]",
		"λx y.[atan2(x, y), hypot(x, y), log(x*x, y), pow(y, x), polygamma(2, x), floor(log(400*y, 10)), floor(log10(400*y))]",
		"difff(λx y.atan2(x, y)*hypot(x, y) + log(x*x, y) + polygamma(3, x*y))", "λatan2 log1p.[acot(atan2), softplus(log1p)]",
		"λsrl_logb _logb.[log(srl_logb**2, _logb)]",
		"λfmod round.[div(fmod, round)]",
		"λx y.[if x < 0 then sqrt(-x)*sqrt(-x) else log(x)*log(x), (if zero(x) then 1 else 2)*y]",
		"difff(λx y.if x < 0 then sqrt(-x)*abs(y*x) else max(x, y)*log(x)**3)",
		"λx y.[if and(x < 0, not(y < 1)) then x else y, if or(x == y, x > 0) then 1 else 2]",
		"λx y.if x < y then [x, 1] else if x < 0 then [2, y] else [x*y, 3]",
		"λx y.[times(300, λz.sin(z) + y/9, x), deriv(times(40, λz.z*(1 - z/9)), y)]",
		"λlambda math.[sin(lambda)*math]", "λtype float64.[type*float64]", "λint pow.[pow**int]", "λout t1.[sin(out)*sin(out) + t1]",
		"λx x'.[x - x']", "λx x.[x]", "λθ x₁.[θ/x₁]", "λ_ 変数.[_ - 変数]", "λNAN M_PI.[NAN - M_PI]", "λmax abs.[relu(max) - abs]",
	}
	for _, b := range engine.Builtins() {
		if b.Arity == 1 && (b.Group == "Functions" || b.Group == "Numbers") {
			argument := map[bool]string{false: "x*x/9", true: "x*x + 1"}[b.Name == "acosh" || b.Name == "asec" || b.Name == "acsc"]
			functions = append(functions, fmt.Sprintf("λx y.[%[1]s(%[2]s), diff(x, %[1]s(%[2]s))]", b.Name, argument))
		}
	}
	var problems []problem
	for _, function := range functions {
		for _, point := range []string{"-1.25, 2.5", "1.75, 0.5"} {
			p := problem{function: function, point: point}
			p.want = floatsIn(t, mustRun(t, newEngine(engine.Fast, term.SRL), "map(float, "+p.call()+")").String())
			problems = append(problems, p)
		}
	}
	runExported(t, problems, false)
}

func TestExportedFunctionsGetSafeNames(t *testing.T) {
	t.Parallel()
	for _, c := range [][3]string{
		{"python", "def", "def def_(x)"}, {"go", "init", "func init_(x"}, {"c", "gamma", "double gamma_(double x"}, {"c", "y0", "double y0_("},
		{"c", "x", "double x_2(double x"}, {"python", "a(): pass #", "def au0028u0029u003au0020passu0020u0023(x)"}, {"go", "", "func v(x"},
	} {
		code, err := engine.New().Export(context.Background(), parse(t, "λx.x", term.SRL), engine.ExportOptions{Language: c[0], Name: c[1]})
		require.NoError(t, err)
		assert.Contains(t, code, c[2])
	}
}

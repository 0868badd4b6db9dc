package engine_test

import (
	"context"
	"fmt"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/srl/engine"
	"example.com/srl/engine/term"
	"example.com/srl/internal/private"
)

const listDefinitions = `
X = [[1.0, 2.0], [3.0, -1.0], [0.5, 0.0]]
loss(W, b) = total(tanh(X @ W + b)**2)
layer([W, b]) = loss(W, b)
centre = linspace(1.0, 2.0, 2)
distance(v) = norm(v - centre)
rosenbrock([x, y]) = (1 - x)**2 + 100*(y - x**2)**2
`

// A listCall is a function of lists, and its arguments between semicolons.
type listCall struct {
	function, arguments string
	isTold              bool   // the text tells the shapes
	inGo                string // the arguments, where their types are not plain
}

var listCalls = []listCall{
	{function: "loss", arguments: "[[0.1, -0.2], [0.3, 0.4]]; [0.0, 0.5]"},
	{function: "grad(loss)", arguments: "[[0.1, -0.2, 0.7], [0.3, 0.4, 0.2]]; [0.0, 0.5, 0.1]"},
	{function: "difff(loss)", arguments: "[[0.1, -0.2], [0.3, 0.4]]; [0.0, 0.5]"},
	{function: "difff(loss)", arguments: "[0.1, -0.2]; 0.5"},
	{
		function: "value_and_grad(layer)", arguments: "[[[0.1, -0.2], [0.3, 0.4]], [0.0, 0.5]]",
		inGo: "[]any{[][]float64{{0.1, -0.2}, {0.3, 0.4}}, []float64{0.0, 0.5}}",
	},
	{function: "softmax", arguments: "[[1000.0, 999.0, -1000.0], [0.5, 0.25, 2.0]]"},
	{function: "grad(logsumexp)", arguments: "[1000.0, 999.0, 1000.0]"},
	{function: "solve", arguments: "[[0.0, 2.0, 1.0], [3.0, -1.0, 0.5], [1.0, 1.0, 4.0]]; [1.0, 2.0, 3.0]"},
	{function: "λA.[det(A), inverse(A), argmax(A)]", arguments: "[[1.0, 7.0], [3.0, 4.0]]"},
	{function: "λt.λv.relu(t*v) @ outer(v, v)", arguments: "-0.5; [1.0, -2.0, -3.0]"},
	{function: "jvp(λv.v*v[1])", arguments: "[1.5, 2.0]; [1.0, -1.0]"},
	{function: "rosenbrock", arguments: "[-1.2, 1.0]", isTold: true},
	{function: "hessian(rosenbrock)", arguments: "[-1.2, 1.0]", isTold: true},
	{function: "λt.λv.v - t*grad(rosenbrock, v)", arguments: "0.01; [-1.2, 1.0]", isTold: true},
	{function: "λ[[a, _], [c, d]].a*d - c", arguments: "[[1.0, 7.0], [3.0, 4.0]]", isTold: true},
	{function: "λv.2*v - [1, 2]", arguments: "[0.5, 4.0]", isTold: true},
	{function: "grad(λv.distance(v)**3)", arguments: "[0.5, 4.0]", isTold: true},
	{function: "λv.total(X @ v)", arguments: "[0.5, 4.0]", isTold: true},
	{function: "λA.A[1, 2]*A[3, 1]", arguments: "[[1.0, 7.0], [3.0, 4.0], [5.0, 6.0]]", isTold: true},
	{function: "grad(λv.v[1]*v[3])", arguments: "[2.0, 3.0, 4.0]", isTold: true},
}

var (
	inBraces   = strings.NewReplacer("[", "{", "]", "}")
	unbracket  = strings.NewReplacer("[", "", "]", "")
	cParameter = regexp.MustCompile(`(?:const )?double (\w+)((?:\[\d+\])*)[,)]`)
)

// statement returns code that prints the result of the call, whose function has that name and source.
func (c listCall) statement(language, name, source string) string {
	arguments := strings.Split(c.arguments, "; ")
	switch language {
	case "python":
		return fmt.Sprintf("print(%s(%s))\n", name, strings.Join(arguments, ", "))
	case "go":
		for i, a := range arguments {
			if depth := len(a) - len(strings.TrimLeft(a, "[")); depth > 0 {
				arguments[i] = strings.Repeat("[]", depth) + "float64" + inBraces.Replace(a)
			}
		}
		if c.inGo != "" {
			arguments = []string{c.inGo}
		}
		return fmt.Sprintf("fmt.Println(%s(%s))\n", name, strings.Join(arguments, ", "))
	}
	declared := cParameter.FindAllStringSubmatch(source, -1)
	for i, a := range arguments {
		switch lengths := declared[i][2]; strings.Count(lengths, "[") {
		case 0:
		case 1:
			arguments[i] = "(const double" + lengths + "){" + unbracket.Replace(a) + "}"
		default:
			arguments[i] = "(const double" + lengths + ")" + inBraces.Replace(a)
		}
	}
	call := name + "(" + strings.Join(arguments, ", ")
	if len(declared) == len(arguments) {
		return fmt.Sprintf("printf(\"%%.17g\\n\", %s));\n", call)
	}
	count := strings.Trim(declared[len(arguments)][2], "[]")
	return fmt.Sprintf("%s, out); for (int i = 0; i < %s; i++) { printf(\"%%.17g \", out[i]); } puts(\"\");\n", call, count)
}

func TestExportedFunctionsOfLists(t *testing.T) {
	onlyBrackets := func(text string) string { return regexp.MustCompile(`[^\[\]]`).ReplaceAllString(text, "") }
	for _, target := range targets {
		t.Run(target.language, func(t *testing.T) {
			if _, err := exec.LookPath(target.tool); err != nil {
				t.Skip(target.tool + " is not installed")
			}
			t.Parallel()
			e := newEngine(engine.Fast, term.SRL)
			mustRun(t, e, listDefinitions+"0")
			program, calls := target.start, target.main
			var wants []string
			for i, c := range listCalls {
				arguments := strings.ReplaceAll(c.arguments, ";", ",")
				options := engine.ExportOptions{Language: target.language, Name: fmt.Sprint("problem", i)}
				if !c.isTold {
					private.Of(&options).Like = parse(t, "["+arguments+"]", term.SRL)
				}
				code, err := e.Export(context.Background(), parse(t, c.function, term.SRL), options)
				require.NoError(t, err, c.function)
				program += strings.NewReplacer("package formula", "", `import "math"`, "").Replace(code)
				calls += c.statement(target.language, options.Name, code)
				wants = append(wants, mustRun(t, e, "let it = "+c.function+" in it("+arguments+")").String())
			}
			lines := target.output(t, program+calls)
			require.Len(t, lines, len(listCalls))
			for i, c := range listCalls {
				assertNear(t, floatsIn(t, unbracket.Replace(wants[i])), floatsIn(t, unbracket.Replace(lines[i])), c.function)
				if target.language == "python" {
					assert.Equal(t, onlyBrackets(wants[i]), onlyBrackets(lines[i]), c.function)
				}
			}
		})
	}
}

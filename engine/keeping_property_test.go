package engine_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"example.com/srl/engine"
	"example.com/srl/engine/internal/fast"
	"example.com/srl/engine/internal/kept"
	"example.com/srl/engine/term"
)

// A notebook has names of three types. A name's definition uses only those before it, so every statement ends.
var notebookNames = []string{"n0", "l0", "f0", "n1", "l1", "f1", "n2", "l2"}

// In these forms, N, L and F stand for a number or a formula, a list of two or more, and a function. No arithmetic on
// lists gives both exact numbers and floats: such an item is exact until the whole list is needed, in one statement too.
var notebookForms = map[rune][]string{
	'N': {"N + N", "N*N", "1/N", "F(N)", "(1)L", "(2)L", "sum(take(2, L))", "sqrt(-1.0)*N", "log(-2.0)", "2**70/3", "abs(N)", "g(N)",
		"times(7, λy.g(y, y), N)", "deriv(F, N)", "diff(s, N)", "if N < 1 then N else N", "sum([N, F])", "(3)(take(2, L))"},
	'L': {"[N, N]", "map(F, L)", "&(N, L)", "[N, 1/0]", "let y = N in [y, y]", "take(3, iterate(F, N))", "append(L, [N])", "deriv(λx.[x*N, F(x)], 2)",
		"grad(λp.F((1)p)*(2)p, [0.5, N])", "[F, F](N)", "take(2, L) - 0.5", "[0.5, 1.5]*[2.0, 3]", "[1, 3]*N", "exp(L + 0.5)", "[1.5, 2.0] + L"},
	'F': {"let y = N in λx.x*y", "comp(F, F)", "deriv(F)", "(+)(N)", "cond(N < 2, sin, F)", "(λw.λx.(1)w*x)(L)", "λx.let y = x*N in y*y", "(λy.λx.x)(N)"},
}

var notebookLeaves = map[rune][]string{'N': {"0", "2", "0.5", "s", "(1)stream", "(4)stream"}, 'L': {"[1, s]", "[0.25, 4.0]"}, 'F': {"sin", "succ"}}

// notebookText returns an expression of that type, which may use the names.
func notebookText(w writer, kind rune, depth int, names []string) string {
	var choices []string
	for _, name := range names {
		if strings.HasPrefix(strings.ToUpper(name), string(kind)) {
			choices = append(choices, name, name, name)
		}
	}
	if depth == 0 {
		return w.pick(append(choices, notebookLeaves[kind]...)...)
	}
	var text strings.Builder
	for _, r := range w.pick(append(choices, notebookForms[kind]...)...) {
		if notebookForms[r] == nil {
			text.WriteRune(r)
		} else {
			text.WriteString("(" + notebookText(w, r, depth-1, names) + ")")
		}
	}
	return text.String()
}

func notebookDefinition(w writer, i int) string {
	name := notebookNames[i]
	return name + " = " + notebookText(w, rune(strings.ToUpper(name)[0]), rapid.IntRange(1, 2).Draw(w.t, ""), notebookNames[:i])
}

// shown returns all that a user sees of a statement.
func shown(ctx context.Context, e *engine.Engine, x engine.Expression, asTable bool) string {
	if asTable {
		tape, err := e.Sweep(ctx, x, engine.SweepOptions{Reverse: true})
		return fmt.Sprint(tape, err != nil)
	}
	result, err := e.Evaluate(ctx, x)
	if ours, ok := errors.AsType[*engine.Error](err); ok {
		return fmt.Sprint(ours.Report(), result.Notes)
	}
	return fmt.Sprint(result, result.Notes, result.Is, result.Wrt)
}

func TestKeptValuesShowOnlyInTheTime(t *testing.T) {
	ctx := t.Context()
	rapid.Check(t, func(t *rapid.T) {
		switch rapid.SampledFrom([]string{"fast", "stressed", "graph"}).Draw(t, "machine") {
		case "fast":
			checkNotebook(t, ctx, engine.Fast)
		case "stressed":
			checkNotebook(t, fast.WithStress(ctx), engine.Fast)
		default:
			checkNotebook(t, ctx, engine.Graph)
		}
	})
}

// checkNotebook runs random statements on an engine that keeps all that it can, and on one that keeps nothing.
func checkNotebook(t *rapid.T, ctx context.Context, machine engine.Machine) {
	w, keeping, forgetful := writer{t: t}, newEngine(machine, term.SRL), newEngine(machine, term.SRL)
	always, never := kept.WithPolicy(ctx, kept.Always), kept.WithPolicy(ctx, kept.Never)
	var history []string
	define := func(text string) {
		history = append(history, text)
		mustRun(t, keeping, text)
		mustRun(t, forgetful, text)
	}
	define("stream = &(1, map(λx.2*x, stream))")
	for i := range notebookNames {
		define(notebookDefinition(w, i))
	}
	for range 12 {
		text := w.pick("n2", "l2", "[n0, n1, n2]", "[l0, l1]", "f1", "(1)l2", notebookText(w, 'N', 1, notebookNames), notebookText(w, 'L', 1, notebookNames))
		action := w.pick("evaluate", "evaluate", "evaluate", "evaluate", "evaluate", "table", "stop", "define", "other")
		switch action {
		case "define":
			define(notebookDefinition(w, rapid.IntRange(0, len(notebookNames)-1).Draw(t, "")))
			continue
		case "other":
			define(w.pick("s = 3", "abs(x) = x + 1", "g(x) = λy.y", "\n"+history[rapid.IntRange(0, len(notebookNames)).Draw(t, "")]))
			continue
		case "table":
			text = "(λx.f1(x)*n1)(0.5)"
		}
		history = append(history, action+": "+text)
		x := parse(t, text, term.SRL)
		var want string
		// A few statements swell, on the graph reducer above all.
		if action == "stop" || stopAfter(never, forgetful, 5000, func(ctx context.Context) { want = shown(ctx, forgetful, x, action == "table") }) {
			stopAfter(always, keeping, rapid.Int64Range(1, 100).Draw(t, ""), func(ctx context.Context) { shown(ctx, keeping, x, false) })
			continue
		}
		require.Equal(t, want, shown(always, keeping, x, action == "table"), strings.Join(history, "\n"))
	}
}

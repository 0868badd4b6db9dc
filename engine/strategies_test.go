package engine_test

import (
	"context"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"example.com/srl/engine"
	"example.com/srl/engine/term"
)

var strategies = []string{"normal", "applicative", "name", "value", "need", "head"}

// copyingTerm draws a term that copies an argument, and often has copies within copies.
func copyingTerm(t *rapid.T, depth int, leaves []string) string {
	if depth == 0 {
		return rapid.SampledFrom(leaves).Draw(t, "")
	}
	forms := []string{"(λx.g x x) A", "(λx.x A x) B", "(λy.λx.A y y) B", "(λx.g x (λy.x A)) B", "(λf.f A (f B)) (λy.y y)", "(λx.A) B", "A B", "λy.A"}
	parts := strings.NewReplacer("A", copyingTerm(t, depth-1, leaves), "B", copyingTerm(t, depth-1, leaves))
	return "(" + parts.Replace(rapid.SampledFrom(forms).Draw(t, "")) + ")"
}

var pureLeaves = []string{"x", "y", "(λx.x)", "(λx.λy.x)", "((λz.z) y)"}

func TestNeedIsNormalOrderInNoMoreSteps(t *testing.T) {
	saved := 0
	rapid.Check(t, func(t *rapid.T) {
		e := lambdaEngine(t)
		mustRun(t, e, "late = K y x") // Its symbols can be captured in a copy that is far from the step.
		x := parse(t, copyingTerm(t, 3, append([]string{"K", "open", "late"}, pureLeaves...)), term.Classic)
		normal, err := e.Reduce(context.Background(), x, engine.ReduceOptions{Show: 2})
		require.NoError(t, err)
		if !ended(normal) {
			return
		}
		need, err := e.Reduce(context.Background(), x, engine.ReduceOptions{Strategy: "need", Show: 12})
		require.NoError(t, err)
		require.True(t, strings.HasPrefix(need.Remark, "a normal form"), need.Remark)
		for _, step := range need.Steps {
			requireSameForm(t, e, x, reread(t, e, step.Term), false)
		}
		fewer, more := countSteps(t, e, x, "need"), countSteps(t, e, x, "normal")
		require.LessOrEqual(t, fewer, more)
		if fewer < more {
			saved++
		}
	})
	assert.Greater(t, saved, casesDrawn()/4)
}

func countSteps(t require.TestingT, e *engine.Engine, x engine.Expression, strategy string) int {
	count, err := e.CountSteps(context.Background(), x, engine.ReduceOptions{Strategy: strategy})
	require.NoError(t, err)
	return count
}

// A lazyInterpreter is call by need with environments, as a textbook gives it, and counts its calls.
type lazyInterpreter struct{ calls int }

// After this many calls, the interpreter gives up on each further one.
const mostCalls = 300

type (
	delayed     func() lazyValue
	environment func(name string) delayed
	// A lazyValue is a function, or else a variable with these arguments.
	lazyValue struct {
		function  func(delayed) lazyValue
		arguments []delayed
	}
)

func unknown() lazyValue { return lazyValue{} }

func (l *lazyInterpreter) evaluate(t *term.Term, env environment) lazyValue {
	switch t.Kind {
	case term.Var:
		return env(t.Atom.Name)()
	case term.Lambda:
		return lazyValue{function: func(argument delayed) lazyValue {
			return l.evaluate(t.Left, func(name string) delayed {
				if name == t.Atom.Name {
					return argument
				}
				return env(name)
			})
		}}
	}
	f, argument := l.evaluate(t.Left, env), sync.OnceValue(func() lazyValue { return l.evaluate(t.Right, env) })
	if l.calls == mostCalls {
		return unknown()
	}
	if f.function == nil {
		return lazyValue{arguments: append(slices.Clip(f.arguments), argument)}
	}
	l.calls++
	return f.function(argument)
}

func (l *lazyInterpreter) normalize(v lazyValue) {
	if v.function != nil {
		l.normalize(v.function(unknown))
	}
	for _, argument := range v.arguments {
		l.normalize(argument())
	}
}

// It may take fewer, since the interpreter goes under a λ in a shared argument once for each copy.
func TestNeedSharesAllThatALazyInterpreterDoes(t *testing.T) {
	compared := 0
	rapid.Check(t, func(t *rapid.T) {
		e, x := engine.New(), parse(t, copyingTerm(t, 3, pureLeaves), term.Classic)
		var lazy lazyInterpreter
		lazy.normalize(lazy.evaluate(x.Term, func(string) delayed { return unknown }))
		if lazy.calls < mostCalls {
			compared++
			require.LessOrEqual(t, countSteps(t, e, x, "need"), lazy.calls)
		}
	})
	assert.Greater(t, compared, casesDrawn()*2/3)
}

func TestNeedCutsATraceWhoseSharingNestsWithoutEnd(t *testing.T) {
	if testing.Short() {
		t.Skip("it makes a million nodes")
	}
	x := parse(t, "(λx.(λy.g y y) (x x)) (λx.(λy.g y y) (x x))", term.Classic)
	trace, err := engine.New().Reduce(t.Context(), x, engine.ReduceOptions{Strategy: "need"})
	require.NoError(t, err)
	assert.Contains(t, trace.Remark, "no end in sight")
}

func TestHeadReductionIsTheStartOfNormalOrder(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		e, x := lambdaEngine(t), parse(t, pureTerm(t, 4), term.Classic)
		head, err := e.Reduce(context.Background(), x, engine.ReduceOptions{Strategy: "head"})
		require.NoError(t, err)
		normal, err := e.Reduce(context.Background(), x, engine.ReduceOptions{})
		require.NoError(t, err)
		if !ended(head) {
			require.False(t, ended(normal))
			return
		}
		last := head.Steps[len(head.Steps)-1]
		if last.Number < len(normal.Steps) && normal.Steps[last.Number].Number == last.Number {
			require.Equal(t, normal.Steps[last.Number].Term.String(), last.Term.String())
		}
		body := last.Term
		for body.Kind == term.Lambda {
			body = body.Left
		}
		operator, _ := body.Spine()
		require.Equal(t, term.Var, operator.Kind)
	})
}

func TestNeedAgreesOnEveryBuiltin(t *testing.T) {
	for _, b := range engine.Builtins() {
		if b.Group == "Derivatives" || b.Name == "inner" || strings.HasPrefix(b.Example, "deriv") {
			continue
		}
		got, err := reduced(t, b.Example, "need")
		require.NoError(t, err, b.Example)
		assert.True(t, alike(got, mustRun(t, engine.New(), b.Example).Term, nil, nil), "%s gives %v", b.Example, got)
	}
}

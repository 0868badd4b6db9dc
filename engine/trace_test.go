package engine_test

import (
	"context"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/srl/engine"
	"example.com/srl/engine/term"
	"example.com/srl/internal/private"
)

func traceOf(t *testing.T, definitions, text string, options engine.TraceOptions) (trace engine.Trace, rules, terms []string) {
	e := newEngine(engine.Graph, term.SRL)
	mustRun(t, e, definitions)
	trace, err := e.Trace(context.Background(), parse(t, text, term.SRL), options)
	require.NoError(t, err)
	for _, step := range trace.Steps {
		rules, terms = append(rules, step.Rule), append(terms, step.Term.String())
	}
	return trace, rules[1:], terms
}

func TestThePapersThreeSteps(t *testing.T) {
	trace, rules, terms := traceOf(t, "", "(λx.(y)x)z", engine.TraceOptions{})
	assert.Equal(t, []string{"β4", "β2", "β1"}, rules)
	assert.Equal(t, []string{"(λx.(y)x)z", "((λx.y)z)(λx.x)z", "(y)(λx.x)z", "(y)z"}, terms)
	assert.Equal(t, "(λx.y)z", trace.Steps[1].Redex.String())
	assert.Nil(t, trace.Steps[3].Redex)
}

func TestRenamingGoesBeforeTheNextBetaStep(t *testing.T) {
	_, rules, terms := traceOf(t, "", "(λx.λy.(y)[λw.y, x])y", engine.TraceOptions{Level: "rules"})
	assert.Equal(t, []string{"β3", "α4", "α1", "α5", "α3", "α1", "α2", "β4"}, rules[:8])
	assert.Equal(t, "λy1.(λx.{y1/y}(y)[λw.y, x])y", terms[1])
}

func TestASharedArgumentIsReducedOnce(t *testing.T) {
	for _, text := range []string{"(λx.[x, x, x])(6*7)", "let a = 6 in let b = a*7 in let c = [b, b] in [c, c]"} {
		_, rules, _ := traceOf(t, "", text, engine.TraceOptions{Level: "rules", Show: 1000})
		assert.Equal(t, 1, strings.Count(strings.Join(rules, " "), "*"), text)
	}
}

func TestTheStagesOfThe1988Example(t *testing.T) {
	trace, _, terms := traceOf(t, "", "(difff)λx.((*)x)x", engine.TraceOptions{})
	assert.Equal(t, "diff", trace.Level)
	for _, stage := range []string{
		"(difff)λx.((*)x)x",
		"((&)λx.((diff)x)((*)x)x)λx.(difff)((*)x)x",
		"[λx.((diff)x)((*)x)x]",
		"[λx.((inner)((diffb)x)((*)x)x)((diffa)x)((*)x)x]",
		"[λx.((inner)(((diffb)x)(*)x)x)((diffa)x)((*)x)x]",
		"[λx.((inner)((((diffb)x)*)x)x)((diffa)x)((*)x)x]",
		"[λx.((inner)((((difff)*)x)x)x)((diffa)x)((*)x)x]",
		"[λx.((inner)((([λz.λx.λy.0, λz.λx.λy.y, λz.λx.λy.x])x)x)x)((diffa)x)((*)x)x]",
		"[λx.((inner)[0, x, x])((diffa)x)((*)x)x]",
		"[λx.((inner)[0, x, x])[1, ((diff)x)x, ((diff)x)x]]",
		"[λx.((inner)[0, x, x])[1, 1, 1]]",
		"[λx.((+)x)x]",
	} {
		for len(terms) > 0 && terms[0] != stage {
			terms = terms[1:]
		}
		require.NotEmpty(t, terms, stage)
	}
	assert.Len(t, terms, 1)
}

func TestTheChainRuleComesBeforeBeta(t *testing.T) {
	_, rules, _ := traceOf(t, "square(y) = y*y", "diff(x, square(sin(x)))", engine.TraceOptions{})
	assert.Equal(t, []string{"1-a", "2-a", "2-b"}, rules[:3])
}

func TestTheBetaLevelKeepsNamesFolded(t *testing.T) {
	_, rules, terms := traceOf(t, "K = λx.λy.x; I = λx.x", "((K)I)K", engine.TraceOptions{Level: "beta"})
	assert.Equal(t, []string{"def", "β", "β", "def"}, rules)
	assert.Equal(t, []string{"((K)I)K", "((λx.λy.x)I)K", "(λy.I)K", "I", "λx.x"}, terms)
}

func TestBackussLawTakesThePapersTwoGammaSteps(t *testing.T) {
	_, rules, terms := traceOf(t, "", "λz.([f, g])(h)z", engine.TraceOptions{Level: "beta"})
	assert.Equal(t, []string{"γ1", "γ2"}, rules)
	assert.Equal(t, []string{"λz.[(f)(h)z, (g)(h)z]", "[λz.(f)(h)z, λz.(g)(h)z]"}, terms[1:])
}

func TestTracesThatDoNotEnd(t *testing.T) {
	for _, level := range []string{"", "rules", "beta"} {
		trace, _, _ := traceOf(t, "", "(λx.(x)x)λx.(x)x", engine.TraceOptions{Level: level})
		assert.Contains(t, trace.Remark, "repeats")
	}
	trace, _, _ := traceOf(t, "up(n) = up(n + 1)", "up(0)", engine.TraceOptions{Level: "beta", Show: 5})
	assert.Len(t, trace.Steps, 5)
	assert.Contains(t, trace.Remark, "no normal form")
}

func TestALongTraceShowsItsStartAndEnd(t *testing.T) {
	trace, _, terms := traceOf(t, "", "sum(iota(20))", engine.TraceOptions{Show: 9})
	assert.Equal(t, "beta", trace.Level)
	require.Len(t, terms, 9)
	assert.Equal(t, "210", terms[8])
	assert.Greater(t, trace.Steps[6].Number, trace.Steps[5].Number+1)
	assert.Contains(t, trace.Remark, "--show=")
}

func TestAFailingTraceKeepsItsSteps(t *testing.T) {
	trace, err := engine.New().Trace(context.Background(), parse(t, "1/(2 - 2)", term.SRL), engine.TraceOptions{})
	assert.ErrorContains(t, err, "division by zero")
	require.Len(t, trace.Steps, 2)
	assert.Equal(t, "((/)1)0", trace.Steps[1].Term.String())
}

func TestGraphsKeepSharingAndIndirections(t *testing.T) {
	x := parse(t, "(λx.(x)x)(f)a", term.SRL)
	film, err := engine.New().Graphs(context.Background(), x, 1, 2)
	require.NoError(t, err)
	assert.Same(t, film.Steps[0].Term.Left.Right, film.Steps[0].Term.Right.Right)
	assert.Equal(t, term.Indirect, film.Steps[1].Term.Left.Kind)

	normal, err := engine.New().Graphs(context.Background(), x, engine.LastStep, 1)
	require.NoError(t, err)
	assert.Same(t, normal.Steps[0].Term.Left, normal.Steps[0].Term.Right)

	_, err = engine.New().Graphs(context.Background(), x, 9, 1)
	assert.ErrorContains(t, err, "stops at step 3")
}

func TestEveryRuleOfATraceHasHelp(t *testing.T) {
	_, rules, _ := traceOf(t, "f(x) = if x < 0 then [g(x)] else [(1)[x]]", "[deriv(f), difff([sin, λx.λy.x]), (λy.diff(x, g(y)))x]", engine.TraceOptions{Level: "rules", Show: 5000})
	for _, name := range rules {
		_, isRule := engine.LookupRule(name)
		_, isBuiltin := engine.LookupBuiltin(name)
		assert.True(t, isRule || isBuiltin, name)
	}
}

func TestTheManualListsEveryRule(t *testing.T) {
	manual := strings.ReplaceAll(readFile(t, "../docs/rules.md"), `\[`, "[")
	for _, rule := range engine.Rules() {
		gist := private.MethodsOf(engine.Step{Rule: rule.Name}).Gist()
		assert.NotEmpty(t, gist, rule.Name)
		assert.Contains(t, manual, "| "+rule.Name+" | "+gist+" | "+rule.Law)
	}
}

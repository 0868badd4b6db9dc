package engine_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"example.com/srl/engine"
	"example.com/srl/engine/term"
)

// numbered joins n copies of text, in which # counts from 1 and @ from 0.
func numbered(n int, text, between string) string {
	parts := make([]string, n)
	for i := range parts {
		parts[i] = strings.ReplaceAll(strings.ReplaceAll(text, "#", fmt.Sprint(i+1)), "@", fmt.Sprint(i))
	}
	return strings.Join(parts, between)
}

// shapes are programs that grow with n, and whose value is n.
var shapes = []struct {
	name    string
	program func(n int) string
}{
	{"sum", func(n int) string { return numbered(n, "1", " + ") }},
	{"list", func(n int) string { return "length([" + numbered(n, "a#", ", ") + "])" }},
	{"brackets", func(n int) string { return strings.Repeat("(", n) + "0" + strings.Repeat(" + 1)", n) }},
	{"definitions", func(n int) string { return "a0 = 0\n" + numbered(n, "a# = a@ + 1", "\n") + fmt.Sprint("\na", n) }},
	{"lets that use the first", func(n int) string {
		return "let unit = 1; a0 = 0; " + numbered(n, "a# = a@ + unit", "; ") + fmt.Sprint(" in a", n)
	}},
	{"lets that are all used last", func(n int) string {
		return "let " + numbered(n, "a# = # - @", "; ") + " in " + numbered(n, "a#", " + ")
	}},
	{"recursive lets", func(n int) string {
		return "let f0(x) = x; " + numbered(n, "f#(x) = f@(x + 1)", "; ") + fmt.Sprintf(" in f%d(0)", n)
	}},
	{"parameters", func(n int) string {
		return "(" + numbered(n, "λa#.", "") + numbered(n, "a#", " + ") + ")(" + numbered(n, "1", ", ") + ")"
	}},
	{"derivative", func(n int) string { return "deriv(λx." + numbered(n, "x", " + ") + ", 0)" }},
}

func TestShapesOfEverySize(t *testing.T) {
	for _, shape := range shapes {
		for _, n := range []int{2, 61, 62, 63, 64, 65, 127, 128, 129, 1000, 5000} {
			assert.Equal(t, fmt.Sprint(n), mustRun(t, newEngine(engine.Fast, term.SRL), shape.program(n)).String(), shape.name)
		}
	}
}

// Each program has the value n, and its text or its lists grow with n.
func TestLongSugar(t *testing.T) {
	const n = 2000
	repeated := func(text string) string { return strings.Repeat(text, n) }
	for _, program := range []string{
		"[" + numbered(n, "a#", ", ") + "] = 1..N; aN",
		"let " + repeated("[") + "a" + repeated("]") + " = times(N, list, N) in a",
		"times(N, list, N)" + repeated("[-1]"),
		"v = [1]; N*" + repeated("v[") + "1" + repeated("]"),
		"[aN for a0 in [0] " + numbered(n, "for a# in [a@ + 1] if true", " ") + "][1]",
		"sum([y for x in 1..N for y in [1, 2] if y < 2])",
		"if " + repeated("not not ") + "true" + repeated(" and (true)") + " then N else 0",
	} {
		program = strings.ReplaceAll(program, "N", fmt.Sprint(n))
		assert.Equal(t, fmt.Sprint(n), mustRun(t, newEngine(engine.Fast, term.SRL), program).String(), "%.40s", program)
	}
}

// Each variable must be itself from any distance, also under a closed λ that lies deep.
func TestFarVariables(t *testing.T) {
	for _, outside := range []int{0, 1, 62, 63, 64, 200} {
		text := numbered(outside, "λb#.", "") + "(f)" + numbered(300, "λa#.", "") + "(g)[" + numbered(300, "a#", ", ") + "]"
		assert.Equal(t, text, mustRun(t, newEngine(engine.Fast, term.SRL), text).String())
	}
}

// BenchmarkScaling reports how many times longer ten times the input takes.
func BenchmarkScaling(b *testing.B) {
	for _, shape := range shapes {
		b.Run(shape.name, func(b *testing.B) {
			best := [2]time.Duration{time.Hour, time.Hour}
			for b.Loop() {
				for i, n := range [...]int{10_000, 100_000} {
					program, start := shape.program(n), time.Now()
					mustRun(b, newEngine(engine.Fast, term.SRL), program)
					best[i] = min(best[i], time.Since(start))
				}
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(float64(best[1])/float64(best[0]), "times")
		})
	}
}

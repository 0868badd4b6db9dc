package recording

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/srl/engine/internal/fast"
	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/internal/syntax"
	"example.com/srl/engine/term"
)

func TestEachListRuleHasAPrice(t *testing.T) {
	for _, row := range library.Rows {
		if row.ListRules != nil {
			assert.Contains(t, prices, row, row.Name)
		}
	}
}

// forms are ways to make a number N, a vector V of 3, a matrix M of 2×3, or a square matrix S of 3×3.
// The first of each has no parts. Every item takes part in the result, and none has an exact 0 or 1 for its slope.
var forms = map[rune][]string{
	'N': {"t", "total(M)", "sum(V)", "mean(V)", "norm(V)", "norm(M)", "V @ V", "N*N", "sin(N)", "(let u = V in u[1]*u[2] + u[3]*u[1])"},
	'V': {"v", "V + V", "V - N", "N*V", "V*V", "V/V", "V/N", "tanh(V)", "V**2", "S @ V", "V @ S", "sum(M)", "mean(M)", "reverse(V)",
		"map(sum, S)", "map(mean, S)", "map(norm, S)", "randn(4, [3, 3]) @ V", "(let u = V in append(drop(1, u), take(1, u)))"},
	'M': {"m", "M + V", "V - M", "M*M", "M/V", "cos(M)", "M @ S", "M*randn(5, 3)", "reshape([2, 3], transpose(M))"},
	'S': {"outer(v, v)", "outer(V, V)", "transpose(M) @ M", "S @ S", "S*N", "transpose(S)"},
}

func write(random *rand.Rand, kind rune, depth int) string {
	form := forms[kind][0]
	if depth > 0 {
		form = forms[kind][1+random.IntN(len(forms[kind])-1)]
	}
	var text strings.Builder
	for _, r := range form {
		if forms[r] == nil {
			text.WriteRune(r)
		} else {
			text.WriteString("(" + write(random, r, depth-1) + ")")
		}
	}
	return text.String()
}

// The arrays are multiples of the two inputs, so that their tangents have no exact zeros.
func TestCountsByShapesAreThoseOfTheItems(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 150 {
		body := write(random, 'N', 1+random.IntN(4))
		text := fmt.Sprintf("(λs.λt.let v = s*randn(1, 3); m = t*randn(2, [2, 3]) in %s)(0.7, 1.3)", body)
		call, err := syntax.ParseExpression(t.Context(), fault.Span{Source: &fault.Source{Text: text}, End: len(text)}, term.SRL)
		require.NoError(t, err, text)
		err = meter.Run(t.Context(), meter.Limits{}, func(m *meter.Meter) {
			program := link.New(m, nil)
			linked := program.Link(call)
			s := NewSubject(NewCall(m, fast.New(m, program), linked))
			byShapes := s.CountByShapes()
			assert.True(t, byShapes.HasArrays || !strings.ContainsAny(body, "vm"), text)
			byShapes.HasArrays = false
			assert.Equal(t, s.Count(), byShapes, text)
		})
		require.NoError(t, err, text)
	}
}

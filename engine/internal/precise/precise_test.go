package precise

import (
	"math/big"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

func valueOf(t *testing.T, bits uint, formula *term.Term) (b Ball) {
	require.NoError(t, meter.Run(t.Context(), meter.Limits{}, func(m *meter.Meter) {
		b = New(m, bits).Evaluator(Point{})(formula)[0]
	}))
	return b
}

// TestAgainstMpmath reads what testdata/values.py prints. At any precision a ball must hold the true value.
func TestAgainstMpmath(t *testing.T) {
	text, err := os.ReadFile("testdata/values.txt")
	require.NoError(t, err)
	tested := map[*library.Row]bool{}
	for line := range strings.Lines(string(text)) {
		words := strings.Fields(line)
		row, want := library.Lookup(words[0]), words[len(words)-1]
		tested[row] = true
		formula := link.Builtin(row)
		for _, word := range words[1 : len(words)-1] {
			r, _ := new(big.Rat).SetString(word)
			formula = term.NewApply(formula, term.NewNumber(num.Rat(r)))
		}
		got := valueOf(t, 256, formula)
		if want == "none" {
			assert.True(t, got.IsUndefined(), line)
			continue
		}
		truth, _, err := big.ParseFloat(want, 10, 400, big.ToNearestEven)
		require.NoError(t, err)
		require.True(t, got.IsKnown(), line)
		scale := sizeOf(truth)
		if truth.Sign() == 0 {
			scale = 0
		}
		assert.Less(t, got.radius, scale-200, "too wide: %s", line)
		reference := Ball{mid: truth, radius: scale - 290}
		for _, b := range []Ball{got, valueOf(t, 40, formula)} {
			assert.Zero(t, New(nil, 400).Sub(b, reference).Sign(), "misses the value: %s", line)
		}
	}
	for _, row := range library.Rows {
		assert.True(t, row.Compute == nil || row.Group == "" || tested[row], "%s needs a function here, and a line in values.py", row.Name)
	}
}

func TestWhatIsKnown(t *testing.T) {
	for source, want := range map[string]string{
		"4*atan(1)":                           "3.14159265358979323846264338328",
		"exp(-1000000)":                       "3.29683e-434295",
		"sin(1)**2 + cos(1)**2 - 1":           "0",
		"if sqrt(2) < 3/2 then 1 else log(0)": "1",
		"if sqrt(4) == 2 then 1 else 0":       "1",
		"if sqrt(2)**2 == 2 then 1 else 0":    "unknown",
		"floor(sqrt(2)**2)":                   "unknown",
		"tan(2*atan(1))":                      "unknown",
		"exp(exp(100))":                       "unknown",
		"sin(10**100)":                        "unknown",
		"0*sqrt(-1)":                          "undefined",
		"if log(0) < 1 then 1 else 0":         "undefined",
		"inf":                                 "undefined",
	} {
		var formula *term.Term
		require.NoError(t, meter.Run(t.Context(), meter.Limits{}, func(m *meter.Meter) { formula = link.New(m, nil).Snippet(source) }))
		b, got := valueOf(t, 256, formula), "unknown"
		switch {
		case b.IsUndefined():
			got = "undefined"
		case b.IsKnown():
			got = b.Text(30)
		}
		assert.Equal(t, want, got, source)
	}
}

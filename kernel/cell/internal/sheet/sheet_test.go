package sheet

import (
	"context"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/srl/engine"
)

func TestAnyTextGivesATableOrAnError(t *testing.T) {
	pieces := []string{",", ",", ";", "\t", "\n", "\n", "\n", " ", `"`, "1", "0", "234", ".", "-", "(", ")", "e", "a", "#", "%", "NA", "total", "é"}
	options := []Options{{}, {}, {Header: WithHeader}, {Header: NoHeader}, {Skip: new(1)}, {Footer: new(1)}, {Delimiter: ' '}, {Decimal: ','}}
	random := rand.New(rand.NewPCG(1, 2))
	for range 5000 {
		var text strings.Builder
		for range random.IntN(20) {
			text.WriteString(pieces[random.IntN(len(pieces))])
		}
		table, err := Read(context.Background(), engine.NewSource("", text.String()), options[random.IntN(len(options))])
		if err != nil {
			require.IsType(t, &engine.Error{}, err, "%q", text.String())
			require.NotEmpty(t, err.(*engine.Error).Report())
			continue
		}
		require.NotEmpty(t, table.Floats, "%q", text.String())
		require.Len(t, table.Floats, table.Rows*len(table.Columns), "%q", text.String())
	}
}

func TestReadingHearsAnInterrupt(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	_, err := Read(ctx, engine.NewSource("", "1,2\n"), Options{})
	require.ErrorIs(t, err, context.Canceled)
}

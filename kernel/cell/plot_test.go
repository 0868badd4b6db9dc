package cell

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/srl/display"
)

// A plotOutput keeps a cell's last result and its notes.
type plotOutput struct {
	bundle display.Bundle
	notes  []string
}

func (o *plotOutput) Result(b display.Bundle) { o.bundle = b }
func (o *plotOutput) Print(string)            {}
func (o *plotOutput) Note(text string)        { o.notes = append(o.notes, text) }

func TestAPlotSaysWhenItsSamplesCannotFollow(t *testing.T) {
	for code, want := range map[string]string{
		"%plot sin(2*pi*50*t) --from=0 --to=10":                             "cannot follow sin(2*pi*50*t) from t = 0 to 10",
		"%plot [t/10, sin(2*pi*440*t)] --from=0 --to=10":                    "cannot follow sin(2*pi*440*t) from t = 0 to 10",
		"%plot sin(1/(x*x - 4))":                                            "in places from x = -2",
		"%plot sin(2*pi*10*x)*y":                                            "the contours may be false",
		"f(n) = if n == 0 then 0 else f(n - 1)\n%plot f --from=0 --to=1000": "may not follow f",
	} {
		var out plotOutput
		require.NoError(t, New(Options{}).Run(t.Context(), "", code, &out))
		require.Len(t, out.notes, 1, code)
		assert.Contains(t, out.notes[0], want)
	}
}

func TestABandIsNamedInASmallPicture(t *testing.T) {
	var out plotOutput
	require.NoError(t, New(Options{Pictures: true}).Run(t.Context(), "", "%plot sin(2*pi*440*t) --from=0 --to=10", &out))
	assert.Contains(t, string(out.bundle.SVG), "too fast to draw")
	assert.Less(t, len(out.bundle.SVG), 20_000)
}

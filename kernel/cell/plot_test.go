package cell

import (
	"strings"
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

func TestThePlotExampleShowsEveryFlag(t *testing.T) {
	for _, f := range plotCommand.flags {
		assert.Regexp(t, " --"+f.name+`\b`, plotCommand.example)
	}
	for flag := range plotFlagKinds {
		_, known := plotCommand.lookupFlag(flag)
		assert.True(t, known, flag)
	}
}

func TestPicturesStaySmall(t *testing.T) {
	for code, kilobytes := range map[string]int{
		"%plot (1 - x)**2 + 100*(y - x*x)**2 --from=[-2, -1] --to=[2, 3]":      130,
		"%plot randn(1, [20000, 2]) --classes=floor(3*rand(2, 20000))":         160,
		"%plot rand(1, 20000) --logy":                                          130,
		"%plot randn(1, [400, 400]) --image":                                   170,
		`%plot [eye(8), -1*eye(8)] --image --titles=[a, b] --title="<b>&</b>"`: 20,
	} {
		var out plotOutput
		require.NoError(t, New(Options{Pictures: true}).Run(t.Context(), "", code, &out))
		assert.Empty(t, out.notes, code)
		assert.NotEmpty(t, out.bundle.PNG, code)
		assert.Less(t, len(out.bundle.PNG)+len(out.bundle.SVG), 1000*kilobytes, code)
		assert.Equal(t, strings.Contains(code, "<b>"), strings.Contains(string(out.bundle.SVG), "&lt;b&gt;&amp;"), code)
	}
}

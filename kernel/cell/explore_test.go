package cell

import (
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/srl/engine"
	"example.com/srl/kernel/internal/controls"
)

// A panelHost is a front end with widgets.
type panelHost struct {
	recording
	controls.Panel
}

func (*panelHost) HasWidgets() bool             { return true }
func (h *panelHost) ShowPanel(p controls.Panel) { h.Panel = p }

func explore(t *testing.T, s *Session, code string) controls.Panel {
	var host panelHost
	require.NoError(t, s.Run(t.Context(), "", code, &host))
	return host.Panel
}

func lastResultOf(t *testing.T, frame controls.Frame) string {
	require.NoError(t, frame.Err)
	return frame.Results[len(frame.Results)-1].Plain
}

func TestTheValuesOfSliders(t *testing.T) {
	for text, want := range map[string]string{
		"0..1 --step=0.1":          "0 0.1 0.2 0.3 0.4 0.5 0.6 0.7 0.8 0.9 1",
		"0..π --step=π/2":          "0 1.5708 3.14159",
		"0..7 --step=3 --start=1":  "0 1 3 6",
		"0..2π":                    "0 0.05 0.1 0.15 ... 6.25 6.28319",
		"0.001..0.1":               "0.001 0.002 ... 0.099 0.1",
		"-1.0..1.0 --start=0.005":  "-1 -0.98 ... -0.02 0 0.005 0.02 ... 1",
		"1e-8..1 --log":            "1e-08 1.2e-08 ... 0.001 ... 0.84 1",
		"1..10**7 --log":           "1 2 3 4 ... 1000 ... 10000000",
		"1..1.0000002 --step=1e-7": "1 1.0000001 1.0000002",
	} {
		c := explore(t, plainSession(), "%%explore a="+text+"\na").Controls[0]
		assert.Equal(t, controls.Slider, c.Kind, text)
		assert.True(t, sameLine(want, strings.Join(c.Labels, " ")), "%s: %v", text, c.Labels)
	}
	counter := explore(t, plainSession(), "%%explore n=-3..10 --step=4 --start=1\nn").Controls[0]
	assert.Equal(t, controls.Control{Name: "n", Kind: controls.Counter, Low: -3, High: 9, Step: 4, Start: 1}, counter)
}

func TestAnyRangeHasStopsFromEndToEnd(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 3))
	ends := []float64{-math.MaxFloat64, -1, 0, math.SmallestNonzeroFloat64, 1e-320, 1, math.Nextafter(1, 2), 1e15, 1e15 + 1, math.MaxFloat64}
	for range 4 {
		ends = append(ends, random.NormFloat64()*math.Pow(10, 10*random.NormFloat64()))
	}
	slices.Sort(ends)
	for i, low := range ends {
		for _, high := range ends[i+1:] {
			for _, isLog := range slices.Compact([]bool{false, low > 0}) {
				stops := sliderRange{low: low, high: high, start: low, isLog: isLog}.stops()
				assert.Equal(t, [2]float64{low, high}, [2]float64{stops[0], stops[len(stops)-1]})
				assert.Less(t, len(stops), 2*usualSteps, "%g..%g", low, high)
				assert.Len(t, stopLabels(stops, false), len(stops))
			}
		}
	}
}

func TestAMoveSeesTheLatestDefinitionsAndLimits(t *testing.T) {
	s := plainSession()
	panel := explore(t, s, "f(x) = x\n%%explore n=1..9\nf(n)")
	assert.Equal(t, "4", lastResultOf(t, panel.Move(t.Context(), []int64{4})))
	_, err := record(s, "%limit time=20ms\nf(x) = if x == 5 then f(x) else 10*x")
	require.NoError(t, err)
	assert.ErrorContains(t, panel.Move(t.Context(), []int64{5}).Err, "limit")
	_, err = record(s, "%limit time=10s")
	require.NoError(t, err)
	assert.Equal(t, "60", lastResultOf(t, panel.Move(t.Context(), []int64{6})))
}

func TestAMoveReusesWhatDoesNotDependOnIt(t *testing.T) {
	const code = "wait(n, x) = if n == 0 then x else wait(n - 1, x)\n%%explore n=1..9\nslow = wait(20000, 7)\n%time slow + n"
	panel := explore(t, plainSession(), code)
	assert.Regexp(t, ` \d{5,} steps`, lastResultOf(t, panel.First))
	assert.Regexp(t, ` \d{1,2} steps`, lastResultOf(t, panel.Move(t.Context(), []int64{2})))
}

var svgWords = regexp.MustCompile(`>([^<>]+)</text>`)

func wordsOfPicture(t *testing.T, frame controls.Frame) (words []string) {
	require.NoError(t, frame.Err)
	for _, match := range svgWords.FindAllStringSubmatch(string(frame.Results[0].SVG), -1) {
		words = append(words, match[1])
	}
	require.NotEmpty(t, words)
	return words
}

func drawingSession() *Session { return New(Options{Notebook: true, Limits: engine.DefaultLimits()}) }

func TestAxesHoldStill(t *testing.T) {
	plots := []string{"λx.n*sin(x)", "[2**-k for k in 1..n] --logy"}
	if !testing.Short() {
		plots = append(plots, "n*eye(2) --image --title=I", "[[n, n*n], [0, 0]] --scatter", "λx.λy.x*y --path=[[0, 0], [n, -n]] --title=f", "λp.n*(p @ p) --contour --title=f",
			"sqrt --logx --points=[[n, 1], [2*n, 2], [3*n, 3]]")
	}
	for _, plot := range plots {
		panel := explore(t, drawingSession(), "%%explore n=1..5\n%plot "+plot)
		assert.NotEmpty(t, panel.First.Results[0].PNG)
		for _, n := range []int64{2, 5} {
			moved := panel.Move(t.Context(), []int64{n})
			assert.Equal(t, wordsOfPicture(t, panel.First), wordsOfPicture(t, moved), plot)
			assert.NotEqual(t, string(panel.First.Results[0].SVG), string(moved.Results[0].SVG), plot)
		}
	}
}

func TestACurveThatLeavesItsAxes(t *testing.T) {
	panel := explore(t, drawingSession(), "%%explore n=1..5 top=[inf, 7, 70]\n%plot [0, 1, 1000**(n - 1)] --ylim=[-inf, top]")
	first := wordsOfPicture(t, panel.First)
	assert.ElementsMatch(t, append(first, "off the scale: y up to 1e+06"), wordsOfPicture(t, panel.Move(t.Context(), []int64{3, 0})))
	limited := wordsOfPicture(t, panel.Move(t.Context(), []int64{3, 2}))
	assert.Contains(t, limited, "60")
	assert.NotContains(t, strings.Join(limited, " "), "off the scale")
}

func TestAnotherItemOfAMenuGetsItsOwnAxes(t *testing.T) {
	panel := explore(t, drawingSession(), "%%explore f=[sin, exp]\n%plot f")
	assert.Contains(t, wordsOfPicture(t, panel.Move(t.Context(), []int64{1})), "100")
}

func TestCompletionAndHelpKnowTheControls(t *testing.T) {
	s := plainSession()
	for code, want := range map[string]string{
		"%%explore speed=1..3\nspe": "speed", "%%explore n=1..3\n%plot sin --yli": "--ylim=", "%%explore n=1..3 --st": "--start=", "%%explore f=[sin, sigm": "sigmoid",
	} {
		matches, _, _ := s.Complete(code, len(code))
		require.NotEmpty(t, matches, code)
		assert.Equal(t, want, matches[0].Text)
	}
	for code, want := range map[string]string{"%%explore speed=1..3\nspeed": "speed=1..3", "%%explore n=1..3\nsin": "sine", "%%explore": "--start"} {
		help, _ := s.Inspect(code, len(code))
		assert.Contains(t, help.Plain, want)
	}
}

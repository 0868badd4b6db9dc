package display

import (
	"context"
	"fmt"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/plot/vg"

	"example.com/srl/display/internal/graphviz"
	"example.com/srl/display/internal/latex"
	"example.com/srl/display/internal/markup"
	"example.com/srl/display/internal/picture"
	"example.com/srl/engine"
	"example.com/srl/engine/term"
	"example.com/srl/internal/english"
	"example.com/srl/internal/private"
	"example.com/srl/internal/steady"
)

func sampleStepper(length int, text string) (st stepper) {
	for i := range length {
		st.frames = append(st.frames, frame{number: i, caption: strong("rule"), body: Table{Intro: Text(text)}})
	}
	return st
}

func withBlankPictures(st stepper, width, height vg.Length) stepper {
	st.draw = func() (all []picture.Picture, err error) {
		for range st.frames {
			all = append(all, picture.Picture{Width: width, Height: height, Draw: func(vg.Canvas) {}})
		}
		return all, nil
	}
	return st
}

var positions = regexp.MustCompile(`Step \d+ of \d+`)

func TestEveryFormOfAStepperHasItsFramesInOrder(t *testing.T) {
	outputs, err := private.MethodsOf(notebook).PlayTrace(t.Context(), sampleTrace())
	require.NoError(t, err)
	require.Len(t, outputs, 1)
	b := outputs[0]
	for _, form := range []string{b.Plain, b.HTML, b.Markdown} {
		assert.Equal(t, []string{"Step 0 of 3", "Step 1 of 3", "Step 3 of 3"}, positions.FindAllString(form, -1))
		assert.Contains(t, form, "after 1 step not shown")
		assert.Contains(t, form, "a remark")
	}
	assert.Contains(t, b.HTML, "at the end: a remark", "it shows below the first frame too")
	assert.Equal(t, 2, strings.Count(b.HTML, "<details"))
	assert.NotRegexp(t, `<script|<input| id=| href=`, b.HTML, "an untrusted notebook loses these, and copies share them")
}

func TestTextInAStepperStaysText(t *testing.T) {
	const text = `</div><img src=x> $a$`
	st := sampleStepper(2, text)
	st.frames[1].caption, st.remark = Text(text), text
	outputs, err := notebook.play(t.Context(), st)
	require.NoError(t, err)
	for _, form := range []string{outputs[0].HTML, outputs[0].Markdown} {
		assert.NotRegexp(t, `<img|\$a\$`, form)
	}
	assert.Equal(t, 4, strings.Count(outputs[0].Plain, text))
}

func TestALargeStepperKeepsItsStartAndEnd(t *testing.T) {
	for name, c := range map[string]struct {
		stepper
		kept int
	}{
		"many frames":     {sampleStepper(500, "x"), maxStepperFrames},
		"long frames":     {sampleStepper(9, strings.Repeat("x", maxStepperBytes/4)), 3},
		"two huge frames": {sampleStepper(3, strings.Repeat("x", maxStepperBytes)), 2},
		"large pictures":  {withBlankPictures(sampleStepper(9, "x"), 1e5, maxStepperArea/4.5/1e5), 4},
	} {
		t.Run(name, func(t *testing.T) {
			if testing.Short() && name != "many frames" {
				t.Skip("it writes megabytes")
			}
			outputs, err := notebook.play(t.Context(), c.stepper)
			require.NoError(t, err)
			last, missing := len(c.frames)-1, english.Count(len(c.frames)-c.kept, "step")
			html := outputs[len(outputs)-1].HTML
			shown := positions.FindAllString(html, -1)
			require.Len(t, shown, c.kept)
			assert.Equal(t, fmt.Sprint("Step 0 of ", last), shown[0])
			assert.Equal(t, fmt.Sprintf("Step %d of %[1]d", last), shown[c.kept-1])
			assert.Contains(t, outputs[0].Notes[0], "leaves out "+missing)
			assert.True(t, strings.Contains(html, "after "+missing+" not shown"))
		})
	}
	outputs, err := Style{}.play(t.Context(), sampleStepper(500, "x"))
	require.NoError(t, err)
	assert.Len(t, positions.FindAllString(outputs[0].Plain, -1), 500)
}

func TestPicturesComeInPagesOrOneByOne(t *testing.T) {
	st := withBlankPictures(sampleStepper(3, "x"), 420, 250)
	pages, err := notebook.play(t.Context(), st)
	require.NoError(t, err)
	require.Len(t, pages, 2)
	assert.Equal(t, markup.Nothing, pages[0].HTML)
	assert.Equal(t, 3, strings.Count(pages[1].HTML, "<img"))
	for i, want := range [][]string{{"Step 0 of 2", "Step 1 of 2"}, {"Step 2 of 2"}} {
		assert.Equal(t, want, positions.FindAllString(pages[i].Plain, -1))
		assert.NotEmpty(t, pages[i].PNG)
	}

	slides, err := Style{Pictures: true}.play(t.Context(), withBlankPictures(st, 10, 10))
	require.NoError(t, err)
	require.Len(t, slides, 3)
	for i, slide := range slides {
		assert.Contains(t, string(slide.SVG), fmt.Sprintf("Step %d of 2: rule", i))
		assert.NotEmpty(t, slide.PNG)
		assert.Empty(t, slide.HTML)
	}
}

func TestWithoutGraphvizAStepperHasItsText(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	outputs, err := private.MethodsOf(notebook).PlayFilm(t.Context(), sampleTrace())
	require.NoError(t, err)
	assert.Len(t, positions.FindAllString(outputs[0].HTML, -1), 3)
	assert.Contains(t, strings.Join(outputs[0].Notes, "\n"), "no picture: srl-dot was not found")
}

func TestAMovingSliderGetsNoPages(t *testing.T) {
	moving := notebook
	private.Of(&moving).Steady = &steady.Picture{Stage: steady.Moving}
	outputs, err := moving.play(t.Context(), withBlankPictures(sampleStepper(3, "x"), 420, 500))
	require.NoError(t, err)
	require.Len(t, outputs, 1)
	assert.Equal(t, 3, strings.Count(outputs[0].HTML, "<img"))
	assert.Empty(t, outputs[0].PNG)
}

// outOfTime has reached its deadline but never ends, so only work that gives up early does so.
type outOfTime struct{ context.Context }

func (outOfTime) Deadline() (time.Time, bool) { return time.Now(), true }

func TestAStepperDoesWithoutPagesThatTakeTooLong(t *testing.T) {
	outputs, err := notebook.play(outOfTime{t.Context()}, withBlankPictures(sampleStepper(3, "x"), 10, 10))
	require.NoError(t, err)
	require.Len(t, outputs, 1)
	assert.Equal(t, 3, strings.Count(outputs[0].HTML, "<img"))
	assert.Len(t, positions.FindAllString(outputs[0].Markdown, -1), 3)
	assert.Contains(t, outputs[0].Notes[0], "took too long")
}

func TestAStepperCanBeInterrupted(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := notebook.play(ctx, sampleStepper(2, "x"))
	assert.ErrorIs(t, err, context.Canceled)
}

func TestAPlayedDerivationIsTypesetAsTheWholeOneIs(t *testing.T) {
	x, err := engine.ParseExpression(t.Context(), engine.NewSource("", "exp(x)*sqrt(x)"), term.SRL)
	require.NoError(t, err)
	d, err := private.MethodsOf(engine.New()).WorkOut(t.Context(), x, engine.DeriveOptions{})
	require.NoError(t, err)
	whole, err := private.MethodsOf(notebook).Derivation(t.Context(), d)
	require.NoError(t, err)
	for _, line := range latex.Workings(d)[0] {
		assert.Contains(t, whole.LaTeX, line.Formula)
	}
}

func TestFlowFillsInValuesAndThenAdjoints(t *testing.T) {
	x, err := engine.ParseExpression(t.Context(), engine.NewSource("", "(λx.x*(x + 1))(3)"), term.SRL)
	require.NoError(t, err)
	tape, err := engine.New().Sweep(t.Context(), x, engine.SweepOptions{Reverse: true})
	require.NoError(t, err)

	var got []string
	for _, g := range playedFlow(t.Context(), tape).graphs {
		var parts []string
		for _, n := range g.Nodes {
			_, known, _ := strings.Cut(n.Label, "\nvalue ")
			if n.Tone == graphviz.Focus {
				known += "!"
			}
			parts = append(parts, "["+strings.ReplaceAll(known, "\nadjoint", "")+"]")
		}
		for _, e := range g.Edges {
			if e.Bold {
				parts = append(parts, fmt.Sprintf("%d→%d(%s)", e.From, e.To, e.Label))
			}
		}
		got = append(got, strings.Join(parts, " "))
	}
	assert.Equal(t, []string{
		"[3] [] []",
		"[3] [4!] [] 0→1()",
		"[3] [4] [12!] 0→2() 1→2()",
		"[3] [4] [12 1!]",
		"[3 4!] [4] [12 1] 0→2(4)",
		"[3 4] [4 3!] [12 1] 1→2(3)",
		"[3 7!] [4 3] [12 1] 0→1(1)",
		"[3 7] [4 3] [12 1]",
	}, got)
}

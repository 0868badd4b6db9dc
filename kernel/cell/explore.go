package cell

import (
	"context"
	"errors"
	"maps"
	"slices"
	"strings"
	"time"

	"example.com/srl/display"
	"example.com/srl/engine"
	"example.com/srl/engine/term"
	"example.com/srl/internal/private"
	"example.com/srl/internal/steady"
	"example.com/srl/internal/timeout"
	"example.com/srl/kernel/internal/controls"
)

var exploreCommands = []command{
	{
		name: "explore", most: many, group: "Sliders", usage: "%%explore NAME=A..B NAME=LIST", reads: controlsAndCell, check: readExplore, run: runExplore,
		help: "Gives the cell a control for each name, and runs it again as they move. " +
			"A range gives a slider: of whole numbers, with a play button, if both ends are whole, and otherwise of floats. A list gives a menu. " +
			"A flag is for the control before it. Earlier definitions see the controls' values too. Those values, and anything that the cell defines, last only for this cell.",
		example: "%%explore k=1..5 a=0.0..2.0 --start=1 f=[sin, cos]\ndiff(x, a*f(k*x))",
		guesses: []string{"interact", "slider", "manipulate", "animate"},
		flags: []flag{
			{name: "start", kind: expressionFlag, value: "X", help: "Where the control starts. Without it, at the left end or the first item.", guesses: []string{"value", "default", "init", "initial"}},
			{name: "step", kind: expressionFlag, value: "H", help: "The distance between a slider's values. Without it, 1 for whole numbers, and about a hundredth of the range for floats.", guesses: []string{"by"}},
			{name: "log", help: "A logarithmic scale.", guesses: []string{"logx", "scale"}},
		},
	},
	{
		name: "widgets", group: "Sliders", usage: "%widgets [auto|on|off]",
		reads: words, most: 1, choices: []string{"auto", "on", "off"}, run: runWidgets, lasting: true,
		help: "Chooses whether %%explore shows controls, or only the result at their starting values. Alone, it shows the setting. " +
			"With auto, it sends them once the front end has asked for widgets, as JupyterLab does.",
		example: "%widgets off\n%widgets",
	},
}

func runWidgets(_ context.Context, c *call) error {
	if len(c.words) == 0 {
		return c.showText(c.widgets)
	}
	c.widgets = c.words[0].Text()
	return nil
}

// An exploration is a %%explore cell that has been run.
type exploration struct {
	session  *Session
	controls []control
	body     engine.Span
	notation term.Notation
	loading  []file // in which the cell stands
	plots    bool   // the body may draw axes

	stage    steady.Stage
	pictures map[statementKey]*steady.Picture
	// surveyedAt has the positions from which the pictures were surveyed.
	surveyedAt []int64
}

// A statementKey is the same each time that a statement is read.
type statementKey struct {
	source string
	offset int
}

func runExplore(ctx context.Context, c *call) error {
	if c.exploring != nil { // The body has loaded a file that holds this.
		return c.nestedExplore()
	}
	cell := c.parsed.(exploreCell)
	e := &exploration{session: c.Session, body: cell.body, notation: c.written, loading: slices.Clone(c.loading), plots: cell.plots}
	var start []int64
	var shown []controls.Control
	for _, written := range cell.controls {
		control, err := c.control(ctx, written)
		if err != nil {
			return err
		}
		e.controls, shown, start = append(e.controls, control), append(shown, control.Control), append(start, control.Start)
	}

	host, isHost := c.out.(controls.Host)
	if !isHost || c.widgets == "off" || c.widgets == "auto" && !host.HasWidgets() {
		c.out.Print("This is the starting frame, with " + e.settingsText(start) + ". Run the cell in a notebook with widgets to move it.\n")
		return e.run(ctx, start, steady.First, c.out)
	}
	first := e.frame(ctx, start, steady.First)
	if ours, ok := errors.AsType[*engine.Error](first.Err); ok && ours.Kind == engine.Interrupted {
		return ours
	}
	move := func(ctx context.Context, positions []int64) controls.Frame {
		return e.frame(ctx, positions, steady.Moving)
	}
	host.ShowPanel(controls.Panel{Controls: shown, First: first, Move: move})
	return nil
}

func (e *exploration) settingsText(positions []int64) string {
	var settings []string
	for i, control := range e.controls {
		settings = append(settings, control.setting(positions[i]))
	}
	return strings.Join(settings, ", ")
}

// frame runs the body and collects what it shows.
func (e *exploration) frame(ctx context.Context, positions []int64, stage steady.Stage) controls.Frame {
	if e.plots && e.needsSurvey(positions) {
		e.survey(ctx, positions)
	}
	var out frameOutput
	out.Err = e.run(ctx, positions, stage, &out)
	return out.Frame
}

// run runs the body with the names defined, and leaves the session as it was.
func (e *exploration) run(ctx context.Context, positions []int64, stage steady.Stage, out Output) (err error) {
	s := e.session
	defer func(before state) { s.state = before }(s.state)
	s.programs, s.data = maps.Clone(s.programs), maps.Clone(s.data)
	s.loading, s.exploring, e.stage = e.loading, e, stage
	private.MethodsOf(s.engine).Locally(func() {
		for i, control := range e.controls {
			s.engine.Define(control.definition(positions[i]))
		}
		err = s.runSource(ctx, e.body, e.notation, out)
	})
	return err
}

// needsSurvey reports whether the axes are yet to be chosen. Another item of a menu may need quite other ones.
func (e *exploration) needsSurvey(positions []int64) bool {
	for i, control := range e.controls {
		if e.surveyedAt == nil || control.Kind == controls.Menu && positions[i] != e.surveyedAt[i] {
			return true
		}
	}
	return false
}

// surveyTime bounds the whole of a survey.
const surveyTime = time.Second

// survey runs the body out of sight at a few places along each slider, and along all
// together, so that the axes have room for what is to come. The ends go first.
func (e *exploration) survey(ctx context.Context, from []int64) {
	e.pictures, e.surveyedAt = nil, slices.Clone(from)
	ctx, cancel := context.WithTimeout(ctx, timeout.Extend(surveyTime))
	defer cancel()
	seen := [][]int64{from}
	visit := func(positions []int64) {
		isSeen := slices.ContainsFunc(seen, func(other []int64) bool { return slices.Equal(other, positions) })
		if !isSeen && ctx.Err() == nil {
			seen = append(seen, positions)
			_ = e.run(ctx, positions, steady.Surveying, &frameOutput{}) // A frame that fails just has no say.
		}
	}
	for _, share := range []float64{1, 0, 0.5, 0.75, 0.25} {
		together := slices.Clone(from)
		for i, control := range e.controls {
			if control.Kind != controls.Menu {
				alone := slices.Clone(from)
				alone[i] = control.Nearest(float64(control.Low) + share*float64(control.High-control.Low))
				together[i] = alone[i]
				visit(alone)
			}
		}
		visit(together)
	}
}

// pictureAt returns what the statement at place draws. Outside an exploration e is nil, and so is the result.
func (e *exploration) pictureAt(place engine.Span) *steady.Picture {
	if e == nil {
		return nil
	}
	if e.pictures == nil {
		e.pictures = map[statementKey]*steady.Picture{}
	}
	key := statementKey{place.Source.Name, place.Start}
	if e.pictures[key] == nil {
		e.pictures[key] = &steady.Picture{}
	}
	e.pictures[key].Stage = e.stage
	return e.pictures[key]
}

// A frameOutput collects a frame.
type frameOutput struct{ controls.Frame }

func (f *frameOutput) Result(b display.Bundle) { f.Results = append(f.Results, b) }
func (f *frameOutput) Note(text string)        { f.Notes = append(f.Notes, text) }
func (f *frameOutput) Print(text string) {
	f.Result(display.Bundle{Plain: strings.TrimSuffix(text, "\n")})
}

// Package cell runs cells of SRL for any front end: statements, % commands,
// completion and help. It knows nothing of Jupyter's messages.
package cell

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"example.com/srl/display"
	"example.com/srl/engine"
	"example.com/srl/engine/term"
	"example.com/srl/internal/preempt"
	"example.com/srl/internal/private"
	"example.com/srl/internal/srldot"
	"example.com/srl/kernel/internal/journal"
)

// notebookLimit is the most bytes of one result that a notebook shows.
const notebookLimit = 20_000

// Options are the settings with which a session starts.
type Options struct {
	Machine  engine.Machine
	Notation term.Notation
	Infix    bool          // write plain text with operators and calls, as term.Style does
	Limits   engine.Limits // zero means no bound; see engine.DefaultLimits
	Notebook bool          // make rich output and pictures, and cut huge results
	Pictures bool          // make pictures outside a notebook too
}

// An Output receives what a cell shows, in order.
type Output interface {
	// Result is what one statement shows. Its notes have gone to Note.
	Result(display.Bundle)
	// Print is text for stdout, with its line end.
	Print(text string)
	// Note is one line for stderr, without a line end.
	Note(text string)
}

// A markedOutput is an Output that a grader may read.
type markedOutput interface {
	// BeginTest is called before the first statement of a cell, or of a file that
	// it loads, if that holds an assertion.
	BeginTest()
}

// A Session holds the definitions and settings that last from cell to cell.
// Only Progress may be called while another method runs.
type Session struct {
	engine *engine.Engine
	state
	//lint:ignore U1000 private.Of opens it.
	sessionFields
}

type sessionFields = private.Fields[struct {
	// Keeper is told of each statement.
	Keeper journal.Keeper
}]

// A state is what a session holds outside its engine.
type state struct {
	style display.Style
	// notation is that in which a cell starts. The engine's is the running statement's.
	notation  term.Notation
	programs  map[string]engine.AlgolProgram // the last that %%algol gave each name
	data      map[string]engine.Span         // the description of the last matrix that %data gave each name
	loading   []file                         // the files that are running, the innermost last
	widgets   string                         // the word of %widgets
	exploring *exploration                   // whose body is running, or nil
}

// New returns a session with no definitions.
func New(options Options) *Session {
	s := &Session{engine: engine.New()}
	private.Of(s).Keeper = journal.Nobody{}
	s.state = state{notation: options.Notation, programs: map[string]engine.AlgolProgram{}, data: map[string]engine.Span{}, widgets: "auto"}
	s.engine.Machine, s.engine.Limits = options.Machine, options.Limits
	private.Of(s.engine).ClosedForms = options.Notebook
	private.Of(s.engine).OmitSimpler = !options.Notebook
	s.style.Pictures = options.Pictures
	if options.Notebook {
		s.style = display.Style{Rich: true, Pictures: true, Limit: notebookLimit}
	}
	private.Of(&s.style).Infix = options.Infix
	return s
}

// Run runs the statements of code until one fails or ctx is cancelled. If code
// has a syntax error or misuses a command, none of it runs. Errors quote name,
// and every one is an *engine.Error.
func (s *Session) Run(ctx context.Context, name, code string, out Output) error {
	return s.runSource(ctx, engine.NewSource(name, code), s.notation, out)
}

func (s *Session) runSource(ctx context.Context, source engine.Span, notation term.Notation, out Output) error {
	return guard(ctx, func() error {
		script, err := read(ctx, source, notation)
		if err != nil {
			return err
		}
		return s.runScript(ctx, script, out)
	})
}

func (s *Session) runScript(ctx context.Context, script script, out Output) error {
	if marked, ok := out.(markedOutput); ok && script.isTest {
		marked.BeginTest()
	}
	if len(script.calls) == manyCalls {
		return readEach(ctx, script.source, script.notation, func(c *call) error { return s.perform(ctx, c, out) })
	}
	for _, c := range script.calls {
		if err := s.perform(ctx, c, out); err != nil {
			return err
		}
	}
	return nil
}

// Progress returns the cost so far of the statement that is running, if one is.
func (s *Session) Progress() (engine.Usage, bool) { return s.engine.Progress() }

// perform runs one statement. Only those that evaluate are under the limits, so
// that a limit set too low can be raised again.
func (s *Session) perform(ctx context.Context, c *call, out Output) error {
	c.Session, c.out = s, out
	s.engine.Notation = c.written
	private.Of(&s.style).RichInfix = s.style.Rich && slices.ContainsFunc(c.args, private.MethodsOf(s.engine).IsWrittenInfix)
	if c.note != "" {
		out.Note(c.note)
	}
	c.noteStrayFlags(ctx)
	if c.command.laysOut && s.style.Pictures {
		srldot.Prepare(ctx)
	}
	keeper := private.Of(s).Keeper
	keeper.Begin(s.engine.Limits.Time)
	preempt.Yield()
	private.Of(&s.style).Steady = s.exploring.pictureAt(c.place)
	run := func(ctx context.Context) error { return c.command.run(ctx, c) }
	err := guard(ctx, func() error {
		c.noteNumeral(ctx)
		switch {
		case ctx.Err() != nil:
			return ctx.Err()
		case c.command.reads == expressions, c.command.reads == restOfCell:
			return s.engine.Within(ctx, run)
		}
		return run(ctx)
	})
	if ours, ok := errors.AsType[*engine.Error](err); ok {
		return ours.At(c.place)
	}
	if c.command.lasting && s.exploring == nil {
		keeper.Add(c.journalEntry())
	}
	return nil
}

// guard turns whatever goes wrong in work, a panic too, into an *engine.Error.
func guard(ctx context.Context, work func() error) (err error) {
	defer func() {
		if thrown := recover(); thrown != nil {
			err = &engine.Error{
				Kind: "InternalError", Message: fmt.Sprint("SRL itself has failed: ", thrown),
				Hint: "your definitions are kept; please report this input",
			}
		}
	}()
	err = work()
	if err == nil {
		return nil
	}
	if ours, ok := errors.AsType[*engine.Error](err); ok {
		return ours
	}
	if ctx.Err() != nil {
		return &engine.Error{Kind: engine.Interrupted, Message: "interrupted", Hint: "your definitions are kept"}
	}
	return &engine.Error{Kind: engine.EvaluationError, Message: err.Error()}
}

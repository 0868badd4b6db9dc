package cell

import (
	"context"
	"errors"
	"io"
	"regexp"

	"example.com/srl/engine"
	"example.com/srl/engine/term"
	"example.com/srl/internal/english"
)

// The rows of the statements that are not commands.
var (
	defining = &command{reads: words, lasting: true, run: func(_ context.Context, c *call) error {
		for _, d := range c.parsed.([]engine.Definition) {
			c.noteDerivativeRule(d)
			c.engine.Define(d)
		}
		return nil
	}}
	evaluating = &command{least: 1, run: func(ctx context.Context, c *call) error {
		result, err := c.evaluate(ctx)
		if err != nil {
			return err
		}
		return c.show(c.style.Result(ctx, result))
	}}
)

// A reader turns a cell into calls.
type reader struct {
	parser *engine.Parser
	visit  func(*call) error
	// each is the call that takes the cell's expressions, and those that it holds so far.
	each call
	idle bool // each came from %%name, and has not been called yet
	// inExplore is set for the body of a %%explore, in which there may be no other.
	inExplore bool
}

// question matches a cell such as "map?", which asks for help in other kernels.
var question = regexp.MustCompile(`^\s*(%{0,2}\pL[\pL\d_']*)\?\??\s*$`)

// A cell of manyCalls statements or more is read twice, once to check it and once
// to run it: keeping them all would take a hundred times its size in memory.
const manyCalls = 10_000

// A script is a cell that has been checked.
type script struct {
	source   engine.Span
	notation term.Notation
	calls    []*call // the first manyCalls
	isTest   bool    // one of its statements is an assertion
}

// read checks all the statements of a cell.
func read(ctx context.Context, source engine.Span, notation term.Notation) (s script, err error) {
	s = script{source: source, notation: notation}
	err = readEach(ctx, source, notation, func(c *call) error {
		if len(s.calls) < manyCalls {
			s.calls = append(s.calls, c)
		}
		s.isTest = s.isTest || c.isAssertion()
		return nil
	})
	return s, err
}

// readEach checks the statements of a cell and visits them in turn, until either fails.
func readEach(ctx context.Context, source engine.Span, notation term.Notation, visit func(*call) error) error {
	if at := question.FindStringSubmatchIndex(source.Text()); at != nil {
		help, _ := lookupCommand("help")
		return visit(&call{command: help, place: source, written: notation, words: []engine.Span{within(source, at[2], at[3])}})
	}
	return newReader(source, notation, visit).readAll(ctx)
}

func newReader(source engine.Span, notation term.Notation, visit func(*call) error) *reader {
	return &reader{parser: engine.NewParser(source, notation), visit: visit, each: call{command: evaluating}}
}

func (r *reader) readAll(ctx context.Context) error {
	for {
		s, err := r.statement(ctx)
		switch {
		case errors.Is(err, io.EOF):
			return r.finishEach()
		case err != nil:
		case s.Command != "":
			err = r.command(ctx, s)
		case s.Expression != nil:
			err = r.expression(ctx, *s.Expression)
		default:
			err = r.add(ctx, &call{command: defining, place: s.Place, written: r.parser.Notation, parsed: s.Definitions})
		}
		if err != nil {
			return err
		}
	}
}

func (r *reader) add(ctx context.Context, c *call) error {
	if before := c.written; c.command.check != nil {
		if err := c.command.check(ctx, c); err != nil {
			return err
		}
		if c.written != before {
			r.parser.Notation = c.written
		}
	}
	return r.visit(c)
}

// expression hands x to the cell's command, which is called once it has enough.
func (r *reader) expression(ctx context.Context, x engine.Expression) error {
	r.each.args = append(r.each.args, x)
	if len(r.each.args) < r.each.command.least {
		return nil
	}
	c := r.each
	c.place, c.written = x.Place, r.parser.Notation
	r.each.args, r.idle = nil, false
	return r.add(ctx, &c)
}

func (r *reader) finishEach() error {
	switch c, row := &r.each, r.each.command; {
	case len(c.args) > 0:
		return c.misuse(c.args[0].Place, "this is left over: %%%s takes %s at a time", row.title(), english.CountInWords(row.least, "expression"))
	case r.idle:
		return c.misuse(c.place, "%%%s needs %s in the lines below it", row.title(), english.CountInWords(row.least, "expression"))
	}
	return nil
}

func (r *reader) command(ctx context.Context, s engine.Statement) error {
	row, err := findCommand(s)
	if err != nil {
		return err
	}
	c := &call{command: row, place: s.Place, written: r.parser.Notation}
	if err := r.arguments(ctx, c, s.WholeCell); err != nil {
		return err
	}
	if !s.WholeCell || row.reads != expressions {
		if err := c.checkCount(); err != nil {
			return err
		}
		return r.add(ctx, c)
	}
	if err := r.finishEach(); err != nil {
		return err
	}
	args := c.args
	c.args = nil
	r.each, r.idle = *c, true
	for _, x := range args {
		if err := r.expression(ctx, x); err != nil {
			return err
		}
	}
	return nil
}

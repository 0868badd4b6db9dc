package cell

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"example.com/srl/engine"
	"example.com/srl/engine/term"
	"example.com/srl/internal/private"
	"example.com/srl/kernel/cell/internal/tromp"
)

// runLam runs a .lam file. It is statements in the classic notation, unless it makes sense only as one term of Tromp's.
func (s *Session) runLam(ctx context.Context, source engine.Span, out Output) error {
	classic, err := read(ctx, source, term.Classic)
	mistake, _ := errors.AsType[*engine.Error](err)
	if err != nil && (mistake == nil || mistake.Kind != engine.SyntaxError) {
		return err
	}
	var statements []engine.Expression
	for _, c := range classic.calls {
		statements = append(statements, c.args...)
	}
	if err == nil && tromp.AreSeparate(statements) {
		return s.runScript(ctx, classic, out)
	}
	program, failure := tromp.Parse(ctx, source)
	switch {
	case failure != nil && err != nil:
		return furthest(mistake, failure)
	case failure != nil:
		return s.runScript(ctx, classic, out)
	case err == nil && !program.Mends(statements, private.MethodsOf(s.engine).IsNeverASymbol):
		return suggestDefs(s.runScript(ctx, classic, out), source)
	}
	c := &call{command: evaluating, place: program.Place, written: term.Classic, args: []engine.Expression{program.Expression}}
	c.note = filepath.Base(source.Source.Name) + " is read as Tromp's .lam files are: one term, where a backslash binds one name and a let may call itself"
	if program.Unbound != nil {
		c.note += fmt.Sprintf("; nothing in it binds %.80s", strings.Join(program.Unbound, ", "))
	}
	return suggestDefs(s.perform(ctx, c, out), source)
}

// furthest returns the error of the reading that made sense of more text.
func furthest(classic *engine.Error, other *tromp.Failure) error {
	if classic.Incomplete && other.Reached < len(classic.Place.Source.Text) || other.Reached <= classic.Place.Start {
		return classic
	}
	return other.Err
}

// suggestDefs adds to the hint of a limit, since a program that writes an endless stream has no normal form.
func suggestDefs(err error, source engine.Span) error {
	if limit, ok := errors.AsType[*engine.Error](err); ok && limit.Kind == engine.LimitError {
		return limit.Hinting("%s; to apply the term or look at its parts, write %%load %s --defs", limit.Hint, source.Source.Name)
	}
	return err
}

// loadDefinitions is %load --defs. It runs the definitions as classic text, which is what %defs shows and a journal keeps.
func (c *call) loadDefinitions(ctx context.Context, path string) error {
	source, err := readFile(path)
	if err != nil {
		return err
	}
	program, failure := tromp.Parse(ctx, source)
	if failure != nil {
		return failure.Err.Hinting("--defs takes a file that is one term, as Tromp writes it; %s", failure.Err.Hint)
	}
	var code strings.Builder
	var names []string
	for _, d := range program.Definitions() {
		text, _, err := term.Style{Notation: term.Classic}.Text(ctx, d.Value)
		if err != nil {
			return err
		}
		fmt.Fprintf(&code, "%s = %s\n", d.Name, text)
		names = append(names, d.Name)
	}
	err = c.runSource(ctx, engine.NewSource("the definitions of "+path, code.String()), term.Classic, c.out)
	if err != nil {
		return err
	}
	return c.show(c.style.Table(ctx, definedTable(names)))
}

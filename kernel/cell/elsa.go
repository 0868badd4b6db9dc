package cell

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"strings"

	"example.com/srl/display"
	"example.com/srl/engine"
	"example.com/srl/internal/english"
	"example.com/srl/internal/private"
)

var checkFlag = flag{name: "check", help: "For a .lc file: check its derivations too, and fail if any is wrong."}

func isElsaFile(path string) bool { return strings.EqualFold(filepath.Ext(path), ".lc") }

// markOfElsa matches the start of a derivation, or a definition of a function as Elsa writes it.
var markOfElsa = regexp.MustCompile(`(?m)^\s*((eval|conf)\s+\S+\s*:|let\s+\S+\s*=[\s(]*\\[^.\n]*->)`)

// readElsa reads a .lc file. Other tools give their files that ending too, so one
// that is not Elsa's in any line, and reads as a cell, is no error: it is not found.
func (s *Session) readElsa(ctx context.Context, source engine.Span) (file engine.ElsaFile, found bool, err error) {
	file, err = engine.ParseElsa(ctx, source)
	if err == nil || markOfElsa.MatchString(source.Text()) {
		return file, err == nil, err
	}
	_, asCell := read(ctx, source, s.notation)
	if asCell == nil {
		return file, false, nil
	}
	return file, false, err
}

// runElsa makes the definitions of a .lc file, and checks its derivations.
func (s *Session) runElsa(ctx context.Context, source engine.Span, out Output) error {
	file, found, err := s.readElsa(ctx, source)
	if err != nil {
		return err
	}
	if !found {
		return s.runSource(ctx, source, s.notation, out)
	}
	s.engine.Define(file.Definitions...)
	return s.checkElsa(ctx, file, out)
}

// loadElsa is %load for a .lc file. Unfinished homework must load, so the derivations are checked only on request.
func (c *call) loadElsa(ctx context.Context, path string, place engine.Span) error {
	source, err := readFile(path)
	if err != nil {
		return err
	}
	file, found, err := c.readElsa(ctx, source)
	if err != nil {
		return err
	}
	if !found {
		return c.RunFile(ctx, path, c.out)
	}
	c.engine.Define(file.Definitions...)
	c.journalLoad()
	if c.has("check") {
		return c.checkElsa(ctx, file, c.out)
	}
	return c.show(c.style.Table(ctx, loadedTable(file, place.Text())))
}

// journalLoad keeps the %load without its flags. The definitions cannot be kept as text, since a name of Elsa's may hold a #.
func (c *call) journalLoad() {
	if c.exploring != nil {
		return
	}
	entry := c.journalEntry()
	entry.Text = strings.ReplaceAll(entry.Text, c.flags["check"].place.Text(), "")
	private.Of(c.Session).Keeper.Add(entry)
}

func loadedTable(file engine.ElsaFile, path string) display.Table {
	table := display.Table{Intro: display.Text("The file defines nothing.")}
	var names []string
	for _, d := range file.Definitions {
		names = append(names, d.Name)
	}
	if names != nil {
		table = definedTable(names)
	}
	if file.Derivations != nil {
		table.Note = fmt.Sprintf("to check its %s, write %%load %s --check", english.CountInWords(len(file.Derivations), "derivation"), path)
	}
	return table
}

// checkElsa gives a verdict on each derivation, under limits of its own, and the reason for each that fails.
func (s *Session) checkElsa(ctx context.Context, file engine.ElsaFile, out Output) error {
	var failed []string
	for _, name := range file.Derivations {
		private.Of(s).Keeper.Begin(s.engine.Limits.Time)
		trace, err := s.engine.CheckElsa(ctx, file, name)
		wrong, _ := errors.AsType[*engine.Error](err)
		switch {
		case err == nil:
			out.Print("ok         " + name + "\n")
		case wrong == nil || wrong.Kind == engine.Interrupted:
			return err
		case wrong.Kind == engine.LimitError:
			out.Print("undecided  " + name + "\n")
		default:
			out.Print("wrong      " + name + "\n")
		}
		for _, note := range trace.Notes {
			out.Note(note)
		}
		if wrong != nil {
			failed = append(failed, name)
			wrong.Message = "in " + name + ", " + wrong.Message
			for line := range strings.SplitSeq(wrong.Report(), "\n") {
				out.Note(line)
			}
		}
	}
	if failed != nil {
		message := fmt.Sprintf("%s failed: %.300s", english.CountInWords(len(failed), "derivation"), strings.Join(failed, ", "))
		return &engine.Error{Kind: engine.EvaluationError, Message: message}
	}
	if file.Derivations == nil {
		out.Note("the file has no eval or conf, so nothing was checked")
	}
	return nil
}

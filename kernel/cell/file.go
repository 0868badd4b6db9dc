package cell

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"example.com/srl/engine"
	"example.com/srl/engine/term"
)

// A file is one that is being run.
type file struct {
	path string
	info fs.FileInfo
}

// RunFile runs a file as one cell. A .lam file is in the classic notation, or else is
// one term as Tromp writes it. The derivations of a .lc file are checked, and any that
// fails makes an error. A %notation in the file lasts to its end.
func (s *Session) RunFile(ctx context.Context, path string, out Output) error {
	f, err := os.Open(path)
	if err != nil {
		return unreadable(path, err)
	}
	defer f.Close()
	info, err := f.Stat()
	if err != nil {
		return unreadable(path, err)
	}
	for i, outer := range s.loading {
		if os.SameFile(info, outer.info) {
			return cycle(s.loading[i:])
		}
	}
	defer func(loading []file, notation term.Notation) { s.loading, s.notation = loading, notation }(s.loading, s.notation)
	s.loading = append(s.loading, file{path, info})
	source, err := readSource(path, f)
	if err != nil {
		return err
	}
	if strings.EqualFold(filepath.Ext(path), ".lam") {
		s.notation = term.Classic
		return guard(ctx, func() error { return s.runLam(ctx, source, out) })
	}
	if isElsaFile(path) {
		return guard(ctx, func() error { return s.runElsa(ctx, source, out) })
	}
	return s.runSource(ctx, source, s.notation, out)
}

// RunReader runs all that r holds as one cell. It may be UTF-8, UTF-16 or UTF-32.
func (s *Session) RunReader(ctx context.Context, name string, r io.Reader, out Output) error {
	source, err := readSource(name, r)
	if err != nil {
		return err
	}
	return s.runSource(ctx, source, s.notation, out)
}

func readFile(path string) (engine.Span, error) {
	f, err := os.Open(path)
	if err != nil {
		return engine.Span{}, unreadable(path, err)
	}
	defer f.Close()
	return readSource(path, f)
}

func readSource(name string, r io.Reader) (engine.Span, error) {
	const most = 4*engine.MaxSourceSize + 4 // the largest source, in UTF-32
	data, err := io.ReadAll(io.LimitReader(r, most+1))
	if err != nil {
		return engine.Span{}, unreadable(name, err)
	}
	if len(data) > most {
		return engine.Span{}, &engine.Error{
			Kind: engine.LimitError, Hint: "split it into several files",
			Message: fmt.Sprintf("%s is over the size limit of %s", name, sizeText(engine.MaxSourceSize)),
		}
	}
	code, err := decode(name, data)
	return engine.NewSource(name, code), err
}

func runLoad(ctx context.Context, c *call) error {
	path, place, err := c.plainFile(c.words)
	if err != nil {
		return err
	}
	if isElsaFile(path) {
		return placed(c.loadElsa(ctx, path, place), place)
	}
	if c.has("check") {
		return c.misuse(c.flags["check"].place, "--check goes with a .lc file")
	}
	if c.has("defs") {
		return placed(c.loadDefinitions(ctx, path), place)
	}
	defer func(notation term.Notation) { c.notation = notation }(c.notation)
	if strings.EqualFold(filepath.Ext(path), ".srl") {
		c.notation = term.SRL
	}
	return placed(c.RunFile(ctx, path, c.out), place)
}

// plainFile returns the path that the words spell, with the blanks between them, and its place.
func (c *call) plainFile(words []engine.Span) (path string, place engine.Span, err error) {
	place = words[0]
	place.End = words[len(words)-1].End
	path = c.resolve(place.Text())
	// A pipe or a terminal could keep the session waiting, deaf to an interrupt.
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return "", place, c.misuse(place, "%s is not a plain file", path)
	}
	return path, place, nil
}

// placed gives err a place, if it is ours and has none.
func placed(err error, place engine.Span) error {
	if ours, ok := errors.AsType[*engine.Error](err); ok {
		return ours.At(place)
	}
	return err
}

// resolve returns the path that %load or %data means.
func (s *Session) resolve(path string) string {
	if rest, ok := strings.CutPrefix(path, "~/"); ok {
		if home, err := os.UserHomeDir(); err == nil {
			return filepath.Join(home, rest)
		}
	}
	if len(s.loading) == 0 || filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(filepath.Dir(s.loading[len(s.loading)-1].path), path)
}

func cycle(files []file) error {
	var paths []string
	for _, f := range files {
		paths = append(paths, f.path)
	}
	return &engine.Error{
		Kind: engine.UsageError, Hint: "remove one %load; a definition may use names that are defined later",
		Message: "a file loads itself: " + strings.Join(append(paths, paths[0]), " → "),
	}
}

func unreadable(path string, cause error) error {
	if inner, ok := errors.AsType[*fs.PathError](cause); ok {
		cause = inner.Err
	}
	err := &engine.Error{Kind: engine.UsageError, Message: fmt.Sprintf("cannot read %.300s: %v", path, cause)}
	if !errors.Is(cause, fs.ErrNotExist) {
		return err
	}
	folder, name := filepath.Split(path)
	entries, _ := os.ReadDir(filepath.Clean(folder)) // only for the hint
	var names []string
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	if near := nearest(name, names); near != "" && near != name {
		return err.Hinting("did you mean %s?", folder+near)
	}
	if here, failed := os.Getwd(); failed == nil && !filepath.IsAbs(path) {
		return err.Hinting("the current folder is %s", here)
	}
	return err
}

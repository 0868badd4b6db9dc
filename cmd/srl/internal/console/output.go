// Package console shows cells on the standard streams, and reads them at a prompt.
package console

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"example.com/srl/display"
	"example.com/srl/engine"
)

// An Output prints results as plain text. The zero Output saves no pictures.
type Output struct {
	folder, stem string
	pictures     int
	err          error
}

// NewOutput returns an Output that saves pictures in folder, named after the source file.
func NewOutput(folder, source string) *Output {
	stem := strings.TrimSuffix(filepath.Base(source), filepath.Ext(source))
	if source == "-" {
		stem = "picture"
	}
	return &Output{folder: folder, stem: stem}
}

// Result prints the plain text of b and saves its picture.
func (o *Output) Result(b display.Bundle) {
	o.Print(strings.TrimSuffix(b.Plain, "\n") + "\n")
	if o.folder == "" || b.PNG == nil && b.SVG == nil {
		return
	}
	o.pictures++
	o.save("png", b.PNG)
	o.save("svg", b.SVG)
}

// Print writes text to stdout.
func (o *Output) Print(text string) {
	_, err := os.Stdout.WriteString(text)
	o.err = cmp.Or(o.err, err)
}

// Note writes a line to stderr.
func (o *Output) Note(text string) { fmt.Fprintln(os.Stderr, text) }

// Err returns the first failure to write.
func (o *Output) Err() error { return o.err }

func (o *Output) save(extension string, picture []byte) {
	if picture == nil {
		return
	}
	path := filepath.Join(o.folder, fmt.Sprintf("%s-%02d.%s", o.stem, o.pictures, extension))
	if err := cmp.Or(os.MkdirAll(o.folder, 0o777), os.WriteFile(path, picture, 0o666)); err != nil {
		o.err = cmp.Or(o.err, fmt.Errorf("cannot save a picture: %w", err))
		return
	}
	o.Note("saved " + path)
}

// Report writes err to stderr, with its source line and hint if it has them.
func Report(err error) {
	if ours, ok := errors.AsType[*engine.Error](err); ok {
		fmt.Fprintf(os.Stderr, "%s: %s\n", ours.Kind, ours.Report())
	} else {
		fmt.Fprintln(os.Stderr, "srl:", err)
	}
}

package journal

import (
	"cmp"
	"context"
	"os"
	"path/filepath"
)

// A Runner runs a cell of a session, and shows nothing. Errors quote name.
type Runner func(ctx context.Context, name, code string) error

// Replay makes the changes of entries in a new session. It returns an error for
// each that failed, as a %data does whose file has gone. It moves between folders
// meanwhile, so nothing else may use the working directory.
func Replay(ctx context.Context, run Runner, entries []Entry) (failures []error) {
	notation := "srl"
	for _, entry := range entries {
		if err := entry.replay(ctx, run); err != nil {
			failures = append(failures, err)
		}
		notation = cmp.Or(entry.NextNotation, notation)
	}
	if err := run(ctx, "", "%notation "+notation); err != nil {
		failures = append(failures, err)
	}
	return failures
}

func (e Entry) replay(ctx context.Context, run Runner) error {
	if err := run(ctx, "", "%notation "+e.Notation); err != nil {
		return err
	}
	// Inside a file, a path starts from that file's folder. If that has gone, only a %data minds.
	here, err := os.Getwd()
	if err != nil {
		return err
	}
	defer os.Chdir(here)
	_ = os.Chdir(filepath.Dir(e.File))
	return run(ctx, e.File, e.Text)
}

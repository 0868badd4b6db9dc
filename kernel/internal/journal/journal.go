// Package journal carries word of the statements that change a session, so that
// a host can make the same changes to a new one.
package journal

import (
	"context"
	"time"
)

// An Entry is a statement that has changed definitions or settings. Of equal
// entries only the last matters.
type Entry struct {
	Text     string
	Notation string // that of Text
	File     string // the loaded file that held it, or "" for a cell

	// These are the settings after the statement.
	CellNotation string // in a file it is "", since a file's notation ends with the file
	TimeLimit    time.Duration
}

type contextKey struct{}

// With returns a context under which each entry goes to keep. If keep is nil, they go nowhere.
func With(ctx context.Context, keep func(Entry)) context.Context {
	return context.WithValue(ctx, contextKey{}, keep)
}

// Add passes on an entry, if ctx asks for them.
func Add(ctx context.Context, entry Entry) {
	if keep, _ := ctx.Value(contextKey{}).(func(Entry)); keep != nil {
		keep(entry)
	}
}

package cell

import (
	"context"

	"example.com/srl/kernel/internal/journal"
)

// addToJournal reports a call that has changed the session.
func (c *call) addToJournal(ctx context.Context) {
	statement := c.place
	statement.End = max(statement.End, c.wordsEnd, c.text.End)
	entry := journal.Entry{Text: statement.Text(), Notation: c.written.String(), TimeLimit: c.engine.Limits.Time}
	if len(c.loading) > 0 {
		entry.File = c.loading[len(c.loading)-1].path
	} else {
		entry.CellNotation = c.notation.String()
	}
	journal.Add(ctx, entry)
}

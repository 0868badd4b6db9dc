package cell

import "example.com/srl/kernel/internal/journal"

// journalEntry describes a call that has just changed the session.
func (c *call) journalEntry() journal.Entry {
	statement := c.place
	statement.End = max(statement.End, c.wordsEnd, c.text.End)
	entry := journal.Entry{Text: statement.Text(), Notation: c.written.String()}
	if len(c.loading) > 0 {
		entry.File = c.loading[len(c.loading)-1].path
	} else {
		entry.NextNotation = c.notation.String()
	}
	return entry
}

// Package journal tells a host of a session's statements, so that it can give up
// on one that is stuck, and make a new session like the old.
package journal

import "time"

// An Entry is a statement that has changed definitions or settings. Of equal
// entries only the last matters.
type Entry struct {
	Text     string
	Notation string // that of Text
	File     string // the loaded file that held it, or "" for a cell
	// NextNotation is that in which the next cell starts. In a file it is "", since a file's notation ends with the file.
	NextNotation string
}

// A Keeper keeps a journal.
type Keeper interface {
	// Begin is called before each statement. A limit of zero is none.
	Begin(timeLimit time.Duration)
	Add(Entry)
}

// Nobody is a Keeper that keeps nothing.
type Nobody struct{}

func (Nobody) Begin(time.Duration) {}
func (Nobody) Add(Entry)           {}

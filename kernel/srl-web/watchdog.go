//go:build js

package main

import (
	"context"
	"time"

	"example.com/srl/display"
	"example.com/srl/internal/timeout"
	"example.com/srl/kernel/cell"
	"example.com/srl/kernel/internal/journal"
)

// grace is how long the Worker may be silent once its work should have stopped.
const grace = 3 * time.Second

// A watchdog is the page, as the keeper of the journal. It replaces a Worker that is stuck.
type watchdog struct{ timeLimit time.Duration }

func newWatchdog(timeLimit time.Duration) *watchdog {
	w := &watchdog{timeLimit}
	w.postPatience()
	return w
}

func (w *watchdog) Add(entry journal.Entry) { post(object{"kind": "entry", "entry": entry}) }

func (w *watchdog) Begin(timeLimit time.Duration) {
	if timeLimit != w.timeLimit {
		w.timeLimit = timeLimit
		w.postPatience()
	}
}

// postPatience says how many milliseconds of silence mean that the Worker is stuck.
func (w *watchdog) postPatience() {
	extra := timeout.Extend(grace).Milliseconds()
	patience := object{"kind": "patience", "interrupted": extra, "timeLimit": w.timeLimit.String()}
	if w.timeLimit > 0 {
		patience["running"] = w.timeLimit.Milliseconds() + extra
	}
	post(patience)
}

// restore replays the journal of the Worker before, and returns what went wrong.
func restore(ctx context.Context, session *cell.Session, entries []journal.Entry) []string {
	run := func(ctx context.Context, name, code string) error { return session.Run(ctx, name, code, unseen{}) }
	lost := []string{}
	for _, err := range journal.Replay(ctx, run, entries) {
		lost = append(lost, err.Error())
	}
	return lost
}

type unseen struct{}

func (unseen) Result(display.Bundle) {}
func (unseen) Print(string)          {}
func (unseen) Note(string)           {}

//go:build js

package main

import (
	"context"

	"example.com/srl/display"
	"example.com/srl/internal/preempt"
	"example.com/srl/kernel/cell"
	"example.com/srl/kernel/internal/journal"
)

// A session sends its journal to the page, where it outlives the Worker.
type session struct{ *cell.Session }

func (s session) Run(ctx context.Context, name, code string, out cell.Output) error {
	ctx = journal.With(ctx, func(entry journal.Entry) {
		post(object{"kind": "entry", "entry": entry, "patience": patience(entry.TimeLimit)})
	})
	return s.Session.Run(yielding{ctx}, name, code, out)
}

// restore replays a journal, and returns what went wrong.
func (s session) restore(ctx context.Context, entries []journal.Entry) []string {
	run := func(ctx context.Context, name, code string) error { return s.Session.Run(ctx, name, code, unseen{}) }
	lost := []string{}
	for _, err := range journal.Replay(ctx, run, entries) {
		lost = append(lost, err.Error())
	}
	return lost
}

// A yielding context lets an interrupt reach work that has no meter, such as reading a data file.
type yielding struct{ context.Context }

func (y yielding) Err() error {
	preempt.Yield()
	return y.Context.Err()
}

type unseen struct{}

func (unseen) Result(display.Bundle) {}
func (unseen) Print(string)          {}
func (unseen) Note(string)           {}

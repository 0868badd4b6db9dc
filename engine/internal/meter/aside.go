package meter

import (
	"context"
	"time"

	"example.com/srl/internal/timeout"
)

// Aside runs work that the statement can do without, on a meter of its own, and reports
// whether it ended well within about so many steps. They do not count as the statement's.
// Work that fails is abandoned, and so is any that would use up the statement's time.
func (m *Meter) Aside(steps int64, work func(*Meter)) (finished bool) {
	patience := timeout.Extend(time.Second)
	deadline, limited := m.ctx.Deadline()
	if limited {
		patience = min(patience, time.Until(deadline)/2)
	}
	ctx, stop := context.WithTimeout(context.WithValue(m.ctx, contextKey{}, nil), patience)
	defer stop()
	err := Run(ctx, Limits{}, func(aside *Meter) {
		aside.limits, aside.lastStep = m.limits, steps
		work(aside)
	})
	if m.ctx.Err() != nil { // Check may learn of it a moment later.
		panic(Reason(m.ctx))
	}
	return err == nil
}

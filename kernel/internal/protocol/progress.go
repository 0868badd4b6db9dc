package protocol

import (
	"time"

	"github.com/google/uuid"

	"example.com/srl/engine"
)

const (
	progressDelay    = time.Second
	progressInterval = 250 * time.Millisecond

	// A cell that has shown more than this gets no progress line.
	maxReplayOutputs = 200
	maxReplayBytes   = 8 << 20
)

// A progressLine is an output that must leave no trace. The protocol cannot
// remove one output, so the line goes by clearing the cell's whole area and
// sending again what stood before it.
type progressLine struct {
	id      string // the display_id, while the line is up
	before  []output
	size    int
	tooMuch bool
	ended   bool
}

func (p *progressLine) remember(out output) {
	p.before, p.size = append(p.before, out), p.size+out.size
	if len(p.before) > maxReplayOutputs || p.size > maxReplayBytes {
		p.before, p.tooMuch = nil, true
	}
}

// showProgress keeps the line up to date from progressDelay on, until stop.
func (c *cellOutput) showProgress(usage func() (engine.Usage, bool)) (stop func()) {
	c.mu.Lock()
	defer c.mu.Unlock()
	var timer *time.Timer
	timer = time.AfterFunc(progressDelay, func() {
		c.mu.Lock()
		defer c.mu.Unlock()
		if c.progress.ended || c.progress.tooMuch || len(c.held) > maxReplayOutputs {
			return
		}
		if used, running := usage(); running {
			c.drawProgress("running: " + used.String())
		}
		timer.Reset(progressInterval)
	})
	return func() {
		c.mu.Lock()
		defer c.mu.Unlock()
		c.progress.ended = true
		timer.Stop()
	}
}

func (c *cellOutput) drawProgress(text string) {
	msgType := "update_display_data"
	if c.progress.id == "" {
		// What is held shows too, and goes with the line.
		for _, out := range c.held {
			c.send(out)
		}
		msgType, c.progress.id = "display_data", uuid.NewString()
	}
	c.send(output{msgType: msgType, content: object{
		"data":      object{"text/plain": text},
		"metadata":  object{},
		"transient": object{"display_id": c.progress.id},
	}})
}

func (c *cellOutput) removeProgress() {
	if c.progress.id == "" {
		return
	}
	c.progress.id = ""
	// Waiting for the next output avoids a flicker, if one is sure to come.
	c.send(output{msgType: "clear_output", content: object{"wait": len(c.progress.before) > 0}})
	for _, out := range c.progress.before {
		c.send(out)
	}
}

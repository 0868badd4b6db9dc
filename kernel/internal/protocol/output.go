package protocol

import (
	"context"
	"sync"
	"time"
	"unicode/utf8"

	"example.com/srl/display"
)

// Jupyter Server drops output beyond 3,000 messages or 3 MB of streams in
// three seconds. So a cell's first burst goes out at once, and the rest at a
// pace. A message costs 1, and a stream 1 more for each kilobyte.
const (
	burstCost      = 1000
	timePerCost    = 2 * time.Millisecond
	maxStreamChunk = 64 << 10
)

// An output is one entry of a cell's output area.
type output struct {
	msgType string
	content object
	size    int // roughly, in bytes
}

// A cellOutput publishes what a cell shows. A result becomes an execute_result
// only once the cell has succeeded, so each is held back, with the streams that
// follow it, until there is another or the cell ends. marks.go has the reasons.
type cellOutput struct {
	ctx     context.Context
	publish func(msgType string, content object)

	mu       sync.Mutex
	held     []output // empty, or a result and what has followed it
	last     int      // the index in held of the last result
	plain    string   // of the last result
	isTest   bool
	paidUpTo time.Time
	progress progressLine
}

func newCellOutput(ctx context.Context, publish func(string, object)) *cellOutput {
	return &cellOutput{ctx: ctx, publish: publish}
}

func (c *cellOutput) Result(bundle display.Bundle) { c.hold(bundle, mimeContent(bundle)) }

// hold takes a result, and the content that shows it.
func (c *cellOutput) hold(bundle display.Bundle, content object) {
	size := len(bundle.Plain) + len(bundle.LaTeX) + len(bundle.HTML) + len(bundle.Markdown) + len(bundle.PNG)
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.isTest && readsAsCredit(bundle.Plain) {
		c.removeProgress() // it comes back below the new result
	} else {
		c.release()
	}
	c.last, c.plain = len(c.held), bundle.Plain
	c.held = append(c.held, output{"display_data", content, size})
}

func (c *cellOutput) Print(text string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.stream("stdout", text)
}

func (c *cellOutput) Note(text string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.stream(c.noteStream(), text+"\n")
}

// finish publishes what is held. If the cell has succeeded and has a result, it
// returns the plain text of the last.
func (c *cellOutput) finish(count int, succeeded bool) (result string, ok bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	ok = succeeded && len(c.held) > 0
	if ok {
		// The two differ only in a test that ends with numbers.
		for _, i := range []int{0, c.last} {
			c.held[i].msgType = "execute_result"
			c.held[i].content["execution_count"] = count
		}
	}
	c.release()
	return c.plain, ok
}

func (c *cellOutput) stream(name, text string) {
	holding := len(c.held) > 0
	for text != "" {
		end := min(len(text), maxStreamChunk)
		for end < len(text) && end > maxStreamChunk-utf8.UTFMax && !utf8.RuneStart(text[end]) {
			end--
		}
		c.held = append(c.held, output{"stream", object{"name": name, "text": text[:end]}, end})
		text = text[end:]
	}
	if holding {
		c.removeProgress() // it comes back below the new text
	} else {
		c.release()
	}
}

func (c *cellOutput) release() {
	c.removeProgress()
	for _, out := range c.held {
		c.send(out)
		c.progress.remember(out)
	}
	c.held = nil
}

// send keeps the pace, unless the cell has been interrupted.
func (c *cellOutput) send(out output) {
	cost := 1
	if out.msgType == "stream" {
		cost += out.size / 1000
	}
	if earliest := time.Now().Add(-burstCost * timePerCost); c.paidUpTo.Before(earliest) {
		c.paidUpTo = earliest
	}
	c.paidUpTo = c.paidUpTo.Add(time.Duration(cost) * timePerCost)
	if wait := time.Until(c.paidUpTo); wait > 0 {
		sleep(c.ctx, wait)
	}
	c.publish(out.msgType, out.content)
}

func mimeContent(bundle display.Bundle) object {
	data, metadata := object{"text/plain": bundle.Plain}, object{}
	for mime, text := range map[string]string{
		"text/latex":    bundle.LaTeX,
		"text/html":     bundle.HTML,
		"text/markdown": bundle.Markdown,
	} {
		if text != "" {
			data[mime] = text
		}
	}
	if len(bundle.PNG) > 0 {
		data["image/png"] = bundle.PNG // JSON has bytes in base64
		if bundle.Width > 0 && bundle.Height > 0 {
			metadata["image/png"] = object{"width": bundle.Width, "height": bundle.Height}
		}
	}
	return object{"data": data, "metadata": metadata}
}

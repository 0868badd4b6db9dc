package wire

import (
	"log"
	"net"
	"sync"
	"time"
)

// A peer is one connection. It has a writer of its own, so a peer that stops
// reading holds up nobody else.
type peer struct {
	conn      net.Conn
	maxQueued int
	flushed   chan struct{} // closed when the writer has ended

	// The socket's lock guards these two.
	identity string
	topics   map[string]bool

	mu      sync.Mutex
	wake    sync.Cond
	queue   net.Buffers
	queued  int // bytes in the queue or being written
	closing bool
}

func newPeer(conn net.Conn, maxQueued int) *peer {
	p := &peer{conn: conn, maxQueued: maxQueued, flushed: make(chan struct{}), topics: map[string]bool{}}
	p.wake.L = &p.mu
	go p.write()
	return p
}

// send never blocks. A peer that is too far behind is cut off, which it can
// notice and mend by reconnecting, where a dropped message would go unnoticed.
func (p *peer) send(packed []byte) {
	p.mu.Lock()
	defer p.mu.Unlock()
	switch {
	case p.closing:
	case p.queued > p.maxQueued:
		log.Printf("srl: disconnected a client that left %d MiB unread", p.queued>>20)
		p.closing = true
		p.conn.Close()
	default:
		p.queue = append(p.queue, packed)
		p.queued += len(packed)
	}
	p.wake.Signal()
}

// finish gives the peer until the deadline to take what is queued, and then
// has it disconnected.
func (p *peer) finish(deadline time.Time) {
	p.conn.SetWriteDeadline(deadline)
	p.mu.Lock()
	defer p.mu.Unlock()
	p.closing = true
	p.wake.Signal()
}

func (p *peer) write() {
	defer close(p.flushed)
	defer p.conn.Close()
	var written int64
	for {
		batch := p.nextBatch(int(written))
		if len(batch) == 0 {
			return
		}
		var err error
		written, err = batch.WriteTo(p.conn)
		if err != nil {
			return
		}
	}
}

// nextBatch waits for messages. It returns none once the peer is finished.
func (p *peer) nextBatch(written int) net.Buffers {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.queued -= written
	for len(p.queue) == 0 && !p.closing {
		p.wake.Wait()
	}
	batch := p.queue
	p.queue = nil
	return batch
}

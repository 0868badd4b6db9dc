// Package protocol answers Jupyter's messages by running cells in a
// [cell.Session]. It does not know how they travel: a host hands it each
// request, and carries off what it sends.
package protocol

import (
	"context"
	"sync"
	"sync/atomic"

	"example.com/srl/display"
	"example.com/srl/engine"
	"example.com/srl/kernel/cell"
)

// maxWaiting requests are held on a channel; more stay with their sender.
const maxWaiting = 4096

// A Request is a message from a client. Its parts are JSON, and only the header
// is known to be sound.
type Request struct {
	Type     string
	Header   []byte // kept as sent, to be the parent of what answers it
	Metadata []byte
	Content  []byte
	Reply    func(Message) // sends to this client alone
}

// A Message is what the kernel sends. The host gives it its header.
type Message struct {
	Type     string
	Parent   []byte         // the header of the request that caused it, or nil
	Metadata map[string]any // may be nil
	Content  map[string]any
}

// Session is what the kernel needs of a [cell.Session].
type Session interface {
	Run(ctx context.Context, name, code string, out cell.Output) error
	Progress() (engine.Usage, bool)
	Complete(code string, cursor int) (matches []cell.Match, start, end int)
	Inspect(code string, cursor int) (display.Bundle, bool)
	IsComplete(code string) (status, indent string)
}

// A Kernel handles the requests of one session. Its exported methods may be
// called from any goroutine.
type Kernel struct {
	alive context.Context
	stop  context.CancelFunc

	shell, control *channel
	broadcast      func(Message)
	cancelCell     atomic.Pointer[context.CancelFunc]

	// Only the shell's goroutine touches the rest.
	session  Session
	history  history
	comms    comms
	aborting int // how many waiting requests were sent before the last error
}

// A channel's requests are handled one at a time, in order.
type channel struct {
	waiting  chan *Request
	handlers map[string]handler
}

// New returns a kernel that lives until ctx is cancelled or a client shuts it
// down. It calls broadcast, from any goroutine, with each message for IOPub.
func New(ctx context.Context, session Session, broadcast func(Message)) *Kernel {
	k := &Kernel{
		session:   session,
		broadcast: broadcast,
		shell:     &channel{waiting: make(chan *Request, maxWaiting), handlers: shellHandlers},
		control:   &channel{waiting: make(chan *Request, maxWaiting), handlers: controlHandlers},
	}
	k.alive, k.stop = context.WithCancel(ctx)
	return k
}

// Run handles requests until the kernel has stopped and its last handler has returned.
func (k *Kernel) Run() {
	k.publishStatus(nil, "starting")
	var channels sync.WaitGroup
	channels.Go(func() { k.work(k.shell) })
	channels.Go(func() { k.work(k.control) })
	channels.Wait()
}

// Stopped is closed when the kernel takes no more requests. A cell may still be running.
func (k *Kernel) Stopped() <-chan struct{} { return k.alive.Done() }

// Shell queues a request of the shell channel. It blocks while the queue is full.
func (k *Kernel) Shell(r *Request) {
	k.comms.foresee(r)
	k.admit(k.shell, r)
}

// Control queues a request of the control channel, which answers while a cell runs.
func (k *Kernel) Control(r *Request) { k.admit(k.control, r) }

// Interrupt stops the running cell, if there is one.
func (k *Kernel) Interrupt() {
	if cancel := k.cancelCell.Load(); cancel != nil {
		(*cancel)()
	}
}

func (k *Kernel) admit(ch *channel, r *Request) {
	select {
	case ch.waiting <- r:
	case <-k.alive.Done():
	}
}

func (k *Kernel) work(ch *channel) {
	for k.alive.Err() == nil {
		select {
		case r := <-ch.waiting:
			k.dispatch(ch, r)
		case <-k.alive.Done():
		}
	}
}

// Package kernel answers Jupyter's messages (protocol 5.5) by running cells in
// a [cell.Session].
package kernel

import (
	"context"
	"fmt"
	"log"
	"os"
	"os/signal"
	"sync"
	"sync/atomic"
	"time"

	"example.com/srl/display"
	"example.com/srl/engine"
	"example.com/srl/internal/timeout"
	"example.com/srl/kernel/cell"
	"example.com/srl/kernel/internal/wire"
)

// Version is the version of SRL.
const Version = "0.1.0"

const (
	// maxWaiting requests are held on a channel; more stay with their sender.
	maxWaiting = 4096
	// exitGrace is how long a running cell has to report before the kernel exits.
	exitGrace = 2 * time.Second

	parentVariable = "JPY_PARENT_PID"
)

// Serve runs a kernel on the sockets that a connection file names. It returns
// nil when a client shuts it down, when ctx is cancelled, or when the Jupyter
// process that started it dies. Meanwhile SIGINT interrupts the running cell.
func Serve(ctx context.Context, connectionFile string, options cell.Options) error {
	connection, err := wire.ReadConnection(connectionFile)
	if err != nil {
		return err
	}
	options.Notebook = true
	return serve(ctx, connection, cell.New(options))
}

// session is what the kernel needs of a cell.Session.
type session interface {
	Run(ctx context.Context, name, code string, out cell.Output) error
	Progress() (engine.Usage, bool)
	Complete(code string, cursor int) (matches []cell.Match, start, end int)
	Inspect(code string, cursor int) (display.Bundle, bool)
	IsComplete(code string) (status, indent string)
}

type kernel struct {
	alive context.Context
	stop  context.CancelFunc

	codec          *wire.Codec
	shell, control *channel
	iopub          *wire.Publisher
	cancelCell     atomic.Pointer[context.CancelFunc]

	// Only the shell's goroutine touches the rest.
	session  session
	history  history
	aborting int // how many waiting requests were sent before the last error
}

// A channel is a socket whose requests are handled one at a time, in order.
type channel struct {
	socket   *wire.Router
	waiting  chan *wire.Message
	handlers map[string]handler
}

func serve(ctx context.Context, connection wire.Connection, s session) error {
	k := &kernel{
		codec:   wire.NewCodec(connection),
		session: s,
		shell:   &channel{waiting: make(chan *wire.Message, maxWaiting), handlers: shellHandlers},
		control: &channel{waiting: make(chan *wire.Message, maxWaiting), handlers: controlHandlers},
	}
	k.alive, k.stop = context.WithCancel(ctx)
	defer k.stop()

	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt)
	defer signal.Stop(interrupts)
	go k.stopWithParent(watchParent())

	closeSockets, err := k.listen(connection)
	defer closeSockets()
	if err != nil {
		return fmt.Errorf("cannot open the kernel's sockets: %w", err)
	}
	k.publishStatus(nil, "starting")

	var channels sync.WaitGroup
	channels.Go(func() { k.work(k.shell) })
	channels.Go(func() { k.work(k.control) })
	for {
		select {
		case <-interrupts:
			k.interrupt()
		case <-k.alive.Done():
			waitAtMost(&channels, timeout.Extend(exitGrace))
			return nil
		}
	}
}

// listen opens the five sockets. Even after an error, closeAll is to be called.
func (k *kernel) listen(c wire.Connection) (closeAll func(), err error) {
	var opened []interface{ Close() }
	closeAll = func() {
		for _, socket := range opened {
			socket.Close()
		}
	}
	keep := func(socket interface{ Close() }, failure error) {
		if failure != nil {
			err = failure
		} else {
			opened = append(opened, socket)
		}
	}
	var failure error
	k.iopub, failure = wire.ListenPublisher(c, c.IOPub, k.welcome)
	keep(k.iopub, failure)
	k.shell.socket, failure = wire.ListenRouter(c, c.Shell, k.admitTo(k.shell))
	keep(k.shell.socket, failure)
	k.control.socket, failure = wire.ListenRouter(c, c.Control, k.admitTo(k.control))
	keep(k.control.socket, failure)
	keep(wire.ListenRouter(c, c.Stdin, func([][]byte) {})) // SRL never asks for input
	keep(wire.ListenEcho(c, c.Heartbeat))
	return closeAll, err
}

func (k *kernel) admitTo(ch *channel) func(frames [][]byte) {
	return func(frames [][]byte) {
		message, err := k.codec.Decode(frames)
		if err != nil {
			log.Printf("srl: dropped a message: %v", err)
			return
		}
		select {
		case ch.waiting <- message:
		case <-k.alive.Done():
		}
	}
}

func (k *kernel) work(ch *channel) {
	for k.alive.Err() == nil {
		select {
		case message := <-ch.waiting:
			k.dispatch(ch, message)
		case <-k.alive.Done():
		}
	}
}

// interrupt stops the running cell, if there is one.
func (k *kernel) interrupt() {
	if cancel := k.cancelCell.Load(); cancel != nil {
		(*cancel)()
	}
}

func (k *kernel) stopWithParent(parentIsGone func() bool) {
	// Jupyter leaves the variable out for a kernel that is meant to outlive it.
	if os.Getenv(parentVariable) == "" {
		return
	}
	for !parentIsGone() {
		select {
		case <-time.After(time.Second):
		case <-k.alive.Done():
			return
		}
	}
	k.stop()
}

func waitAtMost(group *sync.WaitGroup, limit time.Duration) {
	done := make(chan struct{})
	go func() {
		group.Wait()
		close(done)
	}()
	select {
	case <-done:
	case <-time.After(limit):
	}
}

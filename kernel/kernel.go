// Package kernel answers Jupyter's messages (protocol 5.5) by running cells in
// a [cell.Session].
package kernel

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"time"

	"example.com/srl/internal/timeout"
	"example.com/srl/kernel/cell"
	"example.com/srl/kernel/internal/protocol"
	"example.com/srl/kernel/internal/wire"
)

// Version is the version of SRL.
const Version = protocol.KernelVersion

const (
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

func serve(ctx context.Context, connection wire.Connection, session protocol.Session) error {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	s := &sockets{codec: wire.NewCodec(connection)}
	k := protocol.New(ctx, session, s.broadcast)

	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt)
	defer signal.Stop(interrupts)
	go stopWithParent(ctx, stop, watchParent())

	closeSockets, err := s.listen(connection, k)
	defer closeSockets()
	if err != nil {
		return fmt.Errorf("cannot open the kernel's sockets: %w", err)
	}

	finished := make(chan struct{})
	go func() {
		k.Run()
		close(finished)
	}()
	for {
		select {
		case <-interrupts:
			k.Interrupt()
		case <-k.Stopped():
			waitAtMost(finished, timeout.Extend(exitGrace))
			return nil
		}
	}
}

func stopWithParent(ctx context.Context, stop func(), parentIsGone func() bool) {
	// Jupyter leaves the variable out for a kernel that is meant to outlive it.
	if os.Getenv(parentVariable) == "" {
		return
	}
	for !parentIsGone() {
		select {
		case <-time.After(time.Second):
		case <-ctx.Done():
			return
		}
	}
	stop()
}

func waitAtMost(done <-chan struct{}, limit time.Duration) {
	select {
	case <-done:
	case <-time.After(limit):
	}
}

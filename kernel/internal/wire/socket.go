package wire

import (
	"cmp"
	"errors"
	"log"
	"net"
	"slices"
	"sync"
	"time"

	"github.com/go-zeromq/zmq4"
	"github.com/go-zeromq/zmq4/security/null"
	"github.com/google/uuid"

	"example.com/srl/internal/timeout"
)

// patience bounds what a peer may cost.
type patience struct {
	handshake time.Duration
	flush     time.Duration // at Close
	maxQueued int           // bytes that a peer has not read
}

func defaultPatience() patience {
	return patience{handshake: timeout.Extend(10 * time.Second), flush: timeout.Extend(time.Second), maxQueued: 2 * maxRequest}
}

// A socket accepts peers and hands their messages to receive, which runs on
// each peer's own goroutine.
type socket struct {
	kind       zmq4.SocketType
	maxMessage uint64
	receive    func(from *peer, frames [][]byte)
	patience   patience
	listener   net.Listener

	mu     sync.Mutex
	peers  []*peer // oldest first
	closed bool
}

func (s *socket) open(c Connection, port int) (err error) {
	s.listener, err = c.listen(port)
	if err != nil {
		return err
	}
	s.patience = cmp.Or(s.patience, defaultPatience())
	go s.accept()
	return nil
}

func (s *socket) accept() {
	for {
		conn, err := s.listener.Accept()
		switch {
		case errors.Is(err, net.ErrClosed):
			return
		case err != nil:
			time.Sleep(50 * time.Millisecond) // out of descriptors, until a peer leaves
		default:
			go s.serve(conn)
		}
	}
}

func (s *socket) serve(conn net.Conn) {
	p := newPeer(conn, s.patience.maxQueued)
	defer s.remove(p)
	if !s.add(p) {
		return
	}
	if err := s.read(p); errors.Is(err, errTooLarge) {
		log.Printf("srl: disconnected a client: %v", errTooLarge)
	}
}

func (s *socket) read(p *peer) error {
	guard := newGuard(p.conn, p.send)
	p.conn.SetReadDeadline(time.Now().Add(s.patience.handshake))
	conn, err := handshake(guard, s.kind)
	if err != nil {
		return err
	}
	p.conn.SetReadDeadline(time.Time{})
	guard.limit = s.maxMessage

	s.mu.Lock()
	p.identity = cmp.Or(conn.Peer.Meta["Identity"], uuid.NewString())
	s.mu.Unlock()
	for {
		msg, err := conn.RecvMsg()
		if err != nil {
			return err
		}
		if msg.Type != zmq4.CmdMsg {
			s.receive(p, msg.Frames)
		}
	}
}

func handshake(conn net.Conn, kind zmq4.SocketType) (opened *zmq4.Conn, err error) {
	defer func() {
		// zmq4 panics on truncated metadata and on an unknown socket type.
		if recover() != nil {
			err = errors.New("the handshake is malformed")
		}
	}()
	return zmq4.Open(conn, null.Security(), kind, nil, true, nil)
}

func (s *socket) add(p *peer) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.peers = append(s.peers, p)
	return !s.closed
}

func (s *socket) remove(p *peer) {
	p.finish(time.Now())
	s.mu.Lock()
	defer s.mu.Unlock()
	s.peers = slices.DeleteFunc(s.peers, func(other *peer) bool { return other == p })
}

// Close stops listening, and gives the peers a moment to take what is queued.
func (s *socket) Close() {
	s.listener.Close()
	s.mu.Lock()
	s.closed = true
	peers := slices.Clone(s.peers)
	s.mu.Unlock()

	deadline := time.Now().Add(s.patience.flush)
	for _, p := range peers {
		p.finish(deadline)
	}
	for _, p := range peers {
		<-p.flushed
	}
}

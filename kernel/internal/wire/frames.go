package wire

import (
	"bufio"
	"encoding/binary"
	"errors"
	"net"
)

// The framing of ZMTP 3.0 (rfc.zeromq.org/spec/23).
const (
	greetingSize = 64
	flagMore     = 1
	flagLong     = 2
	shortHeader  = 2
	longHeader   = 9
)

const (
	// maxRequest admits the largest cell even if JSON escapes all of it.
	maxRequest = 128 << 20
	// maxSmall bounds handshakes, heartbeats and subscriptions.
	maxSmall  = 64 << 10
	maxFrames = 1024
)

var errTooLarge = errors.New("the message is too large")

// pack returns a message as it goes on the wire.
func pack(frames [][]byte) []byte {
	size := 0
	for _, frame := range frames {
		size += longHeader + len(frame)
	}
	out := make([]byte, 0, size)
	for i, frame := range frames {
		var flags byte
		if i < len(frames)-1 {
			flags = flagMore
		}
		if len(frame) > 255 {
			out = binary.BigEndian.AppendUint64(append(out, flags|flagLong), uint64(len(frame)))
		} else {
			out = append(out, flags, byte(len(frame)))
		}
		out = append(out, frame...)
	}
	return out
}

// A guard is the connection as zmq4 sees it. It checks each frame's declared
// size before zmq4 allocates that much. It also gathers what zmq4 writes (the
// handshake, and PONG in two pieces) and sends it whole at the next read, so
// that it never lands inside another message.
type guard struct {
	net.Conn
	in      *bufio.Reader
	send    func([]byte)
	written []byte

	limit  uint64 // on the bytes of one message
	unread uint64 // bytes until the next frame's header
	size   uint64 // of the current message so far
	frames int    // likewise
}

func newGuard(conn net.Conn, send func([]byte)) *guard {
	return &guard{Conn: conn, in: bufio.NewReader(conn), send: send, limit: maxSmall, unread: greetingSize}
}

func (g *guard) Write(p []byte) (int, error) {
	g.written = append(g.written, p...)
	return len(p), nil
}

func (g *guard) Read(p []byte) (int, error) {
	if len(g.written) > 0 {
		g.send(g.written)
		g.written = nil
	}
	if g.unread == 0 {
		if err := g.admitFrame(); err != nil {
			return 0, err
		}
	}
	n, err := g.in.Read(p[:min(uint64(len(p)), g.unread)])
	g.unread -= uint64(n)
	return n, err
}

func (g *guard) admitFrame() error {
	head, err := g.in.Peek(shortHeader)
	if err != nil {
		return err
	}
	size := uint64(head[1])
	if head[0]&flagLong != 0 {
		head, err = g.in.Peek(longHeader)
		if err != nil {
			return err
		}
		size = binary.BigEndian.Uint64(head[1:])
	}
	if size > g.limit-g.size || g.frames == maxFrames {
		return errTooLarge
	}
	g.unread = uint64(len(head)) + size
	if head[0]&flagMore != 0 {
		g.size, g.frames = g.size+size, g.frames+1
	} else {
		g.size, g.frames = 0, 0
	}
	return nil
}

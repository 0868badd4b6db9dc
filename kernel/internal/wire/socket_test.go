package wire

import (
	"bytes"
	"io"
	"net"
	"testing"
	"time"

	"github.com/go-zeromq/zmq4"
	"github.com/go-zeromq/zmq4/security/null"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/srl/internal/timeout"
	_ "example.com/srl/internal/timeout/timeouttest"
)

var loopback = Connection{Transport: "tcp", IP: "127.0.0.1"}

func dial(t *testing.T, s *socket) net.Conn {
	conn, err := net.Dial("tcp", s.listener.Addr().String())
	require.NoError(t, err)
	t.Cleanup(func() { conn.Close() })
	conn.SetDeadline(time.Now().Add(timeout.Hang))
	return conn
}

func publisher(t *testing.T, p patience) *Publisher {
	welcome := func(topic string) [][]byte { return [][]byte{[]byte(topic), []byte("welcome")} }
	pub := &Publisher{socket{kind: zmq4.XPub, maxMessage: maxSmall, patience: p}, welcome}
	pub.receive = pub.subscribe
	require.NoError(t, pub.open(loopback, 0))
	t.Cleanup(pub.Close)
	return pub
}

func subscribe(t *testing.T, pub *Publisher, topic string) *zmq4.Conn {
	sub, err := zmq4.Open(dial(t, &pub.socket), null.Security(), zmq4.Sub, nil, false, nil)
	require.NoError(t, err)
	require.NoError(t, sub.SendMsg(zmq4.NewMsgString("\x01"+topic)))
	require.Equal(t, "welcome", string(receive(t, sub)[1]))
	return sub
}

func receive(t *testing.T, conn *zmq4.Conn) [][]byte {
	msg, err := conn.RecvMsg()
	require.NoError(t, err)
	return msg.Frames
}

func TestSilentConnectionIsDropped(t *testing.T) {
	pub := publisher(t, patience{handshake: 10 * time.Millisecond, maxQueued: maxSmall})
	_, err := io.ReadAll(dial(t, &pub.socket))
	assert.NoError(t, err, "the socket hangs up before the client's own deadline")
}

func TestStalledSubscriberIsCutOffAlone(t *testing.T) {
	pub := publisher(t, patience{handshake: timeout.Hang, maxQueued: 4 << 20})
	stalled, healthy := subscribe(t, pub, ""), subscribe(t, pub, "")
	const count = 64
	payload := make([]byte, 1<<20)
	for i := range byte(count) {
		pub.Send([][]byte{{i}, payload})
		require.Equal(t, []byte{i}, receive(t, healthy)[0])
	}
	got := 0
	for _, err := stalled.RecvMsg(); err == nil; _, err = stalled.RecvMsg() {
		got++
	}
	assert.Less(t, got, count)
}

func TestTopicsFilterAndCloseFlushes(t *testing.T) {
	pub := publisher(t, patience{handshake: timeout.Hang, flush: timeout.Hang, maxQueued: maxRequest})
	sub := subscribe(t, pub, "str")
	pub.Send([][]byte{[]byte("status"), nil})
	pub.Send([][]byte{[]byte("stream"), make([]byte, 16<<20)})
	go pub.Close()
	frames := receive(t, sub)
	assert.Equal(t, "stream", string(frames[0]))
	assert.Len(t, frames[1], 16<<20)
}

func TestPongNeverSplitsAMessage(t *testing.T) {
	pub := publisher(t, defaultPatience())
	sub := subscribe(t, pub, "")
	const count = 500
	payload := bytes.Repeat([]byte("λ"), 1000)
	for range count {
		require.NoError(t, sub.SendCmd(zmq4.CmdPing, []byte{0, 0}))
		pub.Send([][]byte{[]byte("topic"), payload})
	}
	pongs := 0
	for range 2 * count {
		if frames := receive(t, sub); frames == nil {
			pongs++
		} else {
			require.Equal(t, payload, frames[1])
		}
	}
	assert.Equal(t, count, pongs)
}

// FuzzStream feeds a socket any bytes after a good greeting.
func FuzzStream(f *testing.F) {
	const ready = "\x04\x1c\x05READY\x0bSocket-Type\x00\x00\x00\x06DEALER"
	f.Add([]byte(ready + "\x01\x01a\x00\x00"))
	f.Add([]byte(ready + "\x02\x00\x00\x01\x00\x00\x00\x00\x00"))
	f.Add([]byte(ready + "\x04\x05\x04PING"))
	f.Add([]byte(ready + "\x04\x01\x01"))
	f.Add([]byte(ready + "\x04\x00"))
	f.Add([]byte("\x04\x08\x05READY\x01x"))
	f.Fuzz(func(t *testing.T, stream []byte) {
		greeting := make([]byte, greetingSize)
		copy(greeting, "\xff\x00\x00\x00\x00\x00\x00\x00\x00\x7f\x03\x00NULL")
		server, client := net.Pipe()
		go io.Copy(io.Discard, client)
		go func() {
			client.Write(append(greeting, stream...))
			client.Close()
		}()
		s := &socket{kind: zmq4.Router, maxMessage: maxSmall, patience: defaultPatience()}
		s.receive = func(_ *peer, frames [][]byte) {
			require.NotEmpty(t, frames)
			require.LessOrEqual(t, len(bytes.Join(frames, nil)), maxSmall)
		}
		s.serve(server)
		require.Empty(t, s.peers)
	})
}

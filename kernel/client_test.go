package kernel

import (
	"context"
	"encoding/json"
	"net"
	"testing"
	"time"

	"github.com/go-zeromq/zmq4"
	"github.com/go-zeromq/zmq4/security/null"
	"github.com/stretchr/testify/require"

	"example.com/srl/engine"
	"example.com/srl/internal/timeout"
	"example.com/srl/kernel/cell"
	"example.com/srl/kernel/internal/protocol"
	"example.com/srl/kernel/internal/wire"
)

type (
	object  = map[string]any
	session = protocol.Session
)

// endless runs until it is interrupted, in constant memory.
const endless = "%limit time=1h\nspin(n) = if n < 0 then 0 else spin(n + 1)\nspin(0)"

func tcpConnection(t testing.TB) wire.Connection {
	c := wire.Connection{Transport: "tcp", IP: "127.0.0.1", Key: "secret", Scheme: "hmac-sha256"}
	for _, port := range []*int{&c.Shell, &c.Control, &c.IOPub, &c.Stdin, &c.Heartbeat} {
		listener, err := net.Listen("tcp", "127.0.0.1:0")
		require.NoError(t, err)
		defer listener.Close()
		*port = listener.Addr().(*net.TCPAddr).Port
	}
	return c
}

func newSession() *cell.Session {
	return cell.New(cell.Options{Notebook: true, Limits: engine.DefaultLimits()})
}

// quietAtFirst reports no progress for a statement of few steps, so that a progress
// line shows that the work is long, never that the machine is slow.
type quietAtFirst struct{ session }

func (q quietAtFirst) Progress() (engine.Usage, bool) {
	usage, running := q.session.Progress()
	return usage, running && usage.Steps > 100_000
}

// start runs a kernel for the length of the test.
func start(t testing.TB) *client { return startWith(t, tcpConnection(t), newSession()) }

func startWith(t testing.TB, connection wire.Connection, s session) *client {
	ctx, cancel := context.WithCancel(context.Background())
	exited := make(chan struct{})
	go func() {
		defer close(exited)
		if err := serve(ctx, connection, quietAtFirst{s}); err != nil {
			t.Error(err)
		}
	}()
	t.Cleanup(func() {
		cancel()
		<-exited
	})
	c := connect(t, connection)
	c.exited = exited
	return c
}

// A client speaks to a kernel over real sockets.
type client struct {
	t                     testing.TB
	connection            wire.Connection
	codec                 *wire.Codec
	shell, control, iopub *zmq4.Conn
	exited                chan struct{}
}

func connect(t testing.TB, connection wire.Connection) *client {
	c := &client{t: t, connection: connection, codec: wire.NewCodec(connection)}
	c.shell = c.open(connection.Shell, zmq4.Dealer, "")
	c.control = c.open(connection.Control, zmq4.Dealer, "")
	c.iopub = c.open(connection.IOPub, zmq4.Sub, "")
	require.NoError(t, c.iopub.SendMsg(zmq4.NewMsgString("\x01")))
	welcome := c.receive(c.iopub)
	require.Equal(t, "iopub_welcome", welcome.Type)
	require.Equal(t, object{"subscription": ""}, welcome.Content)
	return c
}

func (c *client) dial(port int) net.Conn {
	network, address := c.connection.Address(port)
	conn, err := net.Dial(network, address)
	for deadline := time.Now().Add(timeout.Hang); err != nil && time.Now().Before(deadline); {
		time.Sleep(5 * time.Millisecond)
		conn, err = net.Dial(network, address)
	}
	require.NoError(c.t, err)
	c.t.Cleanup(func() { conn.Close() })
	conn.SetDeadline(time.Now().Add(timeout.Hang))
	return conn
}

func (c *client) open(port int, kind zmq4.SocketType, identity string) *zmq4.Conn {
	conn, err := zmq4.Open(c.dial(port), null.Security(), kind, zmq4.SocketIdentity(identity), false, nil)
	require.NoError(c.t, err)
	return conn
}

func (c *client) close() {
	c.shell.Close()
	c.control.Close()
	c.iopub.Close()
}

type message struct {
	Type    string
	Parent  string // the parent's whole header, which identifies it
	Content object
}

func (m message) data(mime string) string {
	text, _ := m.Content["data"].(object)[mime].(string)
	return text
}

// send returns the header, to match with the Parent of what comes back.
func (c *client) send(conn *zmq4.Conn, msgType string, content any) string {
	frames := c.codec.Encode(nil, msgType, nil, nil, content)
	c.sendFrames(conn, frames)
	return string(frames[2])
}

func (c *client) sendFrames(conn *zmq4.Conn, frames [][]byte) {
	require.NoError(c.t, conn.SendMsg(zmq4.NewMsgFrom(frames...)))
}

func (c *client) receive(conn *zmq4.Conn) message {
	raw, err := conn.RecvMsg()
	require.NoError(c.t, err)
	decoded, err := c.codec.Decode(raw.Frames)
	require.NoError(c.t, err)
	m := message{Type: decoded.Type, Parent: string(decoded.Parent)}
	require.NoError(c.t, json.Unmarshal(decoded.Content, &m.Content))
	return m
}

// awaitDelivery returns once the kernel has taken in all that was sent on conn.
// No reply may be due on it.
func (c *client) awaitDelivery(conn *zmq4.Conn) {
	require.NoError(c.t, conn.SendCmd(zmq4.CmdPing, []byte{0, 0}))
	pong, err := conn.RecvMsg()
	require.NoError(c.t, err)
	require.Empty(c.t, pong.Frames)
}

func (c *client) reply(conn *zmq4.Conn, request string) object {
	m := c.receive(conn)
	require.Equal(c.t, request, m.Parent)
	return m.Content
}

func (c *client) ask(conn *zmq4.Conn, msgType string, content any) object {
	return c.reply(conn, c.send(conn, msgType, content))
}

// until returns what IOPub carries for a request, up to the message that
// satisfies done.
func (c *client) until(request string, done func(message) bool) (seen []message) {
	for {
		if m := c.receive(c.iopub); m.Parent == request {
			seen = append(seen, m)
			if done(m) {
				return seen
			}
		}
	}
}

func isIdle(m message) bool     { return m.Content["execution_state"] == "idle" }
func isInput(m message) bool    { return m.Type == "execute_input" }
func isProgress(m message) bool { return m.Content["transient"] != nil }

func (c *client) submit(code string) string {
	return c.send(c.shell, "execute_request", object{"code": code})
}

// run returns the reply to a cell, and its outputs as a front end would end up
// showing them.
func (c *client) run(code string) (reply object, shown []message) {
	request := c.submit(code)
	shown = outputArea(c.until(request, isIdle))
	return c.reply(c.shell, request), shown
}

func outputArea(published []message) (shown []message) {
	for _, m := range published {
		switch m.Type {
		case "clear_output":
			shown = nil
		case "display_data", "execute_result", "stream", "error":
			shown = append(shown, m)
		}
	}
	return shown
}

// value runs a cell that must succeed, and returns its result's plain text.
func (c *client) value(code string) string {
	reply, shown := c.run(code)
	require.Equal(c.t, "ok", reply["status"], reply)
	for _, m := range shown {
		if m.Type == "execute_result" {
			return m.data("text/plain")
		}
	}
	return ""
}

func (c *client) interrupt() {
	require.Equal(c.t, "ok", c.ask(c.control, "interrupt_request", object{})["status"])
}

func types(messages []message) (names []string) {
	for _, m := range messages {
		names = append(names, m.Type)
	}
	return names
}

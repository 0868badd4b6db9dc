package kernel

import (
	"bytes"
	"crypto/hmac"
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/go-zeromq/zmq4"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/srl/internal/timeout"
	"example.com/srl/kernel/internal/wire"
)

// survives runs a fault against a new kernel, which must then still have its
// definition and take new clients.
func survives(t *testing.T, name string, fault func(*testing.T, *client)) {
	survivesWith(t, name, newSession(), fault)
}

func survivesWith(t *testing.T, name string, s session, fault func(*testing.T, *client)) {
	t.Run(name, func(t *testing.T) {
		c := startWith(t, tcpConnection(t), s)
		c.value("kept = 42")
		fault(t, c)
		assert.Equal(t, "42", c.value("kept"))
		assert.Equal(t, "42", connect(t, c.connection).value("kept"))
	})
}

// overwrite is a request that must not run. Its frames are the delimiter, the
// signature, the header, the parent, the metadata and the content.
func overwrite(key string) [][]byte {
	return wire.NewCodec(wire.Connection{Key: key, Scheme: "hmac-sha256"}).Encode(nil, "execute_request", nil, nil, object{"code": "kept = 0"})
}

func TestBadMessages(t *testing.T) {
	survives(t, "wrong signature", func(_ *testing.T, c *client) { c.sendFrames(c.shell, overwrite("guess")) })
	survives(t, "no signature", func(_ *testing.T, c *client) { c.sendFrames(c.shell, overwrite("")) })
	survives(t, "changed after signing", func(_ *testing.T, c *client) {
		frames := c.codec.Encode(nil, "execute_request", nil, nil, object{"code": "1"})
		frames[5] = overwrite("")[5]
		c.sendFrames(c.shell, frames)
	})
	survives(t, "unsigned shutdown", func(t *testing.T, c *client) {
		c.sendFrames(c.control, wire.NewCodec(wire.Connection{}).Encode(nil, "shutdown_request", nil, nil, object{}))
		assert.Equal(t, "srl", c.ask(c.control, "kernel_info_request", object{})["implementation"])
	})
	survives(t, "replay", func(_ *testing.T, c *client) {
		frames := overwrite(c.connection.Key)
		c.sendFrames(c.shell, frames)
		c.reply(c.shell, string(frames[2]))
		c.value("kept = 42")
		c.sendFrames(c.shell, frames)
	})
	survives(t, "missing frames", func(_ *testing.T, c *client) {
		for missing := range 6 {
			c.sendFrames(c.shell, slices.Delete(overwrite(c.connection.Key), missing, missing+1))
		}
		c.sendFrames(c.shell, [][]byte{{}})
		c.sendFrames(c.iopub, [][]byte{{}})
	})
	survives(t, "broken JSON", func(t *testing.T, c *client) {
		for _, head := range []string{`{"msg_type":`, `[]`, `{"msg_type":5}`, ``} {
			c.sendFrames(c.shell, signed(c, head, `{"code":"kept = 0"}`))
		}
		const head = `{"msg_type":"execute_request"}`
		for _, content := range []string{`{"code":"kept = 0"`, ``, strings.Repeat("[", 1e6)} {
			c.sendFrames(c.shell, signed(c, head, content))
			assert.Equal(t, "ProtocolError", c.reply(c.shell, head)["ename"])
		}
	})
	survives(t, "wrong field types", func(t *testing.T, c *client) {
		reply := c.ask(c.shell, "execute_request", object{"code": "kept = 0", "silent": "no"})
		assert.Equal(t, `bad execute_request: got a JSON string for "silent"`, reply["evalue"])
		for _, name := range []string{"complete", "inspect", "is_complete", "history", "shutdown"} {
			assert.Equal(t, "error", c.ask(c.shell, name+"_request", object{"code": 1, "n": "1", "restart": 1})["status"])
		}
	})
	survives(t, "unknown type", func(t *testing.T, c *client) {
		assert.Len(t, c.until(c.send(c.shell, "dance_request", object{}), isIdle), 2)
		assert.Len(t, c.until(c.send(c.control, "execute_request", object{"code": "kept = 0"}), isIdle), 2)
	})
}

// signed signs any bytes, without the codec's help.
func signed(c *client, head, content string) [][]byte {
	mac := hmac.New(sha256.New, []byte(c.connection.Key))
	mac.Write([]byte(head + "{}{}" + content))
	return bytes.Split(fmt.Appendf(nil, "<IDS|MSG>\n%x\n%s\n{}\n{}\n%s", mac.Sum(nil), head, content), []byte("\n"))
}

func (c *client) ports() []int {
	return []int{c.connection.Shell, c.connection.Control, c.connection.IOPub, c.connection.Stdin, c.connection.Heartbeat}
}

func TestBadConnections(t *testing.T) {
	greeting := "\xff\x00\x00\x00\x00\x00\x00\x00\x00\x7f\x03\x00NULL" + strings.Repeat("\x00", 48)
	const (
		ready    = "\x04\x1c\x05READY\x0bSocket-Type\x00\x00\x00\x06DEALER"
		terabyte = "\x02\x00\x00\x01\x00\x00\x00\x00\x00"
	)
	survives(t, "silent", func(_ *testing.T, c *client) {
		for _, port := range c.ports() {
			c.dial(port)
		}
	})
	survives(t, "cut handshake", func(_ *testing.T, c *client) {
		for length := range len(greeting + ready) {
			conn := c.dial(c.connection.Shell)
			io.WriteString(conn, (greeting + ready)[:length])
			conn.Close()
		}
	})
	for name, stream := range map[string]string{
		"not ZeroMQ":              strings.Repeat("GET / HTTP/1.1\r\n", 5),
		"truncated metadata":      greeting + "\x04\x08\x05READY\x01x",
		"unknown socket type":     greeting + strings.Replace(ready, "DEALER", "WALKER", 1),
		"huge handshake":          greeting + terabyte,
		"huge frame":              greeting + ready + terabyte,
		"largest frame":           greeting + ready + "\x01\x01x\x02" + strings.Repeat("\xff", 8),
		"message that never ends": greeting + ready + strings.Repeat("\x01\x00", 2000),
	} {
		survives(t, name, func(t *testing.T, c *client) {
			for _, port := range c.ports() {
				conn := c.dial(port)
				io.WriteString(conn, stream)
				_, err := io.ReadAll(conn)
				assert.NotErrorIs(t, err, os.ErrDeadlineExceeded, "the kernel hangs up")
			}
		})
	}
}

func TestManyClients(t *testing.T) {
	survives(t, "stalled subscriber", func(t *testing.T, c *client) {
		stalled := connect(t, c.connection)
		// Each request's header comes back twice: far more than TCP buffers.
		var requests []string
		for i := range 40 {
			head := fmt.Sprintf(`{"msg_type":"kernel_info_request","msg_id":"%d","pad":"%s"}`, i, strings.Repeat("x", 256<<10))
			c.sendFrames(c.shell, signed(c, head, "{}"))
			c.reply(c.shell, head)
			require.Len(t, c.until(head, isIdle), 2)
			requests = append(requests, head)
		}
		for _, request := range requests {
			require.Len(t, stalled.until(request, isIdle), 2, "a slow reader loses nothing")
		}
	})
	survives(t, "300 reconnects", func(t *testing.T, c *client) {
		before := runtime.NumGoroutine()
		for range 300 {
			again := connect(t, c.connection)
			require.Equal(t, "42", again.value("kept"))
			again.close()
		}
		// A connection is closed by its goroutines, so no goroutine means no descriptor.
		for deadline := time.Now().Add(timeout.Hang); runtime.NumGoroutine() > before; time.Sleep(10 * time.Millisecond) {
			require.True(t, time.Now().Before(deadline), "goroutines leaked")
		}
	})
	survives(t, "several at once", func(t *testing.T, c *client) {
		clients := []*client{c, connect(t, c.connection), connect(t, c.connection)}
		var requests []string
		for i := range 60 {
			requests = append(requests, clients[i%3].submit(fmt.Sprint("kept + ", i)))
		}
		for i, request := range requests {
			assert.Equal(t, "ok", clients[i%3].reply(clients[i%3].shell, request)["status"])
		}
		for _, each := range clients {
			results := map[string]string{}
			for len(results) < len(requests) {
				if m := each.receive(each.iopub); m.Type == "execute_result" {
					results[m.Parent] = m.data("text/plain")
				}
			}
			for i, request := range requests {
				assert.Equal(t, fmt.Sprint(42+i), results[request])
			}
		}
	})
	survives(t, "reconnect while a cell runs", func(t *testing.T, c *client) {
		old := c.open(c.connection.Shell, zmq4.Dealer, "laptop")
		request := c.send(old, "execute_request", object{"code": endless, "stop_on_error": false})
		c.until(request, isInput)
		newer := c.open(c.connection.Shell, zmq4.Dealer, "laptop")
		c.awaitDelivery(newer)
		c.interrupt()
		assert.Equal(t, "error", c.reply(newer, request)["status"])
	})
}

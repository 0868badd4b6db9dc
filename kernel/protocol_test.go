package kernel

import (
	"encoding/json"
	"net"
	"os"
	"path/filepath"
	"testing"

	"github.com/go-zeromq/zmq4"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/srl/kernel/internal/wire"
)

func TestKernelInfoOnBothChannels(t *testing.T) {
	c := start(t)
	for _, conn := range []*zmq4.Conn{c.shell, c.control} {
		info := c.ask(conn, "kernel_info_request", object{})
		assert.Equal(t, "5.5", info["protocol_version"])
		assert.Equal(t, "srl", info["language_info"].(object)["name"])
		assert.Equal(t, []any{}, info["supported_features"])
	}
}

func TestSilentAndUnstoredCells(t *testing.T) {
	c := start(t)
	for _, code := range []string{"a = 2; a", "1/0"} {
		request := c.send(c.shell, "execute_request", object{"code": code, "silent": true})
		assert.Equal(t, []string{"status", "status"}, types(c.until(request, isIdle)))
		assert.EqualValues(t, 0, c.reply(c.shell, request)["execution_count"])
	}
	reply := c.ask(c.shell, "execute_request", object{"code": "a", "store_history": false})
	assert.EqualValues(t, 0, reply["execution_count"])

	reply, shown := c.run("a + 1")
	assert.EqualValues(t, 1, reply["execution_count"])
	assert.EqualValues(t, 1, shown[0].Content["execution_count"])
	assert.Equal(t, "3", shown[0].data("text/plain"))
}

func TestExitAsksAConsoleToLeave(t *testing.T) {
	c := start(t)
	for code, want := range map[string][]any{"exit\n": {object{"source": "ask_exit", "keepkernel": false}}, "exit + 1": {}} {
		assert.Equal(t, want, c.ask(c.shell, "execute_request", object{"code": code})["payload"])
	}
}

func TestUserExpressions(t *testing.T) {
	c := start(t)
	reply := c.ask(c.shell, "execute_request", object{"code": "a = 6", "user_expressions": object{"good": "a*7", "bad": "(("}})
	results := reply["user_expressions"].(object)
	assert.Equal(t, "42", message{Content: results["good"].(object)}.data("text/plain"))
	assert.Equal(t, "error", results["bad"].(object)["status"])
	assert.Equal(t, "SyntaxError", results["bad"].(object)["ename"])
}

func TestAnErrorAbortsOnlyWhatWasQueued(t *testing.T) {
	for stop, want := range map[bool][2]string{true: {"aborted", "a"}, false: {"ok", "5"}} {
		c := start(t)
		failing := c.send(c.shell, "execute_request", object{"code": endless, "stop_on_error": stop})
		queued := c.submit("a = 5")
		info := c.send(c.shell, "kernel_info_request", object{})
		c.until(failing, isInput)
		c.awaitDelivery(c.shell)
		c.interrupt()

		assert.Equal(t, "error", c.reply(c.shell, failing)["status"])
		assert.Equal(t, want[0], c.reply(c.shell, queued)["status"])
		assert.Equal(t, "ok", c.reply(c.shell, info)["status"])
		assert.Equal(t, want[1], c.value("a"))
	}
}

func TestCursorsCountCodePoints(t *testing.T) {
	c := start(t)
	c.value("θ_long = 1")
	for _, cursor := range []int{7, 8, 1000} { // 8 is the count in UTF-16
		reply := c.ask(c.shell, "complete_request", object{"code": "𝜆x.θ_lo", "cursor_pos": cursor})
		assert.Equal(t, []any{"θ_long"}, reply["matches"])
		assert.EqualValues(t, 3, reply["cursor_start"])
		assert.EqualValues(t, 7, reply["cursor_end"])
		assert.Len(t, reply["metadata"].(object)["_jupyter_types_experimental"], 1)
	}
	assert.Equal(t, []any{}, c.ask(c.shell, "complete_request", object{"code": "zzz", "cursor_pos": 3})["matches"])
	assert.Equal(t, true, c.ask(c.shell, "inspect_request", object{"code": "λθ.sin", "cursor_pos": 5})["found"])
	assert.Equal(t, object{}, c.ask(c.shell, "inspect_request", object{"code": "", "cursor_pos": -4})["data"])
}

func TestHistory(t *testing.T) {
	c := start(t)
	for _, code := range []string{"1+1", `id = \x.x`, "1+1", "2*3"} {
		c.value(code)
	}
	for query, want := range map[string]string{
		`{"hist_access_type":"tail","n":1,"output":true}`:                `[[1,4,["2*3","6"]]]`,
		`{"hist_access_type":"tail","n":-1}`:                             `[]`,
		`{"hist_access_type":"range","start":2,"stop":3,"output":true}`:  `[[1,2,["id = \\x.x",null]]]`,
		`{"hist_access_type":"range","session":1,"start":4,"stop":null}`: `[[1,4,"2*3"]]`,
		`{"hist_access_type":"range","session":-1}`:                      `[]`,
		`{"hist_access_type":"search","pattern":"1+?"}`:                  `[[1,1,"1+1"],[1,3,"1+1"]]`,
		`{"hist_access_type":"search","pattern":"1*","unique":true}`:     `[[1,3,"1+1"]]`,
		`{"hist_access_type":"search","pattern":"*\\*","n":5}`:           `[[1,2,"id = \\x.x"]]`,
	} {
		got, err := json.Marshal(c.ask(c.shell, "history_request", json.RawMessage(query))["history"])
		require.NoError(t, err)
		assert.JSONEq(t, want, string(got), query)
	}
}

func TestComms(t *testing.T) {
	c := start(t)
	published := c.until(c.send(c.shell, "comm_open", object{"comm_id": "c1", "target_name": "jupyter.widget"}), isIdle)
	require.Equal(t, []string{"status", "comm_close", "status"}, types(published))
	assert.Equal(t, "c1", published[1].Content["comm_id"])
	assert.Equal(t, object{}, c.ask(c.shell, "comm_info_request", object{})["comms"])
}

func TestHeartbeatAndControlAnswerWhileACellRuns(t *testing.T) {
	c := start(t)
	running := c.submit(endless)
	c.until(running, isInput)

	heart := c.open(c.connection.Heartbeat, zmq4.Req, "")
	ping := [][]byte{{}, []byte("ping")}
	c.sendFrames(heart, ping)
	pong, err := heart.RecvMsg()
	require.NoError(t, err)
	assert.Equal(t, ping, pong.Frames)
	assert.Equal(t, "ok", c.ask(c.control, "kernel_info_request", object{})["status"])

	assert.Equal(t, object{"status": "ok", "restart": true}, c.ask(c.control, "shutdown_request", object{"restart": true}))
	assert.Equal(t, "error", c.reply(c.shell, running)["status"])
	c.until(running, isIdle)
	<-c.exited
}

func TestIPCWithAStaleFileAndNoKey(t *testing.T) {
	dir, err := os.MkdirTemp("", "srl") // t.TempDir is too long for a socket's name on macOS
	require.NoError(t, err)
	defer os.RemoveAll(dir)
	connection := wire.Connection{Transport: "ipc", IP: filepath.Join(dir, "k"), Shell: 1, Control: 2, IOPub: 3, Stdin: 4, Heartbeat: 5}
	stale, err := net.ListenUnix("unix", &net.UnixAddr{Name: connection.IP + "-1"})
	require.NoError(t, err)
	stale.SetUnlinkOnClose(false)
	stale.Close()

	c := startWith(t, connection, newSession())
	assert.Equal(t, "3", c.value("1 + 2"))
	c.ask(c.shell, "shutdown_request", object{})
	<-c.exited
	assert.NoFileExists(t, connection.IP+"-1")
}

func TestAPortInUseIsAnError(t *testing.T) {
	taken := start(t).connection
	connection := tcpConnection(t)
	connection.Control = taken.Control
	assert.ErrorContains(t, serve(t.Context(), connection, newSession()), "cannot open the kernel's sockets")
}

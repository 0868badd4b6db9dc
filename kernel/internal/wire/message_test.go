package wire

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func codec(key string) *Codec { return NewCodec(Connection{Key: key, Scheme: "hmac-sha256"}) }

func TestSignatureIsTheHMACOfTheJoinedParts(t *testing.T) {
	// RFC 4231, test case 2.
	parts := [][]byte{[]byte("what do ya "), []byte("want "), []byte("for "), []byte("nothing?")}
	assert.Equal(t, "5bdcc146bf60754e6a042426089575c75a003f089d2739839dec58b964ec3843", string(codec("Jefe").sign(parts)))
}

func TestReplaysAreRefusedInBoundedMemory(t *testing.T) {
	c := codec("key")
	for i := range 3 * replayWindow {
		require.False(t, c.replayed(strconv.Itoa(i)))
	}
	assert.True(t, c.replayed(strconv.Itoa(2*replayWindow)))
	assert.LessOrEqual(t, len(c.recent)+len(c.older), 2*replayWindow)
}

func TestBadConnectionFiles(t *testing.T) {
	const ports = `"shell_port":1,"control_port":2,"iopub_port":3,"stdin_port":4,"hb_port":5`
	for text, want := range map[string]string{
		`{`:                   "unexpected end",
		`{"transport":"udp"}`: "want tcp or ipc",
		`{` + ports + `}`:     "ip is missing",
		`{"ip":"127.0.0.1"}`:  "want shell_port",
		`{"ip":"127.0.0.1","signature_scheme":"rot13",` + ports + `}`: "want hmac-sha256",
		`{"ip":"127.0.0.1","curve_secretkey":"k",` + ports + `}`:      "CurveZMQ",
	} {
		path := filepath.Join(t.TempDir(), "kernel.json")
		require.NoError(t, os.WriteFile(path, []byte(text), 0o600))
		_, err := ReadConnection(path)
		assert.ErrorContains(t, err, want)
		assert.ErrorContains(t, err, path)
	}
}

func FuzzDecode(f *testing.F) {
	f.Add([]byte(`{"msg_type":"execute_request"}`), []byte(`{"code":"1"}`), uint8(7))
	f.Add([]byte(`{"msg_type":7}`), []byte(`[`), uint8(7))
	f.Add([]byte("{\"msg_type\":\"\xff\"}"), []byte(``), uint8(7))
	f.Add([]byte(`null`), delimiter, uint8(3))
	f.Fuzz(func(t *testing.T, head, content []byte, count uint8) {
		sender := codec("key")
		parts := [][]byte{head, emptyObject, emptyObject, content}
		frames := append([][]byte{[]byte("id"), delimiter, sender.sign(parts)}, parts...)
		frames = frames[:min(int(count), len(frames))]

		_, err := codec("another key").Decode(frames)
		require.Error(t, err)
		request, err := sender.Decode(frames)
		if err != nil {
			return
		}
		// Whatever is accepted can be answered, and is accepted only once.
		reply, err := codec("key").Decode(sender.Encode(request.Route, "reply", request.Header, nil, struct{}{}))
		require.NoError(t, err)
		require.NoError(t, json.Unmarshal(reply.Parent, new(map[string]json.RawMessage)))
		_, err = sender.Decode(frames)
		require.ErrorContains(t, err, "replay")
	})
}

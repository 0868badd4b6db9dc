package wire

import (
	"bytes"
	"crypto/hmac"
	"crypto/sha1"
	"crypto/sha256"
	"crypto/sha512"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"hash"
	"slices"
	"sync"
	"time"
	"unicode/utf8"

	"github.com/google/uuid"

	"example.com/srl/kernel/internal/protocol"
)

// replayWindow is how many signatures are remembered, at least.
const replayWindow = 1 << 16

var (
	delimiter   = []byte("<IDS|MSG>")
	emptyObject = []byte("{}")

	hashes = map[string]func() hash.Hash{
		"hmac-sha1":   sha1.New,
		"hmac-sha256": sha256.New,
		"hmac-sha384": sha512.New384,
		"hmac-sha512": sha512.New,
	}
)

// A Message is a message that arrived with a good signature.
type Message struct {
	Route    [][]byte // the frames that lead a reply back to the sender
	Type     string
	Header   []byte // a JSON object, kept as sent to be the parent of replies
	Parent   []byte
	Metadata []byte
	Content  []byte // not yet checked: its shape depends on Type
}

type header struct {
	ID       string `json:"msg_id"`
	Type     string `json:"msg_type"`
	Session  string `json:"session"`
	Username string `json:"username"`
	Date     string `json:"date"`
	Version  string `json:"version"`
}

// A Codec signs and checks messages. It is safe for concurrent use.
type Codec struct {
	key     []byte
	hash    func() hash.Hash
	session string

	mu            sync.Mutex
	recent, older map[string]bool // signatures already seen
}

// NewCodec returns the codec for a connection. With an empty key it signs
// nothing and accepts everything, as the protocol says.
func NewCodec(c Connection) *Codec {
	return &Codec{key: []byte(c.Key), hash: hashes[c.Scheme], session: uuid.NewString(), recent: map[string]bool{}}
}

// Encode returns the frames of a message. The parent and the metadata may be
// nil. It panics if content has no JSON form, which is the caller's bug.
func (c *Codec) Encode(route [][]byte, msgType string, parent []byte, metadata map[string]any, content any) [][]byte {
	if parent == nil {
		parent = emptyObject
	}
	if metadata == nil {
		metadata = map[string]any{}
	}
	date := time.Now().UTC().Format("2006-01-02T15:04:05.000000Z")
	head := header{uuid.NewString(), msgType, c.session, "kernel", date, protocol.Version}
	parts := [][]byte{marshal(head), parent, marshal(metadata), marshal(content)}
	return slices.Concat(route, [][]byte{delimiter, c.sign(parts)}, parts)
}

// Decode checks the signature before it reads anything else, and accepts a
// signed message only once.
func (c *Codec) Decode(frames [][]byte) (*Message, error) {
	at := slices.IndexFunc(frames, func(frame []byte) bool { return bytes.Equal(frame, delimiter) })
	if at < 0 || len(frames) < at+6 {
		return nil, errors.New("frames are missing")
	}
	signature, parts := frames[at+1], frames[at+2:at+6]
	if len(c.key) > 0 {
		if !hmac.Equal(signature, c.sign(parts)) {
			return nil, errors.New("the signature is wrong")
		}
		if c.replayed(string(signature)) {
			return nil, errors.New("it is a replay")
		}
	}
	var head header
	if err := json.Unmarshal(parts[0], &head); err != nil {
		return nil, fmt.Errorf("the header is broken: %w", err)
	}
	// The header goes out again to every client, so it must not trip them.
	if head.Type == "" || !utf8.Valid(parts[0]) {
		return nil, errors.New("the header has no msg_type or is not UTF-8")
	}
	return &Message{Route: frames[:at], Type: head.Type, Header: parts[0], Parent: parts[1], Metadata: parts[2], Content: parts[3]}, nil
}

func (c *Codec) sign(parts [][]byte) []byte {
	if len(c.key) == 0 {
		return nil
	}
	mac := hmac.New(c.hash, c.key)
	for _, part := range parts {
		mac.Write(part)
	}
	return hex.AppendEncode(nil, mac.Sum(nil))
}

func (c *Codec) replayed(signature string) bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.recent[signature] || c.older[signature] {
		return true
	}
	if len(c.recent) == replayWindow {
		c.recent, c.older = map[string]bool{}, c.recent
	}
	c.recent[signature] = true
	return false
}

func marshal(value any) []byte {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(value); err != nil {
		panic(err)
	}
	return bytes.TrimSuffix(out.Bytes(), []byte("\n"))
}

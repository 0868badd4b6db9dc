package wire

import (
	"bytes"
	"slices"
	"unicode/utf8"

	"github.com/go-zeromq/zmq4"
)

// maxTopics bounds the subscriptions of one peer. Jupyter's clients make one.
const maxTopics = 64

// A Router is a ROUTER socket: the first frame of each message, in or out, is
// the identity of the peer.
type Router struct{ socket }

// ListenRouter opens a Router. While receive blocks, that peer is not read.
func ListenRouter(c Connection, port int, receive func(frames [][]byte)) (*Router, error) {
	r := &Router{socket{kind: zmq4.Router, maxMessage: maxRequest}}
	r.receive = func(from *peer, frames [][]byte) {
		receive(slices.Insert(frames, 0, []byte(from.identity)))
	}
	return r, r.open(c, port)
}

// Send goes to the newest connection with the identity, since an older one is
// what a client leaves behind when it reconnects. With none, it is dropped.
func (r *Router) Send(frames [][]byte) {
	packed := pack(frames[1:])
	r.mu.Lock()
	defer r.mu.Unlock()
	for _, p := range slices.Backward(r.peers) {
		if p.identity == string(frames[0]) {
			p.send(packed)
			return
		}
	}
}

// An Echo is a REP socket that answers each message with itself.
type Echo struct{ socket }

// ListenEcho opens an Echo.
func ListenEcho(c Connection, port int) (*Echo, error) {
	e := &Echo{socket{kind: zmq4.Rep, maxMessage: maxSmall}}
	e.receive = func(from *peer, frames [][]byte) { from.send(pack(frames)) }
	return e, e.open(c, port)
}

// A Publisher is an XPUB socket: the first frame of each message is its topic.
type Publisher struct {
	socket
	welcome func(topic string) [][]byte
}

// ListenPublisher opens a Publisher. Each subscription is answered with the
// message that welcome makes, before any other.
func ListenPublisher(c Connection, port int, welcome func(topic string) [][]byte) (*Publisher, error) {
	pub := &Publisher{socket{kind: zmq4.XPub, maxMessage: maxSmall}, welcome}
	pub.receive = pub.subscribe
	return pub, pub.open(c, port)
}

// subscribe reads a byte, 1 to subscribe or 0 to cancel, and then the topic.
func (pub *Publisher) subscribe(from *peer, frames [][]byte) {
	request := frames[0]
	if len(request) == 0 {
		return
	}
	topic := string(request[1:])
	pub.mu.Lock()
	defer pub.mu.Unlock()
	switch {
	case request[0] == 0:
		delete(from.topics, topic)
	case request[0] == 1 && len(from.topics) < maxTopics:
		from.topics[topic] = true
		if utf8.ValidString(topic) {
			from.send(pack(pub.welcome(topic)))
		}
	}
}

// Send goes to every peer that subscribes to a prefix of the topic.
func (pub *Publisher) Send(frames [][]byte) {
	packed := pack(frames)
	pub.mu.Lock()
	defer pub.mu.Unlock()
	for _, p := range pub.peers {
		for topic := range p.topics {
			if bytes.HasPrefix(frames[0], []byte(topic)) {
				p.send(packed)
				break
			}
		}
	}
}

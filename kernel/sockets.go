package kernel

import (
	"log"

	"example.com/srl/kernel/internal/protocol"
	"example.com/srl/kernel/internal/wire"
)

// sockets carries a kernel's messages over ZeroMQ.
type sockets struct {
	codec          *wire.Codec
	shell, control *wire.Router
	iopub          *wire.Publisher
}

// listen opens the five sockets. Even after an error, closeAll is to be called.
func (s *sockets) listen(c wire.Connection, k *protocol.Kernel) (closeAll func(), err error) {
	var opened []interface{ Close() }
	closeAll = func() {
		for _, socket := range opened {
			socket.Close()
		}
	}
	keep := func(socket interface{ Close() }, failure error) {
		if failure != nil {
			err = failure
		} else {
			opened = append(opened, socket)
		}
	}
	var failure error
	s.iopub, failure = wire.ListenPublisher(c, c.IOPub, s.welcome)
	keep(s.iopub, failure)
	s.shell, failure = wire.ListenRouter(c, c.Shell, s.receiver(k.Shell, func(frames [][]byte) { s.shell.Send(frames) }))
	keep(s.shell, failure)
	s.control, failure = wire.ListenRouter(c, c.Control, s.receiver(k.Control, func(frames [][]byte) { s.control.Send(frames) }))
	keep(s.control, failure)
	keep(wire.ListenRouter(c, c.Stdin, func([][]byte) {})) // SRL never asks for input
	keep(wire.ListenEcho(c, c.Heartbeat))
	return closeAll, err
}

// receiver returns what takes a socket's frames, and admits those that make a request.
func (s *sockets) receiver(admit func(*protocol.Request), sendReply func(frames [][]byte)) func(frames [][]byte) {
	return func(frames [][]byte) {
		m, err := s.codec.Decode(frames)
		if err != nil {
			log.Printf("srl: dropped a message: %v", err)
			return
		}
		reply := func(reply protocol.Message) { sendReply(s.encode(m.Route, reply)) }
		admit(&protocol.Request{Type: m.Type, Header: m.Header, Metadata: m.Metadata, Content: m.Content, Reply: reply})
	}
}

func (s *sockets) broadcast(m protocol.Message) {
	s.iopub.Send(s.encode([][]byte{[]byte(m.Type)}, m))
}

func (s *sockets) welcome(topic string) [][]byte {
	welcome := protocol.Message{Type: "iopub_welcome", Content: map[string]any{"subscription": topic}}
	return s.encode([][]byte{[]byte(topic)}, welcome)
}

func (s *sockets) encode(route [][]byte, m protocol.Message) [][]byte {
	return s.codec.Encode(route, m.Type, m.Parent, m.Metadata, m.Content)
}

package protocol

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"runtime/debug"
	"strings"

	"example.com/srl/engine"
)

// An object is outgoing JSON. What comes in is decoded into structs.
type object = map[string]any

// A request is a message being handled.
type request struct {
	*Request
	ctx     context.Context // cancelled by an interrupt
	aborted bool            // it was sent before an earlier cell failed
}

// A handler returns the content of the reply, or nil if the message has none.
type handler func(*Kernel, request) (object, error)

var shellHandlers = map[string]handler{
	"execute_request":     decoding((*Kernel).execute),
	"complete_request":    decoding((*Kernel).complete),
	"inspect_request":     decoding((*Kernel).inspect),
	"is_complete_request": decoding((*Kernel).isComplete),
	"history_request":     decoding((*Kernel).recall),
	"kernel_info_request": decoding((*Kernel).info),
	"comm_info_request":   decoding((*Kernel).commInfo),
	"comm_open":           decoding((*Kernel).commOpen),
	"comm_msg":            (*Kernel).commMessage,
	"comm_close":          decoding((*Kernel).commClose),
	"shutdown_request":    decoding((*Kernel).shutdown), // where older clients send it
}

var controlHandlers = map[string]handler{
	"kernel_info_request": decoding((*Kernel).info),
	"interrupt_request":   decoding((*Kernel).interruptByMessage),
	"shutdown_request":    decoding((*Kernel).shutdown),
}

// decoding makes a handler of a method that takes the content as a struct.
func decoding[Content any](method func(*Kernel, request, Content) object) handler {
	return func(k *Kernel, r request) (object, error) {
		var content Content
		err := json.Unmarshal(r.Content, &content)
		if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
			err = fmt.Errorf("got a JSON %s for %q", wrong.Value, wrong.Field)
		}
		if err != nil {
			return nil, &engine.Error{Kind: "ProtocolError", Message: fmt.Sprintf("bad %s: %v", r.Type, err)}
		}
		return method(k, r, content), nil
	}
}

// dispatch handles one message, between the statuses busy and idle.
func (k *Kernel) dispatch(ch *channel, received *Request) {
	ctx, cancel := context.WithCancel(k.alive)
	defer cancel()
	r := request{Request: received, ctx: ctx}
	if ch == k.shell {
		// Before "busy", so that no interrupt sent in answer to it is lost.
		k.cancelCell.Store(&cancel)
		r.aborted = k.aborting > 0
		k.aborting = max(k.aborting-1, 0)
	}
	k.publishStatus(r.Header, "busy")
	defer k.publishStatus(r.Header, "idle")

	handle, known := ch.handlers[r.Type]
	if !known {
		log.Printf("srl: ignored a message of type %.40q", r.Type)
		return
	}
	var reply object
	err := recovering(func() (err error) {
		reply, err = handle(k, r)
		return err
	})
	if err != nil {
		reply = errorReply(err)
	}
	if name, ok := strings.CutSuffix(r.Type, "_request"); ok {
		r.Reply(Message{Type: name + "_reply", Parent: r.Header, Content: reply})
	}
}

// recovering turns a panic into an error. The stack goes to the log alone.
func recovering(work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			log.Printf("srl: panic: %v\n%s", cause, debug.Stack())
			err = &engine.Error{
				Kind:    "InternalError",
				Message: fmt.Sprint(cause),
				Hint:    "this is a bug in SRL; your definitions are kept",
			}
		}
	}()
	return work()
}

func asFailure(err error) *engine.Error {
	if failure, ok := errors.AsType[*engine.Error](err); ok {
		return failure
	}
	return &engine.Error{Kind: "InternalError", Message: err.Error()}
}

func errorContent(err error) object {
	failure := asFailure(err)
	return object{
		"ename":     failure.Kind,
		"evalue":    failure.Message,
		"traceback": strings.Split(strings.TrimRight(failure.Report(), "\n"), "\n"),
	}
}

func errorReply(err error) object {
	reply := errorContent(err)
	reply["status"] = "error"
	return reply
}

func (k *Kernel) publish(parent []byte, msgType string, content object) {
	k.broadcast(Message{Type: msgType, Parent: parent, Content: content})
}

func (k *Kernel) publishStatus(parent []byte, state string) {
	k.publish(parent, "status", object{"execution_state": state})
}

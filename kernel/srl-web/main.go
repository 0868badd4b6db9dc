//go:build js

// Command srl-web is the kernel for a browser. It runs in a Worker, and talks to
// the page in JSON texts. web/kernel/messages.d.ts describes them.
package main

import (
	"context"
	"encoding/json"
	"log"
	"syscall/js"
	"time"

	"example.com/srl/engine"
	"example.com/srl/internal/private"
	"example.com/srl/kernel/cell"
	"example.com/srl/kernel/internal/journal"
	"example.com/srl/kernel/internal/protocol"
)

type object = map[string]any

// timeLimit allows a statement about as much work as the native kernel's limit does.
const timeLimit = time.Minute

// host is the object that web/worker/worker.js provides.
var host = js.Global().Get("srlHost")

func main() {
	// The past is empty, unless this Worker takes the place of one that was stopped.
	var past struct {
		Count   int
		Journal []journal.Entry
	}
	if err := json.Unmarshal([]byte(host.Get("past").String()), &past); err != nil {
		log.Fatal(err)
	}
	ctx, limits := context.Background(), engine.DefaultLimits()
	limits.Time = timeLimit
	session := cell.New(cell.Options{Notebook: true, Limits: limits})
	lost := restore(ctx, session, past.Journal)
	private.Of(session).Keeper = newWatchdog(limits.Time)

	k := protocol.New(ctx, session, sender("iopub"))
	k.CountFrom(past.Count)
	host.Set("receive", js.FuncOf(func(_ js.Value, args []js.Value) any {
		go receive(k, args[0].String()) // A call from JavaScript must not block.
		return nil
	}))
	post(object{"kind": "ready", "lost": lost})
	k.Run()
}

// receive queues one of Jupyter's messages.
func receive(k *protocol.Kernel, text string) {
	var m struct {
		Channel                   string
		Header, Metadata, Content json.RawMessage
	}
	var header struct {
		Type string `json:"msg_type"`
	}
	if json.Unmarshal([]byte(text), &m) != nil || json.Unmarshal(m.Header, &header) != nil {
		log.Print("srl: dropped a malformed message")
		return
	}
	r := &protocol.Request{Type: header.Type, Header: m.Header, Metadata: m.Metadata, Content: m.Content, Reply: sender(m.Channel)}
	if m.Channel == "control" {
		k.Control(r)
	} else {
		k.Shell(r)
	}
}

// sender returns the function that sends Jupyter's messages on a channel.
func sender(channel string) func(protocol.Message) {
	return func(m protocol.Message) {
		post(object{
			"kind": "jupyter", "channel": channel, "type": m.Type,
			"parent": json.RawMessage(m.Parent), "metadata": m.Metadata, "content": m.Content,
		})
	}
}

// post panics if message has no JSON form, which is the caller's bug.
func post(message object) {
	text, err := json.Marshal(message)
	if err != nil {
		panic(err)
	}
	host.Call("post", string(text))
}

package protocol

import (
	"encoding/json"
	"log"
	"maps"
	"slices"
	"sync/atomic"
)

const (
	widgetTarget   = "jupyter.widget"
	widgetProtocol = "2.1.0"
	// A front end opens a comm to controlTarget to ask for all the widgets, and then closes it.
	controlTarget   = "jupyter.widget.control"
	maxControlComms = 64
)

// comms are those that are open.
type comms struct {
	panels  []*panel // the one that was used last is last
	control []string

	// These are set as requests are queued, on any goroutine.
	hasWidgets atomic.Bool
	waiting    atomic.Int64 // how many comm_msg are in the queue
}

// foresee notes a request as it joins the queue. After a restart, cells may be ahead of the sign that there are widgets.
func (c *comms) foresee(r *Request) {
	switch r.Type {
	case "comm_msg":
		c.waiting.Add(1)
	case "comm_open":
		var content commContent
		err := json.Unmarshal(r.Content, &content)
		if err == nil && content.Target == controlTarget {
			c.hasWidgets.Store(true)
		}
	}
}

func (c *comms) widgets() (all []*widget) {
	for _, p := range c.panels {
		all = append(all, p.widgets...)
	}
	return all
}

// widget returns the one with that id, or nil.
func (c *comms) widget(id string) *widget {
	for _, p := range c.panels {
		for _, w := range p.widgets {
			if w.id == id {
				return w
			}
		}
	}
	return nil
}

type commContent struct {
	ID     string `json:"comm_id"`
	Target string `json:"target_name"`
}

func (k *Kernel) commInfo(_ request, content commContent) object {
	open := object{}
	add := func(id, target string) {
		if content.Target == "" || content.Target == target {
			open[id] = object{"target_name": target}
		}
	}
	for _, id := range k.comms.control {
		add(id, controlTarget)
	}
	for _, w := range k.comms.widgets() {
		add(w.id, widgetTarget)
	}
	return object{"status": "ok", "comms": open}
}

// commOpen accepts a control comm, and closes any other again.
func (k *Kernel) commOpen(r request, content commContent) object {
	switch {
	case k.comms.widget(content.ID) != nil || slices.Contains(k.comms.control, content.ID):
		log.Printf("srl: ignored a comm_open for %.40q, which is open", content.ID)
	case content.Target != controlTarget:
		k.closeComm(r, content.ID)
	default:
		k.comms.control = append(k.comms.control, content.ID)
	}
	if len(k.comms.control) > maxControlComms {
		k.closeComm(r, k.comms.control[0])
		k.comms.control = slices.Delete(k.comms.control, 0, 1)
	}
	return nil
}

// commClose closes a whole panel with any of its widgets.
func (k *Kernel) commClose(r request, content commContent) object {
	k.comms.control = slices.DeleteFunc(k.comms.control, func(id string) bool { return id == content.ID })
	if w := k.comms.widget(content.ID); w != nil {
		w.panel.widgets = slices.DeleteFunc(w.panel.widgets, func(other *widget) bool { return other == w })
		k.closePanel(r, w.panel)
	}
	return nil
}

// commMessage runs no cell while another such message waits, so moves that queue up make one frame.
// A front end sends a control's next move only once the kernel is idle after its last.
func (k *Kernel) commMessage(r request) (object, error) {
	isLast := k.comms.waiting.Add(-1) == 0
	_, err := decoding((*Kernel).widgetMessage)(k, r)
	if err != nil {
		log.Printf("srl: %v", err)
	}
	if isLast {
		k.redraw(r)
	}
	return nil, nil
}

type widgetContent struct {
	ID   string `json:"comm_id"`
	Data struct {
		Method string `json:"method"`
		State  object `json:"state"`
	} `json:"data"`
}

func (k *Kernel) widgetMessage(r request, content widgetContent) object {
	w := k.comms.widget(content.ID)
	switch method := content.Data.Method; {
	case w != nil && method == "update":
		k.moveControl(r, w, content.Data.State)
	case w != nil && method == "request_state":
		k.sendState(r, w, "update", maps.Clone(w.state))
	case method == "request_states" && slices.Contains(k.comms.control, content.ID):
		k.sendAllStates(r, content.ID)
	}
	return nil
}

func (k *Kernel) sendAllStates(r request, comm string) {
	states := object{}
	for _, w := range k.comms.widgets() {
		states[w.id] = object{
			"model_name":           w.state["_model_name"],
			"model_module":         w.state["_model_module"],
			"model_module_version": w.state["_model_module_version"],
			"state":                maps.Clone(w.state),
		}
	}
	k.publish(r.Header, "comm_msg", object{"comm_id": comm, "data": object{"method": "update_states", "states": states, "buffer_paths": []any{}}})
}

func (k *Kernel) sendState(r request, w *widget, method string, state object) {
	k.publish(r.Header, "comm_msg", object{"comm_id": w.id, "data": object{"method": method, "state": state, "buffer_paths": []any{}}})
}

func (k *Kernel) closeComm(r request, id string) {
	k.publish(r.Header, "comm_close", object{"comm_id": id, "data": object{}})
}

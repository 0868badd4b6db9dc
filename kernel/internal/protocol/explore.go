package protocol

import (
	"encoding/json"
	"maps"
	"slices"
	"strings"

	"example.com/srl/display"
	"example.com/srl/kernel/internal/controls"
)

const (
	// maxPanels live at once. Beyond that, the one that was used longest ago is closed.
	maxPanels = 100

	widgetViewType = "application/vnd.jupyter.widget-view+json"
)

// A panelOutput is the output of a cell that may show a panel.
type panelOutput struct {
	*cellOutput
	k       *Kernel
	request request
	cell    string
}

// beginCell closes the panels of a cell that is about to run again, and those of deleted
// cells. It returns the cell's key: the id that the front end gives, or failing that its code.
func (k *Kernel) beginCell(r request, code string) (key string) {
	var metadata struct {
		ID      string   `json:"cellId"`
		Deleted []string `json:"deletedCells"`
	}
	_ = json.Unmarshal(r.Metadata, &metadata) // The protocol does not promise either.
	key = "code " + code
	if metadata.ID != "" {
		key = metadata.ID
	}
	for _, p := range slices.Clone(k.comms.panels) {
		if p.cell == key || slices.Contains(metadata.Deleted, p.cell) {
			k.closePanel(r, p)
		}
	}
	return key
}

func (o panelOutput) HasWidgets() bool { return o.k.comms.hasWidgets.Load() }

// ShowPanel sends the outputs of the first frame, which is what a saved notebook holds. A front
// end with widgets shows the panel in place of the last, and nothing for a view with an empty id.
func (o panelOutput) ShowPanel(shown controls.Panel) {
	p := newPanel(o.cell, shown)
	p.First = controls.Frame{} // to free its pictures
	o.k.openPanel(o.request, p)
	bundles := staticForm(shown.First)
	for i, bundle := range bundles {
		view := object{"model_id": "", "version_major": 2, "version_minor": 0}
		if i == len(bundles)-1 {
			view["model_id"] = p.box.id
		}
		content := mimeContent(bundle)
		content["data"].(object)[widgetViewType] = view
		o.hold(bundle, content)
	}
}

// staticForm returns at least one bundle.
func staticForm(frame controls.Frame) (bundles []display.Bundle) {
	bundles = slices.Clone(frame.Results)
	if frame.Notes != nil {
		bundles = append(bundles, display.Bundle{Plain: strings.Join(frame.Notes, "\n")})
	}
	if frame.Err != nil {
		bundles = append(bundles, display.Bundle{Plain: asFailure(frame.Err).Report()})
	}
	if bundles == nil {
		return []display.Bundle{{}}
	}
	return bundles
}

func (k *Kernel) openPanel(r request, p *panel) {
	if len(k.comms.panels) == maxPanels {
		k.closePanel(r, k.comms.panels[0])
	}
	k.comms.panels = append(k.comms.panels, p)
	for _, w := range p.widgets {
		data := object{"state": maps.Clone(w.state), "buffer_paths": []any{}}
		k.broadcast(Message{
			Type: "comm_open", Parent: r.Header, Metadata: object{"version": widgetProtocol},
			Content: object{"comm_id": w.id, "target_name": widgetTarget, "data": data},
		})
	}
}

func (k *Kernel) closePanel(r request, p *panel) {
	k.comms.panels = slices.DeleteFunc(k.comms.panels, func(other *panel) bool { return other == p })
	for _, w := range slices.Backward(p.widgets) {
		k.closeComm(r, w.id)
	}
}

// moveControl takes a front end's change to the state of w. All but a control's position is ignored.
func (k *Kernel) moveControl(r request, w *widget, state object) {
	p := w.panel
	i := slices.IndexFunc(p.inputs, func(in input) bool { return in.widget == w })
	if i < 0 {
		return
	}
	key := p.inputs[i].key
	given, isGiven := state[key]
	if !isGiven {
		return
	}
	x, isNumber := given.(float64)
	if isNumber {
		p.setPosition(i, p.Controls[i].Nearest(x))
	}
	// An echo is for the other front ends. An update puts this one right too.
	method := "echo_update"
	if !isNumber || x != float64(p.positions[i]) {
		method = "update"
	}
	k.sendState(r, w, method, object{key: p.positions[i]})
	k.comms.panels = append(slices.DeleteFunc(k.comms.panels, func(other *panel) bool { return other == p }), p)
}

// redraw runs each cell whose controls have moved. An interrupt stops its play buttons too.
func (k *Kernel) redraw(r request) {
	for _, p := range k.comms.panels {
		if !p.isStale {
			continue
		}
		p.isStale = false
		outputs := frameOutputs(p.Move(r.ctx, p.positions))
		p.output.state["outputs"] = outputs
		k.sendState(r, p.output, "update", object{"outputs": outputs})
		for _, in := range p.inputs {
			if in.play != nil && r.ctx.Err() != nil {
				k.sendState(r, in.play, "update", object{"playing": false})
			}
		}
	}
}

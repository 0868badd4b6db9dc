package protocol

import (
	"fmt"
	"html"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/google/uuid"

	"example.com/srl/display"
	"example.com/srl/kernel/internal/controls"
)

// The modules of Jupyter's standard widgets, and their versions.
type module struct{ name, version string }

var (
	baseModule     = module{"@jupyter-widgets/base", "2.0.0"}
	controlsModule = module{"@jupyter-widgets/controls", "2.0.0"}
	outputModule   = module{"@jupyter-widgets/output", "1.0.0"}
)

// playInterval is the milliseconds between the steps of a play button.
const playInterval = 200

// A widget is a model in the front end, with a comm of the same id.
type widget struct {
	id    string
	state object
	panel *panel
}

func (w *widget) reference() string { return "IPY_MODEL_" + w.id }

// A panel is the widgets of one %%explore cell: a box with a row for each control, and an output.
type panel struct {
	controls.Panel
	cell    string    // see beginCell
	widgets []*widget // each after those that it refers to
	inputs  []input   // one for each control
	output  *widget
	box     *widget

	positions []int64
	isStale   bool // the output is not that of the positions
}

// An input is the widgets of one control.
type input struct {
	*widget
	key  string  // of the position in its state
	play *widget // or nil
}

func newPanel(cell string, shown controls.Panel) *panel {
	p := &panel{Panel: shown, cell: cell}
	nameWidth, labelWidth := 0, 0
	for _, c := range p.Controls {
		nameWidth = max(nameWidth, utf8.RuneCountInString(c.Name))
		if c.Kind != controls.Menu {
			for _, label := range slices.Concat(c.Labels, []string{fmt.Sprint(c.Low), fmt.Sprint(c.High)}) {
				labelWidth = max(labelWidth, len(label))
			}
		}
	}
	plain := p.add(baseModule, "Layout", "LayoutView", object{})
	wide := p.add(baseModule, "Layout", "LayoutView", object{"margin": "2px", "width": fmt.Sprintf("calc(360px + %dch)", nameWidth+labelWidth)})
	style := func(name string) string {
		w := p.add(controlsModule, name, "StyleView", object{"description_width": fmt.Sprintf("%dch", nameWidth+2)})
		w.state["_view_module"] = baseModule.name
		return w.reference()
	}
	sliderStyle, menuStyle := style("SliderStyle"), style("DescriptionStyle")

	var rows []string
	for _, c := range p.Controls {
		state := object{"description": c.Name, "layout": wide.reference(), "style": sliderStyle}
		var row []string
		switch c.Kind {
		case controls.Counter:
			row = p.addCounter(c, state, plain)
		case controls.Slider:
			row = p.addSelection(c, "SelectionSlider", state)
		case controls.Menu:
			state["layout"], state["style"] = plain.reference(), menuStyle
			row = p.addSelection(c, "Dropdown", state)
		}
		rows = append(rows, p.add(controlsModule, "HBox", "HBoxView", object{"layout": plain.reference(), "children": row}).reference())
		p.positions = append(p.positions, c.Start)
	}
	p.output = p.add(outputModule, "Output", "OutputView", object{"layout": plain.reference(), "msg_id": "", "outputs": frameOutputs(p.First)})
	p.box = p.add(controlsModule, "VBox", "VBoxView", object{"layout": plain.reference(), "children": append(rows, p.output.reference())})
	return p
}

// add makes a widget. Its view is nil if it has none.
func (p *panel) add(m module, name string, view any, state object) *widget {
	state["_model_module"], state["_model_module_version"], state["_model_name"] = m.name, m.version, name+"Model"
	state["_view_module"], state["_view_module_version"], state["_view_name"] = m.name, m.version, view
	w := &widget{id: uuid.NewString(), state: state, panel: p}
	p.widgets = append(p.widgets, w)
	return w
}

func (p *panel) addSelection(c controls.Control, name string, state object) (row []string) {
	state["_options_labels"], state["index"] = c.Labels, c.Start
	w := p.add(controlsModule, name, name+"View", state)
	p.inputs = append(p.inputs, input{widget: w, key: "index"})
	return []string{w.reference()}
}

// addCounter links a play button to a slider in the front end. Only the slider's moves run the cell.
func (p *panel) addCounter(c controls.Control, state object, layout *widget) (row []string) {
	playState := object{"layout": layout.reference(), "interval": playInterval, "playing": false}
	for _, s := range []object{state, playState} {
		s["min"], s["max"], s["step"], s["value"] = c.Low, c.High, c.Step, c.Start
	}
	slider := p.add(controlsModule, "IntSlider", "IntSliderView", state)
	play := p.add(controlsModule, "Play", "PlayView", playState)
	p.add(controlsModule, "Link", nil, object{"source": []string{slider.reference(), "value"}, "target": []string{play.reference(), "value"}})
	p.inputs = append(p.inputs, input{widget: slider, key: "value", play: play})
	return []string{slider.reference(), play.reference()}
}

// setPosition moves control i, and leaves the output for later.
func (p *panel) setPosition(i int, position int64) {
	in := p.inputs[i]
	p.isStale = p.isStale || position != p.positions[i]
	p.positions[i], in.state[in.key] = position, position
	if in.play != nil {
		in.play.state[in.key] = position
	}
}

// frameOutputs returns a frame as a notebook stores outputs. The notes go below the
// results, so that a picture does not jump as they come and go.
func frameOutputs(frame controls.Frame) []object {
	outputs := []object{}
	add := func(outputType string, content object) {
		content["output_type"] = outputType
		outputs = append(outputs, content)
	}
	for _, result := range frame.Results {
		add("display_data", mimeContent(forScreen(result)))
	}
	if frame.Notes != nil {
		add("stream", object{"name": "stderr", "text": strings.Join(frame.Notes, "\n") + "\n"})
	}
	if frame.Err != nil {
		add("error", errorContent(frame.Err))
	}
	return outputs
}

// forScreen leaves out the forms that only a PDF uses. Plain text goes as HTML too: JupyterLab
// paints that at once, but text a moment later, which would make it blink.
func forScreen(b display.Bundle) display.Bundle {
	if b.HTML == "" && b.LaTeX == "" && b.Markdown == "" {
		b.HTML = `<pre style="margin:0">` + html.EscapeString(b.Plain) + "</pre>"
	}
	if b.HTML != "" {
		b.PNG, b.Markdown = nil, ""
	}
	return b
}

package kernel

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const widgetView = "application/vnd.jupyter.widget-view+json"

// startWithWidgets opens the control comm, as JupyterLab does.
func startWithWidgets(t *testing.T) *client {
	c := start(t)
	c.tell("comm_open", object{"comm_id": "control", "target_name": "jupyter.widget.control"})
	return c
}

// tell sends a message that has no reply, and returns what it causes between busy and idle.
func (c *client) tell(msgType string, content any) []message {
	published := c.until(c.send(c.shell, msgType, content), isIdle)
	return published[1 : len(published)-1]
}

// A shownPanel is what a cell has published.
type shownPanel struct {
	ids       map[string]string // of the last model with each name
	published []message
}

func (c *client) explore(code string, metadata object) shownPanel {
	frames := c.codec.Encode(nil, "execute_request", nil, metadata, object{"code": code})
	c.sendFrames(c.shell, frames)
	p := shownPanel{ids: map[string]string{}, published: c.until(string(frames[2]), isIdle)}
	require.Equal(c.t, "ok", c.reply(c.shell, string(frames[2]))["status"])
	for _, m := range p.published {
		if m.Type == "comm_open" {
			p.ids[stateIn(m)["_model_name"].(string)] = m.Content["comm_id"].(string)
		}
	}
	return p
}

func stateIn(m message) object { return m.Content["data"].(object)["state"].(object) }

func (p shownPanel) moveTo(value any) object {
	return object{"comm_id": p.ids["IntSliderModel"], "data": object{"method": "update", "state": object{"value": value}}}
}

// frameIn returns the text of the last frame among the messages.
func frameIn(published []message) (texts []string) {
	for _, m := range published {
		if m.Type != "comm_msg" || stateIn(m)["outputs"] == nil {
			continue
		}
		texts = nil
		for _, out := range stateIn(m)["outputs"].([]any) {
			switch out := out.(object); out["output_type"] {
			case "display_data":
				texts = append(texts, out["data"].(object)["text/plain"].(string))
			case "stream":
				texts = append(texts, out["name"].(string))
			case "error":
				texts = append(texts, out["ename"].(string))
			}
		}
	}
	return texts
}

func (c *client) liveWidgets() []string {
	comms := c.ask(c.shell, "comm_info_request", object{"target_name": "jupyter.widget"})["comms"].(object)
	return slices.Sorted(maps.Keys(comms))
}

func TestAMoveShowsItsFrameOrItsError(t *testing.T) {
	c := startWithWidgets(t)
	p := c.explore("%%explore n=1..9\n%echo <b>\n12/(n - 2)", nil)
	shown := outputArea(p.published)
	require.Equal(t, []string{"display_data", "execute_result"}, types(shown))
	assert.Equal(t, "-12", shown[1].data("text/plain"))
	assert.Equal(t, p.ids["VBoxModel"], shown[1].Content["data"].(object)[widgetView].(object)["model_id"])

	assert.Equal(t, []string{"<b>", "EvaluationError"}, frameIn(c.tell("comm_msg", p.moveTo(2))))
	assert.Equal(t, []string{"<b>", "4"}, frameIn(c.tell("comm_msg", p.moveTo(5))))
	assert.Equal(t, "n", c.value("n"))

	// A page that is reloaded asks for all the states, or for each if that takes too long.
	all := c.tell("comm_msg", object{"comm_id": "control", "data": object{"method": "request_states"}})
	states := all[0].Content["data"].(object)["states"].(object)
	assert.Equal(t, c.liveWidgets(), slices.Sorted(maps.Keys(states)))
	for _, model := range []string{"IntSliderModel", "PlayModel"} {
		assert.Equal(t, 5.0, states[p.ids[model]].(object)["state"].(object)["value"], model)
	}
	one := c.tell("comm_msg", object{"comm_id": p.ids["OutputModel"], "data": object{"method": "request_state"}})
	assert.Equal(t, []string{"<b>", "4"}, frameIn(one))
	assert.Contains(t, fmt.Sprint(one[0].Content), "&lt;b&gt;</pre>")

	withNote := c.explore("%%explore n=1..9\nsinn(n)", nil)
	assert.Equal(t, []string{"(sinn)2", "stderr"}, frameIn(c.tell("comm_msg", withNote.moveTo(2))))
}

func TestAnInterruptedMoveAndThoseThatQueuedBehindIt(t *testing.T) {
	c := startWithWidgets(t)
	p := c.explore("%limit time=1h\nspin(n) = if n < 0 then 0 else spin(n + 1)\n%%explore n=1..9\nif n == 2 then spin(0) else n", nil)
	stuck := c.send(c.shell, "comm_msg", p.moveTo(2))
	c.until(stuck, func(m message) bool { return m.Type == "comm_msg" })
	var queued []string
	for _, n := range []int{3, 2, 7} {
		queued = append(queued, c.send(c.shell, "comm_msg", p.moveTo(n)))
	}
	c.awaitDelivery(c.shell)
	c.interrupt()
	interrupted := c.until(stuck, isIdle)
	assert.Equal(t, []string{"Interrupted"}, frameIn(interrupted))
	assert.Equal(t, object{"playing": false}, stateIn(interrupted[1]))
	assert.Empty(t, frameIn(c.until(queued[0], isIdle)))
	assert.Empty(t, frameIn(c.until(queued[1], isIdle)))
	assert.Equal(t, []string{"7"}, frameIn(c.until(queued[2], isIdle)))
}

func TestOldPanelsAreClosed(t *testing.T) {
	const code = "%%explore n=1..9\nn"
	c := startWithWidgets(t)
	c.explore(code, object{"cellId": "a"})
	each := len(c.liveWidgets())
	old := c.explore(code, object{"cellId": "b"})
	c.explore(code+" + 1", object{"cellId": "b"})
	assert.Len(t, c.liveWidgets(), 2*each)
	assert.Empty(t, c.tell("comm_msg", old.moveTo(2)))
	closing := c.explore("1", object{"cellId": "a", "deletedCells": []string{"b"}})
	assert.Contains(t, types(closing.published), "comm_close")
	assert.Empty(t, c.liveWidgets())

	c.explore(code, nil)
	p := c.explore(code, object{"cellId": 5})
	assert.Len(t, c.liveWidgets(), each)
	assert.Len(t, c.tell("comm_close", object{"comm_id": p.ids["OutputModel"]}), each-1)
	assert.Empty(t, c.liveWidgets())

	first := c.explore(code, nil)
	for i := range 100 {
		c.explore(code+strconv.Itoa(i), nil)
	}
	assert.Len(t, c.liveWidgets(), 100*each)
	assert.NotContains(t, c.liveWidgets(), first.ids["VBoxModel"])
}

func TestWidgetsAreSentOnlyWhereTheyAreWanted(t *testing.T) {
	const code = "%%explore n=1..9\nn"
	c := start(t)
	static := c.explore(code, nil)
	assert.Empty(t, static.ids)
	shown := outputArea(static.published)
	require.Equal(t, []string{"stream", "execute_result"}, types(shown))
	assert.Equal(t, object{"name": "stdout", "text": "This is the starting frame, with n = 1. Run the cell in a notebook with widgets to move it.\n"}, shown[0].Content)
	assert.NotEmpty(t, c.explore("%widgets on\n"+code, nil).ids)
	assert.Empty(t, startWithWidgets(t).explore("%widgets off\n"+code, nil).ids)
}

func TestMalformedCommMessagesHarmNothing(t *testing.T) {
	c := startWithWidgets(t)
	p := c.explore("%%explore n=1..9 --step=2\nn", nil)
	live := c.liveWidgets()
	junk := []any{nil, true, "text", 1.5, []any{1}, object{"x": nil}, json.RawMessage("1e999")}
	for _, bad := range junk {
		for _, msgType := range []string{"comm_open", "comm_msg", "comm_close"} {
			c.tell(msgType, bad)
			c.tell(msgType, object{"comm_id": bad, "target_name": bad, "data": bad})
		}
		for _, id := range []string{p.ids["IntSliderModel"], p.ids["OutputModel"], p.ids["PlayModel"], "control", "unknown"} {
			for _, data := range []any{
				bad, object{"method": bad}, object{"method": "update", "state": bad}, object{"method": "custom", "content": bad},
				object{"method": "update", "state": object{"max": bad, "outputs": bad, "_model_name": bad}, "buffer_paths": bad},
			} {
				assert.Empty(t, c.tell("comm_msg", object{"comm_id": id, "data": data}))
			}
		}
	}
	assert.Empty(t, c.tell("comm_open", object{"comm_id": p.ids["VBoxModel"], "target_name": "other"}))
	assert.Equal(t, live, c.liveWidgets())

	// A position that the control lacks is put right.
	for _, test := range []struct {
		given any
		want  float64
	}{{nil, 1}, {"3", 1}, {1e300, 9}, {[]int{3}, 9}, {-4, 1}, {4.6, 5}} {
		answer := c.tell("comm_msg", p.moveTo(test.given))[0]
		assert.Equal(t, object{"method": "update", "state": object{"value": test.want}, "buffer_paths": []any{}}, answer.Content["data"])
	}
	assert.Equal(t, []string{"3"}, frameIn(c.tell("comm_msg", p.moveTo(3))))
}

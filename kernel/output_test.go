package kernel

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestOnlyTheLastResultIsTheExecuteResult(t *testing.T) {
	c := start(t)
	request := c.submit("%echo first\n1; 1/2\n%echo last")
	published := c.until(request, isIdle)
	require.Equal(t, []string{"status", "execute_input", "stream", "display_data", "execute_result", "stream", "status"}, types(published))
	assert.Equal(t, object{"name": "stdout", "text": "first\n"}, published[2].Content)
	assert.Contains(t, published[4].data("text/latex"), `\frac`)
	assert.Empty(t, published[4].data("text/html"))
	assert.Equal(t, object{}, c.reply(c.shell, request)["user_expressions"])
}

func TestNotesAndErrors(t *testing.T) {
	c := start(t)
	reply, shown := c.run("sinn(x)\n1/0")
	require.Equal(t, []string{"stream", "display_data", "error"}, types(shown))
	assert.Equal(t, "stderr", shown[0].Content["name"])
	assert.Contains(t, shown[2].Content["evalue"], "zero")
	assert.Equal(t, reply["traceback"], shown[2].Content["traceback"])
}

func TestProgressLineUpdatesInPlaceAndLeavesNothing(t *testing.T) {
	c := start(t)
	request := c.submit("11; 22\n" + endless)
	published := c.until(request, func(m message) bool { return m.Type == "update_display_data" })
	meanwhile := outputArea(published)
	line, update := meanwhile[len(meanwhile)-1], published[len(published)-1]
	assert.Equal(t, "22", meanwhile[1].data("text/plain"), "the held result shows while the cell runs")
	assert.Contains(t, line.data("text/plain"), "steps")
	assert.Equal(t, line.Content["transient"], update.Content["transient"])

	c.interrupt()
	shown := outputArea(append(published, c.until(request, isIdle)...))
	assert.Equal(t, "11", shown[0].data("text/plain"))
	assert.Equal(t, "22", shown[1].data("text/plain"))
	assert.Equal(t, "error", shown[len(shown)-1].Type)
	for _, m := range shown {
		assert.False(t, isProgress(m))
	}
}

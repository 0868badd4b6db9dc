package kernel

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// kinds names each output by its type, or a stream by its name.
func kinds(shown []message) string {
	names := types(shown)
	for i, m := range shown {
		if m.Type == "stream" {
			names[i] = m.Content["name"].(string)
		}
	}
	return strings.Join(names, " ")
}

func TestOrderOfOutputsThatAGraderReads(t *testing.T) {
	t.Setenv("NBGRADER_EXECUTION", "")
	file := filepath.Join(t.TempDir(), "test.srl")
	require.NoError(t, os.WriteFile(file, []byte("sinn(x)\n%equal 1, 1 --assert\n"), 0o600))
	const holds = "%equal 1, 1 --assert\n"
	c := start(t)
	for code, want := range map[string]string{
		"%equal 1, 2 --assert":             "display_data error",
		"%%steps\n(λx.x)y\nz":              "display_data error",
		"1\n%check sin(0) --expect=2":      "display_data error",
		holds + "%equal 1, 2 --assert":     "display_data display_data error",
		holds + "7\n%echo next\n1/0":       "display_data display_data stdout error",
		"sinn(x)\n%equal 1, 2 --assert":    "stdout display_data display_data error",
		"sinn(x)\n" + holds:                "stdout display_data execute_result",
		"sinn(x)\n%%steps\n(λx.x)y\ny":     "stdout display_data execute_result",
		"%%equal --assert\n1\n1\n2\n2":     "display_data execute_result",
		"%check abs(0) --expect=0":         "stdout stdout execute_result",
		"7\n" + holds:                      "display_data execute_result",
		holds + "1/2":                      "display_data execute_result",
		holds + "0":                        "execute_result execute_result",
		holds + "10**400":                  "execute_result execute_result",
		holds + "0.0/0.0":                  "execute_result stdout execute_result",
		holds + "7\n%echo next\n8\n0.5":    "execute_result display_data stdout display_data execute_result",
		holds + "7\nx":                     "display_data display_data execute_result",
		"%load " + file + "\n7":            "stdout display_data execute_result execute_result",
		"sinn(x)\n%equal 1, 2\n7":          "stderr display_data display_data execute_result",
		"%check abs(0)\n%equal 1, 1\n7\n8": "stderr display_data display_data display_data execute_result",
	} {
		_, shown := c.run(code)
		assert.Equal(t, want, kinds(shown), code)
	}
}

func TestNoNoteGoesToStderrUnderNbgrader(t *testing.T) {
	t.Setenv("NBGRADER_EXECUTION", "autograde")
	_, shown := start(t).run("sinn(x)\n0.5")
	assert.Equal(t, "stdout display_data execute_result", kinds(shown))
}

func TestAnInterruptedTestShowsItsResultsAndEarnsNothing(t *testing.T) {
	c := start(t)
	request := c.submit("%equal 1, 1 --assert\n7\n" + endless)
	published := c.until(request, isProgress)
	meanwhile := outputArea(published)
	require.Equal(t, "display_data display_data display_data", kinds(meanwhile), "both results show above the progress line")
	assert.Equal(t, "7", meanwhile[1].data("text/plain"))

	c.interrupt()
	published = append(published, c.until(request, isIdle)...)
	assert.NotContains(t, types(published), "execute_result")
	assert.Equal(t, "display_data display_data error", kinds(outputArea(published)))
}

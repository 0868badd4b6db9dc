package protocol

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/srl/display"
)

// The clock is synctest's, so the test takes no real time.
func TestOutputStaysUnderTheServersRateLimits(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		type sent struct {
			at   time.Time
			text string
		}
		var all []sent
		out := newCellOutput(t.Context(), func(_ string, content object) {
			text, _ := content["text"].(string)
			all = append(all, sent{time.Now(), text})
		})
		for range 10_000 {
			out.Result(display.Bundle{Plain: "1"})
		}
		long := strings.Repeat("∂", 4<<20)
		out.Print(long)
		out.finish(1, true)

		var printed strings.Builder
		oldest, bytes := 0, 0
		for i, m := range all {
			require.True(t, utf8.ValidString(m.text))
			printed.WriteString(m.text)
			for bytes += len(m.text); m.at.Sub(all[oldest].at) > 3*time.Second; oldest++ {
				bytes -= len(all[oldest].text)
			}
			require.Less(t, i-oldest, 3000)
			require.Less(t, bytes, 3_000_000)
		}
		assert.Greater(t, len(all), 10_000)
		assert.True(t, long == printed.String())
	})
}

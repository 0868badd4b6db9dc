package kernel

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/srl/engine"
	"example.com/srl/internal/timeout/timeouttest"
	"example.com/srl/kernel/cell"
)

// fakeLayout makes a shell script the only srl-dot, or leaves none at all.
func fakeLayout(t testing.TB, script string) {
	if runtime.GOOS == "windows" {
		t.Skip("needs a shell")
	}
	dir := t.TempDir()
	t.Setenv("PATH", dir)
	t.Setenv("XDG_CACHE_HOME", dir)
	if script != "" {
		require.NoError(t, os.WriteFile(filepath.Join(dir, "srl-dot"), []byte("#!/bin/sh\n"+script), 0o755))
	}
}

const slowLayout = `[ "$1" = --compile ] || exec /bin/sleep 600`

// longWork takes many seconds, each in another part of the program. Work that would
// end is followed by some that does not, so that no machine is too fast for it.
var longWork = []struct{ name, code string }{
	{"fast machine", endless},
	{"graph reducer", "%engine graph\n" + endless},
	{"trace", "%limit time=1h\nspin(n) = if n < 0 then 0 else spin(n + 1)\n%trace spin(0)"},
	{"layout", "%graph λx.x"},
	{"pacing of output", strings.Repeat("1;", 20_000) + endless},
	{"arithmetic", "3**30000000 > 0\n" + endless},
	{"printing", "2**60000000\n" + endless},
}

// uncut prints results whole. A notebook cuts them too soon to be interrupted.
func uncut() session { return cell.New(cell.Options{Pictures: true}) }

// interruptDuring returns the reply, and how long it took from the interrupt.
func (c *client) interruptDuring(code string) (object, time.Duration) {
	request := c.submit(code)
	c.until(request, isInput)
	time.Sleep(200 * time.Millisecond)
	began := time.Now()
	c.interrupt()
	return c.reply(c.shell, request), time.Since(began)
}

func TestInterrupt(t *testing.T) {
	fakeLayout(t, slowLayout)
	for _, work := range longWork {
		survivesWith(t, work.name, uncut(), func(t *testing.T, c *client) {
			reply, _ := c.interruptDuring(work.code)
			assert.Equal(t, "Interrupted", reply["ename"], reply)
		})
	}
	survives(t, "nothing", func(_ *testing.T, c *client) { c.interrupt() })
}

func BenchmarkInterrupt(b *testing.B) {
	fakeLayout(b, slowLayout)
	for _, work := range longWork {
		b.Run(work.name, func(b *testing.B) {
			c := startWith(b, tcpConnection(b), uncut())
			var worst time.Duration
			for b.Loop() {
				_, took := c.interruptDuring(work.code)
				worst = max(worst, took)
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(worst.Seconds()*1000, "worst-ms")
		})
	}
}

func TestLayoutFaults(t *testing.T) {
	usual := []time.Duration{engine.DefaultLimits().Time}
	for _, fault := range []struct {
		name, script, advice string
		limits               []time.Duration
	}{
		{"missing", "", "not found", usual},
		{"crashing", "kill -SEGV $$", "failed", usual},
		{"talking nonsense", "echo nonsense", "failed", usual},
		{"slow", slowLayout, "took too long", timeouttest.Limits},
	} {
		survives(t, fault.name, func(t *testing.T, c *client) {
			fakeLayout(t, fault.script)
			var reply object
			var shown []message
			for _, limit := range fault.limits {
				reply, shown = c.run(fmt.Sprintf("%%limit time=%v\n%%graph λx.x", limit))
				if reply["status"] == "ok" {
					break
				}
			}
			c.value("%limit time=none")
			require.Equal(t, "ok", reply["status"], reply)
			require.Equal(t, []string{"stream", "execute_result"}, types(shown))
			assert.Contains(t, shown[1].data("text/plain"), "digraph")
			assert.Equal(t, "stderr", shown[0].Content["name"])
			assert.Regexp(t, "^.*"+fault.advice+".*\n$", shown[0].Content["text"])
		})
	}
}

func TestCellsPastTheLimits(t *testing.T) {
	for _, fault := range []struct{ name, code, want string }{
		{"size", "kept = 0" + strings.Repeat(" ", engine.MaxSourceSize), "size limit of 16MiB"},
		{"nesting", "kept = " + strings.Repeat("[", 4<<20), "nest"},
		{"time", strings.Replace(endless, "1h", "100ms", 1), "time limit"},
		{"memory", "%limit time=1h memory=64MiB\ndeep(n) = 1 + deep(n + 1)\ndeep(0)", "memory limit"},
	} {
		survives(t, fault.name, func(t *testing.T, c *client) {
			reply, shown := c.run(fault.code)
			assert.Contains(t, reply["evalue"], fault.want)
			assert.Less(t, len(fmt.Sprint(shown)), 2000, "the error does not quote the whole cell")
			c.value("%limit time=none")
		})
	}
}

// buggy panics past the session's own guard, as a bug in it would.
type buggy struct{ *cell.Session }

func (b buggy) Run(ctx context.Context, name, code string, out cell.Output) error {
	if code == "bug" {
		panic("a bug")
	}
	return b.Session.Run(ctx, name, code, out)
}

func (buggy) IsComplete(string) (string, string) { panic("a bug") }

func TestPanic(t *testing.T) {
	survivesWith(t, "in a cell", buggy{newSession()}, func(t *testing.T, c *client) {
		reply, shown := c.run("bug")
		assert.Equal(t, "InternalError", reply["ename"])
		require.Equal(t, []string{"error"}, types(shown))
		assert.NotContains(t, fmt.Sprint(shown), ".go")
	})
	survivesWith(t, "in a handler", buggy{newSession()}, func(t *testing.T, c *client) {
		assert.Equal(t, "InternalError", c.ask(c.shell, "is_complete_request", object{"code": "1"})["ename"])
	})
}

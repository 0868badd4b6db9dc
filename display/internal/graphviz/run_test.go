package graphviz

import (
	"context"
	"encoding/xml"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/srl/internal/srldot"
	"example.com/srl/internal/timeout"
)

var pair = Graph{Nodes: []Node{{Label: "a"}, {Label: "b"}}, Edges: []Edge{{From: 0, To: 1}}}

// useFolder makes a folder the whole PATH.
func useFolder(t *testing.T, folder string) {
	t.Setenv("PATH", folder)
	t.Setenv("XDG_CACHE_HOME", t.TempDir())
}

func script(t *testing.T, folder, name, body string) {
	require.NoError(t, os.WriteFile(filepath.Join(folder, name), []byte("#!/bin/sh\n"+body+"\n"), 0o755))
}

func TestRealLayoutKeepsLabelsAsText(t *testing.T) {
	folder := t.TempDir()
	// Graphviz takes minutes to compile, so this builds it just as make does, to share the cache.
	build := exec.Command("go", "build", "-trimpath", "-o", folder, "example.com/srl/cmd/srl-dot")
	build.Env = append(os.Environ(), "CGO_ENABLED=0")
	output, err := build.CombinedOutput()
	require.NoError(t, err, string(output))
	useFolder(t, folder)
	require.NoError(t, srldot.Share(t.Context()))

	labels := []string{"λφ₁ ∂β", `a"b\`, `\N <b> &amp; & $_%`, "{z/x}", "form\ffeed"}
	g := Graph{Sideways: true}
	for i, label := range labels {
		g.Add(Node{Label: label, Tone: Tone(i), Bold: true})
		g.Edges = append(g.Edges, Edge{From: i, To: (i + 1) % len(labels), Label: "edge"})
	}
	pictures, err := Draw(t.Context(), pair, g)
	require.NoError(t, err)
	require.Len(t, pictures, 2)
	image, err := pictures[1].Render(t.Context())
	require.NoError(t, err)
	var svg struct {
		Texts []string `xml:"g>g>text"`
	}
	require.NoError(t, xml.Unmarshal(image.SVG, &svg))
	assert.Subset(t, svg.Texts, append(labels[:4], "form feed", "edge"))

	t.Run("a version keeps the layout", testRedrawn)
	t.Run("boxes fit", testBoxesFit)
	t.Run("a new user compiles nothing", testNewUserCompilesNothing)
}

// testNewUserCompilesNothing needs the real srl-dot on the PATH, with its code shared.
func testNewUserCompilesNothing(t *testing.T) {
	t.Setenv("HOME", t.TempDir())
	t.Setenv("XDG_CACHE_HOME", "")
	cmd, release, err := srldot.Command(t.Context(), programs()[0].path, srldot.CompileFlag)
	require.NoError(t, err)
	defer release()
	cache, err := os.UserCacheDir()
	require.NoError(t, err)
	code := func() os.FileInfo {
		paths, err := filepath.Glob(filepath.Join(cache, "srl", "go-graphviz", "*", "*"))
		require.NoError(t, err)
		require.Len(t, paths, 1)
		info, err := os.Stat(paths[0])
		require.NoError(t, err)
		return info
	}
	copied := code()
	require.NoError(t, cmd.Run())
	assert.True(t, os.SameFile(copied, code()))
}

func TestAdviceWhenLayoutFails(t *testing.T) {
	t.Setenv(timeout.Variable, "1")
	for body, want := range map[string]string{
		"":                                   "srl-dot was not found",
		"echo boom >&2; echo 2 >&2; exit 3":  "srl-dot failed (boom)",
		"echo nonsense":                      "unreadable layout",
		`echo '{"bb": "no numbers at all"}'`: "unreadable layout",
		`echo '{"bb": "0,0,100,50"}'`:        "it is of another graph",
	} {
		folder := t.TempDir()
		useFolder(t, folder)
		if body != "" {
			script(t, folder, "srl-dot", body)
		}
		_, err := Draw(t.Context(), pair)
		assert.ErrorContains(t, err, want)
	}
}

func TestSystemDotIsTheFallback(t *testing.T) {
	folder := t.TempDir()
	useFolder(t, folder)
	script(t, folder, "srl-dot", "exit 1")
	script(t, folder, "dot", `[ "$1" = -Tjson ] && echo '{"bb": "0,0,100,50"}'`)
	pictures, err := Draw(t.Context(), Graph{})
	require.NoError(t, err)
	assert.EqualValues(t, 100+2*margin, pictures[0].Width)
}

// On a busy machine, the output is still in the pipe long after the program has ended.
func TestOutputIsReadToItsEnd(t *testing.T) {
	folder := t.TempDir()
	useFolder(t, folder)
	script(t, folder, "srl-dot", `(/bin/sleep 0.3; echo '{"bb": "0,0,100,50"}'; exec /bin/sleep 0.3 >&-) &`)
	pictures, err := Draw(t.Context(), Graph{})
	require.NoError(t, err)
	assert.EqualValues(t, 100+2*margin, pictures[0].Width)
}

// deadlineOnly has a near deadline but never ends, so only Draw can give up.
type deadlineOnly struct{ context.Context }

func (deadlineOnly) Deadline() (time.Time, bool) { return time.Now().Add(time.Second), true }

func TestEndlessLayoutIsKilled(t *testing.T) {
	for name, body := range map[string]string{
		"by itself":                         "while :; do :; done",
		"with a child that holds the pipes": "while echo; do /bin/sleep 0.1; done & wait",
	} {
		t.Run(name, func(t *testing.T) {
			folder := t.TempDir()
			useFolder(t, folder)
			script(t, folder, "srl-dot", body)
			_, err := Draw(deadlineOnly{t.Context()}, pair)
			assert.ErrorContains(t, err, "the layout took too long")

			ctx, cancel := context.WithCancel(t.Context())
			time.AfterFunc(50*time.Millisecond, cancel)
			_, err = Draw(ctx, pair)
			assert.ErrorIs(t, err, context.Canceled)
		})
	}
}

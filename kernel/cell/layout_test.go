//go:build unix

package cell

import (
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/srl/display"
	"example.com/srl/engine"
)

type unseen struct{}

func (unseen) Result(display.Bundle) {}
func (unseen) Print(string)          {}
func (unseen) Note(string)           {}

// No program could even start within this limit.
func TestGraphvizCompilesOutsideTheTimeLimit(t *testing.T) {
	for _, code := range []string{"%graph λx.x", "%flow sin(1)", "%paths λx.x"} {
		folder := t.TempDir()
		t.Setenv("PATH", folder)
		t.Setenv("XDG_CACHE_HOME", folder)
		program := filepath.Join(folder, "srl-dot")
		require.NoError(t, os.WriteFile(program, []byte("#!/bin/sh\n/bin/sleep 0.02; echo >\"$0.done\""), 0o755))
		session := New(Options{Pictures: true, Limits: engine.Limits{Time: time.Nanosecond}})
		_ = session.Run(t.Context(), "", code, unseen{})
		assert.FileExists(t, program+".done", code)
	}
}

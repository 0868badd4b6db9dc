//go:build unix

package srldot

import (
	"context"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// fake keeps its code as srl-dot does, and logs each time that it compiles.
const fake = `#!/bin/sh
code="$TMPDIR/go-graphviz/$PROCESSOR"
[ "$TMP" = "$TMPDIR" ] || exit 1
[ -f "$code" ] && exit
/bin/mkdir -p "$TMPDIR/go-graphviz"
echo code > "$code"
echo >> "$0.log"
`

type installation struct {
	*testing.T
	program, archive string
}

func install(t *testing.T) installation {
	folder := t.TempDir()
	in := installation{t, filepath.Join(folder, "srl-dot"), filepath.Join(folder, sharedName)}
	require.NoError(t, os.WriteFile(in.program, []byte(fake), 0o700))
	t.Setenv("PATH", folder)
	t.Setenv("PROCESSOR", "new")
	in.becomeNewUser()
	return in
}

func (in installation) becomeNewUser() {
	in.Setenv("HOME", in.TempDir())
	in.Setenv("XDG_CACHE_HOME", "")
}

func (in installation) run() {
	cmd, release, err := Command(in.Context(), in.program)
	require.NoError(in, err)
	defer release()
	require.NoError(in, cmd.Run())
}

func (in installation) compilations() int {
	log, _ := os.ReadFile(in.program + ".log")
	return strings.Count(string(log), "\n")
}

func TestAClassCompilesOnce(t *testing.T) {
	in := install(t)
	require.NoError(t, Share(t.Context()))
	require.NoError(t, Share(t.Context()))
	for range 3 {
		in.becomeNewUser()
		in.run()
	}
	t.Setenv("HOME", "")
	in.run()
	assert.Equal(t, 1, in.compilations())
	info, err := os.Stat(in.archive)
	require.NoError(t, err)
	assert.Equal(t, fs.FileMode(0o644), info.Mode())
}

func TestSharingLeavesTheInstallersOwnCacheOut(t *testing.T) {
	in := install(t)
	in.run()
	require.NoError(t, Share(t.Context()))
	assert.Equal(t, 2, in.compilations())
}

func TestCodeThatDoesNotFitIsReplaced(t *testing.T) {
	in := install(t)
	require.NoError(t, Share(t.Context()))
	t.Setenv("PROCESSOR", "old")
	require.NoError(t, Share(t.Context()))
	cache := t.TempDir()
	copyShared(in.program, cache)
	assert.Equal(t, []string{filepath.Join(cache, "go-graphviz", "old")}, filesIn(cache))
}

func TestAUserCompilesOnceIfTheArchiveWillNotDo(t *testing.T) {
	for name, spoil := range map[string]func(installation) error{
		"missing":            func(in installation) error { return os.Remove(in.archive) },
		"cut short":          func(in installation) error { return os.Truncate(in.archive, 50) },
		"writable by others": func(in installation) error { return os.Chmod(in.archive, 0o664) },
		"in a folder like /tmp": func(in installation) error {
			return os.Chmod(filepath.Dir(in.archive), 0o777|fs.ModeSticky)
		},
	} {
		t.Run(name, func(t *testing.T) {
			in := install(t)
			require.NoError(t, Share(t.Context()))
			require.NoError(t, spoil(in))
			in.run()
			in.run()
			assert.Equal(t, 2, in.compilations())
		})
	}
}

func TestAnInterruptedPrepareIsTriedAgain(t *testing.T) {
	in := install(t)
	interrupted, cancel := context.WithCancel(t.Context())
	cancel()
	Prepare(interrupted)
	assert.Zero(t, in.compilations())
	Prepare(t.Context())
	assert.Equal(t, 1, in.compilations())
}

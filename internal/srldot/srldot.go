//go:build !js

// Package srldot finds and starts srl-dot, and sees that it seldom has to compile.
//
// As it starts, srl-dot's library turns Graphviz from WebAssembly into machine code,
// which takes over a second. It keeps that code under the temporary folder, and runs
// whatever it finds there. So we name a folder of the user's own as the temporary
// one, and fill it from the copy that all users share, if there is one.
package srldot

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"sync"
	"time"

	"example.com/srl/internal/timeout"
)

// CompileFlag makes srl-dot end as soon as it has its machine code.
const CompileFlag = "--compile"

// compileTime is ample for a whole class that compiles at once on two cores.
const compileTime = 5 * time.Minute

// Find returns the path of the srl-dot that is beside this program, or else on the PATH.
func Find() (path string, found bool) {
	places := []string{"srl-dot"}
	if self, err := os.Executable(); err == nil {
		places = []string{filepath.Join(filepath.Dir(resolved(self)), "srl-dot"), "srl-dot"}
	}
	for _, place := range places {
		if path, err := exec.LookPath(place); err == nil {
			return path, true
		}
	}
	return "", false
}

// resolved follows the symbolic links in path, if it can.
func resolved(path string) string {
	target, err := filepath.EvalSymlinks(path)
	if err != nil {
		return path
	}
	return target
}

// Command returns a command that runs program with the user's cache. Call release when it has ended.
func Command(ctx context.Context, program string, args ...string) (cmd *exec.Cmd, release func(), err error) {
	cache, release, err := cacheFolder()
	if err != nil {
		return nil, nil, err
	}
	copyShared(program, cache)
	return command(ctx, cache, program, args...), release, nil
}

func command(ctx context.Context, cache, program string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, program, args...)
	// Unix takes the temporary folder from TMPDIR, and Windows from TMP.
	cmd.Env = append(os.Environ(), "TMPDIR="+cache, "TMP="+cache)
	return cmd
}

// cacheFolder returns a folder that only the user may write to. It is a new one if the user has no cache.
func cacheFolder() (path string, release func(), err error) {
	if base, err := os.UserCacheDir(); err == nil {
		path = filepath.Join(base, "srl")
		if err := os.MkdirAll(path, 0o700); err == nil {
			return path, func() {}, nil
		}
	}
	path, err = os.MkdirTemp("", "srl-dot")
	return path, func() { os.RemoveAll(path) }, err
}

// prepared holds the programs that Prepare has run.
var prepared sync.Map

// Prepare has srl-dot compile now if it must, so that a layout's time limit need
// not cover that. It reports no failure, since the layout will meet the same one.
func Prepare(ctx context.Context) {
	program, found := Find()
	_, isPrepared := prepared.Load(program)
	if !found || isPrepared {
		return
	}
	limited, cancel := context.WithTimeout(ctx, timeout.Extend(compileTime))
	defer cancel()
	cmd, release, err := Command(limited, program, CompileFlag)
	if err != nil {
		return
	}
	defer release()
	_ = cmd.Run()
	if ctx.Err() == nil {
		prepared.Store(program, true)
	}
}

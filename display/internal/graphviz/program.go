//go:build !js

package graphviz

import (
	"context"
	"errors"
	"io"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"example.com/srl/display/internal/picture"
	"example.com/srl/internal/srldot"
	"example.com/srl/internal/timeout"
)

// A program reads DOT and writes Graphviz's JSON.
type program struct {
	path      string
	args      []string
	separator string // between graphs
}

// programs returns those that are installed, the best first.
func programs() (found []program) {
	if path, ok := srldot.Find(); ok {
		found = append(found, program{path: path, separator: "\f"})
	}
	if path, err := exec.LookPath("dot"); err == nil {
		found = append(found, program{path: path, args: []string{"-Tjson"}, separator: "\n"})
	}
	return found
}

func (p program) name() string { return filepath.Base(p.path) }

func (p program) run(ctx context.Context, sources []string) ([]byte, error) {
	cmd, release, err := srldot.Command(ctx, p.path, p.args...)
	if err != nil {
		return nil, err
	}
	defer release()
	var complaint strings.Builder
	cmd.Stdin, cmd.Stderr = strings.NewReader(strings.Join(sources, p.separator)), &complaint
	output, err := wholeOutput(ctx, cmd)
	if err != nil && complaint.Len() > 0 {
		line, _, _ := strings.Cut(strings.TrimSpace(complaint.String()), "\n")
		return nil, errors.New(picture.Label(line, maxLabel))
	}
	return output, err
}

// wholeOutput is cmd.Output, but only ctx cuts the reading short. Output either
// outlasts ctx, when a wrapper script's child holds the pipes, or with WaitDelay
// gives up on a good run when the machine is busy.
func wholeOutput(ctx context.Context, cmd *exec.Cmd) ([]byte, error) {
	cmd.WaitDelay = timeout.Extend(50 * time.Millisecond) // for the other two pipes
	stdout, err := cmd.StdoutPipe()
	if err != nil {
		return nil, err
	}
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	defer context.AfterFunc(ctx, func() { stdout.Close() })()
	output, readErr := io.ReadAll(stdout)
	if err := cmd.Wait(); err != nil && !errors.Is(err, exec.ErrWaitDelay) {
		return nil, err
	}
	return output, readErr
}

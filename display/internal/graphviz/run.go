package graphviz

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"example.com/srl/display/internal/picture"
	"example.com/srl/internal/timeout"
)

// Draw returns a picture of each graph. It fails as LayOut does.
func Draw(ctx context.Context, graphs ...Graph) (pictures []picture.Picture, err error) {
	layouts, err := LayOut(ctx, graphs...)
	for _, l := range layouts {
		pictures = append(pictures, l.picture())
	}
	return pictures, err
}

// LayOut lays out the graphs, all in one run of srl-dot or else of the system's
// dot. It gives up before ctx's deadline, so that the caller has time to show
// something else. Unless it is ctx's, an error is one line of advice for the user.
func LayOut(ctx context.Context, graphs ...Graph) ([]Layout, error) {
	limited, cancel := picture.WithTimeToSpare(ctx)
	defer cancel()
	var failure error
	for _, program := range programs() {
		layouts, err := program.layOut(limited, graphs)
		switch {
		case err == nil:
			return layouts, nil
		case ctx.Err() != nil:
			return nil, ctx.Err()
		case limited.Err() != nil:
			return nil, errors.New("the layout took too long; try a smaller graph, or raise the time with %limit")
		case failure == nil:
			failure = fmt.Errorf("%s failed (%w); reinstall it, or try a smaller graph", filepath.Base(program.path), err)
		}
	}
	if failure == nil {
		failure = errors.New("srl-dot was not found; put it beside srl, or install Graphviz")
	}
	return nil, failure
}

// A program reads DOT and writes Graphviz's JSON.
type program struct {
	path      string
	args      []string
	separator string // between graphs
}

// programs returns those that are installed, the best first.
func programs() (found []program) {
	places := []string{"srl-dot"}
	if self, err := os.Executable(); err == nil {
		if target, err := filepath.EvalSymlinks(self); err == nil {
			self = target
		}
		places = []string{filepath.Join(filepath.Dir(self), "srl-dot"), "srl-dot"}
	}
	for _, place := range places {
		if path, err := exec.LookPath(place); err == nil {
			found = append(found, program{path: path, separator: "\f"})
			break
		}
	}
	if path, err := exec.LookPath("dot"); err == nil {
		found = append(found, program{path: path, args: []string{"-Tjson"}, separator: "\n"})
	}
	return found
}

func (p program) layOut(ctx context.Context, graphs []Graph) ([]Layout, error) {
	sources := make([]string, len(graphs))
	for i, g := range graphs {
		sources[i] = g.DOT()
	}
	output, err := p.run(ctx, strings.Join(sources, p.separator))
	if err != nil {
		return nil, err
	}
	decoder := json.NewDecoder(bytes.NewReader(output))
	layouts := make([]Layout, len(graphs))
	for i := range layouts {
		if err := decoder.Decode(&layouts[i]); err != nil {
			return nil, fmt.Errorf("unreadable layout: %w", err)
		}
	}
	return layouts, nil
}

func (p program) run(ctx context.Context, input string) ([]byte, error) {
	cache, release, err := cacheFolder()
	if err != nil {
		return nil, err
	}
	defer release()
	var complaint strings.Builder
	cmd := exec.CommandContext(ctx, p.path, p.args...)
	cmd.Env = append(os.Environ(), "TMPDIR="+cache)
	cmd.Stdin, cmd.Stderr = strings.NewReader(input), &complaint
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

// cacheFolder returns where srl-dot may keep its compiled code. It runs what it
// finds there, so the folder must be the user's own and not the shared /tmp.
func cacheFolder() (path string, release func(), err error) {
	if base, err := os.UserCacheDir(); err == nil {
		if path = filepath.Join(base, "srl"); os.MkdirAll(path, 0o700) == nil {
			return path, func() {}, nil
		}
	}
	path, err = os.MkdirTemp("", "srl-dot")
	return path, func() { os.RemoveAll(path) }, err
}

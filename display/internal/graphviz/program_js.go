package graphviz

import (
	"context"
	"errors"
	"syscall/js"
)

// A program is the Graphviz that web/worker/worker.js provides. It runs in a
// Worker of its own, so that it can be stopped.
type program struct{}

func programs() []program { return []program{{}} }

func (program) name() string { return "Graphviz" }

func (program) run(ctx context.Context, sources []string) ([]byte, error) {
	var output, complaint string
	finished := make(chan struct{})
	finish := js.FuncOf(func(_ js.Value, args []js.Value) any {
		output, complaint = args[0].String(), args[1].String()
		close(finished)
		return nil
	})
	defer finish.Release()
	graphs := make([]any, len(sources))
	for i, source := range sources {
		graphs[i] = source
	}
	abandon := js.Global().Get("srlHost").Call("layOut", graphs, finish)
	select {
	case <-finished:
	case <-ctx.Done():
		abandon.Invoke()
		return nil, ctx.Err()
	}
	if complaint != "" {
		return nil, errors.New(complaint)
	}
	return []byte(output), nil
}

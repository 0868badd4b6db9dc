// Command srl-dot lays out graphs for srl, with a Graphviz that is compiled in.
//
// It reads DOT graphs from standard input, with a form feed between them, and
// writes for each what dot -Tjson would. It is a program of its own because the
// library is slow to load and can be stopped only by killing it.
package main

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"os"

	"github.com/goccy/go-graphviz"

	"example.com/srl/internal/srldot"
)

func main() {
	if len(os.Args) == 2 && os.Args[1] == srldot.CompileFlag {
		return // The library has compiled Graphviz before main begins.
	}
	if len(os.Args) > 1 {
		fmt.Fprintln(os.Stderr, "usage: srl-dot < graph.dot > layout.json")
		os.Exit(2)
	}
	if err := layOutAll(context.Background(), os.Stdin, os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, "srl-dot:", err)
		os.Exit(1)
	}
}

func layOutAll(ctx context.Context, in io.Reader, out io.Writer) error {
	input, err := io.ReadAll(in)
	if err != nil {
		return err
	}
	dot, err := graphviz.New(ctx)
	if err != nil {
		return err
	}
	for i, source := range bytes.Split(input, []byte("\f")) {
		graph, err := graphviz.ParseBytes(source)
		if err != nil || graph == nil {
			return fmt.Errorf("graph %d is not valid DOT", i+1)
		}
		if err := dot.Render(ctx, graph, "json", out); err != nil {
			return fmt.Errorf("graph %d: %w", i+1, err)
		}
	}
	return nil
}

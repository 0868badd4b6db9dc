//go:build ignore

// Replay reads sessions as JSON, runs them, and writes what each cell shows. It is
// built against each release and against today's code, so it may use only the API
// of the first release.
package main

import (
	"context"
	"encoding/json"
	"errors"
	"log"
	"os"
	"strings"

	"example.com/srl/display"
	"example.com/srl/engine"
	"example.com/srl/engine/term"
	"example.com/srl/kernel/cell"
)

type session struct {
	Folder                   string
	Graph, Classic, Notebook bool
	Cells                    []struct{ Code string }
}

// An outcome is a cell.Output that keeps the plain text and drops the notes.
type outcome struct {
	Text, ErrorKind, Error string
}

func (o *outcome) Result(b display.Bundle) { o.Print(strings.TrimSuffix(b.Plain, "\n") + "\n") }
func (o *outcome) Print(text string)       { o.Text += text }
func (o *outcome) Note(string)             {}

func main() {
	var sessions []session
	if err := json.NewDecoder(os.Stdin).Decode(&sessions); err != nil {
		log.Fatal(err)
	}
	var outcomes []outcome
	for _, s := range sessions {
		if err := os.Chdir(s.Folder); err != nil {
			log.Fatal(err)
		}
		outcomes = append(outcomes, run(s)...)
	}
	if err := json.NewEncoder(os.Stdout).Encode(outcomes); err != nil {
		log.Fatal(err)
	}
}

func run(s session) []outcome {
	options := cell.Options{Limits: engine.DefaultLimits(), Notebook: s.Notebook}
	// The first release does not know the tests' long timeouts.
	options.Limits.Time *= 60
	if s.Graph {
		options.Machine = engine.Graph
	}
	if s.Classic {
		options.Notation = term.Classic
	}
	running := cell.New(options)
	outcomes := make([]outcome, len(s.Cells))
	for i, c := range s.Cells {
		err := running.Run(context.Background(), "", c.Code, &outcomes[i])
		if failure, failed := errors.AsType[*engine.Error](err); failed {
			outcomes[i].ErrorKind, outcomes[i].Error = failure.Kind, failure.Message
		} else if err != nil {
			log.Fatalf("%s: the error is no *engine.Error: %v", c.Code, err)
		}
	}
	return outcomes
}

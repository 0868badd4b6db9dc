// Timer runs the program on its standard input several times, each in a new
// engine, and prints the best time and the answer as JSON. If the program has a
// line "# timed", what comes before that runs first and is not timed. With
// -cell the program is a cell, which may hold % commands, and the answer is all
// that it shows.
package main

import (
	"context"
	"encoding/json"
	"flag"
	"io"
	"log"
	"os"
	"runtime"
	"runtime/pprof"
	"strings"
	"time"

	"example.com/srl/display"
	"example.com/srl/engine"
	"example.com/srl/engine/term"
	"example.com/srl/kernel/cell"
)

type report struct {
	Seconds float64 `json:"seconds"`
	Steps   int64   `json:"steps"`
	Text    string  `json:"text"`
	Nodes   float64 `json:"nodes"` // as a tree, with shared parts written out
}

// A runner is a new engine or session.
type runner interface {
	run(program string)
	// answer describes the last run, but for its time.
	answer() report
}

func main() {
	classic := flag.Bool("classic", false, "read the classic notation")
	graph := flag.Bool("graph", false, "use the graph reducer")
	isCell := flag.Bool("cell", false, "run the program as a cell, and time its printing too")
	runs := flag.Int("runs", 5, "how often to run")
	least := flag.Duration("least", 0, "go on running until this time has passed")
	profile := flag.String("profile", "", "write a CPU profile to this file")
	flag.Parse()
	setting, program, hasSetting := strings.Cut(string(must(io.ReadAll(os.Stdin))), "\n# timed\n")
	if !hasSetting {
		setting, program = "", setting
	}
	options := cell.Options{Limits: engine.DefaultLimits()}
	options.Limits.Time = 0 // a slow run is to be reported, not stopped
	if *classic {
		options.Notation = term.Classic
	}
	if *graph {
		options.Machine = engine.Graph
	}
	start := newEngineRunner
	if *isCell {
		start = newCellRunner
	}
	if *profile != "" {
		check(pprof.StartCPUProfile(must(os.Create(*profile))))
		defer pprof.StopCPUProfile()
	}

	best := time.Hour
	var r runner
	for run, end := 0, time.Now().Add(*least); run < *runs || time.Now().Before(end); run++ {
		r = start(options)
		r.run(setting)
		if best > 10*time.Millisecond {
			runtime.GC() // a long run must not pay for the garbage of the one before
		}
		began := time.Now()
		r.run(program)
		best = min(best, time.Since(began))
	}
	answer := r.answer()
	answer.Seconds = best.Seconds()
	check(json.NewEncoder(os.Stdout).Encode(answer))
}

type engineRunner struct {
	engine  *engine.Engine
	results []engine.Result
}

func newEngineRunner(options cell.Options) runner {
	e := engine.New()
	e.Machine, e.Notation, e.Limits = options.Machine, options.Notation, options.Limits
	return &engineRunner{engine: e}
}

func (r *engineRunner) run(program string) {
	r.results = must(r.engine.Run(context.Background(), program))
}

func (r *engineRunner) answer() report {
	result := r.results[len(r.results)-1]
	text, _, err := term.Style{Notation: result.Notation, Limit: 4 << 20}.Text(context.Background(), result.Term)
	check(err)
	return report{Steps: result.Usage.Steps, Text: text, Nodes: nodes(result.Term, map[*term.Atom]float64{})}
}

// A cellRunner is its session's output too.
type cellRunner struct {
	session *cell.Session
	shown   strings.Builder
}

func newCellRunner(options cell.Options) runner { return &cellRunner{session: cell.New(options)} }

func (r *cellRunner) run(program string) {
	r.shown.Reset()
	check(r.session.Run(context.Background(), "", program, r))
}

func (r *cellRunner) answer() report          { return report{Text: r.shown.String()} }
func (r *cellRunner) Result(b display.Bundle) { r.Print(strings.TrimSuffix(b.Plain, "\n") + "\n") }
func (r *cellRunner) Print(text string)       { r.shown.WriteString(text) }
func (r *cellRunner) Note(string)             {}

func nodes(t *term.Term, named map[*term.Atom]float64) (count float64) {
	for ; t != nil; t = t.Right {
		switch {
		case t.Kind == term.Let:
			named[t.Atom] = nodes(t.Left, named)
		case named[t.Atom] > 0:
			count += named[t.Atom]
		default:
			count += 1 + nodes(t.Left, named)
		}
	}
	return count
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

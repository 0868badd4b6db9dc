// Timer runs the program on its standard input several times, each in a new
// engine, and prints the best time and the answer as JSON. If the program has a
// line "# timed", what comes before that runs first and is not timed.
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

	"example.com/srl/engine"
	"example.com/srl/engine/term"
)

type report struct {
	Seconds float64 `json:"seconds"`
	Steps   int64   `json:"steps"`
	Text    string  `json:"text"`
	Nodes   float64 `json:"nodes"` // as a tree, with shared parts written out
}

func main() {
	classic := flag.Bool("classic", false, "read the classic notation")
	graph := flag.Bool("graph", false, "use the graph reducer")
	runs := flag.Int("runs", 5, "how often to run")
	least := flag.Duration("least", 0, "go on running until this time has passed")
	profile := flag.String("profile", "", "write a CPU profile to this file")
	flag.Parse()
	setting, program, hasSetting := strings.Cut(string(must(io.ReadAll(os.Stdin))), "\n# timed\n")
	if !hasSetting {
		setting, program = "", setting
	}
	if *profile != "" {
		check(pprof.StartCPUProfile(must(os.Create(*profile))))
		defer pprof.StopCPUProfile()
	}

	ctx, best := context.Background(), time.Hour
	var result engine.Result
	for run, end := 0, time.Now().Add(*least); run < *runs || time.Now().Before(end); run++ {
		e := engine.New()
		e.Limits.Time = 0 // a slow run is to be reported, not stopped
		if *classic {
			e.Notation = term.Classic
		}
		if *graph {
			e.Machine = engine.Graph
		}
		must(e.Run(ctx, setting))
		result = engine.Result{}
		if best > 10*time.Millisecond {
			runtime.GC() // a long run must not pay for the garbage of the one before
		}
		start := time.Now()
		results := must(e.Run(ctx, program))
		best, result = min(best, time.Since(start)), results[len(results)-1]
	}
	text, _, err := term.Style{Notation: result.Notation, Limit: 4 << 20}.Text(ctx, result.Term)
	check(err)
	check(json.NewEncoder(os.Stdout).Encode(report{best.Seconds(), result.Usage.Steps, text, nodes(result.Term, map[*term.Atom]float64{})}))
}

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
